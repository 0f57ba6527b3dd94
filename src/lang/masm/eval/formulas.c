// Makes formulas.
#include "lang/masm/eval/formulas.h"

typedef struct {
    NamedStep steps[FORMULA_DEPTH];
    size_t count; // those that found no room too
    Buffer text;  // which tells formulas apart, and shows in messages
} Making;

static void add(Making *making, NamedStep step)
{
    if (making->count < COUNT_OF(making->steps))
        making->steps[making->count] = step;
    making->count++;
}

static void add_item(Making *making, const Item *item)
{
    const Formula *formula = item->symbol ? item->symbol->formula : NULL;
    for (size_t i = 0; formula && i < formula->count; i++)
        add(making, formula->steps[i]);
    if (!formula)
        add(making, (NamedStep){{item->symbol ? FORMULA_EXTERNAL : FORMULA_SECTION, item->counter}, item->symbol});
    add(making, (NamedStep){{item->negative ? FORMULA_SUBTRACT : FORMULA_ADD, 0}, NULL});
    buffer_char(&making->text, item->negative ? '-' : '+');
    if (item->symbol)
        buffer_text(&making->text, name_text(item->symbol));
    else
        buffer_format(&making->text, "$(%u)", item->counter);
}

// False for a value with relocated fields of its own, or a long one.
static bool add_operand(Making *making, Value value)
{
    Item spare;
    const Parts parts = binary_parts(value, &spare);
    const int64_t number = int73_clamp(parts.number);
    add(making, (NamedStep){{FORMULA_NUMBER, number}, NULL});
    buffer_format(&making->text, "(%lld", (long long)number);
    for (size_t i = 0; i < parts.count; i++) {
        if (parts.items[i].width || parts.items[i].right)
            return false;
        add_item(making, &parts.items[i]);
    }
    buffer_char(&making->text, ')');
    return int73_fits(parts.number, 61, CODING_ONES);
}

bool formulas_apply(Evaluator *ev, Operator op, Value a, Value b, Value *result)
{
    static const FormulaOperation operations[OP_TIMES_TWOS + 1] = {[OP_OR] = FORMULA_OR,
                                                                   [OP_XOR] = FORMULA_XOR,
                                                                   [OP_AND] = FORMULA_AND,
                                                                   [OP_MULTIPLY] = FORMULA_MULTIPLY,
                                                                   [OP_DIVIDE] = FORMULA_DIVIDE,
                                                                   [OP_SHIFT] = FORMULA_SHIFT,
                                                                   [OP_REMAINDER] = FORMULA_REMAINDER};
    if (!ev->modes.is_twos || ev->refuses_formulas || !operations[op] ||
        !(binary_is_relocatable(a) || binary_is_relocatable(b)))
        return false;
    Making making = {.text.pool = ev->pool};
    bool is_sound = add_operand(&making, a);
    buffer_text(&making.text, operator_text(op));
    is_sound &= add_operand(&making, b);
    add(&making, (NamedStep){{operations[op], 0}, NULL});
    Name *name = is_sound && making.count <= COUNT_OF(making.steps)
                     ? names_intern_text(&ev->names, buffer_string(&making.text))
                     : NULL;
    buffer_free(&making.text);
    eval_charge_lines(ev, 1 + making.count / 4);
    if (name && !name->formula) {
        Formula *formula = pool_alloc(ev->pool, sizeof *formula + making.count * sizeof *making.steps);
        formula->count = making.count;
        memcpy(formula->steps, making.steps, making.count * sizeof *making.steps);
        name->formula = formula;
    }
    if (name)
        *result = binary_external(&ev->heap, name);
    return name != NULL;
}
