// Puts values into the fields of a datum, with their relocation.
#ifndef LANG_MASM_WORDS_DATUM_H
#define LANG_MASM_WORDS_DATUM_H

#include "lang/masm/words/emitter.h"

typedef struct {
    uint8_t right, width;
    bool is_signed;
    const char *name; // for a message: "field", "word", "u-field"
} Slot;

void datum_put_any(Emitter *emitter, Datum *datum, Value value, Slot slot, Span span);
// ORs in a value that has the datum's own form (1.6.19).
void datum_merge(Emitter *emitter, Datum *datum, Value value, Span span);
// The value of a line item that generated this.
Value datum_value(Emitter *emitter, const Datum *datum);

static inline Datum datum_new(const Emitter *emitter, const Form *form, uint32_t words)
{
    return (Datum){.form = form, .first_item = (uint32_t)emitter->ev->items.count, .words = words};
}

// A form fills as many words as its bits need.
static inline uint32_t datum_words_of_form(const Evaluator *ev, const Form *form)
{
    const unsigned size = ev->modes.word_size;
    return form->width <= size ? 1 : (form->width + size - 1) / size;
}

static inline Datum datum_of_form(const Emitter *emitter, const Form *form)
{
    return datum_new(emitter, form, datum_words_of_form(emitter->ev, form));
}

// The offset fits the field.
static inline void datum_put_address(Emitter *emitter, Datum *datum, Value address, Slot slot)
{
    Evaluator *ev = emitter->ev;
    const unsigned coding =
        (ev->modes.is_twos ? CODING_TWOS : CODING_ONES) | (slot.is_signed ? CODING_SIGNED : CODING_ONES);
    eval_focus(ev, address);
    VECTOR_PUSH(ev->pool, ev->items,
                (Item){NULL,
                       (uint8_t)value_counter(address),
                       false,
                       slot.right,
                       slot.width,
                       (uint8_t)coding,
                       {(uint64_t)address.number, 0, false}});
    datum->item_count++;
}

static ALWAYS_INLINE void datum_put(Emitter *emitter, Datum *datum, const Operand *operand, Slot slot)
{
    const uint64_t number = (uint64_t)operand->value.number;
    const bool is_short = slot.right + slot.width < 64 && !(number >> (slot.width - slot.is_signed));
    if (is_short && operand->value.kind == VALUE_INTEGER)
        datum->bits.low |= number << slot.right;
    else if (is_short && operand->value.kind == VALUE_ADDRESS)
        datum_put_address(emitter, datum, operand->value, slot);
    else
        datum_put_any(emitter, datum, operand->value, slot, operand->span);
}

#endif
