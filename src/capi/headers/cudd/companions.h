/* Programs for CUDD 2 expect this header to include epd.h and mtr.h. Outside the dialects that need them, they are
 * included only if both are found, as a program may have copied this file alone, or have packages of its own by
 * these names. MTR_FIXED is then left out, as programs for 3.0.0 may declare that name themselves. */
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
