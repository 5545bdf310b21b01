/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef CUDD_H_
#define CUDD_H_

/* Binary, algebraic and zero-suppressed decision diagrams: the interface of CUDD 3.0.0.
 *
 * A function that returns a diagram returns it without a new reference, or NULL on failure, when
 * Cudd_ReadErrorCode tells why. Call Cudd_Ref on the result before the next operation. */

#include <inttypes.h>
#include <stddef.h>
#include <stdio.h>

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

typedef enum {
    CUDD_REORDER_SAME,
    CUDD_REORDER_NONE,
    CUDD_REORDER_RANDOM,
    CUDD_REORDER_RANDOM_PIVOT,
    CUDD_REORDER_SIFT,
    CUDD_REORDER_SIFT_CONVERGE,
    CUDD_REORDER_SYMM_SIFT,
    CUDD_REORDER_SYMM_SIFT_CONV,
    CUDD_REORDER_WINDOW2,
    CUDD_REORDER_WINDOW3,
    CUDD_REORDER_WINDOW4,
    CUDD_REORDER_WINDOW2_CONV,
    CUDD_REORDER_WINDOW3_CONV,
    CUDD_REORDER_WINDOW4_CONV,
    CUDD_REORDER_GROUP_SIFT,
    CUDD_REORDER_GROUP_SIFT_CONV,
    CUDD_REORDER_ANNEALING,
    CUDD_REORDER_GENETIC,
    CUDD_REORDER_LINEAR,
    CUDD_REORDER_LINEAR_CONVERGE,
    CUDD_REORDER_LAZY_SIFT,
    CUDD_REORDER_EXACT
} Cudd_ReorderingType;

typedef enum {
    CUDD_NO_CHECK,
    CUDD_GROUP_CHECK,
    CUDD_GROUP_CHECK2,
    CUDD_GROUP_CHECK3,
    CUDD_GROUP_CHECK4,
    CUDD_GROUP_CHECK5,
    CUDD_GROUP_CHECK6,
    CUDD_GROUP_CHECK7,
    CUDD_GROUP_CHECK8,
    CUDD_GROUP_CHECK9
} Cudd_AggregationType;

typedef enum {
    CUDD_PRE_GC_HOOK,
    CUDD_POST_GC_HOOK,
    CUDD_PRE_REORDERING_HOOK,
    CUDD_POST_REORDERING_HOOK
} Cudd_HookType;

typedef enum {
    CUDD_NO_ERROR,
    CUDD_MEMORY_OUT,
    CUDD_TOO_MANY_NODES,
    CUDD_MAX_MEM_EXCEEDED,
    CUDD_TIMEOUT_EXPIRED,
    CUDD_TERMINATION,
    CUDD_INVALID_ARG,
    CUDD_INTERNAL_ERROR
} Cudd_ErrorType;

typedef enum {
    CUDD_LAZY_NONE,
    CUDD_LAZY_SOFT_GROUP,
    CUDD_LAZY_HARD_GROUP,
    CUDD_LAZY_UNGROUP
} Cudd_LazyGroupType;

typedef enum {
    CUDD_VAR_PRIMARY_INPUT,
    CUDD_VAR_PRESENT_STATE,
    CUDD_VAR_NEXT_STATE
} Cudd_VariableType;

typedef double CUDD_VALUE_TYPE;

/* An operator for `Cudd_addApply`: the result of a terminal case, else NULL. It may exchange its operands. */
typedef DdNode *(*DD_AOP)(DdManager*, DdNode**, DdNode**);

typedef void (*DD_TOHFP)(DdManager*, void*);

typedef int (*DD_THFP)(const void*);

typedef void (*DD_OOMFP)(size_t);

typedef int (*DD_HFP)(DdManager*, const char*, void*);

/* Names a two-operand operator in the cache. It is never called. */
typedef DdNode *(*DD_CTFP)(DdManager*, DdNode*, DdNode*);

/* Names a one-operand operator in the cache. It is never called. */
typedef DdNode *(*DD_CTFP1)(DdManager*, DdNode*);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* The ADD that is `c` everywhere. */
DdNode *Cudd_addConst(DdManager *dd, CUDD_VALUE_TYPE c);

/* `g` where the 0-1 ADD `f` is 1, `h` elsewhere. */
DdNode *Cudd_addIte(DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* Combines `f` and `g` value by value. `op` is one of the operators below or the caller's own, which may use the
 * manager. */
DdNode *Cudd_addApply(DdManager *dd, DD_AOP op, DdNode *f, DdNode *g);

/* Operator: the sum. */
DdNode *Cudd_addPlus(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: the product. 0 times anything is 0. */
DdNode *Cudd_addTimes(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: the difference. */
DdNode *Cudd_addMinus(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: the quotient. 0 divided by anything is 0. */
DdNode *Cudd_addDivide(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: the smaller value. */
DdNode *Cudd_addMinimum(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: the larger value. */
DdNode *Cudd_addMaximum(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: the disjunction of 0-1 ADDs. */
DdNode *Cudd_addOr(DdManager *dd, DdNode **f, DdNode **g);

/* The sum of `f` over all values of the variables in `cube`, a product of ADD variables. */
DdNode *Cudd_addExistAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* The product of `f` over all values of the variables in `cube`. */
DdNode *Cudd_addUnivAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* The disjunction of the 0-1 ADD `f` over all values of the variables in `cube`. */
DdNode *Cudd_addOrAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* The matrix product: `A` times `B`, summed over the `nz` variables `z`. */
DdNode *Cudd_addMatrixMultiply(DdManager *dd, DdNode *A, DdNode *B, DdNode **z, int nz);

/* The product of `n` variables, each negated where `phase` has a 0. A NULL `phase` negates none. */
DdNode *Cudd_bddComputeCube(DdManager *dd, DdNode **vars, int *phase, int n);

/* `Cudd_bddComputeCube` for ADD variables. */
DdNode *Cudd_addComputeCube(DdManager *dd, DdNode **vars, int *phase, int n);

/* The product of the `n` variables with these indices. */
DdNode *Cudd_IndicesToCube(DdManager *dd, int *array, int n);

/* The cube that `array` gives, with an item for each variable. */
DdNode *Cudd_CubeArrayToBdd(DdManager *dd, int *array);

/* Fills `array`, which has an item for each variable, from the cube `f`. Returns 0 if `f` is no cube, else 1. */
int Cudd_BddToCubeArray(DdManager *dd, DdNode *f, int *array);

/* Whether the BDD `g` is a product of literals. True is; false is not. */
int Cudd_CheckCube(DdManager *dd, DdNode *g);

/* Fills `string`, which has a byte for each variable, with a random cube of `f`. Returns 1, or 0 if `f` is false. */
int Cudd_bddPickOneCube(DdManager *dd, DdNode *f, char *string);

/* A random minterm of `f` over the `n` variables, which should cover its support. Fails if `f` is false. */
DdNode *Cudd_bddPickOneMinterm(DdManager *dd, DdNode *f, DdNode **vars, int n);

/* The constant that a BDD or ADD takes when each variable `i` is set where `inputs[i]` is 1. */
DdNode *Cudd_Eval(DdManager *dd, DdNode *f, int *inputs);

/* Starts on the paths of `f` that end neither in false nor in the background, and stores the first one's array and
 * value. The array is the generator's. The order must not change until `Cudd_GenFree`. */
DdGen *Cudd_FirstCube(DdManager *dd, DdNode *f, int **cube, CUDD_VALUE_TYPE *value);

/* Stores the next path's array and value. Returns 1, or 0 when there is none left. */
int Cudd_NextCube(DdGen *generator, int **cube, CUDD_VALUE_TYPE *value);

/* Whether a generator is NULL or has run out. */
int Cudd_IsGenEmpty(DdGen *generator);

/* Frees a generator. Returns 0, for the sake of the loop macros. */
int Cudd_GenFree(DdGen *generator);

/* `f` and `g`. */
DdNode *Cudd_bddAnd(DdManager *dd, DdNode *f, DdNode *g);

/* `f` or `g`. */
DdNode *Cudd_bddOr(DdManager *dd, DdNode *f, DdNode *g);

/* Not both `f` and `g`. */
DdNode *Cudd_bddNand(DdManager *dd, DdNode *f, DdNode *g);

/* Neither `f` nor `g`. */
DdNode *Cudd_bddNor(DdManager *dd, DdNode *f, DdNode *g);

/* Where `f` and `g` differ. */
DdNode *Cudd_bddXor(DdManager *dd, DdNode *f, DdNode *g);

/* Where `f` and `g` agree. */
DdNode *Cudd_bddXnor(DdManager *dd, DdNode *f, DdNode *g);

/* `g` where `f` holds, `h` elsewhere. */
DdNode *Cudd_bddIte(DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* `Cudd_bddAnd`, or NULL with CUDD_TOO_MANY_NODES if it takes more than `limit` new nodes. */
DdNode *Cudd_bddAndLimit(DdManager *dd, DdNode *f, DdNode *g, unsigned int limit);

/* `Cudd_bddOr` within `limit` new nodes. */
DdNode *Cudd_bddOrLimit(DdManager *dd, DdNode *f, DdNode *g, unsigned int limit);

/* `Cudd_bddXnor` within `limit` new nodes. */
DdNode *Cudd_bddXnorLimit(DdManager *dd, DdNode *f, DdNode *g, unsigned int limit);

/* `Cudd_bddIte` within `limit` new nodes. */
DdNode *Cudd_bddIteLimit(DdManager *dd, DdNode *f, DdNode *g, DdNode *h, unsigned int limit);

/* The result of `Cudd_bddIte` if that is constant, else DD_NON_CONSTANT. Makes no node. */
DdNode *Cudd_bddIteConstant(DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* Some part of `f` and `g`, false only if they are disjoint. Far cheaper than the conjunction. */
DdNode *Cudd_bddIntersect(DdManager *dd, DdNode *f, DdNode *g);

/* Whether `f` implies `g`. Makes no node. */
int Cudd_bddLeq(DdManager *dd, DdNode *f, DdNode *g);

/* Where `f` holds for some value of the variables in `cube`, a product of positive literals. */
DdNode *Cudd_bddExistAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* `Cudd_bddExistAbstract` within `limit` new nodes. */
DdNode *Cudd_bddExistAbstractLimit(DdManager *dd, DdNode *f, DdNode *cube, unsigned int limit);

/* Where `f` holds for every value of the variables in `cube`. */
DdNode *Cudd_bddUnivAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* `Cudd_bddExistAbstract` of `f` and `g`, without building the conjunction. */
DdNode *Cudd_bddAndAbstract(DdManager *dd, DdNode *f, DdNode *g, DdNode *cube);

/* `Cudd_bddAndAbstract` within `limit` new nodes. */
DdNode *Cudd_bddAndAbstractLimit(DdManager *dd, DdNode *f, DdNode *g, DdNode *cube, unsigned int limit);

/* `Cudd_bddExistAbstract` of the exclusive or of `f` and `g`, without building that. */
DdNode *Cudd_bddXorExistAbstract(DdManager *dd, DdNode *f, DdNode *g, DdNode *cube);

/* Where flipping variable `x` flips `f`. */
DdNode *Cudd_bddBooleanDiff(DdManager *dd, DdNode *f, int x);

/* `f`, a BDD or an ADD, with the variables of the cube `g` fixed to the values that they have there. */
DdNode *Cudd_Cofactor(DdManager *dd, DdNode *f, DdNode *g);

/* `f` with `g` in the place of variable `v`. */
DdNode *Cudd_bddCompose(DdManager *dd, DdNode *f, DdNode *g, int v);

/* `f` with `vector[i]` in the place of each variable `i`, all at once. */
DdNode *Cudd_bddVectorCompose(DdManager *dd, DdNode *f, DdNode **vector);

/* `f` with variable `permut[i]` in the place of each variable `i`. */
DdNode *Cudd_bddPermute(DdManager *dd, DdNode *f, int *permut);

/* `Cudd_bddPermute` for an ADD. */
DdNode *Cudd_addPermute(DdManager *dd, DdNode *f, int *permut);

/* `f` with the variables `x[i]` and `y[i]` exchanged, for `i` below `n`. */
DdNode *Cudd_bddSwapVariables(DdManager *dd, DdNode *f, DdNode **x, DdNode **y, int n);

/* `Cudd_bddSwapVariables` for an ADD. */
DdNode *Cudd_addSwapVariables(DdManager *dd, DdNode *f, DdNode **x, DdNode **y, int n);

/* Stores `n` pairs of variables for `Cudd_bddVarMap`, in place of earlier ones. Returns 1, or 0 on failure. */
int Cudd_SetVarMap(DdManager *dd, DdNode **x, DdNode **y, int n);

/* `f` with the variables of each pair of `Cudd_SetVarMap` exchanged. Fails if no map is set. */
DdNode *Cudd_bddVarMap(DdManager *dd, DdNode *f);

/* The product of the variables that any of the `n` diagrams depends on, as an unreferenced BDD. */
DdNode *Cudd_VectorSupport(DdManager *dd, DdNode **F, int n);

/* How many variables the `n` diagrams depend on, or CUDD_OUT_OF_MEM. */
int Cudd_VectorSupportSize(DdManager *dd, DdNode **F, int n);

/* An array, to be freed, with 1 for each variable that the `n` diagrams depend on and 0 for the others. */
int *Cudd_VectorSupportIndex(DdManager *dd, DdNode **F, int n);

/* Stores in `*indices` the sorted indices of the variables that the `n` diagrams depend on: an array to be freed, or
 * NULL for none. Returns their number, or CUDD_OUT_OF_MEM. */
int Cudd_VectorSupportIndices(DdManager *dd, DdNode **F, int n, int **indices);

/* `Cudd_VectorSupport` of one diagram. */
DdNode *Cudd_Support(DdManager *dd, DdNode *f);

/* `Cudd_VectorSupportSize` of one diagram. */
int Cudd_SupportSize(DdManager *dd, DdNode *f);

/* `Cudd_VectorSupportIndex` of one diagram. */
int *Cudd_SupportIndex(DdManager *dd, DdNode *f);

/* `Cudd_VectorSupportIndices` of one diagram. */
int Cudd_SupportIndices(DdManager *dd, DdNode *f, int **indices);

/* Stores three unreferenced products of variables: those of both `f` and `g`, of `f` alone, and of `g` alone.
 * Returns 1, or 0 on failure. */
int Cudd_ClassifySupport(DdManager *dd, DdNode *f, DdNode *g, DdNode **common, DdNode **onlyF, DdNode **onlyG);

/* The nodes of `f`, constants included. */
int Cudd_DagSize(DdNode *f);

/* The nodes of a ZDD, without the terminals. */
int Cudd_zddDagSize(DdNode *f);

/* The distinct constant nodes of `f`. */
int Cudd_CountLeaves(DdNode *f);

/* The nodes of `n` diagrams together; a shared node counts once. */
int Cudd_SharingSize(DdNode **nodeArray, int n);

/* For how many assignments to `nvars` variables `f` is neither false nor the background. Infinite only if the count
 * does not fit a double. */
double Cudd_CountMinterm(DdManager *dd, DdNode *f, int nvars);

/* Minterms for each node. An `nvars` of 0 means all the variables. */
double Cudd_Density(DdManager *dd, DdNode *f, int nvars);

/* The paths from the root to any constant. */
double Cudd_CountPath(DdNode *f);

/* The paths that end neither in false nor in 0. */
double Cudd_CountPathsToNonZero(DdNode *f);

/* The sets in a family. */
double Cudd_zddCountDouble(DdManager *dd, DdNode *P);

/* The sets in a family, up to INT_MAX. */
int Cudd_zddCount(DdManager *dd, DdNode *P);

/* The processor time, in milliseconds, from which the time limit counts. */
unsigned long Cudd_ReadStartTime(DdManager *dd);

/* Sets the time from which the limit counts. */
void Cudd_SetStartTime(DdManager *dd, unsigned long st);

/* Lets the time limit count from now. */
void Cudd_ResetStartTime(DdManager *dd);

/* Processor milliseconds since the start time. */
unsigned long Cudd_ReadElapsedTime(DdManager *dd);

/* The time limit in milliseconds; all ones if there is none. */
unsigned long Cudd_ReadTimeLimit(DdManager *dd);

/* Makes operations fail with CUDD_TIMEOUT_EXPIRED from `tl` milliseconds after the start time. Returns the old
 * limit. */
unsigned long Cudd_SetTimeLimit(DdManager *dd, unsigned long tl);

/* Takes the elapsed time off the limit, if there is one. */
void Cudd_UpdateTimeLimit(DdManager *dd);

/* Adds to the time limit. Without a limit, `increase` becomes the limit. */
void Cudd_IncreaseTimeLimit(DdManager *dd, unsigned long increase);

/* Removes the time limit. */
void Cudd_UnsetTimeLimit(DdManager *dd);

/* Whether there is a time limit. */
int Cudd_TimeLimited(DdManager *dd);

/* Has `handler` called with `arg` when an operation has timed out and cleaned up. It may throw or jump. */
void Cudd_RegisterTimeoutHandler(DdManager *dd, DD_TOHFP handler, void *arg);

/* The timeout handler. Its argument goes to `*argp`, unless that is NULL. */
DD_TOHFP Cudd_ReadTimeoutHandler(DdManager *dd, void **argp);

/* Has long operations call `callback` now and then. A non-zero answer ends them with CUDD_TERMINATION. */
void Cudd_RegisterTerminationCallback(DdManager *dd, DD_THFP callback, void *callback_arg);

/* Removes the termination callback. */
void Cudd_UnregisterTerminationCallback(DdManager *dd);

/* The limit on live nodes. */
unsigned int Cudd_ReadMaxLive(DdManager *dd);

/* Makes operations fail with CUDD_TOO_MANY_NODES when they need more than `maxLive` live nodes, of all kinds
 * together. */
void Cudd_SetMaxLive(DdManager *dd, unsigned int maxLive);

/* The limit on memory, in bytes. */
size_t Cudd_ReadMaxMemory(DdManager *dd);

/* Makes operations fail with CUDD_MAX_MEM_EXCEEDED rather than grow past `maxMemory` bytes. Returns the old limit. */
size_t Cudd_SetMaxMemory(DdManager *dd, size_t maxMemory);

/* Has `callback` told of each failed allocation, also of one that the manager can do without. Returns the old one. */
DD_OOMFP Cudd_RegisterOutOfMemoryCallback(DdManager *dd, DD_OOMFP callback);

/* Makes failed allocations silent, as far as the manager's own callback goes. */
void Cudd_UnregisterOutOfMemoryCallback(DdManager *dd);

/* Sets the handler, shared by all managers, for an operation that ran out of memory, and returns the old one. The
 * default exits. If a handler returns, the operation fails with CUDD_MEMORY_OUT. No other thread may be in the
 * library. */
DD_OOMFP Cudd_InstallOutOfMemoryHandler(DD_OOMFP newHandler);

/* An out-of-memory handler that prints a message and returns. */
void Cudd_OutOfMem(size_t size);

/* An out-of-memory handler that only returns. */
void Cudd_OutOfMemSilent(size_t _size);

/* Makes a manager with `numVars` BDD and `numVarsZ` ZDD variables, or returns NULL. `numSlots` and `cacheSize` are
 * starting sizes: pass CUDD_UNIQUE_SLOTS and CUDD_CACHE_SLOTS. `maxMemory` is a target in bytes, not a limit; 0
 * picks one. */
DdManager *Cudd_Init(unsigned int numVars, unsigned int numVarsZ, unsigned int numSlots, unsigned int cacheSize, size_t maxMemory);

/* Frees a manager with all its nodes. */
void Cudd_Quit(DdManager *dd);

/* Prints the version of CUDD whose interface this is. */
void Cudd_PrintVersion(FILE *fp);

/* The constant 1: true for BDDs, and for ZDDs the family that holds only the empty set. */
DdNode *Cudd_ReadOne(DdManager *dd);

/* The BDD for false. */
DdNode *Cudd_ReadLogicZero(DdManager *dd);

/* The number 0 for ADDs, and the empty family for ZDDs. */
DdNode *Cudd_ReadZero(DdManager *dd);

/* The ADD constant for positive infinity. */
DdNode *Cudd_ReadPlusInfinity(DdManager *dd);

/* The ADD constant for negative infinity. */
DdNode *Cudd_ReadMinusInfinity(DdManager *dd);

/* The ADD value that stands for "no entry" in counting and enumeration; at first 0. */
DdNode *Cudd_ReadBackground(DdManager *dd);

/* Makes the constant `bck` the background. The caller keeps it referenced. */
void Cudd_SetBackground(DdManager *dd, DdNode *bck);

/* The cause of the latest failure. Later successes leave it as it is. */
Cudd_ErrorType Cudd_ReadErrorCode(DdManager *dd);

/* Resets the error code to CUDD_NO_ERROR. */
void Cudd_ClearErrorCode(DdManager *dd);

/* The stream that reports go to; at first `stdout`. */
FILE *Cudd_ReadStdout(DdManager *dd);

/* Sends reports to `fp`. */
void Cudd_SetStdout(DdManager *dd, FILE *fp);

/* The stream that diagnostics go to; at first `stderr`. */
FILE *Cudd_ReadStderr(DdManager *dd);

/* Sends diagnostics to `fp`. */
void Cudd_SetStderr(DdManager *dd, FILE *fp);

/* The pointer stored by `Cudd_SetApplicationHook`. */
void *Cudd_ReadApplicationHook(DdManager *dd);

/* Stores a pointer for the application's own use. */
void Cudd_SetApplicationHook(DdManager *dd, void *value);

/* The manager's next random number, from 0 to 2147483561. */
int32_t Cudd_Random(DdManager *dd);

/* Restarts the random numbers. The sign of `seed` is ignored, and 0 acts as 1. */
void Cudd_Srandom(DdManager *dd, int32_t seed);

/* Whether `f`, complemented or not, is a terminal. */
int Cudd_IsConstant(DdNode *f);

/* Whether `f` is DD_NON_CONSTANT or an inner node. */
int Cudd_IsNonConstant(DdNode *f);

/* The then-child of the node, whatever the complement mark on `f`. NULL for a constant. */
DdNode *Cudd_T(DdNode *f);

/* The else-child of the node, whatever the complement mark on `f`. NULL for a constant. */
DdNode *Cudd_E(DdNode *f);

/* The value of a constant. */
CUDD_VALUE_TYPE Cudd_V(DdNode *f);

/* The index of the node's variable, or `Cudd_ReadMaxIndex()` for a constant. */
unsigned int Cudd_NodeReadIndex(DdNode *f);

/* The index that constants have. */
unsigned int Cudd_ReadMaxIndex(void);

/* Adds a reference. A count that has reached DD_MAXREF stays there. */
void Cudd_Ref(DdNode *f);

/* Takes a reference away without letting the node die: for returning a result unreferenced. */
void Cudd_Deref(DdNode *f);

/* Gives up a reference to a BDD or ADD. Nodes left without one die, and wait for collection. */
void Cudd_RecursiveDeref(DdManager *dd, DdNode *f);

/* `Cudd_RecursiveDeref` for BDDs. Neither of the two recurses. */
void Cudd_IterDerefBdd(DdManager *dd, DdNode *f);

/* Gives up a reference to a ZDD. */
void Cudd_RecursiveDerefZdd(DdManager *dd, DdNode *f);

/* Gives up a reference to a BDD. If it is the last, the nodes stay alive until more such calls, a collection or a
 * count of the live nodes push them out. */
void Cudd_DelayedDerefBdd(DdManager *dd, DdNode *f);

/* How many nodes have references besides the manager's own. 0 before `Cudd_Quit` shows that nothing leaked. */
int Cudd_CheckZeroRef(DdManager *dd);

/* Has `f` called at `when`, after the hooks added earlier. A hook that returns 0 stops the later ones and the
 * collection or reordering. Returns 1, 2 if `f` was there already, or 0 on failure. */
int Cudd_AddHook(DdManager *dd, DD_HFP f, Cudd_HookType when);

/* Removes a hook. Returns whether it was there. */
int Cudd_RemoveHook(DdManager *dd, DD_HFP f, Cudd_HookType when);

/* Whether `f` is among the hooks for `when`. */
int Cudd_IsInHook(DdManager *dd, DD_HFP f, Cudd_HookType when);

/* A hook that prints the method (`data`) and the size before a reordering. */
int Cudd_StdPreReordHook(DdManager *dd, const char *label, void *data);

/* A hook that prints the size after a reordering, and the time since its start (`data`). */
int Cudd_StdPostReordHook(DdManager *dd, const char *label, void *data);

/* Installs the two standard reordering hooks. Returns 1, or 0 on failure. */
int Cudd_EnableReorderingReporting(DdManager *dd);

/* Removes the two standard reordering hooks. Returns whether both were there. */
int Cudd_DisableReorderingReporting(DdManager *dd);

/* Whether reorderings are reported. */
int Cudd_ReorderingReporting(DdManager *dd);

/* Improves the order of the BDD variables, unless fewer than `minsize` nodes are alive. Referenced nodes keep their
 * addresses and functions. Returns 1, or 0 on failure. */
int Cudd_ReduceHeap(DdManager *dd, Cudd_ReorderingType heuristic, int minsize);

/* `Cudd_ReduceHeap` for the ZDD variables. */
int Cudd_zddReduceHeap(DdManager *dd, Cudd_ReorderingType heuristic, int minsize);

/* Puts BDD variable `permutation[i]` at level `i`, for every level. Returns 1, or 0 with the order unchanged. */
int Cudd_ShuffleHeap(DdManager *dd, int *permutation);

/* `Cudd_ShuffleHeap` for the ZDD variables. */
int Cudd_zddShuffleHeap(DdManager *dd, int *permutation);

/* Reorders the BDD variables by `method` whenever the nodes reach the threshold. CUDD_REORDER_SAME keeps the method. */
void Cudd_AutodynEnable(DdManager *dd, Cudd_ReorderingType method);

/* `Cudd_AutodynEnable` for the ZDD variables. */
void Cudd_AutodynEnableZdd(DdManager *dd, Cudd_ReorderingType method);

/* Ends automatic reordering of the BDD variables. */
void Cudd_AutodynDisable(DdManager *dd);

/* Ends automatic reordering of the ZDD variables. */
void Cudd_AutodynDisableZdd(DdManager *dd);

/* Whether BDDs are reordered automatically. The method goes to `*method`, unless that is NULL. */
int Cudd_ReorderingStatus(DdManager *dd, Cudd_ReorderingType *method);

/* `Cudd_ReorderingStatus` for ZDDs. */
int Cudd_ReorderingStatusZdd(DdManager *dd, Cudd_ReorderingType *method);

/* Keeps a variable from being sifted; others may still pass it. Returns whether the variable exists. */
int Cudd_bddBindVar(DdManager *dd, int index);

/* Lets a variable be sifted again. Returns whether it exists. */
int Cudd_bddUnbindVar(DdManager *dd, int index);

/* Whether a variable is kept from being sifted. */
int Cudd_bddVarIsBound(DdManager *dd, int index);

/* Makes the ZDD order follow each reordering of the BDDs. There must be a whole number of ZDD variables for each BDD
 * variable. */
void Cudd_zddRealignEnable(DdManager *dd);

/* Lets the ZDD order stay when the BDDs are reordered. */
void Cudd_zddRealignDisable(DdManager *dd);

/* Whether the ZDD order follows the BDD order. */
int Cudd_zddRealignmentEnabled(DdManager *dd);

/* Makes the BDD order follow each reordering of the ZDDs. */
void Cudd_bddRealignEnable(DdManager *dd);

/* Lets the BDD order stay when the ZDDs are reordered. */
void Cudd_bddRealignDisable(DdManager *dd);

/* Whether the BDD order follows the ZDD order. */
int Cudd_bddRealignmentEnabled(DdManager *dd);

/* Counts dead nodes towards the reordering threshold, which makes reordering more frequent. */
void Cudd_TurnOnCountDead(DdManager *dd);

/* Counts only live nodes towards the reordering threshold. This is the default. */
void Cudd_TurnOffCountDead(DdManager *dd);

/* Whether dead nodes count towards the reordering threshold. */
int Cudd_DeadAreCounted(DdManager *dd);

/* The node count at which the next automatic reordering happens. */
unsigned int Cudd_ReadNextReordering(DdManager *dd);

/* Sets what `Cudd_ReadNextReordering` returns. */
void Cudd_SetNextReordering(DdManager *dd, unsigned int next);

/* How many more automatic reorderings of the BDDs may happen. */
unsigned int Cudd_ReadMaxReorderings(DdManager *dd);

/* Sets what `Cudd_ReadMaxReorderings` returns. */
void Cudd_SetMaxReorderings(DdManager *dd, unsigned int mr);

/* The mask on a random number that is added to each new reordering threshold. */
unsigned int Cudd_ReadOrderRandomization(DdManager *dd);

/* Sets what `Cudd_ReadOrderRandomization` returns. */
void Cudd_SetOrderRandomization(DdManager *dd, unsigned int factor);

/* The most variables that one round of sifting moves. */
int Cudd_ReadSiftMaxVar(DdManager *dd);

/* Sets what `Cudd_ReadSiftMaxVar` returns. */
void Cudd_SetSiftMaxVar(DdManager *dd, int smv);

/* The most levels that variables pass, measured or moved, in one reordering. */
int Cudd_ReadSiftMaxSwap(DdManager *dd);

/* Sets what `Cudd_ReadSiftMaxSwap` returns. */
void Cudd_SetSiftMaxSwap(DdManager *dd, int sms);

/* The factor of growth at which sifting stops following a direction. */
double Cudd_ReadMaxGrowth(DdManager *dd);

/* Sets what `Cudd_ReadMaxGrowth` returns. */
void Cudd_SetMaxGrowth(DdManager *dd, double mg);

/* The growth factor for the last reordering of each cycle. */
double Cudd_ReadMaxGrowthAlternate(DdManager *dd);

/* Sets what `Cudd_ReadMaxGrowthAlternate` returns. */
void Cudd_SetMaxGrowthAlternate(DdManager *dd, double mg);

/* The number of reorderings in a cycle; 0 means that the alternate growth factor is never used. */
int Cudd_ReadReorderingCycle(DdManager *dd);

/* Sets what `Cudd_ReadReorderingCycle` returns. */
void Cudd_SetReorderingCycle(DdManager *dd, int cycle);

/* The test by which group sifting joins variables. */
Cudd_AggregationType Cudd_ReadGroupcheck(DdManager *dd);

/* Sets what `Cudd_ReadGroupcheck` returns. */
void Cudd_SetGroupcheck(DdManager *dd, Cudd_AggregationType gc);

/* How readily the second-difference test of group sifting joins variables. */
int Cudd_ReadRecomb(DdManager *dd);

/* Sets what `Cudd_ReadRecomb` returns. */
void Cudd_SetRecomb(DdManager *dd, int recomb);

/* The percentage of nodes that may break a symmetry in group sifting. */
int Cudd_ReadSymmviolation(DdManager *dd);

/* Sets what `Cudd_ReadSymmviolation` returns. */
void Cudd_SetSymmviolation(DdManager *dd, int symmviolation);

/* The percentage of arcs that may break a symmetry in group sifting. */
int Cudd_ReadArcviolation(DdManager *dd);

/* Sets what `Cudd_ReadArcviolation` returns. */
void Cudd_SetArcviolation(DdManager *dd, int arcviolation);

/* The number of orders in the genetic method; 0 picks one. */
int Cudd_ReadPopulationSize(DdManager *dd);

/* Sets what `Cudd_ReadPopulationSize` returns. */
void Cudd_SetPopulationSize(DdManager *dd, int populationSize);

/* The number of crossovers in the genetic method; 0 picks one. */
int Cudd_ReadNumberXovers(DdManager *dd);

/* Sets what `Cudd_ReadNumberXovers` returns. */
void Cudd_SetNumberXovers(DdManager *dd, int numberXovers);

/* The hit rate, in percent, above which the cache grows. */
unsigned int Cudd_ReadMinHit(DdManager *dd);

/* Sets the hit rate, in percent, above which the cache grows. */
void Cudd_SetMinHit(DdManager *dd, unsigned int hr);

/* The soft limit on cache entries, which follows the size of the unique table. */
unsigned int Cudd_ReadMaxCache(DdManager *dd);

/* The number of entries that the cache never grows past. */
unsigned int Cudd_ReadMaxCacheHard(DdManager *dd);

/* Sets the hard limit on cache entries; 0 derives it from the process's data limit. */
void Cudd_SetMaxCacheHard(DdManager *dd, unsigned int mc);

/* The size of the unique table, in slots, up to which it may grow fast instead of being collected. */
unsigned int Cudd_ReadLooseUpTo(DdManager *dd);

/* Sets the limit for fast growth; 0 derives it from the process's data limit. */
void Cudd_SetLooseUpTo(DdManager *dd, unsigned int lut);

/* Whether dead nodes are collected as they pile up. */
int Cudd_GarbageCollectionEnabled(DdManager *dd);

/* Lets dead nodes be collected as they pile up. This is the default. */
void Cudd_EnableGarbageCollection(DdManager *dd);

/* Keeps dead nodes until a reordering, or until memory runs out. */
void Cudd_DisableGarbageCollection(DdManager *dd);

/* The distance below which two ADD constants are the same. */
CUDD_VALUE_TYPE Cudd_ReadEpsilon(DdManager *dd);

/* Sets the distance below which a new ADD constant is taken for an existing one. */
void Cudd_SetEpsilon(DdManager *dd, CUDD_VALUE_TYPE ep);

/* Prints the manager's settings and counters. Returns 1, or 0 if writing fails. */
int Cudd_PrintInfo(DdManager *dd, FILE *fp);

/* Checks every node and counter, and describes faults on the error stream. Returns 0 if all is well, 1 if not, or
 * CUDD_OUT_OF_MEM. */
int Cudd_DebugCheck(DdManager *dd);

/* Compares the node counters with the tables' contents, and prints the mean length of a search. Returns the number
 * of wrong counters. */
int Cudd_CheckKeys(DdManager *dd);

/* Bytes in nodes, tables and caches, without the scratch space of operations. */
size_t Cudd_ReadMemoryInUse(DdManager *dd);

/* How many nodes the manager has taken memory for. */
long Cudd_ReadPeakNodeCount(DdManager *dd);

/* The most BDD and ADD nodes that were seen alive at once. */
int Cudd_ReadPeakLiveNodeCount(DdManager *dd);

/* Live BDD and ADD nodes, less the variables and predefined constants that no diagram uses. */
long Cudd_ReadNodeCount(DdManager *dd);

/* Live ZDD nodes, with the two terminals. */
long Cudd_zddReadNodeCount(DdManager *dd);

/* BDD and ADD nodes in the unique table, alive or dead. */
unsigned int Cudd_ReadKeys(DdManager *dd);

/* Dead BDD and ADD nodes. */
unsigned int Cudd_ReadDead(DdManager *dd);

/* How many nodes must be dead for a collection to be worthwhile. */
unsigned int Cudd_ReadMinDead(DdManager *dd);

/* Slots in the unique table, over all levels. */
unsigned int Cudd_ReadSlots(DdManager *dd);

/* The fraction of the unique table's slots that hold a node. */
double Cudd_ReadUsedSlots(DdManager *dd);

/* What `Cudd_ReadUsedSlots` should be. The two agree, because each node has a slot to itself. */
double Cudd_ExpectedUsedSlots(DdManager *dd);

/* The size of the cache, in entries. */
unsigned int Cudd_ReadCacheSlots(DdManager *dd);

/* The fraction of the cache that holds a result. */
double Cudd_ReadCacheUsedSlots(DdManager *dd);

/* Searches of the cache so far. */
double Cudd_ReadCacheLookUps(DdManager *dd);

/* Successful searches of the cache so far. */
double Cudd_ReadCacheHits(DdManager *dd);

/* Collections so far that had something to free. */
int Cudd_ReadGarbageCollections(DdManager *dd);

/* Milliseconds spent collecting. */
long Cudd_ReadGarbageCollectionTime(DdManager *dd);

/* Reorderings so far, automatic or requested. Shuffles do not count. */
unsigned int Cudd_ReadReorderings(DdManager *dd);

/* Milliseconds spent reordering. */
long Cudd_ReadReorderingTime(DdManager *dd);

/* Nodes that collection has freed; -1 without the `stats` feature. */
double Cudd_ReadNodesFreed(DdManager *dd);

/* Nodes that dereferencing has killed; -1 without the `stats` feature. */
double Cudd_ReadNodesDropped(DdManager *dd);

/* Searches of the unique table; -1 without the `unique-profile` feature. */
double Cudd_ReadUniqueLookUps(DdManager *dd);

/* Other nodes' slots that those searches passed; -1 without the `unique-profile` feature. */
double Cudd_ReadUniqueLinks(DdManager *dd);

/* Subproblems that operations have looked at; -1 without the `count` feature. */
double Cudd_ReadRecursiveCalls(DdManager *dd);

/* Nodes that reordering has rewritten; -1 without the `count` feature. */
double Cudd_ReadSwapSteps(DdManager *dd);

/* Adds a variable at the bottom of the order and returns its BDD, which the manager keeps referenced. */
DdNode *Cudd_bddNewVar(DdManager *dd);

/* Adds a variable at `level`, moving those from there on down, and returns its BDD. */
DdNode *Cudd_bddNewVarAtLevel(DdManager *dd, int level);

/* The BDD of variable `i`. Variables up to `i` are added if need be. */
DdNode *Cudd_bddIthVar(DdManager *dd, int i);

/* The BDD of variable `i`, or NULL if there is no such variable. */
DdNode *Cudd_ReadVars(DdManager *dd, int i);

/* Whether `f` is the BDD of a variable. */
int Cudd_bddIsVar(DdManager *dd, DdNode *f);

/* Adds a variable at the bottom of the order and returns its 0-1 ADD, unreferenced. */
DdNode *Cudd_addNewVar(DdManager *dd);

/* Adds a variable at `level` and returns its 0-1 ADD, unreferenced. */
DdNode *Cudd_addNewVarAtLevel(DdManager *dd, int level);

/* The 0-1 ADD of variable `i`, unreferenced. Variables up to `i` are added if need be. */
DdNode *Cudd_addIthVar(DdManager *dd, int i);

/* The ZDD of all sets that contain variable `i`, unreferenced. Variables up to `i` are added if need be. */
DdNode *Cudd_zddIthVar(DdManager *dd, int i);

/* The ZDD of all sets of the variables from level `i` down. NULL if `i` is negative. */
DdNode *Cudd_ReadZddOne(DdManager *dd, int i);

/* Sets memory aside for `amount` more BDD variables, without adding them. Returns 1, or 0 on failure. */
int Cudd_Reserve(DdManager *dd, int amount);

/* The number of BDD variables. */
int Cudd_ReadSize(DdManager *dd);

/* The number of ZDD variables. */
int Cudd_ReadZddSize(DdManager *dd);

/* The level of BDD variable `i`, or -1 if there is none. The index of constants maps to itself. */
int Cudd_ReadPerm(DdManager *dd, int i);

/* `Cudd_ReadPerm` for ZDD variables. */
int Cudd_ReadPermZdd(DdManager *dd, int i);

/* The BDD variable at level `i`, or -1 if there is none. The level of constants maps to itself. */
int Cudd_ReadInvPerm(DdManager *dd, int i);

/* `Cudd_ReadInvPerm` for ZDD variables. */
int Cudd_ReadInvPermZdd(DdManager *dd, int i);

/* The sets in `P` or in `Q`. */
DdNode *Cudd_zddUnion(DdManager *dd, DdNode *P, DdNode *Q);

/* The sets in both `P` and `Q`. */
DdNode *Cudd_zddIntersect(DdManager *dd, DdNode *P, DdNode *Q);

/* The sets in `P` but not in `Q`. */
DdNode *Cudd_zddDiff(DdManager *dd, DdNode *P, DdNode *Q);

/* The sets of `P` that lack `var`. */
DdNode *Cudd_zddSubset0(DdManager *dd, DdNode *P, int var);

/* The sets of `P` that contain `var`, with `var` taken out. */
DdNode *Cudd_zddSubset1(DdManager *dd, DdNode *P, int var);

/* The sets of `P`, with `var` added where it is missing and removed where it is not. */
DdNode *Cudd_zddChange(DdManager *dd, DdNode *P, int var);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* CUDD_H_ */
