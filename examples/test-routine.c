// Tests an 1100 routine from C: assembles and links it in memory, calls it, and compares its answers with C's.
//
//     cc test-routine.c $(pkg-config --cflags --libs masm) -o test-routine
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include <masm/masm.h>

static const char routine[] = "         AXR$\n"
                              ". The greatest common divisor of A0 and A1, in A0.\n"
                              "$(1),GCD* JZ     A1,0,X11\n"
                              "         LA      A2,A1\n"
                              "         DSL     A0,36          . the dividend is a pair of registers\n"
                              "         DI      A0,A2          . the remainder goes to A1\n"
                              "         LA      A0,A2\n"
                              "         J       GCD\n"
                              "         END\n";

static bool load(masm_machine *machine, masm_assembler *assembler, masm_linker *linker)
{
    size_t size;
    masm_assembler_set(assembler, MASM_OPTION_KEEP_SOURCE, 1);
    if (masm_assemble(assembler, "gcd.asm", routine, strlen(routine)) != MASM_OK)
        return false;
    const void *element = masm_assembler_element(assembler, &size);
    if (!masm_linker_add(linker, "gcd", element, size) || masm_link(linker) != MASM_OK)
        return false;
    const void *program = masm_linker_image(linker, MASM_FORMAT_ABS, &size);
    return program && masm_machine_load(machine, "gcd", program, size) == MASM_OK;
}

static uint64_t gcd(uint64_t a, uint64_t b)
{
    return b ? gcd(b, a % b) : a;
}

static bool check(masm_machine *machine, uint64_t a, uint64_t b)
{
    uint32_t entry;
    uint64_t answer = 0;
    masm_machine_write(machine, MASM_A(0), a);
    masm_machine_write(machine, MASM_A(1), b);
    if (masm_machine_symbol(machine, "GCD", &entry) && masm_machine_call(machine, entry, 1000) == MASM_STOP_RETURNED &&
        masm_machine_read(machine, MASM_A(0), &answer) && answer == gcd(a, b))
        return true;
    printf("GCD(%" PRIu64 ",%" PRIu64 ") gave %" PRIu64 "\n", a, b, answer);
    return false;
}

int main(void)
{
    masm_assembler *assembler = masm_assembler_new();
    masm_linker *linker = masm_linker_new();
    masm_machine *machine = masm_machine_new();
    const bool has_all = assembler && linker && machine;
    bool is_right = has_all && load(machine, assembler, linker);
    for (uint64_t i = 0; is_right && i < 10000; i++)
        is_right = check(machine, i / 100, i % 100);
    if (is_right)
        printf("10000 answers are right\n");
    else if (has_all)
        printf("%s%s%s", masm_assembler_messages(assembler), masm_linker_messages(linker),
               masm_machine_message(machine));
    masm_machine_free(machine);
    masm_linker_free(linker);
    masm_assembler_free(assembler);
    return !is_right;
}
