/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef _DDDMP
#define _DDDMP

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

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* Rewrites a text file of BDDs in the binary mode, with the same names and order. Returns 1, or 0 on failure. */
int Dddmp_Text2Bin(char *filein, char *fileout);

/* The inverse of Dddmp_Text2Bin. */
int Dddmp_Bin2Text(char *filein, char *fileout);

/* Writes the header of a binary file, and its codes and numbers as text. Returns 1, or 0 on failure. */
int Dddmp_cuddBddDisplayBinary(char *fileIn, char *fileOut);

/* Reads the header of a file; a stream is left at the first node. `orderedVarNames` gets `*nVars` names from top to
 * bottom, and the other arrays an item for each variable of the support; `composeIds` their levels. An array that
 * the file lacks is NULL. The caller frees the arrays and each name. Returns 1, or 0 on failure. */
int Dddmp_cuddHeaderLoad(Dddmp_DecompType *ddType, int *nVars, int *nsuppvars, char ***suppVarNames, char ***orderedVarNames, int **varIds, int **composeIds, int **auxIds, int *nRoots, char *file, FILE *fp);

/* Dddmp_cuddHeaderLoad for a CNF file, in which `orderedVarNames` goes by index. */
int Dddmp_cuddHeaderLoadCnf(int *nVars, int *nsuppvars, char ***suppVarNames, char ***orderedVarNames, int **varIds, int **composeIds, int **auxIds, int *nRoots, char *file, FILE *fp);

/* Loads the BDDs of a file and returns their number, or 0 on failure. Each is referenced, and the caller frees the
 * array `*pproots`. With DDDMP_ROOT_MATCHNAMES, `rootmatchnames` has a name for each root, and gives their order.
 * `matching` says how variables are identified, and only the array that it needs is read: `names` or `auxiliary`,
 * with an item for each variable of the manager, or `new_indices`, by the indices in the file. `mode` is the file's,
 * or DDDMP_MODE_DEFAULT for either. */
int Dddmp_cuddBddArrayLoad(DdManager *dd, Dddmp_RootMatchType rootMatchMode, char **rootmatchnames, Dddmp_VarMatchType matching, char **names, int *auxiliary, int *new_indices, int mode, char *file, FILE *fp, DdNode ***pproots);

/* Like Dddmp_cuddBddArrayLoad, but returns the first BDD, referenced, or NULL on failure. */
DdNode *Dddmp_cuddBddLoad(DdManager *dd, Dddmp_VarMatchType matching, char **names, int *auxiliary, int *new_indices, int mode, char *file, FILE *fp);

/* Dddmp_cuddBddArrayLoad for ADDs. */
int Dddmp_cuddAddArrayLoad(DdManager *dd, Dddmp_RootMatchType rootMatchMode, char **rootmatchnames, Dddmp_VarMatchType matching, char **names, int *auxiliary, int *new_indices, int mode, char *file, FILE *fp, DdNode ***pproots);

/* Dddmp_cuddBddLoad for an ADD. */
DdNode *Dddmp_cuddAddLoad(DdManager *dd, Dddmp_VarMatchType matching, char **names, int *auxiliary, int *new_indices, int mode, char *file, FILE *fp);

/* Loads a CNF file that has its header: as a BDD for each clause (DDDMP_CNF_MODE_NO_CONJ), as their conjunction for
 * each root (DDDMP_CNF_MODE_NO_QUANT), or as the functions that were stored (DDDMP_CNF_MODE_CONJ_QUANT). The file's
 * added variables become variables of the manager. Gives `*nRoots` referenced BDDs in an array that the caller
 * frees. Matching is as for Dddmp_cuddBddArrayLoad. Returns 1, or 0 on failure. */
int Dddmp_cuddBddArrayLoadCnf(DdManager *dd, Dddmp_RootMatchType rootMatchMode, char **rootmatchnames, Dddmp_VarMatchType matching, char **names, int *auxiliary, int *new_indices, int mode, char *file, FILE *fp, DdNode ***rootsPtrPtr, int *nRoots);

/* Dddmp_cuddBddArrayLoadCnf for the first root only. */
int Dddmp_cuddBddLoadCnf(DdManager *dd, Dddmp_VarMatchType matching, char **names, int *auxiliary, int *new_indices, int mode, char *file, FILE *fp, DdNode ***rootsPtrPtr, int *nRoots);

/* Stores `nRoots` BDDs; in the binary mode unless `mode` is DDDMP_MODE_TEXT. `varnames` and `auxids` have an item
 * for each variable of the manager. They, `ddname`, `rootnames` and any name may be NULL. `varinfo` picks what a
 * line of text says about its variable. Returns 1, or 0 on failure. */
int Dddmp_cuddBddArrayStore(DdManager *dd, char *ddname, int nRoots, DdNode **f, char **rootnames, char **varnames, int *auxids, int mode, Dddmp_VarInfoType varinfo, char *fname, FILE *fp);

/* Dddmp_cuddBddArrayStore for one BDD. */
int Dddmp_cuddBddStore(DdManager *dd, char *ddname, DdNode *f, char **varnames, int *auxids, int mode, Dddmp_VarInfoType varinfo, char *fname, FILE *fp);

/* Dddmp_cuddBddArrayStore for ADDs, which are stored as text: DDDMP_MODE_BINARY fails. */
int Dddmp_cuddAddArrayStore(DdManager *dd, char *ddname, int nRoots, DdNode **f, char **rootnames, char **varnames, int *auxids, int mode, Dddmp_VarInfoType varinfo, char *fname, FILE *fp);

/* Dddmp_cuddAddArrayStore for one ADD. */
int Dddmp_cuddAddStore(DdManager *dd, char *ddname, DdNode *f, char **varnames, int *auxids, int mode, Dddmp_VarInfoType varinfo, char *fname, FILE *fp);

/* Stores `rootN` BDDs as clauses, with a new variable for every node (DDDMP_CNF_MODE_NODE), for none
 * (DDDMP_CNF_MODE_MAXTERM), or for those with more than `edgeInTh` incoming edges or at the end of a path longer
 * than `pathLengthTh` (DDDMP_CNF_MODE_BEST; a negative bound is off). New variables are numbered from `idInitial`,
 * if that is positive. The arrays go by variable index and may be NULL; `cnfIds` defaults to the index plus 1. Gives
 * the numbers of clauses and of new variables. Returns 1, or 0 on failure. */
int Dddmp_cuddBddArrayStoreCnf(DdManager *dd, DdNode **f, int rootN, Dddmp_DecompCnfStoreType mode, int noHeader, char **varNames, int *bddIds, int *bddAuxIds, int *cnfIds, int idInitial, int edgeInTh, int pathLengthTh, char *fname, FILE *fp, int *clauseNPtr, int *varNewNPtr);

/* Dddmp_cuddBddArrayStoreCnf for one BDD. */
int Dddmp_cuddBddStoreCnf(DdManager *dd, DdNode *f, Dddmp_DecompCnfStoreType mode, int noHeader, char **varNames, int *bddIds, int *bddAuxIds, int *cnfIds, int idInitial, int edgeInTh, int pathLengthTh, char *fname, FILE *fp, int *clauseNPtr, int *varNewNPtr);

/* Writes `nroots` BDDs as a BLIF model with a multiplexer for each node. The names may be NULL. Returns 1, or 0 on
 * failure. */
int Dddmp_cuddBddArrayStoreBlif(DdManager *dd, int nroots, DdNode **f, char **inputNames, char **outputNames, char *modelName, char *fname, FILE *fp);

/* Like Dddmp_cuddBddArrayStoreBlif, as gates in prefix notation. */
int Dddmp_cuddBddArrayStorePrefix(DdManager *dd, int nroots, DdNode **f, char **inputNames, char **outputNames, char *modelName, char *fname, FILE *fp);

/* Like Dddmp_cuddBddArrayStoreBlif, as definitions in SMV's notation. */
int Dddmp_cuddBddArrayStoreSmv(DdManager *dd, int nroots, DdNode **f, char **inputNames, char **outputNames, char *modelName, char *fname, FILE *fp);

/* Dddmp_cuddBddArrayStoreBlif for one BDD. The count is ignored. */
int Dddmp_cuddBddStoreBlif(DdManager *dd, int _nRoots, DdNode *f, char **inputNames, char **outputNames, char *modelName, char *fileName, FILE *fp);

/* Dddmp_cuddBddArrayStorePrefix for one BDD. The count is ignored. */
int Dddmp_cuddBddStorePrefix(DdManager *dd, int _nRoots, DdNode *f, char **inputNames, char **outputNames, char *modelName, char *fileName, FILE *fp);

/* Dddmp_cuddBddArrayStoreSmv for one BDD. The count is ignored. */
int Dddmp_cuddBddStoreSmv(DdManager *dd, int _nRoots, DdNode *f, char **inputNames, char **outputNames, char *modelName, char *fileName, FILE *fp);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* _DDDMP */
