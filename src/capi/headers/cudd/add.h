//! exclude Cudd_LdblCountMinterm
/* Options of Cudd_addResidue, to be joined with |. By default the number is unsigned, with its lowest bit first. */
#define CUDD_RESIDUE_DEFAULT 0
/* The first variable is the highest bit. */
#define CUDD_RESIDUE_MSB 1
/* The number is in two's complement. */
#define CUDD_RESIDUE_TC 2

/* A floating-point number with an extended exponent. It is defined in epd.h. */
#ifndef RUMEN_HAS_EPDOUBLE_
#define RUMEN_HAS_EPDOUBLE_
typedef struct EpDoubleStruct EpDouble;
#endif

/* Counts the assignments to `nvars` variables for which the BDD or ADD `f` is neither false nor the background,
 * like `Cudd_CountMinterm` with the range and precision of a long double. A count beyond that range is infinite.
 * If `f` is NULL or of another manager, or memory runs out, returns (long double)CUDD_OUT_OF_MEM, which is -1, with
 * the error code set. It exists on x86-64 and AArch64 only. */
#ifdef __cplusplus
extern "C"
#endif
long double Cudd_LdblCountMinterm(const DdManager *dd, DdNode *f, int nvars);
