// The attributes of conditional assembly.
#include "lang/asmh/constants.h"
#include "lang/asmh/generator.h"

static const Attributes unknown = {0, .type = 'U'};

// What a statement that is still to come will give its name. The length is 0 if it cannot be told.
static Attributes preview_directive(Assembler *as, const Directive *directive)
{
    Attributes attributes = unknown;
    switch (directive->role) {
    case ROLE_SECTION:
        return (Attributes){1, .type = 'J'};
    case ROLE_EXTERNALS:
        return (Attributes){1, .type = directive->detail ? '$' : 'T'};
    case ROLE_WORD:
        return asmh_word_attributes(directive);
    case ROLE_DATA: {
        const Constant constant = asmh_read_constant(as, directive->detail);
        const bool has_size =
            constant.type && (constant.is_modified || constant.type->size || !strchr(as->cursor.operands, '&'));
        return constant.state != VALUE_FAULTY && constant.has_length && has_size ? constant.attributes : unknown;
    }
    case ROLE_EQUATE:
        if (!asmh_preview_equate(as, &attributes) || as->cursor.has_error)
            attributes.length = 0;
        return attributes;
    default:
        return (Attributes){1, .type = 'U'};
    }
}

static Attributes preview(Assembler *as, const Statement *statement)
{
    if (!statement->operation)
        return unknown;
    const Operation operation = statement->operation->operation;
    if (operation.instruction)
        return (Attributes){s360_size(operation.instruction->code), .type = 'I'};
    if (!operation.directive)
        return (Attributes){0, .type = 'M'};
    const Cursor cursor = as->cursor;
    const char *const operands = asmh_operands(as, statement, operation.directive->syntax).text;
    as->cursor = (Cursor){statement,        .operands = operands, .at = operands,
                          .star_length = 1, .is_quiet = true,     .looks_ahead = true};
    const Attributes attributes = preview_directive(as, operation.directive);
    as->cursor = cursor;
    return attributes;
}

static Attributes attributes_of(Assembler *as, const Name *name)
{
    Symbol *symbol = name->symbol;
    if (symbol && symbol->item) {
        const Symbol *holder = asmh_length_holder(symbol);
        Attributes attributes = symbol->attributes;
        attributes.length = holder->has_length ? holder->attributes.length : 0;
        return attributes;
    }
    if (!name->ahead && !name->names_call)
        asmh_look_ahead(as);
    if (name->ahead)
        return preview(as, name->ahead);
    return name->names_call ? (Attributes){0, .type = 'M'} : unknown;
}

// The name that a text starts with, as a whole or as the leftmost term of an expression; otherwise NULL.
static const Name *name_in(Assembler *as, const char *text)
{
    const Name *name = asmh_read_name(as, &text);
    return name && strchr("+-*/(", *text) ? name : NULL;
}

static char type_of_text(Argument text)
{
    const char *problem;
    int32_t number;
    if (text.length == 0)
        return 'O';
    return asmh_self_defining(text.text, &number, &problem) == text.text + text.length ? 'N' : 'U';
}

static int32_t count_characters(Datum datum)
{
    int32_t digits = 1;
    for (int32_t rest = datum.number / 10; rest; rest /= 10)
        digits++;
    return datum.is_number ? digits : (int32_t)datum.argument.length;
}

static int32_t measure(Assembler *as, char letter, Attributes attributes, Argument text)
{
    if (letter == 'L' ? attributes.length > 0 : attributes.has_scale)
        return letter == 'L' ? (int32_t)attributes.length : letter == 'S' ? attributes.scale : attributes.integer;
    asmh_fault(as, FLAG_IMPROBABLE, "%c' of '%s' is not known here, so it is taken as %d", letter,
               asmh_to_utf8(as, text.text, text.length), letter == 'L');
    return letter == 'L';
}

int32_t asmh_attribute(Assembler *as, const Node *node)
{
    const Node *subject = node->first;
    if (node->letter == 'N')
        return asmh_count_elements(as, subject);
    const Datum datum = subject->kind == NODE_VARIABLE
                            ? asmh_fetch(as, subject)
                            : (Datum){.argument = {subject->name->name.text, .length = subject->name->name.length}};
    if (node->letter == 'K')
        return count_characters(datum);
    Argument text = datum.argument;
    while (text.count)
        text = *text.elements;
    const Name *name = name_in(as, text.text);
    if (node->letter == 'D')
        return name && name->symbol && name->symbol->item;
    if (node->letter == 'T')
        return (unsigned char)(name ? attributes_of(as, name).type : datum.is_number ? 'N' : type_of_text(text));
    return measure(as, node->letter, name ? attributes_of(as, name) : unknown, text);
}
