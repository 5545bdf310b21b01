/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef MTR_H_
#define MTR_H_

/* Trees with any number of children, and their use as nested groups of variables. */

#include <stdint.h>
#include <stdio.h>

/* cudd.h has this too, and C99 allows it only once. */
#ifndef RUMEN_HAS_MTR_NODE
#define RUMEN_HAS_MTR_NODE
typedef struct MtrNode_ MtrNode;
#endif

/* A group's flags. A terminal node has no children. MTR_FIXED is at the end of this file. */
#ifndef MTR_DEFAULT
#define MTR_DEFAULT 0
#endif
#define MTR_TERMINAL 0x00000001
#define MTR_SOFT 0x00000002
#define MTR_NEWNODE 0x00000008

#define MTR_MAXHIGH ((MtrHalfWord)INT32_MAX)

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

/* A tree whose one group has `size` levels from `lower` on, or NULL. Free it with `Mtr_FreeTree`. */
MtrNode *Mtr_InitGroupTree(int lower, int size);

/* Adds a group of `size` levels from `low` on. Returns it, or NULL if it would be empty, reach outside `root` or cut
 * another group. */
MtrNode *Mtr_MakeGroup(MtrNode *root, unsigned int low, unsigned int size, unsigned int flags);

/* Frees `group` and gives its children to its parent, which it returns. For a root or a leaf it does nothing and
 * returns NULL. */
MtrNode *Mtr_DissolveGroup(MtrNode *group);

/* The outermost group that has just the `size` levels from `low` on, or NULL. */
MtrNode *Mtr_FindGroup(MtrNode *root, unsigned int low, unsigned int size);

/* Exchanges two neighbouring children of one parent; each moves by the size of the other. Returns 1, or 0 with
 * nothing changed. */
int Mtr_SwapGroups(MtrNode *first, MtrNode *second);

/* Sets `low` to `permutation[index]` in `treenode`, its siblings and all their descendants, and sorts each list of
 * siblings by it. */
void Mtr_ReorderGroups(MtrNode *treenode, int *permutation);

/* Prints to stdout the first and the last level of each group, in nested parentheses, with flags after a bar. If
 * `silent`, prints nothing but a line on stderr for each group that is badly linked or lies outside its parent. */
void Mtr_PrintGroups(const MtrNode *root, int silent);

/* Prints `invperm[level]` for each level of `root`, with parentheses around each group. Returns 1, or 0 on failure. */
int Mtr_PrintGroupedOrder(const MtrNode *root, const int *invperm, FILE *fp);

/* Reads groups within `nleaves` levels. Each is its first level, its size, and a word of the flags D (none), F, N, S
 * and T. Returns the tree, or NULL on failure. */
MtrNode *Mtr_ReadGroups(FILE *fp, int nleaves);

/* A node whose fields are all zero, or NULL. Free it with `Mtr_DeallocNode` or `Mtr_FreeTree`. */
MtrNode *Mtr_AllocNode(void);

/* Frees one node, without unlinking it. */
void Mtr_DeallocNode(MtrNode *node);

/* A tree of one node, or NULL. Free it with `Mtr_FreeTree`. */
MtrNode *Mtr_InitTree(void);

/* Frees `node`, its younger siblings and all their descendants. */
void Mtr_FreeTree(MtrNode *node);

/* Copies what `Mtr_FreeTree` would free, with each `low`, `size` and `index` multiplied by `expansion`. Returns NULL
 * on failure, or if `expansion` is below 1. */
MtrNode *Mtr_CopyTree(const MtrNode *node, int expansion);

/* Links `child` in before the other children of `parent`. */
void Mtr_MakeFirstChild(MtrNode *parent, MtrNode *child);

/* Links `child` in after the other children of `parent`. */
void Mtr_MakeLastChild(MtrNode *parent, MtrNode *child);

/* Returns a new first child of `parent`, or NULL. */
MtrNode *Mtr_CreateFirstChild(MtrNode *parent);

/* Returns a new last child of `parent`, or NULL. */
MtrNode *Mtr_CreateLastChild(MtrNode *parent);

/* Links `second` in directly after `first`. */
void Mtr_MakeNextSibling(MtrNode *first, MtrNode *second);

/* Prints to stdout the links and numbers of `node`, its younger siblings and all their descendants. */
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
