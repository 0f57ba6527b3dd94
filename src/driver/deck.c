// Opens a deck, and hands its elements to assemblies.
#include "driver/deck.h"

#include <stdlib.h>

#include "driver/languages.h"
#include "format/object_deck.h"
#include "lang/masm/element.h"
#include "lang/masm/run/ending.h"

static void note_no_memory(void *context, bool over_limit)
{
    ((Deck *)context)->failure = unit_no_memory(over_limit);
}

void deck_guard(Deck *deck, void (*work)(void *context), void *context)
{
    deck->pool.on_exhausted = note_no_memory;
    deck->pool.context = deck;
    if (!deck->failure)
        pool_guard(&deck->pool, work, context);
}

// A part may be read more than once.
static bool was_just_said(const Deck *deck, const Line *line, const char *text)
{
    const Remark *last = deck->diagnostics.all.count ? VECTOR_LAST(deck->diagnostics.all).remarks.items : NULL;
    return last && line && last->line == line->number && strcmp(last->text, text) == 0;
}

void deck_say(Deck *deck, Flag flag, const Line *line, const char *text)
{
    if (was_just_said(deck, line, text))
        return;
    Diagnostic *diagnostic =
        diagnostics_add(&deck->diagnostics, flag, flag_is_error(flag) || deck->settings.unit.warnings_fail);
    const uint32_t start = line ? (uint32_t)strspn(line->text, " \t") : 0;
    const Site site = line ? (Site){*line, start, start + (uint32_t)strcspn(line->text + start, " \t")} : (Site){0};
    diagnostics_remark(&deck->diagnostics, diagnostic, &deck->sources, site, text);
}

ElementText deck_text(const Deck *deck, Lines lines, size_t before)
{
    return (ElementText){.sources = &deck->sources,
                         .updated = &deck->updated,
                         .lines = lines,
                         .before = before,
                         .library = deck->library,
                         .year = deck->year,
                         .shelf = &deck->shelf,
                         .shelved = deck->shelf.items.count,
                         .held = deck->pool.reserved};
}

// NULL, with a message, if the file is not text.
static const SourceFile *read_text(Deck *deck, const char *path)
{
    const Files *files = deck->settings.unit.files;
    Loaded loaded = {0};
    if (files->read(files->context, &deck->pool, path, &loaded) != LOAD_DONE) {
        deck->failure = text_format(&deck->pool, "cannot read %s: %s", loaded.path, loaded.problem);
        pool_escape(&deck->pool);
    }
    deck->front_end = language_front_end(deck->settings.language, path);
    const Bytes contents = {loaded.data, loaded.size};
    const bool is_element = container_is_one(contents) || object_deck_is_one(contents);
    if (deck->front_end && !is_element) {
        deck->loaded = loaded;
        return source_declare(&deck->sources, loaded.path);
    }
    if (loaded.card && deck->sources.files.count == 0) {
        Card *card = pool_alloc(&deck->pool, sizeof *card);
        *card = card_read(&deck->pool, (Lines){&(Line){.text = loaded.card}, 1, 0});
        deck->own_card = card;
        deck->library = loaded.library;
        deck->year = loaded.year;
    }
    const SourceFile *file =
        is_element ? source_declare(&deck->sources, loaded.path)
                   : lines_read(&deck->sources, loaded.path, loaded.data, loaded.size, deck->settings.is_numbered);
    if (is_element)
        deck->container = contents;
    if (!file->is_binary && !is_element)
        return file;
    diagnostics_remark(&deck->faults, diagnostics_add(&deck->faults, FLAG_ERROR, true), &deck->sources,
                       (Site){.line.file = file->id},
                       is_element        ? "expected source text, but this is an element; masm-dump shows it"
                       : file->is_ebcdic ? "expected source text, but this is a binary file: it seems to be EBCDIC, "
                                           "which iconv -f IBM037 converts; --language=asmh reads IBM's source as it is"
                                         : "expected source text, but this is a binary file");
    return NULL;
}

// @DATA and @ELT,D take cards as text, up to an @END. Returns the position of that; `from` if there is none.
static size_t end_of_data(Deck *deck, const Card *card, size_t from, size_t *searched)
{
    const Lines lines = deck->updated.lines;
    if (strcmp(card->name, "DATA") != 0 && !(card->kind == CARD_ELT && card->options & option_bit('D')))
        return from;
    for (size_t i = from + 1; i < lines.count && *searched < lines.count; i++)
        if (card_starts_at(&lines.items[i]) && card_kind(&lines.items[i]) == CARD_IDLE &&
            strcmp(card_read(&deck->pool, lines_slice(lines, i, lines.count)).name, "END") == 0)
            return i;
    *searched = lines.count;
    return from;
}

static void find_parts(Deck *deck, bool has_cards)
{
    const Lines lines = deck->updated.lines;
    VECTOR_PUSH(&deck->pool, deck->parts, (Part){.end = lines.count});
    for (size_t i = 0, searched = 0; has_cards && i < lines.count; i++) {
        if (!card_starts_at(&lines.items[i]) || !card_calls_processor(card_kind(&lines.items[i])))
            continue;
        Card *card = pool_alloc(&deck->pool, sizeof *card);
        *card = card_read(&deck->pool, lines_slice(lines, i, lines.count));
        VECTOR_LAST(deck->parts).end = i;
        VECTOR_PUSH(&deck->pool, deck->parts, (Part){card, i, .end = lines.count});
        i = end_of_data(deck, card, i, &searched);
        VECTOR_LAST(deck->parts).data_end = i;
    }
}

static void read_deck(void *context)
{
    Deck *deck = context;
    const char *const path = deck->settings.corrections;
    const SourceFile *file = read_text(deck, deck->settings.unit.source);
    if (deck->loaded.data && path) {
        deck->failure = "correction lines are for MASM source only";
        return;
    }
    const SourceFile *corrections = file && path ? read_text(deck, path) : NULL;
    if (!file || (path && !corrections))
        return;
    deck->updated = corrections
                        ? corrections_apply(&deck->sources, file->name, file->lines, corrections->lines, &deck->faults)
                        : (UpdatedSource){.lines = file->lines};
    if (corrections)
        lines_classify(deck->updated.lines.items, deck->updated.lines.count);
    find_parts(deck, file->traits & LINE_CARD || corrections);
}

void deck_open(Deck *deck, const Settings *settings)
{
    deck->settings = *settings;
    deck->sources.pool = deck->faults.pool = deck->diagnostics.pool = &deck->pool;
    unit_limit_memory(&deck->pool, &settings->unit, 0);
    deck_guard(deck, read_deck, deck);
}

// "A, B, C and 4 more", from the member `first` on.
static const char *name_members(Deck *deck, size_t first, size_t most)
{
    Buffer text = {.pool = &deck->pool};
    const size_t count = deck->members.count - first, named = count > most + 1 ? most : count;
    for (size_t i = 0; i < named; i++)
        buffer_format(&text, "%s%s",
                      i == 0          ? ""
                      : i + 1 < count ? ", "
                                      : " and ",
                      deck->members.items[first + i].text.title);
    if (named < count)
        buffer_format(&text, " and %zu more", count - named);
    return buffer_string(&text);
}

typedef struct {
    Deck *deck;
    const char *name;
} Search;

static void refuse_name(void *context)
{
    enum { MOST_NAMED = 200 };
    const Search *search = context;
    Deck *deck = search->deck;
    deck->failure = text_format(&deck->pool, "%s has no element %s; it has %s", deck->sources.files.items[0]->name,
                                search->name, name_members(deck, 0, MOST_NAMED));
}

size_t deck_index_of(const Deck *deck, const char *name)
{
    const Member *const members = deck->members.items;
    const size_t count = deck->members.count;
    for (size_t i = 0; i < count; i++)
        if (text_compare_folded(members[i].text.title, name) == 0)
            return i;
    for (size_t i = 0; i < count; i++)
        if (text_compare_folded(members[i].name, name) == 0)
            return i;
    char *end;
    const unsigned long number = strtoul(name, &end, 10);
    return text_is_digit(*name) && !*end && number >= 1 && number <= count ? number - 1 : count;
}

const Member *deck_find(Deck *deck, const char *name)
{
    const size_t index = deck_index_of(deck, name);
    if (index < deck->members.count)
        return &deck->members.items[index];
    if (deck->members.count)
        deck_guard(deck, refuse_name, &(Search){deck, name});
    return NULL;
}

CardField deck_resolve(const Deck *deck, CardField field)
{
    const size_t number = keys_find(&deck->inner_names, field.file);
    field.file = number == NO_KEY ? field.file : deck->outer_names.items[number];
    return field;
}

static void free_assembly(Assembly *assembly)
{
    if (assembly)
        pool_destroy(&assembly->unit.pool);
    free(assembly);
}

Assembly *deck_new_assembly(Deck *deck)
{
    free_assembly(deck->current);
    deck->current = calloc(1, sizeof *deck->current);
    if (!deck->current)
        deck->failure = unit_no_memory(false);
    return deck->current;
}

typedef struct {
    Unit *unit;
    const Diagnostics *const *lists;
} Handover;

static void hand_over_messages(void *context)
{
    const Handover *handover = context;
    handover->unit->diagnostics.pool = &handover->unit->pool;
    for (const Diagnostics *const *list = handover->lists; *list; list++)
        diagnostics_append(&handover->unit->diagnostics, *list);
}

static const Unit *fail(Deck *deck)
{
    deck->failed.failure = deck->failure;
    return &deck->failed;
}

typedef struct {
    Deck *deck;
    Loaded copy;
} Copying;

// A front end may change the bytes, and a caller may want the element again.
static void copy_source(void *context)
{
    Copying *copying = context;
    copying->copy.data = pool_text(&copying->deck->current->unit.pool, copying->copy.data, copying->copy.size);
}

static void assemble_other_language(Deck *deck, const Settings *settings)
{
    Assembly *assembly = deck->current;
    Copying copying = {deck, deck->loaded};
    assembly->chosen = *settings;
    unit_begin(&assembly->unit, &assembly->chosen.unit, deck->pool.reserved);
    copying.copy.path = deck->sources.files.items[0]->name;
    if (deck->resumes || pool_guard(&assembly->unit.pool, copy_source, &copying))
        unit_run(&assembly->unit, deck->front_end, copying.copy);
}

// False if the member has to start again.
static bool resume(Deck *deck, Member *member, const Settings *settings, const Diagnostics *const *earlier)
{
    if (!member->begun)
        return false;
    free_assembly(deck->current);
    deck->current = member->begun;
    member->begun = NULL;
    return element_resume(deck->current, settings, &member->text, earlier);
}

const Unit *deck_assemble(Deck *deck, const Member *member, const Settings *settings)
{
    static const Diagnostics none;
    const Diagnostics *const earlier[] = {&deck->faults, deck->has_spoken ? &none : &deck->diagnostics,
                                          member ? member->faults : NULL, NULL};
    deck->has_spoken = true;
    if (!deck->failure && member && resume(deck, &deck->members.items[member - deck->members.items], settings, earlier))
        return &deck->current->unit;
    if (deck->failure || !deck_new_assembly(deck))
        return fail(deck);
    Unit *unit = &deck->current->unit;
    if (member && deck->front_end)
        assemble_other_language(deck, settings);
    else if (member)
        element_assemble(deck->current, settings, &member->text, earlier);
    else if (!pool_guard(&unit->pool, hand_over_messages, &(Handover){unit, earlier}))
        unit->failure = unit_no_memory(false);
    return unit;
}

const Unit *deck_tag_text(Deck *deck, Lines lines)
{
    const ElementText text = deck_text(deck, lines, 0);
    if (deck->failure || !deck_new_assembly(deck))
        return fail(deck);
    element_tag(deck->current, &deck->settings, &text);
    return &deck->current->unit;
}

static void warn_of_others(void *context)
{
    enum { MOST_NAMED = 4 };
    Deck *deck = context;
    const size_t others = deck->members.count - 1;
    deck_say(deck, FLAG_IMPROBABLE, deck->members.items[1].opening,
             text_format(&deck->pool,
                         "only the first element is assembled, and %zu more follow%s: %s; -o DIR/ writes them all, "
                         "and --element chooses one",
                         others, others == 1 ? "s" : "", name_members(deck, 1, MOST_NAMED)));
}

// A source that is one element has no title, and the comments after its end are its own.
static void take_whole(Deck *deck)
{
    ElementText *text = &deck->members.items->text;
    if (ending_skip_comments(deck->updated.lines, text->lines.count) < deck->updated.lines.count)
        return;
    text->lines = deck->updated.lines;
    text->title = NULL;
}

const Unit *deck_assemble_chosen(Deck *deck, const Settings *settings)
{
    deck->resumes = true;
    deck_survey(deck);
    if (deck->members.count > 1 && !settings->element)
        deck_guard(deck, warn_of_others, deck);
    const Member *member = deck->members.count ? deck->members.items : NULL;
    if (settings->element)
        member = deck_find(deck, settings->element);
    else if (member && deck->members.count == 1 && deck->parts.count == 1)
        take_whole(deck);
    return deck_assemble(deck, member, settings);
}

void deck_free(Deck *deck)
{
    free_assembly(deck->current);
    for (size_t i = 0; i < deck->members.count; i++)
        free_assembly(deck->members.items[i].begun);
    pool_destroy(&deck->pool);
    memset(deck, 0, sizeof *deck);
}
