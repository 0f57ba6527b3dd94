// Reads the Collector's directives. docs/collector.md describes them.
#include "link/directives.h"

#include "link/statements.h"

// A statement of a bank, which FORM can repeat in another.
typedef struct {
    const char *text;
    size_t line;
    uint32_t bank, segment;
} Remembered;

typedef struct {
    Scan scan;
    Plan *plan;
    uint32_t bank, segment; // the current ones; without named banks both banks are current
    uint64_t counters;
    Naming earlier;
    VECTOR(Remembered) statements;
    bool has_segment; // a SEG has named the current bank's main segment, or something is in it
    bool has_ended;
} Reading;

size_t plan_find_bank(const Plan *plan, const char *name)
{
    size_t position = 0;
    while (position < plan->banks.count && strcmp(plan->banks.items[position].name, name) != 0)
        position++;
    return position;
}

size_t plan_find_segment(const Plan *plan, const char *name)
{
    size_t position = 0;
    while (position < plan->segments.count && strcmp(plan->segments.items[position].name, name) != 0)
        position++;
    return position;
}

size_t plan_find_region(const Plan *plan, size_t bank, size_t segment)
{
    size_t position = 0;
    while (position < plan->regions.count &&
           (plan->regions.items[position].bank != bank || plan->regions.items[position].segment != segment))
        position++;
    return position;
}

static void add_bank(Pool *pool, Plan *plan, PlannedBank bank)
{
    VECTOR_PUSH(pool, plan->regions, (Region){.bank = (uint32_t)plan->banks.count, .line = bank.line});
    VECTOR_PUSH(pool, plan->banks, bank);
}

Plan plan_usual(Pool *pool)
{
    Plan plan = {.source = "", .block = BLOCK_WORDS};
    VECTOR_PUSH(pool, plan.segments, (PlannedSegment){.name = "$MAIN$"});
    add_bank(pool, &plan, (PlannedBank){.name = "$IBANK"});
    add_bank(pool, &plan, (PlannedBank){.name = "$DBANK", .is_data = true});
    return plan;
}

enum { MOST_BANKS = 250, MOST_SEGMENTS = 1000 };

static void read_bank(Reading *reading, const char *directive)
{
    Scan *scan = &reading->scan;
    Plan *plan = reading->plan;
    PlannedBank bank = {.is_data = *directive == 'D', .line = scan->line};
    for (const char *letter = scan_take(scan, ',') ? scan_word(scan) : ""; *letter; letter++) {
        if (*letter < 'A' || *letter > 'Z')
            scan_fault(scan, "expected letters as the bank's options, but found '%c'", *letter);
        else
            bank.options |= 1U << (*letter - 'A');
    }
    scan_blanks(scan);
    bank.name = scan_name(scan, "the bank's name");
    if (scan_take(scan, ','))
        bank.whence = scan_whence(scan);
    if (plan_find_bank(plan, bank.name) < plan->banks.count || plan->banks.count == MOST_BANKS)
        scan_fault(scan, plan->banks.count == MOST_BANKS ? "%s is the 251st bank" : "there is a bank %s already",
                   bank.name);
    if (scan->is_faulty)
        return;
    reading->bank = (uint32_t)plan->banks.count;
    reading->segment = 0;
    reading->has_segment = false;
    reading->counters = bank.is_data ? EVEN_COUNTERS : ODD_COUNTERS;
    add_bank(scan->pool, plan, bank);
}

static bool is_current(const Reading *reading, uint32_t bank)
{
    return !reading->plan->names_banks || bank == reading->bank;
}

static bool has_bank(Reading *reading, const char *directive)
{
    if (!reading->plan->banks.count)
        scan_fault(&reading->scan, "%s precedes the first IBANK or DBANK, so it belongs to no bank", directive);
    return reading->plan->banks.count > 0;
}

// The first of a bank names the main segment.
static void read_segment(Reading *reading, const char *directive)
{
    Scan *scan = &reading->scan;
    Plan *plan = reading->plan;
    PlannedSegment segment = {scan_name(scan, "the segment's name"), scan_take(scan, '*'), *directive == 'D'};
    scan_word(scan);
    const Whence whence = scan_take(scan, ',') ? scan_whence(scan) : (Whence){0};
    if (!has_bank(reading, directive) || scan->is_faulty)
        return;
    if (!reading->has_segment && !segment.is_dynamic && !whence.anchors.count &&
        strcmp(plan->segments.items->name, "$MAIN$") == 0)
        plan->segments.items->name = segment.name;
    reading->has_segment = true;
    reading->segment = (uint32_t)plan_find_segment(plan, segment.name);
    if (reading->segment == MOST_SEGMENTS) {
        reading->segment = 0;
        scan_fault(scan, "a program may have 1000 segments");
    }
    if (reading->segment == plan->segments.count)
        VECTOR_PUSH(scan->pool, plan->segments, segment);
    for (uint32_t bank = 0; bank < plan->banks.count; bank++)
        if (is_current(reading, bank) && plan_find_region(plan, bank, reading->segment) == plan->regions.count)
            VECTOR_PUSH(scan->pool, plan->regions, (Region){bank, reading->segment, whence, scan->line});
}

static void include(Reading *reading, Naming naming, const uint64_t *counters, bool is_first)
{
    Plan *plan = reading->plan;
    for (uint32_t bank = 0; bank < plan->banks.count; bank++) {
        const uint64_t chosen = counters ? *counters : reading->counters;
        const uint64_t usual = plan->banks.items[bank].is_data ? EVEN_COUNTERS : ODD_COUNTERS;
        if (is_current(reading, bank))
            VECTOR_PUSH(reading->scan.pool, plan->inclusions,
                        (Inclusion){naming, plan->class, plan->names_banks ? chosen : usual,
                                    (uint32_t)plan_find_region(plan, bank, reading->segment), is_first});
    }
}

static void read_inclusions(Reading *reading, const char *directive)
{
    Scan *scan = &reading->scan;
    if (*scan->at == '(')
        scan_fault(scan, "%s with a list of banks, which makes local copies of an element, is not built", directive);
    if (!has_bank(reading, directive))
        return;
    reading->has_segment = true;
    while (*scan->at && *scan->at != ' ') {
        const Naming naming = reading->earlier = scan_naming(scan, &reading->earlier);
        const bool has_counters = scan_take(scan, '(');
        const uint64_t counters = has_counters ? scan_counters(scan) : 0;
        if (has_counters)
            scan_expect(scan, ')');
        if (!scan->is_faulty)
            include(reading, naming, has_counters ? &counters : NULL, *directive == 'F');
        if (!scan_take(scan, ','))
            break;
    }
}

static void read_exclusions(Reading *reading, const char *directive)
{
    (void)directive;
    do {
        reading->earlier = scan_naming(&reading->scan, &reading->earlier);
        VECTOR_PUSH(reading->scan.pool, reading->plan->exclusions, reading->earlier);
    } while (scan_take(&reading->scan, ','));
}

// Every library that the command line gives is searched, so only the banks of this statement count.
static void read_libraries(Reading *reading, const char *directive)
{
    (void)directive;
    Scan *scan = &reading->scan;
    do {
        if (*scan->at != '(')
            scan_naming(scan, NULL);
        for (bool is_open = scan_take(scan, '('); is_open && !scan_take(scan, ')') && !scan->is_faulty;) {
            Destination destination = {scan_name(scan, "a bank's name"), 0, scan->line};
            scan_expect(scan, '/');
            destination.counters = scan_counters(scan);
            VECTOR_PUSH(scan->pool, reading->plan->destinations, destination);
            scan_take(scan, ',');
        }
        scan_take(scan, '.');
    } while (scan_take(scan, ','));
}

static void read_equations(Reading *reading, const char *directive)
{
    (void)directive;
    Scan *scan = &reading->scan;
    do {
        Equation equation = {scan_name(scan, "a name"), .line = scan->line};
        scan_expect(scan, '/');
        equation.value = scan_anchor(scan);
        if (!scan->is_faulty)
            VECTOR_PUSH(scan->pool, reading->plan->equations, equation);
    } while (scan_take(scan, ','));
}

static void read_names(Reading *reading, const char *directive)
{
    Strings *names = *directive == 'D' ? &reading->plan->defined : &reading->plan->referenced;
    do {
        const char *name = scan_name(&reading->scan, "a name");
        VECTOR_PUSH(reading->scan.pool, *names, name);
    } while (scan_take(&reading->scan, ','));
}

static void read_entry(Reading *reading, const char *directive)
{
    (void)directive;
    reading->plan->entry = scan_name(&reading->scan, "an entry point");
}

static void read_class(Reading *reading, const char *directive)
{
    (void)directive;
    const size_t length = strcspn(reading->scan.at, " ");
    reading->plan->class = pool_text(reading->scan.pool, reading->scan.at, length);
    reading->scan.at += length;
}

static void set_flags(Plan *plan, uint32_t mask, uint32_t flags)
{
    plan->flags = (plan->flags & ~mask) | flags;
    plan->flag_mask |= mask;
}

enum {
    PART_FLAGS = ELEMENT_QUARTER_WORD | ELEMENT_THIRD_WORD,
    FAULT_FLAGS = ELEMENT_FAULT_COMPATIBILITY | ELEMENT_FAULT_NONINTERRUPT
};

// EXTDIAG and REALTIME concern nothing that is simulated.
static void read_types(Reading *reading, const char *directive)
{
    Scan *scan = &reading->scan;
    do {
        const char *type = scan_name(scan, "a type");
        if (strcmp(type, "BLOCKSIZE64") == 0)
            reading->plan->block = 0100;
        else if (text_has_word("SETAFCM CLRAFCM INSAFCM", type))
            set_flags(reading->plan, FAULT_FLAGS,
                      *type == 'S'   ? ELEMENT_FAULT_COMPATIBILITY
                      : *type == 'C' ? ELEMENT_FAULT_NONINTERRUPT
                                     : FAULT_FLAGS);
        else if (!text_has_word("EXTDIAG REALTIME", type))
            scan_fault(scan, "%s %s is not built", directive, type);
    } while (scan_take(scan, ','));
}

// Most letters choose what the listing shows.
static void read_options(Reading *reading, const char *directive)
{
    const char *letters = scan_word(&reading->scan);
    if (strchr(letters, 'R'))
        scan_fault(&reading->scan, "%s R, which collects a relocatable element, is not built", directive);
    if (strchr(letters, 'F') || strchr(letters, 'T'))
        set_flags(reading->plan, PART_FLAGS, strchr(letters, 'F') ? ELEMENT_QUARTER_WORD : ELEMENT_THIRD_WORD);
}

// These tune how the absolute element's text is stored, and change no word of it.
static void read_tuning(Reading *reading, const char *directive)
{
    (void)directive;
    scan_anchor(&reading->scan);
}

static void read_end(Reading *reading, const char *directive)
{
    (void)directive;
    reading->has_ended = true;
}

static void obey(Reading *reading);

static void read_form(Reading *reading, const char *directive)
{
    Scan *scan = &reading->scan;
    const Plan *plan = reading->plan;
    const char *name = scan_name(scan, "a bank's name");
    const size_t bank = plan_find_bank(plan, name), count = reading->statements.count;
    const size_t segment = scan_take(scan, '*') ? plan_find_segment(plan, scan_word(scan)) : SIZE_MAX;
    if (!plan->names_banks || bank >= reading->bank || segment == plan->segments.count)
        scan_fault(scan, "%s names %s, but no such bank or segment precedes it", directive, name);
    for (size_t i = 0; i < count && !scan->is_faulty; i++) {
        const Remembered statement = reading->statements.items[i];
        if (statement.bank != bank || (segment != SIZE_MAX && statement.segment != segment))
            continue;
        scan->at = statement.text;
        obey(reading);
    }
    scan->at = "";
}

// FORM leaves out the counters that an IN of the other bank has named.
static const char *without_counters(Pool *pool, const char *text)
{
    Buffer out = {.pool = pool};
    for (; *text; text++) {
        const char *close = text[0] == '(' && text[1] == '$' ? strchr(text, ')') : NULL;
        if (close)
            text = close;
        else
            buffer_char(&out, *text);
    }
    return buffer_string(&out);
}

static void obey(Reading *reading)
{
    static const struct {
        const char *names;
        void (*read)(Reading *reading, const char *directive);
    } directives[] = {{"IN FRSTIN", read_inclusions},
                      {"SEG DSEG", read_segment},
                      {"IBANK DBANK", read_bank},
                      {"NOT", read_exclusions},
                      {"LIB RLIB", read_libraries},
                      {"EQU", read_equations},
                      {"DEF REF", read_names},
                      {"ENT", read_entry},
                      {"CLASS", read_class},
                      {"TYPE", read_types},
                      {"OPTION OPTIONS", read_options},
                      {"FORM", read_form},
                      {"MINGAP MINSIZ MINSIZE", read_tuning},
                      {"END", read_end}};
    Scan *scan = &reading->scan;
    const char *const text = scan->at;
    if (*text == '$') {
        reading->counters = scan_counters(scan);
        return;
    }
    const char *name = scan_name(scan, "a directive");
    size_t i = 0;
    while (i < COUNT_OF(directives) && !text_has_word(directives[i].names, name))
        i++;
    scan_blanks(scan);
    if (i < COUNT_OF(directives))
        directives[i].read(reading, name);
    else if (text_has_word("RSEG XSEG COR SNAP REP", name))
        scan_fault(scan, "the directive %s is not built", name);
    else
        scan_fault(scan, "expected a directive of the Collector, but found %s", name);
    if (*scan->at && *scan->at != ' ' && scan->at[-1] != ' ')
        scan_fault(scan, "expected a comma or a blank, but found '%c'", *scan->at);
    if (text_has_word("IN FRSTIN SEG DSEG", name) && !scan->is_faulty) {
        const char *kept = strstr(name, "IN") ? without_counters(scan->pool, text) : text;
        VECTOR_PUSH(scan->pool, reading->statements, (Remembered){kept, scan->line, reading->bank, reading->segment});
    }
}

static bool names_banks(Scan scan, Bytes text)
{
    for (size_t line = 1; scan_statement(&scan, &text, &line);)
        if (text_has_word("IBANK DBANK", scan_word(&scan)))
            return true;
    return false;
}

// Of a run stream, the lines between its first @MAP and the next card.
static Bytes own_text(Scan scan, Bytes text, size_t *first_line)
{
    Bytes rest = text, own = {NULL, 0};
    for (size_t line = *first_line;;) {
        const char *const start = rest.data;
        if (!scan_statement(&scan, &rest, &line))
            return own.data ? own : text;
        if (!scan_take(&scan, '@'))
            continue;
        if (own.data)
            return (Bytes){own.data, (size_t)(start - own.data)};
        if (strcmp(scan_word(&scan), "MAP") == 0) {
            own = rest;
            *first_line = line;
        }
    }
}

Plan plan_read(Pool *pool, const char *source, Bytes text, size_t first_line)
{
    Plan plan = plan_usual(pool);
    Reading reading = {.scan = {.pool = pool, .plan = &plan}, .plan = &plan};
    plan.source = source;
    text = own_text(reading.scan, text, &first_line);
    plan.names_banks = names_banks(reading.scan, text);
    if (plan.names_banks)
        plan.banks.count = plan.regions.count = 0;
    while (scan_statement(&reading.scan, &text, &first_line)) {
        if (reading.has_ended && *reading.scan.at != '@')
            scan_fault(&reading.scan, "this statement follows END, which ends the directives");
        if (reading.has_ended)
            break;
        obey(&reading);
    }
    return plan;
}
