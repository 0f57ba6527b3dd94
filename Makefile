# `make` builds libmasm.a, masm, masm-dump, masm-link and masm-run in build/. The README lists the other targets.

CFLAGS ?= -O2
PREFIX ?= /usr/local
BUILD ?= build
OBJCOPY ?= objcopy
# The compiler for embed, which runs during the build.
CC_FOR_BUILD ?= $(CC)

VERSION := $(shell sed -n 's/^.define MASM_VERSION "\(.*\)"/\1/p' include/masm/masm.h)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
COMPILE = $(CC) -std=c11 -Iinclude -Isrc $(WARNINGS) $(CPPFLAGS) $(CFLAGS)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LAYERS := base machine source syntax value object sim eval asm output link
CORE := $(call objects,$(sort $(wildcard $(LAYERS:%=src/%/*.c) src/asm/*/*.c))) $(BUILD)/obj/syslib.o
API := $(call objects,$(sort $(wildcard src/api/*.c)))
COMMAND := $(call objects,$(sort $(wildcard src/host/*.c)) src/cli/command.c src/cli/options.c src/cli/sources.c \
	src/cli/libraries.c)
SYSLIB := $(sort $(wildcard src/syslib/*.asm src/syslib/*.proc))
PROGRAMS := $(BUILD)/masm $(BUILD)/masm-dump $(BUILD)/masm-link $(BUILD)/masm-run

.PHONY: all example install uninstall dist clean FORCE
.DELETE_ON_ERROR:
.SECONDARY:

all: $(PROGRAMS) $(BUILD)/libmasm.a

example: all
	$(BUILD)/masm -S examples/hello.asm -o $(BUILD)/hello.rb
	$(BUILD)/masm-run $(BUILD)/hello.rb

# Changes when the compiler or its flags do, so that everything is then built again.
$(BUILD)/flags: FORCE
	@mkdir -p $(@D)
	@printf '%s\n' '$(subst ','\'',$(COMPILE) $(LDFLAGS))' > $@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

$(BUILD)/embed: src/syslib/embed.c
	@mkdir -p $(@D)
	$(CC_FOR_BUILD) -std=c11 $< -o $@

$(BUILD)/syslib.c: $(BUILD)/embed $(SYSLIB)
	$(BUILD)/embed $(SYSLIB) > $@

$(BUILD)/obj/syslib.o: $(BUILD)/syslib.c src/syslib/syslib.h $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

# The programs and the tests take what they need from this archive, which has every name.
$(BUILD)/obj/internal.a: $(CORE) $(API) $(COMMAND)
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/masm: $(call objects,src/cli/masm.c src/cli/masm_options.c src/cli/element_files.c)
$(BUILD)/masm-dump: $(call objects,src/cli/masm_dump.c)
$(BUILD)/masm-link: $(call objects,src/cli/masm_link.c)
$(BUILD)/masm-run: $(call objects,src/cli/masm_run.c src/cli/loader.c src/cli/terminal.c)
$(PROGRAMS): $(BUILD)/obj/internal.a
	$(CC) $(CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(filter %.a,$^) -o $@

# Where the tools allow it, the library is one object that shows only the names with masm_.
$(BUILD)/libmasm.a: $(CORE) $(API)
	rm -f $@
	@if $(LD) -r $^ -o $(BUILD)/obj/libmasm.o && $(OBJCOPY) -w -G 'masm_*' $(BUILD)/obj/libmasm.o; \
	then $(AR) rcs $@ $(BUILD)/obj/libmasm.o; else $(AR) rcs $@ $^; fi 2> $(BUILD)/obj/libmasm.log

ROOT = $(DESTDIR)$(PREFIX)
INSTALLED := $(patsubst $(BUILD)/%,bin/%,$(PROGRAMS)) $(patsubst $(BUILD)/%,share/man/man1/%.1,$(PROGRAMS)) \
	lib/libmasm.a lib/pkgconfig/masm.pc include/masm/masm.h

install: all
	mkdir -p "$(ROOT)/bin" "$(ROOT)/share/man/man1" "$(ROOT)/lib/pkgconfig" "$(ROOT)/include/masm"
	install -m 755 $(PROGRAMS) "$(ROOT)/bin"
	install -m 644 docs/man/*.1 "$(ROOT)/share/man/man1"
	install -m 644 $(BUILD)/libmasm.a "$(ROOT)/lib"
	install -m 644 include/masm/masm.h "$(ROOT)/include/masm"
	printf '%s\n' "prefix=$(PREFIX)" '' 'Name: masm' 'Description: Univac 1100 meta-assembler and linker' \
		'Version: $(VERSION)' 'Cflags: -I"$${prefix}/include"' 'Libs: -L"$${prefix}/lib" -lmasm' > $(BUILD)/masm.pc
	install -m 644 $(BUILD)/masm.pc "$(ROOT)/lib/pkgconfig"

uninstall:
	for file in $(INSTALLED); do rm -f "$(ROOT)/$$file"; done
	rmdir "$(ROOT)/include/masm" 2> /dev/null || true

dist:
	rm -rf $(BUILD)/masm-$(VERSION)
	mkdir -p $(BUILD)/masm-$(VERSION)
	cp -R LICENSE Makefile README.md docs examples include src tests $(BUILD)/masm-$(VERSION)
	$(MAKE) -s -C $(BUILD)/masm-$(VERSION)/examples/project clean
	tar -C $(BUILD) -czf $(BUILD)/masm-$(VERSION).tar.gz masm-$(VERSION)
	rm -rf $(BUILD)/masm-$(VERSION)

clean:
	rm -rf $(BUILD)

-include tests/tests.mk
-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d)
