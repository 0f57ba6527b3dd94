// Calls of PROCs (1.8) and functions (1.9): the frames of subassemblies, and their passes.
#ifndef ASM_CALL_H
#define ASM_CALL_H

#include "asm/assembler.h"

// What a frame changes in the evaluator, to be put back.
typedef struct {
    Pass pass;
    int32_t ceiling;
    Undefined undefined;
    unsigned taint;
    size_t hidden;
    int32_t lowest; // the levels from here on are the frame's
} Caller;

// A call that has been read without the parser.
typedef struct {
    const Entry *entry;
    Name *label; // or NULL
    Span name;
    uint32_t count; // of the subfields of its one operand field
    Value parameters[8];
} SimpleCall;

// Makes `frame` the current one. A library's frame is on the main level; any other has a level of its own.
Caller call_enter(Assembler *as, Frame *frame, FrameKind kind, Span call);
void call_leave(Assembler *as, const Caller *caller);
// With `parameters`, the statement's operands are not read.
void call_proc(Assembler *as, const Entry *entry, Statement *statement, const Label *label, Node *parameters);
Node *call_simple_parameters(Assembler *as, const SimpleCall *call);
// The evaluator's hooks.
Value call_function(Evaluator *ev, const Entry *function, Node *arguments, Span span);
Value call_waiting_label(Evaluator *ev, int64_t subassembly, Span span);
// What can be known of a PROC from its lines alone; see survey.c.
const Survey *call_survey(Assembler *as, const Entry *entry);
// The same, but NULL too if the survey has yet to be taken.
const Survey *call_known_survey(const Assembler *as, const Entry *entry);

#endif
