// Fieldata, the 1100's six-bit character set.
#ifndef MACHINE_FIELDATA_H
#define MACHINE_FIELDATA_H

enum { FIELDATA_BITS = 6, FIELDATA_BLANK = 05, FIELDATA_NONE = -1, ASCII_BITS = 9 };

// The code of a character, lower case as upper; or FIELDATA_NONE.
int fieldata_code(char c);
char fieldata_character(unsigned code);

#endif
