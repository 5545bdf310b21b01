#ifdef RUMEN_DIALECT_ABC
#include "misc/st/st.h"
/* ABC has no st_table, and gets its own cuddCollectNodes at the end of this file. Until there, these two macros
 * keep the library's declaration out of its way. */
#define st_table void
#define cuddCollectNodes rumenCollectNodes
#elif !defined(ST_INCLUDED) /* That guards the st.h of VIS and of CUDD 2. */
#include "st.h"
#endif
