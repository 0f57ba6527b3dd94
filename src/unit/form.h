// Forms: the sizes of a datum's fields. They are interned, so identical forms are one.
#ifndef UNIT_FORM_H
#define UNIT_FORM_H

#include "base/index.h"
#include "base/vector.h"
#include "number/int73.h"

typedef struct {
    uint8_t width;
    bool is_signed;
} FormField;

enum { INSTRUCTION_FORM = 1 };

typedef struct Form {
    uint16_t id; // from 1; or 0, past the numbers that a Word can hold
    uint8_t count, width;
    FormField fields[INT73_BITS]; // from the left
} Form;

typedef struct {
    Pool *pool;
    VECTOR(const Form *) all;
    Index index;
} Forms;

const Form *forms_intern(Forms *forms, const Form *form);
// The form of `count` equal fields, which together have at most 72 bits.
const Form *forms_equal_fields(Forms *forms, unsigned count, unsigned width);
// MASM's I$
const Form *forms_instruction(Forms *forms);

// I$ is the first form that MASM makes.
static inline bool form_is_instruction(const Form *form)
{
    return form->id == INSTRUCTION_FORM;
}

// False if the field would take the form past 72 bits or 72 fields. Start from a zeroed Form.
static inline bool form_add_field(Form *form, int64_t width, bool is_signed)
{
    if (width < 0 || width > INT73_BITS - form->width || form->count == INT73_BITS)
        return false;
    form->fields[form->count++] = (FormField){(uint8_t)width, is_signed && width};
    form->width += (uint8_t)width;
    return true;
}

#endif
