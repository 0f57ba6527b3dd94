// Assembles what is source, and links all.
#include "cli/loader.h"

#include "cli/sources.h"
#include "output/messages.h"

// `problem` is what reading the module's element has found, or NULL.
static void take_module(Loader *loader, Module *module, const char *problem)
{
    if (!problem && module->element.kind == KIND_ABSOLUTE && loader->files.count == 1)
        loader->program = &module->element;
    else if (problem || (problem = link_check(module)))
        command_fail(loader->command, "cannot run %s: %s", module->name, problem);
    else
        link_add(&loader->link, module);
}

static Module *new_module(const Loader *loader, const char *path)
{
    Module *module = pool_zeroed(&loader->command->pool, sizeof *module);
    module->name = path;
    return module;
}

// False if the path leads to text, or to no program file.
static bool take_stored(Loader *loader, const char *path)
{
    static const Preference program = {{1 << STORED_ABSOLUTE, 1 << STORED_SOURCE, 1 << STORED_RELOCATABLE}, "program"};
    Command *command = loader->command;
    const Address address = store_address(&command->store, path);
    const OpenArchive *open = store_known(&command->store, address.file);
    const StoredElement *stored = NULL;
    if (!open)
        return false;
    const char *problem = store_choose(&command->pool, open, address.element, program, &stored);
    if (!problem && stored_is_text(stored))
        return false;
    Module *module = new_module(loader, path);
    take_module(loader, module, problem ? problem : stored_read_element(&command->pool, stored, &module->element));
    return true;
}

static void keep_lines(Pool *pool, Strings *kept, Lines lines)
{
    for (size_t i = 0; i < lines.count; i++) {
        const char *text = pool_string(pool, lines.items[i].text);
        VECTOR_PUSH(pool, *kept, text);
    }
}

// The data ends at the first card but @EOF and @ADD.
static void take_data(Loader *loader, Lines lines)
{
    Pool *pool = &loader->command->pool;
    Deck *deck = loader->deck;
    Strings *data = &loader->execution.data;
    for (size_t i = 0; i < lines.count; i++) {
        if (!card_starts_at(&lines.items[i])) {
            keep_lines(pool, data, lines_slice(lines, i, i + 1));
            continue;
        }
        const Card card = card_read(pool, lines_slice(lines, i, lines.count));
        const Shelved *text =
            shelf_find(&deck->shelf.names, card_field_name(pool, card_field(&card, 1)), deck->shelf.items.count);
        if (strcmp(card.name, "EOF") == 0)
            VECTOR_PUSH(pool, *data, NULL);
        else if (card.kind != CARD_ADD)
            return;
        else if (text)
            keep_lines(pool, data, deck->shelf.items.items[text->item].lines);
        else
            deck_say(deck, FLAG_ERROR, &lines.items[i],
                     "the deck has no @ELT of this name, to add to the program's input");
    }
}

static void take_statements(Loader *loader, Lines lines)
{
    Pool *pool = &loader->command->pool;
    for (size_t i = 0; i < lines.count; i++) {
        const char *name =
            card_starts_at(&lines.items[i]) ? card_read(pool, lines_slice(lines, i, lines.count)).name : "";
        if (strcmp(name, "ASG") == 0 || strcmp(name, "USE") == 0)
            keep_lines(pool, &loader->execution.statements, lines_slice(lines, i, i + 1));
    }
}

static void find_execution(void *context)
{
    Loader *loader = context;
    Deck *deck = loader->deck;
    for (size_t i = 0; i < deck->parts.count; i++) {
        const Part *part = &deck->parts.items[i];
        if (!part->card || part->card->kind != CARD_XQT)
            continue;
        if (loader->execution.is_found) {
            deck_say(deck, FLAG_IMPROBABLE, &deck->updated.lines.items[part->first],
                     "only the first @XQT is run, so the lines after this one are not read");
            return;
        }
        loader->execution.is_found = true;
        loader->execution.options = part->card->options;
        take_statements(loader, lines_slice(deck->updated.lines, 0, part->first));
        take_data(loader, lines_slice(deck->updated.lines, part->first + part->card->lines, part->end));
    }
}

static Candidate assemble_member(Loader *loader, const Member *member)
{
    Command *command = loader->command;
    const Deck *deck = loader->deck;
    Assembly *assembly = loader->assembly;
    Buffer messages = {.pool = &command->pool}, file = {.pool = &command->pool};
    const char *source = deck->sources.files.items[0]->name;
    assembly_free(assembly);
    memset(assembly, 0, sizeof *assembly);
    deck_assemble(loader->deck, member, assembly, &deck->settings);
    messages_write(&messages, &assembly->diagnostics, sources_want_colour());
    Candidate candidate = {NULL, buffer_contents(&messages), assembly->diagnostics.errors > 0};
    if (assembly->failure)
        command_fail(command, "%s", assembly->failure);
    if (!assembly->has_result || assembly->is_definition)
        return candidate;
    assembly_write(assembly, &file);
    const char *name = deck->members.count > 1 ? text_format(&command->pool, "%s(%s)", source, member->text.title)
                                               : pool_string(&command->pool, source);
    if (link_read(&loader->link, name, buffer_contents(&file), &candidate.module))
        candidate.module = NULL;
    return candidate;
}

// A source of one element is part of the program. A deck gives the element that starts it, and offers the others.
static void take_members(Loader *loader)
{
    Deck *deck = loader->deck;
    const char *wanted = loader->settings.element;
    const size_t chosen = wanted ? deck_index_of(deck, wanted) : deck->members.count;
    loader->has_element |= chosen < deck->members.count;
    for (size_t i = 0; i < deck->members.count && loader->command->status != STATUS_TROUBLE; i++) {
        const Candidate candidate = assemble_member(loader, &deck->members.items[i]);
        VECTOR_PUSH(&loader->command->pool, loader->candidates, candidate);
        if (!candidate.module)
            continue;
        const bool starts = wanted ? i == chosen : candidate.module->element.has_start && !loader->link.entry;
        (starts || deck->members.count == 1 ? link_add : link_offer)(&loader->link, candidate.module);
    }
}

static void take_file(Loader *loader, const char *path)
{
    Command *command = loader->command;
    Deck *deck = memset(loader->deck, 0, sizeof *deck);
    loader->settings.source = path;
    deck_open(deck, &loader->settings);
    if (deck->container.data) {
        Module *module = new_module(loader, path);
        take_module(loader, module, element_read(&command->pool, deck->container, &module->element));
    } else if (!take_stored(loader, path)) {
        deck->is_run = true;
        deck_survey(deck);
        if (loader->settings.element && loader->files.count == 1)
            deck_find(deck, loader->settings.element);
        deck_guard(deck, find_execution, loader);
        sources_report(command, &deck->faults, NULL);
        sources_report(command, &deck->diagnostics, deck->failure);
        deck->has_spoken = true;
        take_members(loader);
    }
    assembly_free(loader->assembly);
    deck_free(deck);
}

static void take_files(void *context)
{
    Loader *loader = context;
    for (size_t i = 0; i < loader->files.count; i++)
        take_file(loader, loader->files.items[i]);
}

// What a failed link lacks may be in an element whose errors have hidden it.
static void report_assemblies(Loader *loader, bool has_failed)
{
    Command *command = loader->command;
    for (size_t i = 0; i < loader->candidates.count; i++) {
        const Candidate *candidate = &loader->candidates.items[i];
        bool is_shown = !candidate->module || (has_failed && candidate->has_errors);
        for (size_t k = 0; k < loader->link.modules.count && !is_shown && candidate->messages.size; k++)
            is_shown = loader->link.modules.items[k] == candidate->module;
        if (is_shown)
            buffer_bytes(&command->messages, candidate->messages.data, candidate->messages.size);
        if (is_shown && candidate->has_errors && command->status == STATUS_CLEAN)
            command->status = STATUS_ERRORS;
    }
    buffer_flush(&command->messages);
}

static void link_all(Loader *loader)
{
    Command *command = loader->command;
    Link *link = &loader->link;
    const bool is_linked = command->status == STATUS_CLEAN && link_run(link);
    report_assemblies(loader, !is_linked || !link->program.has_start);
    if (command->status == STATUS_CLEAN)
        libraries_report(command, link);
    loader->program = &link->program;
}

// An absolute element is linked already, so the entry option is applied here.
static void choose_entry(Loader *loader)
{
    Element *program = pool_alloc(&loader->command->pool, sizeof *program);
    *program = *loader->program;
    loader->program = program;
    for (size_t i = 0; i < program->entries.count; i++) {
        if (text_compare_folded(program->entries.items[i].name.text, loader->link.entry) == 0) {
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
    const Files files = store_files(&command->store);
    loader->settings.files = &files;
    loader->settings.keeps_source = true;
    loader->deck = pool_zeroed(&command->pool, sizeof(Deck));
    loader->assembly = pool_zeroed(&command->pool, sizeof(Assembly));
    loader->name = loader->files.items[0];
    if (!pool_guard(&command->pool, take_files, loader)) {
        assembly_free(loader->assembly);
        deck_free(loader->deck);
    }
    loader->settings.files = NULL;
    if (loader->settings.element && !loader->has_element && command->status == STATUS_CLEAN)
        command_fail(command, "no deck has the element %s", loader->settings.element);
    sources_check_libraries(command, loader->settings.folders);
    libraries_attach(&loader->libraries, &loader->link);
    if (!loader->program)
        link_all(loader);
    else if (loader->link.entry && command->status == STATUS_CLEAN)
        choose_entry(loader);
    if (command->status == STATUS_CLEAN)
        check_program(loader);
    return command->status == STATUS_CLEAN;
}
