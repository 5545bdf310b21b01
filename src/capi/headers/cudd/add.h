//! exclude Cudd_LdblCountMinterm
/* Options of Cudd_addResidue, to be joined with |. */
#define CUDD_RESIDUE_DEFAULT 0
#define CUDD_RESIDUE_MSB 1
#define CUDD_RESIDUE_TC 2

/* Defined in epd.h. */
#ifndef RUMEN_HAS_EPDOUBLE_
#define RUMEN_HAS_EPDOUBLE_
typedef struct EpDoubleStruct EpDouble;
#endif

/* `Cudd_CountMinterm` with the range and precision of a long double. On x86-64 and AArch64 only. */
#ifdef __cplusplus
extern "C"
#endif
long double Cudd_LdblCountMinterm(const DdManager *dd, DdNode *f, int nvars);
