// Runs one assembly, from reading its source to its element.
#include "asm/job/assembly.h"

#include "asm/job/folders.h"
#include "asm/passes.h"
#include "asm/report/flags.h"
#include "asm/report/record.h"
#include "asm/symbols/omnibus.h"
#include "asm/symbols/preamble.h"
#include "syntax/characters.h"

typedef struct {
    Assembly *assembly;
    Engine *engine;
    bool is_complete; // no limit has ended it
} Attempt;

static const SourceFile *read_text(Assembly *assembly, const char *path)
{
    const Files *files = assembly->settings->files;
    Loaded loaded = {0};
    if (files->read(files->context, &assembly->pool, path, &loaded) != LOAD_DONE)
        folders_fail_to_read(assembly, &loaded);
    const bool is_element = container_is_one((Bytes){loaded.data, loaded.size});
    const SourceFile *file =
        source_read(&assembly->sources, loaded.path, loaded.data, loaded.size, assembly->settings->is_deck);
    if (!file->is_binary && !is_element)
        return file;
    Diagnostic *diagnostic = diagnostics_add(&assembly->diagnostics, FLAG_ERROR, true);
    diagnostics_remark(&assembly->diagnostics, diagnostic, &assembly->sources, (Site){.line.file = file->id},
                       is_element ? "expected source text, but this is an element; masm-dump shows it"
                                  : "expected source text, but this is a binary file");
    return NULL;
}

bool assembly_is_define(const char *text)
{
    if (!starts_symbol(*text) || *text == '$')
        return false;
    while (symbol_character(*text))
        text++;
    return !*text || (*text == '=' && *skip_blanks(text + 1) && !strpbrk(text, "\r\n"));
}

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

static const char *element_name(Pool *pool, const char *path)
{
    char *stem = path_stem(pool, path);
    for (char *at = stem; *at; at++)
        *at = text_upper(*at);
    return stem;
}

static void describe_call(Assembly *assembly)
{
    const Settings *settings = assembly->settings;
    const char **parameters = memcpy(assembly->parameters, settings->parameters, sizeof assembly->parameters);
    const char *source = assembly->main->name;
    parameters[1] = parameters[1] ? parameters[1] : element_name(&assembly->pool, source);
    parameters[2] =
        parameters[2] ? parameters[2] : element_name(&assembly->pool, settings->output ? settings->output : source);
    assembly->folder = path_folder(&assembly->pool, settings->source);
    assembly->date = text_date(&assembly->pool, settings->time);
}

static void assemble(void *context)
{
    Attempt *attempt = context;
    Assembly *assembly = attempt->assembly;
    const Settings *settings = assembly->settings;
    assembly->main = read_text(assembly, settings->source);
    const SourceFile *corrections =
        assembly->main && settings->corrections ? read_text(assembly, settings->corrections) : NULL;
    if (!assembly->main || (settings->corrections && !corrections))
        return;
    describe_call(assembly);
    assembly->updated = corrections
                            ? corrections_apply(&assembly->sources, assembly->main, corrections, &assembly->diagnostics)
                            : (UpdatedSource){.lines = assembly->main->lines};
    Engine *engine =
        passes_new_engine(assembly, passage_of_file(&assembly->pool, assembly->updated.lines), &assembly->element);
    Passage *defines = settings->defines.count ? read_defines(assembly) : NULL;
    assembly->evaluator = &engine->ev;
    attempt->engine = engine;
    assembly->pool.context = &engine->report;
    assembly->pool.on_exhausted = flags_out_of_memory;
    passes_run(engine, defines);
    attempt->is_complete = true;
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
    if (!attempt->is_complete) {
        assembly->element = (Element){.kind = KIND_RELOCATABLE};
        dict_leave(&engine->ev.dict, LEVEL_EXTERNAL);
    }
    if (engine->emitter.is_definition)
        assembly->omnibus = omnibus_write(&engine->symbols);
    else if (attempt->is_complete)
        preamble_finish(&engine->symbols);
    assembly->element.flags |= assembly->diagnostics.errors ? ELEMENT_IN_ERROR : 0U;
    assembly->has_result = true;
}

static void note_no_memory(void *context, bool over_limit)
{
    Assembly *assembly = context;
    assembly->failure =
        over_limit ? "the source needs more memory than the limit allows; --max-memory raises it" : "out of memory";
}

void assembly_run(Assembly *assembly, const Settings *settings)
{
    const size_t mebibytes = settings_most_mebibytes(settings);
    Pool *pool = assembly->sources.pool = assembly->diagnostics.pool = &assembly->pool;
    Attempt attempt = {assembly, NULL, false};
    assembly->settings = settings;
    pool->limit = mebibytes > SIZE_MAX >> 20 ? 0 : mebibytes << 20;
    pool->on_exhausted = note_no_memory;
    pool->context = assembly;
    pool_guard(pool, assemble, &attempt);
    pool->limit = 0;
    pool->on_exhausted = note_no_memory;
    pool->context = assembly;
    if (attempt.engine && !assembly->failure)
        pool_guard(pool, finish, &attempt);
    pool->on_exhausted = NULL;
}

void assembly_write(const Assembly *assembly, Buffer *out)
{
    if (assembly->is_definition)
        buffer_bytes(out, assembly->omnibus.data, assembly->omnibus.size);
    else
        element_write(&assembly->element, out);
}

void assembly_free(Assembly *assembly)
{
    pool_destroy(&assembly->pool);
}
