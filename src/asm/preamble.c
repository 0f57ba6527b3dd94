// Fills in the preamble.
#include "asm/preamble.h"

#include "asm/generate.h"
#include "asm/labels.h"

void preamble_add_entry(Assembler *as, const Name *name, Value value)
{
    Item spare;
    const Parts parts = binary_parts(value, &spare);
    NameFacts *facts = assembler_facts(as, name);
    if (!facts->entry) {
        VECTOR_PUSH(as->ev.pool, as->element->entries, (EntryPoint){.name = name->spelling});
        facts->entry = (uint32_t)as->element->entries.count;
    }
    EntryPoint *entry = &as->element->entries.items[facts->entry - 1];
    entry->counter = parts.count ? parts.items->counter : ABSOLUTE;
    entry->value = parts.number;
}

void preamble_set_start(Assembler *as, const Expr *operand)
{
    Evaluator *ev = &as->ev;
    const Value value = eval(ev, operand, USE_SUBFIELD);
    if (value.kind == VALUE_VOID)
        return;
    Item spare;
    const Parts parts = binary_parts(convert_to_binary(ev, value, operand->span), &spare);
    const Item *item = parts.items;
    int64_t address;
    if (parts.count && item->symbol) {
        eval_flag(ev, FLAG_RELOCATION, operand->span, "expected a start address in this element, but %s is not defined",
                  name_text(item->symbol));
    } else if (parts.count != 1 || item->negative || item->width) {
        eval_flag(ev, FLAG_RELOCATION, operand->span,
                  "expected a start address with one location counter added to it, but this one has %s",
                  parts.count ? "other relocation" : "no relocation");
    } else if (convert_in_range(ev, binary_of(&ev->heap, parts.number), operand->span, "a start address",
                                (Range){0, UINT32_MAX}, &address)) {
        as->element->has_start = true;
        as->element->start_counter = item->counter;
        as->element->start_address = (uint32_t)address;
    }
}

static void list_counters(Assembler *as)
{
    Element *element = as->element;
    Counter *const counters = element->counters;
    for (unsigned number = 0; number < COUNTERS; number++) {
        counters[number].size = (uint32_t)generate_highest(as, number);
        counters[number].is_listed = counters[number].size > 0;
    }
    for (size_t i = 0; i < element->code.relocations.count; i++)
        if (!element->code.relocations.items[i].is_external)
            counters[element->code.relocations.items[i].target].is_listed = true;
    for (size_t i = 0; i < element->entries.count; i++)
        if (element->entries.items[i].counter != ABSOLUTE)
            counters[element->entries.items[i].counter].is_listed = true;
    counters[element->start_counter].is_listed |= element->has_start;
}

void preamble_finish(Assembler *as)
{
    as->ev.pass.reports = false; // a value that cannot be an entry point was flagged where it was defined
    for (const Binding *binding = dict_oldest(&as->ev.dict, LEVEL_EXTERNAL); binding; binding = binding->newer)
        if (value_is_binary(binding->value) && dict_is_current(&as->ev.dict, binding->defined) &&
            labels_check_entry_point(as, binding->name, binding->value, (Span){0, 0}))
            preamble_add_entry(as, binding->name, binding->value);
    for (size_t i = 0; i < as->facts.count; i++)
        if (as->facts.items[i].external)
            as->element->externals.items[as->facts.items[i].external - 1].is_weak = as->facts.items[i].is_weak;
    list_counters(as);
}
