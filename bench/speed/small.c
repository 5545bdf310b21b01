/* Work that fits the processor's cache, where the cost of each call decides. */
#include "workload.h"

void tiny(int thousands) {
    for (long round = 0; round < 1000L * thousands; round++) {
        DdNode *f = keep(Cudd_bddIthVar(dd, next_random() % 8));
        for (int step = 0; step < 6; step++) {
            unsigned r = next_random();
            DdNode *x = Cudd_NotCond(Cudd_bddIthVar(dd, r % 8), r >> 3 & 1);
            set(&f, r & 16 ? Cudd_bddXor(dd, f, x) : r & 32 ? Cudd_bddAnd(dd, f, x) : Cudd_bddOr(dd, f, x));
        }
        set(&f, Cudd_bddBooleanDiff(dd, f, next_random() % 8));
        check += Cudd_DagSize(f);
        drop(f);
    }
}

static DdNode *random_function(int variables, int steps) {
    DdNode *f = keep(Cudd_bddIthVar(dd, next_random() % variables));
    for (int step = 0; step < steps; step++) {
        unsigned r = next_random();
        DdNode *x = Cudd_NotCond(Cudd_bddIthVar(dd, (r >> 8) % variables), r & 1);
        set(&f, r & 6 ? Cudd_bddXor(dd, f, x) : Cudd_bddAnd(dd, Cudd_Not(f), x));
    }
    return f;
}

/* What a timing or synthesis tool asks of each gate. */
void tiny_care(int thousands) {
    enum { POOL = 500 };
    DdNode *pool[POOL];
    for (int i = 0; i < POOL; i++) pool[i] = random_function(10, 12);
    for (long round = 0; round < 1000L * thousands; round++) {
        DdNode *f = pool[next_random() % POOL], *g = pool[next_random() % POOL];
        DdNode *x = Cudd_bddIthVar(dd, next_random() % 10), *h = keep(Cudd_bddRestrict(dd, f, g));
        check += Cudd_bddLeq(dd, f, g);
        set(&h, Cudd_bddIte(dd, g, h, f));
        set(&h, round & 1 ? Cudd_Cofactor(dd, h, x) : Cudd_bddExistAbstract(dd, h, x));
        check += Cudd_CountMinterm(dd, h, 10) + Cudd_SupportSize(dd, h);
        drop(h);
    }
}

static void in_managers(int thousands, int functions) {
    for (long round = 0; round < 1000L * thousands; round++) {
        Cudd_Quit(dd);
        dd = Cudd_Init(functions, 0, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
        check += Cudd_ReadSize(dd);
        for (int i = 0; i < functions; i++) check += Cudd_DagSize(random_function(functions, 20));
    }
}

void managers(int thousands) { in_managers(thousands, 16); }

void empty_managers(int thousands) { in_managers(thousands, 0); }
