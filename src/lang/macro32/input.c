// From the bytes of a file, or the body of a macro, to the text of a statement.
#include "lang/macro32/assembler.h"

#include "source/encoding.h"

enum { DISK_BLOCK = 512, END_OF_BLOCK = 0xFFFF };

// Gives each of VMS's records a line end, and returns the new size. With `converts` false it only tells whether the
// file is such records, by a size other than 0.
static size_t convert_records(char *data, size_t size, bool converts)
{
    const unsigned char *const bytes = (const unsigned char *)data;
    size_t at = 0, made = 0, end = size;
    while (end > 0 && !data[end - 1])
        end--;
    while (at < end) {
        const size_t count = at + 2 <= size ? bytes[at] | (size_t)bytes[at + 1] << 8 : size;
        if (count == END_OF_BLOCK) {
            at = (at + 2 + DISK_BLOCK - 1) / DISK_BLOCK * DISK_BLOCK;
            continue;
        }
        if (at + 2 + count > size)
            return 0;
        if (converts) {
            memmove(data + made, data + at + 2, count);
            data[made + count] = '\n';
        }
        made += count + 1;
        at += 2 + count + count % 2;
    }
    return made;
}

// Drops NULs, and makes a form feed a blank. Returns the new size.
static size_t clean(char *data, size_t size)
{
    if (!memchr(data, '\0', size) && !memchr(data, '\f', size))
        return size;
    size_t kept = 0;
    for (size_t i = 0; i < size; i++)
        if (data[i])
            data[kept++] = (char)(data[i] == '\f' ? ' ' : data[i]);
    return kept;
}

static unsigned traits_of(const char *text)
{
    return (strchr(text, '-') ? MAY_CONTINUE : 0U) | (strchr(text, '%') ? MAY_HAVE_OPERATOR : 0U);
}

// The lines lie in the order of their text, which ends at `end`.
static void mark_lines(const Lines *lines, const char *end, char c, unsigned trait)
{
    for (Line *line = lines->items, *last = line + lines->count; line < last;) {
        const char *const found = memchr(line->text, c, (size_t)(end - line->text));
        if (!found)
            return;
        while (line + 1 < last && line[1].text <= found)
            line++;
        line++->traits |= trait;
    }
}

SourceFile *m32_read_file(Assembler *as, Loaded loaded)
{
    SourceFile *file = source_declare(&as->unit->sources, loaded.path);
    char *data = loaded.data;
    size_t size = loaded.size;
    if (size > INT32_MAX)
        pool_exhausted(as->pool, false);
    if (size >= 2 && (unsigned char)data[1] < 8 && convert_records(data, size, false))
        size = convert_records(data, size, true);
    else
        data = encoding_unwrap(as->pool, data, &size);
    size = clean(data, size);
    source_split(as->pool, file, data, size);
    if (file->lines.count) {
        mark_lines(&file->lines, data + size, '-', MAY_CONTINUE);
        mark_lines(&file->lines, data + size, '%', MAY_HAVE_OPERATOR);
    }
    return file;
}

static const char *substitute(Assembler *as, const char *text, size_t length, const Bytes *arguments)
{
    const char *const end = text + length;
    size_t size = length + 1;
    for (const char *at = text; (at += strlen(at)) < end; at += 3)
        size += arguments[(unsigned char)at[1] | (unsigned char)at[2] << 8].size;
    char *const line = arena_alloc(&as->scratch, size), *out = line;
    for (const char *at = text; at < end;) {
        if (*at) {
            *out++ = *at++;
            continue;
        }
        const Bytes argument = arguments[(unsigned char)at[1] | (unsigned char)at[2] << 8];
        out = (char *)memcpy(out, argument.data, argument.size) + argument.size;
        at += 3;
    }
    *out = '\0';
    as->modes.budget -= size / 256 < as->modes.budget ? size / 256 : as->modes.budget; // a long line counts as several
    return line;
}

static OUT_OF_LINE void take_stored_line(Assembler *as, const Reader *reader, const StoredLine *line)
{
    const char *const text = reader->body->text.data + line->start;
    as->line = line->origin;
    as->line.text = line->has_formals ? substitute(as, text, line->length, reader->arguments) : text;
    as->line.traits = traits_of(as->line.text) & (MAY_CONTINUE | MAY_HAVE_OPERATOR);
}

static OUT_OF_LINE void run_out_of_lines(Assembler *as)
{
    const Trail trail = m32_trail(as, as->at);
    unit_stop(as->unit, &trail, unit_out_of_lines(as->unit));
}

bool m32_next_line(Assembler *as)
{
    Reader *reader = as->reader;
    if (reader->next == reader->count)
        return false;
    const size_t index = reader->next++;
    if (reader->body) {
        take_stored_line(as, reader, &reader->body->lines.items[index]);
    } else {
        as->line = reader->lines[index];
    }
    as->at = as->token = as->line.text;
    as->unit->interpreted++;
    if (as->modes.budget-- == 0)
        run_out_of_lines(as);
    return true;
}

Symbol *m32_look_at_operation(Assembler *as)
{
    const bool only_looks = as->only_looks;
    for (as->at = as->line.text;; as->at += as->at[1] == ':' ? 2 : 1) {
        const char *const start = (m32_peek(as), as->at);
        while (m32_is_symbol_character(*as->at))
            as->at++;
        if (m32_peek(as) == ':')
            continue;
        const bool is_assignment = *as->at == '=';
        as->at = start;
        as->only_looks = true;
        Symbol *operation = is_assignment ? NULL : m32_name(as);
        as->only_looks = only_looks;
        return operation;
    }
}

static bool continues(const char *hyphen)
{
    const char next = hyphen[1 + strspn(hyphen + 1, " \t")];
    return !next || next == ';';
}

static const char *skip_delimited(const char *at)
{
    const char *const end = *at ? strchr(at + 1, *at) : NULL;
    return end ? end + 1 : at + strlen(at);
}

// The hyphen that continues the operands from `at` on (2.2), or NULL. `*depth` counts angle brackets, inside which a
// semicolon starts no comment.
static const char *find_hyphen(const char *at, bool has_strings, int *depth)
{
    while (*at && (*at != ';' || *depth > 0)) {
        if (*at == '-' && continues(at))
            return at;
        const bool is_text =
            at[0] == '^' &&
            (text_upper(at[1]) == 'A' ||
             (at[1] && !has_strings && *depth == 0 && !m32_is_symbol_character(at[1]) && !strchr("#<(@ \t,;-", at[1])));
        *depth += (*at == '<') - (*at == '>' && *depth > 0);
        if (is_text)
            at = skip_delimited(at + 1 + (text_upper(at[1]) == 'A'));
        else if (has_strings && *depth == 0 && !text_is_blank(*at) && *at != '>')
            at = skip_delimited(at);
        else
            at++;
    }
    return NULL;
}

void m32_join_lines(Assembler *as)
{
    const char *hyphen = as->line.text;
    while ((hyphen = strchr(hyphen, '-')) && !continues(hyphen))
        hyphen++;
    const Symbol *operation = hyphen ? m32_look_at_operation(as) : NULL;
    const Role role = operation && operation->directive && !operation->macro ? operation->directive->role : ROLE_NONE;
    int depth = 0;
    hyphen = hyphen && role != ROLE_TEXT ? find_hyphen(as->at, role == ROLE_STRINGS, &depth) : NULL;
    Line first = as->line;
    Buffer text = {.pool = as->pool};
    for (; hyphen; hyphen = find_hyphen(as->line.text, role == ROLE_STRINGS, &depth)) {
        buffer_bytes(&text, as->line.text, (size_t)(hyphen - as->line.text));
        as->token = as->at = hyphen;
        if (!m32_next_line(as)) {
            m32_fault(as, FLAG_ERROR, "expected a line to continue this one, but the lines end");
            as->line.text = "";
        }
    }
    if (text.data) {
        buffer_text(&text, as->line.text);
        first.text = arena_text(&as->scratch, text.data, text.length);
        buffer_free(&text);
    }
    as->line = first;
    as->at = as->token = first.text;
}
