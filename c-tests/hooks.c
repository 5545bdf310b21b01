/* The four kinds of hook: their order, their arguments, and what a failing one does. */
#include "check.h"

static char calls[64];
static char failing;

static int record(char name) {
    size_t length = strlen(calls);
    CHECK(length + 1 < sizeof calls);
    calls[length] = name;
    return name != failing;
}

static int saw(const char *expected) {
    int is_same = strcmp(calls, expected) == 0;
    memset(calls, 0, sizeof calls);
    return is_same;
}

static int before_collection(DdManager *dd, const char *kind, void *data) {
    CHECK(dd != NULL && strcmp(kind, "DD") == 0 && data == NULL);
    return record('g');
}

static int after_collection(DdManager *dd, const char *kind, void *data) {
    CHECK(Cudd_ReadDead(dd) == 0 && strcmp(kind, "DD") == 0 && data == NULL);
    return record('G');
}

static int before_reordering(DdManager *dd, const char *kind, void *data) {
    CHECK(dd->reorderings > 0 && (ptruint)data == CUDD_REORDER_SIFT);
    return record(strcmp(kind, "BDD") == 0 ? 'r' : 'z');
}

static int second_before_reordering(DdManager *dd, const char *kind, void *data) {
    (void)kind, (void)data;
    /* A hook may compute, and that starts no further reordering. */
    Cudd_RecursiveDeref(dd, equal_bits(dd, 10, 0, 3));
    return record('s');
}

static int after_reordering(DdManager *dd, const char *kind, void *data) {
    (void)kind;
    CHECK((long)(ptruint)data <= util_cpu_time() && dd->reordered == 1);
    Cudd_SetNextReordering(dd, 123456);
    return record('R');
}

static int once(DdManager *dd, const char *kind, void *data) {
    (void)kind, (void)data;
    return Cudd_RemoveHook(dd, once, CUDD_PRE_GC_HOOK) && record('o');
}

static DdManager *start_with_hooks(char failing_hook) {
    DdManager *dd = start(20);
    failing = failing_hook;
    CHECK(Cudd_AddHook(dd, after_reordering, CUDD_POST_REORDERING_HOOK) == 1);
    CHECK(Cudd_AddHook(dd, before_reordering, CUDD_PRE_REORDERING_HOOK) == 1);
    CHECK(Cudd_AddHook(dd, second_before_reordering, CUDD_PRE_REORDERING_HOOK) == 1);
    CHECK(Cudd_AddHook(dd, before_reordering, CUDD_PRE_REORDERING_HOOK) == 2);
    CHECK(Cudd_AddHook(dd, before_collection, CUDD_PRE_GC_HOOK) == 1);
    CHECK(Cudd_AddHook(dd, after_collection, CUDD_POST_GC_HOOK) == 1);
    return dd;
}

static void hooks_run_in_the_order_of_adding(void) {
    DdManager *dd = start_with_hooks(0);
    Cudd_AutodynEnable(dd, CUDD_REORDER_SIFT);
    Cudd_SetNextReordering(dd, 300);
    Cudd_RecursiveDeref(dd, equal_bits(dd, 10, 0, 10));
    CHECK(saw("rsgGR") && Cudd_ReadNextReordering(dd) == 123456);
    CHECK(Cudd_zddReduceHeap(dd, CUDD_REORDER_SAME, 0) && saw("zsgGR"));
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 1000) && Cudd_ReduceHeap(dd, CUDD_REORDER_NONE, 0) && saw(""));

    CHECK(Cudd_RemoveHook(dd, before_collection, CUDD_PRE_GC_HOOK) && !Cudd_IsInHook(dd, before_collection, CUDD_PRE_GC_HOOK));
    CHECK(!Cudd_RemoveHook(dd, before_collection, CUDD_PRE_GC_HOOK) && !Cudd_AddHook(dd, once, (Cudd_HookType)9));
    Cudd_AddHook(dd, once, CUDD_PRE_GC_HOOK);
    Cudd_AddHook(dd, before_collection, CUDD_PRE_GC_HOOK);
    cuddGarbageCollect(dd, 1);
    cuddGarbageCollect(dd, 1);
    CHECK(saw("ogGgG"));
    finish(dd);
}

static void a_failing_hook_stops_the_reordering_and_the_operation(char hook, const char *expected) {
    DdManager *dd = start_with_hooks(hook);
    DdNode *f = equal_bits(dd, 10, 0, 5), *g = equal_bits(dd, 10, 5, 10);
    Cudd_AutodynEnable(dd, CUDD_REORDER_SIFT);
    Cudd_SetNextReordering(dd, 500);
    CHECK(Cudd_bddAnd(dd, f, g) == NULL && dd->reordered == 2 && saw(expected));
    CHECK((Cudd_DagSize(f) == 93) == (hook == 'r'));
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 0) == 0 && saw(expected));
    failing = 0;
    replace(dd, &f, Cudd_bddAnd(dd, f, g));
    CHECK(Cudd_CountMinterm(dd, f, 20) == 1024);
    saw("");
    Cudd_RecursiveDeref(dd, f);
    Cudd_RecursiveDeref(dd, g);
    finish(dd);
}

static void a_failing_hook_only_skips_a_collection(void) {
    DdManager *dd = start_with_hooks('g');
    Cudd_RecursiveDeref(dd, equal_bits(dd, 10, 0, 4));
    CHECK(cuddGarbageCollect(dd, 1) == 0 && dd->dead > 0 && saw("g") && dd->errorCode == CUDD_NO_ERROR);
    DdNode *f = equal_bits(dd, 10, 0, 10);
    saw("");
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 0) && saw("rsgR") && Cudd_DagSize(f) == 30);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static void the_standard_hooks_report_sizes(void) {
    DdManager *dd = start(8);
    DdNode *f = equal_bits(dd, 4, 0, 4);
    Cudd_SetStdout(dd, tmpfile());
    CHECK(Cudd_EnableReorderingReporting(dd) && Cudd_ReorderingReporting(dd));
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT_CONVERGE, 0));
    CHECK(Cudd_DisableReorderingReporting(dd) && !Cudd_ReorderingReporting(dd) && !Cudd_DisableReorderingReporting(dd));
    const char *text = text_of(Cudd_ReadStdout(dd));
    CHECK(strstr(text, "BDD reordering with converging sifting: from 45 to ... ") == text && strstr(text, "12 nodes in "));
    Cudd_SetStdout(dd, stdout);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static void the_standard_hooks_report_a_reordering(void) {
    DdManager *dd = start(2);
    FILE *file = tmpfile();
    Cudd_SetStdout(dd, file);
    CHECK(Cudd_StdPreReordHook(dd, "BDD", (void *)RUMEN_REORDER_EXACT_WINDOWS) && Cudd_StdPostReordHook(dd, "BDD", NULL));
    Cudd_SetStdout(dd, stdout);
    CHECK(strstr(text_of(file), "BDD reordering with exact windows: from 1 to ... 1 nodes in ") != NULL);
    finish(dd);
}

static int always(const void *data) { return data == NULL; }

static void a_client_operator_learns_of_termination(void) {
    DdManager *dd = start(0);
    CHECK(!rumenShouldGiveUp(dd));
    Cudd_RegisterTerminationCallback(dd, always, NULL);
    CHECK(rumenShouldGiveUp(dd) && Cudd_ReadErrorCode(dd) == CUDD_TERMINATION);
    Cudd_UnregisterTerminationCallback(dd);
    finish(dd);
}

int main(void) {
    the_standard_hooks_report_a_reordering();
    a_client_operator_learns_of_termination();
    hooks_run_in_the_order_of_adding();
    a_failing_hook_stops_the_reordering_and_the_operation('r', "r");
    a_failing_hook_stops_the_reordering_and_the_operation('R', "rsgGR");
    a_failing_hook_only_skips_a_collection();
    the_standard_hooks_report_sizes();
    return 0;
}
