//! guard UTIL_H_
//! source src/capi/util.rs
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

typedef intptr_t util_ptrint;
#define UTIL_INLINE __inline__
#define strsav util_strsav
#endif

#define PRIszt "zu"
#define UTIL_UNUSED __attribute__((unused))

#define NIL(type) ((type *)0)
#define ALLOC(type, count) ((type *)MMalloc((size_t)(count) * sizeof(type)))
#define REALLOC(type, block, count) ((type *)MMrealloc(block, (size_t)(count) * sizeof(type)))
#define FREE(block) (free(block), (block) = 0)

#ifndef ABS
#define ABS(a) ((a) < 0 ? -(a) : (a))
#endif
#ifndef MAX
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#endif

/* Not in C++, where it would take the place of std::ios::fail. */
#ifndef __cplusplus
#define fail(why) \
    { \
        fflush(stdout); \
        fprintf(stderr, "Fatal error: file %s, line %d\n%s\n", __FILE__, __LINE__, why); \
        abort(); \
    }
#endif
