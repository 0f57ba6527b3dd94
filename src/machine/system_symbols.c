// Executive Request indexes, in rising order, and then I/O function codes.
// The values are those of today's OS 2200, as Kurt Duncan's emulators list them.
#include "machine/system_symbols.h"

#include <string.h>

static const struct {
    char name[8];
    uint8_t value;
} symbols[] = {
    {"IO$", 01},       {"IOI$", 02},     {"IOW$", 03},      {"EDJS$", 04},    {"WAIT$", 06},    {"WANY$", 07},
    {"COM$", 010},     {"EXIT$", 011},   {"ABORT$", 012},   {"FORK$", 013},   {"TFORK$", 014},  {"READ$", 015},
    {"PRINT$", 016},   {"CSF$", 017},    {"DATE$", 022},    {"TIME$", 023},   {"IOWI$", 024},   {"IOXI$", 025},
    {"EABT$", 026},    {"II$", 027},     {"ABSAD$", 030},   {"FITEM$", 032},  {"INT$", 033},    {"IDENT$", 034},
    {"CRTN$", 035},    {"WALL$", 037},   {"ERR$", 040},     {"MCT$", 041},    {"READA$", 042},  {"MCORE$", 043},
    {"LCORE$", 044},   {"TDATE$", 054},  {"TWAIT$", 060},   {"RT$", 061},     {"NRT$", 062},    {"OPT$", 063},
    {"PCT$", 064},     {"SETC$", 065},   {"COND$", 066},    {"UNLCK$", 067},  {"APRINT$", 070}, {"APRNTA$", 071},
    {"APUNCH$", 072},  {"APNCHA$", 073}, {"APRTCN$", 074},  {"APCHCN$", 075}, {"APRTCA$", 076}, {"APCHCA$", 077},
    {"CEND$", 0100},   {"IALL$", 0101},  {"TREAD$", 0102},  {"SWAIT$", 0103}, {"PFI$", 0104},   {"PFS$", 0105},
    {"PFD$", 0106},    {"PFUWL$", 0107}, {"PFWL$", 0110},   {"LOAD$", 0111},  {"RSI$", 0112},   {"TSQCL$", 0113},
    {"FACIL$", 0114},  {"BDSPT$", 0115}, {"INFO$", 0116},   {"CQUE$", 0117},  {"TRMRG$", 0120}, {"TSQRG$", 0121},
    {"CTSQ$", 0122},   {"CTS$", 0123},   {"CTSA$", 0124},   {"MSCON$", 0125}, {"SNAP$", 0126},  {"PUNCH$", 0130},
    {"AWAIT$", 0134},  {"TSWAP$", 0135}, {"TINTL$", 0136},  {"PRTCN$", 0137}, {"ACSF$", 0140},  {"TOUT$", 0141},
    {"TLBL$", 0142},   {"FACIT$", 0143}, {"PRNTA$", 0144},  {"PNCHA$", 0145}, {"NAME$", 0146},  {"ACT$", 0147},
    {"DACT$", 0150},   {"CLIST$", 0153}, {"PRTCA$", 0155},  {"SETBP$", 0156}, {"PSR$", 0157},   {"BANK$", 0160},
    {"ADED$", 0161},   {"ACCNT$", 0163}, {"PCHCN$", 0164},  {"PCHCA$", 0165}, {"AREAD$", 0166}, {"AREADA$", 0167},
    {"ATREAD$", 0170}, {"CLCAL$", 0175}, {"SYSBAL$", 0176}, {"W$", 010},      {"WEF$", 011},    {"GW$", 015},
    {"R$", 020},       {"REW$", 040},    {"SCR$", 043},     {"MF$", 050},     {"FSF$", 052},
};

bool system_symbol_value(const char *name, int64_t *value)
{
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        if (strcmp(symbols[i].name, name) == 0) {
            *value = symbols[i].value;
            return true;
        }
    }
    return false;
}

const char *system_request_name(uint64_t index)
{
    for (size_t i = 0; i == 0 || symbols[i].value > symbols[i - 1].value; i++)
        if (symbols[i].value == index)
            return symbols[i].name;
    return NULL;
}

// A name with no "$" is too near to too many of them, unless that is all it lacks.
void system_symbols_suggest(Suggestion *suggestion)
{
    const size_t length = strlen(suggestion->wanted);
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        if (length > 2 && strlen(symbols[i].name) == length + 1 &&
            strncmp(symbols[i].name, suggestion->wanted, length) == 0)
            *suggestion = (Suggestion){suggestion->wanted, symbols[i].name, 0};
        else if (text_ends_folded(suggestion->wanted, "$") && length > 3)
            text_suggest(suggestion, symbols[i].name);
    }
}
