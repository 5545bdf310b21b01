/* Loops over primes of `upper` that cover `lower`, over the nodes of f, and over the sets of the ZDD f.
 * After leaving early, call Cudd_GenFree(gen). */
#define Cudd_ForeachPrime(dd, lower, upper, gen, cube) \
    for ((gen) = Cudd_FirstPrime(dd, lower, upper, &(cube)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_NextPrime(gen, &(cube)))
#define Cudd_ForeachNode(dd, f, gen, node) \
    for ((gen) = Cudd_FirstNode(dd, f, &(node)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_NextNode(gen, &(node)))
#define Cudd_zddForeachPath(dd, f, gen, path) \
    for ((gen) = Cudd_zddFirstPath(dd, f, &(path)); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); \
         (void)Cudd_zddNextPath(gen, &(path)))
