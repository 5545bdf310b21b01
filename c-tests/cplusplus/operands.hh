// Operands with no symmetry, so that a method which mixes up its arguments gives another result. Each has a twin for C,
// whose name is in capitals.
#include <algorithm>
#include <random>

#include "check.hh"
#include "cuddInt.h"

struct Operands {
    enum { N = 9 };
    Cudd mgr{N};
    DdManager *dd = mgr.getManager();
    std::minstd_rand random;
    BDD f = drawn(N), g = drawn(N), h = drawn(N), low = f & g, cube = mgr.bddVar(1) & mgr.bddVar(4);
    DdNode *F = f.getNode(), *G = g.getNode(), *H = h.getNode(), *LOW = low.getNode(), *CUBE = cube.getNode();
    ADD mask = h.Add(), a = f.Add() * mgr.constant(2.5) + mask, b = g.Add() * mgr.constant(2) + mask, both = cube.Add();
    DdNode *MASK = mask.getNode(), *A = a.getNode(), *B = b.getNode(), *BOTH = both.getNode();
    std::vector<BDD> x = variables(0), y = variables(3), z = variables(6);
    std::vector<DdNode *> X = nodesOf(x), Y = nodesOf(y), Z = nodesOf(z);
    std::vector<ADD> u{x[0].Add(), x[1].Add(), x[2].Add()}, v{y[0].Add(), y[1].Add(), y[2].Add()};
    std::vector<DdNode *> U = nodesOf(u), V = nodesOf(v);
    int point[N] = {1, 0, 0, 1, 1, 0, 1, 0, 0}, order[N] = {3, 0, 8, 1, 7, 2, 5, 6, 4};

    explicit Operands(unsigned seed) : random(seed) {}

    BDD drawn(int count) {
        if (count == 0 || (count < 6 && random() % 4 == 0)) return random() % 2 ? mgr.bddOne() : mgr.bddZero();
        BDD high = drawn(count - 1);
        return mgr.bddVar(N - count).Ite(high, drawn(count - 1));
    }

    std::vector<BDD> variables(int first) { return {mgr.bddVar(first), mgr.bddVar(first + 1), mgr.bddVar(first + 2)}; }

    // Takes over a result of C that comes with a reference.
    BDD adopt(DdNode *node) {
        BDD owner(mgr, node);
        return Cudd_Deref(node), owner;
    }
};

// Runs the checks of `Test` on several sets of operands, which must leave no reference behind.
template <class Test> void forSeveralOperands() {
    for (unsigned seed = 1; seed <= 5; seed++) {
        Cudd mgr;
        {
            Test test(seed);
            test.run();
            mgr = test.mgr;
        }
        CHECK(Cudd_CheckZeroRef(mgr.getManager()) == 0);
    }
}
