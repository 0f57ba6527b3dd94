// Suggestions and hints for messages.
#include "asm/report/advice.h"

#include "asm/job/folders.h"
#include "asm/report/flags.h"
#include "syntax/characters.h"

// Each suggestion reads the whole dictionary, so only the first messages get one.
enum { MOST_SUGGESTIONS = 200 };

static bool is_register_name(const Name *name)
{
    const char *text = name_text(name);
    return strchr("AXR", text[0]) && text_is_digit(text[1]) &&
           (!text[2] || (text[1] == '1' && text_is_digit(text[2]) && !text[3]));
}

const char *advice_on_name(Report *report, const Name *name, bool is_operation)
{
    const Diagnostics *diagnostics = &report->job->assembly->diagnostics;
    if (report->suggestions >= MOST_SUGGESTIONS + diagnostics->errors || diagnostics->errors >= MOST_ERRORS)
        return "";
    report->suggestions++;
    if (!is_operation && is_register_name(name))
        return "; AXR$ defines the names of the registers";
    Suggestion suggestion = {.wanted = name_text(name)};
    for (size_t i = 0; i < report->ev->names.all.count; i++) {
        const Name *known = report->ev->names.all.items[i];
        const Binding *control = dict_find(&report->ev->dict, known, SPACE_CONTROL);
        const bool is_hidden = control && control->value.kind == VALUE_INSTRUCTION && report->ev->modes.is_foreign;
        if (is_operation ? (control && !is_hidden) || job_known_facts(report->job, known)->element
                         : eval_visible(report->ev, known, false) != NULL)
            text_suggest(&suggestion, name_text(known));
    }
    const Spelling spelling = spelling_of(text_format(report->ev->pool, "%s$", name_text(name)), NAME_LENGTH);
    const Name *with_dollar = names_lookup(&report->ev->names, &spelling);
    if (is_operation && with_dollar && job_known_facts(report->job, with_dollar)->element)
        suggestion.best = name_text(with_dollar);
    return suggestion.best ? text_format(report->ev->pool, "; did you mean %s?", suggestion.best) : "";
}

void advice_on_operation(Report *report, size_t before, const Expr *name)
{
    if (flags_count(report) == before)
        return;
    const Statement *statement = report->job->active->statement;
    const Label *label = statement->labels;
    Origin origin = {line_place(flags_primary_line(report)), {0, 0}};
    const char *text = text_format(report->ev->pool, "no PROC element has the entry point %s; searched %s",
                                   name_text(name->name), folders_describe(report->job->assembly));
    if (label && label->kind == LABEL_WAITING && report->job->frame->kind == FRAME_MAIN)
        text = "a comment starts with a period and a blank, not with an asterisk";
    else if (label && label->name && dict_find(&report->ev->dict, label->name, SPACE_CONTROL))
        text = text_format(report->ev->pool,
                           "%s starts in column 1, so it is a label; an operation needs a blank before it",
                           name_text(label->name));
    flags_note(report, before, origin, text);
    VECTOR_LAST(VECTOR_LAST(report->job->assembly->diagnostics.all).remarks).excerpt = NULL;
}

// The first three words of a line, up to either assembler's comment, in upper case.
static void first_words(const char *text, Spelling words[static 3])
{
    for (size_t i = 0; i < 3; i++) {
        text = skip_blanks(text + (*text == ','));
        const size_t length = ends_statement(text) ? 0 : strcspn(text, " \t,;");
        words[i] = spelling_of(text, length);
        text += length;
    }
}

static bool is_among(const Spelling *word, const char *list)
{
    const size_t length = strlen(word->text);
    for (const char *at = list; length && (at = strstr(at + 1, word->text));)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

static bool looks_like_x86(const Line *line)
{
    static const char directives[] =
        " .MODEL .CODE .DATA .STACK .186 .286 .386 .486 .586 .686 SEGMENT ASSUME ENDP INCLUDELIB INVOKE ";
    static const char registers[] = " AX BX CX DX AH AL DL EAX EBX ECX EDX RAX RBX RCX RDX ";
    Spelling words[3];
    first_words(line->text, words);
    for (size_t i = 0; i < 2; i++)
        if (is_among(&words[i], directives) || (is_among(&words[i], " MOV LEA ") && is_among(&words[i + 1], registers)))
            return true;
    return false;
}

void advice_on_other_assembler(Report *report, Diagnostic *diagnostic)
{
    Assembly *assembly = report->job->assembly;
    for (size_t i = 0; i < assembly->main->lines.count; i++) {
        const Line *line = &assembly->main->lines.items[i];
        if (looks_like_x86(line)) {
            diagnostics_remark(
                &assembly->diagnostics, diagnostic, &assembly->sources, (Site){*line, 0, 0},
                "this looks like source for Microsoft's x86 MASM; masm is the assembler for the Univac 1100");
            return;
        }
    }
}
