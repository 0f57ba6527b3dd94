// The public interface to the linker.
#include <stdlib.h>

#include "driver/routines.h"
#include "link/image.h"
#include "masm/masm.h"

typedef struct {
    const char *name;
    Bytes bytes;
    bool is_library;
} Given;

struct masm_linker {
    Pool pool; // of what was given
    VECTOR(Given) elements;
    Given pending;
    const char *entry;
    Start places[MASM_PLACE_ORIGIN + 1];

    Pool results;
    Link link;
    masm_status status;
    masm_format format;
    Buffer image;
    const char *messages;
};

masm_linker *masm_linker_new(void)
{
    masm_linker *linker = calloc(1, sizeof *linker);
    if (linker)
        linker->status = MASM_FAILED;
    return linker;
}

void masm_linker_free(masm_linker *linker)
{
    if (!linker)
        return;
    pool_destroy(&linker->results);
    pool_destroy(&linker->pool);
    free(linker);
}

static void keep_element(void *context)
{
    masm_linker *linker = context;
    Given given = linker->pending;
    given.name = pool_string(&linker->pool, given.name);
    given.bytes.data = pool_text(&linker->pool, given.bytes.data, given.bytes.size);
    VECTOR_PUSH(&linker->pool, linker->elements, given);
}

static void keep_entry(void *context)
{
    masm_linker *linker = context;
    linker->entry = pool_string(&linker->pool, linker->pending.name);
}

static bool keep(masm_linker *linker, void (*work)(void *context), Given given)
{
    linker->pending = given;
    return pool_guard(&linker->pool, work, linker);
}

bool masm_linker_add(masm_linker *linker, const char *name, const void *element, size_t size)
{
    return keep(linker, keep_element, (Given){name, {element, size}, false});
}

bool masm_linker_add_library(masm_linker *linker, const char *name, const void *element, size_t size)
{
    return keep(linker, keep_element, (Given){name, {element, size}, true});
}

bool masm_linker_set_entry(masm_linker *linker, const char *name)
{
    return keep(linker, keep_entry, (Given){.name = name});
}

void masm_linker_set_place(masm_linker *linker, masm_place place, uint32_t address)
{
    if ((size_t)place < COUNT_OF(linker->places))
        linker->places[place] = (Start){true, address};
}

static void write_messages(masm_linker *linker)
{
    Buffer text = {.pool = &linker->results};
    for (size_t i = 0; i < linker->link.messages.count; i++) {
        buffer_text(&text, linker->link.messages.items[i].is_error ? "error: " : "warning: ");
        buffer_printable_string(&text, linker->link.messages.items[i].text);
        buffer_char(&text, '\n');
    }
    linker->messages = buffer_string(&text);
}

static void run(void *context)
{
    masm_linker *linker = context;
    Link *link = &linker->link;
    bool is_readable = true;
    for (size_t i = 0; i < linker->elements.count; i++) {
        const Given *given = &linker->elements.items[i];
        Module *module;
        const char *problem = link_read(link, given->name, given->bytes, &module);
        is_readable &= !problem;
        if (problem)
            link_say(link, true, "cannot link %s: %s", given->name, problem);
        else
            (given->is_library ? link_offer : link_add)(link, module);
    }
    const masm_status status = !is_readable ? MASM_FAILED : link_run(link) ? MASM_OK : MASM_ERRORS;
    write_messages(linker);
    linker->status = status;
}

masm_status masm_link(masm_linker *linker)
{
    const Start *places = linker->places;
    pool_destroy(&linker->results);
    linker->link = (Link){.pool = &linker->results,
                          .bank_starts = {places[MASM_PLACE_I_BANK], places[MASM_PLACE_D_BANK]},
                          .origin = places[MASM_PLACE_ORIGIN],
                          .entry = linker->entry,
                          .offer_routines = routines_offer};
    linker->image = (Buffer){.pool = &linker->results};
    linker->status = MASM_FAILED;
    linker->messages = "error: out of memory\n";
    pool_guard(&linker->results, run, linker);
    return linker->status;
}

const char *masm_linker_messages(const masm_linker *linker)
{
    return linker->messages ? linker->messages : "";
}

bool masm_linker_word(const masm_linker *linker, size_t index, uint32_t *address, uint64_t *value)
{
    const Code *code = &linker->link.program.code;
    if (linker->status != MASM_OK || index >= code->words.count)
        return false;
    *address = code->words.items[index].address;
    *value = code->words.items[index].value;
    return true;
}

bool masm_linker_start(const masm_linker *linker, uint32_t *address)
{
    *address = linker->link.program.start_address;
    return linker->status == MASM_OK && linker->link.program.has_start;
}

bool masm_linker_symbol(const masm_linker *linker, const char *name, int64_t *value)
{
    const Link *link = &linker->link;
    char upper[UINT8_MAX + 1] = "";
    strncat(upper, name, UINT8_MAX);
    size_t known = linker->status == MASM_OK ? keys_find(&link->names, text_to_upper(upper)) : NO_KEY;
    if (known == NO_KEY && linker->status == MASM_OK)
        known = keys_find(&link->names, spelling_of(name, NAME_LENGTH).text);
    if (known == NO_KEY || !link->symbols.items[known].module)
        return false;
    *value = int73_clamp(link->symbols.items[known].value);
    return true;
}

static void write_image(void *context)
{
    static const ImageFormat formats[] = {[MASM_FORMAT_ABS] = FORMAT_ABSOLUTE,
                                          [MASM_FORMAT_OCTAL] = FORMAT_OCTAL,
                                          [MASM_FORMAT_BIN] = FORMAT_BINARY,
                                          [MASM_FORMAT_IHEX] = FORMAT_INTEL_HEX,
                                          [MASM_FORMAT_SREC] = FORMAT_S_RECORDS};
    masm_linker *linker = context;
    if (linker->format == MASM_FORMAT_MAP) {
        image_write_map(&linker->image, &linker->link);
    } else if (image_check(&linker->link, formats[linker->format])) {
        image_write(&linker->image, &linker->link, formats[linker->format]);
    } else {
        write_messages(linker);
        return;
    }
    buffer_string(&linker->image);
}

const void *masm_linker_image(masm_linker *linker, masm_format format, size_t *size)
{
    buffer_free(&linker->image);
    linker->format = format;
    const bool is_made = linker->status == MASM_OK && (unsigned)format <= MASM_FORMAT_MAP &&
                         pool_guard(&linker->results, write_image, linker);
    *size = is_made ? linker->image.length : 0;
    return is_made ? linker->image.data : NULL;
}
