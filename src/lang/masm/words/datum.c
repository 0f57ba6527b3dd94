// Puts values into fields, and checks that they fit.
#include "lang/masm/words/datum.h"

static Coding coding_of(const Emitter *emitter, Slot slot)
{
    return (Coding)((emitter->ev->modes.is_twos ? CODING_TWOS : CODING_ONES) |
                    (slot.is_signed ? CODING_SIGNED : CODING_ONES));
}

static void flag_misfit(Emitter *emitter, Int73 number, unsigned width, Coding coding, const char *name, Span span)
{
    eval_flag(emitter->ev, FLAG_TRUNCATION, span, "%s does not fit the %u-bit %s%s",
              convert_show(emitter->ev, number).text, width, coding & CODING_SIGNED ? "signed " : "", name);
}

static ALWAYS_INLINE void check_fit(Emitter *emitter, Int73 number, unsigned width, Coding coding, const char *name,
                                    Span span)
{
    if (!int73_is_short(number, width - 1) && !int73_fits(number, width, coding))
        flag_misfit(emitter, number, width, coding, name, span);
}

// What the function of a $NEG makes of a negative number (1.6.33). It does not apply inside itself.
static Int73 call_negation(Emitter *emitter, Int73 number, unsigned width, Span span)
{
    Evaluator *ev = emitter->ev;
    Entry *const function = ev->modes.negation;
    const Value arguments[2] = {binary_of(&ev->heap, number), value_integer(width)};
    heap_pin(&ev->heap, function);
    ev->modes.negation = NULL;
    const Value result = ev->hooks->call(ev, function, arguments, COUNT_OF(arguments), span);
    ev->modes.negation = function;
    return convert_to_number(ev, result, span, "the result of the $NEG function");
}

// The manual's function for two's complement counts on -1+1 being minus zero. Our sums make plus zero, so a function
// that gives 0 for -1, and the two's complement for -2, is taken to mean it for both.
static Int73 transform_negative(Emitter *emitter, Int73 number, unsigned width, Span span)
{
    const Int73 result = call_negation(emitter, number, width, span);
    if (!int73_is_zero(result) || int73_compare(number, int73_of(-1)) != 0)
        return result;
    const Wide second =
        int73_encode(call_negation(emitter, int73_of(-2), width < 2 ? 2 : width, span), width, CODING_ONES);
    return wide_compare(second, int73_encode(int73_of(-2), width, CODING_TWOS)) == 0
               ? int73_make(int73_encode(number, width, CODING_TWOS), false)
               : result;
}

static inline void put_bits(Datum *datum, Int73 number, Slot slot, Coding coding)
{
    datum->bits = wide_or(datum->bits, wide_left(int73_encode(number, slot.width, coding), slot.right));
}

static void put_absolute(Emitter *emitter, Datum *datum, Int73 number, Slot slot, Span span)
{
    Coding coding = coding_of(emitter, slot);
    check_fit(emitter, number, slot.width, coding, slot.name, span);
    if (number.negative && emitter->ev->modes.negation) {
        number = transform_negative(emitter, number, slot.width, span);
        coding = CODING_ONES;
        check_fit(emitter, number, slot.width, coding, slot.name, span);
    }
    put_bits(datum, number, slot, coding);
}

// In two's complement only the linker can tell whether a relocated field fits.
static inline void push_item(Emitter *emitter, Datum *datum, Item item, const char *name, Span span)
{
    if (!(item.coding & CODING_TWOS))
        check_fit(emitter, item.addend, item.width, item.coding, name, span);
    VECTOR_PUSH(emitter->ev->pool, emitter->ev->items, item);
    datum->item_count++;
}

static size_t count_whole_items(Parts parts)
{
    size_t count = 0;
    for (size_t i = 0; i < parts.count; i++)
        count += parts.items[i].width == 0;
    return count;
}

// An $EQUF value that is no more than an address takes the whole of a half word.
static bool is_widened(Parts parts, Slot slot)
{
    return slot.width == WORD_BITS / 2 && parts.items->width == U_BITS && int73_is_zero(parts.number) &&
           item_same_field(parts.items, &parts.items[parts.count - 1]);
}

// A value that has relocated fields of its own, such as a line item, goes into a wider field.
static void put_placed(Emitter *emitter, Datum *datum, Parts parts, Slot slot, Span span)
{
    check_fit(emitter, parts.number, slot.width, CODING_ONES, slot.name, span);
    put_bits(datum, parts.number, slot, CODING_ONES);
    for (size_t i = 0; i < parts.count; i++) {
        Item item = parts.items[i];
        if (item.right == 0 && (item.width > slot.width || is_widened(parts, slot)))
            item.width = slot.width;
        if (item.width == 0 || item.right + item.width > slot.width) {
            eval_flag(emitter->ev, FLAG_RELOCATION, span, "the value's relocated fields do not fit the %u-bit %s",
                      slot.width, slot.name);
            continue;
        }
        item.right += slot.right;
        datum->bits = wide_insert(datum->bits, wide_of(0), item.right, item.width);
        push_item(emitter, datum, item, "field", span);
    }
}

// An item that has been shifted takes the top of the field, and has what lies there for its addend.
static void put_relocated(Emitter *emitter, Datum *datum, Parts parts, Slot slot, Span span)
{
    for (const Item *item = parts.items; item < parts.items + parts.count; item++) {
        const uint8_t shift = item->right;
        bool never = false;
        if (shift && (shift >= slot.width || parts.number.negative)) {
            eval_flag(emitter->ev, FLAG_RELOCATION, span, "the shifted external %s has no place in the %u-bit %s",
                      name_text(item->symbol), slot.width, slot.name);
            continue;
        }
        if (shift) {
            put_bits(datum, parts.number, (Slot){slot.right, shift, false, slot.name}, CODING_ONES);
            datum->is_plain = false;
        }
        push_item(emitter, datum,
                  (Item){item->symbol, item->counter, item->negative, (uint8_t)(slot.right + shift),
                         (uint8_t)(slot.width - shift), (uint8_t)coding_of(emitter, slot),
                         shift ? int73_shift(parts.number, -shift, &never) : parts.number},
                  slot.name, span);
    }
}

void datum_put_any(Emitter *emitter, Datum *datum, Value value, Slot slot, Span span)
{
    Item spare;
    eval_focus(emitter->ev, value);
    eval_charge(emitter->ev, 8 * binary_weight(value));
    const Parts parts = binary_parts(convert_to_binary(emitter->ev, value, span), &spare);
    if (value.kind == VALUE_REAL) { // its negative is the complement of the whole, whatever integers do
        check_fit(emitter, parts.number, slot.width, CODING_ONES, slot.name, span);
        put_bits(datum, parts.number, slot, CODING_ONES);
    } else if (parts.count == 0) {
        put_absolute(emitter, datum, parts.number, slot, span);
    } else if (count_whole_items(parts) < parts.count) {
        put_placed(emitter, datum, parts, slot, span);
    } else {
        put_relocated(emitter, datum, parts, slot, span);
    }
}

uint64_t datum_field_any(Emitter *emitter, Value value, Slot slot, Span span)
{
    Datum datum = datum_new(emitter, NULL, 1);
    datum_put_any(emitter, &datum, value, slot, span);
    return datum.bits.low;
}

static void set_addend(Emitter *emitter, const Datum *datum, const Item *field, Int73 addend, Span span)
{
    Item *const items = emitter->ev->items.items + datum->first_item;
    if (!(field->coding & CODING_TWOS))
        check_fit(emitter, addend, field->width, field->coding, "field", span);
    for (size_t i = datum->item_count; i-- > 0;)
        if (item_same_field(&items[i], field))
            items[i].addend = addend;
}

// Where both have relocation in one field, the addends add. Bits that one has in a field that the other relocates are
// ORed into the addend.
static void merge_fields(Emitter *emitter, Datum *datum, Value value, Span span)
{
    Item spare;
    Datum other = datum_new(emitter, NULL, 0);
    bool never = false;
    eval_charge(emitter->ev, (binary_weight(value) + 1) * (binary_weight(value) + datum->item_count));
    eval_focus(emitter->ev, value);
    put_placed(emitter, &other, binary_parts(value, &spare), (Slot){0, datum->form->width, false, "form"}, span);
    const size_t own = datum->item_count;
    Item *const items = emitter->ev->items.items + datum->first_item;
    datum->bits = wide_or(datum->bits, other.bits);
    datum->item_count += other.item_count;
    for (size_t k = own; k < datum->item_count; k++) {
        const bool starts_field = k == own || !item_same_field(&items[k], &items[k - 1]);
        for (size_t i = 0; starts_field && i < own; i++) {
            if (!item_overlaps(&items[i], &items[k]))
                continue;
            if (item_same_field(&items[i], &items[k]))
                set_addend(emitter, datum, &items[k], int73_add(items[i].addend, items[k].addend, &never), span);
            else
                eval_flag(emitter->ev, FLAG_RELOCATION, span,
                          "the value is relocated in a field that overlaps another relocated field");
            break;
        }
    }
    for (const Item *item = items; item < items + datum->item_count; item++) {
        const Int73 bits = int73_make(wide_extract(datum->bits, item->right, item->width), false);
        datum->bits = wide_insert(datum->bits, wide_of(0), item->right, item->width);
        if (!int73_is_zero(bits))
            set_addend(emitter, datum, item,
                       item->addend.negative ? int73_add(item->addend, bits, &never) : int73_or(item->addend, bits),
                       span);
    }
}

void datum_merge(Emitter *emitter, Datum *datum, Value value, Span span)
{
    if (!datum->item_count && !value.binary->count && int73_is_short(value.binary->number, datum->form->width)) {
        eval_focus(emitter->ev, value);
        datum->bits.low |= value.binary->number.low;
    } else {
        merge_fields(emitter, datum, value, span);
    }
}

Value datum_value(Emitter *emitter, const Datum *datum)
{
    Item *const items = datum->item_count ? emitter->ev->items.items + datum->first_item : NULL;
    for (size_t i = 0; datum->is_plain && i < datum->item_count; i++)
        items[i] = (Item){.symbol = items[i].symbol, .counter = items[i].counter, .negative = items[i].negative};
    const Parts parts = {datum->is_plain ? datum->number : int73_make(datum->bits, false), datum->form, items,
                         datum->item_count};
    return value_marked(binary_value(&emitter->ev->heap, parts), !datum->form && datum->words > 1 ? MARK_DOUBLE : 0);
}
