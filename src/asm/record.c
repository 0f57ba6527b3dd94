// The assembler's side of the listing.
#include "asm/record.h"

#include "asm/flags.h"

void record_open(Assembler *as, const Line *line, uint32_t number)
{
    Record *record = &as->record;
    record->lines = line;
    record->number = number;
    record->is_hidden = !as->ev.modes.is_listing;
}

void record_close(Assembler *as, const Reader *reader)
{
    Record *record = &as->record;
    record->count = !record->lines ? 0
                    : reader       ? (size_t)(reader->passage->lines.items + reader->next - record->lines)
                                   : 1;
    record->is_hex = as->ev.modes.is_hex;
    as->settings->listener.record(as->settings->listener.context, as->assembly, record);
    for (size_t i = 0; i < record->notes.count; i++) {
        const char *text = record->notes.items[i].text;
        pool_free(as->ev.pool, (char *)text, text ? strlen(text) + 1 : 0);
    }
    record->lines = NULL;
    record->flags = 0;
    record->is_hidden = !as->ev.modes.is_listing;
    record->notes.count = 0;
    record->first_word = as->element->code.words.count;
    record->first_relocation = as->element->code.relocations.count;
    record->first_diagnostic = flags_count(as);
}

void record_note(Assembler *as, Note note)
{
    const Modes *modes = &as->ev.modes;
    if (!as->ev.pass.is_generative || (!modes->is_listing && note.kind != NOTE_HIDE && note.kind != NOTE_HEADING))
        return;
    note.word = as->element->code.words.count;
    note.text = note.text ? pool_string(as->ev.pool, note.text) : NULL;
    note.place = (Word){
        .address = (uint32_t)as->ev.locations[modes->counter], .counter = modes->counter, .size = modes->word_size};
    VECTOR_PUSH(as->ev.pool, as->record.notes, note);
}

void record_text(Assembler *as, Note note, Bytes text)
{
    char *copy = pool_text(as->ev.pool, text.data, text.size);
    note.text = copy;
    record_note(as, note);
    pool_free(as->ev.pool, copy, text.size + 1);
}

static bool is_expanded(const Assembler *as)
{
    const Frame *frame = as->frame;
    return as->settings->expands && !frame->in_function &&
           (frame->kind == FRAME_PROC || frame->reader->passage->statements || as->active->statement->start);
}

void record_expansion(Assembler *as, const Statement *statement)
{
    if (is_expanded(as))
        record_note(as, (Note){.kind = NOTE_EXPANSION, .text = statement->text + statement->start});
}

static bool is_shown(const Assembler *as)
{
    return as->active->is_listed || is_expanded(as);
}

// Storage that a PROC reserves is shown on the line of its call, if nothing else is yet.
void record_address(Assembler *as, bool reserves)
{
    const Record *record = &as->record;
    if (is_shown(as) || (reserves && !record->notes.count && record->first_word == as->element->code.words.count))
        record_note(as, (Note){.kind = NOTE_ADDRESS});
}

Note record_value_note(Assembler *as, NoteKind kind, Value value)
{
    const bool reports = as->ev.pass.reports;
    const bool is_short_string =
        value.kind == VALUE_STRING && (size_t)value.string->length * value.string->frame <= INT73_BITS;
    if (!value_is_binary(value) && value.kind != VALUE_REAL && !is_short_string)
        return (Note){.kind = kind};
    as->ev.pass.reports = false; // showing a value is no use of it
    value = convert_to_binary(&as->ev, value, (Span){0, 0});
    as->ev.pass.reports = reports;
    const Int73 number = binary_absolute(value);
    const unsigned size = as->ev.modes.word_size, bits = wide_bit_length(int73_magnitude(number));
    unsigned words = bits > size ? (bits + size - 1) / size : 1;
    if (value.marks & MARK_DOUBLE && words < 2)
        words = 2;
    const Wide shown = int73_encode(number, words * size, as->ev.modes.is_twos ? CODING_TWOS : CODING_ONES);
    return (Note){.kind = kind, .words = (uint8_t)words, .form = words == 1 ? binary_form(value) : NULL, .bits = shown};
}

void record_equated(Assembler *as, Value value)
{
    if (is_shown(as))
        record_note(as, record_value_note(as, NOTE_VALUE, value));
}

void record_flag(Assembler *as, Flag flag)
{
    static const char letters[] = FLAG_LETTERS;
    as->record.flags |= 1U << (strchr(letters, (int)flag) - letters);
}

void record_add_reference(Assembler *as, const Name *name, bool is_definition)
{
    if (!as->ev.pass.is_generative || !as->active)
        return;
    const bool is_in_system_library = as->assembly->sources.files.items[as->active->statement->line->file]->is_system;
    if (is_in_system_library &&
        (text_ends_folded(name_text(name), "$") || (is_definition && as->frame->kind == FRAME_MAIN)))
        return;
    const Line *primary = flags_primary_line(as);
    const bool is_in_place = primary->file == as->assembly->main->id && !as->assembly->updated.corrections.count;
    const uint32_t line = is_in_place ? primary->number : as->main_line, key = 2 * line + is_definition;
    NameFacts *facts = assembler_facts(as, name);
    if (facts->last_reference == key || facts->previous_reference == key)
        return;
    facts->previous_reference = facts->last_reference;
    facts->last_reference = key;
    VECTOR_PUSH(as->ev.pool, as->assembly->references, (Reference){name, line, is_definition});
}
