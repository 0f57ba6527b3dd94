// The processor's arithmetic against the compiler's 128-bit integers and its floating point, on random operands.
#include "support/support.h"

#include <stdlib.h>

#include "sim/operands.h"

__extension__ typedef __int128 Integer;

enum { TRIALS = 20000, OPERAND = USUAL_D_BANK };

static Machine *machine;

static int start(void **state)
{
    static const Element program = {.has_banks = true,
                                    .banks = {{USUAL_I_BANK, USUAL_I_BANK + 1}, {USUAL_D_BANK, USUAL_D_BANK + 1}}};
    (void)state;
    machine = pool_zeroed(&scratch, sizeof *machine);
    machine_start(machine);
    machine_load(machine, &program);
    return 0;
}

// Runs `mnemonic A0,u` with these in A0 and A1, and at OPERAND. Returns A0 and A1.
static Pair perform(const char *mnemonic, uint32_t u, Pair a, Pair operand)
{
    const Instruction *instruction = instruction_named(mnemonic);
    const uint64_t j = instruction_has_fixed_j(instruction) ? instruction->j : 0;
    machine->storage[USUAL_I_BANK] = (uint64_t)instruction->f << 30 | j << J_SHIFT | u;
    machine->p = USUAL_I_BANK;
    machine->stop = STOP_NONE;
    pair_put(&machine->registers[FIRST_A_REGISTER], a);
    pair_put(&machine->storage[OPERAND], operand);
    machine_run(machine, 1);
    return pair_at(&machine->registers[FIRST_A_REGISTER]);
}

static Integer ones(unsigned bits)
{
    return ((Integer)1 << bits) - 1;
}

static Integer bits_of(Pair a)
{
    return (Integer)a.high << WORD_BITS | a.low;
}

static Integer number_of(Integer bits, unsigned width)
{
    return bits >> (width - 1) ? bits - ones(width) : bits;
}

static Integer magnitude_of(Integer number)
{
    return number < 0 ? -number : number;
}

// Of any length and either sign, so that zeros and extremes come often.
static uint64_t random_word(void)
{
    const unsigned length = random_below(WORD_BITS);
    const uint64_t magnitude = !length ? 0 : random_below(8) ? random_bits(length) : (uint64_t)ones(length);
    return random_below(2) ? magnitude : magnitude ^ WORD_MASK;
}

static Pair random_pair(void)
{
    return (Pair){random_word(), random_word()};
}

static void check_sum(Integer a, Integer b, Integer result, unsigned width)
{
    const Integer sum = number_of(a, width) + number_of(b, width);
    const bool overflows = magnitude_of(sum) > ones(width - 1);
    assert_int_equal(adder_overflows(machine->adder), overflows);
    assert_true(number_of(result, width) == (!overflows ? sum : sum < 0 ? sum + ones(width) : sum - ones(width)));
    assert_int_equal(result == ones(width), a == ones(width) && b == ones(width));
}

TEST(sums_are_exact)
{
    for (int i = 0; i < TRIALS; i++) {
        const Pair a = random_pair(), b = random_pair();
        check_sum(a.high, b.high, perform("AA", OPERAND, a, b).high, WORD_BITS);
        check_sum(a.high, b.high ^ WORD_MASK, perform("ANU", OPERAND, a, b).low, WORD_BITS);
        check_sum(bits_of(a), bits_of(b), bits_of(perform("DA", OPERAND, a, b)), PAIR_BITS);
        check_sum(bits_of(a), bits_of(b) ^ ones(PAIR_BITS), bits_of(perform("DAN", OPERAND, a, b)), PAIR_BITS);
    }
}

TEST(products_and_quotients_are_exact)
{
    int quotients = 0;
    for (int i = 0; i < TRIALS; i++) {
        const Pair a = random_pair(), b = random_pair(), product = perform("MI", OPERAND, a, b);
        const Integer dividend = number_of(bits_of(a), PAIR_BITS), divisor = number_of(b.high, WORD_BITS);
        assert_true(number_of(bits_of(product), PAIR_BITS) == number_of(a.high, WORD_BITS) * divisor);
        assert_int_equal(product.high >> 35, (a.high ^ b.high) >> 35);
        const Pair result = perform("DI", OPERAND, a, b);
        const bool fits = divisor && magnitude_of(dividend / divisor) <= ones(35);
        assert_int_equal(machine->stop, fits ? STOP_NONE : STOP_FAULT);
        assert_true(fits ? number_of(result.high, WORD_BITS) == dividend / divisor &&
                               number_of(result.low, WORD_BITS) == dividend % divisor
                         : bits_of(result) == bits_of(a));
        quotients += fits;
    }
    assert_in_range(quotients, TRIALS / 10, TRIALS - TRIALS / 10);
}

TEST(comparisons_follow_the_numbers)
{
    for (int i = 0; i < TRIALS; i++) {
        const Pair a = random_pair(), b = random_pair();
        const Integer first = number_of(a.high, WORD_BITS), second = number_of(b.high, WORD_BITS);
        perform("TG", OPERAND, a, b);
        assert_int_equal(machine->p - USUAL_I_BANK - 1, second > first || (b.high == 0 && a.high == WORD_MASK));
    }
}

TEST(shifts_move_one_bit_at_a_time)
{
    for (int i = 0; i < TRIALS / 10; i++) {
        const Pair a = random_pair();
        const uint32_t count = random_below(128);
        Integer left = bits_of(a), right = left, algebraic = left, rotated = left;
        for (uint32_t k = 0; k < count; k++) {
            left = left * 2 & ones(PAIR_BITS);
            right /= 2;
            algebraic = algebraic / 2 | (algebraic >> 71 << 71);
            rotated = rotated / 2 | (rotated & 1) << 71;
        }
        assert_true(bits_of(perform("LDSL", count, a, a)) == left);
        assert_true(bits_of(perform("DSL", count, a, a)) == right);
        assert_true(bits_of(perform("DSA", count, a, a)) == algebraic);
        assert_true(bits_of(perform("DSC", count, a, a)) == rotated);
        assert_int_equal(perform("SSA", count, a, a).high, (uint64_t)(algebraic >> WORD_BITS));
    }
}

typedef struct {
    Integer fraction; // signed
    int exponent;
} Exact;

static Pair pack(Exact a, bool is_double)
{
    const Integer magnitude = is_double ? (Integer)(a.exponent + 1024 + 60) << 60 | magnitude_of(a.fraction)
                                        : ((Integer)(a.exponent + 128 + 27) << 27 | magnitude_of(a.fraction)) << 36;
    const Integer bits = a.fraction == 0 ? 0 : a.fraction < 0 ? magnitude ^ ones(PAIR_BITS) : magnitude;
    return (Pair){(uint64_t)(bits >> WORD_BITS), is_double ? (uint64_t)bits & WORD_MASK : 0};
}

// Normalized, and truncated toward zero.
static void check_float(const char *mnemonic, Exact a, Exact b, Exact exact)
{
    const bool is_double = *mnemonic == 'D';
    const unsigned bits = is_double ? 60 : 27;
    for (; magnitude_of(exact.fraction) > ones(bits); exact.exponent++)
        exact.fraction /= 2;
    for (; exact.fraction && magnitude_of(exact.fraction) <= ones(bits - 1); exact.exponent--)
        exact.fraction *= 2;
    const Pair result = perform(mnemonic, OPERAND, pack(a, is_double), pack(b, is_double));
    assert_int_equal(result.high, pack(exact, is_double).high);
    assert_true(!is_double || result.low == pack(exact, true).low);
}

static Exact random_float(unsigned bits)
{
    const Integer magnitude = (Integer)1 << (bits - 1) | random_bits(bits - 1);
    return (Exact){random_below(2) ? magnitude : -magnitude, (int)random_below(40) - 20 - (int)bits};
}

TEST(floating_point_truncates)
{
    for (int i = 0; i < TRIALS; i++) {
        const unsigned bits = i % 2 ? 60 : 27;
        const Exact a = random_float(bits), b = random_float(bits);
        const int larger = a.exponent > b.exponent ? a.exponent : b.exponent;
        const Integer first = a.fraction / ((Integer)1 << (larger - a.exponent));
        const Integer second = b.fraction / ((Integer)1 << (larger - b.exponent));
        check_float(i % 2 ? "DFA" : "FA", a, b, (Exact){first + second, larger});
        check_float(i % 2 ? "DFAN" : "FAN", a, b, (Exact){first - second, larger});
        check_float(i % 2 ? "DFM" : "FM", a, b, (Exact){a.fraction * b.fraction, a.exponent + b.exponent});
        check_float(i % 2 ? "DFD" : "FD", a, b,
                    (Exact){a.fraction * ((Integer)1 << 64) / b.fraction, a.exponent - b.exponent - 64});
    }
}

// Whatever the word, the step ends, and leaves only words of 36 bits.
TEST(any_word_is_harmless)
{
    int faults = 0;
    for (int i = 0; i < 10 * TRIALS; i++) {
        machine->storage[USUAL_I_BANK] = (random_bits(WORD_BITS) & ~UINT64_C(0177700)) | (i % 2 ? OPERAND : 0);
        machine->registers[random_below(FIRST_A_REGISTER + REGISTERS_OF_A_KIND)] = random_word();
        machine->registers[FIRST_R_REGISTER + 1] = random_below(4);
        machine->p = USUAL_I_BANK;
        machine->stop = STOP_NONE;
        faults += machine_run(machine, 1) == STOP_FAULT;
        for (unsigned address = 0; address < CONTROL_REGISTERS; address++)
            assert_true(machine->registers[address] <= ABSENT);
    }
    assert_in_range(faults, TRIALS, 9 * TRIALS);
    machine_free(machine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sums_are_exact),
        cmocka_unit_test(products_and_quotients_are_exact),
        cmocka_unit_test(comparisons_follow_the_numbers),
        cmocka_unit_test(shifts_move_one_bit_at_a_time),
        cmocka_unit_test(floating_point_truncates),
        cmocka_unit_test(any_word_is_harmless),
    };
    return cmocka_run_group_tests(tests, start, NULL) != 0;
}
