/* The sizes of approximations, minimisations and decompositions. */
#include "oracle.h"

enum { VARIABLES = 24, ROUNDS = 36 };

static void replace(DdManager *dd, DdNode **slot, DdNode *f) {
    own(f);
    Cudd_RecursiveDeref(dd, *slot);
    *slot = f;
}

/* Referenced: a random network of gates, each over one of the latest signals and any other. */
static DdNode *network(DdManager *dd, int least_nodes) {
    enum { SIGNALS = 600 };
    DdNode *signals[SIGNALS];
    int count = 0;
    for (; count < VARIABLES; count++) signals[count] = own(Cudd_bddIthVar(dd, count));
    for (; count < SIGNALS && Cudd_DagSize(signals[count - 1]) < least_nodes; count++) {
        DdNode *a = signals[count - 1 - (int)draw(6)], *b = signals[draw((unsigned)count)];
        DdNode *c = signals[draw((unsigned)count)];
        unsigned kind = draw(8);
        a = Cudd_NotCond(a, draw(2));
        if (kind < 5) signals[count] = own(Cudd_bddIte(dd, b, a, kind < 3 ? c : Cudd_ReadOne(dd)));
        else signals[count] = own(kind == 5 ? Cudd_bddXor(dd, a, b) : Cudd_bddAnd(dd, a, b));
    }
    DdNode *f = signals[--count];
    while (count > 0) Cudd_RecursiveDeref(dd, signals[--count]);
    return f;
}

/* Referenced: by turns a sum of products, a product of sums and a network. Never a constant. */
static DdNode *subject(DdManager *dd, int round) {
    DdNode *f = round % 3 == 2 ? network(dd, 1500) : random_bdd(dd, VARIABLES, 15 + round % 13, 4 + round % 4);
    if (Cudd_IsConstant(f)) replace(dd, &f, Cudd_bddIthVar(dd, 0));
    return Cudd_NotCond(f, round % 3 == 1);
}

static void show_measure(const char *method, const char *measure, double value) {
    char name[64];
    snprintf(name, sizeof name, "%s.%s", method, measure);
    show_size(name, value);
}

/* For a superset, the minterms are those that it leaves out. More of them per node is better. */
static void approximation(DdManager *dd, const char *method, DdNode *exact, int is_superset, DdNode *result) {
    DdNode *part = Cudd_NotCond(own(result), is_superset);
    REQUIRE(Cudd_bddLeq(dd, part, Cudd_NotCond(exact, is_superset)));
    show_measure(method, "nodes", Cudd_DagSize(part));
    show_measure(method, "density", Cudd_CountMinterm(dd, part, VARIABLES) / Cudd_DagSize(part));
    Cudd_RecursiveDeref(dd, result);
}

static void nodes(DdManager *dd, const char *method, DdNode *result) {
    show_size(method, Cudd_DagSize(own(result)));
    Cudd_RecursiveDeref(dd, result);
}

#define BOTH(under, over, ...) \
    approximation(dd, #under, f, 0, Cudd_##under(dd, f, __VA_ARGS__)); \
    approximation(dd, #over, f, 1, Cudd_##over(dd, f, __VA_ARGS__))

SECTION(bdd_approximations) {
    for (int round = 0; round < ROUNDS; round++) {
        DdManager *dd = open_manager(VARIABLES, 0);
        DdNode *f = subject(dd, round), *bias = random_bdd(dd, VARIABLES, 2, 4);
        int threshold = Cudd_DagSize(f) / (2 + round % 7), early = round % 2 ? threshold : 0;
        BOTH(UnderApprox, OverApprox, VARIABLES, early, round % 4 < 2, 1.0);
        BOTH(RemapUnderApprox, RemapOverApprox, VARIABLES, early, 1.0);
        BOTH(BiasedUnderApprox, BiasedOverApprox, bias, VARIABLES, early, 1.1, 0.9);
        BOTH(SubsetHeavyBranch, SupersetHeavyBranch, VARIABLES, threshold);
        BOTH(SubsetShortPaths, SupersetShortPaths, VARIABLES, threshold, round % 2);
        BOTH(SubsetCompress, SupersetCompress, VARIABLES, threshold);
        Cudd_RecursiveDeref(dd, f);
        Cudd_RecursiveDeref(dd, bias);
        close_manager(dd);
    }
}

SECTION(bdd_minimisations) {
    for (int round = 0; round < ROUNDS; round++) {
        DdManager *dd = open_manager(VARIABLES, 0);
        DdNode *f = subject(dd, round), *care = random_bdd(dd, VARIABLES, 8, 3 + round % 3), *x[VARIABLES];
        DdNode *lower = own(Cudd_bddAnd(dd, f, care)), *upper = own(Cudd_bddOr(dd, f, Cudd_Not(care)));
        for (int i = 0; i < VARIABLES; i++) x[i] = Cudd_bddIthVar(dd, i);
        nodes(dd, "Constrain", Cudd_bddConstrain(dd, f, care));
        nodes(dd, "Restrict", Cudd_bddRestrict(dd, f, care));
        nodes(dd, "NPAnd", Cudd_bddNPAnd(dd, care, f));
        nodes(dd, "LICompaction", Cudd_bddLICompaction(dd, f, care));
        nodes(dd, "Minimize", Cudd_bddMinimize(dd, f, care));
        nodes(dd, "Squeeze", Cudd_bddSqueeze(dd, lower, upper));
        nodes(dd, "Interpolate", Cudd_bddInterpolate(dd, lower, upper));
        show_size("EstimateCofactor", Cudd_EstimateCofactor(dd, f, round % VARIABLES, round % 2));

        DdNode *cube = own(Cudd_bddComputeCube(dd, x + round % 8, NULL, 4));
        DdNode *image = own(Cudd_bddExistAbstract(dd, lower, cube));
        for (int up = 0, depth = 8 + round % 8; up < 2; up++) {
            approximation(dd, up ? "ClippingAnd.over" : "ClippingAnd.under", lower, up,
                          Cudd_bddClippingAnd(dd, f, care, depth, up));
        }
        int up = round % 2;
        cuddCacheFlush(dd);
        approximation(dd, up ? "ClippingAndAbs.over" : "ClippingAndAbs.under", image, up,
                      Cudd_bddClippingAndAbstract(dd, f, care, cube, 8 + round % 7, up));
        DdNode *all[] = {f, care, lower, upper, cube, image};
        for (int i = 0; i < 6; i++) Cudd_RecursiveDeref(dd, all[i]);
        close_manager(dd);
    }
}

SECTION(bdd_split_sets) {
    for (int round = 0; round < ROUNDS; round++) {
        DdManager *dd = open_manager(VARIABLES, 0);
        DdNode *f = subject(dd, round), *x[VARIABLES];
        for (int i = 0; i < VARIABLES; i++) x[i] = Cudd_bddIthVar(dd, i);
        double wanted = floor(Cudd_CountMinterm(dd, f, VARIABLES) * (1 + draw(99)) / 100);
        nodes(dd, "SplitSet", Cudd_SplitSet(dd, f, x, VARIABLES, wanted));
        /* No check for leaks, as CUDD keeps references to variables here. */
        Cudd_Quit(dd);
    }
}

typedef int Method(DdManager *, DdNode *, DdNode ***);

static void decomposition(DdManager *dd, const char *method, Method *split, DdNode *f) {
    DdNode **parts;
    int count = split(dd, f, &parts);
    REQUIRE(count == 1 || count == 2);
    show_measure(method, "shared", Cudd_SharingSize(parts, count));
    show_measure(method, "larger", ddMax(Cudd_DagSize(parts[0]), Cudd_DagSize(parts[count - 1])));
    while (count > 0) Cudd_RecursiveDeref(dd, parts[--count]);
    free(parts);
}

#define DECOMPOSE(method) \
    decomposition(dd, #method "ConjDecomp", Cudd_bdd##method##ConjDecomp, f); \
    decomposition(dd, #method "DisjDecomp", Cudd_bdd##method##DisjDecomp, f)

SECTION(bdd_decompositions) {
    for (int round = 0; round < ROUNDS; round++) {
        DdManager *dd = open_manager(VARIABLES, 0);
        DdNode *f = subject(dd, round);
        DECOMPOSE(Approx);
        DECOMPOSE(Iter);
        DECOMPOSE(Gen);
        DECOMPOSE(Var);
        Cudd_RecursiveDeref(dd, f);
        close_manager(dd);
    }
}
