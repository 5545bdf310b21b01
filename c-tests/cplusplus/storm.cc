// Storm's dialect: the classes in a namespace, and nodes behind pointers to const.
#define RUMEN_DIALECT_STORM

namespace cudd {
class ADD;
}
struct BDD {};

#include "check.hh"

static double largest(const DdNode *f) {
    return Cudd_IsConstant_const(f) ? Cudd_V(f) : std::max(largest(Cudd_T_const(f)), largest(Cudd_E_const(f)));
}

int main() {
    cudd::Cudd mgr(2);
    cudd::ADD sum = mgr.addVar(0) + mgr.constant(2) * mgr.addVar(1);
    const DdNode *root = sum.getNode();
    CHECK(largest(root) == 3 && Cudd_NodeReadIndex(root) == 0);
    SAME(mgr.addVar(1), cuddUniqueInter(mgr.getManager(), 1, mgr.addOne().getNode(), mgr.addZero().getNode()));
}
