// The requests for banks and segments.
#include "sim/executive.h"

size_t executive_bank(Machine *machine, uint32_t index)
{
    index = is_control_table(index) ? CONTROL_TABLE_BANK : index;
    size_t bank = banks_find(&machine->banks, index);
    if (bank == NO_BANK && index == CONTROL_TABLE_BANK)
        bank = banks_add(machine, index, true, (Extent){CONTROL_TABLE_ADDRESS, STORAGE_WORDS});
    if (bank == NO_BANK)
        machine_fault(machine,
                      index >> 17 ? "names the common bank 0%o, which was the Executive's and is not simulated"
                                  : "names the bank 0%o, which the program does not have",
                      (unsigned)index);
    for (uint32_t i = 0; index == CONTROL_TABLE_BANK && i < STORAGE_WORDS - CONTROL_TABLE_ADDRESS; i++)
        banks_write(machine, bank, CONTROL_TABLE_ADDRESS + i, executive_control_word(machine, i));
    return bank;
}

// H1 of A0 may name the bank. Otherwise it is the main D-bank, unless the address is below that.
static size_t bank_to_resize(Machine *machine)
{
    const Banks *banks = &machine->banks;
    const uint64_t word = *executive_a0(machine);
    const size_t named = banks_find(banks, high_half(word) & 07777);
    if (high_half(word) && named == NO_BANK)
        machine_fault(machine, "asks for address 0%llo, but the last is 0777777", (unsigned long long)word);
    if (high_half(word))
        return named;
    const bool is_data = banks->based[BANK_D] != NO_BANK && word >= banks_extent(banks, BANK_D).first;
    if (!is_data && banks->based[BANK_I] == NO_BANK)
        machine_fault(machine, "names address %06llo, which is below the program's banks", (unsigned long long)word);
    return banks->based[is_data ? BANK_D : BANK_I];
}

static void add_storage(Machine *machine, CharacterCode code)
{
    (void)code;
    const size_t bank = bank_to_resize(machine);
    const uint32_t highest = low_half(*executive_a0(machine));
    if (highest >= machine->banks.all.items[bank].extent.end)
        banks_resize(machine, bank, (uint64_t)highest + 1);
    machine_charge(machine, 0);
}

// The I-bank gives back only what MCORE$ has added.
static void release_storage(Machine *machine, CharacterCode code)
{
    (void)code;
    if (*executive_a0(machine) >= STORAGE_WORDS &&
        banks_find(&machine->banks, high_half(*executive_a0(machine)) & 07777) == NO_BANK)
        return;
    const size_t bank = bank_to_resize(machine);
    const Resident *resident = &machine->banks.all.items[bank];
    const uint32_t highest = low_half(*executive_a0(machine));
    if (!resident->is_data && !high_half(*executive_a0(machine)) &&
        (resident->extent.end == resident->initial_end || highest + BLOCK_WORDS < resident->initial_end))
        machine_fault(machine, "names address %06o, which is below the D-bank", (unsigned)highest);
    if (highest < resident->extent.end)
        banks_resize(machine, bank, (uint64_t)highest + 1);
}

// A0 has the segment's number, and a sign if its room is not to be cleared. A1 has an address to go to, or 0.
static void load_segment(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint64_t *const a = executive_a0(machine);
    const size_t count = machine->banks.structure.segments.count;
    if (low_half(a[0]) >= count)
        machine_fault(machine, "names segment %u, but the program has %zu", (unsigned)low_half(a[0]), count);
    banks_load_segment(machine, low_half(a[0]), !word_is_negative(a[0]));
    machine_charge(machine, 0);
    if (low_half(a[1]))
        jump(machine, low_half(a[1]));
}

static uint32_t based_index(const Banks *banks, size_t base)
{
    return banks->based[base] == NO_BANK ? 0 : banks->all.items[banks->based[base]].index;
}

// With a sign, H1 of A0 asks for the indexes of the based banks (0), or for a bank's last and first address (1).
// Without one it asks for the bank's size; an address stands for the bank that is based there.
static void describe_bank(Machine *machine, CharacterCode code)
{
    (void)code;
    const Banks *banks = &machine->banks;
    uint64_t *const a = executive_a0(machine);
    if (high_half(a[0]) == 0400000) {
        for (size_t pair = 0; pair < 2; pair++)
            a[pair] =
                word_of_halves(based_index(banks, pair * BANKS + BANK_I), based_index(banks, pair * BANKS + BANK_D));
        return;
    }
    size_t bank = high_half(a[0]) ? NO_BANK : banks_find(banks, low_half(a[0]));
    for (size_t base = 0; base < BASES && bank == NO_BANK && !high_half(a[0]) && a[0] >= USUAL_I_BANK; base++)
        bank = extent_holds(banks_extent(banks, base), a[0]) ? banks->based[base] : NO_BANK;
    if (bank == NO_BANK)
        bank = executive_bank(machine, low_half(a[0]));
    const Extent extent = banks->all.items[bank].extent;
    a[0] = word_is_negative(a[0]) ? word_of_halves(extent.end - 1, extent.first) : extent.end - extent.first;
}

const Service storage_services[] = {
    {"MCORE$", add_storage, CODE_FIELDATA},      {"LCORE$", release_storage, CODE_FIELDATA},
    {"LOAD$", load_segment, CODE_FIELDATA},      {"BANK$", describe_bank, CODE_FIELDATA},
    {"CLCAL$", executive_ignore, CODE_FIELDATA}, {"", NULL, CODE_FIELDATA},
};
