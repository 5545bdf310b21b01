/* What the C tests share. */
#ifndef CHECK_H_
#define CHECK_H_

#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cuddInt.h"
#include "rumen.h"
#include "util.h"

#define CHECK(condition) \
    do { \
        if (!(condition)) { \
            fprintf(stderr, "%s:%d: %s: failed: %s\n", __FILE__, __LINE__, __func__, #condition); \
            exit(2); \
        } \
    } while (0)

static inline DdManager *start(unsigned variables) {
    DdManager *dd = Cudd_Init(variables, 0, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    CHECK(dd != NULL);
    return dd;
}

/* Every test ends by showing that it left nothing behind. */
static inline void finish(DdManager *dd) {
    CHECK(Cudd_CheckZeroRef(dd) == 0);
    CHECK(Cudd_DebugCheck(dd) == 0);
    CHECK(Cudd_CheckKeys(dd) == 0);
    Cudd_Quit(dd);
}

static inline DdNode *keep(DdNode *f) {
    CHECK(f != NULL);
    Cudd_Ref(f);
    return f;
}

static inline void replace(DdManager *dd, DdNode **slot, DdNode *f) {
    keep(f);
    Cudd_RecursiveDeref(dd, *slot);
    *slot = f;
}

/* Checks that two computations agree, and lets go of both. The first is already referenced. */
static inline int same(DdManager *dd, DdNode *kept, DdNode *f) {
    Cudd_RecursiveDeref(dd, keep(f));
    Cudd_RecursiveDeref(dd, kept);
    return kept == f;
}

/* Referenced: x[i] = x[n + i] for i from `first` to before `last`. In index order, k bits take 3 * 2^k - 3 nodes;
 * interleaved, 3k. */
static inline DdNode *equal_bits(DdManager *dd, int n, int first, int last) {
    DdNode *f = keep(Cudd_ReadOne(dd));
    for (int i = first; i < last; i++) {
        DdNode *bit = keep(Cudd_bddXnor(dd, Cudd_bddIthVar(dd, i), Cudd_bddIthVar(dd, n + i)));
        replace(dd, &f, Cudd_bddAnd(dd, f, bit));
        Cudd_RecursiveDeref(dd, bit);
    }
    return f;
}

static inline double power_of_two(int exponent) { return ldexp(1, exponent); }

/* Whether the library under test was built with this Cargo feature. */
static inline int has_feature(const char *name) {
    const char *features = getenv("RUMEN_FEATURES");
    return features != NULL && strstr(features, name) != NULL;
}

/* Valgrind and the sanitizers need address space of their own, so tests that limit it cannot run under them. */
static inline int is_watched(void) {
#ifdef __SANITIZE_ADDRESS__
    return 1;
#endif
    const char *preloaded = getenv("LD_PRELOAD");
    return preloaded != NULL && strstr(preloaded, "vgpreload") != NULL;
}

/* Closes a temporary file and returns its text, which lasts until the next call. */
static inline const char *text_of(FILE *file) {
    static char text[1 << 16];
    rewind(file);
    text[fread(text, 1, sizeof text - 1, file)] = 0;
    fclose(file);
    return text;
}

#endif
