// The values of trees: numbers, truths and texts.
#include "lang/asmh/generator.h"

static int32_t checked(Assembler *as, int64_t number)
{
    if (number >= INT32_MIN && number <= INT32_MAX)
        return (int32_t)number;
    asmh_fault(as, FLAG_TRUNCATION, "the result %lld does not fit 32 bits", (long long)number);
    return 0;
}

static int32_t number_of_variable(Assembler *as, const Node *node)
{
    const Datum datum = asmh_fetch(as, node);
    const Argument text = datum.argument;
    const char *problem;
    int32_t number = 0;
    if (text.length == 0)
        return datum.number;
    if (asmh_self_defining(text.text, &number, &problem) == text.text + text.length)
        return number;
    asmh_fault(as, FLAG_VALUE, "expected a self-defining term in &%s, but it holds %s",
               node->name ? node->name->name.text : "(...)", asmh_to_utf8(as, text.text, text.length));
    return 0;
}

static int32_t number_of_symbol(Assembler *as, const Name *name)
{
    const Symbol *symbol = name->symbol;
    const Value value = symbol && symbol->has_value ? asmh_refresh(as, symbol->value) : (Value){.state = VALUE_WAITING};
    if (value.state == VALUE_WAITING || value.count)
        asmh_fault(as, FLAG_VALUE,
                   "conditional assembly takes a name only if an earlier line equates it to a number, and "
                   "none does for %s; a variable starts with '&'",
                   name->name.text);
    return value.number;
}

static int32_t fold(Assembler *as, const Node *term)
{
    int32_t value = asmh_evaluate(as, term);
    while ((term = term->next)) {
        const int64_t right = asmh_evaluate(as, term);
        if (term->sign == '+' || term->sign == '-')
            value = checked(as, term->sign == '+' ? value + right : value - right);
        else
            value = checked(as, term->sign == '*' ? value * right : right ? value / right : 0);
    }
    return value;
}

// A text that needs no building is compared where it lies. Returns NULL for one that has been appended to `out`.
static const char *locate_text(Assembler *as, const Node *node, size_t *length)
{
    Buffer *out = &as->generator->out;
    const size_t start = out->length;
    if (node->kind == NODE_TEXT) {
        *length = (size_t)node->number;
        return node->text;
    }
    asmh_append(as, node);
    *length = out->length - start;
    return NULL;
}

static int order_of_texts(Assembler *as, const Node *node)
{
    Buffer *out = &as->generator->out;
    const size_t start = out->length;
    size_t length, other_length;
    const char *a = locate_text(as, node->first, &length), *b = locate_text(as, node->second, &other_length);
    b = b ? b : out->data + out->length - other_length;
    a = a ? a : out->data + start;
    out->length = start;
    if (length != other_length)
        return length < other_length ? -1 : 1;
    for (size_t i = 0; i < length; i++)
        if (a[i] != b[i])
            return asmh_ebcdic(a[i]) < asmh_ebcdic(b[i]) ? -1 : 1;
    return 0;
}

static int order_of_numbers(Assembler *as, const Node *node)
{
    const int32_t a = asmh_evaluate(as, node->first), b = asmh_evaluate(as, node->second);
    return (a > b) - (a < b);
}

// It stops at the first term that settles it.
static bool has_term(Assembler *as, const Node *term, bool truth)
{
    while (term && (asmh_evaluate(as, term) != 0) != truth)
        term = term->next;
    return term != NULL;
}

int32_t asmh_evaluate(Assembler *as, const Node *node)
{
    switch (node->kind) {
    case NODE_SYMBOL:
        return number_of_symbol(as, node->name);
    case NODE_VARIABLE:
        return number_of_variable(as, node);
    case NODE_ATTRIBUTE:
        return asmh_attribute(as, node);
    case NODE_NEGATE:
        return checked(as, -(int64_t)asmh_evaluate(as, node->first));
    case NODE_SUM:
    case NODE_PRODUCT:
        return fold(as, node->first);
    case NODE_COMPARE:
        return node->number >> (order_of_numbers(as, node) + 1) & 1;
    case NODE_COMPARE_TEXTS:
        return node->number >> (order_of_texts(as, node) + 1) & 1;
    case NODE_NOT:
        return !asmh_evaluate(as, node->first);
    case NODE_AND:
        return !has_term(as, node->first, false);
    case NODE_OR:
        return has_term(as, node->first, true);
    default:
        return node->number;
    }
}

// A number is substituted without its sign.
static void append_variable(Assembler *as, const Node *node)
{
    const Datum datum = asmh_fetch(as, node);
    if (datum.is_number)
        buffer_decimal(&as->generator->out, (uint64_t)(datum.number < 0 ? -(int64_t)datum.number : datum.number), 0);
    else
        buffer_bytes(&as->generator->out, datum.argument.text, datum.argument.length);
}

static void append_substring(Assembler *as, const Node *node)
{
    Buffer *out = &as->generator->out;
    const size_t start = out->length;
    asmh_append(as, node->first);
    const int32_t first = asmh_evaluate(as, node->second), wanted = asmh_evaluate(as, node->second->next);
    const size_t length = out->length - start;
    out->length = start;
    if (first < 1 || (size_t)first > length) {
        asmh_fault(as, FLAG_IMPROBABLE, "this substring starts at %ld, outside its %zu character%s, so it is null",
                   (long)first, length, text_plural(length));
    } else if (wanted < 0) {
        asmh_fault(as, FLAG_IMPROBABLE, "this substring has the length %ld, so it is null", (long)wanted);
    } else {
        const size_t rest = length - (size_t)first + 1, count = (size_t)wanted < rest ? (size_t)wanted : rest;
        memmove(out->data + start, out->data + start + first - 1, count);
        out->length += count;
    }
}

static void append_copies(Assembler *as, const Node *node)
{
    Buffer *out = &as->generator->out;
    const int32_t copies = asmh_evaluate(as, node->second);
    const size_t start = out->length;
    asmh_append(as, node->first);
    const size_t length = out->length - start;
    if (copies < 0)
        asmh_fault(as, FLAG_VALUE, "a duplication factor cannot be negative, but this is %ld", (long)copies);
    else if (copies > 1 && (uint64_t)copies * length > LONGEST_STRING)
        asmh_fault(as, FLAG_TRUNCATION, "a string has at most %d characters, but this has more", LONGEST_STRING);
    out->length = copies > 0 ? out->length : start;
    for (int32_t i = 1; i < copies && length && out->length - start + length <= LONGEST_STRING; i++) {
        char *const copy = buffer_extend(out, length);
        memcpy(copy, out->data + start, length);
    }
}

void asmh_append(Assembler *as, const Node *node)
{
    switch (node->kind) {
    case NODE_TEXT:
        buffer_bytes(&as->generator->out, node->text, (size_t)node->number);
        break;
    case NODE_VARIABLE:
        append_variable(as, node);
        break;
    case NODE_JOIN:
        for (const Node *piece = node->first; piece; piece = piece->next)
            asmh_append(as, piece);
        break;
    case NODE_SUBSTRING:
        append_substring(as, node);
        break;
    case NODE_REPEAT:
        append_copies(as, node);
        break;
    default: {
        const char type = (char)asmh_attribute(as, node);
        buffer_char(&as->generator->out, type);
    }
    }
}

Argument asmh_text_of(Assembler *as, const Node *node, Arena *arena)
{
    Buffer *out = &as->generator->out;
    const size_t start = out->length;
    asmh_append(as, node);
    const size_t length = out->length - start;
    if (length > INT32_MAX)
        pool_exhausted(as->pool, false);
    out->length = start;
    return (Argument){arena_text(arena, out->data + start, length), .length = (uint32_t)length};
}
