// masm-file list.
#include "cli/masm_file.h"

static size_t sectors_of(const StoredElement *stored)
{
    return sectors_for(stored->text.count) + sectors_for(stored->preamble.count);
}

static void write_row(Buffer *out, const StoredElement *stored)
{
    const char *subtype = stored_subtype_name(stored), *date = stored_date(out->pool, stored);
    const char *type = stored_type_name(stored->type);
    buffer_format(out, "%-13s %-25s %8zu  %s%s%s\n", subtype ? text_format(out->pool, "%s %s", type, subtype) : type,
                  stored_title(out->pool, stored), sectors_of(stored) * FILE_SECTOR, date ? date : "-",
                  stored->is_deleted ? "  deleted" : "", stored->damage ? "  damaged" : "");
}

static void write_string(Buffer *out, const char *key, const char *text)
{
    buffer_format(out, ", \"%s\": ", key);
    if (text)
        buffer_json_string(out, text);
    else
        buffer_text(out, "null");
}

static void write_object(Buffer *out, const StoredElement *stored)
{
    buffer_format(out, " {\"type\": \"%s\"", stored_type_name(stored->type));
    write_string(out, "subtype", stored_subtype_name(stored));
    write_string(out, "name", stored->name.text);
    write_string(out, "version", stored->version.text);
    buffer_format(out, ", \"size\": %zu, \"sectors\": %zu", sectors_of(stored) * FILE_SECTOR, sectors_of(stored));
    write_string(out, "date", stored_date(out->pool, stored));
    buffer_format(out, ", \"deleted\": %s", stored->is_deleted ? "true" : "false");
    write_string(out, "damage", stored->damage);
    buffer_char(out, '}');
}

void masm_file_list(const FileRequest *request, const Archive *archive, Chosen chosen)
{
    Command *command = request->command;
    Output *output = command_open(command, "-", OUTPUT_REPORT);
    if (!output || !command_check_outputs(command))
        return;
    buffer_text(&output->buffer, request->is_json ? "[" : "");
    for (size_t i = 0; i < chosen.count; i++) {
        const StoredElement *stored = &archive->elements.items[chosen.items[i]];
        if (request->is_json)
            buffer_text(&output->buffer, i ? ",\n" : "\n");
        (request->is_json ? write_object : write_row)(&output->buffer, stored);
        if (stored->damage)
            command_fail(command, "%s(%s) is damaged: %s", request->file, stored_title(&command->pool, stored),
                         stored->damage);
    }
    buffer_text(&output->buffer, request->is_json ? "\n]\n" : "");
    command_commit(command, &output, 1);
}
