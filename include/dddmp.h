/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef _DDDMP
#define _DDDMP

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

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* Rewrites the text file of BDDs named `filein` in the binary mode, as `fileout`, with the same names and order. A
 * file that is binary already, or holds ADDs, is refused. Returns 1, or 0 on failure; for a faulty file the reason
 * goes to stderr. */
int Dddmp_Text2Bin(char *filein, char *fileout);

/* Rewrites the binary file of BDDs named `filein` in the text mode, as `fileout`, with the same names and order. A
 * file that is text already is refused. Returns 1, or 0 on failure; for a faulty file the reason goes to stderr. */
int Dddmp_Bin2Text(char *filein, char *fileout);

/* Writes to the file named `fileOut` the header of the binary file `fileIn`, and then the codes and numbers of its
 * nodes as text, for a person to read. Returns 1, or 0 on failure; for a faulty file the reason goes to stderr. */
int Dddmp_cuddBddDisplayBinary(char *fileIn, char *fileOut);

/* Reads only the header from `fp`, which is left at the first node, or from the file named `file` if `fp` is NULL.
 * `*ddType` gets DDDMP_BDD or DDDMP_ADD, `*nRoots` the number of roots, and `*orderedVarNames` the names of the
 * storing manager's `*nVars` variables from top to bottom. For each of the `*nsuppvars` variables of the support,
 * `*suppVarNames` gets its name, `*varIds` its index, `*composeIds` its level and `*auxIds` its auxiliary number.
 * A list that the file lacks comes back as NULL, and any result pointer may be NULL. The caller frees the arrays
 * and each name. Returns 1, or 0 with nothing stored; for a faulty file the reason goes to stderr. */
int Dddmp_cuddHeaderLoad(Dddmp_DecompType *ddType, int *nVars, int *nsuppvars, char ***suppVarNames, char ***orderedVarNames, int **varIds, int **composeIds, int **auxIds, int *nRoots, char *file, FILE *fp);

/* Reads only the header of a CNF file from `fp`, or from the file named `file` if `fp` is NULL. The results are
 * those of Dddmp_cuddHeaderLoad, but the `*nVars` names of `*orderedVarNames` go by index, not by level. A list
 * that the file lacks comes back as NULL, and any result pointer may be NULL. The caller frees the arrays and each
 * name. Returns 1, or 0 with nothing stored; for a faulty file the reason goes to stderr. */
int Dddmp_cuddHeaderLoadCnf(int *nVars, int *nsuppvars, char ***suppVarNames, char ***orderedVarNames, int **varIds, int **composeIds, int **auxIds, int *nRoots, char *file, FILE *fp);

/* Loads all the BDDs of a file from `fp`, or from the file named `file` if `fp` is NULL. `mode` is the file's, or
 * DDDMP_MODE_DEFAULT for either. With DDDMP_ROOT_MATCHNAMES, `rootmatchnames` has a name for each root of the
 * file, and gives their order; otherwise it may be NULL. `matching` says how variables are identified, and only
 * the array that it needs is read: `names` or `auxiliary`, with an item for each variable of the manager, or
 * `new_indices`, by the indices in the file. Missing variables are created.
 * `*pproots` gets an array of referenced roots, which the caller frees. Returns their number, or 0 on failure,
 * with `*pproots` NULL. */
int Dddmp_cuddBddArrayLoad(DdManager *dd, Dddmp_RootMatchType rootMatchMode, char **rootmatchnames, Dddmp_VarMatchType matching, char **names, int *auxiliary, int *new_indices, int mode, char *file, FILE *fp, DdNode ***pproots);

/* Loads the first BDD of a file from `fp`, or from the file named `file` if `fp` is NULL. If there are more, it
 * prints a warning. `mode` is the file's, or DDDMP_MODE_DEFAULT for either. `matching` and its three arrays are as
 * for Dddmp_cuddBddArrayLoad. Returns a BDD that is already referenced, or NULL on failure. */
DdNode *Dddmp_cuddBddLoad(DdManager *dd, Dddmp_VarMatchType matching, char **names, int *auxiliary, int *new_indices, int mode, char *file, FILE *fp);

/* Loads all the ADDs of a file from `fp`, or from the file named `file` if `fp` is NULL. `mode` is DDDMP_MODE_TEXT
 * or DDDMP_MODE_DEFAULT. With DDDMP_ROOT_MATCHNAMES, `rootmatchnames` has a name for each root of the file, and
 * gives their order; otherwise it may be NULL. `matching` and its three arrays are as for Dddmp_cuddBddArrayLoad.
 * `*pproots` gets an array of referenced roots, which the caller frees. Returns their number, or 0 on failure,
 * with `*pproots` NULL. */
int Dddmp_cuddAddArrayLoad(DdManager *dd, Dddmp_RootMatchType rootMatchMode, char **rootmatchnames, Dddmp_VarMatchType matching, char **names, int *auxiliary, int *new_indices, int mode, char *file, FILE *fp, DdNode ***pproots);

/* Loads the first ADD of a file from `fp`, or from the file named `file` if `fp` is NULL. If there are more, it
 * prints a warning. `mode` is DDDMP_MODE_TEXT or DDDMP_MODE_DEFAULT. `matching` and its three arrays are as for
 * Dddmp_cuddBddArrayLoad. Returns an ADD that is already referenced, or NULL on failure. */
DdNode *Dddmp_cuddAddLoad(DdManager *dd, Dddmp_VarMatchType matching, char **names, int *auxiliary, int *new_indices, int mode, char *file, FILE *fp);

/* Loads a CNF file that was stored with its header, from `fp`, or from the file named `file` if `fp` is NULL.
 * `mode` asks for a BDD for each clause (DDDMP_CNF_MODE_NO_CONJ), for their conjunction for each root
 * (DDDMP_CNF_MODE_NO_QUANT), or for the functions that were stored (DDDMP_CNF_MODE_CONJ_QUANT). The file's added
 * variables become variables of the manager. Roots and variables are matched as by Dddmp_cuddBddArrayLoad.
 * `*rootsPtrPtr` gets an array of `*nRoots` referenced BDDs, which the caller frees. Returns 1, or 0 on failure,
 * with the array NULL and the count 0. */
int Dddmp_cuddBddArrayLoadCnf(DdManager *dd, Dddmp_RootMatchType rootMatchMode, char **rootmatchnames, Dddmp_VarMatchType matching, char **names, int *auxiliary, int *new_indices, int mode, char *file, FILE *fp, DdNode ***rootsPtrPtr, int *nRoots);

/* Loads the first root of a CNF file, with the arguments of Dddmp_cuddBddArrayLoadCnf. That gives one BDD, or with
 * DDDMP_CNF_MODE_NO_CONJ one for each of the root's clauses. `*rootsPtrPtr` gets an array of `*nRoots` referenced
 * BDDs, which the caller frees. Returns 1, or 0 on failure, with the array NULL and the count 0. */
int Dddmp_cuddBddLoadCnf(DdManager *dd, Dddmp_VarMatchType matching, char **names, int *auxiliary, int *new_indices, int mode, char *file, FILE *fp, DdNode ***rootsPtrPtr, int *nRoots);

/* Stores the `nRoots` BDDs of `f`, at least one, to `fp`, or to the file `fname` if `fp` is NULL. The mode is
 * binary unless `mode` is DDDMP_MODE_TEXT. `varnames` and `auxids` go by index, with an item for each variable of
 * the manager. They, the title `ddname`, the `nRoots` names of `rootnames` and any one name may be NULL. `varinfo`
 * picks what a line of text says about its variable. Returns 1, or 0 on failure. */
int Dddmp_cuddBddArrayStore(DdManager *dd, char *ddname, int nRoots, DdNode **f, char **rootnames, char **varnames, int *auxids, int mode, Dddmp_VarInfoType varinfo, char *fname, FILE *fp);

/* Stores the BDD `f` to `fp`, or to the file `fname` if `fp` is NULL. The mode is binary unless `mode` is
 * DDDMP_MODE_TEXT. `varnames` and `auxids` go by index, with an item for each variable of the manager. They, the
 * title `ddname` and any one name may be NULL. `varinfo` picks what a line of text says about its variable.
 * Returns 1, or 0 on failure. */
int Dddmp_cuddBddStore(DdManager *dd, char *ddname, DdNode *f, char **varnames, int *auxids, int mode, Dddmp_VarInfoType varinfo, char *fname, FILE *fp);

/* Stores the `nRoots` ADDs of `f`, at least one, to `fp`, or to the file `fname` if `fp` is NULL. ADDs are stored
 * as text, with exact constants: DDDMP_MODE_BINARY as `mode` fails. `varnames` and `auxids` go by index, with an
 * item for each variable of the manager. They, the title `ddname`, the `nRoots` names of `rootnames` and any one
 * name may be NULL. `varinfo` picks what a line of text says about its variable. Returns 1, or 0 on failure. */
int Dddmp_cuddAddArrayStore(DdManager *dd, char *ddname, int nRoots, DdNode **f, char **rootnames, char **varnames, int *auxids, int mode, Dddmp_VarInfoType varinfo, char *fname, FILE *fp);

/* Stores the ADD `f` to `fp`, or to the file `fname` if `fp` is NULL. ADDs are stored as text, with exact
 * constants: DDDMP_MODE_BINARY as `mode` fails. `varnames` and `auxids` go by index, with an item for each
 * variable of the manager. They, the title `ddname` and any one name may be NULL. `varinfo` picks what a line of
 * text says about its variable. Returns 1, or 0 on failure. */
int Dddmp_cuddAddStore(DdManager *dd, char *ddname, DdNode *f, char **varnames, int *auxids, int mode, Dddmp_VarInfoType varinfo, char *fname, FILE *fp);

/* Stores the `rootN` BDDs of `f`, at least one, as DIMACS clauses to `fp`, or to the file `fname` if `fp` is NULL.
 * `mode` gives a new variable to every node (DDDMP_CNF_MODE_NODE), to none (DDDMP_CNF_MODE_MAXTERM), or to those
 * with more than `edgeInTh` incoming edges or at the end of a path longer than `pathLengthTh`
 * (DDDMP_CNF_MODE_BEST; a negative bound is off). New variables are numbered from `idInitial` if that is positive,
 * else after the others. With `noHeader` not 0 only the clauses are written, and they cannot be loaded again.
 * The four arrays go by variable index and may be NULL. `cnfIds` has distinct positive numbers; it defaults to
 * `bddIds` plus 1, and `bddIds` to the index. `*clauseNPtr` and `*varNewNPtr` get the numbers of clauses and of
 * new variables; either pointer may be NULL. Returns 1, or 0 on failure. */
int Dddmp_cuddBddArrayStoreCnf(DdManager *dd, DdNode **f, int rootN, Dddmp_DecompCnfStoreType mode, int noHeader, char **varNames, int *bddIds, int *bddAuxIds, int *cnfIds, int idInitial, int edgeInTh, int pathLengthTh, char *fname, FILE *fp, int *clauseNPtr, int *varNewNPtr);

/* Stores the BDD `f` as DIMACS clauses to `fp`, or to the file `fname` if `fp` is NULL. The other arguments are
 * those of Dddmp_cuddBddArrayStoreCnf; the four arrays go by variable index and may be NULL. `*clauseNPtr` and
 * `*varNewNPtr` get the numbers of clauses and of new variables; either pointer may be NULL. Returns 1, or 0 on
 * failure. */
int Dddmp_cuddBddStoreCnf(DdManager *dd, DdNode *f, Dddmp_DecompCnfStoreType mode, int noHeader, char **varNames, int *bddIds, int *bddAuxIds, int *cnfIds, int idInitial, int edgeInTh, int pathLengthTh, char *fname, FILE *fp, int *clauseNPtr, int *varNewNPtr);

/* Writes the `nroots` BDDs of `f` as a BLIF model, with a multiplexer for each node, to `fp`, or to the file
 * `fname` if `fp` is NULL. `inputNames` goes by variable index, and `outputNames` has a name for each root. They
 * and `modelName` may be NULL. Returns 1, or 0 on failure. */
int Dddmp_cuddBddArrayStoreBlif(DdManager *dd, int nroots, DdNode **f, char **inputNames, char **outputNames, char *modelName, char *fname, FILE *fp);

/* Writes the `nroots` BDDs of `f` as gates in prefix notation to `fp`, or to the file `fname` if `fp` is NULL.
 * `inputNames` goes by variable index, and `outputNames` has a name for each root. They and `modelName` may be
 * NULL. Returns 1, or 0 on failure. */
int Dddmp_cuddBddArrayStorePrefix(DdManager *dd, int nroots, DdNode **f, char **inputNames, char **outputNames, char *modelName, char *fname, FILE *fp);

/* Writes the `nroots` BDDs of `f` as definitions in SMV's notation to `fp`, or to the file `fname` if `fp` is
 * NULL. `inputNames` goes by variable index, and `outputNames` has a name for each root. They and `modelName` may
 * be NULL. Returns 1, or 0 on failure. */
int Dddmp_cuddBddArrayStoreSmv(DdManager *dd, int nroots, DdNode **f, char **inputNames, char **outputNames, char *modelName, char *fname, FILE *fp);

/* Writes the BDD `f` as a BLIF model, with a multiplexer for each node, to `fp`, or to the file `fileName` if `fp`
 * is NULL. The count is ignored. `inputNames` goes by variable index, and `outputNames` has one name. They and
 * `modelName` may be NULL. Returns 1, or 0 on failure. */
int Dddmp_cuddBddStoreBlif(DdManager *dd, int _nRoots, DdNode *f, char **inputNames, char **outputNames, char *modelName, char *fileName, FILE *fp);

/* Writes the BDD `f` as gates in prefix notation to `fp`, or to the file `fileName` if `fp` is NULL. The count is
 * ignored. `inputNames` goes by variable index, and `outputNames` has one name. They and `modelName` may be NULL.
 * Returns 1, or 0 on failure. */
int Dddmp_cuddBddStorePrefix(DdManager *dd, int _nRoots, DdNode *f, char **inputNames, char **outputNames, char *modelName, char *fileName, FILE *fp);

/* Writes the BDD `f` as definitions in SMV's notation to `fp`, or to the file `fileName` if `fp` is NULL. The
 * count is ignored. `inputNames` goes by variable index, and `outputNames` has one name. They and `modelName` may
 * be NULL. Returns 1, or 0 on failure. */
int Dddmp_cuddBddStoreSmv(DdManager *dd, int _nRoots, DdNode *f, char **inputNames, char **outputNames, char *modelName, char *fileName, FILE *fp);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* _DDDMP */
