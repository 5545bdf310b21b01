/* What the hosts share. Each program runs the one of its scenes that its argument names. */
#ifndef HOST_H_
#define HOST_H_

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "../../c-tests/check.h"

#include <dirent.h>
#include <pthread.h>
#include <unistd.h>

enum { BITS = 10 };

#define SCENE(name) \
    if (argc > 1 && !strcmp(argv[1], #name)) return name(), puts("passed"), 0

/* Referenced: two words of `n` bits are equal. One wide operation makes most of its nodes. */
static inline DdNode *equal_words(DdManager *dd, int n) {
    DdNode *f = equal_bits(dd, n, 0, n / 2), *g = equal_bits(dd, n, n / 2, n);
    replace(dd, &f, Cudd_bddAnd(dd, f, g));
    Cudd_RecursiveDeref(dd, g);
    return f;
}

/* Enough for the helpers to take part. */
static inline void work(DdManager *dd) {
    DdNode *f = equal_words(dd, BITS);
    CHECK(Cudd_CountMinterm(dd, f, 2 * BITS) == 1 << BITS);
    Cudd_RecursiveDeref(dd, f);
    cuddGarbageCollect(dd, 1);
}

/* Referenced: a function of 22 variables without symmetries, whose exact order takes seconds. */
static inline DdNode *hard_to_order(DdManager *dd) {
    DdNode *f = keep(Cudd_ReadLogicZero(dd));
    for (int i = 0; i < 44; i++) {
        DdNode *term = keep(Cudd_bddIte(dd, dd->vars[i % 22], dd->vars[(i * i + 3) % 22], dd->vars[(7 * i + i / 5) % 22]));
        replace(dd, &f, Cudd_bddXor(dd, f, term));
        Cudd_RecursiveDeref(dd, term);
    }
    return f;
}

static inline int running_threads(void) {
    int count = 0;
    DIR *tasks = opendir("/proc/self/task");
    for (struct dirent *task; (task = readdir(tasks)) != NULL;) count += task->d_name[0] != '.';
    closedir(tasks);
    return count;
}

#endif
