//! exclude MtrNode MtrNode_
#include "mtr.h"
