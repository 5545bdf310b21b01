/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef CUDD_INT_H_
#define CUDD_INT_H_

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

#include "epd.h"

typedef struct DdQueueItem DdQueueItem;
typedef struct DdLevelQueue DdLevelQueue;

#ifdef __cplusplus
extern "C" DdNode **Rumen_ReadNodeList(const DdSubtable *table);

/* Stands for CUDD's array of chains, which is made when it is read. A copy remembers the table that it came from. */
class RumenNodeList {
public:
    RumenNodeList() : word(0) {}
    RumenNodeList(const RumenNodeList &other) : word(other.table() | 1) {}
    RumenNodeList &operator=(const RumenNodeList &other) { return word = other.table() | 1, *this; }
    operator DdNode **() const { return Rumen_ReadNodeList(reinterpret_cast<const DdSubtable *>(table())); }

private:
    uintptr_t table() const { return word % 2 ? word - 1 : reinterpret_cast<uintptr_t>(this); }
    uintptr_t word;
};
#define RUMEN_LEVEL_ENTRIES RumenNodeList nodelist
#else
#define RUMEN_LEVEL_ENTRIES uint64_t *entries
#endif

#ifdef RUMEN_DIALECT_ABC
#include "misc/st/st.h"
/* These two last until the end of this file. */
#define st_table void
#define cuddCollectNodes rumenCollectNodes
#elif !defined(ST_INCLUDED) /* That guards the st.h of VIS and of CUDD 2. */
#include "st.h"
#endif

#include "mtr.h"

/* An entry of the computed table. Setting `data` to NULL empties it; nothing else in it has a meaning for clients. */
struct DdCache {
    DdNode *data;
    uint64_t rest;
};

/* The nodes of one level. */
struct DdSubtable {
    /* C++ can walk the level from `nodelist`. In C this is private. */
    RUMEN_LEVEL_ENTRIES;
    int shift;
    unsigned int slots;
    /* Nodes, dead ones included. */
    unsigned int keys;
    /* The table doubles before `keys` passes this. */
    unsigned int maxKeys;
    unsigned int dead;
    /* Non-zero keeps the variable from being sifted. */
    int bindVar;
};

/* A hash table of constants that the client keeps, chained through the place of the else-child. */
struct RumenConstantChains {
    /* From `malloc`. The client may replace it. */
    DdNode **nodelist;
    int shift;
    unsigned int slots;
    unsigned int keys;
    unsigned int maxKeys;
    /* The nodes without a reference. It is counted for the hooks that run before a collection, and is 0 otherwise. */
    unsigned int dead;
};

/* The visible head of a manager. Only `Cudd_Init` can make one, because private state follows it. */
struct DdManager {
    DdNode *one;
    DdNode *zero;
    DdNode *plusinfinity;
    DdNode *minusinfinity;
    DdNode *background;
    /* It moves when it grows. */
    struct DdCache *cache;
    unsigned int cacheSlots;
    /* Counted since the cache last grew, from a start that delays the next growth. */
    double cacheMisses;
    double cacheHits;
    /* Hits per miss above which the cache grows. */
    double minHit;
    /* The soft limit less twice `cacheSlots`; negative when the cache cannot grow. */
    int cacheSlack;
    unsigned int maxCacheHard;
    int size;
    int sizeZ;
    int maxSize;
    int maxSizeZ;
    /* By level. This array and the other per-variable ones move when variables are added. */
    struct DdSubtable *subtables;
    struct DdSubtable *subtableZ;
    struct DdSubtable constants;
    unsigned int slots;
    unsigned int keys;
    unsigned int keysZ;
    unsigned int dead;
    unsigned int deadZ;
    unsigned int maxLive;
    unsigned int minDead;
    int gcEnabled;
    double gcFrac;
    unsigned int looseUpTo;
    unsigned int initSlots;
    double allocated;
    double reclaimed;
    int *perm;
    int *permZ;
    int *invperm;
    int *invpermZ;
    DdNode **vars;
    DdNode **univ;
    CUDD_VALUE_TYPE epsilon;
    /* 1 after a reordering, 2 after an automatic one that failed. */
    int reordered;
    unsigned int reorderings;
    unsigned int maxReorderings;
    int siftMaxVar;
    int siftMaxSwap;
    int reordCycle;
    double maxGrowth;
    double maxGrowthAlt;
    int autoDyn;
    int autoDynZ;
    Cudd_ReorderingType autoMethod;
    Cudd_ReorderingType autoMethodZ;
    int realign;
    int realignZ;
    unsigned int nextDyn;
    /* A mask on `dead`: 0 makes dead nodes count towards `nextDyn`. */
    unsigned int countDead;
    MtrNode *tree;
    MtrNode *treeZ;
    Cudd_AggregationType groupcheck;
    int recomb;
    int symmviolation;
    int arcviolation;
    int populationSize;
    int numberXovers;
    unsigned int randomizeOrder;
    /* The application's own pointer. */
    void *hooks;
    FILE *out;
    FILE *err;
    Cudd_ErrorType errorCode;
    unsigned long startTime;
    unsigned long timeLimit;
    DD_THFP terminationCallback;
    void *tcbArg;
    DD_OOMFP outOfMemCallback;
    DD_TOHFP timeoutHandler;
    void *tohArg;
    size_t memused;
    size_t maxmem;
    size_t maxmemhard;
    int garbageCollections;
    unsigned long GCTime;
    unsigned long reordTime;
    double totCachehits;
    double totCacheMisses;
    double cachecollisions;
    double cacheinserts;
    double cacheLastInserts;
    double cachedeletions;
    unsigned int peakLiveNodes;
    /* This counter and those after it run only when their Cargo feature is on. */
    double nodesFreed;
    double nodesDropped;
    double uniqueLookUps;
    double uniqueLinks;
    double recursiveCalls;
    double swapSteps;
    /* The partner of each of `maxSize` variables for `Cudd_bddVarMap`, from `malloc`, or NULL. A client that changes
     * an item calls `cuddCacheFlush`. */
    int *map;
    /* For the application's own use, as in ABC. */
    DdNode *bFunc;
    DdNode *bFunc2;
    /* Unless 0, the value of `clock()` after which conjunction, disjunction, `Cudd_bddAndAbstract`, `Cudd_bddTransfer`
     * and `Cudd_bddVarMap` fail with CUDD_TIMEOUT_EXPIRED. See `Rumen_SetStopClock`. */
    int64_t TimeStop;
    /* Empty unless `Rumen_ChainConstants` was called. */
    struct RumenConstantChains constantChains;
    /* Reserved. */
    uint64_t padding;
    /* Its address ends each chain of a BDD level's `nodelist`. */
    DdNode sentinel;
};

/* The part of a level queue that a client may read. */
struct DdLevelQueue {
    /* The item to be taken next, or NULL. */
    void *first;
    int levels;
    int itemsize;
    /* The number of items. */
    int size;
    struct DdManager *manager;
};

/* A lossy cache that belongs to one algorithm. */
struct DdLocalCache {
    struct DdManager *manager;
    /* Private. */
    const void *cache;
};

struct DdHashItem {
    struct DdHashItem *next;
    /* Look-ups left before the entry goes. */
    ptrdiff_t count;
    DdNode *value;
    /* The first of `keysize`. */
    DdNode *key[1];
};

struct DdHashTable {
    unsigned int keysize;
    unsigned int itemsize;
    struct DdHashItem **bucket;
    struct DdHashItem *nextFree;
    /* Blocks of items; the first word of each points to the next block. */
    struct DdHashItem **memoryList;
    unsigned int numBuckets;
    int shift;
    unsigned int size;
    unsigned int maxsize;
    struct DdManager *manager;
};

/* The start of an item. The client's own fields follow. */
struct DdQueueItem {
    struct DdQueueItem *next;
    /* Reserved. */
    struct DdQueueItem *cnext;
    void *key;
};

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* `Cudd_addMonadicApply` without the retry. */
DdNode *cuddAddMonadicApplyRecur(struct DdManager *dd, DD_MAOP op, DdNode *f);

/* `Cudd_addCmpl` without the retry. */
DdNode *cuddAddCmplRecur(struct DdManager *dd, DdNode *f);

/* `Cudd_addNegate` without the retry. */
DdNode *cuddAddNegateRecur(struct DdManager *dd, DdNode *f);

/* `Cudd_addRoundOff` without the retry. `scale` is 10 to the power of the decimal places. */
DdNode *cuddAddRoundOffRecur(struct DdManager *dd, DdNode *f, double scale);

/* `Cudd_addScalarInverse` without the retry. */
DdNode *cuddAddScalarInverseRecur(struct DdManager *dd, DdNode *f, DdNode *epsilon);

/* `Cudd_addExistAbstract` without the retry or a check of the cube. */
DdNode *cuddAddExistAbstractRecur(struct DdManager *dd, DdNode *f, DdNode *cube);

/* `Cudd_addUnivAbstract` without the retry or a check of the cube. */
DdNode *cuddAddUnivAbstractRecur(struct DdManager *dd, DdNode *f, DdNode *cube);

/* `Cudd_addOrAbstract` without the retry or a check of the cube. */
DdNode *cuddAddOrAbstractRecur(struct DdManager *dd, DdNode *f, DdNode *cube);

/* `Cudd_addCompose` without the retry. `proj` is the variable, as a BDD or an ADD. */
DdNode *cuddAddComposeRecur(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *proj);

/* `Cudd_addConstrain` without the retry. */
DdNode *cuddAddConstrainRecur(struct DdManager *dd, DdNode *f, DdNode *c);

/* `Cudd_addRestrict` without the retry, and even if the result is larger than `f`. */
DdNode *cuddAddRestrictRecur(struct DdManager *dd, DdNode *f, DdNode *c);

/* An empty queue for `levels` levels and items of `itemSize` bytes that start like a DdQueueItem, or NULL on
 * failure. Its table grows as needed. */
struct DdLevelQueue *cuddLevelQueueInit(int levels, int itemSize, int _numBuckets, struct DdManager *manager);

/* Frees a queue and its items. */
void cuddLevelQueueQuit(struct DdLevelQueue *queue);

/* The item for `key`. If the queue has none, a zeroed one joins the end of `level`. NULL on failure. */
void *cuddLevelQueueEnqueue(struct DdLevelQueue *queue, void *key, int level);

/* `cuddLevelQueueEnqueue` for a queue that must be empty. */
void *cuddLevelQueueFirst(struct DdLevelQueue *queue, void *key, int level);

/* Takes out the first item, which stays readable until the next is added. The queue knows its level. */
void cuddLevelQueueDequeue(struct DdLevelQueue *queue, int _level);

/* `Cudd_bddConstrain` without the retry. */
DdNode *cuddBddConstrainRecur(struct DdManager *dd, DdNode *f, DdNode *c);

/* The recursion of `Cudd_bddRestrict`, without the retry. The result may be larger than `f`. */
DdNode *cuddBddRestrictRecur(struct DdManager *dd, DdNode *f, DdNode *c);

/* `Cudd_bddNPAnd` without the retry. */
DdNode *cuddBddNPAndRecur(struct DdManager *dd, DdNode *f, DdNode *g);

/* `Cudd_bddIntersect` without the retry. */
DdNode *cuddBddIntersectRecur(struct DdManager *dd, DdNode *f, DdNode *g);

/* `Cudd_bddXorExistAbstract` without the retry or a check of the cube. */
DdNode *cuddBddXorExistAbstractRecur(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *cube);

/* `Cudd_bddBooleanDiff` without the retry, for the variable `var`. */
DdNode *cuddBddBooleanDiffRecur(struct DdManager *dd, DdNode *f, DdNode *var);

/* `Cudd_bddCompose` without the retry, for the variable `proj`. */
DdNode *cuddBddComposeRecur(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *proj);

/* `Cudd_bddLiteralSetIntersection` without the retry. */
DdNode *cuddBddLiteralSetIntersectionRecur(struct DdManager *dd, DdNode *f, DdNode *g);

/* `Cudd_CProjection` without the retry or a check of the cube. `Ysupp` is the support of `Y`. */
DdNode *cuddCProjectionRecur(struct DdManager *dd, DdNode *R, DdNode *Y, DdNode *Ysupp);

/* `Cudd_bddTransfer` without the retry. */
DdNode *cuddBddTransfer(struct DdManager *ddS, struct DdManager *ddD, DdNode *f);

/* `Cudd_SolveEqn` without the retry. It fills the caller's `G` and `yIndex` from item `i` to before item `n`. */
DdNode *cuddSolveEqnRecur(struct DdManager *dd, DdNode *F, DdNode *Y, DdNode **G, int n, int *yIndex, int i);

/* `Cudd_SplitSet` without the retry: `n` minterms of `p` over the variables whose levels have 0 in `varSeen`. The
 * levels at which the choice was divided get -1. The table of counts and the last two numbers are not needed. */
DdNode *cuddSplitSetRecur(struct DdManager *dd, void *_mtable, int *varSeen, DdNode *p, double n, double _max, int _index);

/* Stores the result of a three-operand operator, which the number `op` names. */
void cuddCacheInsert(struct DdManager *dd, size_t op, DdNode *f, DdNode *g, DdNode *h, DdNode *data);

/* Stores the result of a two-operand operator. */
void cuddCacheInsert2(struct DdManager *dd, DD_CTFP op, DdNode *f, DdNode *g, DdNode *data);

/* Stores the result of a one-operand operator. */
void cuddCacheInsert1(struct DdManager *dd, DD_CTFP1 op, DdNode *f, DdNode *data);

/* What `cuddCacheInsert` stored, alive, or NULL. */
DdNode *cuddCacheLookup(struct DdManager *dd, size_t op, DdNode *f, DdNode *g, DdNode *h);

/* What `cuddCacheInsert2` stored, alive, or NULL. */
DdNode *cuddCacheLookup2(struct DdManager *dd, DD_CTFP op, DdNode *f, DdNode *g);

/* What `cuddCacheInsert1` stored, alive, or NULL. */
DdNode *cuddCacheLookup1(struct DdManager *dd, DD_CTFP1 op, DdNode *f);

/* `cuddCacheLookup` for a ZDD result. */
DdNode *cuddCacheLookupZdd(struct DdManager *dd, size_t op, DdNode *f, DdNode *g, DdNode *h);

/* `cuddCacheLookup2` for a ZDD result. */
DdNode *cuddCacheLookup2Zdd(struct DdManager *dd, DD_CTFP op, DdNode *f, DdNode *g);

/* `cuddCacheLookup1` for a ZDD result. */
DdNode *cuddCacheLookup1Zdd(struct DdManager *dd, DD_CTFP1 op, DdNode *f);

/* Like `cuddCacheLookup`, but leaves a dead result dead. For answers that are a constant or DD_NON_CONSTANT. */
DdNode *cuddConstantLookup(struct DdManager *dd, size_t op, DdNode *f, DdNode *g, DdNode *h);

/* Empties the computed table. */
void cuddCacheFlush(struct DdManager *dd);

/* Makes a cache for keys of `keySize` nodes, which grows from `cacheSize` to `maxCacheSize` entries as its hit rate
 * earns. Collection drops its stale entries, reordering all. Returns NULL on failure. */
struct DdLocalCache *cuddLocalCacheInit(struct DdManager *dd, unsigned int keySize, unsigned int cacheSize, unsigned int maxCacheSize);

/* Frees a local cache. Its manager must still exist. */
void cuddLocalCacheQuit(struct DdLocalCache *cache);

/* Stores `value` under `key`, over whatever had the slot. */
void cuddLocalCacheInsert(struct DdLocalCache *cache, DdNode **key, DdNode *value);

/* The value stored under `key`, alive, or NULL. */
DdNode *cuddLocalCacheLookup(struct DdLocalCache *cache, DdNode **key);

/* Makes a table for keys of `keySize` nodes, with about `initSize` buckets at first. Returns NULL on failure. */
struct DdHashTable *cuddHashTableInit(struct DdManager *dd, unsigned int keySize, unsigned int initSize);

/* Dereferences the values still in a table, and frees it. */
void cuddHashTableQuit(struct DdHashTable *hash);

/* Frees a table without touching its values. */
void cuddHashTableGenericQuit(struct DdHashTable *hash);

/* References `value` and stores it under `key`, for `count` look-ups. Returns 1, or 0 on failure. */
int cuddHashTableInsert(struct DdHashTable *hash, DdNode **key, DdNode *value, ptrdiff_t count);

/* `cuddHashTableInsert` with a key of one node. */
int cuddHashTableInsert1(struct DdHashTable *hash, DdNode *f, DdNode *value, ptrdiff_t count);

/* `cuddHashTableInsert` with a key of two nodes. */
int cuddHashTableInsert2(struct DdHashTable *hash, DdNode *f, DdNode *g, DdNode *value, ptrdiff_t count);

/* `cuddHashTableInsert` with a key of three nodes. */
int cuddHashTableInsert3(struct DdHashTable *hash, DdNode *f, DdNode *g, DdNode *h, DdNode *value, ptrdiff_t count);

/* The value under `key`, or NULL. Its last look-up removes the entry, and the table's reference as `cuddDeref`
 * would. */
DdNode *cuddHashTableLookup(struct DdHashTable *hash, DdNode **key);

/* `cuddHashTableLookup` with a key of one node. */
DdNode *cuddHashTableLookup1(struct DdHashTable *hash, DdNode *f);

/* `cuddHashTableLookup` with a key of two nodes. */
DdNode *cuddHashTableLookup2(struct DdHashTable *hash, DdNode *f, DdNode *g);

/* `cuddHashTableLookup` with a key of three nodes. */
DdNode *cuddHashTableLookup3(struct DdHashTable *hash, DdNode *f, DdNode *g, DdNode *h);

/* Stores any pointer under one node, for good. Returns 1, or 0 on failure. */
int cuddHashTableGenericInsert(struct DdHashTable *hash, DdNode *f, void *value);

/* What `cuddHashTableGenericInsert` stored under `f`, or NULL. */
void *cuddHashTableGenericLookup(struct DdHashTable *hash, DdNode *f);

/* Prints a line for each node of a BDD or ADD. Returns 1, or 0 on failure. */
int cuddP(struct DdManager *dd, DdNode *f);

/* Adds the nodes of `f` to `visited` as keys, and does not look below a node that is already there. Returns 1, or 0
 * on failure. */
int cuddCollectNodes(DdNode *f, st_table *visited);

/* `Cudd_bddAnd` without the retry: NULL with `dd->reordered` set to 1 means "start again". So for the others below. */
DdNode *cuddBddAndRecur(struct DdManager *dd, DdNode *f, DdNode *g);

/* `Cudd_bddXor` without the retry. */
DdNode *cuddBddXorRecur(struct DdManager *dd, DdNode *f, DdNode *g);

/* `Cudd_bddIte` without the retry. */
DdNode *cuddBddIteRecur(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* `Cudd_bddExistAbstract` without the retry or a check of the cube. */
DdNode *cuddBddExistAbstractRecur(struct DdManager *dd, DdNode *f, DdNode *cube);

/* `Cudd_bddAndAbstract` without the retry or a check of the cube. */
DdNode *cuddBddAndAbstractRecur(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *cube);

/* `Cudd_Cofactor` without the retry or a check of the cube. */
DdNode *cuddCofactorRecur(struct DdManager *dd, DdNode *f, DdNode *g);

/* `Cudd_addApply` without the retry. */
DdNode *cuddAddApplyRecur(struct DdManager *dd, DD_AOP op, DdNode *f, DdNode *g);

/* `Cudd_addIte` without the retry. */
DdNode *cuddAddIteRecur(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* `Cudd_zddUnion` without the retry. */
DdNode *cuddZddUnion(struct DdManager *dd, DdNode *P, DdNode *Q);

/* `Cudd_zddIntersect` without the retry. */
DdNode *cuddZddIntersect(struct DdManager *dd, DdNode *P, DdNode *Q);

/* `Cudd_zddDiff` without the retry. */
DdNode *cuddZddDiff(struct DdManager *dd, DdNode *P, DdNode *Q);

/* For `checkWhetherToGiveUp`: asks the termination callback and the clock, and sets the error code if either says
 * stop. */
int rumenShouldGiveUp(struct DdManager *dd);

/* The BDD or ADD node with this variable and children, which lie below it in the order. A new node references its
 * children and has no reference itself. Returns NULL on failure, and also after reordering, with `dd->reordered` set
 * to 1. */
DdNode *cuddUniqueInter(struct DdManager *dd, int index, DdNode *T, DdNode *E);

/* `cuddUniqueInter` for a ZDD node. */
DdNode *cuddUniqueInterZdd(struct DdManager *dd, int index, DdNode *T, DdNode *E);

/* `E` if `T` is the empty family, else `cuddUniqueInterZdd`. */
DdNode *cuddZddGetNode(struct DdManager *dd, int id, DdNode *T, DdNode *E);

/* Like `cuddUniqueInter` for BDDs, wherever the variable lies in the order. */
DdNode *cuddUniqueInterIVO(struct DdManager *dd, int index, DdNode *T, DdNode *E);

/* The constant node with this value. Never reorders. */
DdNode *cuddUniqueConst(struct DdManager *dd, CUDD_VALUE_TYPE value);

/* A new constant for `dd->constantChains`, or NULL on failure. The caller has added 1 to `dd->keys`, and then gives the
 * node a value and links it. Only the dialect of mlcuddidl has this as `cuddAllocNode`. */
DdNode *Rumen_AllocConstant(struct DdManager *dd);

/* What `table->nodelist` is in C++: the first node of each of `table->slots` chains, or NULL on failure. Chains of a BDD
 * level end at the manager's `sentinel`, and the others at NULL. They hold for one walk, up to a collection or a reordering. */
DdNode **Rumen_ReadNodeList(const struct DdSubtable *table);

/* Stores the two cofactors of `g` by its top variable. */
void cuddGetBranches(DdNode *g, DdNode **g1, DdNode **g0);

/* Brings a dead BDD or ADD back to life. Its own count stays 0. */
void cuddReclaim(struct DdManager *dd, DdNode *f);

/* `cuddReclaim` for a ZDD. */
void cuddReclaimZdd(struct DdManager *dd, DdNode *f);

/* Frees the dead nodes, and always drops the cache entries that name them. Returns their number. */
int cuddGarbageCollect(struct DdManager *dd, int _clearCache);

/* Carries out the dereferences that `Cudd_DelayedDerefBdd` has put off. */
void cuddClearDeathRow(struct DdManager *dd);

/* How many dereferences of the regular node `f` are put off. */
int cuddTimesInDeathRow(struct DdManager *dd, DdNode *f);

/* Prints the live nodes of each level. Returns 1, or 0 if writing fails. */
int cuddHeapProfile(struct DdManager *dd);

/* Prints how the cache is used, as `Cudd_PrintInfo` does. Returns 1, or 0 if writing fails. */
int cuddCacheProfile(struct DdManager *dd, FILE *fp);

/* Removes the `n` BDD variables with the highest indices, and the variable map. Returns 1, or 0 with nothing removed
 * if one of them is in use, or if there are variable groups or a linear transformation. */
int cuddDestroySubtables(struct DdManager *dd, int n);

/* `Cudd_zddIte` without the retry. */
DdNode *cuddZddIte(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* `Cudd_zddSubset0` without the retry. */
DdNode *cuddZddSubset0(struct DdManager *dd, DdNode *P, int var);

/* `Cudd_zddSubset1` without the retry. */
DdNode *cuddZddSubset1(struct DdManager *dd, DdNode *P, int var);

/* `Cudd_zddChange` without the retry. */
DdNode *cuddZddChange(struct DdManager *dd, DdNode *P, int var);

/* `cuddZddChange` for the variable of the node `zvar`. */
DdNode *cuddZddChangeAux(struct DdManager *dd, DdNode *P, DdNode *zvar);

/* `Cudd_zddProduct` without the retry. */
DdNode *cuddZddProduct(struct DdManager *dd, DdNode *f, DdNode *g);

/* `Cudd_zddWeakDiv` without the retry. */
DdNode *cuddZddWeakDiv(struct DdManager *dd, DdNode *f, DdNode *g);

/* The cover `h` plus the literal `index` times the cover `g`, wherever the literal is in the order. */
DdNode *cuddZddGetNodeIVO(struct DdManager *dd, int index, DdNode *g, DdNode *h);

/* Stores `cuddZddSubset1` and `cuddZddSubset0` of `f`, unreferenced. Returns 0, or 1 on failure. */
int cuddZddGetCofactors2(struct DdManager *dd, DdNode *f, int v, DdNode **f1, DdNode **f0);

/* Divides the cover `f` by the variable of which `v` is a literal. Stores, unreferenced and without that variable,
 * the products that had it, those that had its complement, and the others. Returns 0, or 1 on failure. */
int cuddZddGetCofactors3(struct DdManager *dd, DdNode *f, int v, DdNode **f1, DdNode **f0, DdNode **fd);

/* `Cudd_bddIsop` without the retry. */
DdNode *cuddBddIsop(struct DdManager *dd, DdNode *L, DdNode *U);

/* `Cudd_zddIsop` without the retry. */
DdNode *cuddZddIsop(struct DdManager *dd, DdNode *L, DdNode *U, DdNode **zdd_I);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#ifdef RUMEN_DIALECT_CUDD2
#define cuddLevelQueueInit(levels, itemSize, numBuckets) cuddLevelQueueInit(levels, itemSize, numBuckets, NULL)
#endif

#ifdef RUMEN_DIALECT_MLCUDDIDL
#define constants constantChains
#define cuddAllocNode Rumen_AllocConstant
#endif

#ifdef RUMEN_DIALECT_ABC
/* ABC has hash tables of its own. */
#undef st_table
#undef cuddCollectNodes
#define cuddCollectNodes rumenCollectAbcNodes
static __inline__ int rumenCollectAbcNodes(DdNode *f, st__table *visited) {
    int found = st__find_or_add(visited, (char *)f, NULL);
    if (found != 0 || cuddIsConstant(f)) return found != st__OUT_OF_MEM;
    return rumenCollectAbcNodes(cuddT(f), visited) && rumenCollectAbcNodes(Cudd_Regular(cuddE(f)), visited);
}

/* In place of ABC's `node->Id`, for which a node has no room. Each source file has its own words, at first 0. */
#define cuddId(node) (*rumenId(node))
static __inline__ ptrint *rumenId(DdNode *node) {
    static st__table *words;
    char **word = NULL;
    if (words == NULL) words = st__init_table(st__ptrcmp, st__ptrhash);
    st__find_or_add(words, (char *)node, &word);
    return (ptrint *)word;
}
#endif

#endif  /* CUDD_INT_H_ */
