// Hints that help a compiler which knows them, and vanish under one that does not.
#ifndef BASE_COMPILER_H
#define BASE_COMPILER_H

#if defined(__GNUC__)
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
// Keeps a rare path, with its registers and stack, out of a hot caller.
#define OUT_OF_LINE __attribute__((noinline))
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define PRINTF_LIKE(text, first)
#define OUT_OF_LINE
#define ALWAYS_INLINE inline
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
