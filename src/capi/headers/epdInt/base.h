//! guard EPD_INT_H_
/* For programs that look here for the fields of EpDouble. */

#include "epd.h"
