// Fills in the preamble.
#include "lang/masm/symbols/preamble.h"

#include "lang/masm/report/advice.h"
#include "lang/masm/report/keep.h"
#include "lang/masm/words/counters.h"
#include "unit/emit.h"

bool preamble_check_entry(Symbols *symbols, const Name *name, Value value, Span span)
{
    if (value.kind != VALUE_BINARY)
        return true;
    const Binary *binary = value.binary;
    const Item *item = binary->items;
    if (binary->count > 1 || (binary->count == 1 && (item->symbol || item->negative || item->right))) {
        eval_flag(symbols->ev, FLAG_RELOCATION, span,
                  "the entry point %s must be absolute, or have one location counter added to it", name_text(name));
        return false;
    }
    return true;
}

bool preamble_is_word(const Symbols *symbols, Value value)
{
    if (value.kind == VALUE_STRING)
        return !symbols->ev->modes.is_foreign && (size_t)value.string->length * value.string->frame <= WORD_BITS &&
               !(value.marks & MARK_DOUBLE);
    return value_is_binary(value) || (value.kind == VALUE_REAL && !(value.marks & MARK_DOUBLE));
}

void preamble_add_entry(Symbols *symbols, const Name *name, Value value)
{
    Item spare;
    const Parts parts = binary_parts(value, &spare);
    NameFacts *facts = job_facts(symbols->job, name);
    if (!facts->entry) {
        VECTOR_PUSH(symbols->ev->pool, symbols->job->element->entries, (EntryPoint){.name = name_text(name)});
        facts->entry = (uint32_t)symbols->job->element->entries.count;
    }
    EntryPoint *entry = &symbols->job->element->entries.items[facts->entry - 1];
    entry->counter = parts.count ? parts.items->counter : ABSOLUTE;
    entry->value = binary_absolute(value);
}

void preamble_set_start(Symbols *symbols, Value value, Span span)
{
    Evaluator *ev = symbols->ev;
    if (value.kind == VALUE_VOID)
        return;
    if (value.kind == VALUE_INTEGER && ev->modes.absolute_counters) { // their base is 0
        unsigned counter = 0;
        while (!(ev->modes.absolute_counters >> counter & 1))
            counter++;
        value = value_address(counter, value.number);
    }
    Item spare;
    const Parts parts = binary_parts(convert_to_binary(ev, value, span), &spare);
    const Item *item = parts.items;
    int64_t address;
    if (parts.count && item->symbol && !item->symbol->formula) {
        eval_flag(ev, FLAG_RELOCATION, span, "expected a start address in this element, but %s is not defined%s",
                  name_text(item->symbol), advice_on_name(symbols->report, item->symbol, false));
    } else if (parts.count != 1 || item->symbol || item->negative || item->width) {
        eval_flag(ev, FLAG_RELOCATION, span,
                  "expected a start address with one location counter added to it, but this one has %s",
                  parts.count ? "other relocation" : "no relocation");
    } else if (convert_in_range(ev, binary_of(&ev->heap, parts.number), span, "a start address", (Range){0, UINT32_MAX},
                                &address)) {
        symbols->job->element->has_start = true;
        symbols->job->element->start_counter = item->counter;
        symbols->job->element->start_address = (uint32_t)address;
    }
}

static void list_counters(Symbols *symbols)
{
    Element *element = symbols->job->element;
    Section *const counters = element->sections.items;
    for (unsigned number = 0; number < COUNTERS; number++) {
        counters[number].size = (uint32_t)counters_highest(symbols->emitter, number);
        counters[number].is_listed = counters[number].size > 0 || symbols->job->unit->packed.targets >> number & 1;
    }
    for (size_t i = 0; i < element->code.relocations.count; i++)
        if (element->code.relocations.items[i].kind == RELOCATE_SECTION)
            counters[element->code.relocations.items[i].target].is_listed = true;
    for (size_t i = 0; i < element->formulas.count; i++)
        if (element->formulas.items[i].operation == FORMULA_SECTION)
            counters[element->formulas.items[i].operand].is_listed = true;
    for (size_t i = 0; i < element->entries.count; i++)
        if (element->entries.items[i].counter != ABSOLUTE)
            counters[element->entries.items[i].counter].is_listed = true;
    counters[element->start_counter].is_listed |= element->has_start;
}

void preamble_finish(Symbols *symbols)
{
    symbols->ev->pass.reports = false; // a value that cannot be an entry point was flagged where it was defined
    for (const Binding *binding = dict_oldest(&symbols->ev->dict, LEVEL_EXTERNAL); binding; binding = binding->newer)
        if (preamble_is_word(symbols, binding->value) && dict_is_current(&symbols->ev->dict, binding->defined) &&
            preamble_check_entry(symbols, binding->name, binding->value, (Span){0, 0}))
            preamble_add_entry(symbols, binding->name, convert_to_binary(symbols->ev, binding->value, (Span){0, 0}));
    for (size_t i = 0; i < symbols->job->facts.count; i++)
        if (symbols->job->facts.items[i] && symbols->job->facts.items[i]->external &&
            !symbols->ev->names.all.items[i]->formula)
            symbols->job->element->externals.items[symbols->job->facts.items[i]->external - 1].is_weak =
                symbols->job->facts.items[i]->is_weak;
    unit_drain(symbols->job->unit);
    list_counters(symbols);
    if (symbols->job->settings->unit.keeps_source)
        keep_labels(symbols->report);
}
