// The directives that describe the machine being assembled for, and the notation of the source.
#include "lang/masm/directives/directives.h"

#include "lang/masm/run/foreign.h"
#include "lang/masm/run/labels.h"
#include "lang/masm/run/library.h"
#include "lang/masm/run/reread.h"
#include "lang/masm/syntax/characters.h"

static void perform_ascii(const Invocation *invocation)
{
    invocation->ev->modes.system_set = SET_ASCII;
}

static void perform_fieldata(const Invocation *invocation)
{
    invocation->ev->modes.system_set = SET_FIELDATA;
}

static void perform_hexadecimal(const Invocation *invocation)
{
    invocation->ev->modes.is_hex = true;
}

static void perform_octal(const Invocation *invocation)
{
    invocation->ev->modes.is_hex = false;
}

static void perform_extended(const Invocation *invocation)
{
    invocation->ev->modes.is_extended = true;
    invocation->engine->has_two_modes = true;
}

static void perform_basic(const Invocation *invocation)
{
    invocation->ev->modes.is_extended = false;
}

static void perform_twos(const Invocation *invocation)
{
    invocation->ev->modes.is_twos = true;
}

static void perform_foreign(const Invocation *invocation)
{
    // Anything else after it is a comment, as it always was.
    const char *operand = skip_blanks(invocation->statement->text + invocation->statement->operation.span.end);
    invocation->ev->modes.is_plain |= *operand == '1' && ends_statement(skip_blanks(operand + 1));
    foreign_begin(invocation->engine);
}

static void perform_term(const Invocation *invocation)
{
    Evaluator *ev = invocation->ev;
    const Expr *first = invocation->operands, *second = expr_next(first);
    const Span span = first ? first->span : directive_span(invocation);
    const Value pattern = first ? evaluate(invocation->engine, first, USE_SUBFIELD) : value_void();
    const Value function = second ? evaluate(invocation->engine, second, USE_CONTROL) : value_void();
    const bool is_function = function.kind == VALUE_ENTRY && value_is_function(function);
    directive_ignore(invocation, expr_next(second));
    if (second && !is_function)
        eval_flag(ev, FLAG_VALUE, second->span, "expected the name of a function that $FUNC defines, but found %s",
                  value_description(function));
    const char *problem = terms_add(&ev->terms, convert_to_text(ev, pattern, span));
    if (problem) {
        eval_flag(ev, FLAG_ERROR, span, "%s", problem);
        return;
    }
    ev->term_functions[ev->terms.count - 1] = is_function ? function.entry : NULL;
    ev->names.terms = &ev->terms;
}

static void perform_order(const Invocation *invocation)
{
    int64_t order = 0;
    directive_number(invocation, directive_operand(invocation), "the order of words", (Range){0, 1}, &order);
    invocation->ev->modes.is_low_first = order;
}

static void perform_word_size(const Invocation *invocation)
{
    int64_t size = 0;
    if (directive_number(invocation, directive_operand(invocation), "the word size", (Range){1, WORD_BITS}, &size) &&
        size == 0)
        eval_flag(invocation->ev, FLAG_ERROR, directive_span(invocation), "expected a number of bits after $WRD");
    if (size > 0)
        invocation->ev->modes.word_size = (uint8_t)size;
}

// The set in force, as the system set sees it (1.6.3).
static DataSet *copy_set(Evaluator *ev)
{
    const CharacterSet system = eval_system_set(ev);
    const DataSet *old = ev->modes.data_set;
    DataSet *set = heap_new(&ev->heap, OBJECT_LEAF, sizeof *set);
    set->frame = set_frame(eval_current_set(ev));
    eval_charge(ev, CHARACTERS);
    for (size_t i = 0; i < CHARACTERS; i++) {
        const uint64_t code = set_code(system, (char)i);
        set->codes[i] =
            !old || code == NO_CODE ? code : old->codes[system.kind == SET_FIELDATA ? (size_t)text_upper((char)i) : i];
    }
    return set;
}

// A character stands for its code in the system set, whatever $CHAR has made of it.
static bool read_code(const Invocation *invocation, const Expr *expr, const char *what, int64_t most, int64_t *code)
{
    Evaluator *ev = invocation->ev;
    Value value = evaluate_parameter(invocation->engine, expr);
    if (value.kind == VALUE_STRING)
        value = convert_to_set(ev, value, eval_system_set(ev), expr->span);
    return convert_in_range(ev, value, expr->span, what, (Range){0, most}, code);
}

static void translate_pairs(const Invocation *invocation, DataSet *set, const Expr *from)
{
    Evaluator *ev = invocation->ev;
    const bool is_ascii = ev->modes.system_set == SET_ASCII;
    for (; from && from->next; from = from->next->next) {
        int64_t old, code;
        if (!read_code(invocation, from, "a character of the system set", is_ascii ? 0177 : 077, &old) ||
            !read_code(invocation, from->next, "a code of this character size", (INT64_C(1) << set->frame) - 1, &code))
            continue;
        const char character = (char)(is_ascii ? (char)old : fieldata_character((unsigned)old));
        set->codes[(size_t)character] = (uint64_t)code;
        if (!is_ascii)
            set->codes[(size_t)text_lower(character)] = (uint64_t)code;
    }
    if (from && from->kind == EXPR_FAULT)
        eval_flag_fault(ev, from);
    else if (from)
        eval_flag(ev, FLAG_ERROR, from->span, "expected a new code after this character; $CHAR takes pairs");
}

static void perform_characters(const Invocation *invocation)
{
    Evaluator *ev = invocation->ev;
    const Expr *pairs = invocation->operands;
    int64_t frame = 0;
    directive_number(invocation, invocation->statement->operation.first->next, "the size of a character",
                     (Range){1, WORD_BITS}, &frame);
    DataSet *set = pairs || frame ? copy_set(ev) : NULL;
    ev->modes.data_set = NULL;
    if (frame)
        set->frame = (unsigned)frame;
    if (pairs)
        translate_pairs(invocation, set, pairs);
    ev->modes.data_set = set;
}

// ASM's `label NEG e` is a function whose argument is called by the label.
static Entry *negation_of_expression(const Invocation *invocation, const Expr *operand)
{
    Engine *engine = invocation->engine;
    Sample *sample = sample_new(&engine->ev.heap, SAMPLE_FUNCTION);
    Buffer line = {.pool = engine->ev.pool};
    sample->passage = passage_new(&engine->ev.heap);
    sample->label = names_intern_text(&engine->ev.names, "NEG$");
    buffer_format(&line, "%s $EQU NEG$(1)", name_text(invocation->label->name));
    reread_add_line(engine, sample->passage, buffer_contents(&line));
    line.length = 0;
    buffer_format(&line, " $END +(%.*s)", (int)span_length(operand->span),
                  invocation->statement->text + operand->span.start);
    reread_add_line(engine, sample->passage, buffer_contents(&line));
    buffer_free(&line);
    passage_close(sample->passage);
    sample->end = (uint32_t)sample->passage->lines.count;
    return entry_new(&engine->ev.heap, (Entry){.sample = sample}).entry;
}

static bool is_negation_of_asm(const Invocation *invocation, const Expr *operand)
{
    const Label *label = invocation->label;
    if (!label || !label->name || operand->kind == EXPR_VOID || operand->kind == EXPR_CONTROL ||
        operand->kind == EXPR_FAULT)
        return false;
    return operand->kind != EXPR_NAME || operand->name == label->name ||
           !library_find_operation(invocation->engine, operand->name);
}

static void perform_negation(const Invocation *invocation)
{
    Evaluator *ev = invocation->ev;
    const Expr *operand = directive_operand(invocation);
    if (is_negation_of_asm(invocation, operand)) {
        ev->modes.negation = negation_of_expression(invocation, operand);
        return;
    }
    labels_imply(invocation->engine, invocation->label);
    const Value value = evaluate(invocation->engine, operand, USE_CONTROL);
    if (value.kind == VALUE_VOID || (value.kind == VALUE_ENTRY && value_is_function(value)))
        ev->modes.negation = value.kind == VALUE_VOID ? NULL : value.entry;
    else
        eval_flag(ev, FLAG_VALUE, operand->span, "expected the name of a function that $FUNC defines, but found %s",
                  value_description(value));
}

static void perform_names(const Invocation *invocation)
{
    int64_t length = NAME_LENGTH;
    directive_number(invocation, directive_operand(invocation), "a number of characters",
                     (Range){NAME_LENGTH, LONGEST_NAME}, &length);
    invocation->ev->names.length = (size_t)length;
}

const Directive mode_directives[] = {
    {"$NAMES", perform_names, 1, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"$ASCII", perform_ascii, 0, 0, ROLE_NONE},
    {"$FDATA", perform_fieldata, 0, 0, ROLE_NONE},
    {"$HEX", perform_hexadecimal, 0, 0, ROLE_NONE},
    {"$OCTAL", perform_octal, 0, 0, ROLE_NONE},
    {"$WRD", perform_word_size, 1, 0, ROLE_NONE},
    {"$CHAR", perform_characters, 1, 0, ROLE_NONE},
    {"$NEG", perform_negation, 1, DIRECTIVE_TAKES_LABEL, ROLE_NONE},
    {"$BASIC", perform_basic, 0, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"$EXTEND", perform_extended, 0, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"$ORDER", perform_order, 1, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"$TWOS", perform_twos, 0, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"$FOREIGN", perform_foreign, 0, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"$TERM", perform_term, 1, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"", NULL, 0, 0, ROLE_NONE},
};
