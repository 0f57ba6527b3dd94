// masm-file extract.
#include "cli/masm_file.h"

#include <errno.h>

#include "driver/element_files.h"

// Each ending has its own names.
typedef struct {
    const FileRequest *request;
    const Archive *archive;
    Keys endings;
    VECTOR(ElementFiles) files; // by ending
    Buffer contents;
} Extraction;

// Returns what is wrong, or NULL.
static const char *convert(const StoredElement *stored, Buffer *out)
{
    if (stored->damage)
        return stored->damage;
    if (stored_is_text(stored))
        return stored_read_text(stored, out);
    if (stored->type != STORED_UNKNOWN)
        return stored_write_alone(stored, out);
    words_pack(out, stored->text);
    return NULL;
}

static const char *choose_path(Extraction *extraction, const StoredElement *stored)
{
    Command *command = extraction->request->command;
    Pool *pool = &command->pool;
    const char *ending = store_is_assembler_source(pool, stored) ? ".asm" : stored_ending(stored);
    const size_t key = keys_add(pool, &extraction->endings, ending);
    if (key == extraction->files.count)
        VECTOR_PUSH(pool, extraction->files, (ElementFiles){.pool = pool});
    const bool has_versions = archive_has_versions(extraction->archive, stored->name.text, stored->type);
    const char *wanted = element_files_stem(pool, *stored->name.text ? stored->name.text : "NAME$",
                                            has_versions ? stored->version.text : "");
    const char *stem = element_files_take(&extraction->files.items[key], wanted);
    if (stem != wanted)
        command_say(command, "warning: ", "another element has the file %s%s, so that of %s is %s%s", wanted, ending,
                    stored_title(pool, stored), stem, ending);
    return path_join(pool, extraction->request->folder, text_format(pool, "%s%s", stem, ending));
}

// False if no more can be written.
static bool extract(Extraction *extraction, const StoredElement *stored)
{
    const FileRequest *request = extraction->request;
    Command *command = request->command;
    extraction->contents.length = 0;
    const char *problem = convert(stored, &extraction->contents);
    if (problem)
        command_fail(command, "%s(%s) is damaged: %s%s", request->file, stored_title(&command->pool, stored), problem,
                     extraction->contents.length ? "; the lines before that are extracted" : "");
    if (problem && !extraction->contents.length)
        return true;
    const char *path = request->folder ? choose_path(extraction, stored) : "-";
    Output *output = command_open(command, path, OUTPUT_EXTRACT);
    if (output && command_check_outputs(command))
        buffer_bytes(&output->buffer, extraction->contents.data, extraction->contents.length);
    else
        command_discard(output);
    const bool is_written = output && output->path && command_commit(command, &output, 1);
    if (is_written && request->is_verbose && request->folder)
        command_say(command, "", "%s", path);
    return is_written || request->folder;
}

// The current elements come first, so that they get the plain names.
void masm_file_extract(const FileRequest *request, const Archive *archive, Chosen chosen)
{
    Command *command = request->command;
    Extraction extraction = {request, archive, .contents.pool = &command->pool};
    if (request->folder && chosen.count && !system_make_folder(&command->pool, request->folder)) {
        command_fail(command, "cannot make the folder %s: %s", request->folder, strerror(errno));
        return;
    }
    for (int round = 0; round < 2; round++) {
        for (size_t i = 0; i < chosen.count; i++) {
            const StoredElement *stored = &archive->elements.items[chosen.items[i]];
            if (archive_is_current(archive, stored) == (round == 0) && !extract(&extraction, stored))
                return;
        }
    }
}
