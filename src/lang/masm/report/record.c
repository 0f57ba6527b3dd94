// The assembler's side of the listing.
#include "lang/masm/report/record.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/report/keep.h"
#include "unit/emit.h"

void record_open(Report *report, const Line *line, uint32_t number)
{
    Record *record = &report->job->unit->record;
    record->lines = line;
    record->number = number;
    record->is_hidden = !report->ev->modes.is_listing;
}

void record_close(Report *report, const Reader *reader)
{
    Record *record = &report->job->unit->record;
    if (record->lines)
        record->count = reader ? (size_t)(reader->passage->lines.items + reader->next - record->lines) : 1;
    record->is_hex = report->ev->modes.is_hex;
    if (report->pending_lines.count && record->count)
        keep_pending_lines(report);
    unit_close_record(report->job->unit);
    record->is_hidden = !report->ev->modes.is_listing;
}

bool record_amend(Report *report, Flag flag)
{
    const Listener *listener = &report->job->settings->unit.listener;
    const Line *line = flags_primary_line(report);
    return report->is_recording && listener->record && line && !report->job->unit->record.lines &&
           listener->amend(listener->context, line_place(line), flag);
}

void record_note(Report *report, Note note)
{
    const Modes *modes = &report->ev->modes;
    if (!report->ev->pass.is_generative || (!modes->is_listing && note.kind != NOTE_HIDE && note.kind != NOTE_HEADING))
        return;
    note.place = (Word){.address = (uint32_t)report->ev->locations[modes->counter],
                        .counter = modes->counter,
                        .size = modes->word_size};
    unit_note(report->job->unit, note);
}

void record_text(Report *report, Note note, Bytes text)
{
    char *copy = pool_text(report->ev->pool, text.data, text.size);
    note.text = copy;
    record_note(report, note);
    pool_free(report->ev->pool, copy, text.size + 1);
}

static bool is_expanded(const Report *report)
{
    const Frame *frame = report->job->frame;
    return report->is_expanding && !frame->in_function &&
           (frame->kind == FRAME_PROC || frame->reader->passage->statements || report->job->active->statement->start);
}

void record_expansion(Report *report, const Statement *statement)
{
    if (report->job->settings->unit.keeps_source)
        keep_body_line(report, statement);
    if (is_expanded(report))
        record_note(report, (Note){.kind = NOTE_EXPANSION, .text = statement->text + statement->start});
}

static bool is_shown(const Report *report)
{
    return report->job->active->is_listed || is_expanded(report);
}

// Storage that a PROC reserves is shown on the line of its call, if nothing else is yet.
void record_address(Report *report, bool reserves)
{
    const Record *record = &report->job->unit->record;
    if (is_shown(report) ||
        (reserves && !record->notes.count && record->first_word == report->job->element->code.words.count))
        record_note(report, (Note){.kind = NOTE_ADDRESS});
}

Note record_value_note(Report *report, NoteKind kind, Value value)
{
    const bool reports = report->ev->pass.reports;
    const bool is_short_string =
        value.kind == VALUE_STRING && (size_t)value.string->length * value.string->frame <= INT73_BITS;
    if (!value_is_binary(value) && value.kind != VALUE_REAL && !is_short_string)
        return (Note){.kind = kind};
    report->ev->pass.reports = false; // showing a value is no use of it
    value = convert_to_binary(report->ev, value, (Span){0, 0});
    report->ev->pass.reports = reports;
    const Int73 number = binary_absolute(value);
    const unsigned size = report->ev->modes.word_size, bits = wide_bit_length(int73_magnitude(number));
    unsigned words = bits > size ? (bits + size - 1) / size : 1;
    if (value.marks & MARK_DOUBLE && words < 2)
        words = 2;
    const Wide shown = int73_encode(number, words * size, report->ev->modes.is_twos ? CODING_TWOS : CODING_ONES);
    return (Note){.kind = kind, .words = (uint8_t)words, .form = words == 1 ? binary_form(value) : NULL, .bits = shown};
}

void record_equated(Report *report, Value value)
{
    if (is_shown(report))
        record_note(report, record_value_note(report, NOTE_VALUE, value));
}

void record_add_reference(Report *report, const Name *name, bool is_definition)
{
    if (!report->ev->pass.is_generative || !report->job->active)
        return;
    const bool is_in_system_library = job_is_system_line(report->job, report->job->active->statement->line);
    if (is_in_system_library &&
        (text_ends_folded(name_text(name), "$") || (is_definition && report->job->frame->kind == FRAME_MAIN)))
        return;
    const Line *primary = flags_primary_line(report);
    const bool is_in_place =
        primary->file == report->job->unit->main->id && !report->job->assembly->text.updated->corrections.count;
    const uint32_t line = is_in_place         ? primary->number
                          : report->main_line ? assembly_line_number(report->job->assembly, report->main_line - 1)
                                              : 0;
    const uint32_t key = 2 * line + is_definition;
    NameFacts *facts = job_facts(report->job, name);
    if (facts->last_reference == key || facts->previous_reference == key)
        return;
    facts->previous_reference = facts->last_reference;
    facts->last_reference = key;
    unit_refer(report->job->unit, (Reference){name->id, line, is_definition});
}
