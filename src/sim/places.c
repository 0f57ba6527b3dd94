// Looks up labels and lines.
#include "sim/places.h"

#include "sim/operands.h"
#include "target/u1100/disassembly.h"
#include "target/u1100/system_symbols.h"

static int landmark_order(const void *first, const void *second)
{
    const Landmark *a = first, *b = second;
    return a->address != b->address ? (a->address < b->address ? -1 : 1) : (a->rank > b->rank) - (a->rank < b->rank);
}

static int span_order(const void *first, const void *second)
{
    const LineSpan *a = first, *b = second;
    return a->address != b->address ? (a->address < b->address ? -1 : 1) : (a->line > b->line) - (a->line < b->line);
}

static void add_landmark(Pool *pool, Places *places, const EntryPoint *label)
{
    const Landmark landmark = {label->name, (uint32_t)label->value.low, (uint32_t)places->landmarks.count};
    if (label->counter != ABSOLUTE && int73_is_short(label->value, HALF_WORD_BITS))
        VECTOR_PUSH(pool, places->landmarks, landmark);
}

static int name_order(const void *first, const void *second)
{
    const NamedPlace *a = first, *b = second;
    const int order = strcmp(a->place->name, b->place->name);
    if (order || !a->local != !b->local)
        return order ? order : a->local ? 1 : -1;
    return (a->place > b->place) - (a->place < b->place);
}

static int line_order(const void *first, const void *second)
{
    const LinePlace *a = first, *b = second;
    return a->number != b->number ? (a->number < b->number ? -1 : 1)
                                  : (a->address > b->address) - (a->address < b->address);
}

static int number_order(const void *a, const void *b)
{
    return (*(const uint32_t *)a > *(const uint32_t *)b) - (*(const uint32_t *)a < *(const uint32_t *)b);
}

static void index_source(Pool *pool, Places *places)
{
    const Element *program = places->program;
    const KeptSource *source = &program->source;
    for (size_t i = 0; i < program->entries.count; i++)
        VECTOR_PUSH(pool, places->names, (NamedPlace){&program->entries.items[i], NULL});
    for (size_t i = 0; i < source->labels.count; i++) {
        const LocalLabel *label = &source->labels.items[i];
        VECTOR_PUSH(pool, places->names, (NamedPlace){&label->place, label});
        if (i == 0 || label->first_line != label[-1].first_line)
            VECTOR_PUSH(pool, places->elements, label->first_line);
    }
    for (size_t i = 0, last = SIZE_MAX; i < source->spans.count; i++) {
        const LineSpan *span = &source->spans.items[i];
        const KeptLine *line = &source->lines.items[span->line];
        if (span->is_code && span->line != last)
            VECTOR_PUSH(pool, places->lines, (LinePlace){line->number, line->file, span->address});
        last = span->is_code ? span->line : last;
    }
    for (size_t i = 0; i < source->body_lines.count; i++) {
        const BodyLine *line = &source->body_lines.items[i];
        VECTOR_PUSH(pool, places->lines, (LinePlace){line->number, line->file, line->address});
    }
    VECTOR_SORT(places->names, name_order);
    VECTOR_SORT(places->lines, line_order);
    VECTOR_SORT(places->elements, number_order);
}

Places places_of(Pool *pool, const Element *program, const char *name)
{
    Places places = {.program = program, .name = name};
    for (size_t i = 0; i < program->source.labels.count; i++)
        add_landmark(pool, &places, &program->source.labels.items[i].place);
    for (size_t i = 0; i < program->entries.count; i++)
        add_landmark(pool, &places, &program->entries.items[i]);
    for (size_t i = 0; i < program->source.spans.count; i++)
        VECTOR_PUSH(pool, places.spans, program->source.spans.items[i]);
    VECTOR_SORT(places.landmarks, landmark_order);
    VECTOR_SORT(places.spans, span_order);
    index_source(pool, &places);
    return places;
}

const bool *places_mark_lines(Pool *pool, const Places *places, size_t addresses)
{
    bool *has_line = pool_zeroed(pool, addresses * sizeof *has_line);
    for (size_t i = 0; i < places->spans.count; i++)
        for (size_t k = places->spans.items[i].address;
             k < addresses && k - places->spans.items[i].address < places->spans.items[i].count; k++)
            has_line[k] = true;
    return has_line;
}

// The last of the sorted items that is not after `key`; or NULL.
static const void *last_up_to(const void *key, const void *items, size_t count, size_t size,
                              int (*order)(const void *, const void *))
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (order((const char *)items + middle * size, key) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? (const char *)items + (low - 1) * size : NULL;
}

const LineSpan *places_span(const Places *places, uint32_t address)
{
    const LineSpan key = {.address = address, .line = UINT32_MAX};
    const LineSpan *span = last_up_to(&key, places->spans.items, places->spans.count, sizeof key, span_order);
    return span && address - span->address < span->count ? span : NULL;
}

const KeptLine *places_line(const Places *places, uint32_t address)
{
    const LineSpan *span = places_span(places, address);
    return span ? &places->program->source.lines.items[span->line] : NULL;
}

// A label that is far away says little, and may be in the other bank.
bool places_write_label(Buffer *out, const Places *places, uint32_t address)
{
    enum { FARTHEST = 010000 };
    const Landmark key = {NULL, address, UINT32_MAX};
    const Landmark *landmark =
        last_up_to(&key, places->landmarks.items, places->landmarks.count, sizeof key, landmark_order);
    if (!landmark || address - landmark->address >= FARTHEST)
        return false;
    buffer_text(out, landmark->name);
    if (address > landmark->address)
        buffer_format(out, "+%u", (unsigned)(address - landmark->address));
    return true;
}

void places_write_address(Buffer *out, const Places *places, uint32_t address)
{
    Buffer label = {.pool = out->pool};
    buffer_digits(out, address, 3, 6);
    if (places_write_label(&label, places, address))
        buffer_format(out, " (%s)", buffer_string(&label));
    buffer_free(&label);
}

void places_write_origin(Buffer *out, const Places *places, const KeptLine *line)
{
    buffer_printable_string(out, places->program->source.files.items[line->file]);
    buffer_format(out, ":%lu", (unsigned long)line->number);
}

// A word that has no line, such as a literal, is not part of what the label before it names.
static bool is_named(const Places *places, uint32_t address)
{
    const Landmark key = {NULL, address, UINT32_MAX};
    const Landmark *landmark =
        last_up_to(&key, places->landmarks.items, places->landmarks.count, sizeof key, landmark_order);
    return landmark && (landmark->address == address || places_span(places, address));
}

void places_write_instruction(Buffer *out, const Places *places, uint64_t word)
{
    const Instruction *instruction = disassembly_decode(word);
    if (!instruction)
        return;
    const uint32_t u = (uint32_t)(word & bits_mask(disassembly_address_bits(word)));
    const bool is_plain = !field_x(word) && !(word >> I_SHIFT & 1);
    Buffer name = {.pool = out->pool};
    if (strcmp(instruction->mnemonic, "ER") == 0 && is_plain && system_request_name(u))
        buffer_text(&name, system_request_name(u));
    else if (u < CONTROL_REGISTERS && is_plain && instruction->j == J_PARTIAL && field_j(word) < J_IMMEDIATE)
        disassembly_write_register(&name, u);
    else if (is_named(places, u))
        places_write_label(&name, places, u);
    disassembly_write_in_mode(out, word, name.length ? buffer_string(&name) : NULL,
                              places->modes && *places->modes & MODE_QUARTER_WORD);
    buffer_free(&name);
}

// The position of the first with that name, or of the next one.
static size_t first_named(const Places *places, const char *name)
{
    size_t low = 0;
    for (size_t high = places->names.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (strcmp(places->names.items[middle].place->name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool has_name(const Places *places, size_t position, const Spelling *name)
{
    return position < places->names.count && strcmp(places->names.items[position].place->name, name->text) == 0;
}

const EntryPoint *places_find_label(const Places *places, const char *name, uint32_t near)
{
    const Spelling spelling = spelling_of(name, strlen(name));
    const LineSpan *span = places_span(places, near);
    const uint32_t *element =
        span ? last_up_to(&span->line, places->elements.items, places->elements.count, sizeof *element, number_order)
             : NULL;
    const size_t first = first_named(places, spelling.text);
    for (size_t i = first; element && has_name(places, i, &spelling); i++)
        if (places->names.items[i].local && places->names.items[i].local->first_line == *element)
            return places->names.items[i].place;
    return has_name(places, first, &spelling) ? places->names.items[first].place : NULL;
}

static bool is_file(const Places *places, uint32_t file, const char *wanted)
{
    const char *path = places->program->source.files.items[file];
    const size_t length = strlen(path), tail = strlen(wanted);
    return tail <= length && strcmp(path + length - tail, wanted) == 0 &&
           (tail == length || path[length - tail - 1] == '/');
}

static void add_once(Pool *pool, Addresses *addresses, uint32_t address)
{
    if (!addresses->count || VECTOR_LAST(*addresses) != address)
        VECTOR_PUSH(pool, *addresses, address);
}

// A label is in the file of its own line, and in that of its element's first.
Addresses places_find_labels(Pool *pool, const Places *places, const char *file, const char *name)
{
    const Spelling spelling = spelling_of(name, strlen(name));
    const KeptSource *source = &places->program->source;
    Addresses found = {0};
    for (size_t i = first_named(places, spelling.text); has_name(places, i, &spelling); i++) {
        const NamedPlace named = places->names.items[i];
        const uint32_t address = (uint32_t)named.place->value.low;
        const KeptLine *own = places_line(places, address);
        const KeptLine *first = named.local && named.local->first_line < source->lines.count
                                    ? &source->lines.items[named.local->first_line]
                                    : NULL;
        if (named.place->counter != ABSOLUTE &&
            (!file || (own && is_file(places, own->file, file)) || (first && is_file(places, first->file, file))))
            add_once(pool, &found, address);
    }
    return found;
}

Addresses places_find_line(Pool *pool, const Places *places, const char *file, uint32_t number, uint32_t near)
{
    const KeptSource *source = &places->program->source;
    const KeptLine *here = places_line(places, near);
    const LinePlace *const lines = places->lines.items;
    const LinePlace *before = number ? last_up_to(&(LinePlace){number - 1, 0, UINT32_MAX}, lines, places->lines.count,
                                                  sizeof *lines, line_order)
                                     : NULL;
    Addresses found = {0};
    if (!file && source->files.count)
        file = source->files.items[here ? here->file : 0];
    for (size_t i = before ? (size_t)(before - lines) + 1 : 0; i < places->lines.count; i++) {
        if (found.count && lines[i].number != number)
            break;
        if (!is_file(places, lines[i].file, file))
            continue;
        number = lines[i].number;
        add_once(pool, &found, lines[i].address);
    }
    return found;
}
