// The public interface.
#include "support/support.h"

#include <pthread.h>

#include "masm/masm.h"

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names for a wrapped function
void *__real_realloc(void *memory, size_t size);
void *__wrap_realloc(void *memory, size_t size);

// While it is not negative, this many allocations succeed, and the rest fail.
static _Thread_local long allocations_left = -1;

void *__wrap_realloc(void *memory, size_t size)
{
    if (allocations_left == 0)
        return NULL;
    allocations_left -= allocations_left > 0;
    return __real_realloc(memory, size);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static const char program[] =
    " AXR$\n INCLUDE 'DEFS'\n$(1),GO* LA A0,(SIZE)\n TWICE N\nK DO 300 ,T(K) EQU $SR('A',K*9)\n J FAR\n END GO\n";

static bool supply(void *context, const char *name, const void **bytes, size_t *size)
{
    const char *text = strcmp(name, "DEFS.asm") == 0 ? " DEF\nSIZE* EQU 9\n END\n"
                       : strcmp(name, "kit") == 0    ? "TWICE* PROC\n + 2*TWICE(1,1)\n END\n"
                                                     : NULL;
    ++*(int *)context;
    *bytes = text;
    *size = text ? strlen(text) : 0;
    return text != NULL;
}

static masm_assembler *prepared(int *requests)
{
    masm_assembler *assembler = masm_assembler_new();
    masm_assembler_set_reader(assembler, supply, requests);
    masm_assembler_set(assembler, MASM_OPTION_LISTING, 1);
    masm_assembler_define(assembler, "N=4");
    masm_assembler_add_procs(assembler, "kit");
    return assembler;
}

static masm_status assemble(masm_assembler *assembler, const char *source)
{
    return masm_assemble(assembler, "test.asm", source, strlen(source));
}

// Of the program, and of a library element that it needs.
static masm_linker *loaded_linker(void)
{
    int requests = 0;
    masm_assembler *assembler = prepared(&requests);
    masm_linker *linker = masm_linker_new();
    size_t size;
    assert_int_equal(assemble(assembler, program), MASM_OK);
    assert_contains(masm_assembler_listing(assembler), "01 000001  000000000010");
    const void *element = masm_assembler_element(assembler, &size);
    assert_true(masm_linker_add(linker, "main", element, size));
    assert_int_equal(assemble(assembler, "$(1),FAR* + 5\n END\n"), MASM_OK);
    element = masm_assembler_element(assembler, &size);
    assert_true(masm_linker_add_library(linker, "far", element, size));
    masm_assembler_free(assembler);
    return linker;
}

TEST(assembles_and_links)
{
    static const uint64_t wanted[][2] = {
        {02000, 0100000040000}, {02001, 8}, {02002, 0742000002003}, {02003, 5}, {040000, 9}};
    masm_linker *linker = loaded_linker();
    uint32_t address;
    uint64_t word;
    int64_t value;
    size_t size;
    masm_linker_set_place(linker, MASM_PLACE_I_BANK, 02000);
    assert_int_equal(masm_link(linker), MASM_OK);
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        assert_true(masm_linker_word(linker, i, &address, &word));
        assert_int_equal(address, wanted[i][0]);
        assert_int_equal(word, wanted[i][1]);
    }
    assert_false(masm_linker_word(linker, COUNT_OF(wanted), &address, &word));
    assert_true(masm_linker_symbol(linker, "far", &value) && value == 02003);
    assert_false(masm_linker_symbol(linker, "none", &value));
    assert_true(masm_linker_start(linker, &address) && address == 02000);
    assert_contains(masm_linker_image(linker, MASM_FORMAT_OCTAL, &size), "002003 000000000005\n");
    assert_contains(masm_linker_image(linker, MASM_FORMAT_MAP, &size), "for FAR");
    assert_null(masm_linker_image(linker, MASM_FORMAT_IHEX, &size));
    assert_contains(masm_linker_messages(linker), "words of 8 bits");

    assert_true(masm_linker_set_entry(linker, "NOWHERE"));
    assert_int_equal(masm_link(linker), MASM_ERRORS);
    assert_false(masm_linker_word(linker, 0, &address, &word));
    assert_true(masm_linker_add(linker, "junk", "junk", 4));
    assert_int_equal(masm_link(linker), MASM_FAILED);
    assert_contains(masm_linker_messages(linker), "cannot link junk");
    masm_linker_free(linker);
}

TEST(diagnostics_are_data)
{
    masm_assembler *assembler = masm_assembler_new();
    assert_true(masm_assembler_set(assembler, MASM_OPTION_UNDEFINED, 1));
    assert_int_equal(assemble(assembler, "P* PROC\n + 1/0\n END\n  P\n + EXT\n END\n"), MASM_ERRORS);
    const masm_diagnostic *error = masm_assembler_diagnostic(assembler, 0);
    assert_int_equal(masm_diagnostic_flag(error), 'T');
    assert_true(masm_diagnostic_is_error(error));
    assert_string_equal(masm_diagnostic_file(error, 0), "test.asm");
    assert_int_equal(masm_diagnostic_line(error, 0), 4);
    assert_int_equal(masm_diagnostic_column(error, 0), 3);
    assert_int_equal(masm_diagnostic_line(error, 1), 2);
    assert_null(masm_diagnostic_text(error, 2));
    assert_false(masm_diagnostic_is_error(masm_assembler_diagnostic(assembler, 1)));
    assert_null(masm_assembler_diagnostic(assembler, 2));
    assert_contains(masm_assembler_messages(assembler), "test.asm:4:3: error: division by zero [T]");
    assert_int_equal(assemble(assembler, " DO $DEFINED('P') , $ERROR 'CARRIED OVER'\n END\n"), MASM_OK);
    masm_assembler_free(assembler);
}

TEST(settings_are_checked)
{
    masm_assembler *assembler = masm_assembler_new();
    assert_string_equal(masm_version(), MASM_VERSION);
    assert_false(masm_assembler_set(assembler, MASM_OPTION_LISTING, 2));
    assert_false(masm_assembler_set(assembler, MASM_OPTION_UNDEFINED, 3));
    assert_false(masm_assembler_define(assembler, "1=2"));
    assert_true(masm_assembler_set(assembler, MASM_OPTION_TIME, 951868799) &&
                masm_assembler_set(assembler, MASM_OPTION_MAX_LINES, 50) &&
                masm_assembler_set(assembler, MASM_OPTION_MAX_MEMORY, 10));
    assert_int_equal(assemble(assembler, " $WARN $DATE\n END\n"), MASM_OK);
    assert_contains(masm_assembler_messages(assembler), "20000229235959");
    assert_int_equal(assemble(assembler, " DO 99 , + 1\n END\n"), MASM_ERRORS);
    masm_assembler_free(assembler);
    masm_assembler_free(NULL);
    masm_linker_free(NULL);
}

static const char deck[] = "@PDP,I KIT\nP* PROC\n + 7\n END\n@ASM,I ONE/V\n END\nTWO* P\n END\n";

TEST(a_deck_gives_its_elements)
{
    masm_assembler *assembler = masm_assembler_new();
    masm_assembler_set(assembler, MASM_OPTION_LISTING, 1);
    assert_int_equal(masm_read_deck(assembler, "job", deck, strlen(deck)), MASM_OK);
    assert_int_equal(masm_deck_count(assembler), 2);
    assert_string_equal(masm_deck_name(assembler, 0), "ONE");
    assert_string_equal(masm_deck_version(assembler, 0), "V");
    assert_string_equal(masm_deck_processor(assembler, 0), "ASM");
    assert_int_equal(masm_deck_first_line(assembler, 1), 7);
    assert_int_equal(masm_deck_last_line(assembler, 1), 8);
    assert_null(masm_deck_name(assembler, 2));
    assert_int_equal(masm_deck_assemble(assembler, masm_deck_find(assembler, "two")), MASM_OK);
    assert_contains(masm_assembler_listing(assembler), "000000000007");
    assert_int_equal(masm_deck_assemble(assembler, masm_deck_find(assembler, "three")), MASM_FAILED);
    assert_int_equal(assemble(assembler, deck), MASM_OK);
    assert_contains(masm_assembler_messages(assembler), "1 more follows: TWO");
    for (long failures = 0, status = MASM_FAILED; status != MASM_OK; failures += 1 + failures / 64) {
        allocations_left = failures;
        status = assemble(assembler, deck);
        allocations_left = -1;
        assert_true(status == MASM_OK || strstr(masm_assembler_messages(assembler), "out of memory"));
    }
    masm_assembler_free(assembler);
}

// Each allocation in turn is the first to fail.
TEST(a_failed_allocation_is_a_message)
{
    int requests = 0;
    masm_assembler *assembler = prepared(&requests);
    masm_linker *linker = loaded_linker();
    long failures = 0;
    for (masm_status status = MASM_FAILED; status != MASM_OK; failures += 1 + failures / 64) {
        allocations_left = failures;
        status = assemble(assembler, program);
        const masm_status linked = masm_link(linker);
        allocations_left = -1;
        assert_true(status == MASM_OK || strstr(masm_assembler_messages(assembler), "out of memory"));
        assert_true(linked == MASM_OK || strstr(masm_linker_messages(linker), "out of memory"));
    }
    assert_true(failures > 10);
    masm_assembler_free(assembler);
    masm_linker_free(linker);
}

// The program takes a routine from the library, and faults in the end, so that there is a report to write.
TEST(a_machine_survives_a_failed_allocation)
{
    masm_assembler *assembler = masm_assembler_new();
    masm_linker *linker = masm_linker_new();
    masm_machine *machine = masm_machine_new();
    size_t size;
    masm_assembler_set(assembler, MASM_OPTION_KEEP_SOURCE, 1);
    assert_int_equal(assemble(assembler, "P E$PKT 22,L\nL RES 22\n$(1),GO E$DIT P\n E$PRINT\n DI 12,(0)\n END GO\n"),
                     MASM_OK);
    const void *element = masm_assembler_element(assembler, &size);
    assert_true(masm_linker_add(linker, "main", element, size));
    long failures = 0;
    for (const char *message = ""; !strstr(message, "divides by zero"); failures++) {
        allocations_left = failures;
        const void *image = masm_link(linker) == MASM_OK ? masm_linker_image(linker, MASM_FORMAT_ABS, &size) : NULL;
        const bool is_loaded = image && masm_machine_load(machine, "main", image, size) == MASM_OK;
        const masm_stop stop = is_loaded ? masm_machine_run(machine, 10000) : MASM_STOP_FAULT;
        allocations_left = -1;
        message = image ? masm_machine_message(machine) : "out of memory";
        assert_int_equal(stop, MASM_STOP_FAULT);
        assert_true(strstr(message, "out of memory") || strstr(message, "divides by zero"));
    }
    assert_true(failures > 10);
    masm_machine_free(machine);
    masm_linker_free(linker);
    masm_assembler_free(assembler);
}

static void *assemble_often(void *context)
{
    int requests = 0;
    masm_assembler *assembler = prepared(&requests);
    for (int i = 0; i < 50; i++)
        *(int *)context += assemble(assembler, program) == MASM_OK &&
                           strstr(masm_assembler_listing(assembler), "00 000000  000000000011");
    masm_assembler_free(assembler);
    return NULL;
}

TEST(two_threads_assemble_at_once)
{
    pthread_t thread;
    int here = 0, there = 0;
    assert_int_equal(pthread_create(&thread, NULL, assemble_often, &there), 0);
    assemble_often(&here);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_int_equal(here + there, 100);
}

TEST(the_example_runs)
{
    assert_contains(shell_run(0, "embed-example"), "001000  107000000144\n001001  010000040000\n001002  "
                                                   "724400000011\n040000  000000000000\nstart at 001000\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(assembles_and_links),          cmocka_unit_test(diagnostics_are_data),
        cmocka_unit_test(settings_are_checked),         cmocka_unit_test(a_failed_allocation_is_a_message),
        cmocka_unit_test(two_threads_assemble_at_once), cmocka_unit_test(the_example_runs),
        cmocka_unit_test(a_deck_gives_its_elements),    cmocka_unit_test(a_machine_survives_a_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
