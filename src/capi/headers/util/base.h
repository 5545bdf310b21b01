//! guard UTIL_H_
//! source src/capi/memory.rs src/capi/util.rs
/* Allocation and process helpers that programs written for CUDD rely on. */

#include <assert.h>
#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

//! copy dialects.h

#ifdef RUMEN_DIALECT_CUDD2
#include <math.h>

/* CUDD 2's names for an integer as wide as a pointer, for `inline`, and for util_strsav. */
typedef intptr_t util_ptrint;
#define UTIL_INLINE __inline__
#define strsav util_strsav
#endif

/* The printf conversion for a size_t, without the percent sign. */
#define PRIszt "zu"
/* Marks a name as possibly unused, so that the compiler does not warn. */
#define UTIL_UNUSED __attribute__((unused))

/* A null pointer to `type`. */
#define NIL(type) ((type *)0)
/* Allocates `count` items of `type`, not initialised; release them with FREE. On failure it calls MMoutOfMemory,
 * which by default ends the process, and gives NULL. */
#define ALLOC(type, count) ((type *)MMalloc((size_t)(count) * sizeof(type)))
/* Resizes `block`, which may be NULL, to `count` items of `type`, and gives its new address. It fails as ALLOC
 * does. */
#define REALLOC(type, block, count) ((type *)MMrealloc(block, (size_t)(count) * sizeof(type)))
/* Frees `block`, which may be NULL, and sets it to NULL. The argument is evaluated twice. */
#define FREE(block) (free(block), (block) = 0)

/* The magnitude of a number, and the larger and the smaller of two. They may evaluate an argument twice. */
#ifndef ABS
#define ABS(a) ((a) < 0 ? -(a) : (a))
#endif
#ifndef MAX
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#endif

/* Prints the string `why` with the file and line to stderr, and aborts. It is not defined in C++, where it would
 * take the place of std::ios::fail. */
#ifndef __cplusplus
#define fail(why) \
    { \
        fflush(stdout); \
        fprintf(stderr, "Fatal error: file %s, line %d\n%s\n", __FILE__, __LINE__, why); \
        abort(); \
    }
#endif
