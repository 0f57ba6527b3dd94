// Base registers.
#include "lang/asmh/assembler.h"

unsigned asmh_register(Assembler *as)
{
    return (unsigned)asmh_read_number(as, 0, S360_REGISTERS - 1, "a register").number;
}

static void report_unreachable(Assembler *as, Value address, int64_t nearest)
{
    const Space *space = asmh_space_of(address);
    if (address.count && !space)
        asmh_fault(as, FLAG_RELOCATION, "an address has at most one unpaired relocatable term, which is added");
    else if (!space)
        asmh_fault(as, FLAG_TRUNCATION, "a displacement is from 0 to %d, but this is %ld, and no USING reaches it",
                   S360_REACH - 1, (long)address.number);
    else if (nearest == INT64_MAX)
        asmh_fault(as, FLAG_RELOCATION, "no USING gives a base register for this address in %s",
                   space->name->name.length ? space->name->name.text : "the unnamed section");
    else
        asmh_fault(as, FLAG_RELOCATION,
                   "this address is %lld bytes past its nearest base, but a displacement ends at %d",
                   (long long)nearest, S360_REACH - 1);
}

uint16_t asmh_base_and_displacement(Assembler *as, Value address)
{
    const Usings *usings = &as->usings;
    const Segment *base = address.count ? address.terms->segment : NULL;
    int64_t least = !base && address.number >= 0 ? address.number : INT64_MAX;
    unsigned best = 0;
    for (unsigned i = 0; i < usings->count; i++) {
        const Using *using = &usings->all[i];
        const int64_t displacement = (int64_t)address.number - using->offset;
        if (using->base == base && displacement >= 0 &&
            (displacement < least || (displacement == least && using->number > best))) {
            least = displacement;
            best = using->number;
        }
    }
    if (least < S360_REACH && (!base || asmh_space_of(address)))
        return (uint16_t)(best << 12 | (unsigned)least);
    if (!address.state)
        report_unreachable(as, address, least);
    return 0;
}

// False if the register is no base.
static bool drop(Usings *usings, unsigned number)
{
    for (unsigned i = 0; i < usings->count; i++) {
        if (usings->all[i].number == number) {
            usings->all[i] = usings->all[--usings->count];
            return true;
        }
    }
    return false;
}

static void place_using(Assembler *as, Item *item)
{
    asmh_need_section(as, item);
    asmh_refuse_label(as, item);
}

static void assemble_using(Assembler *as, const Item *item)
{
    Usings *usings = &as->usings;
    const Value address = asmh_expression(as);
    const Space *space = asmh_space_of(address);
    (void)item;
    if (address.count && !space)
        asmh_fault(as, FLAG_RELOCATION, "a base has at most one unpaired relocatable term, which is added");
    asmh_require(as, ',');
    int64_t offset = address.number;
    do {
        const unsigned number = asmh_register(as);
        if (as->cursor.has_error || address.state)
            return;
        drop(usings, number);
        usings->all[usings->count++] = (Using){space ? space->base : NULL, offset, number};
        offset += S360_REACH;
    } while (asmh_take(as, ','));
    asmh_require_end(as);
}

static void assemble_drop(Assembler *as, const Item *item)
{
    (void)item;
    if (asmh_has_no_operands(as)) {
        as->usings.count = 0;
        return;
    }
    do {
        const unsigned number = asmh_register(as);
        if (!as->cursor.has_error && !drop(&as->usings, number))
            asmh_fault(as, FLAG_IMPROBABLE, "no USING has made register %u a base", number);
    } while (asmh_take(as, ','));
    asmh_require_end(as);
}

const Directive asmh_using_directives[] = {
    {"USING", SYNTAX_ORDINARY, ROLE_NONE, 0, place_using, assemble_using, NULL},
    {"DROP", SYNTAX_ORDINARY, ROLE_NONE, 0, place_using, assemble_drop, NULL},
    {0},
};
