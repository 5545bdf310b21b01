/* A manager. Its copies share it, and the last one ends it with Cudd_Quit; all its diagrams must be gone by then.
 * Most methods wrap Cudd_ and their name. A failure, even at a node limit, goes to a handler, which by default
 * throws std::logic_error; if that returns, a diagram comes back empty. A method whose body just returns the C
 * function's number or pointer calls no handler. */
class Cudd {
    friend class DD;
    friend class BDD;
    typedef cudd_detail::Nodes Nodes;
    typedef char const *const *Names;

    template <class T> friend class cudd_detail::SharedVector;

    Capsule *p;

    struct Shared {
        Capsule *capsule;
    };
    explicit Cudd(Shared shared) : p(shared.capsule) { p->owners++; }
    static Cudd of(const DD &diagram) { return Cudd(Shared{diagram.capsule()}); }

public:
    /* Wraps Cudd_Init. `defaultHandler` becomes the handler of errors, of timeouts and of termination. */
    Cudd(unsigned int numVars = 0, unsigned int numVarsZ = 0, unsigned int numSlots = CUDD_UNIQUE_SLOTS,
         unsigned int cacheSize = CUDD_CACHE_SLOTS, unsigned long maxMemory = 0, PFC defaultHandler = defaultError) {
        if (!defaultHandler) defaultHandler = defaultError;
        std::unique_ptr<Capsule> fresh(new Capsule(nullptr, defaultHandler));
        fresh->manager = Cudd_Init(numVars, numVarsZ, numSlots, cacheSize, maxMemory);
        if (!fresh->manager) defaultHandler("Out of memory");
        p = fresh.release();
    }
    Cudd(const Cudd &x) noexcept : p(x.p) {
        p->owners++;
        if (p->verbose) std::cout << "Cudd Copy Constructor" << std::endl;
    }
    Cudd &operator=(const Cudd &right) {
        Cudd former(right);
        std::swap(p, former.p);
        return *this;
    }
    ~Cudd() {
        if (--p->owners == 0) delete p;
    }
    /* The C manager, for calls of C functions. Never pass it to Cudd_Quit. */
    DdManager *getManager() const { return p->manager; }

    /* Handlers. The timeout handler hears of CUDD_TIMEOUT_EXPIRED, the termination handler of CUDD_TERMINATION, and
     * the plain one of all other failures. Each setter returns the old handler. None of these three may be NULL. */
    PFC getHandler() const { return p->errorHandler; }
    PFC setHandler(PFC handler) const { return std::swap(p->errorHandler, handler), handler; }
    PFC getTimeoutHandler() const { return p->timeoutHandler; }
    PFC setTimeoutHandler(PFC handler) const { return std::swap(p->timeoutHandler, handler), handler; }
    /* Not in CUDD 3.0.0. Once set, this handler hears of every node limit, also that of a limited operation. At first
     * there is none, which is NULL. */
    PFC getNodesExceededHandler() const { return p->nodesExceededHandler; }
    PFC setNodesExceededHandler(PFC handler) const { return std::swap(p->nodesExceededHandler, handler), handler; }
    PFC getTerminationHandler() const { return p->terminationHandler; }
    PFC setTerminationHandler(PFC handler) const { return std::swap(p->terminationHandler, handler), handler; }
    /* For the result of a C function: if it is NULL or 0, these call the handler that fits the error code. */
    void checkReturnValue(const void *result) const { checkReturnValue(result != nullptr); }
    void checkReturnValue(const int result) const {
        if (result == 0) p->reportFailure();
    }
    /* The error code, callbacks and hooks. Each wraps Cudd_ and its name. */
    int ReadErrorCode() const { return Cudd_ReadErrorCode(p->manager); }
    void ClearErrorCode() const { Cudd_ClearErrorCode(p->manager); }
    DD_OOMFP InstallOutOfMemoryHandler(DD_OOMFP newHandler) const { return Cudd_InstallOutOfMemoryHandler(newHandler); }
    DD_OOMFP RegisterOutOfMemoryCallback(DD_OOMFP callback) const {
        return Cudd_RegisterOutOfMemoryCallback(p->manager, callback);
    }
    void UnregisterOutOfMemoryCallback() const { Cudd_UnregisterOutOfMemoryCallback(p->manager); }
    void RegisterTerminationCallback(DD_THFP callback, void *callback_arg) const {
        Cudd_RegisterTerminationCallback(p->manager, callback, callback_arg);
    }
    void UnregisterTerminationCallback() const { Cudd_UnregisterTerminationCallback(p->manager); }
    void AddHook(DD_HFP f, Cudd_HookType where) const { checkReturnValue(Cudd_AddHook(p->manager, f, where)); }
    void RemoveHook(DD_HFP f, Cudd_HookType where) const { checkReturnValue(Cudd_RemoveHook(p->manager, f, where)); }
    bool IsInHook(DD_HFP f, Cudd_HookType where) const { return Cudd_IsInHook(p->manager, f, where); }
    /* A verbose manager prints to std::cout each reference that a diagram takes or releases. */
    void makeVerbose() const { p->verbose = true; }
    void makeTerse() const { p->verbose = false; }
    bool isVerbose() const { return p->verbose; }
    /* These two call the error handler if Cudd_DebugCheck or Cudd_CheckKeys finds a fault. */
    void DebugCheck() const { checkReturnValue(Cudd_DebugCheck(p->manager) == 0); }
    void CheckKeys() const { checkReturnValue(Cudd_CheckKeys(p->manager) == 0); }

    /* Variables and constants. Without an index, bddVar and addVar make a new variable, by Cudd_bddNewVar and
     * Cudd_addNewVar; with one, they and zddVar wrap the IthVar functions. `constant` wraps Cudd_addConst, and the
     * named constants come from Cudd_ReadOne and its like. bddZero is false, and addZero the number 0. */
    BDD bddVar() const { return wrap<BDD>(Cudd_bddNewVar(p->manager)); }
    BDD bddVar(int index) const { return wrap<BDD>(Cudd_bddIthVar(p->manager, index)); }
    BDD bddNewVarAtLevel(int level) const { return wrap<BDD>(Cudd_bddNewVarAtLevel(p->manager, level)); }
    BDD ReadVars(int i) const { return wrap<BDD>(Cudd_ReadVars(p->manager, i)); }
    BDD bddOne() const { return wrap<BDD>(Cudd_ReadOne(p->manager)); }
    BDD bddZero() const { return wrap<BDD>(Cudd_ReadLogicZero(p->manager)); }
    ADD addVar() const { return wrap<ADD>(Cudd_addNewVar(p->manager)); }
    ADD addVar(int index) const { return wrap<ADD>(Cudd_addIthVar(p->manager, index)); }
    ADD addNewVarAtLevel(int level) const { return wrap<ADD>(Cudd_addNewVarAtLevel(p->manager, level)); }
    ADD addOne() const { return wrap<ADD>(Cudd_ReadOne(p->manager)); }
    ADD addZero() const { return wrap<ADD>(Cudd_ReadZero(p->manager)); }
    ADD constant(CUDD_VALUE_TYPE c) const { return wrap<ADD>(Cudd_addConst(p->manager, c)); }
    ADD plusInfinity() const { return wrap<ADD>(Cudd_ReadPlusInfinity(p->manager)); }
    ADD minusInfinity() const { return wrap<ADD>(Cudd_ReadMinusInfinity(p->manager)); }
    ADD background() const { return wrap<ADD>(Cudd_ReadBackground(p->manager)); }
    void SetBackground(ADD bg) const {
        if (bg.p != p) return p->errorHandler("Background comes from different manager.");
        Cudd_SetBackground(p->manager, bg.node);
    }
    /* zddVar is all the sets that contain the variable, zddOne wraps Cudd_ReadZddOne, and zddZero has no sets. */
    ZDD zddVar(int index) const { return wrap<ZDD>(Cudd_zddIthVar(p->manager, index)); }
    ZDD zddOne(int i) const { return wrap<ZDD>(Cudd_ReadZddOne(p->manager, i)); }
    ZDD zddZero() const { return wrap<ZDD>(Cudd_ReadZero(p->manager)); }
    void zddVarsFromBddVars(int multiplicity) const {
        checkReturnValue(Cudd_zddVarsFromBddVars(p->manager, multiplicity));
    }
    void Reserve(int amount) const { checkReturnValue(Cudd_Reserve(p->manager, amount)); }
    /* Names for `<<` on a BDD and for OrderString, which use them if there is one for each variable. The first name
     * pushed is that of index 0. getVariableName throws std::out_of_range if there is no such name. */
    void pushVariableName(std::string s) const { p->names.push_back(std::move(s)); }
    void clearVariableNames() const { p->names.clear(); }
    std::string getVariableName(size_t i) const { return p->names.at(i); }

    /* The node of variable `index` with the children `T` and `E`, reduced. Neither child may depend on it. */
    BDD makeBddNode(int index, const BDD &T, const BDD &E) const { return bddVar(index).Ite(T, E); }
    ADD makeAddNode(int index, const ADD &T, const ADD &E) const { return addVar(index).Ite(T, E); }
    ZDD makeZddNode(int index, const ZDD &T, const ZDD &E) const {
        if (index >= ReadZddSize()) zddVar(index);
        return T.Change(index).Union(E);
    }

    /* Functions of lists of variables. Each wraps Cudd_, Cudd_bdd or Cudd_add and its name; computeCube makes a
     * cube of positive literals. The first vector gives the number of variables, even the `z` of Xgty, and a later
     * one that is too short goes to the error handler. */
    BDD bddComputeCube(BDD *vars, int *phase, int n) const {
        return build<BDD>(Cudd_bddComputeCube, Nodes(vars, n), phase, n);
    }
    ADD addComputeCube(ADD *vars, int *phase, int n) const {
        return build<ADD>(Cudd_addComputeCube, Nodes(vars, n), phase, n);
    }
    BDD computeCube(std::vector<BDD> const &vars) const {
        return build<BDD>(Cudd_bddComputeCube, Nodes(vars), nullptr, lengthOf(vars));
    }
    ADD computeCube(std::vector<ADD> const &vars) const {
        return build<ADD>(Cudd_addComputeCube, Nodes(vars), nullptr, lengthOf(vars));
    }
    BDD IndicesToCube(int *array, int n) const { return wrap<BDD>(Cudd_IndicesToCube(p->manager, array, n)); }
    BDD Xeqy(std::vector<BDD> x, std::vector<BDD> y) const {
        return build<BDD>(Cudd_Xeqy, lengthOf(x), Nodes(x), Nodes(y, lengthOf(x)));
    }
    ADD Xeqy(std::vector<ADD> x, std::vector<ADD> y) const {
        return build<ADD>(Cudd_addXeqy, lengthOf(x), Nodes(x), Nodes(y, lengthOf(x)));
    }
    BDD Xgty(std::vector<BDD> z, std::vector<BDD> x, std::vector<BDD> y) const {
        return build<BDD>(Cudd_Xgty, lengthOf(z), Nodes(z), Nodes(x, lengthOf(z)), Nodes(y, lengthOf(z)));
    }
    BDD Dxygtdxz(std::vector<BDD> x, std::vector<BDD> y, std::vector<BDD> z) const {
        return build<BDD>(Cudd_Dxygtdxz, lengthOf(x), Nodes(x), Nodes(y, lengthOf(x)), Nodes(z, lengthOf(x)));
    }
    BDD Dxygtdyz(std::vector<BDD> x, std::vector<BDD> y, std::vector<BDD> z) const {
        return build<BDD>(Cudd_Dxygtdyz, lengthOf(x), Nodes(x), Nodes(y, lengthOf(x)), Nodes(z, lengthOf(x)));
    }
    BDD Inequality(int c, std::vector<BDD> x, std::vector<BDD> y) const {
        return build<BDD>(Cudd_Inequality, lengthOf(x), c, Nodes(x), Nodes(y, lengthOf(x)));
    }
    BDD Disequality(int c, std::vector<BDD> x, std::vector<BDD> y) const {
        return build<BDD>(Cudd_Disequality, lengthOf(x), c, Nodes(x), Nodes(y, lengthOf(x)));
    }
    BDD Interval(std::vector<BDD> x, unsigned int lowerB, unsigned int upperB) const {
        return build<BDD>(Cudd_bddInterval, lengthOf(x), Nodes(x), lowerB, upperB);
    }
    ADD Hamming(std::vector<ADD> xVars, std::vector<ADD> yVars) const {
        return build<ADD>(Cudd_addHamming, Nodes(xVars), Nodes(yVars, lengthOf(xVars)), lengthOf(xVars));
    }
    ADD Walsh(std::vector<ADD> x, std::vector<ADD> y) const {
        return build<ADD>(Cudd_addWalsh, Nodes(x), Nodes(y, lengthOf(x)), lengthOf(x));
    }
    ADD addResidue(int n, int m, int options, int top) const {
        return wrap<ADD>(Cudd_addResidue(p->manager, n, m, options, top));
    }

    /* Matrices, by Cudd_bddRead, Cudd_addRead and Cudd_addHarwell. These return the matrix, and append to the lists
     * of variables as needed. `*m` and `*n` get the numbers of rows and columns. */
    BDD Read(FILE *fp, std::vector<BDD> &x, std::vector<BDD> &y, int *m, int *n, int bx = 0, int sx = 2, int by = 1,
             int sy = 2) const {
        Growing<BDD> rows(x), columns(y);
        DdNode *matrix = nullptr;
        checkReturnValue(Cudd_bddRead(fp, p->manager, &matrix, &rows.nodes, &columns.nodes, &rows.count, &columns.count,
                                      m, n, bx, sx, by, sy));
        rows.keep(*this, rows.count), columns.keep(*this, columns.count);
        return adopt<BDD>(matrix);
    }
    ADD Read(FILE *fp, std::vector<ADD> &x, std::vector<ADD> &y, std::vector<ADD> &xn, std::vector<ADD> &yn_, int *m,
             int *n, int bx = 0, int sx = 2, int by = 1, int sy = 2) const {
        return readMatrix(Cudd_addRead, fp, x, y, xn, yn_, m, n, bx, sx, by, sy);
    }
    ADD Harwell(FILE *fp, std::vector<ADD> &x, std::vector<ADD> &y, std::vector<ADD> &xn, std::vector<ADD> &yn_, int *m,
                int *n, int bx = 0, int sx = 2, int by = 1, int sy = 2, int pr = 0) const {
        return readMatrix(Cudd_addHarwell, fp, x, y, xn, yn_, m, n, bx, sx, by, sy, pr);
    }

    /* Several diagrams together. SharingSize and nodeCount wrap Cudd_SharingSize, VectorSupport wraps
     * Cudd_VectorSupport, and the others use Cudd_VectorSupportIndices. */
    int SharingSize(DD *nodes, int n) const { return sharingSize(Nodes(nodes, n), n); }
    int SharingSize(const std::vector<BDD> &v) const { return sharingSize(Nodes(v), lengthOf(v)); }
    int nodeCount(const std::vector<BDD> &roots) const { return SharingSize(roots); }
    BDD VectorSupport(const std::vector<BDD> &roots) const {
        return build<BDD>(Cudd_VectorSupport, Nodes(roots), lengthOf(roots));
    }
    int VectorSupportSize(const std::vector<BDD> &roots) const { return lengthOf(supportIndices(roots)); }
    std::vector<unsigned int> SupportIndices(const std::vector<BDD> &roots) const { return supportIndices(roots); }
    BDD VectorSupport(const std::vector<ADD> &roots) const {
        return build<BDD>(Cudd_VectorSupport, Nodes(roots), lengthOf(roots));
    }
    int VectorSupportSize(const std::vector<ADD> &roots) const { return lengthOf(supportIndices(roots)); }
    std::vector<unsigned int> SupportIndices(const std::vector<ADD> &roots) const { return supportIndices(roots); }

    /* Reordering and groups. Each but OrderString wraps Cudd_ and its name. The manager owns its trees of
     * groups. */
    void ReduceHeap(Cudd_ReorderingType heuristic = CUDD_REORDER_SIFT, int minsize = 0) const {
        checkReturnValue(Cudd_ReduceHeap(p->manager, heuristic, minsize));
    }
    void ShuffleHeap(int *permutation) const { checkReturnValue(Cudd_ShuffleHeap(p->manager, permutation)); }
    void AutodynEnable(Cudd_ReorderingType method = CUDD_REORDER_SIFT) const { Cudd_AutodynEnable(p->manager, method); }
    void AutodynDisable() const { Cudd_AutodynDisable(p->manager); }
    bool ReorderingStatus(Cudd_ReorderingType *method) const { return Cudd_ReorderingStatus(p->manager, method); }
    int ReadPerm(int i) const { return Cudd_ReadPerm(p->manager, i); }
    int ReadInvPerm(int i) const { return Cudd_ReadInvPerm(p->manager, i); }
    bool bddRealignmentEnabled() const { return Cudd_bddRealignmentEnabled(p->manager); }
    void bddRealignEnable() const { Cudd_bddRealignEnable(p->manager); }
    void bddRealignDisable() const { Cudd_bddRealignDisable(p->manager); }
    MtrNode *MakeTreeNode(unsigned int low, unsigned int size, unsigned int type) const {
        return Cudd_MakeTreeNode(p->manager, low, size, type);
    }
    MtrNode *ReadTree() const { return Cudd_ReadTree(p->manager); }
    void SetTree(MtrNode *value) const { Cudd_SetTree(p->manager, value); }
    void FreeTree() const { Cudd_FreeTree(p->manager); }
    void zddReduceHeap(Cudd_ReorderingType heuristic = CUDD_REORDER_SIFT, int minsize = 0) const {
        checkReturnValue(Cudd_zddReduceHeap(p->manager, heuristic, minsize));
    }
    void zddShuffleHeap(int *permutation) const { checkReturnValue(Cudd_zddShuffleHeap(p->manager, permutation)); }
    void AutodynEnableZdd(Cudd_ReorderingType method = CUDD_REORDER_SIFT) const {
        Cudd_AutodynEnableZdd(p->manager, method);
    }
    void AutodynDisableZdd() const { Cudd_AutodynDisableZdd(p->manager); }
    bool ReorderingStatusZdd(Cudd_ReorderingType *method) const { return Cudd_ReorderingStatusZdd(p->manager, method); }
    int ReadPermZdd(int i) const { return Cudd_ReadPermZdd(p->manager, i); }
    int ReadInvPermZdd(int i) const { return Cudd_ReadInvPermZdd(p->manager, i); }
    bool zddRealignmentEnabled() const { return Cudd_zddRealignmentEnabled(p->manager); }
    void zddRealignEnable() const { Cudd_zddRealignEnable(p->manager); }
    void zddRealignDisable() const { Cudd_zddRealignDisable(p->manager); }
    MtrNode *MakeZddTreeNode(unsigned int low, unsigned int size, unsigned int type) const {
        return Cudd_MakeZddTreeNode(p->manager, low, size, type);
    }
    MtrNode *ReadZddTree() const { return Cudd_ReadZddTree(p->manager); }
    void SetZddTree(MtrNode *value) const { Cudd_SetZddTree(p->manager, value); }
    void FreeZddTree() const { Cudd_FreeZddTree(p->manager); }
    int bddBindVar(int index) const { return Cudd_bddBindVar(p->manager, index); }
    int bddUnbindVar(int index) const { return Cudd_bddUnbindVar(p->manager, index); }
    bool bddVarIsBound(int index) const { return Cudd_bddVarIsBound(p->manager, index); }
    int ReadLinear(int x, int y) const { return Cudd_ReadLinear(p->manager, x, y); }
    void EnableReorderingReporting() const { checkReturnValue(Cudd_EnableReorderingReporting(p->manager)); }
    void DisableReorderingReporting() const { checkReturnValue(Cudd_DisableReorderingReporting(p->manager)); }
    bool ReorderingReporting() const { return Cudd_ReorderingReporting(p->manager); }
    /* The BDD variables from top to bottom, with spaces between: their names if each has one, else x0, x1 and so
     * on. */
    std::string OrderString() const {
        std::vector<const char *> names = p->completeNames();
        std::string text;
        for (int level = 0; level < ReadSize(); level++) {
            size_t index = static_cast<size_t>(ReadInvPerm(level));
            text += (level > 0 ? " " : "") + (names.empty() ? "x" + std::to_string(index) : names[index]);
        }
        return text;
    }

    /* Limits and settings. Each wraps Cudd_ and its name. Times are in milliseconds, and memory is in bytes. */
    unsigned long ReadStartTime() const { return Cudd_ReadStartTime(p->manager); }
    void SetStartTime(unsigned long value) const { Cudd_SetStartTime(p->manager, value); }
    void ResetStartTime() const { Cudd_ResetStartTime(p->manager); }
    unsigned long ReadElapsedTime() const { return Cudd_ReadElapsedTime(p->manager); }
    unsigned long ReadTimeLimit() const { return Cudd_ReadTimeLimit(p->manager); }
    unsigned long SetTimeLimit(unsigned long tl) const { return Cudd_SetTimeLimit(p->manager, tl); }
    void UpdateTimeLimit() const { Cudd_UpdateTimeLimit(p->manager); }
    void IncreaseTimeLimit(unsigned long increase) const { Cudd_IncreaseTimeLimit(p->manager, increase); }
    void UnsetTimeLimit() const { Cudd_UnsetTimeLimit(p->manager); }
    bool TimeLimited() const { return Cudd_TimeLimited(p->manager); }
    size_t ReadMaxMemory() const { return Cudd_ReadMaxMemory(p->manager); }
    size_t SetMaxMemory(size_t bytes) const { return Cudd_SetMaxMemory(p->manager, bytes); }
    unsigned int ReadMaxLive() const { return Cudd_ReadMaxLive(p->manager); }
    void SetMaxLive(unsigned int value) const { Cudd_SetMaxLive(p->manager, value); }
    unsigned int ReadMinHit() const { return Cudd_ReadMinHit(p->manager); }
    void SetMinHit(unsigned int value) const { Cudd_SetMinHit(p->manager, value); }
    unsigned int ReadLooseUpTo() const { return Cudd_ReadLooseUpTo(p->manager); }
    void SetLooseUpTo(unsigned int value) const { Cudd_SetLooseUpTo(p->manager, value); }
    unsigned int ReadMaxCacheHard() const { return Cudd_ReadMaxCacheHard(p->manager); }
    void SetMaxCacheHard(unsigned int value) const { Cudd_SetMaxCacheHard(p->manager, value); }
    unsigned int ReadMaxReorderings() const { return Cudd_ReadMaxReorderings(p->manager); }
    void SetMaxReorderings(unsigned int value) const { Cudd_SetMaxReorderings(p->manager, value); }
    unsigned int ReadNextReordering() const { return Cudd_ReadNextReordering(p->manager); }
    void SetNextReordering(unsigned int value) const { Cudd_SetNextReordering(p->manager, value); }
    unsigned int ReadOrderRandomization() const { return Cudd_ReadOrderRandomization(p->manager); }
    void SetOrderRandomization(unsigned int value) const { Cudd_SetOrderRandomization(p->manager, value); }
    int ReadSiftMaxVar() const { return Cudd_ReadSiftMaxVar(p->manager); }
    void SetSiftMaxVar(int value) const { Cudd_SetSiftMaxVar(p->manager, value); }
    int ReadSiftMaxSwap() const { return Cudd_ReadSiftMaxSwap(p->manager); }
    void SetSiftMaxSwap(int value) const { Cudd_SetSiftMaxSwap(p->manager, value); }
    int ReadRecomb() const { return Cudd_ReadRecomb(p->manager); }
    void SetRecomb(int value) const { Cudd_SetRecomb(p->manager, value); }
    int ReadSymmviolation() const { return Cudd_ReadSymmviolation(p->manager); }
    void SetSymmviolation(int value) const { Cudd_SetSymmviolation(p->manager, value); }
    int ReadArcviolation() const { return Cudd_ReadArcviolation(p->manager); }
    void SetArcviolation(int value) const { Cudd_SetArcviolation(p->manager, value); }
    int ReadPopulationSize() const { return Cudd_ReadPopulationSize(p->manager); }
    void SetPopulationSize(int value) const { Cudd_SetPopulationSize(p->manager, value); }
    int ReadNumberXovers() const { return Cudd_ReadNumberXovers(p->manager); }
    void SetNumberXovers(int value) const { Cudd_SetNumberXovers(p->manager, value); }
    double ReadMaxGrowth() const { return Cudd_ReadMaxGrowth(p->manager); }
    void SetMaxGrowth(double value) const { Cudd_SetMaxGrowth(p->manager, value); }
    Cudd_AggregationType ReadGroupcheck() const { return Cudd_ReadGroupcheck(p->manager); }
    void SetGroupcheck(Cudd_AggregationType value) const { Cudd_SetGroupcheck(p->manager, value); }
    CUDD_VALUE_TYPE ReadEpsilon() const { return Cudd_ReadEpsilon(p->manager); }
    void SetEpsilon(CUDD_VALUE_TYPE value) const { Cudd_SetEpsilon(p->manager, value); }
    FILE *ReadStdout() const { return Cudd_ReadStdout(p->manager); }
    void SetStdout(FILE *value) const { Cudd_SetStdout(p->manager, value); }
    FILE *ReadStderr() const { return Cudd_ReadStderr(p->manager); }
    void SetStderr(FILE *value) const { Cudd_SetStderr(p->manager, value); }
    bool GarbageCollectionEnabled() const { return Cudd_GarbageCollectionEnabled(p->manager); }
    void EnableGarbageCollection() const { Cudd_EnableGarbageCollection(p->manager); }
    void DisableGarbageCollection() const { Cudd_DisableGarbageCollection(p->manager); }
    bool DeadAreCounted() const { return Cudd_DeadAreCounted(p->manager); }
    void TurnOnCountDead() const { Cudd_TurnOnCountDead(p->manager); }
    void TurnOffCountDead() const { Cudd_TurnOffCountDead(p->manager); }

    /* Statistics. Each wraps Cudd_ and its name. */
    int ReadSize() const { return Cudd_ReadSize(p->manager); }
    int ReadZddSize() const { return Cudd_ReadZddSize(p->manager); }
    int ReadGarbageCollections() const { return Cudd_ReadGarbageCollections(p->manager); }
    unsigned int ReadSlots() const { return Cudd_ReadSlots(p->manager); }
    unsigned int ReadKeys() const { return Cudd_ReadKeys(p->manager); }
    unsigned int ReadDead() const { return Cudd_ReadDead(p->manager); }
    unsigned int ReadMinDead() const { return Cudd_ReadMinDead(p->manager); }
    unsigned int ReadCacheSlots() const { return Cudd_ReadCacheSlots(p->manager); }
    unsigned int ReadMaxCache() const { return Cudd_ReadMaxCache(p->manager); }
    unsigned int ReadReorderings() const { return Cudd_ReadReorderings(p->manager); }
    double ReadCacheUsedSlots() const { return Cudd_ReadCacheUsedSlots(p->manager); }
    double ReadCacheLookUps() const { return Cudd_ReadCacheLookUps(p->manager); }
    double ReadCacheHits() const { return Cudd_ReadCacheHits(p->manager); }
    double ReadSwapSteps() const { return Cudd_ReadSwapSteps(p->manager); }
    double AverageDistance() const { return Cudd_AverageDistance(p->manager); }
    long ReadNodeCount() const { return Cudd_ReadNodeCount(p->manager); }
    long zddReadNodeCount() const { return Cudd_zddReadNodeCount(p->manager); }
    long ReadPeakNodeCount() const { return Cudd_ReadPeakNodeCount(p->manager); }
    long ReadReorderingTime() const { return Cudd_ReadReorderingTime(p->manager); }
    long ReadGarbageCollectionTime() const { return Cudd_ReadGarbageCollectionTime(p->manager); }
    unsigned long ReadMemoryInUse() const { return Cudd_ReadMemoryInUse(p->manager); }

    /* Random numbers, primes, and integers of any length. Each wraps Cudd_ and its name. The caller frees the
     * result of NewApaNumber with Cudd_FreeApaNumber. */
    int32_t Random() const { return (Cudd_Random)(p->manager); }
    void Srandom(int32_t seed) const { (Cudd_Srandom)(p->manager, seed); }
    unsigned int Prime(unsigned int pr) const { return Cudd_Prime(pr); }
    int ApaNumberOfDigits(int binaryDigits) const { return Cudd_ApaNumberOfDigits(binaryDigits); }
    DdApaNumber NewApaNumber(int digits) const { return Cudd_NewApaNumber(digits); }
    void ApaCopy(int digits, DdApaNumber source, DdApaNumber dest) const { Cudd_ApaCopy(digits, source, dest); }
    DdApaDigit ApaAdd(int digits, DdApaNumber a, DdApaNumber b, DdApaNumber sum) const {
        return Cudd_ApaAdd(digits, a, b, sum);
    }
    DdApaDigit ApaSubtract(int digits, DdApaNumber a, DdApaNumber b, DdApaNumber diff) const {
        return Cudd_ApaSubtract(digits, a, b, diff);
    }
    DdApaDigit ApaShortDivision(int digits, DdApaNumber dividend, DdApaDigit divisor, DdApaNumber quotient) const {
        return Cudd_ApaShortDivision(digits, dividend, divisor, quotient);
    }
    void ApaShiftRight(int digits, DdApaDigit in, DdApaNumber a, DdApaNumber b) const {
        Cudd_ApaShiftRight(digits, in, a, b);
    }
    void ApaSetToLiteral(int digits, DdApaNumber number, DdApaDigit literal) const {
        Cudd_ApaSetToLiteral(digits, number, literal);
    }
    void ApaPowerOfTwo(int digits, DdApaNumber number, int power) const { Cudd_ApaPowerOfTwo(digits, number, power); }
    std::string ApaStringDecimal(int digits, DdApaNumber number) const {
        char *text = Cudd_ApaStringDecimal(digits, number);
        return checkReturnValue(text), cudd_detail::takeString(text);
    }

    /* Printing. `info` wraps Cudd_PrintInfo, and always prints to stdout. Each of the others wraps Cudd_ and its
     * name, but DumpDot for ZDDs wraps Cudd_zddDumpDot. `inames` goes by variable index and `onames` by diagram;
     * either may be NULL. */
    void info() const { show(Cudd_PrintInfo, p->manager, stdout); }
    void PrintLinear() const { show(Cudd_PrintLinear, p->manager); }
    void PrintVersion(FILE *fp) const { cudd_detail::flush(), Cudd_PrintVersion(fp); }
    void zddPrintSubtable() const { cudd_detail::flush(), Cudd_zddPrintSubtable(p->manager); }
    void SymmProfile(int lower, int upper) const { Cudd_SymmProfile(p->manager, lower, upper); }
    void zddSymmProfile(int lower, int upper) const { Cudd_zddSymmProfile(p->manager, lower, upper); }
    void ApaPrintHex(int digits, DdApaNumber number, FILE *fp = stdout) const {
        show(Cudd_ApaPrintHex, fp, digits, number);
    }
    void ApaPrintDecimal(int digits, DdApaNumber number, FILE *fp = stdout) const {
        show(Cudd_ApaPrintDecimal, fp, digits, number);
    }
    void ApaPrintExponential(int digits, DdApaNumber number, int precision = 6, FILE *fp = stdout) const {
        show(Cudd_ApaPrintExponential, fp, digits, number, precision);
    }
    void DumpDot(const std::vector<BDD> &nodes, Names inames = nullptr, Names onames = nullptr,
                 FILE *fp = stdout) const {
        show(Cudd_DumpDot, p->manager, lengthOf(nodes), Nodes(nodes), inames, onames, fp);
    }
    void DumpDot(const std::vector<ADD> &nodes, Names inames = nullptr, Names onames = nullptr,
                 FILE *fp = stdout) const {
        show(Cudd_DumpDot, p->manager, lengthOf(nodes), Nodes(nodes), inames, onames, fp);
    }
    void DumpDot(const std::vector<ZDD> &nodes, Names inames = nullptr, Names onames = nullptr,
                 FILE *fp = stdout) const {
        show(Cudd_zddDumpDot, p->manager, lengthOf(nodes), Nodes(nodes), inames, onames, fp);
    }
    void DumpDaVinci(const std::vector<BDD> &nodes, Names inames = nullptr, Names onames = nullptr,
                     FILE *fp = stdout) const {
        show(Cudd_DumpDaVinci, p->manager, lengthOf(nodes), Nodes(nodes), inames, onames, fp);
    }
    void DumpDaVinci(const std::vector<ADD> &nodes, Names inames = nullptr, Names onames = nullptr,
                     FILE *fp = stdout) const {
        show(Cudd_DumpDaVinci, p->manager, lengthOf(nodes), Nodes(nodes), inames, onames, fp);
    }
    void DumpDDcal(const std::vector<BDD> &nodes, Names inames = nullptr, Names onames = nullptr,
                   FILE *fp = stdout) const {
        show(Cudd_DumpDDcal, p->manager, lengthOf(nodes), Nodes(nodes), inames, onames, fp);
    }
    void DumpFactoredForm(const std::vector<BDD> &nodes, Names inames = nullptr, Names onames = nullptr,
                          FILE *fp = stdout) const {
        show(Cudd_DumpFactoredForm, p->manager, lengthOf(nodes), Nodes(nodes), inames, onames, fp);
    }
    void DumpBlif(const std::vector<BDD> &nodes, Names inames = nullptr, Names onames = nullptr,
                  char *mname = nullptr, FILE *fp = stdout, int mv = 0) const {
        show(Cudd_DumpBlif, p->manager, lengthOf(nodes), Nodes(nodes), inames, onames, mname, fp, mv);
    }

    /* From CUDD 2. These two take the stream first. */
    void ApaPrintHex(FILE *fp, int digits, DdApaNumber number) const { ApaPrintHex(digits, number, fp); }
    void ApaPrintDecimal(FILE *fp, int digits, DdApaNumber number) const { ApaPrintDecimal(digits, number, fp); }
    /* Wraps Cudd_NextNode, for a generator from BDD::FirstNode. At the end it returns 0, and leaves `*nnode`
     * alone. */
    int NextNode(DdGen *gen, BDD *nnode) const {
        DdNode *next = nullptr;
        return Cudd_NextNode(gen, &next) ? (*nnode = BDD(p, next), 1) : 0;
    }

private:
    template <class T> static int lengthOf(const std::vector<T> &list) { return DD::lengthOf(list); }

    template <class T> T wrap(DdNode *result) const { return checkReturnValue(result), T(p, result); }

    template <class T> T adopt(DdNode *result) const {
        T owner(p, result);
        if (result) Cudd_Deref(result);
        return owner;
    }

    template <class T, class F, class... A> T build(F function, A... arguments) const {
        return wrap<T>(function(p->manager, arguments...));
    }

    template <class F, class... A> void show(F function, A... arguments) const {
        cudd_detail::flush();
        checkReturnValue(function(arguments...));
    }

    int sharingSize(DdNode **nodes, int n) const {
        int count = Cudd_SharingSize(nodes, n);
        return checkReturnValue(n == 0 || count > 0), count;
    }

    template <class T> std::vector<unsigned int> supportIndices(const std::vector<T> &roots) const {
        int *indices = nullptr, count = Cudd_VectorSupportIndices(p->manager, Nodes(roots), lengthOf(roots), &indices);
        return checkReturnValue(count >= 0), cudd_detail::takeIndices(indices, count);
    }

    /* A list of variables as an array that a matrix reader may reallocate. */
    template <class T> struct Growing {
        std::vector<T> &list;
        int count;
        DdNode **nodes;

        explicit Growing(std::vector<T> &variables, size_t room = 0) : list(variables), count(lengthOf(list)) {
            nodes = static_cast<DdNode **>(std::calloc(list.size() + room + 1, sizeof *nodes));
            if (!nodes) throw std::bad_alloc();
            for (size_t i = 0; i < list.size(); i++) nodes[i] = list[i].getNode();
        }
        ~Growing() { std::free(nodes); }
        void keep(const Cudd &owner, int used) {
            while (lengthOf(list) < used) list.push_back(owner.adopt<T>(nodes[list.size()]));
        }
    };

    template <class F, class... A>
    ADD readMatrix(F reader, FILE *fp, std::vector<ADD> &x, std::vector<ADD> &y, std::vector<ADD> &xn,
                   std::vector<ADD> &yn_, A... rest) const {
        Growing<ADD> rows(x), columns(y), notRows(xn, x.size()), notColumns(yn_, y.size());
        DdNode *matrix = nullptr;
        checkReturnValue(reader(fp, p->manager, &matrix, &rows.nodes, &columns.nodes, &notRows.nodes, &notColumns.nodes,
                                &rows.count, &columns.count, rest...));
        if (!matrix) return ADD();
        rows.keep(*this, rows.count), notRows.keep(*this, rows.count);
        columns.keep(*this, columns.count), notColumns.keep(*this, columns.count);
        return adopt<ADD>(matrix);
    }
};

inline DD::DD(Cudd const &owner, DdNode *ddNode) : DD(owner.p, ddNode) { checkReturnValue(ddNode); }

inline BDD BDD::Transfer(Cudd &destination) const {
    return destination.wrap<BDD>(Cudd_bddTransfer(manager(), destination.getManager(), node));
}
