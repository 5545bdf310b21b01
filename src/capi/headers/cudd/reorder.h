//! exclude MtrNode MtrNode_
/* A group of variables; see mtr.h, which may come before or after this file. */
#ifndef RUMEN_HAS_MTR_NODE
#define RUMEN_HAS_MTR_NODE
typedef struct MtrNode_ MtrNode;
#endif
