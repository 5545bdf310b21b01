//! guard _DDDMP
//! source src/capi/dddmp/mod.rs
//! exclude Dddmp_DecompCnfStoreType Dddmp_DecompType Dddmp_VarInfoType Dddmp_VarMatchType Dddmp_RootMatchType
/* Stores BDDs and ADDs in files, and loads them.
 *
 * A function that takes a file name and a stream uses the stream, or the name if the stream is NULL. A stream is
 * left open, and a named file is replaced whole or not at all. A file that is refused leaves the manager as it was,
 * with the error code CUDD_INVALID_ARG, and the reason goes to the manager's error stream. Unlike most results in
 * cudd.h, a loaded diagram is already referenced: release it with Cudd_RecursiveDeref. */

#include "cudd.h"
#include "util.h"

/* The version of the format that is written. Versions 1.0, 2.0 and 3.0 are read. */
#define DDDMP_VERSION "DDDMP-2.0"

/* What the functions that store or convert return. */
#define DDDMP_SUCCESS 1
#define DDDMP_FAILURE 0

/* How the nodes of a file are written. The default stores BDDs in binary and ADDs as text, and loads either
 * mode. */
#define DDDMP_MODE_BINARY ((int)'B')
#define DDDMP_MODE_TEXT ((int)'A')
#define DDDMP_MODE_DEFAULT ((int)'D')

/* What a file holds. Dddmp_cuddHeaderLoad gives one of the first two. */
typedef enum { DDDMP_BDD, DDDMP_ADD, DDDMP_CNF, DDDMP_NONE } Dddmp_DecompType;

/* What a node's line in a text file says about its variable: index, level, auxiliary number, name or nothing. It is
 * for people to read, and loading ignores it. */
typedef enum { DDDMP_VARIDS, DDDMP_VARPERMIDS, DDDMP_VARAUXIDS, DDDMP_VARNAMES, DDDMP_VARDEFAULT } Dddmp_VarInfoType;

/* Which variable of the manager a stored one becomes. One whose name or auxiliary number is not found keeps its
 * index, with a warning; if two would then become one, the load fails. */
typedef enum {
    DDDMP_VAR_MATCHIDS,     /* the one with the same index */
    DDDMP_VAR_MATCHPERMIDS, /* the one at the same level */
    DDDMP_VAR_MATCHAUXIDS,  /* the one with the same auxiliary number */
    DDDMP_VAR_MATCHNAMES,   /* the one with the same name */
    DDDMP_VAR_COMPOSEIDS    /* the one that an array gives for its index */
} Dddmp_VarMatchType;

/* Whether loaded roots come in the order of the caller's names, or in that of the file. */
typedef enum { DDDMP_ROOT_MATCHNAMES, DDDMP_ROOT_MATCHLIST } Dddmp_RootMatchType;

/* Which nodes get a CNF variable of their own: all, none, or those past the bounds of
 * Dddmp_cuddBddArrayStoreCnf. */
typedef enum { DDDMP_CNF_MODE_NODE, DDDMP_CNF_MODE_MAXTERM, DDDMP_CNF_MODE_BEST } Dddmp_DecompCnfStoreType;

/* What loading a CNF file gives: a BDD for each clause, the conjunction of each root's clauses, or that conjunction
 * with the added variables quantified, which is the function that was stored. */
typedef enum { DDDMP_CNF_MODE_NO_CONJ, DDDMP_CNF_MODE_NO_QUANT, DDDMP_CNF_MODE_CONJ_QUANT } Dddmp_DecompCnfLoadType;

/* Only for programs that name this type. No function takes or returns one. */
typedef struct Dddmp_Hdr_s Dddmp_Hdr_t;

/* Checks for the client's own code. If `condition` is exactly 1, each prints `message` with the file and line to
 * stderr. The first then goes on, the second returns DDDMP_FAILURE, and the third jumps to `label`. */
#define Dddmp_Warning(condition, message) rumenComplain((condition) == 1, "WARNING", message, )
#define Dddmp_CheckAndReturn(condition, message) \
    rumenComplain((condition) == 1, "FATAL ERROR", message, return DDDMP_FAILURE)
#define Dddmp_CheckAndGotoLabel(condition, message, label) \
    rumenComplain((condition) == 1, "FATAL ERROR", message, goto label)
/* With DDDMP_DEBUG defined, prints `message` and calls exit(DDDMP_FAILURE) if `condition` is false. As in
 * CUDD, that makes the exit status 0. Without DDDMP_DEBUG, it does not even evaluate `condition`. */
#ifdef DDDMP_DEBUG
#define Dddmp_Assert(condition, message) rumenComplain(!(condition), "FATAL ERROR", message, exit(DDDMP_FAILURE))
#else
#define Dddmp_Assert(condition, message) {}
#endif
/* The body of the checks above; not for direct use. */
#define rumenComplain(condition, heading, message, action) \
    { \
        if (condition) { \
            fprintf(stderr, heading ": %s\n%*sFile %s -> Line %d\n", message, (int)sizeof heading + 1, "", __FILE__, \
                    __LINE__); \
            fflush(stderr); \
            action; \
        } \
    }
