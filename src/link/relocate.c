// Fills in the relocated fields, and gathers the words of the program.
#include "link/link.h"

typedef struct {
    uint64_t value;
    uint32_t address;
    uint32_t module;
    uint32_t position; // in its module
    uint8_t size;
} Placed;

static Word *word_of_rank(Code *code, const Relocation *field, unsigned rank)
{
    return &code->words.items[field->word + (field->is_low_first ? rank : field->words - 1U - rank)];
}

static void store_field(Code *code, const Relocation *field, Int73 sum)
{
    const unsigned width = field->left - field->right + 1U, size = code->words.items[field->word].size;
    Wide bits = wide_of(0);
    for (unsigned rank = 0; rank < field->words; rank++)
        bits = wide_insert(bits, wide_of(word_of_rank(code, field, rank)->value), rank * size, size);
    bits = wide_insert(bits, int73_encode(sum, width, field->coding), field->right, width);
    for (unsigned rank = 0; rank < field->words; rank++)
        word_of_rank(code, field, rank)->value = wide_extract(bits, rank * size, size).low;
}

static void report_misfit(Link *link, const Module *module, const Relocation *items, size_t count, Int73 sum)
{
    const Word *word = &module->element.code.words.items[items->word];
    Buffer text = {.pool = link->pool};
    for (size_t i = 0; i < count; i++) {
        buffer_text(&text, items[i].is_negative ? "-" : i ? "+" : "");
        if (items[i].is_external)
            buffer_text(&text, module->element.externals.items[items[i].target].name.text);
        else
            buffer_format(&text, "$(%u)", (unsigned)items[i].target);
    }
    if (!int73_is_zero(items->addend))
        buffer_format(&text, "%s%s", items->addend.negative ? "" : "+", link_show(link, items->addend));
    link_say(link, true, "%s, word %s of $(%u), at address %s: %s is %s, which does not fit the %s%u-bit field %u:%u",
             module->name, link_show(link, int73_of(word->address)), word->counter,
             link_show(link, int73_of((int64_t)module->bases[word->counter] + word->address)), buffer_string(&text),
             link_show(link, sum), items->coding & CODING_SIGNED ? "signed " : "", items->left - items->right + 1U,
             items->left, items->right);
    buffer_free(&text);
}

// A field with an undefined symbol has been reported already.
// Fields may overlap in the 1100's elements. What an earlier one has added to these bits stays.
static void relocate_field(Link *link, Module *module, const Relocation *items, size_t count, uint64_t original)
{
    Int73 sum = items->addend;
    bool overflow = false;
    if (items->words == 1) {
        const uint64_t mask = (UINT64_C(2) << (items->left - items->right)) - 1,
                       now = module->element.code.words.items[items->word].value;
        const int64_t added = (int64_t)(now >> items->right & mask) - (int64_t)(original >> items->right & mask);
        sum = added ? int73_add(sum, int73_of(added), &overflow) : sum;
    }
    for (size_t i = 0; i < count; i++) {
        const Symbol *symbol =
            items[i].is_external ? link_symbol(link, &module->element.externals.items[items[i].target].name) : NULL;
        const Int73 term = symbol ? symbol->value : int73_of((int64_t)module->bases[items[i].target]);
        if (symbol && symbol->undefined_at)
            return;
        // An addend of zero leaves the first term as it is, even minus zero.
        const Int73 signed_term = items[i].is_negative ? int73_negate(term) : term;
        sum = i == 0 && int73_is_zero(sum) && !sum.negative && term.negative ? signed_term
                                                                             : int73_add(sum, signed_term, &overflow);
    }
    if (overflow || !int73_fits(sum, items->left - items->right + 1U, items->coding))
        report_misfit(link, module, items, count, sum);
    store_field(&module->element.code, items, sum);
}

static void relocate_module(Link *link, Module *module)
{
    const Code *code = &module->element.code;
    uint64_t original = 0;
    for (size_t first = 0, end = 0; first < code->relocations.count; first = end) {
        if (first == 0 || code->relocations.items[first].word != code->relocations.items[first - 1].word)
            original = code->words.items[code->relocations.items[first].word].value;
        while (end < code->relocations.count &&
               relocation_same_field(&code->relocations.items[first], &code->relocations.items[end]))
            end++;
        relocate_field(link, module, &code->relocations.items[first], end - first, original);
    }
}

static int placed_order(const void *first, const void *second)
{
    const Placed *a = first, *b = second;
    if (a->address != b->address)
        return a->address < b->address ? -1 : 1;
    return a->module != b->module ? (a->module < b->module ? -1 : 1) : (a->position < b->position ? -1 : 1);
}

static void report_conflict(Link *link, const Placed *a, const Placed *b)
{
    const Module *first = link->modules.items[a->module], *second = link->modules.items[b->module];
    const Word *word = &second->element.code.words.items[b->position];
    link_say(link, true, "%s and %s disagree on word %s of the common block %s: one has %s, the other %s", first->name,
             second->name, link_show(link, int73_of(word->address)),
             second->element.counters[word->counter].common.text, link_show(link, int73_of((int64_t)a->value)),
             link_show(link, int73_of((int64_t)b->value)));
}

// Within an element the last word for an address counts. Two elements meet only in a common block.
static void merge_words(Link *link, const Placed *words, size_t count)
{
    const Placed *kept = NULL;
    for (size_t i = 0; i < count; i++) {
        const Placed *word = &words[i];
        if (i + 1 < count && word[1].address == word->address && word[1].module == word->module)
            continue;
        if (!kept || kept->address != word->address) {
            kept = word;
            VECTOR_PUSH(link->pool, link->program.code.words,
                        (Word){.value = word->value, .address = word->address, .size = word->size});
        } else if (kept->value != word->value || kept->size != word->size) {
            report_conflict(link, kept, word);
        }
    }
}

void link_relocate(Link *link)
{
    VECTOR(Placed) placed = {0};
    for (size_t i = 0; i < link->modules.count; i++) {
        Module *module = link->modules.items[i];
        relocate_module(link, module);
        for (size_t k = 0; k < module->element.code.words.count; k++) {
            const Word *word = &module->element.code.words.items[k];
            if (!module->element.counters[word->counter].is_diagnostic)
                VECTOR_PUSH(link->pool, placed,
                            (Placed){word->value, (uint32_t)module->bases[word->counter] + word->address, (uint32_t)i,
                                     (uint32_t)k, word->size});
        }
    }
    VECTOR_SORT(placed, placed_order);
    merge_words(link, placed.items, placed.count);
    VECTOR_FREE(link->pool, placed);
}
