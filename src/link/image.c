// The output formats.
#include "link/image.h"

#include "format/archive.h"

enum { BYTE_BITS = 8, BYTES_A_RECORD = 16, SEGMENT = 0x10000 };

const char *const image_format_names[FORMATS + 1] = {"abs", "octal", "bin", "ihex", "srec", "executable", NULL};

// Returns what the format cannot hold, or NULL.
static const char *write_executable(Buffer *out, const Link *link)
{
    StoredElement stored = {.name = *link->name.text ? link->name : (Spelling){"NAME$"}, .stamp = link->stamp};
    const char *problem = stored_write_element(link->pool, &link->program, &stored);
    return problem ? problem : stored_write_alone(&stored, out);
}

static bool check_executable(Link *link)
{
    Buffer trial = {.pool = link->pool};
    const char *problem = link->errors ? NULL : write_executable(&trial, link);
    buffer_free(&trial);
    if (problem)
        link_say(link, true, "%s", problem);
    return !problem;
}

bool image_check(Link *link, ImageFormat format)
{
    const Module *first = NULL;
    unsigned size = 0;
    if (format == FORMAT_EXECUTABLE)
        return check_executable(link);
    for (size_t i = 0; i < link->modules.count && format >= FORMAT_BINARY; i++) {
        const Module *module = link->modules.items[i];
        for (size_t k = 0; k < module->element.code.words.count; k++) {
            const Word *word = &module->element.code.words.items[k];
            if (module->element.sections.items[word->counter].is_diagnostic || word->size == size)
                continue;
            if (first) {
                link_say(link, true, "the format %s cannot mix word sizes: %s has words of %u bits, and %s of %u",
                         image_format_names[format], first->name, size, module->name, word->size);
                return false;
            }
            first = module;
            size = word->size;
        }
    }
    if (!first || format == FORMAT_BINARY || size == BYTE_BITS)
        return true;
    link_say(link, true, "the format %s holds words of 8 bits, but %s has words of %u", image_format_names[format],
             first->name, size);
    return false;
}

static void write_octal(Buffer *out, const Code *code)
{
    for (size_t i = 0; i < code->words.count; i++) {
        buffer_digits(out, code->words.items[i].address, 3, 6);
        buffer_char(out, ' ');
        buffer_digits(out, code->words.items[i].value, 3, 12);
        buffer_char(out, '\n');
    }
}

// The word at `address`, or 0 in a gap. `*next` follows the words.
static uint64_t take_word(const Code *code, size_t *next, uint64_t address)
{
    return *next < code->words.count && code->words.items[*next].address == address ? code->words.items[(*next)++].value
                                                                                    : 0;
}

static void write_binary(Buffer *out, const Code *code, uint64_t address)
{
    for (size_t next = 0; next < code->words.count;) {
        const unsigned size = code->words.items->size;
        const uint64_t word = take_word(code, &next, address++);
        if (size == WORD_BITS)
            pack_pair(buffer_extend(out, PAIR_BYTES), word, take_word(code, &next, address++));
        for (unsigned byte = size == WORD_BITS ? 0 : (size + BYTE_BITS - 1) / BYTE_BITS; byte-- > 0;)
            buffer_char(out, (char)(word >> byte * BYTE_BITS));
    }
}

// A line of hexadecimal bytes, with their sum.
typedef struct {
    Buffer *out;
    unsigned sum;
} HexRecord;

static void put_bytes(HexRecord *record, uint64_t value, unsigned count)
{
    buffer_digits(record->out, value, 4, 2 * count);
    for (; value; value >>= BYTE_BITS)
        record->sum += value & 0xFF;
}

static void put_words(HexRecord *record, const Word *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        put_bytes(record, words[i].value, 1);
}

static void end_record(HexRecord *record, unsigned total)
{
    put_bytes(record, (total - record->sum) & 0xFF, 1);
    buffer_char(record->out, '\n');
}

// How many consecutive bytes from `first` on go in one record. None crosses a multiple of 64 KiB.
static size_t record_length(const Code *code, size_t first)
{
    const Word *words = &code->words.items[first];
    size_t count = 1;
    while (count < BYTES_A_RECORD && first + count < code->words.count &&
           words[count].address == words->address + count && words[count].address % SEGMENT != 0)
        count++;
    return count;
}

typedef enum { INTEL_DATA, INTEL_END, INTEL_UPPER_ADDRESS = 4, INTEL_START } IntelType;

static HexRecord begin_intel(Buffer *out, size_t length, uint32_t address, IntelType type)
{
    HexRecord record = {out, 0};
    buffer_char(out, ':');
    put_bytes(&record, (uint64_t)length << 24 | address % SEGMENT << BYTE_BITS | type, 4);
    return record;
}

static void write_intel_number(Buffer *out, IntelType type, uint32_t number, unsigned length)
{
    HexRecord record = begin_intel(out, length, 0, type);
    if (length)
        put_bytes(&record, number, length);
    end_record(&record, 0);
}

static void write_intel_hex(Buffer *out, const Element *program)
{
    const Code *code = &program->code;
    uint32_t upper = 0;
    for (size_t at = 0; at < code->words.count; at += record_length(code, at)) {
        const Word *words = &code->words.items[at];
        if (words->address / SEGMENT != upper)
            write_intel_number(out, INTEL_UPPER_ADDRESS, upper = words->address / SEGMENT, 2);
        HexRecord record = begin_intel(out, record_length(code, at), words->address, INTEL_DATA);
        put_words(&record, words, record_length(code, at));
        end_record(&record, 0);
    }
    if (program->has_start)
        write_intel_number(out, INTEL_START, program->start_address, 4);
    write_intel_number(out, INTEL_END, 0, 0);
}

static void write_s_record(Buffer *out, unsigned type, uint32_t address, unsigned address_bytes, const Word *words,
                           size_t count)
{
    HexRecord record = {out, 0};
    buffer_char(out, 'S');
    buffer_decimal(out, type, 1);
    put_bytes(&record, address_bytes + count + 1, 1);
    put_bytes(&record, address, address_bytes);
    put_words(&record, words, count);
    end_record(&record, 0xFF);
}

// S1, S2 and S3 have addresses of two, three and four bytes, and end with S9, S8 and S7.
static void write_s_records(Buffer *out, const Element *program)
{
    const Code *code = &program->code;
    const uint32_t highest = program->start_address | (code->words.count ? VECTOR_LAST(code->words).address : 0);
    const unsigned bytes = highest >> 24 ? 4 : highest >> 16 ? 3 : 2;
    write_s_record(out, 0, 0, 2, NULL, 0);
    for (size_t at = 0; at < code->words.count; at += record_length(code, at))
        write_s_record(out, bytes - 1, code->words.items[at].address, bytes, &code->words.items[at],
                       record_length(code, at));
    write_s_record(out, 11 - bytes, program->start_address, bytes, NULL, 0);
}

void image_write(Buffer *out, const Link *link, ImageFormat format)
{
    if (format == FORMAT_ABSOLUTE)
        element_write(&link->program, NULL, out);
    else if (format == FORMAT_EXECUTABLE)
        write_executable(out, link);
    else if (format == FORMAT_OCTAL)
        write_octal(out, &link->program.code);
    else if (format == FORMAT_BINARY)
        write_binary(out, &link->program.code, link->lowest);
    else if (format == FORMAT_INTEL_HEX)
        write_intel_hex(out, &link->program);
    else
        write_s_records(out, &link->program);
}
