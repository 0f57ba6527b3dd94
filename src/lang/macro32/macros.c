// Macros and repeat blocks (6): storing their bodies, and expanding them.
#include "lang/macro32/assembler.h"

enum { FIRST_CREATED = 30000 };

static size_t formal_at(Assembler *as, const char *text, size_t length)
{
    char name[LONGEST_SYMBOL];
    if (length > LONGEST_SYMBOL)
        return 0;
    for (size_t i = 0; i < length; i++)
        name[i] = text_upper(text[i]);
    const Symbol *symbol = table_find(&as->symbols, name, length, table_hash(name, length));
    return symbol ? symbol->formal : 0;
}

// One apostrophe on each side of a formal goes with it (6.1.5).
static void store_line(Assembler *as, Body *body, size_t length, bool has_formals)
{
    const char *at = as->line.text, *const end = at + length, *copied = at;
    StoredLine line = {as->line, body->text.length, 0, false};
    while (has_formals && at < end) {
        const char *const word = at;
        while (m32_is_symbol_character(*at))
            at++;
        const size_t formal = at > word ? formal_at(as, word, (size_t)(at - word)) : 0;
        at += at == word;
        if (!formal)
            continue;
        buffer_bytes(&body->text, copied, (size_t)(word - copied) - (word > copied && word[-1] == '\''));
        buffer_bytes(&body->text, (const char[]){'\0', (char)(formal - 1), (char)((formal - 1) >> 8)}, 3);
        copied = at += *at == '\'';
        line.has_formals = true;
    }
    buffer_bytes(&body->text, copied, copied < end ? (size_t)(end - copied) : 0);
    line.length = body->text.length - line.start;
    buffer_char(&body->text, '\0');
    VECTOR_PUSH(as->pool, body->lines, line);
}

static void mark_formals(Formals formals, bool is_on)
{
    for (size_t i = formals.count; i-- > 0;)
        formals.items[i].symbol->formal = is_on ? (uint32_t)i + 1 : 0;
}

// The cursor is after the .ENDM.
static void check_closing_name(Assembler *as, const Symbol *name)
{
    const Symbol *closed = name ? m32_name(as) : NULL;
    if (closed && closed != name)
        m32_fault(as, FLAG_IMPROBABLE, "this ends the macro %s, not %s", name->name.text, closed->name.text);
}

// Reads up to the end of the block that the current statement opens. A label on its last line belongs to it.
static Body read_body(Assembler *as, Formals formals, const Symbol *name)
{
    const Line opening = as->line;
    const char *const operation = as->operation;
    Body body = {.text.pool = as->pool};
    size_t depth = 1;
    if (!m32_is_end(as))
        m32_expected(as, "the end of the statement");
    mark_formals(formals, true);
    while (depth > 0 && m32_next_line(as)) {
        const Symbol *found = m32_look_at_operation(as);
        const Role role = found && found->directive ? found->directive->role : ROLE_NONE;
        depth += (size_t)(role == ROLE_OPEN) - (role == ROLE_CLOSE);
        store_line(as, &body, depth ? strlen(as->line.text) : (size_t)(as->token - as->line.text), formals.count > 0);
    }
    mark_formals(formals, false);
    if (depth == 0)
        check_closing_name(as, name);
    as->line = opening;
    as->token = operation;
    as->at = operation + strcspn(operation, " \t");
    if (depth > 0)
        m32_fault(as, FLAG_LEVEL, "expected an %s to close this, but the lines end first", name ? ".ENDM" : ".ENDR");
    as->at += strlen(as->at);
    return body;
}

static void free_body(Assembler *as, Body *body)
{
    VECTOR_FREE(as->pool, body->lines);
    buffer_free(&body->text);
}

static void release(Assembler *as, Macro *macro)
{
    if (!macro || --macro->users > 0)
        return;
    for (size_t i = 0; i < macro->formals.count; i++)
        pool_free(as->pool, (char *)macro->formals.items[i].standard.data, macro->formals.items[i].standard.size + 1);
    VECTOR_FREE(as->pool, macro->formals);
    free_body(as, &macro->body);
    pool_free(as->pool, (char *)macro->context, strlen(macro->context) + 1);
    pool_free(as->pool, macro, sizeof *macro);
}

static void set_macro(Assembler *as, Symbol *name, Macro *macro)
{
    if (macro && !name->macro)
        VECTOR_PUSH(as->pool, as->operations, name);
    release(as, name->macro);
    name->macro = macro;
}

void m32_forget_operations(Assembler *as)
{
    for (size_t i = 0; i < as->operations.count; i++) {
        Symbol *name = as->operations.items[i];
        set_macro(as, name, NULL);
        name->operands = name->built_in_operands;
        name->code = name->built_in_code;
        name->has_long_code = name->code > UINT8_MAX;
        name->searched = 0;
    }
    as->operations.count = 0;
}

// The cursor is after the "=".
static Bytes read_value(Assembler *as)
{
    bool is_delimited;
    return text_is_blank(*as->at) && m32_peek(as) != '<' ? (Bytes){"", 0} : m32_argument(as, &is_delimited);
}

static Formals read_formals(Assembler *as)
{
    Formals formals = {0};
    while (m32_next_argument(as) && formals.count < UINT16_MAX) {
        Formal formal = {.is_created = m32_take(as, '?')};
        formal.symbol = m32_require_name(as, "the name of an argument");
        if (!formal.symbol)
            break;
        const Bytes standard = m32_take(as, '=') ? read_value(as) : (Bytes){"", 0};
        formal.standard = (Bytes){pool_text(as->pool, standard.data, standard.size), standard.size};
        VECTOR_PUSH(as->pool, formals, formal);
    }
    return formals;
}

void m32_define_macro(Assembler *as, int detail)
{
    Symbol *name = m32_require_name(as, "the name of the macro");
    Macro *macro = pool_alloc(as->pool, sizeof *macro);
    (void)detail;
    if (name && as->is_final && as->reader == as->main)
        unit_tag(as->unit, (Bytes){as->token, name->name.length}, &as->line, TAG_PROC);
    *macro =
        (Macro){text_format(as->pool, "in the macro %s", name ? name->name.text : ""), read_formals(as), .users = 1};
    macro->body = read_body(as, macro->formals, name);
    if (name)
        set_macro(as, name, macro);
    else
        release(as, macro);
}

// The position of the formal whose name and an "=" stand at the cursor, which then passes them; or SIZE_MAX.
static size_t take_keyword(Assembler *as, const Macro *macro)
{
    const char *const start = as->at, *end = start;
    while (m32_is_symbol_character(*end))
        end++;
    const Symbol *name = end[strspn(end, " \t")] == '=' ? m32_name(as) : NULL;
    for (size_t i = 0; name && i < macro->formals.count; i++)
        if (macro->formals.items[i].symbol == name && m32_take(as, '='))
            return i;
    as->at = start;
    return SIZE_MAX;
}

// Returns the number of the positional ones.
static size_t read_arguments(Assembler *as, const Macro *macro, Bytes *arguments)
{
    size_t positional = 0;
    for (bool goes_on = !m32_is_end(as), is_delimited; goes_on; goes_on = m32_next_argument(as)) {
        const size_t keyword = take_keyword(as, macro);
        const Bytes text = keyword == SIZE_MAX ? m32_argument(as, &is_delimited) : read_value(as);
        if (keyword != SIZE_MAX)
            arguments[keyword] = text;
        else if (positional++ < macro->formals.count)
            arguments[positional - 1] = text.size ? text : arguments[positional - 1];
        else if (text.size)
            m32_fault(as, FLAG_ERROR, "the macro has %zu argument%s, so this one is too many", macro->formals.count,
                      text_plural(macro->formals.count));
    }
    return positional;
}

static Bytes create_label(Assembler *as)
{
    const Digits digits =
        int73_digits(int73_of(FIRST_CREATED + as->modes.created++ % (UINT16_MAX + 1 - FIRST_CREATED)), 10);
    char *const text = arena_text(&as->scratch, digits.text, strlen(digits.text) + 1);
    text[strlen(digits.text)] = '$';
    return (Bytes){text, strlen(digits.text) + 1};
}

void m32_call(Assembler *as, Macro *macro)
{
    const size_t count = macro->formals.count;
    const Trail call = m32_trail(as, as->operation);
    Bytes *const arguments =
        memset(arena_alloc(&as->scratch, (count + 1) * sizeof *arguments), 0, count * sizeof *arguments);
    const size_t positional = read_arguments(as, macro, arguments);
    for (size_t i = 0; i < count; i++) {
        const Formal *formal = &macro->formals.items[i];
        if (!arguments[i].size)
            arguments[i] = formal->is_created && !formal->standard.size ? create_label(as) : formal->standard;
    }
    macro->users++;
    m32_run(as, &(Reader){.body = &macro->body,
                          .arguments = arguments,
                          .count = macro->body.lines.count,
                          .context = macro->context,
                          .call = &call,
                          .positional = (int64_t)positional});
    release(as, macro);
}

// One turn of a repeat block, whose lines stand where the block does. False after .MEXIT.
static bool run_turn(Assembler *as, const Body *body, const Bytes *argument)
{
    Reader reader = {.body = body,
                     .arguments = argument,
                     .count = body->lines.count,
                     .context = as->reader->context,
                     .call = as->reader->call,
                     .positional = as->reader->positional};
    m32_run(as, &reader);
    return !reader.is_left && !as->modes.is_ended && reader.count > 0;
}

static void perform_repeat(Assembler *as, int detail)
{
    int32_t count = m32_known_number(as, "the number of repetitions");
    Body body = read_body(as, (Formals){0}, NULL);
    (void)detail;
    m32_list_passed_lines(as);
    while (count > 0 && run_turn(as, &body, NULL))
        count--;
    free_body(as, &body);
}

typedef VECTOR(Bytes) Texts;

static Texts split_list(Assembler *as, Bytes list)
{
    const char *const after = as->at;
    Texts items = {0};
    as->at = arena_text(&as->scratch, list.data, list.size);
    for (bool goes_on = !m32_is_end(as), is_delimited; goes_on; goes_on = m32_next_argument(as)) {
        const Bytes item = m32_argument(as, &is_delimited);
        VECTOR_PUSH(as->pool, items, item);
    }
    as->at = after;
    return items;
}

// The list of an .IRP needs no brackets, and then runs to the end of the statement.
static void perform_indefinite(Assembler *as, int by_character)
{
    Formal formal = {.symbol = m32_require_name(as, "the name of an argument")};
    bool is_delimited;
    m32_take(as, ',');
    const char *const start = (m32_peek(as), as->at);
    Bytes list = m32_argument(as, &is_delimited);
    if (!by_character && m32_next_argument(as)) {
        list = (Bytes){start, strlen(start)};
        as->at = start + list.size;
    }
    const Texts items = by_character ? (Texts){0} : split_list(as, list);
    Body body = read_body(as, (Formals){&formal, formal.symbol != NULL, 0}, NULL);
    m32_list_passed_lines(as);
    for (size_t i = 0; i < (by_character ? list.size : items.count); i++)
        if (!run_turn(as, &body, by_character ? &(Bytes){list.data + i, 1} : &items.items[i]))
            break;
    VECTOR_FREE(as->pool, items);
    free_body(as, &body);
}

static void perform_stray_end(Assembler *as, int detail)
{
    (void)detail;
    m32_fault(as, FLAG_LEVEL, "expected a macro's definition or a repeat block before this, but none is open");
    as->at += strlen(as->at);
}

static void perform_exit(Assembler *as, int detail)
{
    (void)detail;
    if (!as->reader->body) {
        m32_fault(as, FLAG_ERROR, "expected .MEXIT inside a macro or a repeat block");
        return;
    }
    as->reader->is_left = true;
    if (as->conditions.count > as->reader->conditions)
        as->conditions.count = as->reader->conditions;
}

static void perform_delete(Assembler *as, int detail)
{
    (void)detail;
    do {
        Symbol *name = m32_require_name(as, "the name of a macro");
        if (name)
            set_macro(as, name, NULL);
    } while (m32_next_argument(as));
}

typedef enum { MEASURE_ARGUMENTS, MEASURE_CHARACTERS, MEASURE_TYPE } Measure;

static void perform_measure(Assembler *as, int measure)
{
    Symbol *symbol = m32_require_name(as, "a symbol");
    int64_t number = as->reader->positional;
    bool is_delimited;
    if (!symbol)
        return;
    const char *const name = as->token;
    if (measure == MEASURE_ARGUMENTS && number < 0)
        m32_fault(as, FLAG_ERROR, "expected .NARG inside a macro");
    if (measure != MEASURE_ARGUMENTS) {
        m32_take(as, ',');
        number = measure == MEASURE_TYPE ? m32_operand_type(as) : (int64_t)m32_argument(as, &is_delimited).size;
    }
    as->token = name;
    m32_assign(as, symbol, m32_number((int32_t)number));
}

const Directive m32_macro_directives[] = {
    {".MACRO", m32_define_macro, 0, ROLE_OPEN},
    {".REPEAT .REPT", perform_repeat, 0, ROLE_OPEN},
    {".IRP", perform_indefinite, false, ROLE_OPEN},
    {".IRPC", perform_indefinite, true, ROLE_OPEN},
    {".ENDM .ENDR", perform_stray_end, 0, ROLE_CLOSE},
    {".MEXIT", perform_exit, 0, ROLE_NONE},
    {".MDELETE", perform_delete, 0, ROLE_NONE},
    {".NARG", perform_measure, MEASURE_ARGUMENTS, ROLE_NONE},
    {".NCHR", perform_measure, MEASURE_CHARACTERS, ROLE_NONE},
    {".NTYPE", perform_measure, MEASURE_TYPE, ROLE_NONE},
    {NULL, NULL, 0, ROLE_NONE},
};
