/* Cudd_Density counts twice, and must report it if either count runs out of memory. */
#include "check.h"

/* The number of requests that `malloc` grants before it refuses one. Negative means that it refuses none. */
static volatile long granted = -1;

#if defined __GLIBC__ && !defined __SANITIZE_ADDRESS__
void *__libc_malloc(size_t size);
void *malloc(size_t size) { return granted >= 0 && granted-- == 0 ? NULL : __libc_malloc(size); }
#endif

int main(void) {
    DdManager *dd = start(4);
    DdNode *f = keep(Cudd_bddAnd(dd, dd->vars[0], dd->vars[1]));
    double expected = 4.0 / 3;
    Cudd_InstallOutOfMemoryHandler(Cudd_OutOfMemSilent);
    Cudd_UnregisterOutOfMemoryCallback(dd);
    for (int request = 0; request < 20; request++) {
        granted = request;
        double density = Cudd_Density(dd, f, 0);
        granted = -1;
        CHECK(density == (Cudd_ReadErrorCode(dd) == CUDD_MEMORY_OUT ? CUDD_OUT_OF_MEM : expected));
        Cudd_ClearErrorCode(dd);
    }
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
    return 0;
}
