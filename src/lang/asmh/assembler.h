// The state of an assembly, and what its files share.
//
// The generator (generator.h) reads the source once, and does all that has to do with macros and variables. Each
// statement that comes out of it is *placed* at once: its name is defined, and it takes its room. It is then kept as an
// item. What depends on later statements waits (layout.c). At the end the items are *assembled*, in order: only then
// are bytes generated, messages given and lines listed.
#ifndef LANG_ASMH_ASSEMBLER_H
#define LANG_ASMH_ASSEMBLER_H

#include "lang/asmh/cards.h"
#include "target/s360/instructions.h"

typedef struct Item Item;
typedef struct Macro Macro;
typedef struct Segment Segment;
typedef struct Space Space;
typedef struct Task Task;

// Relocation: so many times the address of a segment.
typedef struct {
    Segment *segment;
    int32_t times;
} Term;

typedef enum {
    VALUE_KNOWN,
    VALUE_WAITING, // for `as->blocker`
    VALUE_FAULTY,  // there is an error, so it causes no more
} ValueState;

// A number plus its terms, of which each has another segment.
typedef struct {
    int32_t number;
    uint16_t count;
    uint8_t state; // a ValueState
    const Term *terms;
} Value;

// The tasks that wait for a symbol or a segment.
typedef struct {
    Task *first;
    Task *awaited; // the task that will settle it
} Waiting;

typedef struct {
    Segment *segment;
    int32_t offset;
} Location;

// A stretch of a location counter whose inner distances are known, though its start may not be yet.
struct Segment {
    Term self;
    Segment *anchor; // NULL, or an earlier segment from which it is known to lie `distance` away
    int32_t distance;
    int32_t highest;    // of its offsets
    uint32_t alignment; // that its start is known to have
    uint64_t rank;      // by the order of counters and then of appearance
    Segment *next;      // under its counter
    Space *space;
    Waiting waiting;
};

typedef struct Counter {
    const Name *name;
    Space *space;
    Segment *first;
    Location location;
    Segment *unmeasured; // the first segment that `highest` does not cover
    int32_t highest;     // from the start of `first`
    struct Counter *next;
    Item *opening;
} Counter;

typedef enum { SPACE_CONTROL, SPACE_COMMON, SPACE_DUMMY, SPACE_PIECE, SPACE_EXTERNAL } SpaceKind;

// What addresses are relative to: a section, a DXD or an external.
struct Space {
    SpaceKind kind;
    const Name *name; // may be empty
    Segment *base;
    Counter *counters, *last, *latest; // `latest` is the one last used
    uint32_t alignment;
    uint32_t position; // among the element's sections or externals
    uint32_t shown_base;
    bool is_weak;
};

typedef struct {
    uint32_t length;
    int32_t scale, integer;
    char type;
    bool has_scale;
} Attributes;

typedef struct Symbol {
    Value value;
    Attributes attributes;
    struct Symbol *lender; // NULL, or the symbol whose length attribute this one has
    Waiting waiting;       // for its value or its length
    const Item *item;      // that defines it
    Counter *counter;      // that it names
    bool has_value, has_length;
} Symbol;

// What a directive is to those who read statements without performing them.
// From ROLE_SECTION on, it defines names.
typedef enum {
    ROLE_NONE,
    ROLE_MACRO,
    ROLE_MEND,
    ROLE_COPY,
    ROLE_END,
    ROLE_COLUMNS,
    ROLE_TITLE,
    ROLE_SECTION,
    ROLE_LABEL,
    ROLE_DATA,
    ROLE_WORD,
    ROLE_EQUATE,
    ROLE_EXTERNALS,
} Role;

// A statement that is no instruction and no macro. One of conditional assembly has only `generate`.
typedef struct Directive {
    const char *names; // with blanks between
    Syntax syntax;
    Role role;
    int detail;
    void (*place)(Assembler *as, Item *item);
    void (*assemble)(Assembler *as, const Item *item);
    void (*generate)(Assembler *as, const struct Directive *directive);
} Directive;

// At most one is set.
typedef struct {
    const S360Instruction *instruction;
    const Directive *directive;
    const Macro *macro;
} Operation;

// What a variable symbol means in the expansion at one depth. Open code has depth 1.
typedef struct {
    struct Variable *variable;
    uint32_t depth;
} Binding;

// A spelling, with all that it can name.
struct Name {
    TableName name;
    Operation operation;
    Binding binding;
    struct Variable *global, *system;
    Symbol *symbol;
    Space *external;        // that EXTRN or a V constant has made
    const Statement *ahead; // what lookahead expects to define it
    const CardFile *member;
    uint32_t prototype; // the serial number of the latest macro that has it as a parameter
    bool has_no_member;
    bool is_sought;  // as a macro of the libraries
    bool names_call; // it has stood in the name field of a macro call
    bool is_entry, is_in_table;
};

// Where generated or copied statements come from.
typedef struct {
    Trail call;
    const char *context;
    const Line *outermost; // of the main source
} Origin;

typedef struct Literal {
    const char *text; // after the equals sign
    uint32_t length, size;
    const Item *item; // of its first use
    Location star, location;
    uint32_t implied_length;
    struct Literal *next; // in its pool
} Literal;

typedef struct {
    const char *text; // in the operands
    Literal *literal; // NULL if it has no size
} LiteralUse;

typedef enum { ITEM_INSTRUCTION, ITEM_DIRECTIVE, ITEM_CARDS, ITEM_EXPANSION, ITEM_MESSAGE } ItemKind;

struct Item {
    Item *next;
    const Statement *statement;
    const Origin *origin; // NULL in the main source
    const char *operands; // after substitution; or the text of an expansion or a message
    Location location;    // before it is aligned
    union {
        const S360Instruction *instruction;
        const Directive *directive;
        const Site *site; // of a message
    };
    union {
        Name *label;
        uint32_t cards;
        Flag flag;
    };
    union {
        Literal *pool;
        Counter *counter; // that an ORG moves
        size_t literals;  // where an instruction's start among `uses`
    };
    uint8_t kind; // an ItemKind
    bool is_substituted;
    bool has_error; // from the generator, so it gets no more
    bool is_circular, is_too_far;
};

// Work on an item that may have to wait. It anchors a segment, or gives a symbol its value or length, or both.
struct Task {
    bool (*attempt)(Assembler *as, Task *task); // false if it has to wait
    Item *item;
    const char *text;
    Location from; // the end of the segment before
    Location star;
    Segment *segment;
    Symbol *symbol;
    Counter *counter;
    uint32_t alignment; // that the segment will have
    size_t rank;        // in the order of the source
    Task *next;         // in a queue
    Waiting *blocker;
    size_t visit;
    bool is_done;
};

// A name in the external symbol dictionary.
typedef struct {
    Space *space; // NULL for an entry point
    const Name *name;
} Declared;

typedef struct {
    const Segment *base; // NULL for an absolute address
    int64_t offset;
    unsigned number; // of the register
} Using;

typedef struct {
    Using all[S360_REGISTERS];
    unsigned count;
} Usings;

typedef struct {
    bool is_off, hides_expansions;
} Printing;

typedef enum {
    STAGE_GENERATING,
    STAGE_SETTLING, // no more names will be defined
    STAGE_ASSEMBLING,
} Stage;

// What is being read.
typedef struct {
    const Statement *statement;
    const Origin *origin;
    const Item *item;     // NULL in the generator
    const char *operands; // NULL, or the operand field as it is written, in which `token` lies
    const char *at, *token;
    Location star;
    uint32_t star_length;
    bool is_quiet;    // it will be read again, so its faults can wait
    bool looks_ahead; // at a statement that has no location yet
    bool has_error;   // so it gets no more
} Cursor;

struct Assembler {
    Unit *unit;
    Pool *pool;
    Table names;
    Arena arena; // lasts as long as the assembly
    Buffer text; // for whoever builds a text and is then done with it
    struct Generator *generator;
    uint32_t defines; // the file that the -d options make
    Stage stage;
    bool is_recording, has_end;
    Cursor cursor;
    unsigned nesting; // of parentheses
    Item *items, **last_item;
    // Expressions:
    Symbol *leftmost; // whose length attribute the latest one has; NULL if it has none
    bool starts_with_star;
    Waiting *blocker;
    // The layout:
    Counter *counter; // NULL before the first section
    Space *unnamed[SPACE_PIECE];
    VECTOR(Declared) declared;
    VECTOR(Task *) tasks; // that have had to wait
    Task *ready;
    uint32_t counters, segments;
    uint32_t start; // the operand of START
    // Literals:
    Table literals;
    Literal *pool_first, **pool_last;
    uint32_t pool_number;
    VECTOR(LiteralUse) uses;
    size_t next_use;
    bool is_in_pool;
    // While the items are assembled:
    const Space *space;
    uint32_t address;
    Usings usings;
    Printing printing;
    VECTOR(Usings) pushed_usings;
    VECTOR(Printing) pushed_printings;
};

// scan.c
// The name at `*at`, which moves past it; NULL if none is there, or it is too long.
Name *asmh_read_name(Assembler *as, const char **at);
// Reads a name at the cursor, or says that `what` was expected.
Name *asmh_require_name(Assembler *as, const char *what);
bool asmh_require(Assembler *as, char c);
void asmh_require_end(Assembler *as);
// Counts a parenthesis in `nesting`. False, after an error, if there are too many.
bool asmh_go_deeper(Assembler *as);
// Whether the operands are none, or a lone comma.
bool asmh_has_no_operands(const Assembler *as);
// The end of the self-defining term at `text`. NULL if there is none; `*problem` then says why a seeming one is not.
const char *asmh_self_defining(const char *text, int32_t *value, const char **problem);
// The closing quote of the string whose first character is at `at`; or the end of the text.
const char *asmh_string_end(const char *at);
// Takes a character from such a string, where two quotes or two ampersands are one.
char asmh_string_character(const char **at);
// The string at the cursor, as UTF-8; NULL after an error.
const char *asmh_read_string(Assembler *as);
// The value of a digit in base 2 to the `bits`; -1 if it is none.
int asmh_digit(char c, unsigned bits);

// items.c
Item *asmh_add_item(Assembler *as, ItemKind kind);
// Puts the cursor at the start of an item's operands.
void asmh_turn_to(Assembler *as, const Item *item);
Site asmh_site(const Statement *statement, uint32_t start, uint32_t end);
const Origin *asmh_new_origin(Assembler *as, const Statement *statement, const Origin *outer, const char *context);
// A message about the token at the cursor. A statement gets only its first error.
void asmh_fault(Assembler *as, Flag flag, const char *format, ...) PRINTF_LIKE(3, 4);
void asmh_fault_at(Assembler *as, Site site, Flag flag, const char *format, ...) PRINTF_LIKE(4, 5);
void asmh_expected(Assembler *as, const char *what);
// Gives the messages so far, and ends the assembly at a limit.
_Noreturn void asmh_stop(Assembler *as, const char *text);
// Places a statement that the generator has made.
void asmh_place(Assembler *as, Operation operation, Name *label, const char *operands, bool is_substituted);
void asmh_assemble_items(Assembler *as);

// expression.c
Value asmh_expression(Assembler *as);
// The same, after its first term.
Value asmh_rest_of_expression(Assembler *as, Value first);
// Makes a value a number from `least` to `most`, or else waiting or faulty, with the number `least`.
Value asmh_number(Assembler *as, Value value, int32_t least, int32_t most, const char *what);
Value asmh_value_at(Location location);
// With what is known now of the distances between its segments.
Value asmh_refresh(Assembler *as, Value value);
// The section of a simply relocatable value; otherwise NULL.
Space *asmh_space_of(Value value);
// Makes a relocatable value wait for a segment that is not placed. False if it has none.
bool asmh_wait_for_segment(Assembler *as, Value *value);
// The length attribute of the latest expression.
uint32_t asmh_implied_length(const Assembler *as);

// layout.c
Segment *asmh_new_segment(Assembler *as, Space *space, uint64_t counter_rank);
Counter *asmh_new_counter(Assembler *as, Space *space, const Name *name);
// The same place, from the earliest segment that it is known from.
Location asmh_resolve(Location location);
// Takes room under the current counter.
void asmh_advance(Assembler *as, Item *item, uint64_t size);
void asmh_align(Assembler *as, Item *item, uint32_t alignment);
// Does a task now, or as soon as it can be done.
void asmh_start_task(Assembler *as, Task task);
// The same for one that says where the current counter goes on.
void asmh_break_counter(Assembler *as, Task task);
// For such a task: the counter goes on `size` bytes after `location`.
void asmh_anchor(Assembler *as, const Task *task, Location location, uint64_t size);
// The same, at the next address that is `remainder` past a multiple of `modulus`. False if that has to wait.
bool asmh_anchor_aligned(Assembler *as, const Task *task, uint32_t remainder, uint32_t modulus);
// Moves the current counter to the highest place that it has reached.
void asmh_go_to_highest(Assembler *as, Item *item);
void asmh_wake(Assembler *as, Waiting *waiting);
void asmh_run_ready(Assembler *as);
// Does all that is left, when every statement is placed.
void asmh_settle(Assembler *as);
uint32_t asmh_size_of(Assembler *as, const Space *space);

// sections.c
Space *asmh_new_space(Assembler *as, SpaceKind kind, const Name *name);
// Begins the unnamed control section, if no section has begun.
void asmh_need_section(Assembler *as, Item *item);
// NULL if there is none yet. An unnamed one that is empty does not count.
Space *asmh_first_control(const Assembler *as);
// Gives the element its sections and externals.
void asmh_declare_spaces(Assembler *as);
// Sets where the bytes that come next go.
void asmh_move_to(Assembler *as, Location location);
void asmh_put(Assembler *as, const uint8_t *bytes, size_t count);
// Goes on to an aligned address, with or without zeros.
void asmh_pad(Assembler *as, uint32_t alignment, bool fills);
// Shows the current address in the listing.
void asmh_show_address(Assembler *as);

// symbols.c
Symbol *asmh_symbol(Assembler *as, Name *name);
// The symbol that the item's name field defines; NULL if it has no name, or one that is defined already.
Symbol *asmh_claim_label(Assembler *as, Item *item);
void asmh_give_location(Assembler *as, Symbol *symbol, Attributes attributes);
// Claims the label, and gives it the current location.
Symbol *asmh_define_label(Assembler *as, Item *item, Attributes attributes);
void asmh_give_value(Assembler *as, Symbol *symbol, Value value);
// For a statement that takes no name.
void asmh_refuse_label(Assembler *as, Item *item);
Space *asmh_external(Assembler *as, Name *name);
bool asmh_check_external_name(Assembler *as, const Name *name);
void asmh_refer(Assembler *as, const Name *name, bool is_definition);
// The attributes that the operands of an EQU at the cursor give. False if they are not known yet.
bool asmh_preview_equate(Assembler *as, Attributes *attributes);
void asmh_finish_symbols(Assembler *as);

// instructions.c, using.c
void asmh_place_instruction(Assembler *as, Item *item);
void asmh_assemble_instruction(Assembler *as, const Item *item);
// Reads S or D(B), and returns the base and the displacement.
uint16_t asmh_plain_address(Assembler *as);
uint16_t asmh_base_and_displacement(Assembler *as, Value address);
unsigned asmh_register(Assembler *as);

// literals.c
void asmh_begin_literals(Assembler *as);
// Enters the literals of an instruction's operands.
void asmh_gather_literals(Assembler *as, Item *item);
// The address of the literal at the cursor, and its length attribute.
Value asmh_use_literal(Assembler *as, uint32_t *length);
void asmh_place_last_pool(Assembler *as, Item *item);
void asmh_assemble_pool(Assembler *as, const Item *item);

// The tables of directives, each with a last row that has no names.
extern const Directive asmh_section_directives[], asmh_symbol_directives[], asmh_using_directives[],
    asmh_data_directives[], asmh_literal_directives[], asmh_control_directives[];
extern const Directive *const asmh_end_directive;

static inline bool asmh_is_operation(Operation operation)
{
    return operation.instruction || operation.directive || operation.macro;
}

// Of CCW or CXD.
static inline Attributes asmh_word_attributes(const Directive *directive)
{
    return (Attributes){(uint32_t)directive->detail, .type = directive->detail == 8 ? 'W' : 'A'};
}

static inline Value asmh_absolute(int32_t number)
{
    return (Value){.number = number};
}

static inline bool asmh_take(Assembler *as, char c)
{
    if (*as->cursor.at != c)
        return false;
    as->cursor.at++;
    return true;
}

static inline Value asmh_read_number(Assembler *as, int32_t least, int32_t most, const char *what)
{
    return asmh_number(as, asmh_expression(as), least, most, what);
}

static inline Symbol *asmh_length_holder(Symbol *symbol)
{
    return symbol->lender ? symbol->lender : symbol;
}

// Whether the listing has a line for the current statement.
static inline bool asmh_shows_notes(const Assembler *as)
{
    return as->is_recording && (as->cursor.statement->line == as->unit->record.lines ||
                                (as->unit->options->expands && !as->printing.hides_expansions));
}

// Whether the current section has text here. Only an error leads outside the storage.
static inline bool asmh_generates_text(const Assembler *as)
{
    return as->space->kind == SPACE_CONTROL && as->address <= S360_STORAGE;
}

#endif
