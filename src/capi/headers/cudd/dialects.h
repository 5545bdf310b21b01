//! place end
#if defined(RUMEN_DIALECT_PRISM) || defined(RUMEN_DIALECT_SYMK)
/* PRISM and SymK round to the nearest, where CUDD rounds up. */
#define Cudd_addRoundOff Rumen_addRoundToNearest
#endif

#ifdef RUMEN_DIALECT_STORM
/* Storm passes pointers to const to these two. */
#define Cudd_V(node) Cudd_V((DdNode *)(node))
#define Cudd_NodeReadIndex(node) Cudd_NodeReadIndex((DdNode *)(node))
/* Storm expects this function of cuddInt.h here. It finds or makes the node of variable `index` with the children
 * `T` and `E`, which must lie below it. Returns the node unreferenced, or NULL on failure or after a reordering. */
#ifdef __cplusplus
extern "C"
#endif
DdNode *cuddUniqueInter(DdManager *dd, int index, DdNode *T, DdNode *E);
#endif

#ifdef RUMEN_DIALECT_CUDD2
/* Truth values and sizes in bytes that programs for CUDD 2 expect from this header. */
#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif
#ifndef SIZEOF_VOID_P
#define SIZEOF_VOID_P 8
#endif
#ifndef SIZEOF_INT
#define SIZEOF_INT 4
#endif
#ifndef SIZEOF_LONG
#define SIZEOF_LONG 8
#endif

/* As in CUDD 2, these four read the node directly and ignore a complement mark, so `node` must not be NULL. Cudd_T
 * and Cudd_E give the children of an inner node, and Cudd_V the value of a constant. */
#define Cudd_IsConstant(node) (Cudd_Regular(node)->index == CUDD_CONST_INDEX)
#define Cudd_T(node) (Cudd_Regular(node)->type.kids.T)
#define Cudd_E(node) (Cudd_Regular(node)->type.kids.E)
#define Cudd_V(node) (Cudd_Regular(node)->type.value)
/* In CUDD 2 these take no manager, as the whole process has one generator. */
#define Cudd_Random() Rumen_SharedRandom()
#define Cudd_Srandom(seed) Rumen_SharedSrandom(seed)

#ifndef __cplusplus
/* Programs for CUDD 2 pass lists of names as `char **`, which C does not convert to `const char *const *` by
 * itself. These macros add the cast. */
#define rumenNames(list) ((const char *const *)(list))
#define rumenDump(dump, dd, n, f, inames, onames, fp) dump(dd, n, f, rumenNames(inames), rumenNames(onames), fp)
#define Cudd_DumpDot(dd, n, f, inames, onames, fp) rumenDump(Cudd_DumpDot, dd, n, f, inames, onames, fp)
#define Cudd_DumpDaVinci(dd, n, f, inames, onames, fp) rumenDump(Cudd_DumpDaVinci, dd, n, f, inames, onames, fp)
#define Cudd_DumpDDcal(dd, n, f, inames, onames, fp) rumenDump(Cudd_DumpDDcal, dd, n, f, inames, onames, fp)
#define Cudd_zddDumpDot(dd, n, f, inames, onames, fp) rumenDump(Cudd_zddDumpDot, dd, n, f, inames, onames, fp)
#define Cudd_DumpFactoredForm(dd, n, f, inames, onames, fp) \
    rumenDump(Cudd_DumpFactoredForm, dd, n, f, inames, onames, fp)
#define Cudd_DumpBlif(dd, n, f, inames, onames, model, fp, mv) \
    Cudd_DumpBlif(dd, n, f, rumenNames(inames), rumenNames(onames), model, fp, mv)
#define Cudd_DumpBlifBody(dd, n, f, inames, onames, fp, mv) \
    Cudd_DumpBlifBody(dd, n, f, rumenNames(inames), rumenNames(onames), fp, mv)
#endif

#ifdef RUMEN_DIALECT_ABC
/* ABC's clock, which its values of `TimeStop` refer to. */
static __inline__ int64_t rumenAbcClock(void) { return Abc_Clock(); }
#endif

/* Cudd_Init for these dialects. It also gives the manager the shared random numbers, and what ABC or mlcuddidl
 * needs. Returns the manager, which Cudd_Quit frees, or NULL on failure. */
static __inline__ DdManager *rumenInit(unsigned numVars, unsigned numVarsZ, unsigned numSlots, unsigned cacheSize,
                                       size_t maxMemory) {
    DdManager *dd = Cudd_Init(numVars, numVarsZ, numSlots, cacheSize, maxMemory);
    Rumen_ShareRandom(dd);
#ifdef RUMEN_DIALECT_ABC
    Rumen_SetStopClock(dd, rumenAbcClock);
#endif
#ifdef RUMEN_DIALECT_MLCUDDIDL
    if (!Rumen_ChainConstants(dd)) return Cudd_Quit(dd), (DdManager *)NULL;
#endif
    return dd;
}
#define Cudd_Init rumenInit
#endif
