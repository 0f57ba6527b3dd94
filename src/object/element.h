// An element in memory: what the assembler makes, the linker collects and masm-dump shows. docs/element.md gives the
// file format.
#ifndef OBJECT_ELEMENT_H
#define OBJECT_ELEMENT_H

#include "base/buffer.h"
#include "number/int73.h"
#include "object/container.h"
#include "object/formula.h"

// An element has at least as many sections as MASM has location counters, though most are not listed.
enum { ELEMENT_COUNTERS = 64, MOST_SECTIONS = 1 << 14, ABSOLUTE = 0xFFFF };

typedef enum { MACHINE_ANY, MACHINE_VAX, MACHINE_S360, MACHINE_KINDS } MachineKind;

#define BLANK_COMMON "BLANK$COMMON"

// The bits of the 1100's element flag word (1.6.27.1).
typedef enum {
    ELEMENT_IN_ERROR = 1 << 24,
    ELEMENT_QUARTER_WORD = 1 << 25,
    ELEMENT_THIRD_WORD = 1 << 26,
    ELEMENT_FAULT_COMPATIBILITY = 1 << 29,
    ELEMENT_FAULT_NONINTERRUPT = 1 << 30,
} ElementFlag;

// How the linker places a section. The numbers are those of the file format.
typedef enum {
    SECTION_COUNTER,      // by its number. With a name it is a common block, which all elements share.
    SECTION_CONTROL,      // in the order of the elements, and never merged
    SECTION_COMMON,       // a common block that has no number
    SECTION_CONCATENATED, // in the order of the names; parts of one name follow each other
    SECTION_OVERLAID,     // the same, but they start together
    SECTION_DUMMY,        // nowhere: it only gives names their values
    SECTION_PIECE,        // in a table that is not in the program, once for each name
    SECTION_KINDS,
} SectionKind;

// MASM's location counter, DEC's program section and IBM's control section.
typedef struct {
    const char *name; // NULL for a counter that is no common block
    SectionKind kind;
    bool is_listed;
    bool is_even, is_diagnostic, is_read_only;
    bool is_data;     // it holds no instructions
    bool is_absolute; // its base is 0, and it starts at `minimum`
    uint32_t size, minimum, alignment;
    uint32_t shown_base; // where listings and object decks put it
} Section;

enum { MOST_SHOWN_FORMS = 1 << 10 };

typedef struct {
    uint64_t value;
    uint32_t address;
    unsigned size : 6;
    unsigned form : 10;    // how a listing spaces it, or 0; not part of the file
    unsigned counter : 16; // its section
} Word;

typedef enum { RELOCATE_SECTION, RELOCATE_EXTERNAL, RELOCATE_FORMULA } RelocationKind;

// One item. Those of one field are neighbours, and agree in all but their target and sign.
typedef struct {
    Int73 addend;
    uint32_t word;   // the position in `words` of the field's first word
    uint32_t target; // a section, a position in `externals`, or the position of a formula's first step
    uint8_t left, right;
    uint8_t words; // how many the field spans
    uint8_t coding;
    uint8_t kind; // a RelocationKind
    bool is_low_first, is_negative;
    bool is_call; // IBM's V constant, which an object deck marks
} Relocation;

// Words in the order they were generated. A later word replaces an earlier one at the same address.
typedef struct {
    VECTOR(Word) words;
    VECTOR(Relocation) relocations; // in the order of their words
} Code;

// Code that has gone part of the way into a file: the words of its tables, which take a third of the memory.
typedef struct {
    VECTOR(TableWord) text, relocation;
    size_t words;       // of the program
    size_t run;         // where the last run starts in `text`
    uint32_t item_word; // the position of the last item's word
    uint64_t targets;   // a bit for each of the first sections that an item refers to
} PackedCode;

typedef struct {
    const char *name;
    bool is_weak;
} External;

typedef struct {
    const char *name;
    uint16_t counter; // its section, or ABSOLUTE
    Int73 value;
    uint16_t mask;     // of a VAX procedure
    bool is_procedure; // it starts with that mask
    bool is_weak;      // a search of a library does not find it
} EntryPoint;

// A card that the source adds to an object deck, before the word at that position.
typedef struct {
    const char *text;
    uint32_t word;
} Punched;

// A name in an object deck's dictionary, by its position among the sections, the externals or the entry points.
typedef struct {
    enum { DECK_SECTION, DECK_EXTERNAL, DECK_ENTRY } kind;
    uint32_t position;
} DeckSymbol;

typedef enum { BANK_I, BANK_D, BANKS } BankId;

enum { USUAL_I_BANK = 01000, USUAL_D_BANK = 040000, BLOCK_WORDS = 01000 };

typedef struct {
    uint64_t first, end;
} Extent;

typedef struct {
    const char *text;
    uint32_t file; // a position in `files`
    uint32_t number;
} KeptLine;

// Consecutive words that one line generated.
typedef struct {
    uint32_t address, count;
    uint32_t line; // a position in `lines`
    uint16_t counter;
    bool is_code; // they are instructions
} LineSpan;

// A line of a PROC's body, and the first instruction that one call of it generated there.
typedef struct {
    uint32_t file, number, address;
    uint16_t counter;
} BodyLine;

// A name of the main level.
typedef struct {
    EntryPoint place;
    uint32_t first_line; // of its element, as a position in `lines`
} LocalLabel;

// What `masm -g` keeps of the source.
typedef struct {
    Strings files;
    VECTOR(KeptLine) lines; // in the order that they were assembled
    VECTOR(LineSpan) spans;
    VECTOR(LocalLabel) labels;
    VECTOR(BodyLine) body_lines;
} KeptSource;

// A bank of a program. Its index is the Executive's name for it, the BDI.
typedef struct {
    Spelling name; // may be empty
    uint32_t index;
    Extent extent;
    bool is_data, is_read_only;
    bool is_dynamic; // it is loaded when it is first based
} Bank;

// What one segment puts into one bank. Loading it clears the extent first.
typedef struct {
    uint32_t segment; // 0 is the main one
    uint32_t bank;    // a position in `banks`
    Extent extent;
    Code code; // under counter 0, with no relocation
} Load;

// Where one location counter of one element went.
typedef struct {
    Spelling element; // or the name of a common block
    uint32_t segment, bank;
    uint32_t address, size;
    uint8_t counter;
    bool is_common;
} Placement;

// The four banks that a program can have in sight: the main I-bank and D-bank, and then the utility ones.
enum { BASES = 4, FIRST_BANK_INDEX = 4, SEGMENT_ENTRY = 4 };

// How an absolute element lies in banks and segments, as the 1100's own format tells it.
typedef struct {
    VECTOR(Bank) banks; // none, if the element says no more than its words and its two extents
    VECTOR(Load) loads; // by segment
    VECTOR(Placement) placements;
    VECTOR(Spelling) segments;                   // their names, which may be empty; none without overlays
    uint32_t based[BASES];                       // the indexes of the banks that are in sight at the start; 0 for none
    uint32_t control_bank;                       // the same
    uint32_t segment_table, segment_table_words; // its address in the control bank, and its length
} Structure;

// An absolute element has its words under counter 0, at their final addresses, and no relocation. With a structure they
// are those that are in sight at the start.
typedef struct {
    ContainerKind kind;
    uint32_t flags;
    uint32_t minimum_d_bank;
    bool has_start;
    uint16_t start_counter;
    uint32_t start_address;
    MachineKind machine;
    VECTOR(Section) sections;
    Code code;
    VECTOR(FormulaStep) formulas;
    const char *deck_name; // that an object deck has in its last columns; may be NULL
    VECTOR(Punched) cards;
    VECTOR(DeckSymbol) dictionary; // in the order of the source, if that is known; not part of the file
    VECTOR(External) externals;
    VECTOR(EntryPoint) entries;
    KeptSource source;
    bool has_banks; // an absolute element, whose words do not tell them
    Extent banks[BANKS];
    Structure structure;
} Element;

// Appends the code to what is packed already.
void code_pack(Pool *pool, const Code *code, PackedCode *packed);
// Writes the oldest version of the format that holds the element. `packed` is NULL, or takes the place of its code.
void element_write(const Element *element, const PackedCode *packed, Buffer *out);
// One with no contents.
Element element_new(Pool *pool, ContainerKind kind);
// Whether version 1 of the format, and so the 1100's own, can hold all but its relocation.
bool element_is_plain(const Element *element);
// A copy that shares no memory with the original, which is relocatable.
Element element_copy(Pool *pool, const Element *element);
// "$(1)" for a counter; otherwise its name.
const char *element_section_title(Pool *pool, const Element *element, size_t section);
// Calls `visit` for each section and each external that the item needs.
void relocation_visit(const Element *element, const Relocation *item,
                      void (*visit)(void *context, bool is_external, size_t target), void *context);
// Returns what is wrong with the file, or NULL. Whatever it accepts is safe to use without further checks.
const char *element_read(Pool *pool, Bytes file, Element *element);

// The bank of an absolute element. Without `has_banks` it is where the linker usually puts it.
Extent element_bank(const Element *element, BankId bank);

// Puts the words in the order of their counters and addresses, and keeps only the last of those at one address. The
// vectors that the code had are left as they were.
void code_settle(Pool *pool, Code *code);

// The line that generated the word, if the element keeps its source; otherwise NULL.
const KeptLine *element_line_of(const Element *element, const Word *word);

// For the element's writer and its reader.
void structure_write(WordWriter *writer, const Structure *structure);
void structure_read(Pool *pool, WordReader *reader, Element *element);
// The position of the bank with that index; the number of the banks if there is none.
size_t structure_find_bank(const Structure *structure, uint32_t index);
// What a segment puts into the bank at that position; NULL if nothing.
const Load *structure_find_load(const Structure *structure, uint32_t segment, size_t bank);
// Whether the load's word at that address is the last of an entry of the segment table, which is a sector of the file.
bool structure_is_sector(const Structure *structure, const Load *load, uint32_t address);
// Whether it is one segment in a main I-bank and a main D-bank, so that the element's words and extents say it all.
bool structure_is_plain(const Structure *structure);
// The element's structure; or, if it has none, a plain one that says what its words and its extents do.
Structure element_structure(Pool *pool, const Element *element);
// Gives an element with a structure its words and its extents.
void element_show_start(Pool *pool, Element *element);

// Whether all its words are the 1100's.
static inline bool element_is_native(const Element *element)
{
    for (size_t i = 0; i < element->code.words.count; i++)
        if (element->code.words.items[i].size != WORD_BITS)
            return false;
    return true;
}

// The alignment that meets two others.
static inline uint64_t counter_common_multiple(uint32_t a, uint32_t b)
{
    uint64_t divisor = a;
    for (uint64_t rest = b; rest > 0;) {
        const uint64_t next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    return a / divisor * b;
}

// How many items, from `first` on, belong to the word at position `word`.
static inline size_t code_count_items(const Code *code, size_t first, size_t word)
{
    size_t end = first;
    while (end < code->relocations.count && code->relocations.items[end].word == word)
        end++;
    return end - first;
}

static inline bool relocation_same_field(const Relocation *a, const Relocation *b)
{
    return a->word == b->word && a->left == b->left && a->right == b->right && a->words == b->words;
}

#endif
