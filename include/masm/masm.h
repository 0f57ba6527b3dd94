// libmasm: the Univac 1100 meta-assembler, its linker and its simulator, for an emulator or an editor to embed.
//
// The library never exits, prints or opens a file. It has no shared state: different threads may use different objects
// at once. A thread that assembles needs 8 MiB of stack for the deepest source that the limits allow.
//
// The library copies what it is given. What it returns belongs to the object, and lasts until the object is run again
// or freed.
#ifndef MASM_MASM_H
#define MASM_MASM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MASM_VERSION "1.0.0"

// The version of the library that is linked in.
const char *masm_version(void);

typedef enum {
    MASM_OK = 0,
    MASM_ERRORS = 1, // the source or the elements have errors
    MASM_FAILED = 2, // memory ran out, or an input is not what it should be; the messages say which
} masm_status;

// ---- Assembling

typedef struct masm_assembler masm_assembler;
typedef struct masm_diagnostic masm_diagnostic;

// Each is 0 at first.
typedef enum {
    MASM_OPTION_LISTING = 0,         // 1: make a listing, as -S does
    MASM_OPTION_RELOCATION = 1,      // 1: with relocation detail
    MASM_OPTION_CROSS_REFERENCE = 2, // 1: with the cross reference
    MASM_OPTION_EXPAND = 3,          // 1: with the lines that PROCs and loops interpret
    MASM_OPTION_ASM = 4,             // 1: the dialect of the older ASM
    MASM_OPTION_DECK = 5,            // 1: ignore columns 73 to 80
    MASM_OPTION_REDEFINE = 6,        // 1: libraries may replace what is built in
    MASM_OPTION_UNDEFINED = 7,       // an undefined name is 0: an external; 1: a warning too; 2: an error
    MASM_OPTION_WERROR = 8,          // 1: warnings count as errors
    MASM_OPTION_MAX_LINES = 9,       // interpreted lines in a pass; 0 is the default
    MASM_OPTION_MAX_MEMORY = 10,     // in MiB; 0 is the default
    MASM_OPTION_TIME = 11,           // for $DATE, in seconds since 1970
    MASM_OPTION_KEEP_SOURCE = 12,    // 1: keep source lines and local labels in the element, as -g does
} masm_option;

// Supplies a file that the source asks for, or returns false if there is none. `$INCLUDE 'Defs'` asks for Defs.om, Defs
// and Defs.asm in turn. The bytes need only last until the next call.
typedef bool masm_reader(void *context, const char *name, const void **bytes, size_t *size);

// NULL if memory has run out.
masm_assembler *masm_assembler_new(void);
// NULL is allowed.
void masm_assembler_free(masm_assembler *assembler);
// These are false for a value that makes no sense, and if memory has run out.
bool masm_assembler_set(masm_assembler *assembler, masm_option option, uint64_t value);
// "NAME" or "NAME=EXPRESSION", as for -d.
bool masm_assembler_define(masm_assembler *assembler, const char *definition);
// Names a PROC element, which the reader is asked for when an operation is not known.
bool masm_assembler_add_procs(masm_assembler *assembler, const char *name);
void masm_assembler_set_reader(masm_assembler *assembler, masm_reader *reader, void *context);

// Messages call the source `name`. Nothing carries over from an earlier source but the settings.
masm_status masm_assemble(masm_assembler *assembler, const char *name, const void *source, size_t size);

// A deck has control cards, or several elements. masm_assemble takes its first element, and warns if there are more.
// masm_read_deck finds them all, and keeps them until it or masm_assemble is called again. It leaves only messages.
masm_status masm_read_deck(masm_assembler *assembler, const char *name, const void *source, size_t size);
size_t masm_deck_count(const masm_assembler *assembler);
// An index counts from 0. Past the last a string is NULL and a number 0. An element with no version has an empty one.
const char *masm_deck_name(const masm_assembler *assembler, size_t index);
const char *masm_deck_version(const masm_assembler *assembler, size_t index);
// "MASM", "ASM" or "ELT".
const char *masm_deck_processor(const masm_assembler *assembler, size_t index);
uint32_t masm_deck_first_line(const masm_assembler *assembler, size_t index);
uint32_t masm_deck_last_line(const masm_assembler *assembler, size_t index);
// The index of NAME, NAME/VERSION or a number from 1, as for --element. The count if there is none.
size_t masm_deck_find(const masm_assembler *assembler, const char *name);
// As masm_assemble, for one element of the deck that was read. MASM_FAILED past the last.
masm_status masm_deck_assemble(masm_assembler *assembler, size_t index);

// The element or omnibus, as masm writes it; after MASM_ERRORS it is marked in error. NULL if there is none.
const void *masm_assembler_element(const masm_assembler *assembler, size_t *size);
// These two are never NULL. The messages are the text that masm writes to standard error.
const char *masm_assembler_listing(const masm_assembler *assembler);
const char *masm_assembler_messages(const masm_assembler *assembler);
// From 0; NULL past the last.
const masm_diagnostic *masm_assembler_diagnostic(const masm_assembler *assembler, size_t index);

// The letter of the flag, such as 'T'.
char masm_diagnostic_flag(const masm_diagnostic *diagnostic);
bool masm_diagnostic_is_error(const masm_diagnostic *diagnostic);
// Part 0 is the message, and the others are its notes. Past the last part a string is NULL and a number 0. Lines and
// columns count from 1; line 0 is the file as a whole. A column here counts characters, and that in a message's text
// the cells of a terminal.
const char *masm_diagnostic_text(const masm_diagnostic *diagnostic, size_t part);
const char *masm_diagnostic_file(const masm_diagnostic *diagnostic, size_t part);
uint32_t masm_diagnostic_line(const masm_diagnostic *diagnostic, size_t part);
uint32_t masm_diagnostic_column(const masm_diagnostic *diagnostic, size_t part);

// ---- Linking

typedef struct masm_linker masm_linker;

typedef enum { MASM_PLACE_I_BANK = 0, MASM_PLACE_D_BANK = 1, MASM_PLACE_ORIGIN = 2 } masm_place;

// The formats of masm-link, and its map.
typedef enum {
    MASM_FORMAT_ABS = 0,
    MASM_FORMAT_OCTAL = 1,
    MASM_FORMAT_BIN = 2,
    MASM_FORMAT_IHEX = 3,
    MASM_FORMAT_SREC = 4,
    MASM_FORMAT_MAP = 5,
} masm_format;

// NULL if memory has run out.
masm_linker *masm_linker_new(void);
// NULL is allowed.
void masm_linker_free(masm_linker *linker);
// These are false if memory has run out. An element of a library is linked only if something needs it.
bool masm_linker_add(masm_linker *linker, const char *name, const void *element, size_t size);
bool masm_linker_add_library(masm_linker *linker, const char *name, const void *element, size_t size);
bool masm_linker_set_entry(masm_linker *linker, const char *name);
// Where a bank starts. An origin takes the place of both.
void masm_linker_set_place(masm_linker *linker, masm_place place, uint32_t address);

masm_status masm_link(masm_linker *linker);

// One line for each error or warning. Never NULL.
const char *masm_linker_messages(const masm_linker *linker);
// The rest give nothing unless the link was MASM_OK.
// The memory image: each generated word, from index 0, by rising address. False past the last.
bool masm_linker_word(const masm_linker *linker, size_t index, uint32_t *address, uint64_t *value);
// False if the program has no start address.
bool masm_linker_start(const masm_linker *linker, uint32_t *address);
// The value of an entry point; false if there is none of that name.
bool masm_linker_symbol(const masm_linker *linker, const char *name, int64_t *value);
// The program as a file, with a NUL after it, until the next call. NULL, with a message, if the format cannot hold it.
const void *masm_linker_image(masm_linker *linker, masm_format format, size_t *size);

// ---- Running

typedef struct masm_machine masm_machine;

// After the first two the run may go on.
typedef enum {
    MASM_STOP_PAUSED = 0,   // the steps are done
    MASM_STOP_RETURNED = 1, // from masm_machine_call
    MASM_STOP_EXIT = 2,     // ER EXIT$
    MASM_STOP_ERROR = 3,    // ER ERR$, ABORT$ or EABT$
    MASM_STOP_FAULT = 4,    // also if no program is loaded
    MASM_STOP_LIMIT = 5,    // repeats and requests have done far more work than so many steps usually do
} masm_stop;

// The addresses of the registers.
#define MASM_X(n) ((uint32_t)(n))
#define MASM_A(n) ((uint32_t)(n) + 014U)
#define MASM_R(n) ((uint32_t)(n) + 0100U)

// Takes a printed line, without a line end.
typedef void masm_printer(void *context, const char *line);
// Gives a line of input without its line end, which need only last until the next call; or NULL at the end.
typedef const char *masm_line_reader(void *context);

// NULL if memory has run out.
masm_machine *masm_machine_new(void);
// NULL is allowed.
void masm_machine_free(masm_machine *machine);
// Either may be NULL, as at first: lines are then dropped, and there is no input.
void masm_machine_set_console(masm_machine *machine, masm_printer *printer, masm_line_reader *reader, void *context);
// The time that the program sees, in seconds since 1970. Only TWAIT$ moves it.
void masm_machine_set_time(masm_machine *machine, int64_t seconds);
// Starts afresh with an absolute element, such as masm_linker_image gives for MASM_FORMAT_ABS. It need have no start.
masm_status masm_machine_load(masm_machine *machine, const char *name, const void *program, size_t size);

// Runs at most so many instructions.
masm_stop masm_machine_run(masm_machine *machine, uint64_t steps);
// The same, from `address`, as if LMJ X11 had called it, even after the run has ended. It returns by J n,X11.
masm_stop masm_machine_call(masm_machine *machine, uint32_t address, uint64_t steps);
// Why the load failed or the run ended, as masm-run says it. Empty if all is well. Lasts until the next of those.
const char *masm_machine_message(const masm_machine *machine);

// A register, or a word of storage. These are false if there is none there, or if the word has more than 36 bits.
bool masm_machine_read(const masm_machine *machine, uint32_t address, uint64_t *word);
bool masm_machine_write(masm_machine *machine, uint32_t address, uint64_t word);
// An entry point, or a label that was kept. False if there is none of that name.
bool masm_machine_symbol(const masm_machine *machine, const char *name, uint32_t *address);
// The next instruction's address; once the run has ended, that of the one that ended it.
uint32_t masm_machine_address(const masm_machine *machine);
// The run goes on from there, even after it has ended. False if the address has more than 18 bits.
bool masm_machine_jump(masm_machine *machine, uint32_t address);
uint64_t masm_machine_steps(const masm_machine *machine);
bool masm_machine_carry(const masm_machine *machine);
bool masm_machine_overflow(const masm_machine *machine);

#ifdef __cplusplus
}
#endif

#endif
