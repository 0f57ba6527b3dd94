// Output to the disk.
#include "host/output.h"

#include <errno.h>

static void note_failure(Output *output)
{
    if (!output->error)
        output->error = errno ? errno : EIO;
}

static void write_out(void *context, const char *data, size_t length)
{
    Output *output = context;
    if (output->error || output->is_cut_short)
        return;
    const int error = system_write(output->stream, data, length);
    output->is_cut_short = error == EINTR;
    output->error = output->is_cut_short ? 0 : error;
}

static void open_temporary(Output *output, Pool *pool)
{
    enum { MOST_TRIES = 100 };
    output->target = system_follow_links(pool, output->path);
    const char *folder = path_folder(pool, output->target);
    for (int i = 0; i < MOST_TRIES && !output->stream && (i == 0 || errno == EEXIST); i++) {
        const char *name = text_format(pool, "%s.masm-%lu-%d.tmp", folder, system_process_number(), i);
        output->stream = fopen(name, "wbx");
        output->temporary = output->stream ? name : NULL;
    }
    if (!output->stream && (errno == EACCES || errno == EPERM))
        output->closed_folder = *folder ? folder : ".";
    if (output->stream && output->old.kind == FILE_REGULAR)
        system_set_permissions(output->stream, output->old.permissions);
}

void output_open(Output *output, Pool *pool, const char *path)
{
    const bool is_standard = strcmp(path, "-") == 0;
    *output = (Output){.path = is_standard ? "standard output" : path,
                       .buffer = {.pool = pool, .sink = write_out, .context = output}};
    output->old = is_standard ? system_stream_facts(stdout) : system_facts(path);
    const bool is_missing = output->old.kind == FILE_MISSING && errno == ENOENT;
    const int descriptor = is_standard ? 1 : system_descriptor_named(pool, path);
    if (descriptor >= 0)
        output->stream = descriptor == 1 ? stdout : system_write_descriptor(descriptor);
    else if (is_missing || output->old.kind == FILE_REGULAR)
        open_temporary(output, pool);
    else
        output->stream = fopen(path, "wb");
    if (!output->stream) {
        note_failure(output);
    } else if (output->stream != stdout) {
        system_own_stream(output->stream);
    }
}

bool output_flush(Output *output)
{
    buffer_flush(&output->buffer);
    return !output->error;
}

static void close_stream(Output *output)
{
    if (output->stream && output->stream != stdout && fclose(output->stream) != 0)
        note_failure(output);
    output->stream = NULL;
}

bool output_close(Output *output)
{
    if (output->stream)
        buffer_flush(&output->buffer);
    buffer_free(&output->buffer);
    close_stream(output);
    return !output->error;
}

bool output_commit(Output *output)
{
    if (output_close(output) && output->temporary && rename(output->temporary, output->target) != 0)
        note_failure(output);
    if (!output->error)
        output->temporary = NULL;
    return !output->error;
}

void output_discard(Output *output)
{
    close_stream(output);
    if (output->temporary)
        (void)remove(output->temporary);
    output->temporary = NULL;
}
