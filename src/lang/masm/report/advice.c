// Suggestions and hints for messages.
#include "lang/masm/report/advice.h"

#include "lang/masm/job/folders.h"
#include "lang/masm/report/flags.h"
#include "lang/masm/syntax/characters.h"
#include "target/u1100/system_symbols.h"

// Each suggestion reads the whole dictionary, so only the first messages get one.
enum { MOST_SUGGESTIONS = 200 };

static bool is_register_name(const Name *name)
{
    const char *text = name_text(name);
    return strchr("AXR", text[0]) && text_is_digit(text[1]) &&
           (!text[2] || (text[1] == '1' && text_is_digit(text[2]) && !text[3]));
}

static bool is_label(const Report *report, const char *text)
{
    const Name *name = names_lookup(&report->ev->names, (Bytes){text, strlen(text)});
    const Binding *binding = name ? dict_find(&report->ev->dict, name, SPACE_DATA) : NULL;
    return binding && binding->labelled;
}

// The Executive's PROCs have "$" for their second character. No instruction is meant by such a name.
static bool is_library_proc(const Name *name)
{
    return name_text(name)[1] == '$' && name_text(name)[2];
}

static const char *nearest_name(Report *report, const Name *name, bool is_operation)
{
    Suggestion suggestion = {.wanted = name_text(name)};
    for (size_t i = 0; i < report->ev->names.all.count; i++) {
        const Name *known = report->ev->names.all.items[i];
        const Binding *control = dict_find(&report->ev->dict, known, SPACE_CONTROL);
        const bool is_hidden = control && control->value.kind == VALUE_INSTRUCTION && report->ev->modes.is_foreign;
        if (is_operation && is_library_proc(name) && !is_library_proc(known))
            continue;
        if (is_operation ? (control && !is_hidden) || job_known_facts(report->job, known)->element
                         : eval_visible(report->ev, known, false) != NULL)
            text_suggest(&suggestion, name_text(known));
    }
    if (!is_operation && !report->ev->modes.is_foreign)
        system_symbols_suggest(&suggestion);
    const char *text = text_format(report->ev->pool, "%s$", name_text(name));
    const Name *with_dollar = names_lookup(&report->ev->names, (Bytes){text, strlen(text)});
    return is_operation && with_dollar && job_known_facts(report->job, with_dollar)->element ? name_text(with_dollar)
                                                                                             : suggestion.best;
}

const char *advice_on_register(const Report *report, const char *what)
{
    return text_format(report->ev->pool, "; AXR$ defines the names of the %s%s", what,
                       is_label(report, "AXR$") ? ", but in column 1 it is a label; write a blank before it" : "");
}

const char *advice_on_name(Report *report, const Name *name, bool is_operation)
{
    const Diagnostics *diagnostics = &report->job->unit->diagnostics;
    const Place unstarred = job_known_facts(report->job, name)->unstarred;
    if (report->suggestions >= MOST_SUGGESTIONS + diagnostics->errors || diagnostics->errors >= MOST_ERRORS)
        return "";
    report->suggestions++;
    if (!is_operation && is_register_name(name))
        return advice_on_register(report, "registers");
    if (unstarred.number)
        return text_format(report->ev->pool,
                           "; its label at %s:%lu needs an asterisk to be known outside its own lines: write %s*",
                           report->job->unit->sources.files.items[unstarred.file]->name,
                           (unsigned long)unstarred.number, name_text(name));
    const char *nearest = nearest_name(report, name, is_operation);
    return nearest ? text_format(report->ev->pool, "; did you mean %s?", nearest) : "";
}

void advice_on_label(Report *report, size_t before, const char *operation)
{
    if (!is_label(report, operation))
        return;
    const Binding *label = dict_find(&report->ev->dict, names_intern_text(&report->ev->names, operation), SPACE_DATA);
    flags_note(report, before, (Origin){label->place, {0, (uint32_t)strlen(operation)}},
               "this starts in column 1, so it is a label; an operation needs a blank before it");
}

// Whether the word after the operation field is an operation, so that the field was meant as a label.
static bool precedes_operation(const Report *report, const Statement *statement)
{
    const char *word = skip_blanks(statement->text + statement->operation.first->span.end);
    size_t length = 0;
    while (symbol_character(word[length]))
        length++;
    const Name *name = length ? names_lookup(&report->ev->names, (Bytes){word, length}) : NULL;
    const Binding *control = name ? dict_find(&report->ev->dict, name, SPACE_CONTROL) : NULL;
    return (control && !value_is_function(control->value)) || (name && job_known_facts(report->job, name)->element) ||
           *word == '\'' || (*word == '+' && text_is_blank(word[1]));
}

static const char *misplaced_label(const Report *report, const Statement *statement, const char *name)
{
    const Label *label = statement->labels;
    if (statement->depth || (label && (label->kind != LABEL_COUNTER || label->next)))
        return NULL;
    if (label)
        return text_format(report->ev->pool,
                           "a label follows a counter after a comma, not after a blank: write %.*s,%s",
                           (int)span_length(label->span), statement->text + label->span.start, name);
    return text_format(report->ev->pool, "if %s is meant as a label, it must start in column 1", name);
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
    else if (precedes_operation(report, statement) && misplaced_label(report, statement, name_text(name->name)))
        text = misplaced_label(report, statement, name_text(name->name));
    else if (is_library_proc(name->name))
        text = text_format(report->ev->pool, "%s; the system library has only some of the Executive's PROCs", text);
    flags_note(report, before, origin, text);
    VECTOR_LAST(VECTOR_LAST(report->job->unit->diagnostics.all).remarks).excerpt = NULL;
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
    return text_has_word(list, word->text);
}

// Prose in a comment is not to be taken for it, so each sign is a phrase.
static bool looks_like_x86(const Line *line)
{
    static const char directives[] = " .MODEL .CODE .DATA .STACK .186 .286 .386 .486 .586 .686 INCLUDELIB ";
    static const char registers[] = " AX BX CX DX AH AL DL EAX EBX ECX EDX RAX RBX RCX RDX ";
    Spelling words[3];
    first_words(line->text, words);
    if (is_among(&words[0], directives) || (is_among(&words[0], " ASSUME ") && strstr(words[1].text, "S:")))
        return true;
    if (starts_symbol(*words[0].text) && is_among(&words[1], " SEGMENT ENDP ") && !*words[2].text)
        return true;
    for (size_t i = 0; i < 2; i++)
        if (is_among(&words[i], " MOV LEA ") && is_among(&words[i + 1], registers))
            return true;
    return false;
}

static void add_note(Report *report, Diagnostic *diagnostic, Site site, const char *text)
{
    Assembly *assembly = report->job->assembly;
    diagnostics_remark(&assembly->unit.diagnostics, diagnostic, &assembly->unit.sources, site, text);
}

static void advise_on_other_assembler(Report *report, Diagnostic *diagnostic)
{
    const ElementText *text = &report->job->assembly->text;
    for (size_t i = 0; i < text->lines.count; i++) {
        if (looks_like_x86(&text->lines.items[i])) {
            add_note(report, diagnostic, (Site){text->lines.items[i], 0, 0},
                     "this looks like source for Microsoft's x86 MASM; masm is the assembler for the Univac 1100");
            return;
        }
    }
}

static bool starts_like_comment(const char *text)
{
    text = skip_blanks(text);
    return *text == '#' || *text == '!' || (text[0] == '/' && (text[1] == '/' || text[1] == '*')) ||
           (*text == '.' && !ends_statement(text) && !text_is_digit(text[1]));
}

void advice_on_error(Report *report, Diagnostic *diagnostic)
{
    Assembly *assembly = report->job->assembly;
    const Line *line = report->job->active ? report->job->active->statement->line : NULL;
    if (line && line->text && starts_like_comment(line->text))
        add_note(report, diagnostic, (Site){.line = {.number = line->number, .file = line->file}},
                 "if this is a comment, it must start with a period and a blank");
    if (assembly->usurper && line)
        add_note(report, diagnostic, (Site){.line.file = assembly->unit.main->id},
                 text_format(report->ev->pool,
                             "$INCLUDE has read %s, which hides the system's library of that name; rename it if the "
                             "library is meant",
                             assembly->usurper->path));
    assembly->usurper = NULL;
    if (assembly->unit.diagnostics.errors == 1)
        advise_on_other_assembler(report, diagnostic);
}
