// The interpreter. This folder is the one place where things recur: a line has expressions, an expression may call a
// function or hold a line item, and those run lines.
#ifndef LANG_MASM_RUN_ENGINE_H
#define LANG_MASM_RUN_ENGINE_H

#include "lang/masm/job/directive.h"
#include "lang/masm/symbols/symbols.h"
#include "lang/masm/words/counters.h"

// Where a $GO leads.
typedef struct {
    Reader *reader;
    Sample *sample; // not NULL if the reader is to change to it
    uint32_t line;
    size_t groups; // how many $IF groups are open there
} Jump;

// A $PROC, $FUNC or $REPEAT whose end has not come yet, during a pickup.
typedef struct {
    Origin origin;
    bool is_repeat;
    uint32_t groups; // its open $IF groups, inside which an end is a conditional one
    Origin group;    // the outermost of them
} Opening;

typedef struct {
    int64_t start, step, count;
    bool is_endless; // no count was given
} Turns;

// A sample that is being saved.
typedef struct {
    Sample *sample;
    Origin origin; // of a $REPEAT
    size_t depth;  // how many openings there are, its own included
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

typedef struct Engine {
    Evaluator ev; // first, so that a hook can find the rest
    Job job;
    Report report;
    Emitter emitter;
    Symbols symbols;
    Loop *loop;
    Jump jump;             // of the frame whose flow is FLOW_GO
    Value result;          // of the function that has just reached its $END
    uint32_t nesting;      // of subassemblies
    uint32_t rehearsals;   // so far
    uint32_t final_end;    // how many lines of the source end with its unconditional $END; 0 if none was reached
    uint32_t local_block;  // the id, from 1, of the latest ordinary label; or 0
    Passage *last_lines;   // of $ATEND; may be NULL
    bool has_two_modes;    // $EXTEND has been used, so a mnemonic may stand for an instruction of either mode
    bool knows_functions;  // the libraries have been looked through for them
    VECTOR(Origin) groups; // the open $IF groups
    VECTOR(Opening) openings;
    VECTOR(Pickup) pickups;
    Arena scratch; // for statements that are not kept
    Arena stack;   // for operands and parameters
    Microstrings microstrings;
    // Assembles a source that another includes. Returns its omnibus, which is empty if it was not in definition mode.
    Bytes (*assemble_inner)(struct Engine *outer, Passage *source, Span call);
    // The directive of the later assemblers that has this name without its $; or NULL.
    const Directive *(*find_later_directive)(const char *name);
    void (*obey_card)(struct Engine *engine, const Statement *card);
} Engine;

// An operation that is being carried out.
struct Invocation {
    Engine *engine;
    Evaluator *ev;
    Statement *statement;
    const Expr *operands; // the subfields of its first field; NULL if it has none
    const Label *label;
    union {
        const Directive *directive;
        const struct Instruction *instruction;
        const Form *form;
        Entry *entry;
        const Expr *first; // of a line of data
    };
};

// Each interprets the reader's lines in the current frame, until they end or the frame's flow stops them.
void engine_run_file(Engine *engine, Reader *reader);
void engine_run_kept(Engine *engine, Reader *reader);
// Interprets the line of a $DO, which starts at offset `start` of its statement.
void engine_run_do(Engine *engine, Statement *outer, uint32_t start, const Target *label, Turns turns);
// Runs a $REPEAT whose sample is complete.
void engine_run_repeat(Engine *engine, const Pickup *pickup);
// Interprets the lines that $ATEND has left, once.
void engine_run_last_lines(Engine *engine);
void engine_collect_garbage(Engine *engine);

// Counts a level of subassembly, which engine_unnest gives back.
static inline void engine_nest(Engine *engine, Span span)
{
    enum { MOST_SUBASSEMBLIES = 1000 };
    if (++engine->nesting > MOST_SUBASSEMBLIES)
        engine->ev.hooks->limit(&engine->ev, span, "the limit of 1,000 nested subassemblies is passed");
    eval_descend(&engine->ev, span);
}

static inline void engine_unnest(Engine *engine)
{
    engine->nesting--;
    engine->ev.depth--;
}

// For the statements that one loop is about to run.
static inline Activation engine_activation(const Engine *engine)
{
    return (Activation){.frame = engine->job.frame, .pins = engine->ev.heap.pins.count, .outer = engine->job.active};
}

static inline void engine_begin_statement(Engine *engine, Activation *activation, Statement *statement)
{
    Evaluator *ev = &engine->ev;
    if (ev->heap.is_due)
        engine_collect_garbage(engine);
    activation->statement = statement;
    activation->is_muted = false;
    engine->job.active = activation;
    ev->lines++;
    ev->taint &= ~(unsigned)MARK_FAULTY;
}

static inline void engine_end_statement(Engine *engine, const Activation *activation)
{
    eval_charge_lines(&engine->ev, 1);
    engine->ev.heap.pins.count = activation->pins;
    engine->job.active = activation->outer;
}

static inline Scanning engine_scanning(Engine *engine, const Passage *passage, const Microstrings *microstrings)
{
    const Lines *lines = &passage->lines;
    return (Scanning){&engine->scratch, &engine->ev.names, lines->count ? lines->items + lines->count : NULL,
                      microstrings};
}

#endif
