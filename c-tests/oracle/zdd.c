/* ZDDs as families of sets and as covers. */
#include "oracle.h"

enum { VARIABLES = 9, ROUNDS = 40 };

#define SHOW(result) show_family(dd, #result, result)

static void show_family(DdManager *dd, const char *label, DdNode *f) {
    show(label, own(f));
    Cudd_RecursiveDerefZdd(dd, f);
}

static void show_function(DdManager *dd, DdNode *f) {
    show("function", own(f));
    Cudd_RecursiveDeref(dd, f);
}

static DdNode *random_family(DdManager *dd) {
    DdNode *f = random_bdd(dd, VARIABLES, (int)draw(6), 4), *family = own(Cudd_zddPortFromBdd(dd, f));
    Cudd_RecursiveDeref(dd, f);
    return family;
}

SECTION(zdd_sets) {
    DdManager *dd = open_manager(VARIABLES, VARIABLES);
    for (int round = 0; round < ROUNDS; round++) {
        DdNode *f = random_family(dd), *g = random_family(dd), *h = random_family(dd);
        DdNode *common = own(Cudd_zddIntersect(dd, f, g));
        int v = (int)draw(VARIABLES);
        /* CUDD crashes when its cache answers "no". */
        show("included", Cudd_zddDiffConst(dd, common, f));
        printf("%d %g %g %d\n", Cudd_zddCount(dd, f), Cudd_zddCountDouble(dd, common), Cudd_zddCountMinterm(dd, g, v),
               Cudd_zddDagSize(h));
        SHOW(common);
        SHOW(Cudd_zddUnion(dd, f, g));
        SHOW(Cudd_zddDiff(dd, f, g));
        SHOW(Cudd_zddIte(dd, f, g, h));
        SHOW(Cudd_zddSubset0(dd, f, v));
        SHOW(Cudd_zddSubset1(dd, f, v));
        SHOW(Cudd_zddChange(dd, f, v));
        SHOW(Cudd_zddIthVar(dd, v));
        SHOW(Cudd_zddUnateProduct(dd, f, g));
        show_function(dd, Cudd_zddPortToBdd(dd, common));
        show_function(dd, Cudd_zddSupport(dd, common));
        DdNode *held[] = {f, g, h, common};
        for (int i = 0; i < 4; i++) Cudd_RecursiveDerefZdd(dd, held[i]);
    }
    close_manager(dd);
}

/* An irredundant cover between two random bounds. */
static DdNode *random_cover(DdManager *dd, int cubes) {
    DdNode *lower = random_bdd(dd, VARIABLES, cubes, 3), *slack = random_bdd(dd, VARIABLES, cubes / 2, 4);
    DdNode *upper = own(Cudd_bddOr(dd, lower, slack)), *cover, *function = Cudd_zddIsop(dd, lower, upper, &cover);
    show("cover", own(cover));
    show_function(dd, function);
    show_function(dd, Cudd_bddIsop(dd, slack, upper));
    DdNode *held[] = {lower, slack, upper};
    for (int i = 0; i < 3; i++) Cudd_RecursiveDeref(dd, held[i]);
    return cover;
}

SECTION(zdd_covers) {
    DdManager *dd = open_manager(VARIABLES, 2 * VARIABLES);
    for (int round = 0; round < ROUNDS; round++) {
        DdNode *f = random_cover(dd, 12), *g = random_cover(dd, 2), *product = own(Cudd_zddProduct(dd, f, g));
        int path[2 * VARIABLES];
        SHOW(product);
        SHOW(Cudd_zddComplement(dd, product));
        SHOW(cuddZddGetNodeIVO(dd, (int)draw(2 * VARIABLES), f, g));
        show_function(dd, Cudd_MakeBddFromZddCover(dd, product));
        if (g != DD_ZERO(dd)) {
            SHOW(Cudd_zddWeakDiv(dd, product, g));
            SHOW(Cudd_zddWeakDivF(dd, product, g));
            SHOW(Cudd_zddDivide(dd, product, g));
            SHOW(Cudd_zddDivideF(dd, product, g));
        }
        for (int i = 0; i < 2 * VARIABLES; i++) path[i] = (int)draw(3);
        char *text = Cudd_zddCoverPathToString(dd, path, NULL);
        puts(text);
        free(text);
        DdNode *held[] = {f, g, product};
        for (int i = 0; i < 3; i++) Cudd_RecursiveDerefZdd(dd, held[i]);
    }
    close_manager(dd);
}
