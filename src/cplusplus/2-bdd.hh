/* A Boolean function. It holds one reference, which it releases when it is destroyed or assigned to, so never call
 * Cudd_Ref or Cudd_RecursiveDeref for it. A failure goes to the manager's handler, which by default throws; if that
 * returns, or a node limit was reached, the result is empty. */
class BDD : public ABDD {
public:
    /* The first makes an empty BDD. The others take a node from a C function, and add a reference of their own.
     * With a Cudd, a NULL node is reported as the failure of that function. */
    BDD() {}
    BDD(Capsule *cap, DdNode *ddNode) : ABDD(cap, ddNode) {}
    BDD(Cudd const &owner, DdNode *ddNode) : ABDD(owner, ddNode) {}
#ifdef RUMEN_DIALECT_CUDD2
    BDD(Cudd const *owner, DdNode *ddNode) : BDD(*owner, ddNode) {}
#endif
    BDD(const BDD &) = default;
    BDD(BDD &&) = default;
    BDD operator=(const BDD &right) { return *this = BDD(right); }
    BDD operator=(BDD &&right) noexcept {
        BDD taken(std::move(right));
        return exchange(taken), *this;
    }

    /* `f <= g` says that f implies g, and `f < g` that they also differ. `!` and `~` complement, `*` and `&`
     * conjoin, `+` and `|` disjoin, `^` is exclusive or, and `f - g` is f and not g. */
    bool operator>=(const BDD &other) const { return other <= *this; }
    bool operator<(const BDD &other) const { return *this != other && *this <= other; }
    bool operator>(const BDD &other) const { return other < *this; }
    bool operator<=(const BDD &other) const { return Leq(other); }
    BDD operator!() const { return BDD(p, node ? Cudd_Not(node) : nullptr); }
    BDD operator~() const { return !*this; }
    BDD operator*(const BDD &other) const { return And(other); }
    BDD operator&(const BDD &other) const { return And(other); }
    BDD operator+(const BDD &other) const { return Or(other); }
    BDD operator|(const BDD &other) const { return Or(other); }
    BDD operator^(const BDD &other) const { return Xor(other); }
    BDD operator-(const BDD &other) const { return And(!other); }
    BDD operator*=(const BDD &other) { return *this = *this * other; }
    BDD operator&=(const BDD &other) { return *this = *this & other; }
    BDD operator+=(const BDD &other) { return *this = *this + other; }
    BDD operator|=(const BDD &other) { return *this = *this | other; }
    BDD operator^=(const BDD &other) { return *this = *this ^ other; }
    BDD operator-=(const BDD &other) { return *this = *this - other; }

    /* Tests and measures. IsZero tests for the constant false, and VarAreSymmetric wraps Cudd_VarsAreSymmetric.
     * Each of the others wraps Cudd_ or Cudd_bdd and its name. Those that return a bool, the correlations,
     * MinHammingDist and EstimateCofactorSimple pass on the C result even on failure, and call no handler for
     * that. */
    bool IsZero() const { return node == Cudd_ReadLogicZero(manager()); }
    bool IsVar() const { return call(Cudd_bddIsVar); }
    bool Leq(const BDD &g) const { return call(Cudd_bddLeq, g); }
    bool LeqUnless(const BDD &G, const BDD &D) const { return call(Cudd_bddLeqUnless, G, D); }
    bool VarIsDependent(const BDD &var) const { return call(Cudd_bddVarIsDependent, var); }
    bool VarAreSymmetric(int index1, int index2) const { return call(Cudd_VarsAreSymmetric, index1, index2); }
    bool IsVarEssential(int id, int phase) const { return call(Cudd_bddIsVarEssential, id, phase); }
    BDD Eval(int *inputs) const { return make<BDD>(Cudd_Eval, inputs); }
    BDD Decreasing(int i) const { return make<BDD>(Cudd_Decreasing, i); }
    BDD Increasing(int i) const { return make<BDD>(Cudd_Increasing, i); }
    double Correlation(const BDD &g) const { return call(Cudd_bddCorrelation, g); }
    double CorrelationWeights(const BDD &g, double *prob) const { return call(Cudd_bddCorrelationWeights, g, prob); }
    int MinHammingDist(int *minterm, int upperBound) const { return call(Cudd_MinHammingDist, minterm, upperBound); }
    int EstimateCofactor(int i, int phase) const { return counted(call(Cudd_EstimateCofactor, i, phase)); }
    int EstimateCofactorSimple(int i) const { return Cudd_EstimateCofactorSimple(node, i); }

    /* Connectives. Each wraps Cudd_bdd and its name. A `limit` other than 0 picks the C function that ends in
     * Limit, and the result is empty if it would take more new nodes than that. */
    BDD And(const BDD &g, unsigned int limit = 0) const {
        return limited<BDD>(Cudd_bddAnd, Cudd_bddAndLimit, limit, g);
    }
    BDD Or(const BDD &g, unsigned int limit = 0) const { return limited<BDD>(Cudd_bddOr, Cudd_bddOrLimit, limit, g); }
    BDD Xnor(const BDD &g, unsigned int limit = 0) const {
        return limited<BDD>(Cudd_bddXnor, Cudd_bddXnorLimit, limit, g);
    }
    BDD Ite(const BDD &g, const BDD &h, unsigned int limit = 0) const {
        return limited<BDD>(Cudd_bddIte, Cudd_bddIteLimit, limit, g, h);
    }
    BDD Nand(const BDD &g) const { return make<BDD>(Cudd_bddNand, g); }
    BDD Nor(const BDD &g) const { return make<BDD>(Cudd_bddNor, g); }
    BDD Xor(const BDD &g) const { return make<BDD>(Cudd_bddXor, g); }
    /* Empty where the C function gives DD_NON_CONSTANT. Like that one, it may give `g` or `h` even if not constant. */
    BDD IteConstant(const BDD &g, const BDD &h) const { return make<BDD>(Cudd_bddIteConstant, g, h); }
    BDD Intersect(const BDD &g) const { return make<BDD>(Cudd_bddIntersect, g); }
    BDD LiteralSetIntersection(const BDD &g) const { return make<BDD>(Cudd_bddLiteralSetIntersection, g); }

    /* Quantification. Each wraps Cudd_bdd and its name, or Cudd_CProjection. A `limit` is as for And: 0 is none. */
    BDD ExistAbstract(const BDD &cube, unsigned int limit = 0) const {
        return limited<BDD>(Cudd_bddExistAbstract, Cudd_bddExistAbstractLimit, limit, cube);
    }
    BDD AndAbstract(const BDD &g, const BDD &cube, unsigned int limit = 0) const {
        return limited<BDD>(Cudd_bddAndAbstract, Cudd_bddAndAbstractLimit, limit, g, cube);
    }
    BDD XorExistAbstract(const BDD &g, const BDD &cube) const { return make<BDD>(Cudd_bddXorExistAbstract, g, cube); }
    BDD UnivAbstract(const BDD &cube) const { return make<BDD>(Cudd_bddUnivAbstract, cube); }
    BDD BooleanDiff(int x) const { return make<BDD>(Cudd_bddBooleanDiff, x); }
    BDD CProjection(const BDD &Y) const { return make<BDD>(Cudd_CProjection, Y); }

    /* Substitution. Each wraps Cudd_bdd and its name, or Cudd_Cofactor. `y` must be at least as long as `x`, and
     * `vector` needs a BDD for each variable of the manager; a list that is too short goes to the error handler. */
    BDD Cofactor(const BDD &g) const { return make<BDD>(Cudd_Cofactor, g); }
    BDD Compose(const BDD &g, int v) const { return make<BDD>(Cudd_bddCompose, g, v); }
    BDD Permute(int *permut) const { return make<BDD>(Cudd_bddPermute, permut); }
    BDD SwapVariables(std::vector<BDD> x, std::vector<BDD> y) const {
        return make<BDD>(Cudd_bddSwapVariables, Nodes(x), Nodes(y, lengthOf(x)), lengthOf(x));
    }
    BDD AdjPermuteX(std::vector<BDD> x) const { return make<BDD>(Cudd_bddAdjPermuteX, Nodes(x), lengthOf(x)); }
    BDD VectorCompose(std::vector<BDD> vector) const {
        return make<BDD>(Cudd_bddVectorCompose, Nodes(vector, Cudd_ReadSize(manager())));
    }

    /* Simplification under a care set or between bounds, and primes. Each wraps Cudd_bdd and its name. Where there
     * are two bounds, this BDD is the lower one. */
    BDD Constrain(const BDD &c) const { return make<BDD>(Cudd_bddConstrain, c); }
    BDD Restrict(const BDD &c) const { return make<BDD>(Cudd_bddRestrict, c); }
    BDD NPAnd(const BDD &g) const { return make<BDD>(Cudd_bddNPAnd, g); }
    BDD LICompaction(const BDD &c) const { return make<BDD>(Cudd_bddLICompaction, c); }
    BDD Minimize(const BDD &c) const { return make<BDD>(Cudd_bddMinimize, c); }
    BDD Squeeze(const BDD &u) const { return make<BDD>(Cudd_bddSqueeze, u); }
    BDD Interpolate(const BDD &u) const { return make<BDD>(Cudd_bddInterpolate, u); }
    BDD Isop(const BDD &U) const { return make<BDD>(Cudd_bddIsop, U); }
    BDD MakePrime(const BDD &F) const { return make<BDD>(Cudd_bddMakePrime, F); }
    BDD MaximallyExpand(const BDD &ub, const BDD &f) { return make<BDD>(Cudd_bddMaximallyExpand, ub, f); }
    BDD LargestPrimeUnate(const BDD &phases) { return make<BDD>(Cudd_bddLargestPrimeUnate, phases); }

    /* Approximation by a smaller BDD. Each wraps Cudd_ and its name; the two for clipping, Cudd_bdd and their
     * name. */
    BDD UnderApprox(int numVars, int threshold = 0, bool safe = false, double quality = 1.0) const {
        return make<BDD>(Cudd_UnderApprox, numVars, threshold, safe, quality);
    }
    BDD OverApprox(int numVars, int threshold = 0, bool safe = false, double quality = 1.0) const {
        return make<BDD>(Cudd_OverApprox, numVars, threshold, safe, quality);
    }
    BDD RemapUnderApprox(int numVars, int threshold = 0, double quality = 1.0) const {
        return make<BDD>(Cudd_RemapUnderApprox, numVars, threshold, quality);
    }
    BDD RemapOverApprox(int numVars, int threshold = 0, double quality = 1.0) const {
        return make<BDD>(Cudd_RemapOverApprox, numVars, threshold, quality);
    }
    BDD BiasedUnderApprox(const BDD &bias, int numVars, int threshold = 0, double quality1 = 1.0,
                          double quality0 = 1.0) const {
        return make<BDD>(Cudd_BiasedUnderApprox, bias, numVars, threshold, quality1, quality0);
    }
    BDD BiasedOverApprox(const BDD &bias, int numVars, int threshold = 0, double quality1 = 1.0,
                         double quality0 = 1.0) const {
        return make<BDD>(Cudd_BiasedOverApprox, bias, numVars, threshold, quality1, quality0);
    }
    BDD SubsetHeavyBranch(int numVars, int threshold) const {
        return make<BDD>(Cudd_SubsetHeavyBranch, numVars, threshold);
    }
    BDD SupersetHeavyBranch(int numVars, int threshold) const {
        return make<BDD>(Cudd_SupersetHeavyBranch, numVars, threshold);
    }
    BDD SubsetShortPaths(int numVars, int threshold, bool hardlimit = false) const {
        return make<BDD>(Cudd_SubsetShortPaths, numVars, threshold, hardlimit);
    }
    BDD SupersetShortPaths(int numVars, int threshold, bool hardlimit = false) const {
        return make<BDD>(Cudd_SupersetShortPaths, numVars, threshold, hardlimit);
    }
    BDD SubsetCompress(int nvars, int threshold) const { return make<BDD>(Cudd_SubsetCompress, nvars, threshold); }
    BDD SupersetCompress(int nvars, int threshold) const { return make<BDD>(Cudd_SupersetCompress, nvars, threshold); }
    BDD ClippingAnd(const BDD &g, int maxDepth, int direction = 0) const {
        return make<BDD>(Cudd_bddClippingAnd, g, maxDepth, direction);
    }
    BDD ClippingAndAbstract(const BDD &g, const BDD &cube, int maxDepth, int direction = 0) const {
        return make<BDD>(Cudd_bddClippingAndAbstract, g, cube, maxDepth, direction);
    }

    /* Decomposition. Each wraps Cudd_bdd and its name. The parts go to `*g` and `*h` instead of an array. Where
     * there is only one part, `*h` is the constant that changes nothing. On failure both stay as they were. */
    void ApproxConjDecomp(BDD *g, BDD *h) const { split(Cudd_bddApproxConjDecomp, true, g, h); }
    void ApproxDisjDecomp(BDD *g, BDD *h) const { split(Cudd_bddApproxDisjDecomp, false, g, h); }
    void IterConjDecomp(BDD *g, BDD *h) const { split(Cudd_bddIterConjDecomp, true, g, h); }
    void IterDisjDecomp(BDD *g, BDD *h) const { split(Cudd_bddIterDisjDecomp, false, g, h); }
    void GenConjDecomp(BDD *g, BDD *h) const { split(Cudd_bddGenConjDecomp, true, g, h); }
    void GenDisjDecomp(BDD *g, BDD *h) const { split(Cudd_bddGenDisjDecomp, false, g, h); }
    void VarConjDecomp(BDD *g, BDD *h) const { split(Cudd_bddVarConjDecomp, true, g, h); }
    void VarDisjDecomp(BDD *g, BDD *h) const { split(Cudd_bddVarDisjDecomp, false, g, h); }
    /* These two return a BDD for each variable of the manager, or none on failure. */
    std::vector<BDD> ConstrainDecomp() const { return adoptForEachVariable(call(Cudd_bddConstrainDecomp)); }
    std::vector<BDD> CharToVect() const { return adoptForEachVariable(call(Cudd_bddCharToVect)); }

    /* Wraps Cudd_PrioritySelect. `y` and `z` must be at least as long as `x`: no variables are made for `z`. Pass
     * an empty `Pi` to have `Pifunc` build it. */
    BDD PrioritySelect(std::vector<BDD> x, std::vector<BDD> y, std::vector<BDD> z, const BDD &Pi,
                       DD_PRFP Pifunc) const {
        int n = lengthOf(x);
        return make<BDD>(Cudd_PrioritySelect, Nodes(x), Nodes(y, n), Nodes(z, n), Pi, n, Pifunc);
    }
    /* Wraps Cudd_SolveEqn, and appends the `n` solutions to `G`. Free `*yIndex`, or pass it to VerifySol. */
    BDD SolveEqn(const BDD &Y, std::vector<BDD> &G, int **yIndex, int n) const {
        std::vector<DdNode *> solutions(n > 0 ? static_cast<size_t>(n) : 0);
        BDD condition = make<BDD>(Cudd_SolveEqn, Y, solutions.data(), yIndex, n);
        for (size_t i = 0; condition && i < solutions.size(); i++) G.push_back(adopt<BDD>(solutions[i]));
        return condition;
    }
    /* Wraps Cudd_VerifySol, which frees `yIndex` unless it fails. */
    BDD VerifySol(std::vector<BDD> const &G, int *yIndex) const {
        return make<BDD>(Cudd_VerifySol, Nodes(G), yIndex, lengthOf(G));
    }
    /* These wrap Cudd_SplitSet, Cudd_bddPickOneMinterm and Cudd_bddPickOneCube. */
    BDD SplitSet(std::vector<BDD> xVars, double m) const {
        return make<BDD>(Cudd_SplitSet, Nodes(xVars), lengthOf(xVars), m);
    }
    BDD PickOneMinterm(std::vector<BDD> vars) const {
        return make<BDD>(Cudd_bddPickOneMinterm, Nodes(vars), lengthOf(vars));
    }
    void PickOneCube(char *string) const { checkReturnValue(call(Cudd_bddPickOneCube, string)); }

    /* Conversions, by Cudd_BddToAdd, Cudd_zddPortFromBdd, Cudd_zddIsop and Cudd_bddTransfer. The result of Transfer
     * belongs to `destination`, whose handlers hear of a failure. */
    inline ADD Add() const;
    inline ZDD PortToZdd() const;
    inline BDD zddIsop(const BDD &U, ZDD *zdd_I) const;
    inline BDD Transfer(Cudd &destination) const;

    /* Printing, by Cudd_bddPrintCover, Cudd_DumpFactoredForm and Cudd_FactoredFormString. Without `u`, this BDD is
     * both bounds of the cover. `inames` goes by variable index, and may be NULL. */
    void PrintCover() const { PrintCover(*this); }
    void PrintCover(const BDD &u) const { show(Cudd_bddPrintCover, u); }
    void PrintFactoredForm(char const *const *inames = nullptr, FILE *fp = stdout) const {
        cudd_detail::flush();
        checkReturnValue(Cudd_DumpFactoredForm(manager(), 0, Nodes(this, 1), inames, nullptr, fp));
    }
    std::string FactoredFormString(char const *const *inames = nullptr) const {
        char *text = call(Cudd_FactoredFormString, inames);
        return checkReturnValue(text), cudd_detail::takeString(text);
    }
    /* Writes the factored form, with the names of Cudd::pushVariableName if there is one for each variable. */
    friend std::ostream &operator<<(std::ostream &os, BDD const &f);

    /* From SymK and Storm. Each wraps Cudd_bdd and its name. A `limit` is as for And: 0 is none. */
    BDD UnivAbstract(const BDD &cube, unsigned int limit) const {
        return limited<BDD>(Cudd_bddUnivAbstract, Cudd_bddUnivAbstractLimit, limit, cube);
    }
    BDD ExistAbstractRepresentative(const BDD &cube) const {
        return make<BDD>(Cudd_bddExistAbstractRepresentative, cube);
    }

    /* From CUDD 2. These two pass `limit` on as it is, so here 0 allows no new node. */
    BDD AndLimit(const BDD &g, unsigned int limit) const { return make<BDD>(Cudd_bddAndLimit, g, limit); }
    BDD AndAbstractLimit(const BDD &g, const BDD &cube, unsigned int limit) const {
        return make<BDD>(Cudd_bddAndAbstractLimit, g, cube, limit);
    }
    /* These two take `G` as an array of `n` BDDs, in place of a vector. */
    BDD SolveEqn(const BDD &Y, BDD *G, int **yIndex, int n) const {
        std::vector<BDD> solutions;
        BDD condition = SolveEqn(Y, solutions, yIndex, n);
        for (size_t i = 0; i < solutions.size(); i++) G[i] = solutions[i];
        return condition;
    }
    BDD VerifySol(BDD *G, int *yIndex, int n) const { return make<BDD>(Cudd_VerifySol, Nodes(G, n), yIndex, n); }
    /* Wraps Cudd_FirstNode. Go on with Cudd::NextNode, and end the enumeration with Cudd_GenFree. */
    DdGen *FirstNode(BDD *fnode) const {
        DdNode *first = nullptr;
        DdGen *gen = call(Cudd_FirstNode, &first);
        *fnode = BDD(p, first);
        return checkReturnValue(gen), gen;
    }

private:
    /* Runs a decomposition, and takes over its parts. `neutral` is the constant that stands in for a missing
     * one. */
    void split(int (*method)(DdManager *, DdNode *, DdNode ***), bool neutral, BDD *g, BDD *h) const {
        DdNode **parts = nullptr;
        int count = call(method, &parts);
        if (count == 0) return checkReturnValue(0);
        cudd_detail::Owned<DdNode *> owner(parts);
        *h = count == 2 ? adopt<BDD>(parts[1]) : BDD(p, Cudd_NotCond(Cudd_ReadOne(manager()), !neutral));
        *g = adopt<BDD>(parts[0]);
    }

    std::vector<BDD> adoptForEachVariable(DdNode **results) const {
        cudd_detail::Owned<DdNode *> owner(results);
        std::vector<BDD> list;
        checkReturnValue(results);
        while (results && lengthOf(list) < Cudd_ReadSize(manager())) list.push_back(adopt<BDD>(results[list.size()]));
        return list;
    }
};

inline std::ostream &operator<<(std::ostream &os, BDD const &f) {
    std::vector<const char *> names = f.capsule()->completeNames();
    return os << f.FactoredFormString(names.empty() ? nullptr : names.data());
}

inline BDD ABDD::Support() const { return make<BDD>(Cudd_Support); }
inline BDD ABDD::FindEssential() const { return make<BDD>(Cudd_FindEssential); }
inline BDD ABDD::LargestCube(int *length) const { return make<BDD>(Cudd_LargestCube, length); }

inline BDD ABDD::ShortestPath(int *weight, int *support, int *length) const {
    return make<BDD>(Cudd_ShortestPath, weight, support, length);
}

inline void ABDD::ClassifySupport(const ABDD &g, BDD *common, BDD *onlyF, BDD *onlyG) const {
    DdNode *cubes[3] = {};
    checkReturnValue(call(Cudd_ClassifySupport, g, &cubes[0], &cubes[1], &cubes[2]));
    BDD both(p, cubes[0]), mine(p, cubes[1]), theirs(p, cubes[2]);
    *common = both, *onlyF = mine, *onlyG = theirs;
}
