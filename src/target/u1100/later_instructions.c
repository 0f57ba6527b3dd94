// The instructions of the 1100/90 and the 2200, and their extended mode. The codes are those that Kurt Duncan's
// emulator lists.
#include <string.h>

#include "base/compiler.h"
#include "target/u1100/instructions.h"

static const Instruction of_both_modes[] = {
    {"LNM", 013, J_PARTIAL, A_ARITHMETIC},
    {"ADD1", 005, J_PARTIAL, 015},
    {"SUB1", 005, J_PARTIAL, 016},
    {"ADE", 007, 000, A_ARITHMETIC},
    {"DADE", 007, 001, A_ARITHMETIC},
    {"SDE", 007, 002, A_ARITHMETIC},
    {"DSDE", 007, 003, A_ARITHMETIC},
    {"LAQW", 007, 004, A_ARITHMETIC},
    {"SAQW", 007, 005, A_ARITHMETIC},
    {"DEI", 007, 006, A_ARITHMETIC},
    {"DDEI", 007, 007, A_ARITHMETIC},
    {"IDE", 007, 010, A_ARITHMETIC},
    {"DIDE", 007, 011, A_ARITHMETIC},
    {"LMC", 037, 007, A_ARITHMETIC},
    {"BN", 072, 012, A_INDEX},
    {"BBN", 072, 014, A_INDEX},
    {"LPM", 073, 014, 001},
    {"ACEL", 073, 015, 003},
    {"DCEL", 073, 015, 004},
    {"SPM", 073, 015, 011},
    {"SGNL", 073, 015, 017},
    {"LUD", 073, 017, 004},
    {"SUD", 073, 017, 005},
    {"HLTJ", 074, 015, 005},
    {"LBU", 075, 000, A_NUMBER},
    {"SBU", 075, 002, A_NUMBER},
    {"SBUD", 075, 006, A_NUMBER},
    {"LBUD", 075, 007, A_NUMBER},
    {"TVA", 075, 010, A_INDEX},
    {"LXLM", 075, 013, A_INDEX},
    {"LBN", 075, 014, A_INDEX},
    {"CR", 075, 015, A_ARITHMETIC},
};

static const Instruction of_basic_mode[] = {
    {"BIM", 037, 010, 0},
    {"BIC", 037, 011, 0},
    {"BIMT", 037, 012, 0},
    {"BICL", 037, 013, 0},
    {"BIML", 037, 014, 0},
    {"BDE", 037, 015, A_ARITHMETIC},
    {"DEB", 037, 016, A_ARITHMETIC},
    {"EDDE", 037, 017, A_ARITHMETIC},
};

// Some of these mnemonics have other codes in basic mode.
static const Instruction of_extended_mode[] = {
    {"LOCL", 007, 016, 000},
    {"CALL", 007, 016, 013},
    {"GOTO", 007, 017, 000},
    {"LS", 033, 010, A_ARITHMETIC},
    {"LSA", 033, 011, A_ARITHMETIC},
    {"SS", 033, 012, A_ARITHMETIC},
    {"TGM", 033, 013, A_ARITHMETIC},
    {"DTGM", 033, 014, A_ARITHMETIC},
    {"DCB", 033, 015, A_ARITHMETIC},
    {"TES", 033, 016, A_ARITHMETIC},
    {"TNES", 033, 017, A_ARITHMETIC},
    {"LRD", 037, 000, A_ARITHMETIC},
    {"ENQ", 037, 010, A_ARITHMETIC},
    {"ENQF", 037, 011, A_ARITHMETIC},
    {"DEQ", 037, 012, A_ARITHMETIC},
    {"DEQW", 037, 013, A_ARITHMETIC},
    {"TNOP", 050, J_PARTIAL, 000},
    {"TGZ", 050, J_PARTIAL, 001},
    {"TPZ", 050, J_PARTIAL, 002},
    {"TP", 050, J_PARTIAL, 003},
    {"TMZ", 050, J_PARTIAL, 004},
    {"TMZG", 050, J_PARTIAL, 005},
    {"TZ", 050, J_PARTIAL, 006},
    {"TNLZ", 050, J_PARTIAL, 007},
    {"TLZ", 050, J_PARTIAL, 010},
    {"TNZ", 050, J_PARTIAL, 011},
    {"TPZL", 050, J_PARTIAL, 012},
    {"TNMZ", 050, J_PARTIAL, 013},
    {"TN", 050, J_PARTIAL, 014},
    {"TNPZ", 050, J_PARTIAL, 015},
    {"TNGZ", 050, J_PARTIAL, 016},
    {"TSKP", 050, J_PARTIAL, 017},
    {"LXSI", 051, J_PARTIAL, A_INDEX},
    {"LSBO", 060, J_PARTIAL, A_INDEX},
    {"LSBL", 061, J_PARTIAL, A_INDEX},
    {"MTE", 071, 000, A_ARITHMETIC},
    {"MTNE", 071, 001, A_ARITHMETIC},
    {"MTLE", 071, 002, A_ARITHMETIC},
    {"MTNG", 071, 002, A_ARITHMETIC},
    {"MTG", 071, 003, A_ARITHMETIC},
    {"MTW", 071, 004, A_ARITHMETIC},
    {"MTNW", 071, 005, A_ARITHMETIC},
    {"MATL", 071, 006, A_ARITHMETIC},
    {"MATG", 071, 007, A_ARITHMETIC},
    {"TRARS", 072, 000, 0},
    {"BDE", 072, 010, A_ARITHMETIC},
    {"DEB", 072, 011, A_ARITHMETIC},
    {"BAO", 072, 013, A_ARITHMETIC},
    {"NOP", 073, 014, 000},
    {"BUY", 073, 014, 002},
    {"SELL", 073, 014, 003},
    {"UNLK", 073, 014, 004},
    {"EX", 073, 014, 005},
    {"EXR", 073, 014, 006},
    {"BIMT", 073, 014, 007},
    {"BIM", 073, 014, 010},
    {"BIML", 073, 014, 011},
    {"BIC", 073, 014, 012},
    {"BICL", 073, 014, 013},
    {"EDDE", 073, 016, A_ARITHMETIC},
    {"RTN", 073, 017, 003},
    {"IAR", 073, 017, 006},
    {"ZEROP", 073, 017, 007},
    {"IPC", 073, 017, 010},
    {"SYSC", 073, 017, 012},
    {"JC", 074, 014, 004},
    {"JNC", 074, 014, 005},
    {"AAIJ", 074, 014, 006},
    {"PAIJ", 074, 014, 007},
    {"J", 074, 015, 004},
    {"RDC", 075, 012, A_ARITHMETIC},
};

static const Instruction *find(const Instruction *rows, size_t count, const char *mnemonic)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(rows[i].mnemonic, mnemonic) == 0)
            return &rows[i];
    return NULL;
}

const Instruction *instruction_of_later_machines(const char *mnemonic, bool is_extended)
{
    const Instruction *own = is_extended ? find(of_extended_mode, COUNT_OF(of_extended_mode), mnemonic)
                                         : find(of_basic_mode, COUNT_OF(of_basic_mode), mnemonic);
    return own ? own : find(of_both_modes, COUNT_OF(of_both_modes), mnemonic);
}

// Of the 1100/80's instructions. The masks have a bit for each j.
static bool lives_on_in_extended_mode(const Instruction *instruction)
{
    switch (instruction->f) {
    case 007:
    case 033:
    case 037:
    case 075:
        return false;
    case 071:
        return instruction->j >= 010;
    case 072:
        return 0140374 >> instruction->j & 1 && !instruction_has_fixed_a(instruction);
    case 073:
        return instruction->j < 014 || instruction->j == 017 ||
               (instruction->j == 015 && instruction->a >= 014 && instruction->a < 017);
    case 074:
        return 0037417 >> instruction->j & 1;
    default:
        return true;
    }
}

const Instruction *instruction_for_mode(const Instruction *instruction, bool is_extended)
{
    const Instruction *later = instruction_of_later_machines(instruction->mnemonic, is_extended);
    if (later)
        return later;
    const bool is_old = instruction->a == A_GENERIC_OF_ASM || instruction_named(instruction->mnemonic);
    if (is_old && !is_extended)
        return instruction->a == A_GENERIC_OF_ASM ? instruction : instruction_named(instruction->mnemonic);
    return is_old && lives_on_in_extended_mode(instruction) ? instruction : NULL;
}

// The jumps, and the shifts that take a count.
bool instruction_is_unbased(const Instruction *instruction)
{
    const unsigned code = (unsigned)instruction->f << 6 | instruction->j;
    if (instruction->f == 073)
        return instruction->j < 014 && instruction->j != 006 && instruction->j != 007;
    return instruction->f == 070 || instruction->f == 074 || code == 07116 || code == 07202 || code == 07203 ||
           (code == 00716 && instruction->a == 0);
}
