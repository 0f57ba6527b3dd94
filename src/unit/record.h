// What a front end tells the listing: a record for each statement of a source file.
#ifndef UNIT_RECORD_H
#define UNIT_RECORD_H

#include "object/element.h"
#include "source/diagnostics.h"
#include "unit/form.h"

typedef enum {
    NOTE_VALUE,     // what the line equated
    NOTE_ADDRESS,   // where the line stands, though it generates nothing
    NOTE_DISPLAY,   // text, a value or both
    NOTE_EXPANSION, // a line that a macro or a loop interpreted
    NOTE_HIDE,      // the words from here on are not listed
    NOTE_SHOW,
    NOTE_NEW_PAGE, // before the line
    NOTE_EJECT,    // after it
    NOTE_HEADING,
} NoteKind;

// Something for the listing, other than a word.
typedef struct {
    NoteKind kind;
    size_t word;      // how many words of the element come before it
    const char *text; // may be NULL
    uint8_t words;    // of the value; 0 if there is none
    const Form *form;
    Wide bits;
    Word place; // its counter, address and word size
} Note;

// What one statement of a source file did. Its words are the element's from `first_word` on.
typedef struct {
    const Line *lines;
    size_t count;    // 0 for a literal pool, or for flags that belong to the source as a whole
    uint32_t number; // of the first line in the updated source; 0 in an included file
    unsigned flags;  // a bit for each of FLAG_LETTERS
    bool is_hidden;
    bool is_hex;
    bool is_provisional; // a later line may yet show a fault in it
    size_t first_word, first_relocation, first_diagnostic;
    VECTOR(Note) notes;
} Record;

typedef struct Unit Unit;

typedef struct {
    void (*record)(void *context, const Unit *unit, const Record *record);
    // Adds a flag to a provisional record. False if that is not possible any more.
    bool (*amend)(void *context, Place place, Flag flag);
    void *context;
} Listener;

#endif
