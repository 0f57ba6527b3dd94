// Assembles what is source, and links all.
#include "driver/loader.h"

#include "driver/routines.h"
#include "listing/messages.h"

// `problem` is what reading the module's element has found, or NULL.
static void take_module(Loader *loader, Module *module, const char *problem)
{
    libraries_name_module(loader->command, module);
    if (!problem && module->element.kind == KIND_ABSOLUTE && loader->files.count == 1 && !loader->link.directives)
        loader->program = &module->element;
    else if (problem || (problem = link_check(module)))
        command_fail(loader->command, "cannot run %s: %s", module->name, problem);
    else
        VECTOR_PUSH(&loader->command->pool, loader->named, module);
}

static void note_home(Loader *loader, const OpenArchive *open)
{
    for (size_t i = 0; i < loader->homes.count; i++)
        if (loader->homes.items[i] == open)
            return;
    VECTOR_PUSH(&loader->command->pool, loader->homes, open);
}

static void take_plan(Loader *loader, const char *path, Bytes text)
{
    Plan *plan = pool_alloc(&loader->command->pool, sizeof *plan);
    if (loader->link.directives)
        command_fail(loader->command, "both %s and %s have directives for the Collector, but a program has one set",
                     loader->link.directives->source, path);
    *plan = plan_read(&loader->command->pool, path, text, 1);
    loader->link.directives = plan;
}

static void take_stored_plan(Loader *loader, const char *path, const StoredElement *stored)
{
    Buffer text = {.pool = &loader->command->pool};
    const char *problem = stored_read_text(stored, &text);
    if (problem)
        command_fail(loader->command, "cannot read %s: %s", path, problem);
    take_plan(loader, path, buffer_contents(&text));
}

// False if the path leads to an assembler's source, or to no program file. With directives a whole file is offered.
static bool take_stored(Loader *loader, const char *path)
{
    static const Preference program = {{1 << STORED_ABSOLUTE, 1 << STORED_SOURCE, 1 << STORED_RELOCATABLE}, "program"},
                            part = {{1 << STORED_RELOCATABLE, 1 << STORED_SOURCE}, "relocatable"};
    Command *command = loader->command;
    const Address address = store_address(&command->store, path);
    const OpenArchive *open = store_known(&command->store, address.file);
    const StoredElement *stored = NULL;
    if (!open)
        return false;
    const char *problem =
        store_choose(&command->pool, open, address.element, loader->is_for_run ? program : part, &stored);
    const bool is_plan = !problem && store_is_collector_source(&command->pool, stored);
    if (loader->is_for_run || loader->directives || is_plan)
        note_home(loader, open);
    if (loader->directives && !address.element)
        return true;
    if (is_plan)
        take_stored_plan(loader, path, stored);
    if (is_plan || !loader->is_for_run || (!problem && stored_is_text(stored)))
        return is_plan;
    Module *module = link_new_module(&command->pool, path);
    take_module(loader, module, problem ? problem : stored_read_element(&command->pool, stored, &module->element));
    return true;
}

static Candidate assemble_member(Loader *loader, const Member *member)
{
    Command *command = loader->command;
    const Deck *deck = loader->deck;
    Buffer messages = {.pool = &command->pool};
    const char *source = deck->sources.files.items[0]->name;
    const Unit *unit = deck_assemble(loader->deck, member, &deck->settings);
    messages_write(&messages, &unit->diagnostics, command->has_colour);
    Candidate candidate = {NULL, buffer_contents(&messages), unit->diagnostics.errors > 0, false};
    if (unit->failure)
        command_fail(command, "%s", unit->failure);
    if (!unit->has_result || unit->is_definition)
        return candidate;
    const char *name = deck->members.count > 1 ? text_format(&command->pool, "%s(%s)", source, member->text.title)
                                               : pool_string(&command->pool, source);
    candidate.module = link_new_module(&command->pool, name);
    candidate.module->element = element_copy(&command->pool, &unit->element);
    libraries_name_module(command, candidate.module);
    if (member->text.card || deck->members.count > 1) {
        candidate.module->title = spelling_of(member->name, strlen(member->name));
        candidate.module->version = spelling_of(member->version, strlen(member->version));
    }
    return candidate;
}

// Of the first `visible` members, those that no later one has replaced.
static bool *find_current(Loader *loader, size_t visible)
{
    Pool *pool = &loader->command->pool;
    bool *is_current = pool_zeroed(pool, loader->deck->members.count + 1);
    Keys names = {0};
    for (size_t i = visible; i-- > 0;) {
        const Member *member = &loader->deck->members.items[i];
        const size_t known = names.all.count;
        const char *key = text_format(pool, "%s.%s", *member->file ? member->file : "TPF$", member->text.title);
        is_current[i] =
            keys_add(pool, &names, key) == known || !member->text.card || strcmp(member->name, "NAME$") == 0;
    }
    return is_current;
}

// A source of one element is part of the program. A deck gives the element that starts it, and offers the others, the
// latest first.
static void take_members(Loader *loader)
{
    Pool *pool = &loader->command->pool;
    Deck *deck = loader->deck;
    const char *wanted = loader->settings.element;
    const size_t chosen = wanted ? deck_index_of(deck, wanted) : deck->members.count;
    const bool *is_current = find_current(loader, wanted ? deck->members.count : loader->execution.members);
    loader->has_element |= chosen < deck->members.count;
    for (size_t i = 0; i < deck->members.count && loader->command->status != STATUS_TROUBLE; i++) {
        const Member *member = &deck->members.items[i];
        if (!is_current[i] && i != chosen)
            continue;
        Candidate candidate = assemble_member(loader, member);
        candidate.is_asked_for = true;
        VECTOR_PUSH(pool, loader->candidates, candidate);
        if (!candidate.module)
            continue;
        candidate.module->file =
            *member->file && strcmp(member->file, "TPF$") != 0 ? pool_string(pool, member->file) : NULL;
        const bool starts = wanted ? i == chosen : candidate.module->element.has_start && !loader->link.entry;
        if (starts || deck->members.count == 1)
            VECTOR_PUSH(pool, loader->named, candidate.module);
        else
            link_offer(&loader->link, candidate.module);
    }
}

static Deck *open_deck(Loader *loader, const char *path)
{
    Deck *deck = memset(loader->deck, 0, sizeof *deck);
    loader->settings.unit.source = path;
    deck_open(deck, &loader->settings);
    deck->resumes = true;
    return deck;
}

static void take_deck(Loader *loader)
{
    Command *command = loader->command;
    Deck *deck = loader->deck;
    deck->is_run = true;
    deck_survey(deck);
    if (loader->settings.element && loader->files.count == 1)
        deck_find(deck, loader->settings.element);
    execution_find(&loader->execution, &command->pool, deck);
    if (!loader->link.directives && !loader->settings.element)
        loader->link.directives = loader->execution.plan;
    command_report(command, &deck->faults, NULL);
    command_report(command, &deck->diagnostics, deck->failure);
    deck->has_spoken = true;
    take_members(loader);
}

static void take_file(Loader *loader, const char *path)
{
    Command *command = loader->command;
    const Deck *deck = open_deck(loader, path);
    if (deck->container.data) {
        Module *module = link_new_module(&command->pool, path);
        const char *problem = format_read_element(&command->pool, deck->container, &module->element);
        if (!loader->is_for_run && (problem || (problem = link_check(module))))
            command_fail(command, "cannot link %s: %s", path, problem);
        else
            take_module(loader, module, problem);
    } else if (take_stored(loader, path)) {
    } else if (loader->is_for_run || execution_has_collection(deck)) {
        take_deck(loader);
    } else {
        Module *module = libraries_read_module(command, path);
        if (module)
            VECTOR_PUSH(&command->pool, loader->named, module);
    }
    deck_free(loader->deck);
}

// They are a text, an element of a program file, or a deck's @MAP.
static void take_directives(Loader *loader, const char *path)
{
    static const Preference text = {{1 << STORED_SOURCE}, "source"};
    Command *command = loader->command;
    const Deck *deck = open_deck(loader, path);
    const Address address = store_address(&command->store, path);
    const OpenArchive *open = store_known(&command->store, address.file);
    const StoredElement *stored = NULL;
    const char *problem = open ? store_choose(&command->pool, open, address.element, text, &stored) : NULL;
    Buffer lines = {.pool = &command->pool};
    if (problem) {
        command_fail(command, "cannot read %s: %s", path, problem);
    } else if (open) {
        note_home(loader, open);
        take_stored_plan(loader, path, stored);
    } else if (deck->failure || !deck->parts.count) {
        command_fail(command, "%s",
                     deck->failure ? deck->failure : text_format(&command->pool, "%s is not text", path));
    } else if (execution_has_collection(deck) && deck->parts.count > 2) {
        take_deck(loader);
    } else {
        for (size_t i = 0; i < deck->updated.lines.count; i++)
            buffer_format(&lines, "%s\n",
                          card_starts_at(&deck->updated.lines.items[i]) ? "" : deck->updated.lines.items[i].text);
        take_plan(loader, path, buffer_contents(&lines));
    }
    deck_free(loader->deck);
}

static void offer_source(Loader *loader, const char *path, bool is_asked_for)
{
    Pool *pool = &loader->command->pool;
    const size_t known = loader->assembled.all.count;
    if (keys_add(pool, &loader->assembled, path) < known)
        return;
    Deck *deck = open_deck(loader, path);
    deck_survey(deck);
    if (deck->members.count && !deck->failure) {
        Candidate candidate = assemble_member(loader, deck->members.items);
        candidate.is_asked_for = is_asked_for;
        VECTOR_PUSH(pool, loader->candidates, candidate);
        if (candidate.module)
            link_offer(&loader->link, candidate.module);
    }
    deck_free(loader->deck);
}

static void open_sources(void *context, Link *link, const char *name)
{
    (void)link;
    Loader *loader = context;
    Pool *pool = &loader->command->pool;
    for (size_t i = 0; i < loader->homes.count && !loader->has_assembled_all; i++) {
        const OpenArchive *open = loader->homes.items[i];
        for (size_t k = open->archive.elements.count; k-- > 0;) {
            const StoredElement *stored = &open->archive.elements.items[k];
            const Selector selector = {stored->name.text, stored->version.text, 0};
            if (stored->type == STORED_SOURCE && (!name || strcmp(name, selector.name) == 0) &&
                archive_is_current(&open->archive, stored) &&
                !archive_find(&open->archive, selector, 1 << STORED_RELOCATABLE) &&
                store_is_assembler_source(pool, stored))
                offer_source(loader, store_path_of(pool, open, stored), name != NULL);
        }
    }
    loader->has_assembled_all |= !name;
}

static void open_libraries(void *context, Link *link)
{
    Loader *loader = context;
    for (size_t i = 0; i < loader->homes.count; i++)
        libraries_offer_program_file(loader->command, link, loader->homes.items[i], NULL);
    libraries_offer(loader->command, link, loader->libraries);
}

// Directives choose among the elements that are named, as among those of TPF$.
static void gather_and_link(void *context)
{
    Loader *loader = context;
    Command *command = loader->command;
    Link *link = &loader->link;
    if (loader->directives)
        take_directives(loader, loader->directives);
    for (size_t i = 0; i < loader->files.count; i++)
        take_file(loader, loader->files.items[i]);
    if (loader->settings.element && !loader->has_element && command->status == STATUS_CLEAN)
        command_fail(command, "no deck has the element %s", loader->settings.element);
    libraries_check_procs(command, loader->settings.unit.folders);
    libraries_check(command, loader->libraries);
    if (loader->program || command->status != STATUS_CLEAN)
        return;
    if (link->directives && link->origin.is_given)
        command_fail(command, "with --origin there are no banks for the directives of %s", link->directives->source);
    for (size_t i = 0; i < loader->named.count; i++)
        (link->directives ? link_offer : link_add)(link, loader->named.items[i]);
    link->open_libraries = open_libraries;
    link->offer_routines = routines_offer;
    link->open_sources = open_sources;
    link->context = loader;
    loader->settings.element = NULL;
    link_run(link);
    loader->program = &link->program;
}

bool loader_link(Loader *loader)
{
    Command *command = loader->command;
    loader->access = store_files(&command->store);
    loader->settings.unit.files = &loader->access;
    loader->settings.unit.keeps_source = loader->is_for_run;
    loader->deck = pool_zeroed(&command->pool, sizeof(Deck));
    loader->name = loader->files.count ? loader->files.items[0] : loader->directives;
    if (pool_guard(&command->pool, gather_and_link, loader))
        return loader->program && command->status != STATUS_TROUBLE;
    deck_free(loader->deck);
    return false;
}

// What a failed link lacks may be in an element whose errors have hidden it.
void loader_report(Loader *loader)
{
    Command *command = loader->command;
    const Link *link = &loader->link;
    const bool has_failed = link->errors || (loader->is_for_run && !link->program.has_start);
    for (size_t i = 0; i < loader->candidates.count; i++) {
        const Candidate *candidate = &loader->candidates.items[i];
        const bool is_shown =
            (candidate->module && candidate->module->is_taken) ||
            (candidate->is_asked_for && (!candidate->module || (has_failed && candidate->has_errors)));
        if (is_shown)
            buffer_bytes(&command->messages, candidate->messages.data, candidate->messages.size);
        if (is_shown && candidate->has_errors && command->status == STATUS_CLEAN && !link->takes_errors)
            command->status = STATUS_ERRORS;
    }
    buffer_flush(&command->messages);
    if (command->status == STATUS_CLEAN)
        libraries_report(command, link);
}

// An absolute element is linked already, so the entry option is applied here.
static void choose_entry(Loader *loader)
{
    Element *program = pool_alloc(&loader->command->pool, sizeof *program);
    *program = *loader->program;
    loader->program = program;
    for (size_t i = 0; i < program->entries.count; i++) {
        if (text_compare_folded(program->entries.items[i].name, loader->link.entry) == 0) {
            program->has_start = true;
            program->start_address = (uint32_t)program->entries.items[i].value.low;
            return;
        }
    }
    command_say(loader->command, "error: ", "%s has no entry point %s", loader->name, loader->link.entry);
    loader->command->status = STATUS_ERRORS;
}

static void check_program(Loader *loader)
{
    const char *problem = !element_is_native(loader->program) ? "is for another machine: its words do not have 36 bits"
                          : !loader->program->has_start
                              ? "has no start address; name a label on its END line, as in END START, or give --entry"
                              : NULL;
    if (problem) {
        command_say(loader->command, "error: ", "%s %s", loader->name, problem);
        loader->command->status = STATUS_ERRORS;
    }
}

bool loader_load(Loader *loader)
{
    Command *command = loader->command;
    loader->is_for_run = loader->link.advises_stubs = true;
    loader_link(loader);
    loader_report(loader);
    if (command->status != STATUS_CLEAN)
        return false;
    if (loader->program != &loader->link.program && loader->link.entry)
        choose_entry(loader);
    if (command->status == STATUS_CLEAN)
        check_program(loader);
    return command->status == STATUS_CLEAN;
}
