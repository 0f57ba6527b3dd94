// The one writer of elements.
#include "object/element.h"

#include "object/layout.h"

typedef struct {
    WordWriter writer;
    Pool *pool;
    unsigned version;
    TableWords words; // of the table that is being made
} Writing;

static void put(Writing *writing, uint64_t word)
{
    VECTOR_PUSH(writing->pool, writing->words, word);
}

static void put_text(Writing *writing, const char *text)
{
    table_add_text(writing->pool, &writing->words, (Bytes){text, text ? strlen(text) : 0});
}

static void put_name(Writing *writing, const char *name)
{
    if (writing->version > 1) {
        put_text(writing, name);
        return;
    }
    uint64_t words[2];
    container_spell(name ? name : "", words);
    put(writing, words[0]);
    put(writing, words[1]);
}

static void end_table(Writing *writing, TableId id)
{
    container_table(&writing->writer, id, writing->words.count);
    for (size_t i = 0; i < writing->words.count; i++)
        container_put(&writing->writer, writing->words.items[i]);
    writing->words.count = 0;
}

static void end_optional_table(Writing *writing, TableId id)
{
    if (writing->words.count)
        end_table(writing, id);
}

static void write_control(Writing *writing, const Element *element)
{
    put(writing, element->flags);
    put(writing, element->minimum_d_bank);
    put(writing, element->has_start ? START_GIVEN | section_to_bits(element->start_counter) : 0U);
    put(writing, element->start_address);
    if (writing->version > 1) {
        put(writing, element->machine);
        put_text(writing, element->deck_name);
    }
    end_table(writing, TABLE_CONTROL);
}

static void write_sections(Writing *writing, const Element *element)
{
    for (size_t number = 0; number < element->sections.count; number++) {
        const Section *section = &element->sections.items[number];
        if (!section->is_listed)
            continue;
        put(writing, section_to_bits(number) | (section->is_even ? COUNTER_EVEN : 0U) |
                         (section->is_diagnostic ? COUNTER_DIAGNOSTIC : 0U) |
                         (section->is_absolute ? COUNTER_ABSOLUTE : 0U) | (section->is_data ? COUNTER_DATA : 0U));
        put(writing, section->size);
        put(writing, section->minimum);
        put(writing, section->alignment);
        put_name(writing, section->name);
        if (writing->version > 1) {
            put(writing, section->kind);
            put(writing, section->shown_base);
        }
    }
    end_table(writing, TABLE_COUNTERS);
}

static void put_entry(Writing *writing, const EntryPoint *entry)
{
    put_name(writing, entry->name);
    put(writing, (entry->counter == ABSOLUTE ? 0U : ENTRY_RELATIVE | section_to_bits(entry->counter)) |
                     (entry->value.negative ? ENTRY_NEGATIVE : 0U) | (entry->is_weak ? ENTRY_WEAK : 0U) |
                     (entry->is_procedure ? ENTRY_PROCEDURE : 0U));
    put(writing, int73_high_half(entry->value));
    put(writing, entry->value.low & WORD_MASK);
    if (writing->version > 1)
        put(writing, entry->mask);
}

static void write_symbols(Writing *writing, const Element *element)
{
    for (size_t i = 0; i < element->externals.count; i++) {
        put_name(writing, element->externals.items[i].name);
        put(writing, element->externals.items[i].is_weak);
    }
    end_table(writing, TABLE_EXTERNALS);
    for (size_t i = 0; i < element->entries.count; i++)
        put_entry(writing, &element->entries.items[i]);
    end_table(writing, TABLE_ENTRIES);
}

static uint64_t run_head(const Word *word)
{
    return (uint64_t)word->size << SMALL_BITS | section_to_bits(word->counter);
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
    return field | (unsigned)item->is_negative * ITEM_NEGATIVE |
           (item->kind == RELOCATE_EXTERNAL ? ITEM_EXTERNAL : 0U) | (unsigned)item->is_low_first * ITEM_LOW_FIRST |
           (item->coding & (CODING_TWOS | CODING_SIGNED)) * (unsigned)ITEM_TWOS |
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
        const unsigned later = (item->kind == RELOCATE_FORMULA ? ITEM_FORMULA : 0U) |
                               (item->coding & CODING_WRAPS ? ITEM_WRAPS : 0U) | (item->is_call ? ITEM_CALL : 0U);
        if (item->kind == RELOCATE_SECTION)
            packed->targets |= UINT64_C(1) << item->target % ELEMENT_COUNTERS;
        if (step <= LONGEST_STEP && !((item->target | item->addend.low) >> HALF_BITS) && !item->addend.high && !later) {
            table_word_set(out++, describe_item(item) | (uint64_t)step << ITEM_STEP_SHIFT);
            table_word_set(out++, (uint64_t)item->target << HALF_BITS | item->addend.low);
        } else {
            table_word_set(out++, describe_item(item) | ITEM_LONG | later);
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

static void write_banks(Writing *writing, const Extent *banks)
{
    for (BankId bank = BANK_I; bank < BANKS; bank++) {
        put(writing, banks[bank].first);
        put(writing, banks[bank].end);
    }
    end_table(writing, TABLE_BANKS);
}

static void write_source(Writing *writing, const KeptSource *source)
{
    for (size_t i = 0; i < source->files.count; i++)
        put_text(writing, source->files.items[i]);
    end_table(writing, TABLE_FILES);
    for (size_t i = 0; i < source->lines.count; i++) {
        put(writing, source->lines.items[i].file);
        put(writing, source->lines.items[i].number);
        put_text(writing, source->lines.items[i].text);
    }
    end_table(writing, TABLE_LINES);
    for (size_t i = 0; i < source->spans.count; i++) {
        const LineSpan *span = &source->spans.items[i];
        put(writing, section_to_bits(span->counter) | (span->is_code ? SPAN_CODE : 0U));
        put(writing, span->address);
        put(writing, span->count);
        put(writing, span->line);
    }
    end_table(writing, TABLE_SPANS);
    for (size_t i = 0; i < source->labels.count; i++) {
        put_entry(writing, &source->labels.items[i].place);
        put(writing, source->labels.items[i].first_line);
    }
    end_table(writing, TABLE_LABELS);
}

static void write_body_lines(Writing *writing, const KeptSource *source)
{
    for (size_t i = 0; i < source->body_lines.count; i++) {
        const BodyLine *line = &source->body_lines.items[i];
        put(writing, section_to_bits(line->counter));
        put(writing, line->address);
        put(writing, line->file);
        put(writing, line->number);
    }
    end_optional_table(writing, TABLE_BODY_LINES);
}

static void write_read_only(Writing *writing, const Element *element)
{
    for (size_t number = 0; number < element->sections.count; number++)
        if (element->sections.items[number].is_listed && element->sections.items[number].is_read_only)
            put(writing, section_to_bits(number));
    end_optional_table(writing, TABLE_READ_ONLY);
}

static void write_formulas_and_cards(Writing *writing, const Element *element)
{
    for (size_t i = 0; i < element->formulas.count; i++) {
        const uint64_t operand = (uint64_t)element->formulas.items[i].operand;
        put(writing, operand >> WORD_BITS << SMALL_BITS | element->formulas.items[i].operation);
        put(writing, operand & WORD_MASK);
    }
    end_optional_table(writing, TABLE_FORMULAS);
    for (size_t i = 0; i < element->cards.count; i++) {
        put(writing, element->cards.items[i].word);
        put_text(writing, element->cards.items[i].text);
    }
    end_optional_table(writing, TABLE_CARDS);
}

void element_write(const Element *element, const PackedCode *packed, Buffer *out)
{
    PackedCode own = {0};
    Writing writing = {.pool = out->pool, .version = element_is_plain(element) ? 1 : 2};
    if (!packed)
        code_pack(out->pool, &element->code, &own);
    container_begin(&writing.writer, out, element->kind, writing.version);
    write_control(&writing, element);
    write_sections(&writing, element);
    write_symbols(&writing, element);
    write_code(&writing.writer, packed ? packed : &own);
    if (element->has_banks)
        write_banks(&writing, element->banks);
    if (element->source.files.count)
        write_source(&writing, &element->source);
    write_read_only(&writing, element);
    if (element->structure.banks.count)
        structure_write(&writing.writer, &element->structure);
    write_body_lines(&writing, &element->source);
    write_formulas_and_cards(&writing, element);
    container_end(&writing.writer);
    VECTOR_FREE(out->pool, writing.words);
    VECTOR_FREE(out->pool, own.text);
    VECTOR_FREE(out->pool, own.relocation);
}
