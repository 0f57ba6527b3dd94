// Looks at what an output would replace.
#include "driver/guard.h"

#include "format/archive.h"
#include "format/object_deck.h"

Identity identity_of(Pool *pool, const char *path)
{
    const int descriptor = strcmp(path, "-") == 0 ? 1 : system_descriptor_named(pool, path);
    const FileFacts facts = descriptor == 1 ? system_stream_facts(stdout) : system_facts(path);
    if (descriptor == 1 && facts.kind != FILE_REGULAR)
        return (Identity){.name = "-"};
    if (facts.kind != FILE_MISSING)
        return (Identity){facts, NULL};
    const char *target = system_follow_links(pool, path);
    return (Identity){system_facts(path_join(pool, path_folder(pool, target), ".")), path_file_name(target)};
}

bool identity_is_same(Identity a, Identity b)
{
    return a.name && b.name ? system_same_identity(a.file, b.file) && strcmp(a.name, b.name) == 0
                            : system_same_file(a.file, b.file);
}

enum { SAMPLE = 4096 };

// The first bytes of a file, and its last.
typedef struct {
    char head[SAMPLE + 1], tail[SAMPLE + 1];
    size_t size; // of the head
} Sample;

static void take_sample(const char *path, Sample *sample)
{
    FILE *stream = system_open_to_read(path);
    if (!stream)
        return;
    sample->size = fread(sample->head, 1, SAMPLE, stream);
    if (sample->size < SAMPLE || fseek(stream, -SAMPLE, SEEK_END) != 0 || !fread(sample->tail, 1, SAMPLE, stream))
        memcpy(sample->tail, sample->head, SAMPLE);
    (void)fclose(stream);
}

// It starts with a control card, or has an END line near its end. The lines of a listing start with numbers.
static bool is_source_text(const Sample *sample)
{
    if (strlen(sample->head) < sample->size)
        return false;
    for (const char *line = sample->tail; *line; line += strcspn(line, "\n"), line += *line != '\0') {
        const char *at = text_is_digit(*line) ? "" : line + strcspn(line, " \t\n");
        at += strspn(at, " \t");
        at += *at == '$';
        if (text_upper(at[0]) == 'E' && text_upper(at[1]) == 'N' && text_upper(at[2]) == 'D' &&
            strchr(" \t\r\n", at[3]))
            return true;
    }
    return sample->head[0] == '@';
}

static bool is_named_as_source(const char *path)
{
    return text_ends_folded(path, ".asm") || text_ends_folded(path, ".proc");
}

static bool is_index_of_tags(const Sample *sample)
{
    const char *line = sample->head, *tab = line + strcspn(line, "\t\n");
    return !sample->size || *line == '\f' || (*tab == '\t' && tab > line && tab[1 + strcspn(tab + 1, "\t\n")] == '\t');
}

// One that holds a single element may be what an earlier --format=rel has made.
static bool is_program_file(const Sample *sample)
{
    enum { COUNT_BYTE = TABLE_HEAD / 2 * PAIR_BYTES + PAIR_BYTES - 2 };
    const unsigned char *const count = (const unsigned char *)sample->head + COUNT_BYTE;
    return archive_starts((Bytes){sample->head, sample->size}) &&
           (strlen(sample->head) == sample->size || count[0] || count[1] != 1);
}

static const char *object_to_contents(const Sample *sample, OutputKind kind)
{
    const Bytes head = {sample->head, sample->size};
    if (is_program_file(sample))
        return kind == OUTPUT_PROGRAM_FILE ? NULL : "it is a program file";
    if (container_is_one(head) || object_deck_is_one(head) || archive_starts(head))
        return kind == OUTPUT_ELEMENT || kind >= OUTPUT_PROGRAM_FILE ? NULL : "it is an element";
    if (kind == OUTPUT_TAGS && is_index_of_tags(sample))
        return NULL;
    if (kind != OUTPUT_SOURCE && kind != OUTPUT_EXTRACT && is_source_text(sample))
        return "it is a source file";
    return kind == OUTPUT_TAGS ? "it is no index of tags" : NULL;
}

const char *guard_objection(Pool *pool, const char *path, OutputKind kind)
{
    FILE *const streams[] = {stdin, stdout, stderr};
    static const char *const names[] = {"input", "output", "error"};
    const FileFacts facts = system_facts(path);
    Sample sample = {0};
    if (facts.kind != FILE_REGULAR || strcmp(path, "-") == 0 || system_descriptor_named(pool, path) >= 0)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(streams); i++)
        if (system_same_file(facts, system_stream_facts(streams[i])))
            return text_format(pool, "it is the file that standard %s is", names[i]);
    if (!(facts.permissions & 0222))
        return "it is read-only";
    if (kind == OUTPUT_DATA)
        return NULL;
    take_sample(path, &sample);
    const bool is_named = kind != OUTPUT_SOURCE && kind != OUTPUT_EXTRACT &&
                          (is_named_as_source(path) || is_named_as_source(system_follow_links(pool, path)));
    const char *what = !is_named                  ? object_to_contents(&sample, kind)
                       : is_named_as_source(path) ? "it is a source file"
                                                  : "it is a link to a source file";
    return what ? text_format(
                      pool,
                      "%s, and this output would replace it; the name of the output goes straight after its option",
                      what)
                : NULL;
}
