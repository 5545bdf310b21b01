/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef EPD_INT_H_
#define EPD_INT_H_

/* For programs that look here for the fields of EpDouble. */

#include "epd.h"

#endif  /* EPD_INT_H_ */
