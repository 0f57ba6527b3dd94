// The cross reference: each symbol of the main level with its value, where it is defined, and every line that uses it.
#ifndef LISTING_CROSS_REFERENCE_H
#define LISTING_CROSS_REFERENCE_H

#include "listing/summary.h"
#include "unit/unit.h"

void cross_reference_write(Buffer *out, const Unit *unit, Radix radix);

#endif
