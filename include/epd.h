/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef EPD_H_
#define EPD_H_

/* Doubles with an exponent of their own, for counts that would overflow. */

/* cudd.h has the same lines. */
#ifndef RUMEN_HAS_EPDOUBLE_
#define RUMEN_HAS_EPDOUBLE_
typedef struct EpDoubleStruct EpDouble;
#endif
typedef union EpTypeUnion EpType;

/* A double's largest binary and decimal exponents, and the exponent field of its infinities. */
#define EPD_MAX_BIN 1023
#define EPD_MAX_DEC 308
#define EPD_EXP_INF 0x7ff

union EpTypeUnion {
    double value;
};

/* `type.value` times 2 to the `exponent`; or times 10 to it, for the functions that end in Decimal. */
struct EpDoubleStruct {
    union EpTypeUnion type;
    int exponent;
};

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* `epd1 += value`. */
void EpdAdd(EpDouble *epd1, double value);

/* `epd1 += epd2`. */
void EpdAdd2(EpDouble *epd1, const EpDouble *epd2);

/* `epd3 = epd1 + epd2`. */
void EpdAdd3(const EpDouble *epd1, const EpDouble *epd2, EpDouble *epd3);

/* `epd1 -= value`. */
void EpdSubtract(EpDouble *epd1, double value);

/* `epd1 -= epd2`. */
void EpdSubtract2(EpDouble *epd1, const EpDouble *epd2);

/* `epd3 = epd1 - epd2`. */
void EpdSubtract3(const EpDouble *epd1, const EpDouble *epd2, EpDouble *epd3);

/* `epd1 *= value`. */
void EpdMultiply(EpDouble *epd1, double value);

/* `epd1 *= epd2`. */
void EpdMultiply2(EpDouble *epd1, const EpDouble *epd2);

/* `epd3 = epd1 * epd2`. */
void EpdMultiply3(const EpDouble *epd1, const EpDouble *epd2, EpDouble *epd3);

/* `epd1 /= value`. A finite number divided by 0 is NaN. */
void EpdDivide(EpDouble *epd1, double value);

/* `epd1 /= epd2`. */
void EpdDivide2(EpDouble *epd1, const EpDouble *epd2);

/* `epd3 = epd1 / epd2`. */
void EpdDivide3(const EpDouble *epd1, const EpDouble *epd2, EpDouble *epd3);

/* `EpdMultiply2` for decimal exponents. */
void EpdMultiply2Decimal(EpDouble *epd1, const EpDouble *epd2);

/* `EpdMultiply3` for decimal exponents. */
void EpdMultiply3Decimal(const EpDouble *epd1, const EpDouble *epd2, EpDouble *epd3);

/* A new number, 0, for `EpdFree`. NULL on failure. */
EpDouble *EpdAlloc(void);

/* Frees a number. */
void EpdFree(EpDouble *epd);

/* Sets `epd` to `value`. */
void EpdConvert(double value, EpDouble *epd);

/* Sets `to` to `from`. */
void EpdCopy(const EpDouble *from, EpDouble *to);

/* Sets `epd` to infinity, negative if `sign` is 1. */
void EpdMakeInf(EpDouble *epd, int sign);

/* Sets `epd` to 0, negative if `sign` is 1. */
void EpdMakeZero(EpDouble *epd, int sign);

/* Sets `epd` to NaN. */
void EpdMakeNan(EpDouble *epd);

/* Sets `epd` to 2 to the `n`. */
void EpdPow2(int n, EpDouble *epd);

/* Sets `epd` to 2 to the `n`, with a decimal exponent. */
void EpdPow2Decimal(int n, EpDouble *epd);

/* Brings the size of the value to at least 1 and below 2, and adjusts the exponent. */
void EpdNormalize(EpDouble *epd);

/* Brings the value to one decimal place before the point, and adjusts the decimal exponent. */
void EpdNormalizeDecimal(EpDouble *epd);

/* 0 if two numbers have the same value and exponent, else 1. */
int EpdCmp(const void *key1, const void *key2);

/* Writes `epd` to `text` as `%e` would, or as inf, -inf or NaN. 24 bytes are enough. */
void EpdGetString(const EpDouble *epd, char *text);

/* Stores `epd` as a value and a power of ten. NaN and the infinities give 0 and EPD_EXP_INF. */
void EpdGetValueAndDecimalExponent(const EpDouble *epd, double *value, int *exponent);

/* The exponent field of `value`: its power of two plus EPD_MAX_BIN. */
int EpdGetExponent(double value);

/* The exponent that `%e` prints for `value`, or 0 if it prints none. */
int EpdGetExponentDecimal(double value);

/* 1 or -1 if `epd` is the infinity of that sign, else 0. */
int EpdIsInf(const EpDouble *epd);

/* 1 if `epd` is 0, else 0. */
int EpdIsZero(const EpDouble *epd);

/* 1 if `epd` is NaN, else 0. */
int EpdIsNan(const EpDouble *epd);

/* 1 if `epd` is NaN or infinite, else 0. */
int EpdIsNanOrInf(const EpDouble *epd);

/* 1 or -1 if `value` is the infinity of that sign, else 0. */
int IsInfDouble(double value);

/* 1 if `value` is NaN, else 0. */
int IsNanDouble(double value);

/* 1 if `value` is NaN or infinite, else 0. */
int IsNanOrInfDouble(double value);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* EPD_H_ */
