// SymK's dialect: rounding to the nearest, and the planner's exit status for a lack of memory.
#define RUMEN_DIALECT_SYMK

#include <sys/wait.h>

#include "check.hh"
#include "util.h"

int main() {
    Cudd mgr;
    CHECK(mgr.constant(0.121).RoundOff(2) == mgr.constant(0.12) && mgr.constant(-2.5).RoundOff(0) == mgr.constant(-2));
    if (fork() == 0) MMoutOfMemory(1);
    int status;
    CHECK(wait(&status) > 0 && WEXITSTATUS(status) == 22);
}
