// The generator: open code, macros and conditional assembly.
//
// A statement is compiled into a tree when it is first reached, and is never read as text again. A variable symbol is
// bound in its Name, and an expansion puts back the bindings that it has hidden, so using one takes no search.
#ifndef LANG_ASMH_GENERATOR_H
#define LANG_ASMH_GENERATOR_H

#include "lang/asmh/assembler.h"

enum { LONGEST_STRING = 255, USUAL_JUMPS = 4096 };

// The main source, or a member as one COPY brings it in.
typedef struct Inclusion {
    const CardFile *cards;
    const struct Inclusion *outer;
    size_t resume; // the card there
    const Origin *origin;
} Inclusion;

typedef struct {
    const Inclusion *inclusion;
    size_t card;
} Position;

// An operand of a macro call. All texts of the generator have a NUL after them.
typedef struct Argument {
    const char *text;
    uint32_t length;
    uint32_t count; // of its elements; 0 if it is no sublist
    const struct Argument *elements;
} Argument;

// The value of a SET symbol, or of one element.
typedef struct {
    char *text;     // NULL if it has never had one
    int32_t number; // or the length of the text
    uint32_t capacity;
} Cell;

typedef enum {
    VARIABLE_ARITHMETIC,
    VARIABLE_BINARY,
    VARIABLE_CHARACTER,
    VARIABLE_POSITIONAL,
    VARIABLE_KEYWORD,
    VARIABLE_SYSLIST,
    VARIABLE_SYSNDX,
    VARIABLE_SYSECT,
    VARIABLE_SYSLOC,
    VARIABLE_CONSTANT, // a system variable that never changes
} VariableKind;

typedef struct Variable {
    uint8_t kind; // a VariableKind
    bool is_array, is_global;
    bool is_given; // a keyword, by this call
    union {
        Cell cell;
        Argument argument;
        struct {
            Cell *cells;
            uint32_t count, capacity;
        } array;
    };
} Variable;

typedef enum {
    NODE_NOTHING,   // an omitted operand
    NODE_NUMBER,    // `number`
    NODE_SYMBOL,    // `name`
    NODE_VARIABLE,  // `name`, or else the name that `second` spells; with the subscripts from `first` on
    NODE_ATTRIBUTE, // `letter` of `first`
    NODE_NEGATE,    // `first`
    NODE_SUM,       // from `first` on, each with its operator in `sign`
    NODE_PRODUCT,
    NODE_COMPARE, // `first` and `second`; `number` has a bit for each of less, equal and greater
    NODE_COMPARE_TEXTS,
    NODE_NOT,
    NODE_AND,
    NODE_OR,
    NODE_TEXT,      // `text`, of the length `number`
    NODE_JOIN,      // from `first` on
    NODE_SUBSTRING, // of `first`, by `second` and its next
    NODE_REPEAT,    // `first`, `second` times
    NODE_ARGUMENT,  // `first`, with `number` elements from `second` on; or `argument`, if that is constant
    NODE_KEYWORD,   // `name`, spelt as `second`, with the argument `first`
    NODE_JUMP,      // to `name` if `first` is true; which is at `number` in the macro `serial`
} NodeKind;

typedef struct Node {
    uint8_t kind; // a NodeKind
    char letter, sign;
    int32_t number;
    uint32_t serial;
    struct Node *first, *second, *next;
    union {
        Name *name;
        const char *text;
        const Argument *argument;
    };
} Node;

// A statement, as one kind of operation reads it.
typedef struct Compiled {
    struct Compiled *next;
    const void *key;
    Node *label, *operands;
    const char *text; // the operands as they are written
    uint32_t count;   // of a call's operands
    bool has_variables;
} Compiled;

typedef struct {
    Statement *statement;
    const Directive *directive; // of conditional assembly, as it was at the definition; or NULL
} Model;

typedef struct {
    Name *name;
    Argument preset;
    bool is_keyword;
} Parameter;

struct Macro {
    const Name *name;
    const char *context; // for messages
    Name *label;         // NULL if it has no parameter in the name field
    const Parameter *parameters;
    size_t parameter_count;
    const Model *body; // which ends with its MEND
    uint32_t serial;   // from 1
};

// An expansion, or open code.
typedef struct Frame {
    struct Frame *outer;
    const Macro *macro; // NULL in open code
    const Origin *origin;
    size_t next;            // in the body
    int32_t jumps;          // that are left
    Argument list;          // &SYSLIST
    Argument label;         // its element 0
    char index[12];         // &SYSNDX
    const Counter *counter; // at the call
    size_t hidden;          // how many bindings were hidden before it
    ArenaMark mark;
} Frame;

typedef struct {
    Name *name;
    Binding binding;
} Hidden;

// Where a sequence symbol stands in a macro, or in open code.
typedef struct {
    TableName key;
    Position position; // in a macro only the card counts, and is a position in the body
    const Statement *statement;
} Sequence;

typedef struct Generator {
    Position position; // of open code
    Frame *frame;
    uint32_t depth;
    Arena stack; // the frames, with their arguments and their locals
    VECTOR(Hidden) hidden;
    Buffer out; // texts that are being evaluated, one after the other
    Table sequences;
    VECTOR(Model) models; // of the definition that is being read
    uint32_t macros, calls;
    uint32_t advised; // how many unknown operations have been compared with the known ones
    uint64_t budget;
    Item *listed; // the latest cards
    bool has_looked_ahead;
    const Line *horizon; // the END where it stopped
    bool is_ended;
} Generator;

// What a variable holds: a number, or else an argument.
typedef struct {
    Argument argument;
    int32_t number;
    bool is_number;
} Datum;

// reader.c
// The statement at a position, which moves past it; NULL at the end.
Statement *asmh_read_statement(Assembler *as, Position *position);
// Goes into the member that the COPY at the cursor names.
void asmh_enter_copy(Assembler *as, Position *position);
// NULL if no library has it.
const CardFile *asmh_find_member(Assembler *as, Name *name);
// Takes the next card of open code, as CARD_COLUMNS characters. False if there is none.
bool asmh_take_next_card(Assembler *as, char *card);
// Puts the cursor on a statement that has been read, and reports what is wrong with its cards.
void asmh_reach(Assembler *as, const Statement *statement, const Origin *origin);
void asmh_list_cards(Assembler *as);
// Enters the sequence symbol of the statement at the cursor. `macro` is NULL in open code.
void asmh_note_sequence(Assembler *as, const Macro *macro, Position position);
// NULL if there is no such symbol.
const Sequence *asmh_find_sequence(Assembler *as, const Macro *macro, const Name *name);
// Finds the sequence symbols and the names that open code has from here on, unless that is done.
void asmh_look_ahead(Assembler *as);

// definitions.c
// Gives the name the macro of a library, if one has it.
void asmh_seek_macro(Assembler *as, Name *name);

// compile.c
typedef void Compiler(Assembler *as, Compiled *compiled);
// Compiles the statement at the cursor, unless that has been done under this key. NULL after an error.
Compiled *asmh_compile_anew(Assembler *as, const void *key, Syntax syntax, Compiler *compiler);
// Reports what is wrong with the operand field as a whole.
void asmh_check_operands(Assembler *as, Operands operands);
Node *asmh_new_node(Assembler *as, NodeKind kind);
Node *asmh_text_node(Assembler *as, const char *text, size_t length);
// The text from the cursor up to `end`, with its variables.
Node *asmh_compile_text(Assembler *as, const char *end);
// The same for a part of the statement.
Node *asmh_compile_field(Assembler *as, uint32_t start, uint32_t end);
Node *asmh_compile_variable(Assembler *as);
Node *asmh_compile_number(Assembler *as);
Node *asmh_compile_string(Assembler *as);
// In parentheses, or a single term.
Node *asmh_compile_condition(Assembler *as);

// variables.c
void asmh_install_variables(Assembler *as);
void asmh_bind(Assembler *as, Name *name, Variable *variable);
// NULL if the name means none here.
Variable *asmh_variable_named(const Assembler *as, const Name *name);
// NULL after an error.
Name *asmh_variable_name(Assembler *as, const Node *node);
void asmh_declare(Assembler *as, const Node *node, VariableKind kind, bool is_global);
Datum asmh_fetch(Assembler *as, const Node *node);
// N' of a variable.
int32_t asmh_count_elements(Assembler *as, const Node *node);
// The variable of a SET statement's name field, declared if need be, and its subscript. NULL after an error.
Variable *asmh_target(Assembler *as, const Node *node, VariableKind kind, uint32_t *subscript);
Cell *asmh_cell(Assembler *as, Variable *variable, uint32_t subscript);
// Takes the text from `start` on out of `out`.
void asmh_store_text(Assembler *as, Variable *variable, uint32_t subscript, size_t start);

// evaluate.c
int32_t asmh_evaluate(Assembler *as, const Node *node);
// Appends to `out`.
void asmh_append(Assembler *as, const Node *node);
// The same, but the text is copied to an arena.
Argument asmh_text_of(Assembler *as, const Node *node, Arena *arena);

// attributes.c
int32_t asmh_attribute(Assembler *as, const Node *node);

// calls.c
// The operand of a macro call from the cursor up to `end`.
Node *asmh_compile_argument(Assembler *as, const char *end, bool has_variables);
void asmh_call(Assembler *as, const Macro *macro);
void asmh_return(Assembler *as);

// statements.c
// Runs open code from its position to its end.
void asmh_generate(Assembler *as);
// For the listing: a statement that has come from a macro or from substitution.
void asmh_list_expansion(Assembler *as, const char *label, const char *operation, const char *operands);

extern const Directive asmh_definition_directives[], asmh_conditional_directives[];

static inline Compiled *asmh_compile(Assembler *as, const void *key, Syntax syntax, Compiler *compiler)
{
    Compiled *compiled = as->cursor.statement->compiled;
    return compiled && compiled->key == key ? compiled : asmh_compile_anew(as, key, syntax, compiler);
}

static inline const Directive *asmh_directive_of(const Statement *statement)
{
    return statement->operation ? statement->operation->operation.directive : NULL;
}

static inline Role asmh_role_of(const Statement *statement)
{
    return asmh_directive_of(statement) ? asmh_directive_of(statement)->role : ROLE_NONE;
}

static inline bool asmh_lists_expansions(const Assembler *as)
{
    return as->is_recording && as->unit->options->expands;
}

#endif
