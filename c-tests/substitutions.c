/* Calls with equal replacements share their results. Calls with other replacements must not. */
#define _DEFAULT_SOURCE
#include "check.h"

#include <sys/mman.h>
#include <unistd.h>

enum { N = 10 };

static DdNode *random_function(DdManager *dd, int variables) {
    DdNode *f = keep(dd->vars[Cudd_Random(dd) % variables]);
    for (int step = 0; step < 12; step++) {
        DdNode *x = dd->vars[Cudd_Random(dd) % variables], *y = dd->vars[Cudd_Random(dd) % variables];
        DdNode *term = keep(Cudd_bddAnd(dd, x, Cudd_Not(y)));
        replace(dd, &f, Cudd_bddXor(dd, f, term));
        Cudd_RecursiveDeref(dd, term);
    }
    return f;
}

/* Checks at every point that `result` is `f` at the values of `vector`, and lets go of it. */
static void check_composed(DdManager *dd, DdNode *result, DdNode *f, DdNode **vector) {
    int point[N], values[N];
    keep(result);
    for (int bits = 0; bits < 1 << N; bits++) {
        for (int i = 0; i < N; i++) point[i] = bits >> i & 1;
        for (int i = 0; i < N; i++) values[i] = Cudd_Eval(dd, vector[i], point) == dd->one;
        CHECK(Cudd_Eval(dd, result, point) == Cudd_Eval(dd, f, values));
    }
    Cudd_RecursiveDeref(dd, result);
}

static void one_array_with_changing_items(unsigned threshold) {
    DdManager *dd = start(N);
    Rumen_SetLevelwiseThreshold(dd, threshold);
    DdNode *functions[] = {random_function(dd, N / 2), random_function(dd, N)}, *vector[N];
    int permutation[N];
    for (int i = 0; i < N; i++) permutation[i] = i;
    for (int round = 0; round < 120; round++) {
        DdNode *f = functions[round / 3 % 2], *x = dd->vars[Cudd_Random(dd) % N], *y = dd->vars[Cudd_Random(dd) % N];
        if (round % 2) permutation[Cudd_Random(dd) % N] = Cudd_Random(dd) % N;
        if (round % 25 == 24) CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_RANDOM, 0));
        for (int i = 0; i < N; i++) vector[i] = dd->vars[permutation[i]];
        check_composed(dd, Cudd_bddPermute(dd, f, permutation), f, vector);

        for (int i = 0; i < N; i++) vector[i] = dd->vars[i] == x ? y : dd->vars[i] == y ? x : dd->vars[i];
        CHECK(Cudd_SetVarMap(dd, &x, &y, 1));
        check_composed(dd, Cudd_bddVarMap(dd, f), f, vector);
        check_composed(dd, Cudd_bddSwapVariables(dd, f, &x, &y, 1), f, vector);

        /* After the collection, the next round's function is likely to get the same address. */
        for (int i = 0; i < N; i++) vector[i] = dd->vars[i];
        vector[1] = keep(Cudd_bddXor(dd, x, y));
        check_composed(dd, Cudd_bddVectorCompose(dd, f, vector), f, vector);
        check_composed(dd, Cudd_bddCompose(dd, f, vector[1], 1), f, vector);
        Cudd_RecursiveDeref(dd, vector[1]);
        cuddGarbageCollect(dd, 1);
    }
    for (int i = 0; i < 2; i++) Cudd_RecursiveDeref(dd, functions[i]);
    finish(dd);
}

static void a_repeated_call_is_one_look_into_the_cache(void) {
    DdManager *dd = start(N);
    DdNode *f = random_function(dd, N), *first = keep(Cudd_bddSwapVariables(dd, f, dd->vars, dd->vars + N / 2, N / 2));
    double lookups = Cudd_ReadCacheLookUps(dd);
    CHECK(same(dd, first, Cudd_bddSwapVariables(dd, f, dd->vars, dd->vars + N / 2, N / 2)));
    CHECK(Cudd_ReadCacheLookUps(dd) == lookups + 1);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

/* Programs add variables, and keep an array that ends with the last one in the function. */
static void a_short_permutation_is_not_read_past_its_end(void) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *memory = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(memory != MAP_FAILED && mprotect(memory + page, page, PROT_NONE) == 0);
    DdManager *dd = start(N);
    DdNode *wide = random_function(dd, N), *f = random_function(dd, 3), *vector[N];
    int whole[N], *partial = (int *)(memory + page) - 3;
    for (int i = 0; i < N; i++) whole[i] = N - 1 - i, vector[i] = dd->vars[N - 1 - i];
    memcpy(partial, whole, 3 * sizeof *whole);
    for (int round = 0; round < 4; round++) {
        if (round % 3 == 0) check_composed(dd, Cudd_bddPermute(dd, wide, whole), wide, vector);
        check_composed(dd, Cudd_bddPermute(dd, f, partial), f, vector);
    }
    Cudd_RecursiveDeref(dd, wide);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
    munmap(memory, 2 * page);
}

/* An allocator may give a short array the address that a longer one had. */
static void a_short_permutation_may_replace_a_long_one(void) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *memory = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(memory != MAP_FAILED);
    DdManager *dd = start(N);
    DdNode *wide = keep(Cudd_bddComputeCube(dd, dd->vars, NULL, N)), *f = random_function(dd, 3), *vector[N];
    int *permutation = (int *)(memory + page) - 3;
    for (int i = 0; i < N; i++) permutation[i] = N - 1 - i, vector[i] = dd->vars[N - 1 - i];
    check_composed(dd, Cudd_bddPermute(dd, wide, permutation), wide, vector);
    CHECK(mprotect(memory + page, page, PROT_NONE) == 0);
    check_composed(dd, Cudd_bddPermute(dd, f, permutation), f, vector);
    Cudd_RecursiveDeref(dd, wide);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
    munmap(memory, 2 * page);
}

int main(void) {
    one_array_with_changing_items(0);
    one_array_with_changing_items(UINT_MAX);
    a_repeated_call_is_one_look_into_the_cache();
    a_short_permutation_is_not_read_past_its_end();
    a_short_permutation_may_replace_a_long_one();
    return 0;
}
