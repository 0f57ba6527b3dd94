// The state of a MACRO-32 assembly, and what its files share.
//
// The source is read twice. Every size is chosen from what is *known* at its line, that is from names which this pass
// has defined already, so both passes choose alike. The second has the values of later names from the first; only it
// generates bytes and gives messages.
#ifndef LANG_MACRO32_ASSEMBLER_H
#define LANG_MACRO32_ASSEMBLER_H

#include "base/keys.h"
#include "base/table.h"
#include "target/vax/instructions.h"
#include "unit/emit.h"

enum { LONGEST_SYMBOL = 31, NO_REGISTER = -1 };

// A line's traits: it has a hyphen, or a percent sign.
enum { MAY_CONTINUE = 1, MAY_HAVE_OPERATOR = 2 };

typedef struct Assembler Assembler;
typedef struct Symbol Symbol;
typedef struct Macro Macro;

typedef enum {
    VALUE_NUMBER,
    VALUE_PLACE,    // in `section`
    VALUE_EXTERNAL, // `symbol`
    VALUE_FORMULA,  // `formula`, which lasts as long as its statement
} ValueKind;

// `number`, added to what the kind says.
typedef struct {
    int32_t number;
    uint8_t kind;   // a ValueKind
    bool is_late;   // it uses a name that no earlier line defines
    bool is_faulty; // an error has been reported, so it causes no more
    union {
        unsigned section;
        Symbol *symbol;
        const struct Formula *formula;
    };
} Value;

typedef struct Formula {
    FormulaOperation operation;
    Value left, right; // an operation that names an external has only `left`
    unsigned steps;
} Formula;

// What a directive is to the structure of the source, which counts even where lines are not assembled.
typedef enum {
    ROLE_NONE,
    ROLE_IF,
    ROLE_PART, // of a conditional block, or its end
    ROLE_OPEN, // a macro's definition or a repeat block
    ROLE_CLOSE,
    ROLE_STRINGS, // its operands are strings with delimiters
    ROLE_TEXT,    // the rest of its line is text
} Role;

typedef struct Directive {
    const char *names; // with blanks between
    void (*perform)(Assembler *as, int detail);
    int detail;
    Role role;
} Directive;

// A name has separate meanings as a symbol, an operation and a program section.
struct Symbol {
    TableName name;
    Value value;
    uint8_t defined; // the latest pass that has defined it; or 0
    int8_t register_number;
    bool is_register, is_label, is_local, is_global, is_external, is_weak, is_procedure;
    bool is_missing; // as an operation, and that has been reported
    uint16_t mask;
    uint32_t external; // its position in the element, from 1
    uint32_t general;  // the same for the formula of its mode after G^
    uint32_t section;  // the same for the section of this name
    uint32_t formal;   // while a body is being stored: its position among the formals, from 1
    uint32_t searched; // how many libraries there were, plus 1, when none had a macro of this name
    Place place;
    Macro *macro;
    const Directive *directive;
    const char *operands, *built_in_operands; // of an instruction, as target/vax has them
    uint16_t code, built_in_code;
    bool has_long_code; // of two bytes
    int8_t keyword;     // its position among `keywords`, the list where it was last sought
    const char *keywords;
};

typedef struct {
    Line origin;
    size_t start, length; // in the body's text
    bool has_formals;
} StoredLine;

// The lines of a macro or a repeat block. In their text a NUL and two bytes stand for a formal argument.
typedef struct {
    VECTOR(StoredLine) lines;
    Buffer text;
} Body;

typedef struct {
    Symbol *symbol;
    Bytes standard; // its default
    bool is_created;
} Formal;

typedef VECTOR(Formal) Formals;

struct Macro {
    const char *context; // for a message
    Formals formals;
    Body body;
    size_t users; // its name, and its expansions that are running
};

// Where lines come from: a file, or a body with its arguments.
typedef struct Reader {
    const Line *lines;
    const Body *body;
    const Bytes *arguments;
    size_t next, count;
    size_t conditions; // those from here on were opened in it
    const char *context;
    const Trail *call;  // NULL outside any macro
    int64_t positional; // for .NARG; -1 outside any macro
    bool is_left;       // by .MEXIT
    struct Reader *outer;
} Reader;

typedef struct {
    bool holds;
    bool is_outer_skipped;
    Site site;
} Condition;

typedef struct {
    uint32_t location;   // where it was left
    unsigned attributes; // see sections.c
} Counter;

typedef struct {
    unsigned section;
    uint32_t block; // of local labels; or 0
    bool holds_block;
} SavedSection;

typedef struct {
    const SourceFile *file;
    Keys names;
    VECTOR(size_t) starts; // by name: the line of its .MACRO
} Library;

// What each pass starts afresh.
typedef struct {
    unsigned section;
    uint32_t location;
    bool holds_data;        // the section is not ABS
    uint32_t block, blocks; // of local labels: the current one, and how many there have been
    uint32_t created;       // labels so far
    bool holds_block;       // LOCAL_BLOCK
    bool is_absolute, truncates, forbids_undefined;
    unsigned displacement; // in bytes
    int listing;           // lines are listed unless it is negative
    bool is_skipping, is_ended;
    uint64_t budget; // of lines
} Modes;

struct Assembler {
    Unit *unit;
    Pool *pool;
    Table symbols, locals; // the local labels are kept by their blocks and numbers
    Arena scratch;         // for one statement
    uint8_t pass;
    bool is_final, is_recording;
    bool lacks_library;     // that .LIBRARY names
    bool lacks_macro;       // of DEC's, so its names are undefined too, and that is no news
    bool forbids_undefined; // as the first pass ended
    Modes modes;
    Reader *reader, *main;
    unsigned depth;
    // The statement:
    Line line;
    const char *at;
    const char *token; // the start of the latest name or term, for a message
    const char *operation;
    bool has_error;
    uint32_t dot;             // the value of "."
    bool takes_offsets;       // a place counts as a number
    bool only_looks;          // no name is used, and no fault is reported
    VECTOR(Counter) counters; // by section
    VECTOR(Condition) conditions;
    VECTOR(SavedSection) saved;
    VECTOR(Library *) libraries; // that .LIBRARY has named
    Keys library_paths;          // of all that have been sought
    VECTOR(Library *) known_libraries;
    VECTOR(Symbol *) operations; // that this pass has given another meaning
};

// scan.c

extern const char m32_symbol_characters[256];

// Reports at the latest token, in the second pass. A statement has at most one error.
void m32_fault(Assembler *as, Flag flag, const char *format, ...) PRINTF_LIKE(3, 4);
// An E flag for what stands at the cursor. The rest of the statement is passed over.
void m32_expected(Assembler *as, const char *what);
// From `start` to the cursor.
Trail m32_trail(const Assembler *as, const char *start);
// The name at the cursor, which it passes; NULL if none stands there.
Symbol *m32_name(Assembler *as);
// The same with an error, which says `what` was expected.
Symbol *m32_require_name(Assembler *as, const char *what);
// The position of the name at the cursor among the words of a list, where "|" parts the spellings of one; -1 after an
// error.
int m32_keyword(Assembler *as, const char *words, const char *what);
// The same for a name that has been read, with no error.
int m32_find_keyword(Symbol *name, const char *words);
// The text between two like delimiters.
Bytes m32_string(Assembler *as);

static inline bool m32_is_symbol_character(char c)
{
    return m32_symbol_characters[(unsigned char)c];
}

// Passes blanks, and returns the character after them.
static inline char m32_peek(Assembler *as)
{
    const char *at = as->at;
    if (*at > ' ')
        return *at;
    while (text_is_blank(*at))
        at++;
    return *(as->at = at);
}

static inline bool m32_take(Assembler *as, char c)
{
    if (m32_peek(as) != c)
        return false;
    as->at++;
    return true;
}

static inline bool m32_is_end(Assembler *as)
{
    const char c = m32_peek(as);
    return !c || c == ';';
}

// input.c

SourceFile *m32_read_file(Assembler *as, Loaded loaded);
// Makes the reader's next line the current one. False at its end.
bool m32_next_line(Assembler *as);
// Adds the lines that continue the current one.
void m32_join_lines(Assembler *as);
// The operation of the current line, after any labels, which are not defined; or NULL. The cursor goes there.
Symbol *m32_look_at_operation(Assembler *as);

// expression.c

Value m32_expression(Assembler *as);
// An error, and 0, unless it is a number that is known at this line.
int32_t m32_known_number(Assembler *as, const char *what);
Value m32_combine(Assembler *as, FormulaOperation operation, Value left, Value right);
// Reads one unsigned number or ^A string into `size` bytes, if no operator follows it. Otherwise the cursor stays.
bool m32_wide_constant(Assembler *as, uint8_t *bytes, unsigned size);
void m32_pack_float(Assembler *as, char type, uint8_t *bytes);

static inline Value m32_number(int32_t number)
{
    return (Value){.number = number};
}

static inline bool m32_is_known(Value value, ValueKind kind)
{
    return value.kind == kind && !value.is_late;
}

// symbols.c

// The local label with that number in the current block.
Symbol *m32_local_label(Assembler *as, uint32_t number);
Value m32_symbol_value(Assembler *as, Symbol *symbol);
void m32_define_label(Assembler *as, Symbol *symbol);
void m32_assign(Assembler *as, Symbol *symbol, Value value);
uint32_t m32_external(Assembler *as, Symbol *symbol);
// Gives the element its entry points.
void m32_finish_symbols(Assembler *as);

// sections.c

void m32_begin_sections(Assembler *as);
// Starts a block of local labels, unless LOCAL_BLOCK holds the current one.
void m32_end_block(Assembler *as);
// The value of that place in the current section.
Value m32_place(const Assembler *as, uint32_t location);
void m32_move_to(Assembler *as, int64_t location);
// For bytes that the section cannot hold.
void m32_refuse_bytes(Assembler *as, size_t count);
// Gives the section its size so far.
void m32_measure_section(Assembler *as);
// Of 1, 2 or 4 bytes.
void m32_put_value(Assembler *as, Value value, unsigned size, bool is_signed);
// The distance to `target` from the end of the field.
void m32_put_displacement(Assembler *as, Value target, unsigned size);
void m32_put_literal(Assembler *as, Value value);
// The mode and the longword of G^. The linker chooses: absolute if the external is a number, and otherwise relative.
void m32_put_general_external(Assembler *as, Value address);

static inline uint32_t m32_location(const Assembler *as)
{
    return as->modes.location;
}

static inline void m32_put_bytes(Assembler *as, const uint8_t *bytes, size_t count)
{
    if (!as->modes.holds_data || as->modes.location + (uint64_t)count > INT32_MAX) {
        m32_refuse_bytes(as, count);
        return;
    }
    if (as->is_final)
        unit_put_bytes(as->unit, as->modes.section, as->modes.location, bytes, count);
    as->modes.location += (uint32_t)count;
}

static inline void m32_put_byte(Assembler *as, unsigned byte)
{
    m32_put_bytes(as, &(uint8_t){(uint8_t)byte}, 1);
}

// operands.c

void m32_instruction(Assembler *as, const Symbol *operation);
// `kind` is an access and a type.
void m32_operand(Assembler *as, const char *kind);
// For .NTYPE.
int32_t m32_operand_type(Assembler *as);

// macros.c and arguments.c

// The argument at the cursor, without its delimiters. `*is_delimited` says whether it had any.
Bytes m32_argument(Assembler *as, bool *is_delimited);
// Passes what parts two arguments. False at the end of the statement.
bool m32_next_argument(Assembler *as);
// Replaces %LENGTH, %LOCATE and %EXTRACT in the current line.
void m32_apply_string_operators(Assembler *as);
// For a .MACRO whose name stands at the cursor.
void m32_define_macro(Assembler *as, int detail);
void m32_call(Assembler *as, Macro *macro);
// Gives every operation the meaning that it has at the start of a pass.
void m32_forget_operations(Assembler *as);

// libraries.c

// Defines the macro of that name from a library. False if none has it.
bool m32_search_libraries(Assembler *as, Symbol *name);

// macro32.c

// Assembles the reader's lines, and then returns to the current statement.
void m32_run(Assembler *as, Reader *reader);
// Assembles what stands at the cursor.
void m32_statement(Assembler *as);
// Lets the listing show the lines of the source that have been read, but for the last.
void m32_list_passed_lines(Assembler *as);

// Each ends in a row with no names.
extern const Directive m32_data_directives[], m32_section_directives[], m32_symbol_directives[], m32_macro_directives[],
    m32_condition_directives[], m32_library_directives[], m32_control_directives[];

#endif
