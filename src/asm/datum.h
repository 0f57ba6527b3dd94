// Puts values into the fields of a datum, with their relocation, and lays the datum out in words.
#ifndef ASM_DATUM_H
#define ASM_DATUM_H

#include "asm/assembler.h"

typedef struct {
    uint8_t right, width;
    bool is_signed;
    const char *name; // for a message: "field", "word", "u-field"
} Slot;

void datum_put_any(Assembler *as, Datum *datum, Value value, Slot slot, Span span);
// ORs in a value that has the datum's own form (1.6.19).
void datum_merge(Assembler *as, Datum *datum, Value value, Span span);
// Appends the datum's words and relocation. `place` gives the first word's counter and address.
void datum_lay_out(Assembler *as, Code *code, const Datum *datum, Word place);
// The value of a line item that generated this.
Value datum_value(Assembler *as, const Datum *datum);

static inline Datum datum_new(const Assembler *as, const Form *form, uint32_t words)
{
    return (Datum){.form = form, .first_item = as->ev.items.count, .words = words};
}

// A form fills as many words as its bits need.
static inline Datum datum_of_form(const Assembler *as, const Form *form)
{
    const unsigned size = as->ev.modes.word_size;
    return datum_new(as, form, form->width <= size ? 1 : (form->width + size - 1) / size);
}

static ALWAYS_INLINE void datum_put(Assembler *as, Datum *datum, Value value, Slot slot, Span span)
{
    if (value.kind == VALUE_INTEGER && slot.right + slot.width < 64 &&
        !((uint64_t)value.number >> (slot.width - slot.is_signed)))
        datum->bits.low |= (uint64_t)value.number << slot.right;
    else
        datum_put_any(as, datum, value, slot, span);
}

#endif
