//! guard CUDD_INT_H_
//! style tag
//! source src/capi/internal/mod.rs src/kernel/layout.rs
//! exclude CUDD_VALUE_TYPE DD_HFP DD_OOMFP DD_THFP DD_TOHFP DD_CTFP DD_CTFP1 RUMEN_CLOCK
//! exclude DdHalfWord DdNode DdChildren DdPayload
//! include DdQueueItem
/* For code that looks inside nodes and managers, or has recursive operators of its own. */

#include <math.h>

#include "cudd.h"

typedef intptr_t ptrint;
typedef uintptr_t ptruint;
typedef struct DdCache DdCache;
typedef struct DdSubtable DdSubtable;
typedef struct DdLocalCache DdLocalCache;
typedef struct DdHashItem DdHashItem;
typedef struct DdHashTable DdHashTable;
typedef struct RumenConstantChains RumenConstantChains;

//! copy node.h

#ifndef DD_UNUSED
#define DD_UNUSED __attribute__((unused))
#endif
#define DD_MAX_SUBTABLE_DENSITY 4
#define DD_MAXREF ((DdHalfWord)UINT32_MAX)
#define DD_NON_CONSTANT ((DdNode *)1)

#define DD_ONE_VAL (1.0)
#define DD_ZERO_VAL (0.0)
#define DD_EPSILON (1.0e-12)
#define DD_PLUS_INF_VAL (HUGE_VAL)
#define DD_MINUS_INF_VAL (-HUGE_VAL)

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

#define DD_ONE(dd) ((dd)->one)
#define DD_ZERO(dd) ((dd)->zero)
#define DD_PLUS_INFINITY(dd) ((dd)->plusinfinity)
#define DD_MINUS_INFINITY(dd) ((dd)->minusinfinity)

/* These take a regular pointer. */
#define cuddT(node) ((node)->type.kids.T)
#define cuddE(node) ((node)->type.kids.E)
#define cuddV(node) ((node)->type.value)
#define cuddIsConstant(node) ((node)->index == CUDD_CONST_INDEX)

/* These take either kind of pointer. */
#define Cudd_IsConstantInt(node) cuddIsConstant(Cudd_Regular(node))
#define cuddRef(node) cuddSatInc(Cudd_Regular(node)->ref)
#define cuddDeref(node) cuddSatDec(Cudd_Regular(node)->ref)

/* A count that has reached DD_MAXREF stays there. The argument is evaluated once. */
#define cuddSatInc(count) rumenStepCount(count, 1)
#define cuddSatDec(count) rumenStepCount(count, -1)
#define rumenStepCount(count, step) __extension__({ \
    __typeof__(count) *rumenCount = &(count); \
    *rumenCount += (DdHalfWord)*rumenCount == DD_MAXREF ? 0 : (step); })

/* The level of a BDD or ZDD variable. Constants lie below all. */
#define cuddI(dd, index) ((DdHalfWord)(index) == CUDD_CONST_INDEX ? (int)CUDD_CONST_INDEX : (dd)->perm[index])
#define cuddIZ(dd, index) ((DdHalfWord)(index) == CUDD_CONST_INDEX ? (int)CUDD_CONST_INDEX : (dd)->permZ[index])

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

/* Infinities need no adjusting with IEEE arithmetic. */
#define cuddAdjust(x)

/* For the top of a recursive step: counts it when DD_COUNT is defined. */
#ifdef DD_COUNT
#define statLine(dd) ((dd)->recursiveCalls++)
#else
#define statLine(dd)
#endif

/* For after a cache miss: returns NULL from the enclosing function when the operation should stop. */
#define checkWhetherToGiveUp(dd) \
    do { \
        if ((int64_t)(dd)->cacheMisses % 2048 == 0 && rumenShouldGiveUp(dd)) return NULL; \
    } while (0)
