// Makes and undoes bindings.
#include "value/dict.h"

#include "value/sample.h"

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

static ALWAYS_INLINE void attach(Dictionary *dict, Binding *binding, Binding **link)
{
    binding->outer = *link;
    *link = binding;
    if (binding->level == LEVEL_BUILT_IN)
        return;
    while (dict->levels.count <= (size_t)binding->level)
        VECTOR_PUSH(dict->pool, dict->levels, NULL);
    Binding **newest = &dict->levels.items[binding->level];
    binding->newer = NULL;
    binding->older = *newest;
    if (*newest)
        (*newest)->newer = binding;
    *newest = binding;
}

static ALWAYS_INLINE void detach(Dictionary *dict, Binding *binding)
{
    *link_at(binding->name, binding->space, binding->level) = binding->outer;
    if (binding->space == SPACE_CONTROL)
        dict->control_version++;
    if (binding->level == LEVEL_BUILT_IN)
        return;
    *(binding->newer ? &binding->newer->older : &dict->levels.items[binding->level]) = binding->older;
    if (binding->older)
        binding->older->newer = binding->newer;
}

Binding *dict_bind(Dictionary *dict, Name *name, Space space, int32_t level)
{
    Binding **link = link_at(name, space, level);
    if (*link && (*link)->level == level)
        return *link;
    Binding *binding = pool_alloc(dict->pool, sizeof *binding);
    *binding = (Binding){.level = level, .name = name, .space = (uint8_t)space};
    attach(dict, binding, link);
    return binding;
}

void dict_note_control(Dictionary *dict, Binding *binding)
{
    dict->control_version++;
    if (!value_is_function(binding->value))
        return;
    binding->name->may_be_function = true;
    dict->has_functions |= binding->value.kind == VALUE_ENTRY;
    Binding *data = dict_find_at(binding->name, SPACE_DATA, binding->level);
    if (data)
        data->is_eclipsed = true;
}

void dict_remove(Dictionary *dict, Binding *binding)
{
    detach(dict, binding);
    pool_free(dict->pool, binding, sizeof *binding);
}

void dict_leave(Dictionary *dict, int32_t level)
{
    for (; dict->levels.count > (size_t)level; dict->levels.count--)
        for (Binding *binding = VECTOR_LAST(dict->levels), *older; binding; binding = older) {
            older = binding->older;
            binding->name->bindings[binding->space] = binding->outer; // the deeper levels are gone
            dict->control_version += binding->space == SPACE_CONTROL;
            pool_free(dict->pool, binding, sizeof *binding);
        }
}

size_t dict_hide(Dictionary *dict, int32_t level)
{
    const size_t mark = dict->hidden.count;
    for (; dict->levels.count > (size_t)level; dict->levels.count--) {
        for (Binding *binding; (binding = VECTOR_LAST(dict->levels)); detach(dict, binding))
            VECTOR_PUSH(dict->pool, dict->hidden, binding);
    }
    return mark;
}

void dict_unhide(Dictionary *dict, size_t mark)
{
    while (dict->hidden.count > mark) {
        Binding *binding = dict->hidden.items[--dict->hidden.count];
        attach(dict, binding, link_at(binding->name, binding->space, binding->level));
        dict->control_version++;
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
