/* Under Cudd_SetMaxMemory, no operation on large diagrams makes the process grow by much more than was allowed. Under a
 * limit on the address space, each succeeds or reaches the handler. */
#define _DEFAULT_SOURCE
#include "operations.h"

#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { BITS = 15, ALLOWED_KB = 2048, SLACK_KB = 1536 };

/* About 100,000 nodes each. */
static void comparators(Operands *o) {
    o->f = equal_bits(o->dd, BITS, 0, BITS);
    o->h = equal_bits(o->dd, BITS - 1, 0, BITS - 1);
    o->g = keep(Cudd_bddXor(o->dd, o->h, o->x[o->n - 1]));
}

static long kilobytes(const char *field) {
    char text[4096];
    FILE *status = fopen("/proc/self/status", "r");
    text[fread(text, 1, sizeof text - 1, status)] = 0;
    fclose(status);
    return atol(strstr(text, field) + strlen(field));
}

static int handled;

static void count_handler(size_t size) { handled += size > 0; }

static void under_own_limit(Operands *o, const Operation *operation) {
    long before = kilobytes("RssAnon:"), code_before = kilobytes("RssFile:");
    Cudd_SetMaxMemory(o->dd, Cudd_ReadMemoryInUse(o->dd) + ALLOWED_KB * 1024);
    CHECK(operation->run(o) || Cudd_ReadErrorCode(o->dd) == CUDD_MAX_MEM_EXCEEDED);
    long growth = kilobytes("VmHWM:") - before - (kilobytes("RssFile:") > code_before ? kilobytes("RssFile:") : code_before);
    printf("%s grew by %ld KB\n", operation->name, growth);
    fflush(stdout);
    CHECK(growth <= ALLOWED_KB + SLACK_KB);
}

static void under_system_limit(Operands *o, const Operation *operation) {
    struct rlimit limit = {(rlim_t)(kilobytes("VmSize:") + ALLOWED_KB / 2) * 1024, RLIM_INFINITY};
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
    Cudd_InstallOutOfMemoryHandler(count_handler);
    Cudd_RegisterOutOfMemoryCallback(o->dd, Cudd_OutOfMemSilent);
    CHECK(operation->run(o) || handled > 0);
}

/* These get no manager, or make another. */
static int is_beyond_limit(const char *name) {
    const char *names[] = {"DagSize", "CountPath", "EstimateCofactorSimple", "Transfer"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (!strcmp(names[i], name)) return 1;
    }
    return 0;
}

int main(int argc, char **argv) {
    int failures = 0, status;
    if (is_watched()) return puts("skipped: the footprint would be that of the tool") < 0;
    /* Memory that the allocator keeps would hide growth. */
    mallopt(M_MMAP_THRESHOLD, 64 << 10);
    Operands o = prepare(2 * BITS, comparators);
    /* Reordering gives back the memory of earlier operations. */
    CHECK(Cudd_ShuffleHeap(o.dd, o.swapped) && cuddGarbageCollect(o.dd, 1) >= 0);
    Cudd_SetSiftMaxVar(o.dd, 2);
    malloc_trim(0);
    for (int i = 0; i < operation_count; i++) {
        const Operation *operation = &operations[i];
        if (!(operation->sizes & WIDE) || !is_chosen(operation, argc, argv)) continue;
        for (int is_own = 0; is_own <= !is_beyond_limit(operation->name); is_own++) {
            fflush(NULL);
            if (fork() == 0) {
                (is_own ? under_own_limit : under_system_limit)(&o, operation);
                _exit(0);
            }
            CHECK(wait(&status) > 0);
            if (status != 0) fprintf(stderr, "%s fails under %s limit\n", operation->name, is_own ? "its own" : "the system's");
            failures += status != 0;
        }
    }
    dismiss(&o);
    return failures > 0;
}
