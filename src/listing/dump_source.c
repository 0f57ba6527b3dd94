// Turns an element back into source.
#include "listing/dump.h"

#include <stdlib.h>

#include "base/fieldata.h"
#include "base/keys.h"
#include "listing/unlink.h"
#include "target/u1100/disassembly.h"

typedef struct {
    uint32_t address;
    uint8_t counter;
    const char *entry; // the entry point that serves as the label; or NULL
} Mark;

typedef struct {
    Buffer *out;
    Pool *pool;
    Element element;
    VECTOR(Mark) marks; // in order, and each place once
    size_t next_mark;
    Keys entries; // their names
    const char *problem;
} Writer;

enum { OPERATION_COLUMN = 14 };

static int mark_order(const void *first, const void *second)
{
    const Mark *a = first, *b = second;
    return a->counter != b->counter ? a->counter - b->counter : (a->address > b->address) - (a->address < b->address);
}

static int mark_and_entry_order(const void *first, const void *second)
{
    const Mark *a = first, *b = second;
    const int order = mark_order(a, b);
    return order ? order : !a->entry || !b->entry ? !a->entry - !b->entry : strcmp(a->entry, b->entry);
}

// Whether source can use the name as it is: it is a symbol, and neither one of AXR$ nor like those that are made up.
static bool is_plain(const char *name)
{
    static const char *const registers = "W H1 H2 XH1 XH2 T1 T2 T3 Q1 Q2 Q3 Q4 S1 S2 S3 S4 S5 S6 U XU SR1 SR2 SR3 I$";
    const size_t digits = strspn(name + 1, "0123456789");
    return *name >= 'A' && *name <= 'Z' && !name[strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789$_")] &&
           !text_has_word(registers, name) && !(digits && strchr("AXRJ", *name) && !name[1 + digits]) &&
           !(digits && strchr("LE", *name) && name[1 + digits] == '$');
}

static bool needs_alias(const Writer *writer, const char *external)
{
    return !is_plain(external) || keys_find(&writer->entries, external) != NO_KEY;
}

static void write_quoted(Buffer *out, const char *name)
{
    buffer_char(out, '\'');
    for (; *name; name++)
        buffer_repeat(out, *name, *name == '\'' ? 2 : 1);
    buffer_char(out, '\'');
}

static bool is_inside(const Writer *writer, unsigned counter, Int73 address)
{
    return !address.negative && int73_is_short(address, 32) &&
           address.low <= writer->element.sections.items[counter].size;
}

static void find_marks(Writer *writer)
{
    const Element *element = &writer->element;
    for (unsigned counter = 0; counter < ELEMENT_COUNTERS; counter++)
        if (element->sections.items[counter].is_listed)
            VECTOR_PUSH(writer->pool, writer->marks, (Mark){0, counter, NULL});
    for (size_t i = 0; i < element->entries.count; i++) {
        const EntryPoint *entry = &element->entries.items[i];
        keys_add(writer->pool, &writer->entries, entry->name);
        if (entry->counter != ABSOLUTE && is_inside(writer, entry->counter, entry->value))
            VECTOR_PUSH(writer->pool, writer->marks,
                        (Mark){(uint32_t)entry->value.low, entry->counter, is_plain(entry->name) ? entry->name : NULL});
    }
    for (size_t i = 0; i < element->code.relocations.count; i++) {
        const Relocation *item = &element->code.relocations.items[i];
        if (item->kind == RELOCATE_SECTION && !item->is_negative && is_inside(writer, item->target, item->addend))
            VECTOR_PUSH(writer->pool, writer->marks, (Mark){(uint32_t)item->addend.low, (uint8_t)item->target, NULL});
    }
    if (element->has_start && is_inside(writer, element->start_counter, int73_of(element->start_address)))
        VECTOR_PUSH(writer->pool, writer->marks, (Mark){element->start_address, element->start_counter, NULL});
    VECTOR_SORT(writer->marks, mark_and_entry_order);
    size_t kept = 0;
    for (size_t i = 0; i < writer->marks.count; i++)
        if (!kept || mark_order(&writer->marks.items[kept - 1], &writer->marks.items[i]))
            writer->marks.items[kept++] = writer->marks.items[i];
    writer->marks.count = kept;
}

static const Mark *find_mark(const Writer *writer, unsigned counter, uint64_t address)
{
    return bsearch(&(Mark){(uint32_t)address, (uint8_t)counter, NULL}, writer->marks.items, writer->marks.count,
                   sizeof(Mark), mark_order);
}

// As L1$234, for address 0234 under counter 1.
static void write_label(Buffer *out, const Mark *mark)
{
    if (mark->entry)
        buffer_text(out, mark->entry);
    else
        buffer_format(out, "L%u$%lo", mark->counter, (unsigned long)mark->address);
}

static void write_number(Buffer *out, Int73 number, bool shows_sign)
{
    const Int73 magnitude = int73_make(int73_magnitude(number), false);
    buffer_text(out, number.negative ? "-" : shows_sign ? "+" : "");
    buffer_text(out, int73_digits(magnitude, int73_is_short(magnitude, 3) ? 10 : 8).text);
}

// A label if there is one at that place; otherwise the counter's first, and an offset.
static void write_place(const Writer *writer, Buffer *out, unsigned counter, Int73 address)
{
    const Mark *mark = is_inside(writer, counter, address) ? find_mark(writer, counter, address.low) : NULL;
    write_label(out, mark ? mark : find_mark(writer, counter, 0));
    if (!mark)
        write_number(out, address, true);
}

static void write_sum(const Writer *writer, Buffer *out, const Relocation *items, size_t count)
{
    bool has_addend = false;
    for (size_t i = 0; i < count; i++) {
        buffer_text(out, items[i].is_negative ? "-" : i ? "+" : "");
        const bool takes_addend = !has_addend && items[i].kind == RELOCATE_SECTION && !items[i].is_negative;
        const char *name =
            items[i].kind == RELOCATE_EXTERNAL ? writer->element.externals.items[items[i].target].name : NULL;
        if (name && needs_alias(writer, name))
            buffer_format(out, "E%u$", (unsigned)items[i].target);
        else if (name)
            buffer_text(out, name);
        else
            write_place(writer, out, items[i].target, takes_addend ? items->addend : int73_of(0));
        has_addend |= takes_addend;
    }
    if (!has_addend && !int73_is_zero(items->addend))
        write_number(out, items->addend, true);
}

static size_t count_field(const Relocation *items, size_t count)
{
    size_t length = 1;
    while (length < count && relocation_same_field(items, &items[length]))
        length++;
    return length;
}

static unsigned width_of(const Relocation *item)
{
    return item->left - item->right + 1U;
}

static bool fits(const Relocation *item)
{
    return int73_fits(item->addend, width_of(item), CODING_ONES);
}

// What would be warned of, or is no instruction of a user program, is more likely data.
static bool is_instruction(const Word *word, const Relocation *items, size_t count)
{
    const Instruction *instruction = disassembly_decode(word->value);
    const unsigned f = (unsigned)(word->value >> F_SHIFT), j = word->value >> J_SHIFT & 017;
    const bool has_index = word->value >> X_SHIFT & 017;
    if (!instruction || word->size != WORD_BITS || (!count && word->counter % 2 == 0) ||
        (f <= 06 && j >= J_IMMEDIATE) || (f == 073 && j < 014 && !count && !has_index && word->value & 0177600))
        return false;
    const bool is_wide = disassembly_address_bits(word->value) == IMMEDIATE_BITS;
    return !count || (count_field(items, count) == count && items->right == 0 && fits(items) &&
                      width_of(items) == (is_wide ? IMMEDIATE_BITS : U_BITS));
}

// From the left, each relocated field and what lies between them.
static void write_fields(Writer *writer, Buffer *line, const Word *word, const Relocation *items, size_t count)
{
    const char *separator = "$GFORM    ";
    for (unsigned top = word->size; top > 0; separator = ",") {
        const Relocation *field = NULL;
        for (size_t i = 0; i < count; i += count_field(items + i, count - i))
            if (items[i].left < top && (!field || items[i].left > field->left))
                field = &items[i];
        const bool is_next = field && field->left + 1U == top;
        const unsigned width = is_next ? width_of(field) : top - (field ? field->left + 1U : 0);
        top -= width;
        buffer_format(line, "%s%u,", separator, width);
        if (is_next)
            write_sum(writer, line, field, count_field(field, (size_t)(items + count - field)));
        else
            write_number(line, int73_of((int64_t)(word->value >> top & ((UINT64_C(1) << width) - 1))), false);
    }
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < i; k++)
            if (!relocation_same_field(&items[i], &items[k]) && items[i].right <= items[k].left &&
                items[k].right <= items[i].left)
                writer->problem = "it has relocated fields that overlap";
}

// Six characters that are likely to be text, or four of ASCII. False, with nothing written, for any other word.
static bool write_text(Buffer *line, uint64_t word)
{
    char fieldata[7] = "", ascii[5] = "";
    for (unsigned i = 0; i < 6; i++)
        fieldata[i] = fieldata_character(word >> (30 - 6 * i) & 077);
    for (unsigned i = 0; i < 4; i++) {
        const unsigned code = word >> (27 - 9 * i) & 0777;
        ascii[i] = (char)(code >= ' ' && code <= '~' && code != '\'' && code != '[' && code != ';' ? code : 0);
    }
    if (strspn(fieldata, " ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789$*,.()/-+=:&") == 6 && strlen(ascii) < 4)
        buffer_format(line, "'%s'", fieldata);
    else if (strlen(ascii) == 4)
        buffer_format(line, "+         %013llo  . \"%s\"", (unsigned long long)word, ascii);
    else
        return false;
    return true;
}

static void write_word(Writer *writer, Buffer *line, const Word *word, const Relocation *items, size_t count)
{
    Buffer address = {.pool = writer->pool};
    if (word->size != WORD_BITS || (count && items->words != 1))
        writer->problem = "it is for another machine, or has a field of several words";
    if (is_instruction(word, items, count)) {
        const unsigned bits = count ? width_of(items) : 0;
        if (count)
            write_sum(writer, &address, items, count);
        disassembly_write_in_mode(line, word->value >> bits << bits, count ? buffer_string(&address) : NULL,
                                  writer->element.flags & ELEMENT_QUARTER_WORD);
    } else if (count && width_of(items) == word->size && count_field(items, count) == count) {
        buffer_text(line, "+         ");
        write_sum(writer, line, items, count);
    } else if (count) {
        write_fields(writer, line, word, items, count);
    } else if (!write_text(line, word->value)) {
        buffer_text(line, "+         ");
        write_number(line, int73_of((int64_t)word->value), false);
    }
    buffer_free(&address);
}

// Starts a line with the label of that place, if it has one.
static void begin_line(Writer *writer, Buffer *line, uint8_t counter, uint32_t address)
{
    const Mark *mark = writer->next_mark < writer->marks.count ? &writer->marks.items[writer->next_mark] : NULL;
    line->length = 0;
    if (mark && mark->counter == counter && mark->address == address) {
        write_label(line, mark);
        buffer_text(line, mark->entry ? "*" : "");
        writer->next_mark++;
    }
    buffer_repeat(line, ' ', line->length < OPERATION_COLUMN ? OPERATION_COLUMN - line->length : 1);
}

static void end_line(Writer *writer, Buffer *line)
{
    while (line->length && line->data[line->length - 1] == ' ')
        line->length--;
    buffer_format(writer->out, line->length ? "%s\n" : "%s", buffer_string(line));
}

// Reserves up to `end`, with a line for each label on the way.
static void reserve(Writer *writer, Buffer *line, uint8_t counter, uint32_t address, uint32_t end)
{
    while (address < end) {
        begin_line(writer, line, counter, address);
        const Mark *mark = writer->next_mark < writer->marks.count ? &writer->marks.items[writer->next_mark] : NULL;
        const uint32_t next = mark && mark->counter == counter && mark->address < end ? mark->address : end;
        buffer_format(line, "$RES      %lu", (unsigned long)(next - address));
        end_line(writer, line);
        address = next;
    }
}

static void write_counters(Writer *writer)
{
    const Code *code = &writer->element.code;
    Buffer line = {.pool = writer->pool};
    size_t position = 0, item = 0;
    for (unsigned counter = 0; counter < ELEMENT_COUNTERS; counter++) {
        uint32_t address = 0;
        if (!writer->element.sections.items[counter].is_listed)
            continue;
        buffer_format(writer->out, "$(%u)\n", counter);
        for (; position < code->words.count && code->words.items[position].counter == counter; position++) {
            const Word *word = &code->words.items[position];
            const size_t count = code_count_items(code, item, position);
            reserve(writer, &line, counter, address, word->address);
            begin_line(writer, &line, counter, word->address);
            write_word(writer, &line, word, count ? code->relocations.items + item : NULL, count);
            end_line(writer, &line);
            item += count;
            address = word->address + 1;
        }
        reserve(writer, &line, counter, address, writer->element.sections.items[counter].size);
        begin_line(writer, &line, counter, writer->element.sections.items[counter].size);
        end_line(writer, &line);
    }
}

static PRINTF_LIKE(2, 3) void write_information(Writer *writer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_format(writer->out, "%*s$INFO     %s\n", OPERATION_COLUMN, "",
                  text_format_list(writer->pool, format, arguments));
    va_end(arguments);
}

static void write_preamble(Writer *writer)
{
    const Element *element = &writer->element;
    const uint32_t flags = element->flags;
    if (flags & (ELEMENT_QUARTER_WORD | ELEMENT_THIRD_WORD))
        write_information(writer, "1 %u",
                          1U | (flags & ELEMENT_QUARTER_WORD ? 2U : 0) | (flags & ELEMENT_THIRD_WORD ? 4U : 0));
    if (flags & (ELEMENT_FAULT_COMPATIBILITY | ELEMENT_FAULT_NONINTERRUPT))
        write_information(writer, "1 0%o",
                          010U | (flags & ELEMENT_FAULT_COMPATIBILITY ? 020U : 0) |
                              (flags & ELEMENT_FAULT_NONINTERRUPT ? 040U : 0));
    if (element->minimum_d_bank)
        write_information(writer, "3 0%lo", (unsigned long)element->minimum_d_bank);
    for (unsigned number = 0; number < ELEMENT_COUNTERS; number++) {
        const Section *counter = &element->sections.items[number];
        if (counter->name && strcmp(counter->name, BLANK_COMMON) == 0)
            write_information(writer, "4 %u", number);
        else if (counter->name)
            write_information(writer, "2 '%s',%u", counter->name, number);
        if (counter->is_even)
            write_information(writer, "7 %u", number);
        if (counter->is_diagnostic)
            write_information(writer, "8 %u", number);
        if (counter->is_read_only)
            write_information(writer, "9 %u", number);
    }
}

static void write_equations(Writer *writer)
{
    for (size_t i = 0; i < writer->element.entries.count; i++) {
        const EntryPoint *entry = &writer->element.entries.items[i];
        const Mark *mark = entry->counter != ABSOLUTE && is_inside(writer, entry->counter, entry->value)
                               ? find_mark(writer, entry->counter, entry->value.low)
                               : NULL;
        if (mark && mark->entry == entry->name)
            continue;
        if (is_plain(entry->name)) {
            buffer_format(writer->out, "%s*%*s $EQU      ", entry->name, NAME_LENGTH - (int)strlen(entry->name), "");
        } else {
            buffer_format(writer->out, "%*s$INFO     6 ", OPERATION_COLUMN, "");
            write_quoted(writer->out, entry->name);
            buffer_char(writer->out, ',');
        }
        if (entry->counter == ABSOLUTE)
            write_number(writer->out, entry->value, false);
        else
            write_place(writer, writer->out, entry->counter, entry->value);
        buffer_char(writer->out, '\n');
    }
}

static void write_aliases(Writer *writer)
{
    for (size_t i = 0; i < writer->element.externals.count; i++) {
        const char *name = writer->element.externals.items[i].name;
        if (!needs_alias(writer, name))
            continue;
        buffer_format(writer->out, "%-*s$INFO     5 ", OPERATION_COLUMN, text_format(writer->pool, "E%zu$", i));
        write_quoted(writer->out, name);
        buffer_char(writer->out, '\n');
    }
}

const char *dump_source(Buffer *out, const Element *element)
{
    Writer writer = {out, out->pool, .element = *element};
    if (!element_is_plain(element))
        return "it has long names, named sections, formulas or absolute counters, for which no source is written";
    if (element->kind == KIND_ABSOLUTE)
        writer.problem = unlink_program(out->pool, element, &writer.element, out);
    code_settle(out->pool, &writer.element.code);
    find_marks(&writer);
    buffer_format(out, "%*sAXR$\n", OPERATION_COLUMN, "");
    write_preamble(&writer);
    write_aliases(&writer);
    write_counters(&writer);
    write_equations(&writer);
    buffer_format(out, "%*s$END%s", OPERATION_COLUMN, "", writer.element.has_start ? "      " : "");
    if (writer.element.has_start)
        write_place(&writer, out, writer.element.start_counter, int73_of(writer.element.start_address));
    buffer_char(out, '\n');
    return writer.problem;
}
