//! guard CUDD_H_
//! source src/capi/cudd/mod.rs src/kernel/abi/layout.rs
//! exclude DdNode DdManager DdGen
//! include DD_CTFP DD_CTFP1
/* Binary, algebraic and zero-suppressed decision diagrams (BDDs, ADDs and ZDDs): the interface of CUDD 3.0.0.
 *
 * References. A function that returns a diagram returns it without a new reference, unless its comment says
 * otherwise. Call Cudd_Ref on the result before the next operation, which may collect garbage or reorder, and
 * Cudd_RecursiveDeref (for a ZDD, Cudd_RecursiveDerefZdd) when done with it. Keep operands referenced. Within a
 * manager, two diagrams of one kind are the same function exactly if their pointers are equal.
 *
 * Complement marks. Bit 0 of a pointer to a BDD negates it; see Cudd_Not and Cudd_Regular. ADDs and ZDDs never have
 * the mark, so false (Cudd_ReadLogicZero) is not the number 0 (Cudd_ReadZero). A 0-1 ADD is one with no values but
 * 0 and 1; it is no BDD, and the library cannot always tell the two apart.
 *
 * Indices and levels. A variable keeps its index for good. Its level is its place in the order, from 0 at the top,
 * and changes with reordering. BDDs and ADDs share their variables, and ZDDs have their own.
 *
 * Failures. A function that fails returns NULL, 0 or CUDD_OUT_OF_MEM, as its comment says, and the manager stays
 * usable. Cudd_ReadErrorCode tells why, and keeps that code until the next failure or Cudd_ClearErrorCode. A failed
 * write, or a hook that returns 0, sets no code. When the system has no more memory, the default handler ends the
 * program; see Cudd_InstallOutOfMemoryHandler.
 *
 * NULL operands. A NULL diagram makes an operation fail, so a chain of calls needs only one test at its end. An
 * earlier error code then stays, as it names the cause; without one, the code is CUDD_INVALID_ARG. That is also the
 * code for a node of another manager. With a NULL manager, a function does nothing and returns 0, NULL or its value
 * for failure.
 *
 * Threads. A manager may be in use by only one thread at a time. Different managers may be in different threads. */

#include <inttypes.h>
#include <stddef.h>
#include <stdio.h>

//! copy dialects.h

/* The version of CUDD whose interface this is. */
#ifndef CUDD_VERSION
#define CUDD_VERSION "3.0.0"
#endif
/* Truth values for arguments and results of type int. They are no diagrams. */
#define CUDD_TRUE 1
#define CUDD_FALSE 0
/* What functions that return a count give on failure, whatever its cause. */
#define CUDD_OUT_OF_MEM -1

/* The usual starting sizes for Cudd_Init: the slots of each level of the unique table, and the cache entries. */
#define CUDD_UNIQUE_SLOTS 256
#define CUDD_CACHE_SLOTS 262144

/* A node, which its manager owns. A pointer to one stands for the BDD, ADD or ZDD that starts there. */
typedef struct DdNode DdNode;
/* Another name for a diagram. */
typedef DdNode *DdNodePtr;
/* The owner of a set of diagrams, with their variables and settings. Cudd_Init makes one; Cudd_Quit frees it. */
typedef struct DdManager DdManager;
/* The state of an enumeration of cubes, primes, nodes or paths. Cudd_GenFree frees it. */
typedef struct DdGen DdGen;

#ifdef RUMEN_DIALECT_CUDD2
//! copy node.h
#endif

/* The digits of the arbitrary-precision numbers: their bits, their base, the largest one, and a printf format. */
#ifndef DD_APA_BITS
#define DD_APA_BITS 32
#define DD_APA_BASE (1L << DD_APA_BITS)
#define DD_APA_MASK (DD_APA_BASE - 1)
#define DD_APA_HEXPRINT "%08x"
#endif

/* A comparison for qsort. It returns less than 0, 0 or more than 0 as the first item comes before, with or after
 * the second. */
typedef int (*DD_QSFP)(const void *, const void *);

/* The negation of the BDD `node` if `c` is 1, and `node` itself if `c` is 0. No other value of `c` is allowed. */
#define Cudd_NotCond(node, c) ((DdNode *)((uintptr_t)(node) ^ (uintptr_t)(c)))
/* The negation of the BDD `node`, made by flipping bit 0 of the pointer. Both share one node and its references. It
 * is not for ADDs or ZDDs, and the negation of NULL is not NULL, so test a result first. */
#define Cudd_Not(node) Cudd_NotCond(node, 1)
/* `node` with the complement mark set, whether or not it had one. To negate a BDD, use Cudd_Not. */
#define Cudd_Complement(node) ((DdNode *)((uintptr_t)(node) | (uintptr_t)1))
/* `node` without a complement mark: the address of the node itself. */
#define Cudd_Regular(node) Cudd_Not(Cudd_Complement(node))
/* 1 if the pointer `node` has the complement mark, and otherwise 0. */
#define Cudd_IsComplement(node) ((int)((uintptr_t)(node) % 2))

/* The old name of Cudd_ReadPerm: the level of the BDD variable `index`, or -1 if there is none. */
#define Cudd_ReadIndex(dd, index) Cudd_ReadPerm(dd, index)

/* Loops over the paths of the BDD or ADD `f` that end neither in false nor in the background. `gen`, `cube` and
 * `value` are variables of the types `DdGen *`, `int *` and CUDD_VALUE_TYPE. In each round `cube[i]` is 0 or 1 for
 * the variable with index `i`, or 2 if the path skips it, and `value` is the leaf. The generator owns the array.
 * The loop frees the generator at its end; after leaving early, call Cudd_GenFree(gen). The order of the variables
 * must not change meanwhile. */
#define Cudd_ForeachCube(dd, f, gen, cube, value) \
    for ((gen) = Cudd_FirstCube(dd, f, &(cube), &(value)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_NextCube(gen, &(cube), &(value)))
