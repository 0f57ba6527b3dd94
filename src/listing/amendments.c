// Adds flags to rows of the listing.
#include "listing/amendments.h"

void amendments_mark(Amendments *amendments, const Record *record, size_t offset)
{
    Buffer *out = amendments->out;
    VECTOR_PUSH(out->pool, amendments->rows, (HeldRow){line_place(record->lines), (uint32_t)record->count, offset});
    if (amendments->rows.count == 1) {
        amendments->sink = out->sink;
        out->sink = NULL;
    }
}

// A row with nothing after its flags has lost its blanks, and so has no room.
static bool add_flag(char *flags, Flag flag)
{
    size_t used = 0;
    while (used < FLAG_COLUMNS - 1 && flags[used] > ' ' && flags[used] != (char)flag)
        used++;
    if (used == FLAG_COLUMNS - 1 || flags[used] == '\n')
        return false;
    flags[used] = (char)flag;
    return true;
}

// Flags come mostly in the order of their lines, so the search starts at the latest.
bool amendments_add(Amendments *amendments, Place place, Flag flag)
{
    for (size_t i = 0; i < amendments->rows.count; i++) {
        const size_t index = (amendments->latest + i) % amendments->rows.count;
        const HeldRow *row = &amendments->rows.items[index];
        if (row->place.file == place.file && place.number - row->place.number < row->lines) {
            amendments->latest = index;
            return add_flag(amendments->out->data + row->offset, flag);
        }
    }
    return false;
}

void amendments_limit(Amendments *amendments)
{
    enum { MOST_HELD = 8 << 20 };
    if (amendments->sink && amendments->out->length > MOST_HELD)
        amendments_release(amendments);
}

void amendments_release(Amendments *amendments)
{
    if (amendments->rows.count) {
        amendments->out->sink = amendments->sink;
        buffer_flush(amendments->out);
    }
    amendments->rows.count = amendments->latest = 0;
}
