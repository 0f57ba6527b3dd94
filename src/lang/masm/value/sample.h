// Samples (1.8): the saved lines of a PROC, a function or a $REPEAT, and the entry points into them.
#ifndef LANG_MASM_VALUE_SAMPLE_H
#define LANG_MASM_VALUE_SAMPLE_H

#include "lang/masm/syntax/statement.h"
#include "lang/masm/value/heap.h"

// A run of lines that can be interpreted. It keeps each statement once it is scanned, unless it is a source file, whose
// lines run just twice.
typedef struct Passage {
    Object object;
    Lines lines;
    Statement **statements; // one for each line; NULL for a source file
    Arena arena;            // the text of the lines, and their statements
} Passage;

typedef enum { SAMPLE_PROC, SAMPLE_MACRO, SAMPLE_FUNCTION, SAMPLE_REPEAT } SampleKind;

enum { NOT_GIVEN = -1 };

typedef struct {
    Name *name;
    struct Entry *entry;
} SampleName;

// A sample inside another shares that one's passage, so its statements are scanned once for all calls.
typedef struct Sample {
    Object object;
    SampleKind kind;
    Passage *passage;
    uint32_t first, end;
    Name *label;          // of the parameter node
    uint32_t most_fields; // or ALL_FIELDS
    bool is_one_pass;
    bool has_waiting_line; // one with an asterisk for its label
    bool leaves_nothing;   // a rehearsal of it would leave nothing; this was found at
    uint32_t judged_at;    // this count of the dictionary's `control_changes`
    int32_t counter;       // or NOT_GIVEN
    int64_t words;         // or NOT_GIVEN
    VECTOR(SampleName) names;
    Index index; // of `names`
} Sample;

typedef struct Entry {
    Object object;
    Sample *sample;       // NULL for a $NAME of the main assembly
    uint32_t line;        // where interpretation starts, counted from the sample's first
    uint32_t open_groups; // the $IF groups of the sample that are open there
    uint32_t words;       // that a call generates, if it is a straight run; otherwise 0. This was found at
    uint32_t judged_at;   // this count of the dictionary's `control_changes`
    bool is_name;
    Value value; // a $NAME's operand
} Entry;

Passage *passage_new(Heap *heap);
// It is not on the heap, and lasts as long as the pool.
Passage *passage_of_file(Pool *pool, Lines lines);
// Copies the text.
void passage_add(Passage *passage, Line line, Bytes text);
// After the last line is added.
void passage_close(Passage *passage);
void passage_release(Pool *pool, Passage *passage);

Sample *sample_new(Heap *heap, SampleKind kind);
void sample_add_name(Pool *pool, Sample *sample, Name *name, Entry *entry);
// The last $NAME of that name at or before `line`, if it is not before `earliest`; or else the first one after.
Entry *sample_find_name(const Sample *sample, const Name *name, uint32_t line, uint32_t earliest);
void sample_release(Pool *pool, Sample *sample);
Value entry_new(Heap *heap, Entry fields);

// Whether an expression calls it.
static inline bool value_is_function(Value value)
{
    if (value.kind == VALUE_ENTRY)
        return value.entry->sample && value.entry->sample->kind == SAMPLE_FUNCTION;
    return value.kind == VALUE_BUILTIN || value.kind == VALUE_POOL;
}

#endif
