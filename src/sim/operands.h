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
    return word >> J_SHIFT & 017;
}

static inline unsigned field_a(uint64_t word)
{
    return word >> A_SHIFT & 017;
}

static inline unsigned field_x(uint64_t word)
{
    return word >> X_SHIFT & 017;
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
    return (uint32_t)bits_add(u, index & HALF_MASK, HALF_WORD_BITS);
}

// An instruction or an indirect word, which never comes from a register.
static inline uint64_t operand_fetch(Machine *machine, uint32_t address)
{
    if (machine->storage[address] == ABSENT)
        operand_refuse_path(machine, address);
    machine_charge(machine, 1);
    return machine->storage[address];
}

// With no index, h and i are part of an immediate operand, whose -0 is +0.
static inline uint32_t immediate_of(uint64_t word)
{
    return (uint32_t)bits_add(word & HALF_MASK, 0, HALF_WORD_BITS);
}

// For a word that is indirect, or may be an immediate operand.
static ALWAYS_INLINE uint32_t operand_follow(Machine *machine, uint64_t word, bool is_immediate)
{
    for (unsigned links = 0;; links++) {
        if (is_immediate && !field_x(word))
            return immediate_of(word);
        const uint32_t address = operand_indexed(machine, word);
        if (!(word >> I_SHIFT & 1))
            return address;
        if (links == MOST_LINKS)
            machine_fault(machine, "follows more than 4096 indirect words");
        word = operand_fetch(machine, address);
    }
}

static ALWAYS_INLINE uint32_t operand_address(Machine *machine, uint64_t word)
{
    if (!(word & (UINT64_C(017) << X_SHIFT | UINT64_C(1) << I_SHIFT)))
        return (uint32_t)(word & bits_mask(U_BITS));
    return word >> I_SHIFT & 1 ? operand_follow(machine, word, false) : operand_indexed(machine, word);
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
    const unsigned j = field_j(word);
    if (j == 0)
        return operand_whole(machine, word);
    if (j < J_IMMEDIATE)
        return operand_read_part(machine, operand_address(machine, word), j);
    const uint64_t value = operand_follow(machine, word, true);
    return j == J_IMMEDIATE ? value : word_extend_sign(value, HALF_WORD_BITS);
}

static inline void operand_write(Machine *machine, uint32_t address, uint64_t value)
{
    uint64_t *cell = (address < CONTROL_REGISTERS ? machine->registers : machine->storage) + address;
    if (*cell == ABSENT)
        operand_refuse(machine, address, "writes");
    *cell = value;
    if (machine->observer && address >= CONTROL_REGISTERS)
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
    Transfer *latest = &machine->jumps[machine->jump_count % JUMPS_KEPT];
    if (latest->from == machine->p && latest->to == address)
        latest->times++;
    else
        machine->jumps[++machine->jump_count % JUMPS_KEPT] = (Transfer){machine->p, address, 1};
    machine->next = address;
}

#endif
