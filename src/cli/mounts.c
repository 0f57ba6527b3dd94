// Turns host files into the machine's, and back.
#include "cli/mounts.h"

#include <errno.h>

#include "format/sdf.h"

void mounts_read_option(Mounts *mounts, const Arguments *arguments, MountKind kind)
{
    Command *command = arguments->command;
    const char *equals = strchr(arguments->value, '='), *option = arguments->option->name;
    Mount mount = {.path = equals ? equals + 1 : "", .kind = kind};
    if (!equals || !*mount.path || strcmp(mount.path, "-") == 0 ||
        !mass_storage_name((Bytes){arguments->value, (size_t)(equals - arguments->value)}, mount.name))
        options_refuse(command, "expected NAME=PATH after --%s, with a name of at most 12 characters, but found '%s'",
                       option, arguments->value);
    for (size_t i = 0; i < mounts->count; i++) {
        const Mount *other = &mounts->items[i];
        if (strcmp(other->name, mount.name) == 0 || strcmp(other->path, mount.path) == 0 ||
            identity_is_same(identity_of(&command->pool, other->path), identity_of(&command->pool, mount.path)))
            options_refuse(command, "--file %s=%s and --%s %s are one file", other->name, other->path, option,
                           arguments->value);
    }
    VECTOR_PUSH(&command->pool, *mounts, mount);
}

static const char *read_punched(Pool *pool, Bytes contents, Words *words)
{
    const PunchedText text = punch_read(pool, contents);
    if (text.faults.count)
        return text.faults.items[0];
    if (text.files.count != 1)
        return text_format(pool, "it has %zu files of the 1100; masm-file takes them apart", text.files.count);
    *words = text.files.items->words;
    return NULL;
}

// What is missing of the last sector is zeros.
static const char *read_words(Command *command, Mount *mount, Bytes contents, Words *words)
{
    enum { SECTOR_BYTES = SECTOR_WORDS / 2 * PAIR_BYTES };
    Buffer padded = {.pool = &command->pool};
    mount->is_punched = punch_starts(contents);
    if (mount->is_punched)
        return read_punched(&command->pool, contents, words);
    if (contents.size % SECTOR_BYTES)
        command_say(command, "warning: ",
                    "%s ends inside a sector, after %zu of its 126 bytes, so zeros fill that; --text gives a text file",
                    mount->path, contents.size % SECTOR_BYTES);
    buffer_bytes(&padded, contents.data, contents.size);
    buffer_repeat(&padded, '\0', (PAIR_BYTES - contents.size % PAIR_BYTES) % PAIR_BYTES);
    *words = words_unpack(&command->pool, buffer_contents(&padded));
    buffer_free(&padded);
    return NULL;
}

// A program file may be changed by the program that has come from it. Another input may only be read.
static void load(Mount *mount, Command *command, MassStorage *storage)
{
    Pool *pool = &command->pool;
    const bool is_missing = system_facts(mount->path).kind == FILE_MISSING && errno == ENOENT;
    const bool is_input =
        disk_input_like(&command->disk, system_facts(mount->path)) && !store_known(&command->store, mount->path);
    const char *problem = NULL;
    Bytes contents = {"", 0};
    Words words = {0};
    Tape tape = {0};
    bool is_ascii;
    if (is_missing && identity_of(pool, mount->path).file.kind != FILE_FOLDER)
        command_fail(command, "cannot make %s: its folder is missing", mount->path);
    if (!is_missing && !command_read(command, mount->path, &contents))
        return;
    if (mount->kind == MOUNT_TAPE)
        problem = tape_read(storage->pool, contents, &tape);
    else if (mount->kind == MOUNT_WORDS)
        problem = read_words(command, mount, contents, &words);
    else if (contents.size)
        problem = sdf_write(pool, contents, &words, &is_ascii);
    if (problem)
        command_fail(command, "cannot use %s: %s", mount->path, problem);
    mount->number = mass_storage_import(storage, mount->name, words_span(words));
    VECTOR_FREE(pool, words);
    StoredFile *file = &storage->files.items[mount->number];
    file->is_tape = mount->kind == MOUNT_TAPE;
    file->tape = tape;
    file->is_read_only = is_input || guard_objection(pool, mount->path, OUTPUT_DATA);
}

// One that could not be saved is refused now, and not after the run.
void mounts_load(Mounts *mounts, Command *command, MassStorage *storage)
{
    for (size_t i = 0; i < mounts->count; i++) {
        Mount *mount = &mounts->items[i];
        load(mount, command, storage);
        const Identity identity = identity_of(&command->pool, mount->path);
        const FileFacts folder = system_facts(path_join(
            &command->pool, path_folder(&command->pool, system_follow_links(&command->pool, mount->path)), "."));
        if (command->status == STATUS_CLEAN && !(folder.permissions & 0222))
            storage->files.items[mount->number].is_read_only = true;
        VECTOR_PUSH(&command->pool, command->reserved, identity);
    }
}

// A text that the program has made into something else is kept beside it, as words.
static const char *convert(Command *command, const Mount *mount, WordSpan words, Buffer *out)
{
    const char *problem = mount->kind == MOUNT_TEXT ? sdf_read(words, out) : NULL;
    if (mount->kind == MOUNT_TEXT && !problem)
        return mount->path;
    out->length = 0;
    if (mount->is_punched)
        punch_write(out, mount->name, words);
    else
        words_pack(out, words);
    if (!problem)
        return mount->path;
    const char *path = text_format(&command->pool, "%s.words", mount->path);
    command_fail(command, "%s is left as it was, since what the program wrote is no text: %s; that is in %s",
                 mount->path, problem, path);
    return path;
}

static void save(const Mount *mount, Command *command, MassStorage *storage)
{
    StoredFile *file = &storage->files.items[mount->number];
    Buffer contents = {.pool = &command->pool};
    const char *path = mount->path;
    mass_storage_close(storage, file);
    if (!file->is_written)
        return;
    if (file->is_tape)
        tape_write(&file->tape, &contents);
    else
        path = convert(command, mount, words_span(mass_storage_copy(storage, file, 0, file->sectors * SECTOR_WORDS)),
                       &contents);
    const FileFacts facts = system_facts(mount->path);
    for (size_t i = 0; i < command->disk.inputs.count; i++)
        if (system_same_file(command->disk.inputs.items[i].facts, facts))
            command->disk.inputs.items[i].facts.kind = FILE_MISSING; // so that it may be replaced
    Output *output = command_open(command, path, OUTPUT_DATA);
    if (output) {
        buffer_bytes(&output->buffer, contents.data, contents.length);
        command_commit(command, &output, 1);
    }
    buffer_free(&contents);
}

void mounts_save(const Mounts *mounts, Command *command, MassStorage *storage)
{
    command->reserved.count = 0;
    for (size_t i = 0; i < mounts->count; i++)
        save(&mounts->items[i], command, storage);
}
