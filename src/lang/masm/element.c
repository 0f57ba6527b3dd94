// Takes one element from its text to its result.
#include "lang/masm/element.h"

#include "lang/masm/indexes.h"
#include "lang/masm/passes.h"
#include "lang/masm/report/flags.h"
#include "lang/masm/report/record.h"
#include "lang/masm/run/ending.h"
#include "lang/masm/symbols/omnibus.h"
#include "lang/masm/symbols/preamble.h"
#include "lang/masm/syntax/characters.h"
#include "lang/masm/syntax/poll.h"
#include "unit/emit.h"

typedef struct {
    Assembly *assembly;
    const Diagnostics *const *earlier;
    bool is_survey;
    bool is_complete; // no limit has ended it
} Attempt;

// The -d options, as the lines that they stand for.
static Passage *read_defines(Assembly *assembly)
{
    const Lines lines = unit_read_defines(&assembly->unit, " $EQU ")->lines;
    lines_classify(lines.items, lines.count);
    return passage_of_file(&assembly->unit.pool, lines);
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
    Pool *pool = &assembly->unit.pool;
    const Settings *settings = assembly->settings;
    const char **parameters = memcpy(assembly->parameters, settings->parameters, sizeof assembly->parameters);
    const char *source = assembly->unit.main->name;
    if (assembly->text.card)
        obey_card(assembly, assembly->text.card);
    if (!parameters[1])
        parameters[1] = text_to_upper(path_stem(pool, source));
    if (!parameters[2])
        parameters[2] = text_to_upper(path_stem(pool, settings->output ? settings->output : source));
    assembly->folder = assembly->text.library ? assembly->text.library : path_folder(pool, settings->unit.source);
    assembly->date = text_date(pool, settings->unit.time);
}

static Engine *start_engine(Assembly *assembly)
{
    const Sources *sources = assembly->text.sources;
    for (size_t i = 0; i < sources->files.count; i++)
        VECTOR_PUSH(&assembly->unit.pool, assembly->unit.sources.files, sources->files.items[i]);
    assembly->unit.main = sources->files.items[0];
    assembly->unit.element = element_new(&assembly->unit.pool, KIND_RELOCATABLE);
    describe_call(assembly);
    return passes_new_engine(assembly, passage_of_file(&assembly->unit.pool, assembly->text.lines),
                             &assembly->unit.element);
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

static void watch_memory(Assembly *assembly)
{
    assembly->unit.pool.context = &assembly->engine->report;
    assembly->unit.pool.on_exhausted = flags_out_of_memory;
}

// The messages of the deck come before those of the summary pass.
static void generate(void *context)
{
    Attempt *attempt = context;
    Assembly *assembly = attempt->assembly;
    const Diagnostics own = assembly->unit.diagnostics;
    assembly->unit.diagnostics = (Diagnostics){.pool = own.pool};
    for (const Diagnostics *const *earlier = attempt->earlier; *earlier; earlier++)
        diagnostics_append(&assembly->unit.diagnostics, *earlier);
    diagnostics_append(&assembly->unit.diagnostics, &own);
    watch_memory(assembly);
    if (assembly->is_begun)
        passes_generate(assembly->engine, assembly->defines);
    attempt->is_complete = assembly->is_begun;
}

static void summarize(void *context)
{
    const Attempt *attempt = context;
    Assembly *assembly = attempt->assembly;
    Engine *engine = start_engine(assembly);
    assembly->defines = assembly->settings->unit.defines.count ? read_defines(assembly) : NULL;
    assembly->engine = engine;
    watch_memory(assembly);
    passes_summarize(engine, assembly->defines);
    if (attempt->is_survey)
        note_findings(engine);
    assembly->is_begun = true;
}

// A source with errors may be no assembler's at all. Then one message says so, in the place of all the others.
static bool refuse_other_language(Assembly *assembly)
{
    enum { FEW_ERRORS = 3 };
    const Lines lines = assembly->text.lines;
    Poll poll = {0};
    if (assembly->unit.diagnostics.errors < FEW_ERRORS && 2 * assembly->unit.diagnostics.errors < lines.count)
        return false;
    for (size_t i = 0; i < lines.count; i++)
        language_vote(&poll, (Bytes){lines.items[i].text, strlen(lines.items[i].text)});
    const Language language = language_result(&poll);
    const bool is_ours = language == LANGUAGE_ASMH || language == LANGUAGE_MACRO32;
    if (language <= LANGUAGE_ASSEMBLER || assembly->engine->ev.modes.is_foreign ||
        (poll.votes[language] < FEW_ERRORS && !is_ours))
        return false;
    assembly->unit.diagnostics = (Diagnostics){.pool = &assembly->unit.pool};
    diagnostics_remark(&assembly->unit.diagnostics, diagnostics_add(&assembly->unit.diagnostics, FLAG_ERROR, true),
                       &assembly->unit.sources, (Site){.line.file = assembly->unit.main->id},
                       text_format(&assembly->unit.pool, "expected source for MASM or ASM, but this seems to be %s",
                                   language_name(language)));
    return true;
}

static void hint_at_preprocessor(Assembly *assembly)
{
    Diagnostics *diagnostics = &assembly->unit.diagnostics;
    for (size_t i = 0; i < assembly->text.lines.count && diagnostics->all.count; i++) {
        const Line *line = &assembly->text.lines.items[i];
        const size_t length = strcspn(line->text, " \t(,");
        if (!strchr("#*%", *line->text) || length < 2 || length > NAME_LENGTH ||
            !text_has_word("INCLUDE DEFINE IF IFDEF IFNDEF ELSE ENDIF SET INCREMENT PROCESS LOOP",
                           text_to_upper(pool_text(&assembly->unit.pool, line->text + 1, length - 1))))
            continue;
        diagnostics_remark(diagnostics, diagnostics->all.items, &assembly->unit.sources,
                           (Site){*line, 0, (uint32_t)length},
                           "this line is for a preprocessor, such as cpp or @SSG, which must run first");
        return;
    }
}

// An assembly that a limit has ended leaves an element with nothing in it.
static void finish(void *context)
{
    const Attempt *attempt = context;
    Assembly *assembly = attempt->assembly;
    Engine *engine = assembly->engine;
    engine->job.active = NULL;
    if (engine->report.is_recording)
        record_close(&engine->report, NULL);
    assembly->unit.is_definition = engine->emitter.is_definition;
    if (attempt->is_survey)
        note_findings(engine);
    if (!attempt->is_complete) {
        unit_discard_element(&assembly->unit);
        dict_leave(&engine->ev.dict, LEVEL_EXTERNAL);
    }
    if (engine->emitter.is_definition)
        assembly->unit.omnibus = omnibus_write(&engine->symbols);
    else if (attempt->is_complete)
        preamble_finish(&engine->symbols);
    assembly->unit.element.flags |= assembly->unit.diagnostics.errors ? ELEMENT_IN_ERROR : 0U;
    assembly->unit.interpreted = engine->ev.lines;
    index_values(engine);
    if (assembly->settings->unit.gathers_tags)
        index_tags(engine);
    assembly->unit.has_result =
        !assembly->unit.diagnostics.errors || attempt->is_survey || !refuse_other_language(assembly);
    if (assembly->unit.diagnostics.errors && assembly->unit.has_result)
        hint_at_preprocessor(assembly);
}

static Pool *prepare(Assembly *assembly, const Settings *settings, const ElementText *text)
{
    Unit *unit = &assembly->unit;
    assembly->chosen = *settings;
    assembly->settings = &assembly->chosen;
    assembly->text = *text;
    unit_begin(unit, &assembly->chosen.unit, text->held);
    unit->title = text->title;
    unit->updated = text->updated;
    unit->before = text->before;
    unit->is_patched = text->is_patched;
    unit->source_lines = text->lines.count;
    return &unit->pool;
}

static void conclude(Attempt *attempt)
{
    Assembly *assembly = attempt->assembly;
    Unit *unit = &assembly->unit;
    if (assembly->engine && !unit->failure)
        pool_guard(&unit->pool, generate, attempt);
    assembly->is_begun = false;
    unit_begin(unit, unit->options, unit->held);
    unit->pool.limit = 0;
    if (assembly->engine && !unit->failure)
        pool_guard(&unit->pool, finish, attempt);
    unit->pool.on_exhausted = NULL;
}

void element_assemble(Assembly *assembly, const Settings *settings, const ElementText *text,
                      const Diagnostics *const *earlier)
{
    Attempt attempt = {assembly, earlier, false, false};
    pool_guard(prepare(assembly, settings, text), summarize, &attempt);
    conclude(&attempt);
}

void element_survey(Assembly *assembly, const Settings *settings, const ElementText *text, bool is_whole)
{
    Attempt attempt = {assembly, (const Diagnostics *[]){NULL}, true, false};
    pool_guard(prepare(assembly, settings, text), summarize, &attempt);
    if (!assembly->is_begun || is_whole || assembly->engine->emitter.is_definition)
        conclude(&attempt);
}

static void describe_again(void *context)
{
    describe_call(context);
}

bool element_resume(Assembly *assembly, const Settings *settings, const ElementText *text,
                    const Diagnostics *const *earlier)
{
    Engine *engine = assembly->engine;
    const char *const output = assembly->parameters[2];
    if (!pool_guard(prepare(assembly, settings, text), describe_again, assembly) ||
        (engine->ev.has_read_output && strcmp(output, assembly->parameters[2]) != 0))
        return false;
    engine->job.source->lines.count = text->lines.count;
    engine->ev.stack_base = STACK_POSITION();
    conclude(&(Attempt){assembly, earlier, false, false});
    return true;
}

static void tag_text(void *context)
{
    index_tags(start_engine(context));
}

void element_tag(Assembly *assembly, const Settings *settings, const ElementText *text)
{
    pool_guard(prepare(assembly, settings, text), tag_text, assembly);
}

typedef struct {
    Assembly *assembly;
    Digest digest;
} Indexing;

static void index_entries(void *context)
{
    Indexing *indexing = context;
    Engine *engine = start_engine(indexing->assembly);
    indexing->digest = digest_make(engine, engine->job.source, engine->ev.pool);
}

Digest element_digest(Assembly *assembly, const Settings *settings, const ElementText *text)
{
    Indexing indexing = {.assembly = assembly};
    pool_guard(prepare(assembly, settings, text), index_entries, &indexing);
    return indexing.digest;
}

bool assembly_is_define(const char *text)
{
    if (!starts_symbol(*text) || *text == '$')
        return false;
    while (symbol_character(*text))
        text++;
    return !*text || (*text == '=' && *skip_blanks(text + 1) && !strpbrk(text, "\r\n"));
}
