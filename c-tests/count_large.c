/* Counts with many variables, and the corners of the number types. */
#include "check.h"

#include <float.h>

static int is(const EpDouble *number, double value, int exponent) {
    return number->type.value == value && number->exponent == exponent;
}

static int reads(const EpDouble *number, const char *expected) {
    char text[24];
    EpdGetString(number, text);
    return strcmp(text, expected) == 0;
}

/* Three minterms of 40,000 variables: neither 2^40000 nor the share of the space fits any C type. */
static void small_counts_of_many_variables(void) {
    enum { N = 40000 };
    DdManager *dd = Cudd_Init(N, N, 8, 1024, 0);
    DdNode *f = keep(Cudd_bddOr(dd, Cudd_bddIthVar(dd, N - 2), Cudd_bddIthVar(dd, N - 1)));
    EpDouble count;
    FILE *file = tmpfile();
    for (int i = N - 3; i >= 0; i--) replace(dd, &f, Cudd_bddAnd(dd, f, Cudd_NotCond(Cudd_bddIthVar(dd, i), i % 2)));
    CHECK(Cudd_CountMinterm(dd, f, N) == 3);
    CHECK(Cudd_LdblCountMinterm(dd, f, N) == 3);
    CHECK(Cudd_LdblCountMinterm(dd, f, N + LDBL_MAX_EXP - 2) == ldexpl(3, LDBL_MAX_EXP - 2));
    /* Valgrind computes a long double as a double. */
    CHECK(is_watched() || Cudd_LdblCountMinterm(dd, Cudd_Not(f), N) == HUGE_VALL);
    CHECK(Cudd_EpdCountMinterm(dd, f, N, &count) == 0 && is(&count, 1.5, 1));
    CHECK(Cudd_EpdCountMinterm(dd, Cudd_Not(f), N, &count) == 0 && is(&count, 1, N));
    Cudd_SetStdout(dd, file);
    CHECK(Cudd_ApaPrintMinterm(file, dd, f, N) && Cudd_ApaPrintMintermExp(file, dd, Cudd_Not(f), N, 4));
    CHECK(Cudd_ApaPrintDensity(file, dd, f, N + 9) && Cudd_EpdPrintMinterm(dd, Cudd_Not(DD_ONE(dd)), N));
    CHECK(strcmp(text_of(file), "3\n1.584e+12041\n0.038399\n0.000000e+00") == 0);
    Cudd_SetStdout(dd, stdout);
    CHECK(Cudd_zddCountMinterm(dd, Cudd_ReadZddOne(dd, 0), 10) == 1024);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static void long_double_precision(void) {
    DdManager *dd = start(LDBL_MANT_DIG);
    DdNode *any = keep(Cudd_ReadLogicZero(dd));
    EpDouble count;
    CHECK(Cudd_LdblCountMinterm(dd, any, 5) == 0);
    for (int i = 0; i < LDBL_MANT_DIG; i++) replace(dd, &any, Cudd_bddOr(dd, any, Cudd_bddIthVar(dd, i)));
    CHECK(Cudd_LdblCountMinterm(dd, any, LDBL_MANT_DIG) == ldexpl(1, LDBL_MANT_DIG) - 1);
    CHECK(Cudd_LdblCountMinterm(dd, NULL, 5) == CUDD_OUT_OF_MEM && Cudd_ReadErrorCode(dd) == CUDD_INVALID_ARG);
    CHECK(Cudd_EpdCountMinterm(dd, NULL, 5, &count) == CUDD_OUT_OF_MEM && EpdIsZero(&count));
    CHECK(Cudd_ApaCountMinterm(dd, any, -1, NULL) == NULL && !Cudd_ApaPrintMinterm(NULL, dd, any, 64));
    Cudd_RecursiveDeref(dd, any);
    finish(dd);
}

static void printed_digits(void) {
    DdApaDigit number[] = {0, 99960};
    FILE *file = tmpfile();
    CHECK(Cudd_ApaPrintHex(file, 2, number) && Cudd_ApaPrintDecimal(file, 1, number));
    for (int precision = 3; precision <= 5; precision++) {
        fputc(' ', file);
        CHECK(Cudd_ApaPrintExponential(file, 2, number, precision));
    }
    CHECK(strcmp(text_of(file), "00000000000186780 1e+05 9.996e+04 99960") == 0);
    CHECK(Cudd_ApaShortDivision(2, number, 0, number) == 0 && number[1] == 99960);
    CHECK(Cudd_Prime(0) == 2 && Cudd_Prime(2) == 2 && Cudd_Prime(24) == 29);
    CHECK(Cudd_Prime(4294967280u) == 4294967291u && Cudd_Prime(4294967292u) == 0);
}

static void extended_arithmetic(void) {
    EpDouble a, b, c;
    EpdConvert(0, &a);
    CHECK(is(&a, 0, 0));
    EpdPow2(-5000, &b);
    EpdAdd2(&a, &b);
    CHECK(EpdCmp(&a, &b) == 0 && reads(&a, "7.079811e-1506"));
    EpdSubtract2(&a, &b);
    CHECK(EpdIsZero(&a));
    EpdAdd(&a, 7);
    EpdSubtract(&a, 1);
    EpdMultiply(&a, 4);
    EpdDivide(&a, -2);
    CHECK(is(&a, -1.5, 3) && reads(&a, "-1.200000e+01"));
    EpdMultiply3(&a, &b, &c);
    EpdDivide2(&c, &a);
    EpdMultiply2(&c, &c);
    EpdDivide3(&b, &c, &c);
    EpdAdd3(&c, &c, &c);
    CHECK(is(&c, 1, 5001));
    EpdConvert(ldexp(3, -1074), &c);
    CHECK(is(&c, 1.5, -1073));
    c.type.value = 40;
    EpdNormalize(&c);
    CHECK(is(&c, 1.25, -1068));
    EpdPow2(INT_MAX, &c);
    EpdMultiply(&c, 2);
    CHECK(EpdIsInf(&c) == 1);

    EpdSubtract2(&a, &c);
    CHECK(EpdIsInf(&a) == -1 && reads(&a, "-inf"));
    EpdSubtract3(&c, &c, &a);
    CHECK(EpdIsNan(&a) && EpdIsNanOrInf(&a) && reads(&a, "NaN"));
    EpdMakeZero(&a, 1);
    EpdDivide2(&b, &a);
    CHECK(EpdIsNan(&b) && reads(&a, "-0.000000e+00"));
    EpdMakeNan(&a);
    EpdMakeInf(&b, 0);
    CHECK(IsNanDouble(a.type.value) && IsNanDouble(NAN) && IsInfDouble(b.type.value) == 1 && !IsNanOrInfDouble(1));
}

static void decimal_exponents(void) {
    EpDouble a, b;
    double value;
    int exponent;
    EpdPow2Decimal(10, &a);
    CHECK(is(&a, 1.024, 3));
    b.type.value = 250;
    b.exponent = 1000;
    EpdNormalizeDecimal(&b);
    CHECK(is(&b, 2.5, 1002));
    EpdCopy(&b, &a);
    EpdMultiply2Decimal(&a, &b);
    EpdMultiply3Decimal(&a, &b, &b);
    CHECK(is(&a, 6.25, 2004) && is(&b, 1.5625, 3007));
    EpdPow2(10000, &a);
    EpdGetValueAndDecimalExponent(&a, &value, &exponent);
    CHECK(fabs(value - 1.9950631168807584) < 1e-12 && exponent == 3010);
    CHECK(EpdGetExponent(8) == EPD_MAX_BIN + 3 && EpdGetExponentDecimal(0.05) == -2);
}

int main(void) {
    small_counts_of_many_variables();
    if (!is_watched()) long_double_precision();
    printed_digits();
    extended_arithmetic();
    decimal_exponents();
    return 0;
}
