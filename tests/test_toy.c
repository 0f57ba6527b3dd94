// A toy language for the 1100, which shows that the floor under the languages is enough to build one on:
//
//     [ name ":" ] [ "word" operand | "jump" operand | "export" name | "twice" line ]
//
// An operand is a number or a name. A name that no line defines is an external.
#include <stdlib.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdio.h>

#include "base/keys.h"
#include "link/link.h"
#include "listing/listing.h"
#include "listing/messages.h"
#include "target/u1100/instructions.h"
#include "unit/emit.h"

typedef struct {
    Unit *unit;
    bool is_final;
    uint16_t section;
    uint32_t location;
    Keys labels, externals;
    VECTOR(uint32_t) addresses; // by label
} Toy;

// Takes the next word, and makes it the place that a message points at.
static const char *take_word(Toy *toy, Trail *trail)
{
    const char *const text = trail->site.line.text;
    trail->site.start = trail->site.end + (uint32_t)strspn(text + trail->site.end, " :");
    trail->site.end = trail->site.start + (uint32_t)strcspn(text + trail->site.start, " :");
    return text_to_upper(pool_text(&toy->unit->pool, text + trail->site.start, trail->site.end - trail->site.start));
}

static void generate(Toy *toy, uint64_t bits, const char *operand)
{
    Unit *unit = toy->unit;
    const size_t label = keys_find(&toy->labels, operand), known = toy->externals.all.count;
    Relocation item = {.word = (uint32_t)unit->element.code.words.count, .left = U_BITS - 1, .words = 1};
    if (label != NO_KEY) {
        item.addend = int73_of(toy->addresses.items[label]);
        item.target = toy->section;
    } else if (!text_is_digit(*operand)) {
        item.kind = RELOCATE_EXTERNAL;
        item.target = (uint32_t)keys_add(&unit->pool, &toy->externals, operand);
        if (item.target == known)
            unit_add_external(unit, operand, false);
    }
    if (!text_is_digit(*operand))
        VECTOR_PUSH(&unit->pool, unit->element.code.relocations, item);
    bits |= text_is_digit(*operand) ? strtoul(operand, NULL, 10) : item.addend.low;
    VECTOR_PUSH(&unit->pool, unit->element.code.words, (Word){bits, toy->location, WORD_BITS, 0, toy->section});
}

static void run_statement(Toy *toy, Trail trail)
{
    const Instruction *jump = instruction_named("J");
    const char *word = take_word(toy, &trail);
    if (trail.site.line.text[trail.site.end] == ':') {
        if (!toy->is_final && keys_add(&toy->unit->pool, &toy->labels, word) == toy->addresses.count)
            VECTOR_PUSH(&toy->unit->pool, toy->addresses, toy->location);
        word = take_word(toy, &trail);
    }
    if (strcmp(word, "TWICE") == 0) {
        for (int turn = 0; turn < 2; turn++)
            run_statement(toy, (Trail){trail.site, "in what it repeats", &trail});
    } else if (text_has_word("WORD JUMP", word) && *word) {
        if (toy->is_final)
            generate(toy, *word == 'J' ? instruction_fixed_code(jump) | instruction_j_code(jump) : 0,
                     take_word(toy, &trail));
        toy->location++;
    } else if (toy->is_final && strcmp(word, "EXPORT") == 0) {
        const char *name = take_word(toy, &trail);
        const EntryPoint entry = {name, toy->section,
                                  .value = int73_of(toy->addresses.items[keys_find(&toy->labels, name)])};
        VECTOR_PUSH(&toy->unit->pool, toy->unit->element.entries, entry);
    } else if (toy->is_final && *word) {
        unit_say(toy->unit, FLAG_OPERATION, &trail, "expected word, jump, export or twice, but found %s", word);
    }
}

static void assemble_toy(Unit *unit, Loaded source)
{
    const SourceFile *file = unit->main = source_read(&unit->sources, source.path, source.data, source.size, NULL);
    Toy toy = {unit, .section = unit_add_section(unit, (Section){"TOY", SECTION_CONTROL, .alignment = 1})};
    unit->source_lines = file->lines.count;
    for (int pass = 0; pass < 2; pass++) {
        toy.is_final = pass;
        toy.location = 0;
        for (const Line *line = file->lines.items; line < file->lines.items + file->lines.count; line++) {
            run_statement(&toy, (Trail){.site.line = *line});
            unit->record.lines = line;
            unit->record.count = 1;
            unit->record.number = line->number;
            if (toy.is_final)
                unit_close_record(unit);
        }
    }
    unit->element.sections.items[toy.section].size = toy.location;
}

typedef struct {
    Unit unit;
    UnitOptions options;
    Pool pool;
    const char *listing, *messages;
} Result;

static void assemble(Result *result, const char *text)
{
    Buffer listed = {.pool = &result->pool}, messages = listed;
    Listing listing = listing_new(&listed, (ListingOptions){.shows_source = true, .shows_words = true});
    result->options.listener = listing_listener(&listing);
    unit_begin(&result->unit, &result->options, 0);
    unit_run(&result->unit, assemble_toy, (Loaded){"a.toy", pool_string(&result->pool, text), .size = strlen(text)});
    listing_finish(&listing, &result->unit, -1);
    messages_write(&messages, &result->unit.diagnostics, false);
    result->listing = buffer_string(&listed);
    result->messages = buffer_string(&messages);
}

static void release(Result *result)
{
    pool_destroy(&result->unit.pool);
    pool_destroy(&result->pool);
}

static void reports_an_error_with_a_caret(void **state)
{
    Result result = {0};
    (void)state;
    assemble(&result, "word 1\nx: twice wrod 2\n");
    assert_non_null(strstr(result.messages,
                           "a.toy:2:4: error: expected word, jump, export or twice, but found WROD [I]\n"
                           "    2 | x: twice wrod 2\n"
                           "      |    ^~~~~\n"
                           "a.toy:2:10: note: in what it repeats\n"));
    assert_non_null(strstr(result.listing, "\nI "));
    release(&result);
}

static void lists_and_links_with_masm(void **state)
{
    Result result = {0};
    char file[1024];
    (void)state;
    assemble(&result,
             "export toy_with_a_long_name\ntwice word 7\ntoy_with_a_long_name: jump back\nword toy_with_a_long_name\n");
    assert_non_null(strstr(result.listing, "00 000000  000000000007 "));

    // NOLINTNEXTLINE(cert-env33-c): the test runs the command that it tests
    FILE *masm = popen("printf ' $NAMES 31\\nBACK* + TOY_WITH_A_LONG_NAME\\n END\\n' | masm - -o -", "r");
    const size_t size = fread(file, 1, sizeof file, masm);
    assert_int_equal(pclose(masm), 0);
    Link link = {.pool = &result.pool, .origin = {true, 01000}};
    Module *toy = link_new_module(link.pool, "toy"), *other;
    toy->element = result.unit.element;
    assert_null(link_read(&link, "masm", (Bytes){file, size}, &other));
    link_add(&link, toy);
    link_add(&link, other);
    assert_true(link_run(&link));
    static const uint64_t wanted[] = {01003, 7, 7, 0742000001000, 01003};
    assert_int_equal(link.program.code.words.count, COUNT_OF(wanted));
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        assert_int_equal(link.program.code.words.items[i].value, wanted[i]);
    release(&result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(reports_an_error_with_a_caret),
                                       cmocka_unit_test(lists_and_links_with_masm)};
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
