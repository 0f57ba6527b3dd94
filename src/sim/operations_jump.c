// The instructions that jump, or that hand over to another instruction or to the Executive.
#include "sim/operations.h"

#include "sim/executive.h"

static inline void jump_if(Machine *machine, uint32_t address, bool condition)
{
    if (condition)
        jump(machine, address);
}

// Most jumps come in pairs, whose odd j has the opposite condition.
static inline void jump_by_j(Machine *machine, uint64_t word, uint32_t address, bool even_condition)
{
    jump_if(machine, address, even_condition != (field_j(word) & 1));
}

// A user program can neither halt nor allow interrupts.
static void jump_always(Machine *machine, uint64_t word)
{
    jump(machine, operand_address(machine, word));
}

// J is this with no key, and no key is ever set.
static void jump_on_keys(Machine *machine, uint64_t word)
{
    jump_if(machine, operand_address(machine, word), field_a(word) == 0);
}

static void no_operation(Machine *machine, uint64_t word)
{
    operand_address(machine, word);
}

static void jump_on_zero(Machine *machine, uint64_t word)
{
    const uint32_t address = operand_address(machine, word);
    jump_by_j(machine, word, address, word_is_zero(*register_a(machine, word)));
}

static void jump_on_sign(Machine *machine, uint64_t word)
{
    const uint32_t address = operand_address(machine, word);
    jump_by_j(machine, word, address, !word_is_negative(*register_a(machine, word)));
}

static void jump_on_sign_and_shift(Machine *machine, uint64_t word)
{
    jump_on_sign(machine, word);
    *register_a(machine, word) = word_rotate_left(*register_a(machine, word), 1);
}

static void jump_on_low_bit(Machine *machine, uint64_t word)
{
    const uint32_t address = operand_address(machine, word);
    jump_by_j(machine, word, address, !(*register_a(machine, word) & 1));
}

static void jump_on_zero_pair(Machine *machine, uint64_t word)
{
    const uint32_t address = operand_address(machine, word);
    const Pair a = pair_at(register_a(machine, word));
    jump_if(machine, address, word_is_zero(a.high) && a.low == a.high);
}

static void jump_on_carry(Machine *machine, uint64_t word)
{
    jump_by_j(machine, word, operand_address(machine, word), adder_carries(machine->adder));
}

static void jump_on_overflow(Machine *machine, uint64_t word)
{
    jump_by_j(machine, word, operand_address(machine, word), adder_overflows(machine->adder));
}

static void jump_on_trap(Machine *machine, uint64_t word)
{
    bool *trap = &machine->traps[field_a(word) - 1];
    jump_by_j(machine, word, operand_address(machine, word), *trap);
    *trap = false;
}

static void jump_greater_and_decrement(Machine *machine, uint64_t word)
{
    const uint32_t address = operand_address(machine, word), counter = word >> A_SHIFT & (CONTROL_REGISTERS - 1);
    const uint64_t count = operand_read(machine, counter);
    jump_if(machine, address, count - 1 < SIGN_BIT - 1);
    machine->registers[counter] = bits_add(count, word_of(-1), WORD_BITS);
}

// The register is read before the address is formed, so that it is stepped only once.
static void jump_modifier_greater_and_increment(Machine *machine, uint64_t word)
{
    const uint64_t index = *register_x(machine, word), modifier = word_extend_sign(index & HALF_MASK, HALF_WORD_BITS);
    jump_if(machine, operand_address(machine, word), word_rank(modifier) > word_rank(0));
    *register_x(machine, word) = index_stepped(index);
}

static inline void note_call(Machine *machine)
{
    if (machine->has_line && machine->has_line[machine->p])
        machine->latest_call = machine->p;
}

static void load_modifier_and_jump(Machine *machine, uint64_t word)
{
    note_call(machine);
    const uint32_t address = operand_address(machine, word);
    *register_x(machine, word) = with_low_half(*register_x(machine, word), machine->next);
    jump(machine, address);
}

static void store_location_and_jump(Machine *machine, uint64_t word)
{
    note_call(machine);
    const uint32_t address = operand_address(machine, word);
    operand_write(machine, address, with_low_half(operand_read(machine, address), machine->next));
    jump(machine, address_after(address, 1));
}

// LIJ and LDJ replace a bank of the pair that is running, and LBJ the one that bits 34 and 33 of the register choose.
static size_t base_to_load(const Machine *machine, uint64_t word, uint64_t index)
{
    static const uint8_t chosen[] = {BANK_I, BANKS + BANK_I, BANK_D, BANKS + BANK_D};
    const bool is_main = extent_holds(banks_extent(&machine->banks, BANK_I), machine->p) ||
                         extent_holds(banks_extent(&machine->banks, BANK_D), machine->p);
    if (field_j(word) == 017)
        return chosen[index >> 33 & 3];
    return (is_main ? 0U : BANKS) + (field_j(word) == 013 ? BANK_I : BANK_D);
}

// H1 of the register names a bank, and gets the name of the one that has given way. No bank leaves the base empty,
// unless that is the one that is running.
static void load_bank_and_jump(Machine *machine, uint64_t word)
{
    enum { BASE_BITS = 0300000, INDEX_BITS = 0407777 };
    const uint32_t address = operand_address(machine, word);
    const uint64_t named = *register_x(machine, word);
    const uint32_t index = high_half(named) & INDEX_BITS;
    const size_t base = base_to_load(machine, word, named), old = machine->banks.based[base];
    const uint32_t old_index = old == NO_BANK ? 0 : machine->banks.all.items[old].index;
    if (index || !extent_holds(banks_extent(&machine->banks, base), machine->p))
        banks_base(machine, base, index ? executive_bank(machine, index) : NO_BANK);
    *register_x(machine, word) =
        word_of_halves(old_index | (field_j(word) == 017 ? high_half(named) & BASE_BITS : 0), machine->next);
    machine_charge(machine, 0);
    jump(machine, address);
}

static void execute(Machine *machine, uint64_t word)
{
    const uint64_t code = word >> A_SHIFT;
    for (unsigned links = 0; word >> A_SHIFT == code; links++) {
        if (links == MOST_LINKS)
            machine_fault(machine, "leads through more than 4096 others");
        word = operand_fetch(machine, operand_address(machine, word));
    }
    operations_perform(machine, machine->instruction = word);
}

static void executive_request(Machine *machine, uint64_t word)
{
    executive_serve(machine, operand_address(machine, word));
}

const OperationRow jump_operations[] = {
    {"HKJ", jump_always},
    {"AAIJ", jump_always},
    {"JK", jump_on_keys},
    {"NOP", no_operation},
    {"JZ", jump_on_zero},
    {"JNZ", jump_on_zero},
    {"JP", jump_on_sign},
    {"JN", jump_on_sign},
    {"JPS", jump_on_sign_and_shift},
    {"JNS", jump_on_sign_and_shift},
    {"JNB", jump_on_low_bit},
    {"JB", jump_on_low_bit},
    {"DJZ", jump_on_zero_pair},
    {"JC", jump_on_carry},
    {"JNC", jump_on_carry},
    {"JO", jump_on_overflow},
    {"JNO", jump_on_overflow},
    {"JFU", jump_on_trap},
    {"JFO", jump_on_trap},
    {"JDF", jump_on_trap},
    {"JNFU", jump_on_trap},
    {"JNFO", jump_on_trap},
    {"JNDF", jump_on_trap},
    {"JGD", jump_greater_and_decrement},
    {"JMGI", jump_modifier_greater_and_increment},
    {"LMJ", load_modifier_and_jump},
    {"SLJ", store_location_and_jump},
    {"LIJ", load_bank_and_jump},
    {"LDJ", load_bank_and_jump},
    {"LBJ", load_bank_and_jump},
    {"EX", execute},
    {"ER", executive_request},
    {"", NULL},
};
