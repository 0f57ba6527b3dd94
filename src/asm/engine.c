// The interpreter's loop: from a reader's lines to statements.
#include "asm/engine.h"

#include "asm/call.h"
#include "asm/express.h"
#include "asm/flags.h"
#include "asm/library.h"
#include "asm/phase.h"
#include "asm/record.h"
#include "asm/skim.h"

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
        engine_interpret(as, &statement);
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
        engine_interpret(as, statement);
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
    engine_interpret(as, activation.statement);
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

// One statement of a file. The main source's are checked against the summary pass. False if the flow leaves the file.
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
