// The statements that control the listing, the deck and the assembly itself.
#include "lang/asmh/generator.h"

enum { MOST_PUSHED = 255, LARGEST_WARNING = 4 };

static void place_end(Assembler *as, Item *item)
{
    asmh_refuse_label(as, item);
    const Location location = as->counter ? as->counter->location : item->location;
    asmh_place_last_pool(as, item);
    item->location = location;
    as->has_end = as->generator->is_ended = true;
}

// A second operand names the translator.
static void assemble_end(Assembler *as, const Item *item)
{
    Element *element = &as->unit->element;
    if (!asmh_is_end(*as->cursor.at) && *as->cursor.at != ',') {
        const Value start = asmh_expression(as);
        const Space *space = asmh_space_of(start);
        if (space && space->kind == SPACE_CONTROL && start.number >= 0) {
            element->has_start = true;
            element->start_counter = (uint16_t)space->position;
            element->start_address = (uint32_t)start.number;
        } else if (space && space->kind == SPACE_EXTERNAL) {
            asmh_fault(as, FLAG_IMPROBABLE, "an element cannot start at an external; masm-link --entry can name it");
        } else if (!start.state) {
            asmh_fault(as, FLAG_RELOCATION, "the start must be an address in a control section");
        }
        if (*as->cursor.at != ',')
            asmh_require_end(as);
    }
    asmh_assemble_pool(as, item);
}

static void place_synonym(Assembler *as, Item *item)
{
    Operation operation = {0};
    if (!item->label) {
        asmh_fault(as, FLAG_ERROR, "OPSYN needs a name");
        return;
    }
    if (!asmh_has_no_operands(as)) {
        const Name *old = asmh_require_name(as, "an operation");
        if (old && !asmh_is_operation(old->operation))
            asmh_fault(as, FLAG_OPERATION, "expected an operation, but %s is not defined", old->name.text);
        asmh_require_end(as);
        if (!old || as->cursor.has_error)
            return;
        operation = old->operation;
    }
    item->label->operation = operation;
    item->label->is_sought = false;
}

static void assemble_title(Assembler *as, const Item *item)
{
    const char *const text = asmh_read_string(as);
    (void)item;
    if (text && as->is_recording) {
        unit_note(as->unit, (Note){NOTE_HEADING, .text = text});
        unit_note(as->unit, (Note){.kind = NOTE_NEW_PAGE});
    }
}

static void assemble_eject(Assembler *as, const Item *item)
{
    (void)item;
    if (as->is_recording && !as->printing.is_off)
        unit_note(as->unit, (Note){.kind = NOTE_EJECT});
}

static void set_printing(Assembler *as, Printing printing)
{
    if (as->is_recording && printing.is_off != as->printing.is_off)
        unit_note(as->unit, (Note){.kind = printing.is_off ? NOTE_HIDE : NOTE_SHOW});
    as->printing = printing;
}

// The position among `words` of the name at the cursor; -1 after an error.
static int read_choice(Assembler *as, const char *const *words, const char *what)
{
    const Name *name = asmh_require_name(as, what);
    for (int i = 0; name && words[i]; i++)
        if (strcmp(words[i], name->name.text) == 0)
            return i;
    if (name)
        asmh_fault(as, FLAG_ERROR, "expected %s, but found %s", what, name->name.text);
    return -1;
}

static void assemble_print(Assembler *as, const Item *item)
{
    enum { ON, OFF, GEN, NOGEN };
    static const char *const words[] = {"ON", "OFF", "GEN", "NOGEN", "DATA", "NODATA", NULL};
    Printing printing = as->printing;
    (void)item;
    do {
        const bool is_omitted = *as->cursor.at == ',' || asmh_is_end(*as->cursor.at);
        const int choice = is_omitted ? -1 : read_choice(as, words, "ON, OFF, GEN, NOGEN, DATA or NODATA");
        printing.is_off = choice == ON || choice == OFF ? choice == OFF : printing.is_off;
        printing.hides_expansions = choice == GEN || choice == NOGEN ? choice == NOGEN : printing.hides_expansions;
    } while (asmh_take(as, ','));
    asmh_require_end(as);
    set_printing(as, printing);
}

static void assemble_stacking(Assembler *as, const Item *item)
{
    static const char *const words[] = {"PRINT", "USING", NULL};
    const bool pushes = item->directive->detail;
    do {
        const int choice = read_choice(as, words, "PRINT or USING");
        const size_t count = choice ? as->pushed_usings.count : as->pushed_printings.count;
        if (choice < 0)
            return;
        if (count == (pushes ? MOST_PUSHED : 0))
            asmh_fault(as, FLAG_LEVEL, pushes ? "PUSH %s nests at most 255 deep" : "no PUSH %s precedes this POP",
                       words[choice]);
        else if (pushes && choice)
            VECTOR_PUSH(as->pool, as->pushed_usings, as->usings);
        else if (pushes)
            VECTOR_PUSH(as->pool, as->pushed_printings, as->printing);
        else if (choice)
            as->usings = as->pushed_usings.items[--as->pushed_usings.count];
        else
            set_printing(as, as->pushed_printings.items[--as->pushed_printings.count]);
    } while (asmh_take(as, ','));
    asmh_require_end(as);
}

static void punch(Assembler *as, const char *text)
{
    if (text_count_characters(text, strlen(text)) > CARD_COLUMNS)
        asmh_fault(as, FLAG_TRUNCATION, "a card has %d columns, and this text is longer", CARD_COLUMNS);
    else
        VECTOR_PUSH(as->pool, as->unit->element.cards, (Punched){text, (uint32_t)unit_count_words(as->unit)});
}

static void assemble_punch(Assembler *as, const Item *item)
{
    const char *const text = asmh_read_string(as);
    (void)item;
    if (text)
        punch(as, text);
}

static void place_reproduction(Assembler *as, Item *item)
{
    char card[CARD_COLUMNS];
    asmh_refuse_label(as, item);
    if (asmh_take_next_card(as, card))
        item->operands = asmh_to_utf8(as, card, CARD_COLUMNS);
    else
        asmh_fault(as, FLAG_ERROR, "expected a card for REPRO to copy");
}

static void assemble_reproduction(Assembler *as, const Item *item)
{
    if (*item->operands)
        punch(as, item->operands);
}

// One with no severity, or with `*`, has the severity 0.
static int32_t read_severity(Assembler *as)
{
    Value severity = asmh_absolute(*as->cursor.at == ',');
    if (*as->cursor.at == '\'')
        return 0;
    if (*as->cursor.at == '*' && as->cursor.at[1] == ',')
        as->cursor.at++;
    else if (*as->cursor.at != ',')
        severity = asmh_read_number(as, 0, UINT8_MAX, "a severity");
    if (severity.state == VALUE_WAITING)
        asmh_fault(as, FLAG_VALUE, "a severity may only use names that earlier lines define");
    asmh_require(as, ',');
    return severity.number;
}

static void place_note(Assembler *as, Item *item)
{
    asmh_refuse_label(as, item);
    const int32_t severity = read_severity(as);
    const char *const text = asmh_read_string(as);
    as->cursor = (Cursor){item->statement, item->origin, .has_error = as->cursor.has_error};
    item->operands = text && severity == 0 ? text : "";
    if (text && severity > 0)
        asmh_fault(as, severity > LARGEST_WARNING ? FLAG_ERROR : FLAG_IMPROBABLE, "%s", text);
}

static void assemble_note(Assembler *as, const Item *item)
{
    if (*item->operands && as->is_recording)
        unit_note(as->unit, (Note){NOTE_DISPLAY, .text = item->operands});
}

static void place_nothing(Assembler *as, Item *item)
{
    (void)as;
    (void)item;
}

static void place_late_columns(Assembler *as, Item *item)
{
    (void)item;
    asmh_fault(as, FLAG_ERROR, "ICTL must be the first statement of the source");
}

const Directive asmh_control_directives[] = {
    {"END", SYNTAX_ORDINARY, ROLE_END, 0, place_end, assemble_end, NULL},
    {"OPSYN", SYNTAX_ORDINARY, ROLE_NONE, 0, place_synonym, NULL, NULL},
    {"TITLE", SYNTAX_ORDINARY, ROLE_TITLE, 0, place_nothing, assemble_title, NULL},
    {"EJECT", SYNTAX_NONE, ROLE_NONE, 0, asmh_refuse_label, assemble_eject, NULL},
    {"PRINT", SYNTAX_ORDINARY, ROLE_NONE, 0, asmh_refuse_label, assemble_print, NULL},
    {"PUSH", SYNTAX_ORDINARY, ROLE_NONE, true, asmh_refuse_label, assemble_stacking, NULL},
    {"POP", SYNTAX_ORDINARY, ROLE_NONE, false, asmh_refuse_label, assemble_stacking, NULL},
    {"PUNCH", SYNTAX_ORDINARY, ROLE_NONE, 0, asmh_refuse_label, assemble_punch, NULL},
    {"REPRO", SYNTAX_NONE, ROLE_NONE, 0, place_reproduction, assemble_reproduction, NULL},
    {"MNOTE", SYNTAX_ORDINARY, ROLE_NONE, 0, place_note, assemble_note, NULL},
    {"SPACE ISEQ MHELP", SYNTAX_NONE, ROLE_NONE, 0, asmh_refuse_label, NULL, NULL},
    {"AMODE RMODE", SYNTAX_NONE, ROLE_NONE, 0, place_nothing, NULL, NULL},
    {"ICTL", SYNTAX_NONE, ROLE_COLUMNS, 0, place_late_columns, NULL, NULL},
    {0},
};

const Directive *const asmh_end_directive = asmh_control_directives;
