//! guard EPD_H_
//! style tag
//! source src/capi/epd/mod.rs
//! exclude EpDouble
//! include EpDoubleStruct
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
