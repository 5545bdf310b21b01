//! place end
#if defined(RUMEN_DIALECT_PRISM) || defined(RUMEN_DIALECT_SYMK)
#define Cudd_addRoundOff Rumen_addRoundToNearest
#endif

#ifdef RUMEN_DIALECT_STORM
#define Cudd_V(node) Cudd_V((DdNode *)(node))
#define Cudd_NodeReadIndex(node) Cudd_NodeReadIndex((DdNode *)(node))
#ifdef __cplusplus
extern "C"
#endif
DdNode *cuddUniqueInter(DdManager *dd, int index, DdNode *T, DdNode *E);
#endif

#ifdef RUMEN_DIALECT_CUDD2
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

#define Cudd_IsConstant(node) (Cudd_Regular(node)->index == CUDD_CONST_INDEX)
#define Cudd_T(node) (Cudd_Regular(node)->type.kids.T)
#define Cudd_E(node) (Cudd_Regular(node)->type.kids.E)
#define Cudd_V(node) (Cudd_Regular(node)->type.value)
#define Cudd_Random() Rumen_SharedRandom()
#define Cudd_Srandom(seed) Rumen_SharedSrandom(seed)

#ifndef __cplusplus
/* Lists of names were `char **`, which C does not convert. */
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
static __inline__ int64_t rumenAbcClock(void) { return Abc_Clock(); }
#endif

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
