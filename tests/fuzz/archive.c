// Fuzzes the readers of the 1100's files, and what trusts them. The input is read as a host file, and as the words of
// each type of element. What decodes is written again, and must come back the same.
#include <stdlib.h>

#include "format/archive.h"
#include "lang/masm/syntax/poll.h"
#include "link/link.h"
#include "listing/compare.h"
#include "listing/dump.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct {
    Pool pool;
    Bytes file;
} Run;

static void use_element(Pool *pool, const Element *element)
{
    Buffer out = {.pool = pool};
    StoredElement stored = {0};
    Element again;
    dump_text(&out, element);
    dump_json(&out, element);
    if (stored_write_element(pool, element, &stored))
        return;
    const bool is_same = !stored_read_element(pool, &stored, &again) &&
                         compare_elements(&out, (Compared){"a", element}, (Compared){"b", &again});
    if (element->kind != KIND_RELOCATABLE)
        return;
    if (!is_same)
        abort();
    Link link = {.pool = pool};
    link_add(&link, &(Module){.name = "element", .element = again});
    link_run(&link);
}

static void use(Pool *pool, const StoredElement *stored)
{
    Buffer text = {.pool = pool};
    Element element;
    stored_date(pool, stored);
    if (stored_is_text(stored) && !stored_read_text(stored, &text)) {
        language_is_whole_source(buffer_contents(&text));
        buffer_text(&text, "\n END\n"); // only a text with its END has every line looked at
        language_is_whole_source(buffer_contents(&text));
    }
    if (!stored_read_element(pool, stored, &element))
        use_element(pool, &element);
}

static void read_all_ways(void *context)
{
    enum { MOST_ELEMENTS = 8 };
    Run *run = context;
    Pool *pool = &run->pool;
    Archive archive;
    const WordSpan words = words_span(words_unpack(pool, run->file));
    const Bytes copy = {pool_text(pool, run->file.data, run->file.size), run->file.size};
    if (archive_open(pool, copy, "file", &archive))
        for (size_t i = 0; i < archive.elements.count && i < MOST_ELEMENTS; i++)
            if (archive_is_current(&archive, &archive.elements.items[i]))
                use(pool, &archive.elements.items[i]);
    use(pool, &(StoredElement){.type = STORED_SOURCE, .text = words});
    use(pool, &(StoredElement){.type = STORED_ABSOLUTE, .text = words});
    use(pool, &(StoredElement){.type = STORED_RELOCATABLE,
                               .text = words_within(words, 0, words.count / 2),
                               .preamble = words_within(words, words.count / 2, words.count)});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Run run = {.file = {(const char *)data, size}};
    pool_guard(&run.pool, read_all_ways, &run);
    pool_destroy(&run.pool);
    return 0;
}
