// Binary values in full: 73 bits, a form, and relocation (1.5.1.1.1).
//
// A relocation item applies to the whole value until the value is put in a field. From then on the field keeps its
// absolute part, the addend, in its items, with a sign; and the value's own bits there are zero.
#ifndef LANG_MASM_VALUE_BINARY_H
#define LANG_MASM_VALUE_BINARY_H

#include "lang/masm/syntax/names.h"
#include "lang/masm/value/heap.h"
#include "number/real.h"
#include "unit/form.h"

typedef struct {
    Name *symbol; // an external; if NULL, the base of `counter`
    uint8_t counter;
    bool negative;
    uint8_t right, width; // the field. The width is 0 for an item of the whole value, which `right` then shifts.
    uint8_t coding;       // the field's Coding
    Int73 addend;         // the field's; each of its items repeats it
} Item;

typedef VECTOR(Item) Items;

typedef struct Binary {
    Object object;
    Int73 number;
    const Form *form;
    size_t count;
    Item items[];
} Binary;

typedef struct RealBox {
    Object object;
    Real real;
} RealBox;

// Any binary value, taken apart.
typedef struct {
    Int73 number;
    const Form *form;
    const Item *items;
    size_t count;
} Parts;

// The smallest kind of value that holds them.
Value binary_value(Heap *heap, Parts parts);
Value binary_of(Heap *heap, Int73 number);
Value binary_external(Heap *heap, Name *symbol);
// Writes the addends into a number's fields, whatever its sign.
Int73 binary_with_addends(Int73 number, const Item *items, size_t count);
Wide binary_show_addends(Wide bits, const Item *items, size_t count);
// Whether the value has relocation, and all of that is externals that are added to the whole of it.
bool binary_is_external(Value value);
// Moves the externals of such a value to the left, and gives it another number.
Value binary_shift_externals(Heap *heap, Value value, unsigned count, Int73 number);
Value binary_negate(Heap *heap, Value value);

typedef struct {
    bool overflow;
    bool clash; // relocated fields that overlap without being the same
} SumFaults;

// `scratch` is left as it was found.
Value binary_add(Heap *heap, Items *scratch, Value a, Value b, SumFaults *faults);
bool binary_same_relocation(Value a, Value b);
// As `++` chooses it (1.5.2.5).
const Form *binary_common_form(Value a, Value b);
Value real_value(Heap *heap, Real real);

// `spare` holds the item of a VALUE_ADDRESS.
static inline Parts binary_parts(Value value, Item *spare)
{
    if (value.kind == VALUE_BINARY)
        return (Parts){value.binary->number, value.binary->form, value.binary->items, value.binary->count};
    *spare = (Item){.counter = (uint8_t)value.counter};
    return (Parts){int73_of(value.number), NULL, spare, value.kind == VALUE_ADDRESS};
}

// Without the relocation: each relocated field shows its addend.
static inline Int73 binary_absolute(Value value)
{
    if (value.kind != VALUE_BINARY)
        return int73_of(value.number);
    const Binary *binary = value.binary;
    const bool has_fields = binary->count > 1 || (binary->count == 1 && binary->items->width);
    return has_fields ? binary_with_addends(binary->number, binary->items, binary->count) : binary->number;
}

// The bits, with the item's addend in its field. That ends below bit 63.
static inline uint64_t item_show_addend(const Item *item, uint64_t bits)
{
    const uint64_t mask = ((UINT64_C(1) << item->width) - 1) << item->right;
    return (bits & ~mask) | (int73_encode_low(item->addend, item->coding) << item->right & mask);
}

static inline const Form *binary_form(Value value)
{
    return value.kind == VALUE_BINARY ? value.binary->form : NULL;
}

static inline bool binary_is_relocatable(Value value)
{
    return value.kind == VALUE_ADDRESS || (value.kind == VALUE_BINARY && value.binary->count > 0);
}

// How many relocation items a value of any kind has on the heap.
static inline size_t binary_weight(Value value)
{
    return value.kind == VALUE_BINARY ? value.binary->count : 0;
}

static inline bool item_same_field(const Item *a, const Item *b)
{
    return a->right == b->right && a->width == b->width;
}

static inline bool item_overlaps(const Item *a, const Item *b)
{
    return a->right < b->right + b->width && b->right < a->right + a->width;
}

#endif
