// Open code: its cards, the members that it copies, its sequence symbols, and lookahead.
#include "lang/asmh/generator.h"

// False at the end of all cards.
static bool leave_finished_members(Position *position)
{
    while (position->card >= position->inclusion->cards->file->lines.count) {
        if (!position->inclusion->outer)
            return false;
        *position = (Position){position->inclusion->outer, position->inclusion->resume};
    }
    return true;
}

Statement *asmh_read_statement(Assembler *as, Position *position)
{
    if (!leave_finished_members(position))
        return NULL;
    Statement *statement = asmh_statement_at(as, position->inclusion->cards, position->card);
    position->card += statement->cards;
    return statement;
}

static OUT_OF_LINE void report_stray_card(Assembler *as, const Statement *statement)
{
    const Line *line = statement->line + statement->stray_card;
    const Site site = {*line, 0, (uint32_t)strlen(line->text)};
    const unsigned long mark = statement->columns->end + 1UL;
    if (statement->kind == STATEMENT_COMMENT)
        asmh_fault_at(as, site, FLAG_IMPROBABLE,
                      "this card is part of a comment, because the card before has a mark in column %lu", mark);
    else
        asmh_fault_at(as, site, FLAG_ERROR,
                      "the card before has a mark in column %lu, so this one must be blank up to column %lu", mark,
                      statement->columns->resume + 1UL);
}

void asmh_reach(Assembler *as, const Statement *statement, const Origin *origin)
{
    Cursor *cursor = &as->cursor;
    cursor->statement = statement;
    cursor->origin = origin;
    cursor->item = NULL;
    cursor->operands = NULL;
    cursor->is_quiet = cursor->has_error = false;
    if (statement->stray_card)
        report_stray_card(as, statement);
    if (as->generator->budget-- == 0)
        asmh_stop(as, unit_out_of_lines(as->unit));
}

void asmh_list_cards(Assembler *as)
{
    as->generator->listed = asmh_add_item(as, ITEM_CARDS);
    as->generator->listed->cards = as->cursor.statement->cards;
}

const CardFile *asmh_find_member(Assembler *as, Name *name)
{
    static const char *const endings[] = {".mac", ".macro", ".cpy", ".copy", "", ".mlc", ".asm"};
    const Strings folders = as->unit->options->folders;
    Loaded loaded;
    for (size_t i = 0; i < folders.count * COUNT_OF(endings) && !name->member && !name->has_no_member; i++) {
        char *const file = text_format(as->pool, "%s%s", name->name.text, endings[i % COUNT_OF(endings)]);
        if (unit_load(as->unit, folders.items[i / COUNT_OF(endings)], file, &loaded))
            name->member = asmh_read_file(as, loaded);
        pool_free(as->pool, file, strlen(file) + 1);
    }
    name->has_no_member = !name->member;
    return name->member;
}

void asmh_enter_copy(Assembler *as, Position *position)
{
    Cursor *cursor = &as->cursor;
    cursor->at = cursor->operands = cursor->statement->text + cursor->statement->operands_start;
    Name *name = asmh_require_name(as, "the name of a member");
    asmh_require_end(as);
    const CardFile *cards = cursor->has_error ? NULL : asmh_find_member(as, name);
    const Inclusion *outer = position->inclusion;
    while (outer && outer->cards != cards)
        outer = outer->outer;
    if (!cards)
        asmh_fault(as, FLAG_ERROR, "no folder of -I has a member %s", name ? name->name.text : "");
    else if (outer)
        asmh_fault(as, FLAG_LEVEL, "%s is being copied already, so this COPY would never end", name->name.text);
    if (!cards || outer)
        return;
    Inclusion *inclusion = arena_alloc(&as->arena, sizeof *inclusion);
    *inclusion = (Inclusion){cards, position->inclusion, position->card,
                             asmh_new_origin(as, cursor->statement, cursor->origin, "in the copied member")};
    *position = (Position){inclusion, 0};
}

bool asmh_take_next_card(Assembler *as, char *card)
{
    Generator *generator = as->generator;
    Position *position = &generator->position;
    memset(card, ' ', CARD_COLUMNS);
    if (!leave_finished_members(position))
        return false;
    const Line *line = &position->inclusion->cards->file->lines.items[position->card];
    asmh_card(position->inclusion->cards, position->card++, card, CARD_COLUMNS);
    generator->has_looked_ahead &= line != generator->horizon;
    if (generator->listed && generator->listed->statement->line + generator->listed->cards == line)
        generator->listed->cards++;
    return true;
}

static Sequence *sequence_of(Assembler *as, const Macro *macro, const Name *name)
{
    return table_intern_key(&as->generator->sequences, (uint64_t)(macro ? macro->serial : 0) << 32 | name->name.id);
}

void asmh_note_sequence(Assembler *as, const Macro *macro, Position position)
{
    const Statement *statement = as->cursor.statement;
    Sequence *sequence = sequence_of(as, macro, statement->sequence);
    if (!sequence->statement) {
        sequence->statement = statement;
        sequence->position = position;
    } else if (sequence->statement != statement) {
        asmh_fault_at(as, asmh_site(statement, 0, statement->label_end), FLAG_IMPROBABLE,
                      ".%s is defined already, and jumps go to line %lu", statement->sequence->name.text,
                      (unsigned long)sequence->statement->line->number);
    }
}

const Sequence *asmh_find_sequence(Assembler *as, const Macro *macro, const Name *name)
{
    const Sequence *sequence = sequence_of(as, macro, name);
    if (!sequence->statement && !macro)
        asmh_look_ahead(as);
    return sequence->statement ? sequence : NULL;
}

static void expect_name(Name *name, const Statement *statement)
{
    if (name && !name->ahead)
        name->ahead = statement;
}

static void foresee(Assembler *as, const Statement *statement, Position position)
{
    const Role role = asmh_role_of(statement);
    if (statement->sequence)
        asmh_note_sequence(as, NULL, position);
    if (!asmh_directive_of(statement) || role >= ROLE_SECTION)
        expect_name(statement->label, statement);
    if (role == ROLE_EXTERNALS) {
        as->cursor.at = asmh_operands(as, statement, SYNTAX_ORDINARY).text;
        do
            expect_name(asmh_read_name(as, &as->cursor.at), statement);
        while (asmh_take(as, ','));
    }
}

void asmh_look_ahead(Assembler *as)
{
    Generator *generator = as->generator;
    const Cursor cursor = as->cursor;
    Position position = generator->position;
    if (generator->has_looked_ahead)
        return;
    generator->has_looked_ahead = true;
    size_t depth = 0;
    for (const Statement *statement; (statement = asmh_read_statement(as, &position));) {
        const Role role = asmh_role_of(statement);
        as->cursor = (Cursor){statement, position.inclusion->origin, .is_quiet = true};
        if (generator->budget-- == 0)
            asmh_stop(as, unit_out_of_lines(as->unit));
        if (depth == 0)
            foresee(as, statement, (Position){position.inclusion, position.card - statement->cards});
        depth += role == ROLE_MACRO;
        depth -= role == ROLE_MEND && depth > 0;
        if (role == ROLE_COPY)
            asmh_enter_copy(as, &position);
        if (role == ROLE_END && depth == 0) {
            generator->horizon = statement->line;
            break;
        }
    }
    as->cursor = cursor;
}
