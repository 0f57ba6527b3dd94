// Writes an omnibus. What may be shared, or may contain itself, is written once and referred to by number.
#include "lang/masm/symbols/omnibus.h"

#include "lang/masm/eval/builtins.h"
#include "lang/masm/job/directive.h"
#include "object/layout.h"
#include "target/u1100/instructions.h"

typedef struct {
    Symbols *symbols;
    TableWords words;
    VECTOR(const Object *) objects;
    Index index;
    VECTOR(uint32_t) files;       // those that the samples came from
    VECTOR(uint32_t) file_places; // by a file's id: its position there, from 1
} Writer;

static void put(Writer *writer, uint64_t word)
{
    VECTOR_PUSH(writer->symbols->ev->pool, writer->words, word);
}

static void put_text(Writer *writer, const char *text, size_t length)
{
    table_add_text(writer->symbols->ev->pool, &writer->words, (Bytes){text, length});
}

static void put_string(Writer *writer, const char *text)
{
    put_text(writer, text, strlen(text));
}

static void put_name(Writer *writer, const Name *name)
{
    put_string(writer, name ? name_text(name) : "");
}

static void put_number(Writer *writer, Int73 number)
{
    put(writer, number.negative);
    put(writer, int73_high_half(number));
    put(writer, number.low & WORD_MASK);
}

static void put_form(Writer *writer, const Form *form)
{
    put(writer, form ? form->count : 0);
    for (size_t i = 0; form && i < form->count; i++)
        put(writer, 2U * form->fields[i].width + form->fields[i].is_signed);
}

// From 1; 0 for none.
static void put_reference(Writer *writer, const void *object)
{
    Pool *pool = writer->symbols->ev->pool;
    Probe probe = {.hash = hash_mix(0, (uintptr_t)object)};
    bool is_known = false;
    while (!is_known && index_next(&writer->index, &probe))
        is_known = writer->objects.items[probe.position] == object;
    if (object && !is_known) {
        probe.position = (uint32_t)writer->objects.count;
        index_add(pool, &writer->index, probe.hash, probe.position);
        VECTOR_PUSH(pool, writer->objects, object);
    }
    put(writer, object ? probe.position + 1 : 0);
}

static void put_binary(Writer *writer, Value value)
{
    Item spare;
    const Parts parts = binary_parts(value, &spare);
    put_number(writer, parts.number);
    put_form(writer, parts.form);
    put(writer, parts.count);
    for (size_t i = 0; i < parts.count; i++) {
        const Item *item = &parts.items[i];
        put_name(writer, item->symbol);
        put(writer, item->counter);
        put(writer, item->negative);
        put(writer, item->right);
        put(writer, item->width);
        put(writer, item->coding);
        put_number(writer, item->addend);
    }
}

static void put_real(Writer *writer, Real real)
{
    put(writer, real.negative);
    put(writer, (uint64_t)((int64_t)real.exponent + 2 * REAL_EXPONENT_LIMIT));
    for (unsigned right = 128; right > 0; right -= 32)
        put(writer, wide_extract(real.fraction, right - 32, 32).low);
}

static void put_characters(Writer *writer, const String *string)
{
    put(writer, string->set);
    put_text(writer, string->text, string->length);
    if (string->set != SET_DATA)
        return;
    put(writer, string->frame);
    put(writer, string->blank);
    for (size_t i = 0; i < string->length; i++)
        put(writer, string->codes[i]);
}

static void put_value(Writer *writer, Value value)
{
    static const SavedKind tags[] = {
        [VALUE_VOID] = SAVED_VOID,
        [VALUE_INTEGER] = SAVED_BINARY,
        [VALUE_ADDRESS] = SAVED_BINARY,
        [VALUE_DIRECTIVE] = SAVED_DIRECTIVE,
        [VALUE_INSTRUCTION] = SAVED_INSTRUCTION,
        [VALUE_FORM] = SAVED_FORM,
        [VALUE_BUILTIN] = SAVED_BUILTIN,
        [VALUE_POOL] = SAVED_POOL,
        [VALUE_ENTRY] = SAVED_OBJECT,
        [VALUE_BINARY] = SAVED_BINARY,
        [VALUE_REAL] = SAVED_REAL,
        [VALUE_STRING] = SAVED_STRING,
        [VALUE_NODE] = SAVED_OBJECT,
    };
    const SavedKind tag = tags[value.kind];
    put(writer, (uint64_t)(value.marks & SAVED_MARKS) << SAVED_BITS | tag);
    if (tag == SAVED_BINARY)
        put_binary(writer, value);
    else if (tag == SAVED_REAL)
        put_real(writer, value.real->real);
    else if (tag == SAVED_STRING)
        put_characters(writer, value.string);
    else if (tag == SAVED_OBJECT)
        put_reference(writer, value.object);
    else if (tag == SAVED_FORM)
        put_form(writer, value.form);
    else if (tag == SAVED_POOL)
        put(writer, value.counter);
    else if (tag != SAVED_VOID)
        put_string(writer, tag == SAVED_DIRECTIVE ? value.directive->name
                           : tag == SAVED_BUILTIN ? value.builtin->name
                                                  : value.instruction->mnemonic);
}

static void put_selection(void *writer, Int73 selector, Value *value)
{
    put_number(writer, selector);
    put_value(writer, *value);
}

static void put_line(Writer *writer, const Line *line)
{
    Pool *pool = writer->symbols->ev->pool;
    VECTOR_EXTEND(pool, writer->file_places, (size_t)line->file + 1);
    if (!writer->file_places.items[line->file]) {
        VECTOR_PUSH(pool, writer->files, line->file);
        writer->file_places.items[line->file] = (uint32_t)writer->files.count;
    }
    put(writer, writer->file_places.items[line->file] - 1);
    put(writer, line->number);
    put_string(writer, line->text);
}

static void put_sample(Writer *writer, const Sample *sample)
{
    put(writer, sample->kind);
    put_name(writer, sample->label);
    put(writer, sample->most_fields);
    put(writer, sample->is_one_pass);
    put(writer, sample->has_waiting_line);
    put(writer, (uint64_t)(sample->counter - NOT_GIVEN));
    put(writer, (uint64_t)(sample->words - NOT_GIVEN));
    put(writer, sample->end ? sample->end - sample->first : 0);
    for (uint32_t i = sample->first; i < sample->end; i++)
        put_line(writer, &sample->passage->lines.items[i]);
    put(writer, sample->names.count);
    for (size_t i = 0; i < sample->names.count; i++) {
        put_name(writer, sample->names.items[i].name);
        put_reference(writer, sample->names.items[i].entry);
    }
}

static void put_object(Writer *writer, const Object *object)
{
    if (object->kind == OBJECT_NODE) {
        Node *node = (Node *)object;
        put(writer, node->role == NODE_IMPLICIT ? NODE_PLAIN : node->role);
        put(writer, node->count);
        node_visit(node, put_selection, writer);
    } else if (object->kind == OBJECT_ENTRY) {
        const Entry *entry = (const Entry *)object;
        put_reference(writer, entry->sample);
        put(writer, entry->line);
        put(writer, entry->open_groups);
        put(writer, entry->is_name);
        put_value(writer, entry->value);
    } else {
        put_sample(writer, (const Sample *)object);
    }
}

static TableWords take_words(Writer *writer)
{
    const TableWords words = writer->words;
    writer->words = (TableWords){0};
    return words;
}

// The tables of files and of objects are known last, and are needed first.
static TableWords tables_of(Writer *writer)
{
    put(writer, writer->files.count);
    for (size_t i = 0; i < writer->files.count; i++) {
        const SourceFile *file = writer->symbols->job->unit->sources.files.items[writer->files.items[i]];
        put(writer, file->is_system);
        put_string(writer, file->name);
    }
    put(writer, writer->objects.count);
    for (size_t i = 0; i < writer->objects.count; i++) {
        const ObjectKind kind = writer->objects.items[i]->kind;
        put(writer, kind == OBJECT_NODE ? SHARED_NODE : kind == OBJECT_ENTRY ? SHARED_ENTRY : SHARED_SAMPLE);
    }
    return take_words(writer);
}

Bytes omnibus_write(Symbols *symbols)
{
    Writer writer = {.symbols = symbols};
    TableWords parts[3];
    for (const Binding *binding = dict_oldest(&symbols->ev->dict, LEVEL_EXTERNAL); binding; binding = binding->newer) {
        if (binding->value.kind != VALUE_VOID) {
            put_name(&writer, binding->name);
            put_value(&writer, binding->value);
        }
    }
    for (const Binding *binding = dict_oldest(&symbols->ev->dict, LEVEL_MAIN); binding; binding = binding->newer) {
        if (binding->is_passed_on && binding->is_from_library) {
            put_name(&writer, binding->name);
            put_value(&writer, binding->value);
        }
    }
    parts[2] = take_words(&writer);
    for (size_t i = 0; i < writer.objects.count; i++)
        put_object(&writer, writer.objects.items[i]);
    parts[1] = take_words(&writer);
    parts[0] = tables_of(&writer);

    Buffer out = {.pool = symbols->ev->pool};
    WordWriter container;
    container_begin(&container, &out, KIND_OMNIBUS, 1);
    container_table(&container, TABLE_CONTROL, CONTROL_WORDS);
    for (size_t i = 0; i < CONTROL_WORDS; i++)
        container_put(&container,
                      i == 0 && symbols->job->unit->diagnostics.errors && !symbols->job->root ? ELEMENT_IN_ERROR : 0);
    container_table(&container, TABLE_DEFINITIONS, parts[0].count + parts[1].count + parts[2].count);
    for (size_t part = 0; part < COUNT_OF(parts); part++) {
        for (size_t i = 0; i < parts[part].count; i++)
            container_put(&container, parts[part].items[i]);
        VECTOR_FREE(symbols->ev->pool, parts[part]);
    }
    container_end(&container);
    return buffer_contents(&out);
}
