/* Operators that a client writes on cuddInt.h, interrupted by reordering and by limits. */
#include "check.h"

static int attempts;

static void split(DdManager *dd, DdNode *f, int level, DdNode *branches[2]) {
    branches[0] = branches[1] = f;
    if (cuddI(dd, Cudd_Regular(f)->index) == level) cuddGetBranches(f, &branches[0], &branches[1]);
}

static DdNode *conjoin_step(DdManager *dd, DdNode *f, DdNode *g) {
    statLine(dd);
    if (f == DD_ONE(dd) || g == Cudd_Not(DD_ONE(dd))) return g;
    if (g == DD_ONE(dd) || f == Cudd_Not(DD_ONE(dd))) return f;
    DdNode *result = cuddCacheLookup2(dd, conjoin_step, f, g), *fs[2], *gs[2];
    if (result) return result;
    checkWhetherToGiveUp(dd);
    int level = ddMin(cuddI(dd, Cudd_Regular(f)->index), cuddI(dd, Cudd_Regular(g)->index));
    split(dd, f, level, fs);
    split(dd, g, level, gs);
    DdNode *high = conjoin_step(dd, fs[0], gs[0]);
    if (!high) return NULL;
    cuddRef(high);
    DdNode *low = conjoin_step(dd, fs[1], gs[1]);
    if (low) {
        int mark = Cudd_IsComplement(high);
        cuddRef(low);
        result = high == low ? Cudd_Regular(high)
                             : cuddUniqueInter(dd, dd->invperm[level], Cudd_Regular(high), Cudd_NotCond(low, mark));
        if (result) {
            cuddDeref(high);
            cuddDeref(low);
            cuddCacheInsert2(dd, conjoin_step, f, g, Cudd_NotCond(result, mark));
            return Cudd_NotCond(result, mark);
        }
        Cudd_RecursiveDeref(dd, low);
    }
    Cudd_RecursiveDeref(dd, high);
    return NULL;
}

static DdNode *with_retry(DdManager *dd, DD_CTFP step, DdNode *f, DdNode *g) {
    DdNode *result;
    attempts = 0;
    do {
        attempts++;
        dd->reordered = 0;
        result = step(dd, f, g);
        CHECK(dd->reordered == 0 || result == NULL);
    } while (dd->reordered == 1);
    return result;
}

static DdNode *ite_step(DdManager *dd, DdNode *f, DdNode *g) { return cuddBddIteRecur(dd, f, g, Cudd_Not(dd->one)); }
static DdNode *product_step(DdManager *dd, DdNode *f, DdNode *g) { return cuddBddAndAbstractRecur(dd, f, g, dd->one); }

static void reordering_interrupts_and_the_retry_succeeds(DD_CTFP step) {
    DdManager *dd = start(24);
    DdNode *f = equal_bits(dd, 12, 0, 6), *g = equal_bits(dd, 12, 6, 12);
    Cudd_AutodynEnable(dd, CUDD_REORDER_SIFT);
    dd->nextDyn = 1000;
    DdNode *both = keep(with_retry(dd, step, f, g));
    CHECK(attempts > 1 && Cudd_ReadReorderings(dd) == (unsigned)attempts - 1);
    CHECK(Cudd_DagSize(both) < 1000 && Cudd_CountMinterm(dd, both, 24) == 4096);
    CHECK(same(dd, both, Cudd_bddAnd(dd, f, g)));
    Cudd_RecursiveDeref(dd, f);
    Cudd_RecursiveDeref(dd, g);
    finish(dd);
}

static int refuse(DdManager *dd, const char *kind, void *data) {
    (void)dd, (void)kind, (void)data;
    return 0;
}

static int always(const void *argument) { return argument == NULL; }

static void failure_ends_the_operator_without_a_leak(void) {
    DdManager *dd = start(24);
    DdNode *f = equal_bits(dd, 12, 0, 6), *g = equal_bits(dd, 12, 6, 12);
    long live = Cudd_ReadNodeCount(dd);

    dd->maxLive = 1000;
    CHECK(with_retry(dd, conjoin_step, f, g) == NULL && dd->errorCode == CUDD_TOO_MANY_NODES && attempts == 1);
    dd->maxLive = UINT_MAX;

    Cudd_RegisterTerminationCallback(dd, always, NULL);
    CHECK(with_retry(dd, conjoin_step, f, g) == NULL && dd->errorCode == CUDD_TERMINATION);
    Cudd_UnregisterTerminationCallback(dd);

    cuddGarbageCollect(dd, 1);
    Cudd_AddHook(dd, refuse, CUDD_PRE_REORDERING_HOOK);
    dd->autoDyn = 1;
    dd->nextDyn = 1000;
    CHECK(with_retry(dd, conjoin_step, f, g) == NULL && dd->reordered == 2);

    CHECK(Cudd_ReadNodeCount(dd) == live);
    Cudd_RecursiveDeref(dd, f);
    Cudd_RecursiveDeref(dd, g);
    finish(dd);
}

/* The sets of f with the elements of the one set `extra` added, none of which occurs in f. */
static DdNode *extend_step(DdManager *dd, DdNode *f, DdNode *extra) {
    if (f == DD_ZERO(dd) || extra == DD_ONE(dd)) return f;
    DdNode *result = cuddCacheLookup2Zdd(dd, extend_step, f, extra);
    if (result) return result;
    int in_f = cuddIZ(dd, f->index) < cuddIZ(dd, extra->index);
    DdNode *high = in_f ? extend_step(dd, cuddT(f), extra) : extend_step(dd, f, cuddT(extra));
    if (!high) return NULL;
    cuddRef(high);
    DdNode *low = in_f ? extend_step(dd, cuddE(f), extra) : DD_ZERO(dd);
    if (low) {
        cuddRef(low);
        if ((result = cuddZddGetNode(dd, (int)(in_f ? f : extra)->index, high, low))) cuddRef(result);
        Cudd_RecursiveDerefZdd(dd, low);
    }
    Cudd_RecursiveDerefZdd(dd, high);
    if (!result) return NULL;
    cuddDeref(result);
    cuddCacheInsert2(dd, extend_step, f, extra, result);
    return result;
}

static void zdd_operators_are_interrupted_too(void) {
    enum { N = 12 };
    DdManager *dd = Cudd_Init(0, 2 * N, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    Cudd_AutodynEnableZdd(dd, CUDD_REORDER_SIFT);
    Cudd_SetNextReordering(dd, 200);
    DdNode *family = keep(DD_ONE(dd));
    int retries = 0;
    for (int i = 0; i < N; i++) {
        DdNode *pair = keep(Cudd_zddChange(dd, DD_ONE(dd), i));
        replace(dd, &pair, Cudd_zddChange(dd, pair, N + i));
        if (i == N - 1) dd->nextDyn = dd->keysZ - dd->deadZ;
        DdNode *extended = keep(with_retry(dd, extend_step, family, pair));
        retries += attempts - 1;
        replace(dd, &family, with_retry(dd, cuddZddUnion, family, extended));
        Cudd_RecursiveDerefZdd(dd, extended);
        Cudd_RecursiveDerefZdd(dd, pair);
    }
    CHECK(retries > 0 && Cudd_zddCount(dd, family) == 1 << N && Cudd_zddDagSize(family) < 500);
    CHECK(Cudd_zddCountDouble(dd, Cudd_ReadZddOne(dd, 3)) == power_of_two(2 * N - 3));
    CHECK(same(dd, keep(family), with_retry(dd, cuddZddIntersect, family, dd->univ[0])));
    CHECK(with_retry(dd, cuddZddDiff, family, dd->univ[0]) == DD_ZERO(dd));
    Cudd_RecursiveDerefZdd(dd, family);
    finish(dd);
}

/* f - g, which starts a recursion of its own when f is 0. */
static DdNode *nested_minus(DdManager *dd, DdNode **f, DdNode **g) {
    if (cuddIsConstant(*f) && cuddIsConstant(*g)) return cuddUniqueConst(dd, cuddV(*f) - cuddV(*g));
    return *f == DD_ZERO(dd) ? cuddAddApplyRecur(dd, Cudd_addMinus, *f, *g) : NULL;
}

static DdNode *gives_up(DdManager *dd, DdNode **f, DdNode **g) {
    (void)dd, (void)f, (void)g;
    return NULL;
}

static void an_apply_operator_may_use_the_manager(void) {
    DdManager *dd = start(10);
    DdNode *number = keep(DD_ZERO(dd)), *top = keep(Cudd_addIthVar(dd, 0));
    for (int i = 1; i < 10; i++) {
        DdNode *bit = keep(Cudd_addIthVar(dd, i));
        replace(dd, &number, Cudd_addApply(dd, Cudd_addPlus, number, number));
        replace(dd, &number, Cudd_addApply(dd, Cudd_addPlus, number, bit));
        Cudd_RecursiveDeref(dd, bit);
    }
    Cudd_AutodynEnable(dd, CUDD_REORDER_SIFT);
    Cudd_SetNextReordering(dd, (unsigned)Cudd_ReadNodeCount(dd) + 1200);
    DdNode *difference = keep(Cudd_addApply(dd, nested_minus, top, number));
    CHECK(Cudd_ReadReorderings(dd) > 0 && same(dd, difference, Cudd_addApply(dd, Cudd_addMinus, top, number)));
    CHECK(Cudd_addApply(dd, gives_up, top, number) == NULL && Cudd_ReadErrorCode(dd) != CUDD_NO_ERROR);

    /* The library's operators can be called directly. */
    DdNode *f = number, *g = DD_ZERO(dd);
    CHECK(Cudd_addPlus(dd, &f, &g) == number && Cudd_addTimes(dd, &f, &g) == g && Cudd_addMinimum(dd, &f, &top) == NULL);
    Cudd_RecursiveDeref(dd, f);
    Cudd_RecursiveDeref(dd, top);
    finish(dd);
}

static void making_nodes_checks_the_order(void) {
    DdManager *dd = start(3);
    DdNode *x = dd->vars[0], *y = dd->vars[1], *zero = Cudd_Not(dd->one);
    CHECK(cuddUniqueInter(dd, 1, x, zero) == NULL && dd->errorCode == CUDD_INVALID_ARG);
    CHECK(same(dd, keep(cuddUniqueInterIVO(dd, 1, x, zero)), cuddUniqueInter(dd, 0, y, zero)));
    CHECK(cuddUniqueInter(dd, 5, dd->one, zero) == Cudd_ReadVars(dd, 5) && dd->size == 6);
    DdNode *f = keep(cuddBddXorRecur(dd, x, y));
    CHECK(cuddBddExistAbstractRecur(dd, f, x) == dd->one && cuddCofactorRecur(dd, f, x) == Cudd_Not(y));
    Cudd_RecursiveDeref(dd, f);
    CHECK(cuddAddIteRecur(dd, dd->zero, dd->zero, dd->one) == dd->one);
    CHECK(same(dd, keep(cuddUniqueInterZdd(dd, 2, dd->one, dd->zero)), Cudd_zddChange(dd, dd->one, 2)));
    finish(dd);
}

int main(void) {
    reordering_interrupts_and_the_retry_succeeds(conjoin_step);
    reordering_interrupts_and_the_retry_succeeds(cuddBddAndRecur);
    reordering_interrupts_and_the_retry_succeeds(ite_step);
    reordering_interrupts_and_the_retry_succeeds(product_step);
    failure_ends_the_operator_without_a_leak();
    zdd_operators_are_interrupted_too();
    an_apply_operator_may_use_the_manager();
    making_nodes_checks_the_order();
    return 0;
}
