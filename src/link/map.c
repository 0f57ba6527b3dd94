// The map of a linked program.
#include "link/image.h"

#include "listing/summary.h"

typedef struct {
    Buffer *out;
    Link *link;
    Radix radix;
} Map;

static void write_number(const Map *map, const char *before, uint64_t number)
{
    buffer_text(map->out, before);
    buffer_digits(map->out, number, map->radix, 6);
}

static void write_extent(const Map *map, const char *name, uint64_t first, uint64_t size)
{
    buffer_format(map->out, "  %-13s ", name);
    write_number(map, "", first);
    if (size)
        write_number(map, " to ", first + size - 1);
    buffer_format(map->out, size ? "  %llu word%s" : "  empty", (unsigned long long)size, text_plural(size));
}

static void write_banks(const Map *map)
{
    const Link *link = map->link;
    const bool has_no_banks = link->origin.is_given || link_has_sections(link, false);
    buffer_format(map->out, "Addresses are in %s.\n\nBANKS\n", map->radix == RADIX_OCTAL ? "octal" : "hexadecimal");
    for (size_t i = 0; link->directives && i < link->plan.regions.count; i++) {
        const Region *region = &link->plan.regions.items[i];
        const Extent extent = link->areas.items[i].extent;
        write_extent(map, link->plan.banks.items[region->bank].name, extent.first, extent.end - extent.first);
        if (link->plan.segments.count > 1)
            buffer_format(map->out, ", in the segment %s", link->plan.segments.items[region->segment].name);
        buffer_char(map->out, '\n');
    }
    for (size_t id = 0; !link->directives && id < (has_no_banks ? 1 : BANKS); id++) {
        write_extent(map,
                     has_no_banks   ? "program"
                     : id == BANK_I ? "I-bank"
                                    : "D-bank",
                     link->banks[id].first, link->banks[id].end - link->banks[id].first);
        buffer_char(map->out, '\n');
    }
    if (link->program.has_start) {
        write_number(map, "  start         ", link->program.start_address);
        buffer_char(map->out, '\n');
    }
    for (size_t i = 0; i < link->commons.count; i++) {
        buffer_text(map->out, i ? "" : "\nCOMMON BLOCKS\n");
        write_extent(map, link->commons.items[i].name, link->commons.items[i].base, link->commons.items[i].size);
        buffer_char(map->out, '\n');
    }
}

static void write_module(const Map *map, const Module *module)
{
    buffer_text(map->out, "\nELEMENT ");
    buffer_printable_string(map->out, module->name);
    if (module->wanted) {
        buffer_format(map->out, ", taken from a library for %s, which ", module->wanted);
        buffer_printable_string(map->out, module->wanted_by ? module->wanted_by->name : "the start");
        buffer_text(map->out, " needs");
    }
    buffer_char(map->out, '\n');
    for (unsigned number = 0; number < module->element.sections.count; number++) {
        const Section *counter = &module->element.sections.items[number];
        if (!counter->is_listed || counter->kind == SECTION_DUMMY)
            continue;
        const uint32_t skipped = counter->is_absolute ? counter->minimum : 0;
        write_extent(map, element_section_title(map->out->pool, &module->element, number),
                     module->bases[number] + skipped, counter->size - skipped);
        if (map->link->plan.names_banks)
            buffer_format(map->out, ", in %s",
                          map->link->plan.banks.items[link_region(map->link, module, number)->bank].name);
        if (counter_is_common(counter))
            buffer_format(map->out, ", in the common block %s", counter->name);
        buffer_text(map->out, counter->is_diagnostic ? ", diagnostic\n" : "\n");
    }
}

static int name_order(const void *a, const void *b)
{
    return strcmp(((const EntryPoint *)a)->name, ((const EntryPoint *)b)->name);
}

static int address_order(const void *a, const void *b)
{
    const int order = int73_compare(((const EntryPoint *)a)->value, ((const EntryPoint *)b)->value);
    return order ? order : name_order(a, b);
}

static void write_entries(const Map *map, const char *title, int (*order)(const void *, const void *))
{
    VECTOR(EntryPoint) entries = {0};
    for (size_t i = 0; i < map->link->program.entries.count; i++)
        VECTOR_PUSH(map->out->pool, entries, map->link->program.entries.items[i]);
    VECTOR_SORT(entries, order);
    buffer_text(map->out, entries.count ? title : "");
    for (size_t i = 0; i < entries.count; i++) {
        const Symbol *symbol = link_symbol(map->link, entries.items[i].name);
        buffer_format(map->out, "  %-13s ", entries.items[i].name);
        summary_write_number(map->out, symbol->value, map->radix);
        buffer_text(map->out, "  ");
        buffer_printable_string(map->out, symbol->module->name);
        buffer_format(map->out, ", %s\n",
                      symbol->entry->counter == ABSOLUTE
                          ? "absolute"
                          : element_section_title(map->out->pool, &symbol->module->element, symbol->entry->counter));
    }
    VECTOR_FREE(map->out->pool, entries);
}

void image_write_map(Buffer *out, Link *link)
{
    const Map map = {out, link, summary_radix(&link->program)};
    write_banks(&map);
    for (size_t i = 0; i < link->modules.count; i++)
        write_module(&map, link->modules.items[i]);
    write_entries(&map, "\nENTRY POINTS BY NAME\n", name_order);
    write_entries(&map, "\nENTRY POINTS BY ADDRESS\n", address_order);
}
