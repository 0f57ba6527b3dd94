// The statements of Collector source, and the pieces that their operands are made of.
#ifndef LINK_STATEMENTS_H
#define LINK_STATEMENTS_H

#include "link/directives.h"

// One statement, in upper case, without its comment and with its continuations joined.
typedef struct {
    Pool *pool;
    Plan *plan;
    const char *at; // the next character
    size_t line;
    bool is_faulty;
} Scan;

// Takes the next statement that is not empty from `*text`, and counts its lines in `*line`. False at the end.
bool scan_statement(Scan *scan, Bytes *text, size_t *line);
// Only a statement's first fault is told.
void scan_fault(Scan *scan, const char *format, ...) PRINTF_LIKE(2, 3);
// Takes the character if it is next, and the blanks after a comma.
bool scan_take(Scan *scan, char c);
void scan_expect(Scan *scan, char c);
void scan_blanks(Scan *scan);
// Letters, digits, "$", "-" and "_"; empty if none is next.
const char *scan_word(Scan *scan);
// A word that must be there. `what` is as in "a bank's name".
const char *scan_name(Scan *scan, const char *what);
// number | name [ "+" number ]
Anchor scan_anchor(Scan *scan);
// anchor | "(" [ anchor { "," anchor } ] ")"
Whence scan_whence(Scan *scan);
// "$ALL" | "$NONE" | "$ODD" | "$EVEN" | "$ALLBUT," numbers | "$" numbers
uint64_t scan_counters(Scan *scan);
// [ [ qualifier "*" ] file "." ] [ element [ "/" version ] ]. A period alone stands for the file of `earlier`.
Naming scan_naming(Scan *scan, const Naming *earlier);

#endif
