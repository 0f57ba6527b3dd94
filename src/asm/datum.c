// Fields, relocation and words.
#include "asm/datum.h"

#include "asm/call.h"

static Coding coding_of(const Assembler *as, Slot slot)
{
    return (Coding)((as->ev.modes.is_twos ? CODING_TWOS : CODING_ONES) |
                    (slot.is_signed ? CODING_SIGNED : CODING_ONES));
}

static void check_fit(Assembler *as, Int73 number, unsigned width, Coding coding, const char *name, Span span)
{
    if (!int73_fits(number, width, coding))
        eval_flag(&as->ev, FLAG_TRUNCATION, span, "%s does not fit the %u-bit %s%s", convert_show(&as->ev, number).text,
                  width, coding & CODING_SIGNED ? "signed " : "", name);
}

// What the function of a $NEG makes of a negative number (1.6.33). It does not apply inside itself.
static OUT_OF_LINE Int73 transform_negative(Assembler *as, Int73 number, unsigned width, Span span)
{
    Evaluator *ev = &as->ev;
    Entry *const function = ev->modes.negation;
    Node *arguments = node_new(&ev->heap, !function->is_name, 3);
    if (function->is_name)
        node_append(arguments, function->value);
    node_append(arguments, binary_of(&ev->heap, number));
    node_append(arguments, value_integer(width));
    heap_pin(&ev->heap, function);
    ev->modes.negation = NULL;
    eval_descend(ev, span);
    const Value result = call_function(ev, function, arguments, span);
    ev->depth--;
    ev->modes.negation = function;
    return convert_to_number(ev, result, span, "the result of the $NEG function");
}

static void put_bits(Datum *datum, Int73 number, Slot slot, Coding coding)
{
    datum->bits = wide_or(datum->bits, wide_left(int73_encode(number, slot.width, coding), slot.right));
}

static void put_absolute(Assembler *as, Datum *datum, Int73 number, Slot slot, Span span)
{
    Coding coding = coding_of(as, slot);
    check_fit(as, number, slot.width, coding, slot.name, span);
    if (number.negative && as->ev.modes.negation) {
        number = transform_negative(as, number, slot.width, span);
        coding = CODING_ONES;
        check_fit(as, number, slot.width, coding, slot.name, span);
    }
    put_bits(datum, number, slot, coding);
}

// In two's complement only the linker can tell whether a relocated field fits.
static void push_item(Assembler *as, Datum *datum, Item item, const char *name, Span span)
{
    if (!(item.coding & CODING_TWOS))
        check_fit(as, item.addend, item.width, item.coding, name, span);
    VECTOR_PUSH(as->ev.pool, as->ev.items, item);
    datum->item_count++;
}

static size_t count_whole_items(Parts parts)
{
    size_t count = 0;
    for (size_t i = 0; i < parts.count; i++)
        count += parts.items[i].width == 0;
    return count;
}

// A value that has relocated fields of its own, such as a line item, goes into a wider field.
static void put_placed(Assembler *as, Datum *datum, Parts parts, Slot slot, Span span)
{
    check_fit(as, parts.number, slot.width, CODING_ONES, slot.name, span);
    put_bits(datum, parts.number, slot, CODING_ONES);
    for (size_t i = 0; i < parts.count; i++) {
        Item item = parts.items[i];
        if (item.right == 0 && item.width > slot.width)
            item.width = slot.width;
        if (item.width == 0 || item.right + item.width > slot.width) {
            eval_flag(&as->ev, FLAG_RELOCATION, span, "the value's relocated fields do not fit the %u-bit %s",
                      slot.width, slot.name);
            continue;
        }
        item.right += slot.right;
        datum->bits = wide_insert(datum->bits, wide_of(0), item.right, item.width);
        push_item(as, datum, item, "field", span);
    }
}

void datum_put_any(Assembler *as, Datum *datum, Value value, Slot slot, Span span)
{
    Item spare;
    eval_focus(&as->ev, value);
    eval_charge(&as->ev, 8 * binary_weight(value));
    const Parts parts = binary_parts(convert_to_binary(&as->ev, value, span), &spare);
    if (value.kind == VALUE_REAL) { // its negative is the complement of the whole, whatever integers do
        check_fit(as, parts.number, slot.width, CODING_ONES, slot.name, span);
        put_bits(datum, parts.number, slot, CODING_ONES);
    } else if (parts.count == 0) {
        put_absolute(as, datum, parts.number, slot, span);
    } else if (count_whole_items(parts) < parts.count) {
        put_placed(as, datum, parts, slot, span);
    } else {
        for (const Item *item = parts.items; item < parts.items + parts.count; item++)
            push_item(as, datum,
                      (Item){item->symbol, item->counter, item->negative, slot.right, slot.width,
                             (uint8_t)coding_of(as, slot), parts.number},
                      slot.name, span);
    }
}

static void set_addend(Assembler *as, const Datum *datum, const Item *field, Int73 addend, Span span)
{
    Item *const items = as->ev.items.items + datum->first_item;
    if (!(field->coding & CODING_TWOS))
        check_fit(as, addend, field->width, field->coding, "field", span);
    for (size_t i = datum->item_count; i-- > 0;)
        if (item_same_field(&items[i], field))
            items[i].addend = addend;
}

// Where both have relocation in one field, the addends add. Bits that one has in a field that the other relocates are
// ORed into the addend.
void datum_merge(Assembler *as, Datum *datum, Value value, Span span)
{
    Item spare;
    Datum other = datum_new(as, NULL, 0);
    bool never = false;
    eval_charge(&as->ev, (binary_weight(value) + 1) * (binary_weight(value) + datum->item_count));
    eval_focus(&as->ev, value);
    put_placed(as, &other, binary_parts(value, &spare), (Slot){0, datum->form->width, false, "form"}, span);
    const size_t own = datum->item_count;
    Item *const items = as->ev.items.items + datum->first_item;
    datum->bits = wide_or(datum->bits, other.bits);
    datum->item_count += other.item_count;
    for (size_t k = own; k < datum->item_count; k++) {
        const bool starts_field = k == own || !item_same_field(&items[k], &items[k - 1]);
        for (size_t i = 0; starts_field && i < own; i++) {
            if (!item_overlaps(&items[i], &items[k]))
                continue;
            if (item_same_field(&items[i], &items[k]))
                set_addend(as, datum, &items[k], int73_add(items[i].addend, items[k].addend, &never), span);
            else
                eval_flag(&as->ev, FLAG_RELOCATION, span,
                          "the value is relocated in a field that overlaps another relocated field");
            break;
        }
    }
    for (const Item *item = items; item < items + datum->item_count; item++) {
        const Int73 bits = int73_make(wide_extract(datum->bits, item->right, item->width), false);
        datum->bits = wide_insert(datum->bits, wide_of(0), item->right, item->width);
        if (!int73_is_zero(bits))
            set_addend(as, datum, item,
                       item->addend.negative ? int73_add(item->addend, bits, &never) : int73_or(item->addend, bits),
                       span);
    }
}

static uint32_t external_position(Assembler *as, const Name *symbol)
{
    NameFacts *facts = assembler_facts(as, symbol);
    if (!facts->external) {
        VECTOR_PUSH(as->ev.pool, as->element->externals, (External){symbol->spelling, false});
        facts->external = (uint32_t)as->element->externals.count;
    }
    return facts->external - 1;
}

static Relocation relocation_of(Assembler *as, const Datum *datum, const Item *item, size_t first_word)
{
    const unsigned size = as->ev.modes.word_size, left = item->right + item->width - 1U;
    const unsigned lowest = datum->words == 1 ? 0 : item->right / size, highest = datum->words == 1 ? 0 : left / size;
    const bool is_low_first = as->ev.modes.is_low_first;
    return (Relocation){
        .addend = item->addend,
        .word = (uint32_t)first_word + (is_low_first ? lowest : datum->words - 1 - highest),
        .target = item->symbol ? external_position(as, item->symbol) : item->counter,
        .left = (uint8_t)(left - lowest * size),
        .right = (uint8_t)(item->right - lowest * size),
        .words = (uint8_t)(highest - lowest + 1),
        .coding = item->coding,
        .is_low_first = is_low_first && highest > lowest,
        .is_external = item->symbol != NULL,
        .is_negative = item->negative,
    };
}

// Keeps the items in the order of their words, and within a word from left to right.
static void add_relocation(Pool *pool, Code *code, Relocation item)
{
    VECTOR_RESERVE(pool, code->relocations, 1);
    Relocation *at = code->relocations.items + code->relocations.count++;
    for (; at > code->relocations.items &&
           (at[-1].word > item.word || (at[-1].word == item.word && at[-1].right < item.right));
         at--)
        *at = at[-1];
    *at = item;
}

// The part of a form that lies in one word of a longer datum, for the listing.
static const Form *form_of_word(Assembler *as, const Form *whole, unsigned right, unsigned size)
{
    Form part = {0};
    for (unsigned i = 0, top = whole->width; i < whole->count; top -= whole->fields[i++].width) {
        const unsigned bottom = top - whole->fields[i].width;
        const unsigned from = bottom > right ? bottom : right, to = top < right + size ? top : right + size;
        if (from < to)
            form_add_field(&part, to - from, false);
    }
    return forms_intern(&as->ev.forms, &part);
}

static uint16_t form_number(const Form *form)
{
    return form && form->id <= UINT16_MAX ? (uint16_t)form->id : 0;
}

static OUT_OF_LINE void add_words(Assembler *as, Code *code, const Datum *datum, Wide bits, Word word)
{
    for (uint32_t i = 0; i < datum->words; i++, word.address++) {
        const unsigned right = (as->ev.modes.is_low_first ? i : datum->words - 1 - i) * word.size;
        word.value = wide_extract(bits, right, word.size).low;
        if (datum->form && as->is_recording && word.size == WORD_BITS)
            word.form = form_number(form_of_word(as, datum->form, right, word.size));
        VECTOR_PUSH(as->ev.pool, code->words, word);
    }
}

void datum_lay_out(Assembler *as, Code *code, const Datum *datum, Word place)
{
    Wide bits = datum->bits;
    if (datum->item_count) {
        const Item *const items = as->ev.items.items + datum->first_item;
        bits = binary_show_addends(bits, items, datum->item_count);
        for (size_t i = 0; i < datum->item_count; i++)
            add_relocation(as->ev.pool, code, relocation_of(as, datum, &items[i], code->words.count));
    }
    place.size = as->ev.modes.word_size;
    if (datum->words > 1) {
        add_words(as, code, datum, bits, place);
        return;
    }
    place.value = bits.low;
    place.form = form_number(datum->form);
    VECTOR_PUSH(as->ev.pool, code->words, place);
}

Value datum_value(Assembler *as, const Datum *datum)
{
    Item *const items = datum->item_count ? as->ev.items.items + datum->first_item : NULL;
    for (size_t i = 0; datum->is_plain && i < datum->item_count; i++)
        items[i] = (Item){.symbol = items[i].symbol, .counter = items[i].counter, .negative = items[i].negative};
    const Parts parts = {datum->is_plain ? datum->number : int73_make(datum->bits, false), datum->form, items,
                         datum->item_count};
    return value_marked(binary_value(&as->ev.heap, parts), !datum->form && datum->words > 1 ? MARK_DOUBLE : 0);
}
