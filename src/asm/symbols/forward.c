// Checks forward references against what they turn out to be.
#include "asm/symbols/forward.h"

#include "asm/report/flags.h"
#include "asm/report/record.h"

bool forward_same_value(Value a, Value b)
{
    if (value_is_binary(a) && value_is_binary(b))
        return binary_same_relocation(a, b) && int73_compare(binary_absolute(a), binary_absolute(b)) == 0;
    if (a.kind == VALUE_STRING && b.kind == VALUE_STRING)
        return a.string->length == b.string->length && memcmp(a.string->text, b.string->text, a.string->length) == 0;
    return a.kind == b.kind && (a.kind != VALUE_REAL || real_compare(a.real->real, b.real->real) == 0);
}

void forward_check_label(Symbols *symbols, const Target *target, const Binding *binding, Value value)
{
    const char *name = name_text(target->name);
    const bool has_moved = binding->value.kind != VALUE_ADDRESS || binding->value.counter != value.counter ||
                           binding->value.number != value.number;
    if (binding->is_read_ahead && has_moved && !symbols->report->phase.has_differed &&
        !symbols->job->assembly->diagnostics.errors)
        eval_flag(symbols->ev, FLAG_DUPLICATE, target->span,
                  "the label %s had another address in the summary pass, and an earlier line has used that one", name);
    else if (binding->value.kind == VALUE_VOID &&
             job_known_facts(symbols->job, target->name)->undefined_at > symbols->job->frame->first_line)
        eval_flag(symbols->ev, FLAG_IMPROBABLE, target->span,
                  "an earlier line took %s for an external, because no summary pass had defined it", name);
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
    if (!binding->labelled && binding->level <= LEVEL_MAIN && binding->value.kind != VALUE_NODE) {
        const Line *primary = flags_primary_line(symbols->report);
        const Origin origin = primary == symbols->job->active->statement->line
                                  ? flags_origin(symbols->job->active->statement, span)
                                  : (Origin){line_place(primary), {0, 0}};
        VECTOR_PUSH(ev->pool, symbols->read_ahead, (ReadAhead){binding->name, binding->level, binding->value, origin});
    }
}

void forward_check_all(Symbols *symbols)
{
    for (size_t i = 0; i < symbols->read_ahead.count && !symbols->job->assembly->diagnostics.errors; i++) {
        const ReadAhead *read = &symbols->read_ahead.items[i];
        const Binding *binding = dict_find_at(read->name, SPACE_DATA, read->level);
        if (!binding || forward_same_value(read->value, binding->value))
            continue;
        const size_t before = flags_count(symbols->report);
        flags_raise_at(symbols->report, FLAG_IMPROBABLE, read->origin,
                       "%s is used before it is defined, so this line has its value from the summary pass, which "
                       "is not its final value",
                       name_text(read->name));
        flags_note(symbols->report, before, (Origin){binding->place, {0, 0}}, "it is defined here");
    }
}
