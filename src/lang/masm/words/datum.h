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
uint64_t datum_field_any(Emitter *emitter, Value value, Slot slot, Span span);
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

// Its items are those on the stack from `first_item`.
static inline Datum datum_of_bits(const Emitter *emitter, uint64_t bits, const Form *form, uint32_t first_item)
{
    return (Datum){wide_of(bits), form, first_item, (uint32_t)emitter->ev->items.count - first_item,
                   .words = datum_words_of_form(emitter->ev, form)};
}

// Pushes the item of an address whose offset fits the field.
static inline void datum_push_address(Emitter *emitter, Value address, Slot slot)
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
}

// The bits of a field that ends below bit 64, in their place. Its items go on the stack.
static ALWAYS_INLINE uint64_t datum_field(Emitter *emitter, const Operand *operand, Slot slot)
{
    const uint64_t number = (uint64_t)operand->value.number;
    const bool fits = !(number >> (slot.width - slot.is_signed));
    if (fits && value_is(operand->value, VALUE_INTEGER))
        return number << slot.right;
    if (!fits || !value_is(operand->value, VALUE_ADDRESS))
        return datum_field_any(emitter, operand->value, slot, operand->span);
    datum_push_address(emitter, operand->value, slot);
    return 0;
}

static ALWAYS_INLINE void datum_put(Emitter *emitter, Datum *datum, const Operand *operand, Slot slot)
{
    if (slot.right + slot.width < 64) {
        datum->bits.low |= datum_field(emitter, operand, slot);
        datum->item_count = (uint32_t)emitter->ev->items.count - datum->first_item;
    } else {
        datum_put_any(emitter, datum, operand->value, slot, operand->span);
    }
}

#endif
