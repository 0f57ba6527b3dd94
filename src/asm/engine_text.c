// Text that a program makes, on its way back in as source: microstrings, $INSERT and $EVAL.
#include "asm/engine.h"

#include "syntax/characters.h"
#include "syntax/parser.h"

Bytes engine_substitute(void *assembler, const Expr *expression)
{
    Assembler *as = assembler;
    Bytes text = convert_to_text(&as->ev, eval(&as->ev, expression, USE_SUBFIELD), expression->span);
    as->active->is_muted |= as->ev.taint & MARK_FAULTY && as->ev.pass.reports;
    eval_charge_lines(&as->ev, 1 + text.size / 4);
    if (memchr(text.data, '\0', text.size)) {
        eval_flag(&as->ev, FLAG_MICROSTRING, expression->span, "the microstring's value holds the character NUL");
        text.size = 0;
    }
    return text;
}

// The text is a statement of its own for the time, so that a message can point into it.
Value engine_evaluate_text(Evaluator *ev, Bytes text)
{
    Assembler *as = assembler_of(ev);
    const ArenaMark mark = as->scratch.top;
    const Line *outer = as->active->statement->line;
    const Line line = {arena_text(&as->scratch, text.data, text.size), outer->number, outer->file,
                       LINE_INSERTED | LINE_PARENTHESIS};
    Statement statement = statement_of_line(&line);
    statement.arena = &as->scratch;
    statement.names = &ev->names;
    Activation activation = {&statement, as->frame, as->active->is_muted, false, as->active};
    Parser parser = parser_start(&statement, (uint32_t)(skip_blanks(line.text) - line.text));
    const Expr *expr = parse_expression(&parser);
    parser.at = skip_blanks(parser.at);
    if (parser.at < line.text + text.size)
        parser_expected(&parser, "expected an operator, or the end of the expression");
    as->active = &activation;
    eval_charge_lines(ev, text.size / 8);
    const Value value = eval(ev, parser.fault ? parser.fault : expr, USE_VALUE);
    as->active = activation.outer;
    arena_release(&as->scratch, mark);
    return value;
}

void engine_add_line(Assembler *as, Passage *passage, Bytes text)
{
    const Line *line = as->active->statement->line;
    while (text.size > 0 && text.data[text.size - 1] == ' ')
        text.size--;
    passage_add(passage, (Line){NULL, line->number, line->file, LINE_INSERTED}, text);
}
