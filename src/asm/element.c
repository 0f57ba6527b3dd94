// Takes one element from its text to its result.
#include "asm/element.h"

#include "asm/passes.h"
#include "asm/report/flags.h"
#include "asm/report/record.h"
#include "asm/run/ending.h"
#include "asm/run/library.h"
#include "asm/symbols/omnibus.h"
#include "asm/symbols/preamble.h"
#include "source/language.h"

typedef struct {
    Assembly *assembly;
    const Diagnostics *const *earlier;
    Engine *engine;
    bool is_complete; // no limit has ended it
} Attempt;

// The -d options, as the lines that they stand for.
static Passage *read_defines(Assembly *assembly)
{
    const Strings *defines = &assembly->settings->defines;
    Buffer text = {.pool = &assembly->pool};
    for (size_t i = 0; i < defines->count; i++) {
        const char *define = defines->items[i], *equals = strchr(define, '=');
        buffer_format(&text, "%.*s $EQU %s\n", (int)strcspn(define, "="), define, equals ? equals + 1 : "1");
    }
    return passage_of_file(&assembly->pool,
                           source_read(&assembly->sources, "<command line>", text.data, text.length, false)->lines);
}

// The command line outranks the card.
static void obey_card(Assembly *assembly, const Card *card)
{
    Settings *settings = &assembly->chosen;
    for (size_t i = 1; i < PARAMETERS; i++)
        if (!assembly->parameters[i] && *card_field(card, i).element)
            assembly->parameters[i] = card_field(card, i).element;
    if (card->kind == CARD_ELT)
        return;
    settings->option_letters |= card->options;
    settings->searches_first |= (card->options & option_bit('M')) != 0;
    settings->is_asm |= card->kind == CARD_ASM && !settings->has_dialect;
}

static void describe_call(Assembly *assembly)
{
    Pool *pool = &assembly->pool;
    const Settings *settings = assembly->settings;
    const char **parameters = memcpy(assembly->parameters, settings->parameters, sizeof assembly->parameters);
    const char *source = assembly->main->name;
    if (assembly->text.card)
        obey_card(assembly, assembly->text.card);
    if (!parameters[1])
        parameters[1] = text_to_upper(path_stem(pool, source));
    if (!parameters[2])
        parameters[2] = text_to_upper(path_stem(pool, settings->output ? settings->output : source));
    assembly->folder = assembly->text.library ? assembly->text.library : path_folder(pool, settings->source);
    assembly->date = text_date(pool, settings->time);
}

static Engine *start_engine(Assembly *assembly)
{
    const Sources *sources = assembly->text.sources;
    for (size_t i = 0; i < sources->files.count; i++)
        VECTOR_PUSH(&assembly->pool, assembly->sources.files, sources->files.items[i]);
    assembly->main = sources->files.items[0];
    describe_call(assembly);
    return passes_new_engine(assembly, passage_of_file(&assembly->pool, assembly->text.lines), &assembly->element);
}

static bool takes_whole_text(Engine *engine)
{
    const Assembly *assembly = engine->job.assembly;
    const Lines lines = assembly->text.lines;
    const size_t extent = ending_extent(engine);
    return ending_skip_comments(lines, extent) == lines.count &&
           !(assembly->main->has_numbered_lines && lines_are_numbered(lines_slice(lines, 0, extent)));
}

static void assemble(void *context)
{
    Attempt *attempt = context;
    Assembly *assembly = attempt->assembly;
    for (const Diagnostics *const *earlier = attempt->earlier; *earlier; earlier++)
        diagnostics_append(&assembly->diagnostics, *earlier);
    Engine *engine = start_engine(assembly);
    Passage *defines = assembly->settings->defines.count ? read_defines(assembly) : NULL;
    assembly->evaluator = &engine->ev;
    attempt->engine = engine;
    assembly->pool.context = &engine->report;
    assembly->pool.on_exhausted = flags_out_of_memory;
    passes_summarize(engine, defines);
    assembly->has_given_up = assembly->text.reach == REACH_LIKELY && !takes_whole_text(engine);
    if (!assembly->has_given_up)
        passes_generate(engine, defines);
    attempt->is_complete = true;
}

static void note_findings(Engine *engine)
{
    Assembly *assembly = engine->job.assembly;
    const Binding *entry = dict_oldest(&engine->ev.dict, LEVEL_EXTERNAL);
    while (entry && !engine->emitter.is_definition && !value_is_binary(entry->value))
        entry = entry->newer;
    assembly->first_entry = entry ? name_text(entry->name) : NULL;
    assembly->extent = ending_extent(engine);
}

// A source with errors may be no assembler's at all. Then one message says so, in the place of all the others.
static bool refuse_other_language(Assembly *assembly)
{
    enum { FEW_ERRORS = 3 };
    const Lines lines = assembly->text.lines;
    Poll poll = {0};
    if (assembly->diagnostics.errors < FEW_ERRORS && 2 * assembly->diagnostics.errors < lines.count)
        return false;
    for (size_t i = 0; i < lines.count && (assembly->text.reach == REACH_ALL || assembly->text.reach == REACH_LIKELY);
         i++)
        language_vote(&poll, (Bytes){lines.items[i].text, strlen(lines.items[i].text)});
    const Language language = language_result(&poll);
    if (language <= LANGUAGE_ASSEMBLER || assembly->evaluator->modes.is_foreign || poll.votes[language] < FEW_ERRORS)
        return false;
    assembly->diagnostics = (Diagnostics){.pool = &assembly->pool};
    diagnostics_remark(&assembly->diagnostics, diagnostics_add(&assembly->diagnostics, FLAG_ERROR, true),
                       &assembly->sources, (Site){.line.file = assembly->main->id},
                       text_format(&assembly->pool, "expected source for MASM or ASM, but this seems to be %s",
                                   language_name(language)));
    return true;
}

static void hint_at_preprocessor(Assembly *assembly)
{
    Diagnostics *diagnostics = &assembly->diagnostics;
    for (size_t i = 0; i < assembly->text.lines.count && diagnostics->all.count; i++) {
        const Line *line = &assembly->text.lines.items[i];
        const size_t length = strcspn(line->text, " \t(,");
        if (!strchr("#*%", *line->text) || length < 2 || length > NAME_LENGTH ||
            !text_has_word("INCLUDE DEFINE IF IFDEF IFNDEF ELSE ENDIF SET INCREMENT PROCESS LOOP",
                           text_to_upper(pool_text(&assembly->pool, line->text + 1, length - 1))))
            continue;
        diagnostics_remark(diagnostics, diagnostics->all.items, &assembly->sources, (Site){*line, 0, (uint32_t)length},
                           "this line is for a preprocessor, such as cpp or @SSG, which must run first");
        return;
    }
}

// An assembly that a limit has ended leaves an element with nothing in it.
static void finish(void *context)
{
    const Attempt *attempt = context;
    Assembly *assembly = attempt->assembly;
    Engine *engine = attempt->engine;
    engine->job.active = NULL;
    if (engine->report.is_recording)
        record_close(&engine->report, NULL);
    assembly->is_definition = engine->emitter.is_definition;
    if (assembly->text.reach == REACH_SURVEY)
        note_findings(engine);
    if (!attempt->is_complete) {
        assembly->element = (Element){.kind = KIND_RELOCATABLE};
        dict_leave(&engine->ev.dict, LEVEL_EXTERNAL);
    }
    if (engine->emitter.is_definition)
        assembly->omnibus = omnibus_write(&engine->symbols);
    else if (attempt->is_complete)
        preamble_finish(&engine->symbols);
    assembly->element.flags |= assembly->diagnostics.errors ? ELEMENT_IN_ERROR : 0U;
    assembly->has_result = !assembly->diagnostics.errors || !refuse_other_language(assembly);
    if (assembly->diagnostics.errors && assembly->has_result)
        hint_at_preprocessor(assembly);
}

const char *element_no_memory(bool over_limit)
{
    return over_limit ? "the source needs more memory than the limit allows; --max-memory raises it" : "out of memory";
}

static void note_no_memory(void *context, bool over_limit)
{
    ((Assembly *)context)->failure = element_no_memory(over_limit);
}

void element_limit_memory(Pool *pool, const Settings *settings, size_t held)
{
    const size_t mebibytes = settings_most_mebibytes(settings), most = mebibytes << 20;
    pool->limit = mebibytes > SIZE_MAX >> 20 ? 0 : most > held ? most - held : 1;
}

static Pool *prepare(Assembly *assembly, const Settings *settings, const ElementText *text)
{
    Pool *pool = assembly->sources.pool = assembly->diagnostics.pool = &assembly->pool;
    assembly->chosen = *settings;
    assembly->settings = &assembly->chosen;
    assembly->text = *text;
    pool->on_exhausted = note_no_memory;
    pool->context = assembly;
    return pool;
}

void element_assemble(Assembly *assembly, const Settings *settings, const ElementText *text,
                      const Diagnostics *const *earlier)
{
    Pool *pool = prepare(assembly, settings, text);
    Attempt attempt = {assembly, earlier, NULL, false};
    element_limit_memory(pool, settings, text->held);
    pool_guard(pool, assemble, &attempt);
    pool->limit = 0;
    pool->on_exhausted = note_no_memory;
    pool->context = assembly;
    if (attempt.engine && !assembly->failure && !assembly->has_given_up)
        pool_guard(pool, finish, &attempt);
    pool->on_exhausted = NULL;
}

typedef struct {
    Assembly *assembly;
    EntryVisitor visitor;
} Indexing;

static void index_entries(void *context)
{
    const Indexing *indexing = context;
    Engine *engine = start_engine(indexing->assembly);
    library_visit_entries(engine, engine->job.source, indexing->visitor);
}

bool element_index(Assembly *assembly, const Settings *settings, const ElementText *text,
                   void (*note)(void *context, const Name *name, bool is_function), void *context)
{
    return pool_guard(prepare(assembly, settings, text), index_entries, &(Indexing){assembly, {note, context}});
}
