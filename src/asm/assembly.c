// An assembly from a source file to its element.
#include "asm/job/assembly.h"

#include <stdlib.h>

#include "asm/deck.h"
#include "syntax/characters.h"

bool assembly_is_define(const char *text)
{
    if (!starts_symbol(*text) || *text == '$')
        return false;
    while (symbol_character(*text))
        text++;
    return !*text || (*text == '=' && *skip_blanks(text + 1) && !strpbrk(text, "\r\n"));
}

void assembly_run(Assembly *assembly, const Settings *settings)
{
    assembly->own_deck = calloc(1, sizeof(Deck));
    if (!assembly->own_deck) {
        assembly->failure = "out of memory";
        return;
    }
    deck_open(assembly->own_deck, settings);
    deck_assemble_chosen(assembly->own_deck, assembly, settings);
}

void assembly_write(const Assembly *assembly, Buffer *out)
{
    if (assembly->is_definition)
        buffer_bytes(out, assembly->omnibus.data, assembly->omnibus.size);
    else
        element_write(&assembly->element, out);
}

void assembly_free(Assembly *assembly)
{
    if (assembly->own_deck)
        deck_free(assembly->own_deck);
    free(assembly->own_deck);
    assembly->own_deck = NULL;
    pool_destroy(&assembly->pool);
}
