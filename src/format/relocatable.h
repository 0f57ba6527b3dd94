// The 1100's relocatable binary. docs/files.md describes it.
#ifndef FORMAT_RELOCATABLE_H
#define FORMAT_RELOCATABLE_H

#include "format/stored.h"
#include "target/u1100/instructions.h"

// Returns what is wrong with the element, or NULL. Whatever it accepts is safe to use without further checks.
const char *relocatable_read(Pool *pool, const StoredElement *stored, Element *element);
// Sets the type, the flags and the words of `stored`. Returns what the format cannot hold, or NULL. The element's code
// is not packed.
const char *relocatable_write(Pool *pool, const Element *element, StoredElement *stored);

// Whether it leaves the width of its indexes unsaid, as ASM does and MASM does not.
bool relocatable_is_from_asm(const StoredElement *stored);

// For the reader and the writer:

// Each of the preamble's first words has the offset and the count of one table.
typedef enum {
    PREAMBLE_COUNTERS,
    PREAMBLE_EXTERNALS,
    PREAMBLE_ENTRIES,
    PREAMBLE_GROUPS,
    PREAMBLE_TABLES
} PreambleTable;

// A fifth word, before the tables, gives every address of the text 18 bits, and bits 15 to 0 another code.
#define PREAMBLE_WIDE UINT64_C(010000000000)

typedef enum {
    GROUP_COMMON = 2,
    GROUP_D_BANK,
    GROUP_BLANK_COMMON,
    GROUP_EVEN = 7,
    GROUP_DIAGNOSTIC,
    GROUP_READ_ONLY,
} InfoGroup;

enum { USUAL_INDEX_BITS = 10, ENTRY_IS_ABSOLUTE = 27 };

// In a block the control bits rise from word 0, and the program's words fall from word 12.
enum { TEXT_BLOCK = 14, TEXT_ROOM = 13 };

// The two bits that start a group.
typedef enum { HEAD_END, HEAD_HIGH, HEAD_LOW, HEAD_START } GroupHead;

// A field that has a short code. Its addend has `extension` more bits, which follow the code.
typedef struct {
    uint8_t left, right, extension;
    uint8_t code, code_bits;
} ShortField;

enum { SHORT_FIELDS = 4, GENERAL_FIELD = 07, GENERAL_FIELD_BITS = 4 };

// The second row is for a preamble with PREAMBLE_WIDE.
extern const ShortField relocatable_fields[2][SHORT_FIELDS];

// The two bits of an item that follow its sign.
typedef enum { TARGET_OWN, TARGET_TWO, TARGET_EXTERNAL, TARGET_COUNTER } TargetCode;

// What TARGET_OWN stands for in a word under that counter.
static inline unsigned relocatable_own_counter(unsigned counter)
{
    return counter == 2 ? 1 : counter;
}

#endif
