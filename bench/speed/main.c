/* Usage: workloads NAME SIZE|FILE.blif
 * Runs one workload, and prints its check value, its nodes, its seconds and the peak memory in KiB. */
#define _POSIX_C_SOURCE 200809L
#include "workload.h"

#include <sys/resource.h>
#include <time.h>

DdManager *dd;
double check;
long nodes;
static double started, finished;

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

void stop_clock(void) { finished = now(); }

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
    if (argc != 3) die("usage:", "workloads NAME SIZE|FILE.blif");
    size_t i = 0;
    while (strcmp(workloads[i].name, argv[1])) {
        if (++i == sizeof workloads / sizeof *workloads) die("unknown workload", argv[1]);
    }
    restart_clock();
    dd = Cudd_Init(0, 0, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    if (workloads[i].of_size) workloads[i].of_size(atoi(argv[2]));
    else workloads[i].of_file(argv[2]);
    if (!finished) stop_clock();
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("%.9g %ld %.4f %ld\n", check, nodes, finished - started, usage.ru_maxrss);
    return 0;
}
