// The transfer functions: conversions between types, with the flags for those that lose something.
#ifndef LANG_MASM_EVAL_CONVERT_H
#define LANG_MASM_EVAL_CONVERT_H

#include "lang/masm/eval/evaluator.h"

typedef struct {
    int64_t least, most;
} Range;

Value convert_other_to_binary(Evaluator *ev, Value value, Span span);
// A binary value without relocation. `what` names it in a message: "a selector".
Int73 convert_to_number(Evaluator *ev, Value value, Span span, const char *what);
// The same, inside a range. Anything else gets a flag, and is false.
bool convert_in_range(Evaluator *ev, Value value, Span span, const char *what, Range range, int64_t *number);
// The same, giving the least of the range for anything else.
int64_t convert_to_range(Evaluator *ev, Value value, Span span, const char *what, Range range);
bool convert_to_truth(Evaluator *ev, Value value, Span span);
Real convert_to_real(Evaluator *ev, Value value, Span span);
// Gives a T flag, and zero, for a result that is out of range.
Value convert_real_result(Evaluator *ev, Real real, Span span);
// A string stays as it is; anything else is cut into characters of the set in force.
Value convert_to_string(Evaluator *ev, Value value, Span span);
Value convert_to_set(Evaluator *ev, Value value, CharacterSet set, Span span);
// Brings two strings into one set (1.5.2.3).
void convert_to_common_set(Evaluator *ev, Value *a, Value *b, Span span);
// The characters of a string that serves as text. Void is the empty text.
Bytes convert_to_text(Evaluator *ev, Value value, Span span);
// The name that a string spells, in any case.
Name *convert_to_name(Evaluator *ev, Value value, Span span);
Value convert_text(Evaluator *ev, CharacterSet set, Bytes text, Span span);
Value convert_c_string(Evaluator *ev, CharacterSet set, const char *text, Span span);
// False, with a T flag, if no string may be so long.
bool convert_check_length(Evaluator *ev, uint64_t length, Span span);
// How many words a string fills when it is left justified.
size_t convert_string_words(Evaluator *ev, Value string, Span span);
// One of those.
uint64_t convert_string_word(const Evaluator *ev, const String *string, size_t index);
// A number as a message shows it: in the radix in force if it is large.
Digits convert_show(const Evaluator *ev, Int73 number);

// The result keeps the flag and the precision. A floating-point value gives the bits of its word or words.
static inline Value convert_to_binary(Evaluator *ev, Value value, Span span)
{
    return value_is_binary(value) ? value : convert_other_to_binary(ev, value, span);
}

// ASM takes the offset of an address for a subscript.
static inline Value convert_to_selector(const Evaluator *ev, Value value)
{
    return ev->is_asm && value.kind == VALUE_ADDRESS ? value_integer(value.number) : value;
}

#endif
