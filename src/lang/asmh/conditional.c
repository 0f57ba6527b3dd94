// The statements of conditional assembly: declarations, SET statements and jumps.
#include "lang/asmh/generator.h"

enum { GLOBAL = 4 }; // in the detail of a declaration, with its VariableKind

static void compile_list(Assembler *as, Compiled *compiled, Node *(*compile)(Assembler *as), bool may_omit)
{
    Node **last = &compiled->operands;
    do {
        const bool is_omitted = may_omit && (*as->cursor.at == ',' || (compiled->operands && !*as->cursor.at));
        *last = is_omitted ? asmh_new_node(as, NODE_NOTHING) : compile(as);
        last = &(*last)->next;
    } while (asmh_take(as, ','));
    if (*as->cursor.at)
        asmh_expected(as, "',' or the end of the operands");
}

static void refuse_label(Assembler *as)
{
    const Statement *statement = as->cursor.statement;
    if (statement->label_end && !statement->sequence)
        asmh_fault_at(as, asmh_site(statement, 0, statement->label_end), FLAG_IMPROBABLE,
                      "only a sequence symbol can name this statement, so this name is not defined");
}

static void compile_declaration(Assembler *as, Compiled *compiled)
{
    refuse_label(as);
    compile_list(as, compiled, asmh_compile_variable, true);
}

static void generate_declaration(Assembler *as, const Directive *directive)
{
    const Compiled *compiled = asmh_compile(as, directive, directive->syntax, compile_declaration);
    for (const Node *node = compiled ? compiled->operands : NULL; node; node = node->next)
        if (node->kind == NODE_VARIABLE)
            asmh_declare(as, node, (VariableKind)(directive->detail & ~GLOBAL), directive->detail & GLOBAL);
}

static void compile_target(Assembler *as, Compiled *compiled)
{
    Cursor *cursor = &as->cursor;
    const char *const operands = cursor->operands;
    cursor->operands = NULL;
    cursor->at = cursor->statement->text;
    if (*cursor->at != '&')
        asmh_fault(as, FLAG_ERROR, "expected the variable to set, in the name field");
    compiled->label = asmh_compile_variable(as);
    asmh_require_end(as);
    cursor->at = cursor->operands = operands;
}

static void compile_assignment(Assembler *as, Compiled *compiled)
{
    static Node *(*const compilers[])(Assembler * as) = {asmh_compile_number, asmh_compile_condition,
                                                         asmh_compile_string};
    compile_target(as, compiled);
    compile_list(as, compiled, compilers[((const Directive *)compiled->key)->detail], true);
}

static void generate_assignment(Assembler *as, const Directive *directive)
{
    const Compiled *compiled = asmh_compile(as, directive, directive->syntax, compile_assignment);
    uint32_t subscript;
    Variable *variable =
        compiled ? asmh_target(as, compiled->label, (VariableKind)directive->detail, &subscript) : NULL;
    if (!variable)
        return;
    for (const Node *node = compiled->operands; node; node = node->next, subscript++) {
        if (node->kind == NODE_NOTHING)
            continue;
        if (node != compiled->operands && !variable->is_array) {
            asmh_fault(as, FLAG_VALUE, "several values need a variable with a subscript");
        } else if (variable->kind == VARIABLE_CHARACTER) {
            const size_t start = as->generator->out.length;
            asmh_append(as, node);
            asmh_store_text(as, variable, subscript, start);
        } else {
            const int32_t number = asmh_evaluate(as, node);
            asmh_cell(as, variable, subscript)->number = variable->kind == VARIABLE_BINARY ? number != 0 : number;
        }
    }
}

static void generate_reading(Assembler *as, const Directive *directive)
{
    Buffer *out = &as->generator->out;
    const Compiled *compiled = asmh_compile(as, directive, directive->syntax, compile_target);
    const size_t start = out->length;
    uint32_t subscript;
    if (!as->generator->frame->macro)
        asmh_fault(as, FLAG_LEVEL, "AREAD belongs in a macro definition");
    Variable *variable = compiled ? asmh_target(as, compiled->label, VARIABLE_CHARACTER, &subscript) : NULL;
    if (!variable)
        return;
    if (!asmh_take_next_card(as, buffer_extend(out, CARD_COLUMNS))) {
        asmh_fault(as, FLAG_ERROR, "expected a card for AREAD, but the source ends");
        out->length = start;
    }
    asmh_store_text(as, variable, subscript, start);
}

static Node *compile_destination(Assembler *as)
{
    Node *node = asmh_new_node(as, NODE_JUMP);
    if (!asmh_take(as, '.'))
        asmh_expected(as, "a sequence symbol, which starts with '.'");
    node->name = asmh_require_name(as, "the name of a sequence symbol");
    return node;
}

static Node *compile_branch(Assembler *as)
{
    if (*as->cursor.at != '(')
        asmh_expected(as, "a condition in parentheses");
    Node *condition = asmh_compile_condition(as), *node = compile_destination(as);
    node->first = condition;
    return node;
}

static void compile_branches(Assembler *as, Compiled *compiled)
{
    refuse_label(as);
    compile_list(as, compiled, compile_branch, false);
}

// The `label` is the number of the destination to take.
static void compile_jump(Assembler *as, Compiled *compiled)
{
    refuse_label(as);
    if (*as->cursor.at == '(')
        compiled->label = asmh_compile_condition(as);
    compile_list(as, compiled, compile_destination, false);
    if (!compiled->label && compiled->operands->next)
        asmh_fault(as, FLAG_ERROR, "several sequence symbols need a number in parentheses, which chooses one");
}

static void run_out_of_jumps(Assembler *as)
{
    Generator *generator = as->generator;
    asmh_fault(as, FLAG_LEVEL, "this is one jump more than ACTR allows, so %s ends here",
               generator->frame->macro ? "the outermost call" : "the assembly");
    generator->is_ended = !generator->frame->macro;
    while (generator->frame->macro)
        asmh_return(as);
}

static void jump(Assembler *as, Node *node)
{
    Frame *frame = as->generator->frame;
    const Macro *macro = frame->macro;
    if (frame->jumps <= 0) {
        run_out_of_jumps(as);
        return;
    }
    frame->jumps--;
    if (macro && node->serial == macro->serial) {
        frame->next = (size_t)node->number;
        return;
    }
    const Sequence *sequence = asmh_find_sequence(as, macro, node->name);
    if (!sequence) {
        asmh_fault(as, FLAG_VALUE, "%s has no sequence symbol .%s", macro ? "this macro" : "open code",
                   node->name->name.text);
        if (macro)
            asmh_return(as);
    } else if (macro) {
        node->serial = macro->serial;
        node->number = (int32_t)(frame->next = sequence->position.card);
    } else {
        as->generator->position = sequence->position;
    }
}

static void generate_branches(Assembler *as, const Directive *directive)
{
    const Compiled *compiled = asmh_compile(as, directive, directive->syntax, compile_branches);
    Node *node = compiled ? compiled->operands : NULL;
    while (node && !asmh_evaluate(as, node->first))
        node = node->next;
    if (node && !as->cursor.has_error)
        jump(as, node);
}

static void generate_jump(Assembler *as, const Directive *directive)
{
    const Compiled *compiled = asmh_compile(as, directive, directive->syntax, compile_jump);
    Node *node = compiled ? compiled->operands : NULL;
    int32_t number = compiled && compiled->label ? asmh_evaluate(as, compiled->label) : 1;
    for (; node && number > 1; number--)
        node = node->next;
    if (node && number == 1)
        jump(as, node);
}

static void compile_count(Assembler *as, Compiled *compiled)
{
    refuse_label(as);
    compiled->operands = asmh_compile_number(as);
    asmh_require_end(as);
}

static void generate_count(Assembler *as, const Directive *directive)
{
    const Compiled *compiled = asmh_compile(as, directive, directive->syntax, compile_count);
    if (compiled)
        as->generator->frame->jumps = asmh_evaluate(as, compiled->operands);
}

const Directive asmh_conditional_directives[] = {
    {"LCLA", SYNTAX_CONDITIONAL, ROLE_NONE, VARIABLE_ARITHMETIC, .generate = generate_declaration},
    {"LCLB", SYNTAX_CONDITIONAL, ROLE_NONE, VARIABLE_BINARY, .generate = generate_declaration},
    {"LCLC", SYNTAX_CONDITIONAL, ROLE_NONE, VARIABLE_CHARACTER, .generate = generate_declaration},
    {"GBLA", SYNTAX_CONDITIONAL, ROLE_NONE, GLOBAL | VARIABLE_ARITHMETIC, .generate = generate_declaration},
    {"GBLB", SYNTAX_CONDITIONAL, ROLE_NONE, GLOBAL | VARIABLE_BINARY, .generate = generate_declaration},
    {"GBLC", SYNTAX_CONDITIONAL, ROLE_NONE, GLOBAL | VARIABLE_CHARACTER, .generate = generate_declaration},
    {"SETA", SYNTAX_CONDITIONAL, ROLE_NONE, VARIABLE_ARITHMETIC, .generate = generate_assignment},
    {"SETB", SYNTAX_LOGICAL, ROLE_NONE, VARIABLE_BINARY, .generate = generate_assignment},
    {"SETC", SYNTAX_CONDITIONAL, ROLE_NONE, VARIABLE_CHARACTER, .generate = generate_assignment},
    {"AREAD", SYNTAX_NONE, ROLE_NONE, .generate = generate_reading},
    {"AIF AIFB", SYNTAX_LOGICAL, ROLE_NONE, .generate = generate_branches},
    {"AGO AGOB", SYNTAX_CONDITIONAL, ROLE_NONE, .generate = generate_jump},
    {"ACTR", SYNTAX_CONDITIONAL, ROLE_NONE, .generate = generate_count},
    {0},
};
