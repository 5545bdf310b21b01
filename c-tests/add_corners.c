/* ADD functions with damaged input, bad arguments, special values and changing parameters. */
#include "check.h"

static int is_refused(DdManager *dd, const void *result) {
    int is_invalid = Cudd_ReadErrorCode(dd) == CUDD_INVALID_ARG;
    Cudd_ClearErrorCode(dd);
    return result == NULL && is_invalid;
}

/* Reads the first `length` bytes of `text`. A failure must leave no trace. */
static int can_read(char format, const char *text, size_t length) {
    DdManager *dd = start(0);
    DdNode *matrix = NULL, **x[4] = {NULL};
    int bits[2] = {0}, m = -1, n = -1, is_read;
    FILE *file = tmpfile();
    fwrite(text, 1, length, file);
    rewind(file);
    switch (format) {
    case 'b': is_read = Cudd_bddRead(file, dd, &matrix, x, x + 1, bits, bits + 1, &m, &n, 0, 2, 1, 2); break;
    case 'a':
        is_read = Cudd_addRead(file, dd, &matrix, x, x + 1, x + 2, x + 3, bits, bits + 1, &m, &n, 0, 2, 1, 2);
        break;
    default:
        is_read = Cudd_addHarwell(file, dd, &matrix, x, x + 1, x + 2, x + 3, bits, bits + 1, &m, &n, 0, 2, 1, 2, 0);
    }
    fclose(file);
    if (is_read) Cudd_RecursiveDeref(dd, matrix);
    else CHECK(is_refused(dd, matrix) && Cudd_ReadSize(dd) == 0 && !x[0] && !x[1] && !bits[0] && m == -1 && n == -1);
    for (int array = 0; array < 4; array++) {
        for (int i = 0; x[array] && i < bits[array % 2]; i++) Cudd_RecursiveDeref(dd, x[array][i]);
        free(x[array]);
    }
    finish(dd);
    return is_read;
}

static void damaged_matrices(void) {
    const char *damaged[] = {"",          "4",         "4 x",        "-4 4",        "4 4 1",        "4 4 4 0 1 1",
                             "4 4 0 4 1 1", "4 4 -1 0 1 1", "4 4 1 1 e", "4 4 1 1 1e+", "4294967300 4", "4 4 1 1 - 2"};
    char text[300];
    for (size_t i = 0; i < sizeof damaged / sizeof *damaged; i++) {
        CHECK(!can_read('a', damaged[i], strlen(damaged[i])) && !can_read('b', damaged[i], strlen(damaged[i])));
    }
    strcpy(text, "2147483647 2147483647 2147483646 5 nan");
    CHECK(can_read('a', text, strlen(text)));

    const char *harwell = "%72sKEY00001\n4 1 1 1 1\nRUA 3 %s 0\n(4I4) (2I4) (2E8.1) (6E8.1)\nFNN 1 0\n%s\n5 6\n1 0 2";
    const char *wrong[][2] = {{"3 2", "2 2 2 3 3 1"}, {"3 2", "1 3 2 3 3 1"}, {"3 2", "1 2 2 9 3 1"},
                              {"3 2", "1 2 2 3 4 1"}, {"3 2", "1 2 2 3 0 1"}, {"2147483647 2147483647", "1 2"}};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        CHECK(!can_read('h', text, (size_t)sprintf(text, harwell, "", wrong[i][0], wrong[i][1])));
    }
    CHECK(can_read('h', text, (size_t)sprintf(text, harwell, "", "1 2", "1 3 3 1")));
    size_t length = (size_t)sprintf(text, harwell, "", "3 2", "1 2 2 3 3 1");
    for (size_t cut = 0; cut <= length; cut++) CHECK(can_read('h', text, cut) == (cut == length));
}

static void bad_arguments(void) {
    DdManager *dd = start(2);
    DdNode *x = keep(Cudd_addIthVar(dd, 0)), *missing[] = {NULL, NULL};
    CHECK(is_refused(dd, Cudd_addMonadicApply(dd, NULL, x)));
    CHECK(is_refused(dd, Cudd_addNegate(dd, Cudd_Not(x))));
    CHECK(is_refused(dd, Cudd_addScalarInverse(dd, x, x)));
    CHECK(is_refused(dd, Cudd_addIthBit(dd, x, -1)));
    CHECK(is_refused(dd, Cudd_addCompose(dd, x, x, 2)));
    CHECK(is_refused(dd, Cudd_addVectorCompose(dd, x, missing)));
    CHECK(is_refused(dd, Cudd_addNonSimCompose(dd, x, NULL)));
    CHECK(is_refused(dd, Cudd_addWalsh(dd, &x, missing, 1)));
    CHECK(is_refused(dd, Cudd_addXeqy(dd, -1, &x, &x)));
    CHECK(is_refused(dd, Cudd_addTriangle(dd, x, x, NULL, 1)));
    CHECK(is_refused(dd, Cudd_addResidue(dd, 0, 3, CUDD_RESIDUE_TC, 0)));
    CHECK(is_refused(dd, Cudd_addResidue(dd, 3, 0, CUDD_RESIDUE_MSB, 0)));
    CHECK(is_refused(dd, Cudd_addResidue(dd, 3, 3, CUDD_RESIDUE_DEFAULT, INT_MAX)));
    CHECK(is_refused(dd, Cudd_addEvalConst(dd, NULL, x)));
    CHECK(!Cudd_addRead(NULL, dd, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, 1, 0, 1));
    Cudd_RecursiveDeref(dd, x);
    finish(dd);
}

static double applied(DdManager *dd, DD_AOP op, double x, double y) {
    DdNode *f = keep(Cudd_addConst(dd, x)), *g = keep(Cudd_addConst(dd, y)), *result = keep(op(dd, &f, &g));
    double value = Cudd_V(result);
    Cudd_RecursiveDeref(dd, f);
    Cudd_RecursiveDeref(dd, g);
    Cudd_RecursiveDeref(dd, result);
    return value;
}

static void special_values(void) {
    DdManager *dd = start(1);
    CHECK(applied(dd, Cudd_addMod, -7.9, 3.9) == 2 && applied(dd, Cudd_addMod, 1e15 + 1, 10) == 1);
    CHECK(isnan(applied(dd, Cudd_addMod, 7, 0.5)) && isnan(applied(dd, Cudd_addMod, 7, -3)));
    CHECK(applied(dd, Cudd_addPow, NAN, 0) == 1 && applied(dd, Cudd_addPow, 4, -0.5) == 0.5);
    CHECK(applied(dd, Cudd_addLogXY, 0, 0.5) == -HUGE_VAL && applied(dd, Cudd_addLogXY, HUGE_VAL, 2) == HUGE_VAL);
    CHECK(isnan(applied(dd, Cudd_addLogXY, -1, 2)) && isnan(applied(dd, Cudd_addLogXY, 2, 1)));
    CHECK(applied(dd, Cudd_addEquals, NAN, NAN) == 1 && applied(dd, Cudd_addLessThanEquals, NAN, 1) == 0);
    CHECK(Cudd_addLog(dd, DD_ZERO(dd)) == DD_MINUS_INFINITY(dd));
    finish(dd);
}

/* What the cache remembers for one parameter must not answer for another. */
static void changing_parameters(void) {
    DdManager *dd = start(1);
    DdNode *x = keep(Cudd_addIthVar(dd, 0)), *third = keep(Cudd_addConst(dd, 1 / 3.0));
    DdNode *f = keep(Cudd_addApply(dd, Cudd_addTimes, x, third));
    FILE *file = tmpfile();
    for (int places = -15; places < 3; places++) {
        DdNode *rounded = keep(Cudd_addRoundOff(dd, f, places));
        double expected = places == 2 ? 0.34 : places == 1 ? 0.4 : pow(10, -places);
        CHECK(fabs(Cudd_V(Cudd_T(rounded)) / expected - 1) < 1e-9);
        Cudd_RecursiveDeref(dd, rounded);
    }
    Cudd_SetStdout(dd, file);
    CHECK(Cudd_EqualSupNorm(dd, f, x, 0.7, 1) && !Cudd_EqualSupNorm(dd, f, x, 0.6, 1));
    char expected[300];
    sprintf(expected, "Offending nodes:\nf: address = %p\t value = %40.30f\ng: address = %p\t value = %40.30f\n",
            (void *)third, 1 / 3.0, (void *)DD_ONE(dd), 1.0);
    CHECK(strcmp(text_of(file), expected) == 0);
    Cudd_SetStdout(dd, stdout);
    DdNode *backgrounds[] = {DD_PLUS_INFINITY(dd), DD_MINUS_INFINITY(dd)};
    for (int i = 0; i < 2; i++) {
        Cudd_SetBackground(dd, backgrounds[i]);
        DdNode *agreement = keep(Cudd_addApply(dd, Cudd_addAgreement, f, x));
        CHECK(same(dd, agreement, Cudd_addIte(dd, x, backgrounds[i], DD_ZERO(dd))));
    }
    Cudd_RecursiveDeref(dd, x);
    Cudd_RecursiveDeref(dd, third);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static void rounding_beyond_the_range_of_a_double(void) {
    DdManager *dd = start(0);
    DdNode *large = keep(Cudd_addConst(dd, 1e20)), *negative = keep(Cudd_addConst(dd, -2.5));
    int places[] = {300, 309, INT_MAX};
    for (int i = 0; i < 3; i++) {
        CHECK(Cudd_addRoundOff(dd, large, places[i]) == large);
        CHECK(Rumen_addRoundToNearest(dd, large, places[i]) == large);
        CHECK(Cudd_addRoundOff(dd, dd->zero, places[i]) == dd->zero);
    }
    CHECK(Cudd_addRoundOff(dd, negative, INT_MIN) == dd->zero && Rumen_addRoundToNearest(dd, large, -400) == dd->zero);
    Cudd_RecursiveDeref(dd, large);
    Cudd_RecursiveDeref(dd, negative);
    finish(dd);
}

int main(void) {
    damaged_matrices();
    bad_arguments();
    special_values();
    changing_parameters();
    rounding_beyond_the_range_of_a_double();
    return 0;
}
