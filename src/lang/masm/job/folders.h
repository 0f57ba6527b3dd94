// The folders of the libraries (1.2.5), numbered in the order of the search. The system library comes last, with the
// number folders_count.
#ifndef LANG_MASM_JOB_FOLDERS_H
#define LANG_MASM_JOB_FOLDERS_H

#include "lang/masm/job/assembly.h"

size_t folders_count(const Assembly *assembly);
// For a message.
const char *folders_describe(Assembly *assembly);
// The names of a folder's PROC elements.
Strings folders_elements(Assembly *assembly, size_t folder);
// NULL unless the folder is a program file.
Memo *folders_memo(const Assembly *assembly, size_t folder);
// NULL if the folder has no such file. One that cannot be read ends the assembly.
LibraryFile *folders_load(Assembly *assembly, size_t folder, const char *name);
// A file that is known to be in a program file. It has no lines until folders_complete has read it.
LibraryFile *folders_promise(Assembly *assembly, size_t folder, const char *name, const char *path);
void folders_complete(Assembly *assembly, LibraryFile *file);
// As folders_load, for a file in no library.
LibraryFile *folders_load_path(Assembly *assembly, const char *path);
// Whether `name` is a folder in a library, or in the folder `beside`.
bool folders_have_folder(Assembly *assembly, const char *beside, const char *name);
// What an earlier element of the deck has left, as a file.
LibraryFile *folders_shelved(Assembly *assembly, const ShelfItem *item);

#endif
