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

/* RUMEN_DIALECT_NAME picks a dialect of CUDD; docs/migration.md lists them. These are kinds of CUDD 2. */
#if !defined(RUMEN_DIALECT_CUDD2) && (defined(RUMEN_DIALECT_ABC) || defined(RUMEN_DIALECT_MLCUDDIDL))
#define RUMEN_DIALECT_CUDD2
#endif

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
#ifndef RUMEN_HAS_NODE
#define RUMEN_HAS_NODE
typedef uint32_t DdHalfWord;

#define CUDD_MAXINDEX ((DdHalfWord)INT32_MAX)
#define CUDD_CONST_INDEX CUDD_MAXINDEX

typedef struct DdChildren {
    struct DdNode *T;
    struct DdNode *E;
} DdChildren;

union DdPayload {
    double value;
    DdChildren kids;
};

struct DdNode {
    DdHalfWord index;
    DdHalfWord ref;
#ifdef RUMEN_DIALECT_MLCUDDIDL
    void *state;
    __extension__ union {
        union DdPayload type;
        /* Only a constant of `dd->constants` has a link. */
        __extension__ struct {
            void *word;
            struct DdNode *next;
        };
    };
#else
    /* A pointer only during a walk from `nodelist`. Otherwise a traversal may flip bit 0 and flip it back, and the other
     * bits are the library's. */
    struct DdNode *next;
    union DdPayload type;
#endif
};
#endif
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

/* Options of Cudd_addResidue, to be joined with |. */
#define CUDD_RESIDUE_DEFAULT 0
#define CUDD_RESIDUE_MSB 1
#define CUDD_RESIDUE_TC 2

/* Defined in epd.h. */
#ifndef RUMEN_HAS_EPDOUBLE_
#define RUMEN_HAS_EPDOUBLE_
typedef struct EpDoubleStruct EpDouble;
#endif

/* `Cudd_CountMinterm` with the range and precision of a long double. On x86-64 and AArch64 only. */
#ifdef __cplusplus
extern "C"
#endif
long double Cudd_LdblCountMinterm(const DdManager *dd, DdNode *f, int nvars);

/* Loops over primes of `upper` that cover `lower`, over the nodes of f, and over the sets of the ZDD f.
 * After leaving early, call Cudd_GenFree(gen). */
#define Cudd_ForeachPrime(dd, lower, upper, gen, cube) \
    for ((gen) = Cudd_FirstPrime(dd, lower, upper, &(cube)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_NextPrime(gen, &(cube)))
#define Cudd_ForeachNode(dd, f, gen, node) \
    for ((gen) = Cudd_FirstNode(dd, f, &(node)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_NextNode(gen, &(node)))
#define Cudd_zddForeachPath(dd, f, gen, path) \
    for ((gen) = Cudd_zddFirstPath(dd, f, &(path)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_zddNextPath(gen, &(path)))

/* CUDD 2 brought these in. A program may have copied this file alone, or have packages of its own by these names. */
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

/* A group of variables; see mtr.h, which may come before or after this file. `__MTR` guards CUDD 2's own. */
#if !defined(RUMEN_HAS_MTR_NODE) && !defined(__MTR)
#define RUMEN_HAS_MTR_NODE
typedef struct MtrNode_ MtrNode;
#endif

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

/* The clauses that `Cudd_FindTwoLiteralClauses` found. */
typedef struct DdTlcInfo DdTlcInfo;

typedef double CUDD_VALUE_TYPE;

/* An operator for `Cudd_addApply`: the result of a terminal case, else NULL. It may exchange its operands. */
typedef DdNode *(*DD_AOP)(DdManager*, DdNode**, DdNode**);

/* An operator for `Cudd_addMonadicApply`: the result of a terminal case, else NULL. */
typedef DdNode *(*DD_MAOP)(DdManager*, DdNode*);

/* Builds a priority function over three arrays of variables of the given length, as `Cudd_Dxygtdxz` does. */
typedef DdNode *(*DD_PRFP)(DdManager*, int, DdNode**, DdNode**, DdNode**);

typedef uint32_t DdApaDigit;

/* A natural number in base 2^32, highest digit first. Its length is passed with it. */
typedef DdApaDigit *DdApaNumber;

typedef const DdApaDigit *DdConstApaNumber;

typedef int64_t (*RUMEN_CLOCK)(void);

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

/* 1 where `f` is 0, and 0 elsewhere. */
DdNode *Cudd_addCmpl(DdManager *dd, DdNode *f);

/* `-f`. */
DdNode *Cudd_addNegate(DdManager *dd, DdNode *f);

/* `f` rounded up to `N` decimal places. */
DdNode *Cudd_addRoundOff(DdManager *dd, DdNode *f, int N);

/* `f` rounded to `N` decimal places, and halves up. It is what PRISM and SymK call `Cudd_addRoundOff`. */
DdNode *Rumen_addRoundToNearest(DdManager *dd, DdNode *f, int N);

/* `1 / f`. NULL, with no error code, if a value of `f` is closer to 0 than the constant `epsilon`. */
DdNode *Cudd_addScalarInverse(DdManager *dd, DdNode *f, DdNode *epsilon);

/* The 0-1 ADD of one bit of the whole part of `f`, in two's complement. Bit 0 is the lowest. */
DdNode *Cudd_addIthBit(DdManager *dd, DdNode *f, int bit);

/* The sum of `f` over all values of the variables in `cube`, a product of ADD variables. */
DdNode *Cudd_addExistAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* The product of `f` over all values of the variables in `cube`. */
DdNode *Cudd_addUnivAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* The disjunction of the 0-1 ADD `f` over all values of the variables in `cube`. */
DdNode *Cudd_addOrAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* The minimum of `f` over all values of the variables in `cube`. Not in CUDD 3.0.0. */
DdNode *Cudd_addMinAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* The maximum of `f` over all values of the variables in `cube`. Not in CUDD 3.0.0. */
DdNode *Cudd_addMaxAbstract(DdManager *dd, DdNode *f, DdNode *cube);

/* `Cudd_addMinAbstract` among the values that are not 0, and 0 where there is none. Not in CUDD 3.0.0. */
DdNode *Cudd_addMinExcept0Abstract(DdManager *dd, DdNode *f, DdNode *cube);

/* The ADD that is 1 where the BDD `B` is true, and 0 elsewhere. */
DdNode *Cudd_BddToAdd(DdManager *dd, DdNode *B);

/* The BDD of `f != 0`. */
DdNode *Cudd_addBddPattern(DdManager *dd, DdNode *f);

/* The BDD of `f >= value`. */
DdNode *Cudd_addBddThreshold(DdManager *dd, DdNode *f, CUDD_VALUE_TYPE value);

/* The BDD of `f > value`. */
DdNode *Cudd_addBddStrictThreshold(DdManager *dd, DdNode *f, CUDD_VALUE_TYPE value);

/* The BDD of `lower <= f && f <= upper`. */
DdNode *Cudd_addBddInterval(DdManager *dd, DdNode *f, CUDD_VALUE_TYPE lower, CUDD_VALUE_TYPE upper);

/* `Cudd_addIthBit` as a BDD. */
DdNode *Cudd_addBddIthBit(DdManager *dd, DdNode *f, int bit);

/* Like `Cudd_addApply`, but `op` answers with BDDs, and so the result is one. Not in CUDD 3.0.0. */
DdNode *Cudd_addToBddApply(DdManager *dd, DD_AOP op, DdNode *f, DdNode *g);

/* Operator for `Cudd_addToBddApply`: true where `f == g`. */
DdNode *Cudd_addToBddEquals(DdManager *dd, DdNode **f, DdNode **g);

/* Operator for `Cudd_addToBddApply`: true where `f != g`. */
DdNode *Cudd_addToBddNotEquals(DdManager *dd, DdNode **f, DdNode **g);

/* Operator for `Cudd_addToBddApply`: true where `f > g`. */
DdNode *Cudd_addToBddGreaterThan(DdManager *dd, DdNode **f, DdNode **g);

/* Operator for `Cudd_addToBddApply`: true where `f >= g`. */
DdNode *Cudd_addToBddGreaterThanEquals(DdManager *dd, DdNode **f, DdNode **g);

/* Operator for `Cudd_addToBddApply`: true where `f < g`. */
DdNode *Cudd_addToBddLessThan(DdManager *dd, DdNode **f, DdNode **g);

/* Operator for `Cudd_addToBddApply`: true where `f <= g`. */
DdNode *Cudd_addToBddLessThanEquals(DdManager *dd, DdNode **f, DdNode **g);

/* The largest constant of `f`. */
DdNode *Cudd_addFindMax(DdManager *dd, DdNode *f);

/* The smallest constant of `f`. */
DdNode *Cudd_addFindMin(DdManager *dd, DdNode *f);

/* 1 if `f <= g` everywhere, else 0. */
int Cudd_addLeq(DdManager *dd, DdNode *f, DdNode *g);

/* The result of `Cudd_addIte` if that is a constant. Otherwise DD_NON_CONSTANT, or the result itself where that is
 * plainly `g` or `h`. */
DdNode *Cudd_addIteConstant(DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* The constant that `g` is wherever the 0-1 ADD `f` is 1. If there is none, DD_NON_CONSTANT or an ADD that is not
 * constant. If `f` is 0 and `g` is not constant, the background. */
DdNode *Cudd_addEvalConst(DdManager *dd, DdNode *f, DdNode *g);

/* 1 if `f` and `g` are everywhere equal or less than `tolerance` apart, else 0. If `pr` is positive, prints the
 * first pair of values that are not. */
int Cudd_EqualSupNorm(DdManager *dd, DdNode *f, DdNode *g, CUDD_VALUE_TYPE tolerance, int pr);

/* Like `Cudd_EqualSupNorm`, with the difference taken relative to the value of `f`. Where that is 0, `g` must be 0 too.
 * Not in CUDD 3.0.0. */
int Cudd_EqualSupNormRel(DdManager *dd, DdNode *f, DdNode *g, CUDD_VALUE_TYPE tolerance, int pr);

/* The matrix product: `A` times `B`, summed over the `nz` variables `z`. */
DdNode *Cudd_addMatrixMultiply(DdManager *dd, DdNode *A, DdNode *B, DdNode **z, int nz);

/* The same product as `Cudd_addMatrixMultiply`, found by multiplying in full and then summing. */
DdNode *Cudd_addTimesPlus(DdManager *dd, DdNode *A, DdNode *B, DdNode **z, int nz);

/* The product of shortest paths: the minimum of `f + g` over the `nz` variables `z`. */
DdNode *Cudd_addTriangle(DdManager *dd, DdNode *f, DdNode *g, DdNode **z, int nz);

/* The minimum of `M` and `r + c`: a step of the Floyd-Warshall algorithm. */
DdNode *Cudd_addOuterSum(DdManager *dd, DdNode *M, DdNode *r, DdNode *c);

/* The Walsh matrix of `n` row and `n` column variables, which are ADDs: -1 where `x[i]` and `y[i]` are both 1 for an
 * odd number of `i`, else 1. */
DdNode *Cudd_addWalsh(DdManager *dd, DdNode **x, DdNode **y, int n);

/* The identity matrix of `N` row and `N` column variables, which are ADDs. */
DdNode *Cudd_addXeqy(DdManager *dd, int N, DdNode **x, DdNode **y);

/* The ADD of the number of places where two arrays of `nVars` BDD variables differ. */
DdNode *Cudd_addHamming(DdManager *dd, DdNode **xVars, DdNode **yVars, int nVars);

/* The remainder modulo `m` of the number in the `n` variables from index `top` on, which are created as needed. The
 * first is the lowest bit, or with CUDD_RESIDUE_MSB the highest. With CUDD_RESIDUE_TC the number is in two's
 * complement. */
DdNode *Cudd_addResidue(DdManager *dd, int n, int m, int options, int top);

/* Combines `f` and `g` value by value. `op` is one of the operators below or the caller's own, which may use the
 * manager. */
DdNode *Cudd_addApply(DdManager *dd, DD_AOP op, DdNode *f, DdNode *g);

/* Maps each value of `f`. `op` is one of the monadic operators below or the caller's own, which may use the manager. */
DdNode *Cudd_addMonadicApply(DdManager *dd, DD_MAOP op, DdNode *f);

/* Monadic operator: the natural logarithm. */
DdNode *Cudd_addLog(DdManager *dd, DdNode *f);

/* Monadic operator: the largest whole number that is no greater. Not in CUDD 3.0.0. */
DdNode *Cudd_addFloor(DdManager *dd, DdNode *f);

/* Monadic operator: the smallest whole number that is no less. Not in CUDD 3.0.0. */
DdNode *Cudd_addCeil(DdManager *dd, DdNode *f);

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

/* Operator: the negated conjunction of 0-1 ADDs. */
DdNode *Cudd_addNand(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: the negated disjunction of 0-1 ADDs. */
DdNode *Cudd_addNor(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: the exclusive or of 0-1 ADDs. */
DdNode *Cudd_addXor(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: the equivalence of 0-1 ADDs. */
DdNode *Cudd_addXnor(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: `f` where it is at least `g`, else 0. */
DdNode *Cudd_addThreshold(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: `g` where that is not 0, else `f`. */
DdNode *Cudd_addSetNZ(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: 1 where `f` is the strictly larger, else 0. */
DdNode *Cudd_addOneZeroMaximum(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: the smaller value where the two differ, else plus infinity. */
DdNode *Cudd_addDiff(DdManager *dd, DdNode **f, DdNode **g);

/* Operator: the common value where the two agree, else the background. */
DdNode *Cudd_addAgreement(DdManager *dd, DdNode **f, DdNode **g);

/* Operator, not in CUDD 3.0.0: 1 where `f == g`, else 0. NaN equals itself. */
DdNode *Cudd_addEquals(DdManager *dd, DdNode **f, DdNode **g);

/* Operator, not in CUDD 3.0.0: 1 where `f != g`, else 0. */
DdNode *Cudd_addNotEquals(DdManager *dd, DdNode **f, DdNode **g);

/* Operator, not in CUDD 3.0.0: 1 where `f > g`, else 0. */
DdNode *Cudd_addGreaterThan(DdManager *dd, DdNode **f, DdNode **g);

/* Operator, not in CUDD 3.0.0: 1 where `f >= g`, else 0. */
DdNode *Cudd_addGreaterThanEquals(DdManager *dd, DdNode **f, DdNode **g);

/* Operator, not in CUDD 3.0.0: 1 where `f < g`, else 0. */
DdNode *Cudd_addLessThan(DdManager *dd, DdNode **f, DdNode **g);

/* Operator, not in CUDD 3.0.0: 1 where `f <= g`, else 0. */
DdNode *Cudd_addLessThanEquals(DdManager *dd, DdNode **f, DdNode **g);

/* Operator, not in CUDD 3.0.0: `f` to the power `g`. */
DdNode *Cudd_addPow(DdManager *dd, DdNode **f, DdNode **g);

/* Operator, not in CUDD 3.0.0: the remainder, never negative, of the whole parts of `f` and `g`. NaN where `g` is
 * below 1. */
DdNode *Cudd_addMod(DdManager *dd, DdNode **f, DdNode **g);

/* Operator, not in CUDD 3.0.0: the logarithm of `f` to the base `g`. NaN where `f` is negative, or `g` is 1,
 * infinite or not positive. */
DdNode *Cudd_addLogXY(DdManager *dd, DdNode **f, DdNode **g);

/* Operator, not in CUDD 3.0.0: the smaller of the values that are not 0, else 0. */
DdNode *Cudd_addMinimumExcept0(DdManager *dd, DdNode **f, DdNode **g);

/* Reads the numbers of rows and columns into `*m` and `*n`, then a row, a column and a value for each entry, into
 * the referenced ADD `*E`. Other places get the background. `*x` and `*xn` hold `*nx` row variables, highest bit
 * first, and their complements; they are NULL or from `malloc`. They grow as needed by referenced variables with
 * index `bx + i * sx`, and `*nx` becomes the number in use. So with `y` for the columns. Returns 1, or 0 with the
 * arguments unchanged. */
int Cudd_addRead(FILE *fp, DdManager *dd, DdNode **E, DdNode ***x, DdNode ***y, DdNode ***xn, DdNode ***yn_, int *nx, int *ny, int *m, int *n, int bx, int sx, int by, int sy);

/* Like `Cudd_addRead` for entries without values, such as the arcs of a graph. The result and the variables are
 * BDDs. */
int Cudd_bddRead(FILE *fp, DdManager *dd, DdNode **E, DdNode ***x, DdNode ***y, int *nx, int *ny, int *m, int *n, int bx, int sx, int by, int sy);

/* Like `Cudd_addRead` for a Harwell-Boeing matrix of type RUA. Places without an entry are 0, and full right-hand
 * sides become the columns whose highest bit is set. An array without variables need not be initialised. `pr` of 1
 * prints a summary, and 2 also the title. */
int Cudd_addHarwell(FILE *fp, DdManager *dd, DdNode **E, DdNode ***x, DdNode ***y, DdNode ***xn, DdNode ***yn_, int *nx, int *ny, int *m, int *n, int bx, int sx, int by, int sy, int pr);

/* The part of the BDD `f` that keeps, for each assignment to the other variables, only the first assignment to those of
 * `cube`. They count from the top of the order down, and 0 comes before 1. Not in CUDD 3.0.0. */
DdNode *Cudd_bddExistAbstractRepresentative(DdManager *dd, DdNode *f, DdNode *cube);

/* The BDD of the first assignment to the ADD variables of `cube` at which `f` has its minimum over them, for each
 * assignment to the others. Not in CUDD 3.0.0. */
DdNode *Cudd_addMinAbstractRepresentative(DdManager *dd, DdNode *f, DdNode *cube);

/* `Cudd_addMinAbstractRepresentative` for the maximum. */
DdNode *Cudd_addMaxAbstractRepresentative(DdManager *dd, DdNode *f, DdNode *cube);

/* `f` with only one branch left at each variable of `cube`: that for 0, unless it is 0 throughout. With these variables
 * at the bottom of the order, this keeps the first value other than 0 in each row. Not in CUDD 3.0.0. */
DdNode *Cudd_addFirstFilter(DdManager *dd, DdNode *f, DdNode *cube);

/* `f` with the 0-1 ADD `g` in the place of the variable with index `v`, which must exist. */
DdNode *Cudd_addCompose(DdManager *dd, DdNode *f, DdNode *g, int v);

/* `f` with the 0-1 ADD `vector[i]` in the place of each variable `i`, all at once. `vector` has an entry for every
 * variable of the manager. */
DdNode *Cudd_addVectorCompose(DdManager *dd, DdNode *f, DdNode **vector);

/* Like `Cudd_addVectorCompose`, but one variable after the other, from the bottom of the order up. So a substitution
 * also applies to the entries that came before it. */
DdNode *Cudd_addNonSimCompose(DdManager *dd, DdNode *f, DdNode **vector);

/* Replaces each node of variable `i` in `f` by `vectorOn[i]` times its then-branch plus `vectorOff[i]` times its
 * else-branch. Both arrays have an ADD for every variable of the manager. */
DdNode *Cudd_addGeneralVectorCompose(DdManager *dd, DdNode *f, DdNode **vectorOn, DdNode **vectorOff);

/* The generalised cofactor of Coudert and Madre: at each point, the value of `f` at the nearest point where the 0-1
 * ADD `c` is 1. 0 if there is none. */
DdNode *Cudd_addConstrain(DdManager *dd, DdNode *f, DdNode *c);

/* An ADD that equals `f` where the 0-1 ADD `c` is 1, and has no more nodes and no other variables. */
DdNode *Cudd_addRestrict(DdManager *dd, DdNode *f, DdNode *c);

/* A subset of `f`. Until `threshold` nodes are left, a node is replaced with false if that multiplies the minterms
 * per node by more than `quality`. With `safe`, nodes reached in both polarities stay, so the result is no larger
 * than `f`. The number of variables is not needed. */
DdNode *Cudd_UnderApprox(DdManager *dd, DdNode *f, int _numVars, int threshold, int safe, double quality);

/* A superset of `f`: the dual of `Cudd_UnderApprox`. */
DdNode *Cudd_OverApprox(DdManager *dd, DdNode *f, int numVars, int threshold, int safe, double quality);

/* Like the safe `Cudd_UnderApprox`, but a node may also give way to a child or a grandchild. */
DdNode *Cudd_RemapUnderApprox(DdManager *dd, DdNode *f, int _numVars, int threshold, double quality);

/* A superset of `f`: the dual of `Cudd_RemapUnderApprox`. */
DdNode *Cudd_RemapOverApprox(DdManager *dd, DdNode *f, int numVars, int threshold, double quality);

/* `Cudd_RemapUnderApprox` with `quality1` for the nodes that a point of `b` reaches, and `quality0` for the others. */
DdNode *Cudd_BiasedUnderApprox(DdManager *dd, DdNode *f, DdNode *b, int _numVars, int threshold, double quality1, double quality0);

/* A superset of `f`: the dual of `Cudd_BiasedUnderApprox`. */
DdNode *Cudd_BiasedOverApprox(DdManager *dd, DdNode *f, DdNode *b, int numVars, int threshold, double quality1, double quality0);

/* A subset of `f` that drops the child with fewer minterms, from the root down, until `threshold` inner nodes or one
 * path are left. The number of variables is not needed. */
DdNode *Cudd_SubsetHeavyBranch(DdManager *dd, DdNode *f, int _numVars, int threshold);

/* A superset of `f`: the dual of `Cudd_SubsetHeavyBranch`. */
DdNode *Cudd_SupersetHeavyBranch(DdManager *dd, DdNode *f, int numVars, int threshold);

/* A subset of `f` made of its shortest paths, at least one. It aims at `threshold` less `numVars` nodes, where 0
 * stands for all variables. With `hardlimit`, only a single path can exceed `threshold`. */
DdNode *Cudd_SubsetShortPaths(DdManager *dd, DdNode *f, int numVars, int threshold, int hardlimit);

/* A superset of `f`: the dual of `Cudd_SubsetShortPaths`. */
DdNode *Cudd_SupersetShortPaths(DdManager *dd, DdNode *f, int numVars, int threshold, int hardlimit);

/* A subset of `f` by `Cudd_SubsetShortPaths`, `Cudd_RemapUnderApprox` and `Cudd_bddSqueeze` in turn. */
DdNode *Cudd_SubsetCompress(DdManager *dd, DdNode *f, int nvars, int threshold);

/* A superset of `f`: the dual of `Cudd_SubsetCompress`. */
DdNode *Cudd_SupersetCompress(DdManager *dd, DdNode *f, int nvars, int threshold);

/* A subset (`direction` 0) or a superset (1) of `f` and `g`, from a recursion of at most `maxDepth` levels. */
DdNode *Cudd_bddClippingAnd(DdManager *dd, DdNode *f, DdNode *g, int maxDepth, int direction);

/* Like `Cudd_bddClippingAnd`, for `Cudd_bddAndAbstract`. */
DdNode *Cudd_bddClippingAndAbstract(DdManager *dd, DdNode *f, DdNode *g, DdNode *cube, int maxDepth, int direction);

/* Where x > y. Here and below, a number is an array of `N` variables, the most significant first. The first array is
 * not read: it makes this a DD_PRFP. */
DdNode *Cudd_Xgty(DdManager *dd, int N, DdNode **_z, DdNode **x, DdNode **y);

/* Where x = y. */
DdNode *Cudd_Xeqy(DdManager *dd, int N, DdNode **x, DdNode **y);

/* Where (x xor y) > (x xor z). */
DdNode *Cudd_Dxygtdxz(DdManager *dd, int N, DdNode **x, DdNode **y, DdNode **z);

/* Where (x xor y) > (y xor z). */
DdNode *Cudd_Dxygtdyz(DdManager *dd, int N, DdNode **x, DdNode **y, DdNode **z);

/* Where x - y >= c. */
DdNode *Cudd_Inequality(DdManager *dd, int N, int c, DdNode **x, DdNode **y);

/* Where x - y != c. */
DdNode *Cudd_Disequality(DdManager *dd, int N, int c, DdNode **x, DdNode **y);

/* Where lowerB <= x <= upperB. Only the last `N` bits of the bounds count. */
DdNode *Cudd_bddInterval(DdManager *dd, int N, DdNode **x, unsigned int lowerB, unsigned int upperB);

/* The clauses of one or two literals that hold wherever a BDD or ADD is not zero, but for those that a shorter one
 * implies. A constant has none. To be freed with `Cudd_tlcInfoFree`; NULL on failure. */
struct DdTlcInfo *Cudd_FindTwoLiteralClauses(DdManager *dd, DdNode *f);

/* Stores the variables of clause `i` and their phases, where 1 means negated. A missing second literal has the index
 * `Cudd_ReadMaxIndex()`. Returns 1, or 0 if there is no such clause. */
int Cudd_ReadIthClause(struct DdTlcInfo *tlc, int i, unsigned int *var1, unsigned int *var2, int *phase1, int *phase2);

/* Frees a set of clauses. */
void Cudd_tlcInfoFree(struct DdTlcInfo *t);

/* Prints the clauses of `Cudd_FindTwoLiteralClauses`, one a line, to `fp` or, if that is NULL, to the manager's
 * output. Without `names` it prints indices. Returns 1, or 0 on failure. */
int Cudd_PrintTwoLiteralClauses(DdManager *dd, DdNode *f, char **names, FILE *fp);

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

/* Stores an array, to be freed, of referenced functions whose conjunction is `f`: a small superset and the rest.
 * Returns their number, 1 or 2, or 0 on failure. So do the other decompositions in two. */
int Cudd_bddApproxConjDecomp(DdManager *dd, DdNode *f, DdNode ***conjuncts);

/* The dual of `Cudd_bddApproxConjDecomp`: the disjunction of the parts is `f`. */
int Cudd_bddApproxDisjDecomp(DdManager *dd, DdNode *f, DdNode ***disjuncts);

/* Conjuncts of `f` from repeated supersets, for as long as the two together do not grow. */
int Cudd_bddIterConjDecomp(DdManager *dd, DdNode *f, DdNode ***conjuncts);

/* The dual of `Cudd_bddIterConjDecomp`. */
int Cudd_bddIterDisjDecomp(DdManager *dd, DdNode *f, DdNode ***disjuncts);

/* Conjuncts of `f` that share out the subfunctions below a cut through its diagram. */
int Cudd_bddGenConjDecomp(DdManager *dd, DdNode *f, DdNode ***conjuncts);

/* The dual of `Cudd_bddGenConjDecomp`. */
int Cudd_bddGenDisjDecomp(DdManager *dd, DdNode *f, DdNode ***disjuncts);

/* The conjuncts `f` or x, and `f` or not x, for the variable x whose larger cofactor is the smallest. */
int Cudd_bddVarConjDecomp(DdManager *dd, DdNode *f, DdNode ***conjuncts);

/* The dual of `Cudd_bddVarConjDecomp`. */
int Cudd_bddVarDisjDecomp(DdManager *dd, DdNode *f, DdNode ***disjuncts);

/* An array, to be freed, with a referenced conjunct of `f` for each variable, or NULL on failure. A conjunct has no
 * variable above its own. Canonical for a given order. */
DdNode **Cudd_bddConstrainDecomp(DdManager *dd, DdNode *f);

/* An array, to be freed, with a referenced function for each variable. Together they map every point into `f`, and
 * each point of `f` to itself. NULL if `f` is false, or on failure. */
DdNode **Cudd_bddCharToVect(DdManager *dd, DdNode *f);

/* Solves F = 0 for the `n` variables of the positive cube `Y`. Returns the condition, unreferenced, that is false
 * where a solution exists, or NULL on failure. `*yIndex` gets an array of the unknowns' indices, to be freed or
 * passed to `Cudd_VerifySol`. `G` gets a referenced function for each, with the unknowns as free parameters. */
DdNode *Cudd_SolveEqn(DdManager *dd, DdNode *F, DdNode *Y, DdNode **G, int **yIndex, int n);

/* `F` with the solution from `Cudd_SolveEqn` put in, which gives its condition again; unreferenced. Frees `yIndex`,
 * unless it fails and returns NULL. */
DdNode *Cudd_VerifySol(DdManager *dd, DdNode *F, DdNode **G, int *yIndex, int n);

/* Starts on the paths of `f` that end neither in false nor in the background, and stores the first one's array and
 * value. The array is the generator's. The order must not change until `Cudd_GenFree`. */
DdGen *Cudd_FirstCube(DdManager *dd, DdNode *f, int **cube, CUDD_VALUE_TYPE *value);

/* Stores the next path's array and value. Returns 1, or 0 when there is none left. */
int Cudd_NextCube(DdGen *generator, int **cube, CUDD_VALUE_TYPE *value);

/* Like `Cudd_FirstCube`, for the sets of a ZDD. A variable is 1 if it is in the set; if not, 0 where the path has
 * its node and 2 elsewhere. */
DdGen *Cudd_zddFirstPath(DdManager *dd, DdNode *f, int **path);

/* Stores the next set's array. Returns 1, or 0 when there is none left. */
int Cudd_zddNextPath(DdGen *generator, int **path);

/* Starts on primes of `u` that together cover `l`, which must imply `u`, and stores the first one's array. The array
 * is the generator's. NULL on failure. */
DdGen *Cudd_FirstPrime(DdManager *dd, DdNode *l, DdNode *u, int **cube);

/* Stores the next prime's array. Returns 1, or 0 when there is none left or on failure. */
int Cudd_NextPrime(DdGen *generator, int **cube);

/* Starts on the nodes of any diagram, children before parents, and stores a regular pointer to the first. NULL on
 * failure. The order must not change until `Cudd_GenFree`. */
DdGen *Cudd_FirstNode(DdManager *dd, DdNode *f, DdNode **node);

/* Stores the next node. Returns 1, or 0 when there is none left. */
int Cudd_NextNode(DdGen *generator, DdNode **node);

/* Whether a generator is NULL or has run out. */
int Cudd_IsGenEmpty(DdGen *generator);

/* Frees a generator; one of primes, before its manager. Returns 0, for the sake of the loop macros. */
int Cudd_GenFree(DdGen *generator);

/* Prints the primes of `Cudd_FirstPrime`, one a line, and an empty line. Returns 1, or 0 on failure. */
int Cudd_bddPrintCover(DdManager *dd, DdNode *l, DdNode *u);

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

/* The result of `Cudd_bddIte` if that is constant, else DD_NON_CONSTANT. Makes no node. Where `f` is constant, or
 * `g` is `h`, the result may be that branch although it is no constant. */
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

/* `Cudd_bddUnivAbstract` within `limit` new nodes. Not in CUDD 3.0.0. */
DdNode *Cudd_bddUnivAbstractLimit(DdManager *dd, DdNode *f, DdNode *cube, unsigned int limit);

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

/* The share of all points on which `f` and `g` agree, or CUDD_OUT_OF_MEM. */
double Cudd_bddCorrelation(DdManager *dd, DdNode *f, DdNode *g);

/* The probability that `f` and `g` agree where each variable `i` is set with probability `prob[i]`, or
 * CUDD_OUT_OF_MEM. */
double Cudd_bddCorrelationWeights(DdManager *dd, DdNode *f, DdNode *g, double *prob);

/* An array, to be freed: for each variable the share of points where the positive cofactor of a BDD or ADD is not
 * zero, then that share for the function itself. NULL on failure. */
double *Cudd_CofMinterm(DdManager *dd, DdNode *node);

/* How many values of `minterm`, which has one for each variable, must flip to reach a point of `f`; at most
 * `upperBound`. CUDD_OUT_OF_MEM on failure. */
int Cudd_MinHammingDist(DdManager *dd, DdNode *f, int *minterm, int upperBound);

/* The nodes of `f` with variable `i` set (`phase` 1) or clear (0), or CUDD_OUT_OF_MEM. The number is exact. */
int Cudd_EstimateCofactor(DdManager *dd, DdNode *f, int i, int phase);

/* An upper bound on the nodes of `f` with variable `i` set, or CUDD_OUT_OF_MEM. */
int Cudd_EstimateCofactorSimple(DdNode *f, int i);

/* The generalised cofactor: at each point, the value of `f` at the nearest point of `c`. It depends on the order.
 * False if `c` is. */
DdNode *Cudd_bddConstrain(DdManager *dd, DdNode *f, DdNode *c);

/* Agrees with `f` on `c`, has only variables of `f`, and is no larger. False if `c` is. */
DdNode *Cudd_bddRestrict(DdManager *dd, DdNode *f, DdNode *c);

/* The non-polluting conjunction: `f` and `g`, with the variables that `f` lacks quantified away. */
DdNode *Cudd_bddNPAnd(DdManager *dd, DdNode *f, DdNode *g);

/* Agrees with `f` on `c`, and is no larger: it is `f` with nodes removed or edges led to constants. False if `c` is. */
DdNode *Cudd_bddLICompaction(DdManager *dd, DdNode *f, DdNode *c);

/* `Cudd_bddLICompaction` over a simpler superset of `c`. */
DdNode *Cudd_bddMinimize(DdManager *dd, DdNode *f, DdNode *c);

/* A function between `l` and `u` that is no larger than either. `l` must imply `u`. */
DdNode *Cudd_bddSqueeze(DdManager *dd, DdNode *l, DdNode *u);

/* A function between `l` and `u` with only variables that both have. `l` must imply `u`. */
DdNode *Cudd_bddInterpolate(DdManager *dd, DdNode *l, DdNode *u);

/* The cube of a cheapest path to a value other than zero in a BDD or ADD; false if there is none. A then-edge of
 * variable `i` costs `weight[i]`, or 1 if `weight` is NULL; else-edges are free. Unless they are NULL, `support`
 * gets 1 for each variable of `f` and 0 for the others, and `length` what `Cudd_ShortestLength` returns. */
DdNode *Cudd_ShortestPath(DdManager *dd, DdNode *f, int *weight, int *support, int *length);

/* The cost of the path of `Cudd_ShortestPath`: 100000000 if there is none, CUDD_OUT_OF_MEM on failure. */
int Cudd_ShortestLength(DdManager *dd, DdNode *f, int *weight);

/* Like `Cudd_ShortestPath`, where every edge costs 1. The cube need not be prime. */
DdNode *Cudd_LargestCube(DdManager *dd, DdNode *f, int *length);

/* A prime implicant of `f` that contains `cube`. Fails unless `cube` is a cube that implies `f`. */
DdNode *Cudd_bddMakePrime(DdManager *dd, DdNode *cube, DdNode *f);

/* The union of the primes of `f` and `ub` that contain `lb`; false if `lb` does not imply `f`. Fails unless `lb` is
 * a cube that implies `ub`. */
DdNode *Cudd_bddMaximallyExpand(DdManager *dd, DdNode *lb, DdNode *ub, DdNode *f);

/* A prime of `f` with the fewest literals. `f` must decrease in the variables that the cube `phaseBdd` negates, and
 * increase in the others. */
DdNode *Cudd_bddLargestPrimeUnate(DdManager *dd, DdNode *f, DdNode *phaseBdd);

/* A cube of `f` at the least Hamming distance from `g`, which goes to `distance`. If either function is false:
 * false, at distance INT_MAX. */
DdNode *Cudd_bddClosestCube(DdManager *dd, DdNode *f, DdNode *g, int *distance);

/* The cube of the literals that hold wherever a BDD or ADD is not zero. True for a constant. */
DdNode *Cudd_FindEssential(DdManager *dd, DdNode *f);

/* The cube of the literals that the cubes `f` and `g` share. */
DdNode *Cudd_bddLiteralSetIntersection(DdManager *dd, DdNode *f, DdNode *g);

/* The constant true if setting variable `i` never turns `f` from false to true, else the constant false. NULL on
 * failure. */
DdNode *Cudd_Decreasing(DdManager *dd, DdNode *f, int i);

/* Like `Cudd_Decreasing`, for never turning `f` from true to false. */
DdNode *Cudd_Increasing(DdManager *dd, DdNode *f, int i);

/* Whether two BDDs, or two ADDs, are equal wherever `D` is false or 0. */
int Cudd_EquivDC(DdManager *dd, DdNode *F, DdNode *G, DdNode *D);

/* Whether `f` implies `g` wherever `D` is false. */
int Cudd_bddLeqUnless(DdManager *dd, DdNode *f, DdNode *g, DdNode *D);

/* Whether, on the points of `f`, the variable `var` is a function of the others. */
int Cudd_bddVarIsDependent(DdManager *dd, DdNode *f, DdNode *var);

/* Whether variable `id` is set (`phase` 1) or clear (0) on every point of `f`. Creates the variable if need be. */
int Cudd_bddIsVarEssential(DdManager *dd, DdNode *f, int id, int phase);

/* Whether exchanging two variables leaves `f` as it is. They need not exist. */
int Cudd_VarsAreSymmetric(DdManager *dd, DdNode *f, int index1, int index2);

/* The pairs (x, y) of the relation `R` for which it has no pair (x, z) with Pi(x, y, z); unreferenced, or NULL on
 * failure. Each array has `n` variables. If `Pi` is NULL, `PiFunc` builds it; then `z` may be NULL too, and new
 * variables are made for it. */
DdNode *Cudd_PrioritySelect(DdManager *dd, DdNode *R, DdNode **x, DdNode **y, DdNode **z, DdNode *Pi, int n, DD_PRFP PiFunc);

/* Of the values that `R` allows for the variables of the cube `Y`, keeps only the nearest to `Y`; a variable
 * outweighs all below it. Unreferenced, or NULL on failure. */
DdNode *Cudd_CProjection(DdManager *dd, DdNode *R, DdNode *Y);

/* Exactly `m` of the minterms of `S` over the `n` variables, unreferenced. NULL if `S` has fewer or has other
 * variables, or on failure. */
DdNode *Cudd_SplitSet(DdManager *dd, DdNode *S, DdNode **xVars, int n, double m);

/* An array, to be freed, of `k` different referenced minterms of `f` over the `n` variables, spread evenly. NULL if
 * `f` has fewer or has other variables, or on failure. */
DdNode **Cudd_bddPickArbitraryMinterms(DdManager *dd, DdNode *f, DdNode **vars, int n, int k);

/* A part of `f` in which each variable that is in both arrays has one value, by preference the one with more
 * minterms. Unreferenced; NULL if `f` is false, or on failure. */
DdNode *Cudd_SubsetWithMaskVars(DdManager *dd, DdNode *f, DdNode **vars, int nvars, DdNode **maskVars, int mvars);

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

/* `B` with the first two variables exchanged in each whole triple of the `n` in `x`. */
DdNode *Cudd_bddAdjPermuteX(DdManager *dd, DdNode *B, DdNode **x, int n);

/* The BDD `f` of one manager, made in another over the variables with the same indices. The orders may differ. The
 * error code is the destination's. */
DdNode *Cudd_bddTransfer(DdManager *ddSource, DdManager *ddDestination, DdNode *f);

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

/* The digits that a number of `binaryDigits` bits needs. */
int Cudd_ApaNumberOfDigits(int binaryDigits);

/* A new number for `Cudd_FreeApaNumber` or `free`, or NULL on failure. */
DdApaNumber Cudd_NewApaNumber(int digits);

/* Frees a number. */
void Cudd_FreeApaNumber(DdApaNumber number);

/* Copies `source` to `dest`. */
void Cudd_ApaCopy(int digits, DdConstApaNumber source, DdApaNumber dest);

/* Stores `a + b`, and returns the carry. */
DdApaDigit Cudd_ApaAdd(int digits, DdConstApaNumber a, DdConstApaNumber b, DdApaNumber sum);

/* Stores `a - b`. Returns 0, or a digit of all ones if `b` is the larger. */
DdApaDigit Cudd_ApaSubtract(int digits, DdConstApaNumber a, DdConstApaNumber b, DdApaNumber diff);

/* Stores the quotient, and returns the remainder. A divisor of 0 stores nothing and returns 0. */
DdApaDigit Cudd_ApaShortDivision(int digits, DdConstApaNumber dividend, DdApaDigit divisor, DdApaNumber quotient);

/* `Cudd_ApaShortDivision` with the divisor as an unsigned int, which is as wide as a digit. */
unsigned int Cudd_ApaIntDivision(int digits, DdConstApaNumber dividend, unsigned int divisor, DdApaNumber quotient);

/* Stores `a` in `b`, shifted right by one bit. The lowest bit of `carry` becomes the highest. */
void Cudd_ApaShiftRight(int digits, DdApaDigit carry, DdConstApaNumber a, DdApaNumber b);

/* Sets `number` to `literal`. */
void Cudd_ApaSetToLiteral(int digits, DdApaNumber number, DdApaDigit literal);

/* Sets `number` to 2 to the `power`, or to 0 if that does not fit. */
void Cudd_ApaPowerOfTwo(int digits, DdApaNumber number, int power);

/* 1, 0 or -1 as `first` is greater than, equal to or less than `second`. */
int Cudd_ApaCompare(int digitsFirst, DdConstApaNumber first, int digitsSecond, DdConstApaNumber second);

/* `Cudd_ApaCompare` for two fractions. 0 if a denominator is 0. */
int Cudd_ApaCompareRatios(int digitsFirst, DdConstApaNumber firstNum, unsigned int firstDen, int digitsSecond, DdConstApaNumber secondNum, unsigned int secondDen);

/* Prints eight hexadecimal places for each digit. Returns 1, or 0 on failure. */
int Cudd_ApaPrintHex(FILE *fp, int digits, DdConstApaNumber number);

/* Prints `number` in decimal. Returns 1, or 0 on failure. */
int Cudd_ApaPrintDecimal(FILE *fp, int digits, DdConstApaNumber number);

/* Prints `number` with at most `precision` significant places, and with an exponent if it has more. Returns 1, or 0
 * on failure. */
int Cudd_ApaPrintExponential(FILE *fp, int digits, DdConstApaNumber number, int precision);

/* `number` in decimal, for the caller to free, or NULL on failure. */
char *Cudd_ApaStringDecimal(int digits, DdConstApaNumber number);

/* `Cudd_CountMinterm` exactly, as a number for the caller to free, or NULL on failure. Stores its length in
 * `*digits`. */
DdApaNumber Cudd_ApaCountMinterm(const DdManager *dd, DdNode *f, int nvars, int *digits);

/* Prints a line with the exact number of minterms. Returns 1, or 0 on failure. */
int Cudd_ApaPrintMinterm(FILE *fp, const DdManager *dd, DdNode *f, int nvars);

/* `Cudd_ApaPrintMinterm` in the format of `Cudd_ApaPrintExponential`. */
int Cudd_ApaPrintMintermExp(FILE *fp, const DdManager *dd, DdNode *f, int nvars, int precision);

/* Prints a line with the minterms for each node, cut off after six decimal places. Returns 1, or 0 on failure. */
int Cudd_ApaPrintDensity(FILE *fp, DdManager *dd, DdNode *f, int nvars);

/* Stores `Cudd_CountMinterm` as a number of epd.h, which does not overflow, and returns 0. On failure stores 0 and
 * returns CUDD_OUT_OF_MEM. */
int Cudd_EpdCountMinterm(const DdManager *dd, DdNode *f, int nvars, EpDouble *epd);

/* Prints the number of minterms to the manager's output as `EpdGetString` spells it, without a newline. Returns 1,
 * or 0 on failure. */
int Cudd_EpdPrintMinterm(const DdManager *dd, DdNode *f, int nvars);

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

/* The minterms of a function of `path` variables, given as the family of its minterms over all ZDD variables. */
double Cudd_zddCountMinterm(DdManager *dd, DdNode *P, int path);

/* The least prime from `p` on, or 0 if that does not fit. */
unsigned int Cudd_Prime(unsigned int p);

/* From now on the manager draws its random numbers from one generator for the whole process, as in CUDD 2. */
void Rumen_ShareRandom(DdManager *dd);

/* `Cudd_Random` for that generator. */
long Rumen_SharedRandom(void);

/* `Cudd_Srandom` for that generator. */
void Rumen_SharedSrandom(long seed);

/* Makes `clock` what the manager's field `TimeStop` is compared with. NULL restores `clock()`. */
void Rumen_SetStopClock(DdManager *dd, RUMEN_CLOCK clock);

/* Starts the manager's field `constantChains`. Returns 1, or 0 on failure. */
int Rumen_ChainConstants(DdManager *dd);

/* The processor time, in milliseconds, from which the time limit counts. */
unsigned long Cudd_ReadStartTime(DdManager *dd);

/* Sets the time from which the limit counts. */
void Cudd_SetStartTime(DdManager *dd, unsigned long st);

/* Lets the time limit count from now. */
void Cudd_ResetStartTime(DdManager *dd);

/* Processor milliseconds since the start time, without those of the helper threads. */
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

/* `Cudd_IsConstant` for a pointer to const. Not in CUDD 3.0.0, nor are the next two. */
int Cudd_IsConstant_const(const DdNode *f);

/* `Cudd_T` for a pointer to const. */
const DdNode *Cudd_T_const(const DdNode *f);

/* `Cudd_E` for a pointer to const. */
const DdNode *Cudd_E_const(const DdNode *f);

/* The cofactor of `f` for the value `branch`, 1 or 0, of its top variable; a constant itself. It is SliQSim's. */
DdNode *Cudd_Child(DdManager *_dd, DdNode *f, int branch);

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

/* Prints a row of 0, 1 and - for each path of a BDD or ADD that ends neither in false nor in the background, with
 * the value there. Returns 1, or 0 on failure. */
int Cudd_PrintMinterm(DdManager *dd, DdNode *node);

/* Prints nothing if `pr` is 0; from 1, the numbers of nodes, leaves and minterms over `n` variables; with 2 also the
 * cubes, with 3 the nodes, and from 4 both. Returns 1, or 0 on failure. */
int Cudd_PrintDebug(DdManager *dd, DdNode *f, int n, int pr);

/* Prints the numbers of nodes, leaves and minterms over `n` variables: all digits if `mode` is 0, else six and an
 * exponent. Returns 1, or 0 on failure. */
int Cudd_PrintSummary(DdManager *dd, DdNode *f, int n, int mode);

/* The mean distance in bytes between a BDD or ADD node and its children; 0 if there are no variables. */
double Cudd_AverageDistance(DdManager *dd);

/* Prints the sets of a family as rows of 0, 1 and -. Returns 1, or 0 on failure. */
int Cudd_zddPrintMinterm(DdManager *dd, DdNode *node);

/* Prints the cubes of a cover, in which ZDD variables 2i and 2i + 1 are the positive and the negative literal of
 * variable i. A cube with both shows @. Returns 1, or 0 on failure. */
int Cudd_zddPrintCover(DdManager *dd, DdNode *node);

/* Cudd_PrintDebug for a ZDD. */
int Cudd_zddPrintDebug(DdManager *dd, DdNode *f, int n, int pr);

/* Prints every ZDD node, dead ones too, from the bottom level up. */
void Cudd_zddPrintSubtable(DdManager *dd);

/* Writes `n` BDDs or ADDs as a Graphviz graph: then-edges solid, else-edges dashed, complemented edges dotted.
 * `inames` names the variables by index and `onames` the roots; either, or any name, may be NULL. Returns 1, or 0 on
 * failure. */
int Cudd_DumpDot(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, FILE *fp);

/* Cudd_DumpDot for ZDDs. */
int Cudd_zddDumpDot(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, FILE *fp);

/* Like Cudd_DumpDot, in daVinci's format. */
int Cudd_DumpDaVinci(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, FILE *fp);

/* Like Cudd_DumpDot, as equations for DDcal. The only constants allowed are 0 and 1. */
int Cudd_DumpDDcal(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, FILE *fp);

/* Writes `n` BDDs or 0-1 ADDs as a BLIF model with a multiplexer for each node; as BLIF-MV if `mv` is set. `mname`
 * may be NULL, and the other names are as for Cudd_DumpDot. Returns 1, or 0 on failure. */
int Cudd_DumpBlif(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, char *mname, FILE *fp, int mv);

/* The `.names` tables of Cudd_DumpBlif, without the lines around them. */
int Cudd_DumpBlifBody(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, FILE *fp, int mv);

/* Writes each of `n` BDDs or 0-1 ADDs as `name = formula`, or with `n` 0 only the formula of `f[0]`. The text can be
 * exponentially longer than the diagram. Names are as for Cudd_DumpDot. Returns 1, or 0 on failure. */
int Cudd_DumpFactoredForm(DdManager *dd, int n, DdNode **f, const char *const *inames, const char *const *onames, FILE *fp);

/* Returns a BDD or 0-1 ADD as a formula with `&`, `|` and `!`, or NULL on failure. The caller frees it. */
char *Cudd_FactoredFormString(DdManager *dd, DdNode *f, const char *const *inames);

/* Groups the `size` BDD variables from the level of variable `low` down. They need not exist yet. `flags` is
 * MTR_DEFAULT, or MTR_FIXED to keep their order. Returns the group, which the manager owns, or NULL, as when it
 * would cut another. */
MtrNode *Cudd_MakeTreeNode(DdManager *dd, unsigned int low, unsigned int size, unsigned int flags);

/* `Cudd_MakeTreeNode` for ZDD variables. */
MtrNode *Cudd_MakeZddTreeNode(DdManager *dd, unsigned int low, unsigned int size, unsigned int flags);

/* The root of the groups of BDD variables, or NULL. */
MtrNode *Cudd_ReadTree(DdManager *dd);

/* The root of the groups of ZDD variables, or NULL. */
MtrNode *Cudd_ReadZddTree(DdManager *dd);

/* Frees the groups of BDD variables and takes over `tree`, in which each `low` is the index of the group's top
 * variable. Reordering moves no variable that lies outside the root. */
void Cudd_SetTree(DdManager *dd, MtrNode *tree);

/* `Cudd_SetTree` for ZDD variables. */
void Cudd_SetZddTree(DdManager *dd, MtrNode *tree);

/* Frees the groups of BDD variables. */
void Cudd_FreeTree(DdManager *dd);

/* Frees the groups of ZDD variables. */
void Cudd_FreeZddTree(DdManager *dd);

/* Gives BDD variable `i` the `multiplicity` ZDD variables from `i * multiplicity` on, which are made if need be and
 * form a fixed group. The ZDDs get the order and the groups of the BDDs; their old groups are freed. Returns 1, or 0
 * on failure. */
int Cudd_zddVarsFromBddVars(DdManager *dd, int multiplicity);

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

/* A hook that prints the order, with parentheses around each group: that of the ZDDs if `label` is "ZDD". */
int Cudd_PrintGroupedOrder(DdManager *dd, const char *label, void *_data);

/* Reports each reordering, with the order before and after it. Returns 1, or 0 on failure. */
int Cudd_EnableOrderingMonitoring(DdManager *dd);

/* Removes the hooks of `Cudd_EnableOrderingMonitoring`. Returns whether all were there. */
int Cudd_DisableOrderingMonitoring(DdManager *dd);

/* Whether the order is printed at each reordering. */
int Cudd_OrderingMonitoring(DdManager *dd);

/* Declares a variable a primary input, as each is at first. Returns 1, or 0 if there is no such variable. */
int Cudd_bddSetPiVar(DdManager *dd, int index);

/* Declares a variable one of the present state. Returns 1, or 0 if there is no such variable. */
int Cudd_bddSetPsVar(DdManager *dd, int index);

/* Declares a variable one of the next state. Returns 1, or 0 if there is no such variable. */
int Cudd_bddSetNsVar(DdManager *dd, int index);

/* Whether a variable is a primary input; -1 if there is no such variable. */
int Cudd_bddIsPiVar(DdManager *dd, int index);

/* Whether a variable is one of the present state; -1 if there is no such variable. */
int Cudd_bddIsPsVar(DdManager *dd, int index);

/* Whether a variable is one of the next state; -1 if there is no such variable. */
int Cudd_bddIsNsVar(DdManager *dd, int index);

/* Names the partner that lazy sifting keeps a variable close to. Returns 1, or 0 if there is no variable `index`. */
int Cudd_bddSetPairIndex(DdManager *dd, int index, int pairIndex);

/* A variable's partner; 0 if none was named, and -1 if there is no such variable. */
int Cudd_bddReadPairIndex(DdManager *dd, int index);

/* Lets lazy sifting move a variable together with its partner, unless it was marked as hard or as ungrouped. Returns
 * 1, or 0 if there is no such variable. */
int Cudd_bddSetVarToBeGrouped(DdManager *dd, int index);

/* Takes back `Cudd_bddSetVarToBeGrouped`. Returns 1, or 0 if there is no such variable. */
int Cudd_bddResetVarToBeGrouped(DdManager *dd, int index);

/* Like `Cudd_bddSetVarToBeGrouped`, but `Cudd_bddResetVarToBeGrouped` does not take it back. */
int Cudd_bddSetVarHardGroup(DdManager *dd, int index);

/* Keeps lazy sifting from tying a variable to its partner. Returns 1, or 0 if there is no such variable. */
int Cudd_bddSetVarToBeUngrouped(DdManager *dd, int index);

/* CUDD_LAZY_SOFT_GROUP or CUDD_LAZY_HARD_GROUP if a variable is to be grouped, else 0; -1 if there is no such
 * variable. */
int Cudd_bddIsVarToBeGrouped(DdManager *dd, int index);

/* Whether a variable is kept from being tied to its partner; -1 if there is no such variable. */
int Cudd_bddIsVarToBeUngrouped(DdManager *dd, int index);

/* Whether a variable is marked as in a hard group; -1 if there is no such variable. */
int Cudd_bddIsVarHardGroup(DdManager *dd, int index);

/* Improves the order of the BDD variables, unless fewer than `minsize` nodes are alive. Referenced nodes keep their
 * addresses and functions. Returns 1, or 0 on failure. */
int Cudd_ReduceHeap(DdManager *dd, Cudd_ReorderingType heuristic, int minsize);

/* `Cudd_ReduceHeap` for the ZDD variables. */
int Cudd_zddReduceHeap(DdManager *dd, Cudd_ReorderingType heuristic, int minsize);

/* Puts BDD variable `permutation[i]` at level `i`, for every level. Returns 1, or 0 with the order unchanged,
 * as when a group would not stay together. */
int Cudd_ShuffleHeap(DdManager *dd, int *permutation);

/* `Cudd_ShuffleHeap` for the ZDD variables. It may take groups apart. */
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

/* Prints each run of adjacent BDD variables, from level `lower` to level `upper`, in which all diagrams are
 * symmetric. Symmetric sifting brings such variables together. */
void Cudd_SymmProfile(DdManager *dd, int lower, int upper);

/* `Cudd_SymmProfile` for ZDD variables. */
void Cudd_zddSymmProfile(DdManager *dd, int lower, int upper);

/* Whether variable `y` is among those whose parity the nodes with index `x` test. Before any linear sifting, that is
 * whether `x` equals `y`. */
int Cudd_ReadLinear(DdManager *dd, int x, int y);

/* Prints the matrix of `Cudd_ReadLinear` as the last linear sifting left it, one line for each `x`. Returns 1, or 0
 * on failure. */
int Cudd_PrintLinear(DdManager *dd);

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

/* Adds a variable at `level`, moving those from there on down, and returns its BDD. Between two variables of a
 * group, it joins that group. */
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

/* The product of two covers. In a cover, ZDD variable `2i` is variable `i` and `2i + 1` is its complement. */
DdNode *Cudd_zddProduct(DdManager *dd, DdNode *f, DdNode *g);

/* The product of two unate covers: the union of each set of `f` with each set of `g`. */
DdNode *Cudd_zddUnateProduct(DdManager *dd, DdNode *f, DdNode *g);

/* Weak division: the largest cover that shares no variable with `g` and whose product with `g` is part of `f`. `g`
 * must not be empty. */
DdNode *Cudd_zddWeakDiv(DdManager *dd, DdNode *f, DdNode *g);

/* Weak division of unate covers. */
DdNode *Cudd_zddDivide(DdManager *dd, DdNode *f, DdNode *g);

/* CUDD's second name for the result of `Cudd_zddWeakDiv`. */
DdNode *Cudd_zddWeakDivF(DdManager *dd, DdNode *f, DdNode *g);

/* CUDD's second name for the result of `Cudd_zddDivide`. */
DdNode *Cudd_zddDivideF(DdManager *dd, DdNode *f, DdNode *g);

/* An irredundant cover of the complement of the function that `cover` stands for. */
DdNode *Cudd_zddComplement(DdManager *dd, DdNode *cover);

/* The BDD of the function that `cover` stands for. */
DdNode *Cudd_MakeBddFromZddCover(DdManager *dd, DdNode *cover);

/* The BDD of an irredundant sum of products between the BDDs `L` and `U`. `L` must imply `U`. */
DdNode *Cudd_bddIsop(DdManager *dd, DdNode *L, DdNode *U);

/* `Cudd_bddIsop`, which also stores the sum in `*zdd_I` as an unreferenced cover. */
DdNode *Cudd_zddIsop(DdManager *dd, DdNode *L, DdNode *U, DdNode **zdd_I);

/* Spells a path of a cover, which has 0, 1 or 2 for each ZDD variable, with 0, 1 or - for each pair of them. Writes
 * to `text`, or if that is NULL to memory that the caller frees, and returns it. NULL on failure, or if the number
 * of ZDD variables is odd. */
char *Cudd_zddCoverPathToString(DdManager *dd, int *path, char *text);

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

/* The sets of `g` that are in `f`, and the sets of `h` that are not. */
DdNode *Cudd_zddIte(DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* The empty family if `Q` has every set of `P`; otherwise another node or DD_NON_CONSTANT. Makes no node. */
DdNode *Cudd_zddDiffConst(DdManager *dd, DdNode *P, DdNode *Q);

/* The BDD of the product of the variables whose indices occur in the ZDD `f`. */
DdNode *Cudd_zddSupport(DdManager *dd, DdNode *f);

/* The minterms of the BDD `B` over all ZDD variables, each as the set of the variables that are 1. Variables
 * correspond by index. Fastest if the two orders agree. */
DdNode *Cudd_zddPortFromBdd(DdManager *dd, DdNode *B);

/* The inverse of `Cudd_zddPortFromBdd`. */
DdNode *Cudd_zddPortToBdd(DdManager *dd, DdNode *f);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#if defined(RUMEN_DIALECT_PRISM) || defined(RUMEN_DIALECT_SYMK)
#define Cudd_addRoundOff Rumen_addRoundToNearest
#endif

#ifdef RUMEN_DIALECT_STORM
#define Cudd_V(node) Cudd_V((DdNode *)(node))
#define Cudd_NodeReadIndex(node) Cudd_NodeReadIndex((DdNode *)(node))
#ifdef __cplusplus
extern "C"
#endif
DdNode *cuddUniqueInter(DdManager *dd, int index, DdNode *T, DdNode *E);
#endif

#ifdef RUMEN_DIALECT_CUDD2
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

#define Cudd_IsConstant(node) (Cudd_Regular(node)->index == CUDD_CONST_INDEX)
#define Cudd_T(node) (Cudd_Regular(node)->type.kids.T)
#define Cudd_E(node) (Cudd_Regular(node)->type.kids.E)
#define Cudd_V(node) (Cudd_Regular(node)->type.value)
#define Cudd_Random() Rumen_SharedRandom()
#define Cudd_Srandom(seed) Rumen_SharedSrandom(seed)

#ifndef __cplusplus
/* Lists of names were `char **`, which C does not convert. */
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
static __inline__ int64_t rumenAbcClock(void) { return Abc_Clock(); }
#endif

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
