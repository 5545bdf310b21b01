/* Leaves that hold the client's own words, in a table that the client keeps, as in mlcuddidl. */
#define RUMEN_DIALECT_MLCUDDIDL

#include "check.h"

static int words_held;

static DdNode *leaf(DdManager *dd, uintptr_t word) {
    DdNode **chain = &dd->constants.nodelist[ddHash(word, 0, dd->constants.shift)], *node;
    for (node = *chain; node != NULL; node = node->next) {
        if ((uintptr_t)node->word == word) return node->ref == 0 ? cuddReclaim(dd, node), node : node;
    }
    dd->keys++, dd->constants.keys++, words_held++;
    node = word % 2 ? cuddAllocNode(dd) : Rumen_AllocConstant(dd);
    CHECK(node != NULL && cuddIsConstant(node));
    node->word = (void *)word;
    node->next = *chain;
    return *chain = node;
}

static int let_go_of_dead_words(DdManager *dd, const char *kind, void *data) {
    unsigned dead = 0;
    (void)kind, (void)data;
    for (unsigned slot = 0; slot < dd->constants.slots; slot++) {
        for (DdNode *node = dd->constants.nodelist[slot]; node != NULL; node = node->next) dead += node->ref == 0;
    }
    CHECK(dead == dd->constants.dead);
    words_held -= (int)dead;
    return 1;
}

/* Referenced. Its value is `first` plus the number that the variables below `count` spell. */
static DdNode *counter(DdManager *dd, int count, uintptr_t first) {
    if (count == 0) return keep(leaf(dd, first));
    DdNode *low = counter(dd, count - 1, first), *high = counter(dd, count - 1, first + (1u << (count - 1)));
    DdNode *x = keep(Cudd_addIthVar(dd, count - 1));
    replace(dd, &x, Cudd_addIte(dd, x, high, low));
    Cudd_RecursiveDeref(dd, low), Cudd_RecursiveDeref(dd, high);
    return x;
}

int main(void) {
    DdManager *dd = start(10);
    CHECK(Rumen_ChainConstants(dd) && Cudd_AddHook(dd, let_go_of_dead_words, CUDD_PRE_GC_HOOK));
    DdNode *kept = counter(dd, 10, 1);
    for (uintptr_t round = 1; round < 60; round++) {
        Cudd_RecursiveDeref(dd, counter(dd, 10, round * 700));
        if (round == 20) Cudd_SetEpsilon(dd, 1e-6);
        if (round == 40) CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_RANDOM, 0));
        CHECK(same(dd, keep(Cudd_addConst(dd, 0)), dd->zero) && Cudd_V(keep(Cudd_addConst(dd, 0.5))) == 0.5);
        Cudd_RecursiveDeref(dd, Cudd_addConst(dd, 0.5));
    }
    CHECK(Cudd_ReadGarbageCollections(dd) > 1);
    cuddGarbageCollect(dd, 1);
    CHECK(words_held == 1024 && dd->constants.keys == 1024 && same(dd, counter(dd, 10, 1), kept));
    CHECK((uintptr_t)Cudd_Eval(dd, kept, (int[10]){1, 0, 1})->word == 6);
    Cudd_RecursiveDeref(dd, kept);
    finish(dd);
    return 0;
}
