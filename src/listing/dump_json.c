// An element for programs to read. The keys are a public interface; docs/element.md lists them.
#include "listing/dump.h"

#include "listing/summary.h"

static const char *truth(bool value)
{
    return value ? "true" : "false";
}

static void write_string(Buffer *out, const char *key, const char *text)
{
    buffer_format(out, "\"%s\": ", key);
    if (text && *text)
        buffer_json_string(out, text);
    else
        buffer_text(out, "null");
}

// JSON has no minus zero among its integers. Many readers round one above 2^53, so its digits follow as a string.
static void write_signed(Buffer *out, const char *key, Int73 number)
{
    const Digits digits = int73_digits(int73_is_zero(number) ? int73_of(0) : number, 10);
    buffer_format(out, ", \"%s\": %s, \"%s_digits\": \"%s\"", key, digits.text, key, digits.text);
}

static void write_counters(Buffer *out, const Element *element)
{
    const char *separator = "";
    buffer_text(out, ",\n \"counters\": [");
    for (unsigned number = 0; number < element->sections.count; number++) {
        const Section *counter = &element->sections.items[number];
        if (!counter->is_listed)
            continue;
        buffer_format(out, "%s\n  {\"number\": %u, \"size\": %lu, ", separator, number, (unsigned long)counter->size);
        write_string(out, "common",
                     counter->kind == SECTION_COUNTER || counter->kind == SECTION_COMMON ? counter->name : NULL);
        if (counter->kind != SECTION_COUNTER || counter->is_absolute) {
            buffer_format(out, ", \"kind\": \"%s\", ", summary_section_kind(counter));
            write_string(out, "name", counter->name);
        }
        buffer_format(out,
                      ", \"minimum\": %lu, \"even\": %s, \"diagnostic\": %s, \"alignment\": %lu, \"read_only\": %s}",
                      (unsigned long)counter->minimum, truth(counter->is_even), truth(counter->is_diagnostic),
                      (unsigned long)counter->alignment, truth(counter->is_read_only));
        separator = ",";
    }
    buffer_char(out, ']');
}

static void write_relocation(Buffer *out, const Element *element, const Relocation *item)
{
    buffer_format(out, "{\"left\": %u, \"right\": %u, \"negative\": %s, ", item->left, item->right,
                  truth(item->is_negative));
    Buffer target = {.pool = out->pool};
    summary_write_target(&target, element, item);
    if (item->kind != RELOCATE_SECTION)
        write_string(out, item->kind == RELOCATE_FORMULA ? "formula" : "symbol", buffer_string(&target));
    else
        buffer_format(out, "\"counter\": %u", (unsigned)item->target);
    buffer_free(&target);
    write_signed(out, "addend", item->addend);
    if (item->words > 1)
        buffer_format(out, ", \"words\": %u, \"order\": %d", item->words, item->is_low_first);
    buffer_text(out, item->coding & CODING_TWOS ? ", \"twos\": true" : "");
    buffer_text(out, item->coding & CODING_SIGNED ? ", \"signed\": true}" : "}");
}

static void write_words(Buffer *out, const Element *element, const Code *code)
{
    buffer_text(out, ",\n \"words\": [");
    for (size_t i = 0, item = 0; i < code->words.count; i++) {
        const Word *word = &code->words.items[i];
        buffer_text(out, i ? ",\n  {\"counter\": " : "\n  {\"counter\": ");
        buffer_decimal(out, word->counter, 0);
        buffer_text(out, ", \"address\": ");
        buffer_decimal(out, word->address, 0);
        buffer_text(out, ", \"value\": ");
        buffer_decimal(out, word->value, 0);
        if (word->size != summary_word_size(element))
            buffer_format(out, ", \"size\": %u", word->size);
        buffer_text(out, ", \"relocations\": [");
        for (size_t left = code_count_items(code, item, i); left > 0; left--) {
            write_relocation(out, element, &code->relocations.items[item++]);
            buffer_text(out, left > 1 ? ", " : "");
        }
        buffer_text(out, "]}");
    }
    buffer_char(out, ']');
}

// The words that are in sight at the start have been written, so a plain program has no loads.
static void write_structure(Buffer *out, const Element *element)
{
    const Structure *structure = &element->structure;
    buffer_text(out, ",\n \"banks\": [");
    for (size_t i = 0; i < structure->banks.count; i++) {
        const Bank *bank = &structure->banks.items[i];
        buffer_format(out, "%s\n  {\"index\": %lu, ", i ? "," : "", (unsigned long)bank->index);
        write_string(out, "name", bank->name.text);
        buffer_format(out, ", \"first\": %llu, \"end\": %llu, \"data\": %s, \"dynamic\": %s, \"read_only\": %s}",
                      (unsigned long long)bank->extent.first, (unsigned long long)bank->extent.end,
                      truth(bank->is_data), truth(bank->is_dynamic), truth(bank->is_read_only));
    }
    buffer_text(out, "],\n \"loads\": [");
    for (size_t i = 0; i < (structure_is_plain(structure) ? 0 : structure->loads.count); i++) {
        const Load *load = &structure->loads.items[i];
        buffer_format(out, "%s\n {\"segment\": %lu, \"bank\": %lu", i ? "," : "", (unsigned long)load->segment,
                      (unsigned long)structure->banks.items[load->bank].index);
        write_words(out, element, &load->code);
        buffer_char(out, '}');
    }
    buffer_char(out, ']');
}

static void write_entries(Buffer *out, const Element *element)
{
    buffer_text(out, ",\n \"entries\": [");
    for (size_t i = 0; i < element->entries.count; i++) {
        const EntryPoint *entry = &element->entries.items[i];
        buffer_text(out, i ? ",\n  {" : "\n  {");
        write_string(out, "name", entry->name);
        write_signed(out, "value", entry->value);
        buffer_format(out, entry->counter == ABSOLUTE ? ", \"counter\": null}" : ", \"counter\": %u}", entry->counter);
    }
    buffer_char(out, ']');
}

static void write_externals(Buffer *out, const Element *element, const char *key, bool weak_only)
{
    const char *separator = "";
    buffer_format(out, ",\n \"%s\": [", key);
    for (size_t i = 0; i < element->externals.count; i++) {
        if (weak_only && !element->externals.items[i].is_weak)
            continue;
        buffer_text(out, separator);
        buffer_json_string(out, element->externals.items[i].name);
        separator = ", ";
    }
    buffer_char(out, ']');
}

void dump_json(Buffer *out, const Element *element)
{
    buffer_format(out, "{\"kind\": \"%s\", \"in_error\": %s, \"word_size\": %u,\n ", summary_kind(element),
                  truth(element->flags & ELEMENT_IN_ERROR), summary_word_size(element));
    write_string(out, "sensitivity", summary_sensitivity(element));
    buffer_text(out, ", ");
    write_string(out, "fault_mode", summary_fault_mode(element));
    buffer_format(out, ", \"minimum_d_bank\": %lu", (unsigned long)element->minimum_d_bank);
    write_counters(out, element);
    write_words(out, element, &element->code);
    if (element->structure.banks.count)
        write_structure(out, element);
    write_entries(out, element);
    write_externals(out, element, "externals", false);
    write_externals(out, element, "weak", true);
    if (element->has_start)
        buffer_format(out, ",\n \"start\": {\"counter\": %u, \"address\": %lu}}\n", element->start_counter,
                      (unsigned long)element->start_address);
    else
        buffer_text(out, ",\n \"start\": null}\n");
}
