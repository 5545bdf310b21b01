/* Families of sets. */
#include "workload.h"

static void set_zdd(DdNode **slot, DdNode *f) {
    keep(f);
    Cudd_RecursiveDerefZdd(dd, *slot);
    *slot = f;
}

static void summarize_family(DdNode *family) {
    stop_clock();
    check = Cudd_zddCountDouble(dd, family);
    nodes = Cudd_zddDagSize(family);
}

void zdd_queens(int n) {
    keep(Cudd_zddIthVar(dd, n * n - 1));
    DdNode *boards = keep(Cudd_ReadOne(dd));
    for (int i = n - 1; i >= 0; i--) {
        DdNode *grown = keep(Cudd_ReadZero(dd));
        for (int j = 0; j < n; j++) {
            DdNode *safe = keep(boards);
            for (int v = (i + 1) * n; v < n * n; v++)
                if (attacks(i, j, v / n, v % n)) set_zdd(&safe, Cudd_zddSubset0(dd, safe, v));
            set_zdd(&safe, Cudd_zddChange(dd, safe, i * n + j));
            set_zdd(&grown, Cudd_zddUnion(dd, grown, safe));
            Cudd_RecursiveDerefZdd(dd, safe);
        }
        Cudd_RecursiveDerefZdd(dd, boards);
        boards = grown;
    }
    summarize_family(boards);
}

/* Multiplies out random sums of products. */
static DdNode *polynomial(int factors) {
    enum { VARIABLES = 48, TERMS = 4, LITERALS = 2 };
    keep(Cudd_zddIthVar(dd, VARIABLES - 1));
    DdNode *product = keep(Cudd_ReadOne(dd));
    for (int factor = 0; factor < factors; factor++) {
        DdNode *sum = keep(Cudd_ReadZero(dd));
        for (int i = 0; i < TERMS; i++) {
            DdNode *term = keep(Cudd_ReadOne(dd));
            for (int j = 0; j < LITERALS; j++) set_zdd(&term, Cudd_zddChange(dd, term, next_random() % VARIABLES));
            set_zdd(&sum, Cudd_zddUnion(dd, sum, term));
            Cudd_RecursiveDerefZdd(dd, term);
        }
        set_zdd(&product, Cudd_zddUnateProduct(dd, product, sum));
        Cudd_RecursiveDerefZdd(dd, sum);
    }
    return product;
}

void zdd_products(int factors) { summarize_family(polynomial(factors)); }

void zdd_sifted(int factors) {
    DdNode *family = polynomial(factors);
    restart_clock();
    if (!Cudd_zddReduceHeap(dd, CUDD_REORDER_SIFT, 0)) die("reordering", "failed");
    summarize_family(family);
}
