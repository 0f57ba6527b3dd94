// Evaluates an expression as it is read, in the machine's own arithmetic.
#include "sim/quantities.h"

#include <stdlib.h>

#include "sim/characters.h"
#include "sim/views.h"

void quantity_refuse(QuantityReader *reader, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!reader->problem)
        reader->problem = text_format_list(reader->pool, format, arguments);
    va_end(arguments);
}

uint64_t *quantity_cell(QuantityReader *reader, uint64_t address)
{
    uint64_t *cell = machine_cell(reader->machine, address);
    if (!cell)
        quantity_refuse(reader, "the program has no storage at %06llo", (unsigned long long)address);
    return cell;
}

static Quantity contents_of(QuantityReader *reader, uint64_t address)
{
    const uint64_t *cell = quantity_cell(reader, address);
    return (Quantity){QUANTITY_CONTENTS, cell ? *cell : 0, (uint32_t)address};
}

static bool accept(QuantityReader *reader, char c)
{
    reader->at += strspn(reader->at, " \t");
    const bool is_there = *reader->at == c;
    reader->at += is_there;
    return is_there;
}

static bool is_in_name(char c)
{
    return (text_upper(c) >= 'A' && text_upper(c) <= 'Z') || text_is_digit(c) || c == '$' || c == '_';
}

// CONTROL_REGISTERS if there is none of that name.
static unsigned register_named(const char *name)
{
    char *end;
    const unsigned long number = *name && text_is_digit(name[1]) ? strtoul(name + 1, &end, 10) : REGISTERS_OF_A_KIND;
    if (number >= REGISTERS_OF_A_KIND || *end || !strchr("XAR", *name) || (*name == 'X' && number >= FIRST_A_REGISTER))
        return CONTROL_REGISTERS;
    return (unsigned)number + (*name == 'X' ? 0U : *name == 'A' ? FIRST_A_REGISTER : FIRST_R_REGISTER);
}

uint64_t quantity_address(Quantity quantity)
{
    return quantity.kind == QUANTITY_CONTENTS ? quantity.word & HALF_MASK : quantity.word;
}

static void refuse_name(QuantityReader *reader, const char *name)
{
    const Element *program = reader->places->program;
    Suggestion suggestion = {.wanted = name};
    for (size_t i = 0; i < reader->places->landmarks.count; i++)
        text_suggest(&suggestion, reader->places->landmarks.items[i].name);
    if (suggestion.best)
        quantity_refuse(reader, "there is no label or register %s; did you mean %s?", name, suggestion.best);
    quantity_refuse(reader, "there is no label or register %s%s", name,
                    program->source.lines.count ? "" : "; masm -g would keep the labels that are no entry points");
}

// A label has the first say, unless the name starts with "$". AXR$ makes labels of the registers' names, though.
static Quantity read_name(QuantityReader *reader)
{
    const bool is_register = accept(reader, '$');
    size_t length = 0;
    while (is_in_name(reader->at[length]))
        length++;
    const Spelling spelling = spelling_of(reader->at, length);
    const char *name = spelling.text;
    const unsigned address = register_named(name);
    const EntryPoint *label = is_register ? NULL : places_find_label(reader->places, name, reader->machine->p);
    reader->at += length;
    if (address < CONTROL_REGISTERS && (!label || label->counter == ABSOLUTE))
        return contents_of(reader, address);
    if (label)
        return (Quantity){label->counter == ABSOLUTE ? QUANTITY_NUMBER : QUANTITY_LABEL, label->value.low & WORD_MASK,
                          0};
    if (*name && strcmp(name, "P") != 0 && strcmp(name, "PC") != 0)
        refuse_name(reader, name);
    return (Quantity){QUANTITY_COUNTER, reader->machine->p, 0};
}

static Quantity read_number(QuantityReader *reader)
{
    char *end;
    const unsigned long long number = strtoull(reader->at, &end, 0);
    if (is_in_name(*end) || *end == '.' || number > WORD_MASK)
        quantity_refuse(reader, "expected a whole number of 36 bits, in octal if it starts with 0, but found '%.*s'",
                        (int)strcspn(reader->at, " \t"), reader->at);
    reader->at = end;
    return (Quantity){QUANTITY_NUMBER, number & WORD_MASK, 0};
}

static Quantity read_text(QuantityReader *reader, char quote)
{
    const CharacterCode code = quote == '"' ? CODE_ASCII : CODE_FIELDATA;
    const Bytes text = {reader->at, strcspn(reader->at, quote == '"' ? "\"" : "'")};
    reader->at += text.size;
    if (!accept(reader, quote) || text.size > characters_a_word(code))
        quantity_refuse(reader, "expected at most %u characters, and then a closing %c", characters_a_word(code),
                        quote);
    return (Quantity){QUANTITY_NUMBER, characters_pack(text, code), 0};
}

// term = number | name | 'Fieldata' | "ASCII" | "(" expression ")" | ( "-" | "*" | "&" ) term
static Quantity read_term(QuantityReader *reader)
{
    enum { DEEPEST = 100 };
    Quantity term = {QUANTITY_NUMBER, 0, 0};
    if (++reader->depth > DEEPEST) {
        quantity_refuse(reader, "the expression is nested too deeply");
    } else if (accept(reader, '-')) {
        term.word = read_term(reader).word ^ WORD_MASK;
    } else if (accept(reader, '*')) {
        term = contents_of(reader, quantity_address(read_term(reader)));
    } else if (accept(reader, '&')) {
        const Quantity place = read_term(reader);
        term.word = place.kind == QUANTITY_CONTENTS ? place.address : place.word;
    } else if (accept(reader, '(')) {
        term = quantity_read(reader);
        if (!accept(reader, ')'))
            quantity_refuse(reader, "expected )");
    } else if (accept(reader, '\'') || accept(reader, '"')) {
        term = read_text(reader, reader->at[-1]);
    } else if (is_in_name(*reader->at)) {
        term = text_is_digit(*reader->at) ? read_number(reader) : read_name(reader);
    } else {
        quantity_refuse(reader, "expected a label, a register or a number, but found %s",
                        *reader->at ? reader->at : "nothing");
    }
    reader->depth--;
    return term;
}

static uint64_t read_value(QuantityReader *reader)
{
    const Quantity quantity = quantity_read(reader);
    return quantity.kind == QUANTITY_LABEL ? contents_of(reader, quantity.word).word : quantity.word;
}

static bool accept_text(QuantityReader *reader, const char *text)
{
    const bool is_there = strncmp(reader->at, text, strlen(text)) == 0;
    reader->at += is_there ? strlen(text) : 0;
    return is_there;
}

// Both zeros are equal. Without a relation, a word that is not zero is true.
static bool read_comparison(QuantityReader *reader)
{
    static const struct {
        char spelling[3];
        bool holds[3]; // if the first is less, equal or greater
    } relations[] = {{"==", {false, true, false}}, {"!=", {true, false, true}}, {"<>", {true, false, true}},
                     {"<=", {true, true, false}},  {">=", {false, true, true}}, {"=", {false, true, false}},
                     {"<", {true, false, false}},  {">", {false, false, true}}};
    const uint64_t first = read_value(reader);
    for (size_t i = 0; i < COUNT_OF(relations); i++) {
        if (!accept_text(reader, relations[i].spelling))
            continue;
        const uint64_t second = read_value(reader);
        const bool is_equal = first == second || (word_is_zero(first) && word_is_zero(second));
        return relations[i].holds[is_equal ? 1 : word_rank(first) < word_rank(second) ? 0 : 2];
    }
    return !word_is_zero(first);
}

bool quantity_read_condition(QuantityReader *reader)
{
    bool any = false;
    do {
        bool all = read_comparison(reader);
        while (accept_text(reader, "&&"))
            all &= read_comparison(reader);
        any |= all;
    } while (accept_text(reader, "||"));
    return any;
}

// expression = term { ( "+" | "-" ) term }
Quantity quantity_read(QuantityReader *reader)
{
    Quantity sum = read_term(reader);
    for (bool adds; !reader->problem && ((adds = accept(reader, '+')) || accept(reader, '-'));) {
        const Quantity term = read_term(reader);
        const bool is_label = (sum.kind == QUANTITY_LABEL) != (term.kind == QUANTITY_LABEL);
        sum = (Quantity){is_label ? QUANTITY_LABEL : QUANTITY_NUMBER,
                         bits_add(sum.word, adds ? term.word : term.word ^ WORD_MASK, WORD_BITS), 0};
    }
    return sum;
}
