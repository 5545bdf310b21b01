/* Usage: workloads NAME SIZE|FILE.blif [pause]
 * Runs one workload, and prints its check value, its nodes, its seconds and the peak memory in KiB. With `pause` it adds
 * the most milliseconds that passed without a call of the termination callback, within operations or between them. */
#define _POSIX_C_SOURCE 200809L
#include "workload.h"

#include <sys/resource.h>
#include <time.h>

DdManager *dd;
double check;
long nodes;
static double started, finished, last_poll, longest_pause;

static const struct {
    const char *name;
    void (*of_size)(int);
    void (*of_file)(const char *);
} workloads[] = {
    {"queens", queens, NULL},
    {"multiplier", multiplier, NULL},
    {"comparator", comparator, NULL},
    {"life", life, NULL},
    {"hidden-bit", hidden_bit, NULL},
    {"sifted-logic", sifted_logic, NULL},
    {"group-sifted-logic", group_sifted_logic, NULL},
    {"symmetric-logic", symmetric_logic, NULL},
    {"dynamic-logic", dynamic_logic, NULL},
    {"cells", cells, NULL},
    {"grouped-cells", grouped_cells, NULL},
    {"puzzle", puzzle, NULL},
    {"zdd-queens", zdd_queens, NULL},
    {"zdd-products", zdd_products, NULL},
    {"zdd-sifted", zdd_sifted, NULL},
    {"add-square", add_square, NULL},
    {"add-iteration", add_iteration, NULL},
    {"add-sums", add_sums, NULL},
    {"tiny", tiny, NULL},
    {"tiny-care", tiny_care, NULL},
    {"managers", managers, NULL},
    {"empty-managers", empty_managers, NULL},
    {"build", NULL, build},
    {"sift", NULL, sift},
    {"dynsift", NULL, dynsift},
    {"reach", NULL, reach},
};

void die(const char *what, const char *detail) {
    fprintf(stderr, "workloads: %s %s\n", what, detail);
    exit(1);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void restart_clock(void) { started = now(); }

static int note_poll(const void *unused) {
    double time = now();
    (void)unused;
    if (!finished && time - last_poll > longest_pause) longest_pause = time - last_poll;
    last_poll = time;
    return 0;
}

void stop_clock(void) {
    note_poll(NULL);
    finished = last_poll;
}

unsigned next_random(void) {
    static unsigned long long state = 1;
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    return (unsigned)(state >> 33);
}

void summarize(DdNode **roots, int count) {
    stop_clock();
    for (int i = 0; i < count; i++) check += (i + 1) * ldexp(Cudd_CountMinterm(dd, roots[i], 1000), -1000);
    nodes = Cudd_SharingSize(roots, count);
}

void reorder(Cudd_ReorderingType method) {
    restart_clock();
    if (!Cudd_ReduceHeap(dd, method, 0)) die("reordering", "failed");
}

int main(int argc, char **argv) {
    int times_pauses = argc == 4 && !strcmp(argv[3], "pause");
    if (argc != 3 && !times_pauses) die("usage:", "workloads NAME SIZE|FILE.blif [pause]");
    size_t i = 0;
    while (strcmp(workloads[i].name, argv[1])) {
        if (++i == sizeof workloads / sizeof *workloads) die("unknown workload", argv[1]);
    }
    restart_clock();
    dd = Cudd_Init(0, 0, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    last_poll = started;
    if (times_pauses) Cudd_RegisterTerminationCallback(dd, note_poll, NULL);
    if (workloads[i].of_size) workloads[i].of_size(atoi(argv[2]));
    else workloads[i].of_file(argv[2]);
    if (!finished) stop_clock();
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("%.9g %ld %.4f %ld", check, nodes, finished - started, usage.ru_maxrss);
    if (times_pauses) printf(" %.0f", 1e3 * longest_pause);
    printf("\n");
    return 0;
}
