// An index of the names that sources define, in the format of ctags.
#ifndef OUTPUT_TAGS_H
#define OUTPUT_TAGS_H

#include "asm/job/assembly.h"

typedef enum { TAG_LABEL = 'l', TAG_VALUE = 'e', TAG_FORM = 'f', TAG_PROC = 'p' } TagKind;

typedef struct {
    const char *name, *file;
    uint32_t line;
    TagKind kind;
} Tag;

// Start with {.pool = ...}.
typedef struct {
    Pool *pool;
    VECTOR(Tag) all;
    Names names;
} Tags;

// Adds the labels that stand in the lines, whether or not an assembly would reach them. `file` is not copied.
void tags_add_lines(Tags *tags, Lines lines, const char *file);
// Adds the names that a macro has defined from its operands. The assembly has made a cross reference.
void tags_add_definitions(Tags *tags, const Assembly *assembly, const char *file);
void tags_write(Tags *tags, Buffer *out);

#endif
