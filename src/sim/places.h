// Addresses as people know them: by label and by source line.
#ifndef SIM_PLACES_H
#define SIM_PLACES_H

#include "object/element.h"

typedef struct {
    const char *name;
    uint32_t address;
    uint32_t rank; // among those at one address, the highest is shown
} Landmark;

typedef struct {
    const EntryPoint *place;
    const LocalLabel *local; // NULL for an entry point
} NamedPlace;

// The first instruction of a line, each time that it was assembled.
typedef struct {
    uint32_t number, file, address;
} LinePlace;

typedef VECTOR(uint32_t) Addresses;

typedef struct {
    const Element *program;
    const char *name;           // for a message about an address with no line
    const unsigned *modes;      // the machine's, which decide the names of the partial words; may be NULL
    VECTOR(Landmark) landmarks; // by address
    VECTOR(LineSpan) spans;     // the same
    VECTOR(NamedPlace) names;   // by name
    VECTOR(LinePlace) lines;    // by number
    Addresses elements;         // the first line of each that has labels
} Places;

Places places_of(Pool *pool, const Element *program, const char *name);
// For a Machine's `has_line`.
const bool *places_mark_lines(Pool *pool, const Places *places, size_t addresses);
// The words around the address that one line generated; NULL if that is not known.
const LineSpan *places_span(const Places *places, uint32_t address);
const KeptLine *places_line(const Places *places, uint32_t address);
// The nearest label at or before the address, as LOOP+3. False, with nothing written, if there is none.
bool places_write_label(Buffer *out, const Places *places, uint32_t address);
// As 001007 (LOOP+3).
void places_write_address(Buffer *out, const Places *places, uint32_t address);
// As sum.asm:14.
void places_write_origin(Buffer *out, const Places *places, const KeptLine *line);
// The word as an instruction, with names for its operand. Nothing if it is none.
void places_write_instruction(Buffer *out, const Places *places, uint64_t word);
// An entry point or a local label, in any letter case; NULL if there is none. The element at `near` has the first say.
const EntryPoint *places_find_label(const Places *places, const char *name, uint32_t near);
// In these two, `file` is a path or its last parts.
// Every instruction that has the label; with a file, only in the elements of that source.
Addresses places_find_labels(Pool *pool, const Places *places, const char *file, const char *name);
// The first instruction at or after a line, wherever that line has been assembled. NULL is the file at `near`.
Addresses places_find_line(Pool *pool, const Places *places, const char *file, uint32_t number, uint32_t near);

#endif
