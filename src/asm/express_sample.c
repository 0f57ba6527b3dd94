// The express lane for the statements that a sample keeps.
#include "asm/express.h"

#include "asm/directives.h"
#include "asm/express_word.h"
#include "asm/library.h"

enum { MOST_TRIES = 8 };

static ALWAYS_INLINE Operand operand_of_tree(Evaluator *ev, const Expr *expr)
{
    if (expr->kind == EXPR_NAME)
        return operand_of_name(ev, expr->name);
    if (expr->kind != EXPR_SUFFIXED)
        return (Operand){expr->kind == EXPR_VOID ? 0 : quick_subfield(ev, expr), NO_COUNTER, false};
    const Value *selection = quick_selection(ev, expr);
    Operand operand = selection ? operand_of_value(selection) : UNFIT;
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
    if (as->ev.pass.is_generative)
        store_instruction(as, &encoding, word_here(as, as->ev.instruction_form));
    pass_words(as, 1);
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
    return true;
}

static ALWAYS_INLINE bool express_data(Assembler *as, const Statement *statement)
{
    const int64_t number = statement->labels || statement->operation.count > 1
                               ? NOT_QUICK
                               : quick_operand(&as->ev, statement->operation.first->first);
    if ((uint64_t)number >> as->ev.modes.word_size || !may_generate(as))
        return false;
    Word word = word_here(as, NULL);
    word.value = (uint64_t)number;
    if (as->ev.pass.is_generative)
        VECTOR_PUSH(as->ev.pool, as->element->code.words, word);
    pass_words(as, 1);
    return true;
}

static ALWAYS_INLINE bool express_end(Assembler *as, const Statement *statement)
{
    if (as->frame->kind != FRAME_PROC || statement->labels)
        return false;
    as->frame->flow = FLOW_END;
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
        count_lines(as, 1);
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
    if (lane_is_open(as))
        reader->next +=
            (uint32_t)run_statements(as, reader->passage->statements + reader->next, reader->end - reader->next);
}

bool express_statement(Assembler *as, Statement *statement)
{
    return lane_is_open(as) && run_statements(as, &statement, 1);
}
