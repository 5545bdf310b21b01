/* Hosts with an unusual stack, address space or floating-point mode. */
#include "host.h"

#include <fenv.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

enum { STACK = 256 << 10, GUARD = 64 << 10, DEPTH = 20000 };

static void deep_operation(void) {
    DdManager *dd = Cudd_Init(DEPTH, 0, 8, 4096, 0);
    DdNode *cubes[2] = {keep(Cudd_ReadOne(dd)), keep(Cudd_ReadOne(dd))};
    for (int i = DEPTH - 1; i >= 0; i--) replace(dd, &cubes[i % 2], Cudd_bddAnd(dd, dd->vars[i], cubes[i % 2]));
    DdNode *all = keep(Cudd_bddIntersect(dd, cubes[0], cubes[1]));
    CHECK(Cudd_DagSize(all) == DEPTH + 1 && Cudd_bddAnd(dd, cubes[0], cubes[1]) == all);
    CHECK(Cudd_bddExistAbstract(dd, all, cubes[0]) == cubes[1]);
    Cudd_Quit(dd);
}

static char *guarded_stack(void) {
    char *start = mmap(NULL, GUARD + STACK, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(start != MAP_FAILED && !mprotect(start, GUARD, PROT_NONE));
    return start + GUARD;
}

static void run_on(char *stack) {
    ucontext_t home, away;
    getcontext(&away);
    away.uc_stack.ss_sp = stack, away.uc_stack.ss_size = STACK, away.uc_link = &home;
    makecontext(&away, deep_operation, 0);
    swapcontext(&home, &away);
}

/* One stack was mapped before the thread's own and one after it, so they lie on either side. */
static void *run_coroutines(void *earlier_stack) {
    run_on(earlier_stack);
    deep_operation();
    run_on(guarded_stack());
    return NULL;
}

static void coroutines(void) {
    pthread_t thread;
    pthread_create(&thread, NULL, run_coroutines, guarded_stack());
    pthread_join(thread, NULL);
}

/* As with 39 address bits: no high address can be had, and 512 GB in all. */
static void small_address_space(void) {
    size_t high = 0x300000000000;
    int has_high = mmap((void *)0x200000000000, high, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED;
    struct rlimit limit = {has_high * high + (512ul << 30), RLIM_INFINITY};
    CHECK(!setrlimit(RLIMIT_AS, &limit));
    for (int i = 0; i < 100; i++) work(start(2 * BITS));
}

static void traps(void) {
    int trapped = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
    if (feenableexcept(trapped) < 0) return;
    DdManager *dd = start(2 * BITS);
    FILE *out = tmpfile();
    CHECK(Cudd_PrintInfo(dd, out) && Cudd_ReadUsedSlots(dd) <= 1 && Cudd_ExpectedUsedSlots(dd) <= 1);
    CHECK(Cudd_ReadCacheUsedSlots(dd) <= 1 && Cudd_ReadMinHit(dd) == 30);
    work(dd);
    DdNode *f = equal_words(dd, BITS), *add = keep(Cudd_BddToAdd(dd, f));
    replace(dd, &add, Cudd_addApply(dd, Cudd_addMaximum, add, Cudd_ReadMinusInfinity(dd)));
    CHECK(Cudd_V(Cudd_addFindMax(dd, add)) == 1 && Cudd_CountMinterm(dd, f, 2000) > 1e300);
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 0) && Cudd_ReduceHeap(dd, RUMEN_REORDER_EXACT_WINDOWS, 0));
    CHECK(Cudd_PrintInfo(dd, out) && fegetexcept() == trapped);
    Cudd_RecursiveDeref(dd, f);
    Cudd_RecursiveDeref(dd, add);
    finish(dd);
}

int main(int argc, char **argv) {
    SCENE(coroutines);
    SCENE(small_address_space);
    SCENE(traps);
    return 1;
}
