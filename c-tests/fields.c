/* Fields and corners that the clients with a CUDD of their own rely on. */
#include "check.h"

#include <time.h>

static void a_new_manager_counts_its_memory(void) {
    DdManager *dd = start(0);
    CHECK(Cudd_ReadMemoryInUse(dd) > 0);
    Cudd_SetMaxMemory(dd, 4000000);
    for (int i = 0; i < 10; i++) CHECK(Cudd_bddNewVar(dd) != NULL);
    CHECK(Cudd_EstimateCofactor(dd, Cudd_bddIthVar(dd, 0), 50, 1) == 2);
    finish(dd);
}

static void a_client_may_make_the_variable_map(void) {
    DdManager *dd = start(3);
    DdNode *x = Cudd_bddIthVar(dd, 0), *y = Cudd_bddIthVar(dd, 1), *z = Cudd_bddIthVar(dd, 2);
    CHECK(dd->map == NULL);
    dd->map = ALLOC(int, dd->maxSize);
    for (int i = 0; i < dd->maxSize; i++) dd->map[i] = i == 0 ? 1 : i;
    CHECK(Cudd_bddVarMap(dd, x) == y && Cudd_bddVarMap(dd, y) == y);
    dd->map[0] = 2, cuddCacheFlush(dd);
    CHECK(Cudd_bddVarMap(dd, x) == z);
    DdNode *late = Cudd_bddIthVar(dd, 300);
    CHECK(dd->map[0] == 2 && dd->map[dd->maxSize - 1] == dd->maxSize - 1 && Cudd_bddVarMap(dd, late) == late);
    CHECK(Cudd_SetVarMap(dd, &y, &late, 1) && dd->map[0] == 0 && dd->map[1] == 300 && dd->map[300] == 1);
    dd->map[1] = -5, cuddCacheFlush(dd);
    CHECK(Cudd_bddVarMap(dd, y) == NULL && Cudd_ReadErrorCode(dd) == CUDD_INVALID_ARG);
    finish(dd);
}

static int64_t ticks;
static int64_t ticking_clock(void) { return ++ticks; }

static void time_stop_ends_only_what_abc_expects_to_fail(void) {
    DdManager *dd = start(36), *other = start(36);
    DdNode *f = equal_bits(dd, 18, 0, 9), *g = equal_bits(dd, 18, 9, 18), *x = Cudd_bddIthVar(dd, 0);
    CHECK(dd->TimeStop == 0 && dd->bFunc == NULL && dd->bFunc2 == NULL && Cudd_SetVarMap(dd, &x, dd->vars + 1, 1));
    while (clock() < 2000) {}
    dd->TimeStop = other->TimeStop = 1;
    CHECK(!Cudd_bddAnd(dd, f, g) && Cudd_ReadErrorCode(dd) == CUDD_TIMEOUT_EXPIRED && !Cudd_bddOr(dd, f, g));
    CHECK(!Cudd_bddAndAbstract(dd, f, g, x) && !Cudd_bddVarMap(dd, f) && !Cudd_bddTransfer(dd, other, f));
    CHECK(same(dd, keep(Cudd_bddXor(dd, f, x)), Cudd_Not(Cudd_bddXnor(dd, f, x))));

    /* This clock passes the mark in the middle of the operation. */
    Rumen_SetStopClock(dd, ticking_clock);
    dd->TimeStop = 2;
    CHECK(!Cudd_bddAnd(dd, f, g) && ticks == 3);
    dd->TimeStop = INT64_MAX;
    CHECK(same(dd, equal_bits(dd, 18, 0, 18), Cudd_bddAnd(dd, f, g)));
    Cudd_RecursiveDeref(dd, f), Cudd_RecursiveDeref(dd, g);
    finish(dd), finish(other);
}

static void nan_lies_in_no_interval(void) {
    DdManager *dd = start(0);
    DdNode *nan = keep(Cudd_addConst(dd, NAN));
    CHECK(Cudd_addBddInterval(dd, nan, -INFINITY, INFINITY) == Cudd_ReadLogicZero(dd));
    CHECK(Cudd_addBddThreshold(dd, nan, -INFINITY) == Cudd_ReadOne(dd));
    Cudd_RecursiveDeref(dd, nan);
    finish(dd);
}

static void a_child_takes_the_complement_along(void) {
    DdManager *dd = start(2);
    DdNode *y = dd->vars[1], *f = keep(Cudd_bddNand(dd, dd->vars[0], y));
    CHECK(Cudd_Child(dd, f, 1) == Cudd_Not(y) && Cudd_Child(dd, f, 0) == dd->one && Cudd_Child(dd, dd->one, 0) == dd->one);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static void structures_have_bodies(void) {
    DdManager *dd = start(1);
    DdLocalCache *cache = cuddLocalCacheInit(dd, 1, 8, 8);
    DdNode **heads = Rumen_ReadNodeList(&dd->subtables[0]);
    unsigned slot = 0;
    while (heads[slot] == &dd->sentinel) slot++;
    CHECK(cache->manager == dd && heads[slot] == dd->vars[0] && heads[slot]->next == &dd->sentinel);
    cuddLocalCacheQuit(cache);
    finish(dd);
}

int main(void) {
    a_new_manager_counts_its_memory();
    a_client_may_make_the_variable_map();
    time_stop_ends_only_what_abc_expects_to_fail();
    nan_lies_in_no_interval();
    a_child_takes_the_complement_along();
    structures_have_bodies();
    return 0;
}
