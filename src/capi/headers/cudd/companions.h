/* CUDD 2 brought these in. A program may have copied this file alone, or have packages of its own by these names. */
#ifdef RUMEN_DIALECT_ABC
#include <stdlib.h>

#include "misc/util/util_hack.h"
#endif
#if defined(RUMEN_DIALECT_CUDD2) || defined(RUMEN_DIALECT_STORM)
#include "epd.h"
#include "mtr.h"
#elif defined(__has_include)
#if __has_include("mtr.h") && __has_include("epd.h")
#define RUMEN_WITHOUT_MTR_FIXED
#include "epd.h"
#include "mtr.h"
#undef RUMEN_WITHOUT_MTR_FIXED
#endif
#endif
