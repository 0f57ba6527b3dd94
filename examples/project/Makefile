# A project of several elements. `make` assembles what has changed, and links it.
MASM ?= masm
MASM_LINK ?= masm-link
ELEMENTS := main.rb stack.rb

program.abs: $(ELEMENTS)
	$(MASM_LINK) $(ELEMENTS) --map program.map -o $@

# The depfile names every file that was read: the omnibus and the PROC library too.
%.rb: %.asm | defs.om
	$(MASM) -I lib --undefined=error --depfile $*.d $< -o $@

defs.om: defs.asm
	$(MASM) --depfile defs.d $< -o $@

clean:
	rm -f *.rb *.om *.d program.abs program.map

.PHONY: clean
-include $(wildcard *.d)
