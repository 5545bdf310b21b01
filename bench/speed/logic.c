/* Generated Boolean functions: building them, and reordering them. */
#include "workload.h"

void queens(int n) {
    DdNode *board = truth(1);
    for (int i = 0; i < n; i++) {
        DdNode *row = truth(0);
        for (int j = 0; j < n; j++) {
            DdNode *cell = truth(1);
            for (int v = n * n - 1; v >= 0; v--)
                if (attacks(i, j, v / n, v % n))
                    set(&cell, Cudd_bddAnd(dd, cell, Cudd_NotCond(Cudd_bddIthVar(dd, v), v != i * n + j)));
            set(&row, Cudd_bddOr(dd, row, cell));
            drop(cell);
        }
        set(&board, Cudd_bddAnd(dd, board, row));
        drop(row);
    }
    stop_clock();
    check = Cudd_CountMinterm(dd, board, n * n);
    nodes = Cudd_DagSize(board);
}

void multiplier(int n) {
    DdNode **sum = malloc(2 * n * sizeof *sum);
    for (int i = 0; i < 2 * n; i++) sum[i] = truth(0);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            DdNode **carry = &sum[i + n], **bit = &sum[i + j];
            DdNode *p = keep(Cudd_bddAnd(dd, Cudd_bddIthVar(dd, i), Cudd_bddIthVar(dd, n + j)));
            DdNode *half = keep(Cudd_bddXor(dd, p, *bit));
            set(bit, Cudd_bddXor(dd, half, *carry));
            set(carry, Cudd_bddIte(dd, half, *carry, p));
            drop(p);
            drop(half);
        }
    }
    summarize(sum, 2 * n);
}

/* Two words are equal, with one above the other: 3 * 2^bits nodes from one operation. */
void comparator(int bits) {
    DdNode *halves[] = {truth(1), truth(1)};
    for (int i = 0; i < bits; i++) {
        DdNode *same = keep(Cudd_bddXnor(dd, Cudd_bddIthVar(dd, i), Cudd_bddIthVar(dd, bits + i)));
        set(&halves[i % 2], Cudd_bddAnd(dd, halves[i % 2], same));
        drop(same);
    }
    set(&halves[0], Cudd_bddAnd(dd, halves[0], halves[1]));
    stop_clock();
    nodes = Cudd_ReadNodeCount(dd);
}

/* Adds `x` to a count, of which `exactly[k]` says that it is k. */
static void count_in(DdNode **exactly, int most, DdNode *x) {
    for (int k = most; k > 0; k--) set(&exactly[k], Cudd_bddIte(dd, x, exactly[k - 1], exactly[k]));
    set(&exactly[0], Cudd_bddAnd(dd, Cudd_Not(x), exactly[0]));
}

/* The patterns on a torus that the game of life leaves as they are. */
void life(int side) {
    DdNode *still = truth(1);
    for (int cell = 0; cell < side * side; cell++) {
        DdNode *exactly[] = {truth(1), truth(0), truth(0), truth(0)}, *alive = Cudd_bddIthVar(dd, cell);
        for (int i = 0; i < 9; i++) {
            int row = (cell / side + side + i / 3 - 1) % side, column = (cell + side + i % 3 - 1) % side;
            if (i != 4) count_in(exactly, 3, Cudd_bddIthVar(dd, row * side + column));
        }
        set(&exactly[2], Cudd_bddOr(dd, exactly[2], exactly[3]));
        set(&exactly[3], Cudd_bddIte(dd, alive, exactly[2], Cudd_Not(exactly[3])));
        set(&still, Cudd_bddAnd(dd, still, exactly[3]));
        for (int k = 0; k < 4; k++) drop(exactly[k]);
    }
    summarize(&still, 1);
}

/* The bit whose number is that of the bits that are set. */
void hidden_bit(int bits) {
    DdNode **exactly = malloc((bits + 1) * sizeof *exactly), *f = truth(0);
    for (int k = 0; k <= bits; k++) exactly[k] = truth(k == 0);
    for (int i = 0; i < bits; i++) count_in(exactly, bits, Cudd_bddIthVar(dd, i));
    for (int k = 1; k <= bits; k++) set(&f, Cudd_bddIte(dd, exactly[k], Cudd_bddIthVar(dd, k - 1), f));
    summarize(&f, 1);
}

enum { WIRES = 72, REACH = 6 };
static DdNode *wires[WIRES];

/* Random gates between nearby wires. The first order takes every `stride`th wire. */
static void random_logic(int gates, int stride) {
    for (int i = 0; i < WIRES; i++) wires[i * stride % WIRES] = keep(Cudd_bddIthVar(dd, i));
    for (int gate = 0; gate < gates; gate++) {
        int at = gate * 31 % WIRES;
        DdNode *a = Cudd_NotCond(wires[(at + 1 + next_random() % REACH) % WIRES], next_random() & 1);
        DdNode *b = Cudd_NotCond(wires[(at + WIRES - 1 - next_random() % REACH) % WIRES], next_random() & 1);
        DdNode *both = keep(Cudd_bddAnd(dd, a, b));
        set(&wires[at], gate % 3 ? Cudd_bddXor(dd, wires[at], both) : Cudd_bddIte(dd, wires[at], a, b));
        drop(both);
    }
}

static void reordered_logic(int gates, Cudd_ReorderingType method) {
    random_logic(gates, 25);
    reorder(method);
    summarize(wires, WIRES);
}

void sifted_logic(int gates) { reordered_logic(gates, CUDD_REORDER_SIFT); }

void group_sifted_logic(int gates) { reordered_logic(gates, CUDD_REORDER_GROUP_SIFT); }

void symmetric_logic(int gates) { reordered_logic(gates, CUDD_REORDER_SYMM_SIFT); }

void dynamic_logic(int gates) {
    Cudd_AutodynEnable(dd, CUDD_REORDER_SIFT);
    random_logic(gates, 25);
    summarize(wires, WIRES);
}
