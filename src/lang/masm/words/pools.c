// What becomes of the words that a line item has generated: a literal in a pool, or a value.
#include "lang/masm/words/pools.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/report/record.h"
#include "lang/masm/words/layout.h"

static LiteralPool *pool_of(Emitter *emitter, unsigned counter)
{
    if (!emitter->pools[counter])
        emitter->pools[counter] = pool_zeroed(emitter->ev->pool, sizeof(LiteralPool));
    return emitter->pools[counter];
}

static uint32_t hash_literal(const Code *code, const Literal *literal)
{
    uint32_t hash = 0;
    for (size_t i = 0; i < literal->words; i++)
        hash = hash_mix(hash, code->words.items[literal->first_word + i].value);
    for (size_t i = 0; i < literal->relocations; i++)
        hash += hash_mix(code->relocations.items[literal->first_relocation + i].target, 1); // in any order
    return hash;
}

// How many of the literal's items are the same as `item`, which belongs to the literal that starts at `first_word`.
static size_t count_like(const Code *code, const Literal *literal, Relocation item, uint32_t first_word)
{
    size_t count = 0;
    item.word += literal->first_word - first_word;
    for (size_t i = 0; i < literal->relocations; i++) {
        const Relocation *other = &code->relocations.items[literal->first_relocation + i];
        count += relocation_same_field(&item, other) && item.target == other->target && item.kind == other->kind &&
                 item.is_negative == other->is_negative && item.coding == other->coding &&
                 item.is_low_first == other->is_low_first && int73_compare(item.addend, other->addend) == 0;
    }
    return count;
}

// MASM tells two literals apart by their forms too, and ASM does not.
static bool same_literal(const Code *code, const Literal *a, const Literal *b, bool is_asm)
{
    bool same = a->words == b->words && a->relocations == b->relocations;
    for (size_t i = 0; same && i < a->words; i++) {
        const Word *x = &code->words.items[a->first_word + i], *y = &code->words.items[b->first_word + i];
        same = x->value == y->value && x->size == y->size && (is_asm || x->form == y->form);
    }
    for (size_t i = 0; same && i < a->relocations; i++) {
        const Relocation item = code->relocations.items[a->first_relocation + i];
        same = count_like(code, a, item, a->first_word) == count_like(code, b, item, a->first_word);
    }
    return same;
}

// Enters the captured words in a pool, unless it has them already. Returns their place in it.
static uint32_t enter_literal(Emitter *emitter, unsigned counter, size_t first)
{
    LiteralPool *pool = pool_of(emitter, counter);
    Code *code = &pool->code;
    Literal literal = {(uint32_t)code->words.count, (uint32_t)code->relocations.count, 0, 0};
    for (size_t i = first; i < emitter->captured.count; i++)
        layout_datum(emitter, code, &emitter->captured.items[i], counter, (uint32_t)code->words.count);
    literal.words = (uint32_t)code->words.count - literal.first_word;
    literal.relocations = (uint32_t)code->relocations.count - literal.first_relocation;
    eval_charge(emitter->ev, (size_t)literal.relocations * literal.relocations);
    Probe probe = {.hash = hash_literal(code, &literal)};
    while (index_next(&pool->index, &probe)) {
        if (same_literal(code, &pool->literals.items[probe.position], &literal, emitter->ev->is_asm)) {
            code->words.count = literal.first_word;
            code->relocations.count = literal.first_relocation;
            return pool->literals.items[probe.position].first_word;
        }
    }
    index_add(emitter->ev->pool, &pool->index, probe.hash, pool->literals.count);
    VECTOR_PUSH(emitter->ev->pool, pool->literals, literal);
    return literal.first_word;
}

Value pools_enter(Emitter *emitter, unsigned counter, size_t first, Span span)
{
    if (!emitter->ev->pass.is_generative && !emitter->job->reading)
        return value_integer(0);
    if (emitter->is_definition || emitter->job->reading) {
        eval_flag(emitter->ev, FLAG_OPERATION, span,
                  "no literal can be generated where only definitions are made; write + before the parentheses for "
                  "their value");
        return value_integer(0);
    }
    const int64_t address = emitter->pool_bases[counter] + enter_literal(emitter, counter, first);
    const int64_t limit = emitter->ev->modes.word_size == WORD_BITS ? LAST_ADDRESS_OF_1100 + 1 : UINT32_MAX;
    if (emitter->pool_bases[counter] + (int64_t)emitter->pools[counter]->code.words.count > limit &&
        !(emitter->overflowed >> counter & 1)) {
        emitter->overflowed |= UINT64_C(1) << counter;
        eval_flag(emitter->ev, FLAG_TRUNCATION, span,
                  "the literal pool takes location counter %u past its last address", counter);
    }
    return value_address(counter, address);
}

// Two single words make a double one.
Value pools_item_value(Emitter *emitter, size_t first, Span span)
{
    Datum *data = emitter->captured.items + first;
    const size_t count = emitter->captured.count - first;
    if (count > 2 || (count == 2 && data[0].words + data[1].words > 2)) {
        eval_flag(emitter->ev, FLAG_TRUNCATION, span,
                  "the line item generates more than the two words that a value can hold");
    } else if (count == 2) {
        for (size_t i = 0; i < data->item_count; i++)
            emitter->ev->items.items[data->first_item + i].right += emitter->ev->modes.word_size;
        data[0] = (Datum){.bits = wide_or(wide_left(data[0].bits, emitter->ev->modes.word_size), data[1].bits),
                          .first_item = data->first_item,
                          .item_count = data[0].item_count + data[1].item_count,
                          .words = 2};
    }
    return datum_value(emitter, data);
}

static void append_pool(Emitter *emitter, const Code *pool, int64_t base)
{
    Code *code = emitter->code;
    for (size_t i = 0; i < pool->relocations.count; i++) {
        VECTOR_PUSH(emitter->ev->pool, code->relocations, pool->relocations.items[i]);
        VECTOR_LAST(code->relocations).word += (uint32_t)code->words.count;
    }
    for (size_t i = 0; i < pool->words.count; i++) {
        VECTOR_PUSH(emitter->ev->pool, code->words, pool->words.items[i]);
        VECTOR_LAST(code->words).address += (uint32_t)base;
    }
}

void pools_append(Emitter *emitter)
{
    for (unsigned counter = 0; counter < COUNTERS; counter++) {
        const LiteralPool *pool = emitter->pools[counter];
        const int64_t base = emitter->pool_bases[counter], end = pool ? base + (int64_t)pool->code.words.count : 0;
        if (end <= base || end > UINT32_MAX)
            continue;
        if (counters_highest(emitter, counter) > base && !emitter->job->unit->diagnostics.errors)
            flags_raise_at(emitter->report, FLAG_COUNTER,
                           (Origin){line_place(&VECTOR_LAST(emitter->job->source->lines)), {0, 0}},
                           "location counter %u goes higher in the generative pass than in the summary pass, into "
                           "its literal pool",
                           counter);
        append_pool(emitter, &pool->code, base);
        if (end > emitter->highest[counter])
            emitter->highest[counter] = end;
        if (emitter->report->is_recording)
            record_close(emitter->report, NULL);
    }
}
