//! place end
#ifdef RUMEN_DIALECT_CUDD2
/* CUDD 2 passes no manager to a level queue. */
#define cuddLevelQueueInit(levels, itemSize, numBuckets) cuddLevelQueueInit(levels, itemSize, numBuckets, NULL)
#endif

#ifdef RUMEN_DIALECT_MLCUDDIDL
/* mlcuddidl allocates constants and links them by itself, so it gets chains that are kept for that purpose. */
#define constants constantChains
#define cuddAllocNode Rumen_AllocConstant
#endif

#ifdef RUMEN_DIALECT_ABC
/* ABC has hash tables of its own, so it gets a cuddCollectNodes that fills one of those. It adds the nodes of the
 * regular node `f` as keys, and returns 1, or 0 if memory runs out. */
#undef st_table
#undef cuddCollectNodes
#define cuddCollectNodes rumenCollectAbcNodes
static __inline__ int rumenCollectAbcNodes(DdNode *f, st__table *visited) {
    int found = st__find_or_add(visited, (char *)f, NULL);
    if (found != 0 || cuddIsConstant(f)) return found != st__OUT_OF_MEM;
    return rumenCollectAbcNodes(cuddT(f), visited) && rumenCollectAbcNodes(Cudd_Regular(cuddE(f)), visited);
}

/* A word to read or assign in place of ABC's `node->Id`, for which a node has no room. Each source file keeps its
 * own words in a table by address, which is never freed. A word is 0 at first. */
#define cuddId(node) (*rumenId(node))
static __inline__ ptrint *rumenId(DdNode *node) {
    static st__table *words;
    char **word = NULL;
    if (words == NULL) words = st__init_table(st__ptrcmp, st__ptrhash);
    st__find_or_add(words, (char *)node, &word);
    return (ptrint *)word;
}
#endif
