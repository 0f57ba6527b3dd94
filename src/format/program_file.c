// Reads and writes the table of contents of a program file.
#include "format/program_file.h"

#define LABEL UINT64_C(0505025135050) // **PF**
#define FLAG_BITS (UINT64_C(03777) << 24)

// The words of the first sector.
enum { TABLE_SECTOR = 3, TABLE_LENGTH = 4, TABLE_SHAPE = 5, LAST_ABSOLUTE = 19, TEXT_SECTOR = 20 };

bool program_file_starts(WordSpan words)
{
    return words.count > 0 && words.items[0] == LABEL;
}

// The first gap that the words from `first` up to `end` reach into, or NULL.
static const Gap *find_gap(Gaps gaps, uint64_t first, uint64_t end)
{
    size_t low = 0;
    for (size_t high = gaps.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (gaps.items[middle].end <= first)
            low = middle + 1;
        else
            high = middle;
    }
    return low < gaps.count && gaps.items[low].first < end && first < end ? &gaps.items[low] : NULL;
}

static WordSpan take_sectors(Pool *pool, WordSpan words, Gaps gaps, uint64_t sector, uint64_t count,
                             const char **damage)
{
    const WordSpan taken = words_within(words, sector * FILE_SECTOR, count * FILE_SECTOR);
    const Gap *gap = find_gap(gaps, sector * FILE_SECTOR, (sector + count) * FILE_SECTOR);
    if (taken.count < count * FILE_SECTOR)
        *damage = "the file is cut off before the element's end";
    else if (gap)
        *damage = text_format(pool, "it has words on a card that is damaged or missing, at line %zu", gap->line);
    return taken;
}

StoredElement program_file_decode_entry(const uint64_t entry[static ENTRY_SIZE])
{
    const unsigned type = word_sixth(entry[ENTRY_TYPE], 3);
    return (StoredElement){.name = words_name(entry + ENTRY_NAME),
                           .version = words_name(entry + ENTRY_VERSION),
                           .type = type < STORED_TYPES ? (StoredType)type : STORED_UNKNOWN,
                           .is_deleted = word_bit(entry[ENTRY_TYPE], 35),
                           .flags = entry[ENTRY_TYPE] & FLAG_BITS,
                           .detail = entry[ENTRY_DETAIL],
                           .kind = word_h1(entry[ENTRY_LENGTHS]),
                           .stamp = entry[ENTRY_STAMP]};
}

const char *program_file_read(Pool *pool, WordSpan words, Gaps gaps, StoredElements *elements)
{
    const char *problem = NULL;
    if (words.count < FIRST_ENTRY)
        return "it is cut off before its table of contents";
    const size_t count = word_h2(words.items[TABLE_HEAD]);
    if (find_gap(gaps, TABLE_HEAD, FIRST_ENTRY) || (count && word_h1(words.items[TABLE_HEAD]) != ENTRY_SIZE))
        return "its table of contents is damaged";
    for (size_t i = 0, at = FIRST_ENTRY; i < count; i++, at += ENTRY_SIZE) {
        if (at + ENTRY_SIZE > words.count)
            return text_format(pool, "it is cut off in its table of contents, after %zu of %zu entries", i, count);
        if (find_gap(gaps, at, at + ENTRY_SIZE)) {
            problem = text_format(pool, "entry %zu of its table of contents is lost, and its element with it", i + 1);
            continue;
        }
        const uint64_t *const entry = words.items + at;
        StoredElement stored = program_file_decode_entry(entry);
        stored.text =
            take_sectors(pool, words, gaps, entry[ENTRY_SECTOR], word_h2(entry[ENTRY_LENGTHS]), &stored.damage);
        if (stored.type == STORED_RELOCATABLE)
            stored.preamble = take_sectors(pool, words, gaps, stored.detail, stored.kind, &stored.damage);
        VECTOR_PUSH(pool, *elements, stored);
    }
    return problem;
}

void program_file_encode_entry(const StoredElement *stored, uint64_t sector, uint64_t entry[static ENTRY_SIZE])
{
    const bool has_preamble = stored->type == STORED_RELOCATABLE;
    const size_t sectors = sectors_for(stored->text.count);
    words_spell(stored->name.text, entry + ENTRY_NAME);
    words_spell(stored->version.text, entry + ENTRY_VERSION);
    entry[ENTRY_LINKS] = 0;
    entry[ENTRY_TYPE] = (uint64_t)stored->is_deleted << 35 | stored->flags | (uint64_t)stored->type << HALF_WIDTH;
    entry[ENTRY_DETAIL] = has_preamble ? sector + sectors : stored->detail;
    entry[ENTRY_LENGTHS] = word_of_halves(has_preamble ? sectors_for(stored->preamble.count) : stored->kind, sectors);
    entry[ENTRY_SECTOR] = sector;
    entry[ENTRY_STAMP] = stored->stamp;
}

// Half of a word that holds the number of an entry, from 1; or 0.
typedef struct {
    uint64_t *word;
    unsigned shift;
    size_t steps; // that have led here
} EntryLink;

// Follows the links in one place of each entry, while the entries differ from `entry` in the two words at `key`.
// Returns the first that agrees; or NULL, with `*link` at the end of the chain.
static uint64_t *follow(uint64_t *file, EntryLink *link, EntryWord place, unsigned shift, const uint64_t *entry,
                        EntryWord key)
{
    const size_t count = word_h2(file[TABLE_HEAD]);
    for (uint32_t number; (number = word_h2(*link->word >> link->shift)) && number < count && link->steps++ < count;) {
        uint64_t *other = file + FIRST_ENTRY + (size_t)(number - 1) * ENTRY_SIZE;
        const bool agrees = key == ENTRY_TYPE ? word_sixth(other[key], 3) == word_sixth(entry[key], 3)
                                              : other[key] == entry[key] && other[key + 1] == entry[key + 1];
        if (agrees)
            return other;
        *link = (EntryLink){other + place, shift, link->steps};
    }
    return NULL;
}

// A name's chain is its two words' sum in ones' complement, modulo 139; an odd quotient takes H1 of the chain's word.
// From the first entry of a name, links lead to its other types, and from the first of a type to its other versions.
static void link_entry(uint64_t *file, size_t number)
{
    const uint64_t *entry = file + FIRST_ENTRY + (number - 1) * ENTRY_SIZE;
    const uint64_t raw = entry[ENTRY_NAME] + entry[ENTRY_NAME + 1], sum = (raw & WORD_MASK) + (raw >> WORD_BITS);
    EntryLink link = {file + FIRST_CHAIN + sum % CHAINS, sum / CHAINS % 2 ? HALF_WIDTH : 0, 0};
    if (follow(file, &link, ENTRY_LINKS, 0, entry, ENTRY_NAME) &&
        follow(file, &link, ENTRY_TYPE, 0, entry, ENTRY_TYPE)) {
        for (uint64_t *same; (same = follow(file, &link, ENTRY_LINKS, HALF_WIDTH, entry, ENTRY_VERSION));)
            link = (EntryLink){same + ENTRY_LINKS, HALF_WIDTH, link.steps};
    }
    *link.word = (*link.word & ~((uint64_t)HALF_ONES << link.shift)) | (uint64_t)number << link.shift;
}

void program_file_begin(uint64_t *file)
{
    file[0] = LABEL;
    file[NEXT_SECTOR] = file[TEXT_SECTOR] = FIRST_TEXT_SECTOR;
    file[TABLE_SECTOR] = FIRST_CHAIN / FILE_SECTOR;
    file[TABLE_LENGTH] = word_of_halves(FIRST_ENTRY - FIRST_CHAIN, 0);
    file[TABLE_SHAPE] = word_of_halves(CHAINS << 6 | ENTRY_SIZE, 0);
    file[TABLE_HEAD] = word_of_halves(ENTRY_SIZE, 0);
}

void program_file_enter(uint64_t *file)
{
    const size_t number = (size_t)word_h2(file[TABLE_HEAD]) + 1;
    file[TABLE_HEAD] = word_of_halves(ENTRY_SIZE, number);
    file[TABLE_LENGTH] = word_of_halves(FIRST_ENTRY - FIRST_CHAIN + number * ENTRY_SIZE, file[TABLE_LENGTH]);
    link_entry(file, number);
    if (word_sixth(file[FIRST_ENTRY + (number - 1) * ENTRY_SIZE + ENTRY_TYPE], 3) == STORED_ABSOLUTE)
        file[LAST_ABSOLUTE] = number;
}

const char *program_file_write(Pool *pool, StoredElements elements, Words *out)
{
    if (elements.count > MOST_ENTRIES)
        return text_format(pool, "a program file holds %d elements, but there are %zu", MOST_ENTRIES, elements.count);
    *out = (Words){0};
    VECTOR_EXTEND(pool, *out, (size_t)FIRST_TEXT_SECTOR * FILE_SECTOR);
    program_file_begin(out->items);
    for (size_t i = 0; i < elements.count; i++) {
        const StoredElement *stored = &elements.items[i];
        if (sectors_for(stored->text.count) > HALF_ONES || sectors_for(stored->preamble.count) > HALF_ONES)
            return text_format(pool, "%s has more than 262143 sectors", stored_title(pool, stored));
        program_file_encode_entry(stored, out->count / FILE_SECTOR, out->items + FIRST_ENTRY + i * ENTRY_SIZE);
        program_file_enter(out->items);
        words_add(pool, out, stored->text);
        words_pad(pool, out, FILE_SECTOR);
        words_add(pool, out, stored->preamble);
        words_pad(pool, out, FILE_SECTOR);
    }
    out->items[NEXT_SECTOR] = out->count / FILE_SECTOR;
    return NULL;
}
