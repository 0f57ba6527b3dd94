// The state of what generates words: the location counters beyond their values, line items, and literal pools.
#ifndef LANG_MASM_WORDS_EMITTER_H
#define LANG_MASM_WORDS_EMITTER_H

#include "lang/masm/report/report.h"
#include "target/u1100/instructions.h"

#define LAST_ADDRESS_OF_1100 INT64_C(0777777)

// Words before they have an address. Their relocation items lie on the evaluator's stack.
typedef struct {
    Wide bits; // zero in the relocated fields
    const Form *form;
    uint32_t first_item, item_count;
    uint32_t words;
    bool is_plain; // one value, which is `number`
    Int73 number;  // not set otherwise
} Datum;

// A line item takes the words that are generated under the blocked counter.
typedef struct {
    uint8_t counter;
    size_t first; // in `captured`
    uint64_t words;
} Capture;

typedef struct {
    uint32_t first_word, first_relocation, words, relocations;
} Literal;

// A $RES that has gone back.
typedef struct {
    Origin origin;
    size_t word; // the position of the next word
    uint8_t counter;
    bool is_plain;
} Return;

typedef struct {
    Code code;
    VECTOR(Literal) literals;
    Index index;
} LiteralPool;

typedef struct {
    Evaluator *ev;
    Job *job;
    Report *report;
    Code *code;         // the element's
    bool is_definition; // the assembly is in definition mode, and may generate nothing
    uint64_t blocked;   // a bit for each counter
    Capture *capture;
    VECTOR(Datum) captured;
    Value first_word; // the address of the first word since this was made void
    Movement moved;
    unsigned counters_used; // none from here on has ever been selected
    uint64_t overflowed;    // a bit for each counter that has passed its limit
    Movement units[COUNTERS];
    int64_t highest[COUNTERS];
    int64_t pool_bases[COUNTERS]; // the highest addresses of the summary pass
    LiteralPool *pools[COUNTERS];
    const Form *equal_forms[WORD_BITS + 1]; // by their number of fields, as last used
    bool has_doubtful_return;
    VECTOR(Return) returns;
} Emitter;

#endif
