# Installation, the tarball and the Debian package. The top Makefile includes this.

.PHONY: install uninstall dist deb

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
VIMDIR ?= $(DATADIR)/vim/vimfiles
COMPLETIONDIR ?= $(DATADIR)/bash-completion/completions

NAMES := $(notdir $(PROGRAMS))
VIM_FILES := $(patsubst src/editors/vim/%,%,$(wildcard src/editors/vim/*/*.vim))
VSCODE_FILES := $(patsubst src/editors/%,%,$(wildcard src/editors/vscode/*.json src/editors/vscode/*/*.json))

# Calls the shell function `put` with the mode, the source and the place of each file.
define each_installed
for name in $(NAMES); do \
	put 755 $(BUILD)/$$name "$(DESTDIR)$(BINDIR)/$$name"; \
	put 644 docs/man/$$name.1 "$(DESTDIR)$(MANDIR)/man1/$$name.1"; \
	put 644 src/package/completion.bash "$(DESTDIR)$(COMPLETIONDIR)/$$name"; done; \
for file in $(VIM_FILES); do put 644 src/editors/vim/$$file "$(DESTDIR)$(VIMDIR)/$$file"; done; \
for file in $(VSCODE_FILES); do put 644 src/editors/$$file "$(DESTDIR)$(DATADIR)/masm/$$file"; done; \
put 644 $(BUILD)/libmasm.a "$(DESTDIR)$(LIBDIR)/libmasm.a"; \
put 644 $(BUILD)/masm.pc "$(DESTDIR)$(LIBDIR)/pkgconfig/masm.pc"; \
put 644 include/masm/masm.h "$(DESTDIR)$(INCLUDEDIR)/masm/masm.h"
endef

# pkg-config can move the prefix, so a folder under that is named from it.
from_prefix = $(subst :$(PREFIX)/,:$${prefix}/,:$(1))
$(BUILD)/masm.pc: FORCE
	@mkdir -p $(@D)
	$(call step,WRITE)printf '%s\n' 'prefix=$(PREFIX)' 'libdir$(call from_prefix,$(LIBDIR))' \
		'includedir$(call from_prefix,$(INCLUDEDIR))' '' 'Name: masm' \
		'Description: Univac 1100 meta-assembler, linker and simulator' 'Version: $(VERSION)' \
		'Cflags: -I"$${includedir}"' 'Libs: -L"$${libdir}" -lmasm' | sed '2,3s/:/=/' > $@.new && mv -f $@.new $@

install: all $(BUILD)/masm.pc
	$(call step,INSTALL,$(DESTDIR)$(PREFIX))set -e; umask 022; \
	put() { mkdir -p "$${3%/*}"; install -m $$1 "$$2" "$$3"; }; $(each_installed)

uninstall:
	$(call step,REMOVE,from $(DESTDIR)$(PREFIX))set -e; put() { rm -f "$$3"; }; $(each_installed); \
	for folder in "$(INCLUDEDIR)/masm" $(patsubst %,"$(DATADIR)/masm%",/vscode/syntaxes /vscode /); do \
		rmdir "$(DESTDIR)$$folder" 2> /dev/null || true; done

dist:
	$(call step,PACK,$(BUILD)/masm-$(VERSION).tar.gz)sh src/package/make-dist $(VERSION) $(BUILD)

deb: all
	$(Q)rm -rf $(BUILD)/deb $(BUILD)/*.deb
	$(Q)$(MAKE) --no-print-directory install DESTDIR=$(BUILD)/deb/debian/masm PREFIX=/usr \
		LIBDIR=/usr/lib/$$(dpkg-architecture -q DEB_HOST_MULTIARCH)
	$(call step,PACK,$(BUILD)/masm_$(VERSION)_*.deb)sh src/package/make-deb $(VERSION) $(BUILD)
