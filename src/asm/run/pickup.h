// Saves samples (1.8), and applies levelers while it does (1.11).
#ifndef ASM_RUN_PICKUP_H
#define ASM_RUN_PICKUP_H

#include "asm/run/engine.h"

// From the next line on, the frame's lines go into the pickup's sample.
void pickup_begin(const Invocation *invocation, Pickup pickup);
// Saves the statement that the reader has just passed. At the sample's end, a $REPEAT runs.
void pickup_statement(Engine *engine, Reader *reader, Statement *statement, Role role);

#endif
