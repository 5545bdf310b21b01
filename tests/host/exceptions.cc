// A host that throws from every kind of callback, at every moment, and goes on with the manager.
#include "host.h"

#include <initializer_list>
#include <new>
#include <sys/resource.h>

namespace {

struct Thrown {};
int calls_left;

int count_down() {
    if (--calls_left == 0) throw Thrown();
    return 1;
}

int hook(DdManager *, const char *, void *) { return count_down(); }

DdNode *pair_up(DdManager *dd, DdNode **f, DdNode **g) {
    count_down();
    return Cudd_IsConstant(*f) && Cudd_IsConstant(*g) ? Cudd_addConst(dd, 2 * Cudd_V(*f) + Cudd_V(*g)) : nullptr;
}

DdNode *twice(DdManager *dd, DdNode *f) {
    count_down();
    return Cudd_IsConstant(f) ? Cudd_addConst(dd, 2 * Cudd_V(f)) : nullptr;
}

// Runs `call` on two functions with a throw at ever later callbacks, until it ends without one.
template <typename Call> void throw_everywhere(Call call) {
    int throws = 0;
    for (int moment = 1, round = 0; throws == round; moment += 1 + moment / 2, round++) {
        DdManager *dd = start(14);
        DdNode *f = equal_bits(dd, 7, 0, 4), *g = equal_bits(dd, 7, 4, 7);
        calls_left = moment;
        try {
            call(dd, f, g);
            CHECK(calls_left > 0);
        } catch (Thrown &) {
            throws++;
        }
        calls_left = -1;
        CHECK(same(dd, equal_words(dd, 7), Cudd_bddAnd(dd, f, g)));
        Cudd_RecursiveDeref(dd, f);
        Cudd_RecursiveDeref(dd, g);
        finish(dd);
    }
    CHECK(throws > 0);
}

void reorder_and_apply(DdManager *dd, DdNode *f, DdNode *g) {
    Cudd_AutodynEnable(dd, CUDD_REORDER_SIFT);
    Cudd_SetNextReordering(dd, 200);
    Cudd_RecursiveDeref(dd, keep(Cudd_bddAnd(dd, f, g)));
    cuddGarbageCollect(dd, 1);
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_EXACT, 0));
}

void from_hooks() {
    for (Cudd_HookType place : {CUDD_PRE_GC_HOOK, CUDD_POST_GC_HOOK, CUDD_PRE_REORDERING_HOOK, CUDD_POST_REORDERING_HOOK})
        throw_everywhere([=](DdManager *dd, DdNode *f, DdNode *g) {
            Cudd_AddHook(dd, hook, place);
            reorder_and_apply(dd, f, g);
        });
}

void from_termination_callback() {
    throw_everywhere([](DdManager *dd, DdNode *f, DdNode *g) {
        Cudd_RegisterTerminationCallback(dd, [](const void *) { return 1 - count_down(); }, nullptr);
        reorder_and_apply(dd, f, g);
    });
}

void from_operators() {
    throw_everywhere([](DdManager *dd, DdNode *f, DdNode *g) {
        struct Held {
            DdManager *dd;
            DdNode *node;
            ~Held() { Cudd_RecursiveDeref(dd, node); }
        };
        Held a{dd, keep(Cudd_BddToAdd(dd, f))}, b{dd, keep(Cudd_BddToAdd(dd, g))};
        Held pairs{dd, keep(Cudd_addApply(dd, pair_up, a.node, b.node))};
        Held doubled{dd, keep(Cudd_addMonadicApply(dd, twice, pairs.node))};
        CHECK(Cudd_V(Cudd_addFindMax(dd, doubled.node)) == 6);
    });
}

// Memory runs out inside the operator's own call of the library.
void from_memory_handler() {
    DdManager *dd = start(0);
    work(dd);
    long pages = 0;
    CHECK(fscanf(fopen("/proc/self/statm", "r"), "%ld", &pages) == 1);
    rlimit limit = {rlim_t(pages * getpagesize() + (12 << 20)), RLIM_INFINITY}, none = {RLIM_INFINITY, RLIM_INFINITY};
    Cudd_UnregisterOutOfMemoryCallback(dd);
    Cudd_InstallOutOfMemoryHandler([](size_t) { throw std::bad_alloc(); });
    DdNode *sum = keep(Cudd_ReadZero(dd)), *bit = keep(Cudd_ReadZero(dd));
    setrlimit(RLIMIT_AS, &limit);
    try {
        for (int i = 0;; i++) {
            replace(dd, &bit, Cudd_addIthVar(dd, i));
            replace(dd, &sum, Cudd_addApply(dd, pair_up, sum, bit));
        }
    } catch (std::bad_alloc &) {
        setrlimit(RLIMIT_AS, &none);
    }
    Cudd_RecursiveDeref(dd, sum);
    Cudd_RecursiveDeref(dd, bit);
    work(dd);
    finish(dd);
}

} // namespace

int main(int argc, char **argv) {
    SCENE(from_hooks);
    SCENE(from_termination_callback);
    SCENE(from_operators);
    SCENE(from_memory_handler);
    return 1;
}
