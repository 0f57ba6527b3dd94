// 73-bit arithmetic against the compiler's 128-bit integers, and floating point against exact fractions.
#include "support/support.h"

__extension__ typedef __int128 Exact;

enum { ROUNDS = 20000 };
#define LIMIT ((Exact)1 << INT73_BITS)

static Exact exact_of(Int73 a)
{
    const Exact magnitude = (Exact)a.high << 64 | a.low;
    return a.negative ? -magnitude : magnitude;
}

// Of any length, so that the edges of the limbs are met often.
static Int73 random_number(unsigned most_bits)
{
    const Wide bits = random_below(8) ? (Wide){random_bits(64), random_bits(64)} : wide_not(wide_of(0));
    return int73_make(wide_and(bits, wide_mask(random_below(most_bits + 1))), random_below(2));
}

static void check_result(Int73 result, bool overflow, Exact wanted)
{
    assert_int_equal(overflow, wanted >= LIMIT || wanted <= -LIMIT);
    assert_true(overflow || exact_of(result) == wanted);
}

TEST(sums_and_order)
{
    for (int i = 0; i < ROUNDS; i++) {
        const Int73 a = random_number(72), b = random_number(72);
        bool overflow = false;
        const Int73 sum = int73_add(a, b, &overflow);
        check_result(sum, overflow, exact_of(a) + exact_of(b));
        if (!overflow && int73_is_zero(sum))
            assert_int_equal(sum.negative, a.negative && b.negative);
        assert_int_equal(int73_compare(a, b) > 0, exact_of(a) > exact_of(b));
        assert_int_equal(int73_compare(a, b) < 0, exact_of(a) < exact_of(b));
    }
}

TEST(products_and_quotients)
{
    for (int i = 0; i < ROUNDS; i++) {
        const Int73 a = random_number(72), b = random_number(72);
        bool overflow = false;
        const Int73 product = int73_multiply(a, b, &overflow);
        Exact wanted;
        if (__builtin_mul_overflow(exact_of(a), exact_of(b), &wanted))
            wanted = LIMIT;
        check_result(product, overflow, wanted);
        Int73 remainder;
        if (int73_is_zero(b))
            continue;
        assert_true(exact_of(int73_divide(a, b, &remainder)) == exact_of(a) / exact_of(b));
        assert_true(exact_of(remainder) == exact_of(a) % exact_of(b));
    }
}

TEST(shifts)
{
    for (int i = 0; i < ROUNDS; i++) {
        const Int73 a = random_number(72);
        const int count = (int)random_below(150) - 100;
        bool overflow = false;
        const Int73 result = int73_shift(a, count, &overflow);
        check_result(result, overflow,
                     count < 0 ? exact_of(a) / ((Exact)1 << -count) : exact_of(a) * ((Exact)1 << count));
    }
}

// A negative number in ones' complement has the bits of one less in two's complement.
static Exact bits_of(Int73 a)
{
    return exact_of(a) - a.negative;
}

TEST(logical_operators)
{
    for (int i = 0; i < ROUNDS; i++) {
        const Int73 a = random_number(72), b = random_number(72);
        assert_true(bits_of(int73_and(a, b)) == (bits_of(a) & bits_of(b)));
        assert_true(bits_of(int73_or(a, b)) == (bits_of(a) | bits_of(b)));
        assert_true(bits_of(int73_xor(a, b)) == (bits_of(a) ^ bits_of(b)));
    }
}

TEST(fields)
{
    for (int i = 0; i < ROUNDS; i++) {
        const Int73 a = random_number(40);
        const unsigned width = 1 + random_below(40);
        const Exact n = exact_of(a), size = (Exact)1 << width;
        assert_int_equal(int73_fits(a, width, CODING_ONES), n > -size && n < size);
        assert_int_equal(int73_fits(a, width, CODING_TWOS), n >= -size / 2 && n < size);
        assert_int_equal(int73_fits(a, width, CODING_SIGNED), n > -size / 2 && n < size / 2);
        assert_int_equal(int73_fits(a, width, CODING_TWOS | CODING_SIGNED), n >= -size / 2 && n < size / 2);
        assert_true(int73_encode(a, width, CODING_ONES).low == (bits_of(a) & (size - 1)));
        assert_true(int73_encode(a, width, CODING_TWOS).low == (n & (size - 1)));
    }
}

TEST(digits)
{
    const Int73 largest = int73_make(wide_mask(INT73_BITS), true);
    assert_string_equal(int73_digits(largest, 10).text, "-4722366482869645213695");
    assert_string_equal(int73_digits(largest, 16).text, "-0FFFFFFFFFFFFFFFFFF");
    assert_string_equal(int73_digits(int73_of(8), 8).text, "010");
    assert_string_equal(int73_digits(int73_of(0), 10).text, "0");
}

// The word or double word nearest to a positive fraction, by long division.
static Exact nearest(Exact numerator, Exact denominator, bool is_double)
{
    const int width = is_double ? 60 : 27;
    int exponent = is_double ? 1024 : 128;
    for (; numerator >= denominator; exponent++)
        denominator *= 2;
    for (; 2 * numerator < denominator; exponent--)
        numerator *= 2;
    Exact fraction = 0;
    for (int bit = 0; bit <= width; bit++) {
        fraction = 2 * fraction + 2 * numerator / denominator;
        numerator = 2 * numerator % denominator;
    }
    fraction = (fraction + 1) / 2;
    return fraction >> width ? (Exact)(exponent + 1) << width | fraction / 2 : (Exact)exponent << width | fraction;
}

static void check_real(Real real, Exact numerator, Exact denominator)
{
    for (int is_double = 0; is_double <= 1; is_double++) {
        Int73 packed;
        assert_true(real_pack(real, is_double, false, &packed));
        const Exact magnitude = numerator ? nearest(numerator < 0 ? -numerator : numerator, denominator, is_double) : 0;
        assert_true(exact_of(packed) == (numerator < 0 ? -magnitude : magnitude));
    }
}

TEST(floating_point)
{
    for (int i = 0; i < ROUNDS; i++) {
        const Int73 a = random_number(50), b = random_number(50);
        const Real x = real_of(int73_magnitude(a), a.negative), y = real_of(int73_magnitude(b), b.negative);
        const int power = (int)random_below(21);
        Exact ten = 1;
        for (int k = 0; k < power; k++)
            ten *= 10;
        check_real(real_add(x, y), exact_of(a) + exact_of(b), 1);
        check_real(real_multiply(x, y), exact_of(a) * exact_of(b), 1);
        check_real(real_scale(x, 10, power), exact_of(a) * ten, 1);
        check_real(real_scale(x, 10, -power), exact_of(a), ten);
        check_real(real_scale(x, 2, -power), exact_of(a), (Exact)1 << power);
        if (!int73_is_zero(b))
            check_real(real_divide(x, y), b.negative ? -exact_of(a) : exact_of(a), b.low);
        assert_int_equal(real_compare(x, y) < 0, exact_of(a) < exact_of(b));
    }
}

// Against an array that has a place for every selector.
TEST(nodes_keep_their_order)
{
    enum { SELECTORS = 300 };
    Heap heap = {.pool = &scratch};
    Node *node = node_new(&heap, 0, 0);
    int64_t model[SELECTORS] = {0};
    for (int64_t i = 1; i < ROUNDS / 4; i++) {
        const unsigned selector = i < 50 ? (unsigned)i : random_below(SELECTORS);
        model[selector] = i < 50 || random_below(3) ? i : 0;
        if (model[selector])
            node_set(&scratch, node, int73_of(selector), value_integer(i));
        else
            node_delete(&scratch, node, int73_of(selector));
        uint32_t ordinal = 0;
        for (int64_t k = 0; k < SELECTORS; k++) {
            const Value *found = node_find(node, int73_of(k));
            assert_int_equal(found ? found->number : 0, model[k]);
            assert_int_equal(node_ordinal_of(node, int73_of(k)), model[k] ? ++ordinal : 0);
            assert_true(!model[k] || exact_of(node_selector_at(node, ordinal)) == k);
        }
        assert_int_equal(node->count, ordinal);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sums_and_order), cmocka_unit_test(products_and_quotients),
        cmocka_unit_test(shifts),         cmocka_unit_test(logical_operators),
        cmocka_unit_test(fields),         cmocka_unit_test(digits),
        cmocka_unit_test(floating_point), cmocka_unit_test(nodes_keep_their_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
