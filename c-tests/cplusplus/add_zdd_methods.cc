// Each method of ADD and ZDD, beside its C function.
#include "operands.hh"

struct Test : Operands {
    using Operands::Operands;

    void pointwise() {
        SAME(a.Plus(b), Cudd_addApply(dd, Cudd_addPlus, A, B));
        SAME(a.Times(b), Cudd_addApply(dd, Cudd_addTimes, A, B));
        SAME(a.Threshold(b), Cudd_addApply(dd, Cudd_addThreshold, A, B));
        SAME(a.SetNZ(b), Cudd_addApply(dd, Cudd_addSetNZ, A, B));
        SAME(a.Divide(b), Cudd_addApply(dd, Cudd_addDivide, A, B));
        SAME(a.Minus(b), Cudd_addApply(dd, Cudd_addMinus, A, B));
        SAME(a.Minimum(b), Cudd_addApply(dd, Cudd_addMinimum, A, B));
        SAME(a.Maximum(b), Cudd_addApply(dd, Cudd_addMaximum, A, B));
        SAME(a.OneZeroMaximum(b), Cudd_addApply(dd, Cudd_addOneZeroMaximum, A, B));
        SAME(a.Diff(b), Cudd_addApply(dd, Cudd_addDiff, A, B));
        SAME(a.Agreement(b), Cudd_addApply(dd, Cudd_addAgreement, A, B));
        SAME(a.Pow(b), Cudd_addApply(dd, Cudd_addPow, A, B));
        SAME(a.Mod(b), Cudd_addApply(dd, Cudd_addMod, A, B));
        SAME(a.LogXY(b), Cudd_addApply(dd, Cudd_addLogXY, A, B));
        SAME(a.LessThanEquals(b), Cudd_addApply(dd, Cudd_addLessThanEquals, A, B));
        SAME(a.GreaterThanEquals(b), Cudd_addApply(dd, Cudd_addGreaterThanEquals, A, B));
        SAME(a.Equals(b), Cudd_addApply(dd, Cudd_addEquals, A, B));
        SAME(a.NotEquals(b), Cudd_addApply(dd, Cudd_addNotEquals, A, B));
        SAME(a.LessThan(b), Cudd_addApply(dd, Cudd_addLessThan, A, B));
        SAME(a.LessThanOrEqual(b), Cudd_addApply(dd, Cudd_addLessThanEquals, A, B));
        SAME(a.GreaterThan(b), Cudd_addApply(dd, Cudd_addGreaterThan, A, B));
        SAME(a.GreaterThanOrEqual(b), Cudd_addApply(dd, Cudd_addGreaterThanEquals, A, B));
        SAME(mask.Or(both), Cudd_addApply(dd, Cudd_addOr, MASK, BOTH));
        SAME(mask.Nand(both), Cudd_addApply(dd, Cudd_addNand, MASK, BOTH));
        SAME(mask.Nor(both), Cudd_addApply(dd, Cudd_addNor, MASK, BOTH));
        SAME(mask.Xor(both), Cudd_addApply(dd, Cudd_addXor, MASK, BOTH));
        SAME(mask.Xnor(both), Cudd_addApply(dd, Cudd_addXnor, MASK, BOTH));
        SAME(a.EqualsBdd(b), Cudd_addToBddApply(dd, Cudd_addToBddEquals, A, B));
        SAME(a.NotEqualsBdd(b), Cudd_addToBddApply(dd, Cudd_addToBddNotEquals, A, B));
        SAME(a.LessThanBdd(b), Cudd_addToBddApply(dd, Cudd_addToBddLessThan, A, B));
        SAME(a.LessThanOrEqualBdd(b), Cudd_addToBddApply(dd, Cudd_addToBddLessThanEquals, A, B));
        SAME(a.GreaterThanBdd(b), Cudd_addToBddApply(dd, Cudd_addToBddGreaterThan, A, B));
        SAME(a.GreaterThanOrEqualBdd(b), Cudd_addToBddApply(dd, Cudd_addToBddGreaterThanEquals, A, B));
        SAME(a.Log(), Cudd_addMonadicApply(dd, Cudd_addLog, A));
        SAME(a.Floor(), Cudd_addMonadicApply(dd, Cudd_addFloor, A));
        SAME(a.Ceil(), Cudd_addMonadicApply(dd, Cudd_addCeil, A));
        ADD positive = a + mgr.addOne();
        SAME(positive.ScalarInverse(mgr.addOne()), Cudd_addScalarInverse(dd, positive.getNode(), dd->one));
    }

    void structure() {
        SAME(a.Cmpl(), Cudd_addCmpl(dd, A));
        SAME(a.Negate(), Cudd_addNegate(dd, A));
        SAME(a.RoundOff(0), Cudd_addRoundOff(dd, A, 0));
        SAME(a.IthBit(1), Cudd_addIthBit(dd, A, 1));
        SAME(a.FindMax(), Cudd_addFindMax(dd, A));
        SAME(a.FindMin(), Cudd_addFindMin(dd, A));
        SAME(a.Eval(point), Cudd_Eval(dd, A, point));
        SAME(a.ExistAbstract(both), Cudd_addExistAbstract(dd, A, BOTH));
        SAME(a.UnivAbstract(both), Cudd_addUnivAbstract(dd, A, BOTH));
        SAME(a.MinAbstract(both), Cudd_addMinAbstract(dd, A, BOTH));
        SAME(a.MaxAbstract(both), Cudd_addMaxAbstract(dd, A, BOTH));
        SAME(a.MinAbstractExcept0(both), Cudd_addMinExcept0Abstract(dd, A, BOTH));
        SAME(a.MinAbstractRepresentative(both), Cudd_addMinAbstractRepresentative(dd, A, BOTH));
        SAME(a.MaxAbstractRepresentative(both), Cudd_addMaxAbstractRepresentative(dd, A, BOTH));
        SAME(a.Cofactor(both), Cudd_Cofactor(dd, A, BOTH));
        SAME(a.Constrain(mask), Cudd_addConstrain(dd, A, MASK));
        SAME(a.Restrict(mask), Cudd_addRestrict(dd, A, MASK));
        SAME(a.Compose(mask, 3), Cudd_addCompose(dd, A, MASK, 3));
        SAME(a.Permute(order), Cudd_addPermute(dd, A, order));
        SAME(a.BddPattern(), Cudd_addBddPattern(dd, A));
        SAME(a.BddThreshold(2.5), Cudd_addBddThreshold(dd, A, 2.5));
        SAME(a.BddStrictThreshold(2.5), Cudd_addBddStrictThreshold(dd, A, 2.5));
        SAME(a.BddInterval(1, 3), Cudd_addBddInterval(dd, A, 1, 3));
        SAME(a.BddIthBit(1), Cudd_addBddIthBit(dd, A, 1));
        SAME(mask.Ite(a, b), Cudd_addIte(dd, MASK, A, B));
        SAME(mask.OrAbstract(both), Cudd_addOrAbstract(dd, MASK, BOTH));
        SAME(mask.EvalConst(mask), Cudd_addEvalConst(dd, MASK, MASK));
        ADD rest = ~mask;
        SAME(mask.IteConstant(mask, rest), Cudd_addIteConstant(dd, MASK, MASK, rest.getNode()));
        SAME(a.MatrixMultiply(b, v), Cudd_addMatrixMultiply(dd, A, B, V.data(), 3));
        SAME(a.TimesPlus(b, v), Cudd_addTimesPlus(dd, A, B, V.data(), 3));
        SAME(a.Triangle(b, v), Cudd_addTriangle(dd, A, B, V.data(), 3));
        SAME(a.SwapVariables(u, v), Cudd_addSwapVariables(dd, A, U.data(), V.data(), 3));
        std::vector<ADD> replacements{v[2], u[0], both, v[0], u[1], u[2], v[1], z[1].Add(), z[2].Add()};
        SAME(a.VectorCompose(replacements), Cudd_addVectorCompose(dd, A, nodesOf(replacements).data()));
        SAME(a.NonSimCompose(replacements), Cudd_addNonSimCompose(dd, A, nodesOf(replacements).data()));
    }

    void addOperators() {
        ADD t = a, sum = a.Plus(b);
        CHECK((t *= b) == a.Times(b) && (t += a) == a * b + a && (t -= a) == (a & b) && a - b == a.Minus(b));
        t = mask;
        CHECK((t |= both) == mask.Or(both) && (t &= both) == both && (mask | both) == mask.Or(both) && -a == a.Negate());
        CHECK(a < sum && sum > a && sum >= a && a <= a && !(a >= sum) && (a - a).IsZero() && !a.IsZero());
        EQUAL(a.Leq(sum), Cudd_addLeq(dd, A, sum.getNode()));
        ADD larger = a * mgr.constant(1.1);
        for (double tolerance : {0.05, 0.2, 0.5}) {
            EQUAL(a.EqualSupNorm(larger, tolerance), Cudd_EqualSupNorm(dd, A, larger.getNode(), tolerance, 0));
            EQUAL(a.EqualSupNormRel(larger, tolerance), Cudd_EqualSupNormRel(dd, A, larger.getNode(), tolerance, 0));
        }
        CHECK(ADD(mgr, A) == a && !bool(ADD()));
    }

    void families() {
        mgr.zddVarsFromBddVars(1);
        ZDD p = f.PortToZdd(), q = g.PortToZdd(), r = mgr.zddOne(N).Change(1), t = p;
        DdNode *P = p.getNode(), *Q = q.getNode(), *R = r.getNode();
        SAME(p, Cudd_zddPortFromBdd(dd, F));
        SAME(p.Ite(q, r), Cudd_zddIte(dd, P, Q, R));
        SAME(p.Union(q), Cudd_zddUnion(dd, P, Q));
        SAME(p.Intersect(q), Cudd_zddIntersect(dd, P, Q));
        SAME(p.Diff(q), Cudd_zddDiff(dd, P, Q));
        SAME(p.DiffConst(p), Cudd_zddDiffConst(dd, P, P));
        SAME(p.Subset1(2), Cudd_zddSubset1(dd, P, 2));
        SAME(p.Subset0(2), Cudd_zddSubset0(dd, P, 2));
        SAME(p.Change(2), Cudd_zddChange(dd, P, 2));
        SAME(p.UnateProduct(q), Cudd_zddUnateProduct(dd, P, Q));
        SAME(p.Divide(r), Cudd_zddDivide(dd, P, R));
        SAME(p.DivideF(r), Cudd_zddDivideF(dd, P, R));
        SAME(p.Support(), Cudd_zddSupport(dd, P));
        SAME(p.PortToBdd(), Cudd_zddPortToBdd(dd, P));
        EQUAL(p.Count(), Cudd_zddCount(dd, P));
        EQUAL(p.CountDouble(), Cudd_zddCountDouble(dd, P));
        EQUAL(p.CountMinterm(N), Cudd_zddCountMinterm(dd, P, N));
        CHECK((t *= q) == p.Intersect(q) && (t += r) == p * q + r && (t -= r) == (p & q).Diff(r));
        t = p;
        CHECK((t |= q) == p.Union(q) && (t &= q) == q && (p | q) == p.Union(q) && ~p == (!f).PortToZdd());
        CHECK(p * q < p && p > p * q && p >= p && !(p >= q) && p != q && ZDD(mgr, P) == p);
        PRINTS(p.print(N, 2), Cudd_zddPrintDebug(dd, P, N, 2));
        PRINTS(p.PrintMinterm(), Cudd_zddPrintMinterm(dd, P));
    }

    void covers() {
        mgr.zddVarsFromBddVars(2);
        ZDD p, q, r = mgr.zddOne(2 * N).Change(2);
        DdNode *P, *Q, *R = r.getNode();
        SAME(low.zddIsop(f, &p), Cudd_zddIsop(dd, LOW, F, &P));
        SAME(h.zddIsop(h, &q), Cudd_zddIsop(dd, H, H, &Q));
        CHECK(p.getNode() == P && q.getNode() == Q);
        SAME(p.Product(q), Cudd_zddProduct(dd, P, Q));
        SAME(p.WeakDiv(r), Cudd_zddWeakDiv(dd, P, R));
        SAME(p.WeakDivF(r), Cudd_zddWeakDivF(dd, P, R));
        PRINTS(p.PrintCover(), Cudd_zddPrintCover(dd, P));
    }

    void run() { pointwise(), structure(), addOperators(), families(), covers(); }
};

int main() { forSeveralOperands<Test>(); }
