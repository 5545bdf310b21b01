/* BDD functions whose results are determined by their arguments and the order. */
#include "oracle.h"

enum { VARIABLES = 12, ROUNDS = 120 };

typedef struct {
    DdManager *dd;
    /* Three functions, a positive cube, a cube of either phase, and a variable's index. */
    DdNode *f, *g, *h, *variables, *cube;
    int v;
    /* All variables, shuffled. */
    DdNode *x[VARIABLES];
} Case;

static void shuffle(int *items) {
    for (int i = 0; i < VARIABLES; i++) {
        int other = (int)draw((unsigned)i + 1);
        items[i] = items[other];
        items[other] = i;
    }
}

static DdNode *any_function(DdManager *dd) {
    int cubes = (int)draw(9), literals = 1 + (int)draw(5), variables = 4 + (int)draw(VARIABLES - 3);
    DdNode *f = random_bdd(dd, variables, cubes, literals);
    return Cudd_NotCond(f, draw(2));
}

static void for_cases(void (*run)(Case *), int is_reordered) {
    for (int round = 0; round < ROUNDS; round++) {
        Case c = {.dd = open_manager(VARIABLES, 0)};
        int order[VARIABLES] = {0}, values[VARIABLES];
        shuffle(order);
        if (is_reordered && round % 2) REQUIRE(Cudd_ShuffleHeap(c.dd, order));
        shuffle(order);
        for (int i = 0; i < VARIABLES; i++) c.x[i] = Cudd_bddIthVar(c.dd, order[i]);
        c.f = any_function(c.dd);
        c.g = any_function(c.dd);
        c.h = any_function(c.dd);
        for (int i = 0; i < VARIABLES; i++) values[i] = draw(3) ? 2 : (int)draw(2);
        c.cube = own(Cudd_CubeArrayToBdd(c.dd, values));
        c.variables = own(Cudd_Support(c.dd, c.cube));
        c.v = (int)draw(VARIABLES);
        run(&c);
        DdNode *all[] = {c.f, c.g, c.h, c.variables, c.cube};
        for (int i = 0; i < 5; i++) Cudd_RecursiveDeref(c.dd, all[i]);
        close_manager(c.dd);
    }
}

/* Shows a new result, and lets go of it. */
static void spend(DdManager *dd, const char *label, DdNode *f) {
    show(label, f);
    if (f != NULL) Cudd_RecursiveDeref(dd, own(f));
}

#define SHOW(function, ...) spend(c->dd, #function, function(c->dd, __VA_ARGS__))
#define NUMBER(function, ...) printf(#function " %.12g\n", (double)function(c->dd, __VA_ARGS__))

static void show_referenced(DdManager *dd, const char *label, DdNode **array, int count) {
    for (int i = 0; i < count; i++) {
        show(label, array[i]);
        Cudd_RecursiveDeref(dd, array[i]);
    }
}

static void print_values(const char *label, const int *values, int count) {
    printf("%s ", label);
    for (int i = 0; i < count; i++) printf("%d", values[i]);
    printf("\n");
}

static void logic(Case *c) {
    SHOW(Cudd_bddAnd, c->f, c->g);
    SHOW(Cudd_bddOr, c->f, c->g);
    SHOW(Cudd_bddNand, c->f, c->g);
    SHOW(Cudd_bddNor, c->f, c->g);
    SHOW(Cudd_bddXor, c->f, c->g);
    SHOW(Cudd_bddXnor, c->f, c->g);
    SHOW(Cudd_bddIte, c->f, c->g, c->h);
    SHOW(Cudd_bddAndLimit, c->f, c->h, 9999);
    SHOW(Cudd_bddOrLimit, c->f, c->h, 9999);
    SHOW(Cudd_bddXnorLimit, c->f, c->h, 9999);
    SHOW(Cudd_bddIteLimit, c->g, c->f, c->h, 9999);
    SHOW(Cudd_bddExistAbstract, c->f, c->variables);
    SHOW(Cudd_bddExistAbstractLimit, c->g, c->variables, 9999);
    SHOW(Cudd_bddUnivAbstract, c->f, c->variables);
    SHOW(Cudd_bddAndAbstract, c->f, c->g, c->variables);
    SHOW(Cudd_bddAndAbstractLimit, c->f, c->h, c->variables, 9999);
    SHOW(Cudd_bddXorExistAbstract, c->f, c->g, c->variables);
    SHOW(Cudd_bddBooleanDiff, c->f, c->v);
    SHOW(Cudd_Cofactor, c->f, c->cube);
    show("Cudd_bddIteConstant", Cudd_bddIteConstant(c->dd, c->f, c->g, c->h));
    NUMBER(Cudd_bddLeq, c->f, c->g);
    DdNode *witness = own(Cudd_bddIntersect(c->dd, c->f, c->g));
    show_size("Intersect", Cudd_DagSize(witness));
    Cudd_RecursiveDeref(c->dd, witness);
}

static void substitution(Case *c) {
    int permutation[VARIABLES] = {0};
    DdNode *vector[VARIABLES], *functions[] = {c->g, c->h, c->cube};
    shuffle(permutation);
    for (int i = 0; i < VARIABLES; i++) vector[i] = i < 3 ? functions[i] : c->x[i];
    SHOW(Cudd_bddCompose, c->f, c->g, c->v);
    SHOW(Cudd_bddVectorCompose, c->f, vector);
    SHOW(Cudd_bddPermute, c->f, permutation);
    SHOW(Cudd_bddSwapVariables, c->f, c->x, c->x + 5, 5);
    SHOW(Cudd_bddAdjPermuteX, c->f, c->x, c->v);
    REQUIRE(Cudd_SetVarMap(c->dd, c->x, c->x + 4, 4));
    SHOW(Cudd_bddVarMap, c->g);
    DdManager *other = open_manager(VARIABLES, 0);
    REQUIRE(Cudd_ShuffleHeap(other, permutation));
    spend(other, "Cudd_bddTransfer", Cudd_bddTransfer(c->dd, other, c->f));
    close_manager(other);
}

static void supports(Case *c) {
    DdNode *both[] = {c->f, c->g}, *parts[3];
    int *indices = NULL, count = Cudd_VectorSupportIndices(c->dd, both, 2, &indices);
    print_values("indices", indices, count);
    free(indices);
    print_values("flags", indices = Cudd_SupportIndex(c->dd, c->f), VARIABLES);
    free(indices);
    SHOW(Cudd_VectorSupport, both, 2);
    NUMBER(Cudd_SupportSize, c->f);
    REQUIRE(Cudd_ClassifySupport(c->dd, c->f, c->g, &parts[0], &parts[1], &parts[2]));
    for (int i = 0; i < 3; i++) own(parts[i]);
    show_referenced(c->dd, "class", parts, 3);
}

static void generalised_cofactors(Case *c) {
    DdNode *lower = own(Cudd_bddAnd(c->dd, c->f, c->g)), *upper = own(Cudd_bddOr(c->dd, c->f, c->h)), **array;
    SHOW(Cudd_bddConstrain, c->f, c->g);
    SHOW(Cudd_bddRestrict, c->f, c->g);
    SHOW(Cudd_bddLICompaction, c->f, c->g);
    SHOW(Cudd_bddSqueeze, lower, upper);
    SHOW(Cudd_bddInterpolate, lower, upper);
    SHOW(Cudd_CProjection, c->f, c->cube);
    if (c->f != Cudd_ReadLogicZero(c->dd)) {
        show_referenced(c->dd, "conjunct", array = Cudd_bddConstrainDecomp(c->dd, c->f), VARIABLES);
        free(array);
        show_referenced(c->dd, "component", array = Cudd_bddCharToVect(c->dd, c->f), VARIABLES);
        free(array);
    }
    REQUIRE(Cudd_bddPrintCover(c->dd, lower, upper));
    DdGen *gen;
    int *values;
    Cudd_ForeachPrime(c->dd, lower, c->f, gen, values) print_values("prime", values, VARIABLES);
    Cudd_RecursiveDeref(c->dd, lower);
    Cudd_RecursiveDeref(c->dd, upper);
}

static void questions(Case *c) {
    double chances[VARIABLES], *shares;
    for (int i = 0; i < VARIABLES; i++) chances[i] = draw(9) / 8.0;
    SHOW(Cudd_Decreasing, c->f, c->v);
    SHOW(Cudd_Increasing, c->f, c->v);
    NUMBER(Cudd_EquivDC, c->f, c->g, c->h);
    NUMBER(Cudd_bddLeqUnless, c->f, c->g, c->h);
    NUMBER(Cudd_bddVarIsDependent, c->f, c->x[0]);
    NUMBER(Cudd_bddIsVarEssential, c->f, c->v, 1);
    for (int i = 0; i < VARIABLES + 1; i++) NUMBER(Cudd_VarsAreSymmetric, c->f, c->v, i);
    NUMBER(Cudd_bddCorrelation, c->f, c->g);
    NUMBER(Cudd_bddCorrelationWeights, c->f, c->g, chances);
    printf("simple estimate %d\n", Cudd_EstimateCofactorSimple(c->f, c->v));
    if (Cudd_IsConstant(c->f)) return;
    shares = Cudd_CofMinterm(c->dd, c->f);
    for (int i = 0; i <= VARIABLES; i++) printf("%.17g%c", shares[i], i < VARIABLES ? ' ' : '\n');
    free(shares);
}

static void paths(Case *c) {
    int weights[VARIABLES], support[VARIABLES], point[VARIABLES], length, *values;
    for (int i = 0; i < VARIABLES; i++) weights[i] = (int)draw(5);
    for (int i = 0; i < VARIABLES; i++) point[i] = (int)draw(2);
    SHOW(Cudd_ShortestPath, c->f, weights, support, &length);
    print_values("support", support, VARIABLES);
    printf("length %d\n", length);
    NUMBER(Cudd_ShortestLength, c->f, NULL);
    SHOW(Cudd_LargestCube, c->f, &length);
    printf("length %d\n", length);
    SHOW(Cudd_FindEssential, c->f);
    SHOW(Cudd_Eval, c->f, point);
    NUMBER(Cudd_CheckCube, c->f);
    NUMBER(Cudd_MinHammingDist, c->f, point, VARIABLES + 1);
    DdGen *gen;
    DdNode *node;
    double value;
    Cudd_ForeachCube(c->dd, c->g, gen, values, value) print_values("cube", values, VARIABLES);
    Cudd_ForeachNode(c->dd, c->g, gen, node) show("node", node);
    if (Cudd_IsConstant(c->f) || Cudd_IsConstant(c->g)) return;

    DdNode *minterm = own(Cudd_bddPickOneMinterm(c->dd, c->f, c->x, VARIABLES));
    DdNode *bound = own(Cudd_bddExistAbstract(c->dd, minterm, c->variables));
    show("minterm", minterm);
    SHOW(Cudd_bddMakePrime, minterm, c->f);
    SHOW(Cudd_bddLiteralSetIntersection, minterm, c->cube);
    SHOW(Cudd_bddMaximallyExpand, minterm, bound, c->f);
    DdNode *unate = own(Cudd_bddMaximallyExpand(c->dd, minterm, Cudd_ReadOne(c->dd), c->f));
    show("expanded", unate);
    SHOW(Cudd_bddLargestPrimeUnate, unate, minterm);
    DdNode *apart = own(Cudd_bddAnd(c->dd, c->g, Cudd_Not(c->f)));
    if (!Cudd_IsConstant(apart)) {
        DdNode *closest = own(Cudd_bddClosestCube(c->dd, apart, bound, &length));
        printf("distance %d\n", length);
        show_size("ClosestCube", Cudd_DagSize(closest));
        Cudd_RecursiveDeref(c->dd, closest);
    }
    DdNode *all[] = {minterm, bound, unate, apart};
    for (int i = 0; i < 4; i++) Cudd_RecursiveDeref(c->dd, all[i]);
}

static void relations(Case *c) {
    DdNode **x = c->x, **y = x + 4, **z = x + 8, *solutions[VARIABLES];
    int n = 1 + (int)draw(4), offset = (int)draw(37) - 18, *unknowns;
    unsigned lower = draw(20), upper = draw(20);
    SHOW(Cudd_Xgty, n, z, x, y);
    SHOW(Cudd_Xeqy, n, x, y);
    SHOW(Cudd_Dxygtdxz, n, x, y, z);
    SHOW(Cudd_Dxygtdyz, n, x, y, z);
    SHOW(Cudd_Inequality, 4, offset, x, y);
    SHOW(Cudd_Disequality, 4, offset, x, y);
    SHOW(Cudd_bddInterval, n, x, lower, upper);
    SHOW(Cudd_PrioritySelect, c->f, x, y, z, c->g, n, NULL);

    n = Cudd_DagSize(c->variables) - 1;
    DdNode *condition = own(Cudd_SolveEqn(c->dd, c->f, c->variables, solutions, &unknowns, n));
    print_values("unknowns", unknowns, n);
    SHOW(Cudd_VerifySol, c->f, solutions, unknowns, n);
    show_referenced(c->dd, "condition", &condition, 1);
    show_referenced(c->dd, "solution", solutions, n);
    SHOW(Cudd_PrioritySelect, c->f, x, y, NULL, NULL, 3, Cudd_Dxygtdxz);
}

/* CUDD is right about these only in the order of the indices. */
static void in_index_order(Case *c) {
    char text[VARIABLES][4], *names[VARIABLES];
    DdNode *all[VARIABLES], *tight = own(Cudd_bddAnd(c->dd, c->f, c->g));
    for (int i = 0; i < VARIABLES; i++) {
        sprintf(names[i] = text[i], "n%c", 'a' + i);
        all[i] = Cudd_bddIthVar(c->dd, i);
    }
    REQUIRE(Cudd_PrintTwoLiteralClauses(c->dd, tight, names, NULL));
    REQUIRE(Cudd_PrintTwoLiteralClauses(c->dd, c->h, NULL, stdout));
    DdTlcInfo *clauses = Cudd_FindTwoLiteralClauses(c->dd, tight);
    unsigned first, second;
    int phases[2];
    for (int i = 0; Cudd_ReadIthClause(clauses, i, &first, &second, &phases[0], &phases[1]); i++) {
        printf("clause %u %d %u %d\n", first, phases[0], second, phases[1]);
    }
    Cudd_tlcInfoFree(clauses);
    if (!Cudd_IsConstant(c->f)) SHOW(Cudd_SubsetWithMaskVars, c->f, all, VARIABLES, all, c->v);
    Cudd_RecursiveDeref(c->dd, tight);
}

SECTION(bdd_logic) { for_cases(logic, 1); }
SECTION(bdd_substitution) { for_cases(substitution, 1); }
SECTION(bdd_supports) { for_cases(supports, 1); }
SECTION(bdd_generalised_cofactors) { for_cases(generalised_cofactors, 1); }
SECTION(bdd_questions) { for_cases(questions, 1); }
SECTION(bdd_paths) { for_cases(paths, 1); }
SECTION(bdd_relations) { for_cases(relations, 1); }
SECTION(bdd_in_index_order) { for_cases(in_index_order, 0); }

SECTION(bdd_generator_of_zdd_paths) {
    DdManager *dd = open_manager(0, VARIABLES);
    DdNode *sets = own(Cudd_ReadZero(dd));
    for (int round = 0; round < 12; round++) {
        DdGen *gen;
        int *path;
        Cudd_zddForeachPath(dd, sets, gen, path) print_values("set", path, VARIABLES);
        DdNode *changed = own(Cudd_zddChange(dd, round % 2 ? sets : Cudd_ReadOne(dd), (int)draw(VARIABLES)));
        DdNode *both = own(Cudd_zddUnion(dd, sets, changed));
        Cudd_RecursiveDerefZdd(dd, changed);
        Cudd_RecursiveDerefZdd(dd, sets);
        sets = both;
    }
    Cudd_RecursiveDerefZdd(dd, sets);
    close_manager(dd);
}
