// Puts code in the order of its addresses, and finds where a word came from.
#include "object/element.h"

typedef struct {
    uint64_t place; // the counter, above the address
    uint32_t word, first_item, items;
} Ranked;

static uint64_t place_of(const Word *word)
{
    return (uint64_t)word->counter << 32 | word->address;
}

static int ranked_order(const void *first, const void *second)
{
    const Ranked *a = first, *b = second;
    if (a->place != b->place)
        return a->place < b->place ? -1 : 1;
    return a->word < b->word ? -1 : 1;
}

static bool is_settled(const Code *code)
{
    for (size_t i = 1; i < code->words.count; i++)
        if (place_of(&code->words.items[i - 1]) >= place_of(&code->words.items[i]))
            return false;
    return true;
}

void code_settle(Pool *pool, Code *code)
{
    VECTOR(Ranked) ranked = {0};
    Code settled = {0};
    if (is_settled(code))
        return;
    for (uint32_t i = 0, item = 0; i < code->words.count; i++) {
        const uint32_t items = (uint32_t)code_count_items(code, item, i);
        VECTOR_PUSH(pool, ranked, (Ranked){place_of(&code->words.items[i]), i, item, items});
        item += items;
    }
    VECTOR_SORT(ranked, ranked_order);
    for (size_t i = 0; i < ranked.count; i++) {
        const Ranked *rank = &ranked.items[i];
        if (i + 1 < ranked.count && rank[1].place == rank->place)
            continue;
        for (uint32_t k = 0; k < rank->items; k++) {
            VECTOR_PUSH(pool, settled.relocations, code->relocations.items[rank->first_item + k]);
            VECTOR_LAST(settled.relocations).word = (uint32_t)settled.words.count;
        }
        VECTOR_PUSH(pool, settled.words, code->words.items[rank->word]);
    }
    VECTOR_FREE(pool, ranked);
    *code = settled;
}

const KeptLine *element_line_of(const Element *element, const Word *word)
{
    for (size_t i = 0; i < element->source.spans.count; i++) {
        const LineSpan *span = &element->source.spans.items[i];
        if (span->counter == word->counter && word->address - span->address < span->count)
            return &element->source.lines.items[span->line];
    }
    return NULL;
}
