// An element for people to read.
#include "listing/dump.h"

#include "listing/summary.h"
#include "target/u1100/disassembly.h"

static int place_order(const EntryPoint *a, const EntryPoint *b)
{
    return a->counter != b->counter ? a->counter - b->counter : int73_compare(a->value, b->value);
}

static int label_order(const void *first, const void *second)
{
    const EntryPoint *a = first, *b = second;
    return place_order(a, b) ? place_order(a, b) : strcmp(a->name, b->name);
}

const EntryPoint *dump_label_from(const Dump *dump, unsigned counter, Int73 address)
{
    const EntryPoint wanted = {.counter = (uint16_t)counter, .value = address};
    size_t low = 0;
    for (size_t high = dump->labels.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (place_order(&dump->labels.items[middle], &wanted) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < dump->labels.count && dump->labels.items[low].counter == counter ? &dump->labels.items[low] : NULL;
}

const EntryPoint *dump_label_at(const Dump *dump, unsigned counter, Int73 address)
{
    const EntryPoint *label = dump_label_from(dump, counter, address);
    return label && int73_compare(label->value, address) == 0 ? label : NULL;
}

static const char *label_at(const Dump *dump, unsigned counter, Int73 address)
{
    const EntryPoint *label = dump_label_at(dump, counter, address);
    return label ? label->name : NULL;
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
        if (items[i].kind != RELOCATE_SECTION)
            summary_write_target(text, element, &items[i]);
        else
            buffer_format(text, "$LCB(%u)", (unsigned)items[i].target);
        field = &items[i];
    }
    const char *label = count == 1 && field && field->kind == RELOCATE_SECTION && !field->is_negative
                            ? label_at(dump, field->target, field->addend)
                            : NULL;
    if (field && !int73_is_zero(field->addend))
        buffer_format(text, "%s%s", field->addend.negative ? "" : "+", int73_digits(field->addend, 8).text);
    return label ? label : field ? buffer_string(text) : NULL;
}

Bytes dump_word(Dump *dump, Word word, const Relocation *items, size_t count)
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
    buffer_format(line, "  %-12s ", label ? label : "");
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
    return buffer_contents(line);
}

Dump dump_begin(Pool *pool, const Element *element)
{
    Dump dump = {element, summary_radix(element), .line.pool = pool, .address.pool = pool};
    for (size_t i = 0; i < element->entries.count; i++)
        VECTOR_PUSH(pool, dump.labels, element->entries.items[i]);
    VECTOR_SORT(dump.labels, label_order);
    return dump;
}

static void write_code(Buffer *out, Dump *dump, const Code *code)
{
    if (dump->element->machine) {
        dump_bytes(out, dump, code);
        return;
    }
    for (size_t i = 0, item = 0; i < code->words.count; i++) {
        const size_t count = code_count_items(code, item, i);
        const Bytes line = dump_word(dump, code->words.items[i], count ? &code->relocations.items[item] : NULL, count);
        buffer_bytes(out, line.data, line.size);
        item += count;
    }
}

static void write_name(Buffer *out, const Spelling *name)
{
    buffer_format(out, "%s%s", *name->text ? " " : "", name->text);
}

static void write_banks(Buffer *out, const Structure *structure)
{
    for (size_t i = 0; i < structure->banks.count; i++) {
        const Bank *bank = &structure->banks.items[i];
        buffer_format(out, "%s  %-3lu %c-bank  %06llo  size %06llo", i ? "" : "BANKS\n", (unsigned long)bank->index,
                      bank->is_data ? 'D' : 'I', (unsigned long long)bank->extent.first,
                      (unsigned long long)(bank->extent.end - bank->extent.first));
        write_name(out, &bank->name);
        buffer_format(out, "%s%s\n", bank->is_dynamic ? ", dynamic" : "", bank->is_read_only ? ", read-only" : "");
    }
    for (size_t i = 0; i < structure->placements.count; i++) {
        const Placement *place = &structure->placements.items[i];
        buffer_format(out, "%s  %-12s  $(%u)%s  %06lo  size %06lo  bank %lu", i ? "" : "ELEMENTS\n",
                      place->element.text, place->counter, place->counter < 10 ? " " : "",
                      (unsigned long)place->address, (unsigned long)place->size,
                      (unsigned long)structure->banks.items[place->bank].index);
        if (place->segment)
            buffer_format(out, ", segment %lu", (unsigned long)place->segment);
        buffer_text(out, place->is_common ? ", a common block\n" : "\n");
    }
}

static void write_loads(Buffer *out, Dump *dump, const Structure *structure)
{
    for (size_t i = 0; i < structure->loads.count; i++) {
        const Load *load = &structure->loads.items[i];
        buffer_format(out, "TEXT OF BANK %lu, SEGMENT %lu", (unsigned long)structure->banks.items[load->bank].index,
                      (unsigned long)load->segment);
        if (structure->segments.count)
            write_name(out, &structure->segments.items[load->segment]);
        buffer_char(out, '\n');
        write_code(out, dump, &load->code);
    }
}

void dump_text(Buffer *out, const Element *element)
{
    const Code *code = &element->code;
    Dump dump = dump_begin(out->pool, element);
    buffer_format(out, "%s ELEMENT", text_to_upper(pool_string(out->pool, summary_kind(element))));
    if (element->kind == KIND_OMNIBUS)
        buffer_text(out, ": definitions for $INCLUDE\n");
    else
        buffer_format(out, ": %zu word%s of %u bits, in %s\n", code->words.count, text_plural(code->words.count),
                      summary_word_size(element), dump.radix == RADIX_OCTAL ? "octal" : "hexadecimal");
    summary_write(out, element, dump.radix);
    write_banks(out, &element->structure);
    if (structure_is_plain(&element->structure)) {
        buffer_text(out, code->words.count ? "TEXT\n" : "");
        write_code(out, &dump, code);
    } else {
        write_loads(out, &dump, &element->structure);
    }
}
