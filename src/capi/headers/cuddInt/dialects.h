//! place end
#ifdef RUMEN_DIALECT_CUDD2
#define cuddLevelQueueInit(levels, itemSize, numBuckets) cuddLevelQueueInit(levels, itemSize, numBuckets, NULL)
#endif

#ifdef RUMEN_DIALECT_MLCUDDIDL
#define constants constantChains
#define cuddAllocNode Rumen_AllocConstant
#endif

#ifdef RUMEN_DIALECT_ABC
/* ABC has hash tables of its own. */
#undef st_table
#undef cuddCollectNodes
#define cuddCollectNodes rumenCollectAbcNodes
static __inline__ int rumenCollectAbcNodes(DdNode *f, st__table *visited) {
    int found = st__find_or_add(visited, (char *)f, NULL);
    if (found != 0 || cuddIsConstant(f)) return found != st__OUT_OF_MEM;
    return rumenCollectAbcNodes(cuddT(f), visited) && rumenCollectAbcNodes(Cudd_Regular(cuddE(f)), visited);
}

/* In place of ABC's `node->Id`, for which a node has no room. Each source file has its own words, at first 0. */
#define cuddId(node) (*rumenId(node))
static __inline__ ptrint *rumenId(DdNode *node) {
    static st__table *words;
    char **word = NULL;
    if (words == NULL) words = st__init_table(st__ptrcmp, st__ptrhash);
    st__find_or_add(words, (char *)node, &word);
    return (ptrint *)word;
}
#endif
