// The services that put contents into a unit: sections, words, relocation, symbols and the records of the listing.
#ifndef UNIT_EMIT_H
#define UNIT_EMIT_H

#include "unit/unit.h"

// Gives the element a section with a name, at the next position, and returns that.
uint16_t unit_add_section(Unit *unit, Section section);
// Returns its position among the externals. The name is not copied.
uint32_t unit_add_external(Unit *unit, const char *name, bool is_weak);
// Copies the steps, adds their end, and returns the position of the first.
uint32_t unit_add_formula(Unit *unit, const FormulaStep *steps, size_t count);
// Adds an item for the `count` bytes that will be put next.
void unit_relocate_bytes(Unit *unit, Relocation item, unsigned count);
// With `packs_code`, moves the words so far out of the element. No record is open.
void unit_drain(Unit *unit);
// For an assembly that a limit has ended.
void unit_discard_element(Unit *unit);

// Adds to the open record, at the word that comes next. The text is copied.
void unit_note(Unit *unit, Note note);
// A note of where the line stands, and one of a number of `bytes` bytes that it has equated.
void unit_note_address(Unit *unit, unsigned section, uint32_t address);
void unit_note_value(Unit *unit, uint64_t value, unsigned bytes);
// Hands the record to the listener, and keeps its lines if the options ask. The next record starts empty.
void unit_close_record(Unit *unit);
// The position of a source file among those that the element keeps.
uint32_t unit_keep_file(Unit *unit, uint32_t id);
// Adds to the cross reference, whose `symbols` the front end fills in at its end.
void unit_refer(Unit *unit, Reference reference);
// For a definition in the main source, if the options ask for tags. The name is copied.
void unit_tag(Unit *unit, Bytes name, const Line *line, TagKind kind);

static inline bool unit_is_recording(const Unit *unit)
{
    return unit->options->listener.record || unit->options->keeps_source;
}

static inline size_t unit_count_words(const Unit *unit)
{
    return unit->packed.words + unit->element.code.words.count;
}

// Appends words of 8 bits.
static inline void unit_put_bytes(Unit *unit, unsigned section, uint32_t address, const uint8_t *bytes, size_t count)
{
    Code *code = &unit->element.code;
    VECTOR_RESERVE(&unit->pool, code->words, count);
    Word word = {.address = address, .size = 8, .counter = (uint16_t)section};
    for (size_t i = 0; i < count; i++, word.address++) {
        word.value = bytes[i];
        code->words.items[code->words.count + i] = word;
    }
    code->words.count += count;
}

// For a front end to call between records, so that a large unit takes little memory.
static inline void unit_drain_often(Unit *unit)
{
    enum { WORDS_A_DRAIN = 256 };
    if (unit->element.code.words.count >= WORDS_A_DRAIN)
        unit_drain(unit);
}

#endif
