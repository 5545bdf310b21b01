//! guard RUMEN_POWER_H_
//! source src/capi/power/mod.rs
//! with constants
/* Timing, glitch-aware power estimation and gate sizing.
 *
 * Make a handle with RumenPower_Init and describe a design, from files or in memory: first the cells, then the
 * netlist, then the constraints. Then call RumenPower_Estimate and read the results.
 *
 * On failure a function returns NULL, 0, -1 or NaN, as its comment says; RumenPower_ReadErrorMessage tells why, and
 * the handle stays usable. Strings that are passed in are copied, and those that are returned belong to the handle.
 * Units are ns, fF, fJ, V and W. One thread at a time may use a handle. */

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
