/* Circuits from files, with just enough BLIF for the public benchmarks. */
#define _POSIX_C_SOURCE 200809L
#include "workload.h"

enum { MAX_NETS = 1 << 17, MAX_WORDS = 4096 };

typedef struct Net {
    char *name, **cubes;
    struct Net **fanins, *next_state;
    int n_fanins, n_cubes, readers, off_set, is_source, initial, seen;
    DdNode *f;
} Net;

static Net nets[MAX_NETS], *sources[MAX_NETS], *sinks[MAX_NETS];
static DdNode *roots[MAX_NETS];
static int n_sources, n_sinks;

static Net *net_named(const char *name) {
    unsigned h = 0;
    for (const char *c = name; *c; c++) h = h * 131 + (unsigned char)*c;
    while (nets[h % MAX_NETS].name && strcmp(nets[h % MAX_NETS].name, name)) h++;
    Net *net = &nets[h % MAX_NETS];
    if (!net->name) net->name = strdup(name);
    return net;
}

static int read_words(FILE *in, char **words) {
    static char line[1 << 18];
    size_t length = 0;
    int c, count = 0;
    while ((c = getc(in)) != EOF && length + 1 < sizeof line) {
        if (c != '\n') line[length++] = (char)c;
        else if (length && line[length - 1] == '\\') length--;
        else break;
    }
    if (c == EOF && !length) return -1;
    line[length] = 0;
    line[strcspn(line, "#")] = 0;
    for (char *w = strtok(line, " \t\r"); w && count < MAX_WORDS; w = strtok(NULL, " \t\r")) words[count++] = w;
    return count;
}

static Net *add_source(const char *name) {
    Net *net = sources[n_sources++] = net_named(name);
    net->is_source = 1;
    return net;
}

static void read_blif(const char *path) {
    FILE *in = fopen(path, "r");
    if (!in) die("cannot open", path);
    char *w[MAX_WORDS];
    Net *gate = NULL;
    for (int n; (n = read_words(in, w)) >= 0;) {
        if (!n) continue;
        if (!strcmp(w[0], ".end") || !strcmp(w[0], ".exdc")) break;
        if (!strcmp(w[0], ".inputs")) {
            for (int i = 1; i < n; i++) add_source(w[i]);
        } else if (!strcmp(w[0], ".outputs")) {
            for (int i = 1; i < n; i++) sinks[n_sinks++] = net_named(w[i]);
        } else if (!strcmp(w[0], ".latch")) {
            Net *state = add_source(w[2]);
            state->next_state = sinks[n_sinks++] = net_named(w[1]);
            state->initial = n > 3 && !strcmp(w[n - 1], "1");
        } else if (!strcmp(w[0], ".names")) {
            gate = net_named(w[n - 1]);
            gate->fanins = malloc(n * sizeof(Net *));
            for (int i = 1; i < n - 1; i++) gate->fanins[gate->n_fanins++] = net_named(w[i]);
        } else if (w[0][0] != '.' && gate) {
            gate->cubes = realloc(gate->cubes, (gate->n_cubes + 1) * sizeof(char *));
            gate->cubes[gate->n_cubes++] = strdup(w[0]);
            gate->off_set = w[n - 1][0] == '0';
        }
    }
    fclose(in);
}

/* A state variable's next-state twin sits directly below it. */
static void give_variable(Net *net, int with_twins) {
    if (net->f) return;
    net->f = keep(Cudd_bddNewVar(dd));
    if (with_twins && net->next_state) Cudd_bddNewVar(dd);
}

static void visit(Net *net, int with_twins) {
    net->readers++;
    if (net->seen++) return;
    if (net->is_source) give_variable(net, with_twins);
    for (int i = 0; i < net->n_fanins; i++) visit(net->fanins[i], with_twins);
}

static DdNode *function_of(Net *net) {
    if (net->f) return net->f;
    for (int i = 0; i < net->n_fanins; i++) function_of(net->fanins[i]);
    DdNode *sum = truth(0);
    for (int c = 0; c < net->n_cubes; c++) {
        DdNode *product = truth(1);
        for (int i = 0; i < net->n_fanins; i++) {
            char literal = net->cubes[c][i];
            if (literal != '-')
                set(&product, Cudd_bddAnd(dd, product, Cudd_NotCond(net->fanins[i]->f, literal == '0')));
        }
        set(&sum, Cudd_bddOr(dd, sum, product));
        drop(product);
    }
    for (int i = 0; i < net->n_fanins; i++)
        if (!--net->fanins[i]->readers) drop(net->fanins[i]->f);
    return net->f = Cudd_NotCond(sum, net->off_set);
}

static void build_outputs(const char *path, int file_order, int with_twins) {
    read_blif(path);
    for (int i = 0; file_order && i < n_sources; i++) give_variable(sources[i], with_twins);
    for (int i = 0; i < n_sinks; i++) visit(sinks[i], with_twins);
    for (int i = 0; i < n_sources; i++) give_variable(sources[i], with_twins);
    for (int i = 0; i < n_sinks; i++) roots[i] = function_of(sinks[i]);
}

void reach(const char *path) {
    static DdNode *present[MAX_NETS], *next[MAX_NETS];
    Cudd_AutodynEnable(dd, CUDD_REORDER_SIFT);
    build_outputs(path, 0, 1);
    DdNode *relation = truth(1), *inputs = truth(1), *states = truth(1), *reached = truth(1);
    int n = 0;
    for (int i = 0; i < n_sources; i++) {
        Net *net = sources[i];
        DdNode **cube = net->next_state ? &states : &inputs;
        set(cube, Cudd_bddAnd(dd, *cube, net->f));
        if (!net->next_state) continue;
        present[n] = net->f;
        next[n] = Cudd_bddIthVar(dd, (int)Cudd_NodeReadIndex(net->f) + 1);
        DdNode *bit = keep(Cudd_bddXnor(dd, next[n++], net->next_state->f));
        set(&relation, Cudd_bddAnd(dd, relation, bit));
        drop(bit);
        set(&reached, Cudd_bddAnd(dd, reached, Cudd_NotCond(net->f, !net->initial)));
    }
    set(&relation, Cudd_bddExistAbstract(dd, relation, inputs));
    for (DdNode *frontier = keep(reached); frontier != Cudd_ReadLogicZero(dd);) {
        set(&frontier, Cudd_bddAndAbstract(dd, relation, frontier, states));
        set(&frontier, Cudd_bddSwapVariables(dd, frontier, next, present, n));
        set(&frontier, Cudd_bddAnd(dd, frontier, Cudd_Not(reached)));
        set(&reached, Cudd_bddOr(dd, reached, frontier));
    }
    check = Cudd_CountMinterm(dd, reached, n);
    nodes = Cudd_DagSize(reached);
}

void build(const char *path) {
    build_outputs(path, 0, 0);
    summarize(roots, n_sinks);
}

void sift(const char *path) {
    build_outputs(path, 0, 0);
    reorder(CUDD_REORDER_SIFT);
    summarize(roots, n_sinks);
}

void dynsift(const char *path) {
    Cudd_AutodynEnable(dd, CUDD_REORDER_SIFT);
    build_outputs(path, 1, 0);
    if (!Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 0)) die("reordering", "failed");
    summarize(roots, n_sinks);
}
