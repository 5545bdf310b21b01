//! guard CUDD_H_
//! source src/capi/cudd/mod.rs src/kernel/layout.rs
//! exclude DdNode DdManager DdGen
//! include DD_CTFP DD_CTFP1
/* Binary, algebraic and zero-suppressed decision diagrams: the interface of CUDD 3.0.0.
 *
 * A function that returns a diagram returns it without a new reference, or NULL on failure, when
 * Cudd_ReadErrorCode tells why. Call Cudd_Ref on the result before the next operation. */

#include <inttypes.h>
#include <stddef.h>
#include <stdio.h>

//! copy dialects.h

#ifndef CUDD_VERSION
#define CUDD_VERSION "3.0.0"
#endif
#define CUDD_TRUE 1
#define CUDD_FALSE 0
#define CUDD_OUT_OF_MEM -1

/* The usual starting sizes for Cudd_Init. */
#define CUDD_UNIQUE_SLOTS 256
#define CUDD_CACHE_SLOTS 262144

typedef struct DdNode DdNode;
typedef DdNode *DdNodePtr;
typedef struct DdManager DdManager;
typedef struct DdGen DdGen;

#ifdef RUMEN_DIALECT_CUDD2
//! copy node.h
#endif

/* The digits of the arbitrary-precision numbers. */
#ifndef DD_APA_BITS
#define DD_APA_BITS 32
#define DD_APA_BASE (1L << DD_APA_BITS)
#define DD_APA_MASK (DD_APA_BASE - 1)
#define DD_APA_HEXPRINT "%08x"
#endif

/* A comparison for qsort. */
typedef int (*DD_QSFP)(const void *, const void *);

/* Bit 0 of a pointer to a BDD marks the complement. */
#define Cudd_NotCond(node, c) ((DdNode *)((uintptr_t)(node) ^ (uintptr_t)(c)))
#define Cudd_Not(node) Cudd_NotCond(node, 1)
#define Cudd_Complement(node) ((DdNode *)((uintptr_t)(node) | (uintptr_t)1))
#define Cudd_Regular(node) Cudd_Not(Cudd_Complement(node))
#define Cudd_IsComplement(node) ((int)((uintptr_t)(node) % 2))

/* The old name of Cudd_ReadPerm. */
#define Cudd_ReadIndex(dd, index) Cudd_ReadPerm(dd, index)

/* Loops over the cubes of f. After leaving early, call Cudd_GenFree(gen). */
#define Cudd_ForeachCube(dd, f, gen, cube, value) \
    for ((gen) = Cudd_FirstCube(dd, f, &(cube), &(value)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_NextCube(gen, &(cube), &(value)))
