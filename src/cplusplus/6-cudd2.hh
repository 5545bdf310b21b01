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
