// The 1100's program file: a table of contents, and the elements that it leads to.
#ifndef FORMAT_PROGRAM_FILE_H
#define FORMAT_PROGRAM_FILE_H

#include "format/punch.h"
#include "format/stored.h"

// The words of an entry in the table of contents.
typedef enum {
    ENTRY_NAME = 0,
    ENTRY_LINKS = 2,
    ENTRY_TYPE = 3,
    ENTRY_VERSION = 4,
    ENTRY_DETAIL = 6,
    ENTRY_LENGTHS = 7,
    ENTRY_SECTOR = 8,
    ENTRY_STAMP = 9,
    ENTRY_SIZE = 10,
} EntryWord;

// The table of elements follows the first sector: its chains, a word that counts the entries, and those.
enum { CHAINS = 139, FIRST_CHAIN = FILE_SECTOR, TABLE_HEAD = FIRST_CHAIN + CHAINS, FIRST_ENTRY = TABLE_HEAD + 1 };
enum { FIRST_TEXT_SECTOR = 1792, MOST_ENTRIES = (FIRST_TEXT_SECTOR * FILE_SECTOR - FIRST_ENTRY) / ENTRY_SIZE };
// The word of the first sector that has the next free one.
enum { NEXT_SECTOR = 1 };

bool program_file_starts(WordSpan words);
// Appends the elements, deleted ones too. One that reaches into a gap or past the end has its damage noted. Returns
// what is wrong with the table itself, or NULL.
const char *program_file_read(Pool *pool, WordSpan words, Gaps gaps, StoredElements *elements);
// An entry, without the words that it leads to.
StoredElement program_file_decode_entry(const uint64_t entry[static ENTRY_SIZE]);
// The entry of an element whose text starts at that sector, with its preamble after it.
void program_file_encode_entry(const StoredElement *stored, uint64_t sector, uint64_t entry[static ENTRY_SIZE]);
// Makes a table of no elements in FIRST_ENTRY words of zeros.
void program_file_begin(uint64_t *file);
// Counts and links the entry that lies after the last one. Links that lead nowhere end their chains.
void program_file_enter(uint64_t *file);
// Returns why the elements do not fit a program file, or NULL.
const char *program_file_write(Pool *pool, StoredElements elements, Words *out);

#endif
