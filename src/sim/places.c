// Looks up labels and lines.
#include "sim/places.h"

#include "machine/disassembly.h"
#include "machine/system_symbols.h"
#include "sim/operands.h"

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
    const Landmark landmark = {label->name.text, (uint32_t)label->value.low, (uint32_t)places->landmarks.count};
    if (label->counter != ABSOLUTE && int73_is_short(label->value, HALF_WORD_BITS))
        VECTOR_PUSH(pool, places->landmarks, landmark);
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
    return places;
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

const EntryPoint *places_find_label(const Places *places, const char *name, uint32_t near)
{
    const Element *program = places->program;
    const Spelling spelling = spelling_of(name, strlen(name));
    const LineSpan *span = places_span(places, near);
    const EntryPoint *own = NULL, *other = NULL;
    uint32_t element = 0; // the first line of the one at `near`
    for (size_t i = 0; span && i < program->source.labels.count; i++)
        if (program->source.labels.items[i].first_line <= span->line)
            element = program->source.labels.items[i].first_line;
    for (size_t i = program->source.labels.count; i-- > 0;) {
        const LocalLabel *label = &program->source.labels.items[i];
        if (strcmp(label->place.name.text, spelling.text) == 0)
            *(span && label->first_line == element ? &own : &other) = &label->place;
    }
    for (size_t i = 0; !own && i < program->entries.count; i++)
        if (strcmp(program->entries.items[i].name.text, spelling.text) == 0)
            return &program->entries.items[i];
    return own ? own : other;
}

bool places_find_line(const Places *places, const char *file, uint32_t number, uint32_t near, uint32_t *address)
{
    const KeptSource *source = &places->program->source;
    const KeptLine *here = places_line(places, near);
    uint32_t best = UINT32_MAX;
    if (!file && source->files.count)
        file = source->files.items[here ? here->file : 0];
    for (size_t i = 0; i < source->spans.count; i++) {
        const KeptLine *line = &source->lines.items[source->spans.items[i].line];
        const char *path = source->files.items[line->file];
        if (source->spans.items[i].is_code && line->number >= number && line->number < best &&
            (strcmp(path, file) == 0 || strcmp(path_file_name(path), file) == 0)) {
            best = line->number;
            *address = source->spans.items[i].address;
        }
    }
    return best != UINT32_MAX;
}
