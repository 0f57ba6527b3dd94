// Writes the cross reference.
#include "listing/cross_reference.h"

enum { NAME_COLUMN = 16, LINES_COLUMN = 44, NUMBERS_A_LINE = 12 };

typedef struct {
    const ListedSymbol *symbol;
    uint32_t line;
    bool is_definition;
} Mention;

// By name; the definitions first; then by line.
static int mention_order(const void *first, const void *second)
{
    const Mention *a = first, *b = second;
    const int by_name = a->symbol == b->symbol ? 0 : strcmp(a->symbol->name, b->symbol->name);
    if (a->symbol != b->symbol)
        return by_name ? by_name : (a->symbol > b->symbol) - (a->symbol < b->symbol);
    if (a->is_definition != b->is_definition)
        return a->is_definition ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

static void pad(Buffer *out, size_t start, size_t column)
{
    buffer_repeat(out, ' ', out->length - start < column ? column - (out->length - start) : 1);
}

static void write_lines(Buffer *out, const Mention *first, const Mention *end, const char *separator)
{
    size_t shown = 0;
    for (const Mention *at = first; at < end; at++) {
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

static void write_symbol(Buffer *out, const Unit *unit, const Mention *first, const Mention *end, Radix radix)
{
    const ListedSymbol *symbol = first->symbol;
    const size_t start = out->length;
    buffer_format(out, "  %s%s", symbol->name, symbol->is_exported ? "*" : "");
    pad(out, start, NAME_COLUMN);
    if (symbol->has_number)
        summary_write_number(out, symbol->number, radix);
    if (symbol->text)
        buffer_printable_string(out, symbol->text);
    else
        buffer_text(out, first->is_definition ? "deleted" : "external");
    pad(out, start, LINES_COLUMN);
    const bool is_elsewhere = symbol->text && (!first->is_definition || symbol->origin.file != unit->main->id);
    if (is_elsewhere) {
        buffer_text(out, "from ");
        buffer_printable_string(out, unit->sources.files.items[symbol->origin.file]->name);
        buffer_format(out, ":%lu", (unsigned long)symbol->origin.number);
    }
    write_lines(out, first, end, is_elsewhere ? "; " : "");
}

void cross_reference_write(Buffer *out, const Unit *unit, Radix radix)
{
    VECTOR(Mention) mentions = {0};
    for (size_t i = 0; i < unit->references.count; i++) {
        const Reference reference = unit->references.items[i];
        if (unit->symbols.items[reference.symbol].name)
            VECTOR_PUSH(out->pool, mentions,
                        (Mention){&unit->symbols.items[reference.symbol], reference.line, reference.is_definition});
    }
    VECTOR_SORT(mentions, mention_order);
    buffer_text(out, "CROSS REFERENCE\n");
    for (size_t first = 0, end = 0; first < mentions.count; first = end) {
        while (end < mentions.count && mentions.items[end].symbol == mentions.items[first].symbol)
            end++;
        write_symbol(out, unit, mentions.items + first, mentions.items + end, radix);
    }
    VECTOR_FREE(out->pool, mentions);
}
