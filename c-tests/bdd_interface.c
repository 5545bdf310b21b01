/* What the BDD functions print, refuse and give up on, their loop macros, and level queues. */
#include "check.h"

static void printing(void) {
    DdManager *dd = start(3);
    DdNode *either = keep(Cudd_bddOr(dd, Cudd_bddIthVar(dd, 0), Cudd_Not(Cudd_bddIthVar(dd, 1))));
    DdNode *f = keep(Cudd_bddAnd(dd, either, Cudd_bddIthVar(dd, 2)));
    char *names[] = {"a", "b\xe9", "c"};
    FILE *file = tmpfile();
    Cudd_SetStdout(dd, file);
    CHECK(Cudd_PrintTwoLiteralClauses(dd, f, names, NULL) && Cudd_PrintTwoLiteralClauses(dd, f, NULL, file));
    CHECK(Cudd_bddPrintCover(dd, f, either));
    Cudd_SetStdout(dd, stdout);
    CHECK(strcmp(text_of(file), " c\n a | ~b\xe9\n 2\n 0 | ~1\n1-- 1\n-0- 1\n\n") == 0);

    DdGen *gen;
    DdNode *node;
    int *values, count = 0;
    Cudd_ForeachPrime(dd, f, f, gen, values) count += values[2];
    CHECK(count == 2);
    Cudd_ForeachNode(dd, f, gen, node) count++;
    CHECK(count == 2 + Cudd_DagSize(f) && node == Cudd_Regular(f));
    Cudd_ForeachPrime(dd, f, either, gen, values) break;
    CHECK(Cudd_NextNode(gen, &node) == 0 && Cudd_IsGenEmpty(gen));
    Cudd_GenFree(gen);
    Cudd_RecursiveDerefZdd(dd, keep(Cudd_zddIthVar(dd, 1)));
    count = 0;
    Cudd_zddForeachPath(dd, Cudd_ReadZddOne(dd, 0), gen, values) count++;
    CHECK(count == 4);
    Cudd_RecursiveDeref(dd, f);
    Cudd_RecursiveDeref(dd, either);
    finish(dd);
}

#define REFUSED(call, failure) \
    do { \
        Cudd_ClearErrorCode(dd); \
        CHECK((call) == (failure) && Cudd_ReadErrorCode(dd) == CUDD_INVALID_ARG); \
    } while (0)

static void bad_arguments(void) {
    DdManager *dd = start(4);
    DdNode *x[4], *solutions[4], **parts, *one = Cudd_ReadOne(dd), *never = Cudd_Not(one);
    for (int i = 0; i < 4; i++) x[i] = Cudd_bddIthVar(dd, i);
    DdNode *f = keep(Cudd_bddXor(dd, x[0], x[3])), *add = keep(Cudd_addIthVar(dd, 1));
    int *array;
    FILE *errors = tmpfile();
    Cudd_SetStderr(dd, errors);
    REFUSED(Cudd_bddRestrict(dd, f, NULL), NULL);
    REFUSED(Cudd_bddSqueeze(dd, one, never), NULL);
    REFUSED(Cudd_OverApprox(dd, NULL, 4, 0, 1, 1), NULL);
    REFUSED(Cudd_SubsetHeavyBranch(dd, add, 4, 0), NULL);
    REFUSED(Cudd_bddGenDisjDecomp(dd, NULL, &parts), 0);
    REFUSED(Cudd_bddVarConjDecomp(dd, f, NULL), 0);
    REFUSED(Cudd_bddCharToVect(dd, never), NULL);
    REFUSED(Cudd_bddMakePrime(dd, f, one), NULL);
    REFUSED(Cudd_bddMakePrime(dd, x[0], f), NULL);
    REFUSED(Cudd_bddMaximallyExpand(dd, x[0], x[1], f), NULL);
    REFUSED(Cudd_bddLargestPrimeUnate(dd, x[0], f), NULL);
    REFUSED(Cudd_FirstPrime(dd, f, x[1], &array), NULL);
    REFUSED(Cudd_zddFirstPath(dd, f, &array), NULL);
    REFUSED(Cudd_Decreasing(dd, f, -1), NULL);
    REFUSED(Cudd_bddVarIsDependent(dd, f, one), 0);
    REFUSED(Cudd_bddCorrelationWeights(dd, f, x[0], NULL), CUDD_OUT_OF_MEM);
    REFUSED(Cudd_MinHammingDist(dd, f, NULL, 3), CUDD_OUT_OF_MEM);
    REFUSED(Cudd_EstimateCofactor(dd, f, -1, 1), CUDD_OUT_OF_MEM);
    REFUSED(Cudd_Inequality(dd, -1, 0, x, x), NULL);
    REFUSED(Cudd_PrioritySelect(dd, f, x, x + 1, NULL, one, 1, NULL), NULL);
    REFUSED(Cudd_PrioritySelect(dd, f, x, x + 1, x + 2, NULL, 1, NULL), NULL);
    REFUSED(Cudd_SolveEqn(dd, f, x[0], solutions, &array, 2), NULL);
    REFUSED(Cudd_SolveEqn(dd, f, x[0], NULL, &array, 1), NULL);
    REFUSED(Cudd_SplitSet(dd, f, x, 4, 9), NULL);
    REFUSED(Cudd_SplitSet(dd, f, x, 4, 1.5), NULL);
    REFUSED(Cudd_SplitSet(dd, f, x, 3, 1), NULL);
    REFUSED(Cudd_bddPickArbitraryMinterms(dd, f, x, 4, 9), NULL);
    REFUSED(Cudd_SubsetWithMaskVars(dd, never, x, 4, x, 1), NULL);
    REFUSED(Cudd_bddTransfer(NULL, dd, f), NULL);
    REFUSED(Cudd_CProjection(dd, f, f), NULL);
    Cudd_SetStderr(dd, stderr);
    CHECK(strcmp(text_of(errors), "Error: The third argument of Cudd_CProjection should be a cube\n") == 0);
    CHECK(Cudd_EstimateCofactorSimple(NULL, 0) == CUDD_OUT_OF_MEM);
    CHECK(!Cudd_ReadIthClause(NULL, 0, NULL, NULL, NULL, NULL));
    Cudd_RecursiveDeref(dd, f);
    Cudd_RecursiveDeref(dd, add);
    finish(dd);
}

/* Each function gets room for more and more nodes, until it succeeds. No failure may leak. */
static void node_limits(void) {
    int (*splits[])(DdManager *, DdNode *, DdNode ***) = {Cudd_bddApproxConjDecomp, Cudd_bddIterConjDecomp,
                                                         Cudd_bddGenConjDecomp, Cudd_bddVarConjDecomp};
    int failures = 0;
    for (int method = 0; method < 7; method++) {
        for (unsigned room = 0, is_done = 0; !is_done; room += 7, failures += !is_done) {
            DdManager *dd = start(10);
            DdNode *x[10], *f = equal_bits(dd, 5, 0, 5), **parts = NULL;
            for (int i = 0; i < 10; i++) x[i] = Cudd_bddIthVar(dd, i);
            replace(dd, &f, Cudd_bddOr(dd, f, x[7]));
            Cudd_SetMaxLive(dd, Cudd_ReadKeys(dd) - Cudd_ReadDead(dd) + room);
            int count = 10;
            if (method < 4) count = splits[method](dd, f, &parts);
            if (method == 4) parts = Cudd_bddConstrainDecomp(dd, f);
            if (method == 5) parts = Cudd_bddCharToVect(dd, f);
            if (method == 6) parts = Cudd_bddPickArbitraryMinterms(dd, f, x, 10, count);
            is_done = parts != NULL;
            CHECK(Cudd_ReadErrorCode(dd) == (is_done ? CUDD_NO_ERROR : CUDD_TOO_MANY_NODES));
            while (is_done && count > 0) Cudd_RecursiveDeref(dd, parts[--count]);
            free(parts);
            Cudd_RecursiveDeref(dd, f);
            finish(dd);
        }
    }
    CHECK(failures > 10);
}

static void wide_numbers(void) {
    enum { BITS = 70 };
    DdManager *dd = start(2 * BITS);
    DdNode *x[BITS], *y[BITS];
    for (int i = 0; i < BITS; i++) {
        x[i] = Cudd_bddIthVar(dd, 2 * i);
        y[i] = Cudd_bddIthVar(dd, 2 * i + 1);
    }
    CHECK(same(dd, keep(Cudd_Xgty(dd, BITS, NULL, x, y)), Cudd_Inequality(dd, BITS, 1, x, y)));
    CHECK(same(dd, keep(Cudd_Not(Cudd_Xeqy(dd, BITS, x, y))), Cudd_Disequality(dd, BITS, 0, x, y)));
    DdNode *far_above = keep(Cudd_Inequality(dd, BITS, INT_MAX, x, y));
    CHECK(same(dd, Cudd_Not(far_above), Cudd_Inequality(dd, BITS, 1 - INT_MAX, y, x)));
    DdNode *range = keep(Cudd_bddInterval(dd, BITS, x, 5, UINT_MAX));
    CHECK(Cudd_CountMinterm(dd, range, BITS) == power_of_two(32) - 5);
    Cudd_RecursiveDeref(dd, range);
    finish(dd);
}

typedef struct Item {
    struct Item *next, *cnext;
    char *key;
    int visits;
} Item;

static void level_queue(void) {
    static char keys[] = "abcde";
    int levels[] = {2, 0, 2, 1, 0};
    DdManager *dd = start(3);
    DdLevelQueue *queue = cuddLevelQueueInit(3, sizeof(Item), 2, dd);
    CHECK(queue != NULL && cuddLevelQueueInit(3, 1, 2, dd) == NULL);
    for (int round = 0; round < 2; round++) {
        CHECK(cuddLevelQueueFirst(queue, keys, levels[0]) != NULL && cuddLevelQueueFirst(queue, keys + 1, 0) == NULL);
        for (int i = 0; i < 10; i++) ((Item *)cuddLevelQueueEnqueue(queue, keys + i % 5, levels[i % 5]))->visits++;
        CHECK(queue->size == 5 && cuddLevelQueueEnqueue(queue, dd, 3) == NULL);
        for (const char *expected = "bedac"; *expected; expected++) {
            Item *item = queue->first;
            cuddLevelQueueDequeue(queue, levels[*expected - 'a']);
            CHECK(*item->key == *expected && item->visits == 2);
        }
        CHECK(queue->first == NULL);
    }
    CHECK(cuddLevelQueueEnqueue(queue, keys, 1) != NULL);
    cuddLevelQueueQuit(queue);
    finish(dd);
}

int main(void) {
    printing();
    bad_arguments();
    node_limits();
    wide_numbers();
    level_queue();
    return 0;
}
