// Fuzzes the card reader and the survey of a deck, and assembles every element that they find.
#include <stdlib.h>

#include "masm/masm.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    masm_assembler *assembler = masm_assembler_new();
    masm_assembler_set(assembler, MASM_OPTION_MAX_LINES, 1000);
    masm_assembler_set(assembler, MASM_OPTION_MAX_MEMORY, 64);
    masm_assembler_set(assembler, MASM_OPTION_LISTING, size % 2);
    masm_read_deck(assembler, "deck", data, size);
    for (size_t i = 0; i < masm_deck_count(assembler); i++) {
        if (masm_deck_find(assembler, masm_deck_name(assembler, i)) == masm_deck_count(assembler))
            abort();
        masm_deck_assemble(assembler, i);
    }
    masm_assembler_free(assembler);
    return 0;
}
