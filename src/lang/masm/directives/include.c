// Finds what an $INCLUDE names, and reads it.
#include "lang/masm/directives/include.h"

#include "lang/masm/directives/directives.h"
#include "lang/masm/job/folders.h"
#include "lang/masm/report/flags.h"
#include "lang/masm/report/record.h"
#include "lang/masm/run/skim.h"
#include "lang/masm/symbols/omnibus.h"
#include "syslib/syslib.h"

enum { MOST_INCLUDES = 64 };

// A library folder may be another name for the source's, so the paths need not agree.
static bool is_main_source(const Assembly *assembly, const LibraryFile *file)
{
    const Lines *own = &assembly->unit.main->lines, *other = file->source ? &file->source->lines : NULL;
    bool is_same = other && other->count == own->count &&
                   strcmp(path_file_name(file->path), path_file_name(assembly->unit.main->name)) == 0;
    for (size_t i = 0; is_same && i < own->count; i++)
        is_same = strcmp(own->items[i].text, other->items[i].text) == 0;
    return is_same;
}

static const char *const endings[] = {".om", "", ".asm"};

// The deck comes first. The main source comes last, so that a program in vax.asm may include the library VAX.
static LibraryFile *search(Assembly *assembly, const char *name, const Included *wanted)
{
    Pool *pool = &assembly->unit.pool;
    const Shelf *shelf = assembly->text.shelf;
    const Shelved *shelved =
        name != wanted->name || text_ends_folded(name, ".asm") || text_ends_folded(name, ".om") || wanted->is_system ||
                !assembly->text.shelved
            ? NULL
            : shelf_find_element(pool, &shelf->names, card_read_field(pool, (Bytes){name, strlen(name)}),
                                 assembly->text.shelved);
    const size_t system = folders_count(assembly), last = system + (wanted->beside != NULL);
    LibraryFile *itself = NULL;
    if (shelved)
        return folders_shelved(assembly, &shelf->items.items[shelved->item]);
    for (size_t folder = wanted->is_system ? system : 0; folder <= last; folder++) {
        for (size_t i = 0; i < COUNT_OF(endings); i++) {
            const char *full = text_format(pool, "%s%s", name, endings[i]);
            LibraryFile *file = folder <= system ? folders_load(assembly, folder, full)
                                                 : folders_load_path(assembly, path_join(pool, wanted->beside, full));
            if (file && !is_main_source(assembly, file)) {
                file->is_usurper = folder < system && syslib_find(text_format(pool, "%s.asm", name));
                return file;
            }
            itself = file ? file : itself;
        }
    }
    return itself;
}

static LibraryFile *search_versions(Assembly *assembly, const Included *wanted);

// QUALIFIER*FILE.NAME names a file of the 1100, which the libraries stand in for.
static LibraryFile *search_any_file(Assembly *assembly, const Included *wanted)
{
    const char *dot = strrchr(wanted->name, '.');
    LibraryFile *file = search_versions(assembly, wanted);
    Included element = *wanted;
    if (file || !dot || !dot[1] || text_ends_folded(dot, ".asm") || text_ends_folded(dot, ".om"))
        return file;
    element.name = dot + 1;
    return search_versions(assembly, &element);
}

// NAME/VERSION is tried as a path, and then as NAME unless that is a folder.
static LibraryFile *search_versions(Assembly *assembly, const Included *wanted)
{
    const char *slash = strrchr(wanted->name, '/');
    LibraryFile *file = search(assembly, wanted->name, wanted);
    if (file || !slash || slash == wanted->name)
        return file;
    const char *name = pool_text(&assembly->unit.pool, wanted->name, (size_t)(slash - wanted->name));
    return folders_have_folder(assembly, wanted->beside ? wanted->beside : assembly->folder, name)
               ? NULL
               : search(assembly, name, wanted);
}

// Whether the file's name starts with the folder, and has no other after it. NULL stands for the main source's.
static bool lies_in(const Assembly *assembly, const SourceFile *file, const char *folder)
{
    const size_t length = (size_t)(path_file_name(file->name) - file->name);
    folder = folder ? folder : assembly->folder;
    return strlen(folder) == length && memcmp(folder, file->name, length) == 0;
}

// Each name is looked for once from each folder. What the system library includes is its own.
static LibraryFile *find(Engine *engine, Bytes name)
{
    Assembly *assembly = engine->job.assembly;
    const SourceFile *holder = assembly->unit.sources.files.items[engine->job.active->statement->line->file];
    if (name.size == 0 || memchr(name.data, '\0', name.size))
        return NULL;
    Probe probe = {.hash = hash_bytes(name.data, name.size)};
    while (index_next(&assembly->included_index, &probe)) {
        const Included *known = &assembly->included.items[probe.position];
        if (known->is_system == holder->is_system && strlen(known->name) == name.size &&
            memcmp(known->name, name.data, name.size) == 0 &&
            (holder->is_system || lies_in(assembly, holder, known->beside)))
            return known->file;
    }
    Included included = {pool_text(engine->ev.pool, name.data, name.size), NULL, NULL, holder->is_system};
    if (!holder->is_system && !lies_in(assembly, holder, NULL))
        included.beside = path_folder(engine->ev.pool, holder->name);
    eval_charge_lines(&engine->ev, 100);
    included.file = search_any_file(assembly, &included);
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
    // On the 1100 an omnibus from an earlier assembly served here. It had the definitions that are now being made.
    if (file->is_in_progress)
        return;
    if (file->source && !file->is_examined && !file->source->is_system &&
        mentions_definition_mode(engine, file->passage)) {
        file->is_in_progress = true;
        file->omnibus = engine->assemble_inner(engine, file->passage, span);
        file->is_in_progress = false;
    }
    file->is_examined = true;
    if (file->source && file->source->is_binary) {
        eval_flag(&engine->ev, FLAG_ERROR, span, "cannot include %s: it is a binary file, and no omnibus", file->path);
    } else if (!file->source || file->omnibus.data) {
        const char *problem = omnibus_load(&engine->symbols, file->omnibus, file->is_stored, directive_named);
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
    LibraryFile *file = find(engine, name);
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
    if (file->is_usurper && engine->ev.pass.reports)
        engine->job.assembly->usurper = file;
    include_file(engine, file, span);
    engine->job.assembly->includes--;
}

// The field may be a path as it stands. Otherwise it names an element, or with no element a file.
static void add(Engine *engine, Span span)
{
    Pool *pool = engine->ev.pool;
    Reader *reader = engine->job.frame->reader;
    const Card card = card_read(pool, lines_slice(reader->passage->lines, reader->next - 1, reader->end));
    const CardField field = card_field(&card, 1);
    const char *name = field.written;
    eval_charge_lines(&engine->ev, 10);
    if (!find(engine, (Bytes){name, strlen(name)}))
        name = *field.element ? card_field_name(pool, field) : field.file;
    if (*name)
        include_by_name(engine, (Bytes){name, strlen(name)}, span);
    else
        eval_flag(&engine->ev, FLAG_ERROR, span, "expected the name of an element or a file after @ADD");
}

void include_obey_card(Engine *engine, const Statement *card)
{
    const CardKind kind = card_kind(card->line);
    const Span span = {0, (uint32_t)strcspn(card->text, " \t")};
    if (kind == CARD_ADD)
        add(engine, span);
    else if (kind == CARD_UNKNOWN && engine->ev.modes.is_foreign)
        eval_flag(
            &engine->ev, FLAG_ERROR, span,
            "a line with @ in column 1 is a control card, and this one is not known; a label starts with a letter");
    else if (kind == CARD_XQT || kind == CARD_OTHER)
        eval_flag(&engine->ev, FLAG_IMPROBABLE, span,
                  "an included file is no deck, so the text for this processor is read as MASM");
}
