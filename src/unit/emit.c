// Puts contents into a unit.
#include "unit/emit.h"

uint16_t unit_add_section(Unit *unit, Section section)
{
    size_t position = unit->element.sections.count;
    if (position == ELEMENT_COUNTERS)
        while (position > 0 && !unit->element.sections.items[position - 1].is_listed)
            position--;
    if (position == MOST_SECTIONS)
        unit_stop(unit, NULL, "the limit of 16,384 sections is passed");
    VECTOR_EXTEND(&unit->pool, unit->element.sections, position + 1);
    section.is_listed = true;
    unit->element.sections.items[position] = section;
    return (uint16_t)position;
}

uint32_t unit_add_external(Unit *unit, const char *name, bool is_weak)
{
    VECTOR_PUSH(&unit->pool, unit->element.externals, (External){name, is_weak});
    return (uint32_t)unit->element.externals.count - 1;
}

uint32_t unit_add_formula(Unit *unit, const FormulaStep *steps, size_t count)
{
    const uint32_t first = (uint32_t)unit->element.formulas.count;
    for (size_t i = 0; i < count; i++)
        VECTOR_PUSH(&unit->pool, unit->element.formulas, steps[i]);
    VECTOR_PUSH(&unit->pool, unit->element.formulas, (FormulaStep){FORMULA_END, 0});
    assert(formula_length(unit->element.formulas.items + first, count + 1) == count);
    return first;
}

void unit_relocate_bytes(Unit *unit, Relocation item, unsigned count)
{
    item.word = (uint32_t)unit->element.code.words.count;
    item.left = (uint8_t)(8 * count - 1);
    item.words = (uint8_t)count;
    item.is_low_first &= count > 1;
    VECTOR_PUSH(&unit->pool, unit->element.code.relocations, item);
}

void unit_drain(Unit *unit)
{
    Code *code = &unit->element.code;
    if (!unit->options->packs_code)
        return;
    code_pack(&unit->pool, code, &unit->packed);
    unit->record.first_word = code->words.count = 0;
    unit->record.first_relocation = code->relocations.count = 0;
}

void unit_discard_element(Unit *unit)
{
    unit->element = element_new(&unit->pool, KIND_RELOCATABLE);
    unit->packed = (PackedCode){0};
}

void unit_note(Unit *unit, Note note)
{
    note.word = unit->element.code.words.count;
    note.text = note.text ? pool_string(&unit->pool, note.text) : NULL;
    VECTOR_PUSH(&unit->pool, unit->record.notes, note);
}

void unit_note_address(Unit *unit, unsigned section, uint32_t address)
{
    unit_note(unit, (Note){NOTE_ADDRESS, .place = {.address = address, .size = 8, .counter = (uint16_t)section}});
}

void unit_note_value(Unit *unit, uint64_t value, unsigned bytes)
{
    unit_note(unit, (Note){NOTE_VALUE, .words = (uint8_t)bytes, .bits = wide_of(value), .place.size = 8});
}

uint32_t unit_keep_file(Unit *unit, uint32_t id)
{
    Strings *files = &unit->element.source.files;
    VECTOR_EXTEND(&unit->pool, unit->kept_files, (size_t)id + 1);
    if (!unit->kept_files.items[id]) {
        VECTOR_PUSH(&unit->pool, *files, unit->sources.files.items[id]->name);
        unit->kept_files.items[id] = (uint32_t)files->count;
    }
    return unit->kept_files.items[id] - 1;
}

static void keep_record(Unit *unit, const Record *record)
{
    KeptSource *source = &unit->element.source;
    const Code *code = &unit->element.code;
    const uint32_t line = (uint32_t)source->lines.count;
    for (size_t i = 0; i < record->count; i++) {
        const KeptLine kept = {record->lines[i].text, unit_keep_file(unit, record->lines[i].file),
                               record->lines[i].number};
        VECTOR_PUSH(&unit->pool, source->lines, kept);
    }
    for (size_t i = record->first_word; i < code->words.count; i++) {
        const Word *word = &code->words.items[i];
        const bool is_code = word->form == INSTRUCTION_FORM;
        LineSpan *last = i > record->first_word ? &VECTOR_LAST(source->spans) : NULL;
        if (last && last->counter == word->counter && last->address + last->count == word->address &&
            last->is_code == is_code)
            last->count++;
        else
            VECTOR_PUSH(&unit->pool, source->spans, (LineSpan){word->address, 1, line, word->counter, is_code});
    }
}

void unit_close_record(Unit *unit)
{
    const Listener *listener = &unit->options->listener;
    Record *record = &unit->record;
    if (listener->record)
        listener->record(listener->context, unit, record);
    if (unit->options->keeps_source && record->count)
        keep_record(unit, record);
    for (size_t i = 0; i < record->notes.count; i++) {
        const char *text = record->notes.items[i].text;
        pool_free(&unit->pool, (char *)text, text ? strlen(text) + 1 : 0);
    }
    record->lines = NULL;
    record->count = record->notes.count = record->flags = 0;
    record->is_provisional = false;
    record->first_word = unit->element.code.words.count;
    record->first_relocation = unit->element.code.relocations.count;
    record->first_diagnostic = unit->diagnostics.all.count;
}

void unit_refer(Unit *unit, Reference reference)
{
    VECTOR_EXTEND(&unit->pool, unit->symbols, (size_t)reference.symbol + 1);
    VECTOR_PUSH(&unit->pool, unit->references, reference);
}

void unit_tag(Unit *unit, Bytes name, const Line *line, TagKind kind)
{
    if (unit->options->gathers_tags && line->file == unit->main->id)
        VECTOR_PUSH(&unit->pool, unit->tags, (Tag){pool_text(&unit->pool, name.data, name.size), line->number, kind});
}
