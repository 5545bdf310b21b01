// Each method of Cudd, beside its C function.
#include "operands.hh"

#define SETTING(name, value) \
    do { \
        auto before = mgr.Read##name(); \
        mgr.Set##name(value); \
        CHECK(Cudd_Read##name(dd) == (value) && mgr.Read##name() == (value)); \
        Cudd_Set##name(dd, before); \
    } while (0)

#define SWITCH(on, off, question) \
    CHECK((mgr.on(), mgr.question() && Cudd_##question(dd)) && (mgr.off(), !mgr.question() && !Cudd_##question(dd)))

#define STATISTIC(name) EQUAL(mgr.name(), Cudd_##name(dd))

static int hook(DdManager *, const char *, void *) { return 1; }
static int never(const void *) { return 0; }
static void ignore(std::string) {}

static FILE *fileWith(const char *text) {
    FILE *file = std::tmpfile();
    return std::fputs(text, file), std::rewind(file), file;
}

struct Test : Operands {
    using Operands::Operands;

    void settings() {
        SETTING(StartTime, 5);
        SETTING(TimeLimit, 900000);
        SETTING(MaxMemory, 1 << 30);
        SETTING(MaxLive, 123456);
        SETTING(MinHit, 41);
        SETTING(LooseUpTo, 7777);
        SETTING(MaxCacheHard, 1 << 19);
        SETTING(MaxReorderings, 17);
        SETTING(NextReordering, 5005);
        SETTING(OrderRandomization, 3);
        SETTING(SiftMaxVar, 18);
        SETTING(SiftMaxSwap, 19);
        SETTING(Recomb, 20);
        SETTING(Symmviolation, 21);
        SETTING(Arcviolation, 22);
        SETTING(PopulationSize, 23);
        SETTING(NumberXovers, 24);
        SETTING(MaxGrowth, 1.5);
        SETTING(Groupcheck, CUDD_GROUP_CHECK5);
        SETTING(Epsilon, 1e-9);
        SETTING(Stdout, stderr);
        SETTING(Stderr, stdout);
        SWITCH(EnableGarbageCollection, DisableGarbageCollection, GarbageCollectionEnabled);
        SWITCH(TurnOnCountDead, TurnOffCountDead, DeadAreCounted);
        SWITCH(bddRealignEnable, bddRealignDisable, bddRealignmentEnabled);
        SWITCH(zddRealignEnable, zddRealignDisable, zddRealignmentEnabled);
        SWITCH(EnableReorderingReporting, DisableReorderingReporting, ReorderingReporting);
        mgr.SetTimeLimit(900000), mgr.IncreaseTimeLimit(7);
        CHECK(mgr.TimeLimited() && Cudd_ReadTimeLimit(dd) == 900007);
        mgr.SetStartTime(0);
        unsigned long elapsed = mgr.ReadElapsedTime();
        CHECK(elapsed <= Cudd_ReadElapsedTime(dd));
        mgr.UpdateTimeLimit();
        CHECK(Cudd_ReadTimeLimit(dd) <= 900007 - elapsed);
        mgr.SetStartTime(1ul << 40), mgr.ResetStartTime(), mgr.UnsetTimeLimit();
        CHECK(Cudd_ReadStartTime(dd) < 1ul << 40 && !Cudd_TimeLimited(dd));
        mgr.SetBackground(mgr.plusInfinity());
        CHECK(Cudd_ReadBackground(dd) == dd->plusinfinity && mgr.background() == mgr.plusInfinity());
        mgr.SetBackground(mgr.addZero());
    }

    void handlers() {
        CHECK(mgr.setHandler(ignore) == defaultError && mgr.getHandler() == ignore);
        CHECK(!bool(mgr.bddVar(-1)) && mgr.ReadErrorCode() == CUDD_INVALID_ARG);
        mgr.ClearErrorCode(), mgr.setHandler(defaultError);
        CHECK(Cudd_ReadErrorCode(dd) == CUDD_NO_ERROR);
        CHECK(mgr.setTimeoutHandler(ignore) == defaultError && mgr.getTimeoutHandler() == ignore);
        CHECK(mgr.setTerminationHandler(ignore) == defaultError && mgr.getTerminationHandler() == ignore);
        DD_OOMFP usual = mgr.InstallOutOfMemoryHandler(Cudd_OutOfMemSilent);
        CHECK(Cudd_InstallOutOfMemoryHandler(usual) == Cudd_OutOfMemSilent);
        CHECK(mgr.RegisterOutOfMemoryCallback(usual) == Cudd_OutOfMem && dd->outOfMemCallback == usual);
        CHECK((mgr.UnregisterOutOfMemoryCallback(), dd->outOfMemCallback != usual));
        CHECK((mgr.RegisterTerminationCallback(never, point), dd->terminationCallback == never && dd->tcbArg == point));
        CHECK((mgr.UnregisterTerminationCallback(), !dd->terminationCallback));
        mgr.AddHook(hook, CUDD_POST_GC_HOOK);
        CHECK(Cudd_IsInHook(dd, hook, CUDD_POST_GC_HOOK) && mgr.IsInHook(hook, CUDD_POST_GC_HOOK));
        CHECK((mgr.RemoveHook(hook, CUDD_POST_GC_HOOK), !mgr.IsInHook(hook, CUDD_POST_GC_HOOK)));
        mgr.makeVerbose();
        CHECK(mgr.isVerbose() && printed([&] { BDD copy = f; }).find("Copy DD constructor") == 0);
        CHECK((mgr.makeTerse(), printed([&] { BDD copy = f; }).empty()));
        BDD unsound = f ^ g ^ h;
        Cudd_Deref(unsound.getNode());
        FILE *errors = std::tmpfile();
        Cudd_SetStderr(dd, errors);
        CHECK(!thrown([&] { mgr.CheckKeys(); }).empty() && !thrown([&] { mgr.DebugCheck(); }).empty());
        Cudd_Ref(unsound.getNode()), Cudd_SetStderr(dd, stderr), std::fclose(errors);
    }

    void builders() {
        SAME(mgr.bddComputeCube(x.data(), point, 3), Cudd_bddComputeCube(dd, X.data(), point, 3));
        SAME(mgr.addComputeCube(u.data(), point, 3), Cudd_addComputeCube(dd, U.data(), point, 3));
        SAME(mgr.computeCube(y), Cudd_bddComputeCube(dd, Y.data(), nullptr, 3));
        SAME(mgr.computeCube(v), Cudd_addComputeCube(dd, V.data(), nullptr, 3));
        SAME(mgr.IndicesToCube(order, 3), Cudd_IndicesToCube(dd, order, 3));
        SAME(mgr.Xeqy(x, y), Cudd_Xeqy(dd, 3, X.data(), Y.data()));
        SAME(mgr.Xeqy(u, v), Cudd_addXeqy(dd, 3, U.data(), V.data()));
        SAME(mgr.Xgty(z, x, y), Cudd_Xgty(dd, 3, Z.data(), X.data(), Y.data()));
        SAME(mgr.Dxygtdxz(x, y, z), Cudd_Dxygtdxz(dd, 3, X.data(), Y.data(), Z.data()));
        SAME(mgr.Dxygtdyz(x, y, z), Cudd_Dxygtdyz(dd, 3, X.data(), Y.data(), Z.data()));
        SAME(mgr.Inequality(2, x, y), Cudd_Inequality(dd, 3, 2, X.data(), Y.data()));
        SAME(mgr.Disequality(2, x, y), Cudd_Disequality(dd, 3, 2, X.data(), Y.data()));
        SAME(mgr.Interval(x, 2, 6), Cudd_bddInterval(dd, 3, X.data(), 2, 6));
        SAME(mgr.Hamming(u, v), Cudd_addHamming(dd, U.data(), V.data(), 3));
        SAME(mgr.Walsh(u, v), Cudd_addWalsh(dd, U.data(), V.data(), 3));
        SAME(mgr.addResidue(4, 3, CUDD_RESIDUE_MSB, 2), Cudd_addResidue(dd, 4, 3, CUDD_RESIDUE_MSB, 2));
        SAME(mgr.constant(7.25), Cudd_addConst(dd, 7.25));
        SAME(mgr.minusInfinity(), Cudd_ReadMinusInfinity(dd));
        SAME(mgr.ReadVars(4), Cudd_ReadVars(dd, 4));
        SAME(mgr.addVar(4), Cudd_addIthVar(dd, 4));
    }

    void matrices() {
        int m, n;
        std::vector<BDD> rows, columns;
        FILE *file = fileWith("2 2\n0 1\n");
        CHECK(mgr.Read(file, rows, columns, &m, &n) == x[1] - x[0] && rows.at(0) == x[0] && columns.at(0) == x[1]);
        std::fclose(file);
        std::vector<ADD> lists[4];
        file = fileWith("One entry                                                               KEY00001\n3 1 1 1 0\n"
                        "RUA 2 2 1 0\n(3I4) (1I4) (1E8.1)\n1 1 2\n1\n5.5\n");
        ADD matrix = mgr.Harwell(file, lists[0], lists[1], lists[2], lists[3], &m, &n);
        CHECK(matrix == mgr.constant(5.5) * lists[2].at(0) * lists[1].at(0) && m == 2 && n == 2);
        std::fclose(file);
    }

    void lists() {
        std::vector<BDD> roots{cube, z[0] ^ x[1]};
        std::vector<ADD> sums{both, u[0] + u[1]};
        std::vector<DdNode *> nodes = nodesOf(roots), sumNodes = nodesOf(sums);
        EQUAL(mgr.SharingSize(roots), Cudd_SharingSize(nodes.data(), 2));
        EQUAL(mgr.SharingSize(roots.data(), 2), Cudd_SharingSize(nodes.data(), 2));
        EQUAL(mgr.nodeCount(roots), Cudd_SharingSize(nodes.data(), 2));
        SAME(mgr.VectorSupport(roots), Cudd_VectorSupport(dd, nodes.data(), 2));
        SAME(mgr.VectorSupport(sums), Cudd_VectorSupport(dd, sumNodes.data(), 2));
        EQUAL(mgr.VectorSupportSize(roots), Cudd_VectorSupportSize(dd, nodes.data(), 2));
        EQUAL(mgr.VectorSupportSize(sums), Cudd_VectorSupportSize(dd, sumNodes.data(), 2));
        CHECK(mgr.SupportIndices(roots) == std::vector<unsigned>{1, 4, 6});
        CHECK(mgr.SupportIndices(sums) == std::vector<unsigned>{0, 1, 4});

        const char *in[N] = {"a", "b", "c", "d", "e", "f", "g", "h", "i"}, *out[] = {"first", "second"};
        char model[] = "model";
        mgr.zddVarsFromBddVars(1);
        std::vector<ZDD> families{cube.PortToZdd(), mgr.zddVar(2)};
        SAME(families[1], Cudd_zddIthVar(dd, 2));
        PRINTS(mgr.DumpDot(families, in, out), Cudd_zddDumpDot(dd, 2, nodesOf(families).data(), in, out, stdout));
        PRINTS(mgr.DumpDot(roots, in, out), Cudd_DumpDot(dd, 2, nodes.data(), in, out, stdout));
        PRINTS(mgr.DumpDot(sums, in, out), Cudd_DumpDot(dd, 2, sumNodes.data(), in, out, stdout));
        PRINTS(mgr.DumpDaVinci(roots, in, out), Cudd_DumpDaVinci(dd, 2, nodes.data(), in, out, stdout));
        PRINTS(mgr.DumpDaVinci(sums, in, out), Cudd_DumpDaVinci(dd, 2, sumNodes.data(), in, out, stdout));
        PRINTS(mgr.DumpDDcal(roots, in, out), Cudd_DumpDDcal(dd, 2, nodes.data(), in, out, stdout));
        PRINTS(mgr.DumpFactoredForm(roots, in, out), Cudd_DumpFactoredForm(dd, 2, nodes.data(), in, out, stdout));
        PRINTS(mgr.DumpBlif(roots, in, out, model), Cudd_DumpBlif(dd, 2, nodes.data(), in, out, model, stdout, 0));
        PRINTS(mgr.info(), Cudd_PrintInfo(dd, stdout));
        PRINTS(mgr.PrintVersion(stdout), Cudd_PrintVersion(stdout));
        PRINTS(mgr.zddPrintSubtable(), Cudd_zddPrintSubtable(dd));
        PRINTS(mgr.SymmProfile(0, N - 1), Cudd_SymmProfile(dd, 0, N - 1));
        PRINTS(mgr.zddSymmProfile(0, N - 1), Cudd_zddSymmProfile(dd, 0, N - 1));
    }

    void orders() {
        mgr.ShuffleHeap(order), mgr.zddShuffleHeap(order);
        for (int i = 0; i < N; i++) {
            CHECK(Cudd_ReadInvPerm(dd, i) == order[i] && mgr.ReadInvPerm(i) == order[i] && mgr.ReadPerm(order[i]) == i);
            CHECK(Cudd_ReadInvPermZdd(dd, i) == order[i] && mgr.ReadInvPermZdd(i) == order[i]);
            CHECK(mgr.ReadPermZdd(order[i]) == i);
        }
        mgr.pushVariableName("only");
        CHECK(mgr.getVariableName(0) == "only" && mgr.OrderString() == "x3 x0 x8 x1 x7 x2 x5 x6 x4");
        CHECK((mgr.clearVariableNames(), !thrown([&] { mgr.getVariableName(0); }).empty()));
        Cudd_ReorderingType method;
        mgr.AutodynEnable(CUDD_REORDER_WINDOW2), mgr.AutodynEnableZdd(CUDD_REORDER_SYMM_SIFT);
        CHECK(mgr.ReorderingStatus(&method) && method == CUDD_REORDER_WINDOW2 && dd->autoMethod == method);
        CHECK(mgr.ReorderingStatusZdd(&method) && method == CUDD_REORDER_SYMM_SIFT && dd->autoMethodZ == method);
        CHECK((mgr.AutodynDisable(), !dd->autoDyn && dd->autoDynZ) && (mgr.AutodynDisableZdd(), !dd->autoDynZ));
        CHECK(mgr.bddBindVar(2) && Cudd_bddVarIsBound(dd, 2) && mgr.bddUnbindVar(2) && !mgr.bddVarIsBound(2));

        CHECK(mgr.MakeTreeNode(3, 2, MTR_FIXED)->size == 2 && mgr.ReadTree() == Cudd_ReadTree(dd) && dd->tree);
        CHECK(mgr.MakeZddTreeNode(3, 4, MTR_FIXED)->size == 4 && mgr.ReadZddTree() == Cudd_ReadZddTree(dd) && dd->treeZ);
        MtrNode *trees[] = {Mtr_InitGroupTree(0, N), Mtr_InitGroupTree(0, N)};
        mgr.SetTree(trees[0]), mgr.SetZddTree(trees[1]);
        CHECK(dd->tree == trees[0] && dd->treeZ == trees[1]);
        CHECK((mgr.FreeTree(), !dd->tree && dd->treeZ) && (mgr.FreeZddTree(), !dd->treeZ));

        unsigned before = Cudd_ReadReorderings(dd);
        mgr.zddReduceHeap(), mgr.ReduceHeap();
        CHECK(Cudd_ReadReorderings(dd) == before + 2);
    }

    // On a manager of its own, as its variables keep nodes for themselves afterwards.
    static void linearSifting() {
        Cudd mgr(N);
        DdManager *dd = mgr.getManager();
        BDD opposite = mgr.bddOne();
        for (int i = 0; i < 4; i++) opposite &= mgr.bddVar(i) ^ mgr.bddVar(4 + i);
        mgr.ReduceHeap(CUDD_REORDER_LINEAR);
        CHECK(opposite.nodeCount() < 12);
        for (int i = 0; i < N * N; i++) EQUAL(mgr.ReadLinear(i / N, i % N), Cudd_ReadLinear(dd, i / N, i % N));
        PRINTS(mgr.PrintLinear(), Cudd_PrintLinear(dd));
    }

    void statistics() {
        STATISTIC(ReadSize);
        STATISTIC(ReadZddSize);
        STATISTIC(ReadGarbageCollections);
        STATISTIC(ReadSlots);
        STATISTIC(ReadKeys);
        STATISTIC(ReadDead);
        STATISTIC(ReadMinDead);
        STATISTIC(ReadCacheSlots);
        STATISTIC(ReadMaxCache);
        STATISTIC(ReadReorderings);
        STATISTIC(ReadCacheUsedSlots);
        STATISTIC(ReadCacheLookUps);
        STATISTIC(ReadCacheHits);
        STATISTIC(ReadSwapSteps);
        STATISTIC(AverageDistance);
        STATISTIC(ReadNodeCount);
        STATISTIC(zddReadNodeCount);
        STATISTIC(ReadPeakNodeCount);
        STATISTIC(ReadReorderingTime);
        STATISTIC(ReadGarbageCollectionTime);
        STATISTIC(ReadMemoryInUse);
    }

    void newVariables() {
        Cudd fresh;
        DdManager *inner = fresh.getManager();
        SAME(fresh.bddVar(), Cudd_ReadVars(inner, 0));
        SAME(fresh.addVar(), Cudd_addIthVar(inner, 1));
        SAME(fresh.bddNewVarAtLevel(1), Cudd_ReadVars(inner, 2));
        SAME(fresh.addNewVarAtLevel(0), Cudd_addIthVar(inner, 3));
        CHECK(fresh.OrderString() == "x3 x0 x2 x1" && (fresh.Reserve(500), inner->maxSize >= 504));
    }

    void numbers() {
        mgr.Srandom(11);
        int32_t first = mgr.Random();
        CHECK((Cudd_Srandom(dd, 11), first == Cudd_Random(dd)) && mgr.Prime(90) == Cudd_Prime(90));
        EQUAL(mgr.ApaNumberOfDigits(70), Cudd_ApaNumberOfDigits(70));
        cudd_detail::Owned<DdApaDigit> owner(mgr.NewApaNumber(3));
        DdApaDigit *big = owner.get(), small[3], mine[3], theirs[3];
        auto agree = [&] { return std::equal(mine, mine + 3, theirs); };
        mgr.ApaPowerOfTwo(3, big, 70), mgr.ApaSetToLiteral(3, small, 12345), mgr.ApaCopy(3, big, mine);
        CHECK((Cudd_ApaPowerOfTwo(3, theirs, 70), agree()) && mgr.ApaStringDecimal(3, small) == "12345");
        CHECK(mgr.ApaAdd(3, big, small, mine) == Cudd_ApaAdd(3, big, small, theirs) && agree());
        CHECK(mgr.ApaSubtract(3, big, small, mine) == Cudd_ApaSubtract(3, big, small, theirs) && agree());
        CHECK(mgr.ApaShortDivision(3, big, 7, mine) == Cudd_ApaShortDivision(3, big, 7, theirs) && agree());
        CHECK((mgr.ApaShiftRight(3, 1, small, mine), Cudd_ApaShiftRight(3, 1, small, theirs), agree()));
        PRINTS(mgr.ApaPrintHex(stdout, 3, big), Cudd_ApaPrintHex(stdout, 3, big));
        PRINTS(mgr.ApaPrintDecimal(stdout, 3, big), Cudd_ApaPrintDecimal(stdout, 3, big));
        PRINTS(mgr.ApaPrintExponential(3, big, 4), Cudd_ApaPrintExponential(stdout, 3, big, 4));
    }

    void run() {
        settings(), handlers(), builders(), matrices(), lists();
        orders(), linearSifting(), statistics(), newVariables(), numbers();
    }
};

int main() { forSeveralOperands<Test>(); }
