// The POSIX calls.
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#include "host/system.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

enum { MOST_LINKS = 40, LONGEST_PATH = 4096 };

static FileFacts facts_of(const struct stat *status)
{
    const FileKind kind = S_ISREG(status->st_mode)   ? FILE_REGULAR
                          : S_ISDIR(status->st_mode) ? FILE_FOLDER
                                                     : FILE_SPECIAL;
    return (FileFacts){kind, (uint64_t)status->st_dev, (uint64_t)status->st_ino, (uint64_t)status->st_size,
                       status->st_mode & 0777U};
}

FileFacts system_facts(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? facts_of(&status) : (FileFacts){.kind = FILE_MISSING};
}

FileFacts system_stream_facts(FILE *stream)
{
    struct stat status;
    return fstat(fileno(stream), &status) == 0 ? facts_of(&status) : (FileFacts){.kind = FILE_MISSING};
}

void system_set_permissions(FILE *stream, unsigned permissions)
{
    (void)fchmod(fileno(stream), (mode_t)permissions); // a file system without them is no fault
}

// NULL if the path is no symbolic link.
static const char *follow_link(Pool *pool, const char *path)
{
    char target[LONGEST_PATH];
    const ssize_t length = readlink(path, target, sizeof target - 1);
    if (length < 0)
        return NULL;
    target[length] = '\0';
    return path_join(pool, path_folder(pool, path), target);
}

const char *system_follow_links(Pool *pool, const char *path)
{
    const char *next;
    for (int i = 0; i < MOST_LINKS && (next = follow_link(pool, path)); i++)
        path = next;
    return path;
}

void system_reserve_standard_streams(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            (void)open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

static bool holds_descriptors(const char *folder)
{
    const FileFacts facts = system_facts(*folder ? folder : "."), descriptors = system_facts("/dev/fd");
    return facts.kind == FILE_FOLDER && system_same_identity(facts, descriptors);
}

int system_descriptor_named(Pool *pool, const char *path)
{
    for (int i = 0; i < MOST_LINKS && path; i++, path = follow_link(pool, path)) {
        const char *name = path_file_name(path);
        char *end;
        const long number = strtol(name, &end, 10);
        if (text_is_digit(*name) && !*end && number < INT_MAX && holds_descriptors(path_folder(pool, path)))
            return (int)number;
    }
    return -1;
}

FILE *system_write_descriptor(int descriptor)
{
    const int flags = fcntl(descriptor, F_GETFD);
    if (flags < 0 || flags & FD_CLOEXEC || (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) {
        errno = EBADF;
        return NULL;
    }
    const int copy = dup(descriptor);
    return copy < 0 ? NULL : fdopen(copy, "wb");
}

void system_own_stream(FILE *stream)
{
    (void)fcntl(fileno(stream), F_SETFD, FD_CLOEXEC);
}

const char *system_absolute_path(Pool *pool, const char *path)
{
    char folder[LONGEST_PATH];
    return *path == '/' ? path : getcwd(folder, sizeof folder) ? path_join(pool, folder, path) : NULL;
}

bool system_list_folder(Pool *pool, const char *folder, Strings *names)
{
    DIR *directory = opendir(*folder ? folder : ".");
    if (!directory)
        return false;
    for (const struct dirent *entry; (entry = readdir(directory));) {
        const char *name = pool_string(pool, entry->d_name);
        VECTOR_PUSH(pool, *names, name);
    }
    (void)closedir(directory);
    return true;
}

bool system_make_folder(Pool *pool, const char *folder)
{
    for (size_t length = 0; folder[length];) {
        length += 1 + strcspn(folder + length + 1, "/");
        const char *path = pool_text(pool, folder, length);
        if (system_facts(path).kind != FILE_FOLDER && mkdir(path, 0777) != 0 &&
            (errno != EEXIST || system_facts(path).kind != FILE_FOLDER))
            return false;
    }
    return true;
}

bool system_is_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

unsigned long system_process_number(void)
{
    return (unsigned long)getpid();
}

void system_survive_write_faults(void)
{
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

// A signal's handler can be given nothing, so this is the one mutable global.
static volatile struct {
    void (*clean)(void *context);
    void *context;
    sig_atomic_t is_interrupted, signal;
} last_wish;

static const int signals[] = {SIGHUP, SIGINT, SIGTERM};

static void die(int number)
{
    if (last_wish.clean)
        last_wish.clean(last_wish.context);
    (void)raise(number);
}

void system_before_dying(void (*clean)(void *context), void *context)
{
    struct sigaction action = {.sa_handler = die, .sa_flags = (int)SA_RESETHAND}, old;
    last_wish.context = context;
    last_wish.clean = clean;
    (void)sigemptyset(&action.sa_mask);
    for (size_t i = 0; clean && i < COUNT_OF(signals); i++)
        if (sigaction(signals[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            (void)sigaction(signals[i], &action, NULL);
}

FILE *system_open_to_read(const char *path)
{
    return fopen(path, "rb");
}

void system_remove(const char *path)
{
    (void)unlink(path);
}

void system_die_interrupted(void)
{
    (void)signal(last_wish.signal, SIG_DFL);
    die(last_wish.signal);
}

static void note_interrupt(int number)
{
    last_wish.signal = system_is_ending() ? last_wish.signal : number;
    if (last_wish.is_interrupted && number != SIGHUP)
        system_die_interrupted();
    last_wish.is_interrupted = true;
}

void system_catch_interrupts(void)
{
    struct sigaction action = {.sa_handler = note_interrupt}, old;
    (void)sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        if (sigaction(signals[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            (void)sigaction(signals[i], &action, NULL);
}

bool system_is_ending(void)
{
    return last_wish.signal && last_wish.signal != SIGINT;
}

// A file takes all that it is given, so only a pipe or a device is ever left waiting.
int system_write(FILE *stream, const char *data, size_t length)
{
    const int descriptor = fileno(stream);
    while (length > 0) {
        struct pollfd room = {.fd = descriptor, .events = POLLOUT};
        if ((last_wish.is_interrupted || system_is_ending()) && poll(&room, 1, 0) == 0)
            return EINTR;
        const ssize_t written = write(descriptor, data, last_wish.signal && length > PIPE_BUF ? PIPE_BUF : length);
        if (written < 0 && errno == EAGAIN)
            (void)poll(&room, 1, -1);
        else if (written < 0 && errno != EINTR)
            return errno;
        data += written > 0 ? written : 0;
        length -= written > 0 ? (size_t)written : 0;
    }
    return 0;
}

bool system_await_input(FILE *stream)
{
    struct pollfd input = {.fd = fileno(stream), .events = POLLIN};
    if (errno != EAGAIN)
        return false;
    clearerr(stream);
    return poll(&input, 1, -1) > 0 || (errno == EINTR && !last_wish.is_interrupted);
}

bool system_take_interrupt(void)
{
    if (!last_wish.is_interrupted)
        return false;
    last_wish.is_interrupted = false;
    return true;
}
