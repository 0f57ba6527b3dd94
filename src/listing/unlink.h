// Makes a relocatable element of an absolute one, so that its source can have labels.
#ifndef LISTING_UNLINK_H
#define LISTING_UNLINK_H

#include "object/element.h"

// Each bank becomes a counter, and an instruction's address in one of them is taken to be relocated. It writes
// comment lines on how to link the result. Returns what is lost, or NULL.
const char *unlink_program(Pool *pool, const Element *program, Element *element, Buffer *comments);

#endif
