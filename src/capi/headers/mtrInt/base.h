//! guard MTRINT_H_
/* For programs that look here for the fields of MtrNode. */

#include "mtr.h"
