/* Every operation on diagrams of 100,000 levels, in a thread with a stack of 256 KB. */
#include "operations.h"

#include <pthread.h>

enum { DEPTH = 100000, STACK_BYTES = 256 << 10 };

/* A few long paths each, so that the results and the printed text stay in proportion. */
static void strands(Operands *o) {
    DdNode *none = keep(Cudd_bddComputeCube(o->dd, o->x, o->zeros, o->n));
    DdNode *most = keep(Cudd_bddComputeCube(o->dd, o->x, NULL, o->n - 1));
    o->f = keep(Cudd_bddOr(o->dd, most, none));
    o->g = keep(Cudd_bddOr(o->dd, o->cube, none));
    o->h = keep(Cudd_bddXor(o->dd, most, o->x[o->n - 1]));
    Cudd_RecursiveDeref(o->dd, none);
    Cudd_RecursiveDeref(o->dd, most);
}

static int argument_count;

static void *run_all(void *arguments) {
    Operands o = prepare(DEPTH, strands);
    /* Each variable's turn in sifting passes every level. */
    Cudd_SetSiftMaxVar(o.dd, 1);
    for (int i = 0; i < operation_count; i++) {
        const Operation *operation = &operations[i];
        if (!(operation->sizes & DEEP) || !is_chosen(operation, argument_count, arguments)) continue;
        printf("%s\n", operation->name);
        fflush(stdout);
        int reorders = strstr(operation->name, "Heap") || strstr(operation->name, "Var");
        double outcomes[2];
        for (int is_levelwise = 0; is_levelwise <= (operation->is_canonical && !reorders); is_levelwise++) {
            Rumen_SetLevelwiseThreshold(o.dd, is_levelwise ? 0 : UINT_MAX);
            cuddCacheFlush(o.dd);
            /* Its time grows with the square of the depth, but the first round goes all the way down. */
            Cudd_ResetStartTime(o.dd);
            if (operation->sizes & SLOW) Cudd_SetTimeLimit(o.dd, 500);
            CHECK(operation->run(&o) || Cudd_ReadErrorCode(o.dd) == CUDD_TIMEOUT_EXPIRED);
            Cudd_UnsetTimeLimit(o.dd);
            Cudd_ClearErrorCode(o.dd);
            outcomes[is_levelwise] = digest(&o);
            CHECK(outcomes[is_levelwise] == outcomes[0] || (operation->sizes & SLOW));
        }
    }
    dismiss(&o);
    return NULL;
}

int main(int argc, char **argv) {
    pthread_t thread;
    pthread_attr_t attributes;
    argument_count = argc;
    CHECK(!pthread_attr_init(&attributes) && !pthread_attr_setstacksize(&attributes, STACK_BYTES));
    CHECK(!pthread_create(&thread, &attributes, run_all, argv) && !pthread_join(thread, NULL));
    pthread_attr_destroy(&attributes);
    return 0;
}
