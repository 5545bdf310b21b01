/* Finds an optimal variable order with a job whose batches travel as bytes. Here they travel only from one function to
 * another; a real program would put a socket, a queue or a shared folder in between. */
#include <stdio.h>
#include <stdlib.h>

#include "rumen.h"

enum { SELECTS = 3, WORDS = 1 << SELECTS, BATCHES = 8 };

typedef struct {
    unsigned char *bytes;
    size_t length;
} Message;

static void require(int condition, const char *step) {
    if (condition) return;
    fprintf(stderr, "cannot %s\n", step);
    exit(1);
}

/* A multiplexer with its data above its selects, which is the worst order. Referenced. */
static DdNode *multiplexer(DdManager *dd, int selects, int first_word) {
    DdNode *f;
    if (selects == 0) {
        Cudd_Ref(f = Cudd_bddIthVar(dd, first_word));
        return f;
    }
    DdNode *low = multiplexer(dd, selects - 1, first_word);
    DdNode *high = multiplexer(dd, selects - 1, first_word + (1 << (selects - 1)));
    f = Cudd_bddIte(dd, Cudd_bddIthVar(dd, WORDS + selects - 1), high, low);
    require(f != NULL, "build the multiplexer");
    Cudd_Ref(f);
    Cudd_RecursiveDeref(dd, high);
    Cudd_RecursiveDeref(dd, low);
    return f;
}

static Message results_of(const Rumen_OrderJob *job) {
    Message results;
    results.bytes = Rumen_OrderResultsToBytes(job, &results.length);
    require(results.bytes != NULL, "write results");
    return results;
}

static void merge(Rumen_OrderJob *job, Message results) {
    require(Rumen_MergeOrderResults(job, results.bytes, results.length), "merge results");
    free(results.bytes);
}

/* The worker's side. The news tells it the size to beat. */
static Message work(Rumen_OrderJob *copy, int batch, Message news) {
    merge(copy, news);
    require(Rumen_SolveOrderBatch(copy, batch, NULL, NULL), "solve a batch");
    return results_of(copy);
}

int main(void) {
    DdManager *dd = Cudd_Init(WORDS + SELECTS, 0, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    require(dd != NULL, "start a manager");
    DdNode *f = multiplexer(dd, SELECTS, 0);
    printf("before: %d nodes\n", Cudd_DagSize(f));

    Rumen_OrderJob *job = Rumen_NewOrderJob(dd, BATCHES);
    require(job != NULL, "make the job");
    printf("%.0f splits in %d batches\n", Rumen_OrderJobSplits(job), Rumen_OrderJobBatches(job));

    /* Each worker gets the job once, and keeps it for all its batches. */
    Message sent;
    sent.bytes = Rumen_OrderJobToBytes(job, &sent.length);
    require(sent.bytes != NULL, "write the job");
    Rumen_OrderJob *workers[2];
    for (int i = 0; i < 2; i++) {
        workers[i] = Rumen_OrderJobFromBytes(sent.bytes, sent.length);
        require(workers[i] != NULL, "read the job");
    }
    free(sent.bytes);

    for (int batch = 0; batch < Rumen_OrderJobBatches(job); batch++)
        merge(job, work(workers[batch % 2], batch, results_of(job)));

    require(Rumen_ApplyOrderJob(dd, job), "apply the order");
    printf("after: %d nodes, %s\n", Cudd_DagSize(f), Rumen_OrderJobIsOptimal(job) ? "optimal" : "not proven");

    Rumen_FreeOrderJob(workers[0]);
    Rumen_FreeOrderJob(workers[1]);
    Rumen_FreeOrderJob(job);
    Cudd_RecursiveDeref(dd, f);
    Cudd_Quit(dd);
    return 0;
}
