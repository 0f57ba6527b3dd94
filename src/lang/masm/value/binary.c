// Binary values: their representations, and sums that keep relocation.
#include "lang/masm/value/binary.h"

static Value boxed(Heap *heap, Parts parts)
{
    Binary *binary = heap_new(heap, OBJECT_LEAF, sizeof *binary + parts.count * sizeof *parts.items);
    binary->number = parts.number;
    binary->form = parts.form;
    binary->count = parts.count;
    for (size_t i = 0; i < parts.count; i++)
        binary->items[i] = parts.items[i];
    return (Value){.kind = VALUE_BINARY, .binary = binary};
}

Value binary_value(Heap *heap, Parts parts)
{
    const Int73 number = parts.number;
    if (parts.form || parts.count > 1 || number.high || number.low >= SMALL_LIMIT || (number.negative && !number.low))
        return boxed(heap, parts);
    const int64_t small = number.negative ? -(int64_t)number.low : (int64_t)number.low;
    if (parts.count == 0)
        return value_integer(small);
    const Item *item = parts.items;
    return item->symbol || item->negative || item->width ? boxed(heap, parts) : value_address(item->counter, small);
}

Value binary_of(Heap *heap, Int73 number)
{
    return binary_value(heap, (Parts){.number = number});
}

Value binary_external(Heap *heap, Name *symbol)
{
    return boxed(heap, (Parts){.items = &(Item){.symbol = symbol}, .count = 1});
}

Value real_value(Heap *heap, Real real)
{
    RealBox *box = heap_new(heap, OBJECT_LEAF, sizeof *box);
    box->real = real;
    return (Value){.kind = VALUE_REAL, .real = box};
}

Wide binary_show_addends(Wide bits, const Item *items, size_t count)
{
    for (const Item *item = items; count > 0; item++, count--) {
        if (item->right + item->width < 64)
            bits.low = item_show_addend(item, bits.low);
        else
            bits = wide_insert(bits, int73_encode(item->addend, item->width, item->coding), item->right, item->width);
    }
    return bits;
}

Int73 binary_with_addends(Int73 number, const Item *items, size_t count)
{
    const Wide bits = binary_show_addends(int73_encode(number, INT73_BITS, CODING_ONES), items, count);
    return int73_make(number.negative ? wide_not(bits) : bits, number.negative);
}

bool binary_is_external(Value value)
{
    for (size_t i = 0; i < binary_weight(value); i++)
        if (!value.binary->items[i].symbol || value.binary->items[i].width)
            return false;
    return binary_weight(value) > 0 && !value.binary->form;
}

Value binary_shift_externals(Heap *heap, Value value, unsigned count, Int73 number)
{
    const Value shifted = boxed(heap, (Parts){number, NULL, value.binary->items, value.binary->count});
    for (Item *item = shifted.binary->items; item < shifted.binary->items + shifted.binary->count; item++)
        item->right = (uint8_t)(item->right + count < WORD_BITS ? item->right + count : WORD_BITS);
    return shifted;
}

Value binary_negate(Heap *heap, Value value)
{
    Item spare;
    Parts parts = binary_parts(value, &spare);
    parts.number = int73_negate(parts.number);
    if (parts.count == 0)
        return binary_value(heap, parts);
    Binary *negated = boxed(heap, parts).binary;
    for (Item *item = negated->items; item < negated->items + negated->count; item++) {
        item->negative = !item->negative;
        item->addend = int73_negate(item->addend);
    }
    parts.items = negated->items;
    return binary_value(heap, parts);
}

const Form *binary_common_form(Value a, Value b)
{
    const Form *first = binary_form(a), *second = binary_form(b);
    if (!first || !second || first == second)
        return first ? first : second;
    return form_is_instruction(first) ? first : form_is_instruction(second) ? second : NULL;
}

static bool same_target(const Item *a, const Item *b)
{
    return a->symbol == b->symbol && a->counter == b->counter && item_same_field(a, b);
}

// How many times, net, the items add the target of `item`.
static int64_t multiplicity(Parts parts, const Item *item)
{
    int64_t net = 0;
    for (size_t i = 0; i < parts.count; i++)
        if (same_target(&parts.items[i], item))
            net += parts.items[i].negative ? -1 : 1;
    return net;
}

bool binary_same_relocation(Value a, Value b)
{
    Item spares[2];
    const Parts first = binary_parts(a, &spares[0]), second = binary_parts(b, &spares[1]);
    for (size_t i = 0; first.count == second.count && i < first.count; i++)
        if (multiplicity(first, &first.items[i]) != multiplicity(second, &first.items[i]))
            return false;
    return first.count == second.count;
}

// One operand of a sum, with its items in the scratch vector.
typedef struct {
    Int73 number;
    Item *items;
    size_t count;
} Term;

static bool has_whole_items(Term term)
{
    for (size_t i = 0; i < term.count; i++)
        if (!term.items[i].width)
            return true;
    return false;
}

// The field that an address goes to when it is added to a datum: the rightmost, if that is relocated already, and
// otherwise the whole datum. Its width is 0 if there is none.
static Item address_field(const Item *items, size_t count, const Form *form)
{
    for (size_t i = 0; i < count; i++)
        if (items[i].width && items[i].right == 0)
            return items[i];
    return (Item){.width = form ? form->width : 0, .coding = CODING_ONES};
}

// Removes from a number what lies in a field, and returns that with the number's sign.
static Int73 take_field(Int73 *number, const Item *field)
{
    const Wide magnitude = int73_magnitude(*number);
    *number = int73_make(wide_insert(magnitude, wide_of(0), field->right, field->width), number->negative);
    return int73_make(wide_extract(magnitude, field->right, field->width), number->negative);
}

static void place_whole_items(Term *term, const Item *field, bool is_all_address)
{
    if (!field->width || !has_whole_items(*term))
        return;
    const Int73 addend = is_all_address ? term->number : take_field(&term->number, field);
    if (is_all_address)
        term->number = int73_of(0);
    for (Item *item = term->items; item < term->items + term->count; item++)
        if (!item->width && !item->right)
            *item = (Item){item->symbol, item->counter, item->negative, 0, field->width, field->coding, addend};
}

// What a term adds to a relocated field.
static Int73 share_of(Term *term, const Item *field)
{
    for (size_t i = 0; i < term->count; i++)
        if (item_same_field(&term->items[i], field))
            return term->items[i].addend;
    return take_field(&term->number, field);
}

static bool is_first_of_field(const Item *items, size_t index)
{
    for (size_t i = index; i-- > 0;)
        if (item_same_field(&items[i], &items[index]))
            return false;
    return items[index].width != 0;
}

// Gives each relocated field the sum of what the terms have there, which the terms lose.
static void add_fields(Term *a, Term *b, SumFaults *faults)
{
    Item *const items = a->items;
    const size_t count = a->count + b->count;
    for (size_t i = 0; i < count; i++) {
        if (!is_first_of_field(items, i))
            continue;
        const Int73 first = share_of(a, &items[i]);
        const Int73 addend = int73_add(first, share_of(b, &items[i]), &faults->overflow);
        for (size_t k = i; k < count; k++) {
            if (item_same_field(&items[k], &items[i]))
                items[k].addend = addend;
            else if (item_overlaps(&items[k], &items[i]))
                faults->clash = true;
        }
    }
}

// A carry out of the bits below a relocated field goes into its addend.
static void absorb_carries(Parts *sum, Item *items, SumFaults *faults)
{
    for (size_t i = 0; i < sum->count; i++) {
        if (!is_first_of_field(items, i))
            continue;
        const Int73 carry = take_field(&sum->number, &items[i]);
        for (size_t k = i; k < sum->count && !int73_is_zero(carry); k++)
            if (item_same_field(&items[k], &items[i]))
                items[k].addend = int73_add(items[k].addend, carry, &faults->overflow);
    }
    if (int73_is_zero(sum->number) && sum->count && items->width)
        sum->number = int73_of(0);
}

static void remove_item(Item *items, size_t *count, size_t index)
{
    memmove(&items[index], &items[index + 1], (--*count - index) * sizeof *items);
}

// Only an item of the second term can cancel one of the first. A field that loses its last item is bits again.
static void cancel_items(Parts *sum, Item *items, size_t first_count, SumFaults *faults)
{
    for (size_t k = first_count; k < sum->count;) {
        size_t i = 0;
        while (i < first_count && !(same_target(&items[i], &items[k]) && items[i].negative != items[k].negative))
            i++;
        if (i == first_count) {
            k++;
            continue;
        }
        const Item field = items[i];
        remove_item(items, &sum->count, k--);
        remove_item(items, &sum->count, i);
        first_count--;
        bool is_relocated = false;
        for (i = 0; i < sum->count; i++)
            is_relocated |= item_same_field(&items[i], &field);
        if (field.width && !is_relocated && field.right == 0 && sum->count == 0 && int73_is_zero(sum->number)) {
            *sum = (Parts){.number = field.addend}; // the distance between two $EQUF values, which may be negative
        } else if (field.width && !is_relocated) {
            faults->overflow |= !int73_fits(field.addend, field.width, field.coding);
            sum->number = binary_with_addends(sum->number, &field, 1);
        }
    }
}

static Term copy_term(Item *into, Parts parts)
{
    for (size_t i = 0; i < parts.count; i++)
        into[i] = parts.items[i];
    return (Term){parts.number, into, parts.count};
}

Value binary_add(Heap *heap, Items *scratch, Value a, Value b, SumFaults *faults)
{
    Item spares[2];
    const Parts left = binary_parts(a, &spares[0]), right = binary_parts(b, &spares[1]);
    Parts sum = {.form = binary_common_form(a, b), .count = left.count + right.count};
    if (!right.count &&
        (!left.count || (!sum.form && left.count == 1 && !left.items->width))) { // no field is relocated
        sum.number = int73_add(left.number, right.number, &faults->overflow);
        sum.items = left.items;
        return binary_value(heap, sum);
    }
    VECTOR_RESERVE(heap->pool, *scratch, sum.count + 1);
    Item *const items = scratch->items + scratch->count;
    Term first = copy_term(items, left), second = copy_term(items + left.count, right);
    const Item field = address_field(items, sum.count, sum.form);
    place_whole_items(&first, &field, !left.form);
    place_whole_items(&second, &field, !right.form);
    add_fields(&first, &second, faults);
    sum.number = int73_add(first.number, second.number, &faults->overflow);
    absorb_carries(&sum, items, faults);
    cancel_items(&sum, items, left.count, faults);
    sum.items = items;
    return binary_value(heap, sum);
}
