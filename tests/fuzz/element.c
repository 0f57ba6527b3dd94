// Fuzzes the element reader, and what trusts it: the dumps, the linker, and $INCLUDE of an omnibus. The input is read
// as it is, and again with its checksum made good.
#include "format/archive.h"
#include "format/object_deck.h"
#include "link/image.h"
#include "listing/dump.h"
#include "masm/masm.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct {
    Pool pool;
    Bytes file;
} Run;

static Bytes with_checksum(Pool *pool, Bytes file)
{
    WordReader reader = {(const unsigned char *)file.data, 2, file.size / PAIR_BYTES * 2 - 2, false, 0};
    Buffer out = {.pool = pool};
    WordWriter writer;
    container_begin(&writer, &out, (ContainerKind)(file.data[PAIR_BYTES - 1] & 3), file.data[6] & 8 ? 2 : 1);
    while (container_has_more(&reader))
        container_put(&writer, container_get(&reader));
    container_pack(&writer);
    pack_pair(buffer_extend(&out, PAIR_BYTES), writer.checksum >> WORD_BITS, writer.checksum & WORD_MASK);
    return buffer_contents(&out);
}

static bool supply(void *context, const char *name, const void **bytes, size_t *size)
{
    const Bytes *file = context;
    (void)name;
    *bytes = file->data;
    *size = file->size;
    return true;
}

// The names are those of tests/formats/version1.om, which is among the seeds.
static void include(Bytes file)
{
    static const char source[] = " INCLUDE 'X'\n TWICE HALF(LIST(1))\n LOAD 12,FIELD+1\n + PI*PI\n TEXT:'A'\n "
                                 "HALVES LIST(3,2),FIELD\n + FIELD\n END\n";
    masm_assembler *assembler = masm_assembler_new();
    masm_assembler_set_reader(assembler, supply, &file);
    masm_assembler_set(assembler, MASM_OPTION_MAX_LINES, 5000);
    masm_assembler_set(assembler, MASM_OPTION_LISTING, 1);
    masm_assemble(assembler, "main", source, sizeof source - 1);
    masm_assembler_free(assembler);
}

static void use(Pool *pool, Bytes file)
{
    Link link = {.pool = pool};
    Buffer out = {.pool = pool};
    Module *module;
    Element element;
    if (format_read_element(pool, file, &element))
        return;
    if (element.kind == KIND_RELOCATABLE)
        object_deck_write(pool, &element, &out);
    dump_text(&out, &element);
    dump_json(&out, &element);
    if (element.kind == KIND_OMNIBUS)
        include(file);
    if (link_read(&link, "element", file, &module))
        return;
    link_add(&link, module);
    if (!link_run(&link))
        return;
    image_write_map(&out, &link);
    for (ImageFormat format = FORMAT_ABSOLUTE; format < FORMATS; format++)
        if (image_check(&link, format) && (format != FORMAT_BINARY || link.program.sections.items[0].size < 1 << 16))
            image_write(&out, &link, format);
}

static void read_both_ways(void *context)
{
    Run *run = context;
    use(&run->pool, run->file);
    if (run->file.size >= (size_t)2 * PAIR_BYTES)
        use(&run->pool, with_checksum(&run->pool, run->file));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Run run = {.file = {(const char *)data, size}};
    pool_guard(&run.pool, read_both_ways, &run);
    pool_destroy(&run.pool);
    return 0;
}
