/* Managers among threads and processes, and in great numbers. */
#include "check.h"

#include <dirent.h>
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { BITS = 14 };

/* Wide enough to be shared out. */
static void work(DdManager *dd) {
    DdNode *f = equal_bits(dd, BITS, 0, BITS / 2), *g = equal_bits(dd, BITS, BITS / 2, BITS);
    replace(dd, &f, Cudd_bddAnd(dd, f, g));
    CHECK(Cudd_DagSize(f) == 3 * (1 << BITS) - 3 && Cudd_CountMinterm(dd, f, 2 * BITS) == power_of_two(BITS));
    Cudd_RecursiveDeref(dd, f);
    Cudd_RecursiveDeref(dd, g);
    cuddGarbageCollect(dd, 1);
}

static DdManager *start_with_threads(unsigned threads) {
    DdManager *dd = start(2 * BITS);
    Rumen_SetThreads(dd, threads);
    return dd;
}

static int running_threads(void) {
    int count = 0;
    DIR *tasks = opendir("/proc/self/task");
    for (struct dirent *task; (task = readdir(tasks)) != NULL;) count += task->d_name[0] != '.';
    closedir(tasks);
    return count;
}

static pthread_t caller;
static volatile sig_atomic_t has_strayed, calls;

static int note_thread(const void *unused) {
    (void)unused;
    has_strayed |= !pthread_equal(pthread_self(), caller);
    calls++;
    return 0;
}

static void note_signal(int number) { note_thread(&number); }

static void helpers_keep_to_themselves(void) {
    int alone = running_threads();
    DdManager *dd = start_with_threads(3);
    Cudd_RecursiveDeref(dd, equal_bits(dd, BITS, 0, 4));
    CHECK(running_threads() == alone);
    caller = pthread_self();
    Cudd_RegisterTerminationCallback(dd, note_thread, NULL);
    work(dd);
    CHECK(running_threads() == alone + 2 && calls > 0 && !has_strayed);

    /* A signal that the caller blocks waits for it. */
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGUSR1);
    signal(SIGUSR1, note_signal);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    kill(getpid(), SIGUSR1);
    work(dd);
    calls = 0;
    pthread_sigmask(SIG_UNBLOCK, &signals, NULL);
    CHECK(calls == 1 && !has_strayed);
    finish(dd);
}

static void helpers_time_does_not_count_towards_the_limit(void) {
    struct timespec own[2];
    DdManager *dd = start_with_threads(4);
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &own[0]);
    Cudd_ResetStartTime(dd);
    for (int i = 0; i < 20; i++) work(dd);
    double elapsed = (double)Cudd_ReadElapsedTime(dd);
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &own[1]);
    /* Each clock is rounded, and a running helper's may lag by a tick. */
    CHECK(fabs(elapsed - 1e3 * (own[1].tv_sec - own[0].tv_sec) - 1e-6 * (own[1].tv_nsec - own[0].tv_nsec)) < 40);
    finish(dd);
}

static void *work_alone(void *shared) {
    DdManager *dd = shared ? shared : start_with_threads(2);
    work(dd);
    if (!shared) finish(dd);
    return NULL;
}

static void managers_in_threads(void) {
    /* One of them moves to another thread, and back. */
    DdManager *traveller = start_with_threads(2);
    pthread_t threads[4];
    work(traveller);
    for (int i = 0; i < 4; i++) CHECK(!pthread_create(&threads[i], NULL, work_alone, i ? NULL : traveller));
    for (int i = 0; i < 4; i++) CHECK(!pthread_join(threads[i], NULL));
    work(traveller);
    finish(traveller);
}

static void forked_child(void) {
    DdManager *dd = start_with_threads(2), *unused = start_with_threads(2);
    int status;
    work(dd);
    work(unused);
    fflush(NULL);
    pid_t child = fork();
    work(dd);
    CHECK(running_threads() >= 2);
    finish(dd);
    finish(unused);
    if (child == 0) _exit(0);
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void a_thousand_managers(void) {
    enum { COUNT = 1000 };
    static DdManager *all[COUNT];
    static DdNode *roots[COUNT];
    for (int i = 0; i < COUNT; i++) roots[i] = equal_bits(all[i] = start(2 * BITS), BITS, 0, 2 + i % 5);
    work(all[COUNT / 2]);
    for (int i = 0; i < COUNT; i++) {
        CHECK(Cudd_DagSize(roots[i]) == 3 * (4 << i % 5) - 3);
        CHECK(Cudd_bddAnd(all[(i + 1) % COUNT], roots[i], roots[i]) == NULL);
    }
    for (int i = 0; i < COUNT; i++) {
        Cudd_RecursiveDeref(all[i], roots[i]);
        CHECK(Cudd_CheckZeroRef(all[i]) == 0);
        Cudd_Quit(all[i]);
    }
}

/* With a memory target that small, the queues reach their bound half-way down. The rest goes depth-first, which calls the
 * termination callback far more often. */
static void bounded_queues(void) {
    int polls[2];
    for (int is_bounded = 0; is_bounded < 2; is_bounded++) {
        DdManager *dd = Cudd_Init(2 * BITS + 8, 0, 2, 1024, is_bounded ? 1 : 0);
        Rumen_SetThreads(dd, 2);
        DdNode *f = equal_bits(dd, BITS + 4, 0, 9), *g = equal_bits(dd, BITS + 4, 9, 18);
        Cudd_RegisterTerminationCallback(dd, note_thread, NULL);
        calls = 0;
        replace(dd, &f, Cudd_bddAnd(dd, f, g));
        polls[is_bounded] = calls;
        CHECK(Cudd_DagSize(f) == 3 * (1 << 18) - 3 && Cudd_CountMinterm(dd, f, 36) == power_of_two(18));
        Cudd_RecursiveDeref(dd, f);
        Cudd_RecursiveDeref(dd, g);
        finish(dd);
    }
    CHECK(polls[1] > 2 * polls[0]);
}

static size_t memory_for(int variables) {
    DdManager *dd = Cudd_Init(0, 0, 2, 1024, 0);
    DdNode *parity = keep(Cudd_ReadLogicZero(dd));
    for (int i = 0; i < variables; i++) CHECK(Cudd_bddNewVar(dd) != NULL);
    for (int i = variables - 1; i >= 0; i--) replace(dd, &parity, Cudd_bddXor(dd, dd->vars[i], parity));
    CHECK(Cudd_DagSize(parity) == variables + 1);
    size_t bytes = Cudd_ReadMemoryInUse(dd);
    Cudd_Quit(dd);
    return bytes;
}

int main(void) {
    helpers_keep_to_themselves();
    helpers_time_does_not_count_towards_the_limit();
    managers_in_threads();
    forked_child();
    a_thousand_managers();
    bounded_queues();
    CHECK(memory_for(1000000) < 12 * memory_for(100000));
    return 0;
}
