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
