// The Collector's source language, read into a plan: banks, segments, and what goes into them.
#ifndef LINK_DIRECTIVES_H
#define LINK_DIRECTIVES_H

#include "object/element.h"

#define ODD_COUNTERS UINT64_C(0xAAAAAAAAAAAAAAAA)
#define EVEN_COUNTERS (~ODD_COUNTERS)

// A bank or a segment, and so many words more; or with no name just a number.
typedef struct {
    const char *name;
    int64_t offset;
} Anchor;

// Where a bank or a segment starts: where its anchor does, or after all of them. With none, after the one before it.
typedef struct {
    VECTOR(Anchor) anchors;
    bool is_after; // with no anchor: after all that precede it
} Whence;

typedef struct {
    const char *name;
    uint32_t options; // a bit for each letter
    bool is_data;
    Whence whence;
    size_t line;
} PlannedBank;

typedef struct {
    const char *name;
    bool is_indirect; // a call of one of its entry points loads it
    bool is_dynamic;  // its storage is asked for when it is loaded
} PlannedSegment;

// One segment's share of one bank. The first of a bank is the main segment's.
typedef struct {
    uint32_t bank, segment;
    Whence whence;
    size_t line;
} Region;

// A missing part is NULL. With no element it is the whole file.
typedef struct {
    const char *file, *element, *version;
    size_t line;
} Naming;

typedef struct {
    Naming naming;
    const char *class; // the version that CLASS prefers, in which "*" is any character; or NULL
    uint64_t counters; // a bit for each
    uint32_t region;
    bool is_first; // it precedes what a search has found
} Inclusion;

// Where LIB puts the counters of what is found.
typedef struct {
    const char *bank;
    uint64_t counters;
    size_t line;
} Destination;

typedef struct {
    const char *name;
    Anchor value;
    size_t line;
} Equation;

typedef struct {
    const char *source; // its name, for messages
    VECTOR(PlannedBank) banks;
    VECTOR(PlannedSegment) segments;
    VECTOR(Region) regions;
    VECTOR(Inclusion) inclusions;
    VECTOR(Naming) exclusions;
    VECTOR(Destination) destinations;
    VECTOR(Equation) equations;
    Strings defined, referenced; // the names of DEF and of REF
    const char *entry, *class;
    uint32_t flags, flag_mask; // ElementFlag bits that replace the elements' own
    uint32_t block;            // a bank starts at a multiple of so many words
    bool names_banks;
    Strings errors;
} Plan;

// `first_line` is the number of the text's first line in its source.
Plan plan_read(Pool *pool, const char *source, Bytes text, size_t first_line);
// The plan of an empty source: one segment, in an I-bank for the odd counters and a D-bank for the even ones.
Plan plan_usual(Pool *pool);
// The position of the bank; the number of the banks if there is none of that name.
size_t plan_find_bank(const Plan *plan, const char *name);
// The same for a segment, and for its region in a bank.
size_t plan_find_segment(const Plan *plan, const char *name);
size_t plan_find_region(const Plan *plan, size_t bank, size_t segment);

static inline bool bank_has_option(const PlannedBank *bank, char letter)
{
    return bank->options >> (letter - 'A') & 1;
}

#endif
