// IBM's object deck: cards of 80 bytes in EBCDIC. docs/s360.md gives their layout.
#ifndef FORMAT_OBJECT_DECK_H
#define FORMAT_OBJECT_DECK_H

#include "object/element.h"

enum {
    DECK_CARD = 80,
    DECK_MARK = 0x02,
    DECK_NAME = 8,
    DECK_SYMBOL = 16,
    DECK_SYMBOLS_A_CARD = 3,
    DECK_MOST_DATA = 56
};

// Where the fields of a card start.
enum {
    DECK_AT_KIND = 1,
    DECK_AT_ADDRESS = 5,
    DECK_AT_COUNT = 10,
    DECK_AT_ID = 14,
    DECK_AT_DATA = 16,
    DECK_AT_LENGTH = 29,
    DECK_AT_TITLE = 72
};

// The same in an item of the dictionary, after its name.
enum { SYMBOL_AT_TYPE = 8, SYMBOL_AT_ADDRESS = 9, SYMBOL_AT_ALIGNMENT = 12, SYMBOL_AT_LENGTH = 13 };

typedef enum {
    ESD_SECTION = 0x00,
    ESD_ENTRY = 0x01,
    ESD_EXTERNAL = 0x02,
    ESD_UNNAMED = 0x04,
    ESD_COMMON = 0x05,
    ESD_PIECE = 0x06,
    ESD_WEAK = 0x0A,
} EsdType;

// The flags of a relocation item. Its length less 1 lies at RLD_LENGTH_SHIFT.
enum {
    RLD_SAME_IDS = 0x01,
    RLD_SUBTRACTS = 0x02,
    RLD_LENGTH_SHIFT = 2,
    RLD_CALL = 0x10,
    RLD_PIECE = 0x20,
    RLD_TABLE_SIZE = 0x30,
};

bool object_deck_is_one(Bytes file);
// Each returns what is wrong, or NULL. The modules of a file that has several become one element.
const char *object_deck_read(Pool *pool, Bytes file, Element *element);
const char *object_deck_write(Pool *pool, const Element *element, Buffer *out);

#endif
