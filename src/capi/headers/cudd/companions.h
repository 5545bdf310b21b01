/* CUDD 2 brought these in. A program may have copied this file alone, or have packages of its own by these names. */
#ifdef RUMEN_DIALECT_ABC
#include <stdlib.h>

#include "misc/util/util_hack.h"
#endif
#ifdef __has_include
#if __has_include("mtr.h") && __has_include("epd.h")
#define RUMEN_HAS_COMPANIONS
#endif
#endif
#if defined(RUMEN_HAS_COMPANIONS) || defined(RUMEN_DIALECT_CUDD2)
#include "epd.h"
#include "mtr.h"
#endif
