// Saves samples (1.8), and applies levelers while it does (1.11).
#ifndef LANG_MASM_RUN_PICKUP_H
#define LANG_MASM_RUN_PICKUP_H

#include "lang/masm/run/engine.h"

// From the next line on, the frame's lines go into the pickup's sample.
void pickup_begin(const Invocation *invocation, Pickup pickup);
// Saves the statement that the reader has just passed. At the sample's end, a $REPEAT runs.
void pickup_statement(Engine *engine, Reader *reader, Statement *statement, Role role);

#endif
