/* Groups of variables in a manager: those that the client makes, and those that sifting finds. */
#include "check.h"

static int prints(DdManager *dd, void (*print)(DdManager *), const char *expected) {
    FILE *file = tmpfile();
    Cudd_SetStdout(dd, file);
    print(dd);
    Cudd_SetStdout(dd, stdout);
    const char *text = text_of(file);
    if (strcmp(text, expected) != 0) fputs(text, stderr);
    return strcmp(text, expected) == 0;
}

static void bdd_order(DdManager *dd) { CHECK(Cudd_PrintGroupedOrder(dd, "BDD", NULL)); }
static void zdd_order(DdManager *dd) { CHECK(Cudd_PrintGroupedOrder(dd, "ZDD", NULL)); }

static void groups_follow_their_variables(void) {
    DdManager *dd = start(6);
    int shuffled[] = {4, 5, 2, 3, 1, 0}, cutting[] = {4, 2, 5, 3, 1, 0};
    CHECK(Cudd_ReadTree(dd) == NULL && prints(dd, bdd_order, "(0,1,2,3,4,5)\n"));
    MtrNode *pair = Cudd_MakeTreeNode(dd, 0, 2, MTR_DEFAULT);
    CHECK(Cudd_MakeTreeNode(dd, 4, 2, MTR_FIXED) && pair->parent == dd->tree && Cudd_ReadTree(dd) == dd->tree);
    CHECK(Cudd_ShuffleHeap(dd, shuffled) && pair->low == 4 && pair->index == 1);
    CHECK(!Cudd_ShuffleHeap(dd, cutting) && Cudd_ReadErrorCode(dd) == CUDD_INVALID_ARG);
    CHECK(prints(dd, bdd_order, "((4,5|F),2,3,(1,0))\n"));
    CHECK(Cudd_bddNewVarAtLevel(dd, 5) && Cudd_bddNewVarAtLevel(dd, 0));
    CHECK(prints(dd, bdd_order, "(7,(4,5|F),2,3,(1,6,0))\n"));
    CHECK(!Cudd_MakeTreeNode(dd, 0, 0, MTR_DEFAULT) && !Cudd_MakeTreeNode(dd, 2, UINT_MAX, MTR_DEFAULT));

    MtrNode *tree = Mtr_InitGroupTree(0, 8);
    CHECK(Mtr_MakeGroup(tree, 2, 2, MTR_DEFAULT) && Mtr_MakeGroup(tree, 4, 2, MTR_DEFAULT));
    Cudd_SetTree(dd, tree);
    CHECK(prints(dd, bdd_order, "(7,(4,5),(2,3),1,6,0)\n"));
    Cudd_FreeTree(dd);
    CHECK(dd->tree == NULL);
    finish(dd);
}

static void a_group_waits_at_the_bottom_for_its_variables(void) {
    DdManager *dd = start(8);
    DdNode *f = equal_bits(dd, 4, 0, 4);
    CHECK(Cudd_MakeTreeNode(dd, 7, 3, MTR_DEFAULT) && Cudd_MakeTreeNode(dd, 10, 2, MTR_DEFAULT));
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_GROUP_SIFT, 0) && Cudd_DagSize(f) == 12 && dd->perm[7] == 7);
    CHECK(Cudd_bddIthVar(dd, 11) && Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 0) && Cudd_DagSize(f) == 12);
    CHECK(abs(dd->perm[7] - dd->perm[9]) == 2 && abs(dd->perm[10] - dd->perm[11]) == 1);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static void pairs_survive_automatic_reordering(void) {
    for (int method = CUDD_REORDER_RANDOM; method <= CUDD_REORDER_LAZY_SIFT; method++) {
        DdManager *dd = start(24);
        for (unsigned i = 0; i < 24; i += 2) CHECK(Cudd_MakeTreeNode(dd, i, 2, MTR_FIXED));
        Cudd_AutodynEnable(dd, (Cudd_ReorderingType)method);
        Cudd_SetNextReordering(dd, 50);
        DdNode *f = equal_bits(dd, 12, 0, 12);
        CHECK(Cudd_ReadReorderings(dd) > 0 && Cudd_DagSize(f) < 200 && Cudd_CountMinterm(dd, f, 24) == 4096);
        for (int i = 0; i < 24; i += 2) CHECK(dd->perm[i + 1] == dd->perm[i] + 1);
        Cudd_RecursiveDeref(dd, f);
        finish(dd);
    }
}

static void zdd_variables_mirror_the_bdd_variables(void) {
    DdManager *dd = start(4);
    int reversed[] = {3, 2, 1, 0};
    DdNode *f = equal_bits(dd, 2, 0, 2);
    CHECK(Cudd_ShuffleHeap(dd, reversed) && !Cudd_zddVarsFromBddVars(dd, 0) && !Cudd_zddVarsFromBddVars(dd, INT_MAX));
    CHECK(Cudd_zddVarsFromBddVars(dd, 1) && !Cudd_ReadZddTree(dd) && prints(dd, zdd_order, "(3,2,1,0)\n"));
    CHECK(Cudd_zddVarsFromBddVars(dd, 2) && prints(dd, zdd_order, "((6,7|F),(4,5|F),(2,3|F),(0,1|F))\n"));
    Cudd_zddRealignEnable(dd);
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 0) && Cudd_DagSize(f) == 6);
    int level = 0;
    for (MtrNode *pair = Cudd_ReadZddTree(dd)->child; pair != NULL; pair = pair->younger, level++) {
        CHECK((int)pair->low == 2 * level && (int)pair->index == 2 * dd->invperm[level]);
    }
    CHECK(level == 4 && Cudd_MakeZddTreeNode(dd, dd->treeZ->index, 4, MTR_DEFAULT)->child->size == 2);
    Cudd_SetZddTree(dd, Mtr_InitGroupTree(0, 8));
    CHECK(dd->treeZ->child == NULL && dd->treeZ->low == 0);
    Cudd_FreeZddTree(dd);
    CHECK(dd->treeZ == NULL);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static void bdd_symmetries(DdManager *dd) { Cudd_SymmProfile(dd, 0, 99); }
static void zdd_symmetries(DdManager *dd) { Cudd_zddSymmProfile(dd, 1, 2); }

static void symmetric_variables_end_up_together(void) {
    /* x0 x2' + x1 x3: each product is a symmetric pair. */
    DdManager *dd = Cudd_Init(4, 4, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    DdNode *f = keep(Cudd_bddAnd(dd, dd->vars[0], Cudd_Not(dd->vars[2])));
    DdNode *g = keep(Cudd_bddAnd(dd, dd->vars[1], dd->vars[3]));
    replace(dd, &f, Cudd_bddOr(dd, f, g));
    Cudd_RecursiveDeref(dd, g);
    CHECK(prints(dd, bdd_symmetries, "Total Symmetric = 0\nTotal Groups = 0\n"));
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_SYMM_SIFT, 0) && Cudd_DagSize(f) == 5);
    CHECK(prints(dd, bdd_symmetries, "Group:  0  2\nGroup:  1  3\nTotal Symmetric = 4\nTotal Groups = 2\n"));
    CHECK(prints(dd, zdd_symmetries, "Group:  1  2\nTotal Symmetric = 2\nTotal Groups = 1\n"));
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

/* The distance between variable 0 and variable 8, which no diagram uses. */
static int distance_to_partner(Cudd_ReorderingType method) {
    DdManager *dd = start(10);
    DdNode *f = keep(Cudd_bddXor(dd, dd->vars[0], dd->vars[1]));
    CHECK(Cudd_bddIsPiVar(dd, 0) == 1 && Cudd_bddSetPsVar(dd, 0) && Cudd_bddSetNsVar(dd, 8) && Cudd_bddSetPiVar(dd, 1));
    CHECK(Cudd_bddSetPairIndex(dd, 0, 8) && Cudd_bddSetPairIndex(dd, 8, 0) && Cudd_bddSetVarHardGroup(dd, 8));
    CHECK(Cudd_bddSetVarToBeGrouped(dd, 0) && Cudd_bddSetVarToBeUngrouped(dd, 1) && Cudd_bddResetVarToBeGrouped(dd, 8));
    CHECK(Cudd_ReduceHeap(dd, method, 0));
    CHECK(Cudd_bddIsPsVar(dd, 0) == 1 && Cudd_bddIsNsVar(dd, 8) == 1 && Cudd_bddReadPairIndex(dd, 0) == 8);
    CHECK(Cudd_bddIsVarToBeGrouped(dd, 0) == CUDD_LAZY_SOFT_GROUP && Cudd_bddIsVarHardGroup(dd, 8) == 1);
    CHECK(Cudd_bddIsVarToBeUngrouped(dd, 1) == 1 && Cudd_bddIsPiVar(dd, 10) == -1 && !Cudd_bddSetPiVar(dd, -1));
    int distance = abs(dd->perm[0] - dd->perm[8]);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
    return distance;
}

static void monitoring_prints_both_orders(void) {
    DdManager *dd = start(4);
    DdNode *f = equal_bits(dd, 2, 0, 2);
    FILE *file = tmpfile();
    Cudd_SetStdout(dd, file);
    CHECK(!Cudd_OrderingMonitoring(dd) && Cudd_EnableOrderingMonitoring(dd) && Cudd_OrderingMonitoring(dd));
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_WINDOW2, 0));
    CHECK(Cudd_DisableOrderingMonitoring(dd) && !Cudd_OrderingMonitoring(dd) && !Cudd_DisableOrderingMonitoring(dd));
    Cudd_SetStdout(dd, stdout);
    const char *text = text_of(file);
    CHECK(strstr(text, "(0,1,2,3)\nBDD reordering with window: from 9 to ... ") && strstr(text, " sec\n(0,2,1,3)\n"));
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

int main(void) {
    groups_follow_their_variables();
    a_group_waits_at_the_bottom_for_its_variables();
    pairs_survive_automatic_reordering();
    zdd_variables_mirror_the_bdd_variables();
    symmetric_variables_end_up_together();
    CHECK(distance_to_partner(CUDD_REORDER_SIFT) > 1 && distance_to_partner(CUDD_REORDER_LAZY_SIFT) == 1);
    monitoring_prints_both_orders();
    return 0;
}
