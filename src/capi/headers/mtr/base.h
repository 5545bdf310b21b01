//! guard MTR_H_
//! style tag
//! source src/capi/mtr/mod.rs src/kernel/abi/groups.rs
//! exclude MtrNode
//! include MtrNode_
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
