// What a PROC element offers, found without interpreting it. As PDP has it, an element is a row of *pieces*: each is a
// PROC or a function, with the definitions that lie between a DEF line and that PROC (1.13).
#ifndef LANG_MASM_RUN_DIGEST_H
#define LANG_MASM_RUN_DIGEST_H

#include "lang/masm/run/engine.h"

typedef struct {
    uint32_t first, end; // its lines
    bool has_definitions;
} Piece;

typedef enum {
    OFFER_OPERATION,
    OFFER_FUNCTION,
    OFFER_UNSTARRED,  // it would be one of those, if it had an asterisk
    OFFER_DEFINITION, // the label of a line that follows a DEF line
} OfferKind;

typedef struct {
    const char *name;
    uint32_t piece;
    Place place;
    OfferKind kind;
} Offer;

// It holds nothing of the assembly that made it.
typedef struct {
    VECTOR(Piece) pieces;
    VECTOR(Offer) offers; // in the order of the lines
} Digest;

Digest digest_make(Engine *engine, Passage *passage, Pool *pool);
void digest_free(Digest *digest, Pool *pool);
// Whether the directives have their own names and no others, so that any such assembly of the same dialect would make
// the same digest.
bool digest_is_usual(const Engine *engine);

#endif
