// Finds and reads PROC elements.
#include "asm/library.h"

#include "asm/call.h"
#include "asm/engine.h"
#include "asm/flags.h"
#include "asm/generate.h"
#include "asm/record.h"
#include "asm/skim.h"

// Notes the labels that the element externalizes. The first element to have a name keeps it.
static void index_element(Assembler *as, const LibraryFile *file)
{
    VECTOR_PUSH(as->ev.pool, as->elements, (LibraryElement){.file = file});
    Walk walk = skim_walk(as, file->passage, 0, (uint32_t)file->passage->lines.count);
    bool is_function = false;
    while (skim_step(&walk)) {
        const bool opens = walk.role == ROLE_PROC || walk.role == ROLE_FUNCTION;
        if (opens)
            is_function = walk.role == ROLE_FUNCTION;
        if (!opens && (walk.role != ROLE_NAME || walk.depth == 0))
            continue;
        for (const Label *label = walk.statement->labels; label; label = label->next) {
            NameFacts *facts = label->name && label->stars >= walk.depth ? assembler_facts(as, label->name) : NULL;
            if (facts && !facts->element) {
                facts->element = (uint32_t)as->elements.count;
                facts->is_function = is_function;
            }
        }
    }
    skim_finish(&walk);
}

static uint32_t element_of(const Assembler *as, const Name *name)
{
    return name->id < as->facts.count ? as->facts.items[name->id].element : 0;
}

// Folders are indexed in order, up to `end`, and only as far as it takes to find the name.
static uint32_t find_element(Assembler *as, const Name *name, size_t end)
{
    for (; !element_of(as, name) && as->indexed_folders < end; as->indexed_folders++) {
        const Strings names = library_elements(as, as->indexed_folders);
        for (size_t i = 0; i < names.count; i++) {
            const LibraryFile *file = library_load(as, as->indexed_folders, names.items[i]);
            if (file && file->passage)
                index_element(as, file);
        }
    }
    return element_of(as, name);
}

static OUT_OF_LINE void read_element(Assembler *as, uint32_t id)
{
    Evaluator *ev = &as->ev;
    Passage *passage = as->elements.items[id - 1].file->passage;
    const uint32_t reading = as->reading;
    const bool had_express_lane = as->has_express_lane;
    const Modes modes = ev->modes;
    const Blocking blocking = generate_block(as, NULL);
    Loop *const loop = as->loop;
    Frame frame;
    heap_pin(&ev->heap, modes.data_set);
    heap_pin(&ev->heap, modes.negation);
    const Caller caller = call_enter(as, &frame, FRAME_LIBRARY, as->active->statement->operation.span);
    as->elements.items[id - 1].is_read = true;
    as->elements.items[id - 1].used = ev->dict.stamp;
    as->reading = id;
    as->has_express_lane = false;
    as->blocked = UINT64_MAX;
    as->loop = NULL;
    frame.is_defining = false;
    ev->pass.is_generative = false;
    ev->pass.reports = true;
    ev->modes = default_modes();
    engine_run(as, &(Reader){.passage = passage, .end = (uint32_t)passage->lines.count});
    skim_close_frame(as);
    as->elements.items[id - 1].modes = ev->modes;
    ev->modes = modes;
    as->loop = loop;
    as->reading = reading;
    as->has_express_lane = had_express_lane;
    call_leave(as, &caller);
    ev->taint = caller.taint;
    generate_unblock(as, &blocking);
}

// The modes that an element's definitions set take effect where each pass first uses it.
static void replay_modes(Modes *modes, Modes left)
{
    const Modes usual = default_modes();
    modes->data_set = left.data_set ? left.data_set : modes->data_set;
    modes->negation = left.negation ? left.negation : modes->negation;
    modes->system_set = left.system_set != usual.system_set ? left.system_set : modes->system_set;
    modes->word_size = left.word_size != usual.word_size ? left.word_size : modes->word_size;
    modes->is_hex |= left.is_hex;
    modes->is_low_first |= left.is_low_first;
    modes->is_twos |= left.is_twos;
    modes->is_foreign |= left.is_foreign;
}

// Makes the element's definitions count as made in this pass. Those of an element that it uses do too.
static void use_element(Assembler *as, uint32_t id)
{
    Dictionary *dict = &as->ev.dict;
    if (!as->elements.items[id - 1].is_read) {
        read_element(as, id);
    } else if (dict_is_current(dict, as->elements.items[id - 1].used)) {
        return;
    } else {
        as->elements.items[id - 1].used = dict->stamp;
        for (size_t i = 0; i < as->elements.items[id - 1].names.count; i++) {
            for (Space space = SPACE_DATA; space <= SPACE_CONTROL; space++) {
                Binding *binding = dict_find_at(as->elements.items[id - 1].names.items[i], space, LEVEL_MAIN);
                if (binding && binding->element == id)
                    dict_stamp(dict, &binding->defined);
                else if (binding && binding->element)
                    use_element(as, binding->element);
            }
        }
    }
    replay_modes(&as->ev.modes, as->elements.items[id - 1].modes);
}

static void use_name(Assembler *as, Name *name, uint32_t id)
{
    if (as->reading && as->reading != id)
        VECTOR_PUSH(as->ev.pool, as->elements.items[as->reading - 1].names, name);
    use_element(as, id);
}

static Binding *visible_operation(const Assembler *as, const Name *name)
{
    Binding *binding = dict_find(&as->ev.dict, name, SPACE_CONTROL);
    return binding && binding->level == LEVEL_BUILT_IN && binding->value.kind == VALUE_INSTRUCTION &&
                   as->ev.modes.is_foreign
               ? NULL
               : binding;
}

const Binding *library_search_operation(Assembler *as, Name *name)
{
    Binding *binding = visible_operation(as, name);
    uint32_t id = binding ? binding->element : 0;
    if (binding && binding->needs_search) {
        id = find_element(as, name, library_folder_count(as));
        binding->needs_search = id != 0;
    } else if (!binding && !eval_visible(&as->ev, name, false)) {
        id = find_element(as, name, library_folder_count(as) + 1);
    }
    if (id) {
        use_name(as, name, id);
        binding = visible_operation(as, name);
    }
    if (binding && (binding->level == LEVEL_EXTERNAL || binding->level == LEVEL_MAIN))
        record_reference(as, name, false);
    return binding;
}

const Binding *library_find_control(Evaluator *ev, Name *name)
{
    return library_find_operation(assembler_of(ev), name);
}

// The system library has no function that is not included by name.
bool library_find_function(Evaluator *ev, Name *name)
{
    Assembler *as = assembler_of(ev);
    const Binding *binding = dict_find(&ev->dict, name, SPACE_CONTROL);
    uint32_t id = binding ? binding->element : 0;
    if (!id && find_element(as, name, library_folder_count(as)) && as->facts.items[name->id].is_function)
        id = element_of(as, name);
    if (id)
        use_name(as, name, id);
    return id != 0;
}

// As PDP has it, an element is samples; and definitions, from a DEF line to the next PROC (1.13).
bool library_admits_line(Assembler *as, Reader *reader)
{
    Frame *frame = as->frame;
    if (frame->kind != FRAME_LIBRARY || reader->outer || frame->is_diverted)
        return true;
    Walk walk = skim_walk(as, reader->passage, reader->next, reader->end);
    skim_step(&walk);
    const Role role = walk.role;
    const bool is_structure =
        role == ROLE_PROC || role == ROLE_FUNCTION || role == ROLE_IF || role == ROLE_ELSE || role == ROLE_END_IF;
    const bool is_ignored =
        role == ROLE_DEF || role == ROLE_END || (!walk.statement->labels && !walk.statement->operation.first);
    frame->is_defining = role == ROLE_DEF || (frame->is_defining && role != ROLE_PROC);
    const bool is_admitted = is_structure || (frame->is_defining && !is_ignored);
    if (!is_admitted && !is_ignored)
        flags_raise_at(as, FLAG_IMPROBABLE, flags_origin(walk.statement, walk.statement->operation.span),
                       "this line of a PROC element is ignored: it is in no sample, and does not lie between a DEF "
                       "line and a PROC");
    if (!is_admitted)
        reader->next = walk.next;
    skim_finish(&walk);
    return is_admitted;
}

// A library gives way to the program, to an element that was read before it, and without -M to what is built in.
bool library_admits_definition(Assembler *as, Name *name, Space space, int32_t level)
{
    if (level > LEVEL_MAIN)
        return true;
    const Binding *binding = name->bindings[space];
    while (binding && binding->level > LEVEL_MAIN)
        binding = binding->outer;
    if (binding && binding->element == as->reading)
        return true;
    if (binding &&
        !(binding->level == LEVEL_BUILT_IN && (binding->needs_search || as->settings->searches_first ||
                                               (as->ev.modes.is_foreign && binding->value.kind == VALUE_INSTRUCTION))))
        return false;
    VECTOR_PUSH(as->ev.pool, as->elements.items[as->reading - 1].names, name);
    return true;
}
