// masm-file create.
#include "cli/masm_file.h"

#include "cli/sources.h"
#include "format/sdf.h"
#include "source/encoding.h"

// Word 6 of a source's entry: it may keep five cycles, and has one.
#define FIRST_CYCLE UINT64_C(000500000001)

typedef struct {
    const FileRequest *request;
    Command *command;
    StoredElements elements;
    Keys titles;     // with their types
    Strings origins; // by title
} Creation;

static void add(Creation *creation, StoredElement stored, const char *origin)
{
    Pool *pool = &creation->command->pool;
    const char *title = text_format(pool, "%s %s", stored_type_name(stored.type), stored_title(pool, &stored));
    const size_t key = keys_add(pool, &creation->titles, title);
    if (stored.damage || stored.type == STORED_UNKNOWN)
        command_fail(creation->command, "cannot take the %s from %s: %s", title, origin,
                     stored.damage ? stored.damage : "it is no element");
    if (key < creation->origins.count)
        command_fail(creation->command, "both %s and %s would be the %s; NAME/VERSION=PATH gives one another name",
                     creation->origins.items[key], origin, title);
    else
        VECTOR_PUSH(pool, creation->origins, origin);
    VECTOR_PUSH(pool, creation->elements, stored);
}

// `title` is NULL, or gives the elements another name and version.
static void add_stored(Creation *creation, const OpenArchive *open, const char *element, const StoredElement *title)
{
    const Archive *archive = &open->archive;
    const Selector selector = archive_selector(&creation->command->pool, element ? element : "");
    const size_t before = creation->elements.count;
    for (size_t i = 0; i < archive->faults.count && !element; i++)
        command_fail(creation->command, "%s: %s", open->path, archive->faults.items[i]);
    for (size_t i = 0; i < archive->elements.count; i++) {
        StoredElement stored = archive->elements.items[i];
        const unsigned types = 1U << stored.type & (selector.types ? selector.types : ANY_TYPE);
        if (element ? archive_find(archive, selector, types) != &archive->elements.items[i]
                    : !archive_is_current(archive, &archive->elements.items[i]))
            continue;
        stored.name = title ? title->name : stored.name;
        stored.version = title ? title->version : stored.version;
        add(creation, stored, open->path);
    }
    if (element && creation->elements.count == before)
        command_fail(creation->command, "%s: %s", open->path,
                     archive_explain(&creation->command->pool, archive, selector, ANY_TYPE, "element"));
}

// Returns what is wrong, or NULL.
static const char *convert(const Creation *creation, const char *path, Bytes file, StoredElement *stored)
{
    Pool *pool = &creation->command->pool;
    Words words = {0};
    bool is_ascii;
    if (container_is_one(file)) {
        Element element;
        const char *problem = element_read(pool, file, &element);
        return problem ? problem : stored_write_element(pool, &element, stored);
    }
    file.data = encoding_unwrap(pool, (char *)file.data, &file.size);
    const char *problem = sdf_write(pool, file, &words, &is_ascii);
    stored_classify(stored, path);
    if (creation->request->is_asm && stored_subtype(stored) == SUBTYPE_MASM)
        stored->kind = SUBTYPE_ASM << 12;
    stored->flags = is_ascii ? STORED_ASCII : 0;
    stored->detail = FIRST_CYCLE;
    stored->text = words_span(words);
    return problem;
}

// Steps over NAME= or NAME/VERSION=, unless the whole is a file's name.
static bool take_title(Command *command, const char **input, StoredElement *stored)
{
    const char *equals = strchr(*input, '=');
    if (!equals || system_facts(*input).kind != FILE_MISSING)
        return false;
    const Selector selector =
        archive_selector(&command->pool, pool_text(&command->pool, *input, (size_t)(equals - *input)));
    const char *version = selector.version ? selector.version : "";
    stored->name = spelling_of(selector.name, NAME_LENGTH);
    stored->version = spelling_of(version, NAME_LENGTH);
    if (strcmp(format_name_of(&command->pool, selector.name).text, selector.name) != 0 ||
        (*version && strcmp(format_name_of(&command->pool, version).text, version) != 0))
        command_fail(command, "expected a name and a version of at most 12 letters, digits, $ and -, but found '%s'",
                     *input);
    *input = equals + 1;
    return true;
}

static void add_input(Creation *creation, const char *input)
{
    Command *command = creation->command;
    StoredElement stored = {.stamp = sources_stamp(command)};
    const bool has_title = take_title(command, &input, &stored);
    const Address address = store_address(&command->store, input);
    const OpenArchive *open = NULL;
    Bytes file = {NULL, 0};
    const char *problem = address.element ? store_open(&command->store, address.file, &open)
                                          : store_read(&command->store, &command->pool, input, &file, &open);
    if (open) {
        add_stored(creation, open, address.element, has_title ? &stored : NULL);
        return;
    }
    stored.name = has_title ? stored.name : format_name_of(&command->pool, input);
    problem = problem ? problem : convert(creation, input, file, &stored);
    if (problem) {
        command_fail(command, "cannot take %s: %s", input, problem);
        return;
    }
    if (!has_title && text_compare_folded(stored.name.text, path_stem(&command->pool, input)) != 0)
        command_say(command,
                    "warning: ", "%s becomes the element %s, since a name has at most 12 letters, digits, $ and -",
                    input, stored.name.text);
    add(creation, stored, input);
}

void masm_file_create(const FileRequest *request)
{
    Command *command = request->command;
    Creation creation = {request, command, .elements = {0}};
    Words words;
    for (size_t i = 0; i < request->names.count; i++)
        add_input(&creation, request->names.items[i]);
    const char *problem =
        command->status == STATUS_CLEAN ? program_file_write(&command->pool, creation.elements, &words) : NULL;
    if (problem)
        command_fail(command, "cannot write %s: %s", request->file, problem);
    Output *output = command->status == STATUS_CLEAN ? command_open(command, request->file, OUTPUT_PROGRAM_FILE) : NULL;
    if (!output || !command_check_outputs(command))
        return;
    if (request->wants_cards)
        punch_write(&output->buffer, format_name_of(&command->pool, request->file).text, words_span(words));
    else
        words_pack(&output->buffer, words_span(words));
    command_commit(command, &output, 1);
}
