// Checks forward references against what they turn out to be.
#include "lang/masm/symbols/forward.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/report/phase.h"
#include "lang/masm/report/record.h"

bool forward_same_value(Value a, Value b)
{
    if (value_is_binary(a) && value_is_binary(b))
        return binary_same_relocation(a, b) && int73_compare(binary_absolute(a), binary_absolute(b)) == 0;
    if (a.kind == VALUE_STRING && b.kind == VALUE_STRING)
        return a.string->length == b.string->length && memcmp(a.string->text, b.string->text, a.string->length) == 0;
    return a.kind == b.kind && (a.kind != VALUE_REAL || real_compare(a.real->real, b.real->real) == 0);
}

void forward_check_external(Symbols *symbols, const Target *target)
{
    const uint64_t line = job_known_facts(symbols->job, target->name)->undefined_at;
    if (line > symbols->job->frame->first_line && line < symbols->ev->lines)
        eval_flag(symbols->ev, FLAG_IMPROBABLE, target->span,
                  "an earlier line took %s for an external, because no summary pass had defined it",
                  name_text(target->name));
}

void forward_check_label(Symbols *symbols, const Target *target, const Binding *binding, Value value)
{
    const char *name = name_text(target->name);
    const bool has_moved = binding->value.kind != VALUE_ADDRESS || binding->value.counter != value.counter ||
                           binding->value.number != value.number;
    if (binding->is_read_ahead && has_moved)
        phase_flag_drift(symbols->report);
    if (binding->is_read_ahead && has_moved && !symbols->report->phase.has_differed &&
        !symbols->job->unit->diagnostics.errors)
        eval_flag(symbols->ev, FLAG_DUPLICATE, target->span,
                  "the label %s had another address in the summary pass, and an earlier line has used that one", name);
    else if (binding->value.kind == VALUE_VOID)
        forward_check_external(symbols, target);
}

static void note_read(Symbols *symbols, ReadAhead read, Span span)
{
    const Statement *statement = symbols->job->active->statement;
    const Line *primary = flags_primary_line(symbols->report);
    if (job_is_system_line(symbols->job, statement->line) && read.level > LEVEL_MAIN)
        return;
    read.origin = primary == statement->line || read.level > LEVEL_MAIN ? flags_origin(statement, span)
                                                                        : (Origin){line_place(primary), {0, 0}};
    symbols->report->job->unit->record.is_provisional |= read.level <= LEVEL_MAIN;
    VECTOR_PUSH(symbols->ev->pool, symbols->read_ahead, read);
}

void forward_note_use(Symbols *symbols, Binding *binding, Span span)
{
    Evaluator *ev = symbols->ev;
    if (binding->level == LEVEL_EXTERNAL || binding->level == LEVEL_MAIN)
        record_reference(symbols->report, binding->name, false);
    if (binding->is_read_ahead || binding->space != SPACE_DATA || dict_is_current(&ev->dict, binding->defined) ||
        ev->undefined == UNDEFINED_QUIET)
        return;
    binding->is_read_ahead = true;
    if (!binding->labelled && binding->value.kind != VALUE_NODE)
        note_read(symbols, (ReadAhead){.name = binding->name, .level = binding->level, .value = binding->value}, span);
}

void forward_note_selection(Symbols *symbols, Name *name, const Path *path, Value *value, Span span)
{
    const Binding *binding = name ? dict_find(&symbols->ev->dict, name, SPACE_DATA) : NULL;
    if (!binding || !symbols->ev->pass.is_generative || symbols->ev->undefined == UNDEFINED_QUIET ||
        path->count > COUNT_OF(path->selectors))
        return;
    *value = value_unmarked(*value, MARK_STALE);
    const Label *label = symbols->job->active->statement->labels;
    const bool counts_passes = label && label->name == name && binding->level > LEVEL_MAIN; // as N(0) EQU N(0)+1 does
    if (!counts_passes)
        note_read(symbols, (ReadAhead){.name = name, .level = binding->level, .path = *path, .value = *value}, span);
}

// What a rehearsal replaces was this pass's already, and so is no forward reference afterwards.
unsigned forward_staleness(const Symbols *symbols, const Node *node, Int73 selector, Value value)
{
    const Evaluator *ev = symbols->ev;
    if (ev->pass.is_generative || symbols->job->reading || value.kind == VALUE_NODE)
        return 0;
    const Value *old = ev->dict.stamp != ev->dict.pass ? node_find(node, selector) : NULL;
    return !old || old->marks & MARK_STALE ? MARK_STALE : 0;
}

// NULL if it has none any more.
static const Value *final_value(const Binding *binding, const Path *path)
{
    const Value *value = binding ? &binding->value : NULL;
    for (uint32_t i = 0; value && i < path->count; i++) {
        const Node *node = value->kind == VALUE_NODE ? value->node : NULL;
        value = node ? node_find(node->copy ? node->copy : node, int73_of(path->selectors[i])) : NULL;
    }
    return value;
}

static void check_read(Symbols *symbols, const ReadAhead *read)
{
    const Binding *binding = dict_find_at(read->name, SPACE_DATA, read->level);
    const Value *value = final_value(binding, &read->path);
    if (!value || forward_same_value(read->value, *value) || symbols->job->unit->diagnostics.errors)
        return;
    const size_t before = flags_count(symbols->report);
    Buffer name = {.pool = symbols->ev->pool};
    buffer_text(&name, name_text(read->name));
    for (uint32_t i = 0; i < read->path.count; i++)
        buffer_format(&name, "%c%lld%s", i ? ',' : '(', (long long)read->path.selectors[i],
                      i + 1 == read->path.count ? ")" : "");
    flags_raise_at(symbols->report, FLAG_IMPROBABLE, read->origin,
                   "%s is used before it is defined, so this line has its value from the summary pass, which "
                   "is not its final value; define it, and all that it depends on, before this line",
                   buffer_string(&name));
    buffer_free(&name);
    if (read->path.count == 0)
        flags_note(symbols->report, before, (Origin){binding->place, {0, 0}}, "it is defined here");
}

void forward_check(Symbols *symbols, size_t first, int32_t level)
{
    size_t kept = first;
    for (size_t i = first; i < symbols->read_ahead.count; i++) {
        if (symbols->read_ahead.items[i].level >= level)
            check_read(symbols, &symbols->read_ahead.items[i]);
        else
            symbols->read_ahead.items[kept++] = symbols->read_ahead.items[i];
    }
    symbols->read_ahead.count = kept;
}
