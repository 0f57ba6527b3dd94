// An element as a program file stores it: its entry in the table of contents, and its words, not yet decoded.
#ifndef FORMAT_STORED_H
#define FORMAT_STORED_H

#include "format/words.h"

typedef enum {
    STORED_UNKNOWN,
    STORED_SOURCE,
    STORED_PROCS,
    STORED_COBOL_PROCS,
    STORED_FORTRAN_PROCS,
    STORED_RELOCATABLE,
    STORED_ABSOLUTE,
    STORED_OMNIBUS,
    STORED_TYPES,
} StoredType;

// Of a source: the processor that it is for.
typedef enum {
    SUBTYPE_NONE,
    SUBTYPE_ELT,
    SUBTYPE_ASM,
    SUBTYPE_COBOL,
    SUBTYPE_FORTRAN,
    SUBTYPE_MAP = 6,
    SUBTYPE_MASM = 19,
    SUBTYPE_DEFINITIONS,
} Subtype;

// Beside the ElementFlag bits.
enum { STORED_SMALL_BLOCKS = 1 << 27, STORED_ASCII = 1 << 28 };

#define STORED_ELEMENT_FLAGS                                                                      \
    (ELEMENT_IN_ERROR | ELEMENT_QUARTER_WORD | ELEMENT_THIRD_WORD | ELEMENT_FAULT_COMPATIBILITY | \
     ELEMENT_FAULT_NONINTERRUPT)

typedef struct {
    Spelling name, version;
    StoredType type;
    bool is_deleted;
    uint64_t flags;  // bits 24 to 34 of the entry's word 3
    uint64_t detail; // its word 6: a source's cycles, an absolute's banks
    uint32_t kind;   // H1 of its word 7, whose top six bits are a source's subtype
    uint64_t stamp;  // the time and the date, or 0
    WordSpan text, preamble;
    const char *damage; // why its words cannot be trusted; or NULL
} StoredElement;

typedef VECTOR(StoredElement) StoredElements;

// NAME, or NAME/VERSION.
const char *stored_title(Pool *pool, const StoredElement *stored);
// As "source", "relocatable".
const char *stored_type_name(StoredType type);
// As "MASM" or "FOR". NULL if it has none, or one that is not known.
const char *stored_subtype_name(const StoredElement *stored);
// The usual ending of a host file that holds such an element, with its period.
const char *stored_ending(const StoredElement *stored);
// Sets the type and the subtype of a text by the ending of its file's name.
void stored_classify(StoredElement *stored, const char *path);

// From the seconds since 1970. The format knows the years 1964 to 2027, and later ones wrap round.
uint64_t stored_stamp(Pool *pool, int64_t seconds);
unsigned stored_year(const StoredElement *stored);
// As "1979-03-21 14:05:59"; NULL if the element has no date that makes sense.
const char *stored_date(Pool *pool, const StoredElement *stored);

static inline bool stored_is_text(const StoredElement *stored)
{
    return stored->type >= STORED_SOURCE && stored->type <= STORED_FORTRAN_PROCS;
}

static inline unsigned stored_subtype(const StoredElement *stored)
{
    return stored->type == STORED_SOURCE ? stored->kind >> 12 : SUBTYPE_NONE;
}

#endif
