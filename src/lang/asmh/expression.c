// Ordinary expressions, and arithmetic on relocatable values.
#include "lang/asmh/assembler.h"

enum { MOST_TERMS = 255 };

static const Value faulty = {.state = VALUE_FAULTY}, waiting = {.state = VALUE_WAITING};

static Value checked(Assembler *as, Value value, int64_t number)
{
    if (number < INT32_MIN || number > INT32_MAX) {
        asmh_fault(as, FLAG_TRUNCATION, "the result %lld does not fit 32 bits", (long long)number);
        return faulty;
    }
    value.number = (int32_t)number;
    return value;
}

static Value worse(Value a, Value b)
{
    return a.state == VALUE_FAULTY || b.state == VALUE_FAULTY ? faulty : waiting;
}

static Value add_terms(Assembler *as, Value a, Value b, int32_t times)
{
    Term *const terms = arena_alloc(&as->arena, ((size_t)a.count + b.count) * sizeof *terms);
    size_t count = a.count, weight = 0;
    for (size_t i = 0; i < count; i++)
        terms[i] = a.terms[i];
    for (size_t i = 0, k; i < b.count; i++) {
        for (k = 0; k < count && terms[k].segment != b.terms[i].segment;)
            k++;
        if (k == count)
            terms[count++] = (Term){b.terms[i].segment, 0};
        terms[k].times += times * b.terms[i].times;
        if (terms[k].times == 0)
            memmove(terms + k, terms + k + 1, (--count - k) * sizeof *terms);
    }
    for (size_t i = 0; i < count; i++)
        weight += (size_t)(terms[i].times < 0 ? -terms[i].times : terms[i].times);
    if (weight > MOST_TERMS) {
        asmh_fault(as, FLAG_RELOCATION, "an expression has at most %d unpaired relocatable terms", MOST_TERMS);
        return faulty;
    }
    return (Value){.count = (uint16_t)count, .terms = terms};
}

// a plus `times` b.
static Value add(Assembler *as, Value a, Value b, int32_t times)
{
    const int64_t number = a.number + (int64_t)times * b.number;
    if (a.state || b.state)
        return worse(a, b);
    if (b.count == 0)
        return checked(as, a, number);
    if (a.count == 0 && times == 1)
        return checked(as, b, number);
    if (a.terms == b.terms && a.count == b.count && times == -1)
        return checked(as, asmh_absolute(0), number);
    return checked(as, add_terms(as, a, b, times), number);
}

Value asmh_value_at(Location location)
{
    location = asmh_resolve(location);
    return (Value){location.offset, 1, VALUE_KNOWN, &location.segment->self};
}

Value asmh_refresh(Assembler *as, Value value)
{
    size_t stale = 0;
    while (stale < value.count && !value.terms[stale].segment->anchor)
        stale++;
    if (stale == value.count)
        return value;
    Value sum = asmh_absolute(value.number);
    for (size_t i = 0; i < value.count; i++)
        sum = add(as, sum, asmh_value_at((Location){value.terms[i].segment, 0}), value.terms[i].times);
    return sum;
}

Space *asmh_space_of(Value value)
{
    return value.count == 1 && value.terms->times == 1 ? value.terms->segment->space : NULL;
}

// Terms can only pair off when the last of their segments is anchored.
bool asmh_wait_for_segment(Assembler *as, Value *value)
{
    Segment *last = NULL;
    for (size_t i = 0; i < value->count; i++) {
        Segment *segment = value->terms[i].segment;
        if (segment != segment->space->base && (!last || segment->rank > last->rank))
            last = segment;
    }
    if (last) {
        as->blocker = &last->waiting;
        *value = waiting;
    }
    return last != NULL;
}

static Value without_relocation(Assembler *as, Value value, const char *what)
{
    if (value.count == 0 || asmh_wait_for_segment(as, &value))
        return value;
    asmh_fault(as, FLAG_RELOCATION, "%s must be absolute, but this is an address", what);
    return faulty;
}

Value asmh_number(Assembler *as, Value value, int32_t least, int32_t most, const char *what)
{
    value = without_relocation(as, value, what);
    if (!value.state && (value.number < least || value.number > most)) {
        asmh_fault(as, FLAG_TRUNCATION, "%s is from %ld to %ld, but this is %ld", what, (long)least, (long)most,
                   (long)value.number);
        value = faulty;
    }
    value.number = value.state ? least : value.number;
    return value;
}

static Value multiply(Assembler *as, Value a, Value b, bool divides)
{
    a = without_relocation(as, a, "an operand of * or /");
    b = without_relocation(as, b, "an operand of * or /");
    if (a.state || b.state)
        return worse(a, b);
    if (divides)
        return checked(as, a, b.number ? (int64_t)a.number / b.number : 0);
    return checked(as, a, (int64_t)a.number * b.number);
}

static const char *advise_on_name(Assembler *as, const Name *name)
{
    const char *const text = name->name.text;
    Suggestion suggestion = {.wanted = text};
    if (*text == 'R' && name->name.length <= 3 && text[1] && !text[1 + strspn(text + 1, "0123456789")])
        return text_format(as->pool, "; a register has no name until a line such as %s EQU %s gives it one", text,
                           text + 1);
    for (size_t i = 0; i < as->names.all.count && as->unit->diagnostics.errors < MOST_ERRORS; i++) {
        const Name *other = (const Name *)as->names.all.items[i];
        if (other->symbol && other->symbol->item)
            text_suggest(&suggestion, other->name.text);
    }
    return suggestion.best ? text_format(as->pool, "; did you mean %s?", suggestion.best) : "";
}

// For a symbol that lacks what is wanted of it.
static OUT_OF_LINE Value await(Assembler *as, const Name *name, Symbol *symbol)
{
    if (as->stage == STAGE_GENERATING || (as->stage == STAGE_SETTLING && symbol->item)) {
        as->blocker = &symbol->waiting;
        return waiting;
    }
    const bool is_told = as->cursor.is_quiet || as->cursor.has_error;
    asmh_fault(as, FLAG_VALUE, "%s is not defined%s", name->name.text, is_told ? "" : advise_on_name(as, name));
    return faulty;
}

static Symbol *read_symbol(Assembler *as, Name **name)
{
    *name = asmh_require_name(as, "a name, a number, '*' or '('");
    if (*name && as->stage == STAGE_ASSEMBLING && as->unit->options->cross_references)
        asmh_refer(as, *name, false);
    return *name ? asmh_symbol(as, *name) : NULL;
}

static Value length_reference(Assembler *as)
{
    Name *name;
    as->cursor.at += 2;
    if (asmh_take(as, '*'))
        return asmh_absolute((int32_t)as->cursor.star_length);
    Symbol *symbol = read_symbol(as, &name);
    if (!symbol)
        return faulty;
    symbol = asmh_length_holder(symbol);
    return symbol->has_length ? asmh_absolute((int32_t)symbol->attributes.length) : await(as, name, symbol);
}

static Value sum(Assembler *as, Value first, bool has_first, bool is_leftmost);

static Value parenthesized(Assembler *as, bool is_leftmost)
{
    if (!asmh_go_deeper(as))
        return faulty;
    const Value value = sum(as, faulty, false, is_leftmost);
    as->nesting--;
    return asmh_require(as, ')') ? value : faulty;
}

static Value primary(Assembler *as, bool is_leftmost)
{
    Cursor *cursor = &as->cursor;
    const char *const start = cursor->token = cursor->at, *problem = NULL;
    Name *name;
    if (asmh_take(as, '('))
        return parenthesized(as, is_leftmost);
    if (asmh_take(as, '*')) {
        as->starts_with_star |= is_leftmost;
        if (cursor->star.segment)
            return asmh_value_at(cursor->star);
        if (cursor->looks_ahead)
            return waiting;
        asmh_fault(as, FLAG_VALUE, "'*' has no value here");
        return faulty;
    }
    if (text_is_digit(*start) || (*start && start[1] == '\'')) {
        int32_t number;
        const char *const end = asmh_self_defining(start, &number, &problem);
        cursor->at = end ? end : start;
        if (end)
            return asmh_absolute(number);
        if (text_upper(*start) == 'L')
            return length_reference(as);
    }
    if (problem) {
        asmh_fault(as, FLAG_ERROR, "%s", problem);
        return faulty;
    }
    Symbol *symbol = read_symbol(as, &name);
    if (is_leftmost)
        as->leftmost = symbol;
    if (!symbol)
        return faulty;
    return symbol->has_value ? asmh_refresh(as, symbol->value) : await(as, name, symbol);
}

static inline Value signed_term(Assembler *as, bool is_leftmost)
{
    bool is_negative = false;
    for (; *as->cursor.at == '+' || *as->cursor.at == '-'; as->cursor.at++)
        is_negative ^= *as->cursor.at == '-';
    const Value value = primary(as, is_leftmost);
    return is_negative ? add(as, asmh_absolute(0), value, -1) : value;
}

static inline Value product(Assembler *as, Value value)
{
    while (*as->cursor.at == '*' || *as->cursor.at == '/') {
        const bool divides = *as->cursor.at++ == '/';
        const Value right = signed_term(as, false);
        value = multiply(as, value, right, divides);
    }
    return value;
}

static Value sum(Assembler *as, Value first, bool has_first, bool is_leftmost)
{
    const char *const start = as->cursor.at;
    Value value = product(as, has_first ? first : signed_term(as, is_leftmost));
    while (*as->cursor.at == '+' || *as->cursor.at == '-') {
        const int32_t times = *as->cursor.at++ == '-' ? -1 : 1;
        const Value right = product(as, signed_term(as, false));
        value = add(as, value, right, times);
    }
    as->cursor.token = start;
    return value;
}

Value asmh_expression(Assembler *as)
{
    as->leftmost = NULL;
    as->starts_with_star = false;
    return sum(as, faulty, false, true);
}

Value asmh_rest_of_expression(Assembler *as, Value first)
{
    return sum(as, first, true, false);
}

uint32_t asmh_implied_length(const Assembler *as)
{
    if (as->leftmost)
        return asmh_length_holder(as->leftmost)->attributes.length;
    return as->starts_with_star ? as->cursor.star_length : 1;
}
