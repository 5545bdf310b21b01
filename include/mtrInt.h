/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef MTRINT_H_
#define MTRINT_H_

/* For programs that look here for the fields of MtrNode. */

#include "mtr.h"

/* For the client's own code: mark a function as inline, and a name as possibly unused. */
#define MTR_INLINE __inline__
#define MTR_UNUSED __attribute__((unused))

#endif  /* MTRINT_H_ */
