// Compares two elements by what they mean. The order of their tables, their dates and the bits under a relocated field
// do not count.
#include "listing/compare.h"

#include "base/keys.h"
#include "listing/dump.h"
#include "listing/summary.h"
#include "target/u1100/instructions.h"

enum { SIDES = 2, MOST_SHOWN = 20, SHIFT_PROOF = 4 };

typedef struct {
    const char *name;
    const Element *element;
    Dump dump;
} Side;

typedef struct {
    Pool *pool;
    Buffer *out;
    Buffer notes;
    Side sides[SIDES];
    size_t differences;
} Comparison;

// A word with its items. `word` is NULL where the element has none.
typedef struct {
    const Word *word;
    const Relocation *items;
    size_t count;
} Cell;

// Steps through settled code.
typedef struct {
    Code code;
    size_t word, item;
} Cursor;

static PRINTF_LIKE(3, 4) void say(Comparison *comparison, bool counts, const char *format, ...)
{
    Buffer *out = counts ? comparison->out : &comparison->notes;
    va_list arguments;
    va_start(arguments, format);
    buffer_text(out, counts ? "" : "note: ");
    buffer_printable_string(out, text_format_list(comparison->pool, format, arguments));
    buffer_char(out, '\n');
    va_end(arguments);
    comparison->differences += counts;
}

static void say_both(Comparison *comparison, bool counts, const char *what, const char *first, const char *second)
{
    if (strcmp(first, second) != 0)
        say(comparison, counts, "%s: %s in %s, but %s in %s", what, first, comparison->sides[0].name, second,
            comparison->sides[1].name);
}

static const char *show_number(const Comparison *comparison, Int73 number)
{
    Buffer text = {.pool = comparison->pool};
    summary_write_number(&text, number, summary_radix(comparison->sides[0].element));
    return buffer_string(&text);
}

static const char *show_place(const Comparison *comparison, const Element *element, unsigned counter, Int73 address)
{
    const char *number = show_number(comparison, address);
    if (counter == ABSOLUTE || element->kind == KIND_ABSOLUTE)
        return number;
    return text_format(comparison->pool, "$(%u) %s", counter, number);
}

static bool same_step(const Element *first, FormulaStep a, const Element *second, FormulaStep b)
{
    if (a.operation != b.operation || !formula_names_external(a.operation))
        return a.operation == b.operation && a.operand == b.operand;
    return strcmp(first->externals.items[a.operand].name, second->externals.items[b.operand].name) == 0;
}

static bool same_target(const Element *first, const Relocation *a, const Element *second, const Relocation *b)
{
    const FormulaOperation operation = a->kind == RELOCATE_EXTERNAL ? FORMULA_EXTERNAL : FORMULA_SECTION;
    if (a->kind != b->kind || a->kind != RELOCATE_FORMULA)
        return a->kind == b->kind &&
               same_step(first, (FormulaStep){operation, a->target}, second, (FormulaStep){operation, b->target});
    const FormulaStep *x = &first->formulas.items[a->target], *y = &second->formulas.items[b->target];
    for (; same_step(first, *x, second, *y); x++, y++)
        if (x->operation == FORMULA_END)
            return true;
    return false;
}

// One that is not listed, if the element has none at that position.
static const Section *section_at(const Element *element, size_t number)
{
    static const Section none;
    return number < element->sections.count ? &element->sections.items[number] : &none;
}

// How many times, net, the cell adds the target of `item` to the field of `item`.
static int multiplicity(const Element *element, Cell cell, const Element *owner, const Relocation *item)
{
    int net = 0;
    for (const Relocation *other = cell.items; other && other < cell.items + cell.count; other++) {
        if (same_target(element, other, owner, item) && other->left == item->left && other->right == item->right &&
            other->words == item->words && other->coding == item->coding)
            net += other->is_negative ? -1 : 1;
    }
    return net;
}

// Minus zero is zero. A field that keeps no sign of its own holds the same for n and for n less all its ones.
static bool same_addend(const Relocation *a, const Relocation *b)
{
    const unsigned width = a->left - a->right + 1U;
    if (a->addend.negative == b->addend.negative || width == U_BITS || width == IMMEDIATE_BITS ||
        a->coding != CODING_ONES)
        return int73_compare(a->addend, b->addend) == 0;
    return int73_compare(a->addend, b->addend) == 0 ||
           wide_compare(int73_encode(a->addend, width, CODING_ONES), int73_encode(b->addend, width, CODING_ONES)) == 0;
}

// With `ignores_addends` the two may hold different addresses, as words do once others have moved.
static bool same_cell(const Comparison *comparison, const Cell cells[static SIDES], bool ignores_addends)
{
    if (!cells[0].word || !cells[1].word) {
        const Word *word = cells[0].word ? cells[0].word : cells[1].word;
        return !word || (comparison->sides[0].element->kind == KIND_ABSOLUTE && word->value == 0);
    }
    uint64_t fixed = UINT64_MAX;
    for (size_t side = 0; side < SIDES; side++) {
        const Element *own = comparison->sides[side].element;
        const Cell other = cells[1 - side];
        for (const Relocation *item = cells[side].items; item && item < cells[side].items + cells[side].count; item++) {
            const int net = multiplicity(own, cells[side], own, item);
            if (net != multiplicity(comparison->sides[1 - side].element, other, own, item))
                return false;
            for (size_t k = 0; k < other.count && net && !ignores_addends; k++)
                if (other.items[k].left == item->left && other.items[k].right == item->right &&
                    !same_addend(item, &other.items[k]))
                    return false;
            if (net && item->words == 1)
                fixed &= ~(((UINT64_C(2) << (item->left - item->right)) - 1) << item->right);
        }
    }
    return cells[0].word->size == cells[1].word->size && !((cells[0].word->value ^ cells[1].word->value) & fixed);
}

static uint64_t next_place(const Cursor *cursor)
{
    const Word *word = cursor->word < cursor->code.words.count ? &cursor->code.words.items[cursor->word] : NULL;
    return word ? (uint64_t)word->counter << 32 | word->address : UINT64_MAX;
}

// The cell at a place that the cursor has not passed.
static Cell take_cell(Cursor *cursor, uint64_t place)
{
    Cell cell = {NULL, NULL, 0};
    for (uint64_t next; (next = next_place(cursor)) <= place && next != UINT64_MAX; cursor->word++) {
        const size_t count = code_count_items(&cursor->code, cursor->item, cursor->word);
        if (next == place)
            cell = (Cell){&cursor->code.words.items[cursor->word],
                          count ? &cursor->code.relocations.items[cursor->item] : NULL, count};
        cursor->item += count;
    }
    return cell;
}

static void show_cell(Comparison *comparison, Side *side, char mark, Cell cell)
{
    Buffer *out = comparison->out;
    buffer_char(out, mark);
    if (!cell.word) {
        buffer_text(out, "  no word\n");
        return;
    }
    const Bytes line = dump_word(&side->dump, *cell.word, cell.items, cell.count);
    buffer_bytes(out, line.data, line.size);
    const KeptLine *source = element_line_of(side->element, cell.word);
    if (source) {
        buffer_text(out, "     ");
        buffer_printable_string(out, text_format(comparison->pool, "%s:%lu: %s",
                                                 side->element->source.files.items[source->file],
                                                 (unsigned long)source->number, source->text));
        buffer_char(out, '\n');
    }
}

// Where a counter is longer on one side, and its words agree again after that many, the cause is at this place.
static void look_for_shift(Comparison *comparison, const Cursor before[static SIDES], uint64_t place)
{
    const unsigned counter = (unsigned)(place >> 32);
    const uint32_t sizes[] = {section_at(comparison->sides[0].element, counter)->size,
                              section_at(comparison->sides[1].element, counter)->size};
    const size_t longer = sizes[1] > sizes[0];
    const uint32_t shift = sizes[longer] - sizes[1 - longer];
    Cursor cursors[2];
    memcpy(cursors, before, sizeof cursors);
    for (unsigned i = 0; i < SHIFT_PROOF; i++) {
        const Cell cells[2] = {take_cell(&cursors[0], place + i + (longer ? 0 : shift)),
                               take_cell(&cursors[1], place + i + (longer ? shift : 0))};
        if (!same_cell(comparison, cells, true) || (i == 0 && !cells[0].word))
            return;
    }
    say(comparison, true, "%s has %lu more word%s at %s, and what follows has moved", comparison->sides[longer].name,
        (unsigned long)shift, text_plural(shift),
        show_place(comparison, comparison->sides[0].element, counter, int73_of((uint32_t)place)));
}

// Words that differ in more than an address come first, since the others are often only their consequence.
static size_t compare_words(Comparison *comparison, const Code codes[static SIDES], const char *where,
                            bool wants_addresses, size_t shown)
{
    Cursor cursors[] = {{codes[0], 0, 0}, {codes[1], 0, 0}};
    size_t found = 0;
    for (uint64_t counter = UINT64_MAX;;) {
        const Cursor before[2] = {cursors[0], cursors[1]};
        const uint64_t first = next_place(&cursors[0]), second = next_place(&cursors[1]),
                       place = first < second ? first : second;
        if (place == UINT64_MAX)
            return found;
        const Cell cells[2] = {take_cell(&cursors[0], place), take_cell(&cursors[1], place)};
        if (same_cell(comparison, cells, false) || same_cell(comparison, cells, true) != wants_addresses)
            continue;
        if (!wants_addresses && counter != place >> 32)
            look_for_shift(comparison, before, place);
        counter = place >> 32;
        if (shown + found++ >= MOST_SHOWN)
            continue;
        say(comparison, true, "word %s%s differs%s:",
            show_place(comparison, comparison->sides[0].element, (unsigned)counter, int73_of((uint32_t)place)), where,
            wants_addresses ? " in its address" : "");
        show_cell(comparison, &comparison->sides[0], '<', cells[0]);
        show_cell(comparison, &comparison->sides[1], '>', cells[1]);
    }
}

static void compare_code(Comparison *comparison, Code first, Code second, const char *where)
{
    Code codes[2] = {first, second};
    code_settle(comparison->pool, &codes[0]);
    code_settle(comparison->pool, &codes[1]);
    size_t found = compare_words(comparison, codes, where, false, 0);
    found += compare_words(comparison, codes, where, true, found);
    if (found > MOST_SHOWN)
        say(comparison, true, "%zu more word%s differ%s", found - MOST_SHOWN, text_plural(found - MOST_SHOWN), where);
}

static const char *show_common(const Section *counter)
{
    return counter->size && counter->name ? counter->name : "none";
}

static void compare_counters(Comparison *comparison)
{
    for (unsigned number = 0; number < MOST_SECTIONS; number++) {
        const Section *a = section_at(comparison->sides[0].element, number),
                      *b = section_at(comparison->sides[1].element, number);
        if (!a->is_listed && !b->is_listed)
            continue;
        say_both(comparison, true, text_format(comparison->pool, "the size of $(%u)", number),
                 show_number(comparison, int73_of(a->size)), show_number(comparison, int73_of(b->size)));
        say_both(comparison, true,
                 text_format(comparison->pool, "the %s of $(%u)", a->kind == SECTION_COUNTER ? "common block" : "name",
                             number),
                 show_common(a), show_common(b));
    }
}

// As the 1100 keeps it, where that holds it.
static const char *show_entry(const Comparison *comparison, const Element *element, const EntryPoint *entry)
{
    const bool is_word = int73_fits(entry->value, WORD_BITS, CODING_ONES) && element_is_native(element);
    return show_place(comparison, element, entry->counter,
                      is_word ? int73_of((int64_t)int73_encode(entry->value, WORD_BITS, CODING_ONES).low)
                              : entry->value);
}

// A linked program may have dropped its entry points, so there only those that both have count.
static void compare_entries(Comparison *comparison)
{
    Keys names = {0};
    VECTOR(const EntryPoint *) found = {0}; // SIDES for each name
    size_t lone = 0;
    for (size_t side = 0; side < SIDES; side++) {
        const Element *element = comparison->sides[side].element;
        for (size_t i = 0; i < element->entries.count; i++) {
            const size_t key = keys_add(comparison->pool, &names, element->entries.items[i].name);
            VECTOR_EXTEND(comparison->pool, found, SIDES * (key + 1));
            found.items[SIDES * key + side] = &element->entries.items[i];
        }
    }
    for (size_t key = 0; key < names.all.count; key++) {
        const EntryPoint *a = found.items[SIDES * key], *b = found.items[SIDES * key + 1];
        if ((!a || !b) && comparison->sides[0].element->kind == KIND_ABSOLUTE)
            lone++;
        else if (!a || !b)
            say(comparison, true, "the entry point %s is only in %s", names.all.items[key], comparison->sides[!a].name);
        else if (a->counter != b->counter || int73_compare(a->value, b->value) != 0)
            say_both(comparison, true, text_format(comparison->pool, "the entry point %s", a->name),
                     show_entry(comparison, comparison->sides[0].element, a),
                     show_entry(comparison, comparison->sides[1].element, b));
    }
    if (lone)
        say(comparison, false, "%zu entry point%s listed by only one of the programs", lone,
            lone == 1 ? " is" : "s are");
}

// One that reaches a word has been found among the words.
static void note_externals(Comparison *comparison, size_t side)
{
    const Element *own = comparison->sides[side].element, *other = comparison->sides[1 - side].element;
    Keys known = {0};
    Buffer names = {.pool = comparison->pool};
    for (size_t i = 0; i < other->externals.count; i++)
        keys_add(comparison->pool, &known, other->externals.items[i].name);
    for (size_t i = 0; i < own->externals.count; i++)
        if (keys_find(&known, own->externals.items[i].name) == NO_KEY)
            buffer_format(&names, " %s", own->externals.items[i].name);
    if (names.length)
        say(comparison, false, "only %s lists the externals%s", comparison->sides[side].name, buffer_string(&names));
}

static const char *show_start(const Comparison *comparison, const Element *element)
{
    return element->has_start
               ? show_place(comparison, element, element->start_counter, int73_of(element->start_address))
               : "none";
}

static const char *show_modes(const Comparison *comparison, const Element *element)
{
    const char *words = summary_sensitivity(element), *faults = summary_fault_mode(element);
    return text_format(comparison->pool, "%s words and %s faults%s", words ? words : "any", faults ? faults : "any",
                       element->flags & ELEMENT_IN_ERROR ? ", marked in error," : "");
}

// In whole blocks, as the program gets them.
static const char *show_bank(const Comparison *comparison, Extent extent)
{
    if (extent.first >= extent.end)
        return "empty";
    return text_format(comparison->pool, "%06llo to %06llo",
                       (unsigned long long)extent.first / BLOCK_WORDS * BLOCK_WORDS,
                       (unsigned long long)((extent.end - 1) | (BLOCK_WORDS - 1)));
}

// The segment table's sectors only say where the file has each segment.
static Code code_of(const Comparison *comparison, const Structure *structure, uint32_t segment, uint32_t index)
{
    const Load *load = structure_find_load(structure, segment, structure_find_bank(structure, index));
    Code code = {0};
    for (size_t i = 0; load && i < load->code.words.count; i++)
        if (!structure_is_sector(structure, load, load->code.words.items[i].address))
            VECTOR_PUSH(comparison->pool, code.words, load->code.words.items[i]);
    return code;
}

static void compare_structures(Comparison *comparison)
{
    const Structure structures[2] = {element_structure(comparison->pool, comparison->sides[0].element),
                                     element_structure(comparison->pool, comparison->sides[1].element)};
    const Structure *a = &structures[0], *b = &structures[1];
    if (a->banks.count != b->banks.count || a->segments.count != b->segments.count ||
        memcmp(a->based, b->based, sizeof a->based) != 0)
        say(comparison, true,
            "the programs differ in their banks or their segments: %s has %zu and %zu, and %s %zu and %zu",
            comparison->sides[0].name, a->banks.count, a->segments.count, comparison->sides[1].name, b->banks.count,
            b->segments.count);
    for (size_t i = 0; i < a->banks.count && i < b->banks.count; i++)
        say_both(comparison, true, text_format(comparison->pool, "bank %lu", (unsigned long)a->banks.items[i].index),
                 show_bank(comparison, a->banks.items[i].extent), show_bank(comparison, b->banks.items[i].extent));
    for (size_t side = 0; side < SIDES; side++) {
        for (size_t i = 0; i < structures[side].loads.count; i++) {
            const Load *load = &structures[side].loads.items[i];
            const uint32_t index = structures[side].banks.items[load->bank].index;
            if (side == 0 || !structure_find_load(a, load->segment, structure_find_bank(a, index)))
                compare_code(comparison, code_of(comparison, a, load->segment, index),
                             code_of(comparison, b, load->segment, index),
                             text_format(comparison->pool, " of bank %lu, segment %lu,", (unsigned long)index,
                                         (unsigned long)load->segment));
        }
    }
}

static void compare_alike(Comparison *comparison)
{
    const Element *a = comparison->sides[0].element, *b = comparison->sides[1].element;
    if (a->kind == KIND_RELOCATABLE)
        compare_counters(comparison);
    if (structure_is_plain(&a->structure) && structure_is_plain(&b->structure)) {
        for (BankId bank = BANK_I; bank < BANKS && a->kind == KIND_ABSOLUTE && element_is_native(a); bank++)
            say_both(comparison, false, bank == BANK_I ? "the I-bank" : "the D-bank",
                     show_bank(comparison, element_bank(a, bank)), show_bank(comparison, element_bank(b, bank)));
        compare_code(comparison, a->code, b->code, "");
    } else {
        compare_structures(comparison);
    }
    compare_entries(comparison);
    say_both(comparison, true, "the start", show_start(comparison, a), show_start(comparison, b));
    say_both(comparison, false, "the modes", show_modes(comparison, a), show_modes(comparison, b));
    note_externals(comparison, 0);
    note_externals(comparison, 1);
}

bool compare_elements(Buffer *out, Compared first, Compared second)
{
    Pool *pool = out->pool;
    Comparison comparison = {pool,
                             out,
                             {.pool = pool},
                             {{first.name, first.element, dump_begin(pool, first.element)},
                              {second.name, second.element, dump_begin(pool, second.element)}},
                             0};
    if (first.element->kind == second.element->kind)
        compare_alike(&comparison);
    else
        say_both(&comparison, true, "the kind", summary_kind(first.element), summary_kind(second.element));
    buffer_bytes(out, comparison.notes.data, comparison.notes.length);
    return comparison.differences == 0;
}
