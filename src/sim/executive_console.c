// The requests that print and read lines.
#include "sim/executive.h"

#include "target/u1100/disassembly.h"

// What a line is worth against the limit on work.
enum { WORK_A_LINE = 400 };

static void print_to_file(Machine *machine, StoredFile *file, const char *text)
{
    machine_charge(machine, WORK_A_LINE);
    if (file->is_read_only)
        machine_fault(machine, "writes the file '%s', which is read-only", file->name);
    buffer_format(&file->printed, "%s\n", text);
}

void executive_print(Machine *machine, const char *line)
{
    if (machine->diversion) {
        print_to_file(machine, &machine->files.files.items[machine->diversion - 1], line);
        return;
    }
    machine_charge(machine, WORK_A_LINE);
    if (machine->console.print && !machine->console.print(machine->console.context, line, strlen(line)))
        machine_fault(machine, "cannot write its line");
}

// A spacing that no page holds starts a new one, which is one empty line here. The file may be NULL.
static void print_spaced(Machine *machine, StoredFile *file, uint64_t spacing, const char *text)
{
    for (spacing = spacing >= 04000 ? 2 : spacing ? spacing : 1; spacing > 0; spacing--) {
        if (file)
            print_to_file(machine, file, spacing > 1 ? "" : text);
        else
            executive_print(machine, spacing > 1 ? "" : text);
    }
}

// The packet has the spacing in bits 35-24, the number of words in bits 23-18, and their address.
static void print_by(Machine *machine, StoredFile *file, uint64_t packet, CharacterCode code)
{
    print_spaced(machine, file, packet >> 24, executive_text(machine, low_half(packet), high_half(packet) & 077, code));
}

// Takes a line from the text.
static Bytes take_line(Bytes *text)
{
    const char *end = memchr(text->data, '\n', text->size);
    const Bytes line = {text->data, end ? (size_t)(end - text->data) : text->size};
    *text = (Bytes){text->data + line.size + (end != NULL), text->size - line.size - (end != NULL)};
    return line;
}

// The request is made again when the run goes on.
static _Noreturn void try_again(Machine *machine)
{
    machine->steps--;
    pool_escape(&machine->pool);
}

static bool is_card(Bytes line, const char *name)
{
    const size_t length = strlen(name);
    for (size_t i = 0; i < length; i++)
        if (i == line.size || text_upper(line.data[i]) != name[i])
            return false;
    return line.size == length || line.data[length] == ' ' || line.data[length] == ',';
}

// What a read gives at the end of the input, and at an @EOF; 0 for a line.
#define READ_AT_END EXECUTIVE_REFUSAL
enum { READ_AT_MARK = 05 };

// Added text may have cards, and so may the input of a processor or of a demand run.
static uint64_t next_line(Machine *machine, Bytes *line)
{
    for (;;) {
        Addition *added = machine->additions.count ? &VECTOR_LAST(machine->additions) : NULL;
        machine_charge(machine, 1);
        if (added && !added->rest.size) {
            machine->additions.count--;
            if (added->ends_file)
                return READ_AT_MARK;
            continue;
        }
        const InputStatus status = added                   ? (*line = take_line(&added->rest), INPUT_LINE)
                                   : machine->console.read ? machine->console.read(machine->console.context, line)
                                                           : INPUT_END;
        if (status == INPUT_INTERRUPTED)
            try_again(machine);
        if (status == INPUT_END)
            return READ_AT_END;
        const bool has_cards = added || machine->is_demand || machine->call_line;
        if (!has_cards || !is_card(*line, "@ADD"))
            return has_cards && is_card(*line, "@EOF") ? READ_AT_MARK : 0;
        if (executive_obey(machine, pool_text(&machine->pool, line->data, line->size)))
            executive_print(machine, "THE FILE OR ELEMENT OF THE @ADD IS NOT FOUND, OR IS NO TEXT");
    }
}

// Returns the number of words.
static size_t store_line(Machine *machine, uint32_t buffer, Bytes line, size_t most, CharacterCode code)
{
    const size_t length = line.size < most ? line.size : most, width = characters_a_word(code);
    const size_t words = length ? (length + width - 1) / width : 1;
    for (size_t i = 0; i < words; i++)
        operand_write(machine, address_after(buffer, i),
                      characters_pack((Bytes){line.data + i * width, length - i * width}, code));
    return words;
}

// The call line's table comes first, in pieces. Bit 31 of A0 marks them, and bit 30 says that more follow.
static bool read_call_line(Machine *machine, uint32_t buffer)
{
    enum { PIECE = 27 };
    const WordSpan piece = words_within(words_span(machine->infor), machine->infor_read, PIECE);
    for (size_t i = 0; i < piece.count; i++)
        operand_write(machine, address_after(buffer, i), piece.items[i]);
    machine->infor_read += piece.count;
    if (piece.count)
        *executive_a0(machine) =
            UINT64_C(1) << 31 | (uint64_t)(machine->infor_read < machine->infor.count) << 30 | piece.count;
    return piece.count > 0;
}

// The packet has the address for the end of the input, and that of the buffer.
static void read_by(Machine *machine, uint64_t packet, CharacterCode code)
{
    enum { MOST_ENDS = 1000 };
    Bytes line = {"", 0};
    if (read_call_line(machine, low_half(packet)))
        return;
    const uint64_t status = next_line(machine, &line);
    machine->ends_read = status == READ_AT_END ? machine->ends_read + 1 : 0;
    if (machine->ends_read > MOST_ENDS)
        machine_fault(machine, "has met the end of the input 1000 times, and the program still reads on");
    *executive_a0(machine) = status ? status : store_line(machine, low_half(packet), line, LONGEST_INPUT, code);
    if (status)
        jump(machine, high_half(packet));
}

static void print(Machine *machine, CharacterCode code)
{
    print_by(machine, NULL, *executive_a0(machine), code);
}

static void punch(Machine *machine, CharacterCode code)
{
    const uint64_t packet = *executive_a0(machine);
    executive_print(machine, executive_text(machine, low_half(packet), high_half(packet), code));
}

static void read_line(Machine *machine, CharacterCode code)
{
    read_by(machine, *executive_a0(machine), code);
}

static void prompt_and_read(Machine *machine, CharacterCode code)
{
    const uint32_t packets = low_half(*executive_a0(machine));
    if (!machine->additions.count && machine->infor_read == machine->infor.count)
        print_by(machine, NULL, operand_read(machine, packets), code);
    read_by(machine, operand_read(machine, address_after(packets, 1)), code);
}

// A file for lines is assigned if it is not.
static StoredFile *alternate_file(Machine *machine, uint32_t address)
{
    char name[FILE_NAME_LENGTH + 1];
    executive_text(machine, address, NAME_WORDS, CODE_FIELDATA);
    if (!mass_storage_name(buffer_contents(&machine->line), name))
        machine_fault(machine, "names no file");
    StoredFile *file = mass_storage_resolve(&machine->files, name);
    file->is_permanent |= !file->is_assigned;
    file->is_assigned = true;
    return file;
}

// The packet has the word for PRINT$ or for PUNCH$, and then a file's name.
static void print_alternate(Machine *machine, CharacterCode code)
{
    const uint32_t packet = low_half(*executive_a0(machine));
    print_by(machine, alternate_file(machine, address_after(packet, 1)), operand_read(machine, packet), code);
}

// False at the end of the file.
static bool next_alternate_line(Machine *machine, StoredFile *file, Bytes *line)
{
    FileField field = {0};
    Bytes text = file->unread;
    memcpy(field.parts[PART_FILE], file->name, strlen(file->name));
    if (!text.data && !executive_read_text(machine, &field, &text) && mass_storage_length(file))
        machine_fault(machine, "names the file '%s', which holds no text", file->name);
    const bool has_line = text.size > 0;
    *line = take_line(&text);
    file->unread = has_line ? text : (Bytes){NULL, 0};
    return has_line;
}

// The packet has the word for READ$, and then a file's name.
static void read_alternate(Machine *machine, CharacterCode code)
{
    const uint32_t packet = low_half(*executive_a0(machine));
    const uint64_t word = operand_read(machine, packet);
    Bytes line;
    const bool has_line = next_alternate_line(machine, alternate_file(machine, address_after(packet, 1)), &line);
    *executive_a0(machine) = has_line ? store_line(machine, low_half(word), line, LONGEST_INPUT, code) : READ_AT_END;
    if (!has_line)
        jump(machine, high_half(word));
}

// The text of so many characters.
static const char *counted_text(Machine *machine, uint64_t access, CharacterCode code)
{
    const uint32_t width = characters_a_word(code), length = high_half(access) & 07777;
    executive_text(machine, low_half(access), (length + width - 1) / width, code);
    machine->line.length = machine->line.length < length ? machine->line.length : length;
    return buffer_string(&machine->line);
}

// After a word for the answer's length come the message's length and address, and the answer's. The user is the
// operator.
static void ask_operator(Machine *machine, CharacterCode code)
{
    const uint32_t packet = low_half(*executive_a0(machine));
    const uint64_t head = operand_read(machine, packet), answer = operand_read(machine, address_after(packet, 2));
    Bytes line = {"", 0};
    code = word_bit(head, 25) ? CODE_ASCII : code;
    executive_print(machine, counted_text(machine, operand_read(machine, address_after(packet, 1)), code));
    if (!high_half(answer))
        return;
    if (next_line(machine, &line))
        machine_fault(machine, "waits for the operator's answer, but the input has ended");
    store_line(machine, low_half(answer), line, high_half(answer), code);
    operand_write(machine, packet, with_low_half(head, line.size < high_half(answer) ? line.size : high_half(answer)));
}

// The words of SYMB$'s packet. A file's name comes first; the indexes of PRINT$, READ$ and PUNCH$ name the usual ones.
enum { SYMB_FUNCTION = 2, SYMB_STATUS, SYMB_IMAGE, SYMB_COUNT, SYMB_SPACING, SYMB_ANSWER = 8, SYMB_ANSWERED };

static void symbiont_read(Machine *machine, uint32_t packet, StoredFile *file, bool is_answer, CharacterCode code)
{
    enum { AT_END = 1 };
    const uint64_t access = operand_read(machine, address_after(packet, is_answer ? SYMB_ANSWER : SYMB_IMAGE));
    Bytes line = {"", 0};
    const bool has_line = file ? next_alternate_line(machine, file, &line) : !next_line(machine, &line);
    const size_t length = !has_line ? 0 : line.size < high_half(access) ? line.size : high_half(access);
    if (has_line)
        store_line(machine, low_half(access), line, length, code);
    operand_write(machine, address_after(packet, is_answer ? SYMB_ANSWERED : SYMB_COUNT), length);
    operand_write(machine, address_after(packet, SYMB_STATUS), has_line ? 0 : SIGN_BIT | (uint64_t)AT_END << 30);
}

static void use_symbiont(Machine *machine, CharacterCode code)
{
    enum { WRITE = 010, READ = 020, SET_MODE = 042, WRITE_AND_READ = 045 };
    const uint32_t packet = low_half(*executive_a0(machine));
    const uint64_t order = operand_read(machine, address_after(packet, SYMB_FUNCTION));
    const bool is_usual = operand_read(machine, packet) <= HALF_MASK ||
                          text_has_word("PRINT$ READ$ PUNCH$", executive_text(machine, packet, NAME_WORDS, code));
    StoredFile *file = is_usual ? NULL : alternate_file(machine, packet);
    const unsigned function = high_half(order);
    code = order & 1 ? CODE_ASCII : code;
    if (function != WRITE && function != READ && function != SET_MODE && function != WRITE_AND_READ)
        machine_fault(machine, "has the function 0%o, which is not simulated", function);
    operand_write(machine, address_after(packet, SYMB_STATUS), 0);
    if (function == WRITE || function == WRITE_AND_READ)
        print_spaced(machine, file, high_half(operand_read(machine, address_after(packet, SYMB_SPACING))),
                     counted_text(machine, operand_read(machine, address_after(packet, SYMB_IMAGE)), code));
    if (function == READ || function == WRITE_AND_READ)
        symbiont_read(machine, packet, file, function == WRITE_AND_READ, code);
}

static void print_word(Machine *machine, uint32_t address, bool is_named)
{
    Buffer *line = &machine->line;
    const uint64_t word = operand_read(machine, address);
    line->length = 0;
    if (is_named)
        disassembly_write_register(line, address);
    else
        buffer_digits(line, address, 3, 6);
    buffer_char(line, ' ');
    buffer_digits(line, word, 3, 12);
    executive_print(machine, buffer_string(line));
}

// The packet has a name; flags for the X, A and R registers, a count and an address; and the value that A0 had.
static void snap(Machine *machine, CharacterCode code)
{
    static const struct {
        uint8_t first, count;
    } kinds[] = {
        {0, FIRST_A_REGISTER}, {FIRST_A_REGISTER, REGISTERS_OF_A_KIND}, {FIRST_R_REGISTER, REGISTERS_OF_A_KIND}};
    const uint32_t packet = low_half(*executive_a0(machine));
    const uint64_t what = operand_read(machine, address_after(packet, 1));
    char title[sizeof "SNAP NAMEOF"] = "SNAP ";
    *executive_a0(machine) = operand_read(machine, address_after(packet, 2));
    executive_text(machine, packet, 1, code);
    memcpy(title + strlen("SNAP "), machine->line.data, machine->line.length);
    title[strlen("SNAP") + (machine->line.length ? 1 + machine->line.length : 0)] = '\0';
    executive_print(machine, title);
    for (unsigned kind = 0; kind < COUNT_OF(kinds); kind++)
        for (unsigned i = 0; what & SIGN_BIT >> kind && i < kinds[kind].count; i++)
            print_word(machine, kinds[kind].first + i, true);
    for (uint32_t i = 0; i < (high_half(what) & 077777); i++)
        print_word(machine, address_after(what, i), false);
}

const Service console_services[] = {
    {"PRINT$", print, CODE_FIELDATA},
    {"APRINT$", print, CODE_ASCII},
    {"PUNCH$", punch, CODE_FIELDATA},
    {"APUNCH$", punch, CODE_ASCII},
    {"READ$", read_line, CODE_FIELDATA},
    {"AREAD$", read_line, CODE_ASCII},
    {"TREAD$", prompt_and_read, CODE_FIELDATA},
    {"ATREAD$", prompt_and_read, CODE_ASCII},
    {"PRNTA$", print_alternate, CODE_FIELDATA},
    {"APRNTA$", print_alternate, CODE_ASCII},
    {"PNCHA$", print_alternate, CODE_FIELDATA},
    {"APNCHA$", print_alternate, CODE_ASCII},
    {"READA$", read_alternate, CODE_FIELDATA},
    {"AREADA$", read_alternate, CODE_ASCII},
    {"COM$", ask_operator, CODE_FIELDATA},
    {"SYMB$", use_symbiont, CODE_FIELDATA},
    {"SNAP$", snap, CODE_FIELDATA},
    // The program gets every card as text, whether it asks for that or not.
    {"CLIST$", executive_ignore, CODE_FIELDATA},
    // There are no pages and no forms to control.
    {"PRTCN$", executive_ignore, CODE_FIELDATA},
    {"APRTCN$", executive_ignore, CODE_ASCII},
    {"PRTCA$", executive_ignore, CODE_FIELDATA},
    {"APRTCA$", executive_ignore, CODE_ASCII},
    {"PCHCN$", executive_ignore, CODE_FIELDATA},
    {"APCHCN$", executive_ignore, CODE_ASCII},
    {"PCHCA$", executive_ignore, CODE_FIELDATA},
    {"APCHCA$", executive_ignore, CODE_ASCII},
    {"", NULL, CODE_FIELDATA},
};
