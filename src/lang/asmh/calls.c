// Macro calls: their operands, and the frames of their expansions.
#include "lang/asmh/generator.h"

enum { DEEPEST_CALLS = 10000 };

static Argument argument_of(Assembler *as, const Node *node, Arena *arena)
{
    if (node->argument)
        return *node->argument;
    if (node->first->kind == NODE_VARIABLE) {
        const Datum datum = asmh_fetch(as, node->first);
        if (datum.argument.count)
            return datum.argument;
    }
    Argument argument = asmh_text_of(as, node->first, arena);
    if (node->number) {
        Argument *elements = arena_alloc(arena, (size_t)node->number * sizeof *elements);
        for (const Node *element = node->second; element; element = element->next)
            elements[argument.count++] = argument_of(as, element, arena);
        argument.elements = elements;
    }
    return argument;
}

static bool is_sublist(const char *at, const char *end)
{
    if (*at != '(')
        return false;
    do
        at = asmh_skip_operand(at + 1, SYNTAX_CALL);
    while (*at == ',');
    return *at == ')' && at + 1 == end;
}

Node *asmh_compile_argument(Assembler *as, const char *end, bool has_variables)
{
    Cursor *cursor = &as->cursor;
    const char *const start = cursor->at;
    Node *node = asmh_new_node(as, NODE_ARGUMENT);
    has_variables = has_variables && memchr(start, '&', (size_t)(end - start));
    node->first = has_variables ? asmh_compile_text(as, end) : asmh_text_node(as, start, (size_t)(end - start));
    if (is_sublist(start, end) && asmh_go_deeper(as)) {
        Node **last = &node->second;
        for (const char *at = start; at + 1 < end; node->number++) {
            cursor->at = at + 1;
            at = asmh_skip_operand(cursor->at, SYNTAX_CALL);
            *last = asmh_compile_argument(as, at, has_variables);
            last = &(*last)->next;
        }
        as->nesting--;
    }
    cursor->at = end;
    if (!has_variables) {
        Argument *argument = arena_alloc(&as->arena, sizeof *argument);
        *argument = argument_of(as, node, &as->arena);
        node->argument = argument;
    }
    return node;
}

// The equals sign after what may be a keyword; or NULL.
static const char *end_of_keyword(const char *at)
{
    if (!asmh_starts_name(*at) && *at != '&')
        return NULL;
    while (asmh_is_name_character(*at) || *at == '&') {
        const bool is_variable = *at == '&';
        at = is_variable ? asmh_skip_variable(at) : at + 1;
        at += is_variable && *at == '.';
    }
    return *at == '=' ? at : NULL;
}

static Node *compile_operand(Assembler *as)
{
    Cursor *cursor = &as->cursor;
    const char *at = cursor->at, *const end = asmh_skip_operand(at, SYNTAX_CALL), *const equals = end_of_keyword(at);
    if (!equals || equals >= end)
        return asmh_compile_argument(as, end, true);
    Node *node = asmh_new_node(as, NODE_KEYWORD);
    node->second = asmh_compile_text(as, equals);
    node->name = node->second->kind == NODE_TEXT ? asmh_read_name(as, &at) : NULL;
    node->name = at == equals ? node->name : NULL;
    cursor->at = equals + 1;
    node->first = asmh_compile_argument(as, end, true);
    return node;
}

static void compile_call(Assembler *as, Compiled *compiled)
{
    const Statement *statement = as->cursor.statement;
    if (statement->label_end && !statement->sequence)
        compiled->label = asmh_compile_field(as, 0, statement->label_end);
    if (asmh_has_no_operands(as))
        return;
    Node **last = &compiled->operands;
    do {
        *last = compile_operand(as);
        last = &(*last)->next;
        compiled->count++;
    } while (asmh_take(as, ','));
    asmh_require_end(as);
}

// An operand, with its value in the caller's scope.
typedef struct {
    Argument value;
    Name *keyword;        // NULL if it has none, or what precedes its equals sign is no name
    const char *spelling; // of that; NULL if it has no equals sign
    size_t spelling_length;
} Given;

static Given evaluate_operand(Assembler *as, const Node *node)
{
    Arena *stack = &as->generator->stack;
    if (node->kind == NODE_ARGUMENT)
        return (Given){.value = argument_of(as, node, stack)};
    Given given = {argument_of(as, node->first, stack), node->name, node->second->text, (size_t)node->second->number};
    if (!node->name) {
        const Argument spelt = asmh_text_of(as, node->second, stack);
        const char *at = given.spelling = spelt.text;
        given.spelling_length = spelt.length;
        given.keyword = asmh_read_name(as, &at);
        given.keyword = *at ? NULL : given.keyword;
    }
    return given;
}

static Argument whole_operand(Assembler *as, const Given *given)
{
    if (!given->spelling)
        return given->value;
    const size_t length = given->spelling_length + 1 + given->value.length;
    char *const text = arena_alloc(&as->generator->stack, length + 1);
    memcpy(text, given->spelling, given->spelling_length);
    text[given->spelling_length] = '=';
    memcpy(text + given->spelling_length + 1, given->value.text, given->value.length + 1);
    return (Argument){text, .length = (uint32_t)length};
}

static void list_call(Assembler *as, const Frame *frame, const Given *given, size_t count)
{
    Buffer operands = {.pool = as->pool};
    for (size_t i = 0; i < count; i++)
        buffer_format(&operands, "%s%s", i ? "," : "", whole_operand(as, &given[i]).text);
    asmh_list_expansion(as, frame->label.text, frame->macro->name->name.text, buffer_string(&operands));
    buffer_free(&operands);
}

// Gives the keywords their values, and gathers the other operands in &SYSLIST.
static void distribute(Assembler *as, Frame *frame, const Given *given, size_t count)
{
    Argument *const list = arena_alloc(&as->generator->stack, (count + 1) * sizeof *list);
    for (const Given *end = given + count; given < end; given++) {
        Variable *variable = given->keyword ? asmh_variable_named(as, given->keyword) : NULL;
        if (variable && variable->kind == VARIABLE_KEYWORD) {
            if (variable->is_given)
                asmh_fault(as, FLAG_IMPROBABLE, "the keyword %s is given twice, and the last counts",
                           given->keyword->name.text);
            variable->is_given = true;
            variable->argument = given->value;
            continue;
        }
        if (given->keyword)
            asmh_fault(as, FLAG_IMPROBABLE, "%s has no keyword %s, so this operand is positional",
                       frame->macro->name->name.text, given->keyword->name.text);
        list[frame->list.count++] = whole_operand(as, given);
    }
    frame->list.elements = list;
}

static void bind_parameters(Assembler *as, Frame *frame, const Given *given, size_t count)
{
    const Macro *macro = frame->macro;
    Variable *const variables = arena_alloc(&as->generator->stack, (macro->parameter_count + 1) * sizeof *variables);
    for (size_t i = 0; i < macro->parameter_count; i++) {
        const Parameter *parameter = &macro->parameters[i];
        variables[i] =
            (Variable){parameter->is_keyword ? VARIABLE_KEYWORD : VARIABLE_POSITIONAL, .argument = parameter->preset};
        asmh_bind(as, parameter->name, &variables[i]);
    }
    if (macro->label) {
        variables[macro->parameter_count] = (Variable){VARIABLE_POSITIONAL, .argument = frame->label};
        asmh_bind(as, macro->label, &variables[macro->parameter_count]);
    }
    distribute(as, frame, given, count);
    for (size_t i = 0, next = 0; i < macro->parameter_count && next < frame->list.count; i++)
        if (variables[i].kind == VARIABLE_POSITIONAL)
            variables[i].argument = frame->list.elements[next++];
}

// It has at least four digits.
static void spell_index(char *text, uint32_t index)
{
    size_t digits = 4;
    for (uint32_t rest = index / 10000; rest; rest /= 10)
        digits++;
    for (text[digits] = '\0'; digits > 0; index /= 10)
        text[--digits] = (char)('0' + index % 10);
}

void asmh_call(Assembler *as, const Macro *macro)
{
    static const char key = 0;
    Generator *generator = as->generator;
    const Compiled *compiled = asmh_compile(as, &key, SYNTAX_CALL, compile_call);
    const ArenaMark mark = generator->stack.top;
    if (!compiled)
        return;
    if (generator->depth > DEEPEST_CALLS)
        asmh_stop(as, "the limit of 10,000 nested macro calls is passed");
    Frame *frame = arena_alloc(&generator->stack, sizeof *frame);
    *frame = (Frame){generator->frame,
                     macro,
                     asmh_new_origin(as, as->cursor.statement, as->cursor.origin, macro->context),
                     .jumps = USUAL_JUMPS,
                     .label.text = "",
                     .counter = as->counter,
                     .hidden = generator->hidden.count,
                     .mark = mark};
    if (compiled->label)
        frame->label = asmh_text_of(as, compiled->label, &generator->stack);
    const char *label = frame->label.text;
    Name *name = asmh_read_name(as, &label);
    if (name)
        name->names_call = true;
    Given *const given = arena_alloc(&generator->stack, (compiled->count + 1) * sizeof *given), *next = given;
    for (const Node *node = compiled->operands; node; node = node->next)
        *next++ = evaluate_operand(as, node);
    if (asmh_lists_expansions(as) && generator->frame->macro)
        list_call(as, frame, given, compiled->count);
    spell_index(frame->index, ++generator->calls);
    generator->frame = frame;
    generator->depth++;
    bind_parameters(as, frame, given, compiled->count);
}

void asmh_return(Assembler *as)
{
    Generator *generator = as->generator;
    const Frame *frame = generator->frame;
    const ArenaMark mark = frame->mark;
    for (size_t i = generator->hidden.count; i-- > frame->hidden;)
        generator->hidden.items[i].name->binding = generator->hidden.items[i].binding;
    generator->hidden.count = frame->hidden;
    generator->frame = frame->outer;
    generator->depth--;
    arena_release(&generator->stack, &mark);
}
