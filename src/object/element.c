// Makes, copies and describes elements.
#include "object/element.h"

#include "base/fieldata.h"

Element element_new(Pool *pool, ContainerKind kind)
{
    Element element = {.kind = kind};
    VECTOR_EXTEND(pool, element.sections, ELEMENT_COUNTERS);
    for (size_t i = 0; i < ELEMENT_COUNTERS; i++)
        element.sections.items[i].alignment = 1;
    return element;
}

static bool is_short(const char *name)
{
    for (size_t i = 0; name && name[i]; i++)
        if (i == NAME_LENGTH || fieldata_code(name[i]) == FIELDATA_NONE)
            return false;
    return true;
}

bool element_is_plain(const Element *element)
{
    bool is_plain = !element->machine && !element->formulas.count && element->sections.count == ELEMENT_COUNTERS;
    for (size_t i = 0; is_plain && i < element->sections.count; i++) {
        const Section *section = &element->sections.items[i];
        is_plain = section->kind == SECTION_COUNTER && !section->is_absolute && is_short(section->name);
    }
    for (size_t i = 0; is_plain && i < element->externals.count; i++)
        is_plain = is_short(element->externals.items[i].name);
    for (size_t i = 0; is_plain && i < element->entries.count; i++)
        is_plain = is_short(element->entries.items[i].name);
    for (size_t i = 0; is_plain && i < element->source.labels.count; i++)
        is_plain = is_short(element->source.labels.items[i].place.name);
    return is_plain;
}

static void *copy_items(Pool *pool, const void *items, size_t size)
{
    return size ? memcpy(pool_alloc(pool, size), items, size) : NULL;
}

#define COPY_VECTOR(pool, vector)                                                                \
    ((vector).items = copy_items(pool, (vector).items, (vector).count * sizeof *(vector).items), \
     (vector).capacity = (vector).count)

static void copy_string(Pool *pool, const char **text)
{
    *text = *text ? pool_string(pool, *text) : NULL;
}

static void copy_source(Pool *pool, KeptSource *source)
{
    COPY_VECTOR(pool, source->files);
    COPY_VECTOR(pool, source->lines);
    COPY_VECTOR(pool, source->spans);
    COPY_VECTOR(pool, source->labels);
    COPY_VECTOR(pool, source->body_lines);
    for (size_t i = 0; i < source->files.count; i++)
        copy_string(pool, &source->files.items[i]);
    for (size_t i = 0; i < source->lines.count; i++)
        copy_string(pool, &source->lines.items[i].text);
    for (size_t i = 0; i < source->labels.count; i++)
        copy_string(pool, &source->labels.items[i].place.name);
}

Element element_copy(Pool *pool, const Element *element)
{
    Element copy = *element;
    assert(element->structure.banks.count == 0);
    COPY_VECTOR(pool, copy.sections);
    COPY_VECTOR(pool, copy.code.words);
    COPY_VECTOR(pool, copy.code.relocations);
    COPY_VECTOR(pool, copy.formulas);
    COPY_VECTOR(pool, copy.cards);
    COPY_VECTOR(pool, copy.dictionary);
    COPY_VECTOR(pool, copy.externals);
    COPY_VECTOR(pool, copy.entries);
    copy_string(pool, &copy.deck_name);
    for (size_t i = 0; i < copy.sections.count; i++)
        copy_string(pool, &copy.sections.items[i].name);
    for (size_t i = 0; i < copy.cards.count; i++)
        copy_string(pool, &copy.cards.items[i].text);
    for (size_t i = 0; i < copy.externals.count; i++)
        copy_string(pool, &copy.externals.items[i].name);
    for (size_t i = 0; i < copy.entries.count; i++)
        copy_string(pool, &copy.entries.items[i].name);
    copy_source(pool, &copy.source);
    return copy;
}

const char *element_section_title(Pool *pool, const Element *element, size_t section)
{
    const Section *own = &element->sections.items[section];
    if (own->kind == SECTION_COUNTER)
        return text_format(pool, "$(%zu)", section);
    return *own->name ? own->name : "(unnamed)";
}

void relocation_visit(const Element *element, const Relocation *item,
                      void (*visit)(void *context, bool is_external, size_t target), void *context)
{
    if (item->kind != RELOCATE_FORMULA) {
        visit(context, item->kind == RELOCATE_EXTERNAL, item->target);
        return;
    }
    for (const FormulaStep *step = &element->formulas.items[item->target]; step->operation != FORMULA_END; step++)
        if (step->operation == FORMULA_SECTION || formula_names_external(step->operation))
            visit(context, step->operation != FORMULA_SECTION, (size_t)step->operand);
}
