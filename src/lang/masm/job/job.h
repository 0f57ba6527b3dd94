// What every part of the assembler sees of the work in hand. The main assembly, a PROC call, a function call and the
// reading of a library are one mechanism, a *subassembly*: a Frame, with a dictionary level and a kind of pass, that
// runs lines from Readers.
#ifndef LANG_MASM_JOB_JOB_H
#define LANG_MASM_JOB_JOB_H

#include "lang/masm/eval/convert.h"
#include "lang/masm/job/assembly.h"

// Lines that are being interpreted. A $REPEAT, an $INSERT or an $INCLUDE stacks a reader in the same frame.
typedef struct Reader {
    Passage *passage;
    uint32_t next, end;
    Sample *sample;       // NULL for a file or for inserted lines
    uint32_t entered;     // the line of the sample at which it was entered
    uint32_t first_group; // the $IF groups from here on are its own
    bool is_listed;       // each statement is a record of the listing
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

// Where the skipping of lines ends.
typedef struct {
    uint32_t nested; // the $IF groups that have opened meanwhile
    uint32_t leveler;
    bool to_end; // past $ELSE and $ELSF, since a branch was taken
} Skip;

typedef enum { FRAME_MAIN, FRAME_PROC, FRAME_FUNCTION, FRAME_LIBRARY } FrameKind;

typedef struct Frame {
    struct Frame *outer;
    Reader *reader;
    const Target *waiting;          // the label of a PROC's call, or NULL
    uint64_t first_line;            // the value of $LINES at its start
    Span call;                      // in the statement that made it
    int32_t level, insertion_level; // $LEVEL moves both
    uint32_t first_group, first_opening, first_pickup;
    uint32_t repeats; // that are running
    FrameKind kind;
    Flow flow;
    bool is_diverted; // lines are skipped or picked up, not interpreted
    bool is_skipping;
    bool in_function; // at any depth
    bool is_label_used;
    bool is_defining; // a library element is between a DEF line and a PROC
    Skip skip;
} Frame;

// A statement that is being interpreted, for the chain of calls in a message.
typedef struct Activation {
    Statement *statement;
    const Frame *frame;
    bool is_muted;  // its text is not what the author meant, and that has been said
    bool is_listed; // it is the line of the open record
    size_t pins;    // those from here on are its own
    struct Activation *outer;
} Activation;

// A directive that is open, for the message if it is never closed.
typedef struct {
    Place place;
    Span span;
} Origin;

typedef struct {
    uint32_t external; // its position in the element's table, from 1; or 0
    uint32_t entry;    // the same
    uint32_t element;  // the library element that has it as an entry point, from 1; or 0
    uint32_t definer;  // the piece of a PROC element whose DEF lines have it as a label, from 1; or 0
    uint32_t last_reference, previous_reference;
    uint64_t undefined_at; // $LINES, when it was last taken for an external
    bool is_function;      // in that element
    bool is_shelved;       // that element is the deck's
    bool is_imported, is_weak;
    const char *whole;      // in foreign source, how it was first spelled with 12 characters or more
    const Line *clashed_in; // the latest line that has spelled it otherwise
    Place unstarred;        // of a $PROC, $FUNC or $NAME line that has it as a label with no asterisk; or line 0
} NameFacts;

typedef struct {
    Evaluator *ev;
    Assembly *assembly;
    Unit *unit; // the assembly's
    const Settings *settings;
    Passage *source;
    Element *element;
    Frame *frame;
    Activation *active;        // NULL between the statements of the main source
    Activation *root;          // the $INCLUDE, if this assembles a definition source for another
    uint32_t reading;          // the library element that is being read, from 1; or 0
    VECTOR(NameFacts *) facts; // by a name's id; most have none
} Job;

static inline NameFacts *job_facts(Job *job, const Name *name)
{
    VECTOR_EXTEND(job->ev->pool, job->facts, (size_t)name->id + 1);
    if (!job->facts.items[name->id])
        job->facts.items[name->id] = pool_zeroed(job->ev->pool, sizeof(NameFacts));
    return job->facts.items[name->id];
}

// The same, for reading.
static inline const NameFacts *job_known_facts(const Job *job, const Name *name)
{
    static const NameFacts none;
    return name->id < job->facts.count && job->facts.items[name->id] ? job->facts.items[name->id] : &none;
}

static inline bool job_is_system_line(const Job *job, const Line *line)
{
    return job->unit->sources.files.items[line->file]->is_system;
}

// Whether the main assembly's definitions go to the external level now, as after $LEVEL 0,1,0.
static inline bool job_defines_externally(const Job *job)
{
    const Frame *frame = job->frame;
    while (frame->outer)
        frame = frame->outer;
    return frame->insertion_level == LEVEL_EXTERNAL;
}

static inline Modes default_modes(void)
{
    return (Modes){.system_set = SET_FIELDATA, .word_size = WORD_BITS, .is_listing = true};
}

#endif
