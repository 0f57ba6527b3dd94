// Line items (1.5.1.1.3), literals (1.5.1.1.4) and their pools.
#include "asm/engine.h"
#include "asm/flags.h"
#include "asm/generate.h"
#include "asm/record.h"

static LiteralPool *pool_of(Assembler *as, unsigned counter)
{
    if (!as->pools[counter])
        as->pools[counter] = pool_zeroed(as->ev.pool, sizeof(LiteralPool));
    return as->pools[counter];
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
        count += relocation_same_field(&item, other) && item.target == other->target &&
                 item.is_external == other->is_external && item.is_negative == other->is_negative &&
                 item.coding == other->coding && item.is_low_first == other->is_low_first &&
                 int73_compare(item.addend, other->addend) == 0;
    }
    return count;
}

static bool same_literal(const Code *code, const Literal *a, const Literal *b)
{
    bool same = a->words == b->words && a->relocations == b->relocations;
    for (size_t i = 0; same && i < a->words; i++) {
        const Word *x = &code->words.items[a->first_word + i], *y = &code->words.items[b->first_word + i];
        same = x->value == y->value && x->size == y->size;
    }
    for (size_t i = 0; same && i < a->relocations; i++) {
        const Relocation item = code->relocations.items[a->first_relocation + i];
        same = count_like(code, a, item, a->first_word) == count_like(code, b, item, a->first_word);
    }
    return same;
}

// Enters the captured words in a pool, unless it has them already. Returns their place in it.
static uint32_t enter_literal(Assembler *as, unsigned counter, size_t first)
{
    LiteralPool *pool = pool_of(as, counter);
    Code *code = &pool->code;
    Literal literal = {(uint32_t)code->words.count, (uint32_t)code->relocations.count, 0, 0};
    for (size_t i = first; i < as->captured.count; i++)
        datum_lay_out(as, code, &as->captured.items[i],
                      (Word){.address = (uint32_t)code->words.count, .counter = (uint8_t)counter});
    literal.words = (uint32_t)code->words.count - literal.first_word;
    literal.relocations = (uint32_t)code->relocations.count - literal.first_relocation;
    eval_charge(&as->ev, (size_t)literal.relocations * literal.relocations);
    Probe probe = {.hash = hash_literal(code, &literal)};
    while (index_next(&pool->index, &probe)) {
        if (same_literal(code, &pool->literals.items[probe.position], &literal)) {
            code->words.count = literal.first_word;
            code->relocations.count = literal.first_relocation;
            return pool->literals.items[probe.position].first_word;
        }
    }
    index_add(as->ev.pool, &pool->index, probe.hash, pool->literals.count);
    VECTOR_PUSH(as->ev.pool, pool->literals, literal);
    return literal.first_word;
}

static Value literal_address(Assembler *as, unsigned counter, size_t first, Span span)
{
    if (!as->ev.pass.is_generative && !as->reading)
        return value_integer(0);
    if (as->is_definition || as->reading) {
        eval_flag(&as->ev, FLAG_OPERATION, span,
                  "no literal can be generated where only definitions are made; write + before the parentheses for "
                  "their value");
        return value_integer(0);
    }
    const int64_t address = as->pool_bases[counter] + enter_literal(as, counter, first);
    const int64_t limit = as->ev.modes.word_size == WORD_BITS ? LAST_ADDRESS_OF_1100 + 1 : UINT32_MAX;
    if (as->pool_bases[counter] + (int64_t)as->pools[counter]->code.words.count > limit &&
        !(as->overflowed >> counter & 1)) {
        as->overflowed |= UINT64_C(1) << counter;
        eval_flag(&as->ev, FLAG_TRUNCATION, span, "the literal pool takes location counter %u past its last address",
                  counter);
    }
    return value_address(counter, address);
}

// Two single words make a double one.
static Value item_value(Assembler *as, size_t first, Span span)
{
    Datum *data = as->captured.items + first;
    const size_t count = as->captured.count - first;
    if (count > 2 || (count == 2 && data[0].words + data[1].words > 2)) {
        eval_flag(&as->ev, FLAG_TRUNCATION, span,
                  "the line item generates more than the two words that a value can hold");
    } else if (count == 2) {
        for (size_t i = 0; i < data->item_count; i++)
            as->ev.items.items[data->first_item + i].right += as->ev.modes.word_size;
        data[0] = (Datum){.bits = wide_or(wide_left(data[0].bits, as->ev.modes.word_size), data[1].bits),
                          .first_item = data->first_item,
                          .item_count = data[0].item_count + data[1].item_count,
                          .words = 2};
    }
    return datum_value(as, data);
}

static void perform_item(Assembler *as, const Expr *group, const Value *first)
{
    if (group->group.line) {
        engine_perform(as, group->group.line, NULL);
        return;
    }
    FieldList none = {.is_complete = true};
    const Statement *outer = as->active->statement;
    Statement item = statement_of_line(outer->line);
    item.text = outer->text;
    item.operands = none;
    item.texts = &none;
    item.depth = 1;
    item.operation = (Field){group->group.first, 0, group->span, NULL};
    for (const Expr *expr = group->group.first; expr; expr = expr->next)
        item.operation.count++;
    Value value = first ? *first : eval_subfield(&as->ev, group->group.first, USE_EITHER);
    if (value.kind == VALUE_VOID)
        value = value_integer(0);
    if (value.kind == VALUE_STRING && value.string->length == 0)
        value = string_value(string_blanks(&as->ev.heap, eval_current_set(&as->ev), 1));
    engine_perform_value(as, &item, NULL, value);
}

Value generate_line_item(Evaluator *ev, const Expr *group, const Value *first, int pool)
{
    Assembler *as = assembler_of(ev);
    const size_t items = ev->items.count, errors = as->assembly->diagnostics.errors;
    const unsigned taint = ev->taint;
    const uint8_t word_size = ev->modes.word_size;
    Capture capture = {ev->modes.counter, as->captured.count, 0};
    const Blocking blocking = generate_block(as, &capture);
    eval_descend(ev, group->span); // as a subassembly, beside its parentheses
    perform_item(as, group, first);
    ev->depth--;
    generate_unblock(as, &blocking);
    ev->taint |= taint | (as->assembly->diagnostics.errors > errors ? MARK_FAULTY : 0);
    if (ev->modes.word_size != word_size) {
        eval_flag(ev, FLAG_ERROR, group->span, "a line item may not change the word size");
        as->captured.count = capture.first;
    }
    if (as->captured.count == capture.first) {
        eval_flag(ev, FLAG_IMPROBABLE, group->span, "the line item generates no word, so it counts as a word of 0");
        VECTOR_PUSH(ev->pool, as->captured, datum_new(as, NULL, 1));
    }
    const Value value = pool == NO_POOL ? item_value(as, capture.first, group->span)
                                        : literal_address(as, (unsigned)pool, capture.first, group->span);
    as->captured.count = capture.first;
    ev->items.count = items;
    return value;
}

static void append_pool(Assembler *as, const Code *pool, int64_t base)
{
    Code *code = &as->element->code;
    for (size_t i = 0; i < pool->relocations.count; i++) {
        VECTOR_PUSH(as->ev.pool, code->relocations, pool->relocations.items[i]);
        VECTOR_LAST(code->relocations).word += (uint32_t)code->words.count;
    }
    for (size_t i = 0; i < pool->words.count; i++) {
        VECTOR_PUSH(as->ev.pool, code->words, pool->words.items[i]);
        VECTOR_LAST(code->words).address += (uint32_t)base;
    }
}

void generate_literal_pools(Assembler *as)
{
    for (unsigned counter = 0; counter < COUNTERS; counter++) {
        const LiteralPool *pool = as->pools[counter];
        const int64_t base = as->pool_bases[counter], end = pool ? base + (int64_t)pool->code.words.count : 0;
        if (end <= base || end > UINT32_MAX)
            continue;
        if (generate_highest(as, counter) > base && !as->assembly->diagnostics.errors)
            flags_raise_at(as, FLAG_COUNTER, (Origin){line_place(&VECTOR_LAST(as->source->lines)), {0, 0}},
                           "location counter %u goes higher in the generative pass than in the summary pass, into "
                           "its literal pool",
                           counter);
        append_pool(as, &pool->code, base);
        if (end > as->highest[counter])
            as->highest[counter] = end;
        if (as->is_recording)
            record_close(as, NULL);
    }
}
