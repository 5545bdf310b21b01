/* Builds the BDDs of a ripple-carry adder in a poor variable order, sifts, and prints the statistics.
 *
 *     cc -I PREFIX/include adder.c PREFIX/lib/libcudd.a -lm
 */
#include <stdio.h>
#include <stdlib.h>

#include "cudd.h"

enum { BITS = 16 };

static DdManager *dd;

static DdNode *keep(DdNode *f) {
    if (f == NULL) {
        fprintf(stderr, "adder: error %d\n", (int)Cudd_ReadErrorCode(dd));
        exit(1);
    }
    Cudd_Ref(f);
    return f;
}

int main(void) {
    DdNode *outputs[BITS + 1];
    dd = Cudd_Init(2 * BITS, 0, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);

    /* All of one operand lies above all of the other, so the diagrams double with every bit. */
    DdNode *carry = keep(Cudd_ReadLogicZero(dd));
    for (int i = 0; i < BITS; i++) {
        DdNode *a = Cudd_bddIthVar(dd, i), *b = Cudd_bddIthVar(dd, BITS + i);
        DdNode *differ = keep(Cudd_bddXor(dd, a, b));
        outputs[i] = keep(Cudd_bddXor(dd, differ, carry));
        DdNode *carry_out = keep(Cudd_bddIte(dd, differ, carry, a));
        Cudd_RecursiveDeref(dd, differ);
        Cudd_RecursiveDeref(dd, carry);
        carry = carry_out;
    }
    outputs[BITS] = carry;

    printf("%d-bit adder: %d nodes\n", BITS, Cudd_SharingSize(outputs, BITS + 1));
    if (!Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT_CONVERGE, 0)) return 1;
    printf("After sifting: %d nodes, in the order", Cudd_SharingSize(outputs, BITS + 1));
    for (int level = 0; level < 2 * BITS; level++) {
        int index = Cudd_ReadInvPerm(dd, level);
        printf(" %c%d", index < BITS ? 'a' : 'b', index % BITS);
    }
    printf("\n%.0f of the sums overflow\n\n", Cudd_CountMinterm(dd, carry, 2 * BITS));
    Cudd_PrintInfo(dd, stdout);

    for (int i = 0; i <= BITS; i++) Cudd_RecursiveDeref(dd, outputs[i]);
    int leaks = Cudd_CheckZeroRef(dd);
    Cudd_Quit(dd);
    return leaks != 0;
}
