//! guard MTR_H_
//! style tag
//! source src/capi/mtr/mod.rs src/kernel/groups.rs
//! exclude MtrNode
//! include MtrNode_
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
