// Values (1.5.1): two words, passed by value. Small integers and plain addresses need no memory of their own.
#ifndef LANG_MASM_VALUE_VALUE_H
#define LANG_MASM_VALUE_VALUE_H

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>

enum { COUNTERS = 64 };

// The magnitude of a VALUE_INTEGER or a VALUE_ADDRESS is below this, so the sum of two cannot overflow.
#define SMALL_LIMIT (INT64_C(1) << 62)

typedef enum {
    VALUE_VOID,
    VALUE_INTEGER, // `number`: absolute, with no form, and not minus zero
    VALUE_ADDRESS, // `number` plus the base of `counter`
    // Control information
    VALUE_DIRECTIVE,
    VALUE_INSTRUCTION,
    VALUE_FORM,
    VALUE_BUILTIN,
    VALUE_POOL,  // the label of a $LIT: the function that puts literals under `counter`
    VALUE_ENTRY, // the label of a $PROC, $FUNC or $NAME. It and the kinds below are on the heap.
    // Data
    VALUE_BINARY, // any other binary value
    VALUE_REAL,
    VALUE_STRING,
    VALUE_NODE,
} ValueKind;

enum { VALUE_KIND_MASK = 0xFF };

typedef enum {
    MARK_FLAG = 1,   // the leading asterisk (1.5.2.12)
    MARK_DOUBLE = 2, // the postfix operators (1.5.2.11)
    MARK_SINGLE = 4,
    MARK_LEFT = 8,
    MARK_RIGHT = 16,
    MARK_GUESS = 32,  // computed from a name that had no value yet in its pass; see $KNOWN
    MARK_FAULTY = 64, // left by an error that has been reported, so it causes no more
    MARK_TWOS = 256,  // from $NOT: the operators on bits see its two's complement
    MARK_STALE = 128, // in a node only: a summary pass put it there, and no generative one has read or replaced it
    MARKS_PRECISION = MARK_DOUBLE | MARK_SINGLE,
    MARKS_JUSTIFICATION = MARK_LEFT | MARK_RIGHT,
    MARKS_TAINT = MARK_GUESS | MARK_FAULTY,
} Mark;

typedef struct {
    union {
        struct {
            ValueKind kind;
            uint16_t marks;
            uint16_t counter;
        };
        uint64_t head; // all three, so that they move and compare as one
    };
    union {
        int64_t number;
        const struct Directive *directive;
        const struct Instruction *instruction;
        const struct Form *form;
        const struct Builtin *builtin;
        struct Object *object;
        struct Entry *entry;
        struct Binary *binary;
        struct RealBox *real;
        struct String *string;
        struct Node *node;
    };
} Value;

static_assert(sizeof(ValueKind) == sizeof(uint32_t), "a value's head has no padding");

static inline uint64_t value_head(ValueKind kind)
{
    return (Value){.kind = kind}.head;
}

// As a comparison with `kind`, but a compiler then keeps the head in one register.
static inline bool value_is(Value value, ValueKind kind)
{
    return (value.head & value_head((ValueKind)VALUE_KIND_MASK)) == value_head(kind);
}

// Whether it has any of the marks.
static inline bool value_has(Value value, unsigned marks)
{
    return value.head & (Value){.marks = (uint16_t)marks}.head;
}

static inline unsigned value_counter(Value value)
{
    const uint64_t unit = (Value){.counter = 1}.head;
    return (unsigned)(value.head / unit % COUNTERS);
}

static inline Value value_void(void)
{
    return (Value){.head = value_head(VALUE_VOID)};
}

static inline Value value_integer(int64_t number)
{
    return (Value){.head = value_head(VALUE_INTEGER), .number = number};
}

static inline Value value_address(unsigned counter, int64_t offset)
{
    return (Value){.head = value_head(VALUE_ADDRESS) | counter * (Value){.counter = 1}.head, .number = offset};
}

static inline Value value_marked(Value value, unsigned marks)
{
    value.head |= (Value){.marks = (uint16_t)marks}.head;
    return value;
}

// What stands for a void value where one is needed. It keeps the marks.
static inline Value value_zero_for(Value nothing)
{
    return (Value){.head = nothing.head | value_head(VALUE_INTEGER)};
}

static inline Value value_unmarked(Value value, unsigned marks)
{
    value.head &= ~(Value){.marks = (uint16_t)marks}.head;
    return value;
}

static inline bool value_is_on_heap(Value value)
{
    return value.kind >= VALUE_ENTRY;
}

// An address with no mark.
static inline bool value_is_bare_address(Value value)
{
    return (value.head & ~(Value){.counter = UINT16_MAX}.head) == value_head(VALUE_ADDRESS);
}

// An integer with no mark.
static inline bool value_is_bare(Value value)
{
    return value.head == value_head(VALUE_INTEGER);
}

// It needs nothing but its two words.
static inline bool value_is_small(Value value)
{
    return value_is(value, VALUE_INTEGER) || value_is(value, VALUE_ADDRESS);
}

static inline bool value_is_control(Value value)
{
    return value.kind >= VALUE_DIRECTIVE && value.kind <= VALUE_ENTRY;
}

static inline bool value_is_binary(Value value)
{
    return value.kind == VALUE_INTEGER || value.kind == VALUE_ADDRESS || value.kind == VALUE_BINARY;
}

// The number that $TYPE gives (Table 1-6).
unsigned value_type_number(Value value);
// For a message: "a string", "a PROC name".
const char *value_description(Value value);

#endif
