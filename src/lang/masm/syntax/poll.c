// Tells languages apart by the first words of their lines.
#include "lang/masm/syntax/poll.h"

#include "lang/masm/syntax/names.h"
#include "target/u1100/instructions.h"

enum { WORDS_LOOKED_AT = 3, COLUMNS_LOOKED_AT = 72, PROSE_WORDS = 6 };

typedef struct {
    Bytes text; // without the blanks around it
    bool is_indented;
    Spelling words[WORDS_LOOKED_AT]; // each up to its first character that is no letter, digit or $
    char after[WORDS_LOOKED_AT];     // that character
    size_t word_count, plain_words;  // the plain ones are all letters, but for a mark at their end
} Shape;

static bool is_letter(char c)
{
    return text_upper(c) >= 'A' && text_upper(c) <= 'Z';
}

static void note_word(Shape *shape, Bytes word)
{
    size_t name = 0, letters = 0;
    while (name < word.size && (is_letter(word.data[name]) || text_is_digit(word.data[name]) || word.data[name] == '$'))
        name++;
    while (letters < word.size && is_letter(word.data[letters]))
        letters++;
    if (shape->word_count < WORDS_LOOKED_AT) {
        shape->words[shape->word_count] = spelling_of(word.data, name);
        shape->after[shape->word_count] = (char)(name < word.size ? word.data[name] : ' ');
    }
    shape->word_count++;
    shape->plain_words += letters > 0 && letters + 1 >= word.size;
}

static Shape shape_of(Bytes line)
{
    Shape shape = {.is_indented = line.size && text_is_blank(*line.data)};
    const char *at = line.data, *const end = at + (line.size < COLUMNS_LOOKED_AT ? line.size : COLUMNS_LOOKED_AT);
    while (at < end) {
        const char *const word = at;
        while (at < end && !text_is_blank(*at) && *at != '\r')
            at++;
        if (at == word) {
            at++;
            continue;
        }
        shape.text.data = shape.word_count ? shape.text.data : word;
        shape.text.size = (size_t)(at - shape.text.data);
        note_word(&shape, (Bytes){word, (size_t)(at - word)});
    }
    return shape;
}

static bool is_among(const Spelling *word, const char *list)
{
    return text_has_word(list, word->text);
}

static bool is_assembler(const Shape *shape)
{
    const size_t place = !shape->is_indented;
    const Spelling *operation = &shape->words[place];
    const char after = shape->after[place];
    if (*shape->text.data == '.' ||
        (*shape->text.data == '/' && !shape->is_indented && shape->text.size > 1 && shape->text.data[1] == '.'))
        return shape->text.size < 3 || text_is_blank(shape->text.data[1 + (*shape->text.data == '/')]);
    if (!shape->is_indented && shape->text.size > 2 && memcmp(shape->text.data, "$(", 2) == 0)
        return true;
    if (place >= shape->word_count || (!shape->is_indented && text_is_digit(*shape->text.data)))
        return false;
    if (!*operation->text)
        return after == '+' || (after == '\'' && place);
    if (after != ' ' && after != ',')
        return false;
    if (strchr(operation->text, '$') || is_among(operation, "EQU EQUF RES PROC FUNC FORM LIT"))
        return true;
    const bool has_register = place + 1 < shape->word_count && shape->after[place + 1] == ',';
    return has_register || after == ',' ? instruction_named(operation->text) != NULL
                                        : is_among(operation, "J ER SLJ TZ TNZ SZ");
}

static bool is_fortran(const Shape *shape)
{
    const size_t place = text_is_digit(*shape->words[0].text);
    if (!shape->is_indented && !place)
        return strcmp(shape->words[0].text, "C") == 0;
    return is_among(&shape->words[place],
                    "CALL CONTINUE FORMAT DIMENSION SUBROUTINE COMMON IMPLICIT EQUIVALENCE RETURN") ||
           (is_among(&shape->words[place], "IF WRITE READ") &&
            (shape->after[place] == '(' || shape->after[place + 1] == '(')) ||
           (is_among(&shape->words[place], "GO") && is_among(&shape->words[place + 1], "TO"));
}

static bool is_cobol(const Shape *shape)
{
    for (size_t i = 0; i < WORDS_LOOKED_AT; i++)
        if (is_among(&shape->words[i], "PIC PICTURE PERFORM FILLER") ||
            (is_among(&shape->words[i], "DIVISION SECTION") && shape->after[i] == '.'))
            return true;
    return shape->is_indented && is_among(&shape->words[0], "MOVE") && is_among(&shape->words[2], "TO");
}

static bool is_ibm(const Shape *shape)
{
    const size_t place = !shape->is_indented;
    return shape->after[place] == ' ' &&
           is_among(&shape->words[place], "CSECT DSECT USING LTORG DC MEND AIF SETA SETC MVC CLC BALR STM");
}

static bool is_dec(const Shape *shape)
{
    size_t length = 0;
    while (length + 1 < shape->text.size && is_letter(shape->text.data[length + 1]))
        length++;
    const Spelling directive = spelling_of(shape->text.data + 1, length);
    return *shape->text.data == '.' && is_among(&directive, "PSECT ENTRY TITLE IDENT");
}

static Language classify(const Shape *shape)
{
    const char first = *shape->text.data, last = shape->text.data[shape->text.size - 1];
    const char second = (char)(shape->text.size > 1 ? shape->text.data[1] : ' ');
    if (first == '@' && !shape->is_indented)
        return LANGUAGE_RUNSTREAM;
    if (first == '-' && !shape->is_indented && text_is_digit(second))
        return LANGUAGE_CORRECTIONS;
    if (shape->word_count < 4 && is_among(&shape->words[0], "IN NOT SEG DSEG RSEG LIB ENT TYPE CLASS IBANK DBANK") &&
        last != ';')
        return LANGUAGE_COLLECTOR;
    if (is_among(&shape->words[!shape->is_indented], "$INLINE"))
        return LANGUAGE_INLINE;
    if (is_ibm(shape) || is_dec(shape))
        return first == '.' && is_dec(shape) ? LANGUAGE_MACRO32 : LANGUAGE_ASMH;
    if (is_assembler(shape))
        return LANGUAGE_ASSEMBLER;
    if (last == '{' || last == '}' || (first == '/' && second == '*'))
        return LANGUAGE_C;
    if (last == ';')
        return LANGUAGE_BLOCKS;
    if (first == '*' && !shape->is_indented && is_letter(second))
        return LANGUAGE_SKELETON;
    if (first == '(')
        return LANGUAGE_LISP;
    if (is_cobol(shape))
        return LANGUAGE_COBOL;
    if (is_fortran(shape))
        return LANGUAGE_FORTRAN;
    return shape->plain_words >= PROSE_WORDS ? LANGUAGE_PROSE : LANGUAGE_UNKNOWN;
}

// By its first character: a comment or a card may follow the END.
static bool may_be_end(char first)
{
    return first != '.' && first != '/' && first != '@';
}

void language_vote(Poll *poll, Bytes line)
{
    const Shape shape = shape_of(line);
    if (!shape.word_count)
        return;
    poll->votes[classify(&shape)]++;
    poll->periods += (*shape.text.data == '.' && is_assembler(&shape)) || *shape.words[!shape.is_indented].text == '$';
    if (may_be_end(*shape.text.data))
        poll->is_ended =
            is_among(&shape.words[!shape.is_indented], "END $END") && shape.after[!shape.is_indented] != ';';
}

// Assembler source may be mostly text or calls of PROCs, so with its END a twentieth of the votes is enough.
// Otherwise the winner needs a fifth. Languages with semicolons are told apart by their braces.
Language language_result(const Poll *poll)
{
    Language best = LANGUAGE_ASSEMBLER;
    size_t total = 0;
    for (Language language = LANGUAGE_UNKNOWN; language < LANGUAGES; language++) {
        total += poll->votes[language];
        if (language > best && poll->votes[language] > poll->votes[best])
            best = language;
    }
    if (poll->votes[LANGUAGE_INLINE])
        return LANGUAGE_INLINE;
    for (Language other = LANGUAGE_ASMH; other <= LANGUAGE_MACRO32; other++)
        if (poll->votes[other] > 1 + 4 * poll->periods &&
            (other == LANGUAGE_MACRO32 || 50 * poll->votes[other] > total))
            return other;
    const size_t own = poll->votes[LANGUAGE_ASSEMBLER];
    if (poll->is_ended && own > 0 && 20 * own >= total && (best == LANGUAGE_PROSE || best == LANGUAGE_BLOCKS))
        return LANGUAGE_ASSEMBLER;
    if (poll->votes[best] == 0 || 5 * poll->votes[best] < total)
        return LANGUAGE_UNKNOWN;
    return best == LANGUAGE_BLOCKS && 4 * poll->votes[LANGUAGE_C] > poll->votes[best] ? LANGUAGE_C : best;
}

// From the start of the last line that could be the END.
static Bytes ending_of(Bytes text)
{
    size_t start = text.size;
    for (char first = '.'; start > 0; start--) {
        const char c = text.data[start - 1];
        if (c == '\n' && may_be_end(first))
            break;
        if (c != '\n' && c != '\r' && !text_is_blank(c))
            first = c;
    }
    return (Bytes){text.data + start, text.size - start};
}

static Poll poll_lines(Bytes text)
{
    Poll poll = {0};
    while (text.size) {
        const char *end = memchr(text.data, '\n', text.size);
        const size_t length = end ? (size_t)(end - text.data) : text.size;
        language_vote(&poll, (Bytes){text.data, length});
        text = (Bytes){text.data + length + (end != NULL), text.size - length - (end != NULL)};
    }
    return poll;
}

bool language_is_whole_source(Bytes text)
{
    if (!poll_lines(ending_of(text)).is_ended)
        return false;
    const Poll poll = poll_lines(text);
    return poll.is_ended && language_result(&poll) == LANGUAGE_ASSEMBLER;
}

const char *language_name(Language language)
{
    static const char *const names[LANGUAGES] = {
        [LANGUAGE_UNKNOWN] = "something else",
        [LANGUAGE_ASSEMBLER] = "assembler source",
        [LANGUAGE_ASMH] = "IBM's assembler language, which --language=asmh reads",
        [LANGUAGE_MACRO32] = "DEC's VAX MACRO, which --language=macro32 reads",
        [LANGUAGE_FORTRAN] = "FORTRAN",
        [LANGUAGE_COBOL] = "COBOL",
        [LANGUAGE_BLOCKS] = "ALGOL, Pascal or PLUS",
        [LANGUAGE_C] = "C",
        [LANGUAGE_INLINE] = "in-line code for the PLUS compiler",
        [LANGUAGE_LISP] = "LISP",
        [LANGUAGE_COLLECTOR] = "directives for the Collector, which masm-link reads",
        [LANGUAGE_SKELETON] = "a skeleton for SSG",
        [LANGUAGE_CORRECTIONS] = "correction lines, which --corrections applies",
        [LANGUAGE_RUNSTREAM] = "a run stream of control cards",
        [LANGUAGE_PROSE] = "prose",
    };
    return names[language];
}
