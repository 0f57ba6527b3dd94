// Lays out the listing.
#include "listing/listing.h"

#include "listing/cross_reference.h"
#include "listing/messages.h"
#include "target/u1100/instructions.h"
#include "unit/emit.h"

enum { LOCATION_COLUMNS = 11, VALUE_COLUMNS = 20, ADDRESS_DIGITS = 6, LEAST_NUMBER_WIDTH = 4 };
// Room for the first three fields at their widest: every flag, and 36 fields of one bit in each of two words.
enum { LEFT_ROOM = 224 };
// The part of that which is blanked beforehand: up to the end of an instruction, after every flag and a long address.
enum { BLANK_ROOM = 64 };

// One record on its way into rows. A row takes the next line of source if one is waiting.
typedef struct {
    Listing *listing;
    const Unit *unit;
    const Record *record;
    size_t line, lines;    // the next of the record's to be shown, and their number
    const char *expansion; // an interpreted line that waits
    size_t word, relocation;
    unsigned flags; // still to be shown
    bool is_hidden;
    bool is_provisional; // and its first row is still to come
} Layout;

// The first three fields of a row, while they are filled in.
typedef struct {
    char *start, *at;
} Row;

static void pad(Row *row, size_t column)
{
    char *const end = row->start + column;
    if (row->at < end)
        row->at = end;
}

// A blank follows them if they fill their field.
static OUT_OF_LINE char *put_flags(char *start, unsigned flags)
{
    char *at = start;
    for (size_t i = 0; flags; i++, flags >>= 1)
        if (flags & 1)
            *at++ = FLAG_LETTERS[i];
    return at + (at - start >= FLAG_COLUMNS);
}

static inline Row begin_row(Layout *layout)
{
    Pages *pages = &layout->listing->pages;
    pages_begin_line(pages);
    char *const start = memset(buffer_extend(pages->out, LEFT_ROOM), ' ', BLANK_ROOM);
    Row row = {start, start};
    if (layout->is_provisional) {
        layout->is_provisional = false;
        amendments_mark(&layout->listing->amendments, layout->record, (size_t)(start - pages->out->data));
    }
    if (layout->flags)
        row.at = put_flags(start, layout->flags);
    layout->flags = 0;
    pad(&row, FLAG_COLUMNS);
    return row;
}

static inline char *put_two_octal(char *at, uint64_t value)
{
    static const char pairs[] = "0001020304050607101112131415161720212223242526273031323334353637"
                                "4041424344454647505152535455565760616263646566677071727374757677";
    memcpy(at, &pairs[2 * (value & 077)], 2);
    return at + 2;
}

static inline char *put_six_octal(char *at, uint64_t value)
{
    return put_two_octal(put_two_octal(put_two_octal(at, value >> 12), value >> 6), value);
}

static ALWAYS_INLINE void put_location(const Layout *layout, Row *row, const Word *place)
{
    const Radix radix = layout->listing->radix;
    const unsigned counter = place->counter, shown = counter < 100 ? counter : counter % 100;
    const uint32_t address = place->address + layout->unit->element.sections.items[counter].shown_base;
    unsigned digits = ADDRESS_DIGITS;
    while ((uint64_t)address >> digits * radix)
        digits++;
    row->at[0] = (char)('0' + shown / 10);
    row->at[1] = (char)('0' + shown % 10);
    row->at += 3;
    row->at = 1 + (radix == RADIX_OCTAL && digits == ADDRESS_DIGITS ? put_six_octal(row->at, address)
                                                                    : put_digits(row->at, address, radix, digits));
    pad(row, FLAG_COLUMNS + LOCATION_COLUMNS);
}

// What put_word would write for the commonest form. The row is blank where this skips a column.
static inline void put_instruction(Row *row, uint64_t word)
{
    char *at = put_two_octal(row->at, word >> F_SHIFT) + 1;
    at = put_two_octal(at, word >> J_SHIFT & 017) + 1;
    at = put_two_octal(at, word >> A_SHIFT & 017) + 1;
    at = put_two_octal(at, word >> X_SHIFT & 017) + 1;
    *at = (char)('0' + (word >> I_SHIFT & 3));
    row->at = put_six_octal(at + 2, word & ((1U << U_BITS) - 1));
}

// A word is spaced as its form is.
static void put_word(Row *row, uint64_t value, unsigned size, const Form *form, Radix radix)
{
    if (!form || form->width > size || value >> form->width) {
        row->at = put_digits(row->at, value, radix, radix_digits(radix, size));
        return;
    }
    unsigned right = form->width;
    for (size_t i = 0; i < form->count; i++) {
        const unsigned width = form->fields[i].width;
        right -= width;
        row->at = put_digits(row->at, value >> right & ((UINT64_C(1) << width) - 1), radix, radix_digits(radix, width));
        *row->at = ' ';
        row->at += width > 0;
    }
    row->at--;
}

static void write_numbers(Layout *layout, const Line *line)
{
    const Listing *listing = layout->listing;
    Buffer *out = listing->pages.out;
    const uint32_t updated = layout->record->number;
    buffer_decimal(out, updated && !layout->unit->is_patched ? updated + layout->line : line->number,
                   listing->number_width);
    if (listing->options.shows_both_numbers && line->file == layout->unit->main->id)
        buffer_decimal(out, line->number, listing->number_width + 1);
    else if (listing->options.shows_both_numbers)
        buffer_repeat(out, ' ', listing->number_width + 1);
    buffer_char(out, updated ? ' ' : '+');
}

// Fills the fourth and fifth fields with `line` or `text`, either of which may be NULL.
static void end_row(Layout *layout, Row row, const Line *line, const char *text)
{
    const Listing *listing = layout->listing;
    Buffer *out = listing->pages.out;
    const size_t width = FLAG_COLUMNS + (listing->options.shows_words ? LOCATION_COLUMNS + VALUE_COLUMNS : 0);
    if (row.at > row.start + width)
        *row.at++ = ' ';
    pad(&row, width);
    out->length -= (size_t)(row.start + LEFT_ROOM - row.at);
    if (line)
        write_numbers(layout, line);
    else if (text)
        buffer_format(out, "%*s", (int)(listing->number_width + 1) * (1 + listing->options.shows_both_numbers),
                      text == layout->expansion ? "+" : "");
    if (text && listing->options.shows_source) {
        buffer_char(out, ' ');
        buffer_printable(out, text, strlen(text), 0);
    }
    while (out->length > 0 && out->data[out->length - 1] == ' ')
        out->length--;
    buffer_char(out, '\n');
}

static inline void end_row_with_source(Layout *layout, Row row)
{
    const Line *line = layout->line < layout->lines ? &layout->record->lines[layout->line] : NULL;
    end_row(layout, row, line, line ? line->text : layout->expansion);
    layout->line += line != NULL;
    layout->expansion = NULL;
}

static inline void flush_source(Layout *layout)
{
    while (layout->flags ||
           (layout->listing->options.shows_source && (layout->line < layout->lines || layout->expansion)))
        end_row_with_source(layout, begin_row(layout));
    layout->line = layout->lines;
    layout->expansion = NULL;
}

static OUT_OF_LINE void write_relocation(Layout *layout)
{
    const Element *element = &layout->unit->element;
    Pages *pages = &layout->listing->pages;
    for (; layout->relocation < element->code.relocations.count &&
           element->code.relocations.items[layout->relocation].word < layout->word;
         layout->relocation++) {
        if (layout->is_hidden)
            continue;
        pages_begin_line(pages);
        buffer_repeat(pages->out, ' ', FLAG_COLUMNS + LOCATION_COLUMNS + 2);
        summary_write_relocation(pages->out, element, &element->code.relocations.items[layout->relocation]);
        buffer_char(pages->out, '\n');
    }
}

// Words of another machine stand side by side, while they are consecutive and there is room.
static OUT_OF_LINE Row put_words(Layout *layout, Row row, const Word *first, size_t end)
{
    const Radix radix = layout->listing->radix;
    const char *const limit = row.start + FLAG_COLUMNS + LOCATION_COLUMNS + VALUE_COLUMNS;
    put_word(&row, first->value, first->size, first->form ? layout->unit->forms.all.items[first->form - 1] : NULL,
             radix);
    for (const Word *next = first + 1; first->size != WORD_BITS && layout->word < end; next++, layout->word++) {
        if (next->address != next[-1].address + 1 || next->counter != first->counter || next->size != first->size ||
            row.at + radix_digits(radix, first->size) >= limit)
            break;
        *row.at++ = ' ';
        put_word(&row, next->value, next->size, NULL, radix);
    }
    return row;
}

static void write_word_row(Layout *layout, size_t end)
{
    const Word *const first = &layout->unit->element.code.words.items[layout->word++];
    Row row = begin_row(layout);
    put_location(layout, &row, first);
    if (first->form == INSTRUCTION_FORM && first->size == WORD_BITS && layout->listing->radix == RADIX_OCTAL)
        put_instruction(&row, first->value);
    else
        row = put_words(layout, row, first, end);
    end_row_with_source(layout, row);
}

static void write_words(Layout *layout, size_t end)
{
    const ListingOptions *options = &layout->listing->options;
    while (layout->word < end) {
        if (layout->is_hidden || !options->shows_words)
            layout->word = end;
        else
            write_word_row(layout, end);
        if (options->shows_relocation)
            write_relocation(layout);
    }
}

// Another machine's value is one number. Each of the 1100's words takes a row.
static Row begin_value(Layout *layout, const Note *note, unsigned index)
{
    const Radix radix = layout->listing->radix;
    const unsigned size = note->place.size;
    Row row = begin_row(layout);
    if (note->words == 0 || !layout->listing->options.shows_words)
        return row;
    pad(&row, FLAG_COLUMNS + LOCATION_COLUMNS);
    if (size == WORD_BITS || note->words == 1) {
        put_word(&row, wide_extract(note->bits, (note->words - 1U - index) * size, size).low, size, note->form, radix);
        return row;
    }
    for (unsigned digit = radix_digits(radix, note->words * size); digit-- > 0;)
        row.at = put_digits(row.at, wide_right(note->bits, digit * radix).low, radix, 1);
    return row;
}

static void write_value(Layout *layout, const Note *note)
{
    const ListingOptions *options = &layout->listing->options;
    const bool has_value = note->words && options->shows_words;
    if (note->kind == NOTE_DISPLAY && (has_value || (*note->text && options->shows_source)))
        end_row(layout, begin_value(layout, note, 0), NULL, note->text);
    else if (has_value)
        end_row_with_source(layout, begin_value(layout, note, 0));
    if (has_value && note->words > 1 && note->place.size == WORD_BITS)
        end_row_with_source(layout, begin_value(layout, note, 1));
}

static void write_note(Layout *layout, const Note *note)
{
    Pages *pages = &layout->listing->pages;
    if (note->kind == NOTE_DISPLAY || note->kind == NOTE_EXPANSION || note->kind == NOTE_EJECT)
        flush_source(layout);
    if (note->kind == NOTE_VALUE || note->kind == NOTE_DISPLAY) {
        write_value(layout, note);
    } else if (note->kind == NOTE_ADDRESS && layout->listing->options.shows_words) {
        Row row = begin_row(layout);
        put_location(layout, &row, &note->place);
        end_row_with_source(layout, row);
    } else if (note->kind == NOTE_EXPANSION) {
        layout->expansion = note->text;
    } else if (note->kind == NOTE_HIDE || note->kind == NOTE_SHOW) {
        layout->is_hidden = note->kind == NOTE_HIDE;
    } else if (note->kind == NOTE_EJECT || note->kind == NOTE_NEW_PAGE) {
        pages_eject(pages);
    } else if (note->kind == NOTE_HEADING) {
        pages->heading.length = 0;
        buffer_text(&pages->heading, note->text);
    }
}

// The correction lines that come before line `number` of the updated source.
static void write_corrections(Layout *layout, size_t number)
{
    Listing *listing = layout->listing;
    const UpdatedSource *updated = layout->unit->updated;
    const Layout saved = *layout;
    layout->flags = 0;
    layout->is_provisional = false;
    for (; listing->corrections < updated->corrections.count &&
           updated->corrections.items[listing->corrections].position < number;
         listing->corrections++)
        if (!layout->is_hidden && listing->options.shows_source)
            end_row(layout, begin_row(layout), NULL, updated->corrections.items[listing->corrections].line->text);
    *layout = saved;
}

static void write_walkback(Listing *listing, const Diagnostics *diagnostics, size_t first)
{
    Buffer text = {.pool = listing->pages.out->pool};
    for (size_t i = first; i < diagnostics->all.count; i++)
        messages_write_one(&text, &diagnostics->all.items[i], false);
    pages_write_text(&listing->pages, buffer_contents(&text));
    buffer_free(&text);
}

static void begin_unit(Listing *listing, const Unit *unit)
{
    listing->pages.title = unit->main->name;
    listing->pages.heading.length = 0;
    listing->corrections = 0;
    listing->number_width = LEAST_NUMBER_WIDTH;
    for (size_t lines = unit->updated ? unit->updated->lines.count : unit->source_lines; lines >= 1000; lines /= 10)
        listing->number_width++;
    pages_eject(&listing->pages);
    while (unit->updated && listing->corrections < unit->updated->corrections.count &&
           unit->updated->corrections.items[listing->corrections].position < unit->before)
        listing->corrections++;
    if (unit->title) {
        pages_begin_line(&listing->pages);
        buffer_text(listing->pages.out, "ELEMENT ");
        buffer_printable_string(listing->pages.out, unit->title);
        buffer_char(listing->pages.out, '\n');
    }
}

// A line with an error is shown even under $UNLIST.
static void write_record(void *context, const Unit *unit, const Record *record)
{
    const unsigned errors = (1U << (sizeof ERROR_LETTERS - 1)) - 1;
    Listing *listing = context;
    const bool is_shown = !record->is_hidden || record->flags & errors;
    Layout layout = {listing,
                     unit,
                     record,
                     0,
                     is_shown ? record->count : 0,
                     NULL,
                     record->first_word,
                     record->first_relocation,
                     is_shown ? record->flags : 0,
                     record->is_hidden,
                     is_shown && record->is_provisional && record->count};
    if (listing->amendments.rows.count)
        amendments_limit(&listing->amendments);
    if (!listing->pages.title)
        begin_unit(listing, unit);
    listing->radix = record->is_hex ? RADIX_HEXADECIMAL : RADIX_OCTAL;
    if (listing->options.shows_both_numbers && unit->updated && !unit->is_patched)
        write_corrections(&layout, record->number);
    for (size_t i = 0; i < record->notes.count; i++) {
        write_words(&layout, record->notes.items[i].word);
        write_note(&layout, &record->notes.items[i]);
    }
    write_words(&layout, unit->element.code.words.count);
    flush_source(&layout);
    if (unit->options->walks_back && record->first_diagnostic < unit->diagnostics.all.count)
        write_walkback(listing, &unit->diagnostics, record->first_diagnostic);
}

static bool amend(void *context, Place place, Flag flag)
{
    return amendments_add(&((Listing *)context)->amendments, place, flag);
}

Listing listing_new(Buffer *out, ListingOptions options)
{
    return (Listing){.options = options,
                     .pages = {out, options.has_pages, options.is_double_spaced, .heading.pool = out->pool},
                     .amendments.out = out,
                     .radix = RADIX_OCTAL};
}

Listener listing_listener(Listing *listing)
{
    return (Listener){listing->options.shows_source || listing->options.shows_words ? write_record : NULL, amend,
                      listing};
}

static void write_statistics(Buffer *out, const Unit *unit, double seconds)
{
    const size_t errors = unit->diagnostics.errors, warnings = unit->diagnostics.warnings,
                 words = unit_count_words(unit);
    const size_t lines = unit->source_lines;
    buffer_format(
        out, "STATISTICS\n  %zu line%s of source, %llu lines interpreted, %zu word%s, %zu error%s, %zu warning%s\n",
        lines, text_plural(lines), (unsigned long long)unit->interpreted, words, text_plural(words), errors,
        text_plural(errors), warnings, text_plural(warnings));
    if (seconds >= 0)
        buffer_format(out, "  %.3f seconds, %zu KiB of memory\n", seconds, (unit->pool.peak + unit->held) / 1024);
}

void listing_finish(Listing *listing, const Unit *unit, double seconds)
{
    Buffer text = {.pool = listing->pages.out->pool};
    amendments_release(&listing->amendments);
    if (listing->pages.title)
        buffer_char(&text, '\n');
    else
        begin_unit(listing, unit);
    if (listing->options.shows_words)
        summary_write(&text, &unit->element, listing->radix);
    if (unit->options->cross_references)
        cross_reference_write(&text, unit, listing->radix);
    write_statistics(&text, unit, seconds);
    pages_write_text(&listing->pages, buffer_contents(&text));
    buffer_free(&text);
    listing->pages.title = NULL;
}

void listing_abandon(Listing *listing)
{
    amendments_release(&listing->amendments);
    listing->pages.title = NULL;
}
