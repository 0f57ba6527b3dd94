// An element for people to read.
#include "output/dump.h"

#include "machine/disassembly.h"
#include "output/summary.h"

typedef struct {
    const Element *element;
    Radix radix;
    VECTOR(EntryPoint) labels; // by counter and address
    Buffer line, address;
} Dump;

static int place_order(const EntryPoint *a, const EntryPoint *b)
{
    return a->counter != b->counter ? a->counter - b->counter : int73_compare(a->value, b->value);
}

static int label_order(const void *first, const void *second)
{
    const EntryPoint *a = first, *b = second;
    return place_order(a, b) ? place_order(a, b) : strcmp(a->name.text, b->name.text);
}

// The first entry point at that place; NULL if there is none.
static const char *label_at(const Dump *dump, unsigned counter, Int73 address)
{
    const EntryPoint wanted = {.counter = (uint8_t)counter, .value = address};
    size_t low = 0;
    for (size_t high = dump->labels.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (place_order(&dump->labels.items[middle], &wanted) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < dump->labels.count && place_order(&dump->labels.items[low], &wanted) == 0
               ? dump->labels.items[low].name.text
               : NULL;
}

// The u-field as an expression; NULL if it is a plain number.
static const char *describe_address(Dump *dump, Word word, unsigned bits, const Relocation *items, size_t count)
{
    const Element *element = dump->element;
    const Relocation *field = NULL;
    Buffer *text = &dump->address;
    text->length = 0;
    if (element->kind == KIND_ABSOLUTE)
        return label_at(dump, 0, int73_of((int64_t)(word.value & ((1U << bits) - 1))));
    for (size_t i = 0; i < count; i++) {
        if (items[i].right != 0)
            continue;
        buffer_text(text, items[i].is_negative ? "-" : field ? "+" : "");
        if (items[i].is_external)
            buffer_text(text, element->externals.items[items[i].target].name.text);
        else
            buffer_format(text, "$LCB(%u)", (unsigned)items[i].target);
        field = &items[i];
    }
    const char *label = count == 1 && field && !field->is_external && !field->is_negative
                            ? label_at(dump, field->target, field->addend)
                            : NULL;
    if (field && !int73_is_zero(field->addend))
        buffer_format(text, "%s%s", field->addend.negative ? "" : "+", int73_digits(field->addend, 8).text);
    return label ? label : field ? buffer_string(text) : NULL;
}

static void write_word(Dump *dump, Word word, const Relocation *items, size_t count)
{
    enum { RELOCATION_COLUMN = 70 };
    Buffer *line = &dump->line;
    const char *label = label_at(dump, word.counter, int73_of(word.address));
    const unsigned bits = word.size == WORD_BITS ? disassembly_address_bits(word.value) : 0;
    line->length = 0;
    buffer_format(line, dump->element->kind == KIND_ABSOLUTE ? "  " : "  %02u ", word.counter);
    buffer_digits(line, word.address, dump->radix, 6);
    buffer_text(line, "  ");
    buffer_digits(line, word.value, dump->radix, radix_digits(dump->radix, word.size));
    buffer_format(line, "  %-13s", label ? label : "");
    if (bits)
        disassembly_write(line, word.value, describe_address(dump, word, bits, items, count));
    for (size_t i = 0; i < count; i++) {
        buffer_repeat(line, ' ',
                      word.size == WORD_BITS && line->length + 2 < RELOCATION_COLUMN ? RELOCATION_COLUMN - line->length
                                                                                     : 2);
        summary_write_relocation(line, dump->element, &items[i]);
    }
    while (line->data[line->length - 1] == ' ')
        line->length--;
    buffer_char(line, '\n');
}

void dump_text(Buffer *out, const Element *element)
{
    static const char *const kinds[] = {
        [KIND_RELOCATABLE] = "RELOCATABLE", [KIND_ABSOLUTE] = "ABSOLUTE", [KIND_OMNIBUS] = "OMNIBUS"};
    const Code *code = &element->code;
    Dump dump = {element, summary_radix(element), .line.pool = out->pool, .address.pool = out->pool};
    for (size_t i = 0; i < element->entries.count; i++)
        VECTOR_PUSH(out->pool, dump.labels, element->entries.items[i]);
    VECTOR_SORT(dump.labels, label_order);
    buffer_format(out, "%s ELEMENT", kinds[element->kind]);
    if (element->kind == KIND_OMNIBUS)
        buffer_text(out, ": definitions for $INCLUDE\n");
    else
        buffer_format(out, ": %zu word%s of %u bits, in %s\n", code->words.count, text_plural(code->words.count),
                      summary_word_size(element), dump.radix == RADIX_OCTAL ? "octal" : "hexadecimal");
    summary_write(out, element, dump.radix);
    buffer_text(out, code->words.count ? "TEXT\n" : "");
    for (size_t i = 0, item = 0; i < code->words.count; i++) {
        const size_t count = dump_count_items(code, item, i);
        write_word(&dump, code->words.items[i], count ? &code->relocations.items[item] : NULL, count);
        buffer_bytes(out, dump.line.data, dump.line.length);
        item += count;
    }
}
