// The table of forms.
#include "unit/form.h"

#include <string.h>

#include "object/element.h"

const Form *forms_intern(Forms *forms, const Form *form)
{
    const size_t size = form->count * sizeof *form->fields;
    Probe probe = {.hash = hash_bytes(form->fields, size)};
    while (index_next(&forms->index, &probe)) {
        const Form *known = forms->all.items[probe.position];
        if (known->count == form->count && memcmp(known->fields, form->fields, size) == 0)
            return known;
    }
    Form *copy = pool_alloc(forms->pool, sizeof *copy);
    *copy = *form;
    index_add(forms->pool, &forms->index, probe.hash, forms->all.count);
    VECTOR_PUSH(forms->pool, forms->all, copy);
    copy->id = forms->all.count <= MOST_SHOWN_FORMS - 1 ? (uint16_t)forms->all.count : 0;
    return copy;
}

const Form *forms_equal_fields(Forms *forms, unsigned count, unsigned width)
{
    Form form = {0};
    while (form.count < count)
        form_add_field(&form, width, false);
    return forms_intern(forms, &form);
}

const Form *forms_instruction(Forms *forms)
{
    static const Form form = {
        0, 6, WORD_BITS, {{6, false}, {4, false}, {4, false}, {4, false}, {2, false}, {16, false}}};
    return forms_intern(forms, &form);
}
