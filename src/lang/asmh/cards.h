// Cards, and the statements that they hold. Within the assembler all text is Latin-1, so a byte is a column.
#ifndef LANG_ASMH_CARDS_H
#define LANG_ASMH_CARDS_H

#include "base/ebcdic.h"
#include "base/table.h"
#include "unit/emit.h"

enum { LONGEST_NAME = 63, LONGEST_EXTERNAL = 8 };
// No card has a line feed, so that stands for X'00'. SUBSTITUTE is itself, or a character that code page 037 lacks.
enum { NUL_IN_TEXT = '\n', SUBSTITUTE = 0x1A };

typedef struct Assembler Assembler;
typedef struct Name Name;

// From 0. `resume` is where a continuation card starts, and is 0 if there can be none.
typedef struct {
    uint32_t begin, end, resume;
} Columns;

// What the quotes and blanks of an operand field mean.
typedef enum {
    SYNTAX_NONE, // there are only remarks
    SYNTAX_ORDINARY,
    SYNTAX_DATA,        // a letter outside parentheses is a type
    SYNTAX_CALL,        // an equals sign starts no literal
    SYNTAX_CONDITIONAL, // there are seven attributes
    SYNTAX_LOGICAL,     // and blanks may stand in parentheses
} Syntax;

typedef enum { STATEMENT_BLANK, STATEMENT_COMMENT, STATEMENT_FIELDS } StatementKind;

typedef struct Statement {
    const Line *line;       // the first
    const char *text;       // of all its cards, from the begin column on
    const Columns *columns; // of its file
    uint32_t cards;
    uint32_t label_end, operation_start, operation_end, operands_start; // in the text
    uint32_t stray_card; // a continuation card that has text too far left, counted from the first; 0 if none has
    StatementKind kind;
    // Each is NULL unless its field is just that.
    Name *label, *sequence, *operation;
    struct Compiled *compiled; // when it was last reached
} Statement;

// The main source, or a member of a library.
typedef struct {
    const SourceFile *file;
    Statement **statements; // by their first cards, once they are read
    Columns columns;
    bool is_ascii;
} CardFile;

// The operand field, without the remarks between its parts.
typedef struct {
    const char *text;
    bool has_variables;
    bool has_foreign;   // a character that code page 037 lacks
    bool is_open;       // a quote or a parenthesis is not closed
    uint32_t lost_card; // one that was meant to go on with it, but starts too far right; 0 if there is none
} Operands;

CardFile *asmh_read_file(Assembler *as, Loaded loaded);
// For lines that are no cards, and have no limit to their length.
CardFile *asmh_free_form(Assembler *as, const SourceFile *file);
// The first `most` columns of a card, or as many as it has. Returns their number.
size_t asmh_card(const CardFile *cards, size_t card, char *out, size_t most);
Statement *asmh_statement_at(Assembler *as, const CardFile *cards, size_t card);
// The text lasts as long as the assembly.
Operands asmh_operands(Assembler *as, const Statement *statement, Syntax syntax);
// Whether the quote at `at` is that of an attribute, in operands that start at `start`.
bool asmh_is_attribute_quote(const char *start, const char *at, Syntax syntax, bool is_in_parentheses);
// The end of the variable at an ampersand, with its subscripts; of a doubled or a lone ampersand too.
const char *asmh_skip_variable(const char *at);
// The next comma or closing parenthesis outside quotes and parentheses, or else the end.
const char *asmh_skip_operand(const char *at, Syntax syntax);
// For text that leaves the assembler.
char *asmh_to_utf8(Assembler *as, const char *text, size_t length);
const char *asmh_from_utf8(Assembler *as, const char *text);

// The capital for a character of a name; 0 for any other.
extern const char asmh_name_characters[256];

static inline uint8_t asmh_ebcdic(char c)
{
    return c == NUL_IN_TEXT ? 0 : ebcdic_of_latin[(uint8_t)c];
}

static inline char asmh_latin(uint8_t ebcdic)
{
    return (char)(ebcdic ? latin_of_ebcdic[ebcdic] : NUL_IN_TEXT);
}

static inline bool asmh_is_name_character(char c)
{
    return asmh_name_characters[(unsigned char)c] != 0;
}

static inline bool asmh_starts_name(char c)
{
    return asmh_is_name_character(c) && !text_is_digit(c);
}

// Of an operand field.
static inline bool asmh_is_end(char c)
{
    return c == '\0' || c == ' ' || c == '\t';
}

#endif
