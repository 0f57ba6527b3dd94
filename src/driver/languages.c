// Chooses a front end.
#include "driver/languages.h"

#include "lang/asmh/asmh.h"
#include "lang/macro32/macro32.h"

const char *const language_names[] = {"masm", "macro32", "asmh", NULL};

// In the order of the names.
static const struct {
    FrontEnd *front_end;
    const char *extensions[3];
} languages[] = {{NULL, {NULL}}, {macro32_assemble, {".mar"}}, {asmh_assemble, {".mlc", ".alc", ".bal"}}};

FrontEnd *language_front_end(const char *name, const char *path)
{
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        bool is_chosen = name && strcmp(name, language_names[i]) == 0;
        for (size_t k = 0; !name && k < COUNT_OF(languages->extensions) && languages[i].extensions[k]; k++)
            is_chosen |= text_ends_folded(path, languages[i].extensions[k]);
        if (is_chosen)
            return languages[i].front_end;
    }
    return NULL;
}
