// A source file as a *deck*: control cards, texts for other processors, and any number of elements. Only an assembly
// can tell where an element ends and what it is named, so a *survey* runs the summary pass of each. The assembly goes
// on from there when the element is wanted. A source in another language is a deck of one element.
#ifndef DRIVER_DECK_H
#define DRIVER_DECK_H

#include "lang/masm/job/assembly.h"
#include "lang/masm/syntax/card.h"

// One element that is assembled.
typedef struct {
    ElementText text;
    const char *name, *version, *file; // in upper case; the last two may be empty
    const char *processor;
    const Line *opening;       // its card, or its first statement
    Place first, last;         // of its lines in the deck
    const Diagnostics *faults; // of its corrections; may be NULL
    Assembly *begun;           // after its summary pass; NULL if it has to start again
} Member;

// A processor's card and its text; or, with no card, the lines before the first.
typedef struct {
    const Card *card;
    size_t first, end;       // in the updated source
    size_t data_end;         // the cards before this line are text; `first` if none are
                             // The survey finds these:
    size_t shelved, members; // how many of each precede it
    Lines text;              // of a @MAP: its directives
} Part;

typedef struct Deck {
    Pool pool;
    Settings settings;
    Sources sources;
    UpdatedSource updated;
    Diagnostics faults;      // of the file and its corrections, which every element has
    Diagnostics diagnostics; // of the deck as a whole, which the first assembly takes over
    const char *failure;     // a file cannot be read, or memory ran out
    Bytes container;         // the file, if it is an element and no source
    const char *library;     // the program file that the source lies in; or NULL
    unsigned year;           // there, that of its element; or 0
    const Card *own_card;    // there, the card that its type and its name stand for
    VECTOR(Part) parts;      // none if the file is not text
    VECTOR(Member) members;
    Shelf shelf;
    Keys inner_names; // that @USE has given to files
    Strings outer_names;
    FrontEnd *front_end; // NULL for MASM
    Loaded loaded;       // for that
    Assembly *current;   // the latest to be assembled, or the survey's
    Unit failed;         // stands in for it when there is no memory
    size_t begun_size;   // the memory of the members that have begun
    bool resumes;        // the members will be assembled with the settings of the survey
    bool is_run;         // the caller reads the text of an @XQT
    bool is_surveyed;
    bool has_spoken;
    bool has_refused; // a card that asks for an assembly
} Deck;

// `deck` starts zeroed, and deck_free releases it in any case. After a failure the others do nothing.
void deck_open(Deck *deck, const Settings *settings);
// Finds the members.
void deck_survey(Deck *deck);
// By NAME, NAME/VERSION or number, in any letter case. The number of the members if there is none.
size_t deck_index_of(const Deck *deck, const char *name);
// The same member. NULL, and a failure, if there is none.
const Member *deck_find(Deck *deck, const char *name);
// The unit lasts until the next one, or deck_free. With no member it has just the deck's messages and its failure.
const Unit *deck_assemble(Deck *deck, const Member *member, const Settings *settings);
// The element that the settings name; or the first, with a warning if there are more.
const Unit *deck_assemble_chosen(Deck *deck, const Settings *settings);
// A unit that has only the tags of a text on the shelf.
const Unit *deck_tag_text(Deck *deck, Lines lines);
void deck_free(Deck *deck);

// The field, with the file that a name of @USE stands for.
CardField deck_resolve(const Deck *deck, CardField field);

// For the deck's own files:

// Replaces `current` by a zeroed one. NULL, and a failure, if there is no memory.
Assembly *deck_new_assembly(Deck *deck);
// Runs `work` under the guard of the deck's pool.
void deck_guard(Deck *deck, void (*work)(void *context), void *context);
// A message about a line, or with none about the whole file.
void deck_say(Deck *deck, Flag flag, const Line *line, const char *text);
ElementText deck_text(const Deck *deck, Lines lines, size_t before);

#endif
