// The 1100's absolute element, which the Collector makes and @XQT loads. docs/files.md describes it.
#ifndef FORMAT_ABSOLUTE_H
#define FORMAT_ABSOLUTE_H

#include "format/stored.h"

// Whether the words start as those of an absolute element of the later form do.
bool absolute_starts(WordSpan words);
// Returns what is wrong with the element, or NULL. Whatever it accepts is safe to use without further checks.
const char *absolute_read(Pool *pool, const StoredElement *stored, Element *element);
// Sets the type, the flags and the words of `stored`, whose stamp is set already. Returns what the format cannot hold,
// or NULL.
const char *absolute_write(Pool *pool, const Element *element, StoredElement *stored);

// For the reader and the writer:

#define ABSOLUTE_MARK UINT64_C(0444444444444)

// The words of the first sector.
typedef enum {
    HEADER_MARK,
    HEADER_MAIN_BANKS,
    HEADER_UTILITY_BANKS,
    HEADER_START = 4,
    HEADER_LOAD_SECTOR,
    HEADER_SEGMENTS,
    HEADER_SIZES,
    HEADER_STAMP = 13,
    HEADER_DIAGNOSTICS = 16,
    HEADER_SEGMENT_TABLE,
    HEADER_LCT_BNT = 22,
    HEADER_SNT_ENT,
    HEADER_EPT_INFO,
    HEADER_AVT_BANKS,
    HEADER_LENGTH,
} HeaderWord;

// The tables that follow the text, in their order. Each starts a sector.
typedef enum {
    DIAGNOSTIC_INFO,
    DIAGNOSTIC_SEGMENTS,
    DIAGNOSTIC_ELEMENTS,
    DIAGNOSTIC_BANKS,
    DIAGNOSTIC_COUNTERS,
    DIAGNOSTIC_ENTRIES,
    DIAGNOSTIC_VALUES,
    DIAGNOSTIC_TABLES,
} DiagnosticTable;

// The half of a header word that has a table's length.
typedef struct {
    uint8_t word, shift;
} LengthPlace;

extern const LengthPlace absolute_lengths[DIAGNOSTIC_TABLES];

// The top two bits of an access control word. The next 16 are a count, and the rest an address.
typedef enum { ACCESS_COPY, ACCESS_BANK, ACCESS_ZEROS, ACCESS_SKIP } AccessKind;

enum { ACCESS_END = 0777777, ACCESS_MOST_WORDS = 0177777 };

// Bits of a bank's second word, and of a counter's.
enum { BANK_DYNAMIC = 35, BANK_DATA = 34, BANK_READ_ONLY = 33 };
enum { PLACED_IN_DATA = 35, PLACED_IN_COMMON = 33, PLACED_IS_COMMON = 32 };

// H1 of a segment's first word in the segment table. With LINKED in the main segment's, each entry names its banks.
enum { SEGMENT_LINKED = 02200, SEGMENT_OVERLAY = 0402400, SEGMENT_RELOCATABLE = 0402700 };

#endif
