// Brings banks into sight, and segments into banks.
#include "sim/banks.h"

#include "sim/executive.h"
#include "sim/machine.h"

static uint64_t smaller(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

// The bank that shows at the address, or NULL; and in `*end` how far that is so.
static Resident *bank_in_sight(const Banks *banks, uint64_t address, uint64_t *end)
{
    for (size_t base = 0; base < BASES; base++) {
        const Extent extent = banks_extent(banks, base);
        if (extent_holds(extent, address)) {
            *end = smaller(*end, extent.end);
            return &banks->all.items[banks->based[base]];
        }
        if (extent.first > address && extent.end > extent.first)
            *end = smaller(*end, extent.first);
    }
    return NULL;
}

typedef enum { PUT_AWAY, SHOW } Direction;

// Whatever changes a bank or its base puts those addresses away first, and shows them again afterwards.
static void exchange(Machine *machine, Extent range, Direction direction)
{
    enum { WORDS_A_TURN = 16 };
    for (uint64_t address = range.first, end = range.end; address < range.end; address = end, end = range.end) {
        const Resident *bank = bank_in_sight(&machine->banks, address, &end);
        uint64_t *const seen = machine->storage + address;
        uint64_t *const kept = bank ? bank->words.items + (address - bank->extent.first) : NULL;
        if (kept)
            memcpy(direction == SHOW ? seen : kept, direction == SHOW ? kept : seen,
                   (size_t)(end - address) * sizeof *seen);
        for (size_t i = 0; !kept && direction == SHOW && i < end - address; i++)
            seen[i] = ABSENT;
        machine->work += (end - address) / WORDS_A_TURN;
    }
}

size_t banks_find(const Banks *banks, uint32_t index)
{
    for (size_t i = 0; i < banks->all.count; i++)
        if (banks->all.items[i].index == index)
            return i;
    return NO_BANK;
}

void banks_base(Machine *machine, size_t base, size_t bank)
{
    Banks *banks = &machine->banks;
    if (banks->based[base] == bank)
        return;
    const Extent old = banks_extent(banks, base), new = bank == NO_BANK ? old : banks->all.items[bank].extent;
    exchange(machine, old, PUT_AWAY);
    exchange(machine, new, PUT_AWAY);
    banks->based[base] = bank;
    exchange(machine, old, SHOW);
    exchange(machine, new, SHOW);
}

void banks_resize(Machine *machine, size_t bank, uint64_t end)
{
    Resident *resident = &machine->banks.all.items[bank];
    const Extent old = resident->extent;
    end = end > old.first ? smaller((end + BLOCK_WORDS - 1) / BLOCK_WORDS * BLOCK_WORDS, STORAGE_WORDS) : old.first;
    const Extent range = end > old.end ? (Extent){old.end, end} : (Extent){end, old.end};
    exchange(machine, range, PUT_AWAY);
    VECTOR_EXTEND(&machine->pool, resident->words, (size_t)(end - old.first));
    resident->words.count = (size_t)(end - old.first);
    resident->extent.end = end;
    exchange(machine, range, SHOW);
    machine->work += range.end - range.first;
}

size_t banks_add(Machine *machine, uint32_t index, bool is_data, Extent extent)
{
    Banks *banks = &machine->banks;
    const uint64_t first = smaller(extent.first, STORAGE_WORDS);
    VECTOR_PUSH(&machine->pool, banks->all, (Resident){index, is_data, .extent = {first, first}});
    banks_resize(machine, banks->all.count - 1, extent.end);
    VECTOR_LAST(banks->all).initial_end = VECTOR_LAST(banks->all).extent.end;
    return banks->all.count - 1;
}

void banks_write(Machine *machine, size_t bank, uint64_t address, uint64_t word)
{
    const Resident *resident = &machine->banks.all.items[bank];
    uint64_t end = address + 1;
    if (!extent_holds(resident->extent, address))
        return;
    resident->words.items[address - resident->extent.first] = word;
    if (bank_in_sight(&machine->banks, address, &end) == resident)
        machine->storage[address] = word;
}

static void apply_load(Machine *machine, const Load *load, bool clears)
{
    const uint64_t last = load->code.words.count ? VECTOR_LAST(load->code.words).address + 1 : 0;
    const uint64_t end = last > load->extent.end ? last : load->extent.end;
    if (end > machine->banks.all.items[load->bank].extent.end)
        banks_resize(machine, load->bank, end);
    for (uint64_t address = load->extent.first; clears && address < load->extent.end; address++)
        banks_write(machine, load->bank, address, 0);
    for (size_t i = 0; i < load->code.words.count; i++)
        banks_write(machine, load->bank, load->code.words.items[i].address, load->code.words.items[i].value);
    machine->work += load->extent.end - load->extent.first;
}

// The sign of a segment's entry says that it is not loaded.
static void mark_segment(Machine *machine, uint32_t segment, bool is_loaded)
{
    const Structure *structure = &machine->banks.structure;
    const size_t bank = banks_find(&machine->banks, structure->control_bank);
    const uint64_t address = structure->segment_table + (uint64_t)segment * SEGMENT_ENTRY;
    if (bank == NO_BANK || !extent_holds(machine->banks.all.items[bank].extent, address))
        return;
    exchange(machine, (Extent){address, address + 1}, PUT_AWAY);
    const Resident *resident = &machine->banks.all.items[bank];
    const uint64_t entry = resident->words.items[address - resident->extent.first];
    banks_write(machine, bank, address, is_loaded ? entry & ~SIGN_BIT : entry | SIGN_BIT);
}

void banks_load_segment(Machine *machine, uint32_t segment, bool clears)
{
    const Structure *structure = &machine->banks.structure;
    const Load *const loads = structure->loads.items, *const end = loads + structure->loads.count;
    for (const Load *load = loads; load < end; load++) {
        if (load->segment != segment)
            continue;
        apply_load(machine, load, clears);
        for (const Load *other = loads; other < end; other++)
            if (other->segment && other->bank == load->bank && other->extent.first < load->extent.end &&
                load->extent.first < other->extent.end)
                mark_segment(machine, other->segment, false);
    }
    mark_segment(machine, segment, true);
}

// The program need not outlast the machine, so its segments are copied.
static void keep_segments(Machine *machine, const Structure *structure)
{
    Structure *kept = &machine->banks.structure;
    *kept = (Structure){.control_bank = structure->control_bank, .segment_table = structure->segment_table};
    VECTOR_EXTEND(&machine->pool, kept->segments, structure->segments.count);
    for (size_t i = 0; i < structure->loads.count && structure->segments.count; i++) {
        const Load *load = &structure->loads.items[i];
        VECTOR_PUSH(&machine->pool, kept->loads, (Load){load->segment, load->bank, .extent = load->extent});
        for (size_t k = 0; k < load->code.words.count; k++)
            VECTOR_PUSH(&machine->pool, VECTOR_LAST(kept->loads).code.words, load->code.words.items[k]);
    }
}

static void forget_banks(Machine *machine)
{
    Banks *banks = &machine->banks;
    for (size_t i = 0; i < banks->all.count; i++)
        VECTOR_FREE(&machine->pool, banks->all.items[i].words);
    banks->all.count = 0;
    for (size_t i = 0; i < banks->structure.loads.count; i++)
        VECTOR_FREE(&machine->pool, banks->structure.loads.items[i].code.words);
    for (size_t base = 0; base < BASES; base++)
        banks->based[base] = NO_BANK;
    for (size_t address = 0; address < COUNT_OF(machine->storage); address++)
        machine->storage[address] = ABSENT;
}

// A program of two banks may have nothing in one of them, and still make it grow.
void banks_load(Machine *machine, const Element *program)
{
    const Structure *structure = &program->structure;
    forget_banks(machine);
    keep_segments(machine, structure);
    for (size_t i = 0; i < structure->banks.count; i++)
        banks_add(machine, structure->banks.items[i].index, structure->banks.items[i].is_data,
                  structure->banks.items[i].extent);
    for (size_t base = 0; base < BASES && structure->banks.count; base++)
        banks_base(machine, base,
                   is_control_table(structure->based[base]) ? executive_bank(machine, CONTROL_TABLE_BANK)
                   : structure->based[base]                 ? banks_find(&machine->banks, structure->based[base])
                                                            : NO_BANK);
    for (size_t i = 0; i < structure->loads.count && structure->loads.items[i].segment == 0; i++)
        apply_load(machine, &structure->loads.items[i], false);
    if (structure->banks.count)
        return;
    for (BankId id = BANK_I; id < BANKS; id++)
        banks_base(machine, id, banks_add(machine, FIRST_BANK_INDEX + id, id == BANK_D, element_bank(program, id)));
    for (size_t i = 0; i < program->code.words.count; i++)
        if (program->code.words.items[i].address < STORAGE_WORDS)
            machine->storage[program->code.words.items[i].address] = program->code.words.items[i].value;
}
