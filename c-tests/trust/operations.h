/* Every family of operations behind one signature, so that a test can put them all through the same ordeal. */
#ifndef OPERATIONS_H_
#define OPERATIONS_H_

#include "../check.h"

/* Operands over the variables x[0] to x[n - 1]. */
typedef struct {
    DdManager *dd;
    int n;
    DdNode **x, **add_x;
    /* By variable: a permutation that exchanges neighbours, zeros, ones and the functions of that permutation. */
    int *swapped, *zeros, *ones;
    DdNode **swapped_x, **swapped_add_x;
    /* BDDs. `low` implies `f`, `cube` has every other variable, and `point` is a minterm of `f`. */
    DdNode *f, *g, *h, *low, *cube, *point;
    /* ADDs, of which `mask` is 0 or 1; and ZDDs. */
    DdNode *a, *b, *mask, *add_cube, *p, *q;
    /* Files to read, and one that takes any output. */
    FILE *stored[3], *matrix, *sink;
} Operands;

/* Sizes of diagrams that an operation is fit for; and whether it takes long even so. */
enum { SMALL = 1, DEEP = 2, WIDE = 4, ANY = 7, SLOW = 8 };

typedef struct {
    const char *name;
    /* Returns whether it succeeded, and leaves nothing referenced but `result`. */
    int (*run)(const Operands *);
    int sizes;
    /* The result does not depend on the order of the variables. */
    int is_canonical;
} Operation;

extern const Operation operations[];
extern const int operation_count;

/* What the last operation has given. */
extern DdNode *result;
extern double number;

/* Makes the operands around the three functions that `shape` puts in `f`, `g` and `h`. */
Operands prepare(int variables, void (*shape)(Operands *));
void dismiss(Operands *o);
/* Sums up the last operation's outcome, and lets go of it. */
double digest(const Operands *o);
/* Whether the command line, if it has any argument, names this operation. */
int is_chosen(const Operation *operation, int argc, char **argv);

#endif
