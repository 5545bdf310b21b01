/* Exact orders: limits, callbacks, refusals, windows and the calls of a job. tests/ordering checks the optima. */
#include "check.h"

#include <pthread.h>
#include <time.h>

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec / 1e9;
}

/* Referenced: a sum of pseudo-random products. It has no symmetry, so the search is long. */
static DdNode *tangle(DdManager *dd, int products) {
    unsigned state = 7;
    DdNode *sum = keep(Cudd_ReadLogicZero(dd));
    while (products-- > 0) {
        DdNode *product = keep(Cudd_ReadOne(dd));
        for (int i = 0; i < 4; i++) {
            state = state * 1103515245 + 12345;
            DdNode *x = Cudd_bddIthVar(dd, (state >> 16) % Cudd_ReadSize(dd));
            replace(dd, &product, Cudd_bddAnd(dd, product, Cudd_NotCond(x, state >> 31)));
        }
        replace(dd, &sum, Cudd_bddOr(dd, sum, product));
        Cudd_RecursiveDeref(dd, product);
    }
    return sum;
}

static pthread_t caller;
static int calls_left;

static int count_down(const void *unused) {
    (void)unused;
    CHECK(pthread_equal(pthread_self(), caller));
    return --calls_left < 0;
}

static void a_limit_keeps_the_best_order_so_far(Cudd_ReorderingType method) {
    const Cudd_ErrorType limits[] = {CUDD_TIMEOUT_EXPIRED, CUDD_TERMINATION, CUDD_MAX_MEM_EXCEEDED};
    unsigned long slowness = is_watched() ? 20 : 1;
    for (int i = 0; i < 3; i++) {
        DdManager *dd = start(30);
        Rumen_SetThreads(dd, 3);
        DdNode *f = tangle(dd, 20);
        int before = Cudd_DagSize(f);
        double minterms = Cudd_CountMinterm(dd, f, 30);
        calls_left = 500;
        Cudd_ResetStartTime(dd);
        if (i == 0) Cudd_SetTimeLimit(dd, 300 * slowness);
        if (i == 1) Cudd_RegisterTerminationCallback(dd, count_down, NULL);
        if (i == 2) Cudd_SetMaxMemory(dd, Cudd_ReadMemoryInUse(dd) + (4 << 20));
        CHECK(Cudd_ReduceHeap(dd, method, 0) == 1);
        /* The search needs less memory than that. */
        CHECK(Cudd_ReadErrorCode(dd) == limits[i] || (i == 2 && method == RUMEN_REORDER_SEARCH));
        CHECK(i != 0 || Cudd_ReadElapsedTime(dd) < (300 + 100) * slowness);
        CHECK(Cudd_DagSize(f) < before && Cudd_CountMinterm(dd, f, 30) == minterms);
        Cudd_RecursiveDeref(dd, f);
        finish(dd);
    }
}

static void a_problem_too_large_is_refused_with_its_size(void) {
    DdManager *dd = start(80);
    DdNode *f = keep(Cudd_ReadOne(dd));
    for (int i = 0; i < 80; i++) replace(dd, &f, Cudd_bddXor(dd, f, Cudd_bddIthVar(dd, i)));
    FILE *errors = tmpfile();
    Cudd_SetStderr(dd, errors);
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_EXACT, 0) == 0 && Cudd_ReadErrorCode(dd) == CUDD_INVALID_ARG);
    CHECK(Rumen_NewOrderJob(dd, 1) == NULL && Rumen_ReduceHeapWithMpi(dd, NULL, NULL) == 0);
    Cudd_SetStderr(dd, stderr);
    CHECK(strstr(text_of(errors), "80 variables, 80 inner nodes and 1.1e23 splits") != NULL);
    for (int i = 0; i < 80; i++) CHECK(Cudd_ReadPerm(dd, i) == i);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static void it_reorders_automatically(Cudd_ReorderingType method) {
    DdManager *dd = start(32);
    Cudd_AutodynEnable(dd, method);
    DdNode *f = equal_bits(dd, 16, 0, 16);
    CHECK(Cudd_ReadReorderings(dd) > 0 && Cudd_CountMinterm(dd, f, 32) == power_of_two(16));
    CHECK(Cudd_ReduceHeap(dd, method, 0) == 1 && Cudd_DagSize(f) == 3 * 16);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static void the_search_moves_whole_groups(void) {
    DdManager *dd = start(28);
    DdNode *f = equal_bits(dd, 14, 0, 14);
    for (int i = 0; i < 28; i += 2) CHECK(Cudd_MakeTreeNode(dd, i, 2, MTR_FIXED) != NULL);
    CHECK(Cudd_ReduceHeap(dd, RUMEN_REORDER_SEARCH, 0) == 1 && Cudd_CountMinterm(dd, f, 28) == power_of_two(14));
    for (int i = 0; i < 28; i += 2) {
        CHECK(Cudd_ReadPerm(dd, i + 1) == Cudd_ReadPerm(dd, i) + 1);
        CHECK(abs(Cudd_ReadPerm(dd, i) - Cudd_ReadPerm(dd, (i + 14) % 28)) == 2);
    }
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static Rumen_OrderJob *running;

static int meddle(const void *results) {
    size_t length;
    free(Rumen_OrderResultsToBytes(running, &length));
    CHECK(Rumen_MergeOrderResults(running, results, length) == 1);
    CHECK(Rumen_SolveOrderBatch(running, 0, NULL, NULL) == 0 && Rumen_SetOrderJobLimits(running, 1, 0) == 0);
    return 1;
}

static void a_job_outlives_stops_and_bad_calls(void) {
    DdManager *dd = start(12), *other = start(11);
    DdNode *f = tangle(dd, 12);
    int before = Cudd_DagSize(f), sides[12];
    Rumen_OrderJob *job = running = Rumen_NewOrderJob(dd, 4);
    CHECK(job != NULL && Rumen_OrderJobBatches(job) == 4 && Rumen_OrderJobSplits(job) == 924);
    CHECK(Cudd_DagSize(f) == before && Rumen_NewOrderJob(dd, -1) == NULL && Rumen_NewOrderJob(NULL, 1) == NULL);
    CHECK(!Rumen_SolveOrderBatch(job, 4, NULL, NULL) && !Rumen_SolveOrderBatch(NULL, 0, NULL, NULL));
    CHECK(!Rumen_OrderBatchSides(job, -1, sides) && !Rumen_OrderBatchSides(job, 0, NULL));
    CHECK(Rumen_OrderJobFromBytes(NULL, 9) == NULL && Rumen_OrderJobToBytes(NULL, NULL) == NULL);
    CHECK(!Rumen_ApplyOrderJob(other, job) && !Rumen_ApplyOrderJob(dd, NULL) && !Rumen_MergeOrderResults(job, NULL, 0));

    unsigned char *none = Rumen_OrderResultsToBytes(job, NULL);
    CHECK(!Rumen_SolveOrderBatch(job, 0, meddle, none));
    free(none);
    CHECK(Rumen_SetOrderJobLimits(job, 1, 100) && !Rumen_SolveOrderBatch(job, 0, NULL, NULL));
    CHECK(!Rumen_OrderBatchIsSolved(job, 0) && Rumen_SetOrderJobLimits(job, 2, 0));
    for (int batch = 0; batch < 4; batch++) {
        calls_left = INT_MAX;
        CHECK(!Rumen_OrderJobIsOptimal(job) && Rumen_SolveOrderBatch(job, batch, count_down, NULL));
        CHECK(Rumen_OrderBatchIsSolved(job, batch));
    }
    CHECK(Rumen_OrderJobIsOptimal(job) && Rumen_ApplyOrderJob(dd, job) && Cudd_DagSize(f) == Rumen_OrderJobNodes(job));
    Rumen_FreeOrderJob(job);
    Rumen_FreeOrderJob(NULL);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
    finish(other);
}

/* Stand-ins for the launcher, so that no MPI is needed. */
static void a_command_that_fails_or_hangs_does_no_harm(void) {
    const char *missing[] = {"/nonexistent/mpirun", NULL}, *failing[] = {"false", NULL}, *idle[] = {"true", NULL};
    const char *empty[] = {NULL}, *hanging[] = {"sh", "-c", "exec sleep 60", NULL};
    DdManager *dd = start(8);
    DdNode *f = equal_bits(dd, 4, 0, 4);
    FILE *errors = tmpfile();
    Cudd_SetStderr(dd, errors);
    CHECK(!Rumen_ReduceHeapWithMpi(dd, missing, NULL) && !Rumen_ReduceHeapWithMpi(dd, failing, NULL));
    CHECK(!Rumen_ReduceHeapWithMpi(dd, idle, NULL) && !Rumen_ReduceHeapWithMpi(dd, empty, NULL));
    Cudd_SetStderr(dd, stderr);
    CHECK(strstr(text_of(errors), "false: exit status: 1") != NULL && Cudd_DagSize(f) == 45);

    double started = seconds_now();
    Cudd_ResetStartTime(dd);
    Cudd_SetTimeLimit(dd, 200);
    CHECK(Rumen_ReduceHeapWithMpi(dd, hanging, NULL) == 2 && Cudd_ReadErrorCode(dd) == CUDD_TIMEOUT_EXPIRED);
    CHECK(seconds_now() - started < 30 && Cudd_DagSize(f) == 12);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

int main(void) {
    caller = pthread_self();
    a_limit_keeps_the_best_order_so_far(CUDD_REORDER_EXACT);
    a_limit_keeps_the_best_order_so_far(RUMEN_REORDER_SEARCH);
    a_problem_too_large_is_refused_with_its_size();
    it_reorders_automatically(RUMEN_REORDER_EXACT_WINDOWS);
    it_reorders_automatically(RUMEN_REORDER_SEARCH);
    the_search_moves_whole_groups();
    a_job_outlives_stops_and_bad_calls();
    a_command_that_fails_or_hangs_does_no_harm();
    return 0;
}
