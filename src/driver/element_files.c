// Turns the names of elements into names of files.
#include "driver/element_files.h"

const char *element_files_stem(Pool *pool, const char *name, const char *version)
{
    enum { LONGEST = 100 };
    char *stem = text_to_lower(text_format(pool, "%.*s%s%.*s", LONGEST, name, *version ? "-" : "", LONGEST, version));
    for (char *at = stem; *at; at++)
        if (*at == '/' || *at == '\\' || (unsigned char)*at < ' ' || (*at == '.' && at == stem))
            *at = '_';
    return stem;
}

const char *element_files_take(ElementFiles *files, const char *wanted)
{
    const size_t number = keys_add(files->pool, &files->stems, wanted);
    VECTOR_EXTEND(files->pool, files->uses, number + 1);
    if (files->uses.items[number]++ == 0)
        return wanted;
    for (;; files->uses.items[number]++) {
        const char *other = text_format(files->pool, "%s-%zu", wanted, files->uses.items[number]);
        if (keys_find(&files->stems, other) == NO_KEY)
            return element_files_take(files, other);
    }
}

typedef struct {
    Deck *deck;
    const Member *member;
    const char *stem;
} Clash;

static void warn_of_clash(void *context)
{
    const Clash *clash = context;
    deck_say(clash->deck, FLAG_IMPROBABLE, clash->member->opening,
             text_format(&clash->deck->pool, "an earlier element is also named %s, so this one's file is named %s",
                         clash->member->text.title, clash->stem));
}

// The first version of a name, and whether it has another.
typedef struct {
    const char *first;
    bool has_others;
} Versions;

Strings element_files_name(ElementFiles *files, Deck *deck, bool shows_versions)
{
    const Member *const members = deck->members.items;
    Keys names = {0};
    VECTOR(Versions) versions = {0};
    Strings stems = {0};
    for (size_t i = 0; i < deck->members.count; i++) {
        const size_t number = keys_add(files->pool, &names, members[i].name);
        if (number == versions.count)
            VECTOR_PUSH(files->pool, versions, (Versions){members[i].version, false});
        versions.items[number].has_others |= strcmp(versions.items[number].first, members[i].version) != 0;
    }
    for (size_t i = 0; i < deck->members.count; i++) {
        const bool has_versions = shows_versions || versions.items[keys_find(&names, members[i].name)].has_others;
        const char *wanted = element_files_stem(files->pool, members[i].name, has_versions ? members[i].version : "");
        const char *stem = element_files_take(files, wanted);
        if (stem != wanted)
            deck_guard(deck, warn_of_clash, &(Clash){deck, &members[i], stem});
        VECTOR_PUSH(files->pool, stems, stem);
    }
    keys_free(files->pool, &names);
    VECTOR_FREE(files->pool, versions);
    return stems;
}
