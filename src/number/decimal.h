// Decimal numbers with a point and an exponent, converted exactly.
#ifndef NUMBER_DECIMAL_H
#define NUMBER_DECIMAL_H

#include "base/pool.h"
#include "number/real.h"

// decimal = [ "+" | "-" ] ( digits [ "." [ digits ] ] | "." digits ) [ "E" [ "+" | "-" ] digits ]
// The end of the number that starts at `text`; `text` itself if none does.
const char *decimal_end(const char *text);
// That number, times ten to the power `scale`. Its fraction is cut, not rounded, so every bit of it is right. One
// beyond any format's range has an exponent that is not real_in_range.
Real decimal_value(Pool *pool, const char *text, int64_t scale);
// The first `width` bits of such a fraction, rounded with halves away from zero, and their exponent.
Wide decimal_round(Real number, unsigned width, int32_t *exponent);

#endif
