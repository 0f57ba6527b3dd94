// Matches whole names with those that MASM for the 1100, or an earlier masm, has cut to 12 characters.
#include "link/link.h"

// Either name may be the cut one, if its element has no longer name.
static bool is_counterpart(const char *name, const Module *user, const char *entry, const Module *owner)
{
    if (strncmp(name, entry, NAME_LENGTH) != 0)
        return false;
    if (name[NAME_LENGTH])
        return !entry[NAME_LENGTH] && element_is_plain(&owner->element);
    return entry[NAME_LENGTH] && user && element_is_plain(&user->element);
}

static void find_counterparts(Link *link, Modules modules, const char *name, const Module *user, Keys *found)
{
    for (size_t i = 0; i < modules.count; i++) {
        const Element *element = &modules.items[i]->element;
        for (size_t k = 0; k < element->entries.count; k++)
            if (is_counterpart(name, user, element->entries.items[k].name, modules.items[i]))
                keys_add(link->pool, found, element->entries.items[k].name);
    }
}

const char *link_match_cut_name(Link *link, const char *name, const Module *user)
{
    Keys found = {0};
    if (strlen(name) < NAME_LENGTH)
        return NULL;
    find_counterparts(link, link->modules, name, user, &found);
    if (found.all.count == 0)
        find_counterparts(link, link->offered, name, user, &found);
    const char *const entry = found.all.count ? found.all.items[0] : NULL;
    if (!entry || !user)
        return entry;
    Symbol *symbol = link_symbol(link, entry);
    if (found.all.count > 1)
        link_say(link, true, "%s has only the first 12 characters of %s, which may be %s or %s; assemble it again",
                 user->name, name, entry, found.all.items[1]);
    else if (symbol->claimed_by)
        link_say(link, true,
                 "the entry point %s has only 12 characters, so it may be %s or %s; assemble its element again", entry,
                 symbol->claimed_by, name);
    else
        link_say(link, false,
                 "%s, which %s uses, is taken for %s, since one of the two has only its first 12 characters", name,
                 user->name, entry);
    symbol->claimed_by = name;
    return entry;
}
