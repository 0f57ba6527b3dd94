// The one writer of elements.
#include "object/element.h"

#include "object/layout.h"

static void write_control(WordWriter *writer, const Element *element)
{
    container_table(writer, TABLE_CONTROL, CONTROL_WORDS);
    container_put(writer, element->flags);
    container_put(writer, element->minimum_d_bank);
    container_put(writer, element->has_start ? START_GIVEN | element->start_counter : 0U);
    container_put(writer, element->start_address);
}

static void write_counters(WordWriter *writer, const Element *element)
{
    size_t count = 0;
    for (unsigned number = 0; number < ELEMENT_COUNTERS; number++)
        count += element->counters[number].is_listed;
    container_table(writer, TABLE_COUNTERS, count * COUNTER_WORDS);
    for (unsigned number = 0; number < ELEMENT_COUNTERS; number++) {
        const Counter *counter = &element->counters[number];
        if (!counter->is_listed)
            continue;
        container_put(writer, number | (counter->is_even ? COUNTER_EVEN : 0U) |
                                  (counter->is_diagnostic ? COUNTER_DIAGNOSTIC : 0U));
        container_put(writer, counter->size);
        container_put(writer, counter->minimum);
        container_put(writer, counter->alignment);
        container_put_name(writer, &counter->common);
    }
}

static void write_symbols(WordWriter *writer, const Element *element)
{
    container_table(writer, TABLE_EXTERNALS, element->externals.count * EXTERNAL_WORDS);
    for (size_t i = 0; i < element->externals.count; i++) {
        container_put_name(writer, &element->externals.items[i].name);
        container_put(writer, element->externals.items[i].is_weak);
    }
    container_table(writer, TABLE_ENTRIES, element->entries.count * ENTRY_WORDS);
    for (size_t i = 0; i < element->entries.count; i++) {
        const EntryPoint *entry = &element->entries.items[i];
        container_put_name(writer, &entry->name);
        container_put(writer, (entry->counter == ABSOLUTE ? 0U : ENTRY_RELATIVE | entry->counter) |
                                  (entry->value.negative ? ENTRY_NEGATIVE : 0U));
        container_put(writer, int73_high_half(entry->value));
        container_put(writer, entry->value.low & WORD_MASK);
    }
}

// The end of the run of consecutive words that starts at `start`.
static size_t run_end(const Code *code, size_t start)
{
    const Word *const words = code->words.items, first = words[start];
    size_t end = start + 1;
    while (end < code->words.count && words[end].address == first.address + (end - start) &&
           words[end].counter == first.counter && words[end].size == first.size)
        end++;
    return end;
}

static void write_text(WordWriter *writer, const Code *code)
{
    size_t length = code->words.count;
    for (size_t at = 0; at < code->words.count; at = run_end(code, at))
        length += RUN_WORDS;
    container_table(writer, TABLE_TEXT, length);
    for (size_t at = 0; at < code->words.count;) {
        const Word *const words = code->words.items;
        const size_t end = run_end(code, at);
        container_put(writer, (uint64_t)words[at].size << SMALL_BITS | words[at].counter);
        container_put(writer, words[at].address);
        container_put(writer, end - at);
        for (; at < end; at++)
            container_put(writer, words[at].value);
    }
}

static uint64_t describe_item(const Relocation *item)
{
    const unsigned field = item->right | (unsigned)item->left << SMALL_BITS | (unsigned)item->words << 2 * SMALL_BITS;
    return field | (item->is_negative ? ITEM_NEGATIVE : 0U) | (item->is_external ? ITEM_EXTERNAL : 0U) |
           (item->is_low_first ? ITEM_LOW_FIRST : 0U) | (item->coding & CODING_TWOS ? ITEM_TWOS : 0U) |
           (item->coding & CODING_SIGNED ? ITEM_SIGNED : 0U) | (item->addend.negative ? ITEM_ADDEND_NEGATIVE : 0U);
}

static bool is_short(const Relocation *item, uint32_t previous)
{
    return item->word - previous <= LONGEST_STEP && !((item->target | item->addend.low) >> HALF_BITS) &&
           !item->addend.high;
}

static void write_relocation(WordWriter *writer, const Code *code)
{
    const Relocation *const items = code->relocations.items;
    const size_t count = code->relocations.count;
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length += is_short(&items[i], i ? items[i - 1].word : 0) ? SHORT_ITEM_WORDS : LONG_ITEM_WORDS;
    container_table(writer, TABLE_RELOCATION, length);
    for (size_t i = 0; i < count; i++) {
        const Relocation *item = &items[i];
        const uint32_t previous = i ? item[-1].word : 0;
        if (is_short(item, previous)) {
            container_put(writer, describe_item(item) | (uint64_t)(item->word - previous) << ITEM_STEP_SHIFT);
            container_put(writer, (uint64_t)item->target << HALF_BITS | item->addend.low);
            continue;
        }
        container_put(writer, describe_item(item) | ITEM_LONG);
        container_put(writer, item->word);
        container_put(writer, item->target);
        container_put(writer, int73_high_half(item->addend));
        container_put(writer, item->addend.low & WORD_MASK);
    }
}

void element_write(const Element *element, Buffer *out)
{
    WordWriter writer;
    container_begin(&writer, out, element->kind);
    write_control(&writer, element);
    write_counters(&writer, element);
    write_symbols(&writer, element);
    write_text(&writer, &element->code);
    write_relocation(&writer, &element->code);
    container_end(&writer);
}
