/* Joined from src/cplusplus by `make headers`. Do not edit. */

#ifndef CUDD_OBJ_H_
#define CUDD_OBJ_H_

/* Classes for managers and diagrams, which count references for you. They need C++11, and only the C library.
 *
 * A method does what the C function in its body does; cudd.h describes those. The manager and, in a diagram's
 * method, the diagram itself are that function's first arguments. A vector stands for an array and its length.
 *
 * A failure goes to one of the manager's handlers, which by default throws std::logic_error. If the handler
 * returns, the result is an empty diagram, which converts to false. So it is, with no call of a handler, when a
 * diagram's method reaches a node limit, unless Cudd::setNodesExceededHandler has set one. Diagrams must not
 * outlive their manager. */

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "cudd.h"

#ifdef RUMEN_DIALECT_CUDD2
#include "util.h"

using std::cerr;
using std::cout;
using std::endl;
using std::hex;
using std::string;
#endif

/* The classes are global, unless RUMEN_NAMESPACE names a namespace for them. */
#if defined(RUMEN_DIALECT_STORM)
#define RUMEN_NAMESPACE cudd
#elif defined(RUMEN_DIALECT_SYFT)
#define RUMEN_NAMESPACE CUDD
#endif
#ifdef RUMEN_NAMESPACE
namespace RUMEN_NAMESPACE {
#endif

class BDD;
class ADD;
class ZDD;
class Cudd;

/* A handler of failures, which gets a message. It may throw or return. */
typedef void (*PFC)(std::string);

/* The handler that a manager has unless it is given another. */
inline void defaultError(std::string message) { throw std::logic_error(message); }

/* What the copies of a Cudd and its diagrams share: the C manager, the handlers and the variables' names. The last
 * Cudd deletes it, which calls Cudd_Quit; diagrams do not keep it alive. Programs have no need to use it. */
class Capsule {
public:
    Capsule(DdManager *dd, PFC handler)
        : manager(dd), errorHandler(handler), timeoutHandler(handler), terminationHandler(handler) {}
    Capsule(const Capsule &) = delete;
    Capsule &operator=(const Capsule &) = delete;
    ~Capsule() {
        if (manager) Cudd_Quit(manager);
    }

    /* Tells a handler why the last call failed. */
    void reportFailure() const {
        switch (Cudd_ReadErrorCode(manager)) {
        case CUDD_TIMEOUT_EXPIRED: {
            unsigned long lag = Cudd_ReadElapsedTime(manager) - Cudd_ReadTimeLimit(manager);
            return timeoutHandler("Timeout expired. Lag = " + std::to_string(lag) + " ms.");
        }
        case CUDD_TERMINATION: return terminationHandler("Terminated.\n");
        case CUDD_MEMORY_OUT: return errorHandler("Out of memory.");
        case CUDD_TOO_MANY_NODES: return (nodesExceededHandler ? nodesExceededHandler : errorHandler)("Too many nodes.");
        case CUDD_MAX_MEM_EXCEEDED: return errorHandler("Maximum memory exceeded.");
        case CUDD_INVALID_ARG: return errorHandler("Invalid argument.");
        case CUDD_INTERNAL_ERROR: return errorHandler("Internal error.");
        default: return errorHandler("Unexpected error.");
        }
    }

    /* The variables' names as C strings, by index. It is empty unless there is exactly one for each variable. */
    std::vector<const char *> completeNames() const {
        std::vector<const char *> list;
        if (names.size() == static_cast<size_t>(Cudd_ReadSize(manager))) {
            for (const std::string &name : names) list.push_back(name.c_str());
        }
        return list;
    }

    DdManager *manager;
    PFC errorHandler, timeoutHandler, terminationHandler;
    std::vector<std::string> names;
    int owners = 1;
    bool verbose = false;
    PFC nodesExceededHandler = nullptr;
};

namespace cudd_detail {

template <class T> class SharedVector;

struct Free {
    void operator()(void *memory) const { std::free(memory); }
};

/* Memory that the C library allocated. */
template <class T> using Owned = std::unique_ptr<T[], Free>;

/* These two copy a result of the C library, and free it. */
inline std::string takeString(char *text) { return text ? Owned<char>(text).get() : ""; }

template <class T> std::vector<unsigned int> takeIndices(T *indices, int count) {
    Owned<T> owner(indices);
    return std::vector<unsigned int>(indices, indices + (count > 0 ? count : 0));
}

/* A list of diagrams as a C array. Places past its end, up to `needed`, are NULL, which the library refuses. */
class Nodes {
public:
    template <class T> Nodes(const T *first, int count) {
        for (int i = 0; i < count; i++) nodes.push_back(first[i].getNode());
    }
    template <class T>
    explicit Nodes(const std::vector<T> &list, int needed = 1) : Nodes(list.data(), static_cast<int>(list.size())) {
        if (needed > static_cast<int>(nodes.size())) nodes.resize(static_cast<size_t>(needed));
    }
    operator DdNode **() { return nodes.data(); }

private:
    std::vector<DdNode *> nodes;
};

/* Keeps what C prints in order with what C++ has printed. */
inline void flush() { std::cout.flush(); }

#ifdef RUMEN_DIALECT_SYMK
/* The planner's driver knows a lack of memory by this exit status. */
inline void leavePlanner(size_t) {
    std::puts("\nMemory limit has been reached.");
    std::exit(22);
}
static const DD_OOMFP handlerBeforePlanner = Cudd_InstallOutOfMemoryHandler(leavePlanner);
#endif

} // namespace cudd_detail

/* The base of all diagrams. It holds one reference to a node, or is empty. A copy takes a reference of its own, a
 * move leaves its source empty, and destruction releases the reference. An operand of another manager goes to the
 * error handler, and an empty one makes an operation fail. Most methods of a diagram that never had a manager throw
 * std::logic_error. */
class DD {
    friend class Cudd;

public:
    /* Whether this holds a node at all. It is true for the constant false too: use IsZero to test for that. */
    operator bool() const { return node != nullptr; }
    /* The C manager and the node, for calls of C functions. No reference is added, and an empty diagram has
     * NULL. */
    DdManager *manager() const { return capsule()->manager; }
    DdNode *getNode() const { return node; }
    DdNode *getRegularNode() const { return Cudd_Regular(node); }
    /* These wrap Cudd_DagSize and Cudd_NodeReadIndex. */
    int nodeCount() const { return Cudd_DagSize(node); }
    unsigned int NodeReadIndex() const { return Cudd_NodeReadIndex(node); }

protected:
    typedef cudd_detail::Nodes Nodes;

    Capsule *p;
    DdNode *node;

    DD() : p(nullptr), node(nullptr) {}
    DD(Capsule *cap, DdNode *ddNode) : p(cap), node(ddNode) { acquire("Standard DD constructor"); }
    inline DD(Cudd const &owner, DdNode *ddNode);
    DD(const DD &from) : p(from.p), node(from.node) { acquire("Copy DD constructor"); }
    DD(DD &&from) noexcept : p(from.p), node(from.node) { from.node = nullptr; }
    ~DD() {}

    template <class T> static int lengthOf(const std::vector<T> &list) { return static_cast<int>(list.size()); }

    Capsule *capsule() const {
        if (!p) defaultError("empty DD.");
        return p;
    }

    DdManager *checkSameManager(const DD &other) const {
        if (other.p && other.p != capsule()) p->errorHandler("Operands come from different manager.");
        return manager();
    }

    void checkReturnValue(const void *result) const { checkReturnValue(result != nullptr); }

    /* Without a handler of its own, a node limit is no error here: callers of the limited operations test for an empty
     * result. */
    void checkReturnValue(int result, int expected = 1) const {
        if (result == expected) return;
        if (Cudd_ReadErrorCode(manager()) != CUDD_TOO_MANY_NODES || p->nodesExceededHandler) p->reportFailure();
    }

    /* Calls a C function with the manager, this node and the other arguments. */
    template <class R, class M, class... P, class... A>
    R call(R (*function)(M, DdNode *, P...), A &&...arguments) const {
        return function(manager(), node, lower(std::forward<A>(arguments))...);
    }

    /* Like `call`, for a function that returns an unreferenced node, which becomes a diagram of type T. */
    template <class T, class F, class... A> T make(F function, A &&...arguments) const {
        return wrap<T>(call(function, std::forward<A>(arguments)...));
    }

    /* An operation with a node limit, where 0 is none. */
    template <class T, class F, class L, class... A>
    T limited(F free, L bounded, unsigned limit, A &...operands) const {
        return limit == 0 ? make<T>(free, operands...) : make<T>(bounded, operands..., limit);
    }

    template <class T> T wrap(DdNode *result) const {
        checkReturnValue(result);
        // The tests for a constant answer no with the address 1.
        return T(p, Cudd_Regular(result) ? result : nullptr);
    }

    /* For a result that comes with a reference. */
    template <class T> T adopt(DdNode *result) const {
        T owner(p, result);
        Cudd_Deref(result);
        return owner;
    }

    /* Passes a count on, and reports a failure if it is CUDD_OUT_OF_MEM. */
    template <class T> T counted(T count) const {
        checkReturnValue(count < CUDD_OUT_OF_MEM || count > CUDD_OUT_OF_MEM);
        return count;
    }

    /* Calls a C function that prints, and keeps its output in order with that of std::cout. */
    template <class F, class... A> void show(F function, A &&...arguments) const {
        cudd_detail::flush();
        int result = call(function, std::forward<A>(arguments)...);
        std::fflush(Cudd_ReadStdout(manager()));
        checkReturnValue(result);
    }

    void exchange(DD &other) noexcept {
        std::swap(p, other.p);
        std::swap(node, other.node);
    }

    bool isSame(const DD &other) const { return (!p || checkSameManager(other)) && node == other.node; }

    void release(void (*dereference)(DdManager *, DdNode *), const char *event) {
        if (node) dereference(p->manager, node);
        trace(event);
    }

private:
    void acquire(const char *event) {
        if (node) Cudd_Ref(node);
        trace(event);
    }

    void trace(const char *event) const {
        if (!node || !p->verbose) return;
        uint32_t indexAndCount[2];
        std::memcpy(indexAndCount, getRegularNode(), sizeof indexAndCount);
        std::cout << event << " for node " << static_cast<void *>(node) << " ref = " << indexAndCount[1] << "\n";
    }

    /* Turns an argument of a method into the argument of its C function. */
    DdNode *lower(const DD &operand) const { return checkSameManager(operand), operand.node; }
    static DdNode **lower(Nodes &&list) { return list; }
    template <class T>
    static typename std::enable_if<std::is_scalar<T>::value, T>::type lower(T value) { return value; }
};

/* What BDDs and ADDs have in common. It releases its reference with Cudd_RecursiveDeref. Ownership and errors are
 * as for DD. */
class ABDD : public DD {
public:
    /* Tests. Equality compares the nodes, and so the functions, in constant time. IsCube wraps Cudd_CheckCube, and
     * EquivDC wraps Cudd_EquivDC. */
    bool operator==(const ABDD &other) const { return isSame(other); }
    bool operator!=(const ABDD &other) const { return !isSame(other); }
    bool IsOne() const { return node == Cudd_ReadOne(manager()); }
    bool IsCube() const { return call(Cudd_CheckCube); }
    bool EquivDC(const ABDD &G, const ABDD &D) const { return call(Cudd_EquivDC, G, D); }

    /* Counts. Each wraps Cudd_ and its name. */
    double CountMinterm(int nvars) const { return counted(call(Cudd_CountMinterm, nvars)); }
    long double LdblCountMinterm(int nvars) const { return counted(call(Cudd_LdblCountMinterm, nvars)); }
    /* The caller frees the number. On failure it is NULL, and no handler is called. */
    DdApaNumber ApaCountMinterm(int nvars, int *digits) const { return call(Cudd_ApaCountMinterm, nvars, digits); }
    double CountPath() const { return counted(Cudd_CountPath(node)); }
    int CountLeaves() const { return Cudd_CountLeaves(node); }
    double Density(int nvars) const { return counted(call(Cudd_Density, nvars)); }
    /* The caller releases the array with free. */
    double *CofMinterm() const {
        double *shares = call(Cudd_CofMinterm);
        return checkReturnValue(shares), shares;
    }

    /* The support, and cubes and paths. Each wraps Cudd_ and its name; SupportIndices returns a vector. */
    inline BDD Support() const;
    int SupportSize() const { return counted(call(Cudd_SupportSize)); }
    std::vector<unsigned int> SupportIndices() const {
        int *indices = nullptr, count = counted(call(Cudd_SupportIndices, &indices));
        return cudd_detail::takeIndices(indices, count);
    }
    inline void ClassifySupport(const ABDD &g, BDD *common, BDD *onlyF, BDD *onlyG) const;
    inline BDD FindEssential() const;
    inline BDD ShortestPath(int *weight, int *support, int *length) const;
    inline BDD LargestCube(int *length = nullptr) const;
    int ShortestLength(int *weight = nullptr) const { return counted(call(Cudd_ShortestLength, weight)); }

    /* These wrap Cudd_FirstCube and Cudd_NextCube. End the enumeration with Cudd_GenFree. */
    DdGen *FirstCube(int **cube, CUDD_VALUE_TYPE *value) const {
        DdGen *gen = call(Cudd_FirstCube, cube, value);
        return checkReturnValue(gen), gen;
    }
    static int NextCube(DdGen *gen, int **cube, CUDD_VALUE_TYPE *value) { return Cudd_NextCube(gen, cube, value); }

    /* Printing, after std::cout is flushed. `print` wraps Cudd_PrintDebug, `summary` Cudd_PrintSummary, and each of
     * the others Cudd_ and its name. */
    void print(int nvars, int verbosity = 1) const { show(Cudd_PrintDebug, nvars, verbosity); }
    void summary(int nvars, int mode = 0) const { show(Cudd_PrintSummary, nvars, mode); }
    void PrintMinterm() const { show(Cudd_PrintMinterm); }
    void PrintTwoLiteralClauses(char **names = nullptr, FILE *fp = stdout) const {
        show(Cudd_PrintTwoLiteralClauses, names, fp);
    }
    void ApaPrintMinterm(int nvars, FILE *fp = stdout) const {
        cudd_detail::flush();
        checkReturnValue(Cudd_ApaPrintMinterm(fp, manager(), node, nvars));
    }
    void ApaPrintMintermExp(int nvars, int precision = 6, FILE *fp = stdout) const {
        cudd_detail::flush();
        checkReturnValue(Cudd_ApaPrintMintermExp(fp, manager(), node, nvars, precision));
    }
    /* Prints to `fp`, where the C function prints to the manager's stream. */
    void EpdPrintMinterm(int nvars, FILE *fp = stdout) const {
        FILE *usual = Cudd_ReadStdout(manager());
        cudd_detail::flush();
        Cudd_SetStdout(manager(), fp);
        int result = call(Cudd_EpdPrintMinterm, nvars);
        Cudd_SetStdout(manager(), usual);
        checkReturnValue(result);
    }

protected:
    ABDD() {}
    ABDD(Capsule *cap, DdNode *bddNode) : DD(cap, bddNode) {}
    ABDD(Cudd const &owner, DdNode *ddNode) : DD(owner, ddNode) {}
    ABDD(const ABDD &) = default;
    ABDD(ABDD &&) = default;
    ~ABDD() { release(Cudd_RecursiveDeref, "ADD/BDD destructor called"); }
};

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

/* A function from Boolean variables to numbers. It holds one reference, which it releases when it is destroyed or
 * assigned to. A failure goes to the manager's handler, which by default throws; if that returns, or a node limit
 * was reached, the result is empty. */
class ADD : public ABDD {
public:
    /* The first makes an empty ADD. The others take a node from a C function, and add a reference of their own.
     * With a Cudd, a NULL node is reported as the failure of that function. */
    ADD() {}
    ADD(Capsule *cap, DdNode *ddNode) : ABDD(cap, ddNode) {}
    ADD(Cudd const &owner, DdNode *ddNode) : ABDD(owner, ddNode) {}
#ifdef RUMEN_DIALECT_CUDD2
    ADD(Cudd const *owner, DdNode *ddNode) : ADD(*owner, ddNode) {}
#endif
    ADD(const ADD &) = default;
    ADD(ADD &&) = default;
    ADD operator=(const ADD &right) { return *this = ADD(right); }
    ADD operator=(ADD &&right) noexcept {
        ADD taken(std::move(right));
        return exchange(taken), *this;
    }

    /* `f <= g` says that f is nowhere above g, and `f < g` that they also differ. `+`, `-` and `*` work value by
     * value, and `&` multiplies too. `|` is Or and `~` is Cmpl. `!` only tests for an empty ADD. */
    bool operator>=(const ADD &other) const { return other <= *this; }
    bool operator<(const ADD &other) const { return *this != other && *this <= other; }
    bool operator>(const ADD &other) const { return other < *this; }
    bool operator<=(const ADD &other) const { return Leq(other); }
    ADD operator-() const { return Negate(); }
    ADD operator~() const { return Cmpl(); }
    ADD operator*(const ADD &other) const { return Times(other); }
    ADD operator&(const ADD &other) const { return Times(other); }
    ADD operator+(const ADD &other) const { return Plus(other); }
    ADD operator|(const ADD &other) const { return Or(other); }
    ADD operator-(const ADD &other) const { return Minus(other); }
    ADD operator*=(const ADD &other) { return *this = *this * other; }
    ADD operator&=(const ADD &other) { return *this = *this & other; }
    ADD operator+=(const ADD &other) { return *this = *this + other; }
    ADD operator|=(const ADD &other) { return *this = *this | other; }
    ADD operator-=(const ADD &other) { return *this = *this - other; }

    /* Tests and single values. IsZero tests for the constant 0, and each of the others wraps Cudd_ or Cudd_add and
     * its name. Eval, FindMax and FindMin return a constant ADD, whose number is `Cudd_V(result.getNode())`. */
    bool IsZero() const { return node == Cudd_ReadZero(manager()); }
    bool Leq(const ADD &g) const { return call(Cudd_addLeq, g); }
    bool EqualSupNorm(const ADD &g, CUDD_VALUE_TYPE tolerance, int pr = 0) const {
        return call(Cudd_EqualSupNorm, g, tolerance, pr);
    }
    ADD Eval(int *inputs) const { return make<ADD>(Cudd_Eval, inputs); }
    ADD FindMax() const { return make<ADD>(Cudd_addFindMax); }
    ADD FindMin() const { return make<ADD>(Cudd_addFindMin); }
    /* Empty where the C functions give DD_NON_CONSTANT. Like those, these two may give an ADD that is not constant. */
    ADD IteConstant(const ADD &g, const ADD &h) const { return make<ADD>(Cudd_addIteConstant, g, h); }
    ADD EvalConst(const ADD &g) const { return make<ADD>(Cudd_addEvalConst, g); }

    /* Operations value by value. Those up to Xnor call Cudd_addApply, and Log calls Cudd_addMonadicApply, with the
     * operator Cudd_add and their name. Each of the rest wraps Cudd_add and its name. */
    ADD Plus(const ADD &g) const { return apply(Cudd_addPlus, g); }
    ADD Times(const ADD &g) const { return apply(Cudd_addTimes, g); }
    ADD Threshold(const ADD &g) const { return apply(Cudd_addThreshold, g); }
    ADD SetNZ(const ADD &g) const { return apply(Cudd_addSetNZ, g); }
    ADD Divide(const ADD &g) const { return apply(Cudd_addDivide, g); }
    ADD Minus(const ADD &g) const { return apply(Cudd_addMinus, g); }
    ADD Minimum(const ADD &g) const { return apply(Cudd_addMinimum, g); }
    ADD Maximum(const ADD &g) const { return apply(Cudd_addMaximum, g); }
    ADD OneZeroMaximum(const ADD &g) const { return apply(Cudd_addOneZeroMaximum, g); }
    ADD Diff(const ADD &g) const { return apply(Cudd_addDiff, g); }
    ADD Agreement(const ADD &g) const { return apply(Cudd_addAgreement, g); }
    ADD Or(const ADD &g) const { return apply(Cudd_addOr, g); }
    ADD Nand(const ADD &g) const { return apply(Cudd_addNand, g); }
    ADD Nor(const ADD &g) const { return apply(Cudd_addNor, g); }
    ADD Xor(const ADD &g) const { return apply(Cudd_addXor, g); }
    ADD Xnor(const ADD &g) const { return apply(Cudd_addXnor, g); }
    ADD Log() const { return wrap<ADD>(Cudd_addMonadicApply(manager(), Cudd_addLog, node)); }
    ADD Cmpl() const { return make<ADD>(Cudd_addCmpl); }
    ADD Negate() const { return make<ADD>(Cudd_addNegate); }
    ADD RoundOff(int N) const { return make<ADD>(Cudd_addRoundOff, N); }
    ADD IthBit(int bit) const { return make<ADD>(Cudd_addIthBit, bit); }
    ADD ScalarInverse(const ADD &epsilon) const { return make<ADD>(Cudd_addScalarInverse, epsilon); }
    ADD Ite(const ADD &g, const ADD &h) const { return make<ADD>(Cudd_addIte, g, h); }

    /* Abstraction and matrix products. Each wraps Cudd_add and its name. `cube` is a product of ADD variables, and
     * `z` lists the variables that the product runs over. */
    ADD ExistAbstract(const ADD &cube) const { return make<ADD>(Cudd_addExistAbstract, cube); }
    ADD UnivAbstract(const ADD &cube) const { return make<ADD>(Cudd_addUnivAbstract, cube); }
    ADD OrAbstract(const ADD &cube) const { return make<ADD>(Cudd_addOrAbstract, cube); }
    ADD MatrixMultiply(const ADD &B, std::vector<ADD> z) const {
        return make<ADD>(Cudd_addMatrixMultiply, B, Nodes(z), lengthOf(z));
    }
    ADD TimesPlus(const ADD &B, std::vector<ADD> z) const {
        return make<ADD>(Cudd_addTimesPlus, B, Nodes(z), lengthOf(z));
    }
    ADD Triangle(const ADD &g, std::vector<ADD> z) const {
        return make<ADD>(Cudd_addTriangle, g, Nodes(z), lengthOf(z));
    }

    /* Cofactors and substitution. Each wraps Cudd_add and its name, or Cudd_Cofactor. `y` must be at least as long
     * as `x`, and `vector` needs an ADD for each variable of the manager; a shorter list goes to the error
     * handler. */
    ADD Cofactor(const ADD &g) const { return make<ADD>(Cudd_Cofactor, g); }
    ADD Constrain(const ADD &c) const { return make<ADD>(Cudd_addConstrain, c); }
    ADD Restrict(const ADD &c) const { return make<ADD>(Cudd_addRestrict, c); }
    ADD Compose(const ADD &g, int v) const { return make<ADD>(Cudd_addCompose, g, v); }
    ADD Permute(int *permut) const { return make<ADD>(Cudd_addPermute, permut); }
    ADD SwapVariables(std::vector<ADD> x, std::vector<ADD> y) const {
        return make<ADD>(Cudd_addSwapVariables, Nodes(x), Nodes(y, lengthOf(x)), lengthOf(x));
    }
    ADD VectorCompose(std::vector<ADD> vector) const {
        return make<ADD>(Cudd_addVectorCompose, Nodes(vector, Cudd_ReadSize(manager())));
    }
    ADD NonSimCompose(std::vector<ADD> vector) const {
        return make<ADD>(Cudd_addNonSimCompose, Nodes(vector, Cudd_ReadSize(manager())));
    }

    /* Conversions to a BDD. Each wraps Cudd_add and its name. */
    BDD BddPattern() const { return make<BDD>(Cudd_addBddPattern); }
    BDD BddThreshold(CUDD_VALUE_TYPE value) const { return make<BDD>(Cudd_addBddThreshold, value); }
    BDD BddStrictThreshold(CUDD_VALUE_TYPE value) const { return make<BDD>(Cudd_addBddStrictThreshold, value); }
    BDD BddInterval(CUDD_VALUE_TYPE lower, CUDD_VALUE_TYPE upper) const {
        return make<BDD>(Cudd_addBddInterval, lower, upper);
    }
    BDD BddIthBit(int bit) const { return make<BDD>(Cudd_addBddIthBit, bit); }

    /* From SymK and Storm. The first wraps Cudd_EqualSupNormRel. */
    bool EqualSupNormRel(const ADD &g, CUDD_VALUE_TYPE tolerance, int pr = 0) const {
        return call(Cudd_EqualSupNormRel, g, tolerance, pr);
    }
    /* These call Cudd_addApply with the operator in their body. The comparisons give a 0-1 ADD. */
    ADD Pow(const ADD &g) const { return apply(Cudd_addPow, g); }
    ADD Mod(const ADD &g) const { return apply(Cudd_addMod, g); }
    ADD LogXY(const ADD &g) const { return apply(Cudd_addLogXY, g); }
    ADD Equals(const ADD &g) const { return apply(Cudd_addEquals, g); }
    ADD NotEquals(const ADD &g) const { return apply(Cudd_addNotEquals, g); }
    ADD LessThan(const ADD &g) const { return apply(Cudd_addLessThan, g); }
    ADD LessThanOrEqual(const ADD &g) const { return apply(Cudd_addLessThanEquals, g); }
    ADD GreaterThan(const ADD &g) const { return apply(Cudd_addGreaterThan, g); }
    ADD GreaterThanOrEqual(const ADD &g) const { return apply(Cudd_addGreaterThanEquals, g); }
    ADD LessThanEquals(const ADD &g) const { return apply(Cudd_addLessThanEquals, g); }
    ADD GreaterThanEquals(const ADD &g) const { return apply(Cudd_addGreaterThanEquals, g); }
    /* These call Cudd_addToBddApply, and give the BDD of where the comparison holds. */
    BDD EqualsBdd(const ADD &g) const { return compare(Cudd_addToBddEquals, g); }
    BDD NotEqualsBdd(const ADD &g) const { return compare(Cudd_addToBddNotEquals, g); }
    BDD LessThanBdd(const ADD &g) const { return compare(Cudd_addToBddLessThan, g); }
    BDD LessThanOrEqualBdd(const ADD &g) const { return compare(Cudd_addToBddLessThanEquals, g); }
    BDD GreaterThanBdd(const ADD &g) const { return compare(Cudd_addToBddGreaterThan, g); }
    BDD GreaterThanOrEqualBdd(const ADD &g) const { return compare(Cudd_addToBddGreaterThanEquals, g); }
    /* These two call Cudd_addMonadicApply. */
    ADD Floor() const { return wrap<ADD>(Cudd_addMonadicApply(manager(), Cudd_addFloor, node)); }
    ADD Ceil() const { return wrap<ADD>(Cudd_addMonadicApply(manager(), Cudd_addCeil, node)); }
    /* Each wraps Cudd_add and its name, but MinAbstractExcept0 wraps Cudd_addMinExcept0Abstract. */
    ADD MinAbstract(const ADD &cube) const { return make<ADD>(Cudd_addMinAbstract, cube); }
    ADD MaxAbstract(const ADD &cube) const { return make<ADD>(Cudd_addMaxAbstract, cube); }
    ADD MinAbstractExcept0(const ADD &cube) const { return make<ADD>(Cudd_addMinExcept0Abstract, cube); }
    BDD MinAbstractRepresentative(const ADD &cube) const { return make<BDD>(Cudd_addMinAbstractRepresentative, cube); }
    BDD MaxAbstractRepresentative(const ADD &cube) const { return make<BDD>(Cudd_addMaxAbstractRepresentative, cube); }

private:
    BDD compare(DD_AOP op, const ADD &g) const {
        return wrap<BDD>(Cudd_addToBddApply(checkSameManager(g), op, node, g.node));
    }
    ADD apply(DD_AOP op, const ADD &g) const { return wrap<ADD>(Cudd_addApply(checkSameManager(g), op, node, g.node)); }
};

inline ADD BDD::Add() const { return make<ADD>(Cudd_BddToAdd); }

/* A family of sets. It holds one reference, which it releases with Cudd_RecursiveDerefZdd when it is destroyed or
 * assigned to. A failure goes to the manager's handler, which by default throws; if that returns, or a node limit
 * was reached, the result is an empty handle, which is not the same as the empty family. */
class ZDD : public DD {
public:
    /* The first makes an empty handle. The others take a node from a C function, and add a reference of their own.
     * With a Cudd, a NULL node is reported as the failure of that function. */
    ZDD() {}
    ZDD(Capsule *cap, DdNode *ddNode) : DD(cap, ddNode) {}
    ZDD(Cudd const &owner, DdNode *ddNode) : DD(owner, ddNode) {}
#ifdef RUMEN_DIALECT_CUDD2
    ZDD(Cudd const *owner, DdNode *ddNode) : ZDD(*owner, ddNode) {}
#endif
    ZDD(const ZDD &) = default;
    ZDD(ZDD &&) = default;
    ~ZDD() { release(Cudd_RecursiveDerefZdd, "ZDD destructor called"); }
    ZDD operator=(const ZDD &right) { return *this = ZDD(right); }
    ZDD operator=(ZDD &&right) noexcept {
        ZDD taken(std::move(right));
        return exchange(taken), *this;
    }

    /* `f <= g` says that g has every set of f, and `f < g` that it also has more. `*` and `&` intersect, `+` and
     * `|` unite, `-` is Diff and `~` is Complement. `!` only tests for an empty handle. */
    bool operator>=(const ZDD &other) const { return other <= *this; }
    bool operator<(const ZDD &other) const { return *this != other && *this <= other; }
    bool operator>(const ZDD &other) const { return other < *this; }
    bool operator<=(const ZDD &other) const { return call(Cudd_zddDiffConst, other) == Cudd_ReadZero(manager()); }
    bool operator==(const ZDD &other) const { return isSame(other); }
    bool operator!=(const ZDD &other) const { return !isSame(other); }
    ZDD operator~() const { return Complement(); }
    ZDD operator*(const ZDD &other) const { return Intersect(other); }
    ZDD operator&(const ZDD &other) const { return Intersect(other); }
    ZDD operator+(const ZDD &other) const { return Union(other); }
    ZDD operator|(const ZDD &other) const { return Union(other); }
    ZDD operator-(const ZDD &other) const { return Diff(other); }
    ZDD operator*=(const ZDD &other) { return *this = *this * other; }
    ZDD operator&=(const ZDD &other) { return *this = *this & other; }
    ZDD operator+=(const ZDD &other) { return *this = *this + other; }
    ZDD operator|=(const ZDD &other) { return *this = *this | other; }
    ZDD operator-=(const ZDD &other) { return *this = *this - other; }

    /* Counts and conversions. Each wraps Cudd_zdd and its name. */
    int Count() const { return counted(call(Cudd_zddCount)); }
    double CountDouble() const { return counted(call(Cudd_zddCountDouble)); }
    double CountMinterm(int path) const { return counted(call(Cudd_zddCountMinterm, path)); }
    BDD Support() const { return make<BDD>(Cudd_zddSupport); }
    BDD PortToBdd() const { return make<BDD>(Cudd_zddPortToBdd); }

    /* All the other sets of the manager's ZDD variables, by Cudd_zddDiff. This is not Cudd_zddComplement, which
     * works on covers. */
    ZDD Complement() const { return wrap<ZDD>(Cudd_zddDiff(manager(), Cudd_ReadZddOne(manager(), 0), node)); }
    /* Operations on families and covers. Each wraps Cudd_zdd and its name. */
    ZDD Ite(const ZDD &g, const ZDD &h) const { return make<ZDD>(Cudd_zddIte, g, h); }
    ZDD Union(const ZDD &Q) const { return make<ZDD>(Cudd_zddUnion, Q); }
    ZDD Intersect(const ZDD &Q) const { return make<ZDD>(Cudd_zddIntersect, Q); }
    ZDD Diff(const ZDD &Q) const { return make<ZDD>(Cudd_zddDiff, Q); }
    /* Gives the empty family if the difference has no sets. Otherwise it gives some other ZDD, or an empty handle
     * where the C function gives DD_NON_CONSTANT. */
    ZDD DiffConst(const ZDD &Q) const { return make<ZDD>(Cudd_zddDiffConst, Q); }
    ZDD Subset1(int var) const { return make<ZDD>(Cudd_zddSubset1, var); }
    ZDD Subset0(int var) const { return make<ZDD>(Cudd_zddSubset0, var); }
    ZDD Change(int var) const { return make<ZDD>(Cudd_zddChange, var); }
    ZDD Product(const ZDD &g) const { return make<ZDD>(Cudd_zddProduct, g); }
    ZDD UnateProduct(const ZDD &g) const { return make<ZDD>(Cudd_zddUnateProduct, g); }
    ZDD WeakDiv(const ZDD &g) const { return make<ZDD>(Cudd_zddWeakDiv, g); }
    ZDD Divide(const ZDD &g) const { return make<ZDD>(Cudd_zddDivide, g); }
    ZDD WeakDivF(const ZDD &g) const { return make<ZDD>(Cudd_zddWeakDivF, g); }
    ZDD DivideF(const ZDD &g) const { return make<ZDD>(Cudd_zddDivideF, g); }

    /* Printing, after std::cout is flushed. These wrap Cudd_zddPrintDebug, Cudd_zddPrintMinterm and
     * Cudd_zddPrintCover. */
    void print(int nvars, int verbosity = 1) const { show(Cudd_zddPrintDebug, nvars, verbosity); }
    void PrintMinterm() const { show(Cudd_zddPrintMinterm); }
    void PrintCover() const { show(Cudd_zddPrintCover); }
};

inline ZDD BDD::PortToZdd() const { return make<ZDD>(Cudd_zddPortFromBdd); }

inline BDD BDD::zddIsop(const BDD &U, ZDD *zdd_I) const {
    DdNode *cover = nullptr;
    BDD function = make<BDD>(Cudd_zddIsop, U, &cover);
    *zdd_I = ZDD(p, cover);
    return function;
}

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

#ifdef RUMEN_DIALECT_CUDD2
/* CUDD 2's names for Cudd_NextCube and Cudd_GenFree. */
inline int NextCube(DdGen *gen, int **cube, CUDD_VALUE_TYPE *value) { return Cudd_NextCube(gen, cube, value); }
inline int GenFree(DdGen *gen) { return Cudd_GenFree(gen); }

namespace cudd_detail {

/* An array of diagrams, as CUDD 2.4 had them. Copies share the items. It converts to and from std::vector, so it serves
 * wherever a method takes or gives one of those. */
template <class T> class SharedVector {
public:
    /* Makes `size` empty diagrams, or with `nodes` one for each of those, with a reference of its own. `nodes`
     * needs a `manager`, which is not copied and must outlive this array. */
    SharedVector(int size, Cudd *manager = nullptr, DdNode **nodes = nullptr)
        : owner(manager), items(std::make_shared<std::vector<T>>(static_cast<size_t>(size))) {
        if (nodes && !manager) defaultError("Nodes with no manager");
        for (int i = 0; nodes && i < size; i++) (*this)[i] = T(*manager, nodes[i]);
    }
    SharedVector(const std::vector<T> &list) : owner(nullptr), items(std::make_shared<std::vector<T>>(list)) {}
    operator std::vector<T>() const { return *items; }
    /* The index is not checked. */
    T &operator[](int i) const { return (*items)[static_cast<size_t>(i)]; }
    int count() const { return static_cast<int>(items->size()); }
    Cudd *manager() const { return owner; }

    /* Each of these calls the method of Cudd that has its name, with all the items. */
    void DumpDot(char **inames = nullptr, char **onames = nullptr, FILE *fp = stdout) const {
        shared().DumpDot(*items, inames, onames, fp);
    }
    void DumpDaVinci(char **inames = nullptr, char **onames = nullptr, FILE *fp = stdout) const {
        shared().DumpDaVinci(*items, inames, onames, fp);
    }
    void DumpDDcal(char **inames = nullptr, char **onames = nullptr, FILE *fp = stdout) const {
        shared().DumpDDcal(*items, inames, onames, fp);
    }
    void DumpFactoredForm(char **inames = nullptr, char **onames = nullptr, FILE *fp = stdout) const {
        shared().DumpFactoredForm(*items, inames, onames, fp);
    }
    void DumpBlif(char **inames = nullptr, char **onames = nullptr, char *mname = nullptr, FILE *fp = stdout,
                  int mv = 0) const {
        shared().DumpBlif(*items, inames, onames, mname, fp, mv);
    }
    BDD VectorSupport() const { return shared().VectorSupport(*items); }
    int VectorSupportSize() const { return shared().VectorSupportSize(*items); }
    int nodeCount() const { return shared().nodeCount(*items); }

private:
    /* A list that a method has returned knows its manager only through its items. */
    Cudd shared() const { return owner ? *owner : Cudd::of(items->at(0)); }

    Cudd *owner;
    std::shared_ptr<std::vector<T>> items;
};

} // namespace cudd_detail

/* Arrays of BDDs, ADDs and ZDDs. The items release their references when the last copy of the array is gone. */
class BDDvector : public cudd_detail::SharedVector<BDD> {
    using SharedVector::SharedVector;
};
class ADDvector : public cudd_detail::SharedVector<ADD> {
    using SharedVector::SharedVector;
};
class ZDDvector : public cudd_detail::SharedVector<ZDD> {
    using SharedVector::SharedVector;
};
#endif

#ifdef RUMEN_NAMESPACE
} // namespace RUMEN_NAMESPACE
#endif

#endif
