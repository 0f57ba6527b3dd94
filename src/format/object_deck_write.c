// Writes an element as an object deck.
#include "format/object_deck.h"

#include "base/ebcdic.h"

enum { STORAGE = 1 << 24, MOST_IDS = 0x7FFF, DOUBLEWORD = 8 };

typedef struct {
    uint32_t section_id, target_id, address;
    uint8_t flags;
    size_t rank;
} DeckItem;

typedef struct {
    Pool *pool;
    const Element *element;
    Buffer *out;
    const char *problem;
    uint32_t *section_ids, *external_ids, *bases;
    uint8_t *text; // by word, with the assembled values of the relocated fields
    VECTOR(DeckItem) items;
    uint8_t card[DECK_CARD];
    size_t used; // of its data
    uint32_t ids, cards;
    size_t punched;
} Writer;

static void refuse(Writer *writer, const char *problem)
{
    writer->problem = writer->problem ? writer->problem : problem;
}

static void put_number(uint8_t *at, size_t size, uint32_t number)
{
    for (; size-- > 0; number >>= 8)
        at[size] = (uint8_t)number;
}

// Returns how many columns the text has, which may be more than there is room for.
static size_t put_characters(uint8_t *at, size_t room, const char *text)
{
    size_t count = 0;
    for (uint32_t code; *text; count++) {
        const size_t size = text_decode(text, 4, &code);
        text += size ? size : 1;
        if (count < room)
            at[count] = ebcdic_of_latin[code <= UINT8_MAX ? code : code == PICTURE_OF_NUL ? 0 : '?'];
    }
    return count;
}

static void begin_card(Writer *writer, const char *kind)
{
    memset(writer->card, EBCDIC_BLANK, DECK_CARD);
    writer->card[0] = DECK_MARK;
    put_characters(writer->card + DECK_AT_KIND, strlen(kind), kind);
    writer->used = 0;
}

static void end_card(Writer *writer)
{
    uint8_t *const title = writer->card + DECK_AT_TITLE;
    uint32_t number = ++writer->cards;
    for (size_t i = DECK_NAME; i-- > 0; number /= 10)
        title[i] = ebcdic_of_latin['0' + number % 10];
    put_characters(title, DECK_NAME, writer->element->deck_name ? writer->element->deck_name : "");
    if (writer->used)
        put_number(writer->card + DECK_AT_COUNT, 2, (uint32_t)writer->used);
    buffer_bytes(writer->out, writer->card, DECK_CARD);
    writer->used = 0;
}

static void flush(Writer *writer)
{
    if (writer->used)
        end_card(writer);
}

// The cards that the source has added before the word at that position.
static void write_punched(Writer *writer, size_t word)
{
    const Element *element = writer->element;
    for (; writer->punched < element->cards.count && element->cards.items[writer->punched].word <= word;
         writer->punched++) {
        flush(writer);
        memset(writer->card, EBCDIC_BLANK, DECK_CARD);
        put_characters(writer->card, DECK_CARD, element->cards.items[writer->punched].text);
        buffer_bytes(writer->out, writer->card, DECK_CARD);
    }
}

// Returns the item, whose other fields are blank.
static uint8_t *add_symbol(Writer *writer, const char *name, EsdType type, uint32_t address)
{
    if (writer->used == (size_t)DECK_SYMBOLS_A_CARD * DECK_SYMBOL)
        flush(writer);
    if (writer->used == 0)
        begin_card(writer, "ESD");
    uint8_t *const item = writer->card + DECK_AT_DATA + writer->used, *const id = writer->card + DECK_AT_ID;
    bool is_first = type != ESD_ENTRY;
    for (const uint8_t *other = writer->card + DECK_AT_DATA; other < item; other += DECK_SYMBOL)
        is_first &= other[SYMBOL_AT_TYPE] == ESD_ENTRY;
    writer->ids += type != ESD_ENTRY;
    if (is_first)
        put_number(id, 2, writer->ids);
    if (put_characters(item, DECK_NAME, name) > DECK_NAME)
        refuse(writer,
               text_format(writer->pool, "an object deck's names have at most 8 characters, but %s has more", name));
    item[SYMBOL_AT_TYPE] = (uint8_t)type;
    put_number(item + SYMBOL_AT_ADDRESS, 3, address);
    writer->used += DECK_SYMBOL;
    return item;
}

static bool is_control(const Section *section)
{
    return section->kind == SECTION_CONTROL || (section->kind == SECTION_COUNTER && !section->name);
}

// A location counter of MASM's is an unnamed control section.
static void write_section(Writer *writer, size_t position)
{
    const Section *section = &writer->element->sections.items[position];
    const char *const name = !section->name || strcmp(section->name, BLANK_COMMON) == 0 ? "" : section->name;
    const EsdType type = is_control(section)              ? (*name ? ESD_SECTION : ESD_UNNAMED)
                         : section->kind == SECTION_PIECE ? ESD_PIECE
                                                          : ESD_COMMON;
    if (!section->is_listed || section->kind == SECTION_DUMMY || section->is_diagnostic)
        return;
    if (section->is_absolute || section->kind == SECTION_CONCATENATED || section->kind == SECTION_OVERLAID)
        refuse(writer, text_format(writer->pool, "an object deck has no such section as %s",
                                   element_section_title(writer->pool, writer->element, position)));
    uint8_t *const item = add_symbol(writer, name, type, writer->bases[position]);
    if (type == ESD_PIECE)
        item[SYMBOL_AT_ALIGNMENT] = (uint8_t)(section->alignment - 1);
    put_number(item + SYMBOL_AT_LENGTH, 3, section->size);
    writer->section_ids[position] = writer->ids;
}

static void write_external(Writer *writer, size_t position)
{
    const External *external = &writer->element->externals.items[position];
    add_symbol(writer, external->name, external->is_weak ? ESD_WEAK : ESD_EXTERNAL, 0);
    writer->external_ids[position] = writer->ids;
}

// Its section's id may not be known yet, so the ids are found in a rehearsal.
static void write_entry(Writer *writer, size_t position)
{
    const EntryPoint *entry = &writer->element->entries.items[position];
    const Section *section = entry->counter == ABSOLUTE ? NULL : &writer->element->sections.items[entry->counter];
    if (!section || !is_control(section))
        refuse(writer,
               text_format(writer->pool, "an object deck's entry points lie in control sections, but %s does not",
                           entry->name));
    else if (!section->name || strcmp(section->name, entry->name) != 0)
        put_number(add_symbol(writer, entry->name, ESD_ENTRY,
                              writer->bases[entry->counter] + (uint32_t)int73_clamp(entry->value)) +
                       SYMBOL_AT_LENGTH,
                   3, writer->section_ids[entry->counter]);
}

static void write_dictionary(Writer *writer)
{
    static void (*const writers[])(Writer * writer, size_t position) = {
        [DECK_SECTION] = write_section, [DECK_EXTERNAL] = write_external, [DECK_ENTRY] = write_entry};
    const Element *element = writer->element;
    const size_t counts[] = {element->sections.count, element->externals.count, element->entries.count};
    writer->ids = 0;
    for (size_t i = 0; i < element->dictionary.count; i++)
        writers[element->dictionary.items[i].kind](writer, element->dictionary.items[i].position);
    for (size_t kind = 0; kind < COUNT_OF(counts) && element->dictionary.count == 0; kind++)
        for (size_t i = 0; i < counts[kind]; i++)
            writers[kind](writer, i);
    flush(writer);
    if (writer->ids > MOST_IDS)
        refuse(writer, "an object deck has at most 32,767 sections and externals");
}

static void find_bases(Writer *writer)
{
    const Element *element = writer->element;
    uint64_t next = 0;
    for (size_t i = 0; i < element->sections.count; i++) {
        const Section *section = &element->sections.items[i];
        if (!section->is_listed || section->is_diagnostic || !is_control(section))
            continue;
        next =
            section->kind == SECTION_CONTROL ? section->shown_base : (next + DOUBLEWORD - 1) / DOUBLEWORD * DOUBLEWORD;
        writer->bases[i] = (uint32_t)next;
        next += section->size;
        if (next > STORAGE || section->size >= STORAGE)
            refuse(writer, "an object deck's addresses end at 16 MiB");
    }
}

static bool is_table_size(const Element *element, const Relocation *item)
{
    const FormulaStep *steps = element->formulas.items + item->target;
    return steps[0].operation == FORMULA_TABLE_SIZE && steps[1].operation == FORMULA_END;
}

// Returns what the item adds to the assembled value of its field.
static uint32_t add_item(Writer *writer, const Relocation *item)
{
    const Element *element = writer->element;
    const Word *word = &element->code.words.items[item->word];
    const bool is_section = item->kind == RELOCATE_SECTION;
    DeckItem made = {writer->section_ids[word->counter], .address = writer->bases[word->counter] + word->address,
                     .rank = writer->items.count};
    unsigned flags = item->is_call ? RLD_CALL : 0;
    if (item->words > 4 || item->right || item->left != 8 * item->words - 1 || item->is_low_first ||
        (item->kind == RELOCATE_FORMULA && !is_table_size(element, item)))
        refuse(writer, "an object deck relocates only sums of addresses, in 1 to 4 whole bytes with the highest first");
    if (item->kind == RELOCATE_FORMULA)
        flags = RLD_TABLE_SIZE;
    else
        made.target_id = (is_section ? writer->section_ids : writer->external_ids)[item->target];
    if (is_section && element->sections.items[item->target].kind == SECTION_PIECE)
        flags = RLD_PIECE;
    made.flags = (uint8_t)(flags | (item->words - 1U) << RLD_LENGTH_SHIFT | (item->is_negative ? RLD_SUBTRACTS : 0U));
    if (made.section_id && (made.target_id || !is_section))
        VECTOR_PUSH(writer->pool, writer->items, made);
    const uint32_t base = is_section ? writer->bases[item->target] : 0;
    return item->is_negative ? 0 - base : base;
}

static void find_text(Writer *writer)
{
    const Code *code = &writer->element->code;
    for (size_t i = 0; i < code->words.count; i++) {
        writer->text[i] = (uint8_t)code->words.items[i].value;
        if (code->words.items[i].size != 8)
            refuse(writer, text_format(writer->pool, "an object deck holds bytes, but the element has words of %u bits",
                                       (unsigned)code->words.items[i].size));
    }
    uint32_t value = 0;
    for (size_t i = 0; i < code->relocations.count && !writer->problem; i++) {
        const Relocation *item = &code->relocations.items[i];
        if (i == 0 || !relocation_same_field(item, item - 1))
            value = (uint32_t)int73_clamp(item->addend);
        value += add_item(writer, item);
        put_number(writer->text + item->word, item->words, value);
    }
}

static void write_text(Writer *writer)
{
    const Code *code = &writer->element->code;
    for (size_t i = 0; i < code->words.count; i++) {
        const Word *word = &code->words.items[i];
        write_punched(writer, i);
        if (!writer->section_ids[word->counter])
            continue;
        if (writer->used == DECK_MOST_DATA ||
            (i && (word[-1].counter != word->counter || word[-1].address + 1 != word->address)))
            flush(writer);
        if (writer->used == 0) {
            begin_card(writer, "TXT");
            put_number(writer->card + DECK_AT_ADDRESS, 3, writer->bases[word->counter] + word->address);
            put_number(writer->card + DECK_AT_ID, 2, writer->section_ids[word->counter]);
        }
        writer->card[DECK_AT_DATA + writer->used++] = writer->text[i];
    }
    write_punched(writer, SIZE_MAX);
    flush(writer);
}

static int item_order(const void *first, const void *second)
{
    const DeckItem *a = first, *b = second;
    if (a->section_id != b->section_id)
        return a->section_id < b->section_id ? -1 : 1;
    if (a->target_id != b->target_id)
        return a->target_id < b->target_id ? -1 : 1;
    return (a->rank > b->rank) - (a->rank < b->rank);
}

static void write_relocation(Writer *writer)
{
    enum { IDS = 4, FIELD = 4 };
    VECTOR_SORT(writer->items, item_order);
    for (size_t i = 0; i < writer->items.count; i++) {
        const DeckItem *item = &writer->items.items[i];
        const bool has_same_ids = i && item[-1].section_id == item->section_id && item[-1].target_id == item->target_id;
        if (writer->used + (has_same_ids ? FIELD : IDS + FIELD) > DECK_MOST_DATA)
            flush(writer);
        if (writer->used == 0)
            begin_card(writer, "RLD");
        uint8_t *at = writer->card + DECK_AT_DATA + writer->used;
        if (has_same_ids && writer->used) {
            at[-FIELD] |= RLD_SAME_IDS;
        } else {
            put_number(at, IDS, item->target_id << 16 | item->section_id);
            at += IDS;
        }
        put_number(at, FIELD, (uint32_t)item->flags << 24 | item->address);
        writer->used = (size_t)(at + FIELD - writer->card - DECK_AT_DATA);
    }
    flush(writer);
}

static void write_end(Writer *writer)
{
    const Element *element = writer->element;
    begin_card(writer, "END");
    if (element->has_start) {
        put_number(writer->card + DECK_AT_ADDRESS, 3, writer->bases[element->start_counter] + element->start_address);
        put_number(writer->card + DECK_AT_ID, 2, writer->section_ids[element->start_counter]);
    }
    end_card(writer);
}

const char *object_deck_write(Pool *pool, const Element *element, Buffer *out)
{
    Buffer rehearsal = {.pool = pool};
    const size_t sections = element->sections.count, numbers = 2 * sections + element->externals.count + 1;
    uint32_t *const all = pool_zeroed(pool, numbers * sizeof *all);
    Writer writer = {pool,
                     element,
                     &rehearsal,
                     .section_ids = all,
                     .bases = all + sections,
                     .external_ids = all + 2 * sections,
                     .text = pool_alloc(pool, element->code.words.count + 1)};
    find_bases(&writer);
    write_dictionary(&writer);
    find_text(&writer);
    if (!writer.problem) {
        writer.out = out;
        writer.cards = 0;
        write_punched(&writer, 0);
        write_dictionary(&writer);
        write_text(&writer);
        write_relocation(&writer);
        write_end(&writer);
    }
    buffer_free(&rehearsal);
    VECTOR_FREE(pool, writer.items);
    pool_free(pool, writer.text, element->code.words.count + 1);
    pool_free(pool, all, numbers * sizeof *all);
    return writer.problem;
}
