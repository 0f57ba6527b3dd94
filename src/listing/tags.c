// Gathers tags, and writes them.
#include "listing/tags.h"

// Case does not matter to an assembler but it does to an editor, so a name is also given in upper case.
void tags_add(Tags *tags, const Unit *unit, const char *file)
{
    for (size_t i = 0; i < unit->tags.count; i++) {
        FiledTag filed = {unit->tags.items[i], file};
        const char *const name = filed.tag.name = pool_string(tags->pool, filed.tag.name);
        VECTOR_PUSH(tags->pool, tags->all, filed);
        filed.tag.name = text_to_upper(pool_string(tags->pool, name));
        if (strcmp(filed.tag.name, name) != 0)
            VECTOR_PUSH(tags->pool, tags->all, filed);
    }
}

static int tag_order(const void *first, const void *second)
{
    const FiledTag *a = first, *b = second;
    const int by_name = strcmp(a->tag.name, b->tag.name), order = by_name ? by_name : strcmp(a->file, b->file);
    return order ? order : (a->tag.line > b->tag.line) - (a->tag.line < b->tag.line);
}

void tags_write(Tags *tags, Buffer *out)
{
    VECTOR_SORT(tags->all, tag_order);
    buffer_text(out, "!_TAG_FILE_FORMAT\t2\t/extended/\n!_TAG_FILE_SORTED\t1\t/by bytes/\n");
    for (size_t i = 0; i < tags->all.count; i++) {
        const FiledTag *filed = &tags->all.items[i];
        if (i == 0 || tag_order(filed - 1, filed) != 0)
            buffer_format(out, "%s\t%s\t%lu;\"\t%c\n", filed->tag.name, filed->file, (unsigned long)filed->tag.line,
                          filed->tag.kind);
    }
}
