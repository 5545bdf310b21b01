//! guard _DDDMPINT
/* What programs built beside dddmp take from its internal header. */

#include "cuddInt.h"
#include "dddmp.h"

#define DDDMP_MAXSTRLEN 500
#define DDDMP_ALLOC(type, count) ((type *)malloc(sizeof(type) * (size_t)(count)))
#define DDDMP_FREE(pointer) (free(pointer), (pointer) = NULL)

/* Frees a list of names, such as Dddmp_cuddHeaderLoad gives. It may be NULL. */
static inline void DddmpStrArrayFree(char **names, int count) {
    while (names != NULL && count > 0) free(names[--count]);
    free(names);
}
