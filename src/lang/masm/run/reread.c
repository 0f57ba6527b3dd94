// Turns values into source text, and text into values.
#include "lang/masm/run/reread.h"

#include "lang/masm/run/foreign.h"
#include "lang/masm/syntax/characters.h"
#include "lang/masm/syntax/parser.h"

Bytes reread_substitute(void *context, const Expr *expression)
{
    Engine *engine = context;
    const Value value = evaluate(engine, expression, USE_SUBFIELD);
    const bool is_meant = !engine->ev.modes.is_foreign || foreign_check_microstring(engine, expression, value);
    Bytes text = is_meant ? convert_to_text(&engine->ev, value, expression->span) : (Bytes){"", 0};
    engine->job.active->is_muted |= engine->ev.taint & MARK_FAULTY && engine->ev.pass.reports;
    eval_charge_lines(&engine->ev, 1 + text.size / 4);
    if (memchr(text.data, '\0', text.size)) {
        eval_flag(&engine->ev, FLAG_MICROSTRING, expression->span, "the microstring's value holds the character NUL");
        text.size = 0;
    }
    return text;
}

// The text is a statement of its own for the time, so that a message can point into it.
Value reread_expression(Engine *engine, Bytes text)
{
    Evaluator *ev = &engine->ev;
    const ArenaMark mark = engine->scratch.top;
    const Line *outer = engine->job.active->statement->line;
    const Line line = {arena_text(&engine->scratch, text.data, text.size), outer->number, outer->file, LINE_INSERTED};
    Statement statement;
    statement_start(&statement, &line, line.text, &engine->scratch, &ev->names);
    Activation activation = {&statement, engine->job.frame, engine->job.active->is_muted, .outer = engine->job.active};
    Parser parser = parser_start(&statement, (uint32_t)(skip_blanks(line.text) - line.text));
    const Expr *expr = parse_expression(&parser);
    parser.at = skip_blanks(parser.at);
    if (parser.at < line.text + text.size)
        parser_expected(&parser, "expected an operator, or the end of the expression");
    engine->job.active = &activation;
    eval_charge_lines(ev, text.size / 8);
    const Value value = evaluate(engine, parser.fault ? parser.fault : expr, USE_VALUE);
    engine->job.active = activation.outer;
    arena_release(&engine->scratch, &mark);
    return value;
}

void reread_add_line(Engine *engine, Passage *passage, Bytes text)
{
    const Line *line = engine->job.active->statement->line;
    while (text.size > 0 && text.data[text.size - 1] == ' ')
        text.size--;
    passage_add(passage, (Line){NULL, line->number, line->file, LINE_INSERTED}, text);
}
