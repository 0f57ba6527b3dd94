// Makes and removes definitions.
#include "lang/masm/symbols/symbols.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/report/record.h"
#include "lang/masm/symbols/forward.h"
#include "lang/masm/symbols/preamble.h"

static Int73 selector_of(const Target *target, uint32_t index)
{
    return binary_absolute(target->selectors->items[index]);
}

static Value new_node(Symbols *symbols)
{
    Node *node = node_new(&symbols->ev->heap, 0, 0);
    node->role = symbols->job->reading ? NODE_PLAIN : NODE_IMPLICIT;
    return node_value(node);
}

static void flag_no_node(Symbols *symbols, const Target *target, Value found)
{
    eval_flag(symbols->ev, FLAG_VALUE, target->span,
              "expected a node before the subscript of %s, but found %s; equate it to $NODE first",
              name_text(target->name), value_description(found));
}

static void note_origin(const Symbols *symbols, Binding *binding)
{
    binding->element = symbols->job->reading;
    binding->is_from_library = binding->element;
    binding->is_passed_on = binding->element && job_defines_externally(symbols->job);
}

static void define_selection(Symbols *symbols, const Target *target, Value value)
{
    Dictionary *dict = &symbols->ev->dict;
    Binding *binding = dict_bind(dict, target->name, SPACE_DATA, target->level);
    if (binding->value.kind != VALUE_NODE && dict_is_current(dict, binding->defined)) {
        flag_no_node(symbols, target, binding->value);
        return;
    }
    if (binding->value.kind != VALUE_NODE)
        binding->place = line_place(symbols->job->active->statement->line);
    if (symbols->job->reading)
        note_origin(symbols, binding);
    dict_assign(dict, binding, binding->value.kind == VALUE_NODE ? binding->value : new_node(symbols));
    Node *node = node_keep(&symbols->ev->heap, binding->value.node);
    for (uint32_t i = 0; i + 1 < target->count; i++) {
        const Value *found = node_find(node, selector_of(target, i));
        if (found && found->kind != VALUE_NODE && !(found->marks & MARK_GUESS)) {
            flag_no_node(symbols, target, *found);
            return;
        }
        const Value inner = found && found->kind == VALUE_NODE ? *found : new_node(symbols);
        node_set(symbols->ev->pool, node, selector_of(target, i), inner);
        node = inner.node;
    }
    const Int73 last = selector_of(target, target->count - 1);
    dict_note_stored(dict, value);
    node_set(symbols->ev->pool, node, last, value_marked(value, forward_staleness(symbols, node, last, value)));
}

static void flag_duplicate(Symbols *symbols, const Target *target, const Binding *binding)
{
    const size_t before = flags_count(symbols->report);
    const unsigned taint = symbols->ev->taint; // this fault and one in the operands have nothing to do with each other
    symbols->ev->taint = 0;
    eval_flag(symbols->ev, FLAG_DUPLICATE, target->span, "the label %s is already defined", name_text(target->name));
    flags_note(symbols->report, before, (Origin){binding->place, {0, 0}}, "its first definition is here");
    symbols->ev->taint = taint;
}

// The two levels keep a label with an asterisk apart from one without, which is seldom what was meant.
static OUT_OF_LINE void check_hidden_entry_point(Symbols *symbols, const Target *target, Value value)
{
    const Binding *entry = dict_find_at(target->name, SPACE_DATA, LEVEL_EXTERNAL);
    if (!entry || !entry->labelled || forward_same_value(entry->value, value))
        return;
    const size_t before = flags_count(symbols->report);
    eval_flag(symbols->ev, FLAG_IMPROBABLE, target->span,
              "the label %s hides the entry point of that name from the whole of this element",
              name_text(target->name));
    flags_note(symbols->report, before, (Origin){entry->place, {0, 0}}, "the entry point is defined here");
}

// A library gives way to the program, to an element that was read before it, and without -M to what is built in.
bool symbols_admit(Symbols *symbols, Name *name, Space space, int32_t level)
{
    if (level > LEVEL_MAIN)
        return true;
    const Binding *binding = name->bindings[space];
    while (binding && binding->level > LEVEL_MAIN)
        binding = binding->outer;
    if (binding && binding->element == symbols->job->reading)
        return true;
    if (binding && !(binding->level == LEVEL_BUILT_IN &&
                     (binding->needs_search || symbols->job->settings->searches_first ||
                      (symbols->ev->modes.is_foreign && binding->value.kind == VALUE_INSTRUCTION))))
        return false;
    VECTOR_PUSH(symbols->ev->pool, symbols->elements.items[symbols->job->reading - 1].names, name);
    return true;
}

static void check_entry_point(Symbols *symbols, const Target *target, Value value)
{
    preamble_check_entry(symbols, target->name, value, target->span);
    if ((value.kind == VALUE_STRING || value.kind == VALUE_REAL) && !preamble_is_word(symbols, value) &&
        symbols->job->frame->insertion_level != LEVEL_EXTERNAL &&
        !job_is_system_line(symbols->job, symbols->job->active->statement->line))
        eval_flag(symbols->ev, FLAG_IMPROBABLE, target->span,
                  "%s is %s of more than one word, so its asterisk does not make it an entry point",
                  name_text(target->name), value_description(value));
}

// What is special about the external level, and about a library's definitions. False if nothing is to be defined.
static bool admit(Symbols *symbols, const Target *target, Value value)
{
    if (symbols->job->reading)
        return symbols_admit(symbols, target->name, dict_space_of(value), target->level);
    if (!symbols->emitter->is_definition && !target->count)
        check_entry_point(symbols, target, value);
    Binding *shadow = dict_find_at(target->name, target->count ? SPACE_DATA : dict_space_of(value), LEVEL_MAIN);
    if (shadow && shadow->is_from_library)
        dict_remove(&symbols->ev->dict, shadow);
    return true;
}

// A name may be defined again and again, unless it is a label.
static bool may_define(Symbols *symbols, const Target *target, Binding *binding, Value value, Definition definition)
{
    Dictionary *dict = &symbols->ev->dict;
    // ASM lets each call of a PROC move a label that the PROC gives to an outer level.
    if (symbols->ev->is_asm && definition == DEFINE_IMPLICIT && target->level < symbols->job->frame->insertion_level &&
        symbols->job->frame->kind == FRAME_PROC && symbols->job->active->statement->labels &&
        symbols->job->active->statement->labels->stars) {
        return true;
    }
    if (dict_is_current(dict, binding->labelled)) {
        flag_duplicate(symbols, target, binding);
        return false;
    }
    if (definition == DEFINE_IMPLICIT) {
        if (symbols->ev->pass.is_generative)
            forward_check_label(symbols, target, binding, value);
        if (binding->outer && target->level == LEVEL_MAIN)
            check_hidden_entry_point(symbols, target, value);
        dict_stamp(dict, &binding->labelled);
    } else if (binding->value.kind == VALUE_VOID && symbols->ev->pass.is_generative && binding->space == SPACE_DATA) {
        forward_check_external(symbols, target);
    }
    return true;
}

void symbols_define_any(Symbols *symbols, const Target *target, Value value, Definition definition)
{
    Dictionary *dict = &symbols->ev->dict;
    const uint32_t reading = symbols->job->reading;
    if (!target->name || ((reading || target->level == LEVEL_EXTERNAL) && !admit(symbols, target, value)))
        return;
    if (target->level <= LEVEL_MAIN)
        record_reference(symbols->report, target->name, true);
    if (target->count) {
        define_selection(symbols, target, value);
        return;
    }
    Binding *binding = dict_bind_innermost(dict, target->name, dict_space_of(value), target->level);
    if (!may_define(symbols, target, binding, value, definition))
        return;
    binding->place = line_place(symbols->job->active->statement->line);
    note_origin(symbols, binding);
    dict_assign(dict, binding, value);
}

void symbols_delete(Symbols *symbols, const Target *target)
{
    if (target->count) {
        const Binding *binding = dict_find_at(target->name, SPACE_DATA, target->level);
        const Value whole = binding && binding->value.kind == VALUE_NODE
                                ? node_value(node_keep(&symbols->ev->heap, binding->value.node))
                            : binding ? binding->value
                                      : value_void();
        const Value *value = binding ? &whole : NULL;
        for (uint32_t i = 0; value && value->kind == VALUE_NODE && i + 1 < target->count; i++)
            value = node_find(value->node, selector_of(target, i));
        if (value && value->kind == VALUE_NODE)
            node_delete(symbols->ev->pool, value->node, selector_of(target, target->count - 1));
        else if (value)
            flag_no_node(symbols, target, *value);
        return;
    }
    for (Space space = SPACE_DATA; space <= SPACE_CONTROL; space++) {
        Binding *binding = dict_find_at(target->name, space, target->level);
        if (!binding && target->level == LEVEL_MAIN)
            binding = dict_find_at(target->name, space, LEVEL_BUILT_IN);
        if (binding && binding->element && binding->element != symbols->job->reading && space == SPACE_CONTROL)
            symbols->elements.items[binding->element - 1].is_read = false; // the libraries are searched again (1.2.5)
        if (binding)
            dict_remove(&symbols->ev->dict, binding);
    }
}
