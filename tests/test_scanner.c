// The scanner on its own: fields, trees, continuation and places.
#include "support/support.h"

static Statement *scan(const char *text)
{
    static Names names = {.pool = &scratch};
    static Arena arena = {.pool = &scratch};
    Sources sources = {.pool = &scratch};
    const Lines lines = lines_read(&sources, "test", pool_string(&scratch, text), strlen(text), false)->lines;
    Statement *statement = arena_alloc(&arena, sizeof *statement);
    names_intern_text(&names, "FIRST");
    statement_open(statement, lines.items, &(Scanning){&arena, &names, lines.items + lines.count, NULL});
    return statement;
}

static const char *text_of(const Statement *statement, Span span)
{
    return pool_text(&scratch, statement->text + span.start, span_length(span));
}

// With parentheses around each run of operators that apply from left to right.
static void show(Buffer *out, const Statement *statement, const Expr *expr)
{
    if (expr->kind == EXPR_CONDITIONAL) {
        const Expr *const parts[] = {expr->choice->condition, expr->choice->then, expr->choice->otherwise};
        for (size_t i = 0; i < COUNT_OF(parts) && parts[i]; i++) {
            buffer_text(out, i == 0 ? "(" : i == 1 ? " -> " : " ! ");
            show(out, statement, parts[i]);
        }
    } else if (expr->kind >= EXPR_ARITHMETIC && expr->kind <= EXPR_RELATION) {
        for (const Expr *operand = expr->first; operand; operand = operand->next) {
            if (operand == expr->first)
                buffer_char(out, '(');
            else
                buffer_format(out, " %s ", operator_text(operand->op));
            show(out, statement, operand);
        }
    } else {
        buffer_text(out, text_of(statement, expr->span));
        return;
    }
    buffer_char(out, ')');
}

static void assert_tree(const char *expression, const char *wanted)
{
    const Statement *statement = scan(text_format(&scratch, " %s", expression));
    Buffer text = {.pool = &scratch};
    show(&text, statement, statement->operation.first);
    assert_string_equal(buffer_string(&text), wanted);
}

TEST(operators_bind_as_in_the_table)
{
    assert_tree("A<B:C++D**E+F*G*/H", "(A < (B : (C ++ (D ** (E + (F * (G */ H)))))))");
    assert_tree("A*/B*C+D**E--F:G=H", "(((A */ B * C + D ** E -- F) : G) = H)");
    assert_tree("A*B+C*D**E+F", "(A * B + (C * D) ** (E + F))");
    assert_tree("A///B//C/D", "(A /// B // C / D)");
    assert_tree("A=/=B==C<>D", "(A =/= B == C <> D)");
    assert_tree("A*//B*-C*+D", "(A *// B *- C *+ D)");
}

TEST(each_alternative_belongs_to_the_latest_arrow)
{
    assert_tree("A->B->C!D->E!F!G->H", "(A -> (B -> C ! (D -> E ! F)) ! (G -> H))");
}

TEST(the_label_field)
{
    const Statement *statement = scan("/%2:$(3),tag**(1,2),* OP,J");
    const Label *counter = statement->labels, *symbol = counter->next, *waiting = symbol->next;
    assert_true(statement->ejects);
    assert_int_equal(statement->leveler, 2);
    assert_int_equal(counter->kind, LABEL_COUNTER);
    assert_string_equal(name_text(symbol->name), "TAG");
    assert_int_equal(symbol->stars, 2);
    assert_int_equal(symbol->exprs->next->number, 2);
    assert_int_equal(waiting->kind, LABEL_WAITING);
    assert_int_equal(statement->operation.count, 2);
}

TEST(operand_fields_are_scanned_on_demand)
{
    Statement *statement = scan(" OP 1, 2 (A B),'X Y' it's");
    assert_string_equal(text_of(statement, statement_operands(statement, 1).first->span), "1, 2");
    assert_string_equal(text_of(statement, statement_operands(statement, 2).first->next->span), "(A B),'X Y'");
    assert_int_equal(statement_operands(statement, ALL_FIELDS).first->next->next->first->fault->flag, FLAG_ERROR);
    assert_int_equal(statement_operands(statement, 1).count, 1);
}

TEST(a_place_survives_continuation)
{
    Statement *statement = scan(" OP 1,; remark\n     22,;\n333\n NEXT");
    const Operands operands = statement_operands(statement, 1);
    const Site site = statement_site(statement, operands.first->first->next->span);
    assert_int_equal(operands.first->count, 3);
    assert_int_equal(site.line.number, 2);
    assert_int_equal(site.start, 5);
    assert_int_equal(site.end, 7);
    assert_int_equal(statement_last_line(statement, operands.end)->number, 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_bind_as_in_the_table),
        cmocka_unit_test(each_alternative_belongs_to_the_latest_arrow),
        cmocka_unit_test(the_label_field),
        cmocka_unit_test(operand_fields_are_scanned_on_demand),
        cmocka_unit_test(a_place_survives_continuation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
