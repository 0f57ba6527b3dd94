// What is shown of a machine: its words, its registers, why it stopped, and its state as JSON.
#ifndef SIM_VIEWS_H
#define SIM_VIEWS_H

#include "sim/machine.h"
#include "sim/places.h"

typedef enum {
    VIEW_OCTAL,
    VIEW_DECIMAL,
    VIEW_FIELDATA,
    VIEW_ASCII,
    VIEW_FLOAT,
    VIEW_INSTRUCTION,
    VIEW_HEXADECIMAL,
    VIEW_ALL
} View;

// Whether the register has a name: X0 to X11, A0 to A15 and R0 to R15.
bool view_is_named(unsigned address);
void view_word(Buffer *out, const Places *places, uint64_t word, View view);
// As a message quotes one, with its number and a line end.
void view_line(Buffer *out, const KeptLine *line);
// Those that are not zero, or all that have names; and the designators that are set.
void view_registers(Buffer *out, const Machine *machine, bool shows_zeros);
// The latest last.
void view_jumps(Buffer *out, const Machine *machine, const Places *places);
// What has happened and where, with the registers and the last jumps.
void view_stop(Buffer *out, const Machine *machine, const Places *places, const char *kind, const char *text);
// The same, for a machine that has stopped, and not at EXIT$.
void view_ending(Buffer *out, const Machine *machine, const Places *places);
void view_state(Buffer *out, const Machine *machine, const Element *program);

#endif
