// Looks for slips.
#include "lang/masm/run/slips.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/run/skim.h"
#include "lang/masm/syntax/parser.h"
#include "target/u1100/instructions.h"

// Whether the rest of the statement from `at` is one field of expressions. Its end goes to `*end`.
static bool is_one_field(Engine *engine, const Statement *statement, const char *at, uint32_t *end)
{
    const ArenaMark mark = engine->scratch.top;
    Statement spare;
    uint32_t count;
    statement_start(&spare, statement->line, statement->text, &engine->scratch, statement->names);
    Parser parser = parser_start(&spare, 0);
    parse_subfields(&parser, &spare, at, &count);
    arena_release(&engine->scratch, &mark);
    *end = parser_offset(&parser);
    return !parser.fault && parser.at > at && ends_statement(skip_blanks(parser.at));
}

// The same for operands with blanks around their operators and commas. The first operator is at `at`.
static bool is_rest_of_field(Engine *engine, const Statement *statement, const char *at, uint32_t *end)
{
    static const char joiners[] = ",+-*/<>=:!";
    if (!strchr(joiners, *at))
        return false;
    const ArenaMark mark = engine->scratch.top;
    char *const text = arena_alloc(&engine->scratch, strlen(at) + 2), *out = text;
    const char *last = at;
    *out++ = '1';
    for (bool in_string = false; *at && (in_string || !ends_statement(at)); at++) {
        in_string ^= *at == '\'';
        if (!in_string && text_is_blank(*at) && *skip_blanks(at) && strchr(joiners, *skip_blanks(at)))
            at = skip_blanks(at);
        *out++ = *at;
        last = text_is_blank(*at) ? last : at;
    }
    *out = '\0';
    const Statement joined = {.text = text, .line = statement->line, .names = statement->names};
    const bool is_whole = is_one_field(engine, &joined, text, end) && out[-1] != ',';
    arena_release(&engine->scratch, &mark);
    *end = (uint32_t)(last + 1 - statement->text);
    return is_whole;
}

static bool are_names_defined(Engine *engine, const Statement *statement, Span span)
{
    for (const char *at = statement->text + span.start; at < statement->text + span.end;) {
        if (*at == '\'')
            at += strcspn(at + 1, "'") + 2;
        else if (!starts_symbol(*at) || symbol_character(at[-1]))
            at++;
        else if (!eval_visible(&engine->ev, token_name(statement->names, &at), false))
            return false;
    }
    return true;
}

// The operation that the word at `*at` names, which it steps over with the blanks after it; or a void value.
static Value take_operation(const Engine *engine, const Statement *statement, const char **at)
{
    const Binding *binding =
        starts_symbol(**at) ? dict_find(&engine->ev.dict, token_name(statement->names, at), SPACE_CONTROL) : NULL;
    const bool is_field = text_is_blank(**at);
    *at = skip_blanks(*at);
    return binding && is_field ? binding->value : value_void();
}

static Value operation_of(const Engine *engine, const Statement *statement)
{
    const Binding *binding = statement->name ? dict_find(&engine->ev.dict, statement->name, SPACE_CONTROL) : NULL;
    return binding ? binding->value : value_void();
}

typedef struct {
    Engine *engine;
    const Statement *statement;
    Operands operands;
    Value operation;
    const char *comment;
    Span span; // of the comment; a test sets its end
} Suspect;

// Prose seldom stands so close to the code, and seldom has only names that the program defines.
static bool is_unlike_prose(const Suspect *suspect, const char *from)
{
    const Statement *statement = suspect->statement;
    return suspect->span.start == suspect->operands.end + 1 ||
           are_names_defined(suspect->engine, statement, (Span){(uint32_t)(from - statement->text), suspect->span.end});
}

static const char *as_rest_of_field(Suspect *suspect)
{
    const bool ends_in_expression =
        suspect->operands.count || suspect->operation.kind == VALUE_VOID || value_is_function(suspect->operation);
    // A comment that starts with a sign, in the comments' own column, often says what a register then holds.
    const bool is_remark =
        *suspect->comment != ',' && suspect->span.start > suspect->operands.end + 4 && suspect->span.start >= 29;
    if (!ends_in_expression || is_remark ||
        !is_rest_of_field(suspect->engine, suspect->statement, suspect->comment, &suspect->span.end) ||
        !is_unlike_prose(suspect, suspect->comment))
        return NULL;
    return *suspect->comment == ',' ? "remove the blank before the comma" : "remove the blank before the operator";
}

// As in `L 1,4 (2,3)`.
static const char *as_rest_of_operand(Suspect *suspect)
{
    const char *end = suspect->comment + strcspn(suspect->comment, " \t");
    if (!suspect->engine->ev.modes.is_foreign || suspect->operation.kind != VALUE_ENTRY || !suspect->operands.count ||
        !strchr("({", *suspect->comment) || !strchr(")}+", end[-1]) || !ends_statement(skip_blanks(end)))
        return NULL;
    suspect->span.end = (uint32_t)(end - suspect->statement->text);
    return is_unlike_prose(suspect, suspect->comment) ? "remove the blank inside the operand" : NULL;
}

static const char *as_address(Suspect *suspect)
{
    const Field *field = suspect->operands.count ? suspect->operands.first : NULL;
    if (suspect->operation.kind != VALUE_INSTRUCTION || !field ||
        !is_one_field(suspect->engine, suspect->statement, suspect->comment, &suspect->span.end))
        return NULL;
    if (field->count == 2 && field->first->kind == EXPR_VOID && is_unlike_prose(suspect, suspect->comment))
        return "a partial word follows the mnemonic with no blank before its comma";
    const Instruction *instruction = suspect->operation.instruction;
    return field->count == 1 && !instruction_has_fixed_a(instruction) && instruction->a != A_OPTIONAL &&
                   instruction->a != A_NUMBER
               ? "the instruction has no address; a comma goes between the register and the address"
               : NULL;
}

static const char *as_second_operation(Suspect *suspect)
{
    const char *at = suspect->comment;
    const Value second = take_operation(suspect->engine, suspect->statement, &at);
    if (second.kind != VALUE_DIRECTIVE || !is_one_field(suspect->engine, suspect->statement, at, &suspect->span.end))
        return NULL;
    if (suspect->operation.kind == VALUE_VOID && suspect->statement->name && !suspect->statement->labels &&
        second.directive->traits & DIRECTIVE_TAKES_LABEL)
        return "the name before it is read as a word of data; a label starts in column 1";
    const bool is_else = suspect->operation.kind == VALUE_DIRECTIVE &&
                         suspect->operation.directive->role == ROLE_ELSE && suspect->operation.directive->fields == 0;
    return is_else && second.directive->role == ROLE_IF && is_unlike_prose(suspect, at)
               ? "a branch with a condition is written $ELSF"
               : NULL;
}

static void flag_unused_field(Engine *engine, const Statement *item, const char *field)
{
    const uint32_t start = (uint32_t)(field - item->text);
    eval_flag(
        &engine->ev, FLAG_ERROR, (Span){start, start + (uint32_t)strcspn(field, ")")},
        "a blank ends the field before this, which nothing then takes; inside parentheses there is no comment, so "
        "%s",
        strchr(",+-*/<>=:!", *field) ? "remove the blank before it" : "an operator or a comma is missing");
}

void slips_check_comment(Engine *engine, Statement *statement, Operands operands)
{
    const char *comment = skip_blanks(statement->text + operands.end);
    if (statement->depth) {
        if (*comment != ')' && !statement->is_complete)
            flag_unused_field(engine, statement, comment);
        return;
    }
    Suspect suspect = {engine,   statement,
                       operands, operation_of(engine, statement),
                       comment,  {(uint32_t)(comment - statement->text), 0}};
    statement->has_plain_comment = true;
    if (!statement->operation.first || skim_role(engine, statement) == ROLE_DO)
        return;
    const char *cure = as_rest_of_field(&suspect);
    cure = cure ? cure : as_rest_of_operand(&suspect);
    cure = cure ? cure : as_address(&suspect);
    cure = cure ? cure : as_second_operation(&suspect);
    if (cure)
        eval_flag(&engine->ev, FLAG_IMPROBABLE, suspect.span, "this follows a blank, so it is read as a comment; %s",
                  cure);
    statement->has_plain_comment = !cure;
}

void slips_check_continuation(Engine *engine, const Statement *statement, uint32_t end)
{
    const Segment *segment = statement->splice->segments;
    while (segment->at > end)
        segment = segment->previous;
    if (segment->at == end && segment->previous && segment->previous->line != segment->line &&
        slips_have_room(statement, end) && skim_role(engine, statement) != ROLE_DO)
        eval_flag(&engine->ev, FLAG_IMPROBABLE, (Span){end - 1, end},
                  "the semicolon after this continues the statement, which is complete, so the whole next line is read "
                  "as a comment; a comment starts with a period and a blank");
}

static bool is_counter_switch(const Expr *expr)
{
    return (expr->kind == EXPR_APPLIED || expr->kind == EXPR_SUFFIXED) && expr->first->kind == EXPR_NAME &&
           strcmp(name_text(expr->first->name), "$") == 0;
}

// A lone number would be no operand for an instruction that takes a register.
static bool could_be_operands(const Engine *engine, Value operation, const Field *data)
{
    if (operation.kind != VALUE_INSTRUCTION)
        return !value_is_function(operation);
    return !engine->ev.modes.is_foreign && (data->count > 1 || instruction_has_fixed_a(operation.instruction));
}

void slips_check_data(Engine *engine, const Statement *statement)
{
    const Label *label = statement->labels;
    const Expr *first = statement->operation.first;
    if (statement->depth || strchr("+-'", statement->text[statement->operation.span.start]))
        return;
    if (!label && is_counter_switch(first))
        eval_flag(&engine->ev, FLAG_IMPROBABLE, first->span,
                  "this is indented, so it is read as a word of data; a switch of counters starts in column 1");
    const Binding *binding = label && label->name && !label->stars && !label->exprs
                                 ? dict_find(&engine->ev.dict, label->name, SPACE_CONTROL)
                                 : NULL;
    if (binding && first->kind != EXPR_FAULT && could_be_operands(engine, binding->value, &statement->operation))
        eval_flag(&engine->ev, FLAG_IMPROBABLE, label->span,
                  "%s %s, so it is read as a label, and the rest as data; write a blank before an operation, or + "
                  "before data",
                  name_text(label->name), statement->start ? "follows the comma of the $DO" : "starts in column 1");
}

// The targets have mnemonics of one and two letters, which make likely labels.
void slips_check_lone_label(Engine *engine, const Statement *statement, const Label *label)
{
    const Binding *binding =
        label->name && !label->stars ? dict_find(&engine->ev.dict, label->name, SPACE_CONTROL) : NULL;
    if (binding && binding->value.kind == VALUE_ENTRY && !statement->operation.first &&
        strlen(name_text(label->name)) > 2 && binding->value.entry->sample->kind == SAMPLE_MACRO)
        eval_flag(&engine->ev, FLAG_IMPROBABLE, label->span,
                  "%s starts in column 1, so it is read as a label; write a blank before an operation",
                  name_text(label->name));
}

static bool mentions(const Statement *statement, uint32_t end, const Name *name, Span *span)
{
    const char *const text = statement->text;
    for (const char *at = text + statement->operation.span.end; at < text + end;) {
        span->start = (uint32_t)(at - text);
        if (*at == '\'') {
            at += strcspn(at + 1, "'") + 2;
        } else if (!starts_symbol(*at) || symbol_character(at[-1])) {
            at++;
        } else if (token_name(statement->names, &at) == name) {
            span->end = (uint32_t)(at - text);
            return true;
        }
    }
    return false;
}

void slips_check_arguments(Engine *engine, Statement *statement, const Sample *sample)
{
    const uint32_t end = statement_texts(statement, sample->most_fields).end;
    for (uint32_t i = sample->first; i < sample->end; i++) {
        const char *at = sample->passage->lines.items[i].text;
        const Name *name = starts_symbol(*at) ? token_name(statement->names, &at) : NULL;
        Span span;
        if (name && ends_field(at) && mentions(statement, end, name, &span)) {
            eval_flag(
                &engine->ev, FLAG_IMPROBABLE, span,
                "the macro has a label %s of its own, which this argument will mean inside it; rename one of them",
                name_text(name));
            return;
        }
    }
}

void slips_check_asterisk(Engine *engine, const Statement *statement)
{
    const Diagnostics *diagnostics = &engine->job.unit->diagnostics;
    const Line *line = flags_primary_line(&engine->report);
    const bool has_flag = diagnostics->all.count && VECTOR_LAST(diagnostics->all).remarks.items->line == line->number;
    if (engine->job.frame->kind == FRAME_MAIN && statement->operation.first && !has_flag)
        eval_flag(&engine->ev, FLAG_IMPROBABLE, statement->labels->span,
                  "an asterisk is a label that means nothing outside a PROC, so this line is assembled; a comment "
                  "starts with a period and a blank");
}
