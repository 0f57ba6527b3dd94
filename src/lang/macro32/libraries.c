// Macro libraries: text files of definitions, of which only those that are called are read.
#include "lang/macro32/assembler.h"

// Finds the line of each definition. The current statement stays as it is.
static void index_library(Assembler *as, Library *library)
{
    const Assembler saved = *as;
    size_t depth = 0;
    as->only_looks = true;
    for (size_t i = 0; i < library->file->lines.count; i++) {
        as->line = library->file->lines.items[i];
        const Symbol *operation = m32_look_at_operation(as);
        const Directive *directive = operation ? operation->directive : NULL;
        const Symbol *name = directive && directive->perform == m32_define_macro && depth == 0 ? m32_name(as) : NULL;
        if (name && keys_add(as->pool, &library->names, name->name.text) == library->starts.count)
            VECTOR_PUSH(as->pool, library->starts, i);
        if (directive && (name || depth > 0))
            depth += (size_t)(directive->role == ROLE_OPEN) - (directive->role == ROLE_CLOSE);
    }
    as->only_looks = saved.only_looks;
    as->line = saved.line;
    as->at = saved.at;
    as->token = saved.token;
}

// NULL if the folder has no library of that name.
static Library *open_library(Assembler *as, const char *folder, const char *stem)
{
    static const char *const endings[] = {"mar", "mac"};
    char *const path = path_join(as->pool, folder, stem);
    const size_t number = keys_add(as->pool, &as->library_paths, path);
    if (number < as->known_libraries.count) {
        pool_free(as->pool, path, strlen(path) + 1);
        return as->known_libraries.items[number];
    }
    Library *library = NULL;
    Loaded loaded;
    for (size_t i = 0; i < COUNT_OF(endings) && !library; i++) {
        if (!unit_load(as->unit, folder, text_to_lower(text_format(as->pool, "%s.%s", stem, endings[i])), &loaded))
            continue;
        library = pool_zeroed(as->pool, sizeof *library);
        library->file = m32_read_file(as, loaded);
        index_library(as, library);
    }
    VECTOR_PUSH(as->pool, as->known_libraries, library);
    return library;
}

static bool define_from(Assembler *as, const Library *library, const Symbol *name)
{
    const size_t number = library ? keys_find(&library->names, name->name.text) : NO_KEY;
    if (number == NO_KEY)
        return false;
    const Trail call = m32_trail(as, as->token);
    const Assembler saved = *as;
    Reader reader = {library->file->lines.items,
                     .next = library->starts.items[number],
                     .count = library->file->lines.count,
                     .context = "in the library",
                     .call = &call,
                     .positional = -1};
    as->reader = &reader;
    m32_next_line(as);
    m32_join_lines(as);
    m32_look_at_operation(as);
    as->operation = as->token;
    m32_define_macro(as, 0);
    as->reader = saved.reader;
    as->line = saved.line;
    as->at = saved.at;
    as->token = saved.token;
    as->operation = saved.operation;
    return name->macro != NULL;
}

bool m32_search_libraries(Assembler *as, Symbol *name)
{
    const Strings folders = as->unit->options->folders;
    if (name->searched == as->libraries.count + 1)
        return false;
    for (size_t i = as->libraries.count; i-- > 0;)
        if (define_from(as, as->libraries.items[i], name))
            return true;
    for (size_t i = 0; i < 2 * folders.count; i++)
        if (define_from(
                as, open_library(as, folders.items[i % folders.count], i < folders.count ? name->name.text : "STARLET"),
                name))
            return true;
    name->searched = (uint32_t)as->libraries.count + 1;
    VECTOR_PUSH(as->pool, as->operations, name);
    return false;
}

// Drops the device, the directory, the type and the version.
static const char *stem_of(Assembler *as, Bytes specification)
{
    size_t start = specification.size;
    while (start > 0 && !strchr(":]>/", specification.data[start - 1]))
        start--;
    char *const stem = arena_text(&as->scratch, specification.data + start, specification.size - start);
    stem[strcspn(stem, ".; ")] = '\0';
    return text_to_upper(stem);
}

static void perform_library(Assembler *as, int detail)
{
    const Strings folders = as->unit->options->folders;
    const char *const stem = stem_of(as, m32_string(as));
    Library *library = *stem ? open_library(as, path_folder(as->pool, as->unit->options->source), stem) : NULL;
    (void)detail;
    for (size_t i = 0; i < folders.count && !library && *stem; i++)
        library = open_library(as, folders.items[i], stem);
    as->lacks_library |= !library;
    if (library)
        VECTOR_PUSH(as->pool, as->libraries, library);
    else
        m32_fault(
            as, FLAG_IMPROBABLE,
            "there is no library %s.mar beside the source or in a folder of -I; a library is a text file of macros",
            text_to_lower(pool_string(as->pool, stem)));
}

static void perform_call(Assembler *as, int detail)
{
    (void)detail;
    do {
        Symbol *name = m32_require_name(as, "the name of a macro");
        if (name && !name->macro && !m32_search_libraries(as, name)) {
            m32_fault(as, FLAG_OPERATION, "no library has the macro %s", name->name.text);
            name->is_missing |= as->is_final;
        }
    } while (m32_next_argument(as));
}

const Directive m32_library_directives[] = {
    {".LIBRARY", perform_library, 0, ROLE_STRINGS},
    {".MCALL", perform_call, 0, ROLE_NONE},
    {NULL, NULL, 0, ROLE_NONE},
};
