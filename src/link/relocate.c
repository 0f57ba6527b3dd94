// Fills in the relocated fields, and gathers the words of the program.
#include "link/link.h"
#include "listing/summary.h"
#include "target/u1100/instructions.h"

typedef struct {
    uint64_t value;
    uint32_t address;
    uint32_t region; // 0 for all, unless directives have given the program a structure
    uint32_t module;
    uint32_t position; // in its module
    uint8_t size;
} Placed;

static Word *word_of_rank(Code *code, const Relocation *field, unsigned rank)
{
    return &code->words.items[field->word + (field->is_low_first ? rank : field->words - 1U - rank)];
}

static void store_field(Code *code, const Relocation *field, Int73 sum)
{
    const unsigned width = field->left - field->right + 1U, size = code->words.items[field->word].size;
    Wide bits = wide_of(0);
    for (unsigned rank = 0; rank < field->words; rank++)
        bits = wide_insert(bits, wide_of(word_of_rank(code, field, rank)->value), rank * size, size);
    bits = wide_insert(bits, int73_encode(sum, width, field->coding), field->right, width);
    for (unsigned rank = 0; rank < field->words; rank++)
        word_of_rank(code, field, rank)->value = wide_extract(bits, rank * size, size).low;
}

static void report_misfit(Link *link, const Module *module, const Relocation *items, size_t count, Int73 sum)
{
    const Word *word = &module->element.code.words.items[items->word];
    Buffer text = {.pool = link->pool};
    for (size_t i = 0; i < count; i++) {
        buffer_text(&text, items[i].is_negative ? "-" : i ? "+" : "");
        summary_write_target(&text, &module->element, &items[i]);
    }
    if (!int73_is_zero(items->addend))
        buffer_format(&text, "%s%s", items->addend.negative ? "" : "+", link_show(link, items->addend));
    link_say(link, true, "%s, word %s of %s, at address %s: %s is %s, which does not fit the %s%u-bit field %u:%u",
             module->name, link_show(link, int73_of(word->address)),
             element_section_title(link->pool, &module->element, word->counter),
             link_show(link, int73_of((int64_t)module->bases[word->counter] + word->address)), buffer_string(&text),
             link_show(link, sum), items->coding & CODING_SIGNED ? "signed " : "", items->left - items->right + 1U,
             items->left, items->right);
    buffer_free(&text);
}

static const char *name_of(const Module *module, const Relocation *item)
{
    return item->kind == RELOCATE_EXTERNAL ? module->element.externals.items[item->target].name : "";
}

// The bank of what an item refers to; the number of the banks if that is a constant.
static size_t bank_of(Link *link, const Module *module, const Relocation *item)
{
    const Symbol *symbol = item->kind == RELOCATE_EXTERNAL ? link_symbol_named(link, name_of(module, item)) : NULL;
    if (item->kind == RELOCATE_FORMULA)
        return link->plan.banks.count;
    if (!symbol)
        return link_region(link, module, item->target)->bank;
    return symbol->module && symbol->entry->counter != ABSOLUTE
               ? link_region(link, symbol->module, symbol->entry->counter)->bank
               : link->plan.banks.count;
}

// Whether a call from one bank to the other must base it first.
static bool is_far(const Link *link, size_t from, size_t to)
{
    return from != to && to != link->control_bank && to < link->plan.banks.count && link->plan.names_banks;
}

// BDI$, BDIREF$+X and BDICALL$+X are the index of the word's own bank, of X's, and of X's if a call must base that.
// IBJ$ and DBJ$ are the function code for such a call of the word's address. FIRST$ and LAST$ bound the word's bank,
// and LASTR$ is the end of its last block.
// False if the field has none of them.
static bool find_bank_value(Link *link, const Module *module, const Relocation *items, size_t count, int64_t *value)
{
    const Code *code = &module->element.code;
    const size_t own = link_region(link, module, code->words.items[items->word].counter)->bank;
    const char *special = NULL;
    size_t other = own;
    for (size_t i = 0; i < count; i++) {
        const char *name = name_of(module, &items[i]);
        if (*name && text_ends_folded(name, "$") && !link_symbol_named(link, name)->module &&
            text_has_word(BANK_NAMES, name))
            special = name;
        else
            other = bank_of(link, module, &items[i]);
    }
    if (!special)
        return false;
    if (special[2] == 'J') {
        const Relocation *next = items + count;
        const bool has_next = next <= &VECTOR_LAST(code->relocations) && next->word == items->word;
        const Relocation *address = has_next                                                           ? next
                                    : items > code->relocations.items && items[-1].word == items->word ? items - 1
                                                                                                       : NULL;
        const Instruction *call =
            instruction_named(!address || !is_far(link, own, bank_of(link, module, address)) ? "LMJ"
                              : *special == 'I'                                              ? "LIJ"
                                                                                             : "LDJ");
        *value = call->f << 4 | call->j;
    } else if (*special != 'B') {
        const Extent extent = link->extents.items[own];
        *value = (int64_t)(*special == 'F' ? extent.first
                                           : (extent.end - 1) | (special[4] == 'R' ? link->plan.block - 1 : 0));
    } else {
        const bool is_needed = special[3] == 'C' ? is_far(link, own, other) : other < link->plan.banks.count;
        *value = is_needed ? FIRST_BANK_INDEX + (int64_t)other : 0;
    }
    return true;
}

// Another segment reaches an entry point through its vector, if it has one.
static Int73 value_for(const Link *link, const Module *module, const Relocation *item, const Symbol *symbol)
{
    const bool is_call = symbol->vector && int73_is_zero(item->addend) && !item->is_negative &&
                         link_region(link, module, module->element.code.words.items[item->word].counter)->segment !=
                             link_region(link, symbol->module, symbol->entry->counter)->segment;
    return is_call ? int73_of(symbol->vector) : symbol->value;
}

static int64_t read_external(const Symbol *symbol, FormulaOperation operation)
{
    if (operation == FORMULA_IS_ABSOLUTE)
        return !symbol->entry || symbol->entry->counter == ABSOLUTE;
    if (operation == FORMULA_ENTRY_MASK)
        return symbol->entry ? symbol->entry->mask : 0;
    return int73_clamp(symbol->value);
}

// False if it needs an undefined symbol, or after an error.
static bool run_formula(Link *link, const Module *module, const Relocation *item, Int73 *value)
{
    const Element *element = &module->element;
    int64_t stack[FORMULA_DEPTH + 1] = {0}, *top = stack;
    for (const FormulaStep *step = &element->formulas.items[item->target]; step->operation != FORMULA_END; step++) {
        const Symbol *symbol = formula_names_external(step->operation)
                                   ? link_symbol(link, element->externals.items[step->operand].name)
                                   : NULL;
        if (symbol && symbol->undefined_at && !link->takes_errors)
            return false;
        if (symbol) {
            *++top = read_external(symbol, step->operation);
        } else if (step->operation == FORMULA_NUMBER) {
            *++top = step->operand;
        } else if (step->operation < FORMULA_WRAP) {
            *++top = (int64_t)(step->operation == FORMULA_SECTION ? module->bases[step->operand] : link->table_size);
        } else if (step->operation == FORMULA_WRAP) {
            *top = formula_wrap(*top);
        } else if (top--, !formula_apply(step->operation, top[0], top[1], top)) {
            const Word *word = &element->code.words.items[item->word];
            link_say(link, true, "%s, word %s of %s: its expression %s", module->name,
                     link_show(link, int73_of(word->address)),
                     element_section_title(link->pool, element, word->counter),
                     top[1] ? "overflows" : "divides by zero");
            return false;
        }
    }
    *value = int73_of(*top);
    return true;
}

// What an item adds or subtracts. False if that has no value, which has been reported.
static bool find_term(Link *link, const Module *module, const Relocation *item, Int73 *term)
{
    if (item->kind == RELOCATE_FORMULA)
        return run_formula(link, module, item, term);
    if (item->kind == RELOCATE_SECTION) {
        *term = int73_of((int64_t)module->bases[item->target]);
        return true;
    }
    const Symbol *symbol = link_symbol(link, module->element.externals.items[item->target].name);
    *term = value_for(link, module, item, symbol);
    return !symbol->undefined_at || link->takes_errors;
}

// Fields may overlap in the 1100's elements. What an earlier one has added to these bits stays.
static void relocate_field(Link *link, Module *module, const Relocation *items, size_t count, uint64_t original)
{
    Int73 sum = items->addend;
    bool overflow = false;
    if (items->words == 1) {
        const uint64_t mask = (UINT64_C(2) << (items->left - items->right)) - 1,
                       now = module->element.code.words.items[items->word].value;
        const int64_t added = (int64_t)(now >> items->right & mask) - (int64_t)(original >> items->right & mask);
        sum = added ? int73_add(sum, int73_of(added), &overflow) : sum;
    }
    int64_t special = 0;
    const bool is_special = link->uses_banks && find_bank_value(link, module, items, count, &special);
    if (is_special)
        sum = int73_add(count > 1 ? int73_of(0) : sum, int73_of(special), &overflow);
    for (size_t i = 0; i < count && !is_special; i++) {
        Int73 term;
        if (!find_term(link, module, &items[i], &term))
            return;
        // An addend of zero leaves the first term as it is, even minus zero.
        const Int73 signed_term = items[i].is_negative ? int73_negate(term) : term;
        sum = i == 0 && int73_is_zero(sum) && !sum.negative && term.negative ? signed_term
                                                                             : int73_add(sum, signed_term, &overflow);
    }
    if (items->coding & CODING_WRAPS)
        sum = int73_of(formula_wrap(int73_clamp(sum)));
    if (overflow || !int73_fits(sum, items->left - items->right + 1U, items->coding))
        report_misfit(link, module, items, count, sum);
    store_field(&module->element.code, items, sum);
}

static void relocate_module(Link *link, Module *module)
{
    const Code *code = &module->element.code;
    uint64_t original = 0;
    for (size_t first = 0, end = 0; first < code->relocations.count; first = end) {
        if (first == 0 || code->relocations.items[first].word != code->relocations.items[first - 1].word)
            original = code->words.items[code->relocations.items[first].word].value;
        while (end < code->relocations.count &&
               relocation_same_field(&code->relocations.items[first], &code->relocations.items[end]))
            end++;
        relocate_field(link, module, &code->relocations.items[first], end - first, original);
    }
}

static int placed_order(const void *first, const void *second)
{
    const Placed *a = first, *b = second;
    if (a->region != b->region)
        return a->region < b->region ? -1 : 1;
    if (a->address != b->address)
        return a->address < b->address ? -1 : 1;
    return a->module != b->module ? (a->module < b->module ? -1 : 1) : (a->position < b->position ? -1 : 1);
}

static void report_conflict(Link *link, const Placed *a, const Placed *b)
{
    const Module *first = link->modules.items[a->module], *second = link->modules.items[b->module];
    const Word *word = &second->element.code.words.items[b->position];
    const Section *section = &second->element.sections.items[word->counter];
    const bool is_overlaid = section->kind == SECTION_OVERLAID;
    link_say(link, !is_overlaid, "%s and %s disagree on word %s of the %s %s: one has %s, the other %s%s", first->name,
             second->name, link_show(link, int73_of(word->address)), is_overlaid ? "program section" : "common block",
             section->name ? section->name : "", link_show(link, int73_of((int64_t)a->value)),
             link_show(link, int73_of((int64_t)b->value)), is_overlaid ? ", which counts" : "");
}

// Within an element the last word for an address counts. Two elements meet only in a common block.
static void merge_words(Link *link, const Placed *words, size_t count, Code *code)
{
    const Placed *kept = NULL;
    for (size_t i = 0; i < count; i++) {
        const Placed *word = &words[i];
        if (i + 1 < count && word[1].address == word->address && word[1].module == word->module)
            continue;
        if (!kept || kept->address != word->address) {
            kept = word;
            VECTOR_PUSH(link->pool, code->words,
                        (Word){.value = word->value, .address = word->address, .size = word->size});
        } else if (kept->value != word->value || kept->size != word->size) {
            report_conflict(link, kept, word);
            VECTOR_LAST(code->words).value = word->value;
        }
    }
}

static int load_order(const void *first, const void *second)
{
    const Load *a = first, *b = second;
    return a->segment != b->segment ? (a->segment < b->segment ? -1 : 1) : (a->bank > b->bank) - (a->bank < b->bank);
}

static void make_loads(Link *link, const Placed *words, size_t count)
{
    size_t first = 0;
    for (uint32_t i = 0; i < link->plan.regions.count; i++) {
        Load load = {link->plan.regions.items[i].segment, link->plan.regions.items[i].bank,
                     .extent = link->areas.items[i].extent};
        size_t end = first;
        while (end < count && words[end].region == i)
            end++;
        if (end > first)
            merge_words(link, words + first, end - first, &load.code);
        first = end;
        if (load.extent.end > load.extent.first)
            VECTOR_PUSH(link->pool, link->program.structure.loads, load);
    }
    VECTOR_SORT(link->program.structure.loads, load_order);
}

void link_relocate(Link *link)
{
    VECTOR(Placed) placed = {0};
    for (size_t i = 0; i < link->modules.count; i++) {
        Module *module = link->modules.items[i];
        relocate_module(link, module);
        for (size_t k = 0; k < module->element.code.words.count; k++) {
            const Word *word = &module->element.code.words.items[k];
            if (!module->element.sections.items[word->counter].is_diagnostic)
                VECTOR_PUSH(link->pool, placed,
                            (Placed){word->value, (uint32_t)module->bases[word->counter] + word->address,
                                     link->directives ? module->regions[word->counter] : 0, (uint32_t)i, (uint32_t)k,
                                     word->size});
        }
    }
    VECTOR_SORT(placed, placed_order);
    if (link->directives)
        make_loads(link, placed.items, placed.count);
    else
        merge_words(link, placed.items, placed.count, &link->program.code);
    VECTOR_FREE(link->pool, placed);
}
