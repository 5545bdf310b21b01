// cuddObj.hh: operators, reference counts, and exceptions.
#include <sstream>

#include "check.hh"

static BDD equalHalves(const Cudd &mgr, int bits) {
    BDD f = mgr.bddOne();
    for (int i = 0; i < bits; i++) f &= mgr.bddVar(i).Xnor(mgr.bddVar(bits + i));
    return f;
}

static void booleanFunctions(Cudd &mgr) {
    BDD a = mgr.bddVar(0), b = mgr.bddVar(1), c = mgr.bddVar(2), f = (a & b) | (~a & c), g, h;
    for (int row = 0; row < 8; row++) {
        int values[] = {row & 1, row >> 1 & 1, row >> 2};
        CHECK(f.Eval(values).IsOne() == (values[0] ? values[1] : values[2]));
        CHECK((a - b).Eval(values).IsOne() == (values[0] > values[1]));
    }
    CHECK(f == a.Ite(b, c) && f == mgr.makeBddNode(0, b, c) && f.ExistAbstract(a) == b + c && f.UnivAbstract(a) == b * c);
    CHECK(a * b < f && f <= f && !(f < f) && f > a * b && f.CountMinterm(3) == 4 && f.LdblCountMinterm(3) == 4);
    CHECK(f.SwapVariables({b}, {c}) == a.Ite(c, b) && f.VectorCompose({c, b, a}) == c.Ite(b, a));
    CHECK(f.SupportIndices() == std::vector<unsigned>({0, 1, 2}) && mgr.VectorSupport({a, c}) == mgr.computeCube({a, c}));
    CHECK(!bool(a.IteConstant(b, c)) && mgr.Xeqy(std::vector<BDD>{a}, {b}) == a.Xnor(b) && mgr.Interval({a, b}, 1, 2) == (a ^ b));
    for (const BDD &whole : {f, a}) {
        whole.VarConjDecomp(&g, &h);
        CHECK(g * h == whole);
        whole.GenDisjDecomp(&g, &h);
        CHECK(g + h == whole);
    }
    std::vector<BDD> parts = f.ConstrainDecomp(), solutions;
    CHECK(parts[0] * parts[1] * parts[2] == f);
    int *unknowns;
    BDD condition = f.SolveEqn(a, solutions, &unknowns, 1);
    CHECK(condition == b * c && f.VerifySol(solutions, unknowns) == condition);
    Cudd other;
    CHECK(f.Transfer(other).Transfer(mgr) == f);

    for (const char *name : {"a", "b", "c"}) mgr.pushVariableName(name);
    std::ostringstream text;
    text << (a & !b);
    CHECK(text.str() == "!(b | !a)" && mgr.OrderString() == "a b c");
}

static void numbersAndSets(Cudd &mgr) {
    ADD x = mgr.addVar(0), y = mgr.addVar(1), two = mgr.constant(2), sum = x + two * y;
    CHECK(sum.FindMax() == mgr.constant(3) && sum.ExistAbstract(x * y) == mgr.constant(6) && -sum <= sum);
    CHECK(sum.BddThreshold(2) == mgr.bddVar(1) && mgr.Xeqy(std::vector<ADD>{x}, {y}) == x.Xnor(y) && ~x == (!mgr.bddVar(0)).Add());
    CHECK(mgr.makeAddNode(0, two, y) == x.Ite(two, y));

    FILE *file = std::tmpfile();
    std::fputs("2 2\n0 1 5\n1 0 7\n", file), std::rewind(file);
    std::vector<ADD> rows, columns, notRows, notColumns;
    int m, n;
    ADD matrix = mgr.Read(file, rows, columns, notRows, notColumns, &m, &n);
    std::fclose(file);
    CHECK(matrix == mgr.constant(5) * notRows.at(0) * columns.at(0) + mgr.constant(7) * rows[0] * notColumns.at(0));

    ZDD base = mgr.zddOne(0), none = mgr.zddZero(), sets = mgr.makeZddNode(0, mgr.makeZddNode(1, base, none), base);
    CHECK(sets.Count() == 2 && sets.Subset0(0) == base && (~sets).Count() == 2 && (sets | ~sets) == mgr.zddOne(0));
    CHECK(base < sets && (sets - base).PortToBdd().PortToZdd() == sets - base);
}

static void copiesAndMoves(Cudd &mgr) {
    BDD f = equalHalves(mgr, 3), copy = f, moved = std::move(copy), &alias = moved;
    CHECK(!bool(copy) && moved == f && copy == BDD());
    moved = alias, copy = std::move(moved);
    Cudd shared;
    shared = mgr;
    CHECK(copy == f && shared.getManager() == f.manager() && BDD(shared, f.getNode()) == f);
}

static void throwFromC(DdManager *, void *) { throw std::runtime_error("from C"); }

static void failures(Cudd &mgr) {
    Cudd other;
    BDD a = mgr.bddVar(0), wide = equalHalves(mgr, 6);
    CHECK(thrown([&] { a &other.bddVar(0); }) == "Operands come from different manager.");
    CHECK(thrown([&] { a.ExistAbstract(!a); }) == "Invalid argument." && thrown([&] { BDD() & a; }) == "empty DD.");
    CHECK(thrown([&] { wide.VectorCompose({a}); }) == "Invalid argument.");
    CHECK(!bool(wide.And(mgr.bddVar(13), 5)) && mgr.ReadErrorCode() == CUDD_TOO_MANY_NODES);

    CHECK(mgr.setNodesExceededHandler(defaultError) == nullptr && mgr.getNodesExceededHandler() == defaultError);
    CHECK(thrown([&] { wide.And(mgr.bddVar(13), 5); }) == "Too many nodes.");
    mgr.setNodesExceededHandler(nullptr);

    mgr.setTimeoutHandler([](std::string) { throw std::runtime_error("late"); });
    mgr.SetTimeLimit(0);
    CHECK(thrown([&] { equalHalves(mgr, 24); }) == "late");
    Cudd_RegisterTimeoutHandler(mgr.getManager(), throwFromC, nullptr);
    CHECK(thrown([&] { equalHalves(mgr, 24); }) == "from C");
    mgr.UnsetTimeLimit();
    mgr.ReduceHeap();
    CHECK(equalHalves(mgr, 6) == wide && wide.nodeCount() == 18);
}

int main() {
    for (auto test : {booleanFunctions, numbersAndSets, copiesAndMoves, failures}) {
        Cudd mgr;
        test(mgr);
        CHECK(Cudd_CheckZeroRef(mgr.getManager()) == 0);
        mgr.DebugCheck();
    }
}
