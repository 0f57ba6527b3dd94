// Conditional assembly.
#include "lang/macro32/assembler.h"

// Each test is followed by its opposite.
#define TESTS                                                                                                          \
    "EQUAL|EQ NOT_EQUAL|NE GREATER|GT LESS_EQUAL|LE LESS_THAN|LT GREATER_EQUAL|GE DEFINED|DF NOT_DEFINED|NDF BLANK|B " \
    "NOT_BLANK|NB IDENTICAL|IDN DIFFERENT|DIF"

typedef enum { TEST_ZERO, TEST_POSITIVE, TEST_NEGATIVE, TEST_DEFINED, TEST_BLANK, TEST_IDENTICAL } Test;

// Names may be joined by & and !.
static bool are_defined(Assembler *as, bool is_negated)
{
    bool holds = false;
    for (char joint = '!'; joint; joint = (char)(m32_peek(as) == '&' || *as->at == '!' ? *as->at++ : 0)) {
        const Symbol *name = m32_require_name(as, "a symbol");
        const bool is_so = (name && name->defined == as->pass) != is_negated;
        holds = joint == '&' ? holds && is_so : holds || is_so;
    }
    return holds;
}

static bool is_blank(Assembler *as)
{
    bool is_delimited;
    const Bytes text = m32_argument(as, &is_delimited);
    return strspn(text.data, " \t") >= text.size;
}

static bool are_identical(Assembler *as)
{
    bool is_delimited[2];
    const Bytes first = m32_argument(as, &is_delimited[0]);
    m32_take(as, ',');
    const Bytes second = m32_argument(as, &is_delimited[1]);
    for (size_t i = 0; first.size == second.size && i < first.size; i++)
        if ((is_delimited[0] ? first.data[i] : text_upper(first.data[i])) !=
            (is_delimited[1] ? second.data[i] : text_upper(second.data[i])))
            return false;
    return first.size == second.size;
}

static bool read_condition(Assembler *as)
{
    const int position = m32_keyword(as, TESTS, "a condition, such as EQ, DF or NB");
    const Test test = (Test)(position / 2);
    const bool is_negated = position % 2;
    if (position < 0)
        return false;
    as->at += *as->at == ',';
    if (test >= TEST_BLANK)
        return (test == TEST_BLANK ? is_blank(as) : are_identical(as)) != is_negated;
    m32_take(as, ',');
    if (test == TEST_DEFINED)
        return are_defined(as, is_negated);
    as->takes_offsets = true;
    const int32_t number = m32_known_number(as, "the value that a condition tests");
    as->takes_offsets = false;
    const bool results[] = {[TEST_ZERO] = number == 0, [TEST_POSITIVE] = (number > 0), [TEST_NEGATIVE] = (number < 0)};
    return results[test] != is_negated;
}

// A fault at the end of the source is reported at the line of the main source.
static void perform_if(Assembler *as, int detail)
{
    const bool is_skipping = as->modes.is_skipping;
    Trail trail = m32_trail(as, as->operation);
    (void)detail;
    while (trail.outer)
        trail = *trail.outer;
    trail.site.line = *source_line(&as->unit->sources, line_place(&trail.site.line));
    const Condition condition = {!is_skipping && read_condition(as), is_skipping, trail.site};
    VECTOR_PUSH(as->pool, as->conditions, condition);
    as->modes.is_skipping = !condition.holds;
    as->at += is_skipping ? strlen(as->at) : 0;
}

typedef enum { PART_FALSE, PART_TRUE, PART_BOTH, PART_END } Part;

static void perform_part(Assembler *as, int part)
{
    if (as->conditions.count == 0) {
        m32_fault(as, FLAG_LEVEL, "expected an open .IF before this, but there is none");
        return;
    }
    const Condition *condition = &VECTOR_LAST(as->conditions);
    as->modes.is_skipping = condition->is_outer_skipped || (part < PART_BOTH && condition->holds != part);
    as->conditions.count -= part == PART_END;
    as->at += strlen(as->at);
}

static void perform_immediate_if(Assembler *as, int detail)
{
    enum { MOST_NESTED = 1000 };
    const bool holds = read_condition(as);
    (void)detail;
    m32_take(as, ',');
    if (holds && as->depth > MOST_NESTED)
        m32_expected(as, "a statement that is nested less deeply");
    as->depth++;
    if (holds && !as->has_error)
        m32_statement(as);
    as->depth--;
    as->at += strlen(as->at);
}

const Directive m32_condition_directives[] = {
    {".IF", perform_if, 0, ROLE_IF},
    {".IF_FALSE .IFF", perform_part, PART_FALSE, ROLE_PART},
    {".IF_TRUE .IFT", perform_part, PART_TRUE, ROLE_PART},
    {".IF_TRUE_FALSE .IFTF", perform_part, PART_BOTH, ROLE_PART},
    {".ENDC", perform_part, PART_END, ROLE_PART},
    {".IIF", perform_immediate_if, 0, ROLE_NONE},
    {NULL, NULL, 0, ROLE_NONE},
};
