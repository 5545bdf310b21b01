/* Makes each operation fail at every point, in every way. Each time it must give CUDD's error code or the right result,
 * leak nothing, leave the manager sound, and work when it is called again.
 *
 * By default later points are thinned out, and each operation meets one setting. RUMEN_STRIDE=1 tries all
 * settings, and each of the first 1,000 points. */
#include "allocator.h"
#include "operations.h"

enum { VARIABLES = 8 };
typedef enum { ALLOCATION, ALL_MEMORY, NODE_LIMIT, MEMORY_LIMIT, TERMINATION, TIMEOUT, REORDERING, FAULTS } Fault;

static const char *const fault_names[] = {"refused allocations", "exhausted memories", "node limits", "memory limits",
                                          "terminations",        "timeouts",           "reorderings"};
static const Cudd_ErrorType codes[] = {CUDD_MEMORY_OUT,  CUDD_MEMORY_OUT,      CUDD_TOO_MANY_NODES, CUDD_MAX_MEM_EXCEEDED,
                                       CUDD_TERMINATION, CUDD_TIMEOUT_EXPIRED, CUDD_NO_ERROR};
static long injected[FAULTS], polls_left, handled;

static void tangle(Operands *o) {
    DdNode **functions[] = {&o->f, &o->g, &o->h};
    for (int k = 0; k < 3; k++) {
        DdNode *f = keep(o->x[k]);
        for (int i = 0; i < o->n; i++) {
            DdNode *term = keep(Cudd_bddOr(o->dd, o->x[i], Cudd_Not(o->x[(3 * i + k + 3) % o->n])));
            replace(o->dd, &f, (i + k) % 3 ? Cudd_bddXor(o->dd, f, term) : Cudd_bddAnd(o->dd, f, term));
            Cudd_RecursiveDeref(o->dd, term);
        }
        *functions[k] = f;
    }
}

static void count_handler(size_t size) {
    (void)size;
    handled++;
}

static int terminate(const void *unused) {
    (void)unused;
    return --polls_left < 0;
}

static int expire(const void *dd) {
    if (--polls_left < 0) Cudd_SetStartTime((DdManager *)dd, Cudd_ReadStartTime((DdManager *)dd) - 100000);
    return 0;
}

static void arm(DdManager *dd, Fault fault, long point) {
    unsigned live = dd->keys - Cudd_ReadDead(dd), live_zdds = dd->keysZ - dd->deadZ;
    polls_left = point;
    switch (fault) {
    case NODE_LIMIT: Cudd_SetMaxLive(dd, live + live_zdds + (unsigned)point); break;
    case MEMORY_LIMIT: Cudd_SetMaxMemory(dd, Cudd_ReadMemoryInUse(dd) + (size_t)(point * point * 64)); break;
    case TERMINATION: Cudd_RegisterTerminationCallback(dd, terminate, NULL); break;
    case TIMEOUT:
        Cudd_SetTimeLimit(dd, 100000);
        Cudd_RegisterTerminationCallback(dd, expire, dd);
        break;
    case REORDERING:
        /* The threshold is one for both kinds of diagram. */
        (point % 2 ? Cudd_AutodynEnableZdd : Cudd_AutodynEnable)(dd, CUDD_REORDER_SIFT);
        Cudd_SetNextReordering(dd, (point % 2 ? live_zdds : live) + (unsigned)point / 2);
        break;
    default: refuse_request(point, fault == ALL_MEMORY);
    }
}

/* Returns whether the fault struck. */
static int disarm(DdManager *dd, Fault fault, int has_failed, unsigned reorderings) {
    long refusals = stop_refusing();
    Cudd_SetMaxLive(dd, UINT_MAX);
    Cudd_SetMaxMemory(dd, SIZE_MAX);
    Cudd_UnregisterTerminationCallback(dd);
    Cudd_UnsetTimeLimit(dd);
    Cudd_AutodynDisable(dd);
    Cudd_AutodynDisableZdd(dd);
    if (fault == REORDERING) return Cudd_ReadReorderings(dd) > reorderings;
    return fault <= ALL_MEMORY ? refusals > 0 : has_failed || polls_left < 0;
}

typedef struct {
    const Operation *operation;
    /* Odd ones go level by level on two threads; the second pair starts without free nodes. */
    int setting;
    double expected;
    unsigned reorderings;
} Ordeal;

static Operands set_up(int setting) {
    Operands o = prepare(VARIABLES, tangle);
    Rumen_SetLevelwiseThreshold(o.dd, setting % 2 ? 0 : UINT_MAX);
    Rumen_SetThreads(o.dd, 1 + setting % 2);
    Cudd_RegisterOutOfMemoryCallback(o.dd, Cudd_OutOfMemSilent);
    Cudd_SetStderr(o.dd, o.sink);
    for (int i = 0; setting >= 2 && o.dd->keys + o.dd->keysZ + 8 < Cudd_ReadPeakNodeCount(o.dd); i++) {
        Cudd_RecursiveDeref(o.dd, keep(Cudd_addConst(o.dd, 1000 + i)));
    }
    if (setting >= 2) Cudd_DisableGarbageCollection(o.dd);
    return o;
}

static void require(int condition, const char *what, const Ordeal *ordeal, Fault fault, long point) {
    if (condition) return;
    fprintf(stderr, "%s, setting %d, %s at %ld: %s\n", ordeal->operation->name, ordeal->setting, fault_names[fault], point, what);
    exit(2);
}

/* Returns whether the fault struck. */
static int try_at(const Ordeal *ordeal, Fault fault, long point) {
    const Operation *operation = ordeal->operation;
    long before = outstanding();
    Operands o = set_up(ordeal->setting);
    handled = 0;
    arm(o.dd, fault, point);
    int has_failed = !operation->run(&o);
    Cudd_ErrorType code = Cudd_ReadErrorCode(o.dd);
    int has_struck = disarm(o.dd, fault, has_failed, ordeal->reorderings);
    if (has_failed) {
        /* A function without a manager has only the handler to tell. */
        int is_unmanaged = fault <= ALL_MEMORY && code == CUDD_NO_ERROR;
        require(fault != REORDERING && (code == codes[fault] || is_unmanaged), "wrong error code", ordeal, fault, point);
        /* A batch that is short of memory is left unsolved, and that is all. */
        require(fault > ALL_MEMORY || handled > 0 || !strcmp(operation->name, "OrderJob"), "the handler was not called", ordeal, fault, point);
        Cudd_SetStderr(o.dd, stderr);
        require(Cudd_DebugCheck(o.dd) == 0, "unsound manager", ordeal, fault, point);
        Cudd_ClearErrorCode(o.dd);
        require(operation->run(&o), "the next call fails", ordeal, fault, point);
    }
    double outcome = digest(&o);
    require(!operation->is_canonical || outcome == ordeal->expected, "wrong result", ordeal, fault, point);
    dismiss(&o);
    require(outstanding() == before, "memory is leaked", ordeal, fault, point);
    injected[fault] += has_struck;
    return has_struck;
}

static void put_through(const Operation *operation, int setting, long stride) {
    Operands o = set_up(setting);
    Ordeal ordeal = {operation, setting, 0, 0};
    require(operation->run(&o), "it fails without a fault", &ordeal, ALLOCATION, -1);
    ordeal.reorderings = Cudd_ReadReorderings(o.dd);
    ordeal.expected = digest(&o);
    dismiss(&o);
    for (Fault fault = 0; fault < (setting < 2 ? FAULTS : TERMINATION); fault++) {
        /* One reordering may miss where the next, of the other kind, strikes. */
        int misses = 0;
        long last_point = operation->sizes & SLOW ? 100 : LONG_MAX;
        for (long point = 0; misses < 2 && point <= last_point; point += stride && point < 1000 ? stride : 1 + point / 4 * 2) {
            misses = try_at(&ordeal, fault, point) ? 0 : misses + 1 + (fault != REORDERING);
        }
    }
}

int main(int argc, char **argv) {
    long stride = getenv("RUMEN_STRIDE") ? atol(getenv("RUMEN_STRIDE")) : 0;
    Cudd_InstallOutOfMemoryHandler(count_handler);
    for (int i = 0; i < operation_count; i++) {
        for (int setting = 0; setting < 4 && is_chosen(&operations[i], argc, argv); setting++) {
            if (stride || argc > 1 || setting == i % 4) put_through(&operations[i], setting, stride);
        }
    }
    for (Fault fault = 0; fault < FAULTS; fault++) {
        printf("%ld %s\n", injected[fault], fault_names[fault]);
        CHECK(injected[fault] > 0 || argc > 1);
    }
    return 0;
}
