// The control cards of the Executive: `@[label:]NAME[,options] field,field,... [. comment]`.
#ifndef LANG_MASM_SYNTAX_CARD_H
#define LANG_MASM_SYNTAX_CARD_H

#include "lang/masm/syntax/lines.h"

typedef enum {
    CARD_IDLE, // it takes no text, and means nothing to an assembly
    CARD_ADD,
    CARD_UNKNOWN,
    // Each of these calls a processor, whose text follows.
    CARD_MASM,
    CARD_ASM,
    CARD_PDP,
    CARD_ELT,
    CARD_XQT,
    CARD_OTHER,
} CardKind;

// field = [ [ qualifier "*" ] file "." ] element [ "/" version ] [ "(" cycle ")" ]
// A part that is left out is empty.
typedef struct {
    const char *written;
    const char *file, *element, *version; // in upper case
} CardField;

typedef struct {
    CardKind kind;
    const char *name; // in upper case
    uint32_t options; // a bit for each letter, as $PAR(0) has them
    VECTOR(CardField) fields;
    size_t lines;          // that it takes
    const char *statement; // on one line, without a label or a comment
} Card;

// Whether the card, or a line that continues one, goes on in the next line.
bool card_is_continued(const Line *line);
// Of the card that starts at the line.
CardKind card_kind(const Line *line);
// Reads the card that starts at the first of `lines`.
Card card_read(Pool *pool, Lines lines);
CardField card_read_field(Pool *pool, Bytes text);
// Whether the card only comments or writes to a log, so that a processor's text goes on after it.
bool card_is_transparent(const Card *card);
// Fields count from 1. One that the card lacks has empty parts.
CardField card_field(const Card *card, size_t number);
// The field that names what a processor makes: the second, else the first, else NAME$.
CardField card_naming_field(const Card *card);
// The element, with "/" and the version if it has one.
const char *card_field_name(Pool *pool, CardField field);

static inline uint32_t option_bit(char letter)
{
    return 1U << ('Z' - letter);
}

static inline bool card_starts_at(const Line *line)
{
    return *line->text == '@';
}

static inline bool card_calls_processor(CardKind kind)
{
    return kind >= CARD_MASM;
}

#endif
