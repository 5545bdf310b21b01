/* Each limit gives NULL and its error code, leaks nothing, and leaves the manager usable. */
#include "check.h"

#include <malloc.h>
#include <setjmp.h>
#include <sys/resource.h>
#include <sys/wait.h>

typedef struct {
    DdManager *dd;
    DdNode *f, *g;
    long live;
} Problem;

/* Two small operands whose conjunction has 3 * 2^bits - 3 nodes. */
static Problem pose(int bits, unsigned levelwise_threshold) {
    Problem p;
    p.dd = start(2 * (unsigned)bits);
    Rumen_SetLevelwiseThreshold(p.dd, levelwise_threshold);
    CHECK(Rumen_ReadLevelwiseThreshold(p.dd) == levelwise_threshold);
    p.f = equal_bits(p.dd, bits, 0, bits / 2);
    p.g = equal_bits(p.dd, bits, bits / 2, bits);
    p.live = Cudd_ReadNodeCount(p.dd);
    return p;
}

static void failed_cleanly(Problem p, DdNode *result, Cudd_ErrorType code) {
    CHECK(result == NULL && Cudd_ReadErrorCode(p.dd) == code && Cudd_ReadNodeCount(p.dd) == p.live);
    /* The first cause survives unchecked use of the result. */
    CHECK(Cudd_bddOr(p.dd, Cudd_Not(result), p.f) == NULL && Cudd_ReadErrorCode(p.dd) == code);
    Cudd_ClearErrorCode(p.dd);
}

static void dismiss(Problem p) {
    Cudd_RecursiveDeref(p.dd, p.f);
    Cudd_RecursiveDeref(p.dd, p.g);
    finish(p.dd);
}

static void solve(Problem p) {
    replace(p.dd, &p.f, Cudd_bddAnd(p.dd, p.f, p.g));
    CHECK(Cudd_CountMinterm(p.dd, p.f, p.dd->size) == power_of_two(p.dd->size / 2));
    dismiss(p);
}

static void live_nodes(unsigned threshold) {
    Problem p = pose(14, threshold);
    DdNode *nothing = Cudd_ReadLogicZero(p.dd);
    Cudd_SetMaxLive(p.dd, 20000);
    failed_cleanly(p, Cudd_bddAnd(p.dd, p.f, p.g), CUDD_TOO_MANY_NODES);
    CHECK(Cudd_ReadMaxLive(p.dd) == 20000 && Cudd_ReadPeakLiveNodeCount(p.dd) == 20000);
    Cudd_SetMaxLive(p.dd, UINT_MAX);
    failed_cleanly(p, Cudd_bddAndLimit(p.dd, p.f, p.g, 100), CUDD_TOO_MANY_NODES);
    failed_cleanly(p, Cudd_bddOrLimit(p.dd, p.f, p.g, 100), CUDD_TOO_MANY_NODES);
    failed_cleanly(p, Cudd_bddXnorLimit(p.dd, p.f, p.g, 100), CUDD_TOO_MANY_NODES);
    failed_cleanly(p, Cudd_bddIteLimit(p.dd, p.f, p.g, p.dd->vars[3], 100), CUDD_TOO_MANY_NODES);
    failed_cleanly(p, Cudd_bddAndAbstractLimit(p.dd, p.f, p.g, p.dd->vars[0], 100), CUDD_TOO_MANY_NODES);
    failed_cleanly(p, Cudd_bddExistAbstractLimit(p.dd, p.f, p.dd->vars[17], 5), CUDD_TOO_MANY_NODES);
    CHECK(Cudd_bddAndLimit(p.dd, p.f, nothing, 0) == nothing && Cudd_ReadMaxLive(p.dd) == UINT_MAX);
    CHECK(same(p.dd, keep(Cudd_bddOrLimit(p.dd, p.f, p.g, 100000)), Cudd_bddOr(p.dd, p.f, p.g)));
    solve(p);
}

static void memory(unsigned threshold) {
    Problem p = pose(16, threshold);
    size_t limit = Cudd_ReadMemoryInUse(p.dd) + (1 << 20);
    CHECK(Cudd_SetMaxMemory(p.dd, limit) == SIZE_MAX && Cudd_ReadMaxMemory(p.dd) == limit);
    failed_cleanly(p, Cudd_bddAnd(p.dd, p.f, p.g), CUDD_MAX_MEM_EXCEEDED);
    CHECK(Cudd_ReadMemoryInUse(p.dd) <= limit + 8192);
    /* What the failure left behind is collected to make room. */
    CHECK(same(p.dd, keep(Cudd_bddXor(p.dd, p.f, p.dd->vars[31])), Cudd_bddXnor(p.dd, Cudd_Not(p.f), p.dd->vars[31])));
    Cudd_SetMaxMemory(p.dd, SIZE_MAX);
    solve(p);
}

static jmp_buf escape;

static void leave(DdManager *dd, void *calls) {
    CHECK(Cudd_ReadErrorCode(dd) == CUDD_TIMEOUT_EXPIRED);
    if (++*(int *)calls == 2) longjmp(escape, 1);
}

static void processor_time(unsigned threshold) {
    static Problem p;
    static int calls;
    void *argument;
    p = pose(14, threshold);
    calls = 0;
    CHECK(!Cudd_TimeLimited(p.dd));
    Cudd_IncreaseTimeLimit(p.dd, 4000);
    Cudd_IncreaseTimeLimit(p.dd, 1000);
    CHECK(Cudd_TimeLimited(p.dd) && Cudd_ReadTimeLimit(p.dd) == 5000);
    Cudd_ResetStartTime(p.dd);
    Cudd_SetStartTime(p.dd, Cudd_ReadStartTime(p.dd) - 6000);
    CHECK(Cudd_ReadElapsedTime(p.dd) >= 6000);

    Cudd_RegisterTimeoutHandler(p.dd, leave, &calls);
    CHECK(Cudd_ReadTimeoutHandler(p.dd, &argument) == leave && argument == &calls);
    failed_cleanly(p, Cudd_bddAnd(p.dd, p.f, p.g), CUDD_TIMEOUT_EXPIRED);
    if (!setjmp(escape)) Cudd_bddXor(p.dd, p.f, p.g);
    CHECK(calls == 2);
    /* A question cannot fail, so it still gets its answer. */
    CHECK(Cudd_bddLeq(p.dd, p.f, p.f) && !Cudd_bddLeq(p.dd, p.f, p.g) && calls == 2);

    Cudd_UpdateTimeLimit(p.dd);
    CHECK(Cudd_SetTimeLimit(p.dd, 7) == 0);
    Cudd_UnsetTimeLimit(p.dd);
    solve(p);
}

static int polls_left;

static int count_down(const void *argument) { return argument == &polls_left && --polls_left < 0; }

static void termination(unsigned threshold) {
    Problem p = pose(14, threshold);
    Cudd_RegisterTerminationCallback(p.dd, count_down, &polls_left);
    /* Level by level, an operation of this size is over before the second poll. */
    polls_left = threshold == UINT_MAX ? 5 : 0;
    failed_cleanly(p, Cudd_bddAnd(p.dd, p.f, p.g), CUDD_TERMINATION);
    /* Sifting stops with the order that it has reached. */
    Cudd_AutodynEnable(p.dd, CUDD_REORDER_SIFT);
    polls_left = 2;
    CHECK(Cudd_ReduceHeap(p.dd, CUDD_REORDER_SIFT, 0) && !Cudd_ReorderingStatus(p.dd, NULL));
    CHECK(Cudd_ReadNodeCount(p.dd) < p.live && Cudd_ReadNodeCount(p.dd) > 60);
    Cudd_UnregisterTerminationCallback(p.dd);
    solve(p);
}

static int callbacks, handlers;
static void count_callback(size_t size) { callbacks += size > 0; }
static void count_handler(size_t size) { handlers += size > 0; }

/* Runs in a child process, whose address space is limited. Returns the child's exit status. */
static int exhaust_memory(unsigned threshold, DD_OOMFP handler) {
    int status;
    fflush(NULL);
    if (fork() == 0) {
        struct rlimit limit = {96 << 20, RLIM_INFINITY};
#ifdef M_ARENA_MAX
        /* By the luck of addresses, glibc would reserve 64 MB of it for a helper thread's heap. */
        mallopt(M_ARENA_MAX, 1);
#endif
        CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
        Problem p = pose(24, threshold);
        CHECK(Cudd_RegisterOutOfMemoryCallback(p.dd, count_callback) == Cudd_OutOfMem);
        if (handler) CHECK(Cudd_InstallOutOfMemoryHandler(handler) == MMout_of_memory && MMoutOfMemory == handler);
        failed_cleanly(p, Cudd_bddAnd(p.dd, p.f, p.g), CUDD_MEMORY_OUT);
        CHECK(handlers == 1 && callbacks >= 1 && Cudd_ReadPeakLiveNodeCount(p.dd) > 1000000);
        CHECK(ALLOC(char, 1 << 30) == NULL && handlers == 2);
        Cudd_UnregisterOutOfMemoryCallback(p.dd);
        CHECK(Cudd_RegisterOutOfMemoryCallback(p.dd, NULL) == Cudd_OutOfMemSilent);
        MMoutOfMemory = Cudd_OutOfMemSilent;
        CHECK(same(p.dd, keep(Cudd_bddAnd(p.dd, p.g, p.dd->vars[47])), Cudd_bddAnd(p.dd, p.dd->vars[47], p.g)));
        CHECK(REALLOC(char, NULL, 1 << 30) == NULL && handlers == 2);
        limit.rlim_cur = RLIM_INFINITY;
        CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
        dismiss(p);
        exit(0);
    }
    CHECK(wait(&status) > 0 && WIFEXITED(status));
    return WEXITSTATUS(status);
}

static void null_arguments(void) {
    DdManager *dd = start(2);
    DdNode *x = dd->vars[0], *none = NULL;
    int permutation[] = {1, 0};
    DdNode *results[] = {
        Cudd_bddAnd(dd, x, none),       Cudd_bddXor(dd, none, x),           Cudd_bddIte(dd, x, x, Cudd_Not(none)),
        Cudd_Support(dd, none),         Cudd_bddExistAbstract(dd, x, none), Cudd_bddAndAbstract(dd, x, none, x),
        Cudd_Cofactor(dd, none, x),     Cudd_bddCompose(dd, x, none, 0),    Cudd_bddPermute(dd, none, permutation),
        Cudd_zddUnion(dd, none, none),  Cudd_zddChange(dd, none, 0),        Cudd_addApply(dd, Cudd_addPlus, none, dd->one),
        Cudd_addIte(dd, none, x, x),    cuddUniqueInter(dd, 0, none, x),    Cudd_bddComputeCube(dd, &none, NULL, 1),
        Cudd_bddIthVar(dd, -1),         Cudd_bddAnd(NULL, x, x),            Cudd_bddExistAbstract(dd, x, Cudd_Not(x)),
    };
    for (size_t i = 0; i < sizeof results / sizeof *results; i++) CHECK(results[i] == NULL);
    CHECK(Cudd_ReadErrorCode(dd) == CUDD_INVALID_ARG);
    CHECK(Cudd_CountMinterm(dd, none, 2) == CUDD_OUT_OF_MEM && Cudd_DagSize(none) == CUDD_OUT_OF_MEM);
    Cudd_Ref(none);
    Cudd_RecursiveDeref(dd, none);
    finish(dd);
}

int main(void) {
    unsigned thresholds[] = {0, 2000, UINT_MAX};
    /* First, while this process has little address space to hand down. */
    for (int i = 0; i < 3; i++) CHECK(is_watched() || exhaust_memory(thresholds[i], count_handler) == 0);
    CHECK(is_watched() || exhaust_memory(2000, NULL) == 1);
    for (int i = 0; i < 3; i++) {
        live_nodes(thresholds[i]);
        memory(thresholds[i]);
        processor_time(thresholds[i]);
        termination(thresholds[i]);
    }
    null_arguments();
    return 0;
}
