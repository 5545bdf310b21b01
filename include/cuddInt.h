/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef CUDD_INT_H_
#define CUDD_INT_H_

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

#include "epd.h"

typedef struct DdQueueItem DdQueueItem;
typedef struct DdLevelQueue DdLevelQueue;

#ifdef __cplusplus
extern "C" DdNode **Rumen_ReadNodeList(const DdSubtable *table);

/* The type of `table->nodelist` in C++. Levels keep no chains of nodes, so converting this to an array builds them,
 * with Rumen_ReadNodeList. A copy remembers the table that it came from. */
class RumenNodeList {
public:
    RumenNodeList() : word(0) {}
    RumenNodeList(const RumenNodeList &other) : word(other.table() | 1) {}
    RumenNodeList &operator=(const RumenNodeList &other) { return word = other.table() | 1, *this; }
    operator DdNode **() const { return Rumen_ReadNodeList(reinterpret_cast<const DdSubtable *>(table())); }

private:
    /* The original is the first field of its table. A copy holds the table's address, with the low bit set. */
    uintptr_t table() const { return word % 2 ? word - 1 : reinterpret_cast<uintptr_t>(this); }
    uintptr_t word;
};
#define RUMEN_LEVEL_ENTRIES RumenNodeList nodelist
#else
/* In C the field is private: call Rumen_ReadNodeList(table) in place of `table->nodelist`. */
#define RUMEN_LEVEL_ENTRIES uint64_t *entries
#endif

#ifdef RUMEN_DIALECT_ABC
#include "misc/st/st.h"
/* ABC has no st_table, and gets its own cuddCollectNodes at the end of this file. Until there, these two macros
 * keep the library's declaration out of its way. */
#define st_table void
#define cuddCollectNodes rumenCollectNodes
#elif !defined(ST_INCLUDED) /* That guards the st.h of VIS and of CUDD 2. */
#include "st.h"
#endif

#include "mtr.h"

/* An entry of the computed table. Setting `data` to NULL empties it; nothing else in it has a meaning for clients. */
struct DdCache {
    /* Set this to NULL to empty the entry. Do not read it as a node. */
    DdNode *data;
    /* The library's own. */
    uint64_t rest;
};

/* The part of the unique table that holds the nodes of one level, or the constants. */
struct DdSubtable {
    /* C++ can walk the level from `nodelist`. In C this is private. */
    RUMEN_LEVEL_ENTRIES;
    /* How far a 32-bit hash is shifted right to give a slot. */
    int shift;
    /* The number of slots, a power of two. Each holds at most one node. */
    unsigned int slots;
    /* The number of nodes, dead ones included. */
    unsigned int keys;
    /* The table doubles before `keys` passes this. */
    unsigned int maxKeys;
    /* The number of dead nodes. It can lag behind, like the manager's `dead`. */
    unsigned int dead;
    /* Other than 0, it keeps the level's variable from being sifted; see `Cudd_bddBindVar`. */
    int bindVar;
};

/* A hash table of constants that the client keeps, chained through the place of the else-child. */
struct RumenConstantChains {
    /* The first node of each of `slots` chains. The array is from `malloc`; the client may replace it, and
     * `Cudd_Quit` frees it. */
    DdNode **nodelist;
    /* How far a 32-bit hash is shifted right to give a chain. */
    int shift;
    /* The number of chains, a power of two. */
    unsigned int slots;
    /* The number of nodes in the chains. */
    unsigned int keys;
    /* The number of nodes past which the client should enlarge the table. */
    unsigned int maxKeys;
    /* The nodes without a reference. It is counted for the hooks that run before a collection, and is 0 otherwise. */
    unsigned int dead;
};

/* The visible head of a manager. Only `Cudd_Init` can make one, because private state follows it. */
struct DdManager {
    /* The constant 1, which is also true. */
    DdNode *one;
    /* The constant 0 of ADDs, which is also the empty ZDD. False is the complement of `one`. */
    DdNode *zero;
    /* The ADD constant for plus infinity. */
    DdNode *plusinfinity;
    /* The ADD constant for minus infinity. */
    DdNode *minusinfinity;
    /* The ADD constant that stands for "no entry", at first `zero`. It holds no reference. */
    DdNode *background;
    /* The computed table. It moves when it grows. */
    struct DdCache *cache;
    /* The number of entries reserved for `cache`. */
    unsigned int cacheSlots;
    /* Misses since the cache last grew, counted from a start that delays the next growth. */
    double cacheMisses;
    /* Hits since the cache last grew. */
    double cacheHits;
    /* Hits per miss above which the cache grows. */
    double minHit;
    /* The soft limit less twice `cacheSlots`; negative when the cache cannot grow. */
    int cacheSlack;
    /* The number of entries that the cache never grows past. */
    unsigned int maxCacheHard;
    /* The number of BDD variables, which ADDs share. */
    int size;
    /* The number of ZDD variables. */
    int sizeZ;
    /* How many BDD variables the per-variable arrays have room for. */
    int maxSize;
    /* How many ZDD variables the per-variable arrays have room for. */
    int maxSizeZ;
    /* The BDD and ADD nodes, by level. This array and the other per-variable ones move when variables are added. */
    struct DdSubtable *subtables;
    /* The ZDD nodes, by level. */
    struct DdSubtable *subtableZ;
    /* The constant nodes. */
    struct DdSubtable constants;
    /* The slots of all subtables together. */
    unsigned int slots;
    /* The number of BDD and ADD nodes, with the constants and the dead ones. */
    unsigned int keys;
    /* The number of ZDD nodes, with the dead ones. */
    unsigned int keysZ;
    /* The number of dead BDD and ADD nodes. It lags behind dereferencing until `cuddClearDeathRow`, or a function
     * that reports counts, is called. */
    unsigned int dead;
    /* The number of dead ZDD nodes. It lags like `dead`. */
    unsigned int deadZ;
    /* The limit on live nodes, of all kinds together. */
    unsigned int maxLive;
    /* How many nodes must be dead for a collection to be worthwhile. The manager recomputes it. */
    unsigned int minDead;
    /* Other than 0 if dead nodes are collected as they pile up. */
    int gcEnabled;
    /* The dead nodes for each slot from which `minDead` was last computed. */
    double gcFrac;
    /* The number of slots up to which the unique table may grow fast instead of being collected. */
    unsigned int looseUpTo;
    /* The number of slots that a new level starts with. */
    unsigned int initSlots;
    /* How many nodes operations have made so far. */
    double allocated;
    /* How many dead nodes have been revived so far. */
    double reclaimed;
    /* The level of each BDD variable, by index. */
    int *perm;
    /* The level of each ZDD variable, by index. */
    int *permZ;
    /* The index of the BDD variable at each level. */
    int *invperm;
    /* The index of the ZDD variable at each level. */
    int *invpermZ;
    /* The BDD of each variable, by index. The manager keeps them referenced. */
    DdNode **vars;
    /* For each level, the ZDD of all sets of the variables from there down. */
    DdNode **univ;
    /* The distance below which a new ADD constant is taken for an existing one. */
    CUDD_VALUE_TYPE epsilon;
    /* 1 after a reordering, and 2 after an automatic one that failed. A client's own recursive operator sets it to
     * 0 before it starts, and starts again if it then finds 1. */
    int reordered;
    /* The number of reorderings so far. */
    unsigned int reorderings;
    /* How many more automatic reorderings of the BDDs may happen. */
    unsigned int maxReorderings;
    /* The most variables that one round of sifting moves. */
    int siftMaxVar;
    /* The most levels that variables pass in one reordering. */
    int siftMaxSwap;
    /* One reordering in so many uses `maxGrowthAlt`. With 0, none does. */
    int reordCycle;
    /* The factor of growth at which sifting stops following a direction. */
    double maxGrowth;
    /* What replaces `maxGrowth` in the last reordering of each cycle. */
    double maxGrowthAlt;
    /* Other than 0 if the BDD variables are reordered automatically. */
    int autoDyn;
    /* Other than 0 if the ZDD variables are reordered automatically. */
    int autoDynZ;
    /* The method of automatic reordering for BDDs. */
    Cudd_ReorderingType autoMethod;
    /* The method of automatic reordering for ZDDs. */
    Cudd_ReorderingType autoMethodZ;
    /* Other than 0 if the ZDD order follows each reordering of the BDDs. */
    int realign;
    /* Other than 0 if the BDD order follows each reordering of the ZDDs. */
    int realignZ;
    /* The number of nodes at which the next automatic reordering happens. */
    unsigned int nextDyn;
    /* A mask on `dead`: 0 makes dead nodes count towards `nextDyn`, and all ones, the default, leaves them out. */
    unsigned int countDead;
    /* The root of the groups of BDD variables, or NULL. The manager owns it. */
    MtrNode *tree;
    /* The root of the groups of ZDD variables, or NULL. The manager owns it. */
    MtrNode *treeZ;
    /* The test by which group sifting joins variables. */
    Cudd_AggregationType groupcheck;
    /* The percentage for the second-difference test of group sifting; see `Cudd_SetRecomb`. */
    int recomb;
    /* The percentage of nodes that may break a symmetry in group sifting. */
    int symmviolation;
    /* The percentage of arcs that may break a symmetry in group sifting. */
    int arcviolation;
    /* The number of orders in the genetic method, or 0 to let it choose. */
    int populationSize;
    /* The number of crossovers in the genetic method, or 0 to let it choose. */
    int numberXovers;
    /* The mask on a random number that is added to `nextDyn` after each reordering of the BDDs. */
    unsigned int randomizeOrder;
    /* The application's own pointer; see `Cudd_SetApplicationHook`. */
    void *hooks;
    /* The stream that printing functions write to. */
    FILE *out;
    /* The stream that diagnostics go to. */
    FILE *err;
    /* The cause of the latest failure. A success leaves it as it is. */
    Cudd_ErrorType errorCode;
    /* The processor time, in milliseconds, from which the time limit counts. */
    unsigned long startTime;
    /* The time limit in milliseconds, or ULONG_MAX for none. */
    unsigned long timeLimit;
    /* What long operations ask whether to stop, or NULL. */
    DD_THFP terminationCallback;
    /* The argument for `terminationCallback`. */
    void *tcbArg;
    /* What is told of each failed allocation, or NULL. */
    DD_OOMFP outOfMemCallback;
    /* What is called after an operation has timed out, or NULL. */
    DD_TOHFP timeoutHandler;
    /* The argument for `timeoutHandler`. */
    void *tohArg;
    /* The bytes in nodes, tables and caches, without the scratch space of operations. */
    size_t memused;
    /* Nine tenths of the memory target of `Cudd_Init`, in bytes. Above it, dead nodes are collected sooner. */
    size_t maxmem;
    /* The limit of `Cudd_SetMaxMemory`, in bytes. */
    size_t maxmemhard;
    /* The number of collections so far that had something to free. */
    int garbageCollections;
    /* The processor milliseconds spent collecting. */
    unsigned long GCTime;
    /* The processor milliseconds spent reordering. */
    unsigned long reordTime;
    /* The hits that `cacheHits` no longer holds. The two add up to all hits so far. */
    double totCachehits;
    /* What must be added to `cacheMisses` to give all misses so far. It can be negative. */
    double totCacheMisses;
    /* How many insertions into the cache have replaced another result. */
    double cachecollisions;
    /* How many results have been put into the cache. */
    double cacheinserts;
    /* `cacheinserts` when the cache was last emptied or resized, less the results that it kept. */
    double cacheLastInserts;
    /* How many results have been dropped from the cache, other than by a collision. */
    double cachedeletions;
    /* The most BDD and ADD nodes seen alive at once. `Cudd_ReadPeakLiveNodeCount` brings it up to date. */
    unsigned int peakLiveNodes;
    /* The nodes that collection has freed. It counts only in a library built with the `stats` feature. */
    double nodesFreed;
    /* The nodes that dereferencing has killed. It counts only with the `stats` feature. */
    double nodesDropped;
    /* The searches of the unique table. It counts only with the `unique-profile` feature. */
    double uniqueLookUps;
    /* The slots of other nodes that those searches passed. It counts only with the `unique-profile` feature. */
    double uniqueLinks;
    /* The subproblems that operations have looked at. It counts only with the `count` feature. */
    double recursiveCalls;
    /* The nodes that reordering has rewritten. It counts only with the `count` feature. */
    double swapSteps;
    /* The partner of each of `maxSize` variables for `Cudd_bddVarMap`, from `malloc`, or NULL. A client that changes
     * an item calls `cuddCacheFlush`. */
    int *map;
    /* For the application's own use, as in ABC. */
    DdNode *bFunc;
    /* A second node for the application's own use, as in ABC. */
    DdNode *bFunc2;
    /* Unless 0, the value of `clock()` after which conjunction, disjunction, `Cudd_bddAndAbstract`, `Cudd_bddTransfer`
     * and `Cudd_bddVarMap` fail with CUDD_TIMEOUT_EXPIRED. See `Rumen_SetStopClock`. */
    int64_t TimeStop;
    /* The client's own table of constants. It is empty unless `Rumen_ChainConstants` was called. */
    struct RumenConstantChains constantChains;
    /* Reserved. Clients leave it alone. */
    uint64_t padding;
    /* Its address ends each chain of a BDD level's `nodelist`. */
    DdNode sentinel;
};

/* A queue that hands out its items by level, top first, and within a level in order of arrival. These fields are
 * the part that a client may read; only `cuddLevelQueueInit` can make one. */
struct DdLevelQueue {
    /* The item to be taken next, or NULL. */
    void *first;
    /* The number of levels, which count from 0. */
    int levels;
    /* The bytes of an item, with the client's fields. */
    int itemsize;
    /* The number of items in the queue. */
    int size;
    /* The manager that `cuddLevelQueueInit` was given, which may be NULL. */
    struct DdManager *manager;
};

/* A lossy cache that belongs to one algorithm. `cuddLocalCacheInit` makes it, and `cuddLocalCacheQuit` frees it. */
struct DdLocalCache {
    /* The manager whose nodes the cache names. */
    struct DdManager *manager;
    /* The entries, which are private to the library. */
    const void *cache;
};

/* An entry of a DdHashTable. It is `itemsize` bytes long, as its key goes on past the end of this structure. */
struct DdHashItem {
    /* The next item of the same bucket or of the free list, or NULL. */
    struct DdHashItem *next;
    /* The look-ups that are left before the entry is removed. */
    ptrdiff_t count;
    /* A node that the table references, or any pointer after `cuddHashTableGenericInsert`. */
    DdNode *value;
    /* The first of the `keysize` nodes of the key. They are not referenced. */
    DdNode *key[1];
};

/* A table from tuples of nodes to a node, which loses no entry. `cuddHashTableInit` makes it. The table, its
 * buckets and its blocks can each be freed with `free`. */
struct DdHashTable {
    /* The number of nodes in a key. */
    unsigned int keysize;
    /* The bytes of an item with its whole key. */
    unsigned int itemsize;
    /* The first item of each of `numBuckets` chains, or NULL. */
    struct DdHashItem **bucket;
    /* The first unused item, or NULL. */
    struct DdHashItem *nextFree;
    /* The blocks that hold the items. The first word of each points to the next block. */
    struct DdHashItem **memoryList;
    /* The number of buckets, a power of two. */
    unsigned int numBuckets;
    /* How far a 32-bit hash is shifted right to give a bucket. */
    int shift;
    /* The number of entries. */
    unsigned int size;
    /* The number of entries beyond which the buckets double. */
    unsigned int maxsize;
    /* The manager of the nodes, which gets the error code of a failed insertion. */
    struct DdManager *manager;
};

/* The start of an item of a DdLevelQueue. The client's own fields follow it. */
struct DdQueueItem {
    /* The item that comes after this one in the queue, or NULL. */
    struct DdQueueItem *next;
    /* Reserved. The library sets it to NULL, and never reads it. */
    struct DdQueueItem *cnext;
    /* The key that the item was added with, usually a node. The client must not change it. */
    void *key;
};

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* Applies `op` to each value of the ADD `f`, as `Cudd_addMonadicApply` does, as a step of a larger operation.
 * Returns an unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddAddMonadicApplyRecur(struct DdManager *dd, DD_MAOP op, DdNode *f);

/* Computes 1 where the ADD `f` is 0, and 0 elsewhere: `Cudd_addCmpl` as a step of a larger operation.
 * Returns an unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddAddCmplRecur(struct DdManager *dd, DdNode *f);

/* Changes the sign of each value of the ADD `f`: `Cudd_addNegate` as a step of a larger operation.
 * Returns an unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddAddNegateRecur(struct DdManager *dd, DdNode *f);

/* Rounds each value of the ADD `f` up to a multiple of `1 / scale`: `Cudd_addRoundOff` as a step of a larger
 * operation. `scale` is 10 to the power of the decimal places. Returns an unreferenced ADD. NULL with
 * `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddAddRoundOffRecur(struct DdManager *dd, DdNode *f, double scale);

/* Computes `1 / f` for the ADD `f`: `Cudd_addScalarInverse` as a step of a larger operation. Returns an
 * unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start again. A value closer to 0
 * than the constant ADD `epsilon` gives NULL with no error code; any other NULL sets it. */
DdNode *cuddAddScalarInverseRecur(struct DdManager *dd, DdNode *f, DdNode *epsilon);

/* Sums the ADD `f` over all values of the variables of `cube`: `Cudd_addExistAbstract` as a step of a larger
 * operation. `cube` must be a product of ADD variables, which is not checked. Returns an unreferenced ADD. NULL
 * with `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddAddExistAbstractRecur(struct DdManager *dd, DdNode *f, DdNode *cube);

/* Multiplies the ADD `f` over all values of the variables of `cube`: `Cudd_addUnivAbstract` as a step of a larger
 * operation. `cube` must be a product of ADD variables, which is not checked. Returns an unreferenced ADD. NULL
 * with `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddAddUnivAbstractRecur(struct DdManager *dd, DdNode *f, DdNode *cube);

/* Disjoins the 0-1 ADD `f` over all values of the variables of `cube`: `Cudd_addOrAbstract` as a step of a larger
 * operation. `cube` must be a product of ADD variables, which is not checked. Returns an unreferenced ADD. NULL
 * with `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddAddOrAbstractRecur(struct DdManager *dd, DdNode *f, DdNode *cube);

/* Puts the 0-1 ADD `g` in the place of a variable of the ADD `f`: `Cudd_addCompose` as a step of a larger
 * operation. `proj` is the variable, as a BDD or an ADD. Returns an unreferenced ADD. NULL with `dd->reordered`
 * set to 1 means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddAddComposeRecur(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *proj);

/* Computes the generalised cofactor of the ADD `f` by the 0-1 ADD `c`: `Cudd_addConstrain` as a step of a larger
 * operation. Returns an unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start
 * again; any other NULL sets the error code. */
DdNode *cuddAddConstrainRecur(struct DdManager *dd, DdNode *f, DdNode *c);

/* Simplifies the ADD `f` for the care set `c`, a 0-1 ADD: `Cudd_addRestrict` as a step of a larger operation,
 * except that the result may be larger than `f`. Returns an unreferenced ADD. NULL with `dd->reordered` set to 1
 * means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddAddRestrictRecur(struct DdManager *dd, DdNode *f, DdNode *c);

/* Makes an empty queue for `levels` levels, and for items of `itemSize` bytes that start like a DdQueueItem. Its
 * table grows as needed, so `_numBuckets` is ignored. `manager` is only stored, and may be NULL.
 * Returns a queue that the caller frees with `cuddLevelQueueQuit`, or NULL on failure; no error code is set. */
struct DdLevelQueue *cuddLevelQueueInit(int levels, int itemSize, int _numBuckets, struct DdManager *manager);

/* Frees a queue and all its items, but not what they point to. Does nothing for NULL. */
void cuddLevelQueueQuit(struct DdLevelQueue *queue);

/* Returns the item for `key`. If the queue has none, a new one joins the end of `level`, with the client's fields
 * zeroed. The item belongs to the queue.
 * Returns NULL if `queue` is NULL, `level` is out of range or memory runs out; no error code is set. */
void *cuddLevelQueueEnqueue(struct DdLevelQueue *queue, void *key, int level);

/* Adds an item for `key` at `level` to an empty queue, with the client's fields zeroed. Returns the item, which
 * belongs to the queue, or NULL if the queue is not empty or on failure; no error code is set. */
void *cuddLevelQueueFirst(struct DdLevelQueue *queue, void *key, int level);

/* Takes the first item out of the queue; it stays readable until the next is added. The queue knows its level, so
 * `_level` is ignored. Does nothing if the queue is empty or NULL. */
void cuddLevelQueueDequeue(struct DdLevelQueue *queue, int _level);

/* Computes the generalised cofactor of the BDD `f` by the BDD `c`: `Cudd_bddConstrain` as a step of a larger
 * operation. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must start
 * again; any other NULL sets the error code. */
DdNode *cuddBddConstrainRecur(struct DdManager *dd, DdNode *f, DdNode *c);

/* Simplifies the BDD `f` for the care set `c`, a BDD: the recursion of `Cudd_bddRestrict`, as a step of a larger
 * operation. The result may be larger than `f`. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1
 * means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddBddRestrictRecur(struct DdManager *dd, DdNode *f, DdNode *c);

/* Conjoins the BDDs `f` and `g`, with the variables that `f` lacks quantified away: `Cudd_bddNPAnd` as a step of a
 * larger operation. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must
 * start again; any other NULL sets the error code. */
DdNode *cuddBddNPAndRecur(struct DdManager *dd, DdNode *f, DdNode *g);

/* Finds some part of the conjunction of the BDDs `f` and `g`, false only if they are disjoint: `Cudd_bddIntersect`
 * as a step of a larger operation. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the
 * caller must start again; any other NULL sets the error code. */
DdNode *cuddBddIntersectRecur(struct DdManager *dd, DdNode *f, DdNode *g);

/* Existentially quantifies `cube` in the exclusive or of the BDDs `f` and `g`: `Cudd_bddXorExistAbstract` as a
 * step of a larger operation. `cube` must be a product of positive literals, which is not checked.
 * Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddBddXorExistAbstractRecur(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *cube);

/* Computes where flipping a variable flips the BDD `f`: `Cudd_bddBooleanDiff` as a step of a larger operation.
 * `var` is the variable's node. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the
 * caller must start again; any other NULL sets the error code. */
DdNode *cuddBddBooleanDiffRecur(struct DdManager *dd, DdNode *f, DdNode *var);

/* Puts the BDD `g` in the place of a variable of the BDD `f`: `Cudd_bddCompose` as a step of a larger operation.
 * `proj` is the variable's node. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the
 * caller must start again; any other NULL sets the error code. */
DdNode *cuddBddComposeRecur(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *proj);

/* Computes the cube of the literals that the BDD cubes `f` and `g` share: `Cudd_bddLiteralSetIntersection` as a
 * step of a larger operation. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the
 * caller must start again; any other NULL sets the error code. */
DdNode *cuddBddLiteralSetIntersectionRecur(struct DdManager *dd, DdNode *f, DdNode *g);

/* Keeps, of the values that the BDD `R` allows for the variables of the cube `Y`, the nearest to `Y`:
 * `Cudd_CProjection` as a step of a larger operation. `Ysupp` is the `Cudd_Support` of `Y`; neither is checked to
 * be a cube. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must start
 * again; any other NULL sets the error code. */
DdNode *cuddCProjectionRecur(struct DdManager *dd, DdNode *R, DdNode *Y, DdNode *Ysupp);

/* Copies the BDD `f` of `ddS` into `ddD`: `Cudd_bddTransfer` as a step of a larger operation. Returns an
 * unreferenced BDD of `ddD`. NULL with `ddD->reordered` set to 1 means that the caller must start again; any other
 * NULL sets the error code of `ddD`. */
DdNode *cuddBddTransfer(struct DdManager *ddS, struct DdManager *ddD, DdNode *f);

/* Solves F = 0 for the `n - i` variables of the positive cube `Y`: `Cudd_SolveEqn` as a step of a larger
 * operation. From item `i` to before item `n`, the caller's `G` gets referenced solutions, and `yIndex` the
 * indices of the unknowns. The result is false where a solution exists. Returns an unreferenced BDD. NULL with
 * `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddSolveEqnRecur(struct DdManager *dd, DdNode *F, DdNode *Y, DdNode **G, int n, int *yIndex, int i);

/* Picks `n` minterms of the BDD `p`: `Cudd_SplitSet` as a step of a larger operation. `varSeen` has an item for
 * each level, 0 for the variables to count over; the levels at which the choice was divided get -1. `_mtable`,
 * `_max` and `_index` are ignored. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the
 * caller must start again; any other NULL sets the error code. */
DdNode *cuddSplitSetRecur(struct DdManager *dd, void *_mtable, int *varSeen, DdNode *p, double n, double _max, int _index);

/* Stores `data` in the computed table as the result of the operator that the number `op` names, on `f`, `g` and
 * `h`. `g`, `h` and `data` may be DD_NON_CONSTANT, and `g` and `h` NULL. No reference is added, and the entry may
 * be lost at any time. A call with a pointer that is no node of this manager stores nothing. */
void cuddCacheInsert(struct DdManager *dd, size_t op, DdNode *f, DdNode *g, DdNode *h, DdNode *data);

/* Stores `data` in the computed table as the result of `op` on `f` and `g`. `op` only names the operator, and is
 * not called. No reference is added, and the entry may be lost at any time. A call with a pointer that is no node
 * of this manager stores nothing, but `data` may be DD_NON_CONSTANT. */
void cuddCacheInsert2(struct DdManager *dd, DD_CTFP op, DdNode *f, DdNode *g, DdNode *data);

/* Stores `data` in the computed table as the result of `op` on `f`. `op` only names the operator, and is not
 * called. No reference is added, and the entry may be lost at any time. A call with a pointer that is no node of
 * this manager stores nothing, but `data` may be DD_NON_CONSTANT. */
void cuddCacheInsert1(struct DdManager *dd, DD_CTFP1 op, DdNode *f, DdNode *data);

/* Looks up what `cuddCacheInsert` stored for `op`, `f`, `g` and `h`. A dead result is brought back to life.
 * Returns the result with no new reference, or NULL for a miss, which sets no error code. */
DdNode *cuddCacheLookup(struct DdManager *dd, size_t op, DdNode *f, DdNode *g, DdNode *h);

/* Looks up what `cuddCacheInsert2` stored for `op`, `f` and `g`. A dead result is brought back to life.
 * Returns the result with no new reference, or NULL for a miss, which sets no error code. */
DdNode *cuddCacheLookup2(struct DdManager *dd, DD_CTFP op, DdNode *f, DdNode *g);

/* Looks up what `cuddCacheInsert1` stored for `op` and `f`. A dead result is brought back to life.
 * Returns the result with no new reference, or NULL for a miss, which sets no error code. */
DdNode *cuddCacheLookup1(struct DdManager *dd, DD_CTFP1 op, DdNode *f);

/* Looks up the ZDD that `cuddCacheInsert` stored for `op`, `f`, `g` and `h`. A dead one is brought back to life.
 * Returns the ZDD with no new reference, or NULL for a miss, which sets no error code. */
DdNode *cuddCacheLookupZdd(struct DdManager *dd, size_t op, DdNode *f, DdNode *g, DdNode *h);

/* Looks up the ZDD that `cuddCacheInsert2` stored for `op`, `f` and `g`. A dead one is brought back to life.
 * Returns the ZDD with no new reference, or NULL for a miss, which sets no error code. */
DdNode *cuddCacheLookup2Zdd(struct DdManager *dd, DD_CTFP op, DdNode *f, DdNode *g);

/* Looks up the ZDD that `cuddCacheInsert1` stored for `op` and `f`. A dead one is brought back to life.
 * Returns the ZDD with no new reference, or NULL for a miss, which sets no error code. */
DdNode *cuddCacheLookup1Zdd(struct DdManager *dd, DD_CTFP1 op, DdNode *f);

/* Looks up what `cuddCacheInsert` stored for `op`, `f`, `g` and `h`, but leaves a dead result dead. It is meant
 * for answers that are a constant or DD_NON_CONSTANT.
 * Returns the result with no new reference, or NULL for a miss, which sets no error code. */
DdNode *cuddConstantLookup(struct DdManager *dd, size_t op, DdNode *f, DdNode *g, DdNode *h);

/* Empties the computed table. Local caches keep their entries, and no reference count changes. */
void cuddCacheFlush(struct DdManager *dd);

/* Makes a cache for keys of `keySize` nodes. It starts with at least `cacheSize` entries, and doubles up to
 * `maxCacheSize` while its hit rate is high. A collection drops its stale entries, and a reordering all.
 * Returns a cache that the caller frees with `cuddLocalCacheQuit`, or NULL with the error code set. */
struct DdLocalCache *cuddLocalCacheInit(struct DdManager *dd, unsigned int keySize, unsigned int cacheSize, unsigned int maxCacheSize);

/* Frees a cache from `cuddLocalCacheInit`, whose manager must still exist. No reference count changes. Does
 * nothing for NULL. */
void cuddLocalCacheQuit(struct DdLocalCache *cache);

/* Stores the node `value` under `key`, over whatever had the slot. `key` has as many nodes as the cache was made
 * for, and is copied. No reference is added. A key with a node of another manager stores nothing. */
void cuddLocalCacheInsert(struct DdLocalCache *cache, DdNode **key, DdNode *value);

/* Looks up `key`, which has as many nodes as the cache was made for. A dead result is brought back to life.
 * Returns the result with no new reference, or NULL for a miss, which sets no error code. */
DdNode *cuddLocalCacheLookup(struct DdLocalCache *cache, DdNode **key);

/* Makes a table for keys of `keySize` nodes, with about `initSize` buckets at first; it grows as needed.
 * Returns a table that the caller frees with `cuddHashTableQuit`, or with `cuddHashTableGenericQuit` if its values
 * are no nodes, or NULL with the error code set. */
struct DdHashTable *cuddHashTableInit(struct DdManager *dd, unsigned int keySize, unsigned int initSize);

/* Dereferences the values still in a table, as `Cudd_RecursiveDeref` does, and frees it. Its manager must still
 * exist. Does nothing for NULL. */
void cuddHashTableQuit(struct DdHashTable *hash);

/* Frees a table without touching its values, which remain the caller's. Does nothing for NULL. */
void cuddHashTableGenericQuit(struct DdHashTable *hash);

/* References the node `value`, and stores it under `key` for `count` look-ups, or for good if that is not
 * positive. `key` has `keysize` nodes, which are copied but not referenced, and should not be in the table yet.
 * Returns 1, or 0 on failure, with the error code set unless `hash` is NULL. */
int cuddHashTableInsert(struct DdHashTable *hash, DdNode **key, DdNode *value, ptrdiff_t count);

/* References the node `value`, and stores it under `f` for `count` look-ups, or for good if that is not positive.
 * The table must have keys of one node; they are not referenced.
 * Returns 1, or 0 on failure, with the error code set unless `hash` is NULL. */
int cuddHashTableInsert1(struct DdHashTable *hash, DdNode *f, DdNode *value, ptrdiff_t count);

/* References the node `value`, and stores it under `f` and `g` for `count` look-ups, or for good if that is not
 * positive. The table must have keys of two nodes; they are not referenced.
 * Returns 1, or 0 on failure, with the error code set unless `hash` is NULL. */
int cuddHashTableInsert2(struct DdHashTable *hash, DdNode *f, DdNode *g, DdNode *value, ptrdiff_t count);

/* References the node `value`, and stores it under `f`, `g` and `h` for `count` look-ups, or for good if that is
 * not positive. The table must have keys of three nodes; they are not referenced.
 * Returns 1, or 0 on failure, with the error code set unless `hash` is NULL. */
int cuddHashTableInsert3(struct DdHashTable *hash, DdNode *f, DdNode *g, DdNode *h, DdNode *value, ptrdiff_t count);

/* Returns the value under `key`, which has `keysize` nodes, with no new reference, or NULL if there is none. An
 * entry's last look-up removes it, and drops the table's reference as `cuddDeref` would. */
DdNode *cuddHashTableLookup(struct DdHashTable *hash, DdNode **key);

/* Returns the value under `f` in a table with keys of one node, with no new reference, or NULL if there is none.
 * An entry's last look-up removes it, and drops the table's reference as `cuddDeref` would. */
DdNode *cuddHashTableLookup1(struct DdHashTable *hash, DdNode *f);

/* Returns the value under `f` and `g` in a table with keys of two nodes, with no new reference, or NULL if there
 * is none. An entry's last look-up removes it, and drops the table's reference as `cuddDeref` would. */
DdNode *cuddHashTableLookup2(struct DdHashTable *hash, DdNode *f, DdNode *g);

/* Returns the value under `f`, `g` and `h` in a table with keys of three nodes, with no new reference, or NULL if
 * there is none. An entry's last look-up removes it, and drops the table's reference as `cuddDeref` would. */
DdNode *cuddHashTableLookup3(struct DdHashTable *hash, DdNode *f, DdNode *g, DdNode *h);

/* Stores any pointer under the node `f`, for good, and references neither. The table must have keys of one node,
 * and is freed with `cuddHashTableGenericQuit`.
 * Returns 1, or 0 on failure, with the error code set unless `hash` is NULL. */
int cuddHashTableGenericInsert(struct DdHashTable *hash, DdNode *f, void *value);

/* Returns what `cuddHashTableGenericInsert` stored under `f`, or NULL if there is nothing. The entry stays. */
void *cuddHashTableGenericLookup(struct DdHashTable *hash, DdNode *f);

/* Prints a line for each inner node of the BDD or ADD `f`, or for `f` itself if it is constant, to the manager's
 * output. Returns 1, or 0 on failure. A bad `f` or a lack of memory sets the error code. */
int cuddP(struct DdManager *dd, DdNode *f);

/* Adds the nodes of the diagram `f` to the caller's table `visited`, as regular pointers that serve as keys. It
 * adds no reference, and does not look below a node that is already there.
 * Returns 1, or 0 on failure; no error code is set. */
int cuddCollectNodes(DdNode *f, st_table *visited);

/* Conjoins the BDDs `f` and `g`: `Cudd_bddAnd` as a step of a larger operation. Returns an unreferenced BDD. NULL
 * with `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddBddAndRecur(struct DdManager *dd, DdNode *f, DdNode *g);

/* Computes the exclusive or of the BDDs `f` and `g`: `Cudd_bddXor` as a step of a larger operation.
 * Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddBddXorRecur(struct DdManager *dd, DdNode *f, DdNode *g);

/* Computes `g` where `f` holds and `h` elsewhere, for three BDDs: `Cudd_bddIte` as a step of a larger operation.
 * Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddBddIteRecur(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* Existentially quantifies the variables of `cube` in the BDD `f`: `Cudd_bddExistAbstract` as a step of a larger
 * operation. `cube` must be a product of positive literals, which is not checked. Returns an unreferenced BDD.
 * NULL with `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddBddExistAbstractRecur(struct DdManager *dd, DdNode *f, DdNode *cube);

/* Conjoins the BDDs `f` and `g`, and existentially quantifies the variables of `cube`: `Cudd_bddAndAbstract` as a
 * step of a larger operation. `cube` must be a product of positive literals, which is not checked.
 * Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddBddAndAbstractRecur(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *cube);

/* Fixes the variables of the cube `g` in the BDD or ADD `f`: `Cudd_Cofactor` as a step of a larger operation. `g`
 * must be a product of literals, which is not checked. Returns an unreferenced diagram. NULL with `dd->reordered`
 * set to 1 means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddCofactorRecur(struct DdManager *dd, DdNode *f, DdNode *g);

/* Combines the ADDs `f` and `g` point by point with `op`: `Cudd_addApply` as a step of a larger operation.
 * Returns an unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddAddApplyRecur(struct DdManager *dd, DD_AOP op, DdNode *f, DdNode *g);

/* Computes the ADD `g` where the 0-1 ADD `f` is 1, and the ADD `h` elsewhere: `Cudd_addIte` as a step of a larger
 * operation. Returns an unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start
 * again; any other NULL sets the error code. */
DdNode *cuddAddIteRecur(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* Computes the sets that are in either of the ZDDs `P` and `Q`: `Cudd_zddUnion` as a step of a larger operation.
 * Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddZddUnion(struct DdManager *dd, DdNode *P, DdNode *Q);

/* Computes the sets that are in both of the ZDDs `P` and `Q`: `Cudd_zddIntersect` as a step of a larger operation.
 * Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddZddIntersect(struct DdManager *dd, DdNode *P, DdNode *Q);

/* Computes the sets of the ZDD `P` that the ZDD `Q` lacks: `Cudd_zddDiff` as a step of a larger operation.
 * Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddZddDiff(struct DdManager *dd, DdNode *P, DdNode *Q);

/* Asks the termination callback and the clock, for `checkWhetherToGiveUp`. Returns 0 to go on, or 1 to stop, with
 * the error code set to CUDD_TERMINATION or CUDD_TIMEOUT_EXPIRED. It does not call the timeout handler. */
int rumenShouldGiveUp(struct DdManager *dd);

/* Finds or makes the BDD or ADD node with variable `index`, which is created if need be, and the children `T` and
 * `E`. Fails unless both lie below the variable in the order; equal children give that child. A new node
 * references its children. Returns an unreferenced diagram. NULL with `dd->reordered` set to 1 means that the
 * caller must start again; any other NULL sets the error code. */
DdNode *cuddUniqueInter(struct DdManager *dd, int index, DdNode *T, DdNode *E);

/* Finds or makes the ZDD node with variable `index`, which is created if need be, and the children `T` and `E`.
 * Fails unless both lie below the variable in the order; an empty `T` gives `E`. A new node references its
 * children. Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start
 * again; any other NULL sets the error code. */
DdNode *cuddUniqueInterZdd(struct DdManager *dd, int index, DdNode *T, DdNode *E);

/* Gives the ZDD `E` if the ZDD `T` is the empty family, and otherwise the node of `cuddUniqueInterZdd` with
 * variable `id` and these children, which must lie below it in the order. Returns an unreferenced ZDD. NULL with
 * `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddZddGetNode(struct DdManager *dd, int id, DdNode *T, DdNode *E);

/* Computes the BDD `T` where variable `index` is set and the BDD `E` elsewhere. Unlike in `cuddUniqueInter`, the
 * variable may lie anywhere in the order. It is created if need be. Returns an unreferenced BDD. NULL with
 * `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddUniqueInterIVO(struct DdManager *dd, int index, DdNode *T, DdNode *E);

/* Finds or makes the constant with this value; one that is closer than the manager's epsilon serves. Never
 * reorders. Returns an unreferenced ADD, or NULL with the error code set. */
DdNode *cuddUniqueConst(struct DdManager *dd, CUDD_VALUE_TYPE value);

/* Makes a new constant for `dd->constantChains`. The caller has added 1 to `dd->keys`, and then gives the node a
 * value and links it. Only the dialect of mlcuddidl has this as `cuddAllocNode`.
 * Returns an unreferenced node, or NULL with the error code set. */
DdNode *Rumen_AllocConstant(struct DdManager *dd);

/* Returns what `table->nodelist` is in C++: the first node of each of `table->slots` chains. Chains of a BDD level
 * end at the manager's `sentinel`, and the others at NULL. The array is the manager's, and holds for one walk, up
 * to a collection or a reordering. Returns NULL if `table` is NULL or on failure; no error code is set. */
DdNode **Rumen_ReadNodeList(const struct DdSubtable *table);

/* Stores the cofactors of `g` by its top variable: the positive one in `*g1` and the negative one in `*g0`, with
 * no new reference. `g` may be complemented, but must not be constant. Either pointer may be NULL. */
void cuddGetBranches(DdNode *g, DdNode **g1, DdNode **g0);

/* Brings the dead BDD or ADD `f` back to life, with the nodes below it. Its own count stays 0, so the caller
 * references it next. If `f` is no node of this manager, only sets the error code. */
void cuddReclaim(struct DdManager *dd, DdNode *f);

/* Brings the dead ZDD `f` back to life, with the nodes below it. Its own count stays 0, so the caller references
 * it next. If `f` is no node of this manager, only sets the error code. */
void cuddReclaimZdd(struct DdManager *dd, DdNode *f);

/* Frees the dead nodes, and drops the cache entries that name them whatever `_clearCache` says. Returns the number
 * of nodes freed. A hook that fails makes that 0 and is no error.
 * A failure also returns 0, with the error code set. */
int cuddGarbageCollect(struct DdManager *dd, int _clearCache);

/* Carries out the dereferences that `Cudd_DelayedDerefBdd` has put off. Afterwards the reference counts, and the
 * fields `dead` and `deadZ`, are exact. */
void cuddClearDeathRow(struct DdManager *dd);

/* Returns how many dereferences of the regular node `f` are put off by `Cudd_DelayedDerefBdd`, or 0 if `f` is no
 * node of this manager. */
int cuddTimesInDeathRow(struct DdManager *dd, DdNode *f);

/* Prints the number of live nodes of each BDD level and of the constants, then a summary, to the manager's output.
 * Returns 1, or 0 if writing fails, which sets no error code. */
int cuddHeapProfile(struct DdManager *dd);

/* Prints to `fp` how the computed table is used, as `Cudd_PrintInfo` does.
 * Returns 1, or 0 if writing fails, which sets no error code. */
int cuddCacheProfile(struct DdManager *dd, FILE *fp);

/* Removes the `n` BDD variables with the highest indices, and the variable map. Returns 1, or 0 with nothing
 * removed and no error code if `n` is not positive, if one of them is in use, or if there are variable groups or a
 * linear transformation. */
int cuddDestroySubtables(struct DdManager *dd, int n);

/* Computes the sets of `g` that are in `f` and the sets of `h` that are not, for three ZDDs: `Cudd_zddIte` as a
 * step of a larger operation. Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the
 * caller must start again; any other NULL sets the error code. */
DdNode *cuddZddIte(struct DdManager *dd, DdNode *f, DdNode *g, DdNode *h);

/* Keeps the sets of the ZDD `P` that lack variable `var`: `Cudd_zddSubset0` as a step of a larger operation.
 * Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddZddSubset0(struct DdManager *dd, DdNode *P, int var);

/* Keeps the sets of the ZDD `P` that contain variable `var`, and takes it out of them: `Cudd_zddSubset1` as a step
 * of a larger operation. Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller
 * must start again; any other NULL sets the error code. */
DdNode *cuddZddSubset1(struct DdManager *dd, DdNode *P, int var);

/* Toggles variable `var` in each set of the ZDD `P`: `Cudd_zddChange` as a step of a larger operation.
 * Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddZddChange(struct DdManager *dd, DdNode *P, int var);

/* Toggles the top variable of `zvar`, a ZDD that is no constant, in each set of the ZDD `P`, as `cuddZddChange`
 * does. Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again;
 * any other NULL sets the error code. */
DdNode *cuddZddChangeAux(struct DdManager *dd, DdNode *P, DdNode *zvar);

/* Multiplies the covers `f` and `g`, two ZDDs: `Cudd_zddProduct` as a step of a larger operation.
 * Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
 * other NULL sets the error code. */
DdNode *cuddZddProduct(struct DdManager *dd, DdNode *f, DdNode *g);

/* Divides the cover `f` weakly by the cover `g`, which must not be empty: `Cudd_zddWeakDiv` as a step of a larger
 * operation. Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start
 * again; any other NULL sets the error code. */
DdNode *cuddZddWeakDiv(struct DdManager *dd, DdNode *f, DdNode *g);

/* Computes the cover `h` plus the literal `index` times the cover `g`, wherever the literal is in the order. `g`
 * and `h` are ZDDs, and `index` is a ZDD variable, which is created if need be. Returns an unreferenced ZDD. NULL
 * with `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddZddGetNodeIVO(struct DdManager *dd, int index, DdNode *g, DdNode *h);

/* Splits the ZDD `f` by variable `v`. Stores, unreferenced, the sets that had it, now without it, in `*f1`, and
 * the others in `*f0`; either pointer may be NULL. Returns 0, or 1 on failure, with `dd->reordered` set to 1 if
 * the caller must start again, and otherwise with the error code set. */
int cuddZddGetCofactors2(struct DdManager *dd, DdNode *f, int v, DdNode **f1, DdNode **f0);

/* Splits the cover `f` by the variable of which ZDD variable `v` is a literal. Stores, unreferenced and without
 * that variable, the products that had it in `*f1`, those that had its complement in `*f0`, and the others in
 * `*fd`; any pointer may be NULL. Returns 0, or 1 on failure, with `dd->reordered` set to 1 if the caller must
 * start again, and otherwise with the error code set. */
int cuddZddGetCofactors3(struct DdManager *dd, DdNode *f, int v, DdNode **f1, DdNode **f0, DdNode **fd);

/* Computes the function of an irredundant sum of products between the BDDs `L` and `U`: `Cudd_bddIsop` as a step
 * of a larger operation. Fails unless `L` implies `U`. Returns an unreferenced BDD. NULL with `dd->reordered` set
 * to 1 means that the caller must start again; any other NULL sets the error code. */
DdNode *cuddBddIsop(struct DdManager *dd, DdNode *L, DdNode *U);

/* Finds an irredundant sum of products between the BDDs `L` and `U`: `Cudd_zddIsop` as a step of a larger
 * operation. `L` must imply `U`. `zdd_I`, which must not be NULL, gets the sum as an unreferenced ZDD, and the
 * result is its function. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller
 * must start again; any other NULL sets the error code. */
DdNode *cuddZddIsop(struct DdManager *dd, DdNode *L, DdNode *U, DdNode **zdd_I);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#ifdef RUMEN_DIALECT_CUDD2
/* CUDD 2 passes no manager to a level queue. */
#define cuddLevelQueueInit(levels, itemSize, numBuckets) cuddLevelQueueInit(levels, itemSize, numBuckets, NULL)
#endif

#ifdef RUMEN_DIALECT_MLCUDDIDL
/* mlcuddidl allocates constants and links them by itself, so it gets chains that are kept for that purpose. */
#define constants constantChains
#define cuddAllocNode Rumen_AllocConstant
#endif

#ifdef RUMEN_DIALECT_ABC
/* ABC has hash tables of its own, so it gets a cuddCollectNodes that fills one of those. It adds the nodes of the
 * regular node `f` as keys, and returns 1, or 0 if memory runs out. */
#undef st_table
#undef cuddCollectNodes
#define cuddCollectNodes rumenCollectAbcNodes
static __inline__ int rumenCollectAbcNodes(DdNode *f, st__table *visited) {
    int found = st__find_or_add(visited, (char *)f, NULL);
    if (found != 0 || cuddIsConstant(f)) return found != st__OUT_OF_MEM;
    return rumenCollectAbcNodes(cuddT(f), visited) && rumenCollectAbcNodes(Cudd_Regular(cuddE(f)), visited);
}

/* A word to read or assign in place of ABC's `node->Id`, for which a node has no room. Each source file keeps its
 * own words in a table by address, which is never freed. A word is 0 at first. */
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
