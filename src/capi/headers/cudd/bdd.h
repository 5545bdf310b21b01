/* Loops over primes of the BDD `upper` that together cover the BDD `lower`, which must imply it. `gen` is a DdGen
 * pointer, and `cube` an int pointer that gets the array of Cudd_FirstPrime. A failure ends the loop with the
 * error code set. The loop frees `gen` at its end; after leaving early, call Cudd_GenFree(gen). */
#define Cudd_ForeachPrime(dd, lower, upper, gen, cube) \
    for ((gen) = Cudd_FirstPrime(dd, lower, upper, &(cube)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_NextPrime(gen, &(cube)))
/* Loops over the nodes of the diagram `f`, children before parents. `gen` is a DdGen pointer, and `node` gets a
 * regular DdNode pointer. The order must not change meanwhile. A failure skips the loop with the error code set.
 * The loop frees `gen` at its end; after leaving early, call Cudd_GenFree(gen). */
#define Cudd_ForeachNode(dd, f, gen, node) \
    for ((gen) = Cudd_FirstNode(dd, f, &(node)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_NextNode(gen, &(node)))
/* Loops over the sets of the ZDD `f`. `gen` is a DdGen pointer, and `path` an int pointer that gets the array of
 * Cudd_zddFirstPath. The order must not change meanwhile. A failure skips the loop with the error code set.
 * The loop frees `gen` at its end; after leaving early, call Cudd_GenFree(gen). */
#define Cudd_zddForeachPath(dd, f, gen, path) \
    for ((gen) = Cudd_zddFirstPath(dd, f, &(path)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_zddNextPath(gen, &(path)))
