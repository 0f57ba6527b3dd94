// What a deck asks for beside its assemblies: a collection, and a run.
#ifndef DRIVER_EXECUTION_H
#define DRIVER_EXECUTION_H

#include "driver/deck.h"
#include "link/directives.h"

typedef struct {
    bool is_found; // the deck has an @XQT
    uint32_t options;
    Strings data;       // its lines; NULL for an @EOF
    Strings statements; // the cards before it that concern files
    const Plan *plan;   // the directives of the @MAP that makes its program; NULL if there are none
    size_t members;     // how many of the deck's precede that @MAP, or else the @XQT
} Execution;

// The deck has been surveyed. What is found lies in `pool`, and its faults join the deck's messages. An execution
// that is found already stays.
void execution_find(Execution *execution, Pool *pool, Deck *deck);
bool execution_has_collection(const Deck *deck);

#endif
