// Reads an object deck into an element.
#include "format/object_deck.h"

#include "base/ebcdic.h"

enum { DOUBLEWORD = 8, BLANK_ID = 0x4040, BLANK_NUMBER = 0x404040, LONGEST_LEAD = 1000 };

// What an id of the current module stands for.
typedef struct {
    enum { MEANS_NOTHING, MEANS_SECTION, MEANS_EXTERNAL } kind;
    uint32_t position;
} Meaning;

typedef struct {
    Relocation item;
    Word place;
    size_t rank;
} Field;

// An entry point, whose section may come later.
typedef struct {
    const char *name;
    uint32_t address, id;
} Label;

typedef struct {
    Pool *pool;
    Element *element;
    const uint8_t *card;
    size_t number; // of the card, from 1
    const char *problem;
    VECTOR(Meaning) ids;
    VECTOR(Label) labels;
    VECTOR(Field) fields;
    size_t sections, first_section; // so far, and before the current module
    bool is_open;                   // a module has begun, and not ended
} Reader;

static bool is_kind(const uint8_t *card, const char *kind)
{
    for (size_t i = 0; kind[i]; i++)
        if (card[DECK_AT_KIND + i] != ebcdic_of_latin[(uint8_t)kind[i]])
            return false;
    return *card == DECK_MARK;
}

// Cards that the source has punched may come first.
bool object_deck_is_one(Bytes file)
{
    const uint8_t *card = (const uint8_t *)file.data;
    for (size_t i = 0; i < LONGEST_LEAD && i * DECK_CARD + DECK_AT_ADDRESS <= file.size; i++, card += DECK_CARD)
        if (*card < EBCDIC_BLANK)
            return is_kind(card, "ESD") || is_kind(card, "SYM") || is_kind(card, "END");
    return false;
}

static bool require(Reader *reader, bool condition, const char *what)
{
    if (!condition && !reader->problem)
        reader->problem = text_format(reader->pool, "card %zu of the object deck %s", reader->number, what);
    return condition;
}

static uint32_t number_at(const uint8_t *at, size_t size)
{
    uint32_t number = 0;
    while (size-- > 0)
        number = number << 8 | *at++;
    return number;
}

static const char *text_at(Reader *reader, const uint8_t *at, size_t size)
{
    Buffer text = {.pool = reader->pool};
    while (size > 0 && at[size - 1] == EBCDIC_BLANK)
        size--;
    for (size_t i = 0; i < size; i++)
        buffer_character(&text, at[i] ? latin_of_ebcdic[at[i]] : PICTURE_OF_NUL);
    const char *const copy = pool_string(reader->pool, buffer_string(&text));
    buffer_free(&text);
    return copy;
}

// The end of the card's data.
static const uint8_t *data_end(Reader *reader)
{
    const uint32_t count = number_at(reader->card + DECK_AT_COUNT, 2);
    return reader->card + DECK_AT_DATA +
           (require(reader, count <= DECK_MOST_DATA, "counts more than 56 bytes") ? count : 0);
}

static Meaning meaning_of(const Reader *reader, uint32_t id)
{
    return id < reader->ids.count ? reader->ids.items[id] : (Meaning){MEANS_NOTHING, 0};
}

// False if the id is not that of a section with text, or the address lies before it.
static bool find_place(Reader *reader, uint32_t id, uint32_t address, Word *place)
{
    const Meaning meaning = meaning_of(reader, id);
    const Section *section = meaning.kind == MEANS_SECTION ? &reader->element->sections.items[meaning.position] : NULL;
    if (!require(reader, section && section->kind != SECTION_PIECE, "names a section that no ESD card has defined") ||
        !require(reader, address >= section->shown_base, "has an address before the start of its section"))
        return false;
    *place = (Word){.address = address - section->shown_base, .size = 8, .counter = (uint16_t)meaning.position};
    return true;
}

static Meaning add_section(Reader *reader, const uint8_t *item, const char *name)
{
    Element *element = reader->element;
    const uint8_t type = item[SYMBOL_AT_TYPE];
    const uint32_t size = number_at(item + SYMBOL_AT_LENGTH, 3);
    Section section = {name, SECTION_CONTROL, true, .size = size == BLANK_NUMBER ? 0 : size, .alignment = DOUBLEWORD};
    if (!require(reader, reader->sections < MOST_SECTIONS, "passes the limit of 16,384 sections"))
        return (Meaning){MEANS_NOTHING, 0};
    if (type == ESD_COMMON) {
        section.kind = SECTION_COMMON;
        section.name = *name ? name : BLANK_COMMON;
    } else if (type == ESD_PIECE) {
        section.kind = SECTION_PIECE;
        section.alignment = item[SYMBOL_AT_ALIGNMENT] % DOUBLEWORD + 1U;
    } else {
        section.shown_base = number_at(item + SYMBOL_AT_ADDRESS, 3);
    }
    if (type == ESD_SECTION && *name)
        VECTOR_PUSH(reader->pool, element->entries, (EntryPoint){name, .counter = (uint16_t)reader->sections});
    VECTOR_EXTEND(reader->pool, element->sections, reader->sections + 1);
    element->sections.items[reader->sections] = section;
    return (Meaning){MEANS_SECTION, (uint32_t)reader->sections++};
}

static void read_dictionary(Reader *reader)
{
    Element *element = reader->element;
    size_t id = number_at(reader->card + DECK_AT_ID, 2);
    const uint8_t *const end = data_end(reader);
    for (const uint8_t *item = reader->card + DECK_AT_DATA; item < end && !reader->problem; item += DECK_SYMBOL) {
        const char *const name = text_at(reader, item, DECK_NAME);
        const uint8_t type = item[SYMBOL_AT_TYPE];
        const bool is_external = type == ESD_EXTERNAL || type == ESD_WEAK;
        Meaning meaning = {MEANS_EXTERNAL, (uint32_t)element->externals.count};
        require(reader, *name || (!is_external && type != ESD_ENTRY), "has a symbol with no name");
        if (type == ESD_ENTRY) {
            VECTOR_PUSH(
                reader->pool, reader->labels,
                (Label){name, number_at(item + SYMBOL_AT_ADDRESS, 3), number_at(item + SYMBOL_AT_LENGTH + 1, 2)});
            continue;
        }
        if (is_external)
            VECTOR_PUSH(reader->pool, element->externals, (External){name, type == ESD_WEAK});
        else if (require(reader, type == ESD_SECTION || (type >= ESD_UNNAMED && type <= ESD_PIECE),
                         "has a symbol of an unknown type"))
            meaning = add_section(reader, item, name);
        VECTOR_EXTEND(reader->pool, reader->ids, id + 1);
        reader->ids.items[id++] = meaning;
    }
}

static void add_byte(Reader *reader, Word word)
{
    Section *section = &reader->element->sections.items[word.counter];
    section->size = word.address < section->size ? section->size : word.address + 1;
    VECTOR_PUSH(reader->pool, reader->element->code.words, word);
}

static void read_text(Reader *reader)
{
    const uint8_t *const card = reader->card, *const end = data_end(reader);
    Word word;
    if (!find_place(reader, number_at(card + DECK_AT_ID, 2), number_at(card + DECK_AT_ADDRESS, 3), &word))
        return;
    for (const uint8_t *at = card + DECK_AT_DATA; at < end; at++, word.address++) {
        word.value = *at;
        add_byte(reader, word);
    }
}

static Relocation item_of(Reader *reader, uint32_t target_id, unsigned flags)
{
    Element *element = reader->element;
    const Meaning target = meaning_of(reader, target_id);
    const unsigned size = (flags >> RLD_LENGTH_SHIFT & 3) + 1, kind = flags & RLD_TABLE_SIZE;
    Relocation item = {.target = target.position,
                       .left = (uint8_t)(8 * size - 1),
                       .words = (uint8_t)size,
                       .coding = CODING_TWOS | CODING_WRAPS,
                       .kind = target.kind == MEANS_SECTION ? RELOCATE_SECTION : RELOCATE_EXTERNAL,
                       .is_negative = flags & RLD_SUBTRACTS,
                       .is_call = kind == RLD_CALL};
    require(reader, flags <= (RLD_TABLE_SIZE | 0xF), "has a relocation item of a later kind");
    if (kind != RLD_TABLE_SIZE) {
        require(reader, target.kind != MEANS_NOTHING, "relocates by a symbol that no ESD card has defined");
        return item;
    }
    item.kind = RELOCATE_FORMULA;
    item.coding = CODING_TWOS;
    item.target = (uint32_t)element->formulas.count;
    VECTOR_PUSH(reader->pool, element->formulas, (FormulaStep){FORMULA_TABLE_SIZE, 0});
    VECTOR_PUSH(reader->pool, element->formulas, (FormulaStep){FORMULA_END, 0});
    return item;
}

static void read_relocation(Reader *reader)
{
    enum { IDS = 4, FIELD = 4 };
    const uint8_t *const end = data_end(reader), *ids = NULL;
    for (const uint8_t *at = reader->card + DECK_AT_DATA; at < end && !reader->problem; at += FIELD) {
        if (!require(reader, at + FIELD + (ids ? 0 : IDS) <= end, "ends inside an item"))
            return;
        if (!ids) {
            ids = at;
            at += IDS;
        }
        Field field = {item_of(reader, number_at(ids, 2), *at), .rank = reader->fields.count};
        if (find_place(reader, number_at(ids + 2, 2), number_at(at + 1, 3), &field.place))
            VECTOR_PUSH(reader->pool, reader->fields, field);
        ids = *at & RLD_SAME_IDS ? ids : NULL;
    }
}

static void set_start(Element *element, uint16_t section, uint32_t address)
{
    if (element->has_start)
        return;
    element->has_start = true;
    element->start_counter = section;
    element->start_address = address;
}

static void read_start(Reader *reader)
{
    Element *element = reader->element;
    const uint32_t id = number_at(reader->card + DECK_AT_ID, 2), address = number_at(reader->card + DECK_AT_ADDRESS, 3);
    const char *const name = text_at(reader, reader->card + DECK_AT_DATA, DECK_NAME);
    Word place;
    if (id != BLANK_ID && id != 0 && address != BLANK_NUMBER && meaning_of(reader, id).kind != MEANS_EXTERNAL) {
        if (find_place(reader, id, address, &place))
            set_start(element, place.counter, place.address);
        return;
    }
    for (size_t i = 0; i < element->entries.count && *name; i++)
        if (strcmp(element->entries.items[i].name, name) == 0)
            set_start(element, element->entries.items[i].counter,
                      (uint32_t)int73_clamp(element->entries.items[i].value));
}

// The END card may give the length of a section that has none in the dictionary.
static void read_end(Reader *reader)
{
    Element *element = reader->element;
    const uint32_t size = reader->card[DECK_AT_LENGTH - 1] ? 0 : number_at(reader->card + DECK_AT_LENGTH, 3);
    Word place;
    for (size_t i = 0; i < reader->labels.count; i++) {
        const Label label = reader->labels.items[i];
        if (find_place(reader, label.id, label.address, &place))
            VECTOR_PUSH(reader->pool, element->entries,
                        (EntryPoint){label.name, place.counter, .value = int73_of(place.address)});
    }
    if (reader->first_section < reader->sections && size > element->sections.items[reader->first_section].size)
        element->sections.items[reader->first_section].size = size;
    read_start(reader);
    reader->labels.count = reader->ids.count = 0;
    reader->first_section = reader->sections;
}

static void read_card(Reader *reader)
{
    const uint8_t *const card = reader->card;
    if (*card != DECK_MARK) {
        const Punched punched = {text_at(reader, card, DECK_CARD), 0};
        require(reader, *card >= EBCDIC_BLANK, "is neither text nor a card of a module");
        VECTOR_PUSH(reader->pool, reader->element->cards, punched);
        return;
    }
    reader->is_open = !is_kind(card, "END");
    if (is_kind(card, "ESD"))
        read_dictionary(reader);
    else if (is_kind(card, "TXT"))
        read_text(reader);
    else if (is_kind(card, "RLD"))
        read_relocation(reader);
    else if (is_kind(card, "END"))
        read_end(reader);
    else
        require(reader, is_kind(card, "SYM"), "is of an unknown kind");
}

static int place_order(const void *first, const void *second)
{
    const Word *a = first, *b = second;
    if (a->counter != b->counter)
        return a->counter < b->counter ? -1 : 1;
    return (a->address > b->address) - (a->address < b->address);
}

static int field_order(const void *first, const void *second)
{
    const Field *a = first, *b = second;
    const int order = place_order(&a->place, &b->place);
    return order ? order : (a->rank > b->rank) - (a->rank < b->rank);
}

// A field that no TXT card fills holds zeros.
static void settle_text(Reader *reader)
{
    Code *code = &reader->element->code;
    const Code text = *code;
    *code = (Code){0};
    for (size_t i = 0; i < reader->fields.count; i++) {
        Word word = reader->fields.items[i].place;
        for (unsigned k = 0; k < reader->fields.items[i].item.words; k++, word.address++)
            add_byte(reader, word);
    }
    for (size_t i = 0; i < text.words.count; i++)
        VECTOR_PUSH(reader->pool, code->words, text.words.items[i]);
    VECTOR_FREE(reader->pool, text.words);
    code_settle(reader->pool, code);
}

// What the field holds, less the addresses that the deck gives its targets. A short one may have lost its sign.
static int64_t find_addend(const Element *element, const Field *fields, size_t count, const Word *words)
{
    const unsigned width = 8U * fields->item.words;
    uint64_t value = 0, largest = UINT64_C(1) << (width - 1);
    for (unsigned i = 0; i < fields->item.words; i++)
        value = value << 8 | words[i].value;
    for (const Field *field = fields; field < fields + count; field++) {
        const Section *section =
            field->item.kind == RELOCATE_SECTION ? &element->sections.items[field->item.target] : NULL;
        if (section) {
            value += field->item.is_negative ? section->shown_base : 0 - (uint64_t)section->shown_base;
            largest = section->size >= largest ? section->size + UINT64_C(1) : largest;
        }
    }
    value &= (UINT64_C(1) << width) - 1;
    return value < largest ? (int64_t)value : (int64_t)value - (INT64_C(1) << width);
}

static void attach_fields(Reader *reader)
{
    Code *code = &reader->element->code;
    const Field *const fields = reader->fields.items;
    VECTOR_SORT(reader->fields, field_order);
    for (size_t first = 0, end, word = 0, free_word = 0; first < reader->fields.count; first = end) {
        while (place_order(&code->words.items[word], &fields[first].place) != 0)
            word++;
        for (end = first; end < reader->fields.count && place_order(&fields[end].place, &fields[first].place) == 0;
             end++)
            if (word < free_word || fields[end].item.words != fields[first].item.words)
                reader->problem = "the object deck relocates two fields that overlap";
        const int64_t addend = find_addend(reader->element, fields + first, end - first, code->words.items + word);
        for (size_t i = first; i < end; i++) {
            Relocation item = fields[i].item;
            item.word = (uint32_t)word;
            item.addend = int73_of(addend);
            item.coding = fields[first].item.coding;
            VECTOR_PUSH(reader->pool, code->relocations, item);
        }
        free_word = word + fields[first].item.words;
    }
}

const char *object_deck_read(Pool *pool, Bytes file, Element *element)
{
    Reader reader = {pool, element, .card = (const uint8_t *)file.data};
    *element = element_new(pool, KIND_RELOCATABLE);
    element->machine = MACHINE_S360;
    for (reader.number = 1; reader.number <= file.size / DECK_CARD && !reader.problem; reader.number++) {
        read_card(&reader);
        reader.card += DECK_CARD;
    }
    require(&reader, file.size % DECK_CARD == 0, "is cut short; a deck has 80 bytes a card, and no line ends");
    require(&reader, !reader.is_open, "is missing: the last module has no END card");
    if (!reader.problem) {
        settle_text(&reader);
        attach_fields(&reader);
    }
    VECTOR_FREE(pool, reader.ids);
    VECTOR_FREE(pool, reader.labels);
    VECTOR_FREE(pool, reader.fields);
    return reader.problem;
}
