// The Executive's names. The values are those that real programs were linked with.
#include "target/u1100/system_symbols.h"

#include <string.h>

// clang-format off
static const SystemSymbol requests[] = {
    {"IO$", 01}, {"IOI$", 02}, {"IOW$", 03}, {"EDJS$", 04}, {"WAIT$", 06}, {"WANY$", 07}, {"COM$", 010},
    {"EXIT$", 011}, {"ABORT$", 012}, {"FORK$", 013}, {"TFORK$", 014}, {"READ$", 015}, {"PRINT$", 016},
    {"CSF$", 017}, {"IOAXI$", 020}, {"IOARB$", 021}, {"DATE$", 022}, {"TIME$", 023}, {"IOWI$", 024}, {"IOXI$", 025},
    {"EABT$", 026}, {"II$", 027}, {"ABSAD$", 030}, {"FITEM$", 032}, {"INT$", 033}, {"IDENT$", 034}, {"CRTN$", 035},
    {"WALL$", 037}, {"ERR$", 040}, {"MCT$", 041}, {"READA$", 042}, {"MCORE$", 043}, {"LCORE$", 044}, {"CMS$", 045},
    {"CMT$", 046}, {"CMI$", 047}, {"CMO$", 050}, {"CMD$", 051}, {"CMH$", 052}, {"CMSA$", 053}, {"TDATE$", 054},
    {"CPOOL$", 055}, {"CGET$", 056}, {"CADD$", 057}, {"TWAIT$", 060}, {"RT$", 061}, {"NRT$", 062}, {"OPT$", 063},
    {"PCT$", 064}, {"SETC$", 065}, {"COND$", 066}, {"UNLCK$", 067}, {"APRINT$", 070}, {"APRNTA$", 071},
    {"APUNCH$", 072}, {"APNCHA$", 073}, {"APRTCN$", 074}, {"APCHCN$", 075}, {"APRTCA$", 076}, {"APCHCA$", 077},
    {"CEND$", 0100}, {"IALL$", 0101}, {"TREAD$", 0102}, {"SWAIT$", 0103}, {"PFI$", 0104}, {"PFS$", 0105},
    {"PFD$", 0106}, {"PFUWL$", 0107}, {"PFWL$", 0110}, {"LOAD$", 0111}, {"RSI$", 0112}, {"TSQCL$", 0113},
    {"FACIL$", 0114}, {"BDSPT$", 0115}, {"INFO$", 0116}, {"CQUE$", 0117}, {"TRMRG$", 0120}, {"TSQRG$", 0121},
    {"CTSQ$", 0122}, {"CTS$", 0123}, {"CTSA$", 0124}, {"MSCON$", 0125}, {"SNAP$", 0126}, {"PUNCH$", 0130},
    {"ROUTE$", 0133}, {"AWAIT$", 0134}, {"TSWAP$", 0135}, {"TINTL$", 0136}, {"PRTCN$", 0137}, {"ACSF$", 0140},
    {"TOUT$", 0141}, {"TLBL$", 0142}, {"FACIT$", 0143}, {"PRNTA$", 0144}, {"PNCHA$", 0145}, {"NAME$", 0146},
    {"ACT$", 0147}, {"DACT$", 0150}, {"CJOIN$", 0151}, {"CREL$", 0152}, {"CLIST$", 0153}, {"ADACT$", 0154},
    {"PRTCA$", 0155}, {"SETBP$", 0156}, {"PSR$", 0157}, {"BANK$", 0160}, {"ADED$", 0161}, {"XCTS$", 0162},
    {"ACCNT$", 0163}, {"PCHCN$", 0164}, {"PCHCA$", 0165}, {"AREAD$", 0166}, {"AREADA$", 0167}, {"ATREAD$", 0170},
    {"LINK$", 0171}, {"RLINK$", 0172}, {"EXLNK$", 0173}, {"UNLNK$", 0174}, {"CLCAL$", 0175}, {"SYSBAL$", 0176},
    {"USER$", 0177}, {"SYMB$", 0200}, {"SIO$", 0201}, {"ERRPR$", 0202}, {"SYSER$", 0203}, {"CKRS$", 0204},
    {"IOADH$", 0206}, {"LEVEL$", 0207}, {"LOG$", 0210}, {"SMU$", 0211}, {"CREG$", 0212}, {"SREG$", 0213},
    {"SUVAL$", 0214}, {"SUMOD$", 0215}, {"STAB$", 0216}, {"SDEL$", 0222}, {"SPRNT$", 0223}, {"SABORT$", 0225},
    {"ERCVS$", 0234}, {"MQF$", 0235}, {"DMABT$", 0237}, {"AUDIT$", 0241}, {"SYMINFO$", 0242}, {"SMOQUE$", 0243},
    {"KEYIN$", 0244}, {"HMDBIT$", 0246}, {"CSI$", 0247}, {"CONFIG$", 0250}, {"TRTIM$", 0251}, {"ERTRAP$", 0252},
    {"REGRTN$", 0253}, {"REGREP$", 0254}, {"TRAPRTN$", 0255}, {"PRC$", 0256}, {"WFI$", 0257}, {"SREM$", 0261},
    {"TRON$", 0263}, {"DWTIME$", 0264}, {"MCODE$", 0266}, {"IOAID$", 0267}, {"SYSLOG$", 0272}, {"MODPS$", 0273},
    {"TERMRUN$", 0274}, {"DKIOW$", 0275}, {"DKIO$", 0276}, {"QECL$", 0277}, {"DQECL$", 0300}, {"TVSLBL$", 0307},
    {"HOST$", 0311},
    // Of the older Executives, and of TIP.
    {"IODYA$", 05}, {"LABEL$", 031}, {"SWTCH$", 0127}, {"FFORK$", 0131}, {"EXSNP$", 0132}, {"RLIST$", 0175},
    {"ACLIST$", 0141}, {"FCREG$", 02045}, {"DM$IO", 02051}, {"DM$WT", 02053}, {"TPLIB$", 02064}, {"CALL$", 02066},
    {"RTN$", 02067}, {"TCORE$", 02070}, {"XRS$", 02071},
    // Of the universities' Executives.
    {"CPU$", 0100012},
};

static const SystemSymbol constants[] = {
    // Functions of RSI$.
    {"RSTRY$", 01}, {"RSTRO$", 02}, {"RSTRD$", 03}, {"RSPUT$", 010}, {"RSCNTL$", 011}, {"RSRUN$", 012}, {"RSGET$", 020},
    {"RSBAT$", 040}, {"RSGDEM$", 044}, {"RSDEM$", 050}, {"RSTRM$", 060}, {"RSGTW$", 064}, {"RSPLST$", 045},
    {"RSTRA$", 061}, {"RSGTI$", 063}, {"RSNOT$", 065}, {"RSGTA$", 070}, {"RSGAW$", 074}, {"RSGIO$", 075},
    // Functions of IOW$ and SYMB$.
    {"ASCII$", 01}, {"TRUN$", 02}, {"BDW$", 04}, {"UNTR$", 04}, {"W$", 010}, {"PUALT$", 010}, {"WEF$", 011},
    {"CW$", 012}, {"SW$", 013}, {"GW$", 015}, {"ACQ$", 016}, {"ABSW$", 017}, {"R$", 020}, {"EIS$", 020},
    {"SPEC$", 020}, {"RB$", 021}, {"RR$", 022}, {"REL$", 023}, {"BRD$", 024}, {"RDL$", 025}, {"UNL$", 026},
    {"ABR$", 027}, {"TSA$", 030}, {"TSF$", 031}, {"PSA$", 032}, {"PSF$", 033}, {"SD$", 034}, {"BSD$", 035},
    {"SRD$", 036}, {"BBEOF$", 036}, {"BSRD$", 037}, {"REW$", 040}, {"REWI$", 041}, {"SM$", 042}, {"SCR$", 043},
    {"SCRB$", 044}, {"W$R$", 045}, {"LBLK$", 046}, {"ABSR$", 047}, {"MF$", 050}, {"MB$", 051}, {"FSF$", 052},
    {"BSF$", 053}, {"BDR$", 054}, {"MS$", 055}, {"CN$", 055}, {"BDRB$", 056}, {"SS$", 062}, {"ST$", 064},
    {"MR$", 065}, {"FSAFE$", 073},
    // Functions of INFO$.
    {"USRID$", 01}, {"SITID$", 02}, {"INFILE$", 03}, {"FFILEX$", 04}, {"FBLKSX$", 05}, {"FREELX$", 06},
    {"SUP$", 07}, {"FEQP$", 010}, {"LNAME$", 011}, {"MODE$", 012}, {"EQUIP$", 013}, {"MCSTAT$", 014},
    {"ABSLOC$", 015}, {"ASGCNT$", 016}, {"EXIST$", 017}, {"EXTNAME$", 021}, {"TRMTYP$", 026},
    // Functions of MSCON$.
    {"DGET$", 015}, {"DGETP$", 016}, {"DREAD$", 020}, {"DBITS$", 030}, {"DBACK$", 031}, {"DLAPS$", 032},
    {"DUNLD$", 033}, {"DCYC$", 034}, {"DKEY$", 035}, {"DBB$", 036}, {"DREG$", 037}, {"DLINK$", 040}, {"DADD$", 041},
    {"MSALL$", 060}, {"MSSUM$", 0160}, {"DGETALL$", 0115},
    // Subtypes of sources.
     {"ELTTYPE$", 01}, {"ASMTYPE$", 02}, {"COBTYPE$", 03}, {"FORTYPE$", 04}, {"ALGTYPE$", 05}, {"MAPTYPE$", 06},
    {"DOCTYPE$", 07}, {"SECTYPE$", 010}, {"SSGTYPE$", 011}, {"APLTYPE$", 012}, {"BASTYPE$", 013}, {"LSPTYPE$", 014},
    {"PLSTYPE$", 015}, {"PL1TYPE$", 016}, {"MSMTYPE$", 023}, {"MSDTYPE$", 024}, {"PASTYPE$", 036},
    {"FTNTYPE$", 071}, {"MADTYPE$", 077},
    // Banks of the system, and the sectors of a program file. The routines of the bank PIRCB$ are linked into the
    // program, so a call of one changes no bank.
    {"PCTBD$", 01}, {"RPCTA$", 0777000}, {"EMPCTBD$", 0400001}, {"CMATH$", 0400003}, {"RMATH$", 0400001},
    {"DMATH$", 0400002}, {"PIRCB$", 0}, {"PFET$", 01}, {"PFAPT$", 01700}, {"PFCPT$", 02100},
    {"PFFPT$", 02300}, {"PFEPT$", 02500}, {"PFTEXT$", 03400}, {"CYCLIM$", 05},
};
// clang-format on

const SystemSymbol *system_symbol(size_t number)
{
    return number < COUNT_OF(requests)                         ? &requests[number]
           : number - COUNT_OF(requests) < COUNT_OF(constants) ? &constants[number - COUNT_OF(requests)]
                                                               : NULL;
}

bool system_symbol_value(const char *name, int64_t *value)
{
    const SystemSymbol *symbol;
    for (size_t i = 0; (symbol = system_symbol(i)); i++) {
        if (strcmp(symbol->name, name) == 0) {
            *value = symbol->value;
            return true;
        }
    }
    return false;
}

const char *system_request_name(uint64_t index)
{
    for (size_t i = 0; i < COUNT_OF(requests); i++)
        if (requests[i].value == index)
            return requests[i].name;
    return NULL;
}

// A name with no "$" is too near to too many of them, unless that is all it lacks.
void system_symbols_suggest(Suggestion *suggestion)
{
    const size_t length = strlen(suggestion->wanted);
    const SystemSymbol *symbol;
    for (size_t i = 0; (symbol = system_symbol(i)); i++) {
        if (length > 2 && strlen(symbol->name) == length + 1 && strncmp(symbol->name, suggestion->wanted, length) == 0)
            *suggestion = (Suggestion){suggestion->wanted, symbol->name, 0};
        else if (text_ends_folded(suggestion->wanted, "$") && length > 3)
            text_suggest(suggestion, symbol->name);
    }
}

bool system_symbol_is_likely(const char *name)
{
    return text_ends_folded(name, "$") ||
           text_has_word(
               "SDFI SDFIO SDFIC SDFO SDFOO SDFOC FDASC ASCFD RFTI RPFET ETNL ETIS PREPRO PREPRM POSTPR OPNSRC "
               "GETSRC CLOSRC SSOR SOR SORASC ESOR",
               name);
}
