// Turns the items of a datum into those of an element, and cuts a long datum into words.
#include "lang/masm/words/layout.h"

#include "lang/masm/eval/formulas.h"
#include "unit/emit.h"

static uint32_t position_of(Emitter *emitter, const Name *symbol);

static uint32_t add_formula(Emitter *emitter, const Formula *formula)
{
    FormulaStep steps[FORMULA_DEPTH];
    for (size_t i = 0; i < formula->count; i++) {
        steps[i] = formula->steps[i].step;
        if (formula->steps[i].external)
            steps[i].operand = position_of(emitter, formula->steps[i].external);
    }
    return unit_add_formula(emitter->job->unit, steps, formula->count);
}

// Among the element's externals, or its formulas.
static uint32_t position_of(Emitter *emitter, const Name *symbol)
{
    NameFacts *facts = job_facts(emitter->job, symbol);
    if (!facts->external)
        facts->external = 1 + (symbol->formula ? add_formula(emitter, symbol->formula)
                                               : unit_add_external(emitter->job->unit, name_text(symbol), false));
    return facts->external - 1;
}

static RelocationKind kind_of(const Item *item)
{
    if (!item->symbol)
        return RELOCATE_SECTION;
    return item->symbol->formula ? RELOCATE_FORMULA : RELOCATE_EXTERNAL;
}

// Items stay in the order of their words, and within a word from left to right. The caller fills in the rest.
static inline Relocation *add_relocation(Emitter *emitter, Code *code, const Item *item, uint32_t word, unsigned right)
{
    const uint32_t target = item->symbol ? position_of(emitter, item->symbol) : item->counter;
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
                       .kind = (uint8_t)kind_of(item),
                       .is_negative = item->negative};
    return at;
}

void layout_relocate_word(Emitter *emitter, Code *code, uint32_t first_item, uint32_t count)
{
    Word *const word = &VECTOR_LAST(code->words);
    for (const Item *item = emitter->ev->items.items + first_item, *const end = item + count; item < end; item++) {
        assert(item->right + item->width <= WORD_BITS);
        word->value = item_show_addend(item, word->value);
        add_relocation(emitter, code, item, (uint32_t)code->words.count - 1, item->right);
    }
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
    return forms_intern(emitter->ev->forms, &part);
}

static void layout_long_datum(Emitter *emitter, Code *code, const Datum *datum, Word place)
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

void layout_datum(Emitter *emitter, Code *code, const Datum *datum, unsigned counter, uint32_t address)
{
    const uint8_t size = emitter->ev->modes.word_size;
    if (datum->words > 1)
        layout_long_datum(emitter, code, datum, (Word){0, address, size, 0, counter});
    else
        layout_word(emitter, code, (Word){datum->bits.low, address, size, layout_form_number(datum->form), counter},
                    datum->first_item, datum->item_count);
}
