/* Counts beyond a double, and the numbers that hold them. */
#include "oracle.h"

static void show_extended(const EpDouble *number) {
    char text[64];
    double value;
    int exponent;
    EpdGetString(number, text);
    EpdGetValueAndDecimalExponent(number, &value, &exponent);
    printf("%s %.9f %d; %d %d %d %d\n", text, value, exponent, EpdIsZero(number), EpdIsInf(number), EpdIsNan(number),
           EpdIsNanOrInf(number));
}

SECTION(count_minterms) {
    DdManager *dd = open_manager(40, 0);
    EpDouble *extended = EpdAlloc();
    for (int round = 0; round < 60; round++) {
        DdNode *bdd = random_bdd(dd, 40, 8, 4), *f = own(round % 3 ? Cudd_Not(bdd) : Cudd_BddToAdd(dd, bdd));
        int variables = 40 + (int)draw(round % 2 ? 900 : 30), digits;
        DdApaNumber exact = Cudd_ApaCountMinterm(dd, f, variables, &digits);
        REQUIRE(Cudd_ApaPrintHex(stdout, digits, exact));
        printf(" %La\n", Cudd_LdblCountMinterm(dd, f, 10 * variables));
        REQUIRE(Cudd_ApaPrintMinterm(stdout, dd, f, variables));
        REQUIRE(Cudd_ApaPrintMintermExp(stdout, dd, f, variables, 3 + (int)draw(20)));
        /* CUDD aborts on the extended count of an ADD. */
        REQUIRE(Cudd_EpdPrintMinterm(dd, bdd, 100 * variables));
        REQUIRE(Cudd_EpdCountMinterm(dd, Cudd_Not(bdd), variables, extended) == 0);
        show_extended(extended);
        Cudd_FreeApaNumber(exact);
        Cudd_RecursiveDeref(dd, bdd);
        Cudd_RecursiveDeref(dd, f);
    }
    for (int variables = 1; variables < 100; variables += 7) {
        DdNode *f = own(Cudd_bddAnd(dd, Cudd_bddIthVar(dd, 0), Cudd_bddIthVar(dd, variables % 2)));
        REQUIRE(Cudd_ApaPrintDensity(stdout, dd, f, variables + 1));
        Cudd_RecursiveDeref(dd, f);
    }
    EpdFree(extended);
    close_manager(dd);
}

SECTION(count_digits) {
    for (int round = 0; round < 200; round++) {
        DdApaDigit a[3], b[3], c[3], divisor = 1 + draw(1000);
        for (int i = 0; i < 3; i++) {
            a[i] = draw(2) ? 0 : draw(1u << 31) * 2;
            b[i] = draw(2) ? 0 : draw(1u << 31) * 2 + 1;
        }
        printf("%d %d", Cudd_ApaCompare(3, a, 2, b), Cudd_ApaCompareRatios(3, a, divisor, 3, b, 500));
        printf(" %u", Cudd_ApaSubtract(3, a, b, c));
        printf(" %u", Cudd_ApaAdd(3, c, a, c));
        Cudd_ApaShiftRight(3, draw(2), c, c);
        printf(" %u", Cudd_ApaShortDivision(3, c, divisor, c));
        printf(" %u ", Cudd_ApaIntDivision(3, c, divisor, c));
        REQUIRE(Cudd_ApaPrintDecimal(stdout, 3, c));
        /* Ties, which go to the even digit. */
        Cudd_ApaSetToLiteral(3, c, 10000 + 50 * draw(200));
        putchar(' ');
        REQUIRE(Cudd_ApaPrintExponential(stdout, 3, c, 1 + (int)draw(6)));
        printf(" %d %u\n", Cudd_ApaNumberOfDigits(round), Cudd_Prime(3 + draw(1u << (round % 31))));
    }
}

SECTION(count_extended) {
    void (*with_double[])(EpDouble *, double) = {EpdAdd, EpdSubtract, EpdMultiply, EpdDivide};
    void (*in_place[])(EpDouble *, const EpDouble *) = {EpdAdd2, EpdSubtract2, EpdMultiply2, EpdDivide2};
    void (*to_third[])(const EpDouble *, const EpDouble *, EpDouble *) = {EpdAdd3, EpdSubtract3, EpdMultiply3,
                                                                          EpdDivide3};
    EpDouble *a = EpdAlloc(), *b = EpdAlloc(), *c = EpdAlloc();
    for (int round = 0; round < 200; round++) {
        double value = (draw(2000) - 999.7) * pow(10, draw(40) - 20.0);
        EpdPow2(200 + (int)draw(round % 3 ? 100000 : 40), a);
        EpdConvert(value, b);
        with_double[draw(4)](a, value * 3);
        /* Never two sums in a row, which could cancel: CUDD turns a result of 0 into a small power of two. */
        in_place[round % 4](b, a);
        to_third[round % 4 < 2 ? 2 + draw(2) : draw(4)](a, b, c);
        show_extended(a);
        printf("%d %d %d\n", EpdCmp(a, c), EpdGetExponent(value), EpdGetExponentDecimal(value));
        show_extended(c);
    }
    EpdMakeInf(a, 1);
    EpdMakeZero(b, 0);
    EpdMakeNan(c);
    EpDouble *special[] = {a, b, c};
    for (int i = 0; i < 3; i++) {
        show_extended(special[i]);
        EpdFree(special[i]);
    }
}
