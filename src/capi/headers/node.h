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
