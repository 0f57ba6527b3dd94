// Reads an omnibus into the dictionary. It trusts nothing in the file.
#include "lang/masm/symbols/omnibus.h"

#include "lang/masm/eval/builtins.h"
#include "lang/masm/job/directive.h"
#include "target/u1100/instructions.h"

typedef struct {
    Name *name;
    Value value;
} Saved;

typedef struct {
    Symbols *symbols;
    FindDirective *find_directive;
    Heap *heap;
    WordReader in;
    Buffer text; // the latest that was read
    VECTOR(uint32_t) files;
    VECTOR(Object *) objects;
    VECTOR(Saved) definitions;
} Loader;

static uint32_t get(Loader *loader, uint32_t most)
{
    return (uint32_t)container_get_at_most(&loader->in, most);
}

// How many things follow, each of which takes a word at least.
static size_t get_count(Loader *loader)
{
    return (size_t)container_get_at_most(&loader->in, loader->in.end - loader->in.next);
}

static const char *get_text(Loader *loader)
{
    return container_get_text(&loader->in, &loader->text);
}

static Name *get_name(Loader *loader)
{
    const char *text = get_text(loader);
    container_require(&loader->in, !*text || (*text != ' ' && fieldata_code(*text) != FIELDATA_NONE));
    return *text ? names_intern_text(&loader->symbols->ev->names, text) : NULL;
}

static Int73 get_number(Loader *loader)
{
    const bool negative = get(loader, 1);
    const uint64_t high = container_get(&loader->in);
    return int73_of_halves(high, container_get(&loader->in), negative);
}

static const Form *get_form(Loader *loader)
{
    Form form;
    form.count = form.width = 0;
    for (uint32_t count = get(loader, INT73_BITS); count > 0; count--) {
        const uint32_t field = get(loader, 2 * INT73_BITS + 1);
        container_require(&loader->in, form_add_field(&form, field / 2, field % 2));
    }
    return form.width ? forms_intern(loader->symbols->ev->forms, &form) : NULL;
}

// NULL for none.
static void *get_reference(Loader *loader)
{
    const size_t number = (size_t)container_get_at_most(&loader->in, loader->objects.count);
    return number ? loader->objects.items[number - 1] : NULL;
}

static Item get_item(Loader *loader)
{
    Item item = {.symbol = get_name(loader)};
    item.counter = (uint8_t)get(loader, COUNTERS - 1);
    item.negative = get(loader, 1);
    item.right = (uint8_t)get(loader, INT73_BITS - 1);
    item.width = (uint8_t)get(loader, INT73_BITS - (uint32_t)item.right);
    item.coding = (uint8_t)get(loader, CODING_TWOS | CODING_SIGNED);
    item.addend = get_number(loader);
    container_require(&loader->in, item.width > 0 || item.right == 0);
    return item;
}

static Value get_binary(Loader *loader)
{
    Items *items = &loader->symbols->ev->items;
    const size_t first = items->count;
    Parts parts = {.number = get_number(loader)};
    parts.form = get_form(loader);
    parts.count = get_count(loader);
    for (size_t i = 0; i < parts.count; i++) {
        const Item item = get_item(loader);
        VECTOR_PUSH(loader->heap->pool, *items, item);
    }
    parts.items = parts.count ? items->items + first : NULL;
    items->count = first;
    return binary_value(loader->heap, parts);
}

static Value get_real(Loader *loader)
{
    Real real = {.negative = get(loader, 1)};
    real.exponent = (int32_t)get(loader, 4 * REAL_EXPONENT_LIMIT) - 2 * REAL_EXPONENT_LIMIT;
    for (size_t i = 0; i < 4; i++)
        real.fraction = wide_or(wide_left(real.fraction, 32), wide_of(get(loader, UINT32_MAX)));
    container_require(&loader->in, real_in_range(real) && (real_is_zero(real) || real.fraction.high >> 63));
    return real_value(loader->heap, real);
}

static Value get_characters(Loader *loader)
{
    const SetKind set = (SetKind)get(loader, SET_DATA);
    const char *text = get_text(loader);
    const size_t length = loader->text.length;
    String like =
        set == SET_DATA ? (String){.set = SET_DATA} : *string_blanks(loader->heap, (CharacterSet){set, NULL}, 0);
    if (set == SET_DATA) {
        like.frame = (uint8_t)get(loader, WORD_BITS);
        like.blank = container_get_at_most(&loader->in, (UINT64_C(1) << like.frame) - 1);
    }
    container_require(&loader->in, like.frame > 0 && length <= LONGEST_STRING);
    String *string = string_like(loader->heap, &like, length);
    for (size_t i = 0; i < length; i++) {
        string->text[i] = (char)(set == SET_FIELDATA ? text_upper(text[i]) : text[i]);
        if (set == SET_DATA)
            string->codes[i] = container_get_at_most(&loader->in, (UINT64_C(1) << like.frame) - 1);
        container_require(&loader->in, set != SET_FIELDATA || fieldata_code(text[i]) != FIELDATA_NONE);
    }
    return string_value(string);
}

// Void if the file names something that is not there.
static Value get_control(Loader *loader, SavedKind tag)
{
    if (tag == SAVED_POOL)
        return (Value){.kind = VALUE_POOL, .counter = (uint16_t)get(loader, COUNTERS - 1)};
    Value value;
    if (tag == SAVED_FORM) {
        value = (Value){.kind = VALUE_FORM, .form = get_form(loader)};
    } else if (tag == SAVED_DIRECTIVE) {
        value = (Value){.kind = VALUE_DIRECTIVE, .directive = loader->find_directive(get_text(loader))};
    } else if (tag == SAVED_BUILTIN) {
        value = (Value){.kind = VALUE_BUILTIN, .builtin = builtin_named(get_text(loader))};
    } else if (tag == SAVED_INSTRUCTION) {
        value = (Value){.kind = VALUE_INSTRUCTION, .instruction = instruction_named(get_text(loader))};
    } else {
        Object *object = get_reference(loader);
        value = (Value){.kind = object && object->kind == OBJECT_NODE ? VALUE_NODE : VALUE_ENTRY,
                        .object = object && object->kind != OBJECT_SAMPLE ? object : NULL};
    }
    container_require(&loader->in, value.object != NULL);
    return value.object ? value : value_void();
}

static Value get_value(Loader *loader)
{
    const uint32_t head = get(loader, ((SAVED_MARKS + 1) << SAVED_BITS) - 1);
    const SavedKind tag = (SavedKind)(head % (1U << SAVED_BITS));
    container_require(&loader->in, tag < TAGS);
    if (tag == SAVED_VOID || tag >= TAGS)
        return value_void();
    const Value value = tag == SAVED_BINARY   ? get_binary(loader)
                        : tag == SAVED_REAL   ? get_real(loader)
                        : tag == SAVED_STRING ? get_characters(loader)
                                              : get_control(loader, tag);
    return value_marked(value, head >> SAVED_BITS);
}

static void fill_node(Loader *loader, Node *node)
{
    node->role = (NodeRole)get(loader, NODE_TEXT_FIELD);
    for (size_t count = get_count(loader); count > 0 && !loader->in.is_faulty; count--) {
        const Int73 selector = get_number(loader);
        const Value value = get_value(loader);
        dict_note_stored(&loader->symbols->ev->dict, value);
        container_require(&loader->in, !selector.negative);
        node_set(loader->heap->pool, node, int73_make(int73_magnitude(selector), false), value);
    }
}

static void fill_entry(Loader *loader, Entry *entry)
{
    entry->sample = get_reference(loader);
    entry->line = get(loader, UINT32_MAX);
    entry->open_groups = get(loader, entry->line);
    entry->is_name = get(loader, 1);
    entry->value = get_value(loader);
    dict_note_stored(&loader->symbols->ev->dict, entry->value);
    container_require(&loader->in, !entry->sample || entry->sample->object.kind == OBJECT_SAMPLE);
}

static void fill_sample(Loader *loader, Sample *sample)
{
    sample->kind = (SampleKind)get(loader, SAMPLE_REPEAT);
    sample->label = get_name(loader);
    sample->most_fields = get(loader, UINT32_MAX);
    sample->is_one_pass = get(loader, 1);
    sample->has_waiting_line = get(loader, 1);
    sample->counter = (int32_t)get(loader, COUNTERS) + NOT_GIVEN;
    sample->words = (int64_t)get(loader, UINT32_MAX) + NOT_GIVEN;
    sample->passage = passage_new(loader->heap);
    for (size_t count = get_count(loader); count > 0 && !loader->in.is_faulty; count--, sample->end++) {
        const uint32_t file = get(loader, UINT32_MAX), number = get(loader, UINT32_MAX);
        const char *text = get_text(loader);
        container_require(&loader->in, file < loader->files.count);
        passage_add(sample->passage,
                    (Line){.number = number, .file = file < loader->files.count ? loader->files.items[file] : 0},
                    (Bytes){text, strlen(text)});
    }
    passage_close(sample->passage);
    for (size_t count = get_count(loader); count > 0 && !loader->in.is_faulty; count--) {
        Name *name = get_name(loader);
        Entry *entry = get_reference(loader);
        container_require(&loader->in, name && entry && entry->object.kind == OBJECT_ENTRY);
        if (name && !loader->in.is_faulty)
            sample_add_name(loader->heap->pool, sample, name, entry);
    }
}

// Whether the entries, which could not be checked before their samples were read, lead into those.
static bool is_sound(const Object *object)
{
    const Entry *entry = (const Entry *)object;
    const Sample *sample = (const Sample *)object;
    for (size_t i = 0; object->kind == OBJECT_SAMPLE && i < sample->names.count; i++)
        if (sample->names.items[i].entry->sample != sample)
            return false;
    return object->kind != OBJECT_ENTRY || !entry->sample || entry->line <= entry->sample->end;
}

// A sample's lines keep the names of their files, for messages.
static void get_files(Loader *loader)
{
    Sources *sources = &loader->symbols->job->unit->sources;
    for (size_t count = get_count(loader); count > 0 && !loader->in.is_faulty; count--) {
        const bool is_system = get(loader, 1);
        SourceFile *file = source_declare(sources, get_text(loader));
        file->is_system = is_system;
        VECTOR_PUSH(sources->pool, loader->files, file->id);
    }
}

static void get_objects(Loader *loader)
{
    for (size_t count = get_count(loader); count > 0; count--) {
        const SharedKind kind = (SharedKind)get(loader, SHARED_SAMPLE);
        Object *object = kind == SHARED_NODE    ? &node_new(loader->heap, 0, 0)->object
                         : kind == SHARED_ENTRY ? entry_new(loader->heap, (Entry){0}).object
                                                : &sample_new(loader->heap, SAMPLE_PROC)->object;
        VECTOR_PUSH(loader->heap->pool, loader->objects, object);
    }
    for (size_t i = 0; i < loader->objects.count && !loader->in.is_faulty; i++) {
        Object *object = loader->objects.items[i];
        if (object->kind == OBJECT_NODE)
            fill_node(loader, (Node *)object);
        else if (object->kind == OBJECT_ENTRY)
            fill_entry(loader, (Entry *)object);
        else
            fill_sample(loader, (Sample *)object);
    }
    for (size_t i = 0; i < loader->objects.count && !loader->in.is_faulty; i++)
        container_require(&loader->in, is_sound(loader->objects.items[i]));
}

// A label of the program keeps its name through the generative pass, as it does against a PROC element.
static void define(Symbols *symbols, Saved saved, bool is_read_once)
{
    const Space space = dict_space_of(saved.value);
    for (const Binding *binding = saved.name->bindings[space]; binding; binding = binding->outer)
        if (binding->level <= LEVEL_MAIN && binding->labelled)
            return;
    if (symbols->job->reading && !symbols_admit(symbols, saved.name, space, LEVEL_MAIN))
        return;
    Binding *binding = dict_bind(&symbols->ev->dict, saved.name, space, LEVEL_MAIN);
    binding->place = line_place(symbols->job->active->statement->line);
    binding->element = symbols->job->reading;
    binding->is_from_library = true;
    binding->is_passed_on = job_defines_externally(symbols->job);
    const bool is_kept = is_read_once && binding->value.kind != VALUE_VOID && space == SPACE_DATA &&
                         !dict_is_current(&symbols->ev->dict, binding->defined);
    dict_assign(&symbols->ev->dict, binding, is_kept ? binding->value : saved.value);
}

const char *omnibus_load(Symbols *symbols, Bytes file, bool is_read_once, FindDirective *find_directive)
{
    Pool *pool = symbols->ev->pool;
    Container container;
    const char *problem = container_open(pool, file, &container);
    if (problem)
        return problem;
    if (container.kind != KIND_OMNIBUS)
        return "it is an element for the linker, not an omnibus";
    if (container_get(&container.tables[TABLE_CONTROL]) & ELEMENT_IN_ERROR)
        return "it is marked in error";
    Loader loader = {symbols, find_directive, &symbols->ev->heap, container.tables[TABLE_DEFINITIONS],
                     .text.pool = pool};
    eval_charge_lines(symbols->ev, (loader.in.end - loader.in.next) / 8);
    get_files(&loader);
    get_objects(&loader);
    while (container_has_more(&loader.in)) {
        Saved saved = {.name = get_name(&loader)};
        saved.value = get_value(&loader);
        container_require(&loader.in, saved.name && name_text(saved.name)[0] != '$' && saved.value.kind != VALUE_VOID);
        VECTOR_PUSH(pool, loader.definitions, saved);
    }
    for (size_t i = 0; i < loader.definitions.count && !loader.in.is_faulty; i++)
        define(symbols, loader.definitions.items[i], is_read_once);
    buffer_free(&loader.text);
    VECTOR_FREE(pool, loader.files);
    VECTOR_FREE(pool, loader.objects);
    VECTOR_FREE(pool, loader.definitions);
    return loader.in.is_faulty ? "it is damaged: its definitions make no sense" : NULL;
}
