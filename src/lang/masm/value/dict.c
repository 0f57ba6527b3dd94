// Makes and undoes bindings.
#include "lang/masm/value/dict.h"

#include "lang/masm/value/sample.h"

// The link that points at the name's first binding on `level` or further out.
static Binding **link_at(const Name *name, Space space, int32_t level)
{
    Binding **link = (Binding **)&name->bindings[space];
    while (*link && (*link)->level > level)
        link = &(*link)->outer;
    return link;
}

Binding *dict_find_at(const Name *name, Space space, int32_t level)
{
    Binding *binding = *link_at(name, space, level);
    return binding && binding->level == level ? binding : NULL;
}

void dict_add_levels(Dictionary *dict, int32_t level)
{
    const size_t count = dict->levels.count;
    VECTOR_RESERVE(dict->pool, dict->levels, (size_t)level + 1 - count);
    memset(dict->levels.items + count, 0, (dict->levels.capacity - count) * sizeof(Binding *));
}

static inline void detach(Dictionary *dict, Binding *binding)
{
    dict->control_changes += binding->space == SPACE_CONTROL;
    *link_at(binding->name, binding->space, binding->level) = binding->outer;
    if (binding->level == LEVEL_BUILT_IN)
        return;
    *(binding->newer ? &binding->newer->older : &dict->levels.items[binding->level]) = binding->older;
    if (binding->older)
        binding->older->newer = binding->newer;
}

Binding *dict_bind(Dictionary *dict, Name *name, Space space, int32_t level)
{
    Binding **link = link_at(name, space, level);
    return *link && (*link)->level == level ? *link : dict_add(dict, name, space, level, link);
}

void dict_note_callable(Dictionary *dict, Name *name, Callable callable)
{
    if (callable <= name->callable)
        return;
    name->callable = (uint8_t)callable;
    dict->callables++;
    dict->control_changes++;
}

void dict_note_control(Dictionary *dict, Binding *binding)
{
    const ValueKind kind = binding->value.kind;
    dict->control_changes++;
    if (kind == VALUE_ENTRY || kind == VALUE_DIRECTIVE || (kind == VALUE_BUILTIN && binding->level != LEVEL_BUILT_IN))
        dict_note_callable(dict, binding->name,
                           value_is_function(binding->value) ? CALLABLE_AS_FUNCTION : CALLABLE_AS_OPERATION);
    if (!value_is_function(binding->value))
        return;
    binding->name->may_be_function = true;
    dict->has_functions |= binding->level != LEVEL_BUILT_IN;
    Binding *data = dict_find_at(binding->name, SPACE_DATA, binding->level);
    if (data)
        data->is_eclipsed = true;
}

void dict_remove(Dictionary *dict, Binding *binding)
{
    detach(dict, binding);
    dict->has_lost_built_in |= binding->level == LEVEL_BUILT_IN;
    if (binding->level != LEVEL_BUILT_IN) // whose address is never used again, so that it can stand for its value
        pool_free(dict->pool, binding, sizeof *binding);
}

void dict_hide(Dictionary *dict, int32_t level)
{
    for (; dict->levels.count > (size_t)level; dict->levels.count--) {
        for (Binding *binding; (binding = VECTOR_LAST(dict->levels)); detach(dict, binding))
            VECTOR_PUSH(dict->pool, dict->hidden, binding);
    }
}

void dict_unhide(Dictionary *dict, size_t mark)
{
    while (dict->hidden.count > mark) {
        Binding *binding = dict->hidden.items[--dict->hidden.count];
        dict->control_changes += binding->space == SPACE_CONTROL;
        dict_attach(dict, binding, link_at(binding->name, binding->space, binding->level));
    }
}

Binding *dict_oldest(const Dictionary *dict, int32_t level)
{
    Binding *binding = (size_t)level < dict->levels.count ? dict->levels.items[level] : NULL;
    while (binding && binding->older)
        binding = binding->older;
    return binding;
}

void dict_mark(const Dictionary *dict, Heap *heap)
{
    for (size_t level = 0; level < dict->levels.count; level++)
        for (const Binding *binding = dict->levels.items[level]; binding; binding = binding->older)
            heap_mark_value(heap, binding->value);
    for (size_t i = 0; i < dict->hidden.count; i++)
        heap_mark_value(heap, dict->hidden.items[i]->value);
}
