// Quotes file names for make.
#include "output/depfile.h"

#include "base/index.h"

// A percent sign is special in a target only, and a bar in a prerequisite only.
static void write_name(Buffer *out, const char *name, bool is_target)
{
    for (size_t backslashes = 0; *name; name++) {
        if (strchr(is_target ? " #:*?[%" : " #:*?[|", *name))
            buffer_repeat(out, '\\', backslashes + 1);
        backslashes = *name == '\\' ? backslashes + 1 : 0;
        if (*name == '$' || *name == '=')
            buffer_text(out, *name == '$' ? "$$" : "$(strip =)");
        else
            buffer_char(out, *name);
    }
}

static bool has_spelling(const char *name)
{
    return !strpbrk(name, "\t\n\r;") && !text_ends_folded(name, "\\");
}

static Strings without_repetitions(Pool *pool, Strings names)
{
    Strings distinct = {0};
    Index index = {0};
    for (size_t i = 0; i < names.count; i++) {
        Probe probe = {.hash = hash_bytes(names.items[i], strlen(names.items[i]))};
        bool is_known = false;
        while (!is_known && index_next(&index, &probe))
            is_known = strcmp(names.items[probe.position], names.items[i]) == 0;
        if (!is_known) {
            index_add(pool, &index, probe.hash, i);
            VECTOR_PUSH(pool, distinct, names.items[i]);
        }
    }
    index_free(pool, &index);
    return distinct;
}

const char *depfile_write(Buffer *out, const char *target, Strings files)
{
    const char *unspellable = has_spelling(target) ? NULL : target;
    files = without_repetitions(out->pool, files);
    write_name(out, target, true);
    buffer_char(out, ':');
    for (size_t i = 0; i < files.count; i++) {
        buffer_char(out, ' ');
        write_name(out, files.items[i], false);
        unspellable = has_spelling(files.items[i]) ? unspellable : files.items[i];
    }
    buffer_char(out, '\n');
    for (size_t i = 0; i < files.count; i++) {
        write_name(out, files.items[i], true);
        buffer_text(out, ":\n");
    }
    VECTOR_FREE(out->pool, files);
    return unspellable;
}
