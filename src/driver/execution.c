// Reads a deck's @MAP and @XQT.
#include "driver/execution.h"

enum { MOST_ADDITIONS = 64, MOST_DATA = 1 << 24 };

typedef struct {
    Execution *execution;
    Pool *pool;
    Deck *deck;
    size_t shelved; // what an @ADD may see
} Finding;

static bool is_collection(const Part *part)
{
    return part->card && strcmp(part->card->name, "MAP") == 0;
}

bool execution_has_collection(const Deck *deck)
{
    for (size_t i = 0; i < deck->parts.count; i++)
        if (is_collection(&deck->parts.items[i]))
            return true;
    return false;
}

// Takes lines up to a card that ends a processor's text, with NULL for an @EOF. False if there is such a card.
static bool take_text(const Finding *finding, Lines lines, Strings *text, unsigned depth)
{
    Deck *deck = finding->deck;
    for (size_t i = 0; i < lines.count; i++) {
        if (!card_starts_at(&lines.items[i])) {
            const char *line = pool_string(finding->pool, lines.items[i].text);
            VECTOR_PUSH(finding->pool, *text, line);
            continue;
        }
        const Line *first = &lines.items[i];
        const Card card = card_read(&deck->pool, lines_slice(lines, i, lines.count));
        const Shelved *added = shelf_find_element(&deck->pool, &deck->shelf.names,
                                                  deck_resolve(deck, card_field(&card, 1)), finding->shelved);
        i += card.lines - 1;
        if (strcmp(card.name, "EOF") == 0)
            VECTOR_PUSH(finding->pool, *text, NULL);
        else if (card.kind != CARD_ADD && !card_is_transparent(&card))
            return false;
        if (card.kind != CARD_ADD)
            continue;
        if (!added || depth == MOST_ADDITIONS || text->count > MOST_DATA) {
            deck_say(deck, FLAG_ERROR, first,
                     added ? "this @ADD leads to itself, or to too much text"
                           : "no earlier @ELT has this name, to add to the program's input");
            return !added;
        }
        if (!take_text(finding, deck->shelf.items.items[added->item].lines, text, depth + 1))
            return false;
    }
    return true;
}

static void take_statements(const Finding *finding, const Part *last)
{
    Deck *deck = finding->deck;
    const Lines lines = deck->updated.lines;
    for (const Part *part = deck->parts.items; part < last; part++) {
        for (size_t i = part->data_end; i < part->end; i++) {
            if (!card_starts_at(&lines.items[i]))
                continue;
            const Card card = card_read(&deck->pool, lines_slice(lines, i, lines.count));
            const char *statement = pool_string(finding->pool, card.statement);
            if (*card.name && text_has_word("ASG USE CAT FREE QUAL", card.name))
                VECTOR_PUSH(finding->pool, finding->execution->statements, statement);
        }
    }
}

// The latest before the run that makes the program which it names; else the latest.
static const Part *find_collection(const Deck *deck, const Part *run)
{
    const Part *latest = NULL;
    for (const Part *part = run ? run : deck->parts.items + deck->parts.count; part-- > deck->parts.items;) {
        if (is_collection(part) && run &&
            strcmp(card_naming_field(part->card).element, card_field(run->card, 1).element) == 0)
            return part;
        latest = !latest && is_collection(part) ? part : latest;
    }
    return latest;
}

static void take_collection(Finding *finding, const Part *part)
{
    Buffer text = {.pool = finding->pool};
    Strings lines = {0};
    finding->shelved = part->shelved;
    take_text(finding, part->text, &lines, 0);
    for (size_t i = 0; i < lines.count && lines.items[i]; i++)
        buffer_format(&text, "%s\n", lines.items[i]);
    finding->execution->members = part->members;
    if (!text.length)
        return;
    Plan *plan = pool_alloc(finding->pool, sizeof *plan);
    *plan = plan_read(finding->pool, pool_string(finding->pool, finding->deck->sources.files.items[0]->name),
                      buffer_contents(&text), part->text.items->number);
    finding->execution->plan = plan;
}

static void find(void *context)
{
    Finding *finding = context;
    Execution *execution = finding->execution;
    Deck *deck = finding->deck;
    const Part *run = NULL;
    for (size_t i = 0; i < deck->parts.count; i++) {
        const Part *part = &deck->parts.items[i];
        if (!part->card || part->card->kind != CARD_XQT)
            continue;
        if (execution->is_found) {
            deck_say(deck, FLAG_IMPROBABLE, &deck->updated.lines.items[part->first],
                     "only the first @XQT is run, so the lines after this one are not read");
            break;
        }
        run = part;
        execution->is_found = true;
        execution->options = part->card->options;
        finding->shelved = part->shelved;
        take_statements(finding, part);
        take_text(finding, lines_slice(deck->updated.lines, part->first + part->card->lines, part->end),
                  &execution->data, 0);
    }
    const Part *collection = deck->parts.count ? find_collection(deck, run) : NULL;
    execution->members = run && run->members ? run->members : deck->members.count;
    if (collection && !execution->plan)
        take_collection(finding, collection);
}

void execution_find(Execution *execution, Pool *pool, Deck *deck)
{
    deck_guard(deck, find, &(Finding){execution, pool, deck, 0});
}
