/* What Rumen offers beyond CUDD's interface. */

#include "cudd.h"
