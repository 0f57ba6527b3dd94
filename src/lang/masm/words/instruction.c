// Encodes instructions.
#include "lang/masm/words/instruction.h"

#include "lang/masm/report/advice.h"
#include "lang/masm/words/datum.h"

enum { LAST_STORE = 06, LONGEST_SHIFT = 0177, IMMEDIATE_SIGN = 0400000 };

// Whether the word, with that u, might be a slip: a store into an immediate, a signed immediate that is too large to be
// positive, or a shift by more than its seven bits. With an index or an indirect address it is none.
static inline bool is_suspect(uint64_t word, int64_t u)
{
    const unsigned f = (unsigned)(word >> F_SHIFT), j = word >> J_SHIFT & 017;
    if (word >> I_SHIFT & 077)
        return false;
    if (f == SHIFTS)
        return (uint64_t)u > LONGEST_SHIFT && j <= 013 && j != 6 && j != 7;
    if (j < J_IMMEDIATE || f >= 070 || f == 07 || f == 033 || f == 037)
        return false;
    return f <= LAST_STORE || (j != J_IMMEDIATE && u >= IMMEDIATE_SIGN);
}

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

static void settle_designator(Emitter *emitter, Encoding *encoding, OperandPlace place)
{
    const char *what = place == OPERAND_X ? "the index register" : "the j-field";
    const Operand *operand = &encoding->operands[place];
    int64_t number = operand->value.number;
    if (operand->value.kind != VALUE_INTEGER && !read_number(emitter, encoding->operands, place, what, &number))
        return;
    if (number < 0 || number > 017) {
        eval_focus(emitter->ev, operand->value);
        number = convert_to_range(emitter->ev, value_integer(number), operand->span, what, (Range){0, 017});
    }
    const unsigned first_j = encoding->written >> J_SHIFT & 017;
    if (place == OPERAND_J && number && first_j && first_j != number)
        eval_flag(emitter->ev, FLAG_IMPROBABLE, operand->span, "j is given twice, as 0%o and 0%o; the two are ORed",
                  first_j, (unsigned)number);
    instruction_put(encoding, place, number);
}

static void settle_register(Emitter *emitter, Encoding *encoding)
{
    const Instruction *const instruction = encoding->instruction;
    const Operand *const operands = encoding->operands;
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
        if (instruction_put(encoding, OPERAND_A, address))
            return;
        eval_focus(emitter->ev, operands[OPERAND_A].value);
        eval_flag(emitter->ev, FLAG_TRUNCATION, operands[OPERAND_A].span, "%s expects %s, but found %lld",
                  instruction->mnemonic, wanted[instruction->a < A_GENERIC ? instruction->a : A_GENERIC],
                  (long long)address);
    }
    encoding->code = (uint64_t)instruction->f << F_SHIFT;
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

Settled instruction_settle(Emitter *emitter, const Instruction *instruction, uint64_t code, uint64_t written,
                           unsigned waiting, Operand *operands)
{
    static const OperandPlace designators[] = {OPERAND_MNEMONIC_J, OPERAND_J, OPERAND_X};
    Encoding encoding = {instruction, code, written, waiting, operands};
    unsigned mergers = 0;
    if (waiting >> OPERAND_A & 1)
        settle_register(emitter, &encoding);
    for (size_t i = 0; i < COUNT_OF(designators) && waiting >> OPERAND_X; i++)
        if (waiting >> designators[i] & 1)
            settle_designator(emitter, &encoding, designators[i]);
    if (waiting >> OPERAND_X & 1)
        encoding.written |= (uint64_t)(operands[OPERAND_X].value.marks & MARK_FLAG) << H_SHIFT;
    encoding.written |= (uint64_t)(operands[OPERAND_U].value.marks & MARK_FLAG) << I_SHIFT;
    for (OperandPlace place = OPERAND_A; waiting >> place; place++)
        mergers |= waiting >> place & 1 && is_merged(emitter, &operands[place]) ? 1U << place : 0;
    if (encoding.written || mergers & (mergers - 1))
        check_mergers(emitter, operands, mergers, encoding.written);
    return (Settled){encoding.code, encoding.written, mergers, merged_bits(operands, mergers)};
}

uint64_t instruction_merge(Emitter *emitter, uint64_t word, uint32_t first_item, const Operand *operands,
                           unsigned mergers)
{
    Datum datum = datum_of_bits(emitter, word, emitter->ev->instruction_form, first_item);
    for (const Operand *operand = operands; mergers; mergers >>= 1, operand++)
        if (mergers & 1)
            datum_merge(emitter, &datum, operand->value, operand->span);
    return datum.bits.low;
}

static uint64_t read_base(Emitter *emitter, const Operand *base)
{
    eval_focus(emitter->ev, base->value);
    return (uint64_t)convert_to_range(emitter->ev, base->value, base->span, "the base register",
                                      (Range){0, BASE_REGISTERS - 1})
           << B_SHIFT;
}

// One who writes such a number in octal, or with a shift, knows its bits.
static OUT_OF_LINE void flag_slip(Emitter *emitter, const Instruction *instruction, const Operand *u)
{
    const int64_t number = u->value.kind == VALUE_INTEGER ? u->value.number : 0;
    const char *const text = emitter->job->active->statement->text + u->span.start;
    const bool is_shift = instruction->f == SHIFTS, is_store = instruction->f <= LAST_STORE;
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

uint64_t instruction_check(Emitter *emitter, uint64_t word, const Instruction *instruction, uint64_t code,
                           uint64_t given, const Operand *u, const Field *operation)
{
    const uint64_t j_mask = UINT64_C(017) << J_SHIFT;
    if (u && is_suspect(given | code, u->value.kind == VALUE_INTEGER ? u->value.number : 0))
        flag_slip(emitter, instruction, u);
    if (!(given & j_mask) || instruction->j == J_PARTIAL)
        return word;
    eval_flag(emitter->ev, FLAG_IMPROBABLE, operation->span, "%s has no partial-word designator, so j = 0%o is ignored",
              instruction->mnemonic, (unsigned)((given & j_mask) >> J_SHIFT));
    return (word & ~j_mask) | (code & j_mask);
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

void instruction_generate_late(Emitter *emitter, Encoding *encoding, const Field *operation)
{
    const Instruction *const instruction = encoding->instruction;
    Operand *const operands = encoding->operands;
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
    const bool is_based = is_extended && !instruction_is_unbased(own);
    const uint64_t base = is_based ? read_base(emitter, &operands[OPERAND_J]) : 0;
    encoding->instruction = own;
    encoding->code = instruction_has_fixed_a(own) ? instruction_fixed_code(own) : 0;
    encoding->waiting = ((1U << OPERANDS) - 1) & ~(is_based ? 1U << OPERAND_J : 0U) &
                        ~(instruction_has_fixed_a(own) ? 1U << OPERAND_A : 0U);
    instruction_generate(emitter, encoding, is_based ? &base : NULL, operation);
}

Value instruction_field_value(Emitter *emitter, Encoding *encoding, const Operand *base)
{
    const Operand *const operands = encoding->operands;
    unsigned taint = 0;
    for (OperandPlace place = OPERAND_U; place <= OPERAND_J; place++)
        taint |= operands[place].value.marks & MARKS_TAINT;
    const Settled settled = instruction_settle(emitter, NULL, 0, 0, 1U << OPERAND_U | 1U << OPERAND_X | 1U << OPERAND_J,
                                               encoding->operands);
    const unsigned mergers = settled.mergers;
    const uint32_t first_item = (uint32_t)emitter->ev->items.count;
    uint64_t word = settled.written;
    const Value *u = &operands[OPERAND_U].value;
    const bool is_immediate = takes_immediate(word) && value_is_binary(*u) && !mergers;
    const bool is_negative = is_immediate && binary_absolute(*u).negative;
    if (is_negative)
        eval_flag(emitter->ev, FLAG_IMPROBABLE, operands[OPERAND_U].span,
                  "an $EQUF has only 16 bits for u, so this negative immediate operand will load as a positive one; "
                  "use $EQU, and write the j on the instruction");
    word |= base ? read_base(emitter, base) : 0;
    const uint8_t width = is_immediate && !is_negative ? IMMEDIATE_BITS : U_BITS;
    if (!(mergers >> OPERAND_U & 1))
        word |= datum_field(emitter, &operands[OPERAND_U], (Slot){0, base ? B_SHIFT : width, false, "u-field"});
    word = instruction_merge(emitter, word, first_item, operands, mergers);
    const Datum datum = datum_of_bits(emitter, word, emitter->ev->instruction_form, first_item);
    const Value value = datum_value(emitter, &datum);
    emitter->ev->items.count = datum.first_item;
    return value_marked(value, taint | (emitter->ev->taint & MARK_FAULTY));
}
