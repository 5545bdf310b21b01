/* What a host does with its own threads. */
#include "host.h"

#include <sched.h>

static pthread_barrier_t barrier;

static void *work_while_cancelled(void *has_finished) {
    DdManager *early = start(2 * BITS);
    work(early);
    pthread_barrier_wait(&barrier);
    pthread_barrier_wait(&barrier);
    finish(early);
    DdManager *late = start(2 * BITS);
    work(late);
    DdNode *f = equal_words(late, 8);
    CHECK(Cudd_ReduceHeap(late, RUMEN_REORDER_EXACT_WINDOWS, 0) && Cudd_DagSize(f) == 24);
    Cudd_Quit(late);
    *(int *)has_finished = 1;
    pthread_testcancel();
    return NULL;
}

static void cancellation(void) {
    pthread_t thread;
    void *result;
    int has_finished = 0;
    pthread_barrier_init(&barrier, NULL, 2);
    pthread_create(&thread, NULL, work_while_cancelled, &has_finished);
    pthread_barrier_wait(&barrier);
    pthread_cancel(thread);
    pthread_barrier_wait(&barrier);
    pthread_join(thread, &result);
    CHECK(result == PTHREAD_CANCELED && has_finished);
}

static void last_thread(void) {
    work(start(2 * BITS));
    puts("passed");
    pthread_exit(NULL);
}

static void many_managers(void) {
    int most = 0;
    for (int i = 0; i < 100; i++) {
        work(start(2 * BITS));
        most = running_threads() > most ? running_threads() : most;
    }
    CHECK(most == 2);
    while (running_threads() > 1) usleep(10000);
}

static void pinned_caller(void) {
    cpu_set_t all, one, of_helper;
    sched_getaffinity(0, sizeof all, &all);
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    sched_setaffinity(0, sizeof one, &one);
    DdManager *dd = start(2 * BITS);
    for (int is_elsewhere = CPU_COUNT(&all) == 1; !is_elsewhere;) {
        work(dd);
        DIR *tasks = opendir("/proc/self/task");
        for (struct dirent *task; (task = readdir(tasks)) != NULL;)
            is_elsewhere |= !sched_getaffinity(atoi(task->d_name), sizeof of_helper, &of_helper) && !CPU_EQUAL(&of_helper, &one);
        closedir(tasks);
    }
    sched_getaffinity(0, sizeof all, &all);
    CHECK(CPU_EQUAL(&all, &one));
}

static DdManager *source;
static DdNode *shared;

static void *read_shared(void *unused) {
    int ones[2 * BITS];
    for (int i = 0; i < 2 * BITS; i++) ones[i] = 1;
    DdManager *own = start(2 * BITS);
    for (int i = 0; i < 30; i++) {
        CHECK(Cudd_CountPathsToNonZero(shared) == 1 << BITS && Cudd_CountPath(shared) == (BITS + 1) << BITS);
        CHECK(Cudd_ReadDead(source) > 0 && Cudd_CountMinterm(source, shared, 2 * BITS) == 1 << BITS);
        CHECK(Cudd_Eval(source, shared, ones) == Cudd_ReadOne(source));
        DdNode *copy = keep(Cudd_bddTransfer(source, own, shared));
        CHECK(Cudd_DagSize(copy) == 3 * (1 << BITS) - 3);
        Cudd_RecursiveDeref(own, copy);
    }
    finish(own);
    return unused;
}

static void readers(void) {
    pthread_t other;
    shared = equal_words(source = start(2 * BITS), BITS);
    /* The first to ask for the dead nodes finds these uncounted. */
    Cudd_RecursiveDeref(source, equal_bits(source, BITS, 1, BITS));
    pthread_create(&other, NULL, read_shared, NULL);
    read_shared(NULL);
    pthread_join(other, NULL);
    Cudd_RecursiveDeref(source, shared);
    finish(source);
}

int main(int argc, char **argv) {
    SCENE(cancellation);
    SCENE(last_thread);
    SCENE(many_managers);
    SCENE(pinned_caller);
    SCENE(readers);
    return 1;
}
