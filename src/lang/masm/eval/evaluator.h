// The state that expressions are evaluated in, and the way back into the assembler.
#ifndef LANG_MASM_EVAL_EVALUATOR_H
#define LANG_MASM_EVAL_EVALUATOR_H

#include "base/buffer.h"
#include "base/keys.h"
#include "lang/masm/syntax/expr.h"
#include "lang/masm/syntax/terms.h"
#include "lang/masm/value/binary.h"
#include "lang/masm/value/dict.h"
#include "lang/masm/value/node.h"
#include "lang/masm/value/sample.h"
#include "lang/masm/value/string.h"

enum { MOST_LEVELS = 4000, PARAMETERS = 64 };

// What directives switch. Each pass starts afresh, and a PROC's second pass from the modes of its call.
typedef struct {
    const DataSet *data_set;    // $CHAR
    Entry *negation;            // $NEG
    uint64_t absolute_counters; // a bit for each that $ORG has placed
    SetKind system_set;
    uint8_t word_size;
    uint8_t counter;
    uint8_t pool; // the counter that literals go under
    bool is_hex;
    bool is_low_first; // $ORDER
    bool is_twos;
    bool is_foreign;
    bool is_plain;    // $FOREIGN 1: parentheses alone only group, and `EQU *` defines a label
    bool is_extended; // $EXTEND
    bool is_listing;
} Modes;

// The current pass of the current subassembly.
typedef struct {
    int32_t level; // $LEV
    uint8_t initial_counter;
    bool is_generative; // $GP
    bool is_final;      // $FP
    bool is_last;       // $LP
    bool reports;       // flags are raised
} Pass;

// What a name without a value stands for.
typedef enum {
    UNDEFINED_EXTERNAL,
    UNDEFINED_ZERO,  // in a condition or a count
    UNDEFINED_QUIET, // under $KNOWN
} Undefined;

typedef struct Evaluator Evaluator;

// A value on its way into a word or a function, with its place for a message.
typedef struct {
    Value value;
    Span span;
} Operand;

typedef struct {
    void (*flag)(Evaluator *ev, Flag flag, Span span, const char *format, va_list arguments) PRINTF_LIKE(4, 0);
    // These two end the assembly.
    void (*limit)(Evaluator *ev, Span span, const char *message);
    void (*out_of_lines)(Evaluator *ev);
    // Reads the library element that defines a function of that name. False if none does.
    bool (*find_function)(Evaluator *ev, Name *name);
    // Calls a function that $FUNC defines.
    Value (*call)(Evaluator *ev, const Entry *function, const Value *arguments, uint32_t count, Span span);
    Value (*waiting_label)(Evaluator *ev, int64_t subassembly, Span span);
    Value (*evaluate_text)(Evaluator *ev, Bytes text);
} Hooks;

struct Evaluator {
    Pool *pool;
    const Hooks *hooks;
    Heap heap;
    Dictionary dict;
    Modes modes;
    Pass pass;
    unsigned taint; // the MARKS_TAINT of what the current evaluation has read
    Undefined undefined;
    uint32_t depth;       // parentheses and subassemblies together
    uintptr_t stack_base; // the STACK_POSITION at depth 0
    uint64_t lines;       // $LINES
    int64_t budget;       // how many more lines this pass may interpret
    // A data binding with one of these stamps may be read without more ado. They are the dictionary's, unless every
    // read needs a look: to go into the cross reference, or because $LEVEL has put some bindings out of sight.
    uint32_t plain_stamps[2];
    bool is_veiled; // $LEVEL has done so
    bool is_referencing;
    bool has_read_output;  // $PAR(2)
    bool refuses_formulas; // an omnibus cannot hold them
    bool is_asm;           // the older assembler's dialect
    Names names;
    Forms *forms;
    Items items; // a stack, for the data that are being put together
    const Form *instruction_form;
    const char *const *parameters; // PARAMETERS texts for $PAR, each of which may be NULL
    uint32_t option_letters;       // $PAR(0)
    const char *date;
    unsigned year; // $YEAR
    int64_t locations[COUNTERS];
    Terms terms;                       // of this pass
    Entry *term_functions[MOST_TERMS]; // by shape; each may be NULL
    Keys identities;                   // of $ID
};

// Does nothing in a pass that raises no flags, or once the evaluation has met an error.
void eval_flag(Evaluator *ev, Flag flag, Span span, const char *format, ...) PRINTF_LIKE(4, 5);
void eval_flag_fault(Evaluator *ev, const Expr *fault);
void eval_check_depth(Evaluator *ev, Span span);
Binding *eval_data_or_function(const Evaluator *ev, const Name *name, bool is_subscripted);

// The binding that an expression would read, or NULL. No library is searched.
static inline Binding *eval_visible(const Evaluator *ev, const Name *name, bool is_subscripted)
{
    return name->may_be_function ? eval_data_or_function(ev, name, is_subscripted)
                                 : dict_find(&ev->dict, name, SPACE_DATA);
}

// The binding of a name that is data of this pass and nothing else; otherwise NULL.
static ALWAYS_INLINE const Binding *eval_plain_binding(const Evaluator *ev, const Name *name)
{
    const Binding *binding = name->bindings[SPACE_DATA];
    const bool is_plain = binding &&
                          (binding->defined == ev->plain_stamps[0] || binding->defined == ev->plain_stamps[1]) &&
                          !name->may_be_function;
    return is_plain ? binding : NULL;
}

// Whether parentheses after the word would be its subscripts or its arguments.
bool eval_takes_subscripts(Evaluator *ev, Bytes word);
// Pins an object, or the copy of a lent node.
Object *eval_hold(Evaluator *ev, Object *object);

// Takes a value out of the dictionary or a node.
static inline Value eval_fetch(Evaluator *ev, Value value)
{
    ev->taint |= value.marks & MARKS_TAINT;
    if (value_is_on_heap(value))
        value.object = eval_hold(ev, value.object);
    return value;
}

static inline void eval_charge_lines(Evaluator *ev, size_t lines)
{
    if ((ev->budget -= (int64_t)lines) < 0)
        ev->hooks->out_of_lines(ev);
}

// Work on long strings, large nodes and many relocation items counts as lines, so that the limit on lines is one on
// time.
static inline void eval_charge(Evaluator *ev, size_t items)
{
    enum { ITEMS_A_LINE = 32 };
    eval_charge_lines(ev, items / ITEMS_A_LINE);
}

static inline void eval_descend(Evaluator *ev, Span span)
{
    enum { SURELY_SHALLOW = 100 };
    if (++ev->depth > SURELY_SHALLOW)
        eval_check_depth(ev, span);
}

// Makes the checks that follow depend on this value alone: silent if it comes from an error, and otherwise not.
static inline void eval_focus(Evaluator *ev, Value value)
{
    ev->taint = (ev->taint & ~(unsigned)MARK_FAULTY) | (value_has(value, MARK_FAULTY) ? MARK_FAULTY : 0U);
}

// Gives the dictionary the stamp of a pass, or of a rehearsal within it.
static inline void eval_set_stamps(Evaluator *ev, uint32_t pass, uint32_t stamp)
{
    const uint32_t never = ev->is_referencing || ev->is_veiled ? UINT32_MAX : 0;
    ev->plain_stamps[0] = (ev->dict.pass = pass) | never;
    ev->plain_stamps[1] = (ev->dict.stamp = stamp) | never;
}

// For one who puts the modes aside.
static inline void eval_pin_modes(Evaluator *ev)
{
    if (ev->modes.data_set)
        heap_pin(&ev->heap, ev->modes.data_set);
    if (ev->modes.negation)
        heap_pin(&ev->heap, ev->modes.negation);
}

static inline CharacterSet eval_system_set(const Evaluator *ev)
{
    return (CharacterSet){ev->modes.system_set, NULL};
}

static inline CharacterSet eval_current_set(const Evaluator *ev)
{
    return ev->modes.data_set ? (CharacterSet){SET_DATA, ev->modes.data_set} : eval_system_set(ev);
}

static inline Value eval_location(const Evaluator *ev)
{
    const unsigned counter = ev->modes.counter;
    const int64_t location = ev->locations[counter];
    return ev->modes.absolute_counters >> counter & 1 ? value_integer(location) : value_address(counter, location);
}

#endif
