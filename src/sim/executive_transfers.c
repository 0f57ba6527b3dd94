// The requests that move words to and from mass storage and tapes. Each is done before it returns.
#include "sim/executive.h"

// The words of a packet, after two for the file's name.
enum { ROUTINE_WORD = 2, STATUS_WORD, ACCESS_WORD, SECTOR_WORD };

typedef enum {
    IO_WRITE = 010,
    IO_WRITE_MARK = 011,
    IO_SKIP_WRITE = 013,
    IO_GATHER = 015,
    IO_ACQUIRE = 016,
    IO_READ = 020,
    IO_READ_BACK = 021,
    IO_READ_RELEASE = 022,
    IO_RELEASE = 023,
    IO_READ_BLOCK = 024,
    IO_READ_LOCK = 025,
    IO_UNLOCK = 026,
    IO_REWIND = 040,
    IO_UNLOAD = 041,
    IO_SET_MODE = 042,
    IO_SCATTER = 043,
    IO_MOVE = 050,
    IO_MOVE_BACK = 051,
    IO_FILE_FORWARD = 052,
    IO_FILE_BACK = 053,
} IoFunction;

typedef enum {
    IO_DONE = 0,
    IO_MARK = 01,
    IO_LOAD_POINT = 02,
    IO_ODD_FRAMES = 04,
    IO_PAST_END = 05,
    IO_LOST = 012,
    IO_INHIBITED = 020,
    IO_NOT_ASSIGNED = 021,
    IO_BAD_SECTOR = 022,
    IO_BAD_FUNCTION = 024
} IoStatus;

typedef struct {
    Machine *machine;
    StoredFile *file;
    uint32_t packet;
    unsigned function;
    VECTOR(uint32_t) addresses; // of the program's words, in order; NOWHERE for one that is skipped
    uint32_t moved;
} Move;

enum { NOWHERE = STORAGE_WORDS };

static void set_status(const Move *move, IoStatus status)
{
    const uint32_t address = address_after(move->packet, STATUS_WORD);
    operand_write(move->machine, address,
                  (uint64_t)status << 30 |
                      with_low_half(operand_read(move->machine, address) & bits_mask(30), move->moved));
}

// The program's routine may take the error. Otherwise the caller's fault follows.
static void report(const Move *move, IoStatus status)
{
    set_status(move, status);
    machine_divert(move->machine, CONTINGENCY_ERROR, ERROR_OF_TRANSFER, status);
}

// An access word has a direction (up, still, down, skip), a count of 16 bits and an address.
static void add_addresses(Move *move, uint64_t access)
{
    static const uint32_t steps[] = {1, 0, HALF_MASK};
    const uint32_t count = high_half(access) & 0177777, direction = (uint32_t)(access >> 34);
    machine_charge(move->machine, count + 1);
    for (uint32_t i = 0; i < count; i++)
        VECTOR_PUSH(&move->machine->pool, move->addresses,
                    direction == 3 ? (uint32_t)NOWHERE : address_after(access, (uint64_t)i * steps[direction]));
}

// To gather or to scatter, the packet's access word leads to a list of others.
static void find_addresses(Move *move)
{
    enum { MOST_ACCESS_WORDS = 50 };
    const uint64_t access = operand_read(move->machine, address_after(move->packet, ACCESS_WORD));
    const bool is_list = move->function == IO_GATHER || move->function == IO_SCATTER;
    if (is_list && high_half(access) > MOST_ACCESS_WORDS)
        machine_fault(move->machine, "has %u access words, but may have 50", (unsigned)high_half(access));
    for (uint32_t i = 0; i < (is_list ? high_half(access) : 1); i++)
        add_addresses(move, is_list ? operand_read(move->machine, address_after(access, i)) : access);
}

// They are all read first, so that a fault leaves the file as it was.
static Words gather(Move *move)
{
    Words words = {0};
    find_addresses(move);
    for (size_t i = 0; i < move->addresses.count; i++) {
        const uint64_t word =
            move->addresses.items[i] == NOWHERE ? 0 : operand_read(move->machine, move->addresses.items[i]);
        VECTOR_PUSH(&move->machine->pool, words, word);
    }
    move->moved = (uint32_t)words.count;
    return words;
}

// Frees the words.
static void scatter(Move *move, Words words)
{
    for (; move->moved < words.count && move->moved < move->addresses.count; move->moved++)
        if (move->addresses.items[move->moved] != NOWHERE)
            operand_write(move->machine, move->addresses.items[move->moved], words.items[move->moved]);
    VECTOR_FREE(&move->machine->pool, words);
}

static bool is_write(unsigned function)
{
    return function == IO_WRITE || function == IO_GATHER || function == IO_SKIP_WRITE;
}

static _Noreturn void refuse_function(const Move *move)
{
    set_status(move, IO_BAD_FUNCTION);
    machine_fault(move->machine, "has the function 0%o, which is not simulated for %s", move->function,
                  move->file->is_tape ? "a tape" : "mass storage; W$ writes and R$ reads");
}

// A write fills its last sector with zeros. Locks and the room of a file need no work here.
static IoStatus use_disk(Move *move)
{
    Machine *machine = move->machine;
    const uint64_t sector = operand_read(machine, address_after(move->packet, SECTOR_WORD));
    const unsigned function = move->function;
    if (function == IO_ACQUIRE || function == IO_RELEASE || function == IO_UNLOCK)
        return IO_DONE;
    if (sector >= MOST_SECTORS) {
        report(move, IO_BAD_SECTOR);
        machine_fault(machine, "names sector 0%llo, but the last is 03777777", (unsigned long long)sector);
    }
    if (is_write(function)) {
        Words words = gather(move);
        machine_charge(machine, sector * SECTOR_WORDS > mass_storage_length(move->file) ? sector / 64 : 0);
        for (size_t i = 0; i < words.count || i % SECTOR_WORDS; i++)
            mass_storage_write(&machine->files, move->file, sector * SECTOR_WORDS + i,
                               i < words.count ? words.items[i] : 0);
        VECTOR_FREE(&machine->pool, words);
        return IO_DONE;
    }
    if (function != IO_READ && function != IO_SCATTER && function != IO_READ_LOCK && function != IO_READ_RELEASE &&
        function != IO_READ_BLOCK)
        refuse_function(move);
    find_addresses(move);
    scatter(move, mass_storage_copy(&machine->files, move->file, sector * SECTOR_WORDS, move->addresses.count));
    return move->moved < move->addresses.count ? IO_PAST_END : IO_DONE;
}

// Two words take nine bytes, and an odd one five. Whatever followed on the tape is lost.
static IoStatus write_block(Move *move)
{
    Pool *pool = &move->machine->pool;
    Tape *tape = &move->file->tape;
    Buffer block = {.pool = pool};
    Words words = move->function == IO_WRITE_MARK ? (Words){0} : gather(move);
    if (!words.count && move->function != IO_WRITE_MARK)
        machine_fault(move->machine, "writes a block of no words");
    words_pack(&block, words_span(words));
    tape->blocks.count = tape->position++;
    VECTOR_PUSH(pool, tape->blocks, (Bytes){block.data, block.length - words.count % 2 * 4});
    VECTOR_FREE(pool, words);
    move->file->is_written = true;
    return IO_DONE;
}

static IoStatus read_block(Move *move, Bytes block)
{
    Pool *pool = &move->machine->pool;
    Buffer padded = {.pool = pool};
    buffer_bytes(&padded, block.data, block.size);
    buffer_repeat(&padded, '\0', PAIR_BYTES);
    Words words = words_unpack(pool, buffer_contents(&padded));
    buffer_free(&padded);
    words.count = block.size / PAIR_BYTES * 2 + (block.size % PAIR_BYTES + 4) / 5;
    for (size_t i = 0; move->function == IO_READ_BACK && i < words.count / 2; i++) {
        const uint64_t word = words.items[i];
        words.items[i] = words.items[words.count - 1 - i];
        words.items[words.count - 1 - i] = word;
    }
    machine_charge(move->machine, words.count);
    find_addresses(move);
    scatter(move, words);
    return block.size % PAIR_BYTES % 5 ? IO_ODD_FRAMES : IO_DONE;
}

// Moves over one block, which it gives.
static IoStatus step_tape(Move *move, bool is_backward, Bytes *block)
{
    Tape *tape = &move->file->tape;
    machine_charge(move->machine, 1);
    if (tape->position == (is_backward ? 0 : tape->blocks.count))
        return is_backward ? IO_LOAD_POINT : IO_LOST;
    *block = tape->blocks.items[is_backward ? --tape->position : tape->position++];
    return block->size ? IO_DONE : IO_MARK;
}

static IoStatus use_tape(Move *move)
{
    const unsigned function = move->function;
    const bool is_backward = function == IO_READ_BACK || function == IO_MOVE_BACK || function == IO_FILE_BACK;
    Bytes block = {"", 0};
    if (is_write(function) || function == IO_WRITE_MARK)
        return write_block(move);
    if (function == IO_REWIND || function == IO_UNLOAD)
        move->file->tape.position = 0;
    if (function == IO_REWIND || function == IO_UNLOAD || function == IO_SET_MODE)
        return IO_DONE;
    const bool reads = function == IO_READ || function == IO_READ_BACK || function == IO_SCATTER;
    if (!reads && (function < IO_MOVE || function > IO_FILE_BACK))
        refuse_function(move);
    IoStatus status = step_tape(move, is_backward, &block);
    while (status == IO_DONE && function >= IO_FILE_FORWARD)
        status = step_tape(move, is_backward, &block);
    return reads && status == IO_DONE ? read_block(move, block) : status;
}

static void transfer(Machine *machine, CharacterCode code)
{
    (void)code;
    Move move = {machine, .packet = low_half(*executive_a0(machine))};
    move.function = word_sixth(operand_read(machine, address_after(move.packet, STATUS_WORD)), 2);
    move.file = executive_file(machine, move.packet);
    if (!move.file) {
        report(&move, IO_NOT_ASSIGNED);
        machine_fault(machine, "names the file '%s', which is not assigned; --file or @ASG assigns one",
                      buffer_string(&machine->line));
    }
    if (move.file->is_read_only && (is_write(move.function) || move.function == IO_WRITE_MARK)) {
        report(&move, IO_INHIBITED);
        machine_fault(machine, "writes the file '%s', which is read-only", move.file->name);
    }
    set_status(&move, move.file->is_tape ? use_tape(&move) : use_disk(&move));
    VECTOR_FREE(&machine->pool, move.addresses);
}

// The packet's third word has the id and the address of an activity, which starts with A0 as it is.
static void transfer_and_start(Machine *machine, CharacterCode code)
{
    const uint64_t routine = operand_read(machine, address_after(*executive_a0(machine), ROUTINE_WORD));
    transfer(machine, code);
    if (strcmp(machine->request, "IOXI$") == 0)
        jump(machine, low_half(routine));
    else
        activities_fork(machine, low_half(routine))->id = (uint8_t)(high_half(routine) % WORD_BITS);
}

// H2 of A0 has the address of the file's name.
static void restart_tape(Machine *machine, CharacterCode code)
{
    (void)code;
    StoredFile *file = executive_file(machine, low_half(*executive_a0(machine)));
    if (!file || !file->is_tape)
        machine_fault(machine, "names the file '%s', which is no tape", buffer_string(&machine->line));
    file->tape.position = 0;
}

const Service transfer_services[] = {
    {"IOW$", transfer, CODE_FIELDATA},
    {"IO$", transfer, CODE_FIELDATA},
    {"IOI$", transfer_and_start, CODE_FIELDATA},
    {"IOWI$", transfer_and_start, CODE_FIELDATA},
    {"IOXI$", transfer_and_start, CODE_FIELDATA},
    {"WAIT$", executive_ignore, CODE_FIELDATA},
    {"WANY$", executive_ignore, CODE_FIELDATA},
    {"WALL$", executive_ignore, CODE_FIELDATA},
    {"TINTL$", restart_tape, CODE_FIELDATA},
    {"", NULL, CODE_FIELDATA},
};
