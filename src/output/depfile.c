// Quotes file names for make.
#include "output/depfile.h"

#include "base/keys.h"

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

// Returns a name that has no spelling, or NULL.
static const char *write_names(Buffer *out, Strings names, bool are_targets)
{
    const char *unspellable = NULL;
    for (size_t i = 0; i < names.count; i++) {
        if (i > 0 || !are_targets)
            buffer_char(out, ' ');
        write_name(out, names.items[i], are_targets);
        unspellable = has_spelling(names.items[i]) ? unspellable : names.items[i];
    }
    return unspellable;
}

const char *depfile_write(Buffer *out, Strings targets, Strings files)
{
    Keys distinct = {0};
    for (size_t i = 0; i < files.count; i++)
        keys_add(out->pool, &distinct, files.items[i]);
    const char *target = write_names(out, targets, true);
    buffer_char(out, ':');
    const char *file = write_names(out, distinct.all, false);
    buffer_char(out, '\n');
    for (size_t i = 0; i < distinct.all.count; i++) {
        write_name(out, distinct.all.items[i], true);
        buffer_text(out, ":\n");
    }
    keys_free(out->pool, &distinct);
    return file ? file : target;
}
