/* A termination callback that takes and gives up references, as a garbage-collected language's finalizers do. */
#include "host.h"

enum { WORD = 6, NODES = 3 * (1 << WORD) - 3 };
enum Deed { COPY, COPY_INNER, DROP_COPY, DROP_LAST, MOVE, DEEDS };

static DdManager *dd;
static DdNode *words, *half, *inner;
static int calls_left, deed;

static int finalize(const void *unused) {
    if (--calls_left == 0) {
        if (deed == COPY || deed == MOVE) Cudd_Ref(words);
        if (deed == COPY_INNER) Cudd_Ref(inner = Cudd_NotCond(Cudd_T(words), Cudd_IsComplement(words)));
        if (deed >= DROP_COPY) Cudd_RecursiveDeref(dd, half);
        if (deed == DROP_LAST) Cudd_RecursiveDeref(dd, half);
    }
    return unused != NULL;
}

/* Returns whether the callback was called often enough to act. */
static int reorder_with_deed(Cudd_ReorderingType method, int call) {
    dd = start(2 * WORD);
    words = equal_words(dd, WORD), half = keep(equal_bits(dd, WORD, 0, WORD / 2));
    calls_left = call;
    Cudd_RegisterTerminationCallback(dd, finalize, NULL);
    CHECK(Cudd_ReduceHeap(dd, method, 0) == 1);
    Cudd_UnregisterTerminationCallback(dd);
    if (calls_left > 0) return Cudd_Quit(dd), 0;

    CHECK(method == CUDD_REORDER_LINEAR || Cudd_DagSize(words) < NODES);
    if (deed == COPY || deed == MOVE) Cudd_RecursiveDeref(dd, words);
    if (deed <= COPY_INNER) Cudd_RecursiveDeref(dd, half);
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_RANDOM, 0) == 1);
    CHECK(same(dd, equal_words(dd, WORD), words));
    if (deed == COPY_INNER && method != CUDD_REORDER_LINEAR) CHECK(Cudd_Cofactor(dd, words, dd->vars[0]) == inner);
    if (deed == COPY_INNER) Cudd_RecursiveDeref(dd, inner);
    if (deed != DROP_LAST) {
        CHECK(same(dd, equal_bits(dd, WORD, 0, WORD / 2), half));
        Cudd_RecursiveDeref(dd, half);
    }
    Cudd_RecursiveDeref(dd, words);
    /* After linear sifting, the variables themselves keep several nodes alive. */
    CHECK(Cudd_DebugCheck(dd) == 0 && (method == CUDD_REORDER_LINEAR || Cudd_CheckZeroRef(dd) == 0));
    Cudd_Quit(dd);
    return 1;
}

static void during_reordering(void) {
    const Cudd_ReorderingType methods[] = {CUDD_REORDER_SIFT,         CUDD_REORDER_SYMM_SIFT, CUDD_REORDER_GROUP_SIFT,
                                           CUDD_REORDER_WINDOW3_CONV, CUDD_REORDER_LINEAR,    CUDD_REORDER_EXACT};
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++)
        for (deed = 0; deed < DEEDS; deed++) {
            int call = 1;
            while (reorder_with_deed(methods[i], call)) call += 1 + call / 2;
            CHECK(call > 2);
        }
}

int main(int argc, char **argv) {
    SCENE(during_reordering);
    return 1;
}
