#ifdef RUMEN_DIALECT_ABC
#include "misc/st/st.h"
/* These two last until the end of this file. */
#define st_table void
#define cuddCollectNodes rumenCollectNodes
#elif !defined(ST_INCLUDED) /* That guards the st.h of VIS and of CUDD 2. */
#include "st.h"
#endif
