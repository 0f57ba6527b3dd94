// The instructions for integer arithmetic and for logic.
#include "sim/operations.h"

static inline void add_into(Machine *machine, uint64_t *sum, const uint64_t *augend, uint64_t operand)
{
    *sum = word_add(*augend, operand, &machine->adder);
}

static void add(Machine *machine, uint64_t word)
{
    add_into(machine, register_a(machine, word), register_a(machine, word), operand_load(machine, word));
}

static void subtract(Machine *machine, uint64_t word)
{
    add_into(machine, register_a(machine, word), register_a(machine, word), word_negate(operand_load(machine, word)));
}

static void add_magnitude(Machine *machine, uint64_t word)
{
    add_into(machine, register_a(machine, word), register_a(machine, word),
             word_magnitude(operand_load(machine, word)));
}

static void subtract_magnitude(Machine *machine, uint64_t word)
{
    add_into(machine, register_a(machine, word), register_a(machine, word),
             word_negate(word_magnitude(operand_load(machine, word))));
}

static void add_upper(Machine *machine, uint64_t word)
{
    add_into(machine, register_a(machine, word) + 1, register_a(machine, word), operand_load(machine, word));
}

static void subtract_upper(Machine *machine, uint64_t word)
{
    add_into(machine, register_a(machine, word) + 1, register_a(machine, word),
             word_negate(operand_load(machine, word)));
}

static void add_to_index(Machine *machine, uint64_t word)
{
    add_into(machine, register_x(machine, word), register_x(machine, word), operand_load(machine, word));
}

static void subtract_from_index(Machine *machine, uint64_t word)
{
    add_into(machine, register_x(machine, word), register_x(machine, word), word_negate(operand_load(machine, word)));
}

// The odd j subtracts.
static void add_pair(Machine *machine, uint64_t word)
{
    const Pair operand = pair_signed(operand_pair(machine, word), field_j(word) & 1);
    pair_put(register_a(machine, word), pair_add(pair_at(register_a(machine, word)), operand, &machine->adder));
}

// In j, bit 1 chooses thirds and not halves, and bit 0 subtracts.
static void add_parts(Machine *machine, uint64_t word)
{
    const unsigned width = field_j(word) & 2 ? WORD_BITS / 3 : HALF_WORD_BITS;
    const uint64_t operand = word_signed(operand_whole(machine, word), field_j(word) & 1), mask = bits_mask(width);
    uint64_t *a = register_a(machine, word), sum = 0;
    for (unsigned right = 0; right < WORD_BITS; right += width)
        sum |= bits_add(*a >> right & mask, operand >> right & mask, width) << right;
    *a = sum;
}

// A partial word with zero fill wraps round as an unsigned number.
static void increase(Machine *machine, uint64_t word)
{
    static const int64_t amounts[] = {1, -1, 2, -2, 0};
    const int64_t amount = amounts[field_a(word) - 010];
    const unsigned j = field_j(word);
    if (j >= J_IMMEDIATE) {
        const uint64_t old = operand_load(machine, word);
        skip_if(machine, !word_is_zero(word_add(old, word_of(amount), &machine->adder)) && !word_is_zero(old));
        return;
    }
    const uint32_t address = operand_address(machine, word);
    const PartialWord part = operand_part(machine, address, j);
    const uint64_t old = operand_read_part(machine, address, j), sum = word_add(old, word_of(amount), &machine->adder);
    operand_write_part(machine, address, j, part.is_signed || part.width == WORD_BITS ? sum : old + (uint64_t)amount);
    skip_if(machine, !word_is_zero(old) && !word_is_zero(operand_read_part(machine, address, j)));
}

static Pair product(Machine *machine, uint64_t word)
{
    const uint64_t operand = operand_load(machine, word);
    return word_multiply(*register_a(machine, word), operand);
}

static void multiply(Machine *machine, uint64_t word)
{
    pair_put(register_a(machine, word), product(machine, word));
}

static void multiply_single(Machine *machine, uint64_t word)
{
    *register_a(machine, word) = product(machine, word).low;
}

static void multiply_fraction(Machine *machine, uint64_t word)
{
    pair_put(register_a(machine, word), pair_rotate_left(product(machine, word), 1));
}

static Pair quotient(Machine *machine, Pair dividend, uint64_t divisor)
{
    Pair result = {0, 0};
    if (!pair_divide(dividend, divisor, &result))
        operations_trap(machine, TRAP_DIVIDE,
                        word_is_zero(divisor) ? "divides by zero" : "has a quotient that does not fit a word");
    return result;
}

static void divide(Machine *machine, uint64_t word)
{
    const uint64_t divisor = operand_load(machine, word);
    pair_put(register_a(machine, word), quotient(machine, pair_at(register_a(machine, word)), divisor));
}

static void divide_fraction(Machine *machine, uint64_t word)
{
    const uint64_t divisor = operand_load(machine, word);
    uint64_t *a = register_a(machine, word);
    pair_put(a, quotient(machine, pair_shift_right(pair_at(a), 1, true), divisor));
}

static void divide_single_fraction(Machine *machine, uint64_t word)
{
    const uint64_t divisor = operand_load(machine, word);
    uint64_t *a = register_a(machine, word);
    a[1] = quotient(machine, pair_shift_right((Pair){a[0], word_signed(0, word_is_negative(a[0]))}, 1, true), divisor)
               .high;
}

static void logical_or(Machine *machine, uint64_t word)
{
    const uint64_t operand = operand_load(machine, word);
    register_a(machine, word)[1] = *register_a(machine, word) | operand;
}

static void logical_xor(Machine *machine, uint64_t word)
{
    const uint64_t operand = operand_load(machine, word);
    register_a(machine, word)[1] = *register_a(machine, word) ^ operand;
}

static void logical_and(Machine *machine, uint64_t word)
{
    const uint64_t operand = operand_load(machine, word);
    register_a(machine, word)[1] = *register_a(machine, word) & operand;
}

static void masked_load(Machine *machine, uint64_t word)
{
    const uint64_t operand = operand_load(machine, word), mask = machine->registers[MASK_REGISTER];
    register_a(machine, word)[1] = (operand & mask) | (*register_a(machine, word) & ~mask);
}

const OperationRow arithmetic_operations[] = {
    {"AA", add},
    {"ANA", subtract},
    {"AMA", add_magnitude},
    {"ANMA", subtract_magnitude},
    {"AU", add_upper},
    {"ANU", subtract_upper},
    {"AX", add_to_index},
    {"ANX", subtract_from_index},
    {"DA", add_pair},
    {"DAN", add_pair},
    {"AH", add_parts},
    {"ANH", add_parts},
    {"AT", add_parts},
    {"ANT", add_parts},
    {"INC", increase},
    {"DEC", increase},
    {"INC2", increase},
    {"DEC2", increase},
    {"ENZ", increase},
    {"MI", multiply},
    {"MSI", multiply_single},
    {"MF", multiply_fraction},
    {"DI", divide},
    {"DF", divide_fraction},
    {"DSF", divide_single_fraction},
    {"OR", logical_or},
    {"XOR", logical_xor},
    {"AND", logical_and},
    {"MLU", masked_load},
    {"", NULL},
};
