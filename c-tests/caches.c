/* The computed table, local caches and hash tables of cuddInt.h. */
#include "check.h"

static void operators_and_arities_do_not_mix(void) {
    DdManager *dd = start(4);
    DdNode **x = dd->vars;
    cuddCacheInsert(dd, DD_BDD_ITE_TAG, x[0], x[1], x[2], x[3]);
    cuddCacheInsert2(dd, Cudd_bddAnd, x[0], x[1], Cudd_Not(x[2]));
    cuddCacheInsert1(dd, Cudd_Support, x[0], x[1]);
    cuddCacheInsert(dd, DD_EQUIV_DC_TAG, x[0], x[1], x[2], DD_NON_CONSTANT);
    CHECK(cuddCacheLookup(dd, DD_BDD_ITE_TAG, x[0], x[1], x[2]) == x[3]);
    CHECK(cuddCacheLookupZdd(dd, DD_ADD_ITE_TAG, x[0], x[1], x[2]) == NULL);
    CHECK(cuddCacheLookup2(dd, Cudd_bddAnd, x[0], x[1]) == Cudd_Not(x[2]));
    CHECK(cuddCacheLookup2Zdd(dd, Cudd_bddOr, x[0], x[1]) == NULL);
    CHECK(cuddCacheLookup1(dd, Cudd_Support, x[0]) == x[1] && cuddCacheLookup1Zdd(dd, Cudd_Support, x[1]) == NULL);
    CHECK(cuddConstantLookup(dd, DD_EQUIV_DC_TAG, x[0], x[1], x[2]) == DD_NON_CONSTANT);
    CHECK(Cudd_ReadCacheLookUps(dd) == 7 && Cudd_ReadCacheHits(dd) == 4 && dd->cacheinserts == 4);
    CHECK(Cudd_ReadCacheUsedSlots(dd) == 4.0 / CUDD_CACHE_SLOTS);
    cuddCacheFlush(dd);
    CHECK(cuddCacheLookup1(dd, Cudd_Support, x[0]) == NULL && dd->cachedeletions == 4);

    /* More operators than there are tags. */
    for (ptruint op = 1; op < 3000; op++) {
        CHECK(cuddCacheLookup(dd, op, x[0], x[1], x[2]) == NULL);
        cuddCacheInsert(dd, op, x[0], x[1], x[2], x[op % 4]);
        CHECK(cuddCacheLookup(dd, op, x[0], x[1], x[2]) == x[op % 4]);
    }
    finish(dd);
}

static void entries_hold_no_reference_and_go_with_their_nodes(void) {
    DdManager *dd = start(3);
    DdLocalCache *local = cuddLocalCacheInit(dd, 4, 64, 1024);
    DdNode *f = keep(Cudd_bddAnd(dd, dd->vars[0], dd->vars[1])), *x = dd->vars[2];
    DdNode *key[] = {x, x, dd->one, x}, *lasting[] = {x, x, x, x};
    cuddCacheInsert1(dd, Cudd_Support, x, f);
    cuddCacheInsert2(dd, Cudd_bddOr, x, x, x);
    cuddLocalCacheInsert(local, key, f);
    cuddLocalCacheInsert(local, lasting, x);
    CHECK(f->ref == 1);

    Cudd_RecursiveDeref(dd, f);
    CHECK(cuddCacheLookup1(dd, Cudd_Support, x) == f && dd->dead == 0);
    Cudd_RecursiveDeref(dd, keep(f));
    CHECK(cuddLocalCacheLookup(local, key) == f && dd->dead == 0);
    Cudd_RecursiveDeref(dd, keep(f));

    cuddGarbageCollect(dd, 1);
    CHECK(cuddCacheLookup1(dd, Cudd_Support, x) == NULL && cuddLocalCacheLookup(local, key) == NULL);
    CHECK(cuddCacheLookup2(dd, Cudd_bddOr, x, x) == x && cuddLocalCacheLookup(local, lasting) == x);
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 0));
    CHECK(cuddCacheLookup2(dd, Cudd_bddOr, x, x) == NULL && cuddLocalCacheLookup(local, lasting) == NULL);
    cuddLocalCacheQuit(local);
    finish(dd);
}

/* Returns the cache size after a run with four hits in five look-ups. */
static unsigned size_after_hits(unsigned variables, unsigned min_hit, unsigned hard_limit) {
    DdManager *dd = Cudd_Init(variables, 0, 64, 1024, 0);
    DdNode **x = dd->vars;
    Cudd_SetMinHit(dd, min_hit);
    Cudd_SetMaxCacheHard(dd, hard_limit);
    CHECK(Cudd_ReadMinHit(dd) == min_hit && Cudd_ReadMaxCacheHard(dd) == hard_limit);
    CHECK(Cudd_ReadMaxCache(dd) == MIN(4 * Cudd_ReadSlots(dd), hard_limit));
    cuddCacheInsert(dd, DD_ZDD_ITE_TAG, x[0], x[1], x[2], x[3]);
    for (int i = 0; i < 100000; i++) CHECK((cuddCacheLookup(dd, DD_ZDD_ITE_TAG, x[0], x[1], x[i % 5 ? 2 : 3]) != NULL) == (i % 5 != 0));
    CHECK(Cudd_ReadCacheLookUps(dd) == 100000 && Cudd_ReadCacheHits(dd) == 80000);
    unsigned slots = Cudd_ReadCacheSlots(dd);
    finish(dd);
    return slots;
}

static void the_cache_grows_when_it_hits_and_within_its_limits(void) {
    CHECK(size_after_hits(63, 30, 1 << 20) == 4 * 64 * 64);
    CHECK(size_after_hits(63, 30, 5000) == 4096);
    CHECK(size_after_hits(63, 90, 1 << 20) == 1024);
}

static void a_local_cache_grows_when_it_hits(void) {
    DdManager *dd = start(2);
    DdLocalCache *local = cuddLocalCacheInit(dd, 1, 64, 256);
    size_t memory = Cudd_ReadMemoryInUse(dd);
    cuddLocalCacheInsert(local, &dd->vars[0], dd->one);
    for (int i = 0; i < 2000; i++) CHECK(cuddLocalCacheLookup(local, &dd->vars[i % 4 == 0]) == (i % 4 ? dd->one : NULL));
    CHECK(Cudd_ReadMemoryInUse(dd) > memory);
    cuddLocalCacheQuit(local);
    finish(dd);
}

static void hash_tables_lose_nothing_and_count_down(void) {
    enum { N = 1000 };
    DdManager *dd = start(N);
    DdNode **x = dd->vars;
    DdHashTable *one = cuddHashTableInit(dd, 1, 2), *two = cuddHashTableInit(dd, 2, 2);
    DdHashTable *three = cuddHashTableInit(dd, 3, 0), *generic = cuddHashTableInit(dd, 1, 2);
    for (int i = 0; i + 2 < N; i++) {
        CHECK(cuddHashTableInsert1(one, x[i], x[i + 1], 2) && cuddHashTableInsert2(two, x[i], x[0], x[i], 1));
        CHECK(i % 2 ? cuddHashTableInsert(three, x + i, x[i], 5) : cuddHashTableInsert3(three, x[i], x[i + 1], x[i + 2], x[i], 5));
        CHECK(cuddHashTableGenericInsert(generic, x[i], &x[i]));
    }
    CHECK(x[5]->ref == 4 && one->size == N - 2);
    for (int i = 0; i + 2 < N; i++) {
        CHECK(cuddHashTableLookup1(one, x[i]) == x[i + 1] && cuddHashTableLookup1(one, x[i]) == x[i + 1]);
        CHECK(cuddHashTableLookup1(one, x[i]) == NULL && cuddHashTableLookup2(two, x[i], x[1]) == NULL);
        CHECK(cuddHashTableLookup(three, x + i) == x[i] && cuddHashTableLookup3(three, x[i], x[i + 1], x[i + 2]) == x[i]);
        CHECK(cuddHashTableGenericLookup(generic, x[i]) == &x[i]);
    }
    CHECK(x[5]->ref == 3 && one->size == 0);
    cuddHashTableQuit(one);
    cuddHashTableQuit(three);
    cuddHashTableGenericQuit(generic);

    /* Some clients take a table apart themselves. */
    for (unsigned i = 0; i < two->numBuckets; i++)
        for (DdHashItem *item = two->bucket[i]; item; item = item->next) Cudd_RecursiveDeref(dd, item->value);
    for (DdHashItem **block = two->memoryList, **next; block; block = next) {
        next = (DdHashItem **)block[0];
        free(block);
    }
    FREE(two->bucket);
    FREE(two);
    finish(dd);
}

static void a_client_can_empty_the_cache(void) {
    DdManager *dd = start(2);
    DdNode *x = Cudd_bddIthVar(dd, 0), *y = Cudd_bddIthVar(dd, 1);
    cuddCacheInsert2(dd, Cudd_bddAnd, x, y, x);
    CHECK(cuddCacheLookup2(dd, Cudd_bddAnd, x, y) == x);
    for (unsigned i = 0; i < dd->cacheSlots; i++) dd->cache[i].data = NULL;
    CHECK(cuddCacheLookup2(dd, Cudd_bddAnd, x, y) == NULL);
    finish(dd);
}

int main(void) {
    a_client_can_empty_the_cache();
    operators_and_arities_do_not_mix();
    entries_hold_no_reference_and_go_with_their_nodes();
    the_cache_grows_when_it_hits_and_within_its_limits();
    a_local_cache_grows_when_it_hits();
    hash_tables_lose_nothing_and_count_down();
    return 0;
}
