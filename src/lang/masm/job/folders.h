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
// NULL if the folder has no such file. One that cannot be read ends the assembly.
LibraryFile *folders_load(Assembly *assembly, size_t folder, const char *name);
// The same for a file in no library.
LibraryFile *folders_load_path(Assembly *assembly, const char *path);
// Whether `name` is a folder in a library, or in the folder `beside`.
bool folders_have_folder(Assembly *assembly, const char *beside, const char *name);
// What an earlier element of the deck has left, as a file.
LibraryFile *folders_shelved(Assembly *assembly, const ShelfItem *item);

#endif
