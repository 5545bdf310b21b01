/* Runs the sections whose names start with one of the arguments, or all. */
#include "oracle.h"

typedef struct {
    const char *name;
    void (*run)(void);
} Section;

static Section sections[256];
static size_t section_count;
static uint64_t random_state;

void add_section(const char *name, void (*run)(void)) {
    REQUIRE(section_count < sizeof sections / sizeof *sections);
    sections[section_count++] = (Section){name, run};
}

unsigned draw(unsigned bound) {
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    return (unsigned)(random_state >> 33) % bound;
}

DdManager *open_manager(unsigned variables, unsigned zdd_variables) {
    DdManager *dd = Cudd_Init(variables, zdd_variables, CUDD_UNIQUE_SLOTS, 1 << 14, 0);
    REQUIRE(dd != NULL);
    return dd;
}

void close_manager(DdManager *dd) {
    REQUIRE(Cudd_CheckZeroRef(dd) == 0);
    Cudd_Quit(dd);
}

DdNode *own(DdNode *f) {
    REQUIRE(f != NULL);
    Cudd_Ref(f);
    return f;
}

DdNode *random_bdd(DdManager *dd, int variables, int cubes, int literals) {
    DdNode *sum = own(Cudd_ReadLogicZero(dd)), *next;
    while (cubes-- > 0) {
        DdNode *product = own(Cudd_ReadOne(dd));
        for (int i = 0; i < literals; i++) {
            DdNode *variable = Cudd_bddIthVar(dd, (int)draw((unsigned)variables));
            next = own(Cudd_bddAnd(dd, product, Cudd_NotCond(variable, draw(2))));
            Cudd_RecursiveDeref(dd, product);
            product = next;
        }
        next = own(Cudd_bddOr(dd, sum, product));
        Cudd_RecursiveDeref(dd, sum);
        Cudd_RecursiveDeref(dd, product);
        sum = next;
    }
    return sum;
}

enum { MEMO = 1 << 14 };

static struct {
    DdNode *node;
    uint64_t print, call;
} memo[MEMO];

static uint64_t fingerprint(DdNode *f, uint64_t call) {
    DdNode *node = Cudd_Regular(f);
    size_t slot = (uintptr_t)node / sizeof *node % MEMO;
    uint64_t print;
    if (memo[slot].node == node && memo[slot].call == call) {
        print = memo[slot].print;
    } else if (cuddIsConstant(node)) {
        /* Single precision, so that the order of a sum does not matter. */
        double value = isnan(cuddV(node)) ? -1e300 : (float)cuddV(node);
        memcpy(&print, &value, sizeof print);
    } else {
        print = (fingerprint(cuddT(node), call) * 31 + node->index) * 0x9e3779b97f4a7c15u + fingerprint(cuddE(node), call);
        print = (print ^ print >> 29) * 0xc2b2ae3d27d4eb4fu;
    }
    memo[slot].node = node;
    memo[slot].print = print;
    memo[slot].call = call;
    return Cudd_IsComplement(f) ? ~print : print;
}

void show(const char *label, DdNode *f) {
    static uint64_t calls;
    if (Cudd_Regular(f) == NULL) printf("%s: %s\n", label, f ? "not constant" : "NULL");
    else printf("%s: %d nodes, %016" PRIx64 "\n", label, Cudd_DagSize(f), fingerprint(f, ++calls));
}

void show_size(const char *method, double size) { printf("~ %s %.17g\n", method, size); }

static int by_name(const void *first, const void *second) {
    return strcmp(((const Section *)first)->name, ((const Section *)second)->name);
}

int main(int argc, char **argv) {
    qsort(sections, section_count, sizeof *sections, by_name);
    for (size_t i = 0; i < section_count; i++) {
        int is_wanted = argc == 1;
        for (int a = 1; a < argc; a++) is_wanted |= strncmp(sections[i].name, argv[a], strlen(argv[a])) == 0;
        if (!is_wanted) continue;
        printf("== %s\n", sections[i].name);
        random_state = 1;
        sections[i].run();
    }
    return 0;
}
