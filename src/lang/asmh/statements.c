// The generator's loop, and substitution in the statements that it passes on.
#include "lang/asmh/generator.h"

// A model is compiled once for each way of reading its operands, and once for its operation.
static const char keys[SYNTAX_DATA + 2] = {0};

void asmh_list_expansion(Assembler *as, const char *label, const char *operation, const char *operands)
{
    char *const line = text_format(as->pool, "%-8s %-5s %s", label, operation, operands);
    asmh_add_item(as, ITEM_EXPANSION)->operands = asmh_to_utf8(as, line, strlen(line));
    pool_free(as->pool, line, strlen(line) + 1);
}

static void compile_operation(Assembler *as, Compiled *compiled)
{
    compiled->label =
        asmh_compile_field(as, as->cursor.statement->operation_start, as->cursor.statement->operation_end);
}

static void compile_model(Assembler *as, Compiled *compiled)
{
    const Statement *statement = as->cursor.statement;
    if (statement->label_end && !statement->label && !statement->sequence)
        compiled->label = asmh_compile_field(as, 0, statement->label_end);
    if (compiled->has_variables)
        compiled->operands = asmh_compile_text(as, compiled->text + strlen(compiled->text));
}

// The text of a name field or an operation, without blanks around it. It lasts until the next is evaluated.
static const char *field_text(Assembler *as, const Node *node)
{
    Buffer *out = &as->generator->out;
    asmh_append(as, node);
    while (out->length > 0 && out->data[out->length - 1] == ' ')
        out->length--;
    const char *const text = buffer_string(out);
    out->length = 0;
    return text + strspn(text, " ");
}

// NULL if the text is no name.
static Name *name_of_text(Assembler *as, const char *text)
{
    Name *name = asmh_read_name(as, &text);
    return *text ? NULL : name;
}

static const char *advise_on_column(Assembler *as)
{
    const Name *label = as->cursor.statement->label;
    if (!label || !asmh_is_operation(label->operation))
        return "";
    return text_format(as->pool, "; %s is in column 1, so it is taken as a name", label->name.text);
}

static Name *substituted_operation(Assembler *as)
{
    const Statement *statement = as->cursor.statement;
    const Compiled *compiled = asmh_compile(as, &keys[SYNTAX_DATA + 1], SYNTAX_NONE, compile_operation);
    const char *const text = compiled ? field_text(as, compiled->label) : "";
    Name *name = name_of_text(as, text);
    if (!name && statement->operation_start == statement->operation_end)
        asmh_fault_at(as, asmh_site(statement, 0, statement->label_end), FLAG_OPERATION,
                      "expected an operation after this name; only a name starts in column 1");
    else if (!name)
        asmh_fault(as, FLAG_OPERATION, "expected the name of an operation, but found '%s'%s",
                   asmh_to_utf8(as, text, strlen(text)), advise_on_column(as));
    return name;
}

// As much of a title's name as is plain and fits.
static const char *deck_name_of(Assembler *as, const char *text)
{
    size_t length = 0;
    while (length < LONGEST_EXTERNAL && text[length] >= ' ' && text[length] <= '~')
        length++;
    return arena_text(&as->arena, text, length);
}

static Name *substituted_label(Assembler *as, const Node *node, const Directive *directive)
{
    const Statement *statement = as->cursor.statement;
    const char *const text = node ? field_text(as, node) : statement->label->name.text;
    Element *element = &as->unit->element;
    if (directive && directive->role == ROLE_TITLE) {
        if (*text && !element->deck_name)
            element->deck_name = deck_name_of(as, text);
        return NULL;
    }
    Name *name = name_of_text(as, text);
    if (!name && *text)
        asmh_fault_at(as, asmh_site(statement, 0, statement->label_end), FLAG_ERROR,
                      "expected a name of at most %d letters and digits, but found '%s'%s", LONGEST_NAME,
                      asmh_to_utf8(as, text, strlen(text)),
                      text[strlen(text) - 1] == ':' ? "; a name takes no colon"
                      : *text == ';'                ? "; a comment starts with '*' in column 1"
                                                    : "");
    return name;
}

static void generate_model(Assembler *as, const Name *name, Operation operation)
{
    const Statement *statement = as->cursor.statement;
    const Directive *directive = operation.directive;
    const Syntax syntax = directive                                    ? directive->syntax
                          : operation.instruction->format == S360_NONE ? SYNTAX_NONE
                                                                       : SYNTAX_ORDINARY;
    const Compiled *compiled = asmh_compile(as, &keys[syntax], syntax, compile_model);
    if (!compiled)
        return;
    Name *label = statement->label;
    if (compiled->label || (label && directive && directive->role == ROLE_TITLE))
        label = substituted_label(as, compiled->label, directive);
    const char *operands = compiled->text;
    if (compiled->operands) {
        operands = asmh_text_of(as, compiled->operands, &as->arena).text;
        while (*operands == ' ')
            operands++;
    }
    if (asmh_lists_expansions(as) &&
        (as->generator->frame->macro || compiled->label || compiled->operands || !statement->operation))
        asmh_list_expansion(as, label ? label->name.text : "", name->name.text, operands);
    asmh_place(as, operation, label, operands, compiled->operands != NULL);
}

static const char *advise_on_operation(Assembler *as, const Name *name)
{
    enum { MOST_ADVISED = 100 };
    const Statement *statement = as->cursor.statement;
    Suggestion suggestion = {.wanted = name->name.text};
    if (name->member)
        return text_format(as->pool, "; %s holds no macro definition, and COPY would bring it in",
                           name->member->file->name);
    if (*advise_on_column(as) && !statement->text[statement->operands_start])
        return advise_on_column(as);
    if (as->unit->options->folders.count == 0 && name->name.length > 2)
        return "; if it is a macro, -I names the folder that has it";
    for (size_t i = 0; i < as->names.all.count && as->generator->advised < MOST_ADVISED; i++) {
        const Name *other = (const Name *)as->names.all.items[i];
        if (asmh_is_operation(other->operation))
            text_suggest(&suggestion, other->name.text);
    }
    as->generator->advised++;
    return suggestion.best ? text_format(as->pool, "; did you mean %s?", suggestion.best) : "";
}

// The name of a statement that is refused causes no more errors.
static void place_refused(Assembler *as, Item *item)
{
    Symbol *symbol =
        item->label && !(item->label->symbol && item->label->symbol->item) ? asmh_claim_label(as, item) : NULL;
    if (symbol) {
        symbol->has_length = true;
        asmh_give_value(as, symbol, (Value){.state = VALUE_FAULTY});
    }
}

static void refuse_operation(Assembler *as, const Name *name)
{
    static const Directive refused = {.place = place_refused};
    if (name->operation.directive)
        asmh_fault(as, FLAG_OPERATION, "%s cannot be generated: it must be written as the operation", name->name.text);
    else
        asmh_fault(as, FLAG_OPERATION, "expected an instruction, a directive or a macro, but %s is not defined%s",
                   name->name.text, advise_on_operation(as, name));
    as->cursor.has_error = false;
    as->cursor.is_quiet = true;
    generate_model(as, name, (Operation){.directive = &refused});
}

static void generate_statement(Assembler *as)
{
    Name *name = as->cursor.statement->operation ? as->cursor.statement->operation : substituted_operation(as);
    if (!name)
        return;
    if (!asmh_is_operation(name->operation))
        asmh_seek_macro(as, name);
    const Operation operation = name->operation;
    if (operation.macro)
        asmh_call(as, operation.macro);
    else if (operation.instruction || (operation.directive && operation.directive->place))
        generate_model(as, name, operation);
    else
        refuse_operation(as, name);
}

static void expand(Assembler *as)
{
    Generator *generator = as->generator;
    for (Frame *frame; (frame = generator->frame)->macro && !generator->is_ended;) {
        const Model *model = &frame->macro->body[frame->next++];
        const Statement *statement = model->statement;
        if (statement->kind != STATEMENT_FIELDS) {
            asmh_add_item(as, ITEM_EXPANSION)->operands = asmh_to_utf8(as, statement->text, strlen(statement->text));
            continue;
        }
        asmh_reach(as, statement, frame->origin);
        if (model->directive)
            model->directive->generate(as, model->directive);
        else
            generate_statement(as);
    }
}

static void refuse_job_control(Assembler *as)
{
    asmh_fault_at(
        as, asmh_site(as->cursor.statement, 0, 2), FLAG_ERROR,
        "expected a statement, but this seems to be job control language; give masm only the cards of the program");
    as->generator->is_ended = true;
}

void asmh_generate(Assembler *as)
{
    Generator *generator = as->generator;
    Position *position = &generator->position;
    for (const Statement *statement; !generator->is_ended && (statement = asmh_read_statement(as, position));) {
        const Directive *directive = asmh_directive_of(statement);
        if (as->is_recording && statement->line->file != as->defines) {
            as->cursor.statement = statement;
            asmh_list_cards(as);
        }
        asmh_reach(as, statement, position->inclusion->origin);
        if (statement->kind != STATEMENT_FIELDS)
            continue;
        if (statement->sequence)
            asmh_note_sequence(as, NULL, (Position){position->inclusion, position->card - statement->cards});
        if (statement->text[0] == '/' && statement->text[1] == '/')
            refuse_job_control(as);
        else if (directive && directive->generate)
            directive->generate(as, directive);
        else
            generate_statement(as);
        expand(as);
    }
}
