// A host file that holds files of the 1100, as @PCH text or as packed words, and the elements that are in those.
#ifndef FORMAT_ARCHIVE_H
#define FORMAT_ARCHIVE_H

#include "base/keys.h"
#include "format/program_file.h"

typedef struct {
    StoredElements elements; // deleted ones too. A file that is no program file is one element.
    Strings faults;          // what is damaged, beside what the elements say of themselves
    Strings remarks;         // what was not read
    bool is_punched;
    Keys names;
    VECTOR(uint32_t) latest;  // by name: the position of its last element
    VECTOR(uint32_t) earlier; // by element: the position, from 1, of the one before it with the same name; or 0
} Archive;

// Sets of types have a bit for each.
enum {
    ANY_TEXT = 1 << STORED_SOURCE | 1 << STORED_PROCS | 1 << STORED_COBOL_PROCS | 1 << STORED_FORTRAN_PROCS,
    ANY_TYPE = (1 << STORED_TYPES) - 1,
};

// selector = [ ( "src" | "rel" | "abs" ) ":" ] name [ "/" version ]
typedef struct {
    const char *name;    // in upper case
    const char *version; // the same; NULL if none is given
    unsigned types;      // 0 if no prefix chooses one
} Selector;

// By its first lines or words, so that a source costs nothing to tell from one.
bool archive_starts(Bytes file);
// False if the bytes hold no file of the 1100. `name` is for a file that has none of its own.
bool archive_open(Pool *pool, Bytes file, const char *name, Archive *archive);

Selector archive_selector(Pool *pool, const char *text);
// The latest element of one of the types, with that name and version, that is not deleted; or NULL. If no version is
// given and none of them has the blank one, any version serves, provided that there is only one.
const StoredElement *archive_find(const Archive *archive, Selector selector, unsigned types);
// Why archive_find has found nothing, and what the file has in its place. `wanted` is as in "has no source X".
const char *archive_explain(Pool *pool, const Archive *archive, Selector selector, unsigned types, const char *wanted);
// Whether the elements of that name and type have more than one version.
bool archive_has_versions(const Archive *archive, const char *name, StoredType type);
// Whether it is neither deleted, nor replaced by a later element of its name, version and type.
bool archive_is_current(const Archive *archive, const StoredElement *stored);

// Each returns what is wrong, or NULL.
const char *stored_read_text(const StoredElement *stored, Buffer *out);
const char *stored_read_element(Pool *pool, const StoredElement *stored, Element *element);
// A relocatable or an absolute in the 1100's format. The caller has set the name, the version and the stamp.
const char *stored_write_element(Pool *pool, const Element *element, StoredElement *stored);
// As packed words: a program file that has this one element.
const char *stored_write_alone(const StoredElement *stored, Buffer *out);

// Reads an element in any format: our own, or a file of the 1100 with just one relocatable or absolute.
const char *format_read_element(Pool *pool, Bytes file, Element *element);
// The name that an element gets from the path of its file.
Spelling format_name_of(Pool *pool, const char *path);

#endif
