// Finds and reads PROC elements.
#include "lang/masm/run/library.h"

#include "lang/masm/job/folders.h"
#include "lang/masm/report/flags.h"
#include "lang/masm/report/record.h"
#include "lang/masm/run/call.h"
#include "lang/masm/run/digest.h"
#include "lang/masm/run/skim.h"
#include "lang/masm/words/counters.h"

#define NOT_SHELVED SIZE_MAX

// The first element to have a name keeps it; in a deck, the one that the shelf says. Within one, the last piece does.
// The element's pieces are those after the first `before`, and `item` is its place on the deck's shelf.
static void note_entry(Engine *engine, Name *name, const Offer *offer, uint32_t before, size_t item)
{
    const ElementText *text = &engine->job.assembly->text;
    NameFacts *facts = job_facts(&engine->job, name);
    if (item != NOT_SHELVED ? shelf_find(&text->shelf->entries, offer->name, text->shelved)->item != item
                            : facts->element && facts->element <= before)
        return;
    facts->element = before + 1 + offer->piece;
    facts->is_function = offer->kind == OFFER_FUNCTION;
    facts->is_shelved = item != NOT_SHELVED;
    dict_note_callable(&engine->ev.dict, name, facts->is_function ? CALLABLE_AS_FUNCTION : CALLABLE_AS_OPERATION);
    engine->ev.dict.has_functions |= facts->is_function;
}

// For a program file the places of the digest may be those of another assembly.
static void enter_digest(Engine *engine, LibraryFile *file, const Digest *digest, size_t item)
{
    const uint32_t before = (uint32_t)engine->symbols.elements.count;
    for (size_t i = 0; i < digest->pieces.count; i++) {
        const Piece piece = digest->pieces.items[i];
        VECTOR_PUSH(engine->ev.pool, engine->symbols.elements,
                    (LibraryElement){file, piece.first, piece.end, .has_definitions = piece.has_definitions});
    }
    for (size_t i = 0; i < digest->offers.count; i++) {
        const Offer *offer = &digest->offers.items[i];
        if ((offer->kind == OFFER_DEFINITION && file->is_stored) ||
            (offer->kind == OFFER_UNSTARRED && file->source->is_system))
            continue;
        Name *name = names_intern_text(&engine->ev.names, offer->name);
        if (offer->kind == OFFER_UNSTARRED)
            job_facts(&engine->job, name)->unstarred =
                file->is_stored ? (Place){offer->place.number, file->source->id} : offer->place;
        else if (offer->kind != OFFER_DEFINITION)
            note_entry(engine, name, offer, before, item);
        else if (!job_known_facts(&engine->job, name)->definer)
            job_facts(&engine->job, name)->definer = before + 1 + offer->piece;
    }
}

static void index_element(Engine *engine, LibraryFile *file, size_t item)
{
    if (!file || !file->passage)
        return;
    Digest digest = digest_make(engine, file->passage, engine->ev.pool);
    enter_digest(engine, file, &digest, item);
    digest_free(&digest, engine->ev.pool);
}

typedef struct {
    const char *name;
    const char *path; // NULL until it has been digested
    Digest digest;
} KnownElement;

// What the assemblies of one command share of a program file: its PROC elements, for MASM and for ASM.
typedef struct {
    VECTOR(KnownElement) elements[2];
} Directory;

// Only the first assembly reads every element. The others read those that they use.
static void index_program_file(Engine *engine, size_t folder, Memo *memo)
{
    Assembly *assembly = engine->job.assembly;
    Directory *directory = memo->kept ? memo->kept : pool_zeroed(memo->pool, sizeof *directory);
    const Strings names = memo->kept ? (Strings){0} : folders_elements(assembly, folder);
    for (size_t i = 0; i < names.count; i++) {
        const KnownElement known = {pool_string(memo->pool, names.items[i]), .path = NULL};
        for (size_t dialect = 0; dialect < COUNT_OF(directory->elements); dialect++)
            VECTOR_PUSH(memo->pool, directory->elements[dialect], known);
    }
    memo->kept = directory;
    for (size_t i = 0; i < directory->elements[engine->ev.is_asm].count; i++) {
        KnownElement *known = &directory->elements[engine->ev.is_asm].items[i];
        LibraryFile *file = known->path ? folders_promise(assembly, folder, known->name, known->path)
                                        : folders_load(assembly, folder, known->name);
        if (!known->path && file && file->passage) {
            known->digest = digest_make(engine, file->passage, memo->pool);
            known->path = pool_string(memo->pool, file->path);
        }
        if (known->path)
            enter_digest(engine, file, &known->digest, NOT_SHELVED);
    }
}

// The deck has indexed its PROC elements. One of them joins the assembly's when a name first leads to it.
static void search_shelf(Engine *engine, const Name *name)
{
    Assembly *assembly = engine->job.assembly;
    const Shelf *shelf = assembly->text.shelf;
    const Shelved *entry = shelf_find(&shelf->entries, name_text(name), assembly->text.shelved);
    if (entry)
        index_element(engine, folders_shelved(assembly, &shelf->items.items[entry->item]), entry->item);
}

// A user's folder is indexed whole, since any of its elements may have functions. The system library has none, and is
// indexed one element at a time.
static void index_more(Engine *engine)
{
    Assembly *assembly = engine->job.assembly;
    Symbols *symbols = &engine->symbols;
    const bool is_system = symbols->indexed_folders == folders_count(assembly);
    Memo *const memo = folders_memo(assembly, symbols->indexed_folders);
    const bool is_shared = memo && digest_is_usual(engine);
    if (is_shared)
        index_program_file(engine, symbols->indexed_folders, memo);
    const Strings names = is_shared ? (Strings){0} : folders_elements(assembly, symbols->indexed_folders);
    const size_t first = is_system ? symbols->indexed_system_elements++ : 0, end = is_system ? first + 1 : names.count;
    for (size_t i = first; i < end; i++)
        index_element(engine, folders_load(assembly, symbols->indexed_folders, names.items[i]), NOT_SHELVED);
    symbols->indexed_folders += end == names.count;
    engine->knows_functions |=
        symbols->indexed_folders == folders_count(assembly) && !assembly->settings->runs_everything;
}

// Folders are indexed in order, up to `end`, and only as far as it takes to find the name.
static uint32_t find_element(Engine *engine, const Name *name, size_t end)
{
    if (engine->job.assembly->text.shelved && !job_known_facts(&engine->job, name)->is_shelved)
        search_shelf(engine, name);
    while (!job_known_facts(&engine->job, name)->element && engine->symbols.indexed_folders < end)
        index_more(engine);
    return job_known_facts(&engine->job, name)->element;
}

// Definitions may use the program's names, which only the second pass knows. Those of the system library use none.
static bool is_read_in_each_pass(const LibraryElement *piece)
{
    return piece->has_definitions && !piece->file->source->is_system;
}

static void read_element(Engine *engine, uint32_t id)
{
    Evaluator *ev = &engine->ev;
    const LibraryElement piece = engine->symbols.elements.items[id - 1];
    folders_complete(engine->job.assembly, piece.file);
    const uint32_t reading = engine->job.reading;
    const Modes modes = ev->modes;
    const Blocking blocking = counters_block(&engine->emitter, NULL);
    Loop *const loop = engine->loop;
    Frame frame;
    eval_pin_modes(ev);
    Caller caller;
    call_enter_library(engine, &frame, &caller, engine->job.active->statement->operation.span);
    engine->symbols.elements.items[id - 1].is_read = true;
    engine->symbols.elements.items[id - 1].used = ev->dict.stamp;
    engine->job.reading = id;
    engine->emitter.blocked = UINT64_MAX;
    engine->loop = NULL;
    ev->pass.is_generative = false;
    ev->pass.reports = ev->pass.is_last || !is_read_in_each_pass(&piece);
    ev->modes = default_modes();
    if (piece.file->is_stored && piece.has_definitions) // on the 1100 they were assembled like the lines of the call
        ev->modes.system_set = modes.system_set;
    engine_run_file(engine, &(Reader){.passage = piece.file->passage, .next = piece.first, .end = piece.end});
    skim_close_frame(engine);
    engine->symbols.elements.items[id - 1].modes = ev->modes;
    ev->modes = modes;
    engine->loop = loop;
    engine->job.reading = reading;
    call_leave_library(engine, &caller);
    ev->taint = caller.taint;
    counters_unblock(&engine->emitter, &blocking);
}

// The modes that an element's definitions set take effect where each pass first uses it.
static void replay_modes(Modes *modes, Modes left)
{
    const Modes usual = default_modes();
    modes->data_set = left.data_set ? left.data_set : modes->data_set;
    modes->negation = left.negation ? left.negation : modes->negation;
    modes->system_set = left.system_set != usual.system_set ? left.system_set : modes->system_set;
    modes->word_size = left.word_size != usual.word_size ? left.word_size : modes->word_size;
    modes->is_hex |= left.is_hex;
    modes->is_low_first |= left.is_low_first;
    modes->is_twos |= left.is_twos;
    modes->is_foreign |= left.is_foreign;
    modes->is_plain |= left.is_plain;
    modes->is_extended |= left.is_extended;
}

// Makes the element's definitions count as made in this pass. Those of an element that it uses do too.
static void use_element(Engine *engine, uint32_t id)
{
    Dictionary *dict = &engine->ev.dict;
    const LibraryElement *piece = &engine->symbols.elements.items[id - 1];
    if (piece->is_read && dict_is_current(dict, piece->used))
        return;
    if (!piece->is_read || is_read_in_each_pass(piece)) {
        read_element(engine, id);
    } else {
        engine->symbols.elements.items[id - 1].used = dict->stamp;
        for (size_t i = 0; i < engine->symbols.elements.items[id - 1].names.count; i++) {
            for (Space space = SPACE_DATA; space <= SPACE_CONTROL; space++) {
                Binding *binding =
                    dict_find_at(engine->symbols.elements.items[id - 1].names.items[i], space, LEVEL_MAIN);
                if (binding && binding->element == id)
                    dict_stamp(dict, &binding->defined);
                else if (binding && binding->element)
                    use_element(engine, binding->element);
            }
        }
    }
    replay_modes(&engine->ev.modes, engine->symbols.elements.items[id - 1].modes);
}

static void use_name(Engine *engine, Name *name, uint32_t id)
{
    if (engine->job.reading && engine->job.reading != id)
        VECTOR_PUSH(engine->ev.pool, engine->symbols.elements.items[engine->job.reading - 1].names, name);
    use_element(engine, id);
}

bool library_has(Engine *engine, const Name *name)
{
    return find_element(engine, name, folders_count(engine->job.assembly)) != 0;
}

static Binding *visible_operation(const Engine *engine, const Name *name)
{
    Binding *binding = dict_find(&engine->ev.dict, name, SPACE_CONTROL);
    return binding && binding->level == LEVEL_BUILT_IN && binding->value.kind == VALUE_INSTRUCTION &&
                   engine->ev.modes.is_foreign
               ? NULL
               : binding;
}

// What came after 1977 takes no name from a program or a library: it is entered when nothing else has the name.
static Binding *enter_later_operation(Engine *engine, Name *name)
{
    Evaluator *ev = &engine->ev;
    const Directive *directive = engine->find_later_directive(name_text(name));
    const Instruction *instruction = instruction_of_later_machines(name_text(name), ev->modes.is_extended);
    if (ev->modes.is_foreign || (!directive && !instruction))
        return NULL;
    Binding *binding = dict_bind(&ev->dict, name, SPACE_CONTROL, LEVEL_BUILT_IN);
    binding->is_extension = true;
    dict_assign(&ev->dict, binding,
                directive ? (Value){.kind = VALUE_DIRECTIVE, .directive = directive}
                          : (Value){.kind = VALUE_INSTRUCTION, .instruction = instruction});
    return binding;
}

const Binding *library_search_operation(Engine *engine, Name *name)
{
    Binding *binding = visible_operation(engine, name);
    uint32_t id = binding ? binding->element : 0;
    if (binding && binding->needs_search) {
        id = find_element(engine, name, folders_count(engine->job.assembly));
        binding->needs_search = id != 0;
    } else if (!binding) {
        id = find_element(engine, name, folders_count(engine->job.assembly) + 1);
        binding = id || eval_visible(&engine->ev, name, false) ? NULL : enter_later_operation(engine, name);
    }
    if (id) {
        use_name(engine, name, id);
        binding = visible_operation(engine, name);
    }
    if (binding && (binding->level == LEVEL_EXTERNAL || binding->level == LEVEL_MAIN))
        record_reference(&engine->report, name, false);
    return binding;
}

// Whether this pass has used some piece of the element that this one is part of.
static bool is_element_in_use(const Engine *engine, uint32_t id)
{
    const LibraryElement *const pieces = engine->symbols.elements.items, *const end =
                                                                             pieces + engine->symbols.elements.count;
    const LibraryElement *piece = &pieces[id - 1];
    while (piece > pieces && piece[-1].file == piece->file)
        piece--;
    for (const LibraryFile *file = piece->file; piece < end && piece->file == file; piece++)
        if (piece->is_read)
            return true;
    return false;
}

// The system library has no function that is not included by name. On the 1100 a PROC brought only its own definitions.
// Outside program files the others of its element serve too, for a name that would otherwise be undefined.
bool library_find_function(Engine *engine, Name *name)
{
    const Evaluator *ev = &engine->ev;
    const Binding *binding = dict_find(&ev->dict, name, SPACE_CONTROL);
    const bool has_none = engine->knows_functions && !ev->dict.has_functions && !engine->job.assembly->text.shelved;
    uint32_t id = binding ? binding->element : 0;
    if (!id && !has_none && find_element(engine, name, folders_count(engine->job.assembly)) &&
        job_known_facts(&engine->job, name)->is_function)
        id = job_known_facts(&engine->job, name)->element;
    const uint32_t definer = job_known_facts(&engine->job, name)->definer;
    if (!id && definer && is_element_in_use(engine, definer))
        id = definer;
    if (id)
        use_name(engine, name, id);
    return id != 0;
}

// As PDP has it, an element is samples; and definitions, from a DEF line to the next PROC (1.13).
bool library_admits_line(Engine *engine, Reader *reader)
{
    Frame *frame = engine->job.frame;
    if (frame->kind != FRAME_LIBRARY || reader->outer || frame->is_diverted)
        return true;
    Walk walk = skim_walk(engine, reader->passage, reader->next, reader->end);
    skim_step(&walk);
    const Role role = walk.role;
    const bool is_structure =
        role == ROLE_PROC || role == ROLE_FUNCTION || role == ROLE_IF || role == ROLE_ELSE || role == ROLE_END_IF;
    const bool is_ignored =
        role == ROLE_DEF || role == ROLE_END || (!walk.statement->labels && !walk.statement->operation.first);
    frame->is_defining = role == ROLE_DEF || (frame->is_defining && role != ROLE_PROC);
    const bool is_admitted =
        is_structure || card_starts_at(walk.statement->line) || (frame->is_defining && !is_ignored);
    // In a program file the element may be a definition mode assembly's source as well.
    if (!is_admitted && !is_ignored && !engine->symbols.elements.items[engine->job.reading - 1].file->is_stored)
        flags_raise_at(&engine->report, FLAG_IMPROBABLE, flags_origin(walk.statement, walk.statement->operation.span),
                       "this line of a PROC element is ignored: it is in no sample, and does not lie between a DEF "
                       "line and a PROC");
    if (!is_admitted)
        reader->next = walk.next;
    skim_finish(&walk);
    return is_admitted;
}
