// The directives that speak to the assembler itself: its modes, its listing, its messages and its end.
#include "lang/macro32/assembler.h"

static void perform_enable(Assembler *as, int is_on)
{
    enum { ABSOLUTE_MODE, GLOBAL, LOCAL_BLOCK, TRUNCATION };
    do {
        const int which = m32_keyword(
            as, "ABSOLUTE|AMA GLOBAL|GBL LOCAL_BLOCK|LSB TRUNCATION|FPT DEBUG|DBG SUPPRESSION|SUP TRACEBACK|TBK",
            "ABSOLUTE, DEBUG, GLOBAL, LOCAL_BLOCK, SUPPRESSION, TRACEBACK or TRUNCATION");
        if (which == ABSOLUTE_MODE)
            as->modes.is_absolute = is_on;
        else if (which == GLOBAL)
            as->modes.forbids_undefined = !is_on;
        else if (which == TRUNCATION)
            as->modes.truncates = is_on;
        if (which == LOCAL_BLOCK) {
            as->modes.block = is_on ? ++as->modes.blocks : as->modes.block;
            as->modes.holds_block = is_on;
        }
    } while (m32_next_argument(as));
}

static void perform_default(Assembler *as, int detail)
{
    (void)detail;
    if (m32_keyword(as, "DISPLACEMENT", "DISPLACEMENT") < 0)
        return;
    m32_take(as, ',');
    const int power = m32_keyword(as, "BYTE WORD LONG", "BYTE, WORD or LONG");
    as->modes.displacement = power < 0 ? as->modes.displacement : 1U << power;
}

// What is listed of macros follows --expand, so only the forms with no argument have an effect.
static void perform_show(Assembler *as, int change)
{
    if (m32_is_end(as))
        as->modes.listing += change;
    for (bool goes_on = !m32_is_end(as); goes_on; goes_on = m32_next_argument(as))
        m32_keyword(as, "BINARY|MEB CALLS|MC CONDITIONALS|CND DEFINITIONS|MD EXPANSIONS|ME",
                    "BINARY, CALLS, CONDITIONALS, DEFINITIONS or EXPANSIONS");
}

static void perform_title(Assembler *as, int detail)
{
    (void)detail;
    if (as->is_recording)
        unit_note(as->unit, (Note){NOTE_HEADING, .text = (m32_peek(as), as->at)});
    as->at += strlen(as->at);
}

static void perform_page(Assembler *as, int detail)
{
    (void)detail;
    if (as->is_recording)
        unit_note(as->unit, (Note){.kind = NOTE_EJECT});
}

static void perform_identification(Assembler *as, int detail)
{
    (void)detail;
    m32_string(as);
}

static void perform_nothing(Assembler *as, int detail)
{
    (void)detail;
    as->at += strlen(as->at);
}

// The text is the value, unless that is 0, and the comment. A semicolon at its end only keeps it whole in a library.
static void perform_message(Assembler *as, int flag)
{
    Buffer text = {.pool = as->pool};
    as->takes_offsets = true;
    const Value value = m32_is_end(as) ? m32_number(0) : m32_expression(as);
    as->takes_offsets = false;
    if (!m32_is_end(as) || !as->is_final)
        return;
    const char *const comment = *as->at ? as->at + 1 + strspn(as->at + 1, " \t") : "";
    size_t length = strlen(comment);
    while (length > 0 && (comment[length - 1] == ';' || text_is_blank(comment[length - 1])))
        length--;
    if (value.number || !length)
        buffer_format(&text, "%ld%s", (long)value.number, length ? " " : "");
    buffer_bytes(&text, comment, length);
    const Trail trail = m32_trail(as, as->operation);
    if (flag == FLAG_NONE)
        unit_print(as->unit, &trail, buffer_string(&text));
    else
        unit_say(as->unit, (Flag)flag, &trail, "%s", buffer_string(&text));
}

static void perform_end(Assembler *as, int detail)
{
    Element *element = &as->unit->element;
    (void)detail;
    as->modes.is_ended = true;
    if (m32_is_end(as))
        return;
    const Value start = m32_expression(as);
    if (start.kind != VALUE_PLACE && !start.is_faulty)
        m32_fault(as, FLAG_RELOCATION, "expected a start address in this module, but this is %s",
                  start.kind == VALUE_NUMBER ? "a number" : "not defined here");
    element->has_start = start.kind == VALUE_PLACE;
    element->start_counter = element->has_start ? (uint16_t)start.section : 0;
    element->start_address = element->has_start ? (uint32_t)start.number : 0;
}

const Directive m32_control_directives[] = {
    {".ENABLE .ENABL", perform_enable, true, ROLE_NONE},
    {".DISABLE .DSABL", perform_enable, false, ROLE_NONE},
    {".DEFAULT", perform_default, 0, ROLE_NONE},
    {".SHOW .LIST", perform_show, 1, ROLE_NONE},
    {".NOSHOW .NLIST", perform_show, -1, ROLE_NONE},
    {".TITLE .SUBTITLE .SBTTL", perform_title, 0, ROLE_TEXT},
    {".PAGE", perform_page, 0, ROLE_NONE},
    {".IDENT", perform_identification, 0, ROLE_STRINGS},
    {".CROSS .NOCROSS .LINK", perform_nothing, 0, ROLE_NONE},
    {".PRINT", perform_message, FLAG_NONE, ROLE_NONE},
    {".WARN", perform_message, FLAG_IMPROBABLE, ROLE_NONE},
    {".ERROR", perform_message, FLAG_ERROR, ROLE_NONE},
    {".END", perform_end, 0, ROLE_NONE},
    {NULL, NULL, 0, ROLE_NONE},
};
