/* ZDD functions with very deep diagrams, missing variables, bad arguments and limits. */
#include "check.h"

/* A cube of 100,000 variables through each recursion, those of ADDs too. */
static void deep_diagrams(void) {
    enum { N = 100000 };
    DdManager *dd = Cudd_Init(N, 2 * N, 8, CUDD_CACHE_SLOTS, 0);
    DdNode *cube = keep(Cudd_ReadOne(dd)), *cover;
    for (int i = N - 1; i >= 0; i--) replace(dd, &cube, Cudd_bddAnd(dd, cube, Cudd_bddIthVar(dd, i)));
    CHECK(Cudd_zddIsop(dd, cube, cube, &cover) == cube && Cudd_zddDagSize(keep(cover)) == N);
    CHECK(Cudd_MakeBddFromZddCover(dd, cover) == cube);
    CHECK(Cudd_zddProduct(dd, cover, cover) == cover && Cudd_zddUnateProduct(dd, cover, cover) == cover);
    DdNode *last = keep(Cudd_zddChange(dd, DD_ONE(dd), 2 * N - 2));
    CHECK(same(dd, keep(Cudd_zddWeakDiv(dd, cover, last)), Cudd_zddSubset1(dd, cover, 2 * N - 2)));
    DdNode *complement = keep(Cudd_zddComplement(dd, cover)), *minterms = keep(Cudd_zddPortFromBdd(dd, cube));
    CHECK(Cudd_zddCount(dd, complement) == N && Cudd_zddPortToBdd(dd, minterms) == cube);
    DdNode *add = keep(Cudd_BddToAdd(dd, cube)), *negated = keep(Cudd_addNegate(dd, add));
    CHECK(Cudd_addLeq(dd, negated, add) && Cudd_EqualSupNorm(dd, add, negated, 3, 0));
    CHECK(Cudd_addFindMax(dd, negated) == DD_ZERO(dd));
    CHECK(Cudd_addRestrict(dd, negated, add) == Cudd_addEvalConst(dd, add, negated));
    DdNode *held[] = {cube, cover, last, complement, minterms, add, negated};
    for (int i = 0; i < 7; i++) Cudd_RecursiveDeref(dd, held[i]);
    finish(dd);
}

static void variables_come_as_needed(void) {
    DdManager *dd = start(3);
    DdNode *x = Cudd_bddIthVar(dd, 1), *family = keep(Cudd_zddPortFromBdd(dd, x)), *cover;
    char text[4];
    CHECK(Cudd_ReadZddSize(dd) == 2 && Cudd_zddCount(dd, family) == 2);
    CHECK(Cudd_zddIsop(dd, x, x, &cover) == x && Cudd_NodeReadIndex(keep(cover)) == 2);
    CHECK(Cudd_zddCoverPathToString(dd, (int[]){0, 0, 1}, text) == NULL);
    /* One more variable doubles the minterms, whatever the cache has. */
    replace(dd, &family, Cudd_zddPortFromBdd(dd, x));
    CHECK(Cudd_zddCount(dd, family) == 4);
    replace(dd, &cover, Cudd_zddChange(dd, cover, 5));
    CHECK(strcmp(Cudd_zddCoverPathToString(dd, (int[]){2, 0, 1, 0, 2, 1}, text), "-10") == 0);
    Cudd_RecursiveDerefZdd(dd, family);
    Cudd_RecursiveDerefZdd(dd, cover);
    finish(dd);
}

static int always(const void *argument) { return argument == NULL; }

static void failures(void) {
    DdManager *dd = Cudd_Init(24, 48, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    DdNode *x = Cudd_bddIthVar(dd, 0), *y = Cudd_bddIthVar(dd, 1), *all = Cudd_ReadZddOne(dd, 0), *cover = NULL;
    CHECK(!Cudd_zddIsop(dd, x, y, &cover) && !cover && Cudd_ReadErrorCode(dd) == CUDD_INVALID_ARG);
    CHECK(!Cudd_bddIsop(dd, DD_ONE(dd), y) && !Cudd_zddIsop(dd, x, x, NULL) && !cuddZddIsop(dd, x, x, NULL));
    CHECK(!Cudd_zddDivide(dd, all, DD_ZERO(dd)) && !Cudd_zddWeakDiv(dd, all, DD_ZERO(dd)));
    CHECK(!Cudd_zddProduct(dd, x, all) && !Cudd_zddPortToBdd(dd, x) && !Cudd_zddPortFromBdd(dd, all));
    CHECK(!Cudd_zddPortFromBdd(dd, DD_ZERO(dd)) && !cuddZddChangeAux(dd, all, DD_ONE(dd)));
    CHECK(cuddZddGetCofactors2(dd, all, -1, &cover, &cover) == 1 && !cover);

    DdNode *f = equal_bits(dd, 12, 0, 12);
    Cudd_SetMaxLive(dd, Cudd_ReadKeys(dd) - Cudd_ReadDead(dd) + 500);
    CHECK(!Cudd_zddIsop(dd, f, f, &cover) && Cudd_ReadErrorCode(dd) == CUDD_TOO_MANY_NODES);
    Cudd_SetMaxLive(dd, UINT_MAX);
    Cudd_RegisterTerminationCallback(dd, always, NULL);
    CHECK(!Cudd_zddPortFromBdd(dd, f) && Cudd_ReadErrorCode(dd) == CUDD_TERMINATION);
    Cudd_UnregisterTerminationCallback(dd);
    CHECK(Cudd_zddIsop(dd, f, f, &cover) == f && Cudd_zddCount(dd, keep(cover)) == 1 << 12);
    Cudd_RecursiveDerefZdd(dd, cover);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

int main(void) {
    deep_diagrams();
    variables_come_as_needed();
    failures();
    return 0;
}
