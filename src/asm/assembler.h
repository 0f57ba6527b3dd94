// The state of the interpreter. The main assembly, a PROC call, a function call and the reading of a library are one
// mechanism, a *subassembly*: a Frame, with a dictionary level and a kind of pass, that runs lines from Readers.
#ifndef ASM_ASSEMBLER_H
#define ASM_ASSEMBLER_H

#include "asm/assembly.h"
#include "eval/convert.h"
#include "eval/eval.h"

typedef struct Assembler Assembler;

// Lines that are being interpreted. A $REPEAT, an $INSERT or an $INCLUDE stacks a reader in the same frame.
typedef struct Reader {
    Passage *passage;
    uint32_t next, end;
    Sample *sample;     // NULL for a file or for inserted lines
    uint32_t entered;   // the line of the sample at which it was entered
    size_t first_group; // the $IF groups from here on are its own
    size_t pin;         // the pin that holds the sample
    bool is_listed;     // each statement is a record of the listing
    struct Reader *outer;
} Reader;

// What a label defines: a name on a level, or a selection of the node that is there.
typedef struct {
    Name *name; // NULL for none
    int32_t level;
    uint32_t count;  // of selectors
    Node *selectors; // from 1
    Span span;
} Target;

// Why a run of lines stops.
typedef enum { FLOW_NEXT, FLOW_GO, FLOW_END, FLOW_END_TURN, FLOW_END_REPEAT } Flow;

// Where a $GO leads.
typedef struct {
    Reader *reader;
    Sample *sample; // not NULL if the reader is to change to it
    uint32_t line;
    size_t groups; // how many $IF groups are open there
} Jump;

typedef struct {
    bool is_on;
    bool to_end; // past $ELSE and $ELSF, since a branch was taken
    uint32_t nested;
    uint32_t leveler;
} Skip;

typedef enum { FRAME_MAIN, FRAME_PROC, FRAME_FUNCTION, FRAME_LIBRARY } FrameKind;

typedef struct Frame {
    FrameKind kind;
    Flow flow;
    bool is_diverted; // lines are skipped or picked up, not interpreted
    bool in_function; // at any depth
    bool is_label_used;
    bool is_defining; // a library element is between a DEF line and a PROC
    Skip skip;
    int32_t level, insertion_level; // $LEVEL moves both
    uint32_t repeats;
    Reader *reader;
    size_t first_group, first_opening, first_pickup;
    uint64_t first_line; // the value of $LINES at its start
    Target waiting;
    Jump jump;
    Value result;
    Span call; // in the statement that made it
    struct Frame *outer;
} Frame;

// A statement that is being interpreted, for the chain of calls in a message.
typedef struct Activation {
    Statement *statement;
    const Frame *frame;
    bool is_muted;  // its text is not what the author meant, and that has been said
    bool is_listed; // it is the line of the open record
    struct Activation *outer;
} Activation;

// A directive that is open, for the message if it is never closed.
typedef struct {
    Place place;
    Span span;
} Origin;

// A $PROC, $FUNC or $REPEAT whose end has not come yet, during a pickup.
typedef struct {
    Origin origin;
    bool is_repeat;
    uint32_t groups; // its open $IF groups, inside which an end is a conditional one
    Origin group;    // the outermost of them
} Opening;

typedef struct {
    int64_t start, step, count;
} Turns;

// A sample that is being saved.
typedef struct {
    Sample *sample;
    size_t depth; // how many openings there are, its own included
    uint32_t lines;
    bool is_copy; // its passage is its own
    Target label; // of a $REPEAT
    Turns turns;
} Pickup;

// A $DO that is running.
typedef struct Loop {
    bool is_ended;
    struct Loop *group; // the $DO whose line this one is
} Loop;

// Words before they have an address. Their relocation items lie on the evaluator's stack.
typedef struct {
    Wide bits; // zero in the relocated fields
    const Form *form;
    size_t first_item, item_count;
    uint32_t words;
    bool is_plain; // one value, which is `number`
    Int73 number;
} Datum;

// The value for one field of a form, while the others are evaluated.
typedef struct {
    Value value;
    Span span;
} Filling;

// A line item takes the words that are generated under the blocked counter.
typedef struct {
    uint8_t counter;
    size_t first; // in `captured`
    uint64_t words;
} Capture;

typedef struct {
    uint32_t first_word, first_relocation, words, relocations;
} Literal;

typedef struct {
    Code code;
    VECTOR(Literal) literals;
    Index index;
} LiteralPool;

// How far the counters have moved in a pass, to compare the passes with.
typedef struct {
    uint32_t words;
    uint32_t mix; // weighted by counter
} Movement;

// Lines of the main source, up to `end`, each of which moved the counters alike in the summary pass.
typedef struct {
    uint32_t end;
    Movement step;
} Stride;

typedef struct {
    VECTOR(Stride) strides;
    size_t stride; // the one that holds `line`
    uint32_t line; // the first that this pass has yet to note
    bool has_differed;
} Phase;

typedef struct {
    uint32_t external; // its position in the element's table, from 1; or 0
    uint32_t entry;    // the same
    uint32_t element;  // the library element that has it as an entry point, from 1; or 0
    uint32_t last_reference, previous_reference;
    uint64_t undefined_at; // $LINES, when it was last found undefined
    bool is_function;      // in that element
    bool is_imported, is_weak;
} NameFacts;

typedef struct {
    const LibraryFile *file;
    VECTOR(Name *) names; // that it defined
    Modes modes;          // as it left them
    uint32_t used;        // a stamp
    bool is_read;
} LibraryElement;

typedef struct {
    Name *name;
    int32_t level;
    Value value;
    Origin origin;
} ReadAhead;

typedef struct {
    Place primary, innermost;
    uint32_t flag, detail;
} Raised;

struct Assembler {
    Evaluator ev; // first, so that a hook can find the rest
    Assembly *assembly;
    const Settings *settings;
    Element *element;
    Frame *frame;
    Activation *active;
    Loop *loop;
    uint32_t nesting;
    Arena scratch; // for statements that are not kept
    Microstrings microstrings;
    Passage *source, *defines;
    bool is_definition;
    bool has_express_lane; // nothing in this pass needs to see every statement
    Activation *root;      // the $INCLUDE, if this assembles a definition source for another

    VECTOR(Origin) groups;
    VECTOR(Opening) openings;
    VECTOR(Pickup) pickups;
    uint32_t rehearsals;

    uint64_t blocked; // a bit for each counter
    Capture *capture;
    VECTOR(Datum) captured;
    VECTOR(Filling) fillings; // a stack, since line items nest deeper than the C stack could hold arrays
    Value first_word;         // the address of the first word since this was made void
    uint64_t overflowed;      // a bit for each counter that has passed its limit
    int64_t highest[COUNTERS];
    int64_t pool_bases[COUNTERS]; // the highest addresses of the summary pass
    LiteralPool *pools[COUNTERS];
    Movement moved;
    Phase phase;
    const Line *closing; // the main source's latest line to close a sample, and where that began
    Origin closed;

    VECTOR(NameFacts) facts;
    VECTOR(ReadAhead) read_ahead;
    VECTOR(LibraryElement) elements;
    uint32_t reading; // the element that is being read, from 1; or 0
    size_t indexed_folders;

    VECTOR(Raised) raised;
    Index raised_index;
    size_t suggestions;
    uint32_t detail; // tells apart the messages of one flag on one line

    bool is_recording; // a listing is being made
    Record record;
    uint32_t main_line; // the number of the main source's current line
};

static inline Assembler *assembler_of(Evaluator *ev)
{
    return (Assembler *)ev;
}

static inline NameFacts *assembler_facts(Assembler *as, const Name *name)
{
    VECTOR_EXTEND(as->ev.pool, as->facts, (size_t)name->id + 1);
    return &as->facts.items[name->id];
}

static inline Modes default_modes(void)
{
    return (Modes){.system_set = SET_FIELDATA, .word_size = WORD_BITS, .is_listing = true};
}

Assembler *assembler_new(Assembly *assembly, Passage *source, Element *element);
// Both passes.
void assembler_run(Assembler *as);
// Assembles a source that another includes. Returns its omnibus, which is empty if it was not in definition mode.
Bytes assembler_run_inner(Assembler *outer, Passage *source, Span call);
_Noreturn void assembly_fail_to_read(Assembly *assembly, const Loaded *loaded);

#endif
