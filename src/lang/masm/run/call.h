// Calls of PROCs (1.8) and functions (1.9): the frames of subassemblies, and their passes.
#ifndef LANG_MASM_RUN_CALL_H
#define LANG_MASM_RUN_CALL_H

#include "lang/masm/run/engine.h"

// What a frame changes in the evaluator, to be put back.
typedef struct {
    Pass pass;
    int32_t ceiling;
    Undefined undefined;
    unsigned taint;
    int32_t lowest; // the levels from here on are the frame's
    size_t hidden;
} Caller;

void call_proc(const Invocation *invocation);
// `arguments` comes from call_lend_arguments. The call's parentheses have been counted as a level.
Value call_function(Engine *engine, const Entry *function, Node *arguments, Span span);
// The same, for values that are at hand.
Value call_function_with(Engine *engine, const Entry *function, const Value *values, uint32_t count, Span span);
// For $LF.
Value call_waiting_label(Engine *engine, int64_t subassembly, Span span);
// Makes `frame` the current one. It is on the main level, where any other has a level of its own.
void call_enter_library(Engine *engine, Frame *frame, Caller *caller, Span call);
void call_leave_library(Engine *engine, const Caller *caller);

// A node on the engine's stack. The caller fills in the `count` arguments, which follow the value of a $NAME.
static inline Node *call_lend_arguments(Engine *engine, const Entry *function, uint32_t count)
{
    Node *node = node_lend(&engine->stack, !function->is_name, count + function->is_name, NODE_PLAIN);
    if (function->is_name)
        node->items[0] = function->value;
    return node;
}

#endif
