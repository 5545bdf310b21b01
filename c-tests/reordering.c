/* Reordering methods, shuffling, and the settings around them. */
#include "check.h"

/* The size of a 6-bit equality after one reordering, with `adjust` applied first. */
static int size_after(void (*adjust)(DdManager *)) {
    DdManager *dd = start(12);
    DdNode *f = equal_bits(dd, 6, 0, 6);
    adjust(dd);
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 0) && Cudd_CountMinterm(dd, f, 12) == 64);
    int size = Cudd_DagSize(f);
    CHECK(Cudd_ReadNodeCount(dd) == size && Cudd_ReadReorderings(dd) == 1);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
    return size;
}

static void as_it_is(DdManager *dd) { (void)dd; }
static void one_variable(DdManager *dd) { Cudd_SetSiftMaxVar(dd, 1); }
static void one_swap(DdManager *dd) { Cudd_SetSiftMaxSwap(dd, 1); }
static void no_growth(DdManager *dd) { Cudd_SetMaxGrowth(dd, 0.1); }

static void growth_in_this_cycle(DdManager *dd) {
    no_growth(dd);
    Cudd_SetReorderingCycle(dd, 1);
}

static void all_bound(DdManager *dd) {
    for (int i = 0; i < 12; i++) CHECK(Cudd_bddBindVar(dd, i) && Cudd_bddVarIsBound(dd, i));
    CHECK(!Cudd_bddBindVar(dd, 12));
}

static void unbound_again(DdManager *dd) {
    all_bound(dd);
    for (int i = 0; i < 12; i++) CHECK(Cudd_bddUnbindVar(dd, i));
}

static void settings_bound_the_search(void) {
    CHECK(size_after(as_it_is) == 18 && size_after(unbound_again) == 18 && size_after(all_bound) == 189);
    CHECK(size_after(one_variable) > 18 && size_after(one_variable) < 189);
    CHECK(size_after(one_swap) == size_after(one_variable));
    CHECK(size_after(no_growth) > 18 && size_after(growth_in_this_cycle) == 18);
}

static void a_shuffle_keeps_addresses_and_counts(void) {
    DdManager *dd = start(6);
    DdNode *f = keep(equal_bits(dd, 3, 0, 3)), *x = dd->vars[3];
    int interleaved[] = {0, 3, 1, 4, 2, 5}, faulty[] = {0, 0, 1, 2, 3, 4};
    Cudd_bddBindVar(dd, 3);
    CHECK(Cudd_ShuffleHeap(dd, interleaved) && Cudd_DagSize(f) == 9 && Cudd_Regular(f)->ref == 2 && dd->vars[3] == x);
    CHECK(Cudd_ReadPerm(dd, 3) == 1 && Cudd_ReadInvPerm(dd, 1) == 3 && dd->perm[1] == 2 && dd->invperm[2] == 1);
    CHECK(Cudd_ReadPerm(dd, 6) == -1 && Cudd_ReadIndex(dd, CUDD_CONST_INDEX) == (int)CUDD_CONST_INDEX);
    CHECK(dd->subtables[1].bindVar && !Cudd_bddVarIsBound(dd, 1) && Cudd_ReadReorderings(dd) == 0);
    CHECK(!Cudd_ShuffleHeap(dd, faulty) && Cudd_ReadErrorCode(dd) == CUDD_INVALID_ARG && Cudd_DagSize(f) == 9);

    DdNode *inserted = Cudd_bddNewVarAtLevel(dd, 1), *added = keep(Cudd_addNewVarAtLevel(dd, 0));
    CHECK(inserted->index == 6 && dd->perm[6] == 2 && added->index == 7 && dd->perm[3] == 3);
    CHECK(Cudd_bddVarIsBound(dd, 3));
    replace(dd, &added, Cudd_addNewVar(dd));
    CHECK(added->index == 8 && cuddE(added) == dd->zero && !Cudd_bddIsVar(dd, added));
    CHECK(Cudd_bddIsVar(dd, Cudd_bddNewVar(dd)));
    CHECK(Cudd_Reserve(dd, 500) && dd->maxSize >= 510 && Cudd_ReadSize(dd) == 10 && Cudd_ReadVars(dd, 10) == NULL);
    Cudd_RecursiveDeref(dd, added);
    CHECK(same(dd, equal_bits(dd, 3, 0, 3), f));
    Cudd_RecursiveDeref(dd, f);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static unsigned automatic_reorderings(void (*adjust)(DdManager *)) {
    DdManager *dd = start(24);
    Cudd_ReorderingType method;
    Cudd_AutodynEnable(dd, CUDD_REORDER_SAME);
    CHECK(Cudd_ReorderingStatus(dd, &method) && method == CUDD_REORDER_SIFT && Cudd_ReadNextReordering(dd) == 4004);
    adjust(dd);
    Cudd_RecursiveDeref(dd, equal_bits(dd, 12, 0, 12));
    unsigned reorderings = Cudd_ReadReorderings(dd);
    finish(dd);
    return reorderings;
}

static void method_none(DdManager *dd) { Cudd_AutodynEnable(dd, CUDD_REORDER_NONE); }
static void early(DdManager *dd) { Cudd_SetNextReordering(dd, 1); }
static void late(DdManager *dd) { Cudd_SetNextReordering(dd, 20000); }

static void late_with_dead(DdManager *dd) {
    late(dd);
    Cudd_DisableGarbageCollection(dd);
    Cudd_TurnOnCountDead(dd);
    CHECK(Cudd_DeadAreCounted(dd));
}

static void early_but_once(DdManager *dd) {
    early(dd);
    Cudd_SetMaxReorderings(dd, 1);
}

static void the_threshold_decides_when_to_reorder(void) {
    CHECK(automatic_reorderings(as_it_is) > 0 && automatic_reorderings(Cudd_AutodynDisable) == 0);
    CHECK(automatic_reorderings(method_none) == 0);
    CHECK(automatic_reorderings(early) > 1 && automatic_reorderings(early_but_once) == 1);
    CHECK(automatic_reorderings(late) == 0 && automatic_reorderings(late_with_dead) > 0);
}

static void one_order_can_follow_the_other(void) {
    DdManager *dd = Cudd_Init(6, 12, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    DdNode *f = equal_bits(dd, 3, 0, 3);
    Cudd_zddRealignEnable(dd);
    CHECK(Cudd_zddRealignmentEnabled(dd) && Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 0) && Cudd_DagSize(f) == 9);
    for (int i = 0; i < Cudd_ReadZddSize(dd); i++) CHECK(Cudd_ReadPermZdd(dd, i) == 2 * dd->perm[i / 2] + i % 2);
    Cudd_zddRealignDisable(dd);

    int reversed[] = {10, 11, 8, 9, 6, 7, 4, 5, 2, 3, 0, 1};
    Cudd_bddRealignEnable(dd);
    Cudd_SetSiftMaxVar(dd, 0);
    CHECK(Cudd_zddShuffleHeap(dd, reversed) && Cudd_ReadInvPermZdd(dd, 0) == 10 && dd->univ[2]->index == 8);
    CHECK(Cudd_bddRealignmentEnabled(dd) && Cudd_zddReduceHeap(dd, CUDD_REORDER_SIFT, 0));
    for (int i = 0; i < 6; i++) CHECK(dd->perm[i] == 5 - i);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static int calls_left;

static int stop_when_counted_out(const void *unused) {
    (void)unused;
    return --calls_left < 0;
}

static void every_method_keeps_to_the_limits(void) {
    for (int code = CUDD_REORDER_RANDOM; code <= CUDD_REORDER_LAZY_SIFT; code++) {
        Cudd_ReorderingType method = (Cudd_ReorderingType)code;
        DdManager *dd = start(16);
        DdNode *f = equal_bits(dd, 8, 0, 8);
        int size = Cudd_DagSize(f);

        /* Room for the copy, but not for working on it. */
        CHECK(cuddGarbageCollect(dd, 1) >= 0);
        Cudd_SetMaxMemory(dd, Cudd_ReadMemoryInUse(dd) + 32 * (size_t)size);
        CHECK(!Cudd_ReduceHeap(dd, method, 0) && Cudd_ReadErrorCode(dd) == CUDD_MAX_MEM_EXCEEDED);
        Cudd_SetMaxMemory(dd, SIZE_MAX);

        Cudd_AutodynEnable(dd, method);
        Cudd_SetStartTime(dd, Cudd_ReadStartTime(dd) - 10);
        Cudd_SetTimeLimit(dd, 1);
        CHECK(Cudd_ReduceHeap(dd, method, 0) && Cudd_DagSize(f) == size && !Cudd_ReorderingStatus(dd, NULL));
        Cudd_UnsetTimeLimit(dd);

        calls_left = 8;
        Cudd_RegisterTerminationCallback(dd, stop_when_counted_out, NULL);
        CHECK(Cudd_ReduceHeap(dd, method, 0) && calls_left == -1 && Cudd_DagSize(f) < size);
        Cudd_UnregisterTerminationCallback(dd);
        CHECK(same(dd, equal_bits(dd, 8, 0, 8), keep(f)));
        Cudd_Quit(dd);
    }
}

static void unknown_methods_and_checks_are_refused(void) {
    DdManager *dd = Cudd_Init(4, 4, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    FILE *file = tmpfile();
    Cudd_SetStderr(dd, file);
    Cudd_SetGroupcheck(dd, CUDD_GROUP_CHECK2);
    CHECK(!Cudd_ReduceHeap(dd, CUDD_REORDER_GROUP_SIFT, 0) && Cudd_ReadErrorCode(dd) == CUDD_INVALID_ARG);
    CHECK(!Cudd_ReduceHeap(dd, (Cudd_ReorderingType)25, 0) && !Cudd_zddReduceHeap(dd, CUDD_REORDER_LAZY_SIFT, 0));
    finish(dd);
    CHECK(strstr(text_of(file), "group check"));
}

static void every_method_copes_with_few_variables(void) {
    for (unsigned variables = 0; variables < 3; variables++) {
        DdManager *dd = Cudd_Init(variables, variables, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
        for (int method = CUDD_REORDER_RANDOM; method < CUDD_REORDER_LAZY_SIFT; method++) {
            CHECK(Cudd_ReduceHeap(dd, (Cudd_ReorderingType)method, 0));
            CHECK(Cudd_zddReduceHeap(dd, (Cudd_ReorderingType)method, 0));
        }
        finish(dd);
    }
}

static void linear_sifting_shrinks_an_equality(void) {
    DdManager *dd = start(8);
    DdNode *f = equal_bits(dd, 4, 0, 4);
    CHECK(Cudd_ReadLinear(dd, 1, 1) && !Cudd_ReadLinear(dd, 1, 0) && !Cudd_ReadLinear(dd, 8, 8));
    /* One node for each bit but the last, where any order takes three. */
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_LINEAR_CONVERGE, 0) && Cudd_DagSize(f) <= 6);
    CHECK(same(dd, equal_bits(dd, 4, 0, 4), keep(f)));
    FILE *file = tmpfile();
    Cudd_SetStdout(dd, file);
    CHECK(Cudd_PrintLinear(dd));
    const char *text = text_of(file);
    CHECK(strlen(text) == 8 * 65);
    for (int i = 0; i < 64; i++) CHECK(text[i / 8 * 65 + i % 8] == '0' + Cudd_ReadLinear(dd, i / 8, i % 8));
    Cudd_Quit(dd);
}

int main(void) {
    every_method_keeps_to_the_limits();
    unknown_methods_and_checks_are_refused();
    every_method_copes_with_few_variables();
    linear_sifting_shrinks_an_equality();
    settings_bound_the_search();
    a_shuffle_keeps_addresses_and_counts();
    the_threshold_decides_when_to_reorder();
    one_order_can_follow_the_other();
    return 0;
}
