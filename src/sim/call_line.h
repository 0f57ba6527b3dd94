// The statement that calls a processor, `@NAME,options field,field,...`, and the INFOR table that it becomes.
#ifndef SIM_CALL_LINE_H
#define SIM_CALL_LINE_H

#include "format/words.h"

// The parts of `[[qualifier]*]file[(cycle)][/read key[/write key]].element[/version][(cycle)]`, numbered as in the
// table.
typedef enum {
    PART_QUALIFIER = 1,
    PART_FILE,
    PART_FILE_CYCLE,
    PART_READ_KEY,
    PART_WRITE_KEY,
    PART_ELEMENT,
    PART_VERSION,
    PART_CYCLE,
    PARTS,
} FieldPart;

// A part that is left out is empty. The qualifier of a lone asterisk is a blank.
typedef struct {
    char parts[PARTS][13];
    bool has_period; // before an element, with no file
} FileField;

// Reads a field up to a comma or a blank. Without a period it is an element, unless `is_file`. False if a part is too
// long or out of place.
bool file_field_read(const char **text, bool is_file, FileField *field);
// Returns what is wrong with the statement, or NULL.
const char *call_line_encode(Pool *pool, const char *statement, Words *table);
// Its option letters, as OPT$ gives them.
uint32_t call_line_options(const char *statement);

#endif
