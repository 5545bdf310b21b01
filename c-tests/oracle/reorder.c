/* The sizes that each reordering method reaches, and what the reports on orders print. */
#include "oracle.h"

/* Multiplies the number of cases, for steadier ratios. */
#ifndef REORDER_SCALE
#define REORDER_SCALE 1
#endif

enum { VARIABLES = 18, ROOTS = 3 };

static const char *const names[] = {
    [CUDD_REORDER_RANDOM] = "random", "random-pivot", "sift", "sift-converge", "symmetric", "symmetric-converge",
    "window2", "window3", "window4", "window2-converge", "window3-converge", "window4-converge", "group",
    "group-converge", "annealing", "genetic", "linear", "linear-converge", "lazy",
};

/* Referenced: a random formula that reads most variables once, so that it has good orders and some symmetries. */
static DdNode *random_formula(DdManager *dd, int leaves) {
    if (leaves == 1) return own(Cudd_NotCond(Cudd_bddIthVar(dd, (int)draw(VARIABLES)), draw(2)));
    int left = 1 + (int)draw((unsigned)leaves - 1);
    DdNode *f = random_formula(dd, left), *g = random_formula(dd, leaves - left);
    DdNode *result = own(draw(3) == 0 ? Cudd_bddXor(dd, f, g) : Cudd_bddNand(dd, f, g));
    Cudd_RecursiveDeref(dd, f);
    Cudd_RecursiveDeref(dd, g);
    return result;
}

static void show_method(const char *setting, int method, long size) {
    char label[64];
    snprintf(label, sizeof label, "%s-%s", setting, names[method]);
    show_size(label, (double)size);
}

static void reorder_bdds(const char *setting, int method, int cases, void (*prepare)(DdManager *)) {
    for (cases *= REORDER_SCALE; cases-- > 0;) {
        DdManager *dd = open_manager(VARIABLES, 0);
        DdNode *roots[ROOTS];
        for (int i = 0; i < ROOTS; i++) {
            roots[i] = cases % 2 ? random_formula(dd, 24 >> i) : random_bdd(dd, VARIABLES, 12 >> i, 3);
        }
        if (prepare != NULL) prepare(dd);
        REQUIRE(Cudd_ReduceHeap(dd, (Cudd_ReorderingType)method, 0));
        show_method(setting, method, Cudd_SharingSize(roots, ROOTS));
        for (int i = 0; i < ROOTS; i++) printf("%g\n", Cudd_CountMinterm(dd, roots[i], VARIABLES));
        Cudd_Quit(dd);
    }
}

static void declare_pairs(DdManager *dd) {
    for (int i = 0; i < VARIABLES; i++) REQUIRE(Cudd_bddSetPairIndex(dd, i, i ^ 1) && Cudd_bddSetVarToBeGrouped(dd, i));
}

static void group_pairs(DdManager *dd) {
    for (unsigned i = 2; i < VARIABLES; i += 2) REQUIRE(Cudd_MakeTreeNode(dd, i, 2, i % 4 ? MTR_FIXED : MTR_DEFAULT));
}

static void group_nested(DdManager *dd) {
    REQUIRE(Cudd_MakeTreeNode(dd, 0, 9, MTR_DEFAULT) && Cudd_MakeTreeNode(dd, 3, 4, MTR_DEFAULT));
    REQUIRE(Cudd_MakeTreeNode(dd, 11, 5, MTR_DEFAULT));
}

static void only_symmetry(DdManager *dd) { Cudd_SetGroupcheck(dd, CUDD_GROUP_CHECK5); }

static void lenient_checks(DdManager *dd) {
    Cudd_SetSymmviolation(dd, 30);
    Cudd_SetArcviolation(dd, 30);
    Cudd_SetRecomb(dd, 10);
}

SECTION(reorder_bdd_methods) {
    for (int method = CUDD_REORDER_RANDOM; method <= CUDD_REORDER_LAZY_SIFT; method++) {
        int is_slow = method == CUDD_REORDER_ANNEALING || method == CUDD_REORDER_GENETIC;
        reorder_bdds("bdd", method, is_slow ? 6 : 80, declare_pairs);
    }
}

SECTION(reorder_bdd_groups) {
    reorder_bdds("pairs", CUDD_REORDER_SIFT, 80, group_pairs);
    reorder_bdds("pairs", CUDD_REORDER_GROUP_SIFT, 80, group_pairs);
    reorder_bdds("nested", CUDD_REORDER_SIFT, 80, group_nested);
    reorder_bdds("check5", CUDD_REORDER_GROUP_SIFT, 80, only_symmetry);
    reorder_bdds("lenient", CUDD_REORDER_GROUP_SIFT, 80, lenient_checks);
}

/* With a multiplicity of 2 the diagram is a cover, and its variables are in pairs. */
static void reorder_zdds(const char *setting, int method, int multiplicity) {
    for (int round = 0; round < 60 * REORDER_SCALE; round++) {
        DdManager *dd = open_manager(VARIABLES, 0);
        DdNode *f = round % 2 ? random_formula(dd, 20) : random_bdd(dd, VARIABLES, 10, 3), *family;
        REQUIRE(Cudd_zddVarsFromBddVars(dd, multiplicity));
        /* The sets are random paths through f. */
        family = own(Cudd_ReadZero(dd));
        for (int path = 0; path < 60; path++) {
            DdNode *set = own(Cudd_ReadOne(dd)), *next;
            for (DdNode *node = Cudd_Regular(f); !cuddIsConstant(node);) {
                int branch = (int)draw(2), element = multiplicity * (int)node->index + branch;
                if (branch < multiplicity) {
                    next = own(Cudd_zddChange(dd, set, element));
                    Cudd_RecursiveDerefZdd(dd, set);
                    set = next;
                }
                node = Cudd_Regular(branch ? cuddE(node) : cuddT(node));
            }
            next = own(Cudd_zddUnion(dd, family, set));
            Cudd_RecursiveDerefZdd(dd, family);
            Cudd_RecursiveDerefZdd(dd, set);
            family = next;
        }
        REQUIRE(Cudd_zddReduceHeap(dd, (Cudd_ReorderingType)method, 0));
        show_method(setting, method, Cudd_zddReadNodeCount(dd));
        printf("%d sets\n", Cudd_zddCount(dd, family));
        Cudd_Quit(dd);
    }
}

SECTION(reorder_zdd_methods) {
    for (int method = CUDD_REORDER_RANDOM; method <= CUDD_REORDER_LINEAR_CONVERGE; method++) {
        int is_window = method >= CUDD_REORDER_WINDOW2 && method <= CUDD_REORDER_WINDOW4_CONV;
        if (!is_window && method != CUDD_REORDER_ANNEALING && method != CUDD_REORDER_GENETIC) {
            reorder_zdds("zdd", method, 1);
        }
    }
    reorder_zdds("zdd-pairs", CUDD_REORDER_SIFT, 2);
}

SECTION(reorder_reports) {
    /* (x0 + x1 + x2) (x3 = x4), in which no move pays. */
    DdManager *dd = open_manager(5, 3);
    DdNode **x = dd->vars, *sum = own(Cudd_bddOr(dd, x[0], x[1])), *equal = own(Cudd_bddXnor(dd, x[3], x[4]));
    DdNode *all = own(Cudd_bddOr(dd, sum, x[2]));
    own(Cudd_bddAnd(dd, all, equal));
    Cudd_RecursiveDeref(dd, sum);
    Cudd_RecursiveDeref(dd, equal);
    Cudd_RecursiveDeref(dd, all);
    REQUIRE(Cudd_MakeTreeNode(dd, 0, 5, MTR_FIXED) && Cudd_ReduceHeap(dd, CUDD_REORDER_SYMM_SIFT, 0));
    REQUIRE(Cudd_PrintLinear(dd));
    Cudd_FreeTree(dd);
    Cudd_SetSiftMaxVar(dd, 0);
    REQUIRE(Cudd_ReduceHeap(dd, CUDD_REORDER_LINEAR, 0) && Cudd_PrintLinear(dd));
    printf("%d %d\n", Cudd_ReadLinear(dd, 1, 1), Cudd_ReadLinear(dd, 1, 2));
    Cudd_Quit(dd);

    /* At least two of four, and all sets of three. */
    dd = open_manager(4, 3);
    DdNode *counts[3] = {own(Cudd_ReadOne(dd)), own(Cudd_ReadLogicZero(dd)), own(Cudd_ReadLogicZero(dd))};
    for (int i = 0; i < 8; i++) {
        DdNode **count = &counts[2 - i % 2], *next = own(Cudd_bddIte(dd, dd->vars[i / 2], count[-1], *count));
        Cudd_RecursiveDeref(dd, *count);
        *count = next;
    }
    REQUIRE(Cudd_ReduceHeap(dd, CUDD_REORDER_SYMM_SIFT, 0) && Cudd_zddReduceHeap(dd, CUDD_REORDER_SYMM_SIFT, 0));
    Cudd_SymmProfile(dd, 0, 3);
    Cudd_zddSymmProfile(dd, 0, 2);
    Cudd_Quit(dd);
}

SECTION(reorder_lazy_attributes) {
    int (*const setters[])(DdManager *, int) = {
        Cudd_bddSetPiVar,           Cudd_bddSetPsVar,        Cudd_bddSetNsVar,           Cudd_bddSetVarToBeGrouped,
        Cudd_bddResetVarToBeGrouped, Cudd_bddSetVarHardGroup, Cudd_bddSetVarToBeUngrouped};
    int (*const readers[])(DdManager *, int) = {
        Cudd_bddIsPiVar,          Cudd_bddIsPsVar,        Cudd_bddIsNsVar,           Cudd_bddReadPairIndex,
        Cudd_bddIsVarToBeGrouped, Cudd_bddIsVarHardGroup, Cudd_bddIsVarToBeUngrouped};
    DdManager *dd = open_manager(30, 0);
    for (int round = 0; round < 200; round++) {
        int index = (int)draw(40) - 1;
        if (round % 50 == 49) REQUIRE(Cudd_bddNewVarAtLevel(dd, 3));
        printf("%d:", round % 8 == 0 ? Cudd_bddSetPairIndex(dd, index, round) : setters[draw(7)](dd, index));
        for (int i = 0; i < 7; i++) printf(" %d", readers[i](dd, index));
        printf("\n");
    }
    close_manager(dd);
}
