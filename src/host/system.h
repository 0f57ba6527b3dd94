// What ISO C cannot ask of the operating system. system.c is the only code that needs POSIX.
#ifndef HOST_SYSTEM_H
#define HOST_SYSTEM_H

#include <stdint.h>
#include <stdio.h>

#include "base/vector.h"

typedef enum { FILE_MISSING, FILE_REGULAR, FILE_FOLDER, FILE_SPECIAL } FileKind;

typedef struct {
    FileKind kind;
    uint64_t device, number; // the same for every name of one file
    uint64_t size;
    unsigned permissions;
} FileFacts;

FileFacts system_facts(const char *path);
FileFacts system_stream_facts(FILE *stream);
void system_set_permissions(FILE *stream, unsigned permissions);
// The path that symbolic links lead to, even if no file is there yet.
const char *system_follow_links(Pool *pool, const char *path);
// In no order. False, with errno set, if the folder cannot be read.
bool system_list_folder(Pool *pool, const char *folder, Strings *names);
// With those above it, where they are missing. False, with errno set, if that fails.
bool system_make_folder(Pool *pool, const char *folder);
// So that no file which is opened later takes the place of a standard stream that is closed. Using one still fails.
void system_reserve_standard_streams(void);
// The descriptor that a path such as /dev/stderr or /dev/fd/3 stands for; or -1.
int system_descriptor_named(Pool *pool, const char *path);
// A stream of its own for a descriptor that the program has inherited. NULL, with errno set, if it cannot be written.
FILE *system_write_descriptor(int descriptor);
// Marks a stream as one that was not inherited.
void system_own_stream(FILE *stream);
// From the root. NULL, with errno set, if the current folder is not known.
const char *system_absolute_path(Pool *pool, const char *path);
bool system_is_terminal(FILE *stream);
unsigned long system_process_number(void);
// Makes a closed pipe and a limit on file size fail the write, and not end the program.
void system_survive_write_faults(void);
// Has an interrupt, a hangup or a request to end call `clean` first; NULL for nothing. It may only call system_remove.
void system_before_dying(void (*clean)(void *context), void *context);
// NULL if that fails.
FILE *system_open_to_read(const char *path);
void system_remove(const char *path);
// From now on an interrupt, a hangup or a request to end is only noted, and ends a wait for input or output. A second,
// before the first is taken, ends all.
void system_catch_interrupts(void);
// Whether there has been one since the last call.
bool system_take_interrupt(void);
// Whether one of them has asked for more than a pause.
bool system_is_ending(void);
// Ends the program as the latest of them does.
void system_die_interrupted(void);
// Writes past the stream's buffer, and waits if it does not block. Returns 0, or errno: EINTR only for an interrupt.
int system_write(FILE *stream, const char *data, size_t length);
// For a stream that does not block, after a read has failed. True if there may be input now.
bool system_await_input(FILE *stream);

// For files of any kind, folders too.
static inline bool system_same_identity(FileFacts a, FileFacts b)
{
    return a.device == b.device && a.number == b.number;
}

static inline bool system_same_file(FileFacts a, FileFacts b)
{
    return a.kind == FILE_REGULAR && b.kind == FILE_REGULAR && system_same_identity(a, b);
}

#endif
