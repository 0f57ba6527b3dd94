// The cross reference: each symbol of the main level with its value, where it is defined, and every line that uses it.
#ifndef OUTPUT_CROSS_REFERENCE_H
#define OUTPUT_CROSS_REFERENCE_H

#include "asm/job/assembly.h"
#include "output/summary.h"

// Sorts the assembly's references.
void cross_reference_write(Buffer *out, const Assembly *assembly, Radix radix);

#endif
