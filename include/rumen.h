/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef RUMEN_H_
#define RUMEN_H_

/* What Rumen offers beyond CUDD's interface. */

#include "cudd.h"

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* After how many cache misses an operation changes from depth-first to level by level. */
unsigned int Rumen_ReadLevelwiseThreshold(DdManager *dd);

/* Sets that number: 0 for at once, UINT_MAX for never. It changes the speed and the scratch memory, not the results. */
void Rumen_SetLevelwiseThreshold(DdManager *dd, unsigned int misses);

/* How many threads the manager uses for work that can be shared out. */
unsigned int Rumen_ReadThreads(DdManager *dd);

/* Sets that number. 0 is the default: RUMEN_THREADS from the environment, else the cores that the process may use.
 * Results do not depend on it. */
void Rumen_SetThreads(DdManager *dd, unsigned int threads);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* RUMEN_H_ */
