/* One program for Rumen and for CUDD. What it prints must be the same with both, but for the sizes of heuristic
 * results, which are compared as ratios. */
#ifndef ORACLE_H_
#define ORACLE_H_

#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util.h"
/* After util.h, which CUDD's needs. */
#include "cuddInt.h"

void add_section(const char *name, void (*run)(void));

/* Defines a part of the program. The parts run in the order of their names. */
#define SECTION(name) \
    static void name(void); \
    __attribute__((constructor)) static void add_##name(void) { add_section(#name, name); } \
    static void name(void)

#define REQUIRE(condition) \
    do { \
        if (!(condition)) { \
            fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition); \
            exit(2); \
        } \
    } while (0)

/* A random number below `bound`. Each section gets the same sequence, whatever the library. */
unsigned draw(unsigned bound);

DdManager *open_manager(unsigned variables, unsigned zdd_variables);
/* Requires that nothing has leaked. */
void close_manager(DdManager *dd);

/* References f, which must not be NULL. */
DdNode *own(DdNode *f);

/* Referenced: a sum of `cubes` random products of `literals` literals over the first `variables` variables. */
DdNode *random_bdd(DdManager *dd, int variables, int cubes, int literals);

/* Prints a label and a fingerprint of a BDD, ADD or ZDD that depends on its structure, not on addresses. */
void show(const char *label, DdNode *f);

/* Prints the size of a heuristic result, for the ratio under `method`, which is one word. */
void show_size(const char *method, double size);

#endif
