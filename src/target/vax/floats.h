// The VAX's four floating-point types: 'f', 'd', 'g' and 'h'.
#ifndef TARGET_VAX_FLOATS_H
#define TARGET_VAX_FLOATS_H

#include "number/real.h"

// Writes the bytes of the number, which is rounded with halves away from zero, or cut. False if it is out of range.
bool vax_float_pack(Real number, char type, bool truncates, uint8_t *bytes);
// The short literal that has exactly this value; or -1.
int vax_float_literal(Real number, char type);

static inline bool vax_is_float(char type)
{
    return type == 'f' || type == 'd' || type == 'g' || type == 'h';
}

#endif
