# `make` builds libmasm.a, masm, masm-dump, masm-file, masm-link and masm-run in build/. V=1 shows each command in full.
# docs/installing.md lists the targets and the variables.

CFLAGS ?= -O2
BUILD ?= build
OBJCOPY ?= objcopy
# The compiler for embed, which runs during the build.
CC_FOR_BUILD ?= $(CC)

VERSION := $(shell sed -n 's/^.define MASM_VERSION "\(.*\)"/\1/p' include/masm/masm.h)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
COMPILE = $(CC) -std=c11 -Iinclude -Isrc $(WARNINGS) $(CPPFLAGS) $(CFLAGS)

# With a compiler that cannot list the headers which it reads, every object depends on them all.
DEPEND := $(shell $(CC) -MMD -MP -MF /dev/null -E -x c /dev/null > /dev/null 2>&1 && echo -MMD -MP)
HEADERS := $(if $(DEPEND),,$(wildcard include/*/*.h src/*/*.h src/*/*/*.h src/*/*/*/*.h tests/*/*.h))

# $(call step,VERB) starts a command, and prints a short line in its place. Q starts one that belongs to the step before.
ifneq ($(filter 1,$(V))$(findstring s,$(firstword -$(MAKEFLAGS))),)
step =
Q =
else
step = @printf '  %-7s %s\n' '$(1)' '$(or $(2),$@)';
Q = @
endif

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
sources_in = $(sort $(wildcard $(1:%=src/%/*.c) $(1:%=src/%/*/*.c) $(1:%=src/%/*/*/*.c)))
LAYERS := base number source object unit target lang format listing link sim
# These parts of the driver need no disk, so the library has them too.
PORTABLE := $(patsubst %,src/driver/%.c,deck deck_survey languages routines)
CORE := $(call objects,$(call sources_in,$(LAYERS)) $(PORTABLE)) $(BUILD)/obj/syslib.o
API := $(call objects,$(sort $(wildcard src/api/*.c)))
COMMAND := $(call objects,$(filter-out $(PORTABLE),$(call sources_in,host driver)) \
	$(patsubst %,src/cli/%.c,frame options sources))
SYSLIB := $(sort $(wildcard src/syslib/*.asm src/syslib/*.proc))
PROGRAMS := $(BUILD)/masm $(BUILD)/masm-dump $(BUILD)/masm-file $(BUILD)/masm-link $(BUILD)/masm-run

.PHONY: all example clean FORCE
.DELETE_ON_ERROR:
.SECONDARY:

all: $(PROGRAMS) $(BUILD)/libmasm.a

example:
	$(call step,MAKE,the programs)$(MAKE) $(if $(Q),-s) --no-print-directory $(PROGRAMS)
	$(BUILD)/masm -S examples/hello.asm -o $(BUILD)/hello.rb
	$(BUILD)/masm-run $(BUILD)/hello.rb

# Changes when the compiler or its flags do, so that everything is then built again.
$(BUILD)/flags: FORCE
	@mkdir -p $(@D)
	@printf '%s\n' '$(subst ','\'',$(COMPILE) $(LDFLAGS))' > $@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(BUILD)/obj/%.o: %.c $(BUILD)/flags $(HEADERS)
	@mkdir -p $(@D)
	$(call step,CC,$<)$(COMPILE) $(DEPEND) -c $< -o $@

$(BUILD)/embed: src/syslib/embed.c
	@mkdir -p $(@D)
	$(call step,CC,$<)$(CC_FOR_BUILD) -std=c11 $< -o $@

$(BUILD)/syslib.c: $(BUILD)/embed $(SYSLIB)
	$(call step,EMBED)$(BUILD)/embed $(SYSLIB) > $@

$(BUILD)/obj/syslib.o: $(BUILD)/syslib.c src/syslib/syslib.h $(BUILD)/flags
	@mkdir -p $(@D)
	$(call step,CC,$<)$(COMPILE) -c $< -o $@

# The programs and the tests take what they need from this archive, which has every name.
$(BUILD)/obj/internal.a: $(CORE) $(API) $(COMMAND)
	$(call step,AR)rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/masm: $(call objects,$(patsubst %,src/cli/%.c,masm masm_options))
$(BUILD)/masm-file: $(call objects,$(wildcard src/cli/masm_file*.c))
$(BUILD)/masm-dump: $(call objects,src/cli/masm_dump.c)
$(BUILD)/masm-link: $(call objects,src/cli/masm_link.c)
$(BUILD)/masm-run: $(call objects,$(patsubst %,src/cli/%.c,masm_run mounts terminal))
$(PROGRAMS): $(BUILD)/obj/internal.a
	$(call step,LINK)$(CC) $(CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(filter %.a,$^) -o $@

# The library is one object that shows only the names with masm_. The compiler knows the linker's mode for its machine.
WHOLE = $(BUILD)/obj/libmasm.o
$(BUILD)/libmasm.a: $(CORE) $(API)
	$(call step,AR)rm -f $@; \
	if { { $(CC) $(filter -m%,$(CFLAGS)) -r -nostdlib -Wl,--force-group-allocation $^ -o $(WHOLE) || \
		$(LD) -r $^ -o $(WHOLE); } && $(OBJCOPY) -w -G 'masm_*' $(WHOLE); } 2> $(WHOLE:.o=.log); \
	then $(AR) rcs $@ $(WHOLE); \
	else echo "warning: $@ shows its internal names too; $(WHOLE:.o=.log) says why" >&2; $(AR) rcs $@ $^; fi

clean:
	$(call step,CLEAN,$(BUILD))rm -rf $(BUILD)

include src/package/package.mk
-include tests/tests.mk
-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d $(BUILD)/obj/*/*/*/*/*.d)
