/* Names that CUDD's own test programs take from its internal headers. */
#include "check.h"

#include "dddmpInt.h"
#include "epdInt.h"
#include "mtrInt.h"

static int by_value(const int *first, const int *second) { return *first - *second; }

static void unused_variables_can_be_removed(void) {
    DdManager *dd = start(4);
    CHECK(Cudd_ShuffleHeap(dd, (int[]){3, 1, 2, 0}));
    DdNode *f = equal_bits(dd, 1, 0, 1), *g = equal_bits(dd, 2, 0, 1);
    CHECK(!cuddDestroySubtables(dd, 2) && !cuddDestroySubtables(dd, 0) && Cudd_ReadSize(dd) == 4);
    Cudd_RecursiveDeref(dd, g);
    CHECK(cuddDestroySubtables(dd, 2) && Cudd_ReadSize(dd) == 2 && Cudd_ReadPerm(dd, 0) == 1 && !Cudd_DebugCheck(dd));
    CHECK(Cudd_ReadPerm(dd, (int)Cudd_NodeReadIndex(Cudd_bddNewVar(dd))) == 2);
    CHECK(same(dd, f, Cudd_bddXnor(dd, Cudd_bddIthVar(dd, 0), Cudd_bddIthVar(dd, 1))));

    FILE *file = tmpfile();
    CHECK(cuddCacheProfile(dd, file) && strstr(text_of(file), "Cache used slots = ") != NULL);
    finish(dd);
}

static void a_count_beyond_reach_prints_as_unknown(void) {
    DdManager *dd = start(0);
    FILE *file = tmpfile();
    Cudd_SetStdout(dd, file);
    Cudd_PrintDebug(dd, Cudd_ReadOne(dd), 2044, 1);
    Cudd_PrintDebug(dd, Cudd_ReadOne(dd), 2045, 1);
    Cudd_SetStdout(dd, stdout);
    CHECK(strcmp(text_of(file), ": 1 nodes 1 leaves inf minterms\n: 1 nodes 1 leaves unknown minterms\n") == 0);
    finish(dd);
}

int main(int argc MTR_UNUSED, char **argv MTR_UNUSED) {
    unused_variables_can_be_removed();
    a_count_beyond_reach_prints_as_unknown();
    int values[] = {3, 1, 2};
    qsort(values, 3, sizeof *values, (DD_QSFP)by_value);
    CHECK(values[0] == 1 && values[2] == 3);
    CHECK(ddHash(8, 16, 20) == ((8u * DD_P1 + 16u) * DD_P2) >> 20 && ddCHash(1, 8, 16, 24, 22) < 1024);

    char **names = DDDMP_ALLOC(char *, 1), *name = DDDMP_ALLOC(char, DDDMP_MAXSTRLEN);
    names[0] = strdup("x");
    DddmpStrArrayFree(names, 1);
    DDDMP_FREE(name);
    CHECK(name == NULL);
    return 0;
}
