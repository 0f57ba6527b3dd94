// Keeps the source in the element.
#include "asm/report/keep.h"

static uint32_t file_position(Report *report, uint32_t id)
{
    Strings *files = &report->job->element->source.files;
    VECTOR_EXTEND(report->ev->pool, report->kept_files, (size_t)id + 1);
    if (!report->kept_files.items[id]) {
        VECTOR_PUSH(report->ev->pool, *files, report->job->assembly->sources.files.items[id]->name);
        report->kept_files.items[id] = (uint32_t)files->count;
    }
    return report->kept_files.items[id] - 1;
}

// The lines that wait have led to a word, if there is a new one.
static void settle_body_lines(Report *report)
{
    Element *element = report->job->element;
    if (!report->pending_lines.count || report->pending_lines.items->word >= element->code.words.count)
        return;
    const Word *word = &element->code.words.items[report->pending_lines.items->word];
    for (size_t i = 0; i < report->pending_lines.count && word->form == report->ev->instruction_form->id; i++) {
        const Place place = report->pending_lines.items[i].place;
        const BodyLine line = {file_position(report, place.file), place.number, word->address, word->counter};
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

void keep_record(Report *report, const Record *record)
{
    Pool *pool = report->ev->pool;
    KeptSource *source = &report->job->element->source;
    const Code *code = &report->job->element->code;
    const uint32_t line = (uint32_t)source->lines.count;
    settle_body_lines(report);
    report->pending_lines.count = 0;
    for (size_t i = 0; i < record->count; i++) {
        const KeptLine kept = {record->lines[i].text, file_position(report, record->lines[i].file),
                               record->lines[i].number};
        VECTOR_PUSH(pool, source->lines, kept);
    }
    for (size_t i = record->first_word; i < code->words.count; i++) {
        const Word *word = &code->words.items[i];
        const LineSpan span = {word->address, 1, line, word->counter, word->form == report->ev->instruction_form->id};
        LineSpan *last = i > record->first_word ? &VECTOR_LAST(source->spans) : NULL;
        if (last && last->counter == span.counter && last->is_code == span.is_code &&
            last->address + last->count == span.address)
            last->count++;
        else
            VECTOR_PUSH(pool, source->spans, span);
    }
}

void keep_labels(Report *report)
{
    Element *element = report->job->element;
    for (const Binding *binding = dict_oldest(&report->ev->dict, LEVEL_MAIN); binding; binding = binding->newer) {
        const Value value = binding->value;
        const uint8_t counter = value.kind == VALUE_ADDRESS ? (uint8_t)value.counter : ABSOLUTE;
        if (value_is_small(value) && !binding->is_from_library &&
            dict_is_current(&report->ev->dict, binding->defined) &&
            !report->job->assembly->sources.files.items[binding->place.file]->is_system &&
            (counter == ABSOLUTE || element->counters[counter].is_listed))
            VECTOR_PUSH(report->ev->pool, element->source.labels,
                        (LocalLabel){{binding->name->spelling, counter, int73_of(value.number)}, 0});
    }
}
