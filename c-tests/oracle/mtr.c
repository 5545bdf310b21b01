/* Trees of groups, alone and in a manager. */
#include "oracle.h"

#include "mtrInt.h"

enum { LEVELS = 24 };

static void print_node(const char *label, const MtrNode *node) {
    if (node == NULL) printf("%s: NULL\n", label);
    else printf("%s: %u+%u, flags %u\n", label, node->low, node->size, node->flags);
}

/* Whether the new group would cut one of the tree. CUDD notices only some such cases. */
static int cuts(const MtrNode *node, unsigned low, unsigned end) {
    if (node == NULL) return 0;
    unsigned top = node->low, bottom = node->low + node->size;
    if ((top < low && low < bottom && bottom < end) || (low < top && top < end && end < bottom)) return 1;
    return cuts(node->child, low, end) || cuts(node->younger, low, end);
}

SECTION(mtr_groups) {
    int identity[2 * LEVELS];
    for (int i = 0; i < 2 * LEVELS; i++) identity[i] = i;
    for (int round = 0; round < 40; round++) {
        MtrNode *root = Mtr_InitGroupTree(0, LEVELS);
        for (int i = 0; i < 12; i++) {
            unsigned low = draw(LEVELS), size = draw(9);
            if (cuts(root, low, low + size) && low + size <= LEVELS) continue;
            MtrNode *group = Mtr_MakeGroup(root, low, size, 2 * draw(8));
            print_node("made", group);
            if (group != NULL) print_node("found", Mtr_FindGroup(root, low, size));
            if (group != NULL && draw(3) == 0) print_node("dissolved", Mtr_DissolveGroup(group));
        }
        MtrNode *first = root->child, *second = first ? first->younger : NULL;
        if (second != NULL && first->low + first->size == second->low) printf("%d\n", Mtr_SwapGroups(second, first));
        MtrNode *copy = Mtr_CopyTree(root, 2);
        Mtr_PrintGroups(root, 0);
        printf("%d\n", Mtr_PrintGroupedOrder(root, identity, stdout));
        Mtr_PrintGroups(copy, 0);
        Mtr_FreeTree(copy);
        Mtr_FreeTree(root);
    }
}

SECTION(mtr_reading) {
    const char *texts[] = {"", "0 4 D\n4 4 FS\n  5 2 N\n", "0 4 D 2 4 D", "0 9 D", "1 0 D", "1 2", "x 2 D", "2 2 T\n"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        FILE *file = tmpfile();
        fputs(texts[i], file);
        rewind(file);
        MtrNode *root = Mtr_ReadGroups(file, 8);
        print_node("read", root);
        if (root != NULL) Mtr_PrintGroups(root, 0);
        Mtr_FreeTree(root);
        fclose(file);
    }
}

static void print_orders(DdManager *dd) {
    REQUIRE(Cudd_PrintGroupedOrder(dd, "BDD", NULL) && Cudd_PrintGroupedOrder(dd, "ZDD", NULL));
}

SECTION(mtr_in_a_manager) {
    for (int multiplicity = 1; multiplicity <= 3; multiplicity++) {
        DdManager *dd = open_manager(8, 0);
        int allowed[] = {7, 6, 5, 4, 1, 0, 3, 2}, cutting[] = {7, 6, 5, 1, 4, 0, 3, 2};
        print_orders(dd);
        print_node("outer", Cudd_MakeTreeNode(dd, 0, 4, MTR_DEFAULT));
        print_node("inner", Cudd_MakeTreeNode(dd, 2, 2, MTR_FIXED));
        print_node("cutting", Cudd_MakeTreeNode(dd, 3, 2, MTR_FIXED));
        printf("%d\n", Cudd_ShuffleHeap(dd, cutting));
        printf("%d\n", Cudd_ShuffleHeap(dd, allowed));
        REQUIRE(Cudd_bddNewVarAtLevel(dd, 4) && Cudd_bddNewVarAtLevel(dd, 0));
        print_orders(dd);
        printf("%d\n", Cudd_zddVarsFromBddVars(dd, multiplicity));
        print_orders(dd);
        Cudd_FreeTree(dd);
        printf("%d\n", Cudd_zddVarsFromBddVars(dd, multiplicity));
        print_orders(dd);
        close_manager(dd);
    }
}
