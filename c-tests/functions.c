/* Corners of the everyday functions that the random tests in tests/ do not reach. */
#include "check.h"

static void counts_survive_many_variables(void) {
    enum { N = 100000 };
    DdManager *dd = Cudd_Init(N, 0, 8, 1024, 0);
    DdNode *cube = keep(Cudd_bddComputeCube(dd, dd->vars, NULL, N));
    CHECK(Cudd_CountMinterm(dd, cube, N) == 1 && Cudd_CountMinterm(dd, cube, N + 10) == 1024);
    CHECK(isinf(Cudd_CountMinterm(dd, Cudd_Not(cube), N)) && Cudd_CountPath(cube) == N + 1);
    /* As deep as the diagram, in a recursion. */
    CHECK(Cudd_bddExistAbstract(dd, cube, cube) == dd->one && Cudd_SupportSize(dd, cube) == N);
    CHECK(Cudd_Density(dd, cube, 0) == 1.0 / (N + 1));
    Cudd_RecursiveDeref(dd, cube);
    finish(dd);
}

static void close_constants_are_one_node(void) {
    DdManager *dd = start(0);
    Cudd_SetEpsilon(dd, 1e-6);
    for (int i = 1; i < 2000; i++) {
        double value = i * 0.000137;
        DdNode *constant = keep(Cudd_addConst(dd, value));
        CHECK(Cudd_addConst(dd, value + 9e-7) == constant && Cudd_addConst(dd, value - 9e-7) == constant);
        CHECK(!same(dd, constant, Cudd_addConst(dd, value + 3e-6)));
    }
    CHECK(Cudd_addConst(dd, -0.0) == Cudd_ReadZero(dd) && Cudd_addConst(dd, 1e-7) == dd->zero && Cudd_ReadEpsilon(dd) == 1e-6);
    CHECK(Cudd_addConst(dd, HUGE_VAL) == Cudd_ReadPlusInfinity(dd) && Cudd_addConst(dd, -HUGE_VAL) == Cudd_ReadMinusInfinity(dd));
    CHECK(same(dd, keep(Cudd_addConst(dd, NAN)), Cudd_addConst(dd, -NAN)));
    finish(dd);
}

static void the_background_is_left_out_of_cubes_and_counts(void) {
    DdManager *dd = start(2);
    DdNode *x = keep(Cudd_addIthVar(dd, 1));
    DdGen *gen;
    int *cube, cubes = 0;
    CUDD_VALUE_TYPE value;
    Cudd_SetBackground(dd, dd->one);
    Cudd_ForeachCube(dd, x, gen, cube, value) {
        CHECK(cube[0] == 2 && cube[1] == 0 && value == 0);
        cubes++;
    }
    CHECK(cubes == 1 && Cudd_ReadBackground(dd) == dd->one && Cudd_CountMinterm(dd, dd->one, 2) == 0 && Cudd_CountLeaves(x) == 2);
    Cudd_ForeachCube(dd, Cudd_ReadLogicZero(dd), gen, cube, value) cubes++;
    CHECK(cubes == 1);
    Cudd_RecursiveDeref(dd, x);
    finish(dd);
}

static void arrays_are_the_callers_to_free(void) {
    DdManager *dd = start(4);
    int wanted[] = {3, 1}, *indices;
    DdNode *cube = keep(Cudd_IndicesToCube(dd, wanted, 2));
    int *flags = Cudd_SupportIndex(dd, cube);
    CHECK(!flags[0] && flags[1] && !flags[2] && flags[3]);
    CHECK(Cudd_SupportIndices(dd, cube, &indices) == 2 && indices[0] == 1 && indices[1] == 3);
    free(flags);
    free(indices);
    CHECK(Cudd_SupportIndices(dd, dd->one, &indices) == 0 && indices == NULL);
    CHECK(Cudd_bddVarMap(dd, cube) == NULL && Cudd_Cofactor(dd, cube, Cudd_Not(cube)) == NULL);
    Cudd_RecursiveDeref(dd, cube);
    finish(dd);
}

static void random_numbers_are_those_of_cudd(void) {
    DdManager *dd = start(0);
    CHECK(Cudd_Random(dd) == 1902191391);
    Cudd_Srandom(dd, -12345);
    for (int i = 1; i < 1000; i++) Cudd_Random(dd);
    CHECK(Cudd_Random(dd) == 169002818);
    finish(dd);
}

static void supports_of_several_functions(void) {
    DdManager *dd = start(4);
    DdNode *roots[] = {equal_bits(dd, 3, 0, 1), Cudd_bddIthVar(dd, 2)};
    int *is_used = Cudd_VectorSupportIndex(dd, roots, 2);
    CHECK(Cudd_VectorSupportSize(dd, roots, 2) == 3 && memcmp(is_used, (int[]){1, 0, 1, 1}, 4 * sizeof(int)) == 0);
    free(is_used);
    Cudd_RecursiveDeref(dd, roots[0]);
    finish(dd);
}

static void threads_can_be_set(void) {
    DdManager *dd = start(0);
    Rumen_SetThreads(dd, 3);
    CHECK(Rumen_ReadThreads(dd) == 3);
    finish(dd);
}

int main(void) {
    supports_of_several_functions();
    threads_can_be_set();
    counts_survive_many_variables();
    close_constants_are_one_node();
    the_background_is_left_out_of_cubes_and_counts();
    arrays_are_the_callers_to_free();
    random_numbers_are_those_of_cudd();
    return 0;
}
