// SET symbols, parameters and system variables.
#include "lang/asmh/generator.h"

static const Argument null = {.text = ""};

static void install(Assembler *as, const char *name, VariableKind kind, const char *text)
{
    Variable *variable = arena_alloc(&as->arena, sizeof *variable);
    *variable = (Variable){(uint8_t)kind, .argument = {text, .length = (uint32_t)strlen(text)}};
    ((Name *)table_intern_string(&as->names, name))->system = variable;
}

void asmh_install_variables(Assembler *as)
{
    const UnitOptions *options = as->unit->options;
    const char *const date = text_date(as->pool, options->is_time_fixed ? options->time : 0);
    install(as, "SYSLIST", VARIABLE_SYSLIST, "");
    install(as, "SYSNDX", VARIABLE_SYSNDX, "");
    install(as, "SYSECT", VARIABLE_SYSECT, "");
    install(as, "SYSLOC", VARIABLE_SYSLOC, "");
    install(as, "SYSPARM", VARIABLE_CONSTANT, asmh_from_utf8(as, options->parameter ? options->parameter : ""));
    install(as, "SYSDATE", VARIABLE_CONSTANT, text_format(as->pool, "%.2s/%.2s/%.2s", date + 4, date + 6, date + 2));
    install(as, "SYSTIME", VARIABLE_CONSTANT, text_format(as->pool, "%.2s.%.2s", date + 8, date + 10));
}

void asmh_bind(Assembler *as, Name *name, Variable *variable)
{
    VECTOR_PUSH(as->pool, as->generator->hidden, (Hidden){name, name->binding});
    name->binding = (Binding){variable, as->generator->depth};
}

Variable *asmh_variable_named(const Assembler *as, const Name *name)
{
    if (name->binding.depth == as->generator->depth)
        return name->binding.variable;
    return name->system && (name->system->kind == VARIABLE_CONSTANT || as->generator->depth > 1) ? name->system : NULL;
}

static OUT_OF_LINE Name *created_name(Assembler *as, const Node *node)
{
    Buffer *out = &as->generator->out;
    const size_t start = out->length;
    asmh_append(as, node->second);
    const char *const text = buffer_string(out) + start, *at = text;
    Name *name = asmh_read_name(as, &at);
    if (!name || *at)
        asmh_fault(as, FLAG_VALUE, "a created variable needs a name, but &%s is none",
                   asmh_to_utf8(as, text, strlen(text)));
    out->length = start;
    return *at ? NULL : name;
}

Name *asmh_variable_name(Assembler *as, const Node *node)
{
    return node->name ? node->name : created_name(as, node);
}

static const char *describe(const Variable *variable)
{
    static const char *const kinds[] = {"a SETA symbol", "a SETB symbol", "a SETC symbol", "a parameter",
                                        "a parameter"};
    return variable->kind < COUNT_OF(kinds) ? kinds[variable->kind] : "a system variable";
}

static Variable *new_variable(Assembler *as, VariableKind kind, bool is_array, bool is_global)
{
    Variable *variable = arena_alloc(is_global ? &as->arena : &as->generator->stack, sizeof *variable);
    *variable = (Variable){(uint8_t)kind, is_array, is_global, .argument.text = NULL};
    return variable;
}

void asmh_declare(Assembler *as, const Node *node, VariableKind kind, bool is_global)
{
    Name *name = asmh_variable_name(as, node);
    const bool is_array = node->first != NULL;
    if (!name)
        return;
    Variable *visible = asmh_variable_named(as, name), *known = visible ? visible : is_global ? name->global : NULL;
    if (known && (known->kind != kind || known->is_global != is_global || known->is_array != is_array))
        asmh_fault(as, FLAG_DUPLICATE, "&%s is %s already%s%s", name->name.text, describe(known),
                   known->kind != kind ? ""
                   : known->is_global  ? ", a global one"
                                       : ", a local one",
                   known->kind != kind ? ""
                   : known->is_array   ? " with a subscript"
                                       : " with no subscript");
    if (visible)
        return;
    known = known ? known : new_variable(as, kind, is_array, is_global);
    name->global = is_global ? known : name->global;
    asmh_bind(as, name, known);
}

static OUT_OF_LINE void report_undeclared(Assembler *as, const Name *name)
{
    asmh_fault(as, FLAG_VALUE, "&%s is not declared%s", name->name.text,
               name->system   ? ": it has a value only in a macro"
               : name->global ? " here: a global is seen only where GBLA, GBLB or GBLC declares it"
                              : "; to write an ampersand, double it");
}

static inline Variable *find(Assembler *as, const Node *node, Name **name)
{
    *name = asmh_variable_name(as, node);
    Variable *variable = *name ? asmh_variable_named(as, *name) : NULL;
    if (*name && !variable)
        report_undeclared(as, *name);
    return variable;
}

// 0 after an error.
static uint32_t subscript_of(Assembler *as, const Node *subscript, const Name *name)
{
    const int32_t number = asmh_evaluate(as, subscript);
    if (number < 1)
        asmh_fault(as, FLAG_VALUE, "a subscript of &%s is at least 1, but this is %ld", name->name.text, (long)number);
    return number < 1 ? 0 : (uint32_t)number;
}

// That of a SET symbol; 0 if it is no array, or after an error.
static inline uint32_t only_subscript(Assembler *as, const Node *node, const Variable *variable, const Name *name)
{
    if (variable->is_array && node->first && !node->first->next)
        return subscript_of(as, node->first, name);
    if (variable->is_array || node->first)
        asmh_fault(as, FLAG_VALUE, "&%s takes %s subscript", name->name.text, variable->is_array ? "one" : "no");
    return 0;
}

static Argument select_element(Assembler *as, Argument argument, const Node *subscript, const Name *name)
{
    for (; subscript; subscript = subscript->next) {
        const uint32_t number = subscript_of(as, subscript, name);
        if (argument.count || number != 1)
            argument = number >= 1 && number <= argument.count ? argument.elements[number - 1] : null;
    }
    return argument;
}

static Argument select_operand(Assembler *as, const Node *subscript, const Name *name)
{
    const Frame *frame = as->generator->frame;
    const int32_t number = subscript ? asmh_evaluate(as, subscript) : -1;
    if (number < 0) {
        asmh_fault(as, FLAG_VALUE, "&SYSLIST needs a subscript, of at least 0");
        return null;
    }
    if ((uint32_t)number > frame->list.count)
        return null;
    return select_element(as, number ? frame->list.elements[number - 1] : frame->label, subscript->next, name);
}

static Argument system_value(const Assembler *as, const Variable *variable)
{
    const Frame *frame = as->generator->frame;
    if (variable->kind == VARIABLE_CONSTANT)
        return variable->argument;
    if (variable->kind == VARIABLE_SYSNDX)
        return (Argument){frame->index, .length = (uint32_t)strlen(frame->index)};
    if (!frame->counter)
        return null;
    const Name *name = variable->kind == VARIABLE_SYSECT ? frame->counter->space->name : frame->counter->name;
    return (Argument){name->name.text, .length = name->name.length};
}

Datum asmh_fetch(Assembler *as, const Node *node)
{
    static const Cell unset = {0};
    Name *name;
    const Variable *variable = find(as, node, &name);
    if (!variable)
        return (Datum){null, 0, false};
    if (variable->kind == VARIABLE_POSITIONAL || variable->kind == VARIABLE_KEYWORD)
        return (Datum){node->first ? select_element(as, variable->argument, node->first, name) : variable->argument, 0,
                       false};
    if (variable->kind == VARIABLE_SYSLIST)
        return (Datum){select_operand(as, node->first, name), 0, false};
    const uint32_t subscript = only_subscript(as, node, variable, name);
    if (variable->kind > VARIABLE_SYSLIST)
        return (Datum){system_value(as, variable), 0, false};
    const Cell *cell = &variable->cell;
    if (variable->is_array)
        cell = subscript >= 1 && subscript <= variable->array.count ? &variable->array.cells[subscript - 1] : &unset;
    if (variable->kind != VARIABLE_CHARACTER)
        return (Datum){null, cell->number, true};
    return (Datum){{cell->text ? cell->text : "", .length = (uint32_t)cell->number}, 0, false};
}

int32_t asmh_count_elements(Assembler *as, const Node *node)
{
    Name *name;
    const Variable *variable = find(as, node, &name);
    if (!variable)
        return 0;
    if (variable->kind == VARIABLE_SYSLIST && !node->first)
        return (int32_t)as->generator->frame->list.count;
    if (variable->kind <= VARIABLE_CHARACTER && !node->first)
        return variable->is_array ? (int32_t)variable->array.count : 0;
    const Argument argument = asmh_fetch(as, node).argument;
    return argument.count ? (int32_t)argument.count : argument.length > 0;
}

Variable *asmh_target(Assembler *as, const Node *node, VariableKind kind, uint32_t *subscript)
{
    Name *name = asmh_variable_name(as, node);
    if (!name)
        return NULL;
    Variable *variable = asmh_variable_named(as, name);
    if (!variable)
        asmh_bind(as, name, variable = new_variable(as, kind, node->first != NULL, false));
    if (variable->kind != kind) {
        asmh_fault(as, FLAG_VALUE, "this statement cannot set &%s, which is %s", name->name.text, describe(variable));
        return NULL;
    }
    *subscript = only_subscript(as, node, variable, name);
    return as->cursor.has_error ? NULL : variable;
}

static Arena *arena_of(Assembler *as, const Variable *variable)
{
    return variable->is_global ? &as->arena : &as->generator->stack;
}

Cell *asmh_cell(Assembler *as, Variable *variable, uint32_t subscript)
{
    enum { FEWEST_CELLS = 8, MOST_CELLS = 1 << 26 };
    if (!variable->is_array)
        return &variable->cell;
    if (subscript > MOST_CELLS)
        asmh_stop(as, "the limit of 67,108,864 elements of a SET symbol is passed");
    if (subscript > variable->array.capacity) {
        const uint32_t doubled = variable->array.capacity ? 2 * variable->array.capacity : FEWEST_CELLS;
        variable->array.capacity = subscript > doubled ? subscript : doubled;
        Cell *cells = arena_alloc(arena_of(as, variable), variable->array.capacity * sizeof *cells);
        if (variable->array.count)
            memcpy(cells, variable->array.cells, variable->array.count * sizeof *cells);
        variable->array.cells = cells;
    }
    for (; variable->array.count < subscript; variable->array.count++)
        variable->array.cells[variable->array.count] = (Cell){0};
    return &variable->array.cells[subscript - 1];
}

void asmh_store_text(Assembler *as, Variable *variable, uint32_t subscript, size_t start)
{
    Buffer *out = &as->generator->out;
    Cell *cell = asmh_cell(as, variable, subscript);
    size_t length = out->length - start;
    if (length > LONGEST_STRING) {
        asmh_fault(as, FLAG_TRUNCATION, "a SETC value has at most %d characters, but this has more", LONGEST_STRING);
        length = LONGEST_STRING;
    }
    if (length >= cell->capacity) {
        cell->capacity = (uint32_t)(2 * length + 16);
        cell->text = arena_alloc(arena_of(as, variable), cell->capacity);
    }
    memcpy(cell->text, out->data + start, length);
    cell->text[length] = '\0';
    cell->number = (int32_t)length;
    out->length = start;
}
