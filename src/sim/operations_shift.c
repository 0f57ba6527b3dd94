// The instructions that shift.
#include "sim/operations.h"

static inline unsigned shift_count(Machine *machine, uint64_t word)
{
    return operand_address(machine, word) & 0177;
}

static void rotate_right(Machine *machine, uint64_t word)
{
    const unsigned count = shift_count(machine, word);
    uint64_t *a = register_a(machine, word);
    *a = word_rotate_left(*a, WORD_BITS - count % WORD_BITS);
}

static void rotate_left(Machine *machine, uint64_t word)
{
    const unsigned count = shift_count(machine, word);
    uint64_t *a = register_a(machine, word);
    *a = word_rotate_left(*a, count);
}

static void shift_right(Machine *machine, uint64_t word)
{
    const unsigned count = shift_count(machine, word);
    uint64_t *a = register_a(machine, word);
    *a = count < WORD_BITS ? *a >> count : 0;
}

static void shift_left(Machine *machine, uint64_t word)
{
    const unsigned count = shift_count(machine, word);
    uint64_t *a = register_a(machine, word);
    *a = count < WORD_BITS ? *a << count & WORD_MASK : 0;
}

static void shift_right_signed(Machine *machine, uint64_t word)
{
    const unsigned count = shift_count(machine, word);
    uint64_t *a = register_a(machine, word);
    *a = word_signed(count < WORD_BITS ? word_magnitude(*a) >> count : 0, word_is_negative(*a));
}

static void rotate_pair_right(Machine *machine, uint64_t word)
{
    const unsigned count = shift_count(machine, word);
    uint64_t *a = register_a(machine, word);
    pair_put(a, pair_rotate_left(pair_at(a), PAIR_BITS - count % PAIR_BITS));
}

static void rotate_pair_left(Machine *machine, uint64_t word)
{
    const unsigned count = shift_count(machine, word);
    uint64_t *a = register_a(machine, word);
    pair_put(a, pair_rotate_left(pair_at(a), count));
}

static void shift_pair_right(Machine *machine, uint64_t word)
{
    const unsigned count = shift_count(machine, word);
    uint64_t *a = register_a(machine, word);
    pair_put(a, pair_shift_right(pair_at(a), count, false));
}

static void shift_pair_left(Machine *machine, uint64_t word)
{
    const unsigned count = shift_count(machine, word);
    uint64_t *a = register_a(machine, word);
    pair_put(a, pair_shift_left(pair_at(a), count));
}

static void shift_pair_right_signed(Machine *machine, uint64_t word)
{
    const unsigned count = shift_count(machine, word);
    uint64_t *a = register_a(machine, word);
    pair_put(a, pair_shift_right(pair_at(a), count, true));
}

static void load_shift_and_count(Machine *machine, uint64_t word)
{
    const uint64_t operand = operand_whole(machine, word);
    const unsigned count = WORD_BITS - 1 - wide_bit_length(wide_of(word_magnitude(operand)));
    pair_put(register_a(machine, word), (Pair){word_rotate_left(operand, count), count});
}

static void load_pair_shift_and_count(Machine *machine, uint64_t word)
{
    const Pair operand = operand_pair(machine, word);
    const unsigned count = PAIR_BITS - 1 - wide_bit_length(pair_bits(pair_magnitude(operand)));
    pair_put(register_a(machine, word), pair_rotate_left(operand, count));
    register_a(machine, word)[2] = count;
}

const OperationRow shift_operations[] = {
    {"SSC", rotate_right},
    {"LSSC", rotate_left},
    {"SSL", shift_right},
    {"LSSL", shift_left},
    {"SSA", shift_right_signed},
    {"DSC", rotate_pair_right},
    {"LDSC", rotate_pair_left},
    {"DSL", shift_pair_right},
    {"LDSL", shift_pair_left},
    {"DSA", shift_pair_right_signed},
    {"LSC", load_shift_and_count},
    {"DLSC", load_pair_shift_and_count},
    {"", NULL},
};
