// Makes data out of values.
#include "lang/masm/words/data.h"

static void generate_string(Emitter *emitter, Value string, Span span)
{
    const size_t words = convert_string_words(emitter->ev, string, span);
    eval_charge_lines(emitter->ev, words / 2);
    if (counters_only_count(emitter, emitter->ev)) {
        counters_gap(emitter, (int64_t)words, span);
        return;
    }
    for (size_t i = 0; i < words; i++) {
        Datum datum = datum_new(emitter, NULL, 1);
        datum.bits = wide_of(convert_string_word(emitter->ev, string.string, i));
        counters_generate(emitter, &datum, span);
    }
}

// Of a binary value or a floating-point one.
static uint32_t words_for(const Emitter *emitter, Value value)
{
    const Form *form = binary_form(value);
    const uint32_t least = form ? datum_words_of_form(emitter->ev, form) : 1;
    const bool is_double =
        value.marks & MARK_DOUBLE ||
        (value.kind != VALUE_REAL &&
         !int73_fits(binary_absolute(value), form && form->width > WORD_BITS ? INT73_BITS : WORD_BITS, CODING_ONES));
    return value.marks & MARK_SINGLE ? 1 : is_double && least < 2 ? 2 : least;
}

// A double word of the 1100 is relocated in its second word. The first shows the sign that the sum will have.
static void put_relocated_double(Emitter *emitter, Datum *datum, Value value, Span span)
{
    Item spare;
    Parts parts = binary_parts(value, &spare);
    int64_t sign = 0;
    for (size_t i = 0; i < parts.count; i++)
        sign += parts.items[i].negative ? -1 : 1;
    const Wide high = wide_of(int73_high_half(parts.number));
    const bool is_negative = wide_is_zero(high) ? sign < 0 : parts.number.negative;
    datum->bits = wide_left(int73_encode(int73_make(high, is_negative), WORD_BITS, CODING_ONES), WORD_BITS);
    parts.number = int73_make(wide_of(parts.number.low & WORD_MASK), parts.number.negative);
    datum_put_any(emitter, datum, binary_value(&emitter->ev->heap, parts), (Slot){0, WORD_BITS, false, "word"}, span);
}

static void generate_other(Emitter *emitter, Value value, Span span)
{
    Evaluator *ev = emitter->ev;
    const unsigned size = ev->modes.word_size;
    eval_focus(ev, value);
    if (value.kind == VALUE_STRING && !(value.marks & MARK_RIGHT)) {
        generate_string(emitter, value, span);
        return;
    }
    Value binary = convert_to_binary(ev, value, span);
    if (value.kind == VALUE_STRING && (size_t)value.string->length * value.string->frame > size)
        binary.marks |= MARK_DOUBLE;
    binary.marks |= ev->taint & MARK_FAULTY;
    Datum datum = datum_new(emitter, binary_form(binary), words_for(emitter, binary));
    const bool has_fields =
        binary.kind == VALUE_BINARY && (datum.form || (binary.binary->count && binary.binary->items->width));
    datum.is_plain = !has_fields;
    datum.number = binary_absolute(binary);
    const unsigned width = datum.words * size;
    const Slot slot = {0, (uint8_t)width, false, datum.words > 1 ? "double word" : "word"};
    if (datum.words == 2 && size == WORD_BITS && !has_fields && binary_is_relocatable(binary))
        put_relocated_double(emitter, &datum, binary, span);
    else
        datum_put_any(emitter, &datum, value.kind == VALUE_REAL ? value_marked(value, binary.marks) : binary, slot,
                      span);
    counters_generate(emitter, &datum, span);
}

void data_generate_any(Emitter *emitter, Value value, Span span)
{
    if ((value_is_binary(value) || value.kind == VALUE_REAL) && counters_only_count(emitter, emitter->ev))
        counters_pass(emitter, words_for(emitter, value), span);
    else if (value.kind != VALUE_VOID)
        generate_other(emitter, value, span);
}

// With `merges`, an operand that has the form itself is ORed into the whole (1.6.19).
static void generate_form(Emitter *emitter, const Form *form, const Operand *operands, bool merges, Span span)
{
    if (counters_only_count(emitter, emitter->ev)) {
        counters_pass(emitter, datum_words_of_form(emitter->ev, form), span);
        return;
    }
    Datum datum = datum_of_form(emitter, form);
    bool has_merger = false;
    for (unsigned i = 0, right = form->width; i < form->count; i++) {
        const FormField field = form->fields[i];
        right -= field.width;
        if (binary_form(operands[i].value) == form && merges)
            has_merger = true;
        else if (field.width)
            datum_put(emitter, &datum, &operands[i], (Slot){(uint8_t)right, field.width, field.is_signed, "field"});
    }
    for (size_t i = 0; has_merger && i < form->count; i++)
        if (binary_form(operands[i].value) == form)
            datum_merge(emitter, &datum, operands[i].value, operands[i].span);
    counters_generate(emitter, &datum, span);
}

void data_generate_form(Emitter *emitter, const Form *form, const Operand *operands, Span span)
{
    generate_form(emitter, form, operands, true, span);
}

void data_generate_fields(Emitter *emitter, const Operand *operands, uint32_t count)
{
    const unsigned size = emitter->ev->modes.word_size;
    const Form **form = &emitter->equal_forms[count];
    assert(size % count == 0);
    if (!*form || (*form)->width != size)
        *form = forms_equal_fields(emitter->ev->forms, count, size / count);
    generate_form(emitter, *form, operands, false, operands->span);
}
