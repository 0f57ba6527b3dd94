// The express lane for the lines of a file, which it reads straight from their text.
#include "asm/express.h"

#include "asm/engine.h"
#include "asm/express_word.h"
#include "asm/library.h"
#include "syntax/tokens.h"

// A line up to the end of its operation's name.
typedef struct {
    Name *label;            // or NULL
    const Value *operation; // NULL if the line is not simple
    const char *name, *rest;
} Head;

// Defines a label that is new, or that is where the summary pass had it.
static ALWAYS_INLINE bool imply_label(Assembler *as, Name *name, const Line *line, Value here)
{
    Dictionary *dict = &as->ev.dict;
    const int32_t level = as->frame->insertion_level;
    Binding *binding = name->bindings[SPACE_DATA];
    if (level == LEVEL_EXTERNAL || (binding != NULL) != as->ev.pass.is_generative)
        return false;
    if (!binding)
        binding = dict_bind(dict, name, SPACE_DATA, level);
    else if (binding->level != level || binding->outer || !binding->labelled ||
             dict_is_current(dict, binding->labelled) || binding->value.kind != VALUE_ADDRESS ||
             binding->value.counter != here.counter || binding->value.number != here.number)
        return false;
    dict_stamp(dict, &binding->labelled);
    binding->place = line_place(line);
    dict_assign(dict, binding, here);
    return true;
}

// A leading zero makes a number octal.
static OUT_OF_LINE int64_t read_octal(const Evaluator *ev, const char *at, const char *end)
{
    int64_t number = 0;
    for (; at < end; at++) {
        if (*at > '7' || ev->modes.is_hex)
            return NOT_QUICK;
        number = number * 8 + (*at - '0');
    }
    return number;
}

static ALWAYS_INLINE Operand scan_term(Evaluator *ev, const char **text)
{
    const char *const start = *text;
    if (!text_is_digit(*start))
        return symbol_character(*start) ? operand_of_name(ev, token_name(&ev->names, text)) : UNFIT;
    const int64_t number = token_decimal(text);
    return (Operand){*text - start > SHORT_DIGITS  ? NOT_QUICK
                     : *start == '0' && number > 7 ? read_octal(ev, start, *text)
                                                   : number,
                     NO_COUNTER, false};
}

// A term, perhaps flagged, and perhaps with a number added or subtracted. What follows it is the caller's to check.
static ALWAYS_INLINE Operand scan_operand(Evaluator *ev, const char **text)
{
    const bool is_flagged = **text == '*';
    *text += is_flagged;
    Operand operand = scan_term(ev, text);
    const char sign = **text;
    if (sign == '+' || sign == '-') {
        ++*text;
        const Operand term = scan_term(ev, text);
        if (operand.number == NOT_QUICK || term.number == NOT_QUICK || term.counter != NO_COUNTER)
            return UNFIT;
        operand.number += sign == '+' ? term.number : -term.number;
        operand.is_flagged = false;
    }
    operand.is_flagged |= is_flagged;
    return operand;
}

// From just after the mnemonic.
static ALWAYS_INLINE bool scan_operands(Evaluator *ev, const char *at, Encoding *encoding)
{
    if (*at == ',') {
        at++;
        if (!encode_j(encoding, scan_term(ev, &at)))
            return false;
    }
    if (!text_is_blank(*at))
        return false;
    for (at = skip_blanks(at + 1);; at++) {
        if (!encode_operand(encoding, scan_operand(ev, &at)))
            return false;
        if (*at != ',')
            return ends_field(at) && is_complete(encoding);
    }
}

// Whether the operation field ends with one symbol or number, so that it can hold no syntax error.
static ALWAYS_INLINE bool is_plain_subfield(const char *at)
{
    while (symbol_character(*at))
        at++;
    return ends_field(at);
}

static ALWAYS_INLINE Head scan_head(Assembler *as, const Line *line)
{
    Names *names = &as->ev.names;
    const char *at = line->text;
    Head head = {.label = starts_symbol(*at) && *at != '$' ? token_name(names, &at) : NULL};
    if (!text_is_blank(*at) || line->traits & LINE_LONG)
        return head;
    head.name = at = skip_blanks(at + 1);
    const Binding *binding = starts_symbol(*at) ? library_known_operation(as, token_name(names, &at)) : NULL;
    head.operation = binding ? &binding->value : NULL;
    head.rest = at;
    return head;
}

// Whether a summary pass need not read the operands, which start at `rest`, as they can call nothing.
static ALWAYS_INLINE bool may_skip_operands(const Assembler *as, const Line *line, const char *rest)
{
    return !as->ev.dict.has_functions && !line->traits &&
           (*rest == ',' ? is_plain_subfield(rest + 1) : ends_field(rest));
}

// Accounts for the reader's next `lines`, each of which has generated `words`.
static ALWAYS_INLINE void pass_lines(Assembler *as, Reader *reader, uint32_t lines, int64_t words)
{
    reader->next += lines;
    count_lines(as, lines);
    pass_words(as, lines * words);
    if (engine_is_main(as, reader))
        phase_note_lines(as, reader->next, movement_of(as->ev.modes.counter, words));
}

// Returns the head of the line that stops it, if one does.
static ALWAYS_INLINE Head run_instructions(Assembler *as, Reader *reader, uint32_t end, bool is_generative)
{
    Word word = word_here(as, as->ev.instruction_form);
    const int64_t room = LAST_ADDRESS_OF_1100 - word.address, most = as->ev.budget < room ? as->ev.budget : room;
    const Line *const first = &reader->passage->lines.items[reader->next],
                      *const stop = first + (end - reader->next < most ? end - reader->next : most), *line = first;
    Head other = {0};
    for (; line < stop; line++, word.address++) {
        const Head head = scan_head(as, line);
        if (!head.operation || head.operation->kind != VALUE_INSTRUCTION) {
            other = head;
            break;
        }
        Encoding encoding = begin_encoding(head.operation->instruction);
        const bool is_skipped = !is_generative && may_skip_operands(as, line, head.rest);
        if ((!is_skipped && !scan_operands(&as->ev, head.rest, &encoding)) ||
            (head.label && !imply_label(as, head.label, line, value_address(word.counter, word.address))))
            break;
        if (is_generative)
            store_instruction(as, &encoding, word);
    }
    if (line > first)
        pass_lines(as, reader, (uint32_t)(line - first), 1);
    return other;
}

// A summary pass only counts the words of a plain PROC.
static ALWAYS_INLINE bool skip_call(Assembler *as, Reader *reader, const Head *head)
{
    const Line *line = &reader->passage->lines.items[reader->next];
    const Entry *entry = head->operation->entry;
    const Survey *survey = may_skip_operands(as, line, head->rest) ? call_known_survey(as, entry) : NULL;
    if (!survey || survey->words <= 0 || entry->sample->counter != NOT_GIVEN ||
        as->ev.locations[as->ev.modes.counter] + survey->words > LAST_ADDRESS_OF_1100 ||
        (head->label && !imply_label(as, head->label, line, eval_location(&as->ev))))
        return false;
    as->ev.lines += survey->statements;
    pass_lines(as, reader, 1, survey->words);
    return true;
}

// As parameter conversion would give it.
static ALWAYS_INLINE bool scan_parameter(Evaluator *ev, const char **text, Value *value)
{
    const unsigned taint = ev->taint;
    ev->taint = 0;
    const Operand operand = scan_operand(ev, text);
    *value = operand.counter == NO_COUNTER ? value_integer(operand.number)
                                           : value_address((unsigned)operand.counter, operand.number);
    value->marks = (uint16_t)(ev->taint | (operand.is_flagged ? MARK_FLAG : 0U));
    ev->taint |= taint;
    return operand.number > -SMALL_LIMIT && operand.number < SMALL_LIMIT;
}

// A PROC's call with no more than one field of operands.
static OUT_OF_LINE void scan_call(Assembler *as, const Line *line, const Head *head, SimpleCall *call)
{
    const Entry *entry = head->operation->entry;
    if (line->traits || !ends_field(head->rest) || !entry->sample || entry->sample->kind != SAMPLE_PROC)
        return;
    const char *at = skip_blanks(head->rest);
    uint32_t count = 0;
    if (entry->sample->most_fields > 0 && !ends_statement(at)) {
        for (at--; count == 0 || *at == ','; count++) {
            at++;
            if (count == COUNT_OF(call->parameters) || !scan_parameter(&as->ev, &at, &call->parameters[count]))
                return;
        }
        if (entry->sample->most_fields == 1 ? !ends_field(at) : !ends_statement(skip_blanks(at)))
            return;
    }
    call->entry = entry;
    call->label = head->label;
    call->name = (Span){(uint32_t)(head->name - line->text), (uint32_t)(head->rest - line->text)};
    call->count = count;
}

static ALWAYS_INLINE bool is_call(const Head *head)
{
    return head->operation && head->operation->kind == VALUE_ENTRY;
}

static OUT_OF_LINE Head run_summary(Assembler *as, Reader *reader, uint32_t end)
{
    for (;;) {
        const Head head = run_instructions(as, reader, end, false);
        if (!is_call(&head) || !skip_call(as, reader, &head))
            return head;
    }
}

// No simple line changes what this checks first.
bool express_file(Assembler *as, Reader *reader, uint32_t end, SimpleCall *call)
{
    call->entry = NULL;
    if (!lane_is_open(as) || !may_generate_instruction(as) || as->ev.budget <= 0)
        return false;
    const size_t used = as->ev.pool->used;
    const Head head =
        as->ev.pass.is_generative ? run_instructions(as, reader, end, true) : run_summary(as, reader, end);
    as->ev.heap.threshold += as->ev.pool->used - used; // none of this is garbage
    if (is_call(&head))
        scan_call(as, &reader->passage->lines.items[reader->next], &head, call);
    return reader->next == end;
}
