// Writes the cross reference.
#include "output/cross_reference.h"

enum { NAME_COLUMN = 16, LINES_COLUMN = 44, NUMBERS_A_LINE = 12, LONGEST_SHOWN = 20 };

// By name; the definitions first; then by line.
static int reference_order(const void *first, const void *second)
{
    const Reference *a = first, *b = second;
    if (a->name != b->name)
        return strcmp(name_text(a->name), name_text(b->name));
    if (a->is_definition != b->is_definition)
        return a->is_definition ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

static const Binding *outer_binding(const Name *name, Space space)
{
    const Binding *binding = name->bindings[space];
    while (binding && binding->level > LEVEL_MAIN)
        binding = binding->outer;
    return binding && binding->level != LEVEL_BUILT_IN ? binding : NULL;
}

static void write_value(Buffer *out, Value value, Radix radix)
{
    if (value.kind == VALUE_STRING && value.string->length <= LONGEST_SHOWN) {
        buffer_char(out, '\'');
        buffer_printable(out, value.string->text, value.string->length, 0);
        buffer_char(out, '\'');
    } else if (value_is_binary(value)) {
        Item spare;
        const Parts parts = binary_parts(value, &spare);
        summary_write_number(out, binary_absolute(value), radix);
        for (size_t i = 0; i < parts.count; i++) {
            buffer_text(out, parts.items[i].negative ? " -" : " +");
            if (parts.items[i].symbol)
                buffer_text(out, name_text(parts.items[i].symbol));
            else
                buffer_format(out, "$(%u)", parts.items[i].counter);
        }
    } else {
        buffer_text(out, strchr(value_description(value), ' ') + 1);
    }
}

static void pad(Buffer *out, size_t start, size_t column)
{
    buffer_repeat(out, ' ', out->length - start < column ? column - (out->length - start) : 1);
}

static void write_lines(Buffer *out, const Reference *first, const Reference *end, const char *separator)
{
    size_t shown = 0;
    for (const Reference *at = first; at < end; at++) {
        const bool starts_kind = at == first || at->is_definition != at[-1].is_definition;
        if (!starts_kind && at->line == at[-1].line)
            continue;
        if (starts_kind)
            buffer_format(out, "%s%s", at == first ? separator : "; ", at->is_definition ? "defined" : "used");
        else if (shown % NUMBERS_A_LINE == 0)
            buffer_format(out, "\n%*s", LINES_COLUMN - 1, "");
        buffer_char(out, ' ');
        buffer_decimal(out, at->line, 0);
        shown++;
    }
    buffer_char(out, '\n');
}

static void write_symbol(Buffer *out, const Assembly *assembly, const Reference *first, const Reference *end,
                         Radix radix)
{
    const Binding *binding = outer_binding(first->name, SPACE_DATA);
    const size_t start = out->length;
    binding = binding ? binding : outer_binding(first->name, SPACE_CONTROL);
    buffer_text(out, "  ");
    buffer_text(out, name_text(first->name));
    buffer_text(out, binding && binding->level == LEVEL_EXTERNAL ? "*" : "");
    pad(out, start, NAME_COLUMN);
    if (binding)
        write_value(out, binding->value, radix);
    else
        buffer_text(out, first->is_definition ? "deleted" : "external");
    pad(out, start, LINES_COLUMN);
    const bool is_elsewhere = binding && (!first->is_definition || binding->place.file != assembly->main->id);
    if (is_elsewhere) {
        buffer_text(out, "from ");
        buffer_printable_string(out, assembly->sources.files.items[binding->place.file]->name);
        buffer_format(out, ":%lu", (unsigned long)binding->place.number);
    }
    write_lines(out, first, end, is_elsewhere ? "; " : "");
}

void cross_reference_write(Buffer *out, const Assembly *assembly, Radix radix)
{
    const Reference *const references = assembly->references.items;
    VECTOR_SORT(assembly->references, reference_order);
    buffer_text(out, "CROSS REFERENCE\n");
    for (size_t first = 0, end = 0; first < assembly->references.count; first = end) {
        while (end < assembly->references.count && references[end].name == references[first].name)
            end++;
        write_symbol(out, assembly, references + first, references + end, radix);
    }
}
