// The functions with which a library reads and checks another machine's operands.
#include "lang/masm/eval/builtins.h"
#include "lang/masm/eval/constants.h"
#include "lang/masm/eval/operators.h"
#include "lang/masm/eval/patterns.h"

static Value match(const Call *call)
{
    const Value function = call->arguments[2].value;
    const bool is_function = function.kind == VALUE_ENTRY && value_is_function(function);
    if (!is_function && function.kind != VALUE_VOID)
        eval_flag(call->ev, FLAG_VALUE, call->arguments[2].span, "expected / and the name of a function, but found %s",
                  value_description(function));
    return patterns_match(call->ev, call->arguments[0], call->arguments[1], is_function ? function.entry : NULL);
}

static Value split(const Call *call)
{
    return patterns_split(call->ev, call->arguments[0]);
}

static Value number_in_radix(const Call *call)
{
    const Bytes text = convert_to_text(call->ev, call->arguments[0].value, call->arguments[0].span);
    return constant_digits(call->ev, text, (unsigned)call_number(call, 1, "a radix", (Range){2, 16}, 10), call->span);
}

// The selectors of a range.
enum { RANGE_LEAST = 1, RANGE_MOST, RANGE_NAME, RANGE_STEP };

static Value part_of(const Node *range, int64_t selector)
{
    const Value *part = node_find(range, int73_of(selector));
    return part ? *part : value_void();
}

static Int73 bound_of(const Call *call, const Node *range, int64_t selector)
{
    return convert_to_number(call->ev, part_of(range, selector), call->span, "a bound of a range");
}

// Nearly always the value and its range are small integers.
static inline bool is_plain(Value value, Value range)
{
    return value_is(value, VALUE_INTEGER) && range.kind == VALUE_NODE && range.node->first == RANGE_LEAST &&
           range.node->count == RANGE_NAME && value_is(range.node->items[0], VALUE_INTEGER) &&
           value_is(range.node->items[1], VALUE_INTEGER);
}

// A string counts as its codes, and minus zero as zero.
static OUT_OF_LINE bool is_within(const Call *call, const Node *range, Value *value)
{
    if (value->kind == VALUE_STRING || value->kind == VALUE_VOID)
        *value = convert_to_binary(call->ev, *value, call->arguments[0].span);
    if (!value_is_binary(*value) || binary_is_relocatable(*value))
        return false;
    if (int73_is_zero(binary_absolute(*value)))
        *value = value_marked(value_integer(0), value->marks);
    const Int73 number = binary_absolute(*value);
    const int64_t step = int73_clamp(bound_of(call, range, RANGE_STEP));
    return int73_compare(number, bound_of(call, range, RANGE_LEAST)) >= 0 &&
           int73_compare(number, bound_of(call, range, RANGE_MOST)) <= 0 &&
           (step <= 1 || int73_clamp(number) % step == 0);
}

// The range is the function's last argument.
static inline bool lies_within(const Call *call, Value range, Value *value)
{
    if (is_plain(*value, range))
        return value->number >= range.node->items[0].number && value->number <= range.node->items[1].number;
    return !value_is(*value, VALUE_ADDRESS) && is_within(call, call_node(call, call->builtin->most - 1U), value);
}

static Value fits(const Call *call)
{
    Value value = call->arguments[0].value;
    return value_integer(lies_within(call, call->arguments[1].value, &value));
}

static Value complement(const Call *call)
{
    bool overflow = false;
    const Int73 number = convert_to_number(call->ev, call->arguments[0].value, call->arguments[0].span, "$NOT");
    const Int73 result = int73_add(int73_negate(number), int73_of(-1), &overflow);
    if (overflow)
        eval_flag(call->ev, FLAG_TRUNCATION, call->arguments[0].span, "the result needs more than 72 bits");
    return value_marked(binary_of(&call->ev->heap, result), MARK_TWOS);
}

static void describe(Buffer *out, Value value)
{
    Item spare;
    const Parts parts = value_is_binary(value) ? binary_parts(value, &spare) : (Parts){.count = 0};
    for (size_t i = 0; i < parts.count; i++) {
        if (parts.items[i].symbol) {
            buffer_format(out, "%s, which is not defined", name_text(parts.items[i].symbol));
            return;
        }
    }
    buffer_text(out, !value_is_binary(value) ? value_description(value)
                     : parts.count           ? "an address"
                                             : int73_digits(parts.number, 10).text);
}

static OUT_OF_LINE Value refuse_misfit(const Call *call, Value value)
{
    Evaluator *ev = call->ev;
    const Node *range = call_node(call, 1);
    const Int73 least = bound_of(call, range, RANGE_LEAST);
    const Bytes name = convert_to_text(ev, part_of(range, RANGE_NAME), call->arguments[1].span);
    Buffer text = {.pool = ev->pool};
    buffer_format(&text, "expected %.*s%s%s to ", (int)name.size, name.data, name.size ? ", " : "",
                  int73_digits(least, 10).text);
    buffer_format(&text, "%s, but found ", int73_digits(bound_of(call, range, RANGE_MOST), 10).text);
    describe(&text, value);
    eval_flag(ev, FLAG_ERROR, call->arguments[0].span, "%s", buffer_string(&text));
    buffer_free(&text);
    return binary_of(&ev->heap, least);
}

static Value fit(const Call *call)
{
    Value value = call->arguments[0].value;
    return lies_within(call, call->arguments[1].value, &value) ? value : refuse_misfit(call, value);
}

typedef struct {
    const Call *call;
    bool is_found;
    Int73 selector;
    int64_t distance;
} Nearest;

static void offer_base(void *context, Int73 selector, Value *base)
{
    Nearest *nearest = context;
    Evaluator *ev = nearest->call->ev;
    const Operand *address = &nearest->call->arguments[0];
    const Value range = nearest->call->arguments[2].value;
    const bool are_small = value_is_small(address->value) && value_is_small(*base);
    eval_charge_lines(ev, 1);
    if (are_small &&
        (address->value.kind != base->kind || (base->kind == VALUE_ADDRESS && address->value.counter != base->counter)))
        return;
    Value distance = are_small ? value_integer(address->value.number - base->number)
                               : operate(ev, OP_SUBTRACT, address->value, *base, address->span);
    if (lies_within(nearest->call, range, &distance) && distance.kind == VALUE_INTEGER &&
        (!nearest->is_found || distance.number <= nearest->distance))
        *nearest = (Nearest){nearest->call, true, selector, distance.number};
}

static Value nearest_base(const Call *call)
{
    Nearest nearest = {.call = call};
    node_visit(call_node(call, 1), offer_base, &nearest);
    Node *node = node_new(&call->ev->heap, 1, 2);
    if (nearest.is_found) {
        node_append(node, binary_of(&call->ev->heap, nearest.selector));
        node_append(node, value_integer(nearest.distance));
    }
    return node_value(node);
}

typedef struct {
    const Call *call;
    Buffer key;
    unsigned depth;
} Identity;

static void spell_number(Buffer *key, Wide bits, bool is_negative)
{
    buffer_char(key, is_negative ? '-' : '+');
    if (bits.high)
        buffer_digits(key, bits.high, 4, 1);
    buffer_digits(key, bits.low, 4, bits.high ? 16 : 1);
}

static void spell_binary(Buffer *key, Value value)
{
    Item spare;
    const Parts parts = binary_parts(value, &spare);
    const Int73 number = binary_absolute(value);
    spell_number(key, int73_magnitude(number), number.negative);
    for (const Item *item = parts.items; item < parts.items + parts.count; item++) {
        const uint64_t target = item->symbol ? COUNTERS + (uint64_t)item->symbol->id : item->counter;
        buffer_char(key, '$');
        spell_number(key, wide_of(target << 16 | (unsigned)item->width << 8 | item->right), item->negative);
    }
}

static void spell(Identity *identity, Value value);

static void spell_selection(void *context, Int73 selector, Value *value)
{
    Identity *identity = context;
    spell_number(&identity->key, int73_magnitude(selector), false);
    spell(identity, *value);
}

static void spell(Identity *identity, Value value)
{
    enum { DEEPEST = 4 };
    Evaluator *ev = identity->call->ev;
    Buffer *key = &identity->key;
    ev->taint |= value.marks & MARKS_TAINT;
    eval_charge_lines(ev, 1);
    if (value_is_binary(value)) {
        spell_binary(key, value);
    } else if (value.kind == VALUE_STRING) {
        eval_charge(ev, value.string->length);
        buffer_char(key, '\'');
        char *digits = buffer_extend(key, 2 * (size_t)value.string->length);
        for (size_t i = 0; i < value.string->length; i++)
            digits = put_digits(digits, (unsigned char)value.string->text[i], 4, 2);
    } else if (value.kind == VALUE_REAL) {
        buffer_char(key, '.');
        spell_number(key, value.real->real.fraction, value.real->real.negative);
        spell_number(key, wide_of((uint32_t)value.real->real.exponent), false);
    } else if (value.kind == VALUE_NODE && identity->depth < DEEPEST) {
        identity->depth++;
        buffer_char(key, '(');
        node_visit(value.node, spell_selection, identity);
        identity->depth--;
    } else if (value.kind != VALUE_VOID) {
        eval_flag(ev, FLAG_VALUE, identity->call->span, "$ID takes data, in nodes at most 4 deep");
    }
    buffer_char(key, ',');
}

static Value identify(const Call *call)
{
    Evaluator *ev = call->ev;
    Identity identity = {call, {.pool = ev->pool}, 0};
    for (uint32_t i = 0; i < call->count; i++)
        spell(&identity, call->arguments[i].value);
    const char *key = buffer_string(&identity.key);
    size_t number = keys_find(&ev->identities, key);
    if (number == NO_KEY)
        number = keys_add(ev->pool, &ev->identities, pool_string(ev->pool, key));
    buffer_free(&identity.key);
    return value_integer((int64_t)number + 1);
}

const Builtin operand_builtins[] = {
    {"$MATCH", match, 2, 3, BUILTIN_REACHES | BUILTIN_EXTENSION | BUILTIN_BORROWS, 0},
    {"$SPLIT", split, 1, 1, BUILTIN_EXTENSION, 0},
    {"$NUMBER", number_in_radix, 1, 2, BUILTIN_EXTENSION, 0},
    {"$FIT", fit, 2, 2, BUILTIN_EXTENSION, 0},
    {"$NOT", complement, 1, 1, BUILTIN_EXTENSION, 0},
    {"$FITS", fits, 2, 2, BUILTIN_EXTENSION, 0},
    {"$BASE", nearest_base, 3, 3, BUILTIN_EXTENSION, 0},
    {"$ID", identify, 1, ANY_NUMBER, BUILTIN_REACHES | BUILTIN_EXTENSION, 0},
    {"", NULL, 0, 0, 0, 0},
};
