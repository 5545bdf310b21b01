//! guard RUMEN_H_
//! source src/capi/rumen/mod.rs
/* What Rumen offers beyond CUDD's interface. */

#include "cudd.h"
