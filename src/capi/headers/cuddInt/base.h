//! guard CUDD_INT_H_
//! style tag
//! source src/capi/internal/mod.rs src/kernel/abi/layout.rs
//! exclude CUDD_VALUE_TYPE DD_HFP DD_OOMFP DD_THFP DD_TOHFP DD_CTFP DD_CTFP1 RUMEN_CLOCK
//! exclude DdHalfWord DdNode DdChildren DdPayload
//! include DdQueueItem
/* For code that looks inside nodes and managers, or has recursive operators of its own. */

#include <math.h>

#include "cudd.h"

/* A signed and an unsigned integer as wide as a pointer. */
typedef intptr_t ptrint;
typedef uintptr_t ptruint;
/* Short names for the structures of the manager and its tables. The entries of DdCache are private. */
typedef struct DdCache DdCache;
typedef struct DdSubtable DdSubtable;
typedef struct DdLocalCache DdLocalCache;
typedef struct DdHashItem DdHashItem;
typedef struct DdHashTable DdHashTable;
typedef struct RumenConstantChains RumenConstantChains;

//! copy node.h

/* Marks a parameter or a variable as unused on purpose. */
#ifndef DD_UNUSED
#define DD_UNUSED __attribute__((unused))
#endif
/* CUDD's number of nodes for each slot of a full subtable, for code that sizes its own tables by it. */
#define DD_MAX_SUBTABLE_DENSITY 4
/* The highest reference count. A node that reaches it is never freed. */
#define DD_MAXREF ((DdHalfWord)UINT32_MAX)
/* What Cudd_bddIteConstant and its like return where the result is no constant. It is no node: only compare it. */
#define DD_NON_CONSTANT ((DdNode *)1)

/* The values of the four constants that every manager has, and the default tolerance between ADD constants. */
#define DD_ONE_VAL (1.0)
#define DD_ZERO_VAL (0.0)
#define DD_EPSILON (1.0e-12)
#define DD_PLUS_INF_VAL (HUGE_VAL)
#define DD_MINUS_INF_VAL (-HUGE_VAL)

/* Defaults of reordering: the variables and the swaps of one sifting, the recombination threshold of group sifting,
 * the growth allowed while a variable moves, and the nodes at the first automatic reordering. DD_DYN_RATIO is
 * CUDD's factor from the nodes after one reordering to the threshold of the next. */
#define DD_SIFT_MAX_VAR 1000
#define DD_SIFT_MAX_SWAPS 2000000
#define DD_DEFAULT_RECOMB 0
#define DD_MAX_REORDER_GROWTH 1.2
#define DD_FIRST_REORDER 4004
#define DD_DYN_RATIO 2

/* Numbers for cuddCacheInsert. The library's own operators use none of them, so any number will do. */
#define DD_ADD_ITE_TAG 0x02
#define DD_BDD_AND_ABSTRACT_TAG 0x06
#define DD_BDD_XOR_EXIST_ABSTRACT_TAG 0x0a
#define DD_BDD_ITE_TAG 0x0e
#define DD_ADD_BDD_DO_INTERVAL_TAG 0x22
#define DD_BDD_CLIPPING_AND_ABSTRACT_UP_TAG 0x26
#define DD_BDD_CLIPPING_AND_ABSTRACT_DOWN_TAG 0x2a
#define DD_BDD_COMPOSE_RECUR_TAG 0x2e
#define DD_ADD_COMPOSE_RECUR_TAG 0x42
#define DD_ADD_NON_SIM_COMPOSE_TAG 0x46
#define DD_EQUIV_DC_TAG 0x4a
#define DD_ZDD_ITE_TAG 0x4e
#define DD_ADD_ITE_CONSTANT_TAG 0x62
#define DD_ADD_EVAL_CONST_TAG 0x66
#define DD_BDD_ITE_CONSTANT_TAG 0x6a
#define DD_ADD_OUT_SUM_TAG 0x6e
#define DD_BDD_LEQ_UNLESS_TAG 0x82
#define DD_ADD_TRIANGLE_TAG 0x86
#define DD_BDD_MAX_EXP_TAG 0x8a
#define DD_VARS_SYMM_BEFORE_TAG 0x8e
#define DD_VARS_SYMM_BETWEEN_TAG 0xa2

/* The manager's constants, with no new reference. DD_ZERO is the ADD 0 and the empty ZDD, not the BDD false. */
#define DD_ONE(dd) ((dd)->one)
#define DD_ZERO(dd) ((dd)->zero)
#define DD_PLUS_INFINITY(dd) ((dd)->plusinfinity)
#define DD_MINUS_INFINITY(dd) ((dd)->minusinfinity)

/* The then-child and the else-child of an inner node, the value of a constant, and the test for a constant.
 * These take a regular pointer, and check nothing. */
#define cuddT(node) ((node)->type.kids.T)
#define cuddE(node) ((node)->type.kids.E)
#define cuddV(node) ((node)->type.value)
#define cuddIsConstant(node) ((node)->index == CUDD_CONST_INDEX)

/* The test for a constant, and adding or removing one reference. These take a regular or a complemented pointer,
 * but not NULL. cuddDeref never lets a node die: it is for returning a result unreferenced. */
#define Cudd_IsConstantInt(node) cuddIsConstant(Cudd_Regular(node))
#define cuddRef(node) cuddSatInc(Cudd_Regular(node)->ref)
#define cuddDeref(node) cuddSatDec(Cudd_Regular(node)->ref)

/* Add 1 to a count, or take 1 away. One that has reached DD_MAXREF stays there. The argument is evaluated once. */
#define cuddSatInc(count) rumenStepCount(count, 1)
#define cuddSatDec(count) rumenStepCount(count, -1)
#define rumenStepCount(count, step) __extension__({ \
    __typeof__(count) *rumenCount = &(count); \
    *rumenCount += (DdHalfWord)*rumenCount == DD_MAXREF ? 0 : (step); })

/* The level of the BDD variable (cuddI) or ZDD variable (cuddIZ) with this index, which must exist. The index of a
 * constant gives CUDD_CONST_INDEX, a level below all others. */
#define cuddI(dd, index) ((DdHalfWord)(index) == CUDD_CONST_INDEX ? (int)CUDD_CONST_INDEX : (dd)->perm[index])
#define cuddIZ(dd, index) ((DdHalfWord)(index) == CUDD_CONST_INDEX ? (int)CUDD_CONST_INDEX : (dd)->permZ[index])

/* Minimum, maximum, magnitude, and equality within a tolerance. They may evaluate an argument twice. */
#define ddMin(x, y) ((y) < (x) ? (y) : (x))
#define ddMax(x, y) ((y) > (x) ? (y) : (x))
#define ddAbs(x) ((x) < 0 ? -(x) : (x))
#define ddEqualVal(x, y, tolerance) (ddAbs((x) - (y)) < (tolerance))

/* For clients' own tables: 32-bit hashes of two or three pointers, shifted right. */
#define DD_P1 12582917
#define DD_P2 4256249
#define DD_P3 741457
#define DD_P4 1618033999
#define rumenMix(first, second) (((unsigned)(ptruint)(first) * DD_P1 + (unsigned)(ptruint)(second)) * DD_P2)
#define ddHash(f, g, shift) (rumenMix(f, g) >> (shift))
#define ddCHash2(op, f, g, shift) ddHash((ptruint)(f) + (ptruint)(op), g, shift)
#define ddCHash(op, f, g, h, shift) ((ddCHash2(op, f, g, 0) + (unsigned)(ptruint)(h)) * DD_P3 >> (shift))

/* Does nothing: with IEEE arithmetic, a value that overflows is already an infinity. */
#define cuddAdjust(x)

/* For the top of a recursive step: counts it when DD_COUNT is defined. */
#ifdef DD_COUNT
#define statLine(dd) ((dd)->recursiveCalls++)
#else
#define statLine(dd)
#endif

/* For after a cache miss. At every 2048th miss it asks the termination callback and the clock. If either says stop,
 * it returns NULL from the enclosing function with the error code set, so hold no references at that point. */
#define checkWhetherToGiveUp(dd) \
    do { \
        if ((int64_t)(dd)->cacheMisses % 2048 == 0 && rumenShouldGiveUp(dd)) return NULL; \
    } while (0)
