// An assembly from its start to its end.
#include "lang/asmh/asmh.h"

#include "lang/asmh/generator.h"

enum { STACK_SIZE = 64 * 1024 };

static void install_directive(Assembler *as, const Directive *directive)
{
    for (const char *at = directive->names; *at; at += *at == ' ')
        asmh_read_name(as, &at)->operation.directive = directive;
}

static void install(Assembler *as)
{
    static const Directive *const tables[] = {
        asmh_section_directives, asmh_symbol_directives,  asmh_using_directives,      asmh_data_directives,
        asmh_literal_directives, asmh_control_directives, asmh_definition_directives, asmh_conditional_directives};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Directive *row = tables[i]; row->names; row++)
            install_directive(as, row);
    for (const S360Instruction *row = s360_instructions; row < s360_instructions + s360_instruction_count; row++)
        ((Name *)table_intern_string(&as->names, row->mnemonic))->operation.instruction = row;
    asmh_install_variables(as);
    asmh_begin_literals(as);
}

static uint32_t read_column(Assembler *as, int32_t least, int32_t most, const char *what)
{
    return (uint32_t)asmh_read_number(as, least, most, what).number;
}

// Obeys an ICTL that is the first statement, and returns the card after it.
static size_t read_columns(Assembler *as, CardFile *cards)
{
    enum { LAST_START = 40, USUAL_END = 71 };
    Statement *statement = cards->file->lines.count ? asmh_statement_at(as, cards, 0) : NULL;
    if (!statement || asmh_role_of(statement) != ROLE_COLUMNS)
        return 0;
    as->cursor.statement = statement;
    if (as->is_recording)
        asmh_list_cards(as);
    as->cursor.at = as->cursor.operands = asmh_operands(as, statement, SYNTAX_ORDINARY).text;
    Columns columns = {read_column(as, 1, LAST_START, "the begin column") - 1, USUAL_END, 0};
    if (asmh_take(as, ',') && *as->cursor.at != ',')
        columns.end = read_column(as, LAST_START + 1, CARD_COLUMNS, "the end column");
    if (asmh_take(as, ','))
        columns.resume = read_column(as, (int32_t)columns.begin + 2, LAST_START, "the continue column") - 1;
    asmh_require_end(as);
    cards->columns = as->cursor.has_error ? cards->columns : columns;
    return statement->cards;
}

static void generate_file(Assembler *as, const CardFile *cards, size_t first)
{
    Inclusion *inclusion = arena_alloc(&as->arena, sizeof *inclusion);
    *inclusion = (Inclusion){.cards = cards};
    as->generator->position = (Position){inclusion, first};
    asmh_generate(as);
}

// Does what END would have done.
static void end_anyway(Assembler *as)
{
    const Lines lines = as->unit->main->lines;
    Statement *last = arena_alloc(&as->arena, sizeof *last);
    static const Columns columns = {0};
    static const Line nowhere = {.text = ""};
    *last = (Statement){lines.count ? &VECTOR_LAST(lines) : &nowhere, "", &columns, .cards = 1};
    as->cursor = (Cursor){.statement = last};
    if (!as->generator->is_ended)
        asmh_fault(as, FLAG_IMPROBABLE, "expected END, but the source ends without one");
    asmh_place(as, (Operation){.directive = asmh_end_directive}, NULL, "", false);
}

// Real cards may have any byte in their strings, but the first ones start plainly.
static bool is_binary(const SourceFile *file)
{
    enum { FIRST_CARDS = 2, FIRST_COLUMNS = 16 };
    SourceFile head = *file;
    const char *const first = file->lines.count ? file->lines.items->text : "", *const nul =
                                                                                    strstr(first, "\xE2\x90\x80");
    head.lines.count = file->lines.count < FIRST_CARDS ? file->lines.count : FIRST_CARDS;
    return source_is_binary(&head) || (nul && nul - first < FIRST_COLUMNS);
}

void asmh_assemble(Unit *unit, Loaded source)
{
    Pool *pool = &unit->pool;
    Frame open_code = {.jumps = USUAL_JUMPS};
    Generator generator = {.frame = &open_code,
                           .depth = 1,
                           .stack.pool = pool,
                           .out.pool = pool,
                           .sequences = table_new(pool, sizeof(Sequence))};
    Assembler as = {unit,
                    pool,
                    table_new(pool, sizeof(Name)),
                    .arena.pool = pool,
                    .text.pool = pool,
                    .generator = &generator,
                    .is_recording = unit_is_recording(unit)};
    as.last_item = &as.items;
    CardFile *cards = asmh_read_file(&as, source);
    unit->main = cards->file;
    unit->source_lines = unit->main->lines.count;
    unit->element.machine = MACHINE_S360;
    if (is_binary(unit->main)) {
        unit_say(unit, FLAG_ERROR, NULL, "expected source text, but this is a binary file");
        return;
    }
    const SourceFile *defines = unit_read_defines(unit, " EQU ");
    const uint64_t budget = generator.budget = unit_most_lines(unit->options) + 2 * (uint64_t)unit->source_lines;
    as.defines = defines->id;
    arena_add_chunk(&generator.stack, STACK_SIZE);
    buffer_string(&generator.out);
    buffer_string(&as.text);
    install(&as);
    const size_t first = read_columns(&as, cards);
    generate_file(&as, asmh_free_form(&as, defines), 0);
    generate_file(&as, cards, first);
    if (!as.has_end)
        end_anyway(&as);
    unit->interpreted = budget - generator.budget;
    asmh_settle(&as);
    asmh_declare_spaces(&as);
    asmh_assemble_items(&as);
    asmh_finish_symbols(&as);
}
