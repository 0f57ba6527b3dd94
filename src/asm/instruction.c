// The 1100's instructions, and $EQUF (section 2).
#include "asm/advice.h"
#include "asm/generate.h"
#include "machine/instructions.h"

enum { OPERAND_A, OPERAND_U, OPERAND_X, OPERAND_J, OPERAND_MNEMONIC_J, OPERANDS };

// An operand that is left out is 0. One with the form I$ counts as 0 too, and is ORed into the word afterwards.
typedef struct {
    Value values[OPERANDS];
    Span spans[OPERANDS];
    unsigned formed; // a bit for each of those
} Subfields;

static ALWAYS_INLINE void read_subfield(Assembler *as, Subfields *subfields, unsigned index, const Expr *expr,
                                        Span otherwise)
{
    const Value value = expr ? eval_parameter(&as->ev, expr) : value_integer(0);
    subfields->values[index] = value;
    subfields->spans[index] = expr ? expr->span : otherwise;
    if (binary_form(value) == as->ev.instruction_form)
        subfields->formed |= 1U << index;
}

static ALWAYS_INLINE void read_subfields(Assembler *as, Subfields *subfields, unsigned first, const Expr *expr,
                                         Span otherwise)
{
    for (unsigned index = first; index <= OPERAND_J; index++) {
        read_subfield(as, subfields, index, expr, otherwise);
        expr = expr ? expr->next : NULL;
    }
    if (expr)
        eval_flag(&as->ev, FLAG_IMPROBABLE, expr->span, "the operands are %su,x,j, so this subfield is ignored",
                  first == OPERAND_A ? "a," : "");
}

// False if the operand is no plain number; that has been flagged, unless it is merged.
static OUT_OF_LINE bool read_number(Assembler *as, const Subfields *subfields, unsigned index, const char *what,
                                    int64_t *number)
{
    Evaluator *ev = &as->ev;
    const Span span = subfields->spans[index];
    eval_focus(ev, subfields->values[index]);
    if (subfields->formed >> index & 1)
        return false;
    const Value value = convert_to_binary(ev, subfields->values[index], span);
    const Name *symbol = value.kind == VALUE_BINARY && value.binary->count ? value.binary->items->symbol : NULL;
    if (symbol)
        eval_flag(ev, FLAG_RELOCATION, span, "expected an absolute value for %s, but %s is not defined%s", what,
                  name_text(symbol),
                  !ev->pass.reports ? ""
                  : index >= OPERAND_J && strlen(name_text(symbol)) <= 3
                      ? "; AXR$ defines the names of the partial words"
                      : advice_on_name(as, symbol, false));
    *number = int73_clamp(convert_to_number(ev, value, span, what));
    return !binary_is_relocatable(value);
}

static OUT_OF_LINE uint64_t read_other_designator(Assembler *as, const Subfields *subfields, unsigned index)
{
    const char *what = index == OPERAND_X ? "the index register" : "the j-field";
    int64_t number;
    if (!read_number(as, subfields, index, what, &number))
        return 0;
    return (uint64_t)convert_to_range(&as->ev, value_integer(number), subfields->spans[index], what, (Range){0, 15});
}

// The four bits of x or j.
static ALWAYS_INLINE uint64_t read_designator(Assembler *as, const Subfields *subfields, unsigned index)
{
    const Value value = subfields->values[index];
    return value.kind == VALUE_INTEGER && (uint64_t)value.number < 16 ? (uint64_t)value.number
                                                                      : read_other_designator(as, subfields, index);
}

// The f and a fields; for JGD, j too.
static uint64_t function_and_register(Assembler *as, const Instruction *instruction, const Subfields *subfields)
{
    static const char *const wanted[] = {
        [A_ARITHMETIC] = "an A register (12 to 27)",
        [A_INDEX] = "an X register (0 to 15)",
        [A_SPECIAL] = "an R register (64 to 79)",
        [A_GENERAL] = "a register (0 to 127)",
        [A_NUMBER] = "a number from 0 to 15",
        [A_OPTIONAL] = "a number below 12 or an A register",
        [A_GENERIC] = "an X register, an A register or, for L and S, an R register",
    };
    if (instruction_has_fixed_a(instruction))
        return instruction_fixed_code(instruction);
    int64_t address = subfields->values[OPERAND_A].number;
    if (subfields->values[OPERAND_A].kind == VALUE_INTEGER ||
        read_number(as, subfields, OPERAND_A, "the a-field", &address)) {
        const uint64_t code = instruction_register_code(instruction, address);
        if (code)
            return code;
        eval_focus(&as->ev, subfields->values[OPERAND_A]);
        eval_flag(&as->ev, FLAG_TRUNCATION, subfields->spans[OPERAND_A], "%s expects %s, but found %lld",
                  instruction->mnemonic, wanted[instruction->a], (long long)address);
    }
    return (uint64_t)instruction->f << F_SHIFT;
}

// The x, h and i fields.
static ALWAYS_INLINE uint64_t index_and_flags(Assembler *as, const Subfields *subfields)
{
    return read_designator(as, subfields, OPERAND_X) << X_SHIFT |
           (uint64_t)(subfields->values[OPERAND_X].marks & MARK_FLAG) << H_SHIFT |
           (uint64_t)(subfields->values[OPERAND_U].marks & MARK_FLAG) << I_SHIFT;
}

static uint64_t formed_bits(const Subfields *subfields)
{
    uint64_t bits = 0;
    for (unsigned index = 0; subfields->formed >> index; index++)
        if (subfields->formed >> index & 1)
            bits |= int73_encode(binary_absolute(subfields->values[index]), WORD_BITS, CODING_ONES).low;
    return bits;
}

static ALWAYS_INLINE void put_address(Assembler *as, Datum *datum, const Subfields *subfields, uint8_t width)
{
    if (!(subfields->formed >> OPERAND_U & 1))
        datum_put(as, datum, subfields->values[OPERAND_U], (Slot){0, width, false, "u-field"},
                  subfields->spans[OPERAND_U]);
    for (unsigned index = 0; subfields->formed >> index; index++)
        if (subfields->formed >> index & 1)
            datum_merge(as, datum, subfields->values[index], subfields->spans[index]);
}

void generate_instruction(Assembler *as, const Instruction *instruction, const Statement *statement,
                          const Expr *operands)
{
    const uint64_t j_mask = UINT64_C(017) << J_SHIFT, flags = UINT64_C(3) << I_SHIFT;
    const Expr *mnemonic = statement->operation.first;
    Subfields subfields;
    subfields.formed = 0;
    read_subfield(as, &subfields, OPERAND_MNEMONIC_J, mnemonic->next, mnemonic->span);
    if (statement->operation.count > 2)
        eval_flag(&as->ev, FLAG_IMPROBABLE, mnemonic->next->next->span,
                  "only j may follow the mnemonic, so this subfield is ignored");
    read_subfields(as, &subfields, instruction_has_fixed_a(instruction) ? OPERAND_U : OPERAND_A, operands,
                   mnemonic->span);

    const uint64_t code = function_and_register(as, instruction, &subfields) | instruction_j_code(instruction);
    const uint64_t first_j = read_designator(as, &subfields, OPERAND_MNEMONIC_J),
                   last_j = read_designator(as, &subfields, OPERAND_J);
    if (first_j && last_j && first_j != last_j)
        eval_flag(&as->ev, FLAG_IMPROBABLE, subfields.spans[OPERAND_J],
                  "j is given twice, as 0%o and 0%o; the two are ORed", (unsigned)first_j, (unsigned)last_j);
    Datum datum = datum_of_form(as, as->ev.instruction_form);
    datum.bits.low = (first_j | last_j) << J_SHIFT | index_and_flags(as, &subfields);
    const uint64_t given = datum.bits.low | formed_bits(&subfields);
    datum.bits.low |= code;
    put_address(as, &datum, &subfields,
                instruction_is_immediate(instruction, given) && !(given & flags) ? IMMEDIATE_BITS : U_BITS);
    if (instruction->j != J_PARTIAL && given & j_mask) {
        eval_flag(&as->ev, FLAG_IMPROBABLE, statement->operation.span,
                  "%s has no partial-word designator, so j = 0%o is ignored", instruction->mnemonic,
                  (unsigned)((given & j_mask) >> J_SHIFT));
        datum.bits.low = (datum.bits.low & ~j_mask) | (code & j_mask);
    }
    generate_datum(as, &datum, mnemonic->span);
}

Value generate_field_value(Assembler *as, const Expr *operands)
{
    Subfields subfields;
    subfields.formed = 0;
    read_subfields(as, &subfields, OPERAND_U, operands, as->active->statement->operation.span);
    unsigned taint = 0;
    for (unsigned index = OPERAND_U; index <= OPERAND_J; index++)
        taint |= subfields.values[index].marks & MARKS_TAINT;
    Datum datum = datum_new(as, as->ev.instruction_form, 1);
    datum.bits.low = read_designator(as, &subfields, OPERAND_J) << J_SHIFT;
    datum.bits.low |= index_and_flags(as, &subfields);
    put_address(as, &datum, &subfields, U_BITS);
    const Value value = datum_value(as, &datum);
    as->ev.items.count = datum.first_item;
    return value_marked(value, taint | (as->ev.taint & MARK_FAULTY));
}
