// The interpreter's loop, and the dispatch on the operation field (1.3.2).
#include "asm/engine.h"

#include "asm/call.h"
#include "asm/directives.h"
#include "asm/express.h"
#include "asm/flags.h"
#include "asm/generate.h"
#include "asm/labels.h"
#include "asm/library.h"
#include "asm/phase.h"
#include "asm/record.h"
#include "asm/skim.h"
#include "syntax/characters.h"
#include "syntax/parser.h"

enum { MOST_SUBASSEMBLIES = 1000 };

void engine_nest(Assembler *as, Span span)
{
    if (++as->nesting > MOST_SUBASSEMBLIES)
        flags_limit(&as->ev, span, "the limit of 1,000 nested subassemblies is passed");
    eval_descend(&as->ev, span);
}

static void mark_modes(Heap *heap, const Modes *modes)
{
    heap_mark(heap, modes->data_set);
    heap_mark(heap, modes->negation);
}

static OUT_OF_LINE void collect_garbage(Assembler *as)
{
    Heap *heap = &as->ev.heap;
    dict_mark(&as->ev.dict, heap);
    mark_modes(heap, &as->ev.modes);
    for (size_t i = 0; i < as->elements.count; i++)
        mark_modes(heap, &as->elements.items[i].modes);
    for (size_t i = 0; i < as->pickups.count; i++)
        heap_mark(heap, as->pickups.items[i].sample);
    for (size_t i = 0; i < as->read_ahead.count; i++)
        heap_mark_value(heap, as->read_ahead.items[i].value);
    heap_collect(heap);
}

Bytes engine_substitute(void *assembler, const Expr *expression)
{
    Assembler *as = assembler;
    Bytes text = convert_to_text(&as->ev, eval(&as->ev, expression, USE_SUBFIELD), expression->span);
    as->active->is_muted |= as->ev.taint & MARK_FAULTY && as->ev.pass.reports;
    eval_charge_lines(&as->ev, 1 + text.size / 4);
    if (memchr(text.data, '\0', text.size)) {
        eval_flag(&as->ev, FLAG_MICROSTRING, expression->span, "the microstring's value holds the character NUL");
        text.size = 0;
    }
    return text;
}

// The text is a statement of its own for the time, so that a message can point into it.
Value engine_evaluate_text(Evaluator *ev, Bytes text)
{
    Assembler *as = assembler_of(ev);
    const ArenaMark mark = as->scratch.top;
    const Line *outer = as->active->statement->line;
    const Line line = {arena_text(&as->scratch, text.data, text.size), outer->number, outer->file,
                       LINE_INSERTED | LINE_PARENTHESIS};
    Statement statement = statement_of_line(&line);
    statement.arena = &as->scratch;
    statement.names = &ev->names;
    Activation activation = {&statement, as->frame, as->active->is_muted, false, as->active};
    Parser parser = parser_start(&statement, (uint32_t)(skip_blanks(line.text) - line.text));
    const Expr *expr = parse_expression(&parser);
    parser.at = skip_blanks(parser.at);
    if (parser.at < line.text + text.size)
        parser_expected(&parser, "expected an operator, or the end of the expression");
    as->active = &activation;
    eval_charge_lines(ev, text.size / 8);
    const Value value = eval(ev, parser.fault ? parser.fault : expr, USE_VALUE);
    as->active = activation.outer;
    arena_release(&as->scratch, mark);
    return value;
}

void engine_add_line(Assembler *as, Passage *passage, Bytes text)
{
    const Line *line = as->active->statement->line;
    while (text.size > 0 && text.data[text.size - 1] == ' ')
        text.size--;
    passage_add(passage, (Line){NULL, line->number, line->file, LINE_INSERTED}, text);
}

static void flag_splice_fault(Assembler *as, const Statement *statement)
{
    if (!statement->splice->fault)
        return;
    eval_flag_fault(&as->ev, statement->splice->fault);
    as->active->is_muted = true;
}

static OUT_OF_LINE void take_lines(Assembler *as, const Statement *statement, uint32_t end)
{
    Reader *reader = as->frame->reader;
    reader->next = (uint32_t)(statement_last_line(statement, end) - reader->passage->lines.items) + 1;
    eval_charge(&as->ev, statement->splice->length);
    flag_splice_fault(as, statement);
}

static ALWAYS_INLINE Operands take_operands(Assembler *as, Statement *statement, uint32_t most, bool as_text)
{
    const Operands operands =
        as_text ? statement_scan_operands(statement, most, true) : statement_operands(statement, most);
    if (statement->splice)
        take_lines(as, statement, operands.end);
    if (as->is_recording && as->settings->expands && !statement->depth)
        record_expansion(as, statement);
    return operands;
}

Operands engine_operands(Assembler *as, Statement *statement, uint32_t most, bool as_text)
{
    return take_operands(as, statement, most, as_text);
}

static OUT_OF_LINE void perform_nothing(Assembler *as, Statement *statement, const Label *label)
{
    take_operands(as, statement, statement->operation.first ? ALL_FIELDS : 0, false);
    if (label && as->is_recording)
        record_address(as, false);
    labels_imply(as, label);
}

static OUT_OF_LINE void perform_unknown(Assembler *as, Statement *statement, const Label *label, const Expr *name)
{
    if (skim_continues_comment(as, statement))
        return;
    take_operands(as, statement, ALL_FIELDS, false);
    labels_imply(as, label);
    flags_unknown_operation(as, name);
    generate_gap(as, 1, name->span);
}

static ALWAYS_INLINE void perform_directive(Assembler *as, Statement *statement, const Label *label,
                                            const Directive *directive)
{
    if (statement->depth && !(directive->traits & DIRECTIVE_IN_ITEM)) {
        eval_flag(&as->ev, FLAG_OPERATION, statement->operation.first->span,
                  "%s cannot be the operation of a line item", directive->name);
        return;
    }
    const Invocation invocation = {
        as, &as->ev, statement, take_operands(as, statement, directive->fields, false), label, directive};
    if (!(directive->traits & DIRECTIVE_TAKES_LABEL))
        labels_imply(as, label);
    directive->perform(&invocation);
}

static ALWAYS_INLINE void perform_control(Assembler *as, Statement *statement, const Label *label, Value operation)
{
    if (operation.kind == VALUE_DIRECTIVE) {
        perform_directive(as, statement, label, operation.directive);
    } else if (operation.kind == VALUE_ENTRY) {
        call_proc(as, operation.entry, statement, label, NULL);
    } else if (operation.kind == VALUE_INSTRUCTION && engine_may_skip_operands(as, statement) &&
               as->ev.modes.word_size == WORD_BITS) {
        labels_imply(as, label);
        generate_gap(as, 1, statement->operation.span);
    } else {
        const Operands operands = take_operands(as, statement, 1, false);
        labels_imply(as, label);
        if (operation.kind == VALUE_INSTRUCTION)
            generate_instruction(as, operation.instruction, statement, operands_first(operands));
        else
            generate_form(as, operation.form, operands_first(operands), statement->operation.span);
    }
}

void engine_perform_value(Assembler *as, Statement *statement, const Label *label, Value value)
{
    if (value_is_function(value)) {
        perform_nothing(as, statement, label);
        eval_flag(&as->ev, FLAG_OPERATION, statement->operation.first->span, "expected an operation, but found %s",
                  value_description(value));
    } else if (value_is_control(value)) {
        perform_control(as, statement, label, value);
    } else {
        take_operands(as, statement, 0, false);
        labels_imply(as, label);
        generate_data(as, value, statement->operation.first, statement->operation.count);
    }
}

static bool is_surely_data(const Expr *expr)
{
    return expr->kind != EXPR_NAME && expr->kind != EXPR_SUFFIXED && expr->kind != EXPR_CONTROL &&
           expr->kind != EXPR_FLAGGED;
}

static ALWAYS_INLINE void perform(Assembler *as, Statement *statement, const Label *label)
{
    const Expr *first = statement->operation.first;
    if (first && first->kind == EXPR_CONDITIONAL)
        first = eval_choose(&as->ev, first);
    if (!first) {
        perform_nothing(as, statement, label);
        return;
    }
    if (first->kind == EXPR_NAME) {
        const Binding *binding = library_find_operation(as, first->name);
        if (binding && !(first->name->may_be_function && value_is_function(binding->value))) {
            perform_control(as, statement, label, heap_pinned(&as->ev.heap, binding->value));
            return;
        }
        if (!binding && !eval_visible(&as->ev, first->name, false)) {
            perform_unknown(as, statement, label, first);
            return;
        }
    }
    if (is_surely_data(first)) { // so the label comes first, and the operand may refer to it
        take_operands(as, statement, 0, false);
        labels_imply(as, label);
        generate_data(as, eval_subfield(&as->ev, first, USE_SUBFIELD), statement->operation.first,
                      statement->operation.count);
    } else {
        engine_perform_value(as, statement, label, eval_subfield(&as->ev, first, USE_SUBFIELD));
    }
}

void engine_perform(Assembler *as, Statement *statement, const Label *label)
{
    perform(as, statement, label);
}

// What few statements have: a leveler, a page eject, a continuation or a microstring.
static OUT_OF_LINE void check_line_control(Assembler *as, const Statement *statement)
{
    if (statement->splice)
        flag_splice_fault(as, statement);
    if (statement->splice && statement->splice->starts_with_semicolon)
        eval_flag(&as->ev, FLAG_IMPROBABLE, (Span){0, 0},
                  "the line before this one starts with a semicolon, which continues it here; a comment starts "
                  "with a period and a blank");
    if (statement->leveler && statement->leveler != as->openings.count - as->frame->first_opening)
        eval_flag(&as->ev, FLAG_LEVEL, (Span){0, 1},
                  "the leveler %%%u: matches no level at which this line was picked up",
                  (unsigned)statement->leveler);
    if (statement->ejects && as->is_recording)
        record_note(as, (Note){.kind = NOTE_NEW_PAGE});
}

static void interpret(Assembler *as, Statement *statement)
{
    if (statement->splice || statement->leveler || statement->ejects)
        check_line_control(as, statement);
    perform(as, statement, statement->labels ? labels_begin(as, statement) : NULL);
}

// Returns what end_statement needs.
static ALWAYS_INLINE size_t begin_statement(Assembler *as, Activation *activation, Statement *statement)
{
    if (heap_is_due(&as->ev.heap))
        collect_garbage(as);
    *activation = (Activation){statement, as->frame, false, false, as->active};
    as->active = activation;
    as->ev.lines++;
    as->ev.budget--;
    as->ev.taint &= ~(unsigned)MARK_FAULTY;
    return as->ev.heap.pins.count;
}

static ALWAYS_INLINE void end_statement(Assembler *as, const Activation *activation, size_t pins)
{
    if (as->ev.budget < 0)
        flags_out_of_lines(&as->ev);
    as->ev.heap.pins.count = pins;
    as->active = activation->outer;
}

Statement *engine_kept_statement(Assembler *as, Passage *passage, uint32_t index)
{
    if (!passage->statements[index]) {
        Scanning scanning = engine_scanning(as, passage, NULL);
        scanning.arena = &passage->arena;
        passage->statements[index] = arena_alloc(&passage->arena, sizeof(Statement));
        statement_open(passage->statements[index], &passage->lines.items[index], &scanning);
        express_prepare(passage->statements[index]);
    }
    return passage->statements[index];
}

// For a line of a file, and for one whose microstrings make it differ each time.
static OUT_OF_LINE void step_afresh(Assembler *as, Reader *reader, const Line *line)
{
    const ArenaMark mark = as->scratch.top;
    Statement statement;
    Activation activation;
    const size_t pins = begin_statement(as, &activation, &statement);
    activation.is_listed = reader->is_listed;
    const Scanning scanning = engine_scanning(as, reader->passage, &as->microstrings);
    if (!as->frame->is_diverted || !skim_divert(as, reader, &statement)) {
        statement_open(&statement, line, &scanning);
        interpret(as, &statement);
    }
    end_statement(as, &activation, pins);
    arena_release(&as->scratch, mark);
}

static OUT_OF_LINE void step(Assembler *as, Reader *reader)
{
    Passage *const passage = reader->passage;
    const uint32_t index = reader->next++;
    const Line *line = &passage->lines.items[index];
    if (line->traits & LINE_LONG)
        as->ev.budget -= (int64_t)(strlen(line->text) / LONG_LINE * (passage->statements ? 16 : as->nesting > 0));
    if (!passage->statements || line->traits & LINE_BRACKET) {
        step_afresh(as, reader, line);
        return;
    }
    Statement *statement =
        passage->statements[index] ? passage->statements[index] : engine_kept_statement(as, passage, index);
    Activation activation;
    const size_t pins = begin_statement(as, &activation, statement);
    if (!as->frame->is_diverted || !skim_divert(as, reader, NULL))
        interpret(as, statement);
    end_statement(as, &activation, pins);
}

bool engine_run_formula(Assembler *as, const Entry *entry)
{
    const uint32_t index = entry->sample->first + entry->line;
    Statement *statement = index + 1 == entry->sample->end ? entry->sample->passage->statements[index] : NULL;
    if (!statement || !as->has_express_lane || !express_is_plain(statement) || statement->labels ||
        skim_role(as, statement) != ROLE_END)
        return false;
    const Expr *operand = operands_first(statement_operands(statement, 1));
    if (!operand || operand->next)
        return false;
    Activation activation;
    const size_t pins = begin_statement(as, &activation, statement);
    as->frame->result = eval_parameter(&as->ev, operand);
    end_statement(as, &activation, pins);
    return true;
}

void engine_run_repeated(Assembler *as, Statement *outer, uint32_t start)
{
    const bool is_kept = !(outer->line->traits & LINE_BRACKET);
    if (is_kept && !outer->repeated) {
        outer->repeated = arena_alloc(outer->arena, sizeof *outer->repeated);
        statement_open_repeated(outer->repeated, outer, start, outer->arena, NULL);
        express_prepare(outer->repeated);
    }
    if (is_kept && outer->repeated->tries && express_statement(as, outer->repeated))
        return;
    const ArenaMark mark = as->scratch.top;
    Statement fresh;
    Activation activation;
    const size_t pins = begin_statement(as, &activation, is_kept ? outer->repeated : &fresh);
    if (outer->line->traits & LINE_LONG)
        eval_charge(&as->ev, strlen(outer->text + start));
    if (!is_kept)
        statement_open_repeated(&fresh, outer, start, &as->scratch, &as->microstrings);
    interpret(as, activation.statement);
    end_statement(as, &activation, pins);
    if (!is_kept)
        arena_release(&as->scratch, mark);
}

// True if the frame's flow is a $GO into this reader, which then goes on from there.
static OUT_OF_LINE bool land(Assembler *as, Reader *reader)
{
    const Jump jump = as->frame->jump;
    if (as->frame->flow != FLOW_GO || jump.reader != reader)
        return false;
    if (jump.sample) {
        as->ev.heap.pins.items[reader->pin] = &jump.sample->object;
        reader->sample = jump.sample;
        reader->passage = jump.sample->passage;
        reader->end = jump.sample->end;
        reader->entered = jump.line - jump.sample->first;
    }
    reader->next = jump.line;
    skim_set_open_groups(as, jump.groups);
    as->frame->flow = FLOW_NEXT;
    return true;
}

// The statement has just what a message about the call needs.
static void step_call(Assembler *as, Reader *reader, const SimpleCall *call)
{
    const Line *line = &reader->passage->lines.items[reader->next++];
    Expr name = {.kind = EXPR_NAME, .span = call->name};
    Label label = {.name = call->label, .span.end = call->label ? (uint32_t)strcspn(line->text, " \t") : 0};
    Statement statement = statement_of_line(line);
    statement.labels = call->label ? &label : NULL;
    statement.operation = (Field){&name, 1, call->name, NULL};
    Activation activation;
    const size_t pins = begin_statement(as, &activation, &statement);
    activation.is_listed = reader->is_listed;
    heap_pin(&as->ev.heap, call->entry);
    call_proc(as, call->entry, &statement, statement.labels, call_simple_parameters(as, call));
    end_statement(as, &activation, pins);
}

// One statement of a file. The main source's are checked against the summary pass. False if the flow leaves the
// file.
static bool step_in_file(Assembler *as, Reader *reader, const SimpleCall *call)
{
    const bool is_main = engine_is_main(as, reader);
    const uint32_t first = reader->next;
    const Movement before = as->moved;
    const size_t errors = as->assembly->diagnostics.errors;
    if (as->reading && !library_admits_line(as, reader))
        return true;
    as->main_line = is_main ? first + 1 : as->main_line;
    if (call->entry)
        step_call(as, reader, call);
    else
        step(as, reader);
    const bool goes_on = as->frame->flow == FLOW_NEXT || land(as, reader);
    if (is_main)
        phase_note_statement(as, reader->next, before, errors != as->assembly->diagnostics.errors);
    return goes_on;
}

static OUT_OF_LINE void run_file(Assembler *as, Reader *reader)
{
    for (bool goes_on = true; goes_on && reader->next < reader->end;) {
        const bool is_listed = reader->is_listed;
        SimpleCall call;
        if (is_listed)
            record_open(as, &reader->passage->lines.items[reader->next],
                        engine_is_main(as, reader) ? reader->next + 1 : 0);
        goes_on = express_file(as, reader, is_listed ? reader->next + 1 : reader->end, &call) ||
                  step_in_file(as, reader, &call);
        if (is_listed)
            record_close(as, reader);
    }
}

static ALWAYS_INLINE void run_sample(Assembler *as, Reader *reader)
{
    while (reader->next < reader->end) {
        const Statement *statement = reader->passage->statements[reader->next];
        if (statement && statement->tries)
            express_sample(as, reader);
        if (reader->next == reader->end || as->frame->flow != FLOW_NEXT)
            break;
        step(as, reader);
        if (as->frame->flow != FLOW_NEXT && !land(as, reader))
            break;
    }
}

void engine_run(Assembler *as, Reader *reader)
{
    Frame *const frame = as->frame;
    reader->outer = frame->reader;
    reader->first_group = reader->sample && !reader->outer ? frame->first_group : as->groups.count;
    frame->reader = reader;
    if (reader->passage->statements)
        run_sample(as, reader);
    else
        run_file(as, reader);
    frame->reader = reader->outer;
}
