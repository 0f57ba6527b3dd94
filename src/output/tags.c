// Gathers tags, and writes them.
#include "output/tags.h"

#include "syntax/characters.h"
#include "syntax/statement.h"

// Case does not matter to MASM but it does to an editor, so a name is also given in upper case.
static void add(Tags *tags, Bytes written, Tag tag)
{
    const char *const name = tag.name = pool_text(tags->pool, written.data, written.size);
    VECTOR_PUSH(tags->pool, tags->all, tag);
    tag.name = text_to_upper(pool_string(tags->pool, name));
    if (strcmp(tag.name, name) != 0)
        VECTOR_PUSH(tags->pool, tags->all, tag);
}

static Bytes word_at(const char *text)
{
    return (Bytes){text, (size_t)(holes_run_end(text, TAKES_WORD) - text)};
}

// False for a label that is no place to go to: a loop's counter, or the name of a PROC's parameters.
static bool kind_of(const Statement *statement, const Label *label, TagKind *kind)
{
    static const struct {
        char directive[8];
        TagKind kind;
    } kinds[] = {{"EQU", TAG_VALUE}, {"EQUF", TAG_VALUE}, {"LIT", TAG_VALUE},  {"FORM", TAG_FORM},
                 {"PROC", TAG_PROC}, {"FUNC", TAG_PROC},  {"MACRO", TAG_PROC}, {"NAME", TAG_PROC}};
    const char *operation = statement->name ? name_text(statement->name) : "";
    operation += *operation == '$';
    *kind = TAG_LABEL;
    for (size_t i = 0; i < COUNT_OF(kinds) && !label->next; i++)
        *kind = strcmp(operation, kinds[i].directive) == 0 ? kinds[i].kind : *kind;
    if (*kind == TAG_PROC)
        return label->stars || strcmp(operation, "NAME") == 0;
    return strcmp(operation, "DO") != 0 && strcmp(operation, "REPEAT") != 0 && strcmp(operation, "DELETE") != 0;
}

void tags_add_lines(Tags *tags, Lines lines, const char *file)
{
    Arena arena = {.pool = tags->pool};
    tags->names.pool = tags->pool;
    names_intern_text(&tags->names, "$");
    for (size_t i = 0; i < lines.count; i++) {
        const Line *line = &lines.items[i];
        Statement statement;
        TagKind kind;
        statement_open(&statement, line, &(Scanning){&arena, &tags->names, lines.items + lines.count, NULL});
        const bool is_faulty = statement.labels && statement.labels->kind == LABEL_FAULT;
        for (const Label *label = is_faulty || line->file ? NULL : statement.labels; label; label = label->next)
            if (label->name && !label->exprs && kind_of(&statement, label, &kind))
                add(tags, word_at(statement.text + label->span.start), (Tag){NULL, file, line->number, kind});
        i = (size_t)(statement_last_line(&statement,
                                         statement_texts(&statement, statement.operation.first != NULL).end) -
                     lines.items);
        arena_clear(&arena);
    }
}

void tags_add_definitions(Tags *tags, const Assembly *assembly, const char *file)
{
    const ElementText *text = &assembly->text;
    for (size_t i = 0; i < assembly->references.count && !text->is_patched; i++) {
        const Reference *reference = &assembly->references.items[i];
        const size_t index = reference->line - text->before - 1;
        const Line *line = reference->is_definition && index < text->lines.count ? &text->lines.items[index] : NULL;
        if (!line || line->file)
            continue;
        const char *const operation = skip_blanks(line->text + strcspn(line->text, " \t"));
        const Bytes operand = word_at(skip_blanks(word_at(operation).size + operation));
        const bool is_own_label = text_compare_folded(spelling_of(line->text, word_at(line->text).size).text,
                                                      name_text(reference->name)) == 0;
        if (!is_own_label && strcmp(spelling_of(operand.data, operand.size).text, name_text(reference->name)) == 0)
            add(tags, operand, (Tag){NULL, file, line->number, TAG_LABEL});
    }
}

static int tag_order(const void *first, const void *second)
{
    const Tag *a = first, *b = second;
    const int by_name = strcmp(a->name, b->name), order = by_name ? by_name : strcmp(a->file, b->file);
    return order ? order : (a->line > b->line) - (a->line < b->line);
}

void tags_write(Tags *tags, Buffer *out)
{
    VECTOR_SORT(tags->all, tag_order);
    buffer_text(out, "!_TAG_FILE_FORMAT\t2\t/extended/\n!_TAG_FILE_SORTED\t1\t/by bytes/\n");
    for (size_t i = 0; i < tags->all.count; i++) {
        const Tag *tag = &tags->all.items[i];
        if (i == 0 || tag_order(tag - 1, tag) != 0)
            buffer_format(out, "%s\t%s\t%lu;\"\t%c\n", tag->name, tag->file, (unsigned long)tag->line, tag->kind);
    }
}
