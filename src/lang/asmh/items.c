// What passes from the generator to the end of the assembly: statements, lines to list, and messages.
#include "lang/asmh/assembler.h"

Item *asmh_add_item(Assembler *as, ItemKind kind)
{
    Item *item = *as->last_item = arena_alloc(&as->arena, sizeof *item);
    *item = (Item){.statement = as->cursor.statement, .origin = as->cursor.origin, .kind = (uint8_t)kind};
    as->last_item = &item->next;
    return item;
}

void asmh_turn_to(Assembler *as, const Item *item)
{
    as->cursor = (Cursor){item->statement,
                          item->origin,
                          item,
                          item->is_substituted ? NULL : item->operands,
                          item->operands,
                          item->operands,
                          .star = item->location,
                          .star_length = 1,
                          .has_error = item->has_error};
}

// The offset in a line of the character in a column.
static uint32_t offset_of(const Line *line, size_t column)
{
    const size_t length = strlen(line->text), offset = source_skip_columns(line->text, length, column);
    return (uint32_t)(offset < length ? offset : length);
}

Site asmh_site(const Statement *statement, uint32_t start, uint32_t end)
{
    const Columns *columns = statement->columns;
    const size_t last = columns->begin + end < columns->end ? columns->begin + end : columns->end;
    return (Site){*statement->line, offset_of(statement->line, columns->begin + start),
                  offset_of(statement->line, last)};
}

const Origin *asmh_new_origin(Assembler *as, const Statement *statement, const Origin *outer, const char *context)
{
    // An operation starts early on its card, where a byte is as a rule a column.
    const uint32_t begin = statement->columns->begin, end = begin + statement->operation_end;
    const Site site = {*statement->line, end <= statement->columns->end ? begin + statement->operation_start : 0,
                       end <= statement->columns->end ? end : 0};
    Origin *origin = arena_alloc(&as->arena, sizeof *origin);
    *origin = (Origin){{site, outer ? outer->context : NULL, outer ? &outer->call : NULL},
                       context,
                       outer ? outer->outermost : statement->line};
    return origin;
}

// The token, if it stands as it is on the first card; otherwise the operation.
static Site site_of_token(const Cursor *cursor)
{
    const Statement *statement = cursor->statement;
    if (cursor->operands && cursor->token >= cursor->operands &&
        cursor->token <= cursor->operands + strlen(cursor->operands)) {
        const size_t offset = (size_t)(cursor->token - cursor->operands), start = statement->operands_start + offset;
        const size_t length = cursor->at > cursor->token ? (size_t)(cursor->at - cursor->token) : 1;
        if (*cursor->operands && start + statement->columns->begin < statement->columns->end &&
            strncmp(statement->text + statement->operands_start, cursor->operands, offset) == 0)
            return asmh_site(statement, (uint32_t)start, (uint32_t)(start + length));
    }
    return asmh_site(statement, statement->operation_start, statement->operation_end);
}

static Trail trail_of(Site site, const Origin *origin)
{
    return (Trail){site, origin ? origin->context : NULL, origin ? &origin->call : NULL};
}

static void say(Assembler *as, Site site, const Origin *origin, Flag flag, const char *text)
{
    const Trail trail = trail_of(site, origin);
    unit_say(as->unit, flag, &trail, "%s", text);
}

static bool wants_fault(Assembler *as, Flag flag)
{
    const bool is_first = !as->cursor.has_error;
    as->cursor.has_error |= flag_is_error(flag);
    return is_first && !as->cursor.is_quiet;
}

static void report(Assembler *as, Site site, Flag flag, const char *text)
{
    enum { LONGEST_SHOWN = 100 };
    const Item *item = as->cursor.item;
    if (item && item->is_substituted && *item->operands) {
        const size_t length = strlen(item->operands);
        text = text_format(as->pool, "%s; the operands are %s%s", text,
                           asmh_to_utf8(as, item->operands, length < LONGEST_SHOWN ? length : LONGEST_SHOWN),
                           length > LONGEST_SHOWN ? "..." : "");
    }
    if (as->stage == STAGE_ASSEMBLING) {
        say(as, site, as->cursor.origin, flag, text);
        return;
    }
    Site *kept = arena_alloc(&as->arena, sizeof *kept);
    Item *message = asmh_add_item(as, ITEM_MESSAGE);
    *kept = site;
    message->site = kept;
    message->flag = flag;
    message->operands = text;
}

void asmh_fault(Assembler *as, Flag flag, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (wants_fault(as, flag))
        report(as, site_of_token(&as->cursor), flag, text_format_list(as->pool, format, arguments));
    va_end(arguments);
}

void asmh_fault_at(Assembler *as, Site site, Flag flag, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (wants_fault(as, flag))
        report(as, site, flag, text_format_list(as->pool, format, arguments));
    va_end(arguments);
}

void asmh_expected(Assembler *as, const char *what)
{
    const char *const at = as->cursor.token = as->cursor.at;
    if (as->cursor.is_quiet || as->cursor.has_error || asmh_is_end(*at))
        asmh_fault(as, FLAG_ERROR, "expected %s, but the operands end%s", what, *at ? " at a blank" : "");
    else
        asmh_fault(as, FLAG_ERROR, "expected %s, but found '%s'", what, asmh_to_utf8(as, at, 1));
}

void asmh_stop(Assembler *as, const char *text)
{
    const Trail trail = trail_of(site_of_token(&(Cursor){.statement = as->cursor.statement}), as->cursor.origin);
    as->pool->limit = 0;
    for (const Item *item = as->items; item; item = item->next)
        if (item->kind == ITEM_MESSAGE)
            say(as, *item->site, item->origin, item->flag, item->operands);
    unit_stop(as->unit, &trail, text);
}

void asmh_place(Assembler *as, Operation operation, Name *label, const char *operands, bool is_substituted)
{
    Item *item = asmh_add_item(as, operation.instruction ? ITEM_INSTRUCTION : ITEM_DIRECTIVE);
    item->label = label;
    item->operands = operands;
    item->is_substituted = is_substituted;
    item->has_error = as->cursor.has_error;
    asmh_turn_to(as, item);
    if (operation.instruction) {
        item->instruction = operation.instruction;
        asmh_place_instruction(as, item);
    } else {
        item->directive = operation.directive;
        operation.directive->place(as, item);
    }
    if (as->ready)
        asmh_run_ready(as);
}

static void open_record(Assembler *as, const Item *item)
{
    Record *record = &as->unit->record;
    const Line *line = item->statement->line;
    if (record->count)
        unit_close_record(as->unit);
    unit_drain_often(as->unit);
    record->lines = line;
    record->count = item->cards;
    record->number = line->file == as->unit->main->id ? line->number : 0;
    record->is_hex = true;
    record->is_hidden = as->printing.is_off;
}

static void assemble_statement(Assembler *as, const Item *item)
{
    asmh_turn_to(as, item);
    if (item->location.segment)
        asmh_move_to(as, item->location);
    if (item->is_circular)
        asmh_fault(as, FLAG_VALUE, "this cannot be worked out, because it depends on its own result");
    else if (item->is_too_far)
        asmh_fault(as, FLAG_COUNTER, "this takes the location counter past 16 MiB, the end of the addresses");
    else if (item->kind == ITEM_INSTRUCTION)
        asmh_assemble_instruction(as, item);
    else if (item->directive->assemble)
        item->directive->assemble(as, item);
}

void asmh_assemble_items(Assembler *as)
{
    as->stage = STAGE_ASSEMBLING;
    as->printing.is_off = as->unit->options->starts_unlisted;
    for (const Item *item = as->items; item; item = item->next) {
        if (item->kind <= ITEM_DIRECTIVE)
            assemble_statement(as, item);
        else if (item->kind == ITEM_CARDS)
            open_record(as, item);
        else if (item->kind == ITEM_MESSAGE)
            say(as, *item->site, item->origin, item->flag, item->operands);
        else if (!as->printing.hides_expansions)
            unit_note(as->unit, (Note){NOTE_EXPANSION, .text = item->operands});
        if (!as->is_recording)
            unit_drain_often(as->unit);
    }
    if (as->unit->record.count)
        unit_close_record(as->unit);
}
