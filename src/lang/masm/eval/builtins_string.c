// The functions that make strings and take them apart.
#include "lang/masm/eval/builtins.h"
#include "lang/masm/syntax/characters.h"

static const Range positions = {1, INT32_MAX}, lengths = {0, LONGEST_STRING};

static Value to_set(const Call *call)
{
    const SetKind kind = (SetKind)call->builtin->detail;
    const CharacterSet set = kind == SET_DATA ? eval_current_set(call->ev) : (CharacterSet){kind, NULL};
    return value_unmarked(convert_to_set(call->ev, call->arguments[0].value, set, call->arguments[0].span), MARK_FLAG);
}

static Value to_decimal(const Call *call)
{
    const Int73 number = convert_to_number(call->ev, call->arguments[0].value, call->arguments[0].span, "$CD");
    return convert_c_string(call->ev, eval_system_set(call->ev), int73_digits(number, 10).text, call->span);
}

static Value to_binary_digits(const Call *call)
{
    const Int73 number = convert_to_number(call->ev, call->arguments[0].value, call->arguments[0].span, "$CB");
    const size_t wanted = (size_t)call_number(call, 1, "the number of digits", (Range){0, 26}, 0);
    Digits digits = int73_digits(number, call->ev->modes.is_hex ? 16 : 8);
    const size_t length = strlen(digits.text);
    if (length < wanted) {
        char *const start = digits.text + number.negative;
        memmove(start + wanted - length, start, strlen(start) + 1);
        memset(start, '0', wanted - length);
    }
    return convert_c_string(call->ev, eval_system_set(call->ev), digits.text, call->span);
}

static Value string_length(const Call *call)
{
    return value_integer(call_string(call, 0).string->length);
}

static String *result_like(const Call *call, const String *like, uint64_t length)
{
    length = convert_check_length(call->ev, length, call->span) ? length : 0;
    eval_charge(call->ev, (size_t)length);
    return string_like(&call->ev->heap, like, (size_t)length);
}

static Value repetition(const Call *call)
{
    const String *string = call_string(call, 0).string;
    const int64_t count = call_number(call, 1, "the number of copies", (Range){0, INT32_MAX}, 0);
    String *result = result_like(call, string, (uint64_t)count * string->length);
    if (result->length)
        string_copy(result, 0, string, 0, string->length);
    for (size_t done = string->length; done < result->length; done *= 2)
        string_copy(result, done, result, 0, 2 * done < result->length ? done : result->length - done);
    return string_value(result);
}

static Value substring(const Call *call)
{
    const String *string = call_string(call, 0).string;
    const size_t start = (size_t)call_number(call, 1, "a position in a string", positions, 1) - 1;
    String *result = result_like(call, string, (uint64_t)call_number(call, 2, "a length", lengths, 1));
    string_copy(result, 0, string, start, result->length);
    return string_value(result);
}

static Value substitution(const Call *call)
{
    Value whole = call_string(call, 0), part = call_string(call, 1);
    const size_t start = (size_t)call_number(call, 2, "a position in a string", positions, 1) - 1;
    const size_t resume = start + (size_t)call_number(call, 3, "a length", lengths, 1);
    convert_to_common_set(call->ev, &whole, &part, call->span);
    const size_t rest = resume < whole.string->length ? whole.string->length - resume : 0;
    String *result = result_like(call, whole.string, (uint64_t)start + part.string->length + rest);
    if (result->length) {
        string_copy(result, 0, whole.string, 0, start);
        string_copy(result, start, part.string, 0, part.string->length);
        string_copy(result, start + part.string->length, whole.string, resume, rest);
    }
    return string_value(result);
}

// The offset of the part, from `from` on; or SIZE_MAX.
static inline size_t find_part(Evaluator *ev, Bytes whole, Bytes part, size_t from)
{
    size_t at = from;
    for (; at + part.size <= whole.size; at++) {
        const char *first =
            part.size ? memchr(whole.data + at, *part.data, whole.size - part.size - at + 1) : whole.data + at;
        if (!first)
            break;
        at = (size_t)(first - whole.data);
        eval_charge(ev, part.size / 8);
        if (memcmp(first, part.data, part.size) == 0)
            return at;
    }
    return SIZE_MAX;
}

// A macro's field counts as its subfields with commas between, and the part must lie in one of them.
static Value index_of(const Call *call)
{
    Value whole = call->arguments[0].value;
    const bool is_field = whole.kind == VALUE_NODE && whole.node->role == NODE_TEXT_FIELD && !whole.node->tree;
    whole = is_field ? whole : call_string(call, 0);
    const Value *subfields = is_field ? whole.node->items : &whole;
    const Bytes part = string_text(call_string(call, 1).string);
    const size_t from = (size_t)call_number(call, 2, "a position in a string", positions, 1) - 1;
    const size_t count = is_field ? whole.node->count : 1;
    size_t start = 0, found = 0;
    for (size_t i = 0; i < count && !found && subfields[i].kind == VALUE_STRING; i++) {
        const size_t at = find_part(call->ev, string_text(subfields[i].string), part, from > start ? from - start : 0);
        found = at == SIZE_MAX ? 0 : start + at + 1;
        start += subfields[i].string->length + 1;
    }
    const size_t end = found ? found - 1 : start;
    eval_charge(call->ev, end > from ? end - from : 0);
    return value_integer((int64_t)found);
}

static Value span_of(const Call *call)
{
    const Bytes whole = string_text(call_string(call, 0).string), set = string_text(call_string(call, 1).string);
    const size_t from = (size_t)call_number(call, 2, "a position in a string", positions, 1) - 1;
    size_t at = from;
    while (at < whole.size && memchr(set.data, whole.data[at], set.size))
        at++;
    eval_charge(call->ev, (at - from) * (1 + set.size / 32));
    return value_integer((int64_t)(at - from));
}

static Value evaluation(const Call *call)
{
    const Bytes text = convert_to_text(call->ev, call->arguments[0].value, call->arguments[0].span);
    if (text.size > 0)
        return call->ev->hooks->evaluate_text(call->ev, text);
    eval_flag(call->ev, FLAG_ERROR, call->span, "expected an expression, but found nothing");
    return value_integer(0);
}

// The offset of the `(` that the text's final `)` closes; the text's size if there is none.
static size_t final_group(Bytes text)
{
    size_t depth = 0;
    bool in_string = false;
    for (size_t at = text.size; at-- > 0 && text.data[text.size - 1] == ')';) {
        in_string ^= text.data[at] == '\'';
        if (!in_string && text.data[at] == ')')
            depth++;
        else if (!in_string && text.data[at] == '(' && --depth == 0)
            return at;
    }
    return text.size;
}

// Tells another machine's `8(R1)` from an expression that merely ends in a parenthesis, as `P(1,1)` and `2*(N+1)` do.
static Value trailing_group(const Call *call)
{
    const Bytes text = convert_to_text(call->ev, call->arguments[0].value, call->arguments[0].span);
    const size_t open = final_group(text);
    if (open == text.size || (open > 0 && strchr("+-*/\\:<=>!", text.data[open - 1])))
        return value_integer(0);
    size_t start = open;
    while (start > 0 && symbol_character(text.data[start - 1]))
        start--;
    return value_integer(eval_takes_subscripts(call->ev, (Bytes){text.data + start, open - start}) ? 0
                                                                                                   : (int64_t)open + 1);
}

typedef struct {
    Evaluator *ev;
    Bytes keyword;
    const String *found;
} KeySearch;

static void search_subfield(void *context, Int73 selector, Value *value)
{
    KeySearch *search = context;
    const size_t length = search->keyword.size;
    (void)selector;
    eval_charge_lines(search->ev, 1);
    if (search->found || value->kind != VALUE_STRING || value->string->length <= length ||
        value->string->text[length] != '=')
        return;
    for (size_t i = 0; i < length; i++)
        if (text_upper(value->string->text[i]) != text_upper(search->keyword.data[i]))
            return;
    search->found = value->string;
}

static void search_field(void *context, Int73 selector, Value *value)
{
    if (value->kind == VALUE_NODE)
        node_visit(value->node, search_subfield, context);
    else
        search_subfield(context, selector, value);
}

static Value keyword(const Call *call)
{
    KeySearch search = {call->ev, convert_to_text(call->ev, call->arguments[1].value, call->arguments[1].span), NULL};
    node_visit(call_node(call, 0), search_field, &search);
    if (!search.found && call->arguments[2].value.kind != VALUE_VOID)
        return call->arguments[2].value;
    if (!search.found)
        return string_value(string_blanks(&call->ev->heap, (CharacterSet){SET_ASCII, NULL}, 0));
    String *result = result_like(call, search.found, search.found->length - search.keyword.size - 1);
    string_copy(result, 0, search.found, search.keyword.size + 1, result->length);
    return string_value(result);
}

const Builtin string_builtins[] = {
    {"$CAS", to_set, 1, 1, 0, SET_ASCII},
    {"$CFS", to_set, 1, 1, 0, SET_FIELDATA},
    {"$CS", to_set, 1, 1, 0, SET_DATA},
    {"$CD", to_decimal, 1, 1, 0, 0},
    {"$CB", to_binary_digits, 1, 2, 0, 0},
    {"$SL", string_length, 1, 1, 0, 0},
    {"$SR", repetition, 2, 2, 0, 0},
    {"$SS", substring, 2, 3, 0, 0},
    {"$SSS", substitution, 3, 4, 0, 0},
    {"$INDEX", index_of, 2, 3, BUILTIN_EXTENSION | BUILTIN_BORROWS, 0},
    {"$GROUP", trailing_group, 1, 1, BUILTIN_EXTENSION, 0},
    {"$SPAN", span_of, 2, 3, BUILTIN_EXTENSION, 0},
    {"$EVAL", evaluation, 1, 1, BUILTIN_REACHES | BUILTIN_EXTENSION, 0},
    {"$KEY", keyword, 2, 3, BUILTIN_EXTENSION, 0},
    {"", NULL, 0, 0, 0, 0},
};
