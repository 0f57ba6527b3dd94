// masm-file: lists, extracts and builds the 1100's program files.
#include "cli/masm_file.h"

#include "cli/options.h"

enum { JSON = FIRST_LONG_OPTION, DELETED, CARDS, DIALECT };

typedef enum { VERB_LIST, VERB_EXTRACT, VERB_CREATE, VERBS } Verb;

static const Option options[] = {
    {JSON, "json", NULL, "list: write JSON"},
    {DELETED, "deleted", NULL, "list, extract: the deleted elements too"},
    {'C', "directory", "DIR", "extract: into DIR, which is made if need be"},
    {'O', "to-stdout", NULL, "extract: to standard output"},
    {'v', "verbose", NULL, "extract: name each file that is written"},
    {CARDS, "cards", NULL, "create: write @PCH text, not packed words"},
    {DIALECT, "dialect", "masm|asm", "create: the subtype of each *.asm"},
    {0, NULL, NULL, NULL},
};

static const Usage usage = {
    "masm-file list FILE [NAME...]\n       masm-file extract FILE [NAME...] [-C DIR]\n"
    "       masm-file create FILE INPUT...",
    "Lists, extracts and builds program files of the Univac 1100. A NAME may be NAME/VERSION, may have\n"
    "* and ?, and may follow src:, rel: or abs:. An INPUT may be NAME/VERSION=PATH.",
    "masm-file extract found.txt -C out",
    options,
    NULL,
    NULL};

static Verb read_verb(Command *command, const char *word)
{
    static const char *const verbs[VERBS] = {"list", "extract", "create"}, *const letters[VERBS] = {"t", "x", "c"};
    for (Verb verb = VERB_LIST; verb < VERBS; verb++)
        if (strcmp(word, verbs[verb]) == 0 || strcmp(word, letters[verb]) == 0)
            return verb;
    options_refuse(command, "expected list, extract or create, but found '%s'", word);
}

static bool serves(int id, Verb verb)
{
    if (id == JSON || id == CARDS || id == DIALECT)
        return verb == (id == JSON ? VERB_LIST : VERB_CREATE);
    return id == DELETED ? verb != VERB_CREATE : verb == VERB_EXTRACT;
}

static Verb read_options(FileRequest *request)
{
    static const char *const dialects[] = {"masm", "asm", NULL};
    Command *command = request->command;
    Arguments arguments = {.command = command, .usage = &usage};
    VECTOR(const Option *) given = {0};
    Strings words = {0};
    for (int id; (id = options_next(&arguments));) {
        if (id != OPTION_FILE)
            VECTOR_PUSH(&command->pool, given, arguments.option);
        // clang-format off
        switch (id) {
        case JSON:    request->is_json = true; break;
        case DELETED: request->wants_deleted = true; break;
        case CARDS:   request->wants_cards = true; break;
        case DIALECT: request->is_asm = options_choice(&arguments, dialects); break;
        case 'C':     request->folder = arguments.value; break;
        case 'O':     request->folder = NULL; break;
        case 'v':     request->is_verbose = true; break;
        default:      VECTOR_PUSH(&command->pool, words, arguments.value);
        }
        // clang-format on
    }
    if (words.count == 0)
        options_refuse(command, "expected list, extract or create");
    const Verb verb = read_verb(command, words.items[0]);
    for (size_t i = 0; i < given.count; i++)
        if (!serves(given.items[i]->id, verb))
            options_refuse(command, "--%s does not go with %s", given.items[i]->name, words.items[0]);
    if (words.count < 2 + (size_t)(verb == VERB_CREATE))
        options_refuse(command,
                       words.count < 2 ? "expected a program file" : "expected the files that are to go into it");
    request->file = words.items[1];
    request->names = (Strings){words.items + 2, words.count - 2, 0};
    return verb;
}

// A star matches any run of characters, and a question mark any one.
static bool matches(const char *pattern, const char *name)
{
    for (const char *star = NULL, *resume = NULL; *name;) {
        if (*pattern == '*') {
            star = ++pattern;
            resume = name;
        } else if (*pattern == '?' || *pattern == *name) {
            pattern++;
            name++;
        } else if (star) {
            pattern = star;
            name = ++resume;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}

static bool is_selected(Selector selector, const StoredElement *stored)
{
    return matches(selector.name, stored->name.text) &&
           (!selector.version || matches(selector.version, stored->version.text)) &&
           (!selector.types || selector.types >> stored->type & 1);
}

// In the order of the file. command_fail tells of a name that selects nothing.
static Chosen choose(const FileRequest *request, const Archive *archive)
{
    Command *command = request->command;
    const StoredElement *const elements = archive->elements.items;
    bool *const is_named = pool_zeroed(&command->pool, archive->elements.count + 1);
    Chosen chosen = {0};
    for (size_t k = 0; k < request->names.count; k++) {
        const Selector selector = archive_selector(&command->pool, request->names.items[k]);
        bool is_found = false;
        for (size_t i = 0; i < archive->elements.count; i++)
            if ((request->wants_deleted || !elements[i].is_deleted) && is_selected(selector, &elements[i]))
                is_found = is_named[i] = true;
        if (!is_found)
            command_fail(command, "%s: %s", request->file,
                         archive_explain(&command->pool, archive, selector, ANY_TYPE, "element"));
    }
    for (size_t i = 0; i < archive->elements.count; i++)
        if (request->names.count ? is_named[i] : request->wants_deleted || !elements[i].is_deleted)
            VECTOR_PUSH(&command->pool, chosen, i);
    return chosen;
}

static void run(Command *command)
{
    FileRequest request = {command, .folder = "."};
    const Verb verb = read_options(&request);
    if (verb == VERB_CREATE) {
        masm_file_create(&request);
        return;
    }
    const Address address = store_address(&command->store, request.file);
    if (address.element) {
        const Strings others = request.names;
        request.file = address.file;
        request.names = (Strings){0};
        for (size_t i = 0; i <= others.count; i++)
            VECTOR_PUSH(&command->pool, request.names, i ? others.items[i - 1] : address.element);
    }
    const OpenArchive *open;
    const char *problem = store_open(&command->store, request.file, &open);
    if (problem) {
        command_fail(command, "cannot read %s: %s", request.file, problem);
        return;
    }
    const Archive *archive = &open->archive;
    for (size_t i = 0; i < archive->remarks.count; i++)
        command_say(command, "warning: ", "%s: %s", request.file, archive->remarks.items[i]);
    for (size_t i = 0; i < archive->faults.count; i++)
        command_fail(command, "%s: %s", request.file, archive->faults.items[i]);
    (verb == VERB_LIST ? masm_file_list : masm_file_extract)(&request, archive, choose(&request, archive));
}

int main(int argc, char **argv)
{
    (void)argc;
    return command_main("masm-file", argv, run);
}
