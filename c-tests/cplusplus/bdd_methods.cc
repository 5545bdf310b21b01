// Each method of BDD and of its bases, beside its C function.
#include "operands.hh"

struct Test : Operands {
    using Operands::Operands;

    void logic() {
        SAME(f.And(g), Cudd_bddAnd(dd, F, G));
        SAME(f.Or(g), Cudd_bddOr(dd, F, G));
        SAME(f.Xnor(g), Cudd_bddXnor(dd, F, G));
        SAME(f.Nand(g), Cudd_bddNand(dd, F, G));
        SAME(f.Nor(g), Cudd_bddNor(dd, F, G));
        SAME(f.Xor(g), Cudd_bddXor(dd, F, G));
        SAME(f.Ite(g, h), Cudd_bddIte(dd, F, G, H));
        SAME(f.Intersect(g), Cudd_bddIntersect(dd, F, G));
        SAME(f.ExistAbstract(cube), Cudd_bddExistAbstract(dd, F, CUBE));
        SAME(f.UnivAbstract(cube), Cudd_bddUnivAbstract(dd, F, CUBE));
        SAME(f.AndAbstract(g, cube), Cudd_bddAndAbstract(dd, F, G, CUBE));
        SAME(f.XorExistAbstract(g, cube), Cudd_bddXorExistAbstract(dd, F, G, CUBE));
        SAME(f.ExistAbstractRepresentative(cube), Cudd_bddExistAbstractRepresentative(dd, F, CUBE));
        SAME(f.BooleanDiff(2), Cudd_bddBooleanDiff(dd, F, 2));
        SAME(f.CProjection(cube), Cudd_CProjection(dd, F, CUBE));
        SAME(f.Cofactor(cube), Cudd_Cofactor(dd, F, CUBE));
        SAME(f.Compose(g, 3), Cudd_bddCompose(dd, F, G, 3));
        SAME(f.Permute(order), Cudd_bddPermute(dd, F, order));
        SAME(f.Constrain(g), Cudd_bddConstrain(dd, F, G));
        SAME(f.Restrict(g), Cudd_bddRestrict(dd, F, G));
        SAME(f.NPAnd(g), Cudd_bddNPAnd(dd, F, G));
        SAME(f.LICompaction(g), Cudd_bddLICompaction(dd, F, G));
        SAME(f.Minimize(g), Cudd_bddMinimize(dd, F, G));
        SAME(f.Eval(point), Cudd_Eval(dd, F, point));
        SAME(cube.Decreasing(1), Cudd_Decreasing(dd, CUBE, 1));
        SAME(cube.Increasing(1), Cudd_Increasing(dd, CUBE, 1));
        SAME(f.Add(), Cudd_BddToAdd(dd, F));
        SAME(f.AndLimit(g, 999), Cudd_bddAndLimit(dd, F, G, 999));
        SAME(f.AndAbstractLimit(g, cube, 999), Cudd_bddAndAbstractLimit(dd, F, G, CUBE, 999));
        SAME(f.UnivAbstract(cube, 999), Cudd_bddUnivAbstractLimit(dd, F, CUBE, 999));
        SAME(low.Squeeze(f), Cudd_bddSqueeze(dd, LOW, F));
        SAME(low.Interpolate(f), Cudd_bddInterpolate(dd, LOW, F));
        SAME(low.Isop(f), Cudd_bddIsop(dd, LOW, F));
        SAME(low.IteConstant(g, mgr.bddOne()), Cudd_bddIteConstant(dd, LOW, G, dd->one));
        BDD other = x[1] & !y[1] & z[0];
        SAME(cube.LiteralSetIntersection(other), Cudd_bddLiteralSetIntersection(dd, CUBE, other.getNode()));
        SAME(f.SwapVariables(x, y), Cudd_bddSwapVariables(dd, F, X.data(), Y.data(), 3));
        SAME(f.AdjPermuteX(x), Cudd_bddAdjPermuteX(dd, F, X.data(), 3));
        std::vector<BDD> replacements{g, x[0], h, z[1], y[1], low, x[2], z[0], z[2]};
        SAME(f.VectorCompose(replacements), Cudd_bddVectorCompose(dd, F, nodesOf(replacements).data()));
        CHECK(!bool((f ^ h).UnivAbstract(z[2], 1)) && !bool((g ^ h).AndLimit(f ^ cube, 0)));
    }

    void operators() {
        BDD t = f;
        CHECK((t *= g) == f.And(g) && (t += h) == low.Or(h) && (t ^= f) == low.Or(h).Xor(f));
        t = f;
        CHECK((t &= g) == f * g && (t |= h) == low + h && (t -= f) == h.And(~f) && (f | g) == f.Or(g));
        CHECK((f - g) == (f & !g) && low < f && f > low && f >= low && f >= f && !(low >= f) && f != g);
        CHECK((f - f).IsZero() && !f.IsZero() && (f + !f).IsOne() && (!f).getRegularNode() == Cudd_Regular(F));
    }

    void questions() {
        for (const BDD &t : {f, low, cube, x[1], x[0] ^ x[1]}) {
            DdNode *T = t.getNode();
            EQUAL(t.IsVar(), Cudd_bddIsVar(dd, T));
            EQUAL(t.IsCube(), Cudd_CheckCube(dd, T));
            EQUAL(t.Leq(g), Cudd_bddLeq(dd, T, G));
            EQUAL(t.LeqUnless(low, f), Cudd_bddLeqUnless(dd, T, LOW, F));
            EQUAL(t.EquivDC(low, f), Cudd_EquivDC(dd, T, LOW, F));
            EQUAL(t.VarIsDependent(x[1]), Cudd_bddVarIsDependent(dd, T, X[1]));
            EQUAL(t.VarAreSymmetric(1, 4), Cudd_VarsAreSymmetric(dd, T, 1, 4));
            EQUAL(t.IsVarEssential(4, 1), Cudd_bddIsVarEssential(dd, T, 4, 1));
            EQUAL(t.MinHammingDist(point, N), Cudd_MinHammingDist(dd, T, point, N));
            EQUAL(t.NodeReadIndex(), Cudd_NodeReadIndex(T));
            EQUAL(t.SupportSize(), Cudd_SupportSize(dd, T));
            SAME(t.Support(), Cudd_Support(dd, T));
            SAME(t.FindEssential(), Cudd_FindEssential(dd, T));
        }
        BDD parts[3], mixed = x[1] | z[0];
        DdNode *cubes[3];
        cube.ClassifySupport(mixed, &parts[0], &parts[1], &parts[2]);
        Cudd_ClassifySupport(dd, CUBE, mixed.getNode(), &cubes[0], &cubes[1], &cubes[2]);
        for (int i = 0; i < 3; i++) SAME(parts[i], cubes[i]);
        CHECK(cube.SupportIndices() == std::vector<unsigned>{1, 4});
    }

    void measures() {
        double shares[N] = {.1, .2, .3, .4, .5, .6, .7, .8, .9};
        EQUAL(f.nodeCount(), Cudd_DagSize(F));
        EQUAL(f.CountMinterm(N + 1), Cudd_CountMinterm(dd, F, N + 1));
        EQUAL(f.LdblCountMinterm(N), Cudd_LdblCountMinterm(dd, F, N));
        EQUAL(f.CountPath(), Cudd_CountPath(F));
        EQUAL(a.CountLeaves(), Cudd_CountLeaves(A));
        EQUAL(f.Density(N), Cudd_Density(dd, F, N));
        EQUAL(f.Correlation(g), Cudd_bddCorrelation(dd, F, G));
        EQUAL(f.CorrelationWeights(g, shares), Cudd_bddCorrelationWeights(dd, F, G, shares));
        EQUAL(f.EstimateCofactor(3, 0), Cudd_EstimateCofactor(dd, F, 3, 0));
        EQUAL(f.EstimateCofactorSimple(3), Cudd_EstimateCofactorSimple(F, 3));
        EQUAL(f.ShortestLength(order), Cudd_ShortestLength(dd, F, order));
        int mine, theirs, support[N];
        SAME(f.ShortestPath(order, support, &mine), Cudd_ShortestPath(dd, F, order, support, &theirs));
        CHECK(mine == theirs);
        SAME(f.LargestCube(&mine), Cudd_LargestCube(dd, F, &theirs));
        CHECK(mine == theirs);
        cudd_detail::Owned<double> first(f.CofMinterm()), second(Cudd_CofMinterm(dd, F));
        CHECK(std::equal(&first[0], &first[N] + 1, &second[0]));
        cudd_detail::Owned<DdApaDigit> count(f.ApaCountMinterm(N, &mine));
        EQUAL(count[mine - 1], Cudd_CountMinterm(dd, F, N));
    }

    void approximations() {
        SAME(f.UnderApprox(N, 9, true, 1.2), Cudd_UnderApprox(dd, F, N, 9, true, 1.2));
        SAME(f.OverApprox(N, 9, false, 0.7), Cudd_OverApprox(dd, F, N, 9, false, 0.7));
        SAME(f.RemapUnderApprox(N, 9, 1.2), Cudd_RemapUnderApprox(dd, F, N, 9, 1.2));
        SAME(f.RemapOverApprox(N, 9, 0.7), Cudd_RemapOverApprox(dd, F, N, 9, 0.7));
        SAME(f.BiasedUnderApprox(g, N, 9, 1.2, 0.7), Cudd_BiasedUnderApprox(dd, F, G, N, 9, 1.2, 0.7));
        SAME(f.BiasedOverApprox(g, N, 9, 1.2, 0.7), Cudd_BiasedOverApprox(dd, F, G, N, 9, 1.2, 0.7));
        SAME(f.SubsetHeavyBranch(N, 20), Cudd_SubsetHeavyBranch(dd, F, N, 20));
        SAME(f.SupersetHeavyBranch(N, 20), Cudd_SupersetHeavyBranch(dd, F, N, 20));
        SAME(f.SubsetShortPaths(N, 20, true), Cudd_SubsetShortPaths(dd, F, N, 20, true));
        SAME(f.SupersetShortPaths(N, 20, false), Cudd_SupersetShortPaths(dd, F, N, 20, false));
        SAME(f.SubsetCompress(N, 20), Cudd_SubsetCompress(dd, F, N, 20));
        SAME(f.SupersetCompress(N, 20), Cudd_SupersetCompress(dd, F, N, 20));
        SAME(f.ClippingAnd(g, 6, 1), Cudd_bddClippingAnd(dd, F, G, 6, 1));
        SAME(f.ClippingAndAbstract(g, cube, 6, 0), Cudd_bddClippingAndAbstract(dd, F, G, CUBE, 6, 0));
    }

    void decomposes(void (BDD::*method)(BDD *, BDD *) const, int (*function)(DdManager *, DdNode *, DdNode ***)) {
        BDD parts[2];
        DdNode **nodes;
        (f.*method)(&parts[0], &parts[1]);
        int count = function(dd, F, &nodes);
        CHECK(count == 2 || (count == 1 && Cudd_IsConstant(parts[1].getNode())));
        for (int i = 0; i < count; i++) CHECK(parts[i] == adopt(nodes[i]));
        std::free(nodes);
    }

    void agree(const std::vector<BDD> &list, DdNode **nodes) {
        for (int i = 0; i < N; i++) CHECK(list.at(i) == adopt(nodes[i]));
        std::free(nodes);
    }

    void decompositions() {
        decomposes(&BDD::ApproxConjDecomp, Cudd_bddApproxConjDecomp);
        decomposes(&BDD::ApproxDisjDecomp, Cudd_bddApproxDisjDecomp);
        decomposes(&BDD::IterConjDecomp, Cudd_bddIterConjDecomp);
        decomposes(&BDD::IterDisjDecomp, Cudd_bddIterDisjDecomp);
        decomposes(&BDD::GenConjDecomp, Cudd_bddGenConjDecomp);
        decomposes(&BDD::GenDisjDecomp, Cudd_bddGenDisjDecomp);
        decomposes(&BDD::VarConjDecomp, Cudd_bddVarConjDecomp);
        decomposes(&BDD::VarDisjDecomp, Cudd_bddVarDisjDecomp);
        agree(f.ConstrainDecomp(), Cudd_bddConstrainDecomp(dd, F));
        agree(f.CharToVect(), Cudd_bddCharToVect(dd, F));

        std::vector<BDD> solutions;
        BDD inArray[2];
        DdNode *nodes[2];
        int *indices[3];
        SAME(f.SolveEqn(cube, solutions, &indices[0], 2), Cudd_SolveEqn(dd, F, CUBE, nodes, &indices[1], 2));
        BDD condition = f.SolveEqn(cube, inArray, &indices[2], 2);
        for (int i = 0; i < 2; i++) CHECK(solutions.at(i) == adopt(nodes[i]) && inArray[i] == solutions[i]);
        SAME(f.VerifySol(solutions, indices[0]), Cudd_VerifySol(dd, F, nodes, indices[1], 2));
        CHECK(f.VerifySol(inArray, indices[2], 2) == condition);
    }

    void choices() {
        std::vector<BDD> all{x[0], x[1], x[2], y[0], y[1], y[2], z[0], z[1], z[2]};
        SAME(f.SplitSet(all, 5), Cudd_SplitSet(dd, F, nodesOf(all).data(), N, 5));
        mgr.Srandom(3);
        BDD minterm = f.PickOneMinterm(all), relation = f.Cofactor(mgr.computeCube(z)), priority = mgr.Dxygtdxz(x, y, z);
        char mine[N], theirs[N];
        f.PickOneCube(mine);
        Cudd_Srandom(dd, 3);
        SAME(minterm, Cudd_bddPickOneMinterm(dd, F, nodesOf(all).data(), N));
        CHECK(Cudd_bddPickOneCube(dd, F, theirs) && std::equal(mine, mine + N, theirs));
        SAME(minterm.MakePrime(f), Cudd_bddMakePrime(dd, minterm.getNode(), F));
        SAME(minterm.MaximallyExpand(mgr.bddOne(), f), Cudd_bddMaximallyExpand(dd, minterm.getNode(), dd->one, F));
        BDD unate = cube | (x[0] & !z[0] & z[1]), phases = x[0] & x[1] & y[1] & !z[0] & z[1];
        SAME(unate.LargestPrimeUnate(phases), Cudd_bddLargestPrimeUnate(dd, unate.getNode(), phases.getNode()));
        SAME(relation.PrioritySelect(x, y, z, priority, nullptr),
             Cudd_PrioritySelect(dd, relation.getNode(), X.data(), Y.data(), Z.data(), priority.getNode(), 3, nullptr));
        Cudd other;
        SAME(f.Transfer(other), Cudd_bddTransfer(dd, other.getManager(), F));
    }

    void enumerations() {
        int *mine, *theirs;
        double value, expected;
        DdGen *ours = a.FirstCube(&mine, &value), *gen;
        Cudd_ForeachCube(dd, A, gen, theirs, expected) {
            CHECK(!Cudd_IsGenEmpty(ours) && value == expected && std::equal(mine, mine + N, theirs));
            ABDD::NextCube(ours, &mine, &value);
        }
        CHECK(Cudd_IsGenEmpty(ours) && !Cudd_GenFree(ours));
        BDD part;
        DdNode *node;
        ours = f.FirstNode(&part);
        Cudd_ForeachNode(dd, F, gen, node) {
            CHECK(!Cudd_IsGenEmpty(ours) && part.getNode() == node);
            mgr.NextNode(ours, &part);
        }
        CHECK(Cudd_IsGenEmpty(ours) && !Cudd_GenFree(ours));
    }

    void printing() {
        const char *names[N] = {"a", "b", "c", "d", "e", "f", "g", "h", "i"};
        PRINTS(f.print(N, 2), Cudd_PrintDebug(dd, F, N, 2));
        PRINTS(f.summary(N, 1), Cudd_PrintSummary(dd, F, N, 1));
        PRINTS(f.PrintMinterm(), Cudd_PrintMinterm(dd, F));
        PRINTS(cube.PrintTwoLiteralClauses(), Cudd_PrintTwoLiteralClauses(dd, CUBE, nullptr, stdout));
        PRINTS(f.ApaPrintMinterm(70), Cudd_ApaPrintMinterm(stdout, dd, F, 70));
        PRINTS(f.ApaPrintMintermExp(70, 4), Cudd_ApaPrintMintermExp(stdout, dd, F, 70, 4));
        PRINTS(f.EpdPrintMinterm(70), Cudd_EpdPrintMinterm(dd, F, 70));
        PRINTS(f.PrintCover(), Cudd_bddPrintCover(dd, F, F));
        PRINTS(low.PrintCover(f), Cudd_bddPrintCover(dd, LOW, F));
        PRINTS(f.PrintFactoredForm(names), Cudd_DumpFactoredForm(dd, 0, &F, names, nullptr, stdout));
        CHECK(f.FactoredFormString(names) == cudd_detail::takeString(Cudd_FactoredFormString(dd, F, names)));
    }

    void run() {
        logic(), operators(), questions(), measures(), approximations();
        decompositions(), choices(), enumerations(), printing();
    }
};

int main() { forSeveralOperands<Test>(); }
