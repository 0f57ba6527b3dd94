// Finds a deck's elements, and fills its shelf.
#include "driver/deck.h"

#include "lang/masm/directives/directives.h"
#include "lang/masm/element.h"
#include "lang/masm/run/ending.h"
#include "lang/masm/syntax/characters.h"

// Lines that hold one element or several.
typedef struct {
    Lines lines;
    size_t before;
    const Part *part;
    const Diagnostics *faults; // not NULL if the lines are a text with corrections
    bool is_on_trial;          // they are a preface if an element has an error
} Stretch;

static Assembly *new_trial(Deck *deck)
{
    if (!deck_new_assembly(deck))
        pool_escape(&deck->pool);
    return deck->current;
}

static void require_result(Deck *deck, const Assembly *trial)
{
    if (trial->unit.failure) {
        deck->failure = pool_string(&deck->pool, trial->unit.failure);
        pool_escape(&deck->pool);
    }
}

// Runs the summary pass of the element that the text starts with, or `is_whole` both passes. If the element turns out
// to have sequence numbers, it does so again.
static const Assembly *try_element(Deck *deck, ElementText text, bool is_whole)
{
    Settings settings = deck->settings;
    settings.unit.listener = (Listener){0};
    if (is_whole) {
        settings.unit.undefined = UNDEFINED_SILENT;
        settings.unit.warnings_fail = false;
    }
    for (;;) {
        Assembly *trial = new_trial(deck);
        element_survey(trial, &settings, &text, is_whole);
        require_result(deck, trial);
        const Lines own = lines_slice(text.lines, 0, trial->extent);
        if (!(deck->sources.files.items[0]->traits & LINE_RENUMBERED || deck->settings.corrections) ||
            !lines_are_numbered(own))
            return trial;
        lines_drop_numbers(own, NUMBERED_MOST);
    }
}

static void shelve(Deck *deck, CardField name, ShelfItem item, bool may_be_included)
{
    Shelf *shelf = &deck->shelf;
    item.name = card_field_name(&deck->pool, name);
    VECTOR_PUSH(&deck->pool, shelf->items, item);
    if (may_be_included)
        shelf_list_element(&deck->pool, shelf, &shelf->names, deck_resolve(deck, name));
    if (!item.omnibus.data)
        shelf_list_element(&deck->pool, shelf, &shelf->sources, deck_resolve(deck, name));
}

// The name of the source: a file's, or an element's in a program file.
static const char *stem_of(Deck *deck)
{
    return deck->own_card ? card_naming_field(deck->own_card).element
                          : text_to_upper(path_stem(&deck->pool, deck->sources.files.items[0]->name));
}

static CardField name_of(Deck *deck, const Card *card, const Assembly *trial)
{
    Pool *pool = &deck->pool;
    if (card)
        return card_naming_field(card);
    const char *name = trial->first_entry ? pool_string(pool, trial->first_entry)
                                          : text_format(pool, "%s-%zu", stem_of(deck), deck->members.count + 1);
    return (CardField){"", "", name, ""};
}

static void add_member(Deck *deck, const Stretch *stretch, ElementText text, const Assembly *trial)
{
    static const Line nothing = {.text = ""};
    const CardField name = name_of(deck, text.card, trial);
    const Line *const all = deck->updated.lines.items;
    text.lines.count = trial->extent;
    text.title = card_field_name(&deck->pool, name);
    const size_t opening = ending_skip_comments(text.lines, 0);
    const Line *first = text.lines.count ? text.lines.items : &nothing;
    const Line *last = text.lines.count ? &VECTOR_LAST(text.lines) : &nothing;
    const bool has_card = text.card && text.card != deck->own_card;
    if (has_card || text.is_patched)
        first = &all[stretch->part->first];
    if (text.is_patched)
        last = &all[stretch->part->end - 1];
    VECTOR_PUSH(&deck->pool, deck->members,
                (Member){text, name.element, name.version, deck_resolve(deck, name).file,
                         text.card ? text.card->name : "MASM",
                         has_card || opening == text.lines.count ? first : &text.lines.items[opening],
                         line_place(first), line_place(last), stretch->faults, NULL});
    if (trial->unit.is_definition) {
        const Bytes omnibus = trial->unit.omnibus;
        shelve(deck, name, (ShelfItem){.omnibus = {pool_text(&deck->pool, omnibus.data, omnibus.size), omnibus.size}},
               true);
    }
}

// The newest member keeps its assembly, unless those of the others take much memory already.
static void keep_trial(Deck *deck)
{
    enum { MOST_KEPT = 32 << 20 };
    if (!deck->resumes || !deck->current->is_begun || deck->begun_size > MOST_KEPT)
        return;
    deck->begun_size += deck->current->unit.pool.reserved;
    VECTOR_LAST(deck->members).begun = deck->current;
    deck->current = NULL;
}

static void pass_over_additions(Deck *deck, Lines lines)
{
    for (size_t i = 0; i < lines.count; i++)
        if (card_starts_at(&lines.items[i]) && card_kind(&lines.items[i]) == CARD_ADD)
            deck_say(deck, FLAG_IMPROBABLE, &lines.items[i],
                     "this @ADD is in no element, so it is passed over and what it names is not read");
}

// The lines start with a card.
static void pass_over_text(Deck *deck, Lines lines)
{
    const Line *card = lines.items;
    pass_over_additions(deck, lines);
    for (size_t i = 0; (i = ending_skip_comments(lines, i)) < lines.count; i++) {
        if (card_starts_at(&lines.items[i]))
            continue;
        const Card read = card_read(&deck->pool, lines);
        deck_say(deck, FLAG_IMPROBABLE, card,
                 text_format(&deck->pool,
                             "@%s calls no processor that is known, so the text from line %lu to line %lu is passed "
                             "over; write @MASM before an element",
                             read.name, (unsigned long)lines.items[i].number,
                             (unsigned long)VECTOR_LAST(lines).number));
        return;
    }
}

// Another processor's text ends at a card, but for those that a program reads through.
static void pass_over_part(Deck *deck, const Part *part)
{
    const Lines lines = deck->updated.lines;
    size_t end = part->data_end + 1;
    for (; end < part->end; end++) {
        const Card card = card_starts_at(&lines.items[end]) ? card_read(&deck->pool, lines_slice(lines, end, part->end))
                                                            : (Card){.name = ""};
        if (!card_is_transparent(&card) && card.kind != CARD_ADD && strcmp(card.name, "EOF") != 0)
            break;
    }
    if (part->data_end == part->first && (part->card->kind != CARD_XQT || !deck->is_run))
        pass_over_additions(deck, lines_slice(lines, part->first, end));
    end = part->data_end > part->first ? part->data_end : end;
    if (end < part->end)
        pass_over_text(deck, lines_slice(lines, end, part->end));
}

// Where the next element starts, with the comments before it, given that one has ended at `at`. After a processor's
// card, a card that is not known calls another processor.
static size_t find_next(Deck *deck, const Stretch *stretch, size_t at)
{
    const Lines lines = stretch->lines;
    size_t next = ending_skip_comments(lines, at);
    while (next < lines.count && card_starts_at(&lines.items[next])) {
        const bool is_processor = stretch->part->card && card_kind(&lines.items[next]) == CARD_UNKNOWN;
        const size_t end = is_processor ? lines.count : next + 1;
        (is_processor ? pass_over_text : pass_over_additions)(deck, lines_slice(lines, next, end));
        at = end;
        next = ending_skip_comments(lines, at);
    }
    return next < lines.count ? at : lines.count;
}

// False if the stretch is on trial, and the deck's latest trial has failed.
static bool add_members(Deck *deck, const Stretch *stretch, size_t at)
{
    const Card *card = stretch->part->card ? stretch->part->card : deck->own_card;
    do {
        ElementText text = deck_text(deck, lines_slice(stretch->lines, at, stretch->lines.count), stretch->before + at);
        text.card = card;
        text.is_patched = stretch->faults != NULL;
        const Assembly *trial = try_element(deck, text, stretch->is_on_trial);
        if (stretch->is_on_trial && trial->unit.diagnostics.errors)
            return false;
        add_member(deck, stretch, text, trial);
        keep_trial(deck);
        at = find_next(deck, stretch, at + trial->extent);
        card = NULL;
    } while (at < stretch->lines.count);
    return true;
}

static Stretch stretch_of(const Deck *deck, const Part *part)
{
    return (Stretch){lines_slice(deck->updated.lines, part->first, part->end), part->first, part, NULL, false};
}

static void warn_of_preface(Deck *deck, Lines lines)
{
    const Diagnostic *error = deck->current->unit.diagnostics.all.items;
    while (!error->is_error)
        error++;
    const Remark *remark = error->remarks.items;
    while (VECTOR_LAST(lines).traits & LINE_CARD && lines.count > 1)
        lines.count--;
    deck_say(deck, FLAG_IMPROBABLE, lines.items,
             text_format(&deck->pool,
                         "lines %lu to %lu come before the first processor's card and do not assemble, so they are "
                         "taken for a preface; their first error is at line %lu: %s",
                         (unsigned long)lines.items->number, (unsigned long)VECTOR_LAST(lines).number,
                         (unsigned long)remark->line, remark->text));
}

// Lines with no processor's card after them are a source, whatever they hold.
static void survey_leading_text(Deck *deck, bool has_assembler_card)
{
    Stretch stretch = stretch_of(deck, deck->parts.items);
    size_t statement = ending_skip_comments(stretch.lines, 0);
    while (statement < stretch.lines.count && card_starts_at(&stretch.lines.items[statement]))
        statement = ending_skip_comments(stretch.lines, statement + 1);
    if (statement == stretch.lines.count && deck->parts.count > 1) {
        pass_over_additions(deck, stretch.lines);
        return;
    }
    stretch.is_on_trial = has_assembler_card;
    if (add_members(deck, &stretch, 0))
        return;
    deck->members.count = 0;
    deck->shelf = (Shelf){0};
    warn_of_preface(deck, stretch.lines);
}

static bool is_end_line(const Line *line)
{
    const char *const at = skip_blanks(line->text + strcspn(line->text, " \t")), *end = at;
    while (symbol_character(*end))
        end++;
    return ends_field(end) && directive_role_of(spelling_of(at, (size_t)(end - at)).text) == ROLE_END;
}

// The lines after the card. Nothing assembles them here, so they count as ended if their last statement is an END; a
// card that is not known then calls another processor.
static Lines text_of(Deck *deck, const Part *part)
{
    Lines lines = lines_slice(deck->updated.lines, part->first + part->card->lines, part->end);
    size_t used = 0;
    if (part->data_end > part->first) {
        if (part->data_end + 1 < part->end)
            pass_over_text(deck, lines_slice(deck->updated.lines, part->data_end, part->end));
        return lines_slice(deck->updated.lines, part->first + part->card->lines, part->data_end);
    }
    for (size_t i = 0; (i = ending_skip_comments(lines, i)) < lines.count; used = ++i) {
        if (used && is_end_line(&lines.items[used - 1]) && card_starts_at(&lines.items[i]) &&
            card_kind(&lines.items[i]) == CARD_UNKNOWN) {
            pass_over_text(deck, lines_slice(lines, i, lines.count));
            lines.count = i;
        }
    }
    while (lines.count > 0 && VECTOR_LAST(lines).traits & LINE_CARD && lines.count != used)
        lines.count--;
    if (lines_are_numbered(lines))
        lines_drop_numbers(lines, NUMBERED_MOST);
    return lines;
}

// What a processor works on.
typedef struct {
    Lines lines;
    const ShelfItem *original; // if the lines are an earlier text with the card's corrections; it lasts until the next
    Diagnostics *faults;       // of those
    bool is_missing;           // the card brings no text, and names none that the deck has
} Input;

// Whether the lines after the card are none, or start as corrections do.
static bool brings_no_text(const Deck *deck, const Part *part)
{
    const Lines lines = lines_slice(deck->updated.lines, part->first + part->card->lines, part->end);
    size_t first = 0;
    while (first < lines.count && lines.items[first].traits & LINE_CARD && card_kind(&lines.items[first]) != CARD_ADD)
        first++;
    return first == lines.count || (lines.items[first].text[0] == '-' && text_is_digit(lines.items[first].text[1]));
}

// Without the I option a card's first field may name an earlier text.
static Input find_input(Deck *deck, const Part *part)
{
    const Card *card = part->card;
    const CardField name = deck_resolve(deck, card_field(card, 1));
    if (!*name.element || card->options & option_bit('I'))
        return (Input){0};
    const Shelved *found = shelf_find_element(&deck->pool, &deck->shelf.sources, name, SIZE_MAX);
    const ShelfItem *item = found ? &deck->shelf.items.items[found->item] : NULL;
    const bool is_corrected = brings_no_text(deck, part) || card->options & option_bit('U');
    if (!item || !(is_corrected || (item->is_text && card->kind != CARD_ELT)))
        return (Input){.is_missing = !item && brings_no_text(deck, part)};
    Input input = {.original = item, .faults = pool_zeroed(&deck->pool, sizeof(Diagnostics))};
    input.faults->pool = &deck->pool;
    input.lines = corrections_apply(&deck->sources, item->name, item->lines, text_of(deck, part), input.faults).lines;
    lines_classify(input.lines.items, input.lines.count);
    return input;
}

static void refuse_input(Deck *deck, const Part *part, Flag flag)
{
    deck_say(deck, flag, &deck->updated.lines.items[part->first],
             text_format(&deck->pool,
                         "this card brings no text of its own, and no earlier card has made the element %s",
                         card_field_name(&deck->pool, card_field(part->card, 1))));
}

// For a processor that makes no element of its own, so that the faults of the corrections are the deck's.
static Lines input_lines(Deck *deck, const Part *part)
{
    const Input input = find_input(deck, part);
    if (input.is_missing && text_of(deck, part).count)
        refuse_input(deck, part, FLAG_IMPROBABLE);
    if (input.faults)
        diagnostics_append(&deck->diagnostics, input.faults);
    return input.original ? input.lines : text_of(deck, part);
}

static void shelve_procs(Deck *deck, const Part *part)
{
    Shelf *shelf = &deck->shelf;
    const ElementText text = deck_text(deck, input_lines(deck, part), 0);
    Assembly *trial = new_trial(deck);
    const Digest digest = element_digest(trial, &deck->settings, &text);
    require_result(deck, trial);
    shelve(deck, card_naming_field(part->card), (ShelfItem){.lines = text.lines}, true);
    for (size_t i = 0; i < digest.offers.count; i++) {
        const Offer *offer = &digest.offers.items[i];
        if (offer->kind == OFFER_OPERATION || offer->kind == OFFER_FUNCTION)
            shelf_list(&deck->pool, shelf, &shelf->entries, pool_string(&deck->pool, offer->name),
                       offer->kind == OFFER_FUNCTION);
        shelf->has_functions |= offer->kind == OFFER_FUNCTION;
    }
}

// The third field names the updated text. Without one, the U option replaces the text that was read.
static void keep_source(Deck *deck, const Card *card, ShelfItem item, bool is_new)
{
    const CardField third = card_field(card, 3);
    if (*third.element || (*card_field(card, 1).element && (is_new || card->options & option_bit('U'))))
        shelve(deck, *third.element ? third : card_field(card, 1), item, item.is_text);
}

static void survey_assembly(Deck *deck, const Part *part)
{
    Stretch stretch = stretch_of(deck, part);
    const Input input = find_input(deck, part);
    const size_t first = deck->members.count;
    ShelfItem source = {.lines = input.lines, .is_text = input.original && input.original->is_text};
    if (input.is_missing) {
        refuse_input(deck, part, FLAG_ERROR);
        deck->has_refused = true;
        return;
    }
    if (input.original) {
        stretch.lines = input.lines;
        stretch.faults = input.faults;
    }
    add_members(deck, &stretch, 0);
    if (!input.original) {
        const Lines own = deck->members.items[first].text.lines;
        source.lines = lines_slice(own, own.count < part->card->lines ? own.count : part->card->lines, own.count);
    }
    keep_source(deck, part->card, source, !input.original);
}

static void survey_text(Deck *deck, const Part *part, bool has_assembler_card)
{
    Stretch stretch = stretch_of(deck, part);
    const size_t items = deck->shelf.items.count;
    const Input input = find_input(deck, part);
    if (input.original) {
        stretch.lines = input.lines;
        stretch.faults = input.faults;
    }
    if (!has_assembler_card && part->data_end == part->first)
        add_members(deck, &stretch, 0);
    if (deck->shelf.items.count == items) // else it has made an omnibus
        shelve(deck, card_naming_field(part->card), (ShelfItem){.lines = input_lines(deck, part), .is_text = true},
               true);
}

static void survey_collection(Deck *deck, Part *part)
{
    const Input input = find_input(deck, part);
    part->text = input_lines(deck, part);
    if (input.is_missing && deck->is_run)
        refuse_input(deck, part, FLAG_IMPROBABLE);
    keep_source(deck, part->card, (ShelfItem){.lines = part->text}, !input.original && !input.is_missing);
}

static void note_uses(Deck *deck, const Part *part)
{
    for (size_t i = part->data_end; i < part->end; i++) {
        const Line *line = &deck->updated.lines.items[i];
        if (!card_starts_at(line) || card_kind(line) != CARD_IDLE)
            continue;
        const Card card = card_read(&deck->pool, lines_slice(deck->updated.lines, i, part->end));
        const CardField inner = card_field(&card, 1);
        CardField outer = card_field(&card, 2);
        if (strcmp(card.name, "USE") != 0)
            continue;
        outer.file = *outer.file ? outer.file : outer.element;
        outer = deck_resolve(deck, outer);
        const size_t number = keys_add(&deck->pool, &deck->inner_names, *inner.file ? inner.file : inner.element);
        VECTOR_EXTEND(&deck->pool, deck->outer_names, number + 1);
        deck->outer_names.items[number] = outer.file;
    }
}

static bool is_assembler(const Card *card)
{
    return card->kind == CARD_MASM || card->kind == CARD_ASM;
}

static void survey_part(Deck *deck, Part *part, bool has_assembler_card)
{
    part->shelved = deck->shelf.items.count;
    part->members = deck->members.count;
    if (is_assembler(part->card))
        survey_assembly(deck, part);
    else if (part->card->kind == CARD_PDP)
        shelve_procs(deck, part);
    else if (part->card->kind == CARD_ELT)
        survey_text(deck, part, has_assembler_card);
    else
        pass_over_part(deck, part);
    if (strcmp(part->card->name, "MAP") == 0)
        survey_collection(deck, part);
    note_uses(deck, part);
}

static void refuse_deck(Deck *deck)
{
    Keys processors = {0};
    Buffer text = {.pool = &deck->pool};
    for (size_t i = 1; i < deck->parts.count; i++)
        keys_add(&deck->pool, &processors, deck->parts.items[i].card->name);
    for (size_t i = 0; i < processors.all.count; i++)
        buffer_format(&text, "%s@%s",
                      i == 0                         ? ""
                      : i + 1 < processors.all.count ? ", "
                                                     : " and ",
                      processors.all.items[i]);
    deck_say(deck, FLAG_ERROR, &deck->updated.lines.items[deck->parts.items[1].first],
             text_format(&deck->pool, "expected a MASM element in this deck, but it only has text for %s",
                         buffer_string(&text)));
}

static void survey(void *context)
{
    Deck *deck = context;
    bool has_assembler_card = false;
    for (size_t i = 1; i < deck->parts.count; i++)
        has_assembler_card |= is_assembler(deck->parts.items[i].card);
    survey_leading_text(deck, has_assembler_card);
    if (deck->parts.count > 1)
        note_uses(deck, deck->parts.items);
    for (size_t i = 1; i < deck->parts.count; i++)
        survey_part(deck, &deck->parts.items[i], has_assembler_card);
    if (deck->members.count == 0 && !deck->has_refused)
        refuse_deck(deck);
}

static void name_only_member(void *context)
{
    Deck *deck = context;
    const char *name = stem_of(deck);
    VECTOR_PUSH(&deck->pool, deck->members,
                (Member){{.title = name}, .name = name, .version = "", .file = "", .processor = "MASM"});
}

void deck_survey(Deck *deck)
{
    if (!deck->is_surveyed && deck->parts.count)
        deck_guard(deck, deck->front_end ? name_only_member : survey, deck);
    deck->is_surveyed = true;
}
