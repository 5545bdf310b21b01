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
