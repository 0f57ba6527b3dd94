// The instructions for floating point.
#include "sim/operations.h"

#include "sim/floating.h"

// The instructions for single precision have a j below this, and those for double precision have that much more.
enum { J_DOUBLE = 010 };

static Precision precision_of(uint64_t word)
{
    return field_j(word) & J_DOUBLE ? PRECISION_DOUBLE : PRECISION_SINGLE;
}

static Pair operand_of(Machine *machine, uint64_t word, Precision precision)
{
    return precision == PRECISION_DOUBLE ? operand_pair(machine, word) : (Pair){operand_whole(machine, word), 0};
}

static void deliver(Machine *machine, uint64_t *registers, FloatResult result, bool has_two_words)
{
    if (result.status == FLOAT_DIVIDE_FAULT)
        operations_trap(machine, TRAP_DIVIDE, "divides by zero");
    else if (result.status != FLOAT_DONE)
        operations_trap(machine, result.status == FLOAT_OVERFLOW ? TRAP_OVERFLOW : TRAP_UNDERFLOW,
                        "has a result that is too large: floating-point overflow");
    registers[0] = result.words.high;
    if (has_two_words)
        registers[1] = result.words.low;
}

// The low bits of j choose among the four operations.
static void calculate(Machine *machine, uint64_t word)
{
    enum { ADD, SUBTRACT, MULTIPLY, DIVIDE };
    static FloatResult (*const operations[])(Float a, Float b, Precision precision) = {
        [ADD] = float_add, [SUBTRACT] = float_add, [MULTIPLY] = float_multiply, [DIVIDE] = float_divide};
    const Precision precision = precision_of(word);
    const unsigned operation = field_j(word) % COUNT_OF(operations);
    const Float operand =
        float_unpack(pair_signed(operand_of(machine, word, precision), operation == SUBTRACT), precision);
    uint64_t *a = register_a(machine, word);
    deliver(machine, a, operations[operation](float_unpack(pair_at(a), precision), operand, precision),
            precision == PRECISION_DOUBLE || machine->modes & MODE_RESIDUE);
}

static void unpack(Machine *machine, uint64_t word)
{
    const Precision precision = precision_of(word);
    const Float operand = float_unpack(operand_of(machine, word, precision), precision);
    const Pair fraction = pair_signed(pair_of(wide_of(operand.fraction)), operand.is_negative);
    uint64_t *a = register_a(machine, word);
    a[0] = (uint64_t)operand.characteristic;
    if (precision == PRECISION_DOUBLE)
        pair_put(a + 1, fraction);
    else
        a[1] = fraction.low;
}

static void compose(Machine *machine, uint64_t word)
{
    const Precision precision = precision_of(word);
    const bool is_double = precision == PRECISION_DOUBLE;
    const Pair operand = operand_of(machine, word, precision), magnitude = pair_magnitude(operand);
    uint64_t *a = register_a(machine, word);
    deliver(machine, a + 1,
            float_compose(is_double ? pair_bits(magnitude) : wide_of(magnitude.high),
                          (int32_t)(a[0] & (is_double ? 03777 : 0377)), word_is_negative(operand.high), precision),
            is_double);
}

static void expand(Machine *machine, uint64_t word)
{
    const Float operand = float_unpack(operand_of(machine, word, PRECISION_SINGLE), PRECISION_SINGLE);
    deliver(machine, register_a(machine, word), float_convert(operand, PRECISION_DOUBLE), true);
}

static void compress(Machine *machine, uint64_t word)
{
    const Float operand = float_unpack(operand_pair(machine, word), PRECISION_DOUBLE);
    deliver(machine, register_a(machine, word), float_convert(operand, PRECISION_SINGLE), false);
}

static uint64_t characteristic_difference(Machine *machine, uint64_t word)
{
    const Float operand = float_unpack(operand_of(machine, word, PRECISION_SINGLE), PRECISION_SINGLE);
    return word_of(float_unpack(pair_at(register_a(machine, word)), PRECISION_SINGLE).characteristic -
                   operand.characteristic);
}

static void difference(Machine *machine, uint64_t word)
{
    register_a(machine, word)[1] = characteristic_difference(machine, word);
}

static void difference_magnitude(Machine *machine, uint64_t word)
{
    register_a(machine, word)[1] = word_magnitude(characteristic_difference(machine, word));
}

const OperationRow floating_operations[] = {
    {"FA", calculate},  {"FAN", calculate},  {"FM", calculate},   {"FD", calculate},
    {"DFA", calculate}, {"DFAN", calculate}, {"DFM", calculate},  {"DFD", calculate},
    {"LUF", unpack},    {"DFU", unpack},     {"LCF", compose},    {"DFP", compose},
    {"FEL", expand},    {"FCL", compress},   {"CDU", difference}, {"MCDU", difference_magnitude},
    {"", NULL},
};
