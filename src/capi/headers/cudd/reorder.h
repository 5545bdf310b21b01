//! exclude MtrNode MtrNode_
/* A group of variables that reordering keeps together. Its fields are in mtr.h, which may be included before or
 * after this file. `__MTR` is the include guard of CUDD 2's own mtr.h, which declares the type itself. */
#if !defined(RUMEN_HAS_MTR_NODE) && !defined(__MTR)
#define RUMEN_HAS_MTR_NODE
typedef struct MtrNode_ MtrNode;
#endif
