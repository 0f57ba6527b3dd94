// Opens a host file of any of the 1100's forms, and finds and decodes its elements.
#include "format/archive.h"

#include "format/absolute.h"
#include "format/object_deck.h"
#include "format/relocatable.h"
#include "format/sdf.h"
#include "source/encoding.h"

static bool is_known_file(WordSpan words)
{
    return program_file_starts(words) || absolute_starts(words) || sdf_starts(words);
}

// Text cannot be taken for packed words, since the label of an SDF file has a byte that is zero.
static bool starts_as_packed(Bytes file)
{
    WordReader reader = {(const unsigned char *)file.data, 0, file.size < PAIR_BYTES ? 0 : 2, false, 0};
    const uint64_t first = container_get(&reader), words[] = {first, container_get(&reader)};
    const WordSpan start = {words, COUNT_OF(words)};
    return program_file_starts(start) || absolute_starts(start) || (sdf_starts(start) && file.data[3] == '\0');
}

bool archive_starts(Bytes file)
{
    if (file.size >= 3 && memcmp(file.data, "\xEF\xBB\xBF", 3) == 0)
        file = (Bytes){file.data + 3, file.size - 3};
    return starts_as_packed(file) || punch_starts(file);
}

static void add_file(Pool *pool, Archive *archive, const PunchedFile *file, const char *name)
{
    const WordSpan words = words_span(file->words);
    if (program_file_starts(words)) {
        const char *problem = program_file_read(pool, words, file->gaps, &archive->elements);
        if (problem && archive->is_punched)
            problem = text_format(pool, "the file that starts at line %zu is damaged: %s", file->line, problem);
        if (problem)
            VECTOR_PUSH(pool, archive->faults, problem);
        return;
    }
    StoredElement whole = {.name = *file->name.text ? file->name : format_name_of(pool, name), .text = words};
    if (is_known_file(words))
        whole.type = absolute_starts(words) ? STORED_ABSOLUTE : STORED_SOURCE;
    if (file->gaps.count)
        whole.damage =
            text_format(pool, "it has words on a card that is damaged or missing, at line %zu", file->gaps.items->line);
    VECTOR_PUSH(pool, archive->elements, whole);
}

static void index_names(Pool *pool, Archive *archive)
{
    for (uint32_t i = 0; i < archive->elements.count; i++) {
        const size_t key = keys_add(pool, &archive->names, archive->elements.items[i].name.text);
        VECTOR_PUSH(pool, archive->earlier, key < archive->latest.count ? archive->latest.items[key] + 1 : 0);
        VECTOR_EXTEND(pool, archive->latest, key + 1);
        archive->latest.items[key] = i;
    }
}

bool archive_open(Pool *pool, Bytes file, const char *name, Archive *archive)
{
    *archive = (Archive){.is_punched = !starts_as_packed(file)};
    if (archive->is_punched) {
        file.data = encoding_unwrap(pool, (char *)file.data, &file.size);
        const PunchedText text = punch_read(pool, file);
        if (!text.files.count)
            return false;
        archive->faults = text.faults;
        archive->remarks = text.remarks;
        for (size_t i = 0; i < text.files.count; i++)
            add_file(pool, archive, &text.files.items[i], name);
    } else {
        add_file(pool, archive, &(PunchedFile){.words = words_unpack(pool, file)}, name);
    }
    index_names(pool, archive);
    return true;
}

Selector archive_selector(Pool *pool, const char *text)
{
    static const struct {
        char prefix[5];
        unsigned types;
    } prefixes[] = {{"SRC:", ANY_TEXT}, {"REL:", 1 << STORED_RELOCATABLE}, {"ABS:", 1 << STORED_ABSOLUTE}};
    char *name = text_to_upper(pool_string(pool, text)), *slash = strchr(name, '/');
    Selector selector = {name, slash ? slash + 1 : NULL, 0};
    if (slash)
        *slash = '\0';
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (strncmp(name, prefixes[i].prefix, strlen(prefixes[i].prefix)) == 0)
            selector = (Selector){name + strlen(prefixes[i].prefix), selector.version, prefixes[i].types};
    return selector;
}

// The last element with that name, or NULL.
static const StoredElement *last_named(const Archive *archive, const char *name)
{
    const size_t key = keys_find(&archive->names, name);
    return key == NO_KEY ? NULL : &archive->elements.items[archive->latest.items[key]];
}

static const StoredElement *named_before(const Archive *archive, const StoredElement *stored)
{
    const uint32_t earlier = archive->earlier.items[stored - archive->elements.items];
    return earlier ? &archive->elements.items[earlier - 1] : NULL;
}

static bool is_candidate(const StoredElement *stored, unsigned types)
{
    return !stored->is_deleted && types >> stored->type & 1;
}

const StoredElement *archive_find(const Archive *archive, Selector selector, unsigned types)
{
    const StoredElement *other = NULL;
    bool has_several = false;
    for (const StoredElement *stored = last_named(archive, selector.name); stored;
         stored = named_before(archive, stored)) {
        if (!is_candidate(stored, types))
            continue;
        if (strcmp(stored->version.text, selector.version ? selector.version : "") == 0)
            return stored;
        has_several |= other && strcmp(other->version.text, stored->version.text) != 0;
        other = other ? other : stored;
    }
    return selector.version || has_several ? NULL : other;
}

const char *archive_explain(Pool *pool, const Archive *archive, Selector selector, unsigned types, const char *wanted)
{
    enum { MOST_NAMED = 12 };
    Buffer text = {.pool = pool};
    Suggestion suggestion = {.wanted = selector.name};
    size_t named = 0;
    buffer_format(&text, "the file has no %s %s%s%s", wanted, selector.name, selector.version ? "/" : "",
                  selector.version ? selector.version : "");
    for (const StoredElement *stored = last_named(archive, selector.name); stored && named < MOST_NAMED;
         stored = named_before(archive, stored))
        if (!stored->is_deleted)
            buffer_format(&text, "%s the %s %s", named++ ? "," : "; it has", stored_type_name(stored->type),
                          stored_title(pool, stored));
    for (size_t i = 0; i < archive->elements.count && !named; i++)
        if (is_candidate(&archive->elements.items[i], types))
            text_suggest(&suggestion, archive->elements.items[i].name.text);
    if (suggestion.best)
        buffer_format(&text, "; did you mean %s?", suggestion.best);
    else if (archive->faults.count)
        buffer_format(&text, "; but %s", archive->faults.items[0]);
    else if (!named)
        buffer_text(&text, "; masm-file list shows what it has");
    return buffer_string(&text);
}

bool archive_has_versions(const Archive *archive, const char *name, StoredType type)
{
    const StoredElement *first = NULL;
    for (const StoredElement *stored = last_named(archive, name); stored; stored = named_before(archive, stored)) {
        if (!is_candidate(stored, 1U << type))
            continue;
        if (first && strcmp(first->version.text, stored->version.text) != 0)
            return true;
        first = stored;
    }
    return false;
}

bool archive_is_current(const Archive *archive, const StoredElement *stored)
{
    return archive_find(archive, (Selector){stored->name.text, stored->version.text, 0}, 1U << stored->type) == stored;
}

const char *stored_read_text(const StoredElement *stored, Buffer *out)
{
    return stored->damage ? stored->damage : sdf_read(stored->text, out);
}

const char *stored_read_element(Pool *pool, const StoredElement *stored, Element *element)
{
    *element = (Element){0};
    if (stored->damage)
        return stored->damage;
    if (stored->type == STORED_RELOCATABLE)
        return relocatable_read(pool, stored, element);
    if (stored->type == STORED_ABSOLUTE)
        return absolute_read(pool, stored, element);
    return "it is neither a relocatable nor an absolute element";
}

const char *stored_write_element(Pool *pool, const Element *element, StoredElement *stored)
{
    const bool is_absolute = element->kind == KIND_ABSOLUTE;
    if (element->kind == KIND_OMNIBUS)
        return "the 1100's own form of an omnibus is not known; keep its source in its place";
    const char *problem = (is_absolute ? absolute_write : relocatable_write)(pool, element, stored);
    return problem ? text_format(pool, "the 1100's %s format cannot hold %s", is_absolute ? "absolute" : "relocatable",
                                 problem)
                   : NULL;
}

const char *stored_write_alone(const StoredElement *stored, Buffer *out)
{
    StoredElement copy = *stored;
    Words words = {0};
    copy.is_deleted = false;
    const char *problem = program_file_write(out->pool, (StoredElements){&copy, 1, 0}, &words);
    if (!problem)
        words_pack(out, words_span(words));
    VECTOR_FREE(out->pool, words);
    return problem;
}

const char *format_read_element(Pool *pool, Bytes file, Element *element)
{
    Archive archive;
    *element = (Element){0};
    if (object_deck_is_one(file))
        return object_deck_read(pool, file, element);
    if (!archive_starts(file) || !archive_open(pool, file, "", &archive))
        return element_read(pool, file, element);
    if (archive.faults.count)
        return archive.faults.items[0];
    return archive.elements.count == 1 ? stored_read_element(pool, archive.elements.items, element)
                                       : "it is a program file, and not one element";
}

Spelling format_name_of(Pool *pool, const char *path)
{
    const char *stem = path_stem(pool, path);
    Spelling name = spelling_of(stem, strlen(stem));
    for (char *at = name.text; *at; at++)
        if ((*at < 'A' || *at > 'Z') && !text_is_digit(*at) && *at != '$')
            *at = '-';
    return *name.text && strcmp(path, "-") != 0 ? name : (Spelling){"NAME$"};
}
