// The instructions that skip the next: tests and searches.
#include "sim/operations.h"

// In the order of the function codes of the tests and the searches, and of j for the masked searches.
typedef enum {
    IS_EQUAL,
    IS_UNEQUAL,
    IS_AT_MOST,
    IS_GREATER,
    IS_WITHIN,
    IS_OUTSIDE,
    IS_AT_MOST_UNSIGNED,
    IS_GREATER_UNSIGNED
} Criterion;

enum { F_FIRST_TEST = 052, F_FIRST_SEARCH = 062 };

static inline bool meets(Criterion criterion, uint64_t operand, const uint64_t *a, uint64_t mask)
{
    const uint64_t value = word_rank(operand & mask), low = word_rank(a[0] & mask);
    switch (criterion) {
    case IS_EQUAL:
    case IS_UNEQUAL:
        return (value == low) == (criterion == IS_EQUAL);
    case IS_AT_MOST:
    case IS_GREATER:
        return (value <= low) == (criterion == IS_AT_MOST);
    case IS_WITHIN:
    case IS_OUTSIDE:
        return (low < value && value <= word_rank(a[1] & mask)) == (criterion == IS_WITHIN);
    default:
        return ((operand & mask) <= (a[0] & mask)) == (criterion == IS_AT_MOST_UNSIGNED);
    }
}

static void test(Machine *machine, uint64_t word)
{
    skip_if(machine, meets((Criterion)((word >> F_SHIFT) - F_FIRST_TEST), operand_load(machine, word),
                           register_a(machine, word), WORD_MASK));
}

static void search(Machine *machine, uint64_t word)
{
    bool is_found = false;
    while (!is_found && operations_repeat(machine))
        is_found = meets((Criterion)((word >> F_SHIFT) - F_FIRST_SEARCH), operand_load(machine, word),
                         register_a(machine, word), WORD_MASK);
    skip_if(machine, is_found);
}

static void masked_search(Machine *machine, uint64_t word)
{
    bool is_found = false;
    while (!is_found && operations_repeat(machine))
        is_found = meets((Criterion)field_j(word), operand_whole(machine, word), register_a(machine, word),
                         machine->registers[MASK_REGISTER]);
    skip_if(machine, is_found);
}

static void test_zero(Machine *machine, uint64_t word)
{
    skip_if(machine, word_is_zero(operand_load(machine, word)));
}

static void test_not_zero(Machine *machine, uint64_t word)
{
    skip_if(machine, !word_is_zero(operand_load(machine, word)));
}

static void test_positive(Machine *machine, uint64_t word)
{
    skip_if(machine, !word_is_negative(operand_load(machine, word)));
}

static void test_negative(Machine *machine, uint64_t word)
{
    skip_if(machine, word_is_negative(operand_load(machine, word)));
}

// The odd function code asks for an odd number of ones.
static void test_parity(Machine *machine, uint64_t word)
{
    uint64_t bits = operand_load(machine, word);
    bits &= *register_a(machine, word);
    for (unsigned shift = 32; shift > 0; shift /= 2)
        bits ^= bits >> shift;
    skip_if(machine, (bits & 1) == (word >> F_SHIFT & 1));
}

static void test_pair_equal(Machine *machine, uint64_t word)
{
    const Pair operand = operand_pair(machine, word), a = pair_at(register_a(machine, word));
    skip_if(machine, operand.high == a.high && operand.low == a.low);
}

// The register is read before the address is formed, so that it is stepped only once.
static void test_modifier(Machine *machine, uint64_t word)
{
    const uint64_t index = *register_x(machine, word);
    skip_if(machine, (operand_load(machine, word) & HALF_MASK) <= (index & HALF_MASK));
    *register_x(machine, word) = index_stepped(index);
}

// Puts `lock` in S1 of the operand. Returns whether the operand was locked.
static bool exchange_lock(Machine *machine, uint64_t word, uint64_t lock)
{
    enum { S1_SHIFT = 30 };
    const uint32_t address = operand_address(machine, word);
    const uint64_t old = operand_read(machine, address);
    operand_write(machine, address, lock << S1_SHIFT | (old & bits_mask(S1_SHIFT)));
    return old >> S1_SHIFT & 1;
}

static void test_and_set(Machine *machine, uint64_t word)
{
    Activities *activities = &machine->activities;
    if (!exchange_lock(machine, word, 1))
        return;
    activities->blocked = activities->blocked_at + 1 == machine->steps ? activities->blocked + 1 : 1;
    activities->blocked_at = machine->steps;
    if (activities->blocked >= activities->all.count)
        machine_fault(machine, "finds its lock set, and there is no other activity to clear it");
    machine->next = machine->p;
    activities_yield(machine);
}

static void test_set_and_skip(Machine *machine, uint64_t word)
{
    skip_if(machine, !exchange_lock(machine, word, 1));
}

static void test_clear_and_skip(Machine *machine, uint64_t word)
{
    skip_if(machine, exchange_lock(machine, word, 0));
}

const OperationRow test_operations[] = {
    {"TE", test},
    {"TNE", test},
    {"TLE", test},
    {"TG", test},
    {"TW", test},
    {"TNW", test},
    {"SE", search},
    {"SNE", search},
    {"SLE", search},
    {"SG", search},
    {"SW", search},
    {"SNW", search},
    {"MSE", masked_search},
    {"MSNE", masked_search},
    {"MSLE", masked_search},
    {"MSG", masked_search},
    {"MSW", masked_search},
    {"MSNW", masked_search},
    {"MASL", masked_search},
    {"MASG", masked_search},
    {"TZ", test_zero},
    {"TNZ", test_not_zero},
    {"TP", test_positive},
    {"TN", test_negative},
    {"TEP", test_parity},
    {"TOP", test_parity},
    {"DTE", test_pair_equal},
    {"TLEM", test_modifier},
    {"TS", test_and_set},
    {"TSS", test_set_and_skip},
    {"TCS", test_clear_and_skip},
    {"", NULL},
};
