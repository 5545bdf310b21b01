//! guard EPD_H_
//! style tag
//! source src/capi/epd/mod.rs
//! exclude EpDouble
//! include EpDoubleStruct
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
