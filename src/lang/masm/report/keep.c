// Keeps the source in the element.
#include "lang/masm/report/keep.h"

#include "unit/emit.h"

// The lines that wait have led to a word, if there is a new one.
static void settle_body_lines(Report *report)
{
    Element *element = report->job->element;
    if (!report->pending_lines.count || report->pending_lines.items->word >= element->code.words.count)
        return;
    const Word *word = &element->code.words.items[report->pending_lines.items->word];
    for (size_t i = 0; i < report->pending_lines.count && word->form == report->ev->instruction_form->id; i++) {
        const Place place = report->pending_lines.items[i].place;
        const BodyLine line = {unit_keep_file(report->job->unit, place.file), place.number, word->address,
                               word->counter};
        VECTOR_PUSH(report->ev->pool, element->source.body_lines, line);
    }
    report->pending_lines.count = 0;
}

void keep_body_line(Report *report, const Statement *statement)
{
    const Frame *frame = report->job->frame;
    if (frame->kind != FRAME_PROC || frame->in_function || !report->ev->pass.is_generative ||
        job_is_system_line(report->job, statement->line))
        return;
    settle_body_lines(report);
    while (report->pending_lines.count && VECTOR_LAST(report->pending_lines).level >= report->ev->pass.level)
        report->pending_lines.count--;
    VECTOR_PUSH(
        report->ev->pool, report->pending_lines,
        (PendingLine){line_place(statement->line), report->ev->pass.level, report->job->element->code.words.count});
}

void keep_pending_lines(Report *report)
{
    settle_body_lines(report);
    report->pending_lines.count = 0;
}

void keep_labels(Report *report)
{
    Element *element = report->job->element;
    for (const Binding *binding = dict_oldest(&report->ev->dict, LEVEL_MAIN); binding; binding = binding->newer) {
        const Value value = binding->value;
        const uint16_t counter = value.kind == VALUE_ADDRESS ? value.counter : ABSOLUTE;
        if (value_is_small(value) && !binding->is_from_library &&
            dict_is_current(&report->ev->dict, binding->defined) &&
            !report->job->unit->sources.files.items[binding->place.file]->is_system &&
            (counter == ABSOLUTE || element->sections.items[counter].is_listed))
            VECTOR_PUSH(report->ev->pool, element->source.labels,
                        (LocalLabel){{name_text(binding->name), counter, .value = int73_of(value.number)}, 0});
    }
}
