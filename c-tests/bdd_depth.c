/* Diagrams with 100,000 levels, which no recursion on the ordinary stack could go through. */
#include "check.h"

enum { DEPTH = 100000 };

/* Lets go of a result, and returns its size. */
static int spend(DdManager *dd, DdNode *f) {
    int nodes = Cudd_DagSize(keep(f));
    Cudd_RecursiveDeref(dd, f);
    return nodes;
}

static void check_conjuncts(DdManager *dd, DdNode *f, int (*split)(DdManager *, DdNode *, DdNode ***)) {
    DdNode **parts;
    int count = split(dd, f, &parts);
    CHECK(count > 0 && same(dd, keep(f), Cudd_bddAnd(dd, parts[0], parts[count - 1])));
    while (count > 0) Cudd_RecursiveDeref(dd, parts[--count]);
    free(parts);
}

int main(void) {
    static DdNode *x[DEPTH];
    static int zeros[DEPTH];
    DdManager *dd = Cudd_Init(DEPTH, 0, 2, CUDD_CACHE_SLOTS, 0);
    CHECK(dd != NULL);
    DdNode *one = Cudd_ReadOne(dd), *parity = keep(Cudd_Not(one));
    for (int i = DEPTH - 1; i >= 0; i--) replace(dd, &parity, Cudd_bddXor(dd, x[i] = Cudd_bddIthVar(dd, i), parity));
    DdNode *all = keep(Cudd_bddComputeCube(dd, x, NULL, DEPTH)), *last = x[DEPTH - 1];
    DdNode *some = Cudd_Not(keep(Cudd_bddComputeCube(dd, x, zeros, DEPTH)));
    DdNode *odd_end = keep(Cudd_bddAnd(dd, parity, last));
    int length;

    CHECK(spend(dd, Cudd_bddConstrain(dd, parity, last)) == DEPTH);
    CHECK(spend(dd, Cudd_bddRestrict(dd, parity, last)) == DEPTH);
    CHECK(spend(dd, Cudd_bddLICompaction(dd, parity, last)) == DEPTH);
    CHECK(spend(dd, Cudd_bddMinimize(dd, parity, last)) == DEPTH);
    CHECK(spend(dd, Cudd_bddNPAnd(dd, parity, all)) == 1);
    CHECK(spend(dd, Cudd_bddInterpolate(dd, odd_end, parity)) == Cudd_DagSize(odd_end));
    CHECK(spend(dd, Cudd_bddSqueeze(dd, all, some)) == 2);
    CHECK(spend(dd, Cudd_bddClippingAnd(dd, parity, last, DEPTH, 0)) == Cudd_DagSize(odd_end));
    CHECK(spend(dd, Cudd_CProjection(dd, parity, last)) == DEPTH + 1);

    CHECK(spend(dd, Cudd_BiasedUnderApprox(dd, all, last, DEPTH, 0, 1, 1)) == DEPTH + 1);
    CHECK(spend(dd, Cudd_RemapUnderApprox(dd, some, DEPTH, 0, 1)) < 100);
    CHECK(spend(dd, Cudd_SubsetShortPaths(dd, some, 0, 50, 1)) <= 50);
    CHECK(spend(dd, Cudd_SubsetHeavyBranch(dd, parity, 0, 50)) == DEPTH + 1);
    check_conjuncts(dd, odd_end, Cudd_bddGenConjDecomp);
    check_conjuncts(dd, all, Cudd_bddApproxConjDecomp);

    CHECK(Cudd_FindEssential(dd, all) == all && Cudd_FindEssential(dd, odd_end) == last);
    CHECK(Cudd_bddMakePrime(dd, all, all) == all);
    CHECK(spend(dd, Cudd_bddMaximallyExpand(dd, all, one, some)) == DEPTH + 1);
    CHECK(spend(dd, Cudd_LargestCube(dd, parity, &length)) == DEPTH + 1 && length == DEPTH);
    CHECK(Cudd_bddClosestCube(dd, all, Cudd_Not(some), &length) == all && length == DEPTH);
    CHECK(Cudd_MinHammingDist(dd, all, zeros, INT_MAX) == DEPTH);
    CHECK(Cudd_bddCorrelation(dd, parity, last) == 0.5);
    CHECK(Cudd_VarsAreSymmetric(dd, parity, 0, DEPTH - 1) && Cudd_bddVarIsDependent(dd, parity, last));
    CHECK(Cudd_EstimateCofactor(dd, parity, DEPTH - 1, 0) == DEPTH);
    CHECK(spend(dd, Cudd_SplitSet(dd, parity, x, DEPTH, 1)) == DEPTH + 1);
    CHECK(Cudd_SplitSet(dd, all, x, DEPTH, 2) == NULL);

    double *shares = Cudd_CofMinterm(dd, odd_end);
    CHECK(shares[0] == 0.25 && shares[DEPTH - 1] == 0.5 && shares[DEPTH] == 0.25);
    free(shares);
    DdNode **picked = Cudd_bddPickArbitraryMinterms(dd, parity, x, DEPTH, 2);
    CHECK(picked != NULL && picked[0] != picked[1]);
    for (int i = 0; i < 2; i++) Cudd_RecursiveDeref(dd, picked[i]);
    free(picked);
    DdTlcInfo *clauses = Cudd_FindTwoLiteralClauses(dd, all);
    CHECK(Cudd_ReadIthClause(clauses, DEPTH - 1, NULL, NULL, NULL, NULL));
    Cudd_tlcInfoFree(clauses);

    DdNode *rest[] = {parity, all, some, odd_end};
    for (int i = 0; i < 4; i++) Cudd_RecursiveDeref(dd, rest[i]);
    finish(dd);
    return 0;
}
