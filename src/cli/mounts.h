// The host files that a running program may use: --file, --text and --tape.
#ifndef CLI_MOUNTS_H
#define CLI_MOUNTS_H

#include "cli/options.h"
#include "sim/mass_storage.h"

typedef enum { MOUNT_WORDS, MOUNT_TEXT, MOUNT_TAPE } MountKind;

typedef struct {
    char name[FILE_NAME_LENGTH + 1];
    const char *path;
    MountKind kind;
    bool is_punched; // the host has it as @PCH text
    size_t number;   // in the machine's mass storage
} Mount;

typedef VECTOR(Mount) Mounts;

// Takes the NAME=PATH of an option.
void mounts_read_option(Mounts *mounts, const Arguments *arguments, MountKind kind);
// Reads the files, and keeps other outputs from them. One that is missing starts empty. command_fail tells of trouble.
void mounts_load(Mounts *mounts, Command *command, MassStorage *storage);
// Replaces those that the program has written.
void mounts_save(const Mounts *mounts, Command *command, MassStorage *storage);

#endif
