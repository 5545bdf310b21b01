/* Usage: soak [SECONDS [FIRST-SEED]]
 * Random operations on large diagrams, with collection, reordering and limits, in two managers: one has one thread, the
 * other three. Each result is checked against a simulation, and the two managers must agree on every count and order.
 * A third manager is also stopped at random by its termination callback.
 * Without an argument it runs one seed, whose diagrams grow large enough to be shared out. */
#include "check.h"

#include <stdint.h>
#include <time.h>

enum { VARIABLES = 26, POOL = 14, POINTS = 64, STEPS = 150, MAX_NODES = 40000 };

/* Bit k of each word is the value on assignment k. */
static uint64_t points[VARIABLES], random_state;

static uint64_t draw(void) {
    uint64_t mixed = random_state += 0x9e3779b97f4a7c15u;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9u;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111ebu;
    return mixed ^ mixed >> 31;
}

static uint64_t simulate(DdManager *dd, DdNode *f) {
    uint64_t values = 0;
    for (int k = 0, inputs[VARIABLES]; k < POINTS; k++) {
        for (int i = 0; i < VARIABLES; i++) inputs[i] = points[i] >> k & 1;
        values |= (uint64_t)(Cudd_Eval(dd, f, inputs) == dd->one) << k;
    }
    return values;
}

/* The disjunction of `f` and `g` over all values of the `count` variables. */
static uint64_t simulate_image(DdManager *dd, DdNode *f, DdNode *g, const int *variables, int count) {
    if (count == 0) return simulate(dd, f) & simulate(dd, g);
    uint64_t values = simulate_image(dd, f, g, variables + 1, count - 1);
    points[*variables] = ~points[*variables];
    values |= simulate_image(dd, f, g, variables + 1, count - 1);
    points[*variables] = ~points[*variables];
    return values;
}

typedef DdNode *Binary(DdManager *, DdNode *, DdNode *);

static DdNode *sum(DdManager *dd, DdNode *f, DdNode *g) { return Cudd_addApply(dd, Cudd_addPlus, f, g); }

static DdNode *at_least_two(DdManager *dd, DdNode *f) { return Cudd_addBddThreshold(dd, f, 2); }

/* Converts both operands, combines them, and converts the result back. NULL if any step fails. */
static DdNode *by_way_of(DdManager *dd, DdNode *f, DdNode *g, DdNode *(*there)(DdManager *, DdNode *), Binary *combine,
                         DdNode *(*back)(DdManager *, DdNode *)) {
    DdNode *steps[4];
    int made = 0;
    for (; made < 4; made++) {
        steps[made] = made < 2 ? there(dd, made ? g : f) : made == 2 ? combine(dd, steps[0], steps[1]) : back(dd, steps[2]);
        if (!steps[made]) break;
        Cudd_Ref(steps[made]);
    }
    for (int i = 0; i < made && i < 3; i++) Cudd_RecursiveDeref(dd, steps[i]);
    if (made < 4) return NULL;
    Cudd_Deref(steps[3]);
    return steps[3];
}

static int is_interrupted, polls_left;

static int count_down(const void *unused) {
    (void)unused;
    return --polls_left < 0;
}

static void disturb(DdManager *dd) {
    const Cudd_ReorderingType methods[] = {CUDD_REORDER_SIFT, CUDD_REORDER_GROUP_SIFT, CUDD_REORDER_WINDOW3};
    Cudd_ReorderingType method = methods[draw() % 3];
    Cudd_AutodynDisable(dd);
    if (is_interrupted && draw() % 3 == 0) {
        uint64_t most = 1u << draw() % 12;
        polls_left = (int)(draw() % most);
        Cudd_RegisterTerminationCallback(dd, count_down, NULL);
    }
    switch (draw() % 40) {
    case 0: cuddGarbageCollect(dd, 1); break;
    case 1: CHECK(Cudd_ReduceHeap(dd, method, 0)); break;
    case 2:
    case 3:
        Cudd_AutodynEnable(dd, method);
        Cudd_SetNextReordering(dd, dd->keys - dd->dead + (unsigned)(draw() % 20000));
        break;
    case 4: Cudd_SetMaxMemory(dd, Cudd_ReadMemoryInUse(dd) + draw() % (4 << 20)); break;
    }
    Cudd_SetMaxLive(dd, dd->keys - dd->dead + dd->keysZ - dd->deadZ + (unsigned)(draw() % (16 * MAX_NODES)));
}

static void take_step(DdManager *dd, DdNode **pool) {
    DdNode *f = Cudd_NotCond(pool[draw() % POOL], draw() & 1), *g = pool[draw() % POOL], *h = pool[draw() % POOL];
    uint64_t x = simulate(dd, f), y = simulate(dd, g), z = simulate(dd, h), expected = x & y;
    int variables[] = {(int)(draw() % 9), 9 + (int)(draw() % 9), 18 + (int)(draw() % 8)};
    DdNode *cube = keep(Cudd_IndicesToCube(dd, variables, 3)), *result;
    disturb(dd);
    switch (draw() % 8) {
    case 0: result = Cudd_bddAnd(dd, f, g); break;
    case 1: result = Cudd_bddAndAbstract(dd, f, g, cube), expected = simulate_image(dd, f, g, variables, 3); break;
    case 2: result = by_way_of(dd, f, g, Cudd_BddToAdd, sum, at_least_two); break;
    case 3: result = by_way_of(dd, f, g, Cudd_zddPortFromBdd, Cudd_zddDiff, Cudd_zddPortToBdd), expected = x & ~y; break;
    case 4:
    case 5: result = Cudd_bddIte(dd, f, g, h), expected = (x & y) | (~x & z); break;
    default: result = Cudd_bddXor(dd, f, g), expected = x ^ y;
    }
    if (result) {
        CHECK(simulate(dd, keep(result)) == expected);
        int is_dull = Cudd_DagSize(result) > MAX_NODES || Cudd_IsConstant(result);
        replace(dd, &pool[draw() % POOL], is_dull ? dd->vars[draw() % VARIABLES] : result);
        Cudd_RecursiveDeref(dd, result);
    } else {
        CHECK(dd->errorCode == CUDD_TOO_MANY_NODES || dd->errorCode == CUDD_MAX_MEM_EXCEEDED ||
              (dd->errorCode == CUDD_TERMINATION && polls_left < 0));
        Cudd_ClearErrorCode(dd);
    }
    Cudd_UnregisterTerminationCallback(dd);
    polls_left = 0;
    Cudd_SetMaxLive(dd, UINT_MAX);
    Cudd_SetMaxMemory(dd, SIZE_MAX);
    Cudd_RecursiveDeref(dd, cube);
}

/* Returns a hash of every count and order on the way. */
static uint64_t run(uint64_t seed, unsigned threads) {
    DdManager *dd = Cudd_Init(VARIABLES, VARIABLES, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    DdNode *pool[POOL];
    uint64_t history = 0;
    Rumen_SetThreads(dd, threads);
    Cudd_zddRealignEnable(dd);
    random_state = seed << 32;
    for (int i = 0; i < VARIABLES; i++) points[i] = draw();
    for (int i = 0; i < POOL; i++) pool[i] = keep(Cudd_bddXor(dd, dd->vars[i], dd->vars[(i + POOL) % VARIABLES]));
    for (int step = 0; step < STEPS; step++) {
        take_step(dd, pool);
        uint64_t counts[] = {dd->keys, dd->dead, dd->keysZ, dd->reorderings, dd->garbageCollections, dd->perm[step % VARIABLES]};
        for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) history = history * 1000003 + counts[i];
    }
    printf("seed %lu, %u threads: %d nodes at most, %u reorderings, %d collections\n", (unsigned long)seed, threads,
           Cudd_ReadPeakLiveNodeCount(dd), Cudd_ReadReorderings(dd), Cudd_ReadGarbageCollections(dd));
    fflush(stdout);
    for (int i = 0; i < POOL; i++) Cudd_RecursiveDeref(dd, pool[i]);
    finish(dd);
    return history;
}

int main(int argc, char **argv) {
    time_t end = time(NULL) + (argc > 1 ? atol(argv[1]) : 0);
    uint64_t seed = argc > 2 ? (uint64_t)atol(argv[2]) : 1739;
    do {
        is_interrupted = 0;
        CHECK(run(seed, 1) == run(seed, 3));
        is_interrupted = 1;
        run(seed++, 3);
    } while (time(NULL) < end);
    return 0;
}
