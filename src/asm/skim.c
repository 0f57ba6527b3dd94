// Finds the extent and the role of a statement without interpreting it, and skips the branches of an $IF.
#include "asm/skim.h"

#include "asm/engine.h"
#include "asm/flags.h"
#include "asm/pickup.h"
#include "syntax/characters.h"

// Substitutes no microstring. The result is the passage's, or `spare` with its trees in the scratch arena.
static Statement *scan_line(Assembler *as, Passage *passage, uint32_t index, Statement *spare)
{
    if (passage->statements)
        return passage->statements[index] ? passage->statements[index] : engine_kept_statement(as, passage, index);
    const Scanning scanning = engine_scanning(as, passage, NULL);
    statement_open(spare, &passage->lines.items[index], &scanning);
    return spare;
}

// The fields that the operation would take now. One that is not known yet may take any number.
static Operands probable_operands(const Assembler *as, Statement *statement)
{
    const Expr *first = statement->operation.first;
    const Binding *binding =
        first && first->kind == EXPR_NAME ? dict_find(&as->ev.dict, first->name, SPACE_CONTROL) : NULL;
    const Value operation = binding ? binding->value : value_void();
    if (operation.kind == VALUE_DIRECTIVE)
        return statement_operands(statement, operation.directive->fields);
    if (operation.kind == VALUE_INSTRUCTION || operation.kind == VALUE_FORM)
        return statement_operands(statement, 1);
    if (operation.kind == VALUE_ENTRY && operation.entry->sample && !value_is_function(operation))
        return statement_scan_operands(statement, operation.entry->sample->most_fields,
                                       operation.entry->sample->kind == SAMPLE_MACRO);
    const bool may_be_operation = first && (first->kind == EXPR_NAME || first->kind == EXPR_SUFFIXED ||
                                            first->kind == EXPR_CONDITIONAL || first->kind == EXPR_FAULT);
    return statement_operands(statement, may_be_operation ? ALL_FIELDS : 0);
}

// The index of the line after the statement, and after its continuation lines.
static uint32_t next_line(Assembler *as, const Passage *passage, Statement *statement)
{
    const Line *last = statement->line;
    if (last->traits & LINE_SEMICOLON && statement->splice) {
        const ArenaMark mark = as->scratch.top;
        const bool is_scratch = statement->arena == &as->scratch;
        for (;;) {
            const uint32_t end = probable_operands(as, statement).end;
            const uint32_t start = skim_role(as, statement) == ROLE_DO ? statement_find_repeated(statement, end) : 0;
            last = statement_last_line(statement, end);
            if (!start)
                break;
            Statement *repeated = arena_alloc(&as->scratch, sizeof *repeated);
            statement_open_repeated(repeated, statement, start, &as->scratch, NULL);
            statement = repeated;
        }
        if (!is_scratch)
            arena_release(&as->scratch, mark);
    }
    return (uint32_t)(last - passage->lines.items) + 1;
}

uint32_t skim_next_repeated(Assembler *as, const Passage *passage, Statement *outer, uint32_t start)
{
    const ArenaMark mark = as->scratch.top;
    Statement repeated;
    statement_open_repeated(&repeated, outer, start, &as->scratch, NULL);
    const uint32_t next = next_line(as, passage, &repeated);
    arena_release(&as->scratch, mark);
    return next;
}

Walk skim_walk(Assembler *as, Passage *passage, uint32_t first, uint32_t end)
{
    return (Walk){.as = as, .passage = passage, .next = first, .end = end, .mark = as->scratch.top};
}

bool skim_closes(Opening *opening, Role role)
{
    if (role == ROLE_IF)
        opening->groups++;
    else if (role == ROLE_END_IF && opening->groups > 0)
        opening->groups--;
    return opening->groups == 0 && role == (opening->is_repeat ? ROLE_END_REPEAT : ROLE_END);
}

bool skim_step(Walk *walk)
{
    Assembler *as = walk->as;
    if (walk->next >= walk->end)
        return false;
    arena_release(&as->scratch, walk->mark);
    as->ev.budget--;
    walk->line = walk->next;
    walk->statement = scan_line(as, walk->passage, walk->line, &walk->spare);
    walk->next = next_line(as, walk->passage, walk->statement);
    walk->role = skim_role(as, walk->statement);
    if (role_opens_sample(walk->role))
        VECTOR_PUSH(as->ev.pool, walk->openings, (Opening){.is_repeat = walk->role == ROLE_REPEAT});
    else if (walk->openings.count == 0)
        walk->groups += (walk->role == ROLE_IF) - (walk->role == ROLE_END_IF);
    else if (skim_closes(&VECTOR_LAST(walk->openings), walk->role))
        walk->openings.count--;
    walk->depth = walk->openings.count;
    return true;
}

void skim_finish(Walk *walk)
{
    arena_release(&walk->as->scratch, walk->mark);
    VECTOR_FREE(walk->as->ev.pool, walk->openings);
}

void skim_update_diversion(Assembler *as)
{
    as->frame->is_diverted = as->frame->skip.is_on || as->pickups.count > as->frame->first_pickup;
}

void skim_start_skipping(Assembler *as, const Statement *statement, bool to_end)
{
    as->frame->skip = (Skip){true, to_end, 0, statement->leveler};
    as->frame->is_diverted = true;
}

// Whether the statement may end the skipping, and so has to be interpreted.
static bool ends_skip(Skip *skip, const Statement *statement, Role role)
{
    if (role == ROLE_NONE || statement->leveler != skip->leveler)
        return false;
    if (role == ROLE_IF || (role == ROLE_END_IF && skip->nested > 0)) {
        skip->nested += role == ROLE_IF ? 1 : UINT32_MAX;
        return false;
    }
    return skip->nested == 0 && (role == ROLE_END_IF || (role == ROLE_ELSE && !skip->to_end));
}

bool skim_divert(Assembler *as, Reader *reader, Statement *spare)
{
    Frame *frame = as->frame;
    const uint32_t index = reader->next - 1;
    Statement *const own = as->active->statement, *head = scan_line(as, reader->passage, index, spare);
    const Role role = skim_role(as, head);
    if (frame->skip.is_on ? ends_skip(&frame->skip, head, role)
                          : head->leveler == as->openings.count - frame->first_opening)
        return false;
    if (head->splice)
        reader->next = next_line(as, reader->passage, head);
    if (spare && head != spare)
        *spare = *head; // the activation points there
    if (!frame->skip.is_on)
        pickup_statement(as, reader, own, role);
    return true;
}

void skim_set_open_groups(Assembler *as, size_t count)
{
    while (as->groups.count < count)
        VECTOR_PUSH(as->ev.pool, as->groups,
                    (Origin){line_place(flags_primary_line(as) ? as->active->statement->line : as->source->lines.items),
                             {0, 0}});
    as->groups.count = count;
}

void skim_close_frame(Assembler *as)
{
    Frame *frame = as->frame;
    const size_t before = flags_count(as);
    if (as->groups.count > frame->first_group && (frame->skip.is_on || as->pickups.count == frame->first_pickup)) {
        flags_raise_at(as, FLAG_LEVEL, VECTOR_LAST(as->groups),
                       "expected an $ENDF to close this $IF, but the lines end first");
    } else if (as->pickups.count > frame->first_pickup) {
        const Opening *opening = &VECTOR_LAST(as->openings);
        flags_raise_at(as, FLAG_LEVEL, opening->origin, "expected an %s to close this sample, but the lines end first",
                       opening->is_repeat ? "$ENDR" : "$END");
        if (opening->groups)
            flags_note(as, before, opening->group, "this $IF has no $ENDF, so every end after it is a conditional one");
    }
    as->groups.count = frame->first_group;
    as->openings.count = frame->first_opening;
    as->pickups.count = frame->first_pickup;
    frame->skip.is_on = frame->is_diverted = false;
}

bool skim_continues_comment(const Assembler *as, const Statement *statement)
{
    if (!as->ev.is_asm || statement->depth || statement->start ||
        statement->line == as->frame->reader->passage->lines.items)
        return false;
    const char *text = statement->line[-1].text;
    return *text && text[strlen(text) - 1] == ';';
}
