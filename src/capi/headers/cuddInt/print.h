#ifdef RUMEN_DIALECT_ABC
#include "misc/st/st.h"
typedef struct st_table st_table;
#define cuddCollectNodes rumenCollectNodes
#else
#include "st.h"
#endif
