// Turns the items of a datum into those of an element, and cuts a long datum into words.
#include "asm/words/layout.h"

static uint32_t external_position(Emitter *emitter, const Name *symbol)
{
    NameFacts *facts = job_facts(emitter->job, symbol);
    if (!facts->external) {
        VECTOR_PUSH(emitter->ev->pool, emitter->job->element->externals, (External){symbol->spelling, false});
        facts->external = (uint32_t)emitter->job->element->externals.count;
    }
    return facts->external - 1;
}

// Items stay in the order of their words, and within a word from left to right. The caller fills in the rest.
static inline Relocation *add_relocation(Emitter *emitter, Code *code, const Item *item, uint32_t word, unsigned right)
{
    const uint32_t target = item->symbol ? external_position(emitter, item->symbol) : item->counter;
    VECTOR_RESERVE(emitter->ev->pool, code->relocations, 1);
    Relocation *at = code->relocations.items + code->relocations.count++;
    for (; at > code->relocations.items && at[-1].word >= word && (at[-1].word > word || at[-1].right < right); at--)
        *at = at[-1];
    *at = (Relocation){.addend = item->addend,
                       .word = word,
                       .target = target,
                       .left = (uint8_t)(right + item->width - 1),
                       .right = (uint8_t)right,
                       .words = 1,
                       .coding = item->coding,
                       .is_external = item->symbol != NULL,
                       .is_negative = item->negative};
    return at;
}

void layout_address(const Evaluator *ev, Code *code, Value address, uint8_t width)
{
    VECTOR_PUSH(ev->pool, code->relocations,
                (Relocation){{(uint64_t)address.number, 0, false},
                             (uint32_t)code->words.count,
                             address.counter,
                             width - 1U,
                             0,
                             1,
                             ev->modes.is_twos ? CODING_TWOS : CODING_ONES,
                             false,
                             false,
                             false});
}

uint64_t layout_relocated_word(Emitter *emitter, Code *code, const Datum *datum)
{
    uint64_t bits = datum->bits.low;
    for (const Item *item = emitter->ev->items.items + datum->first_item, *const end = item + datum->item_count;
         item < end; item++) {
        assert(item->right + item->width <= WORD_BITS);
        bits = item_show_addend(item, bits);
        add_relocation(emitter, code, item, (uint32_t)code->words.count, item->right);
    }
    return bits;
}

// The part of a form that lies in one word of a longer datum, for the listing.
static const Form *form_of_word(Emitter *emitter, const Form *whole, unsigned right, unsigned size)
{
    Form part = {0};
    for (unsigned i = 0, top = whole->width; i < whole->count; top -= whole->fields[i++].width) {
        const unsigned bottom = top - whole->fields[i].width;
        const unsigned from = bottom > right ? bottom : right, to = top < right + size ? top : right + size;
        if (from < to)
            form_add_field(&part, to - from, false);
    }
    return forms_intern(&emitter->ev->forms, &part);
}

void layout_long_datum(Emitter *emitter, Code *code, const Datum *datum, Word place)
{
    const Item *const items = emitter->ev->items.items + datum->first_item;
    const Wide bits = binary_show_addends(datum->bits, items, datum->item_count);
    const bool is_low_first = emitter->ev->modes.is_low_first;
    for (const Item *item = items; item < items + datum->item_count; item++) {
        const unsigned lowest = item->right / place.size, highest = (item->right + item->width - 1U) / place.size;
        const uint32_t word = (uint32_t)code->words.count + (is_low_first ? lowest : datum->words - 1 - highest);
        Relocation *relocation = add_relocation(emitter, code, item, word, item->right - lowest * place.size);
        relocation->words = (uint8_t)(highest - lowest + 1);
        relocation->is_low_first = is_low_first && highest > lowest;
    }
    VECTOR_RESERVE(emitter->ev->pool, code->words, datum->words);
    for (uint32_t i = 0; i < datum->words; i++, place.address++) {
        const unsigned right = (is_low_first ? i : datum->words - 1 - i) * place.size;
        place.value = (bits.high || right >= 64 ? wide_right(bits, right).low : bits.low >> right) &
                      ((UINT64_C(1) << place.size) - 1);
        if (datum->form && emitter->report->is_recording && place.size == WORD_BITS)
            place.form = layout_form_number(form_of_word(emitter, datum->form, right, place.size));
        code->words.items[code->words.count++] = place;
    }
}
