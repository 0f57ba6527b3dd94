// The requests for a program file's table of contents. The packet has the file's name, and then an element's entry.
#include "format/program_file.h"
#include "format/sdf.h"
#include "sim/executive.h"

// It goes to A2.
typedef enum { TABLE_DONE, TABLE_NO_FIND, TABLE_UNREADABLE, TABLE_NOT_ONE, TABLE_FULL = 5 } TableStatus;

// A copy, with room for one more entry. A file that was never written has an empty one.
typedef struct {
    Machine *machine;
    StoredFile *file;
    Words words;
    size_t count; // of the entries
} Table;

static TableStatus open_table(Table *table)
{
    const StoredFile *file = table->file;
    if (!file || file->is_tape)
        return TABLE_UNREADABLE;
    const bool is_new = mass_storage_read(file, 0) == 0;
    table->count = is_new ? 0 : word_h2(mass_storage_read(file, TABLE_HEAD));
    const size_t length = FIRST_ENTRY + (table->count + 1) * ENTRY_SIZE;
    if (!is_new &&
        (!program_file_starts((WordSpan){(uint64_t[]){mass_storage_read(file, 0)}, 1}) || table->count > MOST_ENTRIES))
        return TABLE_NOT_ONE;
    machine_charge(table->machine, length);
    table->words = mass_storage_copy(&table->machine->files, file, 0, is_new ? 0 : length);
    VECTOR_EXTEND(&table->machine->pool, table->words, length);
    if (is_new)
        program_file_begin(table->words.items);
    return TABLE_DONE;
}

static uint64_t *entry_of(const Table *table, size_t number)
{
    return table->words.items + FIRST_ENTRY + (number - 1) * ENTRY_SIZE;
}

// The number of the latest such element, or 0. The kinds of text serve for one another.
static size_t find_entry(const Table *table, const StoredElement *wanted)
{
    for (size_t number = table->count; number > 0; number--) {
        const StoredElement stored = program_file_decode_entry(entry_of(table, number));
        if (stored.is_deleted == wanted->is_deleted && strcmp(stored.name.text, wanted->name.text) == 0 &&
            strcmp(stored.version.text, wanted->version.text) == 0 &&
            (stored.type == wanted->type || (stored_is_text(&stored) && stored_is_text(wanted))))
            return number;
    }
    return 0;
}

static void read_entry(const Table *table, uint32_t packet, uint64_t entry[static ENTRY_SIZE])
{
    for (uint32_t i = 0; i < ENTRY_SIZE; i++)
        entry[i] = operand_read(table->machine, address_after(packet, NAME_WORDS + i));
}

static size_t find_wanted(const Table *table, uint32_t packet)
{
    uint64_t entry[ENTRY_SIZE] = {0};
    for (uint32_t i = 0; i < ENTRY_DETAIL; i++)
        entry[i] = operand_read(table->machine, address_after(packet, NAME_WORDS + i));
    const StoredElement wanted = program_file_decode_entry(entry);
    return find_entry(table, &wanted);
}

// A1 gets the element's number.
static TableStatus search(Table *table, uint32_t packet)
{
    const size_t number = find_wanted(table, packet);
    for (uint32_t i = 0; number && i < ENTRY_SIZE; i++)
        operand_write(table->machine, address_after(packet, NAME_WORDS + i), entry_of(table, number)[i]);
    executive_a0(table->machine)[1] = number;
    return number ? TABLE_DONE : TABLE_NO_FIND;
}

static TableStatus delete (Table *table, uint32_t packet)
{
    const size_t number = find_wanted(table, packet);
    if (number)
        entry_of(table, number)[ENTRY_TYPE] |= SIGN_BIT;
    return number ? TABLE_DONE : TABLE_NO_FIND;
}

// It replaces an element of that name. With a negative A0, A1 is the next free sector.
static TableStatus insert(Table *table, uint32_t packet)
{
    uint64_t *const entry = entry_of(table, table->count + 1), *const a = executive_a0(table->machine);
    if (table->count == MOST_ENTRIES)
        return TABLE_FULL;
    read_entry(table, packet, entry);
    entry[ENTRY_LINKS] = 0;
    entry[ENTRY_TYPE] &= ~(SIGN_BIT | HALF_MASK);
    const StoredElement stored = program_file_decode_entry(entry);
    const size_t old = find_entry(table, &stored);
    const uint64_t moment = executive_moment(table->machine);
    if (old)
        entry_of(table, old)[ENTRY_TYPE] |= SIGN_BIT;
    words_spell(stored.version.text, entry + ENTRY_VERSION);
    entry[ENTRY_STAMP] = stored.stamp ? stored.stamp : word_of_halves(moment, moment >> HALF_WORD_BITS);
    program_file_enter(table->words.items);
    if (word_is_negative(a[0]))
        table->words.items[NEXT_SECTOR] = a[1];
    a[1] = table->count + 1;
    return TABLE_DONE;
}

static TableStatus give_next_sector(Table *table, uint32_t packet)
{
    (void)packet;
    executive_a0(table->machine)[1] = table->words.items[NEXT_SECTOR];
    return TABLE_DONE;
}

static TableStatus set_next_sector(Table *table, uint32_t packet)
{
    (void)packet;
    table->words.items[NEXT_SECTOR] = executive_a0(table->machine)[1];
    return TABLE_DONE;
}

static void serve(Machine *machine, TableStatus (*work)(Table *table, uint32_t packet), bool writes)
{
    const uint32_t packet = low_half(word_magnitude(*executive_a0(machine)));
    Table table = {machine, .file = executive_file(machine, packet)};
    TableStatus status = writes && table.file && table.file->is_read_only ? TABLE_UNREADABLE : open_table(&table);
    status = status == TABLE_DONE ? work(&table, packet) : status;
    for (size_t i = 0;
         writes && status == TABLE_DONE && i < table.words.count && i < (size_t)FIRST_TEXT_SECTOR * SECTOR_WORDS; i++)
        mass_storage_write(&machine->files, table.file, i, table.words.items[i]);
    VECTOR_FREE(&machine->pool, table.words);
    executive_a0(machine)[2] = status;
}

static void serve_table(Machine *machine, CharacterCode code)
{
    (void)code;
    const char letter = machine->request[2];
    serve(machine,
          letter == 'S'   ? search
          : letter == 'D' ? delete
          : letter == 'I' ? insert
          : letter == 'W' ? give_next_sector
                          : set_next_sector,
          letter != 'S' && letter != 'W');
}

// A catalogued file need not be assigned.
bool executive_read_text(Machine *machine, const FileField *field, Bytes *text)
{
    const char *name = field->parts[PART_FILE][0] ? field->parts[PART_FILE] : "TPF$",
               *element = field->parts[PART_ELEMENT];
    Table table = {machine, .file = mass_storage_resolve(&machine->files, name)};
    Buffer lines = {.pool = &machine->pool};
    uint64_t first = 0, count = UINT64_MAX;
    mass_storage_close(&machine->files, table.file);
    if (*element) {
        const char *version = field->parts[PART_VERSION];
        const StoredElement wanted = {spelling_of(element, strlen(element)), spelling_of(version, strlen(version)),
                                      .type = STORED_SOURCE};
        const size_t number = open_table(&table) == TABLE_DONE ? find_entry(&table, &wanted) : 0;
        first = number ? entry_of(&table, number)[ENTRY_SECTOR] * SECTOR_WORDS : 0;
        count = number ? (uint64_t)word_h2(entry_of(&table, number)[ENTRY_LENGTHS]) * SECTOR_WORDS : 0;
        VECTOR_FREE(&machine->pool, table.words);
    }
    Words words = mass_storage_copy(&machine->files, table.file, first, count);
    machine->work += words.count;
    const bool is_text = words.count && !sdf_read(words_span(words), &lines);
    VECTOR_FREE(&machine->pool, words);
    *text = (Bytes){buffer_string(&lines), lines.length};
    return is_text;
}

const Service program_file_services[] = {
    {"PFS$", serve_table, CODE_FIELDATA},  {"PFD$", serve_table, CODE_FIELDATA},   {"PFI$", serve_table, CODE_FIELDATA},
    {"PFWL$", serve_table, CODE_FIELDATA}, {"PFUWL$", serve_table, CODE_FIELDATA}, {"", NULL, CODE_FIELDATA},
};
