/* Trees of groups without a manager. mtr.h comes before cudd.h here, and after it in groups.c. */
#define _POSIX_C_SOURCE 200809L
#include "mtr.h"

#include "check.h"

/* What `print` writes to stdout. */
static const char *printed(void (*print)(const MtrNode *), const MtrNode *node) {
    FILE *file = tmpfile();
    int saved = dup(STDOUT_FILENO);
    CHECK(fflush(stdout) == 0 && dup2(fileno(file), STDOUT_FILENO) >= 0);
    print(node);
    CHECK(fflush(stdout) == 0 && dup2(saved, STDOUT_FILENO) >= 0 && close(saved) == 0);
    return text_of(file);
}

static void print_groups(const MtrNode *root) { Mtr_PrintGroups(root, 0); }
static int looks_like(const MtrNode *root, const char *text) { return !strcmp(printed(print_groups, root), text); }

static MtrNode *from_text(const char *text, int levels) {
    FILE *file = tmpfile();
    fputs(text, file);
    rewind(file);
    MtrNode *root = Mtr_ReadGroups(file, levels);
    fclose(file);
    return root;
}

static void nodes_link_up(void) {
    MtrNode *root = Mtr_InitTree(), *c = Mtr_CreateFirstChild(root), *b = Mtr_CreateFirstChild(root);
    MtrNode *e = Mtr_CreateLastChild(root), *a = Mtr_AllocNode(), *d = Mtr_AllocNode(), *f = Mtr_AllocNode();
    Mtr_MakeFirstChild(root, a);
    Mtr_MakeNextSibling(c, d);
    Mtr_MakeLastChild(root, f);
    MtrNode *row[] = {NULL, a, b, c, d, e, f, NULL};
    for (int i = 1; i <= 6; i++) {
        CHECK(row[i]->parent == root && row[i]->elder == row[i - 1] && row[i]->younger == row[i + 1]);
    }
    char line[200];
    f->size = 7;
    snprintf(line, sizeof line, "N=0x%-8lx C=0x0        Y=0x0        E=0x%-8lx P=0x%-8lx F=0 L=0 S=7\n",
             (unsigned long)f, (unsigned long)e, (unsigned long)root);
    CHECK(root->child == a && !strcmp(printed(Mtr_PrintTree, f), line) && strstr(printed(Mtr_PrintTree, root), line));
    Mtr_FreeTree(root);
    Mtr_DeallocNode(Mtr_AllocNode());
}

static void groups_nest_and_never_cut(void) {
    MtrNode *root = from_text("0 2 D\n2 2 F\n4 3 SN\n", 10), *outer = Mtr_MakeGroup(root, 2, 5, MTR_DEFAULT);
    CHECK(looks_like(root, "(0(0,1)(2(2,3|F)(4,6|NS)6)9)\n"));
    CHECK(!Mtr_MakeGroup(root, 0, 3, 0) && !Mtr_MakeGroup(root, 1, 6, 0) && !Mtr_MakeGroup(root, 9, 2, 0));
    CHECK(!Mtr_MakeGroup(root, 8, 0, 0) && !Mtr_MakeGroup(root, UINT_MAX, 2, 0) && !Mtr_MakeGroup(NULL, 0, 1, 0));
    CHECK(Mtr_FindGroup(root, 2, 5) == outer && Mtr_FindGroup(root, 4, 3) == outer->child->younger);
    CHECK(!Mtr_FindGroup(root, 8, 2) && !Mtr_FindGroup(root, 2, 3) && !Mtr_SwapGroups(root->child, outer->child));
    CHECK(Mtr_SwapGroups(outer, root->child) && looks_like(root, "(0(0(0,1|F)(2,4|NS)4)(5,6)9)\n"));
    CHECK(!Mtr_DissolveGroup(root) && !Mtr_DissolveGroup(outer->child) && Mtr_DissolveGroup(outer) == root);

    MtrNode *copy = Mtr_CopyTree(root, 3);
    CHECK(looks_like(copy, "(0(0,5|F)(6,14|NS)(15,20)29)\n") && !Mtr_CopyTree(root, 0));
    Mtr_FreeTree(copy);

    int order[] = {5, 6, 0, 1, 7, 2, 3, 4, 8, 9}, levels[10];
    for (int i = 0; i < 10; i++) levels[order[i]] = i;
    for (MtrNode *group = root->child; group != NULL; group = group->younger) group->index = group->low;
    root->index = 5;
    Mtr_ReorderGroups(root, levels);
    FILE *file = tmpfile();
    CHECK(Mtr_PrintGroupedOrder(root, order, file) && !strcmp(text_of(file), "((5,6),(0,1|F),7,(2,3,4|NS),8,9)\n"));
    Mtr_FreeTree(root);
}

static void damaged_files_give_no_tree(void) {
    const char *texts[] = {"0 2", "0 2 Q", "-1 2 D", "0 99999999999 D", "0 2 D 1 2 D", "0 5 D",
                           "0 2 DDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDDD"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) CHECK(from_text(texts[i], 4) == NULL);
    CHECK(Mtr_ReadGroups(NULL, 4) == NULL && Mtr_InitGroupTree(0, -1) == NULL);
}

static void a_deep_tree_needs_no_stack(void) {
    MtrNode *root = Mtr_InitGroupTree(0, 1), *node = root;
    for (int depth = 0; depth < 500000; depth++) CHECK((node = Mtr_MakeGroup(node, 0, 1, MTR_DEFAULT)) != NULL);
    MtrNode *copy = Mtr_CopyTree(root, 2);
    int depth = 0;
    for (node = copy; node->child != NULL; node = node->child) depth += node->child->parent == node && node->size == 2;
    CHECK(depth == 500000);
    Mtr_FreeTree(copy);
    Mtr_FreeTree(root);
}

int main(void) {
    nodes_link_up();
    groups_nest_and_never_cut();
    damaged_files_give_no_tree();
    a_deep_tree_needs_no_stack();
    return 0;
}
