// How an instruction reaches its operand: the address U, registers and storage, and partial words.
// Reading is all inline, so that most instructions call nothing and save no registers.
#ifndef SIM_OPERANDS_H
#define SIM_OPERANDS_H

#include "sim/machine.h"

enum { MOST_LINKS = 4096 }; // in a chain of indirect words, or of EX

// A j-field's part of a word.
typedef struct {
    uint8_t right, width;
    bool is_signed;
} PartialWord;

_Noreturn void operand_refuse(Machine *machine, uint32_t address, const char *verb);
_Noreturn void operand_refuse_path(Machine *machine, uint32_t address);
void operand_write_part(Machine *machine, uint32_t address, unsigned j, uint64_t value);
// (UU).
Pair operand_pair(Machine *machine, uint64_t word);

static inline unsigned field_j(uint64_t word)
{
    return (uint32_t)word >> J_SHIFT & 017;
}

static inline unsigned field_a(uint64_t word)
{
    return (uint32_t)word >> A_SHIFT & 017;
}

static inline unsigned field_x(uint64_t word)
{
    return (uint32_t)word >> X_SHIFT & 017;
}

// Those that the a-field names. Two more words follow the last A register.
static inline uint64_t *register_a(Machine *machine, uint64_t word)
{
    return &machine->registers[FIRST_A_REGISTER + field_a(word)];
}

static inline uint64_t *register_x(Machine *machine, uint64_t word)
{
    return &machine->registers[field_a(word)];
}

static inline Pair pair_at(const uint64_t *registers)
{
    return (Pair){registers[0], registers[1]};
}

static inline void pair_put(uint64_t *registers, Pair pair)
{
    registers[0] = pair.high;
    registers[1] = pair.low;
}

static inline uint64_t with_low_half(uint64_t word, uint64_t half)
{
    return (word & ~(uint64_t)HALF_MASK) | (half & HALF_MASK);
}

static inline uint32_t half_add(uint32_t a, uint32_t b)
{
    return a + b >= HALF_MASK ? a + b - HALF_MASK : a + b;
}

// An index register, once its increment has been added to its modifier.
static inline uint64_t index_stepped(uint64_t index)
{
    return with_low_half(index, bits_add(index & HALF_MASK, index >> HALF_WORD_BITS, HALF_WORD_BITS));
}

// u plus the modifier of the index register, which h then steps.
static inline uint32_t operand_indexed(Machine *machine, uint64_t word)
{
    const uint64_t u = word & bits_mask(U_BITS);
    if (!field_x(word))
        return (uint32_t)u;
    const uint64_t index = machine->registers[field_x(word)];
    if (word >> H_SHIFT & 1)
        machine->registers[field_x(word)] = index_stepped(index);
    return half_add((uint32_t)u, index & HALF_MASK);
}

// An instruction or an indirect word, which never comes from a register.
static inline uint64_t operand_fetch(Machine *machine, uint32_t address)
{
    if (machine->storage[address] >> WORD_BITS)
        operand_refuse_path(machine, address);
    machine_charge(machine, 1);
    return machine->storage[address];
}

// With no index, h and i are part of an immediate operand, whose -0 is +0.
static inline uint32_t immediate_of(uint64_t word)
{
    return half_add(word & HALF_MASK, 0);
}

// For a word that is indirect, or may be an immediate operand.
static ALWAYS_INLINE uint32_t operand_follow(Machine *machine, uint64_t word, bool is_immediate)
{
    for (machine->links = 0;; machine->links++) {
        if (is_immediate && !field_x(word))
            return immediate_of(word);
        const uint32_t address = operand_indexed(machine, word);
        if (!(word >> I_SHIFT & 1))
            return address;
        if (machine->links == MOST_LINKS)
            machine_fault(machine, "follows more than 4096 indirect words");
        word = operand_fetch(machine, address);
    }
}

static ALWAYS_INLINE uint32_t operand_address(Machine *machine, uint64_t word)
{
    const uint32_t fields = (uint32_t)word, u = fields & ((1U << U_BITS) - 1);
    if (!(fields & (017U << X_SHIFT | 1U << I_SHIFT)))
        return u;
    if (fields & (1U << H_SHIFT | 1U << I_SHIFT))
        return operand_follow(machine, word, false);
    return half_add(u, (uint32_t)machine->registers[fields >> X_SHIFT & 017] & HALF_MASK);
}

static inline uint64_t operand_read(Machine *machine, uint32_t address)
{
    const uint64_t value = address < CONTROL_REGISTERS ? machine->registers[address] : machine->storage[address];
    if (value >> WORD_BITS)
        operand_refuse(machine, address, "reads");
    return value;
}

// `j` is below J_IMMEDIATE. For a register it is the whole word.
static inline PartialWord operand_part(const Machine *machine, uint32_t address, unsigned j)
{
    enum { FIRST_QUARTER = 4 };
    static const PartialWord parts[J_IMMEDIATE] = {{0, 36, false}, {0, 18, false}, {18, 18, false}, {0, 18, true},
                                                   {18, 18, true}, {0, 12, true},  {12, 12, true},  {24, 12, true},
                                                   {0, 6, false},  {6, 6, false},  {12, 6, false},  {18, 6, false},
                                                   {24, 6, false}, {30, 6, false}};
    static const PartialWord quarters[] = {{18, 9, false}, {0, 9, false}, {9, 9, false}, {27, 9, false}};
    if (address < CONTROL_REGISTERS)
        return parts[0];
    return machine->modes & MODE_QUARTER_WORD && j - FIRST_QUARTER < COUNT_OF(quarters) ? quarters[j - FIRST_QUARTER]
                                                                                        : parts[j];
}

static ALWAYS_INLINE uint64_t operand_read_part(Machine *machine, uint32_t address, unsigned j)
{
    const PartialWord part = operand_part(machine, address, j);
    const uint64_t field = operand_read(machine, address) >> part.right & bits_mask(part.width);
    return part.is_signed ? word_extend_sign(field, part.width) : field;
}

// (U), for an instruction whose j is part of its code.
static ALWAYS_INLINE uint64_t operand_whole(Machine *machine, uint64_t word)
{
    return operand_read(machine, operand_address(machine, word));
}

// (U), for one whose j is a partial word.
static ALWAYS_INLINE uint64_t operand_load(Machine *machine, uint64_t word)
{
    if (!((uint32_t)word & 017U << J_SHIFT))
        return operand_whole(machine, word);
    const unsigned j = field_j(word);
    if (j < J_IMMEDIATE)
        return operand_read_part(machine, operand_address(machine, word), j);
    const uint64_t value = field_x(word) ? operand_follow(machine, word, true) : immediate_of(word);
    return j == J_IMMEDIATE ? value : word_extend_sign(value, HALF_WORD_BITS);
}

static inline void operand_write(Machine *machine, uint32_t address, uint64_t value)
{
    const bool is_register = address < CONTROL_REGISTERS;
    if ((is_register ? machine->registers[address] : machine->storage[address]) >> WORD_BITS)
        operand_refuse(machine, address, "writes");
    if (is_register) {
        machine->registers[address] = value;
        return;
    }
    machine->storage[address] = value;
    if (machine->observer)
        machine->observer->after_store(machine->observer->context, address);
}

// Addresses wrap round at 18 bits.
static inline uint32_t address_after(uint64_t address, uint64_t words)
{
    return (uint32_t)((address + words) & HALF_MASK);
}

static inline void skip_if(Machine *machine, bool condition)
{
    machine->next += condition;
}

// Keeps the jump for a report. A loop takes one place there.
static inline void jump(Machine *machine, uint32_t address)
{
    Transfer *latest = &machine->latest_jump;
    if (latest->to != address || latest->from != machine->p) {
        machine->jumps[machine->jump_count++ % JUMPS_KEPT] = *latest;
        *latest = (Transfer){machine->p, address, 0};
    }
    latest->times++;
    machine->next = address;
}

#endif
