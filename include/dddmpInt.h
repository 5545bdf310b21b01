/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef _DDDMPINT
#define _DDDMPINT

/* What programs built beside dddmp take from its internal header. */

#include "cuddInt.h"
#include "dddmp.h"

/* A size for the client's own text buffers. The library does not limit names to it. */
#define DDDMP_MAXSTRLEN 500
/* Allocates `count` items of `type` with malloc. Gives NULL on failure, and calls no handler. */
#define DDDMP_ALLOC(type, count) ((type *)malloc(sizeof(type) * (size_t)(count)))
/* Frees `pointer`, which may be NULL, and sets it to NULL. The argument is evaluated twice. */
#define DDDMP_FREE(pointer) (free(pointer), (pointer) = NULL)

/* Frees the `count` strings of `names` and then the array, such as Dddmp_cuddHeaderLoad gives. It may be NULL. */
static inline void DddmpStrArrayFree(char **names, int count) {
    while (names != NULL && count > 0) free(names[--count]);
    free(names);
}

#endif  /* _DDDMPINT */
