//! guard MTRINT_H_
/* For programs that look here for the fields of MtrNode. */

#include "mtr.h"

#define MTR_INLINE __inline__
#define MTR_UNUSED __attribute__((unused))
