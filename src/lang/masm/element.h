// Assembles one element of a deck, or a source that is one element.
#ifndef LANG_MASM_ELEMENT_H
#define LANG_MASM_ELEMENT_H

#include "lang/masm/run/digest.h"

// For each of these `assembly` starts zeroed.
// Runs the summary pass of the element that the text starts with, to find its extent and its first entry point. The
// generative pass follows if `is_whole`, and for a definition mode assembly, whose omnibus the next element may need.
void element_survey(Assembly *assembly, const Settings *settings, const ElementText *text, bool is_whole);
// Finds only the tags of a text that is no element.
void element_tag(Assembly *assembly, const Settings *settings, const ElementText *text);
// Assembles the whole text. Its messages start with those of `earlier`, which a NULL ends.
void element_assemble(Assembly *assembly, const Settings *settings, const ElementText *text,
                      const Diagnostics *const *earlier);
// What a PROC element offers. It lasts as long as the assembly, which has failed if memory ran out.
Digest element_digest(Assembly *assembly, const Settings *settings, const ElementText *text);
// Goes on after a survey that has left the assembly `is_begun`, as element_assemble would. False if the summary pass
// has read something that the settings now change.
bool element_resume(Assembly *assembly, const Settings *settings, const ElementText *text,
                    const Diagnostics *const *earlier);

#endif
