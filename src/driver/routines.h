// The system's relocatable library, for a link.
#ifndef DRIVER_ROUTINES_H
#define DRIVER_ROUTINES_H

#include "link/link.h"

// Serves as Link.offer_routines.
void routines_offer(Link *link, const char *name);

#endif
