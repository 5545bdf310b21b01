/* Model checking with partitioned transition relations. Variable 2b is state bit b, and 2b + 1 its next value. */
#include "workload.h"

/* CUDD declares this only after mtr.h. */
struct MtrNode_ *Cudd_MakeTreeNode(DdManager *manager, unsigned low, unsigned size, unsigned type);
enum { MTR_FIXED = 4 };

enum { MAX_BITS = 200 };
static int bits;
static DdNode *present[MAX_BITS], *next[MAX_BITS];

static void make_variables(int count) {
    bits = count;
    for (int v = 0; v < 2 * bits; v++) (v % 2 ? next : present)[v / 2] = Cudd_bddIthVar(dd, v);
}

static void conjoin(DdNode **all, DdNode *one_more) {
    keep(one_more);
    set(all, Cudd_bddAnd(dd, *all, one_more));
    drop(one_more);
}

/* Takes `steps` steps from `reached`, or fewer if they find nothing new. `image` returns a referenced set. */
static void explore(DdNode *reached, int steps, DdNode *(*image)(DdNode *)) {
    DdNode *frontier = keep(reached);
    for (int step = 0; step < steps && frontier != Cudd_ReadLogicZero(dd); step++) {
        DdNode *successors = image(frontier);
        set(&frontier, Cudd_bddAnd(dd, successors, Cudd_Not(reached)));
        set(&reached, Cudd_bddOr(dd, reached, frontier));
        drop(successors);
    }
    stop_clock();
    check = Cudd_CountMinterm(dd, reached, bits);
    nodes = Cudd_DagSize(reached);
}

static DdNode *parts[MAX_BITS], *cubes[MAX_BITS];

/* A conjunction of parts, each variable quantified after the last part that has it. */
static DdNode *synchronous_image(DdNode *states) {
    DdNode *image = keep(states);
    for (int i = 0; i < bits; i++) set(&image, Cudd_bddAndAbstract(dd, image, parts[i], cubes[i]));
    set(&image, Cudd_bddSwapVariables(dd, image, next, present, bits));
    return image;
}

/* A row of cells with rule 110, every eighth of which takes any value. */
void cells(int count) {
    make_variables(count);
    DdNode *start = truth(1), *off = Cudd_ReadLogicZero(dd);
    for (int i = 0; i < count; i++) {
        DdNode *left = i > 0 ? present[i - 1] : off, *right = i + 1 < count ? present[i + 1] : off;
        parts[i] = keep(Cudd_bddNand(dd, left, right));
        set(&parts[i], Cudd_bddIte(dd, present[i], parts[i], right));
        set(&parts[i], i % 8 ? Cudd_bddXnor(dd, parts[i], next[i]) : Cudd_ReadOne(dd));
        cubes[i] = keep(i > 0 ? present[i - 1] : Cudd_ReadOne(dd));
        conjoin(&start, Cudd_Not(present[i]));
    }
    conjoin(&cubes[count - 1], present[count - 1]);
    explore(start, 14, synchronous_image);
}

/* The same as a model checker runs it: each bit grouped with its next value, and group sifting on. */
void grouped_cells(int count) {
    make_variables(count);
    for (int i = 0; i < count; i++) Cudd_MakeTreeNode(dd, 2 * i, 2, MTR_FIXED);
    Cudd_AutodynEnable(dd, CUDD_REORDER_GROUP_SIFT);
    cells(count);
}

enum { ROWS = 3, COLUMNS = 4, TILE_BITS = 4 };
static int moves, to_present[2 * MAX_BITS];

/* A disjunction of parts, each of which changes a few bits. */
static DdNode *asynchronous_image(DdNode *states) {
    DdNode *image = truth(0);
    for (int i = 0; i < moves; i++) {
        DdNode *moved = keep(Cudd_bddAndAbstract(dd, states, parts[i], cubes[i]));
        set(&moved, Cudd_bddPermute(dd, moved, to_present));
        set(&image, Cudd_bddOr(dd, image, moved));
        drop(moved);
    }
    return image;
}

/* Exchanges two places if either is empty. */
static void add_move(int first, int second) {
    DdNode *empty[] = {truth(1), truth(1)}, *part = truth(1), *cube = truth(1);
    for (int bit = 0; bit < 2 * TILE_BITS; bit++) {
        int side = bit / TILE_BITS, from = (side ? second : first) * TILE_BITS + bit % TILE_BITS;
        conjoin(&part, Cudd_bddXnor(dd, present[from], next[(side ? first : second) * TILE_BITS + bit % TILE_BITS]));
        conjoin(&empty[side], Cudd_Not(present[from]));
        conjoin(&cube, present[from]);
    }
    conjoin(&part, Cudd_bddOr(dd, empty[0], empty[1]));
    drop(empty[0]);
    drop(empty[1]);
    parts[moves] = part;
    cubes[moves++] = cube;
}

/* The positions of a sliding puzzle within so many moves. */
void puzzle(int steps) {
    make_variables(ROWS * COLUMNS * TILE_BITS);
    for (int v = 0; v < 2 * bits; v++) to_present[v] = v - v % 2;
    DdNode *start = truth(1);
    for (int b = 0; b < bits; b++) conjoin(&start, Cudd_NotCond(present[b], !(b / TILE_BITS >> b % TILE_BITS & 1)));
    for (int place = 0; place < ROWS * COLUMNS; place++) {
        if (place % COLUMNS > 0) add_move(place - 1, place);
        if (place >= COLUMNS) add_move(place - COLUMNS, place);
    }
    explore(start, steps, asynchronous_image);
}
