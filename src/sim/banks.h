// A running program's banks. The machine's storage shows the four that are based; each bank keeps what it does not.
#ifndef SIM_BANKS_H
#define SIM_BANKS_H

#include "format/words.h"

typedef struct {
    uint32_t index;
    bool is_data;
    Extent extent;        // up to the end of its last block
    uint64_t initial_end; // of that
    Words words;          // from its first address on; stale where it is in sight
} Resident;

// The index of the Executive's bank that holds the program control table.
enum { CONTROL_TABLE_BANK = 0400001, CONTROL_TABLE_ADDRESS = 0777000 };
#define NO_BANK SIZE_MAX

typedef struct {
    VECTOR(Resident) all;
    size_t based[BASES]; // positions; where they overlap, an earlier one hides a later
    Structure structure; // for the segments
} Banks;

struct Machine;

void banks_load(struct Machine *machine, const Element *program);
// The position of the bank with that index, or NO_BANK.
size_t banks_find(const Banks *banks, uint32_t index);
// A new one, of zeros. Returns its position.
size_t banks_add(struct Machine *machine, uint32_t index, bool is_data, Extent extent);
void banks_base(struct Machine *machine, size_t base, size_t bank);
// Adds storage up to the end of the block that holds `end - 1`, or takes it away beyond there.
void banks_resize(struct Machine *machine, size_t bank, uint64_t end);
// It need not be in sight. An address outside it is passed over.
void banks_write(struct Machine *machine, size_t bank, uint64_t address, uint64_t word);
void banks_load_segment(struct Machine *machine, uint32_t segment, bool clears);

static inline bool is_control_table(uint32_t index)
{
    return index == 1 || index == CONTROL_TABLE_BANK;
}

static inline bool extent_holds(Extent extent, uint64_t address)
{
    return address >= extent.first && address < extent.end;
}

// Empty if no bank is based there.
static inline Extent banks_extent(const Banks *banks, size_t base)
{
    return banks->based[base] == NO_BANK ? (Extent){0, 0} : banks->all.items[banks->based[base]].extent;
}

#endif
