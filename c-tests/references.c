/* Reference counts, death, reclaiming and collection, as a client sees them. */
#include "check.h"

static void nodes_have_the_documented_layout(void) {
    DdManager *dd = start(2);
    DdNode *x = dd->vars[0], *y = dd->vars[1], *one = DD_ONE(dd);
    DdNode *f = Cudd_bddAnd(dd, x, y);
    CHECK(sizeof(DdNode) == 32 && (ptruint)f % 32 == 0);
    CHECK(f->index == 0 && cuddT(f) == y && cuddE(f) == Cudd_Not(one));
    CHECK(Cudd_T(Cudd_Not(f)) == y && Cudd_E(Cudd_Not(f)) == Cudd_Not(one) && Cudd_NodeReadIndex(Cudd_Not(y)) == 1);
    CHECK(cuddIsConstant(one) && Cudd_IsConstant(Cudd_Not(one)) && cuddV(one) == 1 && Cudd_V(DD_ZERO(dd)) == 0);
    CHECK(Cudd_IsNonConstant(f) && Cudd_IsNonConstant(DD_NON_CONSTANT) && !Cudd_IsNonConstant(one));
    CHECK(cuddI(dd, one->index) == (int)Cudd_ReadMaxIndex() && cuddI(dd, 1) == 1);
    /* A new node has no reference, but references its children. */
    CHECK(f->ref == 0 && y->ref == 2 && x->ref == 1 && dd->dead == 0);
    CHECK(same(dd, keep(Cudd_Not(f)), Cudd_bddNand(dd, x, y)));
    DdNode *high, *low;
    cuddGetBranches(Cudd_Not(x), &high, &low);
    CHECK(high == Cudd_Not(one) && low == one);
    finish(dd);
}

static void death_cascades_and_reclaiming_undoes_it(void) {
    DdManager *dd = start(3);
    DdNode *lower = keep(Cudd_bddAnd(dd, dd->vars[1], dd->vars[2]));
    DdNode *f = keep(Cudd_bddAnd(dd, dd->vars[0], lower));
    Cudd_RecursiveDeref(dd, lower);
    CHECK(lower->ref == 1 && dd->dead == 0 && Cudd_CheckZeroRef(dd) > 0);

    Cudd_IterDerefBdd(dd, f);
    CHECK(f->ref == 0 && Cudd_ReadDead(dd) == 2 && lower->ref == 0 && dd->vars[2]->ref == 1);
    CHECK(dd->subtables[0].dead == 1 && dd->subtables[1].dead == 1);

    double allocated = dd->allocated;
    CHECK(Cudd_bddComputeCube(dd, dd->vars, NULL, 3) == f);
    CHECK(f->ref == 0 && lower->ref == 1 && dd->dead == 0 && dd->reclaimed == 2 && dd->allocated == allocated);

    /* Cudd_Deref leaves the node alive. */
    Cudd_Deref(keep(f));
    CHECK(f->ref == 0 && lower->ref == 1 && dd->dead == 0);
    Cudd_RecursiveDeref(dd, keep(f));
    CHECK(Cudd_ReadDead(dd) == 2);
    cuddReclaim(dd, f);
    CHECK(lower->ref == 1 && dd->dead == 0);
    Cudd_RecursiveDeref(dd, keep(f));

    unsigned keys = Cudd_ReadKeys(dd);
    CHECK(cuddGarbageCollect(dd, 1) == 2 && dd->keys == keys - 2 && dd->dead == 0 && dd->subtables[0].keys == 1);
    CHECK(Cudd_ReadGarbageCollections(dd) == 1 && cuddGarbageCollect(dd, 1) == 0 && dd->garbageCollections == 1);
    finish(dd);
}

static void zdds_and_constants_have_counters_of_their_own(void) {
    DdManager *dd = Cudd_Init(0, 3, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    CHECK(dd->sizeZ == 3 && dd->keysZ == 3 && Cudd_zddCount(dd, dd->univ[0]) == 8 && Cudd_zddReadNodeCount(dd) == 5);
    DdNode *with_1 = keep(Cudd_zddIthVar(dd, 1));
    Cudd_RecursiveDerefZdd(dd, with_1);
    cuddClearDeathRow(dd);
    CHECK(dd->deadZ == 2 && dd->subtableZ[1].dead == 1 && dd->dead == 0);
    cuddReclaimZdd(dd, with_1);
    CHECK(dd->deadZ == 0);
    Cudd_RecursiveDerefZdd(dd, keep(with_1));
    Cudd_RecursiveDeref(dd, keep(cuddUniqueConst(dd, 2.5)));
    CHECK(Cudd_ReadDead(dd) == 1 && dd->constants.dead == 1 && cuddGarbageCollect(dd, 1) == 3);
    finish(dd);
}

static void delayed_dereferencing_keeps_nodes_alive_for_a_while(void) {
    DdManager *dd = start(3);
    DdNode *f = keep(Cudd_bddAnd(dd, dd->vars[0], dd->vars[1]));
    Cudd_DelayedDerefBdd(dd, keep(f));
    CHECK(f->ref == 1 && cuddTimesInDeathRow(dd, f) == 0);
    Cudd_DelayedDerefBdd(dd, f);
    CHECK(f->ref == 1 && dd->dead == 0 && cuddTimesInDeathRow(dd, f) == 1 && Cudd_DebugCheck(dd) == 0);
    cuddClearDeathRow(dd);
    CHECK(f->ref == 0 && dd->dead == 1);

    Cudd_DelayedDerefBdd(dd, keep(Cudd_bddOr(dd, dd->vars[0], dd->vars[2])));
    CHECK(cuddGarbageCollect(dd, 1) == 2);
    Cudd_DelayedDerefBdd(dd, keep(Cudd_bddOr(dd, dd->vars[0], dd->vars[2])));
    CHECK(Cudd_ReadNodeCount(dd) == 1);
    finish(dd);
}

static void a_saturated_count_stays(void) {
    DdManager *dd = start(2);
    DdNode *f = Cudd_bddAnd(dd, dd->vars[0], dd->vars[1]);
    f->ref = DD_MAXREF - 1;
    Cudd_Ref(f);
    Cudd_Ref(f);
    cuddRef(f);
    CHECK(f->ref == DD_MAXREF);
    Cudd_Deref(f);
    cuddDeref(f);
    Cudd_RecursiveDeref(dd, f);
    int reversed[] = {1, 0};
    CHECK(Cudd_ShuffleHeap(dd, reversed) && f->ref == DD_MAXREF && f->index == 1);
    /* Only the variable under it shows as a leak. */
    CHECK(Cudd_DebugCheck(dd) == 0 && Cudd_CheckZeroRef(dd) == 2);
    Cudd_Quit(dd);
}

static int flip_marks(DdNode *f, int from) {
    if (Cudd_IsComplement(f->next) != from) return 0;
    f->next = Cudd_Not(f->next);
    return cuddIsConstant(f) ? 1 : 1 + flip_marks(cuddT(f), from) + flip_marks(Cudd_Regular(cuddE(f)), from);
}

static void the_low_bit_of_next_is_the_clients(void) {
    DdManager *dd = start(8);
    DdNode *f = equal_bits(dd, 4, 0, 4);
    CHECK(flip_marks(Cudd_Regular(f), 0) == 45 && Cudd_DagSize(f) == 45 && flip_marks(Cudd_Regular(f), 1) == 45);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

/* A count above zero does not hide it: the references that are left belong to parents, or to the manager. */
static void one_dereference_too_many_is_reported_at_once(void) {
    DdManager *dd = Cudd_Init(3, 1, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    DdNode *lower = keep(Cudd_bddAnd(dd, dd->vars[1], dd->vars[2])), *f = keep(Cudd_bddAnd(dd, dd->vars[0], lower));
    Cudd_RecursiveDeref(dd, lower);
    DdNode *held[] = {lower, dd->vars[0], dd->vars[2], Cudd_Not(dd->one), dd->zero, dd->univ[0]};
    void (*ways[])(DdManager *, DdNode *) = {Cudd_RecursiveDeref, Cudd_IterDerefBdd, Cudd_DelayedDerefBdd};
    for (int i = 0; i < 18; i++) {
        DdHalfWord before = Cudd_Regular(held[i / 3])->ref;
        Cudd_SetStderr(dd, tmpfile());
        ways[i % 3](dd, held[i / 3]);
        CHECK(Cudd_ReadErrorCode(dd) == CUDD_INVALID_ARG && Cudd_Regular(held[i / 3])->ref == before);
        CHECK(strstr(text_of(Cudd_ReadStderr(dd)), "has no reference") != NULL);
        Cudd_ClearErrorCode(dd);
    }
    Cudd_SetStderr(dd, stderr);
    Cudd_Deref(lower);
    CHECK(lower->ref == 1);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static void misuse_is_reported_and_does_no_harm(void) {
    DdManager *dd = start(3), *other = start(1);
    Cudd_SetStderr(dd, tmpfile());
    DdNode *f = keep(Cudd_bddXor(dd, dd->vars[0], dd->vars[1]));

    Cudd_RecursiveDeref(dd, f);
    Cudd_RecursiveDeref(dd, f);
    CHECK(Cudd_ReadErrorCode(dd) == CUDD_INVALID_ARG && Cudd_DebugCheck(dd) == 0);
    CHECK(Cudd_bddAnd(dd, dd->vars[0], other->vars[0]) == NULL);

    /* Referencing a node after its death. */
    Cudd_Ref(f);
    CHECK(Cudd_DebugCheck(dd) == 1 && cuddGarbageCollect(dd, 1) == 0 && Cudd_DebugCheck(dd) == 0);
    Cudd_RecursiveDeref(dd, f);

    /* Cudd_Deref where Cudd_RecursiveDeref was due, and an operand that was never referenced. */
    Cudd_Deref(f = keep(Cudd_bddOr(dd, dd->vars[1], dd->vars[2])));
    CHECK(Cudd_CheckKeys(dd) > 0 && Cudd_DebugCheck(dd) == 1);
    int reversed[] = {2, 1, 0};
    CHECK(Cudd_ShuffleHeap(dd, reversed) && same(dd, keep(f), Cudd_bddOr(dd, dd->vars[1], dd->vars[2])));

    CHECK(strstr(text_of(Cudd_ReadStderr(dd)), "has no reference") != NULL);
    Cudd_SetStderr(dd, stderr);
    finish(other);
    finish(dd);
}

static void churn(DdManager *dd) {
    for (int round = 0; round < 300; round++) {
        DdNode *f = keep(Cudd_ReadOne(dd));
        for (int i = 0; i < 8; i++) {
            DdNode *bit = keep(Cudd_bddXnor(dd, dd->vars[Cudd_Random(dd) % 16], dd->vars[16 + Cudd_Random(dd) % 16]));
            replace(dd, &f, Cudd_bddAnd(dd, f, bit));
            Cudd_RecursiveDeref(dd, bit);
        }
        Cudd_RecursiveDeref(dd, f);
    }
}

static void the_debug_feature_catches_a_collected_node(void) {
    DdManager *dd = start(2);
    DdNode *f = keep(Cudd_bddAnd(dd, dd->vars[0], dd->vars[1]));
    Cudd_RecursiveDeref(dd, f);
    Cudd_SetStderr(dd, tmpfile());
    CHECK(cuddGarbageCollect(dd, 1) == 1 && Cudd_bddOr(dd, f, dd->vars[0]) == NULL);
    CHECK(Cudd_ReadErrorCode(dd) == CUDD_INVALID_ARG && strstr(text_of(Cudd_ReadStderr(dd)), "use of collected node"));
    Cudd_SetStderr(dd, stderr);
    finish(dd);
}

static void dead_nodes_are_collected_unless_that_is_disabled(void) {
    DdManager *collecting = Cudd_Init(32, 0, 8, 1024, 0), *hoarding = Cudd_Init(32, 0, 8, 1024, 0);
    Cudd_DisableGarbageCollection(hoarding);
    churn(collecting);
    churn(hoarding);
    CHECK(!Cudd_GarbageCollectionEnabled(hoarding) && hoarding->garbageCollections == 0);
    CHECK(collecting->garbageCollections > 0 && collecting->cachedeletions > 0);
    CHECK(Cudd_ReadPeakNodeCount(collecting) < Cudd_ReadPeakNodeCount(hoarding) / 4);
    Cudd_EnableGarbageCollection(hoarding);
    churn(hoarding);
    CHECK(hoarding->garbageCollections > 0);
    finish(collecting);
    finish(hoarding);
}

static void only_a_small_table_whose_dead_nodes_pay_grows_fast(void) {
    DdManager *dd = start(28);
    double fast = dd->gcFrac;
    unsigned patience = Cudd_ReadMinDead(dd);
    Cudd_SetLooseUpTo(dd, 1);
    CHECK(Cudd_ReadLooseUpTo(dd) == 1 && dd->gcFrac < fast && Cudd_ReadMinDead(dd) < patience);
    Cudd_SetLooseUpTo(dd, 0);
    CHECK(dd->gcFrac == fast);

    /* New nodes throughout, then the same ones again and again. */
    Cudd_DisableGarbageCollection(dd);
    DdNode *f = keep(Cudd_addConst(dd, 0));
    for (int i = 0; i < 5000; i++) replace(dd, &f, Cudd_addConst(dd, i));
    CHECK(dd->gcFrac < fast && Cudd_ReadDead(dd) > 4990);
    for (int i = 0; i < 10000; i++) replace(dd, &f, Cudd_addConst(dd, i));
    CHECK(dd->gcFrac == fast);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

int main(void) {
    nodes_have_the_documented_layout();
    death_cascades_and_reclaiming_undoes_it();
    zdds_and_constants_have_counters_of_their_own();
    delayed_dereferencing_keeps_nodes_alive_for_a_while();
    a_saturated_count_stays();
    the_low_bit_of_next_is_the_clients();
    one_dereference_too_many_is_reported_at_once();
    misuse_is_reported_and_does_no_harm();
    if (has_feature("debug")) the_debug_feature_catches_a_collected_node();
    dead_nodes_are_collected_unless_that_is_disabled();
    only_a_small_table_whose_dead_nodes_pay_grows_fast();
    return 0;
}
