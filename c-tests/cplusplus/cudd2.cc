// The classes as CUDD 2.4 had them.
#define RUMEN_DIALECT_CUDD2

#include "check.hh"

int main() {
    Cudd mgr(4, 0, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0, 0);
    BDDvector x(2), y(2, &mgr), shared = x;
    for (int i = 0; i < 2; i++) x[i] = mgr.bddVar(i), y[i] = BDD(&mgr, Cudd_ReadVars(mgr.getManager(), 2 + i));
    CHECK(shared[1] == x[1] && x.count() == 2 && y.manager() == &mgr && !thrown([&] { mgr.bddVar(-1); }).empty());
    CHECK((x[0] - x[1]).SwapVariables(x, y) == y[0] - y[1] && mgr.Xeqy(x, y) == x[0].Xnor(y[0]) * x[1].Xnor(y[1]));
    BDDvector parts = (x[0] * y[1]).ConstrainDecomp();
    CHECK(parts.VectorSupport() == x[0] * y[1] && parts.VectorSupportSize() == 2 && parts.nodeCount() == 3);
    std::vector<BDD> list = y;
    PRINTS(y.DumpDot(), mgr.DumpDot(list));
    PRINTS(y.DumpDaVinci(), mgr.DumpDaVinci(list));
    PRINTS(y.DumpDDcal(), mgr.DumpDDcal(list));
    PRINTS(y.DumpBlif(), mgr.DumpBlif(list));
    PRINTS(y.DumpFactoredForm(), mgr.DumpFactoredForm(list));

    DdNode *one = Cudd_ReadOne(mgr.getManager());
    CHECK(ADDvector(1, &mgr, &one)[0] == ADD(&mgr, one) && ZDDvector(1, &mgr, &one)[0] == ZDD(&mgr, one));
    int *cube;
    double value;
    DdGen *gen = (x[0] ^ x[1]).FirstCube(&cube, &value);
    CHECK(NextCube(gen, &cube, &value) && !NextCube(gen, &cube, &value) && !GenFree(gen));
    CHECK(printed([] { cout << string("old") << endl; }) == "old\n");
}
