/* Matrices and other functions with numbers as values. */
#include "workload.h"

/* Rows, inner index and columns of bit b are variables 3b, 3b + 1 and 3b + 2. */
static DdNode *random_matrix(int bits, int depth) {
    if (depth == 2 * bits) return keep(Cudd_addConst(dd, next_random() % 4));
    DdNode *high = random_matrix(bits, depth + 1), *low = random_matrix(bits, depth + 1);
    DdNode *f = keep(Cudd_addIthVar(dd, 3 * (depth / 2) + depth % 2));
    set(&f, Cudd_addIte(dd, f, high, low));
    drop(high);
    drop(low);
    return f;
}

void add_square(int bits) {
    DdNode **inner = malloc(bits * sizeof *inner), *all = truth(1);
    int *shift = malloc(3 * bits * sizeof *shift);
    for (int v = 3 * bits - 1; v >= 0; v--) {
        DdNode *x = keep(Cudd_addIthVar(dd, v));
        if (v % 3 == 1) inner[v / 3] = x;
        shift[v] = v - v % 3 + (v + 1) % 3;
        set(&all, Cudd_addApply(dd, Cudd_addTimes, x, all));
    }
    DdNode *a = random_matrix(bits, 0), *b = keep(Cudd_addPermute(dd, a, shift));
    DdNode *product = keep(Cudd_addMatrixMultiply(dd, a, b, inner, bits));
    stop_clock();
    nodes = Cudd_DagSize(product);
    check = Cudd_V(keep(Cudd_addExistAbstract(dd, product, all)));
}

static DdNode *constant(double value) { return keep(Cudd_addConst(dd, value)); }

/* `*sum += weight * indicator`, which consumes the BDD `indicator`. */
static void add_weighted(DdNode **sum, double weight, DdNode *indicator) {
    DdNode *term = keep(Cudd_BddToAdd(dd, indicator)), *factor = constant(weight);
    set(&term, Cudd_addApply(dd, Cudd_addTimes, term, factor));
    set(sum, Cudd_addApply(dd, Cudd_addPlus, *sum, term));
    drop(term);
    drop(factor);
    drop(indicator);
}

static void summarize_values(DdNode *f) {
    stop_clock();
    nodes = Cudd_DagSize(f);
    check = Cudd_V(Cudd_addFindMax(dd, f)) + Cudd_V(Cudd_addFindMin(dd, f));
}

/* The expected visits of a random walk, as a probabilistic model checker finds them. A step picks a bit, and flips it
 * if its neighbours differ. Variable 2b is bit b, and 2b + 1 its next value. */
void add_iteration(int bits) {
    DdNode **present = malloc(bits * sizeof *present), **next = malloc(bits * sizeof *next);
    DdNode *steps = constant(0), *reward = constant(0), *visits = constant(0);
    for (int v = 0; v < 2 * bits; v++) (v % 2 ? next : present)[v / 2] = keep(Cudd_addIthVar(dd, v));
    for (int picked = 0; picked < bits; picked++) {
        DdNode *left = Cudd_bddIthVar(dd, 2 * ((picked + 1) % bits)), *right = Cudd_bddIthVar(dd, 2 * (picked / 2));
        DdNode *step = truth(1);
        for (int b = bits - 1; b >= 0; b--) {
            DdNode *value = keep(b == picked ? Cudd_bddXor(dd, left, right) : Cudd_ReadLogicZero(dd));
            set(&value, Cudd_bddXor(dd, value, Cudd_bddIthVar(dd, 2 * b)));
            set(&value, Cudd_bddXnor(dd, value, Cudd_bddIthVar(dd, 2 * b + 1)));
            set(&step, Cudd_bddAnd(dd, step, value));
            drop(value);
        }
        add_weighted(&steps, 1.0 / 32, step);
        add_weighted(&reward, 1 + picked % 3, keep(Cudd_bddIthVar(dd, 2 * picked)));
    }
    for (int round = 0; round < 6; round++) {
        set(&visits, Cudd_addSwapVariables(dd, visits, present, next, bits));
        set(&visits, Cudd_addMatrixMultiply(dd, steps, visits, next, bits));
        set(&visits, Cudd_addApply(dd, Cudd_addPlus, visits, reward));
    }
    summarize_values(visits);
}

/* A weighted sum of clauses, as in maximum satisfiability. */
void add_sums(int terms) {
    DdNode *sum = constant(0);
    for (int term = 0; term < terms; term++) {
        DdNode *clause = truth(0);
        for (int i = 0; i < 3; i++) {
            unsigned r = next_random();
            set(&clause, Cudd_bddOr(dd, clause, Cudd_NotCond(Cudd_bddIthVar(dd, r / 2 % 24), r & 1)));
        }
        add_weighted(&sum, 1 + next_random() % 4, clause);
    }
    summarize_values(sum);
}
