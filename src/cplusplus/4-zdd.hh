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
