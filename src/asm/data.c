// Data words: $GEN, strings and forms (1.4, 1.6.19).
#include "asm/generate.h"

static void generate_string(Assembler *as, Value string, Span span)
{
    const size_t words = convert_string_words(&as->ev, string, span);
    eval_charge_lines(&as->ev, words / 2);
    for (size_t i = 0; i < words; i++) {
        Datum datum = datum_new(as, NULL, 1);
        datum.bits = wide_of(convert_string_word(&as->ev, string.string, i));
        generate_datum(as, &datum, span);
    }
}

static uint32_t words_for(const Assembler *as, Value value)
{
    const Form *form = binary_form(value);
    const uint32_t least = form ? datum_of_form(as, form).words : 1;
    const bool is_double =
        value.marks & MARK_DOUBLE ||
        !int73_fits(binary_absolute(value), form && form->width > WORD_BITS ? INT73_BITS : WORD_BITS, CODING_ONES);
    return value.marks & MARK_SINGLE ? 1 : is_double && least < 2 ? 2 : least;
}

// A double word of the 1100 is relocated in its second word. The first shows the sign that the sum will have.
static void put_relocated_double(Assembler *as, Datum *datum, Value value, Span span)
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
    datum_put_any(as, datum, binary_value(&as->ev.heap, parts), (Slot){0, WORD_BITS, false, "word"}, span);
}

static OUT_OF_LINE void generate_other(Assembler *as, Value value, Span span)
{
    Evaluator *ev = &as->ev;
    const unsigned size = ev->modes.word_size;
    eval_focus(ev, value);
    if (value.kind == VALUE_STRING && !(value.marks & MARK_RIGHT)) {
        generate_string(as, value, span);
        return;
    }
    Value binary = convert_to_binary(ev, value, span);
    if (value.kind == VALUE_STRING && (size_t)value.string->length * value.string->frame > size)
        binary.marks |= MARK_DOUBLE;
    binary.marks |= ev->taint & MARK_FAULTY;
    Datum datum = datum_new(as, binary_form(binary), words_for(as, binary));
    const bool has_fields =
        binary.kind == VALUE_BINARY && (datum.form || (binary.binary->count && binary.binary->items->width));
    datum.is_plain = !has_fields;
    datum.number = binary_absolute(binary);
    const unsigned width = datum.words * size;
    const Slot slot = {0, (uint8_t)width, false, datum.words > 1 ? "double word" : "word"};
    if (datum.words == 2 && size == WORD_BITS && !has_fields && binary_is_relocatable(binary))
        put_relocated_double(as, &datum, binary, span);
    else
        datum_put_any(as, &datum, value.kind == VALUE_REAL ? value_marked(value, binary.marks) : binary, slot, span);
    generate_datum(as, &datum, span);
}

// Takes one filling for each field off the stack.
static void put_fields(Assembler *as, Datum *datum, bool merges)
{
    const Form *form = datum->form;
    const size_t first = as->fillings.count - form->count;
    unsigned right = form->width;
    for (size_t i = 0; i < form->count; i++) {
        const FormField field = form->fields[i];
        const Filling filling = as->fillings.items[first + i];
        right -= field.width;
        if (!merges || binary_form(filling.value) != form)
            datum_put(as, datum, filling.value, (Slot){(uint8_t)right, field.width, field.is_signed, "field"},
                      filling.span);
    }
    for (size_t i = first; merges && i < as->fillings.count; i++)
        if (binary_form(as->fillings.items[i].value) == form)
            datum_merge(as, datum, as->fillings.items[i].value, as->fillings.items[i].span);
    as->fillings.count = first;
}

void generate_fill(Assembler *as, Value value, Span span)
{
    VECTOR_PUSH(as->ev.pool, as->fillings, (Filling){value, span});
}

bool generate_add_field(Assembler *as, Form *form, const Expr *size, int64_t least)
{
    const Value value = eval_parameter(&as->ev, size);
    int64_t width;
    if (!convert_in_range(&as->ev, value, size->span, "the size of a field", (Range){least, INT73_BITS}, &width))
        return false;
    if (width == 0 || form_add_field(form, width, value.marks & MARK_FLAG))
        return true;
    eval_flag(&as->ev, FLAG_TRUNCATION, size->span, "a form may have 72 bits, but this field takes it to %d",
              form->width + (int)width);
    return false;
}

void generate_fields(Assembler *as, const Form *form, Span span)
{
    Datum datum = datum_of_form(as, form);
    put_fields(as, &datum, true);
    generate_datum(as, &datum, span);
}

static OUT_OF_LINE void generate_equal_fields(Assembler *as, Value value, const Expr *first, uint32_t count)
{
    const unsigned size = as->ev.modes.word_size;
    if (size % count) {
        eval_flag(&as->ev, FLAG_ERROR, first->span, "the %u-bit word cannot be divided into %u equal fields", size,
                  (unsigned)count);
        generate_gap(as, 1, first->span);
        return;
    }
    generate_fill(as, value, first->span);
    for (const Expr *expr = first->next; expr; expr = expr->next)
        generate_fill(as, eval_subfield(&as->ev, expr, USE_SUBFIELD), expr->span);
    Datum datum = datum_new(as, forms_equal_fields(&as->ev.forms, count, size / count), 1);
    put_fields(as, &datum, false);
    generate_datum(as, &datum, first->span);
}

void generate_data(Assembler *as, Value value, const Expr *first, uint32_t count)
{
    if (count > 1) {
        generate_equal_fields(as, value, first, count);
    } else if (value.kind == VALUE_INTEGER && !(value.marks & MARK_DOUBLE) &&
               !((uint64_t)value.number >> as->ev.modes.word_size)) {
        Datum datum = datum_new(as, NULL, 1);
        datum.bits.low = datum.number.low = (uint64_t)value.number;
        datum.is_plain = true;
        generate_datum(as, &datum, first->span);
    } else if (value.kind != VALUE_VOID) {
        generate_other(as, value, first->span);
    }
}

void generate_form(Assembler *as, const Form *form, const Expr *operands, Span span)
{
    for (size_t i = 0; i < form->count; i++) {
        generate_fill(as, operands ? eval_subfield(&as->ev, operands, USE_SUBFIELD) : value_integer(0),
                      operands ? operands->span : span);
        operands = operands ? operands->next : NULL;
    }
    if (operands)
        eval_flag(&as->ev, FLAG_ERROR, operands->span, "the form has %u field%s, so this value has none to go to",
                  form->count, text_plural(form->count));
    generate_fields(as, form, span);
}
