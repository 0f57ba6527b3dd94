// The storage of samples.
#include "lang/masm/value/sample.h"

Passage *passage_new(Heap *heap)
{
    Passage *passage = heap_new(heap, OBJECT_PASSAGE, sizeof *passage);
    *passage = (Passage){.object = passage->object, .arena.pool = heap->pool};
    return passage;
}

Passage *passage_of_file(Pool *pool, Lines lines)
{
    Passage *passage = pool_alloc(pool, sizeof *passage);
    *passage = (Passage){.object = {.kind = OBJECT_PASSAGE, .is_live = true}, .lines = lines};
    return passage;
}

void passage_add(Passage *passage, Line line, Bytes text)
{
    line.text = arena_text(&passage->arena, text.data, text.size);
    VECTOR_PUSH(passage->arena.pool, passage->lines, line);
}

void passage_close(Passage *passage)
{
    const size_t size = (passage->lines.count + 1) * sizeof(Statement *);
    passage->statements = memset(arena_alloc(&passage->arena, size), 0, size);
    lines_classify(passage->lines.items, passage->lines.count);
}

void passage_release(Pool *pool, Passage *passage)
{
    VECTOR_FREE(pool, passage->lines);
    arena_clear(&passage->arena);
}

Sample *sample_new(Heap *heap, SampleKind kind)
{
    Sample *sample = heap_new(heap, OBJECT_SAMPLE, sizeof *sample);
    *sample = (Sample){
        .object = sample->object, .kind = kind, .most_fields = ALL_FIELDS, .counter = NOT_GIVEN, .words = NOT_GIVEN};
    return sample;
}

void sample_add_name(Pool *pool, Sample *sample, Name *name, Entry *entry)
{
    index_add(pool, &sample->index, hash_mix(0, name->id), sample->names.count);
    VECTOR_PUSH(pool, sample->names, (SampleName){name, entry});
}

Entry *sample_find_name(const Sample *sample, const Name *name, uint32_t line, uint32_t earliest)
{
    Entry *before = NULL, *after = NULL;
    for (Probe probe = {.hash = hash_mix(0, name->id)}; index_next(&sample->index, &probe);) {
        const SampleName *candidate = &sample->names.items[probe.position];
        const uint32_t at = candidate->entry->line;
        if (candidate->name != name)
            continue;
        if (at > line && (!after || at < after->line))
            after = candidate->entry;
        else if (at <= line && at >= earliest && (!before || at > before->line))
            before = candidate->entry;
    }
    return before ? before : after;
}

void sample_release(Pool *pool, Sample *sample)
{
    VECTOR_FREE(pool, sample->names);
    index_free(pool, &sample->index);
}

Value entry_new(Heap *heap, Entry fields)
{
    Entry *entry = heap_new(heap, OBJECT_ENTRY, sizeof *entry);
    fields.object = entry->object;
    *entry = fields;
    return (Value){.kind = VALUE_ENTRY, .entry = entry};
}
