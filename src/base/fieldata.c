// The Fieldata tables. The set has exactly the ASCII characters from the blank to the underscore.
#include "base/fieldata.h"

const uint8_t fieldata_codes[] = {
    005, 055, 076, 003, 047, 052, 046, 072, 051, 040, 050, 042, 056, 041, 075, 074, 060, 061, 062, 063, 064, 065,
    066, 067, 070, 071, 053, 073, 043, 044, 045, 054, 000, 006, 007, 010, 011, 012, 013, 014, 015, 016, 017, 020,
    021, 022, 023, 024, 025, 026, 027, 030, 031, 032, 033, 034, 035, 036, 037, 001, 057, 002, 004, 077,
};

const char fieldata_characters[] = "@[]#^ ABCDEFGHIJKLMNOPQRSTUVWXYZ)-+<=>&$*(%:?!,\\0123456789';/.\"_";
