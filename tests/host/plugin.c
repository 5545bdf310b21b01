/* A plug-in that never ends its manager. */
#include "host.h"

void run(void) {
    DdManager *dd = start(2 * BITS);
    work(dd);
    CHECK(running_threads() == 2);
}
