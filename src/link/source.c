// Carries on what the elements keep of their sources.
#include "link/link.h"

static void gather_module(Link *link, const Module *module)
{
    const KeptSource *own = &module->element.source;
    KeptSource *all = &link->program.source;
    const uint32_t first_file = (uint32_t)all->files.count, first_line = (uint32_t)all->lines.count;
    for (size_t i = 0; i < own->files.count; i++)
        VECTOR_PUSH(link->pool, all->files, own->files.items[i]);
    for (size_t i = 0; i < own->lines.count; i++) {
        VECTOR_PUSH(link->pool, all->lines, own->lines.items[i]);
        VECTOR_LAST(all->lines).file += first_file;
    }
    for (size_t i = 0; i < own->spans.count; i++) {
        const LineSpan span = own->spans.items[i];
        if (!module->element.sections.items[span.counter].is_diagnostic)
            VECTOR_PUSH(link->pool, all->spans,
                        (LineSpan){(uint32_t)module->bases[span.counter] + span.address, span.count,
                                   first_line + span.line, 0, span.is_code});
    }
    for (size_t i = 0; i < own->body_lines.count; i++) {
        const BodyLine line = own->body_lines.items[i];
        VECTOR_PUSH(
            link->pool, all->body_lines,
            (BodyLine){first_file + line.file, line.number, (uint32_t)module->bases[line.counter] + line.address, 0});
    }
    for (size_t i = 0; i < own->labels.count; i++) {
        EntryPoint place = own->labels.items[i].place;
        bool overflow = false;
        if (place.counter != ABSOLUTE)
            place = (EntryPoint){
                place.name, 0,
                .value = int73_add(place.value, int73_of((int64_t)module->bases[place.counter]), &overflow)};
        VECTOR_PUSH(link->pool, all->labels, (LocalLabel){place, first_line});
    }
}

void link_gather_source(Link *link)
{
    for (size_t i = 0; i < link->modules.count; i++)
        gather_module(link, link->modules.items[i]);
}

const char *link_first_use(Link *link, const Module *module, size_t external)
{
    const Element *element = &module->element;
    const Word *word = NULL;
    for (size_t i = 0; !word && element->source.spans.count && i < element->code.relocations.count; i++)
        if (element->code.relocations.items[i].kind == RELOCATE_EXTERNAL &&
            element->code.relocations.items[i].target == external)
            word = &element->code.words.items[element->code.relocations.items[i].word];
    const KeptLine *line = word ? element_line_of(element, word) : NULL;
    return line
               ? text_format(link->pool, "%s:%lu", element->source.files.items[line->file], (unsigned long)line->number)
               : module->name;
}

const Module *link_find_local(const Link *link, const char *name)
{
    for (size_t i = 0; i < link->modules.count; i++) {
        const KeptSource *source = &link->modules.items[i]->element.source;
        for (size_t k = 0; k < source->labels.count; k++)
            if (strcmp(source->labels.items[k].place.name, name) == 0)
                return link->modules.items[i];
    }
    return NULL;
}
