// Embeds the assembler: assembles a program from memory, links it, and prints the memory image.
//
//     cc embed.c $(pkg-config --cflags --libs masm) -o embed
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include <masm/masm.h>

static const char program[] = "         AXR$\n"
                              "         $INCLUDE 'limits'\n"
                              "$(1),START LA,U  A0,LIMIT\n"
                              "         SA      A0,RESULT\n"
                              "         ER      EXIT$\n"
                              "$(0),RESULT + 0\n"
                              "         END     START\n";

// An editor would look among its open buffers here.
static bool supply_file(void *context, const char *name, const void **bytes, size_t *size)
{
    static const char limits[] = "LIMIT    EQU     100\n";
    (void)context;
    *bytes = limits;
    *size = strlen(limits);
    return strcmp(name, "LIMITS") == 0;
}

static bool link_and_show(masm_linker *linker, const void *element, size_t size)
{
    if (!masm_linker_add(linker, "demo", element, size) || masm_link(linker) != MASM_OK) {
        printf("%s", masm_linker_messages(linker));
        return false;
    }
    uint32_t address;
    uint64_t word;
    for (size_t i = 0; masm_linker_word(linker, i, &address, &word); i++)
        printf("%06" PRIo32 "  %012" PRIo64 "\n", address, word);
    if (masm_linker_start(linker, &address))
        printf("start at %06" PRIo32 "\n", address);
    return true;
}

static bool assemble(masm_assembler *assembler)
{
    masm_assembler_set(assembler, MASM_OPTION_LISTING, 1);
    masm_assembler_set_reader(assembler, supply_file, NULL);
    const masm_status status = masm_assemble(assembler, "demo.asm", program, strlen(program));
    const masm_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = masm_assembler_diagnostic(assembler, i)); i++)
        printf("line %" PRIu32 ": %s\n", masm_diagnostic_line(diagnostic, 0), masm_diagnostic_text(diagnostic, 0));
    printf("%s\n", masm_assembler_listing(assembler));
    return status == MASM_OK;
}

int main(void)
{
    masm_assembler *assembler = masm_assembler_new();
    masm_linker *linker = masm_linker_new();
    bool is_done = assembler && linker && assemble(assembler);
    if (is_done) {
        size_t size;
        const void *element = masm_assembler_element(assembler, &size);
        is_done = link_and_show(linker, element, size);
    }
    masm_linker_free(linker);
    masm_assembler_free(assembler);
    return !is_done;
}
