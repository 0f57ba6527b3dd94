// Turns the options of masm into a Request. The capital letters are those of Table 1-1.
#include "cli/masm_options.h"

#include <stdlib.h>

#include "cli/sources.h"
#include "driver/element_files.h"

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
    KEEP,
    ELEMENT,
    LIST_ELEMENTS,
    TAGS,
    FORMAT,
    LANGUAGE,
    SYSPARM
};

static const Option options[] = {
    {'o', "output", "FILE", "the element (default: NAME.rb); DIR/ takes all of a deck's"},
    {FORMAT, "format", "rb|rel|obj", "our own element (the default), the 1100's, or IBM's deck"},
    {LANGUAGE, "language", "masm|macro32|asmh", "the default follows the extension: .mar, .mlc"},
    {ELEMENT, "element", "NAME", "of a deck, only this element"},
    {LIST_ELEMENTS, "list-elements", NULL, "show a deck's elements, and write nothing"},
    {TAGS, "tags", "FILE", "write only an index of labels and PROCs, for an editor"},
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
    {'I', "library", "DIR", "search DIR, or a program file, for PROCs and includes"},
    {'M', "redefine", NULL, "let libraries replace what is built in"},
    {'d', "define", "NAME[=EXPR]", "as NAME $EQU EXPR before line 1; default 1"},
    {PARAMETER, "par", "N=TEXT", "the value of $PAR(N)"},
    {SYSPARM, "sysparm", "TEXT", "the value of Assembler H's &SYSPARM"},
    {DIALECT, "dialect", "masm|asm", "whose rules hold where the two disagree"},
    {'H', "deck", NULL, "ignore columns 73 to 80"},
    {CORRECTIONS, "corrections", "FILE", "apply the correction lines in FILE"},
    {SOURCE_OUT, "source-out", "FILE", "write the updated source"},
    {'g', "with-source", NULL, "keep source lines and local labels, for masm-run"},
    {DEPFILE, "depfile", "FILE", "write a make rule that names the files read"},
    {UNDEFINED, "undefined", "external|warn|error", "what an undefined name is"},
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
                            "Assembles Univac 1100 MASM, VAX-11 MACRO or IBM Assembler H source. A file named -\nis "
                            "standard input or output, and "
                            "'FILE(NAME)' is an element of a program file.",
                            "masm -S prog.asm -o prog.rb",
                            options,
                            NULL,
                            "AFGJKPQTUW"};

static void read_parameter(const Arguments *arguments, Settings *settings)
{
    char *end;
    const unsigned long number = strtoul(arguments->value, &end, 10);
    if (!text_is_digit(*arguments->value) || *end != '=' || number < 1 || number >= PARAMETERS)
        options_refuse(arguments->command, "expected N=TEXT after --par, with N from 1 to 63, but found '%s'",
                       arguments->value);
    settings->parameters[number] = end + 1;
}

static void read_option(const Arguments *arguments, int id, Request *request)
{
    static const char *const policies[] = {"external", "warn", "error", NULL}, *const formats[] = {"rb", "rel", "obj",
                                                                                                   NULL};
    Pool *pool = &arguments->command->pool;
    Settings *settings = &request->settings;
    // clang-format off
    switch (id) {
    case OPTION_FILE: VECTOR_PUSH(pool, request->sources, arguments->value); break;
    case 'I':         VECTOR_PUSH(pool, settings->unit.folders, arguments->value); break;
    case 'o':         request->output = arguments->value; break;
    case 'g':         settings->unit.keeps_source = true; break;
    case 'l':         request->listing = arguments->value; break;
    case 'd':         sources_read_define(arguments, settings); break;
    case PARAMETER:   read_parameter(arguments, settings); break;
    case CORRECTIONS: settings->corrections = arguments->value; break;
    case SOURCE_OUT:  request->source_out = arguments->value; break;
    case DEPFILE:     request->depfile = arguments->value; break;
    case DIALECT:     sources_read_dialect(arguments, settings); break;
    case ELEMENT:     settings->element = arguments->value; break;
    case LIST_ELEMENTS: request->lists_elements = true; break;
    case TAGS:        request->tags = arguments->value; break;
    case FORMAT:      request->format = (ElementFormat)options_choice(arguments, formats); break;
    case LANGUAGE:    sources_read_language(arguments, settings); break;
    case SYSPARM:     settings->unit.parameter = arguments->value; break;
    case UNDEFINED:   settings->unit.undefined = (UndefinedPolicy)options_choice(arguments, policies); break;
    case WERROR:      settings->unit.warnings_fail = true; break;
    case EXPAND:      settings->unit.expands = true; break;
    case KEEP:        request->keeps = true; break;
    case MAX_LINES:   settings->unit.most_lines = options_number(arguments, 10, 1, HIGHEST_MOST_LINES); break;
    case MAX_MEMORY:  settings->unit.most_mebibytes = (size_t)options_number(arguments, 10, 1, HIGHEST_MOST_MEBIBYTES); break;
    default:          settings->option_letters |= option_bit((char)id);
    }
    // clang-format on
}

static bool has_any(const Settings *settings, const char *letters)
{
    for (; *letters; letters++)
        if (settings->option_letters & option_bit(*letters))
            return true;
    return false;
}

static void apply_letters(Request *request)
{
    Settings *settings = &request->settings;
    const bool lists_all = (request->listing || has_any(settings, "DE")) && !has_any(settings, "COSRL");
    request->listing_options = (ListingOptions){
        .shows_source = lists_all || has_any(settings, "CSL"),
        .shows_words = lists_all || has_any(settings, "OSRL"),
        .shows_relocation = has_any(settings, "RL"),
        .shows_both_numbers = has_any(settings, "V"),
        .has_pages = has_any(settings, "B"),
        .is_double_spaced = has_any(settings, "D"),
    };
    if (!request->listing && has_any(settings, "COSRLYDE"))
        request->listing = "-";
    settings->unit.cross_references = has_any(settings, "Y");
    settings->unit.starts_unlisted = has_any(settings, "N");
    settings->unit.walks_back = has_any(settings, "E");
    settings->searches_first = has_any(settings, "M");
    settings->is_numbered = has_any(settings, "H");
    request->stops_at_error = has_any(settings, "X");
    request->has_closing_line = has_any(settings, "Z");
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
        options_refuse(command, "%s belongs to one source, but there are %zu%s",
                       request->output       ? "-o"
                       : request->source_out ? "--source-out"
                                             : "--corrections",
                       request->sources.count, request->output ? "; -o DIR/ takes several" : "");
    for (size_t i = 0; i < request->sources.count && !request->folder && !request->lists_elements && !request->tags;
         i++) {
        const char *stem = batch_stem_of(command, request->sources.items[i]);
        VECTOR_PUSH(&command->pool, stems, stem);
    }
    VECTOR_SORT(stems, text_order);
    for (size_t i = 1; i < stems.count; i++)
        if (strcmp(stems.items[i - 1], stems.items[i]) == 0)
            options_refuse(command, "two sources are named %s, so their elements would be one file", stems.items[i]);
}

// A C compiler's -D NAME reads here as an option and a source.
static void check_definitions(Command *command, const Request *request)
{
    for (size_t i = 0; i < request->sources.count && request->sources.count > 1; i++) {
        const char *source = request->sources.items[i];
        if (request->listing_options.is_double_spaced && assembly_is_define(source) &&
            system_facts(source).kind == FILE_MISSING)
            options_refuse(command, "there is no file %s, and -D doubles the spacing; to define a name, write -d %s",
                           source, source);
    }
}

void masm_read_options(Command *command, Request *request)
{
    Arguments arguments = {.command = command, .usage = &usage};
    for (int id; (id = options_next(&arguments));)
        read_option(&arguments, id, request);
    apply_letters(request);
    request->settings.unit.time = sources_time(command, &request->is_reproducible);
    request->settings.unit.is_time_fixed = request->is_reproducible;
    request->settings.unit.packs_code = request->format == ELEMENT_OWN;
    request->stamp = sources_stamp(command);
    if (request->output && strcmp(request->output, "-") != 0 &&
        (text_ends_folded(request->output, "/") || system_facts(request->output).kind == FILE_FOLDER)) {
        request->folder = request->output;
        request->output = NULL;
    }
    if (request->lists_elements) {
        request->listing = "-";
        request->depfile = request->output = NULL;
    }
    if (request->listing && request->output && strcmp(request->listing, "-") == 0 && strcmp(request->output, "-") == 0)
        options_refuse(
            command, "the listing and the element cannot both go to standard output; -l names a file for the listing");
    if (request->depfile && request->output && strcmp(request->output, "-") == 0)
        options_refuse(command, "--depfile needs a file as the target of its rule, but -o - names none");
    if (request->tags &&
        (request->output || request->folder || request->listing || request->depfile || request->source_out))
        options_refuse(command, "--tags writes nothing else, so it goes with no other output");
    check_definitions(command, request);
    check_sources(command, request);
    libraries_check_procs(command, request->settings.unit.folders);
}
