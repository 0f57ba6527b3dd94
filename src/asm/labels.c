// Defines labels.
#include "asm/labels.h"

#include "asm/flags.h"
#include "asm/library.h"
#include "asm/record.h"
#include "asm/skim.h"

uint8_t labels_counter(Assembler *as, const Label *label)
{
    int64_t counter = as->ev.modes.counter;
    const Expr *number = label->exprs;
    if (number->kind == EXPR_VOID || number->next)
        eval_flag(&as->ev, FLAG_ERROR, label->span, "expected the number of one location counter in the parentheses");
    else
        convert_in_range(&as->ev, eval(&as->ev, number, USE_SUBFIELD), number->span, "a location counter",
                         (Range){0, COUNTERS - 1}, &counter);
    return (uint8_t)counter;
}

static OUT_OF_LINE const Label *begin_several(Assembler *as, const Statement *statement)
{
    const Label *last = NULL;
    for (const Label *label = statement->labels; label; label = label->next) {
        if (label->kind == LABEL_FAULT) {
            eval_flag_fault(&as->ev, label->exprs);
            as->active->is_muted = true;
        } else if (label->kind != LABEL_COUNTER) {
            labels_imply(as, last);
            last = label;
        } else if (!as->ev.is_asm || skim_role(as, statement) != ROLE_PROC) { // there it names the PROC's own counter
            as->ev.modes.counter = labels_counter(as, label);
        }
    }
    return last;
}

const Label *labels_begin(Assembler *as, const Statement *statement)
{
    const Label *label = statement->labels;
    return label->kind == LABEL_SYMBOL && !label->next ? label : begin_several(as, statement);
}

static int32_t raised(const Assembler *as, int32_t level, uint32_t stars)
{
    const int32_t top = as->reading ? LEVEL_MAIN : LEVEL_EXTERNAL;
    return (int64_t)level - stars < top ? top : level - (int32_t)stars;
}

static OUT_OF_LINE void evaluate_selectors(Assembler *as, const Expr *exprs, Target *target)
{
    for (const Expr *expr = exprs; expr; expr = expr->next)
        target->count++;
    target->selectors = node_new(&as->ev.heap, 1, target->count);
    for (const Expr *expr = exprs; expr; expr = expr->next) {
        const Value value = eval(&as->ev, expr, USE_SUBFIELD);
        const Int73 selector = convert_to_number(&as->ev, value, expr->span, "a selector");
        if (int73_compare(selector, int73_of(0)) < 0) {
            eval_flag(&as->ev, FLAG_TRUNCATION, expr->span, "expected a selector that is not negative, but found %s",
                      int73_digits(selector, 10).text);
            target->name = NULL;
        }
        node_append(target->selectors, binary_of(&as->ev.heap, int73_make(int73_magnitude(selector), false)));
    }
}

Target labels_target(Assembler *as, const Label *label)
{
    if (!label)
        return (Target){0};
    if (label->kind == LABEL_WAITING) {
        Target target = as->frame->waiting;
        as->frame->is_label_used = true;
        target.level = raised(as, target.level, label->stars);
        target.span = label->span;
        return target;
    }
    Target target = {label->name, raised(as, as->frame->insertion_level, label->stars), 0, NULL, label->span};
    if (label->exprs)
        evaluate_selectors(as, label->exprs, &target);
    return target;
}

Target labels_entry_target(Assembler *as, const Label *label)
{
    if (!label || (label->kind == LABEL_SYMBOL && label->stars == 0))
        return (Target){0};
    Target target = labels_target(as, label);
    if (label->kind == LABEL_SYMBOL)
        target.level = raised(as, as->frame->insertion_level, label->stars - 1);
    return target;
}

static Int73 selector_of(const Target *target, uint32_t index)
{
    return binary_absolute(target->selectors->items[index]);
}

static Value new_node(Assembler *as)
{
    Node *node = node_new(&as->ev.heap, 0, 0);
    node->role = as->reading ? NODE_PLAIN : NODE_IMPLICIT;
    return node_value(node);
}

static void flag_no_node(Assembler *as, const Target *target, Value found)
{
    eval_flag(&as->ev, FLAG_VALUE, target->span,
              "expected a node before the subscript of %s, but found %s; equate it to $NODE first",
              name_text(target->name), value_description(found));
}

static void define_selection(Assembler *as, const Target *target, Value value)
{
    Dictionary *dict = &as->ev.dict;
    Binding *binding = dict_bind(dict, target->name, SPACE_DATA, target->level);
    if (binding->value.kind != VALUE_NODE && dict_is_current(dict, binding->defined)) {
        flag_no_node(as, target, binding->value);
        return;
    }
    if (binding->value.kind != VALUE_NODE)
        binding->place = line_place(as->active->statement->line);
    dict_assign(dict, binding, binding->value.kind == VALUE_NODE ? binding->value : new_node(as));
    Node *node = binding->value.node;
    for (uint32_t i = 0; i + 1 < target->count; i++) {
        const Value *found = node_find(node, selector_of(target, i));
        if (found && found->kind != VALUE_NODE && !(found->marks & MARK_GUESS)) {
            flag_no_node(as, target, *found);
            return;
        }
        const Value inner = found && found->kind == VALUE_NODE ? *found : new_node(as);
        node_set(as->ev.pool, node, selector_of(target, i), inner);
        node = inner.node;
    }
    node_set(as->ev.pool, node, selector_of(target, target->count - 1), value);
}

bool labels_check_entry_point(Assembler *as, const Name *name, Value value, Span span)
{
    if (value.kind != VALUE_BINARY)
        return true;
    const Binary *binary = value.binary;
    const Item *item = binary->items;
    if (binary->count > 1 || (binary->count == 1 && (item->symbol || item->negative || item->width))) {
        eval_flag(&as->ev, FLAG_RELOCATION, span,
                  "the entry point %s must be absolute, or have one location counter added to it", name_text(name));
        return false;
    }
    if (binary->form == as->ev.instruction_form)
        eval_flag(&as->ev, FLAG_ERROR, span, "the entry point %s has the form I$, which an element cannot hold",
                  name_text(name));
    return binary->form != as->ev.instruction_form;
}

static OUT_OF_LINE void flag_duplicate(Assembler *as, const Target *target, const Binding *binding)
{
    const size_t before = flags_count(as);
    const unsigned taint = as->ev.taint; // this fault and one in the operands have nothing to do with each other
    as->ev.taint = 0;
    eval_flag(&as->ev, FLAG_DUPLICATE, target->span, "the label %s is already defined", name_text(target->name));
    flags_note(as, before, (Origin){binding->place, {0, 0}}, "its first definition is here");
    as->ev.taint = taint;
}

static bool same_value(Value a, Value b)
{
    if (value_is_binary(a) && value_is_binary(b))
        return binary_same_relocation(a, b) && int73_compare(binary_absolute(a), binary_absolute(b)) == 0;
    if (a.kind == VALUE_STRING && b.kind == VALUE_STRING)
        return a.string->length == b.string->length && memcmp(a.string->text, b.string->text, a.string->length) == 0;
    return a.kind == b.kind && (a.kind != VALUE_REAL || real_compare(a.real->real, b.real->real) == 0);
}

// A label that was used before this line must turn out to be what it was taken for.
static void check_forward_references(Assembler *as, const Target *target, const Binding *binding, Value value)
{
    const char *name = name_text(target->name);
    const bool has_moved = binding->value.kind != VALUE_ADDRESS || binding->value.counter != value.counter ||
                           binding->value.number != value.number;
    if (binding->is_read_ahead && has_moved && !as->phase.has_differed && !as->assembly->diagnostics.errors)
        eval_flag(&as->ev, FLAG_DUPLICATE, target->span,
                  "the label %s had another address in the summary pass, and an earlier line has used that one", name);
    else if (binding->value.kind == VALUE_VOID && target->name->id < as->facts.count &&
             as->facts.items[target->name->id].undefined_at > as->frame->first_line)
        eval_flag(&as->ev, FLAG_IMPROBABLE, target->span,
                  "an earlier line took %s for an external, because no summary pass had defined it", name);
}

// The two levels keep a label with an asterisk apart from one without, which is seldom what was meant.
static OUT_OF_LINE void check_hidden_entry_point(Assembler *as, const Target *target, Value value)
{
    const Binding *entry = dict_find_at(target->name, SPACE_DATA, LEVEL_EXTERNAL);
    if (!entry || !entry->labelled || same_value(entry->value, value))
        return;
    const size_t before = flags_count(as);
    eval_flag(&as->ev, FLAG_IMPROBABLE, target->span,
              "the label %s hides the entry point of that name from the whole of this element",
              name_text(target->name));
    flags_note(as, before, (Origin){entry->place, {0, 0}}, "the entry point is defined here");
}

// What is special about the external level, and about a library's definitions. False if nothing is to be defined.
static OUT_OF_LINE bool admit(Assembler *as, const Target *target, Value value)
{
    if (as->reading)
        return library_admits_definition(as, target->name, dict_space_of(value), target->level);
    if (!as->is_definition && !target->count)
        labels_check_entry_point(as, target->name, value, target->span);
    Binding *shadow = dict_find_at(target->name, target->count ? SPACE_DATA : dict_space_of(value), LEVEL_MAIN);
    if (shadow && shadow->is_from_library)
        dict_remove(&as->ev.dict, shadow);
    return true;
}

static ALWAYS_INLINE void define(Assembler *as, const Target *target, Value value, Definition definition)
{
    Dictionary *dict = &as->ev.dict;
    if (!target->name || ((as->reading || target->level == LEVEL_EXTERNAL) && !admit(as, target, value)))
        return;
    if (target->level <= LEVEL_MAIN)
        record_reference(as, target->name, true);
    if (target->count) {
        define_selection(as, target, value);
        return;
    }
    const Space space = dict_space_of(value);
    Binding *binding = target->name->bindings[space];
    if (!binding || binding->level != target->level)
        binding = dict_bind(dict, target->name, space, target->level);
    if (dict_is_current(dict, binding->labelled)) {
        flag_duplicate(as, target, binding);
        return;
    }
    if (definition == DEFINE_IMPLICIT) {
        if (as->ev.pass.is_generative)
            check_forward_references(as, target, binding, value);
        if (binding->outer && target->level == LEVEL_MAIN)
            check_hidden_entry_point(as, target, value);
        dict_stamp(dict, &binding->labelled);
    }
    binding->place = line_place(as->active->statement->line);
    binding->element = as->reading;
    binding->is_from_library = as->reading;
    dict_assign(dict, binding, value);
}

void labels_define(Assembler *as, const Target *target, Value value, Definition definition)
{
    define(as, target, value, definition);
}

void labels_define_label(Assembler *as, const Label *label, Value value, Definition definition)
{
    if (label->kind == LABEL_SYMBOL && !label->exprs && !label->stars) {
        define(as, &(Target){label->name, as->frame->insertion_level, 0, NULL, label->span}, value, definition);
        return;
    }
    const Target target = labels_target(as, label);
    labels_define(as, &target, value, definition);
}

void labels_delete(Assembler *as, const Target *target)
{
    if (target->count) {
        const Binding *binding = dict_find_at(target->name, SPACE_DATA, target->level);
        const Value *value = binding ? &binding->value : NULL;
        for (uint32_t i = 0; value && value->kind == VALUE_NODE && i + 1 < target->count; i++)
            value = node_find(value->node, selector_of(target, i));
        if (value && value->kind == VALUE_NODE)
            node_delete(as->ev.pool, value->node, selector_of(target, target->count - 1));
        else if (value)
            flag_no_node(as, target, *value);
        return;
    }
    for (Space space = SPACE_DATA; space <= SPACE_CONTROL; space++) {
        Binding *binding = dict_find_at(target->name, space, target->level);
        if (!binding && target->level == LEVEL_MAIN)
            binding = dict_find_at(target->name, space, LEVEL_BUILT_IN);
        if (binding && binding->element && binding->element != as->reading && space == SPACE_CONTROL)
            as->elements.items[binding->element - 1].is_read = false; // the libraries are searched again (1.2.5)
        if (binding)
            dict_remove(&as->ev.dict, binding);
    }
}

void labels_note_use(Evaluator *ev, Binding *binding, Span span)
{
    Assembler *as = assembler_of(ev);
    if (binding->level == LEVEL_EXTERNAL || binding->level == LEVEL_MAIN)
        record_reference(as, binding->name, false);
    if (binding->is_read_ahead || binding->space != SPACE_DATA || dict_is_current(&ev->dict, binding->defined) ||
        ev->undefined == UNDEFINED_QUIET)
        return;
    binding->is_read_ahead = true;
    if (!binding->labelled && binding->level <= LEVEL_MAIN && binding->value.kind != VALUE_NODE) {
        const Line *primary = flags_primary_line(as);
        const Origin origin = primary == as->active->statement->line ? flags_origin(as->active->statement, span)
                                                                     : (Origin){line_place(primary), {0, 0}};
        VECTOR_PUSH(ev->pool, as->read_ahead, (ReadAhead){binding->name, binding->level, binding->value, origin});
    }
}

void labels_check_read_ahead(Assembler *as)
{
    for (size_t i = 0; i < as->read_ahead.count && !as->assembly->diagnostics.errors; i++) {
        const ReadAhead *read = &as->read_ahead.items[i];
        const Binding *binding = dict_find_at(read->name, SPACE_DATA, read->level);
        if (!binding || same_value(read->value, binding->value))
            continue;
        const size_t before = flags_count(as);
        flags_raise_at(as, FLAG_IMPROBABLE, read->origin,
                       "%s is used before it is defined, so this line has its value from the summary pass, which "
                       "is not its final value",
                       name_text(read->name));
        flags_note(as, before, (Origin){binding->place, {0, 0}}, "it is defined here");
    }
}
