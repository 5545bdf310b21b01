/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef EPD_H_
#define EPD_H_

/* Doubles with an exponent of their own, for counts that would overflow.
 *
 * The caller owns every number, and only EpdAlloc can fail. Exponents are binary, except in the functions whose
 * names end in Decimal. A result whose exponent does not fit an int becomes infinite or 0. A NULL operand reads as
 * NaN, and nothing is written to a NULL result. */

/* A number with a wide exponent. cudd.h declares the name too, and C99 allows that only once. */
#ifndef RUMEN_HAS_EPDOUBLE_
#define RUMEN_HAS_EPDOUBLE_
typedef struct EpDoubleStruct EpDouble;
#endif
/* The mantissa of an EpDouble. */
typedef union EpTypeUnion EpType;

/* A double's largest binary and decimal exponents, and the exponent field of its infinities. */
#define EPD_MAX_BIN 1023
#define EPD_MAX_DEC 308
#define EPD_EXP_INF 0x7ff

/* Holds the mantissa of an EpDouble. */
union EpTypeUnion {
    /* The mantissa, with the sign of the number. It also tells whether the number is 0, infinite or NaN. */
    double value;
};

/* A number with the precision of a double and a far wider range: `type.value` times 2 to the `exponent`. For the
 * functions whose names end in Decimal, it is `type.value` times 10 to the `exponent`. It may live on the stack. */
struct EpDoubleStruct {
    /* The mantissa. */
    union EpTypeUnion type;
    /* The power of 2, or of 10, that the mantissa is multiplied by. */
    int exponent;
};

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* Adds `value` to `epd1`, in place. */
void EpdAdd(EpDouble *epd1, double value);

/* Adds `epd2` to `epd1`, in place. */
void EpdAdd2(EpDouble *epd1, const EpDouble *epd2);

/* Sets `epd3` to the sum of `epd1` and `epd2`. `epd3` may be one of the operands. */
void EpdAdd3(const EpDouble *epd1, const EpDouble *epd2, EpDouble *epd3);

/* Subtracts `value` from `epd1`, in place. */
void EpdSubtract(EpDouble *epd1, double value);

/* Subtracts `epd2` from `epd1`, in place. */
void EpdSubtract2(EpDouble *epd1, const EpDouble *epd2);

/* Sets `epd3` to `epd1` minus `epd2`. `epd3` may be one of the operands. */
void EpdSubtract3(const EpDouble *epd1, const EpDouble *epd2, EpDouble *epd3);

/* Multiplies `epd1` by `value`, in place. */
void EpdMultiply(EpDouble *epd1, double value);

/* Multiplies `epd1` by `epd2`, in place. */
void EpdMultiply2(EpDouble *epd1, const EpDouble *epd2);

/* Sets `epd3` to the product of `epd1` and `epd2`. `epd3` may be one of the operands. */
void EpdMultiply3(const EpDouble *epd1, const EpDouble *epd2, EpDouble *epd3);

/* Divides `epd1` by `value`, in place. A finite number divided by 0 is NaN. */
void EpdDivide(EpDouble *epd1, double value);

/* Divides `epd1` by `epd2`, in place. A finite number divided by 0 is NaN. */
void EpdDivide2(EpDouble *epd1, const EpDouble *epd2);

/* Sets `epd3` to `epd1` divided by `epd2`. `epd3` may be one of the operands. A finite number divided by 0 is NaN. */
void EpdDivide3(const EpDouble *epd1, const EpDouble *epd2, EpDouble *epd3);

/* Multiplies `epd1` by `epd2`, in place. Both have decimal exponents, as EpdPow2Decimal makes them. */
void EpdMultiply2Decimal(EpDouble *epd1, const EpDouble *epd2);

/* Sets `epd3` to the product of `epd1` and `epd2`. All have decimal exponents, as EpdPow2Decimal makes them.
 * `epd3` may be one of the operands. */
void EpdMultiply3Decimal(const EpDouble *epd1, const EpDouble *epd2, EpDouble *epd3);

/* Returns a new number, which is 0. Free it with EpdFree. Without memory it calls `MMoutOfMemory` and returns
 * NULL. */
EpDouble *EpdAlloc(void);

/* Frees a number from EpdAlloc. `epd` may be NULL. */
void EpdFree(EpDouble *epd);

/* Sets `epd` to the double `value`, with a binary exponent. */
void EpdConvert(double value, EpDouble *epd);

/* Sets `to` to `from`, whether its exponent is binary or decimal. */
void EpdCopy(const EpDouble *from, EpDouble *to);

/* Sets `epd` to infinity: positive if `sign` is 0, and negative if it is 1. */
void EpdMakeInf(EpDouble *epd, int sign);

/* Sets `epd` to zero: positive if `sign` is 0, and negative if it is 1. */
void EpdMakeZero(EpDouble *epd, int sign);

/* Sets `epd` to NaN. */
void EpdMakeNan(EpDouble *epd);

/* Sets `epd` to 2 to the power `n`, which may be negative. */
void EpdPow2(int n, EpDouble *epd);

/* Sets `epd` to 2 to the power `n`, with a decimal exponent. Only the functions whose names end in Decimal can
 * compute with the result. */
void EpdPow2Decimal(int n, EpDouble *epd);

/* Brings the magnitude of the mantissa to at least 1 and below 2, and adjusts the binary exponent so that the
 * number stays the same. Zero, the infinities and NaN keep their mantissa. */
void EpdNormalize(EpDouble *epd);

/* Brings the mantissa to one digit before the decimal point, and adjusts the decimal exponent to match. */
void EpdNormalizeDecimal(EpDouble *epd);

/* Returns 0 if the two EpDouble that the arguments point to have the same mantissa and exponent, else 1. It does
 * not order them, and NaN differs from itself. It has the type of a comparison for `st_init_table`. */
int EpdCmp(const void *key1, const void *key2);

/* Writes `epd`, which has a binary exponent, to the caller's buffer `text` as `%e` would, or as inf, -inf or NaN.
 * 24 bytes are enough, with the closing zero. */
void EpdGetString(const EpDouble *epd, char *text);

/* Splits `epd`, which has a binary exponent, into `*value` times 10 to the `*exponent`. NaN and the infinities
 * give 0 and EPD_EXP_INF. Either result pointer may be NULL. */
void EpdGetValueAndDecimalExponent(const EpDouble *epd, double *value, int *exponent);

/* Returns the exponent field of the double `value`: its power of two plus EPD_MAX_BIN. */
int EpdGetExponent(double value);

/* Returns the exponent that `%e` prints for `value`, or 0 if it prints none. */
int EpdGetExponentDecimal(double value);

/* Returns 1 or -1 if `epd` is the infinity of that sign, else 0. */
int EpdIsInf(const EpDouble *epd);

/* Returns 1 if `epd` is zero, of either sign, else 0. */
int EpdIsZero(const EpDouble *epd);

/* Returns 1 if `epd` is NaN, else 0. */
int EpdIsNan(const EpDouble *epd);

/* Returns 1 if `epd` is NaN or infinite, else 0. */
int EpdIsNanOrInf(const EpDouble *epd);

/* Returns 1 or -1 if `value` is the infinity of that sign, else 0. */
int IsInfDouble(double value);

/* Returns 1 if `value` is NaN, else 0. */
int IsNanDouble(double value);

/* Returns 1 if `value` is NaN or infinite, else 0. */
int IsNanOrInfDouble(double value);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* EPD_H_ */
