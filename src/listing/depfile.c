// Quotes file names for make.
#include "listing/depfile.h"

#include "base/keys.h"

// make reads these at the start of a line, or of the prerequisites, as directives.
static bool is_keyword(const char *name)
{
    static const char *const keywords[] = {
        "define", "undefine", "endef", "export", "unexport", "override", "private", "include", "-include", "sinclude",
        "load",   "-load",    "vpath", "ifdef",  "ifndef",   "ifeq",     "ifneq",   "else",    "endif"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (strcmp(name, keywords[i]) == 0)
            return true;
    return false;
}

// make drops any "./" before it looks at a name.
static const char *without_dots(const char *name)
{
    while (name[0] == '.' && name[1] == '/')
        name += 1 + strspn(name + 1, "/");
    return name;
}

// A percent sign is special in a target only, and a bar in a prerequisite only. A name with a wildcard is a pattern,
// in which a backslash quotes; and a first tilde or a last blank is safe only in the brackets of one.
static void write_name(Buffer *out, const char *name, bool is_target)
{
    const char *const tilde = *without_dots(name) == '~' ? without_dots(name) : NULL;
    const bool is_pattern = tilde || strpbrk(name, "*?[") || text_ends_folded(name, " ");
    buffer_text(out, is_keyword(name) ? "./" : "");
    for (size_t backslashes = 0; *name; name++) {
        const bool is_bracketed = name == tilde || (*name == ' ' && !name[1]), is_wild = strchr("*?[", *name);
        if (is_bracketed || is_wild) {
            buffer_text(out, *name == ' ' ? "[\\" : "[");
            buffer_char(out, *name);
            buffer_char(out, ']');
        } else if (*name == '$' || *name == '=') {
            buffer_text(out, *name == '$' ? "$$" : "$(strip =)");
        } else {
            if (strchr(is_target ? " #:%" : " #:|", *name))
                buffer_repeat(out, '\\', backslashes + 1);
            buffer_repeat(out, *name, *name == '\\' && is_pattern ? 2 : 1);
        }
        backslashes = *name == '\\' ? backslashes + 1 + is_pattern : 0;
    }
    buffer_text(out, is_target && name[-1] == '&' ? " " : ""); // "&:" groups targets
}

// a(b) is a member of an archive, and .PHONY and its like are make's own.
static bool has_spelling(const char *name)
{
    const char *const bare = without_dots(name), *const open = strchr(bare, '(');
    const bool is_special =
        *bare == '.' && bare[1] && strspn(bare + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == strlen(bare + 1);
    return !strpbrk(name, "\t\n\r\v\f;") && !text_ends_folded(name, "\\") && !(open && text_ends_folded(name, ")")) &&
           !is_special && name[strspn(name, " ")];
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
