// Encodes instructions.
#include "lang/masm/words/instruction.h"

#include "lang/masm/report/advice.h"
#include "lang/masm/words/datum.h"

static bool is_merged(const Emitter *emitter, const Operand *operand)
{
    return operand->value.kind == VALUE_BINARY && operand->value.binary->form == emitter->ev->instruction_form;
}

// False if the operand is no plain number; that has been flagged, unless it is merged.
static bool read_number(Emitter *emitter, const Operand *operands, OperandPlace place, const char *what,
                        int64_t *number)
{
    Evaluator *ev = emitter->ev;
    const Operand *operand = &operands[place];
    eval_focus(ev, operand->value);
    if (is_merged(emitter, operand))
        return false;
    const Value value = convert_to_binary(ev, operand->value, operand->span);
    const Name *symbol = value.kind == VALUE_BINARY && value.binary->count ? value.binary->items->symbol : NULL;
    if (symbol && ev->pass.reports)
        eval_flag(ev, FLAG_RELOCATION, operand->span, "expected an absolute value for %s, but %s is not defined%s",
                  what, name_text(symbol),
                  place >= OPERAND_J && strlen(name_text(symbol)) <= 3
                      ? advice_on_register(emitter->report, "partial words")
                      : advice_on_name(emitter->report, symbol, false));
    *number = int73_clamp(convert_to_number(ev, value, operand->span, what));
    return !binary_is_relocatable(value);
}

static uint64_t read_other_designator(Emitter *emitter, const Operand *operands, OperandPlace place)
{
    const char *what = place == OPERAND_X ? "the index register" : "the j-field";
    int64_t number;
    if (!read_number(emitter, operands, place, what, &number))
        return 0;
    return (uint64_t)convert_to_range(emitter->ev, value_integer(number), operands[place].span, what, (Range){0, 15});
}

// The four bits of x or j.
static inline uint64_t read_designator(Emitter *emitter, const Operand *operands, OperandPlace place)
{
    const Value *value = &operands[place].value;
    return value->kind == VALUE_INTEGER && (uint64_t)value->number < 16
               ? (uint64_t)value->number
               : read_other_designator(emitter, operands, place);
}

static uint64_t read_other_register(Emitter *emitter, const Instruction *instruction, const Operand *operands)
{
    static const char *const wanted[] = {
        [A_ARITHMETIC] = "an A register (12 to 27)",
        [A_INDEX] = "an X register (0 to 15)",
        [A_SPECIAL] = "an R register (64 to 79)",
        [A_GENERAL] = "a register (0 to 127)",
        [A_NUMBER] = "a number from 0 to 15",
        [A_OPTIONAL] = "a number below 16 or an A register",
        [A_GENERIC] = "an X register, an A register or, for L and S, an R register",
    };
    int64_t address;
    if (read_number(emitter, operands, OPERAND_A, "the a-field", &address)) {
        const uint64_t code = instruction_register_code(instruction, address);
        if (code)
            return code;
        eval_focus(emitter->ev, operands[OPERAND_A].value);
        eval_flag(emitter->ev, FLAG_TRUNCATION, operands[OPERAND_A].span, "%s expects %s, but found %lld",
                  instruction->mnemonic, wanted[instruction->a < A_GENERIC ? instruction->a : A_GENERIC],
                  (long long)address);
    }
    return (uint64_t)instruction->f << F_SHIFT;
}

// The f and a fields; for JGD, j too.
static uint64_t function_and_register(Emitter *emitter, const Instruction *instruction, const Operand *operands)
{
    if (instruction_has_fixed_a(instruction))
        return instruction_fixed_code(instruction);
    const Value *a = &operands[OPERAND_A].value;
    const uint64_t code = a->kind == VALUE_INTEGER ? instruction_register_code(instruction, a->number) : 0;
    return code ? code : read_other_register(emitter, instruction, operands);
}

// The x, h and i fields.
static inline uint64_t index_and_flags(Emitter *emitter, const Operand *operands)
{
    return read_designator(emitter, operands, OPERAND_X) << X_SHIFT |
           (uint64_t)(operands[OPERAND_X].value.marks & MARK_FLAG) << H_SHIFT |
           (uint64_t)(operands[OPERAND_U].value.marks & MARK_FLAG) << I_SHIFT;
}

// A bit for each operand that has the form I$.
static inline unsigned find_mergers(const Emitter *emitter, const Operand *operands)
{
    return (unsigned)is_merged(emitter, &operands[OPERAND_A]) << OPERAND_A |
           (unsigned)is_merged(emitter, &operands[OPERAND_U]) << OPERAND_U |
           (unsigned)is_merged(emitter, &operands[OPERAND_X]) << OPERAND_X |
           (unsigned)is_merged(emitter, &operands[OPERAND_J]) << OPERAND_J |
           (unsigned)is_merged(emitter, &operands[OPERAND_MNEMONIC_J]) << OPERAND_MNEMONIC_J;
}

static inline uint64_t merged_bits(const Operand *operand, unsigned mergers)
{
    uint64_t bits = 0;
    for (; mergers; mergers >>= 1, operand++)
        if (mergers & 1)
            bits |= int73_encode_low(binary_absolute(operand->value), CODING_ONES);
    return bits & WORD_MASK;
}

// Two different values for j, or for x, make a third that was meant by neither.
static void check_mergers(Emitter *emitter, const Operand *operands, unsigned mergers, uint64_t written)
{
    static const struct {
        char name;
        uint8_t shift;
    } fields[] = {{'j', J_SHIFT}, {'x', X_SHIFT}};
    for (const Operand *operand = operands; mergers; mergers >>= 1, operand++) {
        const uint64_t bits = merged_bits(operand, mergers & 1);
        for (size_t i = 0; i < COUNT_OF(fields) && written; i++) {
            const unsigned own = written >> fields[i].shift & 017, merged = bits >> fields[i].shift & 017;
            if (own && merged && own != merged)
                eval_flag(
                    emitter->ev, FLAG_IMPROBABLE, operand->span,
                    "%c is given twice, as 0%o and in this $EQUF value as 0%o; the two are ORed, so leave one out",
                    fields[i].name, own, merged);
        }
        written |= bits;
    }
}

// Whether the word's j is U or XU, and it has no index and no star.
static inline bool takes_immediate(uint64_t word)
{
    return (word >> J_SHIFT & 017) >= J_IMMEDIATE && !(word >> I_SHIFT & 077);
}

static inline void put_address(Emitter *emitter, Datum *datum, const Operand *operands, uint8_t width, unsigned mergers)
{
    if (!(mergers >> OPERAND_U & 1))
        datum_put(emitter, datum, operands[OPERAND_U].value, (Slot){0, width, false, "u-field"},
                  operands[OPERAND_U].span);
    for (const Operand *operand = operands; mergers; mergers >>= 1, operand++)
        if (mergers & 1)
            datum_merge(emitter, datum, operand->value, operand->span);
}

// All of an instruction but its u-field.
typedef struct {
    uint64_t code;    // from the mnemonic and a
    uint64_t written; // j, x, h and i
} Designation;

static Designation read_designation(Emitter *emitter, const Instruction *instruction, const Operand *operands)
{
    const uint64_t code = function_and_register(emitter, instruction, operands) | instruction_j_code(instruction);
    const uint64_t first_j = read_designator(emitter, operands, OPERAND_MNEMONIC_J),
                   last_j = read_designator(emitter, operands, OPERAND_J);
    if (last_j && first_j && first_j != last_j)
        eval_flag(emitter->ev, FLAG_IMPROBABLE, operands[OPERAND_J].span,
                  "j is given twice, as 0%o and 0%o; the two are ORed", (unsigned)first_j, (unsigned)last_j);
    return (Designation){code, (first_j | last_j) << J_SHIFT | index_and_flags(emitter, operands)};
}

static uint64_t read_base(Emitter *emitter, const Operand *base)
{
    eval_focus(emitter->ev, base->value);
    return (uint64_t)convert_to_range(emitter->ev, base->value, base->span, "the base register",
                                      (Range){0, BASE_REGISTERS - 1})
           << B_SHIFT;
}

// One who writes such a number in octal, or with a shift, knows its bits.
static void check_slips(Emitter *emitter, const Instruction *instruction, uint64_t word, const Operand *u)
{
    const int64_t number = u->value.kind == VALUE_INTEGER ? u->value.number : 0;
    const char *const text = emitter->job->active->statement->text + u->span.start;
    const bool is_shift = instruction->f == SHIFTS, is_store = instruction->f <= LAST_STORE;
    if (!instruction_is_suspect(word, number < 0 && is_shift ? LONGEST_SHIFT + 1 : number < 0 ? 0 : (uint64_t)number))
        return;
    if (is_store)
        eval_flag(emitter->ev, FLAG_IMPROBABLE, u->span,
                  "%s with U or XU stores nothing; leave the j out to store at this address", instruction->mnemonic);
    else if (is_shift)
        eval_flag(emitter->ev, FLAG_IMPROBABLE, u->span,
                  "a shift takes only seven bits of its count, so this one shifts by %u; a count is 0 to 127",
                  (unsigned)((number < 0 ? number - 1 : number) & LONGEST_SHIFT));
    else if (*text != '0' && number >> IMMEDIATE_BITS == 0 && !memchr(text, '/', span_length(u->span)))
        eval_flag(emitter->ev, FLAG_IMPROBABLE, u->span,
                  "XU extends bit 17, so this will load as %lld; write U for a number above 131071",
                  (long long)number - (2 * IMMEDIATE_SIGN - 1));
}

// `base` is NULL unless the instruction has the fields of extended mode.
static inline void encode(Emitter *emitter, const Instruction *instruction, const Operand operands[static OPERANDS],
                          const Operand *base, const Field *operation)
{
    const uint64_t j_mask = UINT64_C(017) << J_SHIFT;
    const Designation designation = read_designation(emitter, instruction, operands);
    const unsigned mergers = find_mergers(emitter, operands);
    const uint64_t given = designation.written | merged_bits(operands, mergers);
    if (mergers && (designation.written || mergers & (mergers - 1)))
        check_mergers(emitter, operands, mergers, designation.written);
    Datum datum = datum_of_form(emitter, emitter->ev->instruction_form);
    datum.bits.low = designation.written | designation.code;
    const bool is_based = base && (instruction->j != J_PARTIAL || (given & j_mask) >> J_SHIFT < J_IMMEDIATE);
    if (base)
        datum.bits.low |= read_base(emitter, base);
    put_address(emitter, &datum, operands, is_based ? B_SHIFT : instruction_address_width(instruction, given), mergers);
    if (!base && emitter->ev->pass.reports)
        check_slips(emitter, instruction, given | designation.code, &operands[OPERAND_U]);
    if (given & j_mask && instruction->j != J_PARTIAL) {
        eval_flag(emitter->ev, FLAG_IMPROBABLE, operation->span,
                  "%s has no partial-word designator, so j = 0%o is ignored", instruction->mnemonic,
                  (unsigned)((given & j_mask) >> J_SHIFT));
        datum.bits.low = (datum.bits.low & ~j_mask) | (designation.code & j_mask);
    }
    counters_generate(emitter, &datum, operation->first->span);
}

// For operands that were read as a,u,x, and are u,x,j.
static void leave_out_a(Operand operands[static OPERANDS], int64_t a)
{
    memmove(&operands[OPERAND_U], &operands[OPERAND_A], (OPERAND_J - OPERAND_A) * sizeof *operands);
    operands[OPERAND_A].value = value_integer(a);
}

// BM and BMT use no A register, and need not name one.
static inline void admit_byte_move(const Instruction *instruction, Operand operands[static OPERANDS])
{
    const Value *a = &operands[OPERAND_A].value;
    if (instruction->f == 033 && instruction->j <= 1 &&
        !(a->kind == VALUE_INTEGER && instruction_register_code(instruction, a->number)))
        leave_out_a(operands, FIRST_A_REGISTER);
}

void instruction_generate_any(Emitter *emitter, const Instruction *instruction, Operand operands[static OPERANDS],
                              const Field *operation)
{
    admit_byte_move(instruction, operands);
    encode(emitter, instruction, operands, NULL, operation);
}

void instruction_generate_in_mode(Emitter *emitter, const Instruction *instruction, Operand operands[static OPERANDS],
                                  const Field *operation)
{
    const bool is_extended = emitter->ev->modes.is_extended;
    const Instruction *own = instruction_for_mode(instruction, is_extended);
    if (!own) {
        eval_flag(emitter->ev, FLAG_OPERATION, operation->first->span, "%s is no instruction of %s mode",
                  instruction->mnemonic, is_extended ? "extended" : "basic");
        counters_gap(emitter, 1, operation->first->span);
        return;
    }
    // NOP has lost its a-field, so its operands were read one place early.
    if (instruction_has_fixed_a(own) && !instruction_has_fixed_a(instruction))
        leave_out_a(operands, 0);
    admit_byte_move(own, operands);
    const Operand base = operands[OPERAND_J];
    const bool is_based = is_extended && !instruction_is_unbased(own);
    if (is_based)
        operands[OPERAND_J].value = value_integer(0);
    encode(emitter, own, operands, is_based ? &base : NULL, operation);
}

Value instruction_field_value(Emitter *emitter, const Operand operands[static OPERANDS], const Operand *base)
{
    unsigned taint = 0;
    for (OperandPlace place = OPERAND_U; place <= OPERAND_J; place++)
        taint |= operands[place].value.marks & MARKS_TAINT;
    Datum datum = datum_new(emitter, emitter->ev->instruction_form, 1);
    datum.bits.low = read_designator(emitter, operands, OPERAND_J) << J_SHIFT;
    datum.bits.low |= index_and_flags(emitter, operands);
    const unsigned mergers = find_mergers(emitter, operands);
    const Value *u = &operands[OPERAND_U].value;
    check_mergers(emitter, operands, mergers, datum.bits.low);
    const bool is_immediate = takes_immediate(datum.bits.low) && value_is_binary(*u) && !mergers;
    const bool is_negative = is_immediate && binary_absolute(*u).negative;
    if (is_negative)
        eval_flag(emitter->ev, FLAG_IMPROBABLE, operands[OPERAND_U].span,
                  "an $EQUF has only 16 bits for u, so this negative immediate operand will load as a positive one; "
                  "use $EQU, and write the j on the instruction");
    datum.bits.low |= base ? read_base(emitter, base) : 0;
    const uint8_t width = is_immediate && !is_negative ? IMMEDIATE_BITS : U_BITS;
    put_address(emitter, &datum, operands, base ? B_SHIFT : width, mergers);
    const Value value = datum_value(emitter, &datum);
    emitter->ev->items.count = datum.first_item;
    return value_marked(value, taint | (emitter->ev->taint & MARK_FAULTY));
}
