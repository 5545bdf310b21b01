/* What tests/dddmp does not see: single roots, headers, named files, limits, and very deep diagrams. */
#include "check.h"

#include "dddmp.h"

static char folder[] = "/tmp/rumen-dddmp-XXXXXX", path[64];

static int store(DdManager *dd, DdNode *f, int mode) {
    return Dddmp_cuddBddStore(dd, NULL, f, NULL, NULL, mode, DDDMP_VARNAMES, path, NULL);
}

static DdNode *load(DdManager *dd, int mode) {
    return Dddmp_cuddBddLoad(dd, DDDMP_VAR_MATCHIDS, NULL, NULL, NULL, mode, path, NULL);
}

static int store_clauses(DdManager *dd, DdNode *f, Dddmp_DecompCnfStoreType mode, int first, int *clauses) {
    return Dddmp_cuddBddStoreCnf(dd, f, mode, 0, NULL, NULL, NULL, NULL, first, -1, -1, path, NULL, clauses, NULL);
}

static DdNode **load_clauses(DdManager *dd, int mode, int *count) {
    DdNode **roots;
    CHECK(Dddmp_cuddBddLoadCnf(dd, DDDMP_VAR_MATCHIDS, NULL, NULL, NULL, mode, path, NULL, &roots, count));
    return roots;
}

static void a_failed_store_keeps_the_old_file(void) {
    DdManager *dd = start(0);
    DdNode *f = equal_bits(dd, 3, 0, 3), *third = keep(Cudd_addConst(dd, 1.0 / 3));
    CHECK(store(dd, f, DDDMP_MODE_TEXT));
    CHECK(!store(dd, NULL, DDDMP_MODE_TEXT) && !store(dd, third, DDDMP_MODE_TEXT));
    CHECK(!Dddmp_cuddAddStore(dd, NULL, third, NULL, NULL, DDDMP_MODE_BINARY, DDDMP_VARIDS, path, NULL));
    CHECK(!store_clauses(dd, f, DDDMP_CNF_MODE_NODE, 2, NULL));
    CHECK(!Dddmp_cuddBddStore(dd, NULL, f, NULL, NULL, DDDMP_MODE_TEXT, DDDMP_VARIDS, NULL, NULL));
    CHECK(!Dddmp_cuddBddStore(dd, NULL, f, NULL, NULL, DDDMP_MODE_TEXT, DDDMP_VARIDS, folder, NULL));
    CHECK(load(dd, DDDMP_MODE_BINARY) == NULL && same(dd, load(dd, DDDMP_MODE_TEXT), f));

    CHECK(Dddmp_cuddAddStore(dd, NULL, third, NULL, NULL, DDDMP_MODE_DEFAULT, DDDMP_VARIDS, path, NULL));
    CHECK(same(dd, Dddmp_cuddAddLoad(dd, DDDMP_VAR_MATCHIDS, NULL, NULL, NULL, DDDMP_MODE_TEXT, path, NULL), third));
    Cudd_RecursiveDeref(dd, third);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

/* Frees the names, and returns whether they are the words of `expected`. */
static int are(char **names, int count, const char *expected) {
    char joined[64] = "";
    for (int i = 0; i < count; i++) strcat(strcat(joined, i ? " " : ""), names[i]), free(names[i]);
    free(names);
    return strcmp(joined, expected) == 0;
}

static void headers(void) {
    DdManager *dd = start(3);
    char *names[] = {"two words", NULL, "\xe9"}, **used, **all;
    int order[] = {2, 0, 1}, variables, support, roots, *ids, *levels, *auxiliary;
    DdNode *f = keep(Cudd_bddOr(dd, Cudd_bddIthVar(dd, 0), Cudd_bddIthVar(dd, 2)));
    Dddmp_DecompType type;
    CHECK(Cudd_ShuffleHeap(dd, order));
    CHECK(Dddmp_cuddBddStore(dd, "a title", f, names, NULL, DDDMP_MODE_DEFAULT, DDDMP_VARIDS, path, NULL));
    CHECK(Dddmp_cuddHeaderLoad(&type, &variables, &support, &used, &all, &ids, &levels, &auxiliary, &roots, path,
                               NULL));
    CHECK(type == DDDMP_BDD && variables == 3 && support == 2 && roots == 1 && auxiliary == NULL && names[1] == NULL);
    CHECK(ids[0] == 0 && ids[1] == 2 && levels[0] == 1 && levels[1] == 0);
    CHECK(are(used, 2, "two_words \xe9") && are(all, 3, "\xe9 two_words DUMMY1"));
    free(ids), free(levels);

    CHECK(!Dddmp_cuddHeaderLoadCnf(&variables, &support, &used, NULL, NULL, NULL, NULL, &roots, path, NULL));
    CHECK(store_clauses(dd, f, DDDMP_CNF_MODE_MAXTERM, 0, NULL));
    CHECK(Dddmp_cuddHeaderLoadCnf(&variables, &support, &used, NULL, NULL, NULL, NULL, &roots, path, NULL));
    CHECK(are(used, support, "DUMMY0 DUMMY2"));
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static void clauses_in_each_form(void) {
    DdManager *dd = start(0);
    DdNode *f = equal_bits(dd, 3, 0, 3), *all = keep(Cudd_ReadOne(dd)), **roots;
    int stored, count;
    CHECK(store_clauses(dd, f, DDDMP_CNF_MODE_NODE, 0, &stored));
    roots = load_clauses(dd, DDDMP_CNF_MODE_NO_CONJ, &count);
    CHECK(count == stored);
    while (count-- > 0) replace(dd, &all, Cudd_bddAnd(dd, all, roots[count])), Cudd_RecursiveDeref(dd, roots[count]);
    free(roots);
    roots = load_clauses(dd, DDDMP_CNF_MODE_NO_QUANT, &count);
    /* The inputs leave the added variables no choice. */
    CHECK(count == 1 && Cudd_CountMinterm(dd, all, Cudd_SupportSize(dd, all)) == 8 && same(dd, roots[0], all));
    free(roots);

    CHECK(store_clauses(dd, f, DDDMP_CNF_MODE_NODE, 2000000000, NULL));
    roots = load_clauses(dd, DDDMP_CNF_MODE_CONJ_QUANT, &count);
    CHECK(same(dd, roots[0], f) && Cudd_ReadSize(dd) < 100);
    free(roots);
    Cudd_RecursiveDeref(dd, all);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static void a_limit_stops_a_load_without_a_leak(void) {
    DdManager *dd = start(0), *small = start(0);
    DdNode *f = equal_bits(dd, 10, 0, 10);
    CHECK(store(dd, f, DDDMP_MODE_BINARY));
    Cudd_SetMaxLive(small, 1000);
    CHECK(load(small, DDDMP_MODE_BINARY) == NULL && Cudd_ReadErrorCode(small) == CUDD_TOO_MANY_NODES);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
    finish(small);
}

static void deep_diagram(void) {
    enum { DEPTH = 100000 };
    DdManager *dd = Cudd_Init(DEPTH, 0, 8, CUDD_CACHE_SLOTS, 0);
    DdNode *f = keep(Cudd_ReadLogicZero(dd)), **roots;
    int count;
    for (int i = DEPTH - 1; i >= 0; i--) replace(dd, &f, Cudd_bddOr(dd, Cudd_bddIthVar(dd, i), f));
    CHECK(store(dd, f, DDDMP_MODE_TEXT) && same(dd, load(dd, DDDMP_MODE_DEFAULT), f));
    CHECK(store(dd, f, DDDMP_MODE_BINARY) && same(dd, load(dd, DDDMP_MODE_DEFAULT), f));
    CHECK(store_clauses(dd, f, DDDMP_CNF_MODE_MAXTERM, 0, &count) && count == 1);
    roots = load_clauses(dd, DDDMP_CNF_MODE_CONJ_QUANT, &count);
    CHECK(same(dd, roots[0], f));
    free(roots);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static int macros(int is_bad) {
    Dddmp_Assert(!is_bad, "assertion");
    Dddmp_Warning(is_bad, "warning");
    Dddmp_CheckAndGotoLabel(is_bad, "jump", end);
    return DDDMP_SUCCESS;
end:
    Dddmp_CheckAndReturn(is_bad, "return");
    return -1;
}

int main(void) {
    CHECK(mkdtemp(folder) != NULL);
    sprintf(path, "%s/file", folder);
    a_failed_store_keeps_the_old_file();
    headers();
    clauses_in_each_form();
    a_limit_stops_a_load_without_a_leak();
    deep_diagram();
    CHECK(macros(0) == DDDMP_SUCCESS && macros(1) == DDDMP_FAILURE);
    /* No temporary file is left beside the one that was named. */
    CHECK(remove(path) == 0 && rmdir(folder) == 0);
    return 0;
}
