//! place outside
/* Reordering leaves the members of a fixed group in their order. cudd.h alone does not bring this name in: CUDD 3.0.0
 * installs no mtr.h, so programs for it may declare the name themselves. */
#if !defined(MTR_FIXED) && !defined(RUMEN_WITHOUT_MTR_FIXED)
#define MTR_FIXED 0x00000004
#endif
