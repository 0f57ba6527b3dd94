// The folders of the libraries (1.2.5), numbered in the order of the search. The system library comes last, with the
// number folders_count.
#ifndef ASM_JOB_FOLDERS_H
#define ASM_JOB_FOLDERS_H

#include "asm/job/assembly.h"

size_t folders_count(const Assembly *assembly);
// For a message.
const char *folders_describe(Assembly *assembly);
// The names of a folder's PROC elements.
Strings folders_elements(Assembly *assembly, size_t folder);
// NULL if the folder has no such file. One that cannot be read ends the assembly.
LibraryFile *folders_load(Assembly *assembly, size_t folder, const char *name);
_Noreturn void folders_fail_to_read(Assembly *assembly, const Loaded *loaded);

#endif
