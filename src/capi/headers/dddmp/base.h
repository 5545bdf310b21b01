//! guard _DDDMP
//! source src/capi/dddmp/mod.rs
//! exclude Dddmp_DecompCnfStoreType Dddmp_DecompType Dddmp_VarInfoType Dddmp_VarMatchType Dddmp_RootMatchType
/* Stores BDDs and ADDs in files, and loads them.
 *
 * A function that takes a file name and a stream uses the stream, or the name if the stream is NULL. A named file is
 * replaced whole or not at all. A file that is refused leaves the manager as it was, and the reason goes to the
 * manager's error stream. */

#include "cudd.h"
#include "util.h"

#define DDDMP_VERSION "DDDMP-2.0"

#define DDDMP_SUCCESS 1
#define DDDMP_FAILURE 0

#define DDDMP_MODE_BINARY ((int)'B')
#define DDDMP_MODE_TEXT ((int)'A')
#define DDDMP_MODE_DEFAULT ((int)'D')

/* What a file holds. */
typedef enum { DDDMP_BDD, DDDMP_ADD, DDDMP_CNF, DDDMP_NONE } Dddmp_DecompType;

/* What a node's line says about its variable: index, level, auxiliary number, name or nothing. */
typedef enum { DDDMP_VARIDS, DDDMP_VARPERMIDS, DDDMP_VARAUXIDS, DDDMP_VARNAMES, DDDMP_VARDEFAULT } Dddmp_VarInfoType;

/* Which variable of the manager a stored one becomes. */
typedef enum {
    DDDMP_VAR_MATCHIDS,     /* the one with the same index */
    DDDMP_VAR_MATCHPERMIDS, /* the one at the same level */
    DDDMP_VAR_MATCHAUXIDS,  /* the one with the same auxiliary number */
    DDDMP_VAR_MATCHNAMES,   /* the one with the same name */
    DDDMP_VAR_COMPOSEIDS    /* the one that an array gives for its index */
} Dddmp_VarMatchType;

/* Whether roots come in the order of the caller's names, or in that of the file. */
typedef enum { DDDMP_ROOT_MATCHNAMES, DDDMP_ROOT_MATCHLIST } Dddmp_RootMatchType;

/* See Dddmp_cuddBddArrayStoreCnf. */
typedef enum { DDDMP_CNF_MODE_NODE, DDDMP_CNF_MODE_MAXTERM, DDDMP_CNF_MODE_BEST } Dddmp_DecompCnfStoreType;

/* See Dddmp_cuddBddArrayLoadCnf. */
typedef enum { DDDMP_CNF_MODE_NO_CONJ, DDDMP_CNF_MODE_NO_QUANT, DDDMP_CNF_MODE_CONJ_QUANT } Dddmp_DecompCnfLoadType;

typedef struct Dddmp_Hdr_s Dddmp_Hdr_t;

/* Checks for the client's own code. Each but the assertion acts when its condition is 1. */
#define Dddmp_Warning(condition, message) rumenComplain((condition) == 1, "WARNING", message, )
#define Dddmp_CheckAndReturn(condition, message) \
    rumenComplain((condition) == 1, "FATAL ERROR", message, return DDDMP_FAILURE)
#define Dddmp_CheckAndGotoLabel(condition, message, label) \
    rumenComplain((condition) == 1, "FATAL ERROR", message, goto label)
#ifdef DDDMP_DEBUG
#define Dddmp_Assert(condition, message) rumenComplain(!(condition), "FATAL ERROR", message, exit(DDDMP_FAILURE))
#else
#define Dddmp_Assert(condition, message) {}
#endif
#define rumenComplain(condition, heading, message, action) \
    { \
        if (condition) { \
            fprintf(stderr, heading ": %s\n%*sFile %s -> Line %d\n", message, (int)sizeof heading + 1, "", __FILE__, \
                    __LINE__); \
            fflush(stderr); \
            action; \
        } \
    }
