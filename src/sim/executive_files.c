// Control statements, and the requests that describe a file.
#include "sim/executive.h"

// The bits of a statement's status.
#define NOT_CATALOGUED (EXECUTIVE_REFUSAL | UINT64_C(1) << 21)
#define ASSIGNED_ALREADY (UINT64_C(1) << 33)

// statement = "@" command [ "," options ] field { "," field }
typedef struct {
    FileField command, first, second;
    uint32_t options;
} Order;

static bool has_option(const Order *order, char letter)
{
    return order->options >> ('Z' - letter) & 1;
}

static const char *file_name(const FileField *field)
{
    return field->parts[PART_FILE];
}

// The equipment follows the name.
static bool asks_for_tape(const Order *order)
{
    const char *type = file_name(&order->second);
    return *type == 'T' || *type == 'U' || *type == 'C' || text_is_digit(*type) || strncmp(type, "HIC", 3) == 0;
}

static uint64_t assign(Machine *machine, const Order *order)
{
    StoredFile *file = mass_storage_resolve(&machine->files, file_name(&order->first));
    const char *qualifier = order->first.parts[PART_QUALIFIER];
    if (mass_storage_find(&machine->files, file->name))
        return ASSIGNED_ALREADY;
    if (!file->is_permanent && has_option(order, 'A'))
        return NOT_CATALOGUED;
    if (!file->is_permanent)
        file->is_tape = asks_for_tape(order);
    if (*qualifier > ' ')
        memcpy(file->qualifier, qualifier, sizeof file->qualifier);
    file->is_permanent |= has_option(order, 'C') || has_option(order, 'U');
    file->is_assigned = true;
    file->options = order->options;
    return 0;
}

static uint64_t catalogue(Machine *machine, const Order *order)
{
    StoredFile *file = mass_storage_resolve(&machine->files, file_name(&order->first));
    if (file->is_permanent)
        return EXECUTIVE_REFUSAL;
    file->is_permanent = true;
    file->is_tape = asks_for_tape(order);
    return 0;
}

static uint64_t use(Machine *machine, const Order *order)
{
    MassStorage *storage = &machine->files;
    if (!*file_name(&order->second))
        return EXECUTIVE_REFUSAL;
    const StoredFile *file = mass_storage_resolve(storage, file_name(&order->second));
    const size_t number = (size_t)(file - storage->files.items);
    mass_storage_named(storage, file_name(&order->first))->alias = number + 1;
    return 0;
}

// The options A and B give up only the name that @USE has made.
static uint64_t release(Machine *machine, const Order *order)
{
    MassStorage *storage = &machine->files;
    const bool is_alias = mass_storage_named(storage, file_name(&order->first))->alias != 0;
    StoredFile *file = mass_storage_find(storage, file_name(&order->first));
    if (!has_option(order, 'R'))
        mass_storage_named(storage, file_name(&order->first))->alias = 0;
    if (has_option(order, 'A') || (has_option(order, 'B') && is_alias))
        return 0;
    if (!file)
        return EXECUTIVE_REFUSAL;
    mass_storage_close(storage, file);
    file->is_assigned = false;
    file->tape.position = 0;
    if (!file->is_permanent) {
        mass_storage_erase(storage, file);
        file->tape.blocks.count = 0;
    }
    return 0;
}

static uint64_t add(Machine *machine, const Order *order)
{
    enum { MOST_ADDITIONS = 64 };
    Addition addition = {.ends_file = has_option(order, 'E')};
    if (machine->additions.count == MOST_ADDITIONS || !executive_read_text(machine, &order->first, &addition.rest))
        return EXECUTIVE_REFUSAL;
    VECTOR_PUSH(&machine->pool, machine->additions, addition);
    return 0;
}

// PRINT$/FILE sends the printing to the file, and PRINT$ alone brings it back. Another name ends that file's text.
static uint64_t break_point(Machine *machine, const Order *order)
{
    MassStorage *storage = &machine->files;
    const char *target = order->first.parts[PART_READ_KEY];
    if (strcmp(file_name(&order->first), "PRINT$") != 0) {
        mass_storage_close(storage, mass_storage_resolve(storage, file_name(&order->first)));
        return 0;
    }
    if (machine->diversion)
        mass_storage_close(storage, &storage->files.items[machine->diversion - 1]);
    const StoredFile *file = *target ? mass_storage_find(storage, target) : NULL;
    machine->diversion = file ? (size_t)(file - storage->files.items) + 1 : 0;
    return file || !*target ? 0 : EXECUTIVE_REFUSAL;
}

// The only printer is the program's own.
static uint64_t send_to_printer(Machine *machine, const Order *order)
{
    Bytes text;
    if (strcmp(file_name(&order->first), "PRINT$") == 0)
        return 0;
    if (!executive_read_text(machine, &order->first, &text))
        return EXECUTIVE_REFUSAL;
    for (const char *line = text.data, *end; (end = memchr(line, '\n', (size_t)(text.data + text.size - line)));
         line = end + 1) {
        machine->line.length = 0;
        buffer_bytes(&machine->line, line, (size_t)(end - line));
        executive_print(machine, buffer_string(&machine->line));
    }
    return 0;
}

// What follows a tape's equipment, or a file's sizes, is not read.
static bool read_order(const char *text, Order *order)
{
    *order = (Order){.options = call_line_options(text)};
    if (*text++ != '@')
        return false;
    text += strspn(text, " ");
    if (!file_field_read(&text, false, &order->command))
        return false;
    text += strcspn(text, " ");
    text += strspn(text, " ");
    if (text_has_word("LOG MSG QUAL MODE", order->command.parts[PART_ELEMENT]))
        return true;
    const bool is_element = strcmp(order->command.parts[PART_ELEMENT], "ADD") == 0;
    if (!file_field_read(&text, !is_element, &order->first) || (!is_element && !*file_name(&order->first)))
        return false;
    text += strspn(text, " ");
    if (*text == ',') {
        text += 1 + strspn(text + 1, " ");
        return file_field_read(&text, true, &order->second) || strcmp(order->command.parts[PART_ELEMENT], "USE") != 0;
    }
    return true;
}

uint64_t executive_obey(Machine *machine, const char *statement)
{
    static const struct {
        char name[6];
        uint64_t (*obey)(Machine *machine, const Order *order);
    } commands[] = {{"ASG", assign},        {"CAT", catalogue},      {"USE", use}, {"FREE", release}, {"ADD", add},
                    {"BRKPT", break_point}, {"SYM", send_to_printer}};
    Order order;
    if (!read_order(statement, &order) || !order.command.parts[PART_ELEMENT][0])
        return EXECUTIVE_REFUSAL;
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strcmp(commands[i].name, order.command.parts[PART_ELEMENT]) == 0)
            return commands[i].obey(machine, &order);
    return text_has_word("LOG MSG QUAL MODE", order.command.parts[PART_ELEMENT]) ? 0 : EXECUTIVE_REFUSAL;
}

// The statement ends at a period between blanks, so a count may reach past the program's storage.
static void obey_statement(Machine *machine, CharacterCode code)
{
    enum { USUAL_WORDS = 14, MOST_WORDS = 60 };
    const uint64_t packet = *executive_a0(machine);
    const uint32_t most = !high_half(packet)               ? USUAL_WORDS
                          : high_half(packet) < MOST_WORDS ? high_half(packet)
                                                           : MOST_WORDS;
    uint32_t words = 1;
    while (words < most && machine_peek(machine, address_after(packet, words)) != ABSENT)
        words++;
    const uint64_t status = executive_obey(machine, executive_text(machine, low_half(packet), words, code));
    *executive_a0(machine) = executive_is_bare(machine) ? status & EXECUTIVE_REFUSAL : status;
}

StoredFile *executive_file(Machine *machine, uint32_t packet)
{
    char name[FILE_NAME_LENGTH + 1];
    executive_text(machine, packet, NAME_WORDS, CODE_FIELDATA);
    return mass_storage_name(buffer_contents(&machine->line), name) ? mass_storage_find(&machine->files, name) : NULL;
}

// The words of a description, as FITEM$ has them. FACIL$ and FACIT$ have the options after the sizes.
enum { ITEM_NAME = 2, ITEM_QUALIFIER = 4, ITEM_EQUIPMENT = 6, ITEM_OPTIONS, ITEM_LIMITS, ITEM_SIZE, ITEM_WORDS = 13 };

static void describe(const StoredFile *file, uint64_t item[static ITEM_WORDS])
{
    enum { DISK = 036, TAPE = 015, TEMPORARY = 040, WRITE_INHIBITED = 010, MOST_TRACKS = MOST_SECTORS / 64 };
    const uint64_t last = file->tracks.count ? file->tracks.count - 1 : 0;
    words_spell(file->name, item + ITEM_NAME);
    words_spell(file->qualifier, item + ITEM_QUALIFIER);
    item[ITEM_EQUIPMENT] =
        word_of_halves((file->is_tape ? TAPE : DISK) << 12 | (file->is_read_only ? WRITE_INHIBITED << 6 : 0) |
                           (file->is_permanent ? 0 : TEMPORARY),
                       file->is_permanent);
    item[ITEM_OPTIONS] = file->options;
    item[ITEM_LIMITS] = file->is_tape ? 0 : MOST_TRACKS;
    item[ITEM_SIZE] = word_of_halves(last, last);
}

// A file that is not assigned has no names and no equipment. FITEM$ has the packet's length in H1 of A0.
static void describe_file(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint64_t packet = *executive_a0(machine);
    const StoredFile *file = executive_file(machine, low_half(packet));
    const bool is_item = strcmp(machine->request, "FITEM$") == 0;
    uint64_t item[ITEM_WORDS] = {0};
    uint32_t length = strcmp(machine->request, "FACIL$") == 0 ? ITEM_SIZE : ITEM_SIZE + 1;
    if (is_item)
        length = high_half(packet) <= ITEM_EQUIPMENT ? ITEM_OPTIONS
                 : high_half(packet) < ITEM_WORDS    ? high_half(packet)
                                                     : ITEM_WORDS;
    if (file)
        describe(file, item);
    if (!is_item)
        memcpy(item + ITEM_OPTIONS, (uint64_t[]){item[ITEM_LIMITS], item[ITEM_SIZE], item[ITEM_OPTIONS]},
               3 * sizeof *item);
    for (uint32_t i = ITEM_NAME; i < (file ? length : ITEM_OPTIONS); i++)
        operand_write(machine, address_after(packet, i), item[i]);
}

const Service file_services[] = {
    {"CSF$", obey_statement, CODE_FIELDATA},  {"ACSF$", obey_statement, CODE_ASCII},
    {"FACIL$", describe_file, CODE_FIELDATA}, {"FACIT$", describe_file, CODE_FIELDATA},
    {"FITEM$", describe_file, CODE_FIELDATA}, {"", NULL, CODE_FIELDATA},
};
