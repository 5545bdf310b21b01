//! exclude MtrNode MtrNode_
/* A group of variables; see mtr.h, which may come before or after this file. `__MTR` guards CUDD 2's own. */
#if !defined(RUMEN_HAS_MTR_NODE) && !defined(__MTR)
#define RUMEN_HAS_MTR_NODE
typedef struct MtrNode_ MtrNode;
#endif
