// An element in memory: what the assembler makes, the linker collects and masm-dump shows. docs/element.md gives the
// file format.
#ifndef OBJECT_ELEMENT_H
#define OBJECT_ELEMENT_H

#include "base/buffer.h"
#include "base/names.h"
#include "machine/instructions.h"
#include "machine/int73.h"
#include "object/container.h"

enum { ELEMENT_COUNTERS = 64, ABSOLUTE = 0xFF };

#define BLANK_COMMON "BLANK$COMMON"

// The bits of the 1100's element flag word (1.6.27.1).
typedef enum {
    ELEMENT_IN_ERROR = 1 << 24,
    ELEMENT_QUARTER_WORD = 1 << 25,
    ELEMENT_THIRD_WORD = 1 << 26,
    ELEMENT_FAULT_COMPATIBILITY = 1 << 29,
    ELEMENT_FAULT_NONINTERRUPT = 1 << 30,
} ElementFlag;

typedef struct {
    bool is_listed;
    bool is_even, is_diagnostic;
    uint32_t size, minimum, alignment;
    Spelling common; // empty unless it is a common block
} Counter;

typedef struct {
    uint64_t value;
    uint32_t address;
    uint8_t counter;
    uint8_t size;
    uint16_t form; // how a listing spaces it, or 0; not part of the file
} Word;

// One item. Those of one field are neighbours, and agree in all but their target and sign.
typedef struct {
    Int73 addend;
    uint32_t word;   // the position in `words` of the field's first word
    uint32_t target; // a counter, or a position in `externals`
    uint8_t left, right;
    uint8_t words; // how many the field spans
    uint8_t coding;
    bool is_low_first;
    bool is_external, is_negative;
} Relocation;

// Words in the order they were generated. A later word replaces an earlier one at the same address.
typedef struct {
    VECTOR(Word) words;
    VECTOR(Relocation) relocations; // in the order of their words
} Code;

// Code as the words of the file's tables, which take a third of the memory.
typedef struct {
    VECTOR(TableWord) text, relocation;
    size_t words;       // of the program
    size_t run;         // where the last run starts in `text`
    uint32_t item_word; // the position of the last item's word
    uint64_t targets;   // a bit for each counter that an item refers to
} PackedCode;

typedef struct {
    Spelling name;
    bool is_weak;
} External;

typedef struct {
    Spelling name;
    uint8_t counter; // or ABSOLUTE
    Int73 value;
} EntryPoint;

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
    uint8_t counter;
    bool is_code; // they are instructions
} LineSpan;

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
} KeptSource;

// An absolute element has its words under counter 0, at their final addresses, and no relocation.
typedef struct {
    ContainerKind kind;
    uint32_t flags;
    uint32_t minimum_d_bank;
    bool has_start;
    uint8_t start_counter;
    uint32_t start_address;
    Counter counters[ELEMENT_COUNTERS];
    Code code;
    PackedCode packed; // an assembly moves its code here as it goes; an element that was read has none
    VECTOR(External) externals;
    VECTOR(EntryPoint) entries;
    KeptSource source;
    bool has_banks; // an absolute element, whose words do not tell them
    Extent banks[BANKS];
} Element;

// Appends the code to what is packed already.
void code_pack(Pool *pool, const Code *code, PackedCode *packed);
// Its code is all packed, or none of it is.
void element_write(const Element *element, Buffer *out);
// Returns what is wrong with the file, or NULL. Whatever it accepts is safe to use without further checks.
const char *element_read(Pool *pool, Bytes file, Element *element);

// The bank of an absolute element. Without `has_banks` it is where the linker usually puts it.
Extent element_bank(const Element *element, BankId bank);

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

static inline bool relocation_same_field(const Relocation *a, const Relocation *b)
{
    return a->word == b->word && a->left == b->left && a->right == b->right && a->words == b->words;
}

#endif
