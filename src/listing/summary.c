// Writes the summary of a preamble (1.2.3).
#include "listing/summary.h"

enum { ADDRESS_DIGITS = 6, NAME_COLUMNS = 14, NAMES_A_LINE = 6 };

const char *summary_kind(const Element *element)
{
    static const char *const kinds[] = {
        [KIND_RELOCATABLE] = "relocatable", [KIND_ABSOLUTE] = "absolute", [KIND_OMNIBUS] = "omnibus"};
    return kinds[element->kind];
}

const char *summary_sensitivity(const Element *element)
{
    static const char *const names[] = {NULL, "quarter", "third", "both"};
    return names[element->flags / ELEMENT_QUARTER_WORD % 4];
}

const char *summary_fault_mode(const Element *element)
{
    static const char *const names[] = {NULL, "compatibility", "noninterrupt", "both"};
    return names[element->flags / ELEMENT_FAULT_COMPATIBILITY % 4];
}

void summary_write_number(Buffer *out, Int73 number, Radix radix)
{
    const uint64_t high = int73_high_half(number);
    if (number.negative)
        buffer_char(out, '-');
    if (high)
        buffer_digits(out, high, radix, 1);
    buffer_digits(out, number.low & WORD_MASK, radix, high ? radix_digits(radix, WORD_BITS) : ADDRESS_DIGITS);
}

static const char *show_operand(Pool *pool, const Element *element, FormulaStep step)
{
    if (step.operation == FORMULA_NUMBER)
        return text_format(pool, "%lld", (long long)step.operand);
    if (step.operation == FORMULA_SECTION)
        return element_section_title(pool, element, (size_t)step.operand);
    if (step.operation == FORMULA_TABLE_SIZE)
        return "table_size()";
    const char *name = element->externals.items[step.operand].name;
    if (step.operation == FORMULA_EXTERNAL)
        return name;
    return text_format(pool, "%s(%s)", step.operation == FORMULA_ENTRY_MASK ? "mask" : "is_absolute", name);
}

static void write_formula(Buffer *out, const Element *element, const FormulaStep *step)
{
    static const char operators[][3] = {"+", "-", "*", "/", "%", "&", "|", "^", "<<", "<<"};
    const char *stack[FORMULA_DEPTH + 1] = {""}, **top = stack;
    for (; step->operation != FORMULA_END; step++) {
        if (step->operation < FORMULA_WRAP) {
            *++top = show_operand(out->pool, element, *step);
        } else if (step->operation > FORMULA_WRAP) {
            top--;
            *top = text_format(out->pool, "(%.200s%s%.200s)", top[0], operators[step->operation - FORMULA_ADD], top[1]);
        }
    }
    buffer_text(out, *top);
}

void summary_write_target(Buffer *out, const Element *element, const Relocation *item)
{
    if (item->kind == RELOCATE_FORMULA)
        write_formula(out, element, &element->formulas.items[item->target]);
    else if (item->kind == RELOCATE_EXTERNAL)
        buffer_text(out, element->externals.items[item->target].name);
    else if (element->sections.items[item->target].kind == SECTION_COUNTER)
        buffer_format(out, "$(%u)", (unsigned)item->target);
    else
        buffer_text(out, element_section_title(out->pool, element, item->target));
}

void summary_write_relocation(Buffer *out, const Element *element, const Relocation *item)
{
    buffer_format(out, "%u:%u %c", item->left, item->right, item->is_negative ? '-' : '+');
    summary_write_target(out, element, item);
    if (item->words > 1)
        buffer_format(out, ", over %u words, %s first", item->words, item->is_low_first ? "low" : "high");
    buffer_text(out, item->coding & CODING_TWOS ? ", two's complement" : "");
    buffer_text(out, item->coding & CODING_SIGNED ? ", signed" : "");
}

const char *summary_section_kind(const Section *section)
{
    static const char *const kinds[SECTION_KINDS] = {"counter",  "control", "common", "concatenated",
                                                     "overlaid", "dummy",   "piece"};
    return section->is_absolute ? "absolute" : kinds[section->kind];
}

// Ends the line of a value.
static void write_base(Buffer *out, const Element *element, unsigned section)
{
    if (section != ABSOLUTE && element->kind != KIND_ABSOLUTE)
        buffer_format(out, " +%s", element_section_title(out->pool, element, section));
    buffer_char(out, '\n');
}

static void write_counter(Buffer *out, const Section *counter, unsigned number, Radix radix)
{
    const bool is_numbered = counter->kind == SECTION_COUNTER;
    if (is_numbered)
        buffer_format(out, "  $(%u)%s  size ", number, number < 10 ? " " : "");
    else
        buffer_format(out, "  %02u %-*s size ", number, NAME_COLUMNS, *counter->name ? counter->name : "(unnamed)");
    buffer_digits(out, counter->size, radix, ADDRESS_DIGITS);
    if (!is_numbered || counter->is_absolute)
        buffer_format(out, ", %s", summary_section_kind(counter));
    else if (counter->name)
        buffer_format(out, ", common block %s", counter->name);
    if (counter->minimum) {
        buffer_text(out, ", from ");
        buffer_digits(out, counter->minimum, radix, ADDRESS_DIGITS);
    }
    if (counter->alignment > 1)
        buffer_format(out, ", aligned to %lu", (unsigned long)counter->alignment);
    buffer_text(out, counter->is_read_only ? ", read-only" : "");
    buffer_text(out, counter->is_even ? ", even\n" : counter->is_diagnostic ? ", diagnostic\n" : "\n");
}

static void write_control(Buffer *out, const Element *element, Radix radix)
{
    if (element->flags & ELEMENT_IN_ERROR)
        buffer_text(out, "MARKED IN ERROR\n");
    if (summary_sensitivity(element))
        buffer_format(out, "WORD SENSITIVITY  %s\n", summary_sensitivity(element));
    if (summary_fault_mode(element))
        buffer_format(out, "ARITHMETIC FAULT MODE  %s\n", summary_fault_mode(element));
    if (element->minimum_d_bank) {
        buffer_text(out, "MINIMUM D-BANK  ");
        buffer_digits(out, element->minimum_d_bank, radix, ADDRESS_DIGITS);
        buffer_char(out, '\n');
    }
    if (element->has_start) {
        buffer_text(out, "START  ");
        buffer_digits(out, element->start_address, radix, ADDRESS_DIGITS);
        write_base(out, element, element->start_counter);
    }
}

static void write_externals(Buffer *out, const Element *element)
{
    for (size_t i = 0; i < element->externals.count; i++) {
        const External *external = &element->externals.items[i];
        const size_t length = strlen(external->name) + (external->is_weak ? strlen(" (weak)") : 0);
        buffer_text(out, i == 0 ? "EXTERNAL REFERENCES\n  " : i % NAMES_A_LINE == 0 ? "  " : "");
        buffer_text(out, external->name);
        buffer_text(out, external->is_weak ? " (weak)" : "");
        if ((i + 1) % NAMES_A_LINE == 0 || i + 1 == element->externals.count)
            buffer_char(out, '\n');
        else
            buffer_repeat(out, ' ', length < NAME_COLUMNS ? NAME_COLUMNS - length : 1);
    }
}

void summary_write(Buffer *out, const Element *element, Radix radix)
{
    const char *heading = element->machine ? "SECTIONS\n" : "LOCATION COUNTERS\n";
    for (unsigned number = 0; number < element->sections.count && element->kind == KIND_RELOCATABLE; number++) {
        if (element->sections.items[number].is_listed) {
            buffer_text(out, heading);
            heading = "";
            write_counter(out, &element->sections.items[number], number, radix);
        }
    }
    write_externals(out, element);
    write_control(out, element, radix);
    for (size_t i = 0; i < element->entries.count; i++) {
        const EntryPoint *entry = &element->entries.items[i];
        buffer_format(out, "%s  %-*s ", i ? "" : "ENTRY POINTS\n", NAME_COLUMNS - 1, entry->name);
        summary_write_number(out, entry->value, radix);
        write_base(out, element, entry->counter);
    }
}
