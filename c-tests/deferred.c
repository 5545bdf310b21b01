/* Nodes below a released root die late. No call may show that, and no result may suffer from it. */
#include "check.h"

enum { BITS = 6, POOL = 12 };

static DdNode *random_function(DdManager *dd, DdNode **pool) {
    DdNode *f = pool[Cudd_Random(dd) % POOL], *g = pool[Cudd_Random(dd) % POOL];
    DdNode *x = Cudd_NotCond(dd->vars[Cudd_Random(dd) % dd->size], Cudd_Random(dd) % 2);
    switch (Cudd_Random(dd) % 4) {
    case 0: return Cudd_bddIte(dd, x, f, g);
    case 1: return Cudd_bddXor(dd, f, x);
    case 2: return Cudd_Cofactor(dd, f, x);
    default: return Cudd_bddOr(dd, Cudd_Not(f), g);
    }
}

/* The pool with the variables, and the three constants that no BDD has. */
static unsigned reachable(DdManager *dd, DdNode **pool) {
    DdNode *roots[POOL + 2 * BITS];
    memcpy(roots, pool, POOL * sizeof *roots);
    memcpy(roots + POOL, dd->vars, 2 * BITS * sizeof *roots);
    return (unsigned)Cudd_SharingSize(roots, POOL + 2 * BITS) + 3;
}

static void every_report_counts_only_what_can_be_reached(void) {
    DdManager *dd = start(2 * BITS);
    DdNode *pool[POOL];
    for (int i = 0; i < POOL; i++) pool[i] = keep(dd->vars[i]);
    for (int round = 0; round < 400; round++) {
        for (int steps = 1 + round % 7 * round % 90; steps > 0; steps--)
            replace(dd, &pool[Cudd_Random(dd) % POOL], random_function(dd, pool));
        switch (round % 4) {
        case 0: CHECK(Cudd_ReadKeys(dd) - Cudd_ReadDead(dd) == reachable(dd, pool)); break;
        case 1: CHECK(Cudd_ReadNodeCount(dd) > 0); break;
        case 2: CHECK(Cudd_DebugCheck(dd) == 0); break;
        default: cuddClearDeathRow(dd);
        }
        CHECK(dd->keys - dd->dead == reachable(dd, pool));
    }
    for (int i = 0; i < POOL; i++) Cudd_RecursiveDeref(dd, pool[i]);
    finish(dd);
}

static void a_result_outlives_the_releases_before_it(void) {
    for (int way = 0; way < 4; way++) {
        DdManager *dd = start(2 * BITS);
        DdNode *lower = equal_bits(dd, BITS, 1, BITS), *whole = keep(Cudd_bddAnd(dd, dd->vars[0], lower));
        Cudd_RecursiveDeref(dd, lower);
        DdNode *other = keep(Cudd_bddXor(dd, dd->vars[0], dd->vars[1]));
        if (way < 3) Cudd_RecursiveDeref(dd, whole);
        DdNode *result = way < 3 ? equal_bits(dd, BITS, 1, BITS) : keep(Cudd_Cofactor(dd, whole, dd->vars[0]));
        if (way == 3) Cudd_RecursiveDeref(dd, whole);
        Cudd_Deref(result);
        /* Now only the released root leads to it. */
        if (way == 1) CHECK(same(dd, keep(Cudd_bddOr(dd, other, dd->vars[2])), Cudd_bddOr(dd, other, dd->vars[2])));
        if (way == 2) Cudd_RecursiveDeref(dd, keep(other));
        cuddGarbageCollect(dd, 1);
        keep(result);
        CHECK(Cudd_DebugCheck(dd) == 0 && Cudd_DagSize(result) == 3 * (1 << (BITS - 1)) - 3);
        Cudd_RecursiveDeref(dd, result);
        Cudd_RecursiveDeref(dd, other);
        finish(dd);
    }
}

/* The same work, once with exact counts after every release. */
static int peak(int counts_at_once) {
    DdManager *dd = start(2 * BITS + 40);
    for (int i = 0; i < 40; i++) {
        DdNode *f = keep(dd->vars[2 * BITS + i]);
        for (int bit = 0; bit < BITS - (i != 17); bit++) {
            DdNode *pair = keep(Cudd_bddIte(dd, dd->vars[bit], dd->vars[BITS + bit], dd->vars[2 * BITS + i]));
            replace(dd, &f, Cudd_bddXor(dd, f, pair));
            Cudd_RecursiveDeref(dd, pair);
            if (counts_at_once) cuddClearDeathRow(dd);
        }
        Cudd_RecursiveDeref(dd, f);
        if (counts_at_once) cuddClearDeathRow(dd);
    }
    int nodes = Cudd_ReadPeakLiveNodeCount(dd);
    CHECK(nodes > 1 << BITS && nodes < dd->allocated / 4);
    finish(dd);
    return nodes;
}

static void released_nodes_neither_use_up_a_limit_nor_add_to_it(void) {
    for (unsigned limit = 100; limit <= 400; limit += 300) {
        DdManager *dd = start(4 * BITS);
        DdNode *f = equal_bits(dd, BITS, 0, BITS / 2), *g = equal_bits(dd, BITS, BITS / 2, BITS);
        Cudd_RecursiveDeref(dd, equal_bits(dd, 2 * BITS, 0, 9));
        DdNode *result = Cudd_bddAndLimit(dd, f, g, limit);
        CHECK((result != NULL) == (limit > 3 << BITS));
        if (result) Cudd_RecursiveDeref(dd, keep(result));

        Cudd_RecursiveDeref(dd, equal_bits(dd, 2 * BITS, 1, 10));
        Cudd_SetMaxLive(dd, 600);
        Cudd_SetNextReordering(dd, 600);
        Cudd_AutodynEnable(dd, CUDD_REORDER_SIFT);
        replace(dd, &f, Cudd_bddXor(dd, f, g));
        CHECK(Cudd_ReadReorderings(dd) == 0);
        Cudd_RecursiveDeref(dd, f);
        Cudd_RecursiveDeref(dd, g);
        finish(dd);
    }
}

int main(void) {
    every_report_counts_only_what_can_be_reached();
    a_result_outlives_the_releases_before_it();
    CHECK(peak(0) == peak(1));
    released_nodes_neither_use_up_a_limit_nor_add_to_it();
    return 0;
}
