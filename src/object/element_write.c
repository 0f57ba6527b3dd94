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

static void put_entry(WordWriter *writer, const EntryPoint *entry)
{
    container_put_name(writer, &entry->name);
    container_put(writer, (entry->counter == ABSOLUTE ? 0U : ENTRY_RELATIVE | entry->counter) |
                              (entry->value.negative ? ENTRY_NEGATIVE : 0U));
    container_put(writer, int73_high_half(entry->value));
    container_put(writer, entry->value.low & WORD_MASK);
}

static void write_symbols(WordWriter *writer, const Element *element)
{
    container_table(writer, TABLE_EXTERNALS, element->externals.count * EXTERNAL_WORDS);
    for (size_t i = 0; i < element->externals.count; i++) {
        container_put_name(writer, &element->externals.items[i].name);
        container_put(writer, element->externals.items[i].is_weak);
    }
    container_table(writer, TABLE_ENTRIES, element->entries.count * ENTRY_WORDS);
    for (size_t i = 0; i < element->entries.count; i++)
        put_entry(writer, &element->entries.items[i]);
}

static uint64_t run_head(const Word *word)
{
    return (uint64_t)word->size << SMALL_BITS | word->counter;
}

// A run is a head, an address, a count, and that many consecutive words.
static void pack_words(Pool *pool, const Code *code, PackedCode *packed)
{
    for (const Word *word = code->words.items, *const end = word + code->words.count; word < end;) {
        VECTOR_RESERVE(pool, packed->text, RUN_WORDS + (size_t)(end - word));
        TableWord *run = packed->text.items + packed->run, *out = packed->text.items + packed->text.count;
        if (run == out || table_word_get(&run[0]) != run_head(word) ||
            table_word_get(&run[1]) + table_word_get(&run[2]) != word->address) {
            run = out;
            table_word_set(out++, run_head(word));
            table_word_set(out++, word->address);
            table_word_set(out++, 0);
        }
        const Word first = *word;
        for (uint64_t address = first.address;
             word < end && word->address == address && word->counter == first.counter && word->size == first.size;
             address++)
            table_word_set(out++, word++->value);
        table_word_set(&run[2], (uint64_t)(out - run) - RUN_WORDS);
        packed->run = (size_t)(run - packed->text.items);
        packed->text.count = (size_t)(out - packed->text.items);
    }
}

static_assert(CODING_TWOS * ITEM_TWOS == ITEM_TWOS && CODING_SIGNED * ITEM_TWOS == ITEM_SIGNED,
              "a Coding is stored whole");

static inline uint64_t describe_item(const Relocation *item)
{
    const unsigned field = item->right | (unsigned)item->left << SMALL_BITS | (unsigned)item->words << 2 * SMALL_BITS;
    return field | (unsigned)item->is_negative * ITEM_NEGATIVE | (unsigned)item->is_external * ITEM_EXTERNAL |
           (unsigned)item->is_low_first * ITEM_LOW_FIRST | (unsigned)item->coding * ITEM_TWOS |
           (unsigned)item->addend.negative * ITEM_ADDEND_NEGATIVE;
}

static void pack_relocation(Pool *pool, const Code *code, PackedCode *packed)
{
    VECTOR_RESERVE(pool, packed->relocation, LONG_ITEM_WORDS * code->relocations.count);
    TableWord *out = packed->relocation.items + packed->relocation.count;
    for (const Relocation *item = code->relocations.items, *const end = item + code->relocations.count; item < end;
         item++) {
        const uint32_t word = item->word + (uint32_t)packed->words, step = word - packed->item_word;
        packed->item_word = word;
        if (!item->is_external)
            packed->targets |= UINT64_C(1) << item->target;
        if (step <= LONGEST_STEP && !((item->target | item->addend.low) >> HALF_BITS) && !item->addend.high) {
            table_word_set(out++, describe_item(item) | (uint64_t)step << ITEM_STEP_SHIFT);
            table_word_set(out++, (uint64_t)item->target << HALF_BITS | item->addend.low);
        } else {
            table_word_set(out++, describe_item(item) | ITEM_LONG);
            table_word_set(out++, word);
            table_word_set(out++, item->target);
            table_word_set(out++, int73_high_half(item->addend));
            table_word_set(out++, item->addend.low & WORD_MASK);
        }
    }
    packed->relocation.count = (size_t)(out - packed->relocation.items);
}

void code_pack(Pool *pool, const Code *code, PackedCode *packed)
{
    if (code->words.count)
        pack_words(pool, code, packed);
    if (code->relocations.count)
        pack_relocation(pool, code, packed);
    packed->words += code->words.count;
}

static void write_code(WordWriter *writer, const PackedCode *packed)
{
    container_table(writer, TABLE_TEXT, packed->text.count);
    container_put_all(writer, packed->text.items, packed->text.count);
    container_table(writer, TABLE_RELOCATION, packed->relocation.count);
    container_put_all(writer, packed->relocation.items, packed->relocation.count);
}

static void write_banks(WordWriter *writer, const Extent *banks)
{
    container_table(writer, TABLE_BANKS, (size_t)2 * BANKS);
    for (BankId bank = BANK_I; bank < BANKS; bank++) {
        container_put(writer, banks[bank].first);
        container_put(writer, banks[bank].end);
    }
}

// Leaves `words` empty.
static void write_table(WordWriter *writer, TableId id, TableWords *words)
{
    container_table(writer, id, words->count);
    for (size_t i = 0; i < words->count; i++)
        container_put(writer, words->items[i]);
    words->count = 0;
}

static void write_source(WordWriter *writer, const KeptSource *source)
{
    Pool *pool = writer->out->pool;
    TableWords words = {0};
    for (size_t i = 0; i < source->files.count; i++)
        table_add_text(pool, &words, (Bytes){source->files.items[i], strlen(source->files.items[i])});
    write_table(writer, TABLE_FILES, &words);
    for (size_t i = 0; i < source->lines.count; i++) {
        const KeptLine *line = &source->lines.items[i];
        VECTOR_PUSH(pool, words, line->file);
        VECTOR_PUSH(pool, words, line->number);
        table_add_text(pool, &words, (Bytes){line->text, strlen(line->text)});
    }
    write_table(writer, TABLE_LINES, &words);
    VECTOR_FREE(pool, words);
    container_table(writer, TABLE_SPANS, source->spans.count * SPAN_WORDS);
    for (size_t i = 0; i < source->spans.count; i++) {
        const LineSpan *span = &source->spans.items[i];
        container_put(writer, span->counter | (span->is_code ? SPAN_CODE : 0U));
        container_put(writer, span->address);
        container_put(writer, span->count);
        container_put(writer, span->line);
    }
    container_table(writer, TABLE_LABELS, source->labels.count * (ENTRY_WORDS + 1));
    for (size_t i = 0; i < source->labels.count; i++) {
        put_entry(writer, &source->labels.items[i].place);
        container_put(writer, source->labels.items[i].first_line);
    }
}

static void write_body_lines(WordWriter *writer, const KeptSource *source)
{
    container_table(writer, TABLE_BODY_LINES, source->body_lines.count * 4);
    for (size_t i = 0; i < source->body_lines.count; i++) {
        const BodyLine *line = &source->body_lines.items[i];
        container_put(writer, line->counter);
        container_put(writer, line->address);
        container_put(writer, line->file);
        container_put(writer, line->number);
    }
}

static void write_read_only(WordWriter *writer, const Element *element)
{
    TableWords numbers = {0};
    for (unsigned number = 0; number < ELEMENT_COUNTERS; number++)
        if (element->counters[number].is_listed && element->counters[number].is_read_only)
            VECTOR_PUSH(writer->out->pool, numbers, number);
    if (numbers.count)
        write_table(writer, TABLE_READ_ONLY, &numbers);
    VECTOR_FREE(writer->out->pool, numbers);
}

void element_write(const Element *element, Buffer *out)
{
    assert(element->packed.words == 0 || element->code.words.count == 0);
    PackedCode packed = {0};
    WordWriter writer;
    code_pack(out->pool, &element->code, &packed);
    container_begin(&writer, out, element->kind);
    write_control(&writer, element);
    write_counters(&writer, element);
    write_symbols(&writer, element);
    write_code(&writer, packed.words ? &packed : &element->packed);
    if (element->has_banks)
        write_banks(&writer, element->banks);
    if (element->source.files.count)
        write_source(&writer, &element->source);
    write_read_only(&writer, element);
    if (element->structure.banks.count)
        structure_write(&writer, &element->structure);
    if (element->source.body_lines.count)
        write_body_lines(&writer, &element->source);
    container_end(&writer);
    VECTOR_FREE(out->pool, packed.text);
    VECTOR_FREE(out->pool, packed.relocation);
}
