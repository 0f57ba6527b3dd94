// The state of what an assembly says about itself: its flags, its listing, and the comparison of its passes.
#ifndef LANG_MASM_REPORT_REPORT_H
#define LANG_MASM_REPORT_REPORT_H

#include "lang/masm/job/job.h"

typedef struct {
    Place primary, innermost;
    uint32_t flag, detail;
} Raised;

// How far the counters have moved: the words in its low half, and above them the words weighted by their counters.
typedef uint64_t Movement;

// A line's movement that is no small number of the latest `unit`.
typedef struct {
    Movement step;
    Movement unit; // of one word under the counter that the line left in force
} OddStep;

// A line of a PROC that has been interpreted since the last word was generated.
typedef struct {
    Place place;
    int32_t level;
    size_t word; // the position that the next word gets
} PendingLine;

// What each line of the main source did to the counters in the summary pass.
typedef struct {
    uint8_t *steps; // by line: a number of units, or ODD_STEP
    size_t cleared; // how many of them have a value: a deck's element may be a small part of its text
    VECTOR(OddStep) odd;
    size_t next_odd;
    Movement unit;
    uint32_t line;  // the first that this pass has yet to note
    Movement moved; // before that line
    size_t errors;  // the same
    Movement drift; // how far the passes are apart
    struct {
        Origin origin;
        Movement summary, generative;
        bool is_explained; // by an error
    } parting;             // the line at which they came apart
    bool has_differed;     // and that has been flagged
} Phase;

typedef struct {
    Evaluator *ev;
    Job *job;
    VECTOR(Raised) raised;
    Index raised_index;
    size_t suggestions;
    uint32_t detail;      // tells apart the messages of one flag on one line
    bool is_recording;    // a listing is being made, or the element keeps its source
    bool follows_samples; // for the next, or to keep the lines of PROCs
    bool is_expanding;    // and it shows the lines that samples and loops interpret
    uint32_t main_line;   // the main source's current line, counted from 1
    Phase phase;
    VECTOR(PendingLine) pending_lines; // each deeper than the one before
    const Line *closing;               // the main source's latest line to close a sample, and where that began
    Origin closed;
} Report;

#endif
