// Where the main assembly's text ends, and what its $END leaves unread.
#ifndef LANG_MASM_RUN_ENDING_H
#define LANG_MASM_RUN_ENDING_H

#include "lang/masm/run/engine.h"

// For an $END of the main assembly, in either pass.
void ending_note(Engine *engine, const Statement *end);
// After a pass, or after a limit has cut one short: how many lines of the source belong to the element.
size_t ending_extent(Engine *engine);
// The first line from `at` on that is more than a comment or a card with no meaning; or the number of the lines.
size_t ending_skip_comments(Lines lines, size_t at);

#endif
