// Statements (2), and the two passes over them.
#include "lang/macro32/macro32.h"

#include "lang/macro32/assembler.h"

enum { MOST_EXPANSIONS = 1000, SCRATCH_SIZE = 16 * 1024 };

static void install_directive(Assembler *as, const Directive *directive)
{
    for (const char *name = directive->names; *name; name += strspn(name, " ")) {
        const size_t length = strcspn(name, " ");
        ((Symbol *)table_intern(&as->symbols, name, length, table_hash(name, length)))->directive = directive;
        name += length;
    }
}

static void install(Assembler *as)
{
    static const Directive *const tables[] = {m32_data_directives,   m32_section_directives,   m32_symbol_directives,
                                              m32_macro_directives,  m32_condition_directives, m32_library_directives,
                                              m32_control_directives};
    static const char registers[][4] = {"R0",  "R1",  "R2",  "R3",  "R4",  "R5",  "R6", "R7", "R8", "R9",
                                        "R10", "R11", "R12", "R13", "R14", "R15", "AP", "FP", "SP", "PC"};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Directive *row = tables[i]; row->names; row++)
            install_directive(as, row);
    for (const VaxInstruction *row = vax_instructions; row < vax_instructions + vax_instruction_count; row++) {
        Symbol *name = table_intern_string(&as->symbols, row->mnemonic);
        name->operands = name->built_in_operands = row->operands;
        name->code = name->built_in_code = row->code;
        name->has_long_code = row->code > UINT8_MAX;
    }
    for (size_t i = 0; i < COUNT_OF(registers); i++) {
        Symbol *name = table_intern_string(&as->symbols, registers[i]);
        name->is_register = true;
        name->register_number = (int8_t)(i <= VAX_PC ? i : i - 4);
    }
}

static const char *advise_on_operation(Assembler *as, const Symbol *name)
{
    const char *const text = name->name.text;
    Suggestion suggestion = {.wanted = text};
    if (text_has_word(".CALL_ENTRY .JSB_ENTRY .JSB32_ENTRY", text) || strncmp(text, "EVAX_", strlen("EVAX_")) == 0)
        return "; it belongs to the MACRO compiler for the Alpha";
    if (as->lacks_library || strchr(text, '$'))
        return "; it seems to be one of DEC's system macros, which masm does not have: -I names a folder with its "
               "source, or with a starlet.mar";
    for (size_t i = 0; i < as->symbols.all.count && as->unit->diagnostics.errors < MOST_ERRORS; i++) {
        const Symbol *other = (const Symbol *)as->symbols.all.items[i];
        if (other->macro || other->operands || other->directive)
            text_suggest(&suggestion, other->name.text);
    }
    return suggestion.best ? text_format(as->pool, "; did you mean %s?", suggestion.best) : "";
}

// A system macro that is missing is one error, however often it is called.
static OUT_OF_LINE void refuse_operation(Assembler *as, Symbol *name)
{
    const bool is_system = as->lacks_library || strchr(name->name.text, '$');
    if (as->is_final && name->is_missing)
        unit_flag_record(as->unit, FLAG_OPERATION);
    else if (as->is_final)
        m32_fault(as, FLAG_OPERATION, "expected an instruction, a directive or a macro, but %s is not defined%s",
                  name->name.text, advise_on_operation(as, name));
    name->is_missing |= as->is_final && is_system;
    as->lacks_macro |= name->is_missing;
    as->at += strlen(as->at);
}

// The cursor is after the first "=".
static OUT_OF_LINE void assign(Assembler *as, Symbol *name)
{
    const bool is_global = *as->at == '=', is_counter = name->name.length == 1 && *name->name.text == '.';
    as->at += is_global;
    Value value = m32_expression(as);
    if (value.is_late || value.kind > VALUE_PLACE) {
        if (!value.is_faulty)
            m32_fault(as, FLAG_VALUE, "the value of an assignment must be known here: %s",
                      value.is_late ? "this uses a name that no earlier line defines"
                                    : "a number, or a place plus a number");
        value = (Value){.is_faulty = true};
    }
    if (!is_counter) {
        as->token = as->operation;
        name->is_global |= is_global;
        m32_assign(as, name, value);
    } else if (value.kind == VALUE_PLACE && value.section != as->modes.section) {
        m32_fault(as, FLAG_RELOCATION, "the location counter can only move within its own section");
    } else if (!value.is_faulty) {
        m32_move_to(as, value.number);
    }
}

// The local label that stands at the cursor with its colon; or NULL.
static Symbol *take_local_label(Assembler *as)
{
    const char *at = as->token = as->at;
    uint32_t number = 0;
    for (; text_is_digit(*at); at++)
        number = number > UINT16_MAX ? number : number * 10 + (uint32_t)(*at - '0');
    if (*at != '$' || at[1 + strspn(at + 1, " \t")] != ':')
        return NULL;
    as->at = at + 1;
    return m32_local_label(as, number);
}

// Defines the labels, and returns the name after them; or NULL.
static Symbol *read_labels(Assembler *as)
{
    for (bool has_label = false;; has_label = true) {
        Symbol *name = text_is_digit(m32_peek(as)) ? take_local_label(as) : m32_name(as);
        const char *const end = as->at;
        if (!name && has_label && as->is_recording && as->reader == as->main)
            unit_note_address(as->unit, as->modes.section, m32_location(as));
        if (!name || m32_peek(as) != ':') {
            as->at = end;
            return name;
        }
        m32_define_label(as, name);
        as->at++;
        name->is_global |= *as->at == ':' && !name->is_local;
        as->at += *as->at == ':';
    }
}

void m32_statement(Assembler *as)
{
    Symbol *name = read_labels(as);
    const char *const end = as->at;
    as->operation = as->token;
    as->dot = m32_location(as);
    if (name && m32_take(as, '=')) {
        assign(as, name);
    } else if (name) {
        as->at = end;
        if (name->macro || (!name->operands && !name->directive && m32_search_libraries(as, name)))
            m32_call(as, name->macro);
        else if (name->operands)
            m32_instruction(as, name);
        else if (name->directive)
            name->directive->perform(as, name->directive->detail);
        else
            refuse_operation(as, name);
    }
    if (!m32_is_end(as))
        m32_expected(as, name ? "the end of the statement, or a ';' before its comment"
                              : "a label or an operation; a comment starts with ';'");
}

static void skip_line(Assembler *as)
{
    const Symbol *name = m32_look_at_operation(as);
    const Directive *directive = name ? name->directive : NULL;
    as->operation = as->token;
    if (directive && (directive->role == ROLE_IF || directive->role == ROLE_PART))
        directive->perform(as, directive->detail);
}

static void assemble_line(Assembler *as)
{
    as->has_error = false;
    if (as->modes.is_skipping) {
        skip_line(as);
        return;
    }
    if (m32_is_end(as))
        return;
    if (as->line.traits & MAY_CONTINUE)
        m32_join_lines(as);
    if (as->line.traits && strchr(as->at, '%'))
        m32_apply_string_operators(as);
    if (as->is_recording && as->reader != as->main && as->unit->options->expands && as->modes.listing >= 0)
        unit_note(as->unit, (Note){NOTE_EXPANSION, .text = as->line.text});
    m32_statement(as);
}

static void open_record(Assembler *as, size_t line)
{
    Record *record = &as->unit->record;
    record->lines = &as->main->lines[line];
    record->number = record->lines->number;
    record->is_hex = true;
    record->is_hidden = as->modes.listing < 0;
}

static void close_record(Assembler *as, size_t end)
{
    as->unit->record.count = (size_t)(as->main->lines + end - as->unit->record.lines);
    unit_close_record(as->unit);
}

void m32_list_passed_lines(Assembler *as)
{
    if (!as->is_recording || as->reader != as->main)
        return;
    close_record(as, as->main->next - 1);
    open_record(as, as->main->next - 1);
}

void m32_run(Assembler *as, Reader *reader)
{
    const Line line = as->line;
    const char *const at = as->at;
    const bool has_error = as->has_error, is_listed = reader == as->main && as->is_final;
    const ArenaMark mark = as->scratch.top;
    if (++as->depth > MOST_EXPANSIONS)
        unit_stop(as->unit, reader->call, "the limit of 1,000 nested macro calls and repeat blocks is passed");
    reader->outer = as->reader;
    reader->conditions = as->conditions.count;
    as->reader = reader;
    while (!reader->is_left && !as->modes.is_ended && m32_next_line(as)) {
        if (is_listed && (as->is_recording || as->unit->options->gathers_tags || as->unit->options->cross_references))
            open_record(as, reader->next - 1);
        assemble_line(as);
        arena_release(&as->scratch, &mark);
        if (is_listed && as->is_recording)
            close_record(as, reader->next);
        if (is_listed || (as->is_final && !as->is_recording))
            unit_drain_often(as->unit);
    }
    as->reader = reader->outer;
    as->depth--;
    as->line = line;
    as->at = as->token = at;
    as->has_error = has_error;
}

static void check_ending(Assembler *as)
{
    const Lines lines = as->unit->main->lines;
    if (as->conditions.count)
        unit_say(as->unit, FLAG_LEVEL, &(Trail){.site = VECTOR_LAST(as->conditions).site},
                 "expected an .ENDC to close this .IF, but the source ends first");
    else if (!as->modes.is_ended)
        unit_say(as->unit, FLAG_IMPROBABLE, lines.count ? &(Trail){.site.line = VECTOR_LAST(lines)} : NULL,
                 "expected .END, but the source ends without one");
}

static void run_pass(Assembler *as, Lines defines)
{
    const Lines lines = as->unit->main->lines;
    Reader main = {lines.items, .count = lines.count, .positional = -1};
    as->is_final = ++as->pass == 2;
    as->is_recording = as->is_final && unit_is_recording(as->unit);
    as->forbids_undefined = as->modes.forbids_undefined;
    as->modes = (Modes){.block = 1,
                        .blocks = 1,
                        .displacement = 4,
                        .listing = -as->unit->options->starts_unlisted,
                        .budget = unit_most_lines(as->unit->options) + lines.count};
    as->conditions.count = as->libraries.count = 0;
    as->main = &main;
    m32_forget_operations(as);
    m32_begin_sections(as);
    for (size_t i = 0; i < defines.count; i++)
        defines.items[i].traits = MAY_HAVE_OPERATOR;
    m32_run(as, &(Reader){defines.items, .count = defines.count, .positional = -1});
    m32_run(as, &main);
    m32_measure_section(as);
    as->main = NULL;
}

void macro32_assemble(Unit *unit, Loaded source)
{
    Assembler as = {unit,
                    &unit->pool,
                    table_new(&unit->pool, sizeof(Symbol)),
                    table_new(&unit->pool, sizeof(Symbol)),
                    .scratch.pool = &unit->pool,
                    .line.text = "",
                    .at = ""};
    unit->main = m32_read_file(&as, source);
    unit->source_lines = unit->main->lines.count;
    unit->element.machine = MACHINE_VAX;
    if (source_is_binary(unit->main)) {
        unit_say(unit, FLAG_ERROR, NULL, "expected source text, but this is a binary file");
        return;
    }
    arena_add_chunk(&as.scratch, SCRATCH_SIZE);
    install(&as);
    const Lines defines = unit_read_defines(unit, " = ")->lines;
    run_pass(&as, defines);
    run_pass(&as, defines);
    check_ending(&as);
    m32_finish_symbols(&as);
}
