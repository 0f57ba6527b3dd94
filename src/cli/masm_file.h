// The three things that masm-file does.
#ifndef CLI_MASM_FILE_H
#define CLI_MASM_FILE_H

#include "driver/command.h"

typedef struct {
    Command *command;
    const char *file;
    Strings names;      // of elements; for create, the inputs
    const char *folder; // for extract; NULL for standard output
    bool is_json, wants_deleted, wants_cards, is_asm, is_verbose;
} FileRequest;

// Positions in the archive's elements.
typedef VECTOR(size_t) Chosen;

void masm_file_list(const FileRequest *request, const Archive *archive, Chosen chosen);
void masm_file_extract(const FileRequest *request, const Archive *archive, Chosen chosen);
void masm_file_create(const FileRequest *request);

#endif
