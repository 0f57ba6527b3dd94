// Hints that help a compiler which knows them, and vanish under one that does not.
#ifndef BASE_COMPILER_H
#define BASE_COMPILER_H

#include <stdint.h>

#if defined(__GNUC__)
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
// Keeps a rare path, with its registers and stack, out of a hot caller.
#define OUT_OF_LINE __attribute__((noinline))
#else
#define PRINTF_LIKE(text, first)
#define OUT_OF_LINE
#endif

// Without optimization, each inlined function would keep stack space of its own in the callers that recurse.
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE inline
#endif

// Where the C stack stands. A sanitizer may keep locals elsewhere.
#if defined(__GNUC__)
#define STACK_POSITION() ((uintptr_t)__builtin_frame_address(0))
#else
#define STACK_POSITION() ((uintptr_t)(void *)&(char){0})
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
