/* What the workloads share. They use the one header that CUDD 3.0.0 installs, so that they link with either library. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cudd.h"

extern DdManager *dd;
/* A number that does not depend on the library, and the nodes of the result. */
extern double check;
extern long nodes;

void die(const char *what, const char *detail);
void restart_clock(void);
void stop_clock(void);
unsigned next_random(void);

static inline DdNode *keep(DdNode *f) {
    if (!f) die("an operation returned", "NULL");
    Cudd_Ref(f);
    return f;
}

static inline void drop(DdNode *f) { Cudd_RecursiveDeref(dd, f); }

static inline void set(DdNode **slot, DdNode *f) {
    keep(f);
    drop(*slot);
    *slot = f;
}

static inline DdNode *truth(int value) { return keep(Cudd_NotCond(Cudd_ReadOne(dd), !value)); }

static inline int attacks(int i, int j, int a, int b) { return a == i || b == j || a - b == i - j || a + b == i + j; }

/* Stops the clock. The check is a weighted sum of the roots' signal probabilities. */
void summarize(DdNode **roots, int count);
/* Times this one reordering. */
void reorder(Cudd_ReorderingType method);

void queens(int n), multiplier(int bits), comparator(int bits), life(int side), hidden_bit(int bits);
void sifted_logic(int gates), group_sifted_logic(int gates), symmetric_logic(int gates), dynamic_logic(int gates);
void tiny(int thousands), tiny_care(int thousands), managers(int thousands), empty_managers(int thousands);
void cells(int count), grouped_cells(int count), puzzle(int steps);
void zdd_queens(int n), zdd_products(int factors), zdd_sifted(int factors);
void add_square(int bits), add_iteration(int bits), add_sums(int terms);
void build(const char *path), sift(const char *path), dynsift(const char *path), reach(const char *path);

#endif
