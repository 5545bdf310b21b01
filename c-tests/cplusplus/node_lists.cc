// Walking the levels from `nodelist`, as leak checkers do.
#include <map>

#include "operands.hh"

struct Test : Operands {
    using Operands::Operands;

    template <class Visit> unsigned walk(DdSubtable *table, DdNode *end, Visit visit) {
        DdNode **nodelist = table->nodelist;
        unsigned count = 0;
        for (unsigned slot = 0; slot < table->slots; slot++) {
            for (DdNode *node = nodelist[slot]; node != end; node = node->next) visit(node), count++;
        }
        return count;
    }

    // The references that no live parent accounts for.
    std::map<DdNode *, long> outsideReferences() {
        std::map<DdNode *, long> counts;
        for (int level = 0; level < dd->size; level++) {
            unsigned nodes = walk(&dd->subtables[level], &dd->sentinel, [&](DdNode *node) {
                CHECK(Cudd_ReadPerm(dd, node->index) == level);
                counts[node] += node->ref;
                if (node->ref > 0) counts[Cudd_T(node)]--, counts[Cudd_Regular(Cudd_E(node))]--;
            });
            CHECK(nodes == dd->subtables[level].keys);
        }
        CHECK(walk(&dd->constants, nullptr, [&](DdNode *node) { counts[node] += node->ref; }) == dd->constants.keys);
        for (auto entry = counts.begin(); entry != counts.end();) entry = entry->second ? ++entry : counts.erase(entry);
        return counts;
    }

    void aLeakIsFound() {
        std::map<DdNode *, long> before = outsideReferences();
        CHECK((f ^ g ^ h) != f);
        CHECK(outsideReferences() == before);
        DdNode *leaked = Cudd_Regular(Cudd_bddIte(dd, F, G, H));
        Cudd_Ref(leaked), before[leaked]++;
        mgr.ShuffleHeap(order);
        CHECK(outsideReferences() == before);
        Cudd_RecursiveDeref(dd, leaked);
    }

    void callsMayComeInTheMiddle() {
        for (int level = 0; level < dd->size; level++) {
            unsigned keys = dd->subtables[level].keys;
            unsigned seen = walk(&dd->subtables[level], &dd->sentinel, [&](DdNode *node) {
                if (node->ref == 0 || !Cudd_CheckCube(dd, node)) return;
                CHECK(Cudd_DagSize(node) == Cudd_SupportSize(dd, node) + 1 && Cudd_ReadNodeCount(dd) > 0);
            });
            CHECK(seen == keys);
        }
        int visits = 0;
        walk(&dd->subtables[N - 1], &dd->sentinel, [&](DdNode *node) {
            if (node != dd->vars[node->index]) return;
            BDD top(mgr, node);
            CHECK(top.Ite(f.Cofactor(top), f.Cofactor(!top)) == f && (top & g) <= top && !(top <= cube));
            visits++;
        });
        CHECK(visits == 1);
        mgr.DebugCheck();
    }

    void zddLevelsAndCopies() {
        ZDD family = f.PortToZdd();
        unsigned nodes = 0;
        for (int level = 0; level < dd->sizeZ; level++) {
            DdSubtable copy = dd->subtableZ[level];
            nodes += walk(&copy, nullptr, [](DdNode *) {});
        }
        CHECK(nodes == dd->keysZ && family.PortToBdd() == f);
    }

    void run() { aLeakIsFound(), callsMayComeInTheMiddle(), zddLevelsAndCopies(); }
};

int main() { forSeveralOperands<Test>(); }
