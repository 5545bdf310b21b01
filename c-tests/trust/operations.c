#include "operations.h"

#include "dddmp.h"

DdNode *result;
double number;
static int length;

static DdNode *own_operator(DdManager *dd, DdNode **f, DdNode **g) {
    return cuddIsConstant(*f) && cuddIsConstant(*g) ? cuddUniqueConst(dd, 3 * cuddV(*f) - cuddV(*g)) : NULL;
}

static int freed(void *memory) {
    int is_there = memory != NULL;
    free(memory);
    return is_there;
}

static int spent(const Operands *o, DdNode **array, int count) {
    for (int i = 0; array && i < count; i++) Cudd_RecursiveDeref(o->dd, array[i]);
    return freed(array);
}

static int split(const Operands *o, int (*decompose)(DdManager *, DdNode *, DdNode ***)) {
    DdNode **parts;
    int count = decompose(o->dd, o->f, &parts);
    return count > 0 && spent(o, parts, count);
}

static int let_go(const Operands *o, DdNode **unreferenced, int count) {
    for (int i = 0; i < count; i++) keep(unreferenced[i]);
    for (int i = 0; i < count; i++) Cudd_RecursiveDeref(o->dd, unreferenced[i]);
    return 1;
}

static int solve_equation(const Operands *o) {
    int *indices;
    DdNode *solution, *condition = Cudd_SolveEqn(o->dd, o->f, o->x[o->n - 1], &solution, &indices, 1);
    if (!condition) return 0;
    let_go(o, &condition, 1);
    condition = Cudd_VerifySol(o->dd, o->f, &solution, indices, 1);
    if (condition) let_go(o, &condition, 1);
    else free(indices);
    Cudd_RecursiveDeref(o->dd, solution);
    return condition != NULL;
}

static int classify_support(const Operands *o) {
    DdNode *parts[3];
    return Cudd_ClassifySupport(o->dd, o->f, o->cube, parts, parts + 1, parts + 2) && let_go(o, parts, 3);
}

static int zdd_cover(const Operands *o) {
    DdNode *both[2];
    return (both[0] = Cudd_zddIsop(o->dd, o->low, o->f, both + 1)) != NULL && let_go(o, both, 2);
}

static int generate(const Operands *o) {
    int *cube, made = 0;
    double value;
    DdNode *node;
    for (int kind = 0; kind < 4 && made == kind; kind++) {
        DdGen *generator = kind == 0   ? Cudd_FirstCube(o->dd, o->f, &cube, &value)
                           : kind == 1 ? Cudd_FirstNode(o->dd, o->f, &node)
                           : kind == 2 ? Cudd_zddFirstPath(o->dd, o->p, &cube)
                                       : Cudd_FirstPrime(o->dd, o->point, o->f, &cube);
        made += generator != NULL;
        if (generator) Cudd_GenFree(generator);
    }
    return made == 4;
}

static int transfer(const Operands *o) {
    DdManager *other = Cudd_Init(0, 0, 2, 1024, 0);
    if (!other) return 0;
    Cudd_RegisterOutOfMemoryCallback(other, Cudd_OutOfMemSilent);
    DdNode *copy = Cudd_bddTransfer(o->dd, other, o->f), *back = copy ? Cudd_bddTransfer(other, o->dd, keep(copy)) : NULL;
    CHECK(back == NULL || back == o->f);
    Cudd_Quit(other);
    return back != NULL;
}

static int client_tables(const Operands *o) {
    DdLocalCache *cache = cuddLocalCacheInit(o->dd, 2, 2, 1000);
    DdHashTable *table = cuddHashTableInit(o->dd, 1, 2);
    DdLevelQueue *queue = cuddLevelQueueInit(o->n, 4 * sizeof(void *), 2, o->dd);
    int is_fine = cache && table && queue;
    for (int i = 0; is_fine && i < o->n; i++) {
        is_fine = cuddHashTableInsert1(table, o->x[i], o->f, 1) && cuddLevelQueueEnqueue(queue, o->x[i], i);
    }
    if (cache) cuddLocalCacheQuit(cache);
    if (table) cuddHashTableQuit(table);
    if (queue) cuddLevelQueueQuit(queue);
    return is_fine;
}

static int order_job(const Operands *o) {
    size_t size = 0;
    Rumen_OrderJob *job = Rumen_NewOrderJob(o->dd, 1);
    unsigned char *bytes = job ? Rumen_OrderJobToBytes(job, &size) : NULL;
    Rumen_OrderJob *copy = bytes ? Rumen_OrderJobFromBytes(bytes, size) : NULL;
    int is_fine = copy && Rumen_SetOrderJobLimits(copy, 1, 0) && Rumen_SolveOrderBatch(copy, 0, NULL, NULL) &&
                  Rumen_ApplyOrderJob(o->dd, copy);
    Rumen_FreeOrderJob(job);
    Rumen_FreeOrderJob(copy);
    free(bytes);
    return is_fine;
}

static int read_matrix(const Operands *o) {
    DdNode *matrix, **arrays[4] = {NULL, NULL, NULL, NULL};
    int bits[2] = {0, 0}, rows, columns;
    rewind(o->matrix);
    int is_read = Cudd_addRead(o->matrix, o->dd, &matrix, arrays, arrays + 1, arrays + 2, arrays + 3, bits, bits + 1,
                               &rows, &columns, 0, 2, 1, 2);
    if (is_read) Cudd_RecursiveDeref(o->dd, matrix);
    for (int i = 0; i < 4; i++) spent(o, arrays[i], bits[i % 2]);
    return is_read;
}

enum { TEXT, BINARY, CNF };

static int store(const Operands *o, int form, FILE *file) {
    int clauses, added;
    if (form == CNF) {
        return Dddmp_cuddBddStoreCnf(o->dd, o->f, DDDMP_CNF_MODE_NODE, 0, NULL, NULL, NULL, NULL, o->n + 1, -1, -1, NULL,
                                     file, &clauses, &added);
    }
    int mode = form == TEXT ? DDDMP_MODE_TEXT : DDDMP_MODE_BINARY;
    return Dddmp_cuddBddStore(o->dd, NULL, o->f, NULL, NULL, mode, DDDMP_VARIDS, NULL, file);
}

static DdNode *load(const Operands *o, int form) {
    rewind(o->stored[form]);
    DdNode *f = Dddmp_cuddBddLoad(o->dd, DDDMP_VAR_MATCHIDS, NULL, NULL, NULL, DDDMP_MODE_DEFAULT, NULL, o->stored[form]);
    if (f) Cudd_Deref(f);
    return f;
}

static int load_clauses(const Operands *o) {
    DdNode **roots;
    int count;
    rewind(o->stored[CNF]);
    int is_read = Dddmp_cuddBddLoadCnf(o->dd, DDDMP_VAR_MATCHIDS, NULL, NULL, NULL, DDDMP_CNF_MODE_CONJ_QUANT, NULL,
                                       o->stored[CNF], &roots, &count);
    CHECK(!is_read || roots[0] == o->f);
    return is_read && spent(o, roots, count);
}

static int found(DdNode *f) {
    result = f && f != DD_NON_CONSTANT ? keep(f) : NULL;
    return f != NULL;
}

#define DIAGRAM(call) found(call)
#define NUMBER(call) (number = (double)(call)) != CUDD_OUT_OF_MEM
/* A question has no answer that means failure. */
#define ANSWER(call) (number = (call), Cudd_ReadErrorCode(o->dd) == CUDD_NO_ERROR)
#define STATUS(call) (call) > 0
#define X(kind, name, sizes, is_canonical, call) \
    static int run_##name(const Operands *o) { return kind(call); }
#include "operations.def"
#undef X

#define X(kind, name, sizes, is_canonical, call) {#name, run_##name, sizes, is_canonical},
const Operation operations[] = {
#include "operations.def"
};
const int operation_count = sizeof operations / sizeof *operations;

int is_chosen(const Operation *operation, int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        if (!strcmp(argv[i], operation->name)) return 1;
    }
    return argc < 2;
}

/* The sum of a diagram's values on some fixed assignments. A ZDD is read as if it were an ADD. */
static double sample(const Operands *o, DdNode *root) {
    double sum = 0;
    for (unsigned point = 0; point < 32; point++) {
        DdNode *f = root;
        while (!Cudd_IsConstant(f)) {
            int is_set = point == 0 || ((Cudd_NodeReadIndex(f) + 1) * 2654435761u * point >> 20 & 1);
            f = Cudd_NotCond(is_set ? Cudd_T(f) : Cudd_E(f), Cudd_IsComplement(f));
        }
        if (f != Cudd_ReadLogicZero(o->dd)) sum += (point + 1) * Cudd_V(f);
    }
    return sum;
}

double digest(const Operands *o) {
    double sum = number;
    if (result) {
        double sets = Cudd_zddCountDouble(o->dd, result);
        sum = sets >= 0 && !Cudd_IsConstant(result) ? sets : sample(o, result);
        Cudd_RecursiveDeref(o->dd, result);
        Cudd_ClearErrorCode(o->dd);
    }
    result = NULL;
    number = 0;
    return sum;
}

static DdNode *weighted(DdManager *dd, DdNode *f, double value, double otherwise) {
    DdNode *parts[] = {keep(Cudd_BddToAdd(dd, f)), keep(Cudd_addConst(dd, value)), keep(Cudd_addConst(dd, otherwise))};
    DdNode *choice = keep(Cudd_addIte(dd, parts[0], parts[1], parts[2]));
    for (int i = 0; i < 3; i++) Cudd_RecursiveDeref(dd, parts[i]);
    return choice;
}

/* They hold the same whenever `prepare` has the same arguments, so a test writes them once. */
static void open_files(Operands *o) {
    static FILE *files[5];
    if (!files[0]) {
        for (int i = 0; i < 4; i++) CHECK((files[i] = tmpfile()) != NULL);
        for (int form = TEXT; form <= CNF; form++) CHECK(store(o, form, files[form]));
        fputs("4 4\n0 0 1.5\n3 2 -2\n1 3 7\n", files[3]);
        CHECK((files[4] = fopen("/dev/null", "w")) != NULL && fputs("\n", files[4]) >= 0);
    }
    memcpy(o->stored, files, sizeof o->stored);
    o->matrix = files[3];
    o->sink = files[4];
    Cudd_SetStdout(o->dd, o->sink);
}

Operands prepare(int n, void (*shape)(Operands *)) {
    Operands o = {0};
    DdManager *dd = o.dd = Cudd_Init((unsigned)n, 2 * (unsigned)n, 2, 1024, 0);
    CHECK(dd != NULL && n % 2 == 0);
    o.n = n;
    DdNode ***arrays[] = {&o.x, &o.add_x, &o.swapped_x, &o.swapped_add_x};
    int **numbers[] = {&o.swapped, &o.zeros, &o.ones};
    for (int i = 0; i < 4; i++) *arrays[i] = calloc(n, sizeof(DdNode *));
    for (int i = 0; i < 3; i++) *numbers[i] = calloc(2 * n, sizeof(int));
    for (int i = 0; i < 2 * n; i++) o.swapped[i] = i ^ 1;
    o.cube = keep(dd->one);
    for (int i = n - 1; i >= 0; i--) {
        o.swapped_x[i ^ 1] = o.x[i] = Cudd_bddIthVar(dd, i);
        o.swapped_add_x[i ^ 1] = o.add_x[i] = keep(Cudd_addIthVar(dd, i));
        o.ones[i] = 1;
        if (i % 2) replace(dd, &o.cube, Cudd_bddAnd(dd, o.x[i], o.cube));
    }
    o.point = keep(Cudd_bddComputeCube(dd, o.x, NULL, n));
    shape(&o);
    replace(dd, &o.f, Cudd_bddOr(dd, o.f, o.point));
    o.low = keep(Cudd_bddAnd(dd, o.f, o.g));
    o.a = weighted(dd, o.f, 3, 1);
    o.b = weighted(dd, o.g, 2, 5);
    o.mask = weighted(dd, o.h, 1, 0);
    o.add_cube = weighted(dd, o.cube, 1, 0);
    o.p = keep(Cudd_zddPortFromBdd(dd, o.f));
    o.q = keep(Cudd_zddPortFromBdd(dd, o.low));
    /* The variables that the BDDs lack are in no set. */
    DdNode *none = keep(dd->one);
    for (int i = n - 1; i >= 0; i--) replace(dd, &none, cuddZddGetNode(dd, i, none, none));
    replace(dd, &o.p, Cudd_zddIntersect(dd, o.p, none));
    replace(dd, &o.q, Cudd_zddIntersect(dd, o.q, none));
    Cudd_RecursiveDerefZdd(dd, none);
    open_files(&o);
    /* No operation may find its result ready. */
    cuddGarbageCollect(dd, 1);
    cuddCacheFlush(dd);
    return o;
}

void dismiss(Operands *o) {
    DdNode *kept[] = {o->f, o->g, o->h, o->low, o->cube, o->point, o->a, o->b, o->mask, o->add_cube, o->p, o->q};
    for (size_t i = 0; i < sizeof kept / sizeof *kept; i++) Cudd_RecursiveDeref(o->dd, kept[i]);
    for (int i = 0; i < o->n; i++) Cudd_RecursiveDeref(o->dd, o->add_x[i]);
    void *arrays[] = {o->x, o->add_x, o->swapped_x, o->swapped_add_x, o->swapped, o->zeros, o->ones};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) free(arrays[i]);
    /* After linear sifting a variable may be several nodes, which CUDD's count takes for leaks too. */
    int is_transformed = 0;
    for (int i = 0; i < o->n; i++) is_transformed |= Cudd_DagSize(o->dd->vars[i]) > 2;
    CHECK(Cudd_DebugCheck(o->dd) == 0);
    CHECK(is_transformed || Cudd_CheckZeroRef(o->dd) == 0);
    Cudd_Quit(o->dd);
}
