// Finds what an $INCLUDE names, and reads it.
#include "asm/directives/include.h"

#include "asm/directives/directives.h"
#include "asm/job/folders.h"
#include "asm/report/flags.h"
#include "asm/report/record.h"
#include "asm/run/skim.h"
#include "asm/symbols/omnibus.h"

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
static LibraryFile *search(Engine *engine, const char *name, size_t first_folder)
{
    static const char *const endings[] = {".om", "", ".asm"};
    LibraryFile *itself = NULL;
    for (size_t folder = first_folder; folder <= folders_count(engine->job.assembly); folder++) {
        for (size_t i = 0; i < COUNT_OF(endings); i++) {
            LibraryFile *file =
                folders_load(engine->job.assembly, folder, text_format(engine->ev.pool, "%s%s", name, endings[i]));
            if (file && !is_main_source(engine->job.assembly, file))
                return file;
            itself = file ? file : itself;
        }
    }
    return itself;
}

// Each name is looked for once. What the system library includes is its own.
static LibraryFile *find(Engine *engine, Bytes name)
{
    Assembly *assembly = engine->job.assembly;
    const bool is_system = job_is_system_line(&engine->job, engine->job.active->statement->line);
    Probe probe = {.hash = hash_bytes(name.data, name.size)};
    while (index_next(&assembly->included_index, &probe)) {
        const Included *known = &assembly->included.items[probe.position];
        if (known->is_system == is_system && strlen(known->name) == name.size &&
            memcmp(known->name, name.data, name.size) == 0)
            return known->file;
    }
    const size_t first_folder = is_system ? folders_count(engine->job.assembly) : 0;
    Included included = {pool_text(engine->ev.pool, name.data, name.size), NULL, is_system};
    const char *slash = strrchr(included.name, '/');
    eval_charge_lines(&engine->ev, 100);
    included.file = search(engine, included.name, first_folder);
    if (!included.file && slash && slash > included.name)
        included.file =
            search(engine, pool_text(engine->ev.pool, name.data, (size_t)(slash - included.name)), first_folder);
    index_add(engine->ev.pool, &assembly->included_index, probe.hash, assembly->included.count);
    VECTOR_PUSH(engine->ev.pool, assembly->included, included);
    return included.file;
}

static bool mentions_definition_mode(Engine *engine, Passage *passage)
{
    Walk walk = skim_walk(engine, passage, 0, (uint32_t)passage->lines.count);
    while (walk.role != ROLE_DEF && skim_step(&walk))
        continue;
    skim_finish(&walk);
    return walk.role == ROLE_DEF;
}

static void read_in_place(Engine *engine, const LibraryFile *file, Span span)
{
    Reader reader = {.passage = file->passage, .end = (uint32_t)file->passage->lines.count};
    reader.is_listed = engine->job.active->is_listed && !file->source->is_system;
    if (reader.is_listed)
        record_close(&engine->report, engine->job.frame->reader);
    eval_descend(&engine->ev, span);
    engine_run_file(engine, &reader);
    engine->ev.depth--;
}

static void include_file(Engine *engine, LibraryFile *file, Span span)
{
    if (file->source && !file->is_examined && !file->source->is_system &&
        mentions_definition_mode(engine, file->passage))
        file->omnibus = engine->assemble_inner(engine, file->passage, span);
    file->is_examined = true;
    if (file->source && file->source->is_binary) {
        eval_flag(&engine->ev, FLAG_ERROR, span, "cannot include %s: it is a binary file, and no omnibus", file->path);
    } else if (!file->source || file->omnibus.data) {
        const char *problem = omnibus_load(&engine->symbols, file->omnibus, directive_named);
        if (problem)
            eval_flag(&engine->ev, FLAG_ERROR, span, "cannot include %s: %s", file->path, problem);
    } else {
        read_in_place(engine, file, span);
    }
}

void include_by_name(Engine *engine, Bytes name, Span span)
{
    while (name.size > 0 && name.data[name.size - 1] == ' ')
        name.size--;
    LibraryFile *file = name.size && !memchr(name.data, '\0', name.size) ? find(engine, name) : NULL;
    if (!file) {
        const int size = (int)name.size;
        if (engine->ev.pass.reports)
            eval_flag(&engine->ev, FLAG_ERROR, span,
                      "cannot find the element '%.*s'; looked for %.*s.om, %.*s and %.*s.asm in %s", size, name.data,
                      size, name.data, size, name.data, size, name.data, folders_describe(engine->job.assembly));
        return;
    }
    if (++engine->job.assembly->includes > MOST_INCLUDES)
        flags_limit(&engine->report, span, "the limit of 64 nested includes is passed");
    include_file(engine, file, span);
    engine->job.assembly->includes--;
}
