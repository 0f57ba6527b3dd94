// Simple statements, without the engine.
#include "asm/express.h"

#include "asm/call.h"
#include "asm/directives.h"
#include "asm/engine.h"
#include "asm/generate.h"
#include "asm/library.h"
#include "eval/quick.h"
#include "machine/instructions.h"
#include "syntax/tokens.h"

enum { NO_COUNTER = -1, MOST_TRIES = 8 };

// A number, or an offset from the base of a counter.
typedef struct {
    int64_t number; // NOT_QUICK if the operand is neither
    int32_t counter;
    bool is_flagged;
} Operand;

// An instruction's word while its operands arrive, in the order a, u, x.
typedef struct {
    const Instruction *instruction;
    uint64_t bits;
    Operand u;
    unsigned next;
} Encoding;

enum { NEXT_A, NEXT_U, NEXT_X, NEXT_J };

static const Operand unfit = {NOT_QUICK, NO_COUNTER, false};

static ALWAYS_INLINE Operand operand_of_value(const Value *value)
{
    const bool is_fit =
        (value->kind == VALUE_INTEGER || value->kind == VALUE_ADDRESS) && !(value->marks & ~(unsigned)MARK_FLAG);
    return is_fit ? (Operand){value->number, value->kind == VALUE_ADDRESS ? value->counter : NO_COUNTER,
                              value->marks & MARK_FLAG}
                  : unfit;
}

// A label that lies ahead is marked as read, as the engine would mark it.
static ALWAYS_INLINE Operand operand_of_name(Evaluator *ev, const Name *name)
{
    Binding *binding = name->bindings[SPACE_DATA];
    if (!binding || binding->level > ev->dict.ceiling || name->may_be_function)
        return unfit;
    if (!dict_is_current(&ev->dict, binding->defined)) {
        if (!binding->labelled || !ev->pass.is_generative)
            return unfit;
        binding->is_read_ahead = true;
        ev->taint |= MARK_GUESS;
    }
    return operand_of_value(&binding->value);
}

static ALWAYS_INLINE bool encode_j(Encoding *encoding, Operand j)
{
    encoding->bits |= (uint64_t)j.number << J_SHIFT;
    return (uint64_t)j.number < 16 && j.counter == NO_COUNTER && encoding->instruction->j == J_PARTIAL;
}

static ALWAYS_INLINE bool encode_operand(Encoding *encoding, Operand operand)
{
    const unsigned place = encoding->next++;
    if (place == NEXT_U) {
        encoding->u = operand;
        encoding->bits |= (uint64_t)operand.is_flagged << I_SHIFT;
        return operand.number >= 0;
    }
    if (operand.counter != NO_COUNTER || operand.number < 0)
        return false;
    if (place == NEXT_X) {
        encoding->bits |= (uint64_t)operand.number << X_SHIFT | (uint64_t)operand.is_flagged << H_SHIFT;
        return operand.number < 16;
    }
    if (place != NEXT_A)
        return place == NEXT_J && !(encoding->bits >> J_SHIFT & 017) && encode_j(encoding, operand);
    const uint64_t code = instruction_register_code(encoding->instruction, operand.number);
    encoding->bits |= code;
    return code != 0;
}

static ALWAYS_INLINE Encoding begin_encoding(const Instruction *instruction)
{
    const bool has_fixed_a = instruction_has_fixed_a(instruction);
    const uint64_t j = instruction_has_fixed_j(instruction) ? (uint64_t)instruction->j << J_SHIFT : 0;
    return (Encoding){instruction,
                      j | (has_fixed_a ? instruction_fixed_code(instruction) : 0),
                      {0, NO_COUNTER, false},
                      has_fixed_a ? NEXT_U : NEXT_A};
}

static ALWAYS_INLINE uint8_t address_bits(const Encoding *encoding)
{
    return instruction_is_immediate(encoding->instruction, encoding->bits) && !(encoding->bits >> I_SHIFT & 3)
               ? IMMEDIATE_BITS
               : U_BITS;
}

static ALWAYS_INLINE bool is_complete(const Encoding *encoding)
{
    return encoding->next > NEXT_A &&
           (!(encoding->u.number >> U_BITS) || !(encoding->u.number >> address_bits(encoding)));
}

static ALWAYS_INLINE bool may_generate(const Assembler *as)
{
    return !as->blocked && !as->is_definition && as->ev.locations[as->ev.modes.counter] < LAST_ADDRESS_OF_1100;
}

static ALWAYS_INLINE void count_line(Assembler *as)
{
    as->ev.lines++;
    as->ev.budget--;
}

static ALWAYS_INLINE void put_word(Assembler *as, uint64_t value, const Form *form)
{
    const Modes *modes = &as->ev.modes;
    if (as->ev.pass.is_generative)
        VECTOR_PUSH(as->ev.pool, as->element->code.words,
                    (Word){value, (uint32_t)as->ev.locations[modes->counter], modes->counter, modes->word_size,
                           form ? (uint16_t)form->id : 0});
    generate_note_first_word(as);
    generate_step(as, 1);
    count_line(as);
}

static ALWAYS_INLINE void put_instruction(Assembler *as, const Encoding *encoding)
{
    Code *code = &as->element->code;
    const Operand u = encoding->u;
    if (u.counter != NO_COUNTER && as->ev.pass.is_generative)
        VECTOR_PUSH(as->ev.pool, code->relocations,
                    (Relocation){.addend.low = (uint64_t)u.number,
                                 .word = (uint32_t)code->words.count,
                                 .target = (uint32_t)u.counter,
                                 .left = address_bits(encoding) - 1U,
                                 .words = 1});
    put_word(as, encoding->bits | (uint64_t)u.number, as->ev.instruction_form);
}

static ALWAYS_INLINE bool may_generate_instruction(const Assembler *as)
{
    return may_generate(as) && as->ev.modes.word_size == WORD_BITS && !as->ev.modes.is_twos;
}

// Defines a label that is new, or that is where the summary pass had it.
static ALWAYS_INLINE bool imply_label(Assembler *as, Name *name, const Line *line)
{
    Dictionary *dict = &as->ev.dict;
    const int32_t level = as->frame->insertion_level;
    const Value here = eval_location(&as->ev);
    Binding *binding = name->bindings[SPACE_DATA];
    if (level == LEVEL_EXTERNAL || (binding != NULL) != as->ev.pass.is_generative)
        return false;
    if (!binding)
        binding = dict_bind(dict, name, SPACE_DATA, level);
    else if (binding->level != level || !binding->labelled || dict_is_current(dict, binding->labelled) ||
             binding->value.kind != VALUE_ADDRESS || binding->value.counter != here.counter ||
             binding->value.number != here.number)
        return false;
    dict_stamp(dict, &binding->labelled);
    binding->place = line_place(line);
    dict_assign(dict, binding, here);
    return true;
}

// A leading zero makes a number octal.
static OUT_OF_LINE int64_t read_octal(const Evaluator *ev, const char *at, const char *end)
{
    int64_t number = 0;
    for (; at < end; at++) {
        if (*at > '7' || ev->modes.is_hex)
            return NOT_QUICK;
        number = number * 8 + (*at - '0');
    }
    return number;
}

static ALWAYS_INLINE Operand scan_term(Evaluator *ev, const char **text)
{
    const char *const start = *text;
    if (!text_is_digit(*start))
        return symbol_character(*start) ? operand_of_name(ev, token_name(&ev->names, text)) : unfit;
    const int64_t number = token_decimal(text);
    return (Operand){*text - start > SHORT_DIGITS  ? NOT_QUICK
                     : *start == '0' && number > 7 ? read_octal(ev, start, *text)
                                                   : number,
                     NO_COUNTER, false};
}

// A term, perhaps flagged, and perhaps with a number added or subtracted. What follows it is the caller's to check.
static ALWAYS_INLINE Operand scan_operand(Evaluator *ev, const char **text)
{
    const bool is_flagged = **text == '*';
    *text += is_flagged;
    Operand operand = scan_term(ev, text);
    const char sign = **text;
    if (sign == '+' || sign == '-') {
        ++*text;
        const Operand term = scan_term(ev, text);
        if (operand.number == NOT_QUICK || term.number == NOT_QUICK || term.counter != NO_COUNTER)
            return unfit;
        operand.number += sign == '+' ? term.number : -term.number;
        operand.is_flagged = false;
    }
    operand.is_flagged |= is_flagged;
    return operand;
}

// From just after the mnemonic.
static ALWAYS_INLINE bool scan_operands(Evaluator *ev, const char *at, Encoding *encoding)
{
    if (*at == ',') {
        at++;
        if (!encode_j(encoding, scan_term(ev, &at)))
            return false;
    }
    if (!text_is_blank(*at))
        return false;
    for (at = skip_blanks(at + 1);; at++) {
        if (!encode_operand(encoding, scan_operand(ev, &at)))
            return false;
        if (*at != ',')
            return ends_field(at) && is_complete(encoding);
    }
}

// Whether the operation field ends with one symbol or number, so that it can hold no syntax error.
static ALWAYS_INLINE bool is_plain_subfield(const char *at)
{
    while (symbol_character(*at))
        at++;
    return ends_field(at);
}

// A summary pass only counts the words of a plain PROC.
static OUT_OF_LINE bool skip_call(Assembler *as, const Entry *entry, Name *label, const Line *line)
{
    const Survey *survey = call_known_survey(as, entry);
    if (!survey || survey->words <= 0 || entry->sample->counter != NOT_GIVEN ||
        as->ev.locations[as->ev.modes.counter] + survey->words > LAST_ADDRESS_OF_1100 ||
        (label && !imply_label(as, label, line)))
        return false;
    generate_note_first_word(as);
    generate_step(as, survey->words);
    count_line(as);
    as->ev.lines += survey->statements;
    return true;
}

// With `may_skip`, this is a summary pass in which operands without parentheses can call nothing.
static ALWAYS_INLINE bool run_line(Assembler *as, const Line *line, bool may_skip)
{
    Evaluator *ev = &as->ev;
    const char *at = line->text;
    Name *label = starts_symbol(*at) && *at != '$' ? token_name(&ev->names, &at) : NULL;
    if (!text_is_blank(*at) || line->traits & LINE_LONG)
        return false;
    at = skip_blanks(at + 1);
    const Binding *operation = starts_symbol(*at) ? library_known_operation(as, token_name(&ev->names, &at)) : NULL;
    if (!operation)
        return false;
    const bool is_skipped = may_skip && !line->traits && (*at == ',' ? is_plain_subfield(at + 1) : ends_field(at));
    if (operation->value.kind != VALUE_INSTRUCTION)
        return is_skipped && operation->value.kind == VALUE_ENTRY &&
               skip_call(as, operation->value.entry, label, line);
    Encoding encoding = begin_encoding(operation->value.instruction);
    if ((!is_skipped && !scan_operands(ev, at, &encoding)) || (label && !imply_label(as, label, line)))
        return false;
    put_instruction(as, &encoding);
    return true;
}

static bool is_open(const Assembler *as)
{
    return as->has_express_lane && !as->frame->is_diverted && as->ev.depth <= MOST_LEVELS - MOST_PARENTHESES;
}

// No simple line changes what this checks before its loop.
bool express_file(Assembler *as, Reader *reader, uint32_t end)
{
    if (!is_open(as) || !may_generate_instruction(as))
        return false;
    const Line *const lines = reader->passage->lines.items;
    const int64_t *const location = &as->ev.locations[as->ev.modes.counter];
    const bool is_main = engine_is_main(as, reader),
               may_skip = !as->ev.pass.is_generative && !as->ev.dict.has_functions;
    const uint32_t first = reader->next;
    const size_t used = as->ev.pool->used;
    uint32_t next = first;
    for (; next < end && as->ev.budget > 0 && *location < LAST_ADDRESS_OF_1100; next++) {
        const Movement before = as->moved;
        if (!run_line(as, &lines[next], may_skip))
            break;
        if (is_main)
            generate_check_phase(as, next, next + 1, before, false);
    }
    as->ev.heap.threshold += as->ev.pool->used - used; // none of this is garbage
    reader->next = next;
    return next > first;
}

static ALWAYS_INLINE Operand operand_of_tree(Evaluator *ev, const Expr *expr)
{
    if (expr->kind == EXPR_NAME)
        return operand_of_name(ev, expr->name);
    if (expr->kind != EXPR_SUFFIXED)
        return (Operand){expr->kind == EXPR_VOID ? 0 : quick_subfield(ev, expr), NO_COUNTER, false};
    const Value *selection = quick_selection(ev, expr);
    Operand operand = selection ? operand_of_value(selection) : unfit;
    operand.is_flagged = false;
    return operand;
}

static ALWAYS_INLINE bool express_instruction(Assembler *as, Statement *statement, const Instruction *instruction)
{
    const Expr *j = statement->operation.first->next;
    Encoding encoding = begin_encoding(instruction);
    if (statement->labels || !may_generate_instruction(as) ||
        (j && (j->next || !encode_j(&encoding, operand_of_tree(&as->ev, j)))))
        return false;
    for (const Expr *expr = operands_first(statement_operands(statement, 1)); expr; expr = expr->next)
        if (!encode_operand(&encoding, operand_of_tree(&as->ev, expr)))
            return false;
    if (!is_complete(&encoding))
        return false;
    put_instruction(as, &encoding);
    return true;
}

// Gives a new number to a name that $EQU has defined on this level.
static ALWAYS_INLINE bool express_equate(Assembler *as, Statement *statement)
{
    const Label *label = statement->labels;
    const Expr *operand = operands_first(statement_operands(statement, 1));
    if (!label || label->kind != LABEL_SYMBOL || label->next || label->stars || label->exprs || !operand ||
        operand->next)
        return false;
    Binding *binding = label->name->bindings[SPACE_DATA];
    if (!binding || binding->level != as->frame->insertion_level || binding->level == LEVEL_EXTERNAL ||
        binding->labelled || binding->is_from_library)
        return false;
    const int64_t number = quick_subfield(&as->ev, operand);
    if (number == NOT_QUICK)
        return false;
    binding->place = line_place(statement->line);
    dict_assign(&as->ev.dict, binding, value_integer(number));
    count_line(as);
    return true;
}

static ALWAYS_INLINE bool express_data(Assembler *as, const Statement *statement)
{
    const int64_t number = statement->labels || statement->operation.count > 1
                               ? NOT_QUICK
                               : quick_operand(&as->ev, statement->operation.first->first);
    if ((uint64_t)number >> as->ev.modes.word_size || !may_generate(as))
        return false;
    put_word(as, (uint64_t)number, NULL);
    return true;
}

static ALWAYS_INLINE bool express_end(Assembler *as, const Statement *statement)
{
    if (as->frame->kind != FRAME_PROC || statement->labels)
        return false;
    as->frame->flow = FLOW_END;
    count_line(as);
    return true;
}

static ALWAYS_INLINE bool run_statement(Assembler *as, Statement *statement)
{
    const Expr *first = statement->operation.first;
    if (first->kind == EXPR_PLUS)
        return express_data(as, statement);
    const Binding *operation = first->kind == EXPR_NAME ? library_known_operation(as, first->name) : NULL;
    if (operation && operation->value.kind == VALUE_INSTRUCTION)
        return express_instruction(as, statement, operation->value.instruction);
    const Role role =
        operation && operation->value.kind == VALUE_DIRECTIVE ? operation->value.directive->role : ROLE_NONE;
    return role == ROLE_EQUATE ? express_equate(as, statement) : role == ROLE_END && express_end(as, statement);
}

// Returns how many it ran. A statement that keeps being turned away uses up its tries, and is then left alone.
static size_t run_statements(Assembler *as, Statement *const *statements, size_t count)
{
    const Frame *const frame = as->frame;
    size_t done = 0;
    while (done < count && frame->flow == FLOW_NEXT && as->ev.budget > 0) {
        Statement *statement = statements[done];
        if (!statement || statement->tries == 0)
            break;
        if (!run_statement(as, statement)) {
            statement->tries--;
            break;
        }
        statement->tries = MOST_TRIES;
        done++;
    }
    return done;
}

void express_prepare(Statement *statement)
{
    statement->tries = express_is_plain(statement) ? MOST_TRIES : 0;
}

void express_sample(Assembler *as, Reader *reader)
{
    if (is_open(as))
        reader->next +=
            (uint32_t)run_statements(as, reader->passage->statements + reader->next, reader->end - reader->next);
}

bool express_statement(Assembler *as, Statement *statement)
{
    return is_open(as) && run_statements(as, &statement, 1);
}
