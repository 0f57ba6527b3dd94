// The dictionary (1.1.1). A name points at its innermost data binding and its innermost control binding, and each
// binding at the next one out. Leaving a level undoes the bindings made there.
//
// Bindings outlast a pass, which is how forward references work. Stamps tell what this pass has defined from what an
// earlier one left: each pass of the main assembly has a stamp, and so has each *rehearsal*, the summary pass that a
// two-pass PROC makes during a generative pass.
#ifndef LANG_MASM_VALUE_DICT_H
#define LANG_MASM_VALUE_DICT_H

#include "lang/masm/syntax/names.h"
#include "lang/masm/value/heap.h"
#include "source/source.h"

enum { LEVEL_BUILT_IN = -1, LEVEL_EXTERNAL = 0, LEVEL_MAIN = 1 };

typedef enum { SPACE_DATA, SPACE_CONTROL } Space;

typedef struct Binding {
    Value value;
    int32_t level;
    uint32_t defined;  // the stamp of its first definition in this pass
    uint32_t labelled; // the same for a definition by implication
    uint32_t element;  // the library element that defined it, from 1; or 0
    Place place;
    Name *name;
    struct Binding *outer;
    struct Binding *newer, *older; // on its level
    uint8_t space;
    bool is_from_library;
    bool is_passed_on;  // from a library, while the main assembly's definitions were external: its omnibus has it too
    bool needs_search;  // built in, but a library may replace it (2.4)
    bool is_extension;  // built in, but not in the MASM of 1977
    bool is_read_ahead; // since its last definition, a generative pass has read it as a forward reference
    bool is_eclipsed;   // data, and a function of the same name was defined on its level afterwards
} Binding;

typedef struct {
    Pool *pool;
    VECTOR(Binding *) levels; // the newest binding of each
    VECTOR(Binding *) hidden;
    int32_t ceiling;          // a search sees nothing deeper
    uint32_t pass;            // the stamp of the main assembly's pass
    uint32_t stamp;           // the rehearsal's, if one is going on; else the same
    bool has_stored_callable; // a node may hold a PROC, a function or a directive
    uint32_t callables;       // rises whenever something more becomes callable
    uint32_t control_changes; // rises whenever a name may have come to mean another operation
    bool has_lost_built_in;   // $DELETE has removed something that is built in
    bool has_functions;       // beside those that are built in, or a library has some
} Dictionary;

// The binding on exactly that level, or NULL.
Binding *dict_find_at(const Name *name, Space space, int32_t level);
// The same, but made with a void value if need be.
Binding *dict_bind(Dictionary *dict, Name *name, Space space, int32_t level);
void dict_note_control(Dictionary *dict, Binding *binding);
void dict_note_callable(Dictionary *dict, Name *name, Callable callable);
void dict_remove(Dictionary *dict, Binding *binding);
void dict_add_levels(Dictionary *dict, int32_t level);
// Sets aside the bindings on `level` or deeper, so that those levels can be used afresh. They go on `hidden`, which
// dict_unhide takes back to the length `mark`.
void dict_hide(Dictionary *dict, int32_t level);
void dict_unhide(Dictionary *dict, size_t mark);
// The oldest binding of a level; `newer` leads on.
Binding *dict_oldest(const Dictionary *dict, int32_t level);
void dict_mark(const Dictionary *dict, Heap *heap);

// The levels past the count stay NULL, so that most calls need only raise it.
static inline void dict_reach(Dictionary *dict, int32_t level)
{
    if ((size_t)level < dict->levels.count)
        return;
    if ((size_t)level >= dict->levels.capacity)
        dict_add_levels(dict, level);
    dict->levels.count = (size_t)level + 1;
}

// Puts the binding at `link` among those of its name, and makes it the newest of its level.
static inline void dict_attach(Dictionary *dict, Binding *binding, Binding **link)
{
    const int32_t level = binding->level;
    binding->outer = *link;
    *link = binding;
    if (level == LEVEL_BUILT_IN)
        return;
    dict_reach(dict, level);
    Binding **newest = &dict->levels.items[level];
    binding->newer = NULL;
    binding->older = *newest;
    if (*newest)
        (*newest)->newer = binding;
    *newest = binding;
}

static inline Binding *dict_add(Dictionary *dict, Name *name, Space space, int32_t level, Binding **link)
{
    Binding *binding = pool_alloc(dict->pool, sizeof *binding);
    *binding = (Binding){.level = level, .name = name, .space = (uint8_t)space};
    dict_attach(dict, binding, link);
    return binding;
}

// As dict_bind, and quick for a name that has no binding on a deeper level.
static inline Binding *dict_bind_innermost(Dictionary *dict, Name *name, Space space, int32_t level)
{
    Binding *binding = name->bindings[space];
    if (!binding || binding->level < level)
        return dict_add(dict, name, space, level, &name->bindings[space]);
    return binding->level == level ? binding : dict_bind(dict, name, space, level);
}

// Removes every binding on `level` or deeper.
static inline void dict_leave(Dictionary *dict, int32_t level)
{
    while (dict->levels.count > (size_t)level) {
        Binding **newest = &dict->levels.items[--dict->levels.count];
        for (Binding *binding = *newest, *older; binding; binding = older) {
            older = binding->older;
            if (binding->space == SPACE_CONTROL)
                dict->control_changes++;
            binding->name->bindings[binding->space] = binding->outer; // the deeper levels are gone
            pool_free(dict->pool, binding, sizeof *binding);
        }
        *newest = NULL;
    }
}

static inline Binding *dict_find(const Dictionary *dict, const Name *name, Space space)
{
    Binding *binding = name->bindings[space];
    while (binding && binding->level > dict->ceiling)
        binding = binding->outer;
    return binding;
}

static inline bool dict_is_current(const Dictionary *dict, uint32_t stamp)
{
    return stamp == dict->pass || stamp == dict->stamp;
}

// What was stamped before a rehearsal stays so after it.
static inline void dict_stamp(const Dictionary *dict, uint32_t *stamp)
{
    if (*stamp != dict->pass)
        *stamp = dict->stamp;
}

static inline void dict_assign_data(const Dictionary *dict, Binding *binding, Value value)
{
    binding->value = value;
    binding->is_eclipsed = binding->is_read_ahead = false;
    dict_stamp(dict, &binding->defined);
}

static inline void dict_assign(Dictionary *dict, Binding *binding, Value value)
{
    dict_assign_data(dict, binding, value);
    if (binding->space == SPACE_CONTROL)
        dict_note_control(dict, binding);
}

static inline Space dict_space_of(Value value)
{
    return value_is_control(value) ? SPACE_CONTROL : SPACE_DATA;
}

// For a value that goes into a node.
static inline void dict_note_stored(Dictionary *dict, Value value)
{
    if (value_is_control(value) && value.kind != VALUE_INSTRUCTION && value.kind != VALUE_FORM &&
        !dict->has_stored_callable) {
        dict->has_stored_callable = true;
        dict->callables++;
        dict->control_changes++;
    }
}

#endif
