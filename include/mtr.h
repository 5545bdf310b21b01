/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef MTR_H_
#define MTR_H_

/* Trees with any number of children, and their use as nested groups of variables.
 *
 * A group is a range of adjacent levels, which reordering keeps together. Cudd_MakeTreeNode is the usual way to
 * make one; the functions here work on a tree without a manager. When memory runs out they call MMoutOfMemory,
 * which by default ends the process, before they report failure. */

#include <stdint.h>
#include <stdio.h>

/* A node of a tree. Its group has the `size` levels from `low` on, and `index` is the variable at level `low`.
 * `child` is its first child, and `elder` and `younger` are the siblings before and after it; these links and
 * `parent` are NULL where there is no such node. cudd.h declares the name too, and C99 allows that only once. */
#ifndef RUMEN_HAS_MTR_NODE
#define RUMEN_HAS_MTR_NODE
typedef struct MtrNode_ MtrNode;
#endif

/* A group with no flags, whose members may be reordered among themselves. For MTR_FIXED, see the end of this
 * file. */
#ifndef MTR_DEFAULT
#define MTR_DEFAULT 0
#endif
/* A flag: the node has no children, whatever its `child` holds, and no group can be made inside it. */
#define MTR_TERMINAL 0x00000001
/* Two flags that are kept and printed, but have no effect in this library. */
#define MTR_SOFT 0x00000002
#define MTR_NEWNODE 0x00000008

/* The highest level that a group may have. */
#define MTR_MAXHIGH ((MtrHalfWord)INT32_MAX)

/* These set, clear and test the bits of `flag` in the flags of `node`. The test is not 0 if any of them is set. */
#define MTR_SET(node, flag) ((node)->flags |= (flag))
#define MTR_RESET(node, flag) ((node)->flags &= ~(flag))
#define MTR_TEST(node, flag) ((node)->flags & (flag))

typedef uint32_t MtrHalfWord;

/* A group of adjacent levels. Its subgroups are a list in the order of their levels. */
struct MtrNode_ {
    MtrHalfWord flags;
    /* The top level. */
    MtrHalfWord low;
    MtrHalfWord size;
    /* The variable at the top level. */
    MtrHalfWord index;
    MtrNode *parent;
    MtrNode *child;
    MtrNode *elder;
    MtrNode *younger;
};

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* Makes a tree whose one group has the `size` levels from `lower` on. Free it with Mtr_FreeTree. Returns NULL if
 * an argument is negative or memory runs out. */
MtrNode *Mtr_InitGroupTree(int lower, int size);

/* Adds a group of the `size` levels from `low` on, inside the innermost group that contains them. Groups within
 * those levels become its children. `flags` is MTR_DEFAULT, or flags such as MTR_FIXED. Returns the group, which
 * the tree owns; or NULL if it would be empty, reach outside `root`, cut another group or lie in a terminal one. */
MtrNode *Mtr_MakeGroup(MtrNode *root, unsigned int low, unsigned int size, unsigned int flags);

/* Frees `group` and puts its children in its place. Returns its parent. For a root, or a group without children,
 * it does nothing and returns NULL. */
MtrNode *Mtr_DissolveGroup(MtrNode *group);

/* Returns the outermost group at or below `root` that has just the `size` levels from `low` on, or NULL if there
 * is none. The tree still owns it. */
MtrNode *Mtr_FindGroup(MtrNode *root, unsigned int low, unsigned int size);

/* Exchanges two neighbouring children of one parent, given in either order. Each moves, with its subgroups, by the
 * size of the other. It changes only the tree, not a manager's order. Returns 1, or 0 with nothing changed. */
int Mtr_SwapGroups(MtrNode *first, MtrNode *second);

/* Fits a tree to a new order: sets `low` to `permutation[index]` in `treenode`, its siblings and all their
 * descendants, and sorts each list of siblings by it. `permutation` has the new level for each variable index. */
void Mtr_ReorderGroups(MtrNode *treenode, int *permutation);

/* Prints to stdout the first and the last level of each group, in nested parentheses, with flags after a bar. It
 * also prints a line on stderr for each group that is badly linked or lies outside its parent. If `silent` is not
 * 0, it prints only those lines. */
void Mtr_PrintGroups(const MtrNode *root, int silent);

/* Prints to `fp` the variable order, with parentheses around each group. `invperm` has the variable's index for
 * each level of `root`. Returns 1, or 0 on failure. */
int Mtr_PrintGroupedOrder(const MtrNode *root, const int *invperm, FILE *fp);

/* Reads groups to the end of `fp`, under a new root of `nleaves` levels. Each group is its first level, its size,
 * and a word of the flags D (none), F (fixed), N (new), S (soft) and T (terminal), with white space between.
 * Returns the tree, for Mtr_FreeTree; or NULL if the text is malformed or Mtr_MakeGroup would refuse a group. */
MtrNode *Mtr_ReadGroups(FILE *fp, int nleaves);

/* Returns a new node whose fields are all zero, or NULL if memory runs out. Free it with Mtr_DeallocNode or
 * Mtr_FreeTree. */
MtrNode *Mtr_AllocNode(void);

/* Frees one node, without unlinking it and without its children. `node` may be NULL. */
void Mtr_DeallocNode(MtrNode *node);

/* Returns a new tree of one node whose fields are all zero, or NULL if memory runs out. Free it with Mtr_FreeTree. */
MtrNode *Mtr_InitTree(void);

/* Frees `node`, its younger siblings and all their descendants, without unlinking them from a parent or an elder
 * sibling. `node` may be NULL. A tree that a manager owns is freed by Cudd_FreeTree instead. */
void Mtr_FreeTree(MtrNode *node);

/* Copies `node`, its younger siblings and all their descendants, with each `low`, `size` and `index` multiplied by
 * `expansion`. Free the copy with Mtr_FreeTree. Returns NULL if `node` is NULL, `expansion` is below 1, a product
 * does not fit, or memory runs out. */
MtrNode *Mtr_CopyTree(const MtrNode *node, int expansion);

/* Links `child` in before the other children of `parent`. `child` must not be in a tree yet, and this one then
 * owns it. It does nothing if an argument is NULL. */
void Mtr_MakeFirstChild(MtrNode *parent, MtrNode *child);

/* Links `child` in after the other children of `parent`. `child` must not be in a tree yet, and this one then owns
 * it. It does nothing if an argument is NULL. */
void Mtr_MakeLastChild(MtrNode *parent, MtrNode *child);

/* Makes a node before the other children of `parent`, with its flags and numbers 0. Returns the node, which the
 * tree owns, or NULL if `parent` is NULL or memory runs out. */
MtrNode *Mtr_CreateFirstChild(MtrNode *parent);

/* Makes a node after the other children of `parent`, with its flags and numbers 0. Returns the node, which the
 * tree owns, or NULL if `parent` is NULL or memory runs out. */
MtrNode *Mtr_CreateLastChild(MtrNode *parent);

/* Links `second` in directly after `first`, under the same parent. `second` must not be in a tree yet, and this
 * one then owns it. It does nothing if an argument is NULL. */
void Mtr_MakeNextSibling(MtrNode *first, MtrNode *second);

/* Prints to stdout a line for each of `node`, its younger siblings and all their descendants: its address, those
 * of its child, younger sibling, elder sibling and parent, and its flags, `low` and `size`. */
void Mtr_PrintTree(const MtrNode *node);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* MTR_H_ */
/* Reordering leaves the members of a fixed group in their order. cudd.h alone does not bring this name in: CUDD 3.0.0
 * installs no mtr.h, so programs for it may declare the name themselves. */
#if !defined(MTR_FIXED) && !defined(RUMEN_WITHOUT_MTR_FIXED)
#define MTR_FIXED 0x00000004
#endif
