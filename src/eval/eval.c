// Walks expression trees.
#include "eval/eval.h"

#include "eval/convert.h"
#include "eval/operators.h"
#include "source/encoding.h"
#include "syntax/characters.h"

void eval_flag(Evaluator *ev, Flag flag, Span span, const char *format, ...)
{
    if (!ev->pass.reports || ev->taint & MARK_FAULTY)
        return;
    va_list arguments;
    va_start(arguments, format);
    ev->hooks->flag(ev, flag, span, format, arguments);
    va_end(arguments);
    if (flag_is_error(flag))
        ev->taint |= MARK_FAULTY;
}

void eval_flag_fault(Evaluator *ev, const Expr *fault)
{
    const Fault *detail = fault->fault;
    if (detail->flag == FLAG_LEVEL)
        ev->hooks->limit(ev, fault->span, detail->message);
    if (!ev->pass.reports)
        return;
    Buffer found = {.pool = ev->pool};
    if (detail->found) {
        buffer_text(&found, ", but found ");
        if (ends_field(detail->found))
            buffer_text(&found, text_is_blank(*detail->found) ? "a blank" : "the end of the statement");
        else
            encoding_describe(&found, detail->found);
    }
    eval_flag(ev, detail->flag, fault->span, "%s%s", detail->message, buffer_string(&found));
    buffer_free(&found);
}

// In an optimized build the levels run out long before the stack does. Other builds have much larger frames.
void eval_check_depth(Evaluator *ev, Span span)
{
    enum { MOST_STACK = 7 << 20 };
    const uintptr_t here = STACK_POSITION();
    if (ev->depth > MOST_LEVELS)
        ev->hooks->limit(ev, span, "the limit of 4,000 levels of parentheses and subassemblies together is passed");
    if ((here < ev->stack_base ? ev->stack_base - here : here - ev->stack_base) > MOST_STACK)
        ev->hooks->limit(ev, span, "the limit of 7 MiB of stack for levels of parentheses and subassemblies is passed");
}

static OUT_OF_LINE Value eval_string_constant(Evaluator *ev, const Expr *expr)
{
    const Bytes inside = {expr->text + 1, span_length(expr->span) - 2};
    if (!memchr(inside.data, '\'', inside.size) && !memchr(inside.data, '\t', inside.size))
        return convert_text(ev, eval_current_set(ev), inside, expr->span);
    Buffer text = {.pool = ev->pool};
    for (size_t i = 0; i < inside.size; i += 1 + (inside.data[i] == '\''))
        buffer_char(&text, (char)(inside.data[i] == '\t' ? ' ' : inside.data[i]));
    const Value value = convert_text(ev, eval_current_set(ev), buffer_contents(&text), expr->span);
    buffer_free(&text);
    return value;
}

// A $MACRO's subfield keeps every byte, so that a message about it can show what was written.
static OUT_OF_LINE Value eval_macro_text(Evaluator *ev, const Expr *expr)
{
    if (span_length(expr->span) > LONGEST_STRING)
        return convert_text(ev, (CharacterSet){SET_ASCII, NULL}, (Bytes){expr->text, span_length(expr->span)},
                            expr->span);
    String *string = string_blanks(&ev->heap, (CharacterSet){SET_ASCII, NULL}, span_length(expr->span));
    for (size_t i = 0; i < string->length; i++)
        if (expr->text[i] != '\t')
            string->text[i] = expr->text[i];
    return string_value(string);
}

static Value eval_arithmetic(Evaluator *ev, const Expr *expr)
{
    const Expr *operand = expr->first;
    Value left = eval(ev, operand, USE_VALUE);
    while ((operand = operand->next)) {
        const Value right = eval(ev, operand, USE_VALUE);
        int64_t result;
        if (left.kind == VALUE_INTEGER && right.kind == VALUE_INTEGER && !((left.marks | right.marks) & MARK_DOUBLE) &&
            operate_small(operand->op, left.number, right.number, &result))
            left = value_integer(result);
        else
            left = operate(ev, operand->op, left, right, (Span){expr->span.start, operand->span.end});
    }
    return left;
}

// A chain of relations stops at the first that is false (1.5.2.3).
static OUT_OF_LINE Value eval_relation(Evaluator *ev, const Expr *expr)
{
    const Expr *operand = expr->first;
    Value left = eval(ev, operand, USE_VALUE);
    while ((operand = operand->next)) {
        const Value right = eval(ev, operand, USE_VALUE);
        if (left.kind == VALUE_NODE && right.kind == VALUE_INTEGER && operand->op < OP_SAME_NODE)
            left = value_integer(left.node->count);
        const bool is_small = left.kind == VALUE_INTEGER && right.kind == VALUE_INTEGER && operand->op < OP_SAME_NODE;
        if (is_small ? !relation_accepts(operand->op, (left.number > right.number) - (left.number < right.number))
                     : !relation_holds(ev, operand->op, left, right, expr->span))
            return value_integer(0);
        left = right;
    }
    return value_integer(1);
}

static OUT_OF_LINE Value eval_concatenation(Evaluator *ev, const Expr *expr)
{
    const Expr *operand = expr->first;
    Value left = convert_to_string(ev, eval(ev, operand, USE_VALUE), operand->span);
    while ((operand = operand->next))
        left = concatenate(ev, left, convert_to_string(ev, eval(ev, operand, USE_VALUE), operand->span), expr->span);
    return left;
}

// Without operand fields, only what generates words can be meant as an operation.
static bool generates(Value value)
{
    return value.kind == VALUE_INSTRUCTION || value.kind == VALUE_FORM ||
           (value.kind == VALUE_ENTRY && !value_is_function(value));
}

static OUT_OF_LINE Value eval_group(Evaluator *ev, const Expr *expr, Use use)
{
    const Expr *first = expr->group.first;
    const int pool = use == USE_SUBFIELD || use == USE_EITHER ? ev->modes.pool : NO_POOL;
    const bool is_single = !first->next && !expr->group.line;
    Value value;
    eval_descend(ev, expr->span);
    if (is_single && (use == USE_CONTROL || use == USE_CALLEE)) {
        value = eval(ev, first, use);
    } else if (is_single && pool == NO_POOL && first->kind == EXPR_ARITHMETIC) {
        value = eval_arithmetic(ev, first);
    } else if (expr->group.line) {
        value = ev->hooks->line_item(ev, expr, NULL, pool);
    } else {
        value = eval_subfield(ev, first, USE_EITHER);
        if (value.kind == VALUE_DIRECTIVE && first->kind == EXPR_NAME && is_single)
            value = eval_subfield(ev, first, USE_SUBFIELD);
        if (!is_single || pool != NO_POOL || generates(value))
            value = ev->hooks->line_item(ev, expr, &value, pool);
    }
    ev->depth--;
    return value;
}

Value eval_without_externals(Evaluator *ev, const Expr *expr, Use use)
{
    const Undefined outer = ev->undefined;
    ev->undefined = outer == UNDEFINED_QUIET ? outer : UNDEFINED_ZERO;
    const Value value = eval(ev, expr, use);
    ev->undefined = outer;
    return value;
}

Value eval_absolute_operand(Evaluator *ev, const Expr *expr, Use use)
{
    const Value value = eval_without_externals(ev, expr, use);
    return value.kind == VALUE_INTEGER ? value : eval_require_absolute(ev, value, expr, use);
}

Value eval_require_absolute(Evaluator *ev, Value value, const Expr *expr, Use use)
{
    if (!binary_is_relocatable(value))
        return value;
    if (expr->kind == EXPR_GROUP && use != USE_VALUE)
        eval_flag(ev, FLAG_RELOCATION, expr->span,
                  "expected an absolute value, but parentheses alone make a literal, whose value is its address; "
                  "write + before them");
    else if (ev->undefined != UNDEFINED_QUIET)
        eval_flag(ev, FLAG_RELOCATION, expr->span, "expected an absolute value, but this one is relocatable");
    return value_integer(0);
}

bool eval_truth(Evaluator *ev, const Expr *expr, Use use)
{
    const Value value = eval_absolute_operand(ev, expr, use);
    return value.kind == VALUE_INTEGER ? value.number != 0 : convert_to_truth(ev, value, expr->span);
}

const Expr *eval_choose(Evaluator *ev, const Expr *expr)
{
    while (expr && expr->kind == EXPR_CONDITIONAL)
        expr = eval_truth(ev, expr->choice->condition, USE_VALUE) ? expr->choice->then : expr->choice->otherwise;
    return expr;
}

// The operators of level 0, which may follow each other without end.
static OUT_OF_LINE Value eval_level_zero(Evaluator *ev, const Expr *expr, Use use)
{
    unsigned marks = 0;
    bool needs_control = false;
    while ((expr = eval_choose(ev, expr)) && (expr->kind == EXPR_FLAGGED || expr->kind == EXPR_CONTROL)) {
        marks |= expr->kind == EXPR_FLAGGED ? MARK_FLAG : 0;
        needs_control |= expr->kind == EXPR_CONTROL;
        expr = expr->first;
    }
    if (!expr)
        return value_marked(value_void(), marks);
    if (expr->kind == EXPR_VOID)
        eval_flag(ev, FLAG_ERROR, (Span){expr->span.start - 1, expr->span.start},
                  "expected a value after the asterisk, as in *0; the current location is $");
    Value value = eval(ev, expr, needs_control ? USE_CONTROL : use);
    if (needs_control && !value_is_control(value)) {
        eval_flag(ev, FLAG_VALUE, expr->span, "expected control information after '/', but found %s",
                  value_description(value));
        value = value_integer(0);
    }
    return value_marked(value, marks);
}

static OUT_OF_LINE Value eval_not(Evaluator *ev, const Expr *expr)
{
    const bool truth = convert_to_truth(ev, eval(ev, expr->first, USE_VALUE), expr->first->span);
    return value_integer(truth == (expr->kind == EXPR_NOT_NOT));
}

static OUT_OF_LINE Value eval_sign(Evaluator *ev, const Expr *expr)
{
    const Value value = eval(ev, expr->first, USE_VALUE);
    if (value.kind == VALUE_INTEGER && expr->kind == EXPR_PLUS)
        return value_unmarked(value, MARK_FLAG);
    return operate_sign(ev, value, expr->kind == EXPR_MINUS, expr->span);
}

Value eval_tree(Evaluator *ev, const Expr *expr, Use use)
{
    switch (expr->kind) {
    case EXPR_DIGITS:
        return value_integer(ev->modes.is_hex ? expr->digits.hexadecimal : expr->digits.octal);
    case EXPR_NUMERAL:
        return eval_numeral(ev, expr);
    case EXPR_STRING:
        return eval_string_constant(ev, expr);
    case EXPR_TEXT:
        return eval_macro_text(ev, expr);
    case EXPR_GROUP:
        return eval_group(ev, expr, use);
    case EXPR_PLUS:
    case EXPR_MINUS:
        return eval_sign(ev, expr);
    case EXPR_ARITHMETIC:
        return eval_arithmetic(ev, expr);
    case EXPR_CONCATENATION:
        return eval_concatenation(ev, expr);
    case EXPR_RELATION:
        return eval_relation(ev, expr);
    case EXPR_NOT:
    case EXPR_NOT_NOT:
        return eval_not(ev, expr);
    case EXPR_CONDITIONAL:
    case EXPR_FLAGGED:
    case EXPR_CONTROL:
        return eval_level_zero(ev, expr, use);
    case EXPR_FAULT:
        eval_flag_fault(ev, expr);
        return value_integer(0);
    default: // void; eval() has dealt with the rest
        return value_void();
    }
}
