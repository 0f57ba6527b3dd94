// Macro definitions, in the source and in libraries.
#include "lang/asmh/generator.h"

static void do_nothing(Assembler *as, const Directive *directive)
{
    (void)as;
    (void)directive;
}

// What a COPY leaves in a body, for the sake of its sequence symbol.
static const Directive copied = {.generate = do_nothing};

// Gathers the models after a MACRO, up to its MEND. False if there is none.
static bool gather(Assembler *as, Position *position, bool is_source)
{
    Generator *generator = as->generator;
    size_t depth = 1;
    generator->models.count = 0;
    for (Statement *statement; depth > 0 && (statement = asmh_read_statement(as, position));) {
        const Directive *directive = asmh_directive_of(statement);
        const Role role = asmh_role_of(statement);
        as->cursor = (Cursor){statement, position->inclusion->origin, .is_quiet = false};
        if (is_source && as->is_recording)
            asmh_list_cards(as);
        if (generator->budget-- == 0)
            asmh_stop(as, unit_out_of_lines(as->unit));
        if (statement->kind != STATEMENT_FIELDS && is_source)
            asmh_reach(as, statement, position->inclusion->origin);
        depth += role == ROLE_MACRO;
        depth -= role == ROLE_MEND;
        if (role == ROLE_COPY)
            asmh_enter_copy(as, position);
        directive = role == ROLE_COPY ? &copied : directive && directive->generate ? directive : NULL;
        if (statement->kind == STATEMENT_FIELDS || (*statement->text == '*' && asmh_lists_expansions(as)))
            VECTOR_PUSH(as->pool, generator->models, (Model){statement, directive});
    }
    return depth == 0;
}

static Name *read_parameter_name(Assembler *as)
{
    if (!asmh_take(as, '&')) {
        asmh_expected(as, "a parameter, which starts with '&'");
        return NULL;
    }
    return asmh_require_name(as, "the name of a parameter");
}

static void read_parameters(Assembler *as, Macro *macro)
{
    Cursor *cursor = &as->cursor;
    const Operands operands = asmh_operands(as, cursor->statement, SYNTAX_CALL);
    VECTOR(Parameter) parameters = {0};
    cursor->at = cursor->operands = operands.text;
    if (asmh_has_no_operands(as))
        return;
    do {
        Parameter parameter = {read_parameter_name(as), {.text = ""}, asmh_take(as, '=')};
        if (parameter.is_keyword)
            parameter.preset = *asmh_compile_argument(as, asmh_skip_operand(cursor->at, SYNTAX_CALL), false)->argument;
        if (parameter.name && (parameter.name->prototype == macro->serial || parameter.name == macro->label))
            asmh_fault(as, FLAG_DUPLICATE, "&%s is a parameter already", parameter.name->name.text);
        if (cursor->has_error)
            break;
        parameter.name->prototype = macro->serial;
        VECTOR_PUSH(as->pool, parameters, parameter);
    } while (asmh_take(as, ',') && !asmh_is_end(*cursor->at));
    asmh_require_end(as);
    asmh_check_operands(as, operands);
    macro->parameters = parameters.items;
    macro->parameter_count = parameters.count;
}

static void read_prototype(Assembler *as, Macro *macro)
{
    const Statement *statement = as->cursor.statement;
    if (statement->label_end) {
        as->cursor.at = statement->text;
        macro->label = read_parameter_name(as);
        asmh_require_end(as);
    }
    read_parameters(as, macro);
}

// Returns the position of the MEND of the definition whose MACRO precedes `models`.
static size_t find_end(const Model *models)
{
    size_t end = 0;
    for (size_t depth = 1;; end++) {
        const Role role = models[end].directive ? models[end].directive->role : ROLE_NONE;
        depth += role == ROLE_MACRO;
        if (role == ROLE_MEND && --depth == 0)
            return end;
    }
}

static void note_sequences(Assembler *as, const Macro *macro, size_t end)
{
    for (size_t i = 0; i <= end; i++) {
        const Model *model = &macro->body[i];
        as->cursor.statement = model->statement;
        if (model->statement->sequence)
            asmh_note_sequence(as, macro, (Position){NULL, i});
        if (model->directive && model->directive->role == ROLE_MACRO)
            i += 1 + find_end(model + 1);
    }
}

// The models follow a MACRO, and last as long as the assembly. `name` is NULL unless a library is being read.
static void define(Assembler *as, const Model *models, const Origin *origin, Name *name)
{
    while (models->statement->kind != STATEMENT_FIELDS)
        models++;
    const Statement *prototype = models->statement;
    const Role role = models->directive ? models->directive->role : ROLE_NONE;
    asmh_reach(as, prototype, origin);
    if (!prototype->operation || role == ROLE_MACRO || role == ROLE_MEND || models->directive == &copied) {
        asmh_fault(as, FLAG_ERROR, "expected a prototype, with the name of the macro as its operation");
        return;
    }
    name = name ? name : prototype->operation;
    Macro *macro = arena_alloc(&as->arena, sizeof *macro);
    *macro = (Macro){name, text_format(as->pool, "in the macro %s", name->name.text), .body = models + 1,
                     .serial = ++as->generator->macros};
    read_prototype(as, macro);
    note_sequences(as, macro, find_end(macro->body));
    name->operation = (Operation){.macro = macro};
    if (!origin)
        unit_tag(as->unit, (Bytes){prototype->text + prototype->operation_start, name->name.length}, prototype->line,
                 TAG_PROC);
}

static void read_definition(Assembler *as, Position *position, Name *name)
{
    Generator *generator = as->generator;
    const Cursor cursor = as->cursor;
    if (!gather(as, position, !name)) {
        as->cursor = cursor;
        asmh_fault(as, FLAG_LEVEL, "expected a MEND to close this definition, but the file ends first");
        generator->is_ended |= !name;
        return;
    }
    Model *models = arena_alloc(&as->arena, generator->models.count * sizeof *models);
    memcpy(models, generator->models.items, generator->models.count * sizeof *models);
    define(as, models, cursor.origin, name);
}

void asmh_seek_macro(Assembler *as, Name *name)
{
    const Cursor cursor = as->cursor;
    const CardFile *cards = name->is_sought ? NULL : asmh_find_member(as, name);
    name->is_sought = true;
    if (!cards)
        return;
    const Inclusion member = {cards, .origin = asmh_new_origin(as, cursor.statement, cursor.origin, "in the library")};
    Position position = {&member, 0};
    const Statement *statement = asmh_read_statement(as, &position);
    while (statement && statement->kind != STATEMENT_FIELDS)
        statement = asmh_read_statement(as, &position);
    if (statement && asmh_role_of(statement) == ROLE_MACRO) {
        asmh_reach(as, statement, member.origin);
        read_definition(as, &position, name);
    }
    as->cursor = cursor;
}

static void generate_definition(Assembler *as, const Directive *directive)
{
    Frame *frame = as->generator->frame;
    (void)directive;
    if (!frame->macro) {
        read_definition(as, &as->generator->position, NULL);
        return;
    }
    const Model *models = frame->macro->body + frame->next;
    frame->next += 1 + find_end(models);
    define(as, models, frame->origin, NULL);
}

static void generate_exit(Assembler *as, const Directive *directive)
{
    if (as->generator->frame->macro)
        asmh_return(as);
    else
        asmh_fault(as, FLAG_LEVEL, "%s belongs in a macro definition, but no MACRO is open", directive->names);
}

static void generate_copy(Assembler *as, const Directive *directive)
{
    (void)directive;
    asmh_enter_copy(as, &as->generator->position);
}

const Directive asmh_definition_directives[] = {
    {"MACRO", SYNTAX_NONE, ROLE_MACRO, .generate = generate_definition},
    {"MEND", SYNTAX_NONE, ROLE_MEND, .generate = generate_exit},
    {"MEXIT", SYNTAX_NONE, ROLE_NONE, .generate = generate_exit},
    {"COPY", SYNTAX_NONE, ROLE_COPY, .generate = generate_copy},
    {"ANOP", SYNTAX_NONE, ROLE_NONE, .generate = do_nothing},
    {0},
};
