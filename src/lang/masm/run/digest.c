// Skims a PROC element for its pieces and their labels.
#include "lang/masm/run/digest.h"

#include "lang/masm/run/skim.h"

static void add_offer(Digest *digest, Pool *pool, const Statement *statement, const Label *label, OfferKind kind)
{
    const char *name = pool_string(pool, name_text(label->name));
    VECTOR_PUSH(pool, digest->offers,
                (Offer){name, (uint32_t)digest->pieces.count - 1, line_place(statement->line), kind});
}

// A piece ends with its PROC, or with a function that no DEF line precedes, unless an $IF is open there.
Digest digest_make(Engine *engine, Passage *passage, Pool *pool)
{
    Digest digest = {0};
    Walk walk = skim_walk(engine, passage, 0, (uint32_t)passage->lines.count);
    OfferKind entry = OFFER_OPERATION;
    bool is_open = false, is_defining = false, has_sample = false;
    for (size_t depth = 0; skim_step(&walk); depth = walk.depth) {
        if (!is_open)
            VECTOR_PUSH(pool, digest.pieces, (Piece){.first = walk.line});
        Piece *piece = &VECTOR_LAST(digest.pieces);
        if (depth == 0 && (walk.role == ROLE_DEF || walk.role == ROLE_PROC))
            is_defining = walk.role == ROLE_DEF;
        piece->has_definitions |= is_defining;
        piece->end = walk.next;
        has_sample = (is_open && has_sample) || walk.depth > 0;
        is_open = depth == 0 || walk.depth > 0 || is_defining || walk.groups > 0;
        const bool opens = walk.role == ROLE_PROC || walk.role == ROLE_FUNCTION;
        if (opens)
            entry = walk.role == ROLE_FUNCTION ? OFFER_FUNCTION : OFFER_OPERATION;
        const bool defines = is_defining && walk.depth == 0 && depth == 0;
        if (!defines && (walk.depth != 1 || (!opens && walk.role != ROLE_NAME)))
            continue;
        for (const Label *label = walk.statement->labels; label; label = label->next)
            if (label->name)
                add_offer(&digest, pool, walk.statement, label,
                          defines        ? OFFER_DEFINITION
                          : label->stars ? entry
                                         : OFFER_UNSTARRED);
    }
    // Stray lines at the end are read with the last sample, which warns of them.
    if (digest.pieces.count > 1 && !has_sample && !VECTOR_LAST(digest.pieces).has_definitions)
        digest.pieces.items[digest.pieces.count - 2].end = VECTOR_LAST(digest.pieces).end;
    skim_finish(&walk);
    return digest;
}

void digest_free(Digest *digest, Pool *pool)
{
    for (size_t i = 0; i < digest->offers.count; i++)
        pool_free(pool, (char *)digest->offers.items[i].name, strlen(digest->offers.items[i].name) + 1);
    VECTOR_FREE(pool, digest->offers);
    VECTOR_FREE(pool, digest->pieces);
}

bool digest_is_usual(const Engine *engine)
{
    const Evaluator *ev = &engine->ev;
    for (size_t level = 0; level < ev->dict.levels.count; level++)
        for (const Binding *binding = ev->dict.levels.items[level]; binding; binding = binding->older)
            if (binding->space == SPACE_CONTROL && (binding->value.kind == VALUE_DIRECTIVE ||
                                                    (binding->outer && binding->outer->value.kind == VALUE_DIRECTIVE)))
                return false;
    return ev->names.length == NAME_LENGTH && !ev->names.terms && !ev->dict.has_lost_built_in;
}
