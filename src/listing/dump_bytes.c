// The text of an element for the VAX or the System/360, an instruction to a line.
#include "listing/dump.h"

#include "target/s360/disassembly.h"
#include "target/vax/disassembly.h"

enum { BYTES_SHOWN = 8, BYTES_OF_DATA = 4 };

// The consecutive bytes from one word on, up to the next label.
typedef struct {
    Dump *dump;
    const Word *first;
    size_t word;
    uint8_t bytes[VAX_LONGEST_INSTRUCTION];
    size_t count;
    const Relocation *items, *items_end; // from that word on
    uint32_t cases, table;               // the words that are left of a CASE instruction's table, and its address
} Window;

static void fill(Window *window, const Code *code)
{
    const Word *first = window->first = &code->words.items[window->word];
    window->count = 0;
    for (const Word *word = first; word < code->words.items + code->words.count && window->count < sizeof window->bytes;
         word++) {
        if (word->size != 8 || word->counter != first->counter || word->address != first->address + window->count)
            break;
        window->bytes[window->count++] = (uint8_t)word->value;
    }
    const EntryPoint *label = dump_label_from(window->dump, first->counter, int73_of((int64_t)first->address + 1));
    if (label && int73_clamp(label->value) < (int64_t)(first->address + window->count))
        window->count = (size_t)(int73_clamp(label->value) - first->address);
}

static void write_place(const Window *window, Buffer *out, unsigned section, int64_t address)
{
    const EntryPoint *label = dump_label_at(window->dump, section, int73_of(address));
    if (label) {
        buffer_printable_string(out, label->name);
        return;
    }
    if (window->dump->element->kind != KIND_ABSOLUTE && section != window->first->counter) {
        summary_write_target(out, window->dump->element, &(Relocation){.target = section});
        buffer_text(out, address < 0 ? "" : "+");
    }
    vax_write_number(out, address);
}

// The item that takes away the field's own section is implied by a mode that is relative to the PC.
static bool write_vax_field(void *context, Buffer *out, VaxField field)
{
    const Window *window = context;
    const Relocation *only = NULL;
    size_t count = 0;
    for (const Relocation *item = window->items; item < window->items_end && item->word <= window->word + field.offset;
         item++) {
        if (item->word == window->word + field.offset && !(field.is_relative && item->is_negative)) {
            only = item;
            count++;
        }
    }
    const bool is_program = window->dump->element->kind == KIND_ABSOLUTE;
    if (count == 0 && (field.is_relative || (field.is_address && is_program)))
        write_place(window, out, window->first->counter, field.value);
    if (count != 1 || only->is_negative)
        return count == 0 && (field.is_relative || (field.is_address && is_program));
    const int64_t end = (int64_t)(window->first->address + field.offset + field.size);
    const int64_t offset = formula_wrap(int73_clamp(only->addend)) + (field.is_relative ? end : 0);
    if (only->kind == RELOCATE_SECTION && only->target != window->first->counter) {
        write_place(window, out, only->target, offset);
        return true;
    }
    summary_write_target(out, window->dump->element, only);
    buffer_text(out, offset > 0 ? "+" : "");
    if (offset)
        vax_write_number(out, offset);
    return true;
}

// How many bytes there are before the next relocated field.
static size_t plain_bytes(const Window *window)
{
    const size_t distance = window->items < window->items_end ? window->items->word - window->word : SIZE_MAX;
    return distance < window->count ? distance : window->count;
}

// Whether no relocated field lies across the end of so many bytes.
static bool ends_cleanly(const Window *window, size_t size)
{
    for (const Relocation *item = window->items; item < window->items_end && item->word < window->word + size; item++)
        if (item->word + item->words > window->word + size)
            return false;
    return true;
}

static size_t size_of_data(const Window *window, size_t most)
{
    const size_t plain = plain_bytes(window), size = plain ? plain : window->items->words;
    most = plain ? most : window->count;
    return size < most ? size : most;
}

static size_t describe_vax(Window *window, Buffer *out)
{
    const Element *element = window->dump->element;
    const EntryPoint *label = dump_label_at(window->dump, window->first->counter, int73_of(window->first->address));
    const unsigned word = window->count < 2 ? 0 : window->bytes[0] | (unsigned)window->bytes[1] << 8;
    const bool is_data = element->sections.items[window->first->counter].is_data;
    if (window->count >= 2 && ((label && label->is_procedure) || window->cases)) {
        buffer_text(out, ".WORD   ");
        if (label && label->is_procedure) {
            vax_write_mask(out, word);
            window->cases = 0;
            return 2;
        }
        write_place(window, out, window->first->counter, (int64_t)window->table + (word ^ 0x8000) - 0x8000);
        buffer_char(out, '-');
        vax_write_number(out, window->table);
        window->cases--;
        return 2;
    }
    VaxText text = {window->bytes, window->count, window->first->address, write_vax_field, window, 0};
    size_t size = is_data || plain_bytes(window) == 0 ? 0 : vax_disassemble(out, &text);
    window->cases = text.cases;
    window->table = window->first->address + (uint32_t)size;
    if (size && ends_cleanly(window, size))
        return size;
    out->length = window->cases = 0;
    size = size_of_data(window, is_data ? BYTES_OF_DATA : 1);
    if (plain_bytes(window) == 0 && size == 4) {
        buffer_text(out, ".LONG   ");
        if (write_vax_field(window, out, (VaxField){.size = 4}))
            return size;
        out->length = 0;
    }
    for (size_t i = 0; i < size; i++)
        buffer_format(out, "%s^X%02X", i ? "," : ".BYTE   ", window->bytes[i]);
    return size;
}

static size_t describe_s360(const Window *window, Buffer *out)
{
    const bool is_odd = window->first->address % 2;
    size_t size = is_odd || plain_bytes(window) == 0 ? 0 : s360_disassemble(out, window->bytes, plain_bytes(window));
    if (size)
        return size;
    size = size_of_data(window, is_odd ? 1 : 2);
    buffer_text(out, "DC    X'");
    for (size_t i = 0; i < size; i++)
        buffer_digits(out, window->bytes[i], RADIX_HEXADECIMAL, 2);
    buffer_char(out, '\'');
    return size;
}

static void write_line(Buffer *out, Window *window, size_t size)
{
    const Dump *dump = window->dump;
    const Word *first = window->first;
    const EntryPoint *label = dump_label_at(dump, first->counter, int73_of(first->address));
    buffer_format(out, dump->element->kind == KIND_ABSOLUTE ? "  " : "  %02u ", first->counter);
    buffer_digits(out, first->address, RADIX_HEXADECIMAL, 6);
    buffer_char(out, ' ');
    for (size_t i = 0; i < size; i++)
        buffer_format(out, " %02X", window->bytes[i]);
    buffer_repeat(out, ' ', 2 + (size < BYTES_SHOWN ? 3 * (BYTES_SHOWN - size) : 0));
    const size_t width = buffer_printable(out, label ? label->name : "", label ? strlen(label->name) : 0, 0);
    buffer_repeat(out, ' ', width < NAME_LENGTH ? NAME_LENGTH + 1 - width : 1);
    buffer_bytes(out, dump->address.data, dump->address.length);
    for (; window->items < window->items_end && window->items->word < window->word + size; window->items++) {
        buffer_text(out, "  ");
        summary_write_relocation(out, dump->element, window->items);
    }
    buffer_char(out, '\n');
}

void dump_bytes(Buffer *out, Dump *dump, const Code *code)
{
    static const Relocation none = {0};
    const Relocation *const items = code->relocations.count ? code->relocations.items : &none;
    Window window = {dump, .items = items, .items_end = items + code->relocations.count};
    while (window.word < code->words.count) {
        fill(&window, code);
        if (window.count == 0) {
            const size_t count = code_count_items(code, (size_t)(window.items - items), window.word++);
            const Bytes line = dump_word(dump, *window.first, window.items, count);
            buffer_bytes(out, line.data, line.size);
            window.items += count;
            continue;
        }
        dump->address.length = 0;
        const size_t size = dump->element->machine == MACHINE_VAX ? describe_vax(&window, &dump->address)
                                                                  : describe_s360(&window, &dump->address);
        write_line(out, &window, size);
        window.word += size;
    }
}
