// Making and joining strings.
#include "lang/masm/value/string.h"

#include <string.h>

// Shorter strings are simply copied.
enum { WORTH_EXTENDING = 64 };

// `like` gives the set, and `room` is left free on each side.
static ALWAYS_INLINE String *allocate(Heap *heap, const String *like, size_t length, size_t room)
{
    const size_t capacity = length + 2 * room, codes = like->set == SET_DATA ? capacity : 0;
    String *string = heap_new(heap, OBJECT_STRING, sizeof *string + codes * sizeof(uint64_t) + capacity + 1);
    uint64_t *const store = (uint64_t *)(string + 1);
    *string = (String){string->object,
                       string,
                       (char *)(store + codes) + room,
                       like->set == SET_DATA ? store + room : NULL,
                       like->blank,
                       (uint32_t)length,
                       (uint32_t)room,
                       (uint32_t)room,
                       like->set,
                       like->frame,
                       false};
    string->text[length] = string->text[length + room] = '\0';
    return string;
}

String *string_like(Heap *heap, const String *like, size_t length)
{
    return allocate(heap, like, length, 0);
}

static String empty_in(CharacterSet set)
{
    const uint64_t blank = set_code(set, ' ');
    return (String){.blank = blank == NO_CODE ? 0 : blank, .set = (uint8_t)set.kind, .frame = (uint8_t)set_frame(set)};
}

String *string_make(Heap *heap, CharacterSet set, Bytes text, size_t *bad)
{
    const String like = empty_in(set);
    String *string = allocate(heap, &like, text.size, 0);
    char *const characters = string->text;
    for (size_t i = text.size; i-- > 0;) {
        const char c = (char)(set.kind == SET_FIELDATA ? text_upper(text.data[i]) : text.data[i]);
        const uint64_t code = set_code(set, c);
        if (code == NO_CODE)
            *bad = i;
        characters[i] = (char)(code == NO_CODE ? ' ' : c);
        if (set.kind == SET_DATA)
            string->codes[i] = code == NO_CODE ? like.blank : code;
    }
    return string;
}

String *string_blanks(Heap *heap, CharacterSet set, size_t length)
{
    const String like = empty_in(set);
    String *string = allocate(heap, &like, length, 0);
    string_copy(string, 0, &like, 0, length);
    return string;
}

void string_copy(String *to, size_t at, const String *from, size_t start, size_t count)
{
    const size_t left = start < from->length ? from->length - start : 0, present = count < left ? count : left;
    if (present)
        memcpy(to->text + at, from->text + start, present);
    if (count > present)
        memset(to->text + at + present, ' ', count - present);
    for (size_t i = 0; to->codes && i < count; i++)
        to->codes[at + i] = i < present ? from->codes[start + i] : from->blank;
}

void string_put_code(String *string, size_t at, uint64_t code, CharacterSet set)
{
    if (set.kind != SET_DATA) {
        string->text[at] = (char)(set.kind == SET_ASCII ? (char)code : fieldata_character((unsigned)code));
        return;
    }
    string->codes[at] = code;
    string->text[at] = '?';
    for (size_t c = CHARACTERS; c-- > 0;)
        if (set.data->codes[c] == code)
            string->text[at] = (char)c;
}

// A longer string in the memory of `old`, which gives up its room.
static String *extend(Heap *heap, String *old, uint32_t before, uint32_t after)
{
    String *string = heap_new(heap, OBJECT_STRING, sizeof *string);
    *string = (String){string->object,
                       old->owner,
                       old->text - before,
                       old->codes ? old->codes - before : NULL,
                       old->blank,
                       old->length + before + after,
                       old->room_before - before,
                       old->room_after - after,
                       old->set,
                       old->frame,
                       false};
    old->room_before = old->room_after = 0;
    return string;
}

String *string_concatenate(Heap *heap, String *a, String *b, size_t *copied)
{
    const size_t length = (size_t)a->length + b->length;
    const bool keeps_a = a->room_after >= b->length, keeps_b = !keeps_a && b->room_before >= a->length;
    String *string = keeps_a   ? extend(heap, a, 0, b->length)
                     : keeps_b ? extend(heap, b, a->length, 0)
                               : allocate(heap, b, length, length < WORTH_EXTENDING ? 0 : length / 4);
    string->blank = b->blank;
    if (!keeps_a)
        string_copy(string, 0, a, 0, a->length);
    if (!keeps_b)
        string_copy(string, a->length, b, 0, b->length);
    if (keeps_a)
        string->text[length] = '\0';
    *copied += (keeps_a ? 0 : a->length) + (keeps_b ? 0 : b->length);
    return string;
}
