// Strings (1.5.1.2) and character sets. A string keeps the characters that it was written with; in a system set the
// codes follow from those, and in a $CHAR set they are kept beside them.
#ifndef LANG_MASM_VALUE_STRING_H
#define LANG_MASM_VALUE_STRING_H

#include "base/fieldata.h"
#include "base/text.h"
#include "lang/masm/value/heap.h"

enum { LONGEST_STRING = 262143, CHARACTERS = 256 };
#define NO_CODE UINT64_MAX

// Where two meet, the later one wins.
typedef enum { SET_FIELDATA, SET_ASCII, SET_DATA } SetKind;

// A data character set (1.6.3), by ASCII character.
typedef struct {
    Object object;
    unsigned frame;
    uint64_t codes[CHARACTERS];
} DataSet;

typedef struct {
    SetKind kind;
    const DataSet *data; // with SET_DATA
} CharacterSet;

// Strings never change. But one may have room on either side, which the first string to extend it takes over, so that
// adding a character does not copy the rest.
typedef struct String {
    Object object;
    const struct String *owner; // the string whose memory holds the characters
    char *text;                 // a NUL follows, unless another string has extended it
    uint64_t *codes;            // only in a data set
    uint64_t blank;             // the code that fills
    uint32_t length;
    uint32_t room_before, room_after;
    uint8_t set; // a SetKind
    uint8_t frame;
    bool is_checked; // as the patterns of $MATCH
} String;

// In the set of `like`. The caller fills it in.
String *string_like(Heap *heap, const String *like, size_t length);
// `*bad` becomes the offset of the first character that has no code in the set, which is taken for a blank.
String *string_make(Heap *heap, CharacterSet set, Bytes text, size_t *bad);
// A string of blanks.
String *string_blanks(Heap *heap, CharacterSet set, size_t length);
// Both are in the same set. `*copied` grows by the number of characters that were moved.
String *string_concatenate(Heap *heap, String *a, String *b, size_t *copied);
// Characters past the end of `from` are blanks.
void string_copy(String *to, size_t at, const String *from, size_t start, size_t count);
// Sets one character of a new string from its code.
void string_put_code(String *string, size_t at, uint64_t code, CharacterSet set);

// NO_CODE if it has none.
static inline uint64_t set_code(CharacterSet set, char c)
{
    if (set.kind == SET_DATA)
        return set.data->codes[(unsigned char)c] >> set.data->frame ? NO_CODE : set.data->codes[(unsigned char)c];
    if (set.kind == SET_ASCII)
        return (unsigned char)c < 0x80 ? (unsigned char)c : NO_CODE;
    const int code = fieldata_code(c);
    return code == FIELDATA_NONE ? NO_CODE : (uint64_t)code;
}

static inline unsigned set_frame(CharacterSet set)
{
    return set.kind == SET_DATA ? set.data->frame : set.kind == SET_ASCII ? ASCII_BITS : FIELDATA_BITS;
}

static inline uint64_t string_code(const String *string, size_t at)
{
    if (string->set == SET_DATA)
        return string->codes[at];
    return string->set == SET_ASCII ? (unsigned char)string->text[at] : fieldata_codes[string->text[at] - ' '];
}

static inline Bytes string_text(const String *string)
{
    return (Bytes){string->text, string->length};
}

static inline Value string_value(String *string)
{
    return (Value){.kind = VALUE_STRING, .string = string};
}

#endif
