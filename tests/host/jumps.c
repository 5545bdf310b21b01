/* Hosts that jump out of the library. They give that manager up, and go on with others. */
#include "host.h"

#include <setjmp.h>
#include <signal.h>

static sigjmp_buf top;
static volatile sig_atomic_t signals;

/* Whatever still read the stack that was left would now find garbage. */
static void overwrite_stack(void) {
    volatile char garbage[1 << 17];
    for (size_t i = 0; i < sizeof garbage; i++) garbage[i] = -1;
    usleep(2000);
}

static void go_on(void) {
    overwrite_stack();
    DdManager *dd = start(2 * BITS);
    work(dd);
    finish(dd);
}

/* A jump out of malloc would break the host's heap, whoever called that. So the signal comes again until it finds this
 * program's own code running, which includes the library. */
static int is_safe_to_jump(void *context) {
#ifdef __x86_64__
    extern char __executable_start, etext;
    char *place = (char *)((ucontext_t *)context)->uc_mcontext.gregs[REG_RIP];
    /* A signal that the library has held back arrives in the C library, after the system call that takes a mask of 8 bytes. */
    static const unsigned char system_call[] = {0x0f, 0x05};
    int was_held_back = !memcmp(place - 2, system_call, 2) && ((ucontext_t *)context)->uc_mcontext.gregs[REG_R10] == 8;
    return was_held_back || (place >= &__executable_start && place < &etext);
#else
    return context != NULL;
#endif
}

static void jump(int number, siginfo_t *unused, void *context) {
    (void)unused;
    if (is_safe_to_jump(context)) siglongjmp(top, number);
    ualarm(100, 0);
}

static void interrupt(void (*endless)(void), int microseconds) {
    struct sigaction action = {.sa_sigaction = jump, .sa_flags = SA_SIGINFO};
    sigaction(SIGALRM, &action, NULL);
    if (!sigsetjmp(top, 1)) {
        ualarm(microseconds, 0);
        for (;;) endless();
    }
    go_on();
}

static void apply(void) {
    DdManager *dd = start(28);
    Cudd_RecursiveDeref(dd, equal_words(dd, 14));
    Cudd_Quit(dd);
}

static void sift(void) {
    DdManager *dd = start(2 * BITS);
    equal_words(dd, BITS);
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 0));
    Cudd_Quit(dd);
}

static void search(void) {
    DdManager *dd = start(22);
    hard_to_order(dd);
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_EXACT, 0));
    Cudd_Quit(dd);
}

static void from_signal_handler(void) {
    for (int i = 0; i < 12; i++) interrupt(i % 2 ? sift : apply, 3000 + 1700 * i);
    interrupt(search, 900000);
}

static void count_signal(int number) { signals += number == SIGALRM; }

/* The search ends only if signals arrive while its threads are at work. */
static int has_enough_signals(const void *alone) {
    if (running_threads() <= *(const int *)alone) signals = 0;
    return signals >= 5;
}

static void signals_during_search(void) {
    DdManager *dd = start(22);
    hard_to_order(dd);
    usleep(300000);
    int alone = running_threads();
    signal(SIGALRM, count_signal);
    ualarm(2000, 2000);
    Cudd_RegisterTerminationCallback(dd, has_enough_signals, &alone);
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_EXACT, 0) && Cudd_ReadErrorCode(dd) == CUDD_TERMINATION);
    ualarm(0, 0);
}

static int jump_at_last(const void *calls_left) {
    if (--*(int *)calls_left == 0) siglongjmp(top, 1);
    return 0;
}

static void from_callback(void) {
    static int calls, calls_left;
    for (calls = 1; calls < 3000; calls += 1 + calls / 2) {
        DdManager *dd = start(2 * BITS);
        calls_left = calls;
        Cudd_RegisterTerminationCallback(dd, jump_at_last, &calls_left);
        if (!sigsetjmp(top, 1))
            for (;;) equal_words(dd, BITS), Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 0);
        go_on();
    }
}

int main(int argc, char **argv) {
    SCENE(from_signal_handler);
    SCENE(signals_during_search);
    SCENE(from_callback);
    return 1;
}
