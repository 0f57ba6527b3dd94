// Turns the options of masm into a Request. The capital letters are those of Table 1-1.
#include "cli/masm_options.h"

#include <stdlib.h>
#include <time.h>

#include "cli/options.h"

enum {
    PARAMETER = FIRST_LONG_OPTION,
    CORRECTIONS,
    SOURCE_OUT,
    DIALECT,
    UNDEFINED,
    DEPFILE,
    WERROR,
    EXPAND,
    MAX_LINES,
    MAX_MEMORY,
    KEEP
};

static const Option options[] = {
    {'o', "output", "FILE", "the element (default: NAME.rb, or NAME.om)"},
    {'l', "listing", "FILE", "the listing goes to FILE; implies -S"},
    {'S', "list", NULL, "list the source and the words"},
    {'C', "list-source", NULL, "list the source"},
    {'O', "list-octal", NULL, "list the words and the preamble"},
    {'R', "list-relocation", NULL, "as -O, with each word's relocation"},
    {'L', "list-all", NULL, "as -S and -R"},
    {'Y', "cross-reference", NULL, "list each symbol and the lines that use it"},
    {EXPAND, "expand", NULL, "list the lines that PROCs and loops interpret"},
    {'D', "double-space", NULL, "double the spacing of the listing"},
    {'B', "pages", NULL, "give the listing headings and form feeds"},
    {'N', "unlist", NULL, "start as under $UNLIST"},
    {'V', "both-numbers", NULL, "list updated and input line numbers"},
    {'I', "library", "DIR", "search DIR for PROC elements and includes"},
    {'M', "redefine", NULL, "let libraries replace what is built in"},
    {'d', "define", "NAME[=EXPR]", "as NAME $EQU EXPR before line 1; default 1"},
    {PARAMETER, "par", "N=TEXT", "the value of $PAR(N)"},
    {DIALECT, "dialect", "masm|asm", "whose rules hold where the two disagree"},
    {'H', "deck", NULL, "ignore columns 73 to 80"},
    {CORRECTIONS, "corrections", "FILE", "apply the correction lines in FILE"},
    {SOURCE_OUT, "source-out", "FILE", "write the updated source"},
    {DEPFILE, "depfile", "FILE", "write a make rule that names the files read"},
    {UNDEFINED, "undefined", "HOW", "an undefined name is: external, warn or error"},
    {WERROR, "werror", NULL, "count warnings as errors"},
    {'E', "walkback", NULL, "show every call that led to a flag"},
    {'X', "stop-on-error", NULL, "stop at the first source that fails"},
    {'Z', "error-summary", NULL, "end with a count of the errors, if any"},
    {KEEP, "keep", NULL, "write the element even with errors"},
    {MAX_LINES, "max-lines", "N", "interpreted lines in a pass (20000000)"},
    {MAX_MEMORY, "max-memory", "MIB", "memory for one assembly (1024)"},
    {0, NULL, NULL, NULL},
};

static const Usage usage = {"masm [options] SOURCE... [-o OUTPUT]",
                            "Assembles Univac 1100 MASM source. A file named - is standard input or output.",
                            "masm -S prog.asm -o prog.rb", options};

static void read_parameter(const Arguments *arguments, Settings *settings)
{
    char *end;
    const unsigned long number = strtoul(arguments->value, &end, 10);
    if (!text_is_digit(*arguments->value) || *end != '=' || number < 1 || number >= PARAMETERS)
        options_refuse(arguments->command, "expected N=TEXT after --par, with N from 1 to 63, but found '%s'",
                       arguments->value);
    settings->parameters[number] = end + 1;
}

static void read_define(const Arguments *arguments, Settings *settings)
{
    if (!assembly_is_define(arguments->value))
        options_refuse(arguments->command, "expected NAME or NAME=EXPRESSION after -d, but found '%s'",
                       arguments->value);
    VECTOR_PUSH(&arguments->command->pool, settings->defines, arguments->value);
}

static void read_option(const Arguments *arguments, int id, Request *request)
{
    static const char *const dialects[] = {"masm", "asm", NULL}, *const policies[] = {"external", "warn", "error",
                                                                                      NULL};
    Pool *pool = &arguments->command->pool;
    Settings *settings = &request->settings;
    // clang-format off
    switch (id) {
    case OPTION_FILE: VECTOR_PUSH(pool, request->sources, arguments->value); break;
    case 'I':         VECTOR_PUSH(pool, settings->folders, arguments->value); break;
    case 'o':         request->output = arguments->value; break;
    case 'l':         request->listing = arguments->value; break;
    case 'd':         read_define(arguments, settings); break;
    case PARAMETER:   read_parameter(arguments, settings); break;
    case CORRECTIONS: settings->corrections = arguments->value; break;
    case SOURCE_OUT:  request->source_out = arguments->value; break;
    case DEPFILE:     request->depfile = arguments->value; break;
    case DIALECT:     settings->is_asm = options_choice(arguments, dialects); break;
    case UNDEFINED:   settings->undefined = (UndefinedPolicy)options_choice(arguments, policies); break;
    case WERROR:      settings->warnings_fail = true; break;
    case EXPAND:      settings->expands = true; break;
    case KEEP:        request->keeps = true; break;
    case MAX_LINES:   settings->most_lines = options_number(arguments, 10, 1, HIGHEST_MOST_LINES); break;
    case MAX_MEMORY:  settings->most_mebibytes = (size_t)options_number(arguments, 10, 1, HIGHEST_MOST_MEBIBYTES); break;
    default:          settings->option_letters |= 1U << ('Z' - id);
    }
    // clang-format on
}

static bool has_any(const Settings *settings, const char *letters)
{
    for (; *letters; letters++)
        if (settings->option_letters >> ('Z' - *letters) & 1)
            return true;
    return false;
}

static void apply_letters(Request *request)
{
    Settings *settings = &request->settings;
    const bool lists_all = request->listing && !has_any(settings, "COSRL");
    request->listing_options = (ListingOptions){
        .shows_source = lists_all || has_any(settings, "CSL"),
        .shows_words = lists_all || has_any(settings, "OSRL"),
        .shows_relocation = has_any(settings, "RL"),
        .shows_both_numbers = has_any(settings, "V"),
        .has_pages = has_any(settings, "B"),
        .is_double_spaced = has_any(settings, "D"),
    };
    if (!request->listing && has_any(settings, "COSRLY"))
        request->listing = "-";
    settings->cross_references = has_any(settings, "Y");
    settings->starts_unlisted = has_any(settings, "N");
    settings->walks_back = has_any(settings, "E");
    settings->searches_first = has_any(settings, "M");
    settings->is_deck = has_any(settings, "H");
    request->stops_at_error = has_any(settings, "X");
    request->has_closing_line = has_any(settings, "Z");
}

static void read_time(Command *command, Request *request)
{
    const char *text = getenv("SOURCE_DATE_EPOCH");
    char *end;
    request->is_reproducible = text && *text;
    request->settings.time = request->is_reproducible ? strtoll(text, &end, 10) : (int64_t)time(NULL);
    if (request->is_reproducible && (!text_is_digit(*text) || *end || request->settings.time > LAST_TIME))
        options_refuse(command, "expected a number of seconds in SOURCE_DATE_EPOCH, but found '%s'", text);
}

// Several sources may not share what belongs to one.
static void check_sources(Command *command, const Request *request)
{
    Strings stems = {0};
    if (request->sources.count == 0)
        options_refuse(command, "expected a source file");
    if (request->settings.corrections && strcmp(request->settings.corrections, "-") == 0 &&
        strcmp(request->sources.items[0], "-") == 0)
        options_refuse(command, "the source and its corrections cannot both be standard input");
    if (request->sources.count == 1)
        return;
    if (request->output || request->source_out || request->settings.corrections)
        options_refuse(command, "%s belongs to one source, but there are %zu",
                       request->output       ? "-o"
                       : request->source_out ? "--source-out"
                                             : "--corrections",
                       request->sources.count);
    for (size_t i = 0; i < request->sources.count; i++) {
        const char *stem = path_stem(&command->pool, request->sources.items[i]);
        VECTOR_PUSH(&command->pool, stems, stem);
    }
    VECTOR_SORT(stems, text_order);
    for (size_t i = 1; i < stems.count; i++)
        if (strcmp(stems.items[i - 1], stems.items[i]) == 0)
            options_refuse(command, "two sources are named %s, so their elements would be one file", stems.items[i]);
}

void masm_read_options(Command *command, Request *request)
{
    Arguments arguments = {.command = command, .usage = &usage};
    for (int id; (id = options_next(&arguments));)
        read_option(&arguments, id, request);
    apply_letters(request);
    read_time(command, request);
    check_sources(command, request);
}
