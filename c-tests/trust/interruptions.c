/* Stops an operation, or uses the manager from the termination callback, in the middle of long upkeep: a collection, the
 * growth of a table, the counting of references, and the start of a reordering.
 *
 * Usage: interruptions [BITS]. The default suits a test build, which pauses often. A release build needs about 20. */
#include "../check.h"

enum { MAX_POLLS = 1 << 16, TRIES_FOR_EACH_PHASE = 12 };
typedef enum { OTHER, COLLECTING, GROWING, REVIVING, REORDERING, PHASES } Phase;
typedef enum { WATCH, STOP, STOP_AND_QUIT, COUNT_NODES, BUILD, COLLECT, ADD_VARIABLES, ACTIONS } Action;

static int bits;
static FILE *sink;
static long tried[PHASES];

static struct {
    DdManager *dd;
    DdNode *f, *g;
    Action action;
    int poll, chosen_poll, is_collecting, is_reordering;
    unsigned keys, dead, slots;
} trial;

static Phase phases[MAX_POLLS];

static int collecting(DdManager *dd, const char *label, void *data) {
    (void)dd, (void)label, (void)data;
    trial.is_collecting = !trial.is_collecting;
    return 1;
}

/* From the fields alone, since a call could change what happens next. */
static void note_phase(DdManager *dd, int poll) {
    int is_reviving = dd->keys == trial.keys && dd->dead < trial.dead;
    CHECK(poll < MAX_POLLS);
    phases[poll] = trial.is_collecting ? COLLECTING : trial.is_reordering ? REORDERING : is_reviving ? REVIVING : OTHER;
    if (poll > 0 && dd->slots > trial.slots && phases[poll - 1] == OTHER) phases[poll - 1] = GROWING;
    trial.keys = dd->keys, trial.dead = dd->dead, trial.slots = dd->slots;
}

static int act(const void *unused) {
    DdManager *dd = trial.dd;
    int poll = trial.poll++;
    (void)unused;
    if (trial.action == WATCH) note_phase(dd, poll);
    if (poll != trial.chosen_poll) return 0;
    switch (trial.action) {
    case COUNT_NODES: CHECK(Cudd_ReadNodeCount(dd) > 0 && Cudd_DebugCheck(dd) == 0); return 0;
    /* These find dead nodes that a collection has already marked. */
    case BUILD: Cudd_RecursiveDeref(dd, keep(Cudd_bddAnd(dd, trial.f, Cudd_Not(trial.g)))); return 0;
    case COLLECT: cuddGarbageCollect(dd, 1); return 0;
    case ADD_VARIABLES: CHECK(Cudd_Reserve(dd, 500) && Cudd_bddNewVar(dd)); return 0;
    default: return 1;
    }
}

static void check_sound(DdManager *dd) { CHECK(Cudd_DebugCheck(dd) == 0 && Cudd_CheckKeys(dd) == 0); }

/* Returns the number of polls. */
static int run(int setting, int reorders, Action action, int chosen_poll) {
    DdManager *dd = start(2 * (unsigned)bits);
    Cudd_SetStdout(dd, sink);
    Rumen_SetLevelwiseThreshold(dd, setting % 2 ? 0 : UINT_MAX);
    Rumen_SetThreads(dd, setting / 2 ? 3 : 1);
    memset(&trial, 0, sizeof trial);
    trial.dd = dd, trial.action = action, trial.chosen_poll = chosen_poll, trial.is_reordering = reorders;
    trial.f = equal_bits(dd, bits, 0, bits / 2);
    trial.g = equal_bits(dd, bits, bits / 2, bits);
    DdNode *f = trial.f, *g = trial.g, *result = reorders ? keep(Cudd_bddAnd(dd, f, g)) : NULL;
    Cudd_RecursiveDeref(dd, keep(Cudd_bddAnd(dd, f, Cudd_Not(g))));
    long live = Cudd_ReadNodeCount(dd);
    CHECK(Cudd_AddHook(dd, collecting, CUDD_PRE_GC_HOOK) && Cudd_AddHook(dd, collecting, CUDD_POST_GC_HOOK));
    Cudd_SetSiftMaxVar(dd, 2);

    Cudd_RegisterTerminationCallback(dd, act, NULL);
    int stops = action == STOP || action == STOP_AND_QUIT;
    if (reorders) {
        /* A reordering is declined if its copy is out of date. */
        CHECK(Cudd_ReduceHeap(dd, setting % 2 ? CUDD_REORDER_SIFT : CUDD_REORDER_GROUP_SIFT, 0) || action >= BUILD);
    } else {
        result = Cudd_bddAnd(dd, f, g);
        CHECK(stops ? !result && Cudd_ReadErrorCode(dd) == CUDD_TERMINATION : result && keep(result));
    }
    Cudd_UnregisterTerminationCallback(dd);
    CHECK(!trial.is_collecting);
    if (action == STOP_AND_QUIT) {
        Cudd_Quit(dd);
        return trial.poll;
    }

    CHECK(result || Cudd_ReadNodeCount(dd) == live);
    check_sound(dd);
    if (!result) result = keep(Cudd_bddAnd(dd, f, g));
    CHECK(Cudd_CountMinterm(dd, result, 2 * bits) == power_of_two(bits));
    CHECK(reorders || Cudd_DagSize(result) == 3 * (1 << bits) - 3);
    DdNode *all[] = {f, g, result};
    for (int i = 0; i < 3; i++) Cudd_RecursiveDeref(dd, all[i]);
    cuddGarbageCollect(dd, 1);
    CHECK(Cudd_ReadKeys(dd) == (unsigned)Cudd_ReadSize(dd) + 4);
    finish(dd);
    return trial.poll;
}

/* Tries each action at polls that are spread over each phase, from its last one back. */
static void put_through(int setting, int reorders) {
    int polls = run(setting, reorders, WATCH, -1);
    for (Phase phase = 0; phase < PHASES; phase++) {
        int count = 0, seen = 0;
        for (int poll = 0; poll < polls; poll++) count += phases[poll] == phase;
        for (int poll = polls - 1; poll >= 0; poll--) {
            if (phases[poll] != phase || seen++ % (1 + count / TRIES_FOR_EACH_PHASE)) continue;
            for (Action action = STOP; action < ACTIONS; action++, tried[phase]++) run(setting, reorders, action, poll);
        }
    }
}

int main(int argc, char **argv) {
    static const char *const names[] = {"other work", "collections", "table growth", "revivals", "reorderings"};
    bits = argc > 1 ? atoi(argv[1]) : 11;
    CHECK((sink = fopen("/dev/null", "w")) != NULL);
    for (int setting = 0; setting < 8; setting++) put_through(setting % 4, setting / 4);
    for (Phase phase = 0; phase < PHASES; phase++) {
        printf("%ld interruptions of %s\n", tried[phase], names[phase]);
        CHECK(tried[phase] > 0);
    }
    return 0;
}
