/* The name that later CUDDs have for cuddObj.hh. */

#include "cuddObj.hh"
