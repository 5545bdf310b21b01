/* ADD algebra, the bridges to BDDs, and the matrix readers. */
#include "oracle.h"

enum { VARIABLES = 10, ROUNDS = 40 };

/* Shows a result under the text of its expression, and lets go of it. */
#define SHOW(result) release(dd, shown(#result, own(result)))

static DdNode *shown(const char *label, DdNode *f) {
    show(label, f);
    return f;
}

static void release(DdManager *dd, DdNode *f) { Cudd_RecursiveDeref(dd, f); }

static DdNode *random_zero_one(DdManager *dd, int cubes) {
    DdNode *bdd = random_bdd(dd, VARIABLES, cubes, 3), *f = own(Cudd_BddToAdd(dd, bdd));
    release(dd, bdd);
    return f;
}

/* Has `special`, and multiples of a half from -2 to 4. */
static DdNode *random_add(DdManager *dd, double special) {
    DdNode *f = own(Cudd_addConst(dd, special));
    for (unsigned layers = draw(7); layers > 0; layers--) {
        DdNode *where = random_zero_one(dd, 2), *value = own(Cudd_addConst(dd, draw(13) / 2.0 - 2));
        DdNode *next = own(Cudd_addIte(dd, where, value, f));
        release(dd, where);
        release(dd, value);
        release(dd, f);
        f = next;
    }
    return f;
}

/* Runs `round` on random ADDs f and g and 0-1 ADDs p and q, in a new order each time. x holds the variables. */
typedef void Round(DdManager *dd, DdNode *f, DdNode *g, DdNode *p, DdNode *q, DdNode **x);

static void in_rounds(double special, Round *round) {
    for (int r = 0; r < ROUNDS; r++) {
        DdManager *dd = open_manager(VARIABLES, 0);
        DdNode *x[VARIABLES + 4];
        int order[VARIABLES] = {0};
        for (int i = 0; i < VARIABLES; i++) {
            unsigned other = draw((unsigned)i + 1);
            order[i] = order[other];
            order[other] = i;
            x[i] = own(Cudd_addIthVar(dd, i));
        }
        REQUIRE(Cudd_ShuffleHeap(dd, order));
        for (int i = 0; i < 2; i++) x[VARIABLES + i] = random_add(dd, special);
        for (int i = 2; i < 4; i++) x[VARIABLES + i] = random_zero_one(dd, (int)draw(5));
        round(dd, x[VARIABLES], x[VARIABLES + 1], x[VARIABLES + 2], x[VARIABLES + 3], x);
        for (int i = 0; i < VARIABLES + 4; i++) release(dd, x[i]);
        close_manager(dd);
    }
}

#define ROUND(name) \
    static void name(DdManager *dd, DdNode *f, DdNode *g, DdNode *p, DdNode *q, UTIL_UNUSED DdNode **x)

ROUND(order_operators) {
    DD_AOP operators[] = {Cudd_addPlus,  Cudd_addMinimum, Cudd_addMaximum,        Cudd_addThreshold,
                          Cudd_addSetNZ, Cudd_addDiff,    Cudd_addOneZeroMaximum, Cudd_addAgreement};
    DD_AOP connectives[] = {Cudd_addOr, Cudd_addNand, Cudd_addNor, Cudd_addXor, Cudd_addXnor};
    for (int i = 0; i < 8; i++) SHOW(Cudd_addApply(dd, operators[i], f, g));
    for (int i = 0; i < 5; i++) SHOW(Cudd_addApply(dd, connectives[i], p, q));
    SHOW(Cudd_addApply(dd, Cudd_addXor, f, g));
    SHOW(Cudd_addApply(dd, Cudd_addXnor, f, g));
    SHOW(Cudd_addTriangle(dd, f, g, x + 2, 4));
    SHOW(Cudd_addOuterSum(dd, p, f, g));
    SHOW(Cudd_addFindMax(dd, f));
    SHOW(Cudd_addFindMin(dd, f));
    printf("%d %d %d\n", Cudd_addLeq(dd, f, g), Cudd_addLeq(dd, p, f), Cudd_addLeq(dd, p, q));
    show("evaluated", Cudd_addEvalConst(dd, p, f));
    show("selected", Cudd_addIteConstant(dd, p, f, g));
    show("selected", Cudd_addIteConstant(dd, p, p, q));
}

ROUND(arithmetic) {
    DdNode *cube = own(Cudd_addComputeCube(dd, x + 3, NULL, 3)), *small = own(Cudd_addConst(dd, 0.01));
    DdNode *square = own(Cudd_addApply(dd, Cudd_addTimes, g, g));
    DdNode *positive = own(Cudd_addApply(dd, Cudd_addPlus, square, DD_ONE(dd)));
    DdNode *quotient = own(Cudd_addApply(dd, Cudd_addDivide, f, positive));
    show("quotient", quotient);
    SHOW(Cudd_addApply(dd, Cudd_addMinus, f, g));
    SHOW(Cudd_addMonadicApply(dd, Cudd_addLog, positive));
    SHOW(Cudd_addScalarInverse(dd, positive, small));
    SHOW(Cudd_addRoundOff(dd, quotient, (int)draw(4) - 1));
    SHOW(Cudd_addNegate(dd, f));
    SHOW(Cudd_addCmpl(dd, f));
    SHOW(Cudd_addIthBit(dd, f, (int)draw(4)));
    SHOW(Cudd_addBddIthBit(dd, f, (int)draw(4)));
    SHOW(Cudd_addBddPattern(dd, f));
    SHOW(Cudd_addBddThreshold(dd, f, 1.5));
    SHOW(Cudd_addBddStrictThreshold(dd, f, 1.5));
    SHOW(Cudd_addBddInterval(dd, f, -1, 2));
    SHOW(Cudd_addExistAbstract(dd, f, cube));
    SHOW(Cudd_addUnivAbstract(dd, f, cube));
    SHOW(Cudd_addOrAbstract(dd, p, cube));
    SHOW(Cudd_addMatrixMultiply(dd, f, g, x + 1, 5));
    SHOW(Cudd_addTimesPlus(dd, f, q, x + 1, 5));
    printf("%d %d\n", Cudd_EqualSupNorm(dd, f, g, 3, 0), Cudd_EqualSupNorm(dd, p, q, 3, 0));
    DdNode *held[] = {cube, small, square, positive, quotient};
    for (int i = 0; i < 5; i++) release(dd, held[i]);
}

ROUND(substitution) {
    DdNode *on[VARIABLES], *off[VARIABLES];
    int reversal[VARIABLES];
    for (int i = 0; i < VARIABLES; i++) {
        on[i] = i == VARIABLES - 1 ? p : i == 4 ? q : x[i];
        off[i] = own(i == 2 ? g : Cudd_addCmpl(dd, on[i]));
        reversal[i] = VARIABLES - 1 - i;
    }
    SHOW(Cudd_addCompose(dd, f, p, (int)draw(VARIABLES)));
    SHOW(Cudd_addVectorCompose(dd, f, on));
    SHOW(Cudd_addGeneralVectorCompose(dd, f, on, off));
    /* CUDD keeps its documented order of substitution only while no replacement has a replaced variable. */
    DdNode *replaced = own(Cudd_addApply(dd, Cudd_addTimes, x[4], x[VARIABLES - 1]));
    on[4] = own(Cudd_Cofactor(dd, q, replaced));
    on[VARIABLES - 1] = own(Cudd_Cofactor(dd, p, replaced));
    SHOW(Cudd_addNonSimCompose(dd, f, on));
    release(dd, replaced);
    release(dd, on[4]);
    release(dd, on[VARIABLES - 1]);
    SHOW(Cudd_addPermute(dd, f, reversal));
    SHOW(Cudd_addSwapVariables(dd, f, x, x + 5, 3));
    SHOW(Cudd_addConstrain(dd, f, p));
    SHOW(Cudd_addRestrict(dd, f, p));
    SHOW(cuddAddRestrictRecur(dd, g, q));
    for (int i = 0; i < VARIABLES; i++) release(dd, off[i]);
}

SECTION(add_operators) { in_rounds(0, order_operators); }
SECTION(add_operators_with_infinity) { in_rounds(HUGE_VAL, order_operators); }
SECTION(add_arithmetic) { in_rounds(0, arithmetic); }
SECTION(add_substitution) { in_rounds(0, substitution); }

SECTION(add_well_known) {
    DdManager *dd = open_manager(12, 0);
    DdNode *x[12], *bits[12];
    for (int i = 0; i < 12; i++) {
        x[i] = own(Cudd_addIthVar(dd, i * 5 % 12));
        bits[i] = Cudd_bddIthVar(dd, i * 5 % 12);
    }
    for (int n = 1; n <= 6; n++) {
        SHOW(Cudd_addWalsh(dd, x, x + 6, n));
        SHOW(Cudd_addXeqy(dd, n, x, x + 6));
        SHOW(Cudd_addHamming(dd, bits, bits + 6, n));
        SHOW(Cudd_addResidue(dd, 2 * n, n, CUDD_RESIDUE_DEFAULT, 1));
        SHOW(Cudd_addResidue(dd, n, 7, CUDD_RESIDUE_MSB, 3 * n));
    }
    printf("%d variables\n", Cudd_ReadSize(dd));
    for (int i = 0; i < 12; i++) release(dd, x[i]);
    close_manager(dd);
}

/* Reads texts one after the other with the same variables. Each needs at least those of the one before. */
static void read_texts(char format, const char *const *texts) {
    DdManager *dd = open_manager(0, 0);
    DdNode *matrix, **x[4] = {NULL};
    int bits[2] = {0}, m, n;
    Cudd_SetStderr(dd, stdout);
    Cudd_SetBackground(dd, DD_PLUS_INFINITY(dd));
    for (; *texts; texts++) {
        FILE *file = fmemopen((void *)*texts, strlen(*texts), "r");
        int is_read = format == 'b' ? Cudd_bddRead(file, dd, &matrix, x, x + 1, bits, bits + 1, &m, &n, 0, 2, 1, 2)
            : format == 'a'
            ? Cudd_addRead(file, dd, &matrix, x, x + 1, x + 2, x + 3, bits, bits + 1, &m, &n, 9, -1, 10, 1)
            : Cudd_addHarwell(file, dd, &matrix, x, x + 1, x + 2, x + 3, bits, bits + 1, &m, &n, 0, 2, 1, 2, 2);
        if (is_read) {
            printf("%d by %d in %d and %d bits, then %d\n", m, n, bits[0], bits[1], fgetc(file));
            release(dd, shown("matrix", matrix));
        }
        fclose(file);
    }
    for (int array = 0; array < 4; array++) {
        for (int i = 0; x[array] && i < bits[array % 2]; i++) release(dd, shown("literal", x[array][i]));
        free(x[array]);
    }
    close_manager(dd);
}

#define TITLE "A title that fills its seventy-two columns, with some spaces at the end.SMALL 01\n"

SECTION(add_readers) {
    read_texts('b', (const char *[]){"1 1", "3 2\n0 1\n2 0\n2 0\n", "9 17 8 16 +3 04\n\n", NULL});
    read_texts('a', (const char *[]){"1 1 0 0 7", "3 2\n0 1 -1.5e1\n2 0 .5\n2 0 0\n", "9 7 8 6 2. 3 4 -INF", NULL});
    read_texts('h', (const char *[]){
        TITLE "3 1 1 1 0\nRUA 3 2 4 0\n(3I4) (4I4) (4E8.1)\n1 3 5\n1 3 2 2\n1.0E+00-2.0E+00 3.0E+00 4.0E-01\nmore",
        TITLE "3 1 1 1 0\nCSA 3 2 4 0\n(3I4) (4I4) (4E8.1)\n",
        TITLE "4 1 1 1 1\nRUA 3 3 2 0\n(4I4) (2I4) (2E8.1) (6E8.1)\nMNN 2 0\n",
        TITLE "4 1 1 1 1\nRUA 3 3 2 0\n(4I4) (2I4) (2E8.1) (6E8.1)\nFNN 2 0\n1 2 2 3\n3 1\n5 6\n1 0 2\n0 3 4\n", NULL});
}
