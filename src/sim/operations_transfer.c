// Loads and stores.
#include "sim/operations.h"

static void load(Machine *machine, uint64_t word)
{
    *register_a(machine, word) = operand_load(machine, word);
}

static void load_negative(Machine *machine, uint64_t word)
{
    *register_a(machine, word) = word_negate(operand_load(machine, word));
}

static void load_magnitude(Machine *machine, uint64_t word)
{
    *register_a(machine, word) = word_magnitude(operand_load(machine, word));
}

static void load_negative_magnitude(Machine *machine, uint64_t word)
{
    *register_a(machine, word) = word_negate(word_magnitude(operand_load(machine, word)));
}

static void load_special(Machine *machine, uint64_t word)
{
    machine->registers[FIRST_R_REGISTER + field_a(word)] = operand_load(machine, word);
}

static void load_index(Machine *machine, uint64_t word)
{
    *register_x(machine, word) = operand_load(machine, word);
}

static void load_modifier(Machine *machine, uint64_t word)
{
    const uint64_t operand = operand_load(machine, word);
    *register_x(machine, word) = with_low_half(*register_x(machine, word), operand);
}

static void load_increment(Machine *machine, uint64_t word)
{
    const uint64_t operand = operand_load(machine, word);
    *register_x(machine, word) = with_low_half(operand << HALF_WORD_BITS & WORD_MASK, *register_x(machine, word));
}

static void load_pair(Machine *machine, uint64_t word)
{
    pair_put(register_a(machine, word), operand_pair(machine, word));
}

static void load_negative_pair(Machine *machine, uint64_t word)
{
    pair_put(register_a(machine, word), pair_signed(operand_pair(machine, word), true));
}

static void load_pair_magnitude(Machine *machine, uint64_t word)
{
    pair_put(register_a(machine, word), pair_magnitude(operand_pair(machine, word)));
}

typedef enum { STORE_AS_IS, STORE_NEGATIVE, STORE_MAGNITUDE } Storing;

static uint64_t stored_value(uint64_t word, Storing how)
{
    return word_signed(word, how == STORE_NEGATIVE || (how == STORE_MAGNITUDE && word_is_negative(word)));
}

static void store_part(Machine *machine, uint64_t word, const uint64_t *source, Storing how)
{
    const unsigned j = field_j(word);
    const uint64_t value = stored_value(*source, how);
    const uint32_t address = operand_follow(machine, word, j >= J_IMMEDIATE);
    if (j < J_IMMEDIATE)
        operand_write_part(machine, address, j, value);
}

// The register is read before the address is formed, which may step it.
static ALWAYS_INLINE void store_register(Machine *machine, uint64_t word, const uint64_t *source, Storing how)
{
    if (field_j(word)) {
        store_part(machine, word, source, how);
        return;
    }
    const uint64_t value = stored_value(*source, how);
    operand_write(machine, operand_address(machine, word), value);
}

static void store(Machine *machine, uint64_t word)
{
    store_register(machine, word, register_a(machine, word), STORE_AS_IS);
}

static void store_negative(Machine *machine, uint64_t word)
{
    store_register(machine, word, register_a(machine, word), STORE_NEGATIVE);
}

static void store_magnitude(Machine *machine, uint64_t word)
{
    store_register(machine, word, register_a(machine, word), STORE_MAGNITUDE);
}

static void store_special(Machine *machine, uint64_t word)
{
    store_register(machine, word, &machine->registers[FIRST_R_REGISTER + field_a(word)], STORE_AS_IS);
}

static void store_index(Machine *machine, uint64_t word)
{
    store_register(machine, word, register_x(machine, word), STORE_AS_IS);
}

// Zeros, ones, and the blanks and the zero digits of Fieldata and of ASCII.
static void store_constant(Machine *machine, uint64_t word)
{
    static const uint64_t constants[] = {
        0, WORD_MASK, 1, WORD_MASK - 1, 0050505050505, 0606060606060, 0040040040040, 0060060060060};
    store_register(machine, word, &constants[field_a(word)], STORE_AS_IS);
}

static void store_pair(Machine *machine, uint64_t word)
{
    const uint32_t address = operand_address(machine, word);
    const Pair pair = pair_at(register_a(machine, word));
    operand_write(machine, address, pair.high);
    operand_write(machine, address_after(address, 1), pair.low);
}

// Each half of A has a count and a first register.
static void move_register_set(Machine *machine, uint64_t word, bool is_load)
{
    uint32_t address = operand_address(machine, word);
    const uint64_t areas = *register_a(machine, word);
    for (unsigned shift = 0; shift < WORD_BITS; shift += HALF_WORD_BITS) {
        const unsigned count = areas >> (shift + 9) & 0177, first = areas >> shift & 0177;
        machine_charge(machine, count);
        for (unsigned i = 0; i < count; i++, address = address_after(address, 1)) {
            const uint32_t other = (first + i) % CONTROL_REGISTERS;
            operand_write(machine, is_load ? other : address, operand_read(machine, is_load ? address : other));
        }
    }
}

static void load_register_set(Machine *machine, uint64_t word)
{
    move_register_set(machine, word, true);
}

static void store_register_set(Machine *machine, uint64_t word)
{
    move_register_set(machine, word, false);
}

// The destination is the same instruction with a in the place of x.
static void block_transfer(Machine *machine, uint64_t word)
{
    const uint64_t destination = (word & ~(UINT64_C(017) << X_SHIFT)) | (uint64_t)field_a(word) << X_SHIFT;
    if (word >> I_SHIFT & 1)
        machine_fault(machine, "is not simulated with an indirect address");
    while (operations_repeat(machine)) {
        const uint64_t value = operand_load(machine, word);
        store_register(machine, destination, &value, STORE_AS_IS);
    }
}

static void load_modes(Machine *machine, uint64_t word)
{
    machine->modes = operand_address(machine, word) & (MODE_KEPT | MODE_QUARTER_WORD | MODE_RESIDUE | MODE_FAULTS_STOP);
}

static void store_modes(Machine *machine, uint64_t word)
{
    operand_write(machine, operand_address(machine, word), machine->modes);
}

const OperationRow transfer_operations[] = {
    {"LA", load},
    {"LNA", load_negative},
    {"LMA", load_magnitude},
    {"LNMA", load_negative_magnitude},
    {"LR", load_special},
    {"LX", load_index},
    {"LXM", load_modifier},
    {"LXI", load_increment},
    {"DL", load_pair},
    {"DLN", load_negative_pair},
    {"DLM", load_pair_magnitude},
    {"SA", store},
    {"SNA", store_negative},
    {"SMA", store_magnitude},
    {"SR", store_special},
    {"SX", store_index},
    {"SZ", store_constant},
    {"SNZ", store_constant},
    {"SP1", store_constant},
    {"SN1", store_constant},
    {"SFS", store_constant},
    {"SFZ", store_constant},
    {"SAS", store_constant},
    {"SAZ", store_constant},
    {"DS", store_pair},
    {"LRS", load_register_set},
    {"SRS", store_register_set},
    {"BT", block_transfer},
    {"LPD", load_modes},
    {"SPD", store_modes},
    {"", NULL},
};
