/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef CUDD_H_
#define CUDD_H_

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

/* RUMEN_DIALECT_NAME picks a dialect of CUDD; docs/migration.md lists them. These are kinds of CUDD 2. */
#if !defined(RUMEN_DIALECT_CUDD2) && (defined(RUMEN_DIALECT_ABC) || defined(RUMEN_DIALECT_MLCUDDIDL))
#define RUMEN_DIALECT_CUDD2
#endif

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
#ifndef RUMEN_HAS_NODE
#define RUMEN_HAS_NODE
/* The type of a node's variable index and of its reference count. */
typedef uint32_t DdHalfWord;

/* A bound that the index of every variable is below. */
#define CUDD_MAXINDEX ((DdHalfWord)INT32_MAX)
/* The index that constants have. */
#define CUDD_CONST_INDEX CUDD_MAXINDEX

/* The two edges that leave an inner node. */
typedef struct DdChildren {
    /* The child for the value 1 of the node's variable. It is never complemented. */
    struct DdNode *T;
    /* The child for the value 0. Only in a BDD can it be complemented. */
    struct DdNode *E;
} DdChildren;

/* What a node holds; its index tells which of the two. */
union DdPayload {
    /* The value of a constant. */
    double value;
    /* The children of an inner node. */
    DdChildren kids;
};

/* A node of a BDD, ADD or ZDD. Take the complement mark off a pointer, with Cudd_Regular, before reading through
 * it. */
struct DdNode {
    /* The index of the node's variable, or CUDD_CONST_INDEX for a constant. */
    DdHalfWord index;
    /* The number of references, from parents and from outside. It stays at DD_MAXREF once it is there. */
    DdHalfWord ref;
#ifdef RUMEN_DIALECT_MLCUDDIDL
    /* The library's own. It is what the other dialects call `next`. */
    void *state;
    __extension__ union {
        /* The value or the children. */
        union DdPayload type;
        /* Only a constant of `dd->constants` has these: the client's value, and the next node of its chain. */
        __extension__ struct {
            void *word;
            struct DdNode *next;
        };
    };
#else
    /* A pointer only during a walk from `nodelist`. Otherwise a traversal may flip bit 0 and flip it back, and the other
     * bits are the library's. */
    struct DdNode *next;
    /* The value or the children. */
    union DdPayload type;
#endif
};
#endif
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

/* Options of Cudd_addResidue, to be joined with |. By default the number is unsigned, with its lowest bit first. */
#define CUDD_RESIDUE_DEFAULT 0
/* The first variable is the highest bit. */
#define CUDD_RESIDUE_MSB 1
/* The number is in two's complement. */
#define CUDD_RESIDUE_TC 2

/* A floating-point number with an extended exponent. It is defined in epd.h. */
#ifndef RUMEN_HAS_EPDOUBLE_
#define RUMEN_HAS_EPDOUBLE_
typedef struct EpDoubleStruct EpDouble;
#endif

/* Counts the assignments to `nvars` variables for which the BDD or ADD `f` is neither false nor the background,
 * like `Cudd_CountMinterm` with the range and precision of a long double. A count beyond that range is infinite.
 * If `f` is NULL or of another manager, or memory runs out, returns (long double)CUDD_OUT_OF_MEM, which is -1, with
 * the error code set. It exists on x86-64 and AArch64 only. */
#ifdef __cplusplus
extern "C"
#endif
long double Cudd_LdblCountMinterm(const DdManager *dd, DdNode *f, int nvars);

/* Loops over primes of the BDD `upper` that together cover the BDD `lower`, which must imply it. `gen` is a DdGen
 * pointer, and `cube` an int pointer that gets the array of Cudd_FirstPrime. A failure ends the loop with the
 * error code set. The loop frees `gen` at its end; after leaving early, call Cudd_GenFree(gen). */
#define Cudd_ForeachPrime(dd, lower, upper, gen, cube) \
    for ((gen) = Cudd_FirstPrime(dd, lower, upper, &(cube)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_NextPrime(gen, &(cube)))
/* Loops over the nodes of the diagram `f`, children before parents. `gen` is a DdGen pointer, and `node` gets a
 * regular DdNode pointer. The order must not change meanwhile. A failure skips the loop with the error code set.
 * The loop frees `gen` at its end; after leaving early, call Cudd_GenFree(gen). */
#define Cudd_ForeachNode(dd, f, gen, node) \
    for ((gen) = Cudd_FirstNode(dd, f, &(node)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_NextNode(gen, &(node)))
/* Loops over the sets of the ZDD `f`. `gen` is a DdGen pointer, and `path` an int pointer that gets the array of
 * Cudd_zddFirstPath. The order must not change meanwhile. A failure skips the loop with the error code set.
 * The loop frees `gen` at its end; after leaving early, call Cudd_GenFree(gen). */
#define Cudd_zddForeachPath(dd, f, gen, path) \
    for ((gen) = Cudd_zddFirstPath(dd, f, &(path)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_zddNextPath(gen, &(path)))

/* Programs for CUDD 2 expect this header to include epd.h and mtr.h. Outside the dialects that need them, they are
 * included only if both are found, as a program may have copied this file alone, or have packages of its own by
 * these names. MTR_FIXED is then left out, as programs for 3.0.0 may declare that name themselves. */
#ifdef RUMEN_DIALECT_ABC
#include <stdlib.h>

#include "misc/util/util_hack.h"
#endif
#if defined(RUMEN_DIALECT_CUDD2) || defined(RUMEN_DIALECT_STORM)
#include "epd.h"
#include "mtr.h"
#elif defined(__has_include)
#if __has_include("mtr.h") && __has_include("epd.h")
#define RUMEN_WITHOUT_MTR_FIXED
#include "epd.h"
#include "mtr.h"
#undef RUMEN_WITHOUT_MTR_FIXED
#endif
#endif

/* A group of variables that reordering keeps together. Its fields are in mtr.h, which may be included before or
 * after this file. `__MTR` is the include guard of CUDD 2's own mtr.h, which declares the type itself. */
#if !defined(RUMEN_HAS_MTR_NODE) && !defined(__MTR)
#define RUMEN_HAS_MTR_NODE
typedef struct MtrNode_ MtrNode;
#endif

/* A method for `Cudd_ReduceHeap`, `Cudd_AutodynEnable` and their forms for ZDDs. */
typedef enum {
    /* Stands for the method that is set for automatic reordering. */
    CUDD_REORDER_SAME,
    /* Reorders nothing. */
    CUDD_REORDER_NONE,
    /* Draws pairs of levels, and moves their variables towards each other's place as far as that pays. */
    CUDD_REORDER_RANDOM,
    /* Like CUDD_REORDER_RANDOM, with one level of each pair on either side of the widest level. */
    CUDD_REORDER_RANDOM_PIVOT,
    /* Moves each variable, widest level first, to its best place, and then short runs of variables. It is the
     * default method. */
    CUDD_REORDER_SIFT,
    /* Repeats sifting until three rounds gain nothing. */
    CUDD_REORDER_SIFT_CONVERGE,
    /* Sifts so that symmetric variables that meet move on as one block. */
    CUDD_REORDER_SYMM_SIFT,
    /* Repeats symmetric sifting until it gains no more. */
    CUDD_REORDER_SYMM_SIFT_CONV,
    /* Gives each two adjacent levels their best order. */
    CUDD_REORDER_WINDOW2,
    /* Gives each three adjacent levels their best order. */
    CUDD_REORDER_WINDOW3,
    /* Gives each four adjacent levels their best order. */
    CUDD_REORDER_WINDOW4,
    /* Repeats windows of two levels until they gain no more. */
    CUDD_REORDER_WINDOW2_CONV,
    /* Repeats windows of three levels until they gain no more. */
    CUDD_REORDER_WINDOW3_CONV,
    /* Repeats windows of four levels until they gain no more. */
    CUDD_REORDER_WINDOW4_CONV,
    /* Sifts so that variables that pass the test of `Cudd_SetGroupcheck` move as a block for one turn. */
    CUDD_REORDER_GROUP_SIFT,
    /* Alternates group sifting with windows of four levels until they gain no more. */
    CUDD_REORDER_GROUP_SIFT_CONV,
    /* Sifts, and then tries random jumps and exchanges under a falling temperature. It is slow. */
    CUDD_REORDER_ANNEALING,
    /* Crosses sifted orders; see `Cudd_SetPopulationSize` and `Cudd_SetNumberXovers`. It is slow. */
    CUDD_REORDER_GENETIC,
    /* Sifts, and may replace a variable by its parity with a neighbour; see `Cudd_ReadLinear`. Afterwards
     * Boolean operations and minterm counts stay right, but not what reads indices, such as quantification,
     * composition and supports. A ZDD keeps the number of its sets, but not the sets. */
    CUDD_REORDER_LINEAR,
    /* Repeats linear sifting until it gains no more, with the same effects as CUDD_REORDER_LINEAR. */
    CUDD_REORDER_LINEAR_CONVERGE,
    /* Sifts with ties broken towards a variable's partner from `Cudd_bddSetPairIndex`, and joins the pairs
     * that ask for it. It is not for ZDDs. */
    CUDD_REORDER_LAZY_SIFT,
    /* Finds an order with the fewest nodes, in time that can be exponential in the number of variables. It
     * refuses hopeless sizes with CUDD_INVALID_ARG. */
    CUDD_REORDER_EXACT
} Cudd_ReorderingType;

/* A test by which group sifting joins variables, for `Cudd_SetGroupcheck`. With a reserved one, group sifting
 * fails with CUDD_INVALID_ARG for BDDs, and joins nothing for ZDDs. */
typedef enum {
    /* Joins nothing. */
    CUDD_NO_CHECK,
    /* Reserved. */
    CUDD_GROUP_CHECK,
    /* Reserved. */
    CUDD_GROUP_CHECK2,
    /* Reserved. */
    CUDD_GROUP_CHECK3,
    /* Reserved. */
    CUDD_GROUP_CHECK4,
    /* Joins variables that are symmetric node by node, but for the percentages of `Cudd_SetSymmviolation` and
     * `Cudd_SetArcviolation`. */
    CUDD_GROUP_CHECK5,
    /* Reserved. */
    CUDD_GROUP_CHECK6,
    /* Joins what CUDD_GROUP_CHECK5 does, and neighbours that pass the test of `Cudd_SetRecomb`. It is the
     * default. */
    CUDD_GROUP_CHECK7,
    /* Reserved. */
    CUDD_GROUP_CHECK8,
    /* Reserved. */
    CUDD_GROUP_CHECK9
} Cudd_AggregationType;

/* The moment at which a hook of `Cudd_AddHook` runs, which also decides the label and the datum that it gets. */
typedef enum {
    /* Before a garbage collection. The label is "DD", and the datum NULL. */
    CUDD_PRE_GC_HOOK,
    /* After a garbage collection. The label is "DD", and the datum NULL. */
    CUDD_POST_GC_HOOK,
    /* Before a reordering. The label is "BDD" or "ZDD", and the datum is the method, cast to a pointer. */
    CUDD_PRE_REORDERING_HOOK,
    /* After a reordering. The label is "BDD" or "ZDD", and the datum is the processor time at its start, in
     * milliseconds, cast to a pointer. */
    CUDD_POST_REORDERING_HOOK
} Cudd_HookType;

/* The cause of a failure, as `Cudd_ReadErrorCode` gives it. */
typedef enum {
    /* No failure has set a code since `Cudd_Init` or `Cudd_ClearErrorCode`. */
    CUDD_NO_ERROR,
    /* The system refused an allocation. */
    CUDD_MEMORY_OUT,
    /* The limit of `Cudd_SetMaxLive`, or that of a function such as `Cudd_bddAndLimit`, was reached. */
    CUDD_TOO_MANY_NODES,
    /* The limit of `Cudd_SetMaxMemory` was reached. */
    CUDD_MAX_MEM_EXCEEDED,
    /* The limit of `Cudd_SetTimeLimit`, or the manager's `TimeStop`, has passed. */
    CUDD_TIMEOUT_EXPIRED,
    /* The callback of `Cudd_RegisterTerminationCallback` asked to stop. */
    CUDD_TERMINATION,
    /* An argument was NULL, out of range, of another manager or of the wrong kind, or a file was malformed. */
    CUDD_INVALID_ARG,
    /* The library found a fault in itself or in the manager's data. */
    CUDD_INTERNAL_ERROR
} Cudd_ErrorType;

/* Whether lazy sifting may tie a variable to its partner. */
typedef enum {
    /* The variable does not ask to be tied, as at first. */
    CUDD_LAZY_NONE,
    /* It asks to be tied, until `Cudd_bddResetVarToBeGrouped`. */
    CUDD_LAZY_SOFT_GROUP,
    /* It asks to be tied, and `Cudd_bddResetVarToBeGrouped` does not change that. */
    CUDD_LAZY_HARD_GROUP,
    /* It asks not to be tied; see `Cudd_bddSetVarToBeUngrouped`. */
    CUDD_LAZY_UNGROUP
} Cudd_LazyGroupType;

/* What a variable stands for in a state machine. The manager only stores this. */
typedef enum {
    /* An input, as each variable is at first; see `Cudd_bddSetPiVar`. */
    CUDD_VAR_PRIMARY_INPUT,
    /* A bit of the present state; see `Cudd_bddSetPsVar`. */
    CUDD_VAR_PRESENT_STATE,
    /* A bit of the next state; see `Cudd_bddSetNsVar`. */
    CUDD_VAR_NEXT_STATE
} Cudd_VariableType;

/* The clauses that `Cudd_FindTwoLiteralClauses` found. Read them with `Cudd_ReadIthClause`, and free them with
 * `Cudd_tlcInfoFree`. */
typedef struct DdTlcInfo DdTlcInfo;

/* The value of an ADD constant. */
typedef double CUDD_VALUE_TYPE;

/* An operator for `Cudd_addApply` or `Cudd_addToBddApply`. It gets the manager and pointers to two ADDs, and
 * returns the unreferenced result if it can tell it at once, or NULL to have the operands split on their top
 * variable. It may exchange the operands, so that a commutative operator gets more cache hits. NULL for two
 * constants makes the operation fail. Results are cached under the operator's address, so they must depend on the
 * operands alone. */
typedef DdNode *(*DD_AOP)(DdManager*, DdNode**, DdNode**);

/* An operator for `Cudd_addMonadicApply`. It gets the manager and an ADD, and returns the unreferenced result if
 * it can tell it at once, or NULL to have the ADD split on its top variable. NULL for a constant makes the
 * operation fail. Results are cached under the operator's address, so they must depend on the operand alone. */
typedef DdNode *(*DD_MAOP)(DdManager*, DdNode*);

/* Builds a priority function for `Cudd_PrioritySelect`, as `Cudd_Dxygtdxz` does. It gets the manager, a length,
 * and the arrays x, y and z of that many variables. It returns an unreferenced BDD, or NULL on failure. */
typedef DdNode *(*DD_PRFP)(DdManager*, int, DdNode**, DdNode**, DdNode**);

/* One digit of a number of arbitrary precision. It has 32 bits. */
typedef uint32_t DdApaDigit;

/* A natural number as an array of digits in base 2^32, highest digit first. Its length is passed with it. */
typedef DdApaDigit *DdApaNumber;

/* A DdApaNumber that is only read: an array of digits in base 2^32, highest digit first. */
typedef const DdApaDigit *DdConstApaNumber;

/* A clock for `Rumen_SetStopClock`. It returns the present time, in the unit of the manager's field `TimeStop`. */
typedef int64_t (*RUMEN_CLOCK)(void);

/* A handler for `Cudd_RegisterTimeoutHandler`. It gets the manager and the argument registered with it. */
typedef void (*DD_TOHFP)(DdManager*, void*);

/* A callback for `Cudd_RegisterTerminationCallback`. It gets the argument registered with it, and returns 0 to let
 * the operation go on, or anything else to stop it. */
typedef int (*DD_THFP)(const void*);

/* A handler or callback for exhausted memory. It gets the size in bytes of the allocation that failed. */
typedef void (*DD_OOMFP)(size_t);

/* A hook for `Cudd_AddHook`. It gets the manager, a label and a datum, which `Cudd_HookType` describes. It returns
 * 1 to go on, or 0 to skip the later hooks and stop the collection or fail the reordering. It may build diagrams,
 * and no automatic collection or reordering starts inside it. */
typedef int (*DD_HFP)(DdManager*, const char*, void*);

/* A function whose address names a two-operand operator in the cache. The cache never calls it. */
typedef DdNode *(*DD_CTFP)(DdManager*, DdNode*, DdNode*);

/* A function whose address names a one-operand operator in the cache. The cache never calls it. */
typedef DdNode *(*DD_CTFP1)(DdManager*, DdNode*);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* Gives the constant ADD with the value `c`, or an existing constant that is closer to `c` than
 * `Cudd_ReadEpsilon`. There is only one NaN, and -0 is 0. Returns an unreferenced ADD, or NULL with the error code
 * set. */
DdNode *Cudd_addConst(DdManager *dd, CUDD_VALUE_TYPE c);

/* Selects the ADD `g` where the 0-1 ADD `f` is 1, and the ADD `h` where it is 0. Returns an unreferenced ADD, or
 * NULL with the error code set. */
DdNode *Cudd_addIte(DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* Gives 1 where the ADD `f` is 0, and 0 elsewhere. This is how a 0-1 ADD is negated, as `Cudd_Not` is only for
 * BDDs. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addCmpl(DdManager *dd, DdNode *f);

/* Changes the sign of each value of the ADD `f`. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addNegate(DdManager *dd, DdNode *f);

/* Rounds each value of the ADD `f` up, towards plus infinity, to `N` decimal places. A negative `N` rounds to
 * tens, hundreds and so on. In the dialects of PRISM and SymK the name stands for `Rumen_addRoundToNearest`.
 * Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addRoundOff(DdManager *dd, DdNode *f, int N);

/* Rounds each value of the ADD `f` to the nearest number with `N` decimal places, and halves up. It is what PRISM
 * and SymK call `Cudd_addRoundOff`. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Rumen_addRoundToNearest(DdManager *dd, DdNode *f, int N);

/* Replaces each value of the ADD `f` by its reciprocal. `epsilon` is a constant ADD. Returns an unreferenced ADD,
 * or NULL on failure. If the cause is a value closer to 0 than `epsilon`, no error code is set; any other cause
 * sets it. */
DdNode *Cudd_addScalarInverse(DdManager *dd, DdNode *f, DdNode *epsilon);

/* Gives the 0-1 ADD of one bit of the whole part of the ADD `f`, taken as 64 bits in two's complement. `bit` is 0
 * for the lowest, and must not be negative. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addIthBit(DdManager *dd, DdNode *f, int bit);

/* Sums the ADD `f` over all assignments to the variables of `cube`, so a variable that `f` lacks doubles it.
 * `cube` is a product of ADD variables, none of them negated. Returns an unreferenced ADD, or NULL with the error
 * code set. */
DdNode *Cudd_addExistAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* Multiplies the values of the ADD `f` over all assignments to the variables of `cube`, so a variable that `f`
 * lacks squares it. `cube` is a product of ADD variables, none of them negated. Returns an unreferenced ADD, or
 * NULL with the error code set. */
DdNode *Cudd_addUnivAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* Takes the disjunction of the 0-1 ADD `f` over all assignments to the variables of `cube`. `cube` is a product of
 * ADD variables, none of them negated. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addOrAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* Takes the minimum of the ADD `f` over all assignments to the variables of `cube`. `cube` is a product of ADD
 * variables, none of them negated. Returns an unreferenced ADD, or NULL with the error code set. Not in CUDD
 * 3.0.0. */
DdNode *Cudd_addMinAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* Takes the maximum of the ADD `f` over all assignments to the variables of `cube`. `cube` is a product of ADD
 * variables, none of them negated. Returns an unreferenced ADD, or NULL with the error code set. Not in CUDD
 * 3.0.0. */
DdNode *Cudd_addMaxAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* Takes the least value other than 0 of the ADD `f` over all assignments to the variables of `cube`, or 0 where
 * there is none. `cube` is a product of ADD variables, none of them negated. Returns an unreferenced ADD, or NULL
 * with the error code set. Not in CUDD 3.0.0. */
DdNode *Cudd_addMinExcept0Abstract(DdManager *dd, DdNode *f, DdNode *cube);

/* Converts the BDD `B` to the ADD that is 1 where `B` is true, and 0 elsewhere. Returns an unreferenced ADD, or
 * NULL with the error code set. */
DdNode *Cudd_BddToAdd(DdManager *dd, DdNode *B);

/* Builds the BDD that is true where the ADD `f` is not 0. For a 0-1 ADD, this undoes `Cudd_BddToAdd`. Returns an
 * unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_addBddPattern(DdManager *dd, DdNode *f);

/* Builds the BDD that is true where the ADD `f` is at least `value`, or is NaN. Returns an unreferenced BDD, or
 * NULL with the error code set. */
DdNode *Cudd_addBddThreshold(DdManager *dd, DdNode *f, CUDD_VALUE_TYPE value);

/* Builds the BDD that is true where the ADD `f` is greater than `value`, or is NaN. Returns an unreferenced BDD,
 * or NULL with the error code set. */
DdNode *Cudd_addBddStrictThreshold(DdManager *dd, DdNode *f, CUDD_VALUE_TYPE value);

/* Builds the BDD that is true where the ADD `f` lies from `lower` to `upper`, both included. NaN lies in no
 * interval. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_addBddInterval(DdManager *dd, DdNode *f, CUDD_VALUE_TYPE lower, CUDD_VALUE_TYPE upper);

/* Builds the BDD that is true where a bit is set in the whole part of the ADD `f`, taken as 64 bits in two's
 * complement. `bit` is 0 for the lowest, and must not be negative. Returns an unreferenced BDD, or NULL with the
 * error code set. */
DdNode *Cudd_addBddIthBit(DdManager *dd, DdNode *f, int bit);

/* Combines the ADDs `f` and `g` value by value into a BDD. `op` is a comparison such as `Cudd_addToBddEquals`, or
 * the caller's own `DD_AOP`, which answers with BDDs. Returns an unreferenced BDD, or NULL with the error code
 * set. Not in CUDD 3.0.0. */
DdNode *Cudd_addToBddApply(DdManager *dd, DD_AOP op, DdNode *f, DdNode *g);

/* An operator for `Cudd_addToBddApply`: true where `f == g`. NaN equals itself. Called directly on the ADDs `*f`
 * and `*g`, it returns a constant BDD if they are the same or both constant, and otherwise NULL. Not in CUDD
 * 3.0.0. */
DdNode *Cudd_addToBddEquals(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addToBddApply`: true where `f != g`. NaN equals itself. Called directly on the ADDs `*f`
 * and `*g`, it returns a constant BDD if they are the same or both constant, and otherwise NULL. Not in CUDD
 * 3.0.0. */
DdNode *Cudd_addToBddNotEquals(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addToBddApply`: true where `f > g`. Called directly on the ADDs `*f` and `*g`, it returns
 * a constant BDD if they are the same or both constant, and otherwise NULL. Not in CUDD 3.0.0. */
DdNode *Cudd_addToBddGreaterThan(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addToBddApply`: true where `f >= g`. Called directly on the ADDs `*f` and `*g`, it returns
 * a constant BDD if they are the same or both constant, and otherwise NULL. Not in CUDD 3.0.0. */
DdNode *Cudd_addToBddGreaterThanEquals(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addToBddApply`: true where `f < g`. Called directly on the ADDs `*f` and `*g`, it returns
 * a constant BDD if they are the same or both constant, and otherwise NULL. Not in CUDD 3.0.0. */
DdNode *Cudd_addToBddLessThan(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addToBddApply`: true where `f <= g`. Called directly on the ADDs `*f` and `*g`, it returns
 * a constant BDD if they are the same or both constant, and otherwise NULL. Not in CUDD 3.0.0. */
DdNode *Cudd_addToBddLessThanEquals(DdManager *dd, DdNode **f, DdNode **g);

/* Finds the leaf of the ADD `f` with the largest value, which `Cudd_V` reads. Returns that constant without a new
 * reference, or NULL with the error code set. */
DdNode *Cudd_addFindMax(DdManager *dd, DdNode *f);

/* Finds the leaf of the ADD `f` with the smallest value, which `Cudd_V` reads. Returns that constant without a new
 * reference, or NULL with the error code set. */
DdNode *Cudd_addFindMin(DdManager *dd, DdNode *f);

/* Returns 1 if the ADD `f` is nowhere greater than the ADD `g`, and otherwise 0. It makes no node. A failure also
 * gives 0, with the error code set. */
int Cudd_addLeq(DdManager *dd, DdNode *f, DdNode *g);

/* Tells, without making a node, whether `Cudd_addIte` of the 0-1 ADD `f` and the ADDs `g` and `h` is a constant.
 * Returns that constant, unreferenced. If there is none, it returns DD_NON_CONSTANT, or the result itself where
 * that is plainly `g` or `h`; test for both with `Cudd_IsNonConstant`. A failure gives NULL with the error code
 * set. */
DdNode *Cudd_addIteConstant(DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* Tells, without making a node, whether the ADD `g` has only one value where the 0-1 ADD `f` is 1. Returns that
 * constant, unreferenced. If there is none, it returns DD_NON_CONSTANT or an ADD that is not constant; test for
 * both with `Cudd_IsNonConstant`. If `f` is 0 and `g` is not constant, it returns the background. A failure gives
 * NULL with the error code set. */
DdNode *Cudd_addEvalConst(DdManager *dd, DdNode *f, DdNode *g);

/* Returns 1 if the ADDs `f` and `g` are everywhere equal or less than `tolerance` apart, and otherwise 0. If `pr`
 * is positive, it prints the first pair of values that are not. A failure also gives 0, with the error code set. */
int Cudd_EqualSupNorm(DdManager *dd, DdNode *f, DdNode *g, CUDD_VALUE_TYPE tolerance, int pr);

/* Returns 1 if the ADDs `f` and `g` are everywhere equal or have `|(f - g) / f| < tolerance`, and otherwise 0. So
 * where `f` is 0, `g` must be 0 too. If `pr` is positive, it prints the first pair of values that are too far
 * apart. A failure also gives 0, with the error code set. Not in CUDD 3.0.0. */
int Cudd_EqualSupNormRel(DdManager *dd, DdNode *f, DdNode *g, CUDD_VALUE_TYPE tolerance, int pr);

/* Multiplies two matrices: the ADD `A` times the ADD `B`, summed over the `nz` variables in the array `z`, which
 * number the columns of `A` and the rows of `B`. They may be ADD or BDD variables. Returns an unreferenced ADD, or
 * NULL with the error code set. */
DdNode *Cudd_addMatrixMultiply(DdManager *dd, DdNode *A, DdNode *B, DdNode **z, int nz);

/* Sums the ADD `A` times the ADD `B` over the `nz` ADD or BDD variables in the array `z`. This is the product of
 * `Cudd_addMatrixMultiply`, but found by multiplying in full and then summing. Returns an unreferenced ADD, or
 * NULL with the error code set. */
DdNode *Cudd_addTimesPlus(DdManager *dd, DdNode *A, DdNode *B, DdNode **z, int nz);

/* Multiplies two matrices of distances: the minimum of the sum of the ADDs `f` and `g` over the `nz` ADD or BDD
 * variables in the array `z`. Plus infinity means that there is no path, whatever is added to it. Returns an
 * unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addTriangle(DdManager *dd, DdNode *f, DdNode *g, DdNode **z, int nz);

/* Takes the minimum of `M` and `r + c`, which are all ADDs. With a row and a column of the matrix `M`, that is one
 * step of the Floyd-Warshall algorithm. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addOuterSum(DdManager *dd, DdNode *M, DdNode *r, DdNode *c);

/* Builds the Walsh matrix, which is -1 where `x[i]` and `y[i]` are both 1 for an odd number of `i`, and 1
 * elsewhere. `x` and `y` each have `n` ADD variables, for the rows and the columns. Returns an unreferenced ADD,
 * or NULL with the error code set. */
DdNode *Cudd_addWalsh(DdManager *dd, DdNode **x, DdNode **y, int n);

/* Builds the identity matrix, which is 1 where `x[i]` equals `y[i]` for every `i`, and 0 elsewhere. `x` and `y`
 * each have `N` ADD variables, for the rows and the columns. Returns an unreferenced ADD, or NULL with the error
 * code set. */
DdNode *Cudd_addXeqy(DdManager *dd, int N, DdNode **x, DdNode **y);

/* Builds the Hamming distance: the number of `i` for which `xVars[i]` and `yVars[i]` differ. Each array has
 * `nVars` BDD variables, not ADD variables. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addHamming(DdManager *dd, DdNode **xVars, DdNode **yVars, int nVars);

/* Builds the remainder, from 0 to `m - 1`, of the number in the `n` variables from index `top` on, which are
 * created as needed. `n` and `m` are at least 1. The first variable is the lowest bit, or the highest if `options`
 * has CUDD_RESIDUE_MSB. With CUDD_RESIDUE_TC the number is in two's complement. Returns an unreferenced ADD, or
 * NULL with the error code set. */
DdNode *Cudd_addResidue(DdManager *dd, int n, int m, int options, int top);

/* Combines the ADDs `f` and `g` value by value. `op` is a built-in operator such as `Cudd_addPlus`, or the
 * caller's own `DD_AOP`, which may use the manager. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addApply(DdManager *dd, DD_AOP op, DdNode *f, DdNode *g);

/* Maps each value of the ADD `f`. `op` is `Cudd_addLog`, `Cudd_addFloor`, `Cudd_addCeil`, or the caller's own
 * `DD_MAOP`, which may use the manager. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addMonadicApply(DdManager *dd, DD_MAOP op, DdNode *f);

/* An operator for `Cudd_addMonadicApply`: the natural logarithm, which is minus infinity for 0 and NaN below 0.
 * Called directly, it returns the unreferenced result if the ADD `f` is a constant, and otherwise NULL. */
DdNode *Cudd_addLog(DdManager *dd, DdNode *f);

/* An operator for `Cudd_addMonadicApply`: the value rounded down to a whole number. Called directly, it returns
 * the unreferenced result if the ADD `f` is a constant, and otherwise NULL. Not in CUDD 3.0.0. */
DdNode *Cudd_addFloor(DdManager *dd, DdNode *f);

/* An operator for `Cudd_addMonadicApply`: the value rounded up to a whole number. Called directly, it returns the
 * unreferenced result if the ADD `f` is a constant, and otherwise NULL. Not in CUDD 3.0.0. */
DdNode *Cudd_addCeil(DdManager *dd, DdNode *f);

/* An operator for `Cudd_addApply`: the sum `f + g`. Called directly on the ADDs `*f` and `*g`, which it may
 * exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. */
DdNode *Cudd_addPlus(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the product `f * g`, where 0 times anything is 0, even infinity or NaN. Called
 * directly on the ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal
 * case, and otherwise NULL. */
DdNode *Cudd_addTimes(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the difference `f - g`, where equal values give 0, even infinite ones. Called
 * directly on the ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal
 * case, and otherwise NULL. */
DdNode *Cudd_addMinus(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the quotient `f / g`, where 0 divided by anything is 0, even by 0. Called
 * directly on the ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal
 * case, and otherwise NULL. */
DdNode *Cudd_addDivide(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the smaller of the two values. Called directly on the ADDs `*f` and `*g`, which
 * it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. */
DdNode *Cudd_addMinimum(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the larger of the two values. Called directly on the ADDs `*f` and `*g`, which
 * it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. */
DdNode *Cudd_addMaximum(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the disjunction of two 0-1 ADDs. Called directly on the ADDs `*f` and `*g`,
 * which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. */
DdNode *Cudd_addOr(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the negated conjunction of two 0-1 ADDs. Called directly on the ADDs `*f` and
 * `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. */
DdNode *Cudd_addNand(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the negated disjunction of two 0-1 ADDs. Called directly on the ADDs `*f` and
 * `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. */
DdNode *Cudd_addNor(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the exclusive or of two 0-1 ADDs. Called directly on the ADDs `*f` and `*g`,
 * which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. */
DdNode *Cudd_addXor(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the equivalence of two 0-1 ADDs. Called directly on the ADDs `*f` and `*g`,
 * which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. */
DdNode *Cudd_addXnor(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: `f` where `f >= g`, and 0 elsewhere. Called directly on the ADDs `*f` and `*g`,
 * which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. */
DdNode *Cudd_addThreshold(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: `g` where that is not 0, and `f` elsewhere. Called directly on the ADDs `*f`
 * and `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. */
DdNode *Cudd_addSetNZ(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: 1 where `f > g`, and 0 elsewhere. Called directly on the ADDs `*f` and `*g`,
 * which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. */
DdNode *Cudd_addOneZeroMaximum(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the smaller value where the two differ, and plus infinity where they agree.
 * Called directly on the ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a
 * terminal case, and otherwise NULL. */
DdNode *Cudd_addDiff(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the common value where the two agree, and the background elsewhere. Called
 * directly on the ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal
 * case, and otherwise NULL. */
DdNode *Cudd_addAgreement(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: 1 where `f == g`, and 0 elsewhere. NaN equals itself. Called directly on the
 * ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and otherwise
 * NULL. Not in CUDD 3.0.0. */
DdNode *Cudd_addEquals(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: 1 where `f != g`, and 0 elsewhere. NaN equals itself. Called directly on the
 * ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and otherwise
 * NULL. Not in CUDD 3.0.0. */
DdNode *Cudd_addNotEquals(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: 1 where `f > g`, and 0 elsewhere. Called directly on the ADDs `*f` and `*g`,
 * which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. Not in CUDD
 * 3.0.0. */
DdNode *Cudd_addGreaterThan(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: 1 where `f >= g`, and 0 elsewhere. Called directly on the ADDs `*f` and `*g`,
 * which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. Not in CUDD
 * 3.0.0. */
DdNode *Cudd_addGreaterThanEquals(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: 1 where `f < g`, and 0 elsewhere. Called directly on the ADDs `*f` and `*g`,
 * which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. Not in CUDD
 * 3.0.0. */
DdNode *Cudd_addLessThan(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: 1 where `f <= g`, and 0 elsewhere. Called directly on the ADDs `*f` and `*g`,
 * which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL. Not in CUDD
 * 3.0.0. */
DdNode *Cudd_addLessThanEquals(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: `f` to the power `g`, which is 1 wherever `g` is 0. Called directly on the ADDs
 * `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and otherwise NULL.
 * Not in CUDD 3.0.0. */
DdNode *Cudd_addPow(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the remainder, never negative, of the whole part of `f` divided by that of `g`.
 * It is NaN where `g` is below 1. Called directly on the ADDs `*f` and `*g`, which it may exchange, it returns the
 * unreferenced result of a terminal case, and otherwise NULL. Not in CUDD 3.0.0. */
DdNode *Cudd_addMod(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the logarithm of `f` to the base `g`. It is NaN where `f` is negative, or where
 * `g` is 1, infinite or not positive. Called directly on the ADDs `*f` and `*g`, which it may exchange, it returns
 * the unreferenced result of a terminal case, and otherwise NULL. Not in CUDD 3.0.0. */
DdNode *Cudd_addLogXY(DdManager *dd, DdNode **f, DdNode **g);

/* An operator for `Cudd_addApply`: the smaller of the values that are not 0, and 0 where both are. Called directly
 * on the ADDs `*f` and `*g`, which it may exchange, it returns the unreferenced result of a terminal case, and
 * otherwise NULL. Not in CUDD 3.0.0. */
DdNode *Cudd_addMinimumExcept0(DdManager *dd, DdNode **f, DdNode **g);

/* Reads a sparse matrix from `fp` into the ADD `*E`, which comes referenced. The text has the numbers of rows and
 * columns, which go to `*m` and `*n`, and then, up to its end, a row, a column and a value for each entry. Rows
 * and columns count from 0. The last entry for a place wins, and places without one get the background. `*x` holds
 * `*nx` ADD variables for the row number, highest bit first, and `*xn` their complements. Each array is NULL or
 * from `malloc`, and the caller frees it. If more bits are needed, the arrays are reallocated, and item `i`
 * becomes the variable with index `bx + i * sx` or its complement, referenced for the caller. `*nx` becomes the
 * number of bits in use, even if that is less. `y`, `yn_`, `ny`, `by` and `sy` do the same for the columns.
 * Returns 1, or 0 with the error code set and the arguments unchanged; malformed text is CUDD_INVALID_ARG. */
int Cudd_addRead(FILE *fp, DdManager *dd, DdNode **E, DdNode ***x, DdNode ***y, DdNode ***xn, DdNode ***yn_, int *nx, int *ny, int *m, int *n, int bx, int sx, int by, int sy);

/* Reads a 0-1 matrix, such as the arcs of a graph, from `fp` into the BDD `*E`, which comes referenced. The text
 * has the numbers of rows and columns, which go to `*m` and `*n`, and then, up to its end, a row and a column for
 * each entry, counted from 0. `*x` holds `*nx` BDD variables for the row number, highest bit first. It is NULL or
 * from `malloc`, and the caller frees it. If more bits are needed, it is reallocated, and item `i` becomes the
 * variable with index `bx + i * sx`, referenced for the caller. `*nx` becomes the number of bits in use. `y`,
 * `ny`, `by` and `sy` do the same for the columns. Returns 1, or 0 with the error code set and the arguments
 * unchanged; malformed text is CUDD_INVALID_ARG. */
int Cudd_bddRead(FILE *fp, DdManager *dd, DdNode **E, DdNode ***x, DdNode ***y, int *nx, int *ny, int *m, int *n, int bx, int sx, int by, int sy);

/* Reads a Harwell-Boeing matrix of type RUA from `fp` into the ADD `*E`, which comes referenced, and its numbers
 * of rows and columns into `*m` and `*n`. Entries for the same place are added, and places without one are 0. Full
 * right-hand sides become the columns whose highest bit is set; sparse ones are refused. The arrays of variables
 * grow as in `Cudd_addRead`, and the caller frees them, but an array whose count is 0 need not be initialised.
 * `pr` of 1 prints a summary, and 2 also the title. Returns 1, or 0 with the error code set and the arguments
 * unchanged; malformed text is CUDD_INVALID_ARG. */
int Cudd_addHarwell(FILE *fp, DdManager *dd, DdNode **E, DdNode ***x, DdNode ***y, DdNode ***xn, DdNode ***yn_, int *nx, int *ny, int *m, int *n, int bx, int sx, int by, int sy, int pr);

/* Keeps of the BDD `f`, for each assignment to the other variables, only the first satisfying assignment to those
 * of `cube`. They count from the top of the order down, and 0 comes before 1. `cube` is a BDD, a product of
 * positive literals. Returns an unreferenced BDD, or NULL with the error code set. Not in CUDD 3.0.0. */
DdNode *Cudd_bddExistAbstractRepresentative(DdManager *dd, DdNode *f, DdNode *cube);

/* Chooses, for each assignment to the other variables, the first assignment to those of `cube` at which the ADD
 * `f` has its minimum over them. They count from the top of the order down, and 0 comes before 1. `cube` is a
 * product of ADD variables, none of them negated. Returns an unreferenced BDD, or NULL with the error code set.
 * Not in CUDD 3.0.0. */
DdNode *Cudd_addMinAbstractRepresentative(DdManager *dd, DdNode *f, DdNode *cube);

/* Chooses, for each assignment to the other variables, the first assignment to those of `cube` at which the ADD
 * `f` has its maximum over them. They count from the top of the order down, and 0 comes before 1. `cube` is a
 * product of ADD variables, none of them negated. Returns an unreferenced BDD, or NULL with the error code set.
 * Not in CUDD 3.0.0. */
DdNode *Cudd_addMaxAbstractRepresentative(DdManager *dd, DdNode *f, DdNode *cube);

/* Leaves only one branch of the ADD `f` at each variable of `cube`: that for 0, unless it is 0 throughout. With
 * these variables at the bottom of the order, this keeps the first value other than 0 in each row. `cube` is a
 * product of ADD variables, none of them negated. Returns an unreferenced ADD, or NULL with the error code set.
 * Not in CUDD 3.0.0. */
DdNode *Cudd_addFirstFilter(DdManager *dd, DdNode *f, DdNode *cube);

/* Substitutes the 0-1 ADD `g` for the variable with index `v`, which must exist, in the ADD `f`. Returns an
 * unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addCompose(DdManager *dd, DdNode *f, DdNode *g, int v);

/* Substitutes the 0-1 ADD `vector[i]` for each variable `i` in the ADD `f`, all at once. `vector` has an entry for
 * every variable of the manager; one that is to stay has its own `Cudd_addIthVar` there. Returns an unreferenced
 * ADD, or NULL with the error code set. */
DdNode *Cudd_addVectorCompose(DdManager *dd, DdNode *f, DdNode **vector);

/* Substitutes the 0-1 ADD `vector[i]` for each variable `i` in the ADD `f`, one after the other from the bottom of
 * the order up, so a substitution also applies to what earlier ones brought in. `vector` has an entry, never NULL,
 * for every variable of the manager; one that is to stay has its own `Cudd_addIthVar` there. Returns an
 * unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addNonSimCompose(DdManager *dd, DdNode *f, DdNode **vector);

/* Replaces each node of variable `i` in the ADD `f` by `vectorOn[i]` times its then-branch plus `vectorOff[i]`
 * times its else-branch, for all variables at once. Both arrays have an ADD, with any values, for every variable
 * of the manager. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addGeneralVectorCompose(DdManager *dd, DdNode *f, DdNode **vectorOn, DdNode **vectorOff);

/* Computes the generalised cofactor of Coudert and Madre: at each point, the value of the ADD `f` at the nearest
 * point where the 0-1 ADD `c` is 1. It is 0 if there is no such point, and may have variables that only `c` has.
 * Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addConstrain(DdManager *dd, DdNode *f, DdNode *c);

/* Simplifies the ADD `f`, whose values matter only where the 0-1 ADD `c` is 1. The result equals `f` there, and
 * has no more nodes than `f` and no other variables. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addRestrict(DdManager *dd, DdNode *f, DdNode *c);

/* Finds a subset of the BDD `f`. Until `threshold` nodes are left, a node is replaced with false if that
 * multiplies the minterms per node by more than `quality`. With `safe`, nodes reached in both polarities stay, so
 * the result is no larger than `f`. `_numVars` is ignored.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_UnderApprox(DdManager *dd, DdNode *f, int _numVars, int threshold, int safe, double quality);

/* Finds a superset of the BDD `f`: the complement of `Cudd_UnderApprox` of its complement. Pruning stops at
 * `threshold` nodes, and a higher `quality` prunes less. With `safe`, the result is no larger than `f`. `numVars`
 * is ignored. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_OverApprox(DdManager *dd, DdNode *f, int numVars, int threshold, int safe, double quality);

/* Finds a subset of the BDD `f` that is no larger. Until `threshold` nodes are left, a node gives way to false, a
 * child or a grandchild if that multiplies the minterms per node by more than `quality`. `_numVars` is ignored.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_RemapUnderApprox(DdManager *dd, DdNode *f, int _numVars, int threshold, double quality);

/* Finds a superset of the BDD `f`: the complement of `Cudd_RemapUnderApprox` of its complement. Pruning stops at
 * `threshold` nodes, and a higher `quality` prunes less. `numVars` is ignored.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_RemapOverApprox(DdManager *dd, DdNode *f, int numVars, int threshold, double quality);

/* Finds a subset of the BDD `f` as `Cudd_RemapUnderApprox` does, with `quality1` for the nodes that a point of the
 * BDD `b` reaches, and `quality0` for the others. Pruning stops at `threshold` nodes, and a higher quality prunes
 * less. `_numVars` is ignored. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_BiasedUnderApprox(DdManager *dd, DdNode *f, DdNode *b, int _numVars, int threshold, double quality1, double quality0);

/* Finds a superset of the BDD `f`: the complement of `Cudd_BiasedUnderApprox` of its complement. `quality1` is for
 * the nodes that a point of the BDD `b` reaches, and `quality0` for the others; a higher quality prunes less.
 * Pruning stops at `threshold` nodes. `numVars` is ignored.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_BiasedOverApprox(DdManager *dd, DdNode *f, DdNode *b, int numVars, int threshold, double quality1, double quality0);

/* Finds a subset of the BDD `f` by dropping the child with fewer minterms, from the root down, until `threshold`
 * inner nodes or one path are left. `_numVars` is ignored.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_SubsetHeavyBranch(DdManager *dd, DdNode *f, int _numVars, int threshold);

/* Finds a superset of the BDD `f` with at most `threshold` inner nodes, or with one path to false: the complement
 * of `Cudd_SubsetHeavyBranch` of its complement. `numVars` is ignored.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_SupersetHeavyBranch(DdManager *dd, DdNode *f, int numVars, int threshold);

/* Finds a subset of the BDD `f` made of its shortest paths to true, at least one. It aims at `threshold` nodes,
 * less `numVars` if that leaves any; a `numVars` of 0 stands for all variables. With `hardlimit`, only a single
 * path can exceed `threshold`. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_SubsetShortPaths(DdManager *dd, DdNode *f, int numVars, int threshold, int hardlimit);

/* Finds a superset of the BDD `f` that keeps only its shortest paths to false: the complement of
 * `Cudd_SubsetShortPaths` of its complement. It aims at `threshold` nodes, less `numVars` (0 for all variables) if
 * that leaves any. With `hardlimit`, only a single path can exceed `threshold`.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_SupersetShortPaths(DdManager *dd, DdNode *f, int numVars, int threshold, int hardlimit);

/* Finds a subset of the BDD `f` by `Cudd_SubsetShortPaths`, `Cudd_RemapUnderApprox` and `Cudd_bddSqueeze` in turn.
 * The first gets `nvars` (0 for all variables) and `threshold`, the number of nodes to aim at.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_SubsetCompress(DdManager *dd, DdNode *f, int nvars, int threshold);

/* Finds a superset of the BDD `f`: the complement of `Cudd_SubsetCompress` of its complement. `threshold` is the
 * number of nodes to aim at, and `nvars` the number of variables, or 0 for all.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_SupersetCompress(DdManager *dd, DdNode *f, int nvars, int threshold);

/* Approximates the conjunction of the BDDs `f` and `g` by a recursion of at most `maxDepth` levels. The result is
 * a subset if `direction` is 0, and otherwise a superset.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddClippingAnd(DdManager *dd, DdNode *f, DdNode *g, int maxDepth, int direction);

/* Approximates `Cudd_bddAndAbstract` of the BDDs `f` and `g` by a recursion of at most `maxDepth` levels. The
 * result is a subset if `direction` is 0, and otherwise a superset.
 * `cube` is a product of positive literals. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddClippingAndAbstract(DdManager *dd, DdNode *f, DdNode *g, DdNode *cube, int maxDepth, int direction);

/* Builds the function x > y of two unsigned numbers. `x` and `y` have `N` BDD variables each, the most significant
 * bit first. `_z` is not read and may be NULL: it makes this a DD_PRFP.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_Xgty(DdManager *dd, int N, DdNode **_z, DdNode **x, DdNode **y);

/* Builds the function x = y of two numbers. Each array has `N` BDD variables, the most significant bit first.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_Xeqy(DdManager *dd, int N, DdNode **x, DdNode **y);

/* Builds the function (x xor y) > (x xor z) of three unsigned numbers, which says that z is nearer to x than y is.
 * It can serve as a DD_PRFP. Each array has `N` BDD variables, the most significant bit first.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_Dxygtdxz(DdManager *dd, int N, DdNode **x, DdNode **y, DdNode **z);

/* Builds the function (x xor y) > (y xor z) of three unsigned numbers, which says that z is nearer to y than x is.
 * It can serve as a DD_PRFP. Each array has `N` BDD variables, the most significant bit first.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_Dxygtdyz(DdManager *dd, int N, DdNode **x, DdNode **y, DdNode **z);

/* Builds the function `x - y >= c` of two unsigned numbers. The difference does not wrap, and `c` may be negative.
 * Each array has `N` BDD variables, the most significant bit first.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_Inequality(DdManager *dd, int N, int c, DdNode **x, DdNode **y);

/* Builds the function `x - y != c` of two unsigned numbers. The difference does not wrap, and `c` may be negative.
 * Each array has `N` BDD variables, the most significant bit first.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_Disequality(DdManager *dd, int N, int c, DdNode **x, DdNode **y);

/* Builds the function `lowerB <= x <= upperB` of an unsigned number. `x` has `N` BDD variables, the most
 * significant bit first. Only the lowest `N` bits of the bounds count.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddInterval(DdManager *dd, int N, DdNode **x, unsigned int lowerB, unsigned int upperB);

/* Finds the clauses of one or two literals that hold wherever the BDD or ADD `f` is not zero, except those that a
 * shorter one implies. A constant has none.
 * Returns a set that the caller frees with `Cudd_tlcInfoFree`, or NULL with the error code set. */
struct DdTlcInfo *Cudd_FindTwoLiteralClauses(DdManager *dd, DdNode *f);

/* Reads clause `i` of `tlc`, counting from 0. Stores the indices of its two variables, and their phases, where 1
 * means negated; any of the four pointers may be NULL. A missing second literal has the index
 * `Cudd_ReadMaxIndex()`. Returns 1, or 0 if `tlc` is NULL or has no such clause; no error code is set. */
int Cudd_ReadIthClause(struct DdTlcInfo *tlc, int i, unsigned int *var1, unsigned int *var2, int *phase1, int *phase2);

/* Frees a set of clauses from `Cudd_FindTwoLiteralClauses`. Does nothing if `t` is NULL. */
void Cudd_tlcInfoFree(struct DdTlcInfo *t);

/* Prints the clauses that `Cudd_FindTwoLiteralClauses` finds for the BDD or ADD `f`, one a line, to `fp` or, if
 * that is NULL, to the manager's output. `names` has a name for each variable, or is NULL to print indices.
 * Returns 1, or 0 on failure, which sets the error code unless it is a failed write. */
int Cudd_PrintTwoLiteralClauses(DdManager *dd, DdNode *f, char **names, FILE *fp);

/* Computes the product of the `n` BDDs in `vars`, usually variables, each negated where `phase` has a 0. `phase`
 * has `n` items, or is NULL to negate none. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddComputeCube(DdManager *dd, DdNode **vars, int *phase, int n);

/* Computes the product of the `n` ADD variables in `vars`, each complemented where `phase` has a 0. `phase` has
 * `n` items, or is NULL to complement none. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addComputeCube(DdManager *dd, DdNode **vars, int *phase, int n);

/* Computes the product of the variables whose `n` indices are in `array`. Variables are created as needed.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_IndicesToCube(DdManager *dd, int *array, int n);

/* Builds the cube that `array` describes with `Cudd_ReadSize` items, by index: 1 for a variable, 0 for its
 * complement, and anything else to leave it out. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_CubeArrayToBdd(DdManager *dd, int *array);

/* Describes the BDD cube `f` in `array`, which has `Cudd_ReadSize` items, by index: 1 for a variable, 0 for its
 * complement, and 2 if it is absent. Returns 1, or 0 if `f` is no cube, which sets no error code and leaves the
 * array meaningless. A failure also returns 0, with the error code set. */
int Cudd_BddToCubeArray(DdManager *dd, DdNode *f, int *array);

/* Returns 1 if the BDD `g` is a product of literals, and 0 if not. True is such a product; false is not.
 * A failure also returns 0, with the error code set. */
int Cudd_CheckCube(DdManager *dd, DdNode *g);

/* Picks a random cube of the BDD `f`. Fills `string`, which has `Cudd_ReadSize` bytes, with the number 0, 1 or 2
 * (either) for each variable by index; these are not characters, and no terminator follows. Fails if `f` is false.
 * Returns 1, or 0 with the error code set. */
int Cudd_bddPickOneCube(DdManager *dd, DdNode *f, char *string);

/* Picks a random minterm of the BDD `f` over the `n` variables in `vars`. They should cover its support, or the
 * result need not imply `f`. Fails if `f` is false. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddPickOneMinterm(DdManager *dd, DdNode *f, DdNode **vars, int n);

/* Evaluates the BDD or ADD `f` where each variable `i` is set if `inputs[i]` is 1, and clear otherwise. `inputs`
 * must reach the highest index in `f`, or be NULL to clear all.
 * Returns the constant, unreferenced, or NULL with the error code set. */
DdNode *Cudd_Eval(DdManager *dd, DdNode *f, int *inputs);

/* Splits the BDD `f` into parts whose conjunction is `f`: a small superset and the rest.
 * Stores in `*conjuncts` an array of referenced BDDs, which the caller dereferences and frees with `free`. Returns
 * their number, 1 or 2. On failure stores NULL and returns 0 with the error code set. */
int Cudd_bddApproxConjDecomp(DdManager *dd, DdNode *f, DdNode ***conjuncts);

/* Splits the BDD `f` into parts whose disjunction is `f`: a small subset and the rest.
 * Stores in `*disjuncts` an array of referenced BDDs, which the caller dereferences and frees with `free`. Returns
 * their number, 1 or 2. On failure stores NULL and returns 0 with the error code set. */
int Cudd_bddApproxDisjDecomp(DdManager *dd, DdNode *f, DdNode ***disjuncts);

/* Splits the BDD `f` into conjuncts by repeated supersets, for as long as the two together do not grow.
 * Stores in `*conjuncts` an array of referenced BDDs, which the caller dereferences and frees with `free`. Returns
 * their number, 1 or 2. On failure stores NULL and returns 0 with the error code set. */
int Cudd_bddIterConjDecomp(DdManager *dd, DdNode *f, DdNode ***conjuncts);

/* Splits the BDD `f` into disjuncts by repeated subsets, for as long as the two together do not grow.
 * Stores in `*disjuncts` an array of referenced BDDs, which the caller dereferences and frees with `free`. Returns
 * their number, 1 or 2. On failure stores NULL and returns 0 with the error code set. */
int Cudd_bddIterDisjDecomp(DdManager *dd, DdNode *f, DdNode ***disjuncts);

/* Splits the BDD `f` into conjuncts that share out the subfunctions below a cut through its diagram.
 * Stores in `*conjuncts` an array of referenced BDDs, which the caller dereferences and frees with `free`. Returns
 * their number, 1 or 2. On failure stores NULL and returns 0 with the error code set. */
int Cudd_bddGenConjDecomp(DdManager *dd, DdNode *f, DdNode ***conjuncts);

/* Splits the BDD `f` into disjuncts that share out the subfunctions below a cut through its diagram.
 * Stores in `*disjuncts` an array of referenced BDDs, which the caller dereferences and frees with `free`. Returns
 * their number, 1 or 2. On failure stores NULL and returns 0 with the error code set. */
int Cudd_bddGenDisjDecomp(DdManager *dd, DdNode *f, DdNode ***disjuncts);

/* Splits the BDD `f` into the conjuncts "`f` or x" and "`f` or not x", for the variable x whose larger cofactor is
 * the smallest. Stores in `*conjuncts` an array of referenced BDDs, which the caller dereferences and frees with
 * `free`. Returns their number, 1 or 2. On failure stores NULL and returns 0 with the error code set. */
int Cudd_bddVarConjDecomp(DdManager *dd, DdNode *f, DdNode ***conjuncts);

/* Splits the BDD `f` into the disjuncts "`f` and not x" and "`f` and x", for the variable x whose larger cofactor
 * is the smallest. Stores in `*disjuncts` an array of referenced BDDs, which the caller dereferences and frees
 * with `free`. Returns their number, 1 or 2. On failure stores NULL and returns 0 with the error code set. */
int Cudd_bddVarDisjDecomp(DdManager *dd, DdNode *f, DdNode ***disjuncts);

/* Splits the BDD `f` into a conjunct for each variable, by index, which has no variable above its own. The split
 * is canonical for a given order. Returns an array of `Cudd_ReadSize` referenced BDDs, which the caller
 * dereferences and frees with `free`, or NULL with the error code set. */
DdNode **Cudd_bddConstrainDecomp(DdManager *dd, DdNode *f);

/* Turns the set `f`, a BDD, into a function for each variable, by index. Together they map every point into `f`,
 * and each point of `f` to itself. Fails if `f` is false. Returns an array of `Cudd_ReadSize` referenced BDDs,
 * which the caller dereferences and frees with `free`, or NULL with the error code set. */
DdNode **Cudd_bddCharToVect(DdManager *dd, DdNode *f);

/* Solves F = 0, for a BDD `F`, for the variables of `Y`, a product of exactly `n` positive literals. The caller's
 * array `G` gets `n` referenced BDDs, one for each unknown, with the unknowns as free parameters. `*yIndex` gets
 * an array of the unknowns' indices, which the caller frees with `free` or passes to `Cudd_VerifySol`.
 * Returns an unreferenced BDD that is false where a solution exists. On failure that and `*yIndex` are NULL, and
 * the error code is set. */
DdNode *Cudd_SolveEqn(DdManager *dd, DdNode *F, DdNode *Y, DdNode **G, int **yIndex, int n);

/* Puts the `n` solutions `G` from `Cudd_SolveEqn` into the BDD `F`, which gives the condition that it returned. On
 * success frees `yIndex`, the array from that call; `G` keeps its references.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_VerifySol(DdManager *dd, DdNode *F, DdNode **G, int *yIndex, int n);

/* Starts on the paths of the BDD or ADD `f` that end neither in false nor in the background. Stores the first
 * one's value, and in `*cube` the generator's own array, with 0, 1 or 2 (either) for each variable by index; both
 * pointers may be NULL. `f` must stay alive, and the order must not change, until `Cudd_GenFree`.
 * Returns a generator to free with that function, empty if there is no path, or NULL with the error code set. */
DdGen *Cudd_FirstCube(DdManager *dd, DdNode *f, int **cube, CUDD_VALUE_TYPE *value);

/* Moves a generator from `Cudd_FirstCube` to its next path, and stores the array and the value unless the pointer
 * is NULL. The array is the generator's, and each call overwrites it. Returns 1, or 0 when there is none left. */
int Cudd_NextCube(DdGen *generator, int **cube, CUDD_VALUE_TYPE *value);

/* Starts on the sets of the ZDD `f`. Unless `path` is NULL, it gets the generator's own array, with an item for
 * each ZDD variable: 1 if it is in the first set; if not, 0 where the path has its node and 2 elsewhere. `f` must
 * stay alive, and the order must not change, until `Cudd_GenFree`.
 * Returns a generator to free with that function, empty if there is no set, or NULL with the error code set. */
DdGen *Cudd_zddFirstPath(DdManager *dd, DdNode *f, int **path);

/* Moves a generator from `Cudd_zddFirstPath` to its next set, and stores the array unless `path` is NULL. The
 * array is the generator's, and each call overwrites it. Returns 1, or 0 when there is none left. */
int Cudd_zddNextPath(DdGen *generator, int **path);

/* Starts on primes of the BDD `u` that together cover the BDD `l`, which must imply `u`. Unless `cube` is NULL, it
 * gets the generator's own array, with 0, 1 or 2 (either) for each variable of the first prime by index. The
 * generator keeps its own references.
 * Returns a generator to free with `Cudd_GenFree`, empty if `l` is false, or NULL with the error code set. */
DdGen *Cudd_FirstPrime(DdManager *dd, DdNode *l, DdNode *u, int **cube);

/* Moves a generator from `Cudd_FirstPrime` to its next prime, and stores the array unless `cube` is NULL. The
 * array is the generator's, and each call overwrites it.
 * Returns 1, or 0 when there is none left. A failure also returns 0, with the error code set. */
int Cudd_NextPrime(DdGen *generator, int **cube);

/* Starts on the nodes of the BDD, ADD or ZDD `f`, constants included, children before parents. Unless `node` is
 * NULL, it gets a regular pointer to the first, with no new reference. `f` must stay alive, and the order must not
 * change, until `Cudd_GenFree`. Returns a generator to free with that function, or NULL with the error code set. */
DdGen *Cudd_FirstNode(DdManager *dd, DdNode *f, DdNode **node);

/* Moves a generator from `Cudd_FirstNode` to its next node. Unless `node` is NULL, it gets a regular pointer with
 * no new reference. Returns 1, or 0 when there is none left. */
int Cudd_NextNode(DdGen *generator, DdNode **node);

/* Returns 1 if `generator` is NULL, has run out or has failed, and 0 if it stands at an item. */
int Cudd_IsGenEmpty(DdGen *generator);

/* Frees a generator and its array, and does nothing for NULL. A generator of primes holds references, so it must
 * be freed before its manager. Always returns 0, for the sake of the loop macros. */
int Cudd_GenFree(DdGen *generator);

/* Prints primes of the BDD `u` that together cover the BDD `l`, which must imply `u`, to the manager's output.
 * Each line has 0, 1 or - for each variable by index, then a space and 1. An empty line ends the list.
 * Returns 1, or 0 on failure, which sets the error code unless it is a failed write. */
int Cudd_bddPrintCover(DdManager *dd, DdNode *l, DdNode *u);

/* Computes the conjunction of the BDDs `f` and `g`. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddAnd(DdManager *dd, DdNode *f, DdNode *g);

/* Computes the disjunction of the BDDs `f` and `g`. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddOr(DdManager *dd, DdNode *f, DdNode *g);

/* Computes the complement of the conjunction of the BDDs `f` and `g`.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddNand(DdManager *dd, DdNode *f, DdNode *g);

/* Computes the function that holds where neither of the BDDs `f` and `g` does.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddNor(DdManager *dd, DdNode *f, DdNode *g);

/* Computes the exclusive or of the BDDs `f` and `g`, which holds where they differ.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddXor(DdManager *dd, DdNode *f, DdNode *g);

/* Computes the equivalence of the BDDs `f` and `g`, which holds where they agree.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddXnor(DdManager *dd, DdNode *f, DdNode *g);

/* Computes if-then-else of three BDDs: the function that is `g` where `f` holds, and `h` elsewhere.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddIte(DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* Computes the conjunction of the BDDs `f` and `g`, within a budget of nodes. Returns an unreferenced BDD, or NULL
 * with the error code set: to CUDD_TOO_MANY_NODES if the work needs more than `limit` new live nodes. */
DdNode *Cudd_bddAndLimit(DdManager *dd, DdNode *f, DdNode *g, unsigned int limit);

/* Computes the disjunction of the BDDs `f` and `g`, within a budget of nodes. Returns an unreferenced BDD, or NULL
 * with the error code set: to CUDD_TOO_MANY_NODES if the work needs more than `limit` new live nodes. */
DdNode *Cudd_bddOrLimit(DdManager *dd, DdNode *f, DdNode *g, unsigned int limit);

/* Computes the function that holds where the BDDs `f` and `g` agree, within a budget of nodes.
 * Returns an unreferenced BDD, or NULL with the error code set: to CUDD_TOO_MANY_NODES if the work needs more than
 * `limit` new live nodes. */
DdNode *Cudd_bddXnorLimit(DdManager *dd, DdNode *f, DdNode *g, unsigned int limit);

/* Computes the BDD that is `g` where `f` holds and `h` elsewhere, within a budget of nodes. All three are BDDs.
 * Returns an unreferenced BDD, or NULL with the error code set: to CUDD_TOO_MANY_NODES if the work needs more than
 * `limit` new live nodes. */
DdNode *Cudd_bddIteLimit(DdManager *dd, DdNode *f, DdNode *g, DdNode *h, unsigned int limit);

/* Tests whether `Cudd_bddIte` of three BDDs would be constant, without making a node. Returns that constant,
 * unreferenced, or else DD_NON_CONSTANT, which is no node. Where `f` is constant, or `g` is `h`, the result may be
 * that branch although it is no constant. On failure returns NULL with the error code set. */
DdNode *Cudd_bddIteConstant(DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* Finds some part of the conjunction of the BDDs `f` and `g`, which is false only if they are disjoint. This is
 * far cheaper than the whole conjunction. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddIntersect(DdManager *dd, DdNode *f, DdNode *g);

/* Returns 1 if the BDD `f` implies the BDD `g`, and 0 if not. Makes no node.
 * A failure also returns 0, with the error code set. */
int Cudd_bddLeq(DdManager *dd, DdNode *f, DdNode *g);

/* Quantifies existentially: the result holds where the BDD `f` holds for some value of the variables of `cube`.
 * `cube` is a product of positive literals. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddExistAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* Existentially quantifies the variables of `cube` in the BDD `f`, within a budget of nodes. `cube` is a product
 * of positive literals. Returns an unreferenced BDD, or NULL with the error code set: to CUDD_TOO_MANY_NODES if
 * the work needs more than `limit` new live nodes. */
DdNode *Cudd_bddExistAbstractLimit(DdManager *dd, DdNode *f, DdNode *cube, unsigned int limit);

/* Quantifies universally: the result holds where the BDD `f` holds for every value of the variables of `cube`.
 * `cube` is a product of positive literals. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddUnivAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* Universally quantifies the variables of `cube` in the BDD `f`, within a budget of nodes. `cube` is a product of
 * positive literals. Returns an unreferenced BDD, or NULL with the error code set: to CUDD_TOO_MANY_NODES if the
 * work needs more than `limit` new live nodes. Not in CUDD 3.0.0. */
DdNode *Cudd_bddUnivAbstractLimit(DdManager *dd, DdNode *f, DdNode *cube, unsigned int limit);

/* Conjoins the BDDs `f` and `g`, and existentially quantifies the variables of `cube`, without building the
 * conjunction. `cube` is a product of positive literals.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddAndAbstract(DdManager *dd, DdNode *f, DdNode *g, DdNode *cube);

/* Conjoins the BDDs `f` and `g`, and existentially quantifies the variables of `cube`, without building the
 * conjunction. `cube` is a product of positive literals. Returns an unreferenced BDD, or NULL with the error code
 * set: to CUDD_TOO_MANY_NODES if the work needs more than `limit` new live nodes. */
DdNode *Cudd_bddAndAbstractLimit(DdManager *dd, DdNode *f, DdNode *g, DdNode *cube, unsigned int limit);

/* Existentially quantifies the variables of `cube` in the exclusive or of the BDDs `f` and `g`, without building
 * that exclusive or. `cube` is a product of positive literals.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddXorExistAbstract(DdManager *dd, DdNode *f, DdNode *g, DdNode *cube);

/* Computes where flipping the variable with index `x` flips the BDD `f`. If no such variable exists yet, that is
 * false; a negative `x` fails. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddBooleanDiff(DdManager *dd, DdNode *f, int x);

/* Fixes the variables of the cube `g` in the BDD or ADD `f`, each to the value that it has in `g`. `g` is a
 * product of literals, as a BDD or a 0-1 ADD; anything else fails.
 * Returns an unreferenced diagram of the kind of `f`, or NULL with the error code set. */
DdNode *Cudd_Cofactor(DdManager *dd, DdNode *f, DdNode *g);

/* Returns the share of all points on which the BDDs `f` and `g` agree, from 0 to 1. Makes no node.
 * On failure returns CUDD_OUT_OF_MEM with the error code set. */
double Cudd_bddCorrelation(DdManager *dd, DdNode *f, DdNode *g);

/* Returns the probability that the BDDs `f` and `g` agree, where each variable `i` is 1 with probability
 * `prob[i]`. `prob` must reach the highest index in either BDD.
 * On failure returns CUDD_OUT_OF_MEM with the error code set. */
double Cudd_bddCorrelationWeights(DdManager *dd, DdNode *f, DdNode *g, double *prob);

/* Computes, for each variable by index, the share of points where the positive cofactor of the BDD or ADD `node`
 * is not zero. A last item has that share for the function itself.
 * Returns `Cudd_ReadSize` + 1 doubles that the caller frees with `free`, or NULL with the error code set. */
double *Cudd_CofMinterm(DdManager *dd, DdNode *node);

/* Returns how many values of `minterm` must flip to reach a point where the BDD or ADD `f` is neither false nor
 * the background, or `upperBound` if that is less. `minterm` has 0 or 1 for each variable, by index.
 * On failure returns CUDD_OUT_OF_MEM with the error code set. */
int Cudd_MinHammingDist(DdManager *dd, DdNode *f, int *minterm, int upperBound);

/* Returns the nodes, constants included, that the BDD or ADD `f` would have with variable `i` set (`phase` 1) or
 * clear (0). The number is exact, and no node is made. The variable need not exist.
 * On failure returns CUDD_OUT_OF_MEM with the error code set. */
int Cudd_EstimateCofactor(DdManager *dd, DdNode *f, int i, int phase);

/* Returns an upper bound on the nodes that the BDD or ADD `f` would have with variable `i` set. Makes no node.
 * Returns CUDD_OUT_OF_MEM if `f` is NULL or memory runs out; no error code is set. */
int Cudd_EstimateCofactorSimple(DdNode *f, int i);

/* Computes the generalised cofactor of the BDD `f`: at each point, its value at the nearest point of the BDD `c`.
 * The result depends on the order, and is false if `c` is.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddConstrain(DdManager *dd, DdNode *f, DdNode *c);

/* Simplifies the BDD `f` for the care set `c`, a BDD. The result agrees with `f` on `c`, has only variables of
 * `f`, and is no larger. It is false if `c` is. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddRestrict(DdManager *dd, DdNode *f, DdNode *c);

/* Computes the non-polluting conjunction of the BDDs `f` and `g`: their conjunction, with the variables that `f`
 * lacks quantified away existentially. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddNPAnd(DdManager *dd, DdNode *f, DdNode *g);

/* Simplifies the BDD `f` for the care set `c`, a BDD, by removing nodes and leading edges to constants. The result
 * agrees with `f` on `c`, and is no larger. It is false if `c` is.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddLICompaction(DdManager *dd, DdNode *f, DdNode *c);

/* Simplifies the BDD `f` for the care set `c`, a BDD, by `Cudd_bddLICompaction` over a simpler superset of `c`.
 * The result agrees with `f` on `c`, and is no larger. It is false if `c` is.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddMinimize(DdManager *dd, DdNode *f, DdNode *c);

/* Finds a function between the BDDs `l` and `u` that has no more nodes than either. `l` must imply `u`, which is
 * not checked. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddSqueeze(DdManager *dd, DdNode *l, DdNode *u);

/* Finds a function between the BDDs `l` and `u` with only variables that both have. `l` must imply `u`, which is
 * not checked. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddInterpolate(DdManager *dd, DdNode *l, DdNode *u);

/* Finds the cube of a cheapest path to a value other than zero in the BDD or ADD `f`; false if there is none. A
 * then-edge of variable `i` costs `weight[i]`, or 1 if `weight` is NULL; else-edges are free. Unless they are
 * NULL, `support`, which has `Cudd_ReadSize` items, gets 1 for each variable of `f` and 0 for the others, and
 * `*length` gets the cost, or 100000000 if there is no path.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_ShortestPath(DdManager *dd, DdNode *f, int *weight, int *support, int *length);

/* Returns the cost of a cheapest path to a value other than zero in the BDD or ADD `f`, or 100000000 if there is
 * none. A then-edge of variable `i` costs `weight[i]`, or 1 if `weight` is NULL; else-edges are free.
 * On failure returns CUDD_OUT_OF_MEM with the error code set. */
int Cudd_ShortestLength(DdManager *dd, DdNode *f, int *weight);

/* Finds the cube of a path with the fewest literals to a value other than zero in the BDD or ADD `f`; false if
 * there is none. The cube need not be prime. Unless `length` is NULL, it gets the number of literals, or 100000000
 * if there is no path. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_LargestCube(DdManager *dd, DdNode *f, int *length);

/* Drops literals from `cube` until it is a prime implicant of the BDD `f`. Fails unless `cube` is a product of
 * literals that implies `f`. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddMakePrime(DdManager *dd, DdNode *cube, DdNode *f);

/* Computes the union of those primes of the conjunction of the BDDs `f` and `ub` that contain `lb`; false if `lb`
 * does not imply `f`. Fails unless `lb` is a cube that implies `ub`.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddMaximallyExpand(DdManager *dd, DdNode *lb, DdNode *ub, DdNode *f);

/* Finds a prime implicant of the BDD `f` with the fewest literals; false if `f` is false. `f` must decrease in the
 * variables that the cube `phaseBdd` negates, and increase in the others, which is not checked.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddLargestPrimeUnate(DdManager *dd, DdNode *f, DdNode *phaseBdd);

/* Finds a cube of the BDD `f` at the least Hamming distance from the BDD `g`, and stores that distance unless
 * `distance` is NULL. If either function is false, the cube is false and the distance INT_MAX.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddClosestCube(DdManager *dd, DdNode *f, DdNode *g, int *distance);

/* Finds the cube of the literals that hold wherever the BDD or ADD `f` is not zero. For a constant that is true.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_FindEssential(DdManager *dd, DdNode *f);

/* Computes the cube of the literals that `f` and `g` share, with the same sign in both. Each must be the BDD of a
 * cube, which is not checked. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddLiteralSetIntersection(DdManager *dd, DdNode *f, DdNode *g);

/* Tests whether setting variable `i`, which need not exist, never turns the BDD `f` from false to true. Makes no
 * node. Returns the constant true if so and false if not, unreferenced, or NULL with the error code set. */
DdNode *Cudd_Decreasing(DdManager *dd, DdNode *f, int i);

/* Tests whether setting variable `i`, which need not exist, never turns the BDD `f` from true to false. Makes no
 * node. Returns the constant true if so and false if not, unreferenced, or NULL with the error code set. */
DdNode *Cudd_Increasing(DdManager *dd, DdNode *f, int i);

/* Returns 1 if `F` and `G`, two BDDs or two ADDs, are equal wherever the don't-care set `D` is false or 0, and 0
 * if not. Makes no node. A failure also returns 0, with the error code set. */
int Cudd_EquivDC(DdManager *dd, DdNode *F, DdNode *G, DdNode *D);

/* Returns 1 if `f` implies `g` wherever `D` is false, and 0 if not. All three are BDDs. Makes no node.
 * A failure also returns 0, with the error code set. */
int Cudd_bddLeqUnless(DdManager *dd, DdNode *f, DdNode *g, DdNode *D);

/* Returns 1 if, on the points of the BDD `f`, the variable `var` is a function of the others, and 0 if not. `var`
 * is the variable's node, not its index. Makes no node. A failure also returns 0, with the error code set. */
int Cudd_bddVarIsDependent(DdManager *dd, DdNode *f, DdNode *var);

/* Returns 1 if variable `id` is set (`phase` 1) or clear (`phase` 0) on every point of the BDD `f`, and 0 if not.
 * Creates the variable if need be. A failure also returns 0, with the error code set. */
int Cudd_bddIsVarEssential(DdManager *dd, DdNode *f, int id, int phase);

/* Returns 1 if exchanging the variables with these two indices leaves the BDD `f` as it is, and 0 if not. The
 * variables need not exist. Makes no node. A failure also returns 0, with the error code set. */
int Cudd_VarsAreSymmetric(DdManager *dd, DdNode *f, int index1, int index2);

/* Keeps the pairs (x, y) of the relation `R` for which it has no pair (x, z) with Pi(x, y, z). `R` and `Pi` are
 * BDDs, and each array has `n` variables. If `Pi` is NULL, `PiFunc` builds it; then `z` may be NULL too, and `n`
 * new variables are made for it, which stay in the manager.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_PrioritySelect(DdManager *dd, DdNode *R, DdNode **x, DdNode **y, DdNode **z, DdNode *Pi, int n, DD_PRFP PiFunc);

/* Cuts the relation `R`, a BDD, down to one partner for each element: of the values that it allows for the
 * variables of the cube `Y`, keeps only the nearest to `Y`. In that distance a variable outweighs all below it.
 * Fails unless `Y` is a product of literals. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_CProjection(DdManager *dd, DdNode *R, DdNode *Y);

/* Picks a subset of the BDD `S` with exactly `m` minterms over the `n` variables in `xVars`. Fails if `m` is no
 * whole number, if `S` has fewer minterms, or if it has other variables.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_SplitSet(DdManager *dd, DdNode *S, DdNode **xVars, int n, double m);

/* Picks `k` different minterms of the BDD `f` over the `n` variables in `vars`, spread evenly. Returns an array of
 * `k` referenced BDDs, which the caller dereferences and frees with `free`. Returns NULL with the error code set
 * if `f` has fewer minterms or has other variables, or on any other failure. */
DdNode **Cudd_bddPickArbitraryMinterms(DdManager *dd, DdNode *f, DdNode **vars, int n, int k);

/* Finds a part of the BDD `f` in which each variable that is in both arrays has one value, by preference the one
 * with more minterms. `vars` has `nvars` variables, and `maskVars` has `mvars`. Fails if `f` is false.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_SubsetWithMaskVars(DdManager *dd, DdNode *f, DdNode **vars, int nvars, DdNode **maskVars, int mvars);

/* Puts the BDD `g` in the place of the variable with index `v`, which must exist, in the BDD `f`.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddCompose(DdManager *dd, DdNode *f, DdNode *g, int v);

/* Puts the BDD `vector[i]` in the place of each variable `i` of the BDD `f`, all at once. `vector` has
 * `Cudd_ReadSize` items. To keep a variable, pass the variable itself; for one that `f` lacks, NULL will do.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddVectorCompose(DdManager *dd, DdNode *f, DdNode **vector);

/* Puts variable `permut[i]` in the place of each variable `i` of the BDD `f`, all at once. `permut` has an index
 * for each variable of the manager; target variables are created as needed.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddPermute(DdManager *dd, DdNode *f, int *permut);

/* Puts variable `permut[i]` in the place of each variable `i` of the ADD `f`, all at once. `permut` has an index
 * for each variable of the manager; target variables are created as needed.
 * Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addPermute(DdManager *dd, DdNode *f, int *permut);

/* Exchanges each variable `x[i]` with `y[i]` in the BDD `f`. Both arrays have `n` variables, and no variable
 * should be in two pairs. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddSwapVariables(DdManager *dd, DdNode *f, DdNode **x, DdNode **y, int n);

/* Exchanges each variable `x[i]` with `y[i]` in the ADD `f`. Both arrays have `n` BDD or ADD variables, and no
 * variable should be in two pairs. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *Cudd_addSwapVariables(DdManager *dd, DdNode *f, DdNode **x, DdNode **y, int n);

/* Stores the pairs of variables `x[i]` and `y[i]` for `Cudd_bddVarMap`, in place of earlier pairs. Both arrays
 * have `n` variables, and need not outlive the call. Returns 1, or 0 with the error code set. */
int Cudd_SetVarMap(DdManager *dd, DdNode **x, DdNode **y, int n);

/* Exchanges the two variables of each pair of `Cudd_SetVarMap` in the BDD `f`. Fails if no map is set, unless `f`
 * is constant. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddVarMap(DdManager *dd, DdNode *f);

/* Exchanges `x[0]` with `x[1]`, `x[3]` with `x[4]`, and so on in the BDD `B`: the first two variables of each
 * whole triple among the `n` in `x`. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddAdjPermuteX(DdManager *dd, DdNode *B, DdNode **x, int n);

/* Copies the BDD `f` of `ddSource` into `ddDestination`, over the variables with the same indices, which are
 * created as needed. The orders may differ. An ADD is refused.
 * Returns an unreferenced BDD of the destination, or NULL with the destination's error code set. */
DdNode *Cudd_bddTransfer(DdManager *ddSource, DdManager *ddDestination, DdNode *f);

/* Computes the product of the variables that occur in any of the `n` diagrams in `F`, which may be of any kind.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_VectorSupport(DdManager *dd, DdNode **F, int n);

/* Returns how many variables occur in any of the `n` diagrams in `F`, which may be of any kind.
 * On failure returns CUDD_OUT_OF_MEM with the error code set. */
int Cudd_VectorSupportSize(DdManager *dd, DdNode **F, int n);

/* Marks the variables that occur in any of the `n` diagrams in `F`, which may be of any kind, with 1 and the
 * others with 0. The array has an item for each BDD variable, or for each ZDD variable if those are more.
 * Returns the array, which the caller frees with `free`, or NULL with the error code set. */
int *Cudd_VectorSupportIndex(DdManager *dd, DdNode **F, int n);

/* Returns how many variables occur in any of the `n` diagrams in `F`, which may be of any kind. Unless `indices`
 * is NULL, it gets their sorted indices: an array that the caller frees with `free`, or NULL if there are none.
 * On failure returns CUDD_OUT_OF_MEM with the error code set. */
int Cudd_VectorSupportIndices(DdManager *dd, DdNode **F, int n, int **indices);

/* Computes the product of the variables that occur in the BDD, ADD or ZDD `f`. For a constant that is true.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_Support(DdManager *dd, DdNode *f);

/* Returns how many variables occur in the BDD, ADD or ZDD `f`.
 * On failure returns CUDD_OUT_OF_MEM with the error code set. */
int Cudd_SupportSize(DdManager *dd, DdNode *f);

/* Marks the variables that occur in the BDD, ADD or ZDD `f` with 1, and the others with 0. The array has an item
 * for each BDD variable, or for each ZDD variable if those are more.
 * Returns the array, which the caller frees with `free`, or NULL with the error code set. */
int *Cudd_SupportIndex(DdManager *dd, DdNode *f);

/* Returns how many variables occur in the BDD, ADD or ZDD `f`. Unless `indices` is NULL, it gets their sorted
 * indices: an array that the caller frees with `free`, or NULL if there are none.
 * On failure returns CUDD_OUT_OF_MEM with the error code set. */
int Cudd_SupportIndices(DdManager *dd, DdNode *f, int **indices);

/* Stores three products of variables as unreferenced BDDs: those that occur in both `f` and `g`, in `f` alone, and
 * in `g` alone. The diagrams may be of any kind, and any of the three pointers may be NULL.
 * Returns 1, or 0 with the error code set. */
int Cudd_ClassifySupport(DdManager *dd, DdNode *f, DdNode *g, DdNode **common, DdNode **onlyF, DdNode **onlyG);

/* Returns how many digits a number of `binaryDigits` bits needs, or 0 if that is not positive. */
int Cudd_ApaNumberOfDigits(int binaryDigits);

/* Allocates a number of `digits` digits with the value 0, which the caller frees with `Cudd_FreeApaNumber` or
 * `free`. Returns NULL if `digits` is negative or memory runs out; no error code is set. */
DdApaNumber Cudd_NewApaNumber(int digits);

/* Frees a number from `Cudd_NewApaNumber` or `Cudd_ApaCountMinterm`. Does nothing for NULL. */
void Cudd_FreeApaNumber(DdApaNumber number);

/* Copies the number `source` to `dest`. Both have `digits` digits. */
void Cudd_ApaCopy(int digits, DdConstApaNumber source, DdApaNumber dest);

/* Stores `a + b` in `sum`, and returns the carry, 0 or 1. All three numbers have `digits` digits, and `sum` may be
 * one of the operands. */
DdApaDigit Cudd_ApaAdd(int digits, DdConstApaNumber a, DdConstApaNumber b, DdApaNumber sum);

/* Stores `a - b` in `diff`. All three numbers have `digits` digits, and `diff` may be one of the operands.
 * Returns 0, or a digit of all ones if `b` is the larger; then the difference has wrapped around. */
DdApaDigit Cudd_ApaSubtract(int digits, DdConstApaNumber a, DdConstApaNumber b, DdApaNumber diff);

/* Divides `dividend` by one digit, stores the quotient, and returns the remainder. Both numbers have `digits`
 * digits, and may be the same. A divisor of 0 stores nothing and returns 0. */
DdApaDigit Cudd_ApaShortDivision(int digits, DdConstApaNumber dividend, DdApaDigit divisor, DdApaNumber quotient);

/* Divides `dividend` by an unsigned int, which is as wide as a digit, stores the quotient, and returns the
 * remainder. Both numbers have `digits` digits, and may be the same. A divisor of 0 stores nothing and returns 0. */
unsigned int Cudd_ApaIntDivision(int digits, DdConstApaNumber dividend, unsigned int divisor, DdApaNumber quotient);

/* Stores `a`, shifted right by one bit, in `b`. The lowest bit of `carry` becomes the highest. Both numbers have
 * `digits` digits, and may be the same. */
void Cudd_ApaShiftRight(int digits, DdApaDigit carry, DdConstApaNumber a, DdApaNumber b);

/* Sets `number`, which has `digits` digits, to the value of the single digit `literal`. */
void Cudd_ApaSetToLiteral(int digits, DdApaNumber number, DdApaDigit literal);

/* Sets `number`, which has `digits` digits, to 2 to the `power`, or to 0 if that does not fit or `power` is
 * negative. */
void Cudd_ApaPowerOfTwo(int digits, DdApaNumber number, int power);

/* Returns 1, 0 or -1 as `first` is greater than, equal to or less than `second`. Each number comes after its
 * length in digits, and the lengths may differ. */
int Cudd_ApaCompare(int digitsFirst, DdConstApaNumber first, int digitsSecond, DdConstApaNumber second);

/* Returns 1, 0 or -1 as `firstNum / firstDen` is greater than, equal to or less than `secondNum / secondDen`,
 * exactly. Each numerator comes after its length in digits.
 * Also returns 0 if a denominator is 0 or memory runs out; no error code is set. */
int Cudd_ApaCompareRatios(int digitsFirst, DdConstApaNumber firstNum, unsigned int firstDen, int digitsSecond, DdConstApaNumber secondNum, unsigned int secondDen);

/* Prints `number` to `fp` with eight hexadecimal places for each of its `digits` digits, and no newline.
 * Returns 1, or 0 on failure; no error code is set. */
int Cudd_ApaPrintHex(FILE *fp, int digits, DdConstApaNumber number);

/* Prints `number`, which has `digits` digits, to `fp` in decimal, without leading zeros or a newline.
 * Returns 1, or 0 on failure; no error code is set. */
int Cudd_ApaPrintDecimal(FILE *fp, int digits, DdConstApaNumber number);

/* Prints `number`, which has `digits` digits, to `fp` in decimal, without a newline. If it has more than
 * `precision` places, it is rounded to that many significant ones, at least one, and gets an exponent, as in
 * 1.25e+07. Returns 1, or 0 on failure; no error code is set. */
int Cudd_ApaPrintExponential(FILE *fp, int digits, DdConstApaNumber number, int precision);

/* Spells `number`, which has `digits` digits, in decimal.
 * Returns a string that the caller frees with `free`, or NULL on failure; no error code is set. */
char *Cudd_ApaStringDecimal(int digits, DdConstApaNumber number);

/* Counts exactly the assignments to `nvars` variables for which the BDD or ADD `f` is neither false nor the
 * background. `nvars` must be at least the size of its support. Unless `digits` is NULL, it gets the length of the
 * count.
 * Returns a number that the caller frees with `Cudd_FreeApaNumber` or `free`, or NULL with the error code set. */
DdApaNumber Cudd_ApaCountMinterm(const DdManager *dd, DdNode *f, int nvars, int *digits);

/* Prints a line to `fp` with the exact number of minterms of the BDD or ADD `f` over `nvars` variables, in
 * decimal. Returns 1, or 0 on failure, which sets the error code unless it is a failed write. */
int Cudd_ApaPrintMinterm(FILE *fp, const DdManager *dd, DdNode *f, int nvars);

/* Prints a line to `fp` with the number of minterms of the BDD or ADD `f` over `nvars` variables, rounded to
 * `precision` significant places as by `Cudd_ApaPrintExponential`.
 * Returns 1, or 0 on failure, which sets the error code unless it is a failed write. */
int Cudd_ApaPrintMintermExp(FILE *fp, const DdManager *dd, DdNode *f, int nvars, int precision);

/* Prints a line to `fp` with the minterms of the BDD or ADD `f` over `nvars` variables, divided by its number of
 * nodes and cut off after six decimal places.
 * Returns 1, or 0 on failure, which sets the error code unless it is a failed write. */
int Cudd_ApaPrintDensity(FILE *fp, DdManager *dd, DdNode *f, int nvars);

/* Counts the minterms of the BDD or ADD `f` over `nvars` variables as `Cudd_CountMinterm` does, into the caller's
 * `*epd`, a number of epd.h that does not overflow.
 * Returns 0. On failure stores 0 and returns CUDD_OUT_OF_MEM with the error code set. */
int Cudd_EpdCountMinterm(const DdManager *dd, DdNode *f, int nvars, EpDouble *epd);

/* Prints the number of minterms of the BDD or ADD `f` over `nvars` variables to the manager's output, as
 * `EpdGetString` spells it, without a newline.
 * Returns 1, or 0 on failure, which sets the error code unless it is a failed write. */
int Cudd_EpdPrintMinterm(const DdManager *dd, DdNode *f, int nvars);

/* Returns the number of nodes of the diagram `f`, constants included.
 * Returns CUDD_OUT_OF_MEM if `f` is NULL or memory runs out; no error code is set. */
int Cudd_DagSize(DdNode *f);

/* Returns the number of nodes of the ZDD `f`, without the terminals.
 * Returns CUDD_OUT_OF_MEM if `f` is NULL or memory runs out; no error code is set. */
int Cudd_zddDagSize(DdNode *f);

/* Returns the number of distinct constant nodes of the diagram `f`. A BDD has one.
 * Returns CUDD_OUT_OF_MEM if `f` is NULL or memory runs out; no error code is set. */
int Cudd_CountLeaves(DdNode *f);

/* Returns the number of nodes of the `n` diagrams in `nodeArray` together, constants included; a shared node
 * counts once.
 * Returns CUDD_OUT_OF_MEM if an item is NULL, `n` is negative or memory runs out; no error code is set. */
int Cudd_SharingSize(DdNode **nodeArray, int n);

/* Returns for how many assignments to `nvars` variables the BDD or ADD `f` is neither false nor the background.
 * `nvars` should be at least the size of its support. The count is infinite only if it does not fit a double.
 * On failure returns CUDD_OUT_OF_MEM with the error code set. */
double Cudd_CountMinterm(DdManager *dd, DdNode *f, int nvars);

/* Returns the minterms of the BDD or ADD `f` over `nvars` variables, divided by its number of nodes. An `nvars` of
 * 0 means all the variables. On failure returns CUDD_OUT_OF_MEM with the error code set. */
double Cudd_Density(DdManager *dd, DdNode *f, int nvars);

/* Returns the number of paths from the root of the diagram `f` to any constant, false included.
 * Returns CUDD_OUT_OF_MEM if `f` is NULL or memory runs out; no error code is set. */
double Cudd_CountPath(DdNode *f);

/* Returns the number of paths of the diagram `f` that end neither in false nor in 0.
 * Returns CUDD_OUT_OF_MEM if `f` is NULL or memory runs out; no error code is set. */
double Cudd_CountPathsToNonZero(DdNode *f);

/* Returns the number of sets in the ZDD `P`, as a double.
 * On failure returns CUDD_OUT_OF_MEM with the error code set. */
double Cudd_zddCountDouble(DdManager *dd, DdNode *P);

/* Returns the number of sets in the ZDD `P`, or INT_MAX if there are more.
 * On failure returns CUDD_OUT_OF_MEM with the error code set. */
int Cudd_zddCount(DdManager *dd, DdNode *P);

/* Returns the number of minterms of a function of `path` variables, given as the ZDD `P` of its minterms over all
 * ZDD variables. That is the number of sets, halved for each ZDD variable beyond `path`.
 * On failure returns CUDD_OUT_OF_MEM with the error code set. */
double Cudd_zddCountMinterm(DdManager *dd, DdNode *P, int path);

/* Returns the least prime that is not below `p`, or 0 if that does not fit an unsigned int. */
unsigned int Cudd_Prime(unsigned int p);

/* Makes the manager draw its random numbers from one generator for the whole process, as in CUDD 2. In the
 * dialects of CUDD 2, `Cudd_Init` calls this. */
void Rumen_ShareRandom(DdManager *dd);

/* Returns the next number, from 0 to 2147483561, of the generator for the whole process. In the dialects of CUDD
 * 2, this is `Cudd_Random()`. */
long Rumen_SharedRandom(void);

/* Restarts the generator for the whole process from `seed`. In the dialects of CUDD 2, this is
 * `Cudd_Srandom(seed)`. */
void Rumen_SharedSrandom(long seed);

/* Makes `clock` the source of the time that the manager's field `TimeStop` is compared with. NULL restores the
 * default, which is the processor time in microseconds, like `clock()`. */
void Rumen_SetStopClock(DdManager *dd, RUMEN_CLOCK clock);

/* Starts the table in the manager's field `constantChains`, for a client that keeps its own constants. In
 * mlcuddidl's dialect, `Cudd_Init` calls this. Returns 1, or 0 with the error code set. */
int Rumen_ChainConstants(DdManager *dd);

/* Returns the processor time, in milliseconds, from which the time limit counts. At first it is that of
 * `Cudd_Init`. */
unsigned long Cudd_ReadStartTime(DdManager *dd);

/* Lets the time limit count from `st`, a processor time in milliseconds as `util_cpu_time` gives it. */
void Cudd_SetStartTime(DdManager *dd, unsigned long st);

/* Lets the time limit and `Cudd_ReadElapsedTime` count from now. */
void Cudd_ResetStartTime(DdManager *dd);

/* Returns the processor milliseconds since the start time, without those of the helper threads. */
unsigned long Cudd_ReadElapsedTime(DdManager *dd);

/* Returns the time limit, in processor milliseconds after the start time, or ULONG_MAX if there is none, as at
 * first. */
unsigned long Cudd_ReadTimeLimit(DdManager *dd);

/* Makes operations fail with CUDD_TIMEOUT_EXPIRED from `tl` processor milliseconds after the start time, which
 * this does not reset. Returns the old limit, or ULONG_MAX if there was none. */
unsigned long Cudd_SetTimeLimit(DdManager *dd, unsigned long tl);

/* Takes the elapsed time off the time limit, if there is one, but not below 0. The start time stays, so call
 * `Cudd_ResetStartTime` before the next work that is to count. */
void Cudd_UpdateTimeLimit(DdManager *dd);

/* Adds `increase` milliseconds to the time limit. Without a limit, `increase` becomes the limit. */
void Cudd_IncreaseTimeLimit(DdManager *dd, unsigned long increase);

/* Removes the time limit. The error code of an earlier timeout stays until `Cudd_ClearErrorCode`. */
void Cudd_UnsetTimeLimit(DdManager *dd);

/* Returns 1 if there is a time limit, and otherwise 0. */
int Cudd_TimeLimited(DdManager *dd);

/* Has `handler` called with the manager and `arg` when an operation has timed out and ended, just before it
 * returns its failure. The handler may throw or jump. It replaces the earlier one, and NULL removes that. */
void Cudd_RegisterTimeoutHandler(DdManager *dd, DD_TOHFP handler, void *arg);

/* Returns the timeout handler, or NULL if there is none. Its argument goes to `*argp`, unless `argp` is NULL. */
DD_TOHFP Cudd_ReadTimeoutHandler(DdManager *dd, void **argp);

/* Has long operations call `callback` with `callback_arg` now and then. An answer other than 0 makes them fail
 * with CUDD_TERMINATION, and the manager stays usable. It replaces the earlier callback, and NULL removes that. */
void Cudd_RegisterTerminationCallback(DdManager *dd, DD_THFP callback, void *callback_arg);

/* Removes the callback of `Cudd_RegisterTerminationCallback`, if there is one. */
void Cudd_UnregisterTerminationCallback(DdManager *dd);

/* Returns the limit on live nodes, of all kinds together. The default is UINT_MAX. */
unsigned int Cudd_ReadMaxLive(DdManager *dd);

/* Makes operations fail with CUDD_TOO_MANY_NODES when they need more than `maxLive` live nodes, of all kinds
 * together. The default is UINT_MAX. */
void Cudd_SetMaxLive(DdManager *dd, unsigned int maxLive);

/* Returns the limit on the manager's memory, in bytes. The default is SIZE_MAX, whatever target `Cudd_Init` was
 * given. */
size_t Cudd_ReadMaxMemory(DdManager *dd);

/* Makes operations fail with CUDD_MAX_MEM_EXCEEDED rather than let nodes, tables and scratch space grow past
 * `maxMemory` bytes. Returns the old limit, which at first is SIZE_MAX. */
size_t Cudd_SetMaxMemory(DdManager *dd, size_t maxMemory);

/* Has `callback`, which may be NULL, told the size of each failed allocation, also of one that the manager can do
 * without. It runs before the handler of `Cudd_InstallOutOfMemoryHandler`. Returns the old callback, which at
 * first is `Cudd_OutOfMem`. */
DD_OOMFP Cudd_RegisterOutOfMemoryCallback(DdManager *dd, DD_OOMFP callback);

/* Makes `Cudd_OutOfMemSilent` the manager's callback for failed allocations. The handler of
 * `Cudd_InstallOutOfMemoryHandler` still runs. */
void Cudd_UnregisterOutOfMemoryCallback(DdManager *dd);

/* Sets the handler, shared by all managers, for an operation that ran out of memory, and returns the old one. The
 * default ends the program. If a handler returns, as `Cudd_OutOfMemSilent` does, the operation fails with
 * CUDD_MEMORY_OUT and the manager stays usable. No other thread may be in the library during this call. */
DD_OOMFP Cudd_InstallOutOfMemoryHandler(DD_OOMFP newHandler);

/* An out-of-memory handler or callback that flushes `stdout`, tells `stderr` that `size` bytes could not be
 * allocated, and returns. */
void Cudd_OutOfMem(size_t size);

/* An out-of-memory handler or callback that does nothing and returns. */
void Cudd_OutOfMemSilent(size_t _size);

/* Makes a manager with `numVars` BDD and `numVarsZ` ZDD variables; more can be added later. `numSlots`, for each
 * level of the unique table, and `cacheSize` are starting sizes: pass CUDD_UNIQUE_SLOTS and CUDD_CACHE_SLOTS.
 * `maxMemory` is a target in bytes, not a limit, and 0 derives it from the process's data limit. Returns the
 * manager, which `Cudd_Quit` frees, or NULL if memory runs out or there are too many variables. */
DdManager *Cudd_Init(unsigned int numVars, unsigned int numVarsZ, unsigned int numSlots, unsigned int cacheSize, size_t maxMemory);

/* Frees a manager with its groups and all its nodes, referenced or not. NULL is ignored. */
void Cudd_Quit(DdManager *dd);

/* Prints "3.0.0", the version of CUDD whose interface this is, and a newline to `fp`. */
void Cudd_PrintVersion(FILE *fp);

/* Returns the constant 1: true for BDDs, the number 1 for ADDs, and for ZDDs the family that holds only the empty
 * set. The manager keeps it referenced. */
DdNode *Cudd_ReadOne(DdManager *dd);

/* Returns false for BDDs, which is the complement of `Cudd_ReadOne` and differs from `Cudd_ReadZero`. The manager
 * keeps it referenced. */
DdNode *Cudd_ReadLogicZero(DdManager *dd);

/* Returns the number 0 for ADDs, which is also the empty family for ZDDs. For BDDs, false is `Cudd_ReadLogicZero`.
 * The manager keeps it referenced. */
DdNode *Cudd_ReadZero(DdManager *dd);

/* Returns the ADD constant for plus infinity. The manager keeps it referenced. */
DdNode *Cudd_ReadPlusInfinity(DdManager *dd);

/* Returns the ADD constant for minus infinity. The manager keeps it referenced. */
DdNode *Cudd_ReadMinusInfinity(DdManager *dd);

/* Returns, without a new reference, the ADD constant that stands for "no entry" in counting, enumeration, printing
 * and sparse matrices. At first it is 0. */
DdNode *Cudd_ReadBackground(DdManager *dd);

/* Makes the ADD constant `bck` the value that stands for "no entry". The manager takes no reference, so the caller
 * keeps one. NULL, or a node of another manager, changes nothing and sets the error code. As in CUDD, a node that
 * is no constant is accepted; the functions that need the background's value then fail. */
void Cudd_SetBackground(DdManager *dd, DdNode *bck);

/* Returns the cause of the latest failure that set a code, or CUDD_NO_ERROR. Later successes leave it as it is;
 * only `Cudd_ClearErrorCode` resets it. */
Cudd_ErrorType Cudd_ReadErrorCode(DdManager *dd);

/* Resets the error code to CUDD_NO_ERROR. */
void Cudd_ClearErrorCode(DdManager *dd);

/* Returns the manager's output, the stream that its printing functions write to. At first it is `stdout`. */
FILE *Cudd_ReadStdout(DdManager *dd);

/* Makes `fp` the manager's output, which its printing functions write to. The manager never closes the stream, and
 * it must stay open while it is in use. */
void Cudd_SetStdout(DdManager *dd, FILE *fp);

/* Returns the manager's error stream, which diagnostics go to. At first it is `stderr`. */
FILE *Cudd_ReadStderr(DdManager *dd);

/* Makes `fp` the manager's error stream, which diagnostics go to. The manager never closes the stream, and it must
 * stay open while it is in use. */
void Cudd_SetStderr(DdManager *dd, FILE *fp);

/* Returns the pointer that `Cudd_SetApplicationHook` stored, or NULL before that. */
void *Cudd_ReadApplicationHook(DdManager *dd);

/* Stores a pointer for the application's own use, such as in its hooks. The manager neither follows nor frees it. */
void Cudd_SetApplicationHook(DdManager *dd, void *value);

/* Returns the manager's next pseudo-random number, from 0 to 2147483561. A new manager starts from the seed 1. */
int32_t Cudd_Random(DdManager *dd);

/* Restarts the numbers of `Cudd_Random` from `seed`. Its sign is ignored, and 0 acts as 1. */
void Cudd_Srandom(DdManager *dd, int32_t seed);

/* Returns 1 if `f`, complemented or not, is a terminal node, and 0 if it is an inner node or NULL. */
int Cudd_IsConstant(DdNode *f);

/* Returns 1 if `f` is an inner node, DD_NON_CONSTANT or NULL, and 0 if it is a terminal. It suits the results of
 * functions such as `Cudd_addIteConstant`. */
int Cudd_IsNonConstant(DdNode *f);

/* Returns the then-child of the node, without a new reference, or NULL for a constant or NULL. A complement mark
 * on `f` is ignored, so for the cofactor apply it with `Cudd_NotCond`. */
DdNode *Cudd_T(DdNode *f);

/* Returns the else-child of the node, without a new reference, or NULL for a constant or NULL. The child may be
 * complemented. A complement mark on `f` is ignored, so for the cofactor apply it with `Cudd_NotCond`. */
DdNode *Cudd_E(DdNode *f);

/* Returns 1 if `f` is a terminal node, and otherwise 0, like `Cudd_IsConstant` for a pointer to const. Not in CUDD
 * 3.0.0. */
int Cudd_IsConstant_const(const DdNode *f);

/* Returns the then-child, or NULL for a constant, like `Cudd_T` for a pointer to const. Not in CUDD 3.0.0. */
const DdNode *Cudd_T_const(const DdNode *f);

/* Returns the else-child, or NULL for a constant, like `Cudd_E` for a pointer to const. Not in CUDD 3.0.0. */
const DdNode *Cudd_E_const(const DdNode *f);

/* Returns the cofactor of `f` for the value `branch`, 1 or 0, of its top variable, without a new reference. Unlike
 * `Cudd_T` and `Cudd_E`, it applies the complement mark of `f`, and returns a constant as it is. It is SliQSim's,
 * and not in CUDD 3.0.0. */
DdNode *Cudd_Child(DdManager *_dd, DdNode *f, int branch);

/* Returns the value of the constant `f`, whatever its complement mark, so false gives 1. NULL gives NaN, and an
 * inner node a number without meaning. */
CUDD_VALUE_TYPE Cudd_V(DdNode *f);

/* Returns the index of the variable at the top of `f`, which may be complemented. A constant, or NULL, gives
 * `Cudd_ReadMaxIndex()`. */
unsigned int Cudd_NodeReadIndex(DdNode *f);

/* Returns the index that constants have, 2147483647, which is above that of any variable. */
unsigned int Cudd_ReadMaxIndex(void);

/* Adds a reference to the BDD, ADD or ZDD `f`, which keeps it through collections and reorderings. Give it up with
 * `Cudd_RecursiveDeref`, or for a ZDD `Cudd_RecursiveDerefZdd`. A count that has reached DD_MAXREF stays there.
 * NULL is ignored. */
void Cudd_Ref(DdNode *f);

/* Takes a reference from `f` without letting the node die, so that a function can return its result unreferenced.
 * To discard a diagram, use `Cudd_RecursiveDeref`. NULL is ignored, and a node without a reference is reported on
 * `stderr` and left alone. */
void Cudd_Deref(DdNode *f);

/* Gives up a reference to the BDD or ADD `f`. Nodes left without one die, and wait for collection. If `f` has no
 * reference, the call says so on the error stream, sets CUDD_INVALID_ARG and does nothing else. NULL only sets
 * that code, unless an earlier one is there. */
void Cudd_RecursiveDeref(DdManager *dd, DdNode *f);

/* Gives up a reference to the BDD `f`, and is the same as `Cudd_RecursiveDeref`: neither of the two recurses. If
 * `f` has no reference, the call says so on the error stream and sets CUDD_INVALID_ARG. */
void Cudd_IterDerefBdd(DdManager *dd, DdNode *f);

/* Gives up a reference to the ZDD `f`. Nodes left without one die, and wait for collection. If `f` has no
 * reference, the call says so on the error stream, sets CUDD_INVALID_ARG and does nothing else. NULL only sets
 * that code, unless an earlier one is there. */
void Cudd_RecursiveDerefZdd(DdManager *dd, DdNode *f);

/* Gives up a reference to the BDD `f`, which may soon be computed again. If it is the last, the nodes stay alive
 * until more such calls, a collection or a count of the live nodes push them out. If `f` has no reference, the
 * call says so on the error stream and sets CUDD_INVALID_ARG. */
void Cudd_DelayedDerefBdd(DdManager *dd, DdNode *f);

/* Returns how many nodes have references besides the manager's own, leaving out those whose count has reached
 * DD_MAXREF. So 0 before `Cudd_Quit` shows that nothing leaked. A failure gives CUDD_OUT_OF_MEM. */
int Cudd_CheckZeroRef(DdManager *dd);

/* Prints to the manager's output a row for each path of the BDD or ADD `node` that ends neither in false nor in
 * the background. A row has 0, 1 or a dash for each variable, by index, and then the value at the path's end.
 * Returns 1, or 0 on failure, which sets the error code unless it was a write that failed. */
int Cudd_PrintMinterm(DdManager *dd, DdNode *node);

/* Describes the BDD or ADD `f` on the manager's output. It prints nothing if `pr` is 0. From 1 on, it prints the
 * numbers of nodes, leaves and minterms over `n` variables; with 2 also the cubes, with 3 the nodes, and from 4
 * both. Returns 1, or 0 on failure, which sets the error code unless it was a write that failed. */
int Cudd_PrintDebug(DdManager *dd, DdNode *f, int n, int pr);

/* Prints to the manager's output the numbers of nodes, leaves and minterms over `n` variables of the BDD or ADD
 * `f`. The minterms are counted exactly, and shown with all digits if `mode` is 0, else with six and an exponent.
 * Returns 1, or 0 on failure, which sets the error code unless it was a write that failed. */
int Cudd_PrintSummary(DdManager *dd, DdNode *f, int n, int mode);

/* Returns the mean distance in memory, in bytes, between a BDD or ADD node and its children, over the whole
 * manager. It is 0 if there are no variables. */
double Cudd_AverageDistance(DdManager *dd);

/* Prints the sets of the ZDD `node` to the manager's output. A row has a character for each ZDD variable, by
 * index: 1 if it is in the set, 0 if not, and a dash for both. Returns 1, or 0 on failure, which sets the error
 * code unless it was a write that failed. */
int Cudd_zddPrintMinterm(DdManager *dd, DdNode *node);

/* Prints the cubes of the cover `node` to the manager's output, as rows of 0, 1 and dashes. ZDD variables 2i and
 * 2i + 1 are the positive and the negative literal of variable i, so their number must be even. A cube with both
 * literals shows @. Returns 1, or 0 on failure, which sets the error code unless it was a write that failed. */
int Cudd_zddPrintCover(DdManager *dd, DdNode *node);

/* Describes the ZDD `f` on the manager's output. It prints nothing if `pr` is 0. From 1 on, it prints the numbers
 * of nodes and of minterms over `n` variables; with 2 also the sets, with 3 the nodes, and from 4 both. Returns 1,
 * or 0 on failure, which sets the error code unless it was a write that failed. */
int Cudd_zddPrintDebug(DdManager *dd, DdNode *f, int n, int pr);

/* Prints every ZDD node, dead ones too, to the manager's output, from the bottom level up. */
void Cudd_zddPrintSubtable(DdManager *dd);

/* Writes the `n` BDDs or ADDs in the array `f` to `fp` as a Graphviz graph, with then-edges solid, else-edges
 * dashed and complemented edges dotted. `inames` has the names of the variables by index, and `onames` those of
 * the `n` roots; either array, or any name, may be NULL. Returns 1, or 0 on failure, which sets the error code
 * unless it was a write that failed. */
int Cudd_DumpDot(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, FILE *fp);

/* Writes the `n` ZDDs in the array `f` to `fp` as a Graphviz graph, with then-edges solid and else-edges dashed.
 * `inames` has the names of the variables by index, and `onames` those of the `n` roots; either array, or any
 * name, may be NULL. Returns 1, or 0 on failure, which sets the error code unless it was a write that failed. */
int Cudd_zddDumpDot(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, FILE *fp);

/* Writes the `n` BDDs or ADDs in the array `f` to `fp` as a graph for daVinci. `inames` has the names of the
 * variables by index, and `onames` those of the `n` roots; either array, or any name, may be NULL. Returns 1, or 0
 * on failure, which sets the error code unless it was a write that failed. */
int Cudd_DumpDaVinci(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, FILE *fp);

/* Writes the `n` BDDs or 0-1 ADDs in the array `f` to `fp` as equations for DDcal. Constants other than 0 and 1
 * are refused. `inames` has the names of the variables by index, and `onames` those of the `n` roots; either
 * array, or any name, may be NULL. Returns 1, or 0 on failure, which sets the error code unless it was a write
 * that failed. */
int Cudd_DumpDDcal(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, FILE *fp);

/* Writes the `n` BDDs or 0-1 ADDs in the array `f` to `fp` as a BLIF model with a multiplexer for each node, or as
 * BLIF-MV if `mv` is not 0. `mname` names the model, and may be NULL. `inames` has the names of the variables by
 * index, and `onames` those of the `n` roots; either array, or any name, may be NULL. Returns 1, or 0 on failure,
 * which sets the error code unless it was a write that failed. */
int Cudd_DumpBlif(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, char *mname, FILE *fp, int mv);

/* Writes only the `.names` tables of `Cudd_DumpBlif`, for a caller that writes the lines around them. The array
 * `f` has `n` BDDs or 0-1 ADDs, and `mv` other than 0 selects BLIF-MV. `inames` has the names of the variables by
 * index, and `onames` those of the `n` roots; either array, or any name, may be NULL. Returns 1, or 0 on failure,
 * which sets the error code unless it was a write that failed. */
int Cudd_DumpBlifBody(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, FILE *fp, int mv);

/* Writes each of the `n` BDDs or 0-1 ADDs in the array `f` to `fp` as `name = formula`, or only the formula of
 * `f[0]` if `n` is 0. The text can be exponentially longer than the diagram. `inames` has the names of the
 * variables by index, and `onames` those of the `n` roots; either array, or any name, may be NULL. Returns 1, or 0
 * on failure, which sets the error code unless it was a write that failed. */
int Cudd_DumpFactoredForm(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, FILE *fp);

/* Spells the BDD or 0-1 ADD `f` as a formula with `&`, `|` and `!`, which can be exponentially longer than the
 * diagram. `inames` has the names of the variables by index; it, or any name, may be NULL. Returns a string that
 * the caller releases with `free`, or NULL with the error code set. */
char *Cudd_FactoredFormString(DdManager *dd, DdNode *f, const char *const *inames);

/* Makes a group, which reordering keeps together, of the `size` BDD variables from the level of the variable with
 * index `low` down. They need not exist yet. `flags` is MTR_DEFAULT, or MTR_FIXED to keep their order. Variables
 * outside all groups are reordered only if they existed at the last such call. Returns the group, which the
 * manager owns, or NULL with the error code set, as when `size` is 0 or the group would cut another. */
MtrNode *Cudd_MakeTreeNode(DdManager *dd, unsigned int low, unsigned int size, unsigned int flags);

/* Makes a group, which reordering keeps together, of the `size` ZDD variables from the level of the variable with
 * index `low` down. They need not exist yet. `flags` is MTR_DEFAULT, or MTR_FIXED to keep their order. Returns the
 * group, which the manager owns, or NULL with the error code set, as when `size` is 0 or the group would cut
 * another. */
MtrNode *Cudd_MakeZddTreeNode(DdManager *dd, unsigned int low, unsigned int size, unsigned int flags);

/* Returns the root of the groups of BDD variables, which the manager owns, or NULL if there are none. */
MtrNode *Cudd_ReadTree(DdManager *dd);

/* Returns the root of the groups of ZDD variables, which the manager owns, or NULL if there are none. */
MtrNode *Cudd_ReadZddTree(DdManager *dd);

/* Frees the groups of BDD variables and takes over `tree`, which may be NULL. Each `low` in it is the index of the
 * group's top variable, and is changed to its level. Reordering moves no variable that lies outside the root. */
void Cudd_SetTree(DdManager *dd, MtrNode *tree);

/* Frees the groups of ZDD variables and takes over `tree`, which may be NULL. Each `low` in it is the index of the
 * group's top variable, and is changed to its level. Reordering moves no variable that lies outside the root. */
void Cudd_SetZddTree(DdManager *dd, MtrNode *tree);

/* Frees the groups of BDD variables, if there are any. Pointers to them become invalid. */
void Cudd_FreeTree(DdManager *dd);

/* Frees the groups of ZDD variables, if there are any. Pointers to them become invalid. */
void Cudd_FreeZddTree(DdManager *dd);

/* Gives each BDD variable `i` the `multiplicity` ZDD variables from index `i * multiplicity` on, which are made if
 * need be and form a fixed group. `multiplicity` is at least 1, and 2 for covers. The ZDDs get the order and the
 * groups of the BDDs, and their old groups are freed. Returns 1, or 0 with the error code set. */
int Cudd_zddVarsFromBddVars(DdManager *dd, int multiplicity);

/* Has `f` called at the moment `when`, after the hooks added earlier. A hook that returns 0 stops the later ones
 * and the collection or reordering; see `DD_HFP`. Returns 1, or 2 if `f` was there already, or 0 with the error
 * code set. */
int Cudd_AddHook(DdManager *dd, DD_HFP f, Cudd_HookType when);

/* Removes `f` from the hooks for `when`. Returns 1 if it was there, and otherwise 0. A hook may remove itself. */
int Cudd_RemoveHook(DdManager *dd, DD_HFP f, Cudd_HookType when);

/* Returns 1 if `f` is among the hooks for `when`, and otherwise 0. */
int Cudd_IsInHook(DdManager *dd, DD_HFP f, Cudd_HookType when);

/* A hook for CUDD_PRE_REORDERING_HOOK that prints the method and the number of nodes to the manager's output.
 * `label` is "BDD" or "ZDD", and `data` is the method, cast to a pointer. Returns 1, or 0 if writing fails or the
 * method is unknown; only the latter sets the error code. */
int Cudd_StdPreReordHook(DdManager *dd, const char *label, void *data);

/* A hook for CUDD_POST_REORDERING_HOOK that prints the number of nodes and the time taken to the manager's output.
 * `label` is "BDD" or "ZDD", and `data` is the processor time at the start, in milliseconds, cast to a pointer.
 * Returns 1, or 0 if writing fails. */
int Cudd_StdPostReordHook(DdManager *dd, const char *label, void *data);

/* Has each reordering reported on the manager's output, by adding the hooks `Cudd_StdPreReordHook` and
 * `Cudd_StdPostReordHook`. Returns 1, or 0 with the error code set. */
int Cudd_EnableReorderingReporting(DdManager *dd);

/* Removes the two hooks of `Cudd_EnableReorderingReporting`. Returns 1 if both were there, and otherwise 0. */
int Cudd_DisableReorderingReporting(DdManager *dd);

/* Returns 1 if reorderings are reported, which is when `Cudd_StdPreReordHook` runs before them, and otherwise 0. */
int Cudd_ReorderingReporting(DdManager *dd);

/* A reordering hook that prints the indices from the top of the order down to the manager's output, with
 * parentheses around each group. It shows the ZDD variables if `label` is "ZDD", and otherwise the BDD variables.
 * The last argument is ignored. Returns 1, or 0 if writing fails. */
int Cudd_PrintGroupedOrder(DdManager *dd, const char *label, void *_data);

/* Has each reordering reported on the manager's output with the order before and after it, by adding the hooks of
 * `Cudd_EnableReorderingReporting` and `Cudd_PrintGroupedOrder`. Returns 1, or 0 with the error code set. */
int Cudd_EnableOrderingMonitoring(DdManager *dd);

/* Removes the four hooks of `Cudd_EnableOrderingMonitoring`. Returns 1 if all were there, and otherwise 0. */
int Cudd_DisableOrderingMonitoring(DdManager *dd);

/* Returns 1 if `Cudd_PrintGroupedOrder` prints the order before each reordering, and otherwise 0. */
int Cudd_OrderingMonitoring(DdManager *dd);

/* Marks BDD variable `index` as a primary input, as each is at first. Reordering does not read this mark. Returns
 * 1, or 0 if there is no such variable, which sets no error code, or if memory runs out. */
int Cudd_bddSetPiVar(DdManager *dd, int index);

/* Marks BDD variable `index` as one of the present state. Reordering does not read this mark. Returns 1, or 0 if
 * there is no such variable, which sets no error code, or if memory runs out. */
int Cudd_bddSetPsVar(DdManager *dd, int index);

/* Marks BDD variable `index` as one of the next state. Reordering does not read this mark. Returns 1, or 0 if
 * there is no such variable, which sets no error code, or if memory runs out. */
int Cudd_bddSetNsVar(DdManager *dd, int index);

/* Returns 1 if BDD variable `index` is marked as a primary input, as each is at first, and 0 if not. Returns -1,
 * without an error code, if there is no such variable. */
int Cudd_bddIsPiVar(DdManager *dd, int index);

/* Returns 1 if BDD variable `index` is marked as one of the present state, and 0 if not. Returns -1, without an
 * error code, if there is no such variable. */
int Cudd_bddIsPsVar(DdManager *dd, int index);

/* Returns 1 if BDD variable `index` is marked as one of the next state, and 0 if not. Returns -1, without an error
 * code, if there is no such variable. */
int Cudd_bddIsNsVar(DdManager *dd, int index);

/* Makes `pairIndex`, which is not checked, the partner that lazy sifting keeps BDD variable `index` close to. The
 * partner's own partner does not change. Returns 1, or 0 if there is no variable `index`, which sets no error
 * code, or if memory runs out. */
int Cudd_bddSetPairIndex(DdManager *dd, int index, int pairIndex);

/* Returns the index of the partner of BDD variable `index`, or 0 if `Cudd_bddSetPairIndex` gave it none. Returns
 * -1, without an error code, if there is no such variable. */
int Cudd_bddReadPairIndex(DdManager *dd, int index);

/* Lets lazy sifting move BDD variable `index` together with its partner, unless it was marked as hard or as
 * ungrouped. Returns 1, or 0 if there is no such variable, which sets no error code, or if memory runs out. */
int Cudd_bddSetVarToBeGrouped(DdManager *dd, int index);

/* Takes back `Cudd_bddSetVarToBeGrouped` for BDD variable `index`. A mark as hard or as ungrouped stays. Returns
 * 1, or 0 if there is no such variable, which sets no error code, or if memory runs out. */
int Cudd_bddResetVarToBeGrouped(DdManager *dd, int index);

/* Lets lazy sifting move BDD variable `index` together with its partner, whatever it was marked as.
 * `Cudd_bddResetVarToBeGrouped` does not take this back. Returns 1, or 0 if there is no such variable, which sets
 * no error code, or if memory runs out. */
int Cudd_bddSetVarHardGroup(DdManager *dd, int index);

/* Keeps lazy sifting from tying BDD variable `index` to its partner, whatever it was marked as. Returns 1, or 0 if
 * there is no such variable, which sets no error code, or if memory runs out. */
int Cudd_bddSetVarToBeUngrouped(DdManager *dd, int index);

/* Returns CUDD_LAZY_SOFT_GROUP or CUDD_LAZY_HARD_GROUP if lazy sifting may move BDD variable `index` together with
 * its partner, and otherwise 0. Returns -1, without an error code, if there is no such variable. */
int Cudd_bddIsVarToBeGrouped(DdManager *dd, int index);

/* Returns 1 if BDD variable `index` has the mark of `Cudd_bddSetVarToBeUngrouped`, and 0 if not. Returns -1,
 * without an error code, if there is no such variable. */
int Cudd_bddIsVarToBeUngrouped(DdManager *dd, int index);

/* Returns 1 if BDD variable `index` has the mark of `Cudd_bddSetVarHardGroup`, and 0 if not. Returns -1, without
 * an error code, if there is no such variable. */
int Cudd_bddIsVarHardGroup(DdManager *dd, int index);

/* Reorders the variables of the BDDs and ADDs by the method `heuristic`, unless fewer than `minsize` of their
 * nodes are alive. Referenced nodes keep their addresses and functions. At the time limit, or when the termination
 * callback asks, it keeps the best order so far, turns automatic reordering off, and succeeds. Returns 1, or 0 on
 * failure, which sets the error code unless a hook returned 0. */
int Cudd_ReduceHeap(DdManager *dd, Cudd_ReorderingType heuristic, int minsize);

/* Reorders the ZDD variables by the method `heuristic`, unless fewer than `minsize` ZDD nodes are alive. Any
 * method but lazy sifting will do. Referenced nodes keep their addresses, and limits act as in `Cudd_ReduceHeap`.
 * Returns 1, or 0 on failure, which sets the error code unless a hook returned 0. */
int Cudd_zddReduceHeap(DdManager *dd, Cudd_ReorderingType heuristic, int minsize);

/* Puts the BDD variable with index `permutation[i]` at level `i`. The array has each of the `Cudd_ReadSize`
 * indices once. Referenced nodes keep their addresses and functions. Returns 1, or 0 with the error code set and
 * the order unchanged, as when the array is no permutation or a group would not stay together. */
int Cudd_ShuffleHeap(DdManager *dd, int *permutation);

/* Puts the ZDD variable with index `permutation[i]` at level `i`, even if that takes groups apart. The array has
 * each of the `Cudd_ReadZddSize` indices once. Returns 1, or 0 with the error code set and the order unchanged. */
int Cudd_zddShuffleHeap(DdManager *dd, int *permutation);

/* Has the BDD variables reordered by `method` whenever the nodes reach `Cudd_ReadNextReordering`, which may be
 * within any operation that makes nodes. It is off at first. CUDD_REORDER_SAME keeps the method, which at first is
 * CUDD_REORDER_SIFT. */
void Cudd_AutodynEnable(DdManager *dd, Cudd_ReorderingType method);

/* Has the ZDD variables reordered by `method` whenever the ZDD nodes reach `Cudd_ReadNextReordering`, which may be
 * within any operation that makes them. It is off at first. CUDD_REORDER_SAME keeps the method, which at first is
 * CUDD_REORDER_SIFT. */
void Cudd_AutodynEnableZdd(DdManager *dd, Cudd_ReorderingType method);

/* Turns automatic reordering of the BDD variables off. The method is remembered. */
void Cudd_AutodynDisable(DdManager *dd);

/* Turns automatic reordering of the ZDD variables off. The method is remembered. */
void Cudd_AutodynDisableZdd(DdManager *dd);

/* Returns 1 if the BDD variables are reordered automatically, and otherwise 0. In either case the method goes to
 * `*method`, unless `method` is NULL. */
int Cudd_ReorderingStatus(DdManager *dd, Cudd_ReorderingType *method);

/* Returns 1 if the ZDD variables are reordered automatically, and otherwise 0. In either case the method goes to
 * `*method`, unless `method` is NULL. */
int Cudd_ReorderingStatusZdd(DdManager *dd, Cudd_ReorderingType *method);

/* Keeps BDD variable `index` from being sifted. Others may still pass it, so its level can change. Returns 1, or 0
 * without an error code if there is no such variable. */
int Cudd_bddBindVar(DdManager *dd, int index);

/* Lets BDD variable `index` be sifted again after `Cudd_bddBindVar`. Returns 1, or 0 without an error code if
 * there is no such variable. */
int Cudd_bddUnbindVar(DdManager *dd, int index);

/* Returns 1 if `Cudd_bddBindVar` keeps BDD variable `index` from being sifted, and 0 if not, or if there is no
 * such variable. */
int Cudd_bddVarIsBound(DdManager *dd, int index);

/* Makes the ZDD order follow each reordering of the BDDs, which at first it does not. There must be a whole number
 * of ZDD variables for each BDD variable, as after `Cudd_zddVarsFromBddVars`, or the reordering ends with
 * CUDD_INVALID_ARG. */
void Cudd_zddRealignEnable(DdManager *dd);

/* Lets the ZDD order stay when the BDDs are reordered. This is the default. */
void Cudd_zddRealignDisable(DdManager *dd);

/* Returns 1 if the ZDD order follows each reordering of the BDDs, and otherwise 0. */
int Cudd_zddRealignmentEnabled(DdManager *dd);

/* Makes the BDD order follow each reordering of the ZDDs, which at first it does not. There must be a whole number
 * of ZDD variables for each BDD variable, as after `Cudd_zddVarsFromBddVars`, or the reordering ends with
 * CUDD_INVALID_ARG. */
void Cudd_bddRealignEnable(DdManager *dd);

/* Lets the BDD order stay when the ZDDs are reordered. This is the default. */
void Cudd_bddRealignDisable(DdManager *dd);

/* Returns 1 if the BDD order follows each reordering of the ZDDs, and otherwise 0. */
int Cudd_bddRealignmentEnabled(DdManager *dd);

/* Counts dead nodes too towards the threshold of automatic reordering, which makes reordering more frequent. */
void Cudd_TurnOnCountDead(DdManager *dd);

/* Counts only live nodes towards the threshold of automatic reordering. This is the default. */
void Cudd_TurnOffCountDead(DdManager *dd);

/* Returns 1 if dead nodes count towards the threshold of automatic reordering, and otherwise 0. */
int Cudd_DeadAreCounted(DdManager *dd);

/* Prints to the manager's output each run of adjacent BDD variables in which all diagrams are symmetric, and the
 * totals. It looks from level `lower`, which must not be negative, to level `upper` inclusive. Symmetric sifting
 * brings such variables together, but need not have run. */
void Cudd_SymmProfile(DdManager *dd, int lower, int upper);

/* Prints to the manager's output each run of adjacent ZDD variables in which all ZDDs are symmetric, and the
 * totals. It looks from level `lower`, which must not be negative, to level `upper` inclusive. */
void Cudd_zddSymmProfile(DdManager *dd, int lower, int upper);

/* Returns 1 if BDD variable `y` is among those whose parity the nodes with index `x` test, and otherwise 0. Before
 * any linear sifting, that is whether `x` equals `y`. A variable that does not exist gives 0 and CUDD_INVALID_ARG. */
int Cudd_ReadLinear(DdManager *dd, int x, int y);

/* Prints to the manager's output the matrix of `Cudd_ReadLinear` as the last linear sifting left it, one line for
 * each `x`, padded to a multiple of 64 digits. Before any linear sifting it prints nothing. Returns 1, or 0 if
 * writing fails. */
int Cudd_PrintLinear(DdManager *dd);

/* Returns the number of nodes at which the next automatic reordering happens, of BDDs or of ZDDs. It starts
 * at 4004. */
unsigned int Cudd_ReadNextReordering(DdManager *dd);

/* Sets the number of nodes at which the next automatic reordering happens. It starts at 4004, and each reordering
 * sets it anew, usually to twice the nodes that are left. */
void Cudd_SetNextReordering(DdManager *dd, unsigned int next);

/* Returns how many more automatic reorderings of the BDDs may happen. It starts at UINT_MAX and counts down. */
unsigned int Cudd_ReadMaxReorderings(DdManager *dd);

/* Allows only `mr` more automatic reorderings of the BDDs. The default is UINT_MAX. Requested reorderings, and
 * those of ZDDs, are not limited. */
void Cudd_SetMaxReorderings(DdManager *dd, unsigned int mr);

/* Returns the mask on the random number that is added to each new threshold for reordering BDDs. The default is 0. */
unsigned int Cudd_ReadOrderRandomization(DdManager *dd);

/* Has a random number, masked by the bits of `factor`, added to the next threshold after each reordering of the
 * BDDs. The default is 0, which adds nothing. */
void Cudd_SetOrderRandomization(DdManager *dd, unsigned int factor);

/* Returns the most variables that one round of sifting moves. The default is 1000. */
int Cudd_ReadSiftMaxVar(DdManager *dd);

/* Sets the most variables that one round of sifting moves. The default is 1000. */
void Cudd_SetSiftMaxVar(DdManager *dd, int smv);

/* Returns the most levels that variables pass, measured or moved, in one reordering. The default is 2000000. */
int Cudd_ReadSiftMaxSwap(DdManager *dd);

/* Sets the most levels that variables pass, measured or moved, in one reordering. The default is 2000000. */
void Cudd_SetSiftMaxSwap(DdManager *dd, int sms);

/* Returns the factor by which the diagrams may grow before sifting stops following a direction. The default is
 * 1.2. */
double Cudd_ReadMaxGrowth(DdManager *dd);

/* Sets the factor by which the diagrams may grow before sifting stops following a direction. The default is 1.2; a
 * larger one searches further and takes longer. */
void Cudd_SetMaxGrowth(DdManager *dd, double mg);

/* Returns the factor that replaces `Cudd_ReadMaxGrowth` in the last reordering of each cycle. The default is 2.4. */
double Cudd_ReadMaxGrowthAlternate(DdManager *dd);

/* Sets the factor that replaces `Cudd_ReadMaxGrowth` in the last reordering of each cycle. The default is 2.4. It
 * has no effect until `Cudd_SetReorderingCycle` sets a cycle. */
void Cudd_SetMaxGrowthAlternate(DdManager *dd, double mg);

/* Returns the number of reorderings in a cycle, whose last uses `Cudd_ReadMaxGrowthAlternate`. The default is 0,
 * which means that none does. */
int Cudd_ReadReorderingCycle(DdManager *dd);

/* Makes one reordering in every `cycle` use the growth factor of `Cudd_ReadMaxGrowthAlternate`. The default is 0,
 * which means that none does. */
void Cudd_SetReorderingCycle(DdManager *dd, int cycle);

/* Returns the test by which group sifting joins variables. The default is CUDD_GROUP_CHECK7. */
Cudd_AggregationType Cudd_ReadGroupcheck(DdManager *dd);

/* Sets the test by which group sifting joins variables: CUDD_NO_CHECK, CUDD_GROUP_CHECK5 or, by default,
 * CUDD_GROUP_CHECK7. With any other, group sifting of BDDs fails with CUDD_INVALID_ARG. */
void Cudd_SetGroupcheck(DdManager *dd, Cudd_AggregationType gc);

/* Returns the percentage below which the second difference of the level widths makes CUDD_GROUP_CHECK7 join two
 * neighbours. The default is 0. */
int Cudd_ReadRecomb(DdManager *dd);

/* Sets the percentage below which the second difference of the level widths makes CUDD_GROUP_CHECK7 join two
 * neighbours. The default is 0. A larger one joins more readily, and it may be negative. */
void Cudd_SetRecomb(DdManager *dd, int recomb);

/* Returns the percentage of nodes that may break a symmetry in group sifting. The default is 0. */
int Cudd_ReadSymmviolation(DdManager *dd);

/* Sets the percentage of nodes that may break the symmetry of two variables that group sifting joins. The default
 * is 0. */
void Cudd_SetSymmviolation(DdManager *dd, int symmviolation);

/* Returns the percentage of arcs that may break a symmetry in group sifting. The default is 0. */
int Cudd_ReadArcviolation(DdManager *dd);

/* Sets the percentage of arcs that may break the symmetry of two variables that group sifting joins. The default
 * is 0. */
void Cudd_SetArcviolation(DdManager *dd, int arcviolation);

/* Returns the number of orders that CUDD_REORDER_GENETIC keeps. The default is 0, which stands for three for each
 * variable, up to 120. */
int Cudd_ReadPopulationSize(DdManager *dd);

/* Sets the number of orders that CUDD_REORDER_GENETIC keeps; it uses at least 4. The default is 0, which stands
 * for three for each variable, up to 120. */
void Cudd_SetPopulationSize(DdManager *dd, int populationSize);

/* Returns the number of crossovers in CUDD_REORDER_GENETIC. The default is 0, which stands for three for each
 * variable, up to 60. */
int Cudd_ReadNumberXovers(DdManager *dd);

/* Sets the number of crossovers in CUDD_REORDER_GENETIC; it makes no more than it keeps orders. The default is 0,
 * which stands for three for each variable, up to 60. */
void Cudd_SetNumberXovers(DdManager *dd, int numberXovers);

/* Returns the hit rate, in percent, above which the cache grows. The default is 30. */
unsigned int Cudd_ReadMinHit(DdManager *dd);

/* Sets the hit rate, in percent, above which the cache grows, so a lower one gives a larger cache. The default is
 * 30, and more than 100 counts as 100. */
void Cudd_SetMinHit(DdManager *dd, unsigned int hr);

/* Returns the soft limit on cache entries, which follows the size of the unique table, up to
 * `Cudd_ReadMaxCacheHard`. */
unsigned int Cudd_ReadMaxCache(DdManager *dd);

/* Returns the number of entries that the cache never grows past. At first it is one for every 96 bytes of the
 * memory target of `Cudd_Init`. */
unsigned int Cudd_ReadMaxCacheHard(DdManager *dd);

/* Sets the number of entries that the cache never grows past. If `mc` is 0, it is one for every 96 bytes of the
 * process's data limit. */
void Cudd_SetMaxCacheHard(DdManager *dd, unsigned int mc);

/* Returns the size of the unique table, in slots, up to which it may grow fast instead of being collected. At
 * first it is one for every 160 bytes of the memory target of `Cudd_Init`. */
unsigned int Cudd_ReadLooseUpTo(DdManager *dd);

/* Sets the size of the unique table, in slots, up to which it may grow fast instead of being collected. If `lut`
 * is 0, it is one for every 160 bytes of the process's data limit. */
void Cudd_SetLooseUpTo(DdManager *dd, unsigned int lut);

/* Returns 1 if dead nodes are collected as they pile up, which is the default, and otherwise 0. */
int Cudd_GarbageCollectionEnabled(DdManager *dd);

/* Lets dead nodes be collected as they pile up. This is the default. */
void Cudd_EnableGarbageCollection(DdManager *dd);

/* Keeps dead nodes until a reordering, or until memory runs out, instead of collecting them as they pile up. */
void Cudd_DisableGarbageCollection(DdManager *dd);

/* Returns the distance below which a new ADD constant is taken for an existing one. The default is 1e-12. */
CUDD_VALUE_TYPE Cudd_ReadEpsilon(DdManager *dd);

/* Sets the distance below which a new ADD constant is taken for an existing one. The default is 1e-12, and with 0
 * only equal values are the same. Constants that exist already are not merged. */
void Cudd_SetEpsilon(DdManager *dd, CUDD_VALUE_TYPE ep);

/* Prints the manager's settings and counters to `fp`, in the lines and the order that CUDD has. Returns 1, or 0
 * without an error code if writing fails. */
int Cudd_PrintInfo(DdManager *dd, FILE *fp);

/* Checks every node and counter of the manager, and describes faults on its error stream. Returns 0 if all is
 * well, 1 if not, or CUDD_OUT_OF_MEM with the error code set if the check itself fails. */
int Cudd_DebugCheck(DdManager *dd);

/* Compares the node counters with the contents of the unique table, and prints the mean length of a search to the
 * manager's output. Returns the number of wrong counters, so 0 if all is well, or CUDD_OUT_OF_MEM if the check
 * itself fails. */
int Cudd_CheckKeys(DdManager *dd);

/* Returns the bytes that the manager has in nodes, tables and the used part of its caches, without the scratch
 * space of operations. */
size_t Cudd_ReadMemoryInUse(DdManager *dd);

/* Returns how many nodes the manager has taken memory for, whether they are alive, dead or free. */
long Cudd_ReadPeakNodeCount(DdManager *dd);

/* Returns the most BDD and ADD nodes that were seen alive at once. It can be too high, up to about twofold,
 * because released diagrams die with a delay. */
int Cudd_ReadPeakLiveNodeCount(DdManager *dd);

/* Returns the number of live BDD and ADD nodes, less the variables and predefined constants that no diagram uses. */
long Cudd_ReadNodeCount(DdManager *dd);

/* Returns the number of live ZDD nodes, with the two terminals. */
long Cudd_zddReadNodeCount(DdManager *dd);

/* Returns the number of BDD and ADD nodes in the unique table, alive or dead, constants included. */
unsigned int Cudd_ReadKeys(DdManager *dd);

/* Returns the number of dead BDD and ADD nodes, which wait for collection and can be revived until then. */
unsigned int Cudd_ReadDead(DdManager *dd);

/* Returns how many nodes must be dead for a collection to be worthwhile. The manager adjusts this as it goes. */
unsigned int Cudd_ReadMinDead(DdManager *dd);

/* Returns the number of slots in the unique table, over all levels. */
unsigned int Cudd_ReadSlots(DdManager *dd);

/* Returns the fraction, from 0 to 1, of the unique table's slots that hold a node. */
double Cudd_ReadUsedSlots(DdManager *dd);

/* Returns the fraction of the unique table's slots that should hold a node. It always equals `Cudd_ReadUsedSlots`,
 * because each node has a slot to itself. */
double Cudd_ExpectedUsedSlots(DdManager *dd);

/* Returns the number of entries reserved for the cache. Only a part may be in use, which grows with the work. */
unsigned int Cudd_ReadCacheSlots(DdManager *dd);

/* Returns the fraction, from 0 to 1, of the cache that holds a result. */
double Cudd_ReadCacheUsedSlots(DdManager *dd);

/* Returns how often the main cache has been searched. Many steps of an operation do without it, and are not
 * counted. */
double Cudd_ReadCacheLookUps(DdManager *dd);

/* Returns how many of the searches that `Cudd_ReadCacheLookUps` counts have found a result. */
double Cudd_ReadCacheHits(DdManager *dd);

/* Returns the number of collections so far that had something to free. */
int Cudd_ReadGarbageCollections(DdManager *dd);

/* Returns the processor milliseconds spent collecting so far. */
long Cudd_ReadGarbageCollectionTime(DdManager *dd);

/* Returns the number of reorderings so far, of BDDs and ZDDs, automatic or requested. Shuffles do not count. */
unsigned int Cudd_ReadReorderings(DdManager *dd);

/* Returns the processor milliseconds spent on the reorderings that `Cudd_ReadReorderings` counts. */
long Cudd_ReadReorderingTime(DdManager *dd);

/* Returns how many nodes collection has freed, or -1 if the library was built without the `stats` feature. */
double Cudd_ReadNodesFreed(DdManager *dd);

/* Returns how many nodes dereferencing has killed, or -1 if the library was built without the `stats` feature. */
double Cudd_ReadNodesDropped(DdManager *dd);

/* Returns how often the unique table has been searched, or -1 if the library was built without the
 * `unique-profile` feature. */
double Cudd_ReadUniqueLookUps(DdManager *dd);

/* Returns how many slots of other nodes the searches of the unique table have passed, or -1 if the library was
 * built without the `unique-profile` feature. */
double Cudd_ReadUniqueLinks(DdManager *dd);

/* Returns how many subproblems operations have looked at, or -1 if the library was built without the `count`
 * feature. */
double Cudd_ReadRecursiveCalls(DdManager *dd);

/* Returns how many nodes reordering has rewritten, or -1 if the library was built without the `count` feature. */
double Cudd_ReadSwapSteps(DdManager *dd);

/* Adds a variable with the next free index at the bottom of the order. Returns its BDD, which the manager keeps
 * referenced, or NULL with the error code set. */
DdNode *Cudd_bddNewVar(DdManager *dd);

/* Adds a variable with the next free index at `level`, and moves those from there on down. Between two variables
 * of a group, it joins that group. If `level` lies past the last, variables are added up to that level. Returns
 * the BDD of the one at `level`, which the manager keeps referenced, or NULL with the error code set. */
DdNode *Cudd_bddNewVarAtLevel(DdManager *dd, int level);

/* Returns the BDD of the variable with index `i`, which the manager keeps referenced. Missing variables up to `i`
 * are added at the bottom of the order. A failure, such as a negative `i`, gives NULL with the error code set. */
DdNode *Cudd_bddIthVar(DdManager *dd, int i);

/* Returns the BDD of the variable with index `i`, which the manager keeps referenced. It adds no variable: if
 * there is none, it returns NULL and sets no error code. */
DdNode *Cudd_ReadVars(DdManager *dd, int i);

/* Returns 1 if `f` is the BDD of a variable, and 0 for anything else, such as its complement or NULL. */
int Cudd_bddIsVar(DdManager *dd, DdNode *f);

/* Adds a variable with the next free index at the bottom of the order that BDDs and ADDs share. Returns its 0-1
 * ADD, or NULL with the error code set. Unlike a BDD variable, the result is unreferenced. */
DdNode *Cudd_addNewVar(DdManager *dd);

/* Adds a variable at `level`, as `Cudd_bddNewVarAtLevel` does. Returns its 0-1 ADD, or NULL with the error code
 * set. Unlike a BDD variable, the result is unreferenced. */
DdNode *Cudd_addNewVarAtLevel(DdManager *dd, int level);

/* Returns the 0-1 ADD of the variable with index `i`, or NULL with the error code set. Missing variables up to `i`
 * are added at the bottom of the order. Unlike a BDD variable, the result is unreferenced. */
DdNode *Cudd_addIthVar(DdManager *dd, int i);

/* Builds the family of all sets of the present ZDD variables that contain the one with index `i`. Missing
 * variables up to `i` are added first. Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddIthVar(DdManager *dd, int i);

/* Returns the family of all sets of the ZDD variables from level `i` down, so level 0 gives the ZDD for true, and
 * a level past the last gives `Cudd_ReadOne`. It has no new reference, and needs one to outlast new ZDD variables
 * or a reordering. A negative `i` gives NULL, without an error code. */
DdNode *Cudd_ReadZddOne(DdManager *dd, int i);

/* Sets memory aside for `amount` more BDD variables, without adding them. `amount` must not be negative. Returns
 * 1, or 0 with the error code set. */
int Cudd_Reserve(DdManager *dd, int amount);

/* Returns the number of variables that BDDs and ADDs share. Their indices and their levels count from 0. */
int Cudd_ReadSize(DdManager *dd);

/* Returns the number of ZDD variables. Their indices and their levels count from 0. */
int Cudd_ReadZddSize(DdManager *dd);

/* Returns the level of the BDD variable with index `i`, or -1 if there is none. The index of constants maps to
 * itself. */
int Cudd_ReadPerm(DdManager *dd, int i);

/* Returns the level of the ZDD variable with index `i`, or -1 if there is none. The index of constants maps to
 * itself. */
int Cudd_ReadPermZdd(DdManager *dd, int i);

/* Returns the index of the BDD variable at level `i`, or -1 if there is none. The level of constants maps to
 * itself. */
int Cudd_ReadInvPerm(DdManager *dd, int i);

/* Returns the index of the ZDD variable at level `i`, or -1 if there is none. The level of constants maps to
 * itself. */
int Cudd_ReadInvPermZdd(DdManager *dd, int i);

/* Multiplies the covers `f` and `g`, two ZDDs, and drops the products that have both literals of a variable. In a
 * cover, ZDD variable `2i` stands for variable `i`, and `2i + 1` for its complement.
 * Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddProduct(DdManager *dd, DdNode *f, DdNode *g);

/* Multiplies the unate covers `f` and `g`, two ZDDs: the result has the union of each set of `f` with each set of
 * `g`. Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddUnateProduct(DdManager *dd, DdNode *f, DdNode *g);

/* Divides the cover `f` weakly by the cover `g`, which must not be empty: finds the largest cover that shares no
 * variable with `g` and whose product with `g` is part of `f`. In a cover, ZDD variable `2i` stands for variable
 * `i`, and `2i + 1` for its complement. Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddWeakDiv(DdManager *dd, DdNode *f, DdNode *g);

/* Divides the unate cover `f` weakly by `g`, which must not be empty: finds the largest family that shares no
 * variable with `g` and whose `Cudd_zddUnateProduct` with `g` is part of `f`. Both are ZDDs.
 * Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddDivide(DdManager *dd, DdNode *f, DdNode *g);

/* A second name for `Cudd_zddWeakDiv`: divides the cover `f` weakly by the cover `g`, which must not be empty.
 * Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddWeakDivF(DdManager *dd, DdNode *f, DdNode *g);

/* A second name for `Cudd_zddDivide`: divides the unate cover `f` weakly by `g`, which must not be empty.
 * Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddDivideF(DdManager *dd, DdNode *f, DdNode *g);

/* Computes an irredundant cover of the complement of the function that the ZDD `cover` stands for. In a cover, ZDD
 * variable `2i` stands for variable `i`, and `2i + 1` for its complement.
 * Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddComplement(DdManager *dd, DdNode *cover);

/* Computes the function that the ZDD `cover` stands for. BDD variables are created as needed. In a cover, ZDD
 * variable `2i` stands for variable `i`, and `2i + 1` for its complement.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_MakeBddFromZddCover(DdManager *dd, DdNode *cover);

/* Computes the function of an irredundant sum of products between the BDDs `L` and `U`, without building the
 * cover. Fails unless `L` implies `U`. Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_bddIsop(DdManager *dd, DdNode *L, DdNode *U);

/* Finds an irredundant sum of products between the BDDs `L` and `U`, and fails unless `L` implies `U`. `zdd_I`,
 * which must not be NULL, gets the sum as an unreferenced ZDD. There variable `2i` stands for BDD variable `i`,
 * and `2i + 1` for its complement; they are created as needed.
 * Returns the sum's function as an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_zddIsop(DdManager *dd, DdNode *L, DdNode *U, DdNode **zdd_I);

/* Spells a `path` of a cover, which has 0, 1 or 2 for each ZDD variable, with 0, 1 or - for each pair of them, or
 * a question mark if both are 1. `text` needs a byte for each pair and one for the terminator. If it is NULL, the
 * string goes to new memory that the caller frees with `free`.
 * Returns the string, or NULL with the error code set, also if the number of ZDD variables is odd. */
char *Cudd_zddCoverPathToString(DdManager *dd, int *path, char *text);

/* Computes the family of the sets that are in the ZDD `P` or in the ZDD `Q`.
 * Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddUnion(DdManager *dd, DdNode *P, DdNode *Q);

/* Computes the family of the sets that are in both of the ZDDs `P` and `Q`.
 * Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddIntersect(DdManager *dd, DdNode *P, DdNode *Q);

/* Computes the family of the sets that are in the ZDD `P` but not in the ZDD `Q`.
 * Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddDiff(DdManager *dd, DdNode *P, DdNode *Q);

/* Keeps the sets of the ZDD `P` that lack the variable with index `var`, which is created if need be.
 * Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddSubset0(DdManager *dd, DdNode *P, int var);

/* Keeps the sets of the ZDD `P` that contain the variable with index `var`, and takes it out of them. The variable
 * is created if need be. Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddSubset1(DdManager *dd, DdNode *P, int var);

/* Adds the variable with index `var` to the sets of the ZDD `P` that lack it, and removes it from the others. The
 * variable is created if need be. Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddChange(DdManager *dd, DdNode *P, int var);

/* Computes if-then-else of three ZDDs: the sets of `g` that are in `f`, and the sets of `h` that are not.
 * Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddIte(DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* Tests whether the ZDD `Q` has every set of the ZDD `P`, without making a node. Returns the empty family if so;
 * otherwise another node, or DD_NON_CONSTANT, which is no node. Adds no reference.
 * On failure returns NULL with the error code set. */
DdNode *Cudd_zddDiffConst(DdManager *dd, DdNode *P, DdNode *Q);

/* Computes the product of the BDD variables whose indices occur in the ZDD `f`. They are created as needed.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_zddSupport(DdManager *dd, DdNode *f);

/* Converts the BDD `B` to the family of its minterms over all ZDD variables, each as the set of the variables that
 * are 1. Variables correspond by index, and the ZDD variables that `B` needs are created. Fastest if the two
 * orders agree. Returns an unreferenced ZDD, or NULL with the error code set. */
DdNode *Cudd_zddPortFromBdd(DdManager *dd, DdNode *B);

/* Converts the ZDD `f` to the function whose minterms over all ZDD variables are its sets: the inverse of
 * `Cudd_zddPortFromBdd`. Variables correspond by index, and BDD variables are created as needed.
 * Returns an unreferenced BDD, or NULL with the error code set. */
DdNode *Cudd_zddPortToBdd(DdManager *dd, DdNode *f);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#if defined(RUMEN_DIALECT_PRISM) || defined(RUMEN_DIALECT_SYMK)
/* PRISM and SymK round to the nearest, where CUDD rounds up. */
#define Cudd_addRoundOff Rumen_addRoundToNearest
#endif

#ifdef RUMEN_DIALECT_STORM
/* Storm passes pointers to const to these two. */
#define Cudd_V(node) Cudd_V((DdNode *)(node))
#define Cudd_NodeReadIndex(node) Cudd_NodeReadIndex((DdNode *)(node))
/* Storm expects this function of cuddInt.h here. It finds or makes the node of variable `index` with the children
 * `T` and `E`, which must lie below it. Returns the node unreferenced, or NULL on failure or after a reordering. */
#ifdef __cplusplus
extern "C"
#endif
DdNode *cuddUniqueInter(DdManager *dd, int index, DdNode *T, DdNode *E);
#endif

#ifdef RUMEN_DIALECT_CUDD2
/* Truth values and sizes in bytes that programs for CUDD 2 expect from this header. */
#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif
#ifndef SIZEOF_VOID_P
#define SIZEOF_VOID_P 8
#endif
#ifndef SIZEOF_INT
#define SIZEOF_INT 4
#endif
#ifndef SIZEOF_LONG
#define SIZEOF_LONG 8
#endif

/* As in CUDD 2, these four read the node directly and ignore a complement mark, so `node` must not be NULL. Cudd_T
 * and Cudd_E give the children of an inner node, and Cudd_V the value of a constant. */
#define Cudd_IsConstant(node) (Cudd_Regular(node)->index == CUDD_CONST_INDEX)
#define Cudd_T(node) (Cudd_Regular(node)->type.kids.T)
#define Cudd_E(node) (Cudd_Regular(node)->type.kids.E)
#define Cudd_V(node) (Cudd_Regular(node)->type.value)
/* In CUDD 2 these take no manager, as the whole process has one generator. */
#define Cudd_Random() Rumen_SharedRandom()
#define Cudd_Srandom(seed) Rumen_SharedSrandom(seed)

#ifndef __cplusplus
/* Programs for CUDD 2 pass lists of names as `char **`, which C does not convert to `const char *const *` by
 * itself. These macros add the cast. */
#define rumenNames(list) ((const char *const *)(list))
#define rumenDump(dump, dd, n, f, inames, onames, fp) dump(dd, n, f, rumenNames(inames), rumenNames(onames), fp)
#define Cudd_DumpDot(dd, n, f, inames, onames, fp) rumenDump(Cudd_DumpDot, dd, n, f, inames, onames, fp)
#define Cudd_DumpDaVinci(dd, n, f, inames, onames, fp) rumenDump(Cudd_DumpDaVinci, dd, n, f, inames, onames, fp)
#define Cudd_DumpDDcal(dd, n, f, inames, onames, fp) rumenDump(Cudd_DumpDDcal, dd, n, f, inames, onames, fp)
#define Cudd_zddDumpDot(dd, n, f, inames, onames, fp) rumenDump(Cudd_zddDumpDot, dd, n, f, inames, onames, fp)
#define Cudd_DumpFactoredForm(dd, n, f, inames, onames, fp) \
    rumenDump(Cudd_DumpFactoredForm, dd, n, f, inames, onames, fp)
#define Cudd_DumpBlif(dd, n, f, inames, onames, model, fp, mv) \
    Cudd_DumpBlif(dd, n, f, rumenNames(inames), rumenNames(onames), model, fp, mv)
#define Cudd_DumpBlifBody(dd, n, f, inames, onames, fp, mv) \
    Cudd_DumpBlifBody(dd, n, f, rumenNames(inames), rumenNames(onames), fp, mv)
#endif

#ifdef RUMEN_DIALECT_ABC
/* ABC's clock, which its values of `TimeStop` refer to. */
static __inline__ int64_t rumenAbcClock(void) { return Abc_Clock(); }
#endif

/* Cudd_Init for these dialects. It also gives the manager the shared random numbers, and what ABC or mlcuddidl
 * needs. Returns the manager, which Cudd_Quit frees, or NULL on failure. */
static __inline__ DdManager *rumenInit(unsigned numVars, unsigned numVarsZ, unsigned numSlots, unsigned cacheSize,
                                       size_t maxMemory) {
    DdManager *dd = Cudd_Init(numVars, numVarsZ, numSlots, cacheSize, maxMemory);
    Rumen_ShareRandom(dd);
#ifdef RUMEN_DIALECT_ABC
    Rumen_SetStopClock(dd, rumenAbcClock);
#endif
#ifdef RUMEN_DIALECT_MLCUDDIDL
    if (!Rumen_ChainConstants(dd)) return Cudd_Quit(dd), (DdManager *)NULL;
#endif
    return dd;
}
#define Cudd_Init rumenInit
#endif

#endif  /* CUDD_H_ */
