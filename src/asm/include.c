// $INCLUDE: of an omnibus, of a source in definition mode, or of any other source in place.
#include "asm/library.h"

#include "asm/engine.h"
#include "asm/flags.h"
#include "asm/omnibus.h"
#include "asm/record.h"
#include "asm/skim.h"

enum { MOST_INCLUDES = 64 };

// A library folder may be another name for the source's, so the paths need not agree.
static bool is_main_source(const Assembly *assembly, const LibraryFile *file)
{
    const Lines *own = &assembly->main->lines, *other = file->source ? &file->source->lines : NULL;
    bool is_same = other && other->count == own->count &&
                   strcmp(path_file_name(file->path), path_file_name(assembly->main->name)) == 0;
    for (size_t i = 0; is_same && i < own->count; i++)
        is_same = strcmp(own->items[i].text, other->items[i].text) == 0;
    return is_same;
}

// The main source comes last, so that a program in vax.asm may include the library VAX.
static LibraryFile *search(Assembler *as, const char *name, size_t first_folder)
{
    static const char *const endings[] = {".om", "", ".asm"};
    LibraryFile *itself = NULL;
    for (size_t folder = first_folder; folder <= library_folder_count(as); folder++) {
        for (size_t i = 0; i < COUNT_OF(endings); i++) {
            LibraryFile *file = library_load(as, folder, text_format(as->ev.pool, "%s%s", name, endings[i]));
            if (file && !is_main_source(as->assembly, file))
                return file;
            itself = file ? file : itself;
        }
    }
    return itself;
}

// Each name is looked for once. What the system library includes is its own.
static LibraryFile *find(Assembler *as, Bytes name)
{
    Assembly *assembly = as->assembly;
    const bool is_system = assembly->sources.files.items[as->active->statement->line->file]->is_system;
    Probe probe = {.hash = hash_bytes(name.data, name.size)};
    while (index_next(&assembly->included_index, &probe)) {
        const Included *known = &assembly->included.items[probe.position];
        if (known->is_system == is_system && strlen(known->name) == name.size &&
            memcmp(known->name, name.data, name.size) == 0)
            return known->file;
    }
    const size_t first_folder = is_system ? library_folder_count(as) : 0;
    Included included = {pool_text(as->ev.pool, name.data, name.size), NULL, is_system};
    const char *slash = strrchr(included.name, '/');
    eval_charge_lines(&as->ev, 100);
    included.file = search(as, included.name, first_folder);
    if (!included.file && slash && slash > included.name)
        included.file = search(as, pool_text(as->ev.pool, name.data, (size_t)(slash - included.name)), first_folder);
    index_add(as->ev.pool, &assembly->included_index, probe.hash, assembly->included.count);
    VECTOR_PUSH(as->ev.pool, assembly->included, included);
    return included.file;
}

static bool mentions_definition_mode(Assembler *as, Passage *passage)
{
    Walk walk = skim_walk(as, passage, 0, (uint32_t)passage->lines.count);
    while (walk.role != ROLE_DEF && skim_step(&walk))
        continue;
    skim_finish(&walk);
    return walk.role == ROLE_DEF;
}

static void read_in_place(Assembler *as, const LibraryFile *file, Span span)
{
    Reader reader = {.passage = file->passage, .end = (uint32_t)file->passage->lines.count};
    reader.is_listed = as->active->is_listed && !file->source->is_system;
    if (reader.is_listed)
        record_close(as, as->frame->reader);
    eval_descend(&as->ev, span);
    engine_run(as, &reader);
    as->ev.depth--;
}

static void include_file(Assembler *as, LibraryFile *file, Span span)
{
    if (file->source && !file->is_examined && !file->source->is_system && mentions_definition_mode(as, file->passage))
        file->omnibus = assembler_run_inner(as, file->passage, span);
    file->is_examined = true;
    if (file->source && file->source->is_binary) {
        eval_flag(&as->ev, FLAG_ERROR, span, "cannot include %s: it is a binary file, and no omnibus", file->path);
    } else if (!file->source || file->omnibus.data) {
        const char *problem = omnibus_load(as, file->omnibus);
        if (problem)
            eval_flag(&as->ev, FLAG_ERROR, span, "cannot include %s: %s", file->path, problem);
    } else {
        read_in_place(as, file, span);
    }
}

void library_include(Assembler *as, Bytes name, Span span)
{
    while (name.size > 0 && name.data[name.size - 1] == ' ')
        name.size--;
    LibraryFile *file = name.size && !memchr(name.data, '\0', name.size) ? find(as, name) : NULL;
    if (!file) {
        const int size = (int)name.size;
        if (as->ev.pass.reports)
            eval_flag(&as->ev, FLAG_ERROR, span,
                      "cannot find the element '%.*s'; looked for %.*s.om, %.*s and %.*s.asm in %s", size, name.data,
                      size, name.data, size, name.data, size, name.data, library_places(as));
        return;
    }
    if (++as->assembly->includes > MOST_INCLUDES)
        flags_limit(&as->ev, span, "the limit of 64 nested includes is passed");
    include_file(as, file, span);
    as->assembly->includes--;
}
