#include "print.h"

enum { TEXT = 1 << 20, NODES = 1 << 12, VARIABLES = 7, ROOTS = 4 };

static const char *const inputs[] = {"p", "q", "r", "s", "t\xe9", "u", "v[0]", "w"};
static const char *const outputs[] = {"sum", "carry", "zero", "odd"};

static FILE *capture_file;
static int saved_stdout;

void capture(void) {
    fflush(stdout);
    REQUIRE((capture_file = tmpfile()) != NULL);
    saved_stdout = dup(1);
    dup2(fileno(capture_file), 1);
}

char *captured(void) {
    static char text[TEXT];
    fflush(stdout);
    dup2(saved_stdout, 1);
    close(saved_stdout);
    rewind(capture_file);
    text[fread(text, 1, TEXT / 2, capture_file)] = 0;
    fclose(capture_file);
    return text;
}

static unsigned long long known[NODES];
static int known_count;

static int number_of(unsigned long long name) {
    int number = 0;
    while (number < known_count && known[number] != name) number++;
    REQUIRE(number < NODES);
    if (number == known_count) known[known_count++] = name;
    return number;
}

static int follows(const char *text, const char *at, const char *before) {
    size_t len = strlen(before);
    return (size_t)(at - text) >= len && memcmp(at - len, before, len) == 0;
}

/* A name is 0x and digits, a long run of digits, or the plain 0 that printf makes of 0x0. */
static int starts_name(const char *text, const char *at) {
    if (strncmp(at, "0\"", 2) == 0 && follows(text, at, "\""))
        return !follows(text, at, "label = \"") && !follows(text, at, "OBJECT\",\"");
    if (*at == '0' && (at[1] == 'x' || follows(text, at, " n") || follows(text, at, "\nn"))) return 1;
    return strspn(at, "0123456789abcdef") >= 8 && !follows(text, at, "no") && !follows(text, at, "nod");
}

static char *renumber(const char *text) {
    static char result[TEXT];
    char *end = result, *after;
    for (const char *at = text; *at; at = after) {
        after = (char *)at + 1;
        if (starts_name(text, at)) end += sprintf(end, "#%d", number_of(strtoull(at, &after, 16)));
        else *end++ = *at;
    }
    *end = 0;
    return result;
}

void show_renumbered(const char *text) {
    known_count = 0;
    fputs(renumber(text), stdout);
}

/* Numbers the targets of the edges from `source`, depth first. */
static void follow_edges(const char *text, const char *source) {
    char start[64], target[32];
    sprintf(start, "\n\"%s\" -> \"", source);
    for (const char *at = text; (at = strstr(at + 1, start)) != NULL;) {
        int before = known_count;
        if (sscanf(at + strlen(start), "%31[0-9a-fx]", target) != 1) continue;
        if (number_of(strtoull(target, NULL, 16)) == before) follow_edges(text, target);
    }
}

static int by_text(const void *first, const void *second) {
    return strcmp(*(char *const *)first, *(char *const *)second);
}

/* Also sorts each run of lines that start with a node. */
static void show_dot(char *text, const char *const *names) {
    static char *lines[4 * NODES];
    size_t count = 0;
    known_count = 0;
    for (int i = 0; i < ROOTS; i++) {
        char root[32];
        if (names) sprintf(root, "  %s  ", names[i]);
        else sprintf(root, "F%d", i);
        follow_edges(text, root);
    }
    text = renumber(text);
    strstr(text, "box]; \"#")[5] = '\n';
    for (char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n")) lines[count++] = line;
    for (size_t start = 0, end = 0; start < count; start = end > start ? end : ++end) {
        while (end < count && strncmp(lines[end], "\"#", 2) == 0) end++;
        qsort(lines + start, end - start, sizeof *lines, by_text);
    }
    for (size_t i = 0; i < count; i++) puts(lines[i]);
}

static void random_order(int *order, int variables) {
    for (int i = 0; i < variables; i++) {
        int other = (int)draw((unsigned)i + 1);
        order[i] = other == i ? i : order[other];
        order[other] = i;
    }
}

void shuffle_variables(DdManager *dd, int variables) {
    int order[64];
    for (int i = 0; i < Cudd_ReadSize(dd); i++) order[i] = i;
    random_order(order, variables);
    REQUIRE(Cudd_ShuffleHeap(dd, order));
}

DdNode *random_values(DdManager *dd, int variables, unsigned count) {
    static const double values[] = {0, 1, 2, -3.5, 1e-7, 123456, 2.5e20};
    if (variables == 0) return own(Cudd_addConst(dd, values[draw(count)]));
    if (draw(4) == 0) return random_values(dd, variables - 1, count);
    DdNode *parts[3] = {own(Cudd_addIthVar(dd, variables - 1))};
    for (int i = 1; i < 3; i++) parts[i] = random_values(dd, variables - 1, count);
    DdNode *f = own(Cudd_addIte(dd, parts[0], parts[1], parts[2]));
    for (int i = 0; i < 3; i++) Cudd_RecursiveDeref(dd, parts[i]);
    return f;
}

/* Runs `use` on BDDs, 0-1 ADDs and other ADDs, in managers with a random order. */
static void with_diagrams(void (*use)(DdManager *, DdNode **, int round)) {
    for (int round = 0; round < 24; round++) {
        DdManager *dd = open_manager(VARIABLES + 1, 0);
        DdNode *f[ROOTS];
        shuffle_variables(dd, VARIABLES + 1);
        for (int i = 0; i < ROOTS; i++)
            f[i] = round % 3 ? random_values(dd, 1 + i, round % 3 == 1 ? 2 : 7)
                             : Cudd_NotCond(random_bdd(dd, VARIABLES, (round + i) % 5, 1 + i), i % 2);
        use(dd, f, round);
        for (int i = 0; i < ROOTS; i++) Cudd_RecursiveDeref(dd, f[i]);
        close_manager(dd);
    }
}

static void print_each(DdManager *dd, DdNode **f, int round) {
    for (int i = 0; i < ROOTS; i++) {
        st_table *nodes = st_init_table(st_ptrcmp, st_ptrhash);
        REQUIRE(Cudd_PrintMinterm(dd, f[i]));
        REQUIRE(Cudd_PrintSummary(dd, f[i], VARIABLES + 9 * round, 0));
        REQUIRE(Cudd_PrintSummary(dd, f[i], VARIABLES + 9 * round, 1));
        REQUIRE(cuddCollectNodes(Cudd_Regular(f[i]), nodes));
        printf("%d collected\n", st_count(nodes));
        st_free_table(nodes);
        for (int detail = 0; detail < 3; detail++) REQUIRE(Cudd_PrintDebug(dd, f[i], 30, detail));
        capture();
        REQUIRE(cuddP(dd, f[i]) && Cudd_PrintDebug(dd, f[i], VARIABLES, 3));
        show_renumbered(captured());
        REQUIRE(!Cudd_IsConstant(f[i]) || Cudd_PrintSummary(dd, f[i], 0, 1));
    }
    REQUIRE(!Cudd_PrintDebug(dd, NULL, 1, 0) && !Cudd_PrintSummary(dd, NULL, 1, 0));
}

SECTION(print_debug) { with_diagrams(print_each); }

static void dump_all(DdManager *dd, DdNode **f, int round) {
    const char *const *in = round % 2 ? inputs : NULL, *const *out = round % 4 < 2 ? outputs : NULL;
    capture();
    REQUIRE(Cudd_DumpDot(dd, ROOTS, f, in, out, stdout));
    show_dot(captured(), out);
    capture();
    REQUIRE(Cudd_DumpDaVinci(dd, ROOTS, f, in, out, stdout));
    show_renumbered(captured());
    if (round % 3 == 2) return;
    capture();
    REQUIRE(Cudd_DumpDDcal(dd, ROOTS, f, in, out, stdout));
    show_renumbered(captured());
    capture();
    REQUIRE(Cudd_DumpBlif(dd, ROOTS, f, in, out, in ? (char *)"model" : NULL, stdout, round % 8 < 4));
    REQUIRE(Cudd_DumpBlifBody(dd, 2, f + 2, in, out, stdout, round % 8 >= 4));
    show_renumbered(captured());
    capture();
    REQUIRE(Cudd_DumpFactoredForm(dd, ROOTS, f, in, out, stdout));
    REQUIRE(Cudd_DumpFactoredForm(dd, 0, f + 3, in, out, stdout));
    /* CUDD prints some closing brackets as opening ones. */
    for (const char *at = captured(); *at; at++) putchar(*at == ')' ? '(' : *at);
    for (int i = 0; i < ROOTS; i++) {
        char *formula = Cudd_FactoredFormString(dd, f[i], in);
        printf("\n%s\n", formula);
        free(formula);
    }
}

SECTION(print_formats) { with_diagrams(dump_all); }

/* Referenced: `count` sets, each with `size` of the variables. */
static DdNode *random_family(DdManager *dd, int count, int size) {
    DdNode *family = own(Cudd_ReadZero(dd));
    while (count-- > 0) {
        int order[VARIABLES + 1];
        DdNode *set = own(Cudd_ReadOne(dd)), *next;
        random_order(order, VARIABLES + 1);
        for (int i = 0; i < size; i++) {
            next = own(Cudd_zddChange(dd, set, order[i]));
            Cudd_RecursiveDerefZdd(dd, set);
            set = next;
        }
        next = own(Cudd_zddUnion(dd, family, set));
        Cudd_RecursiveDerefZdd(dd, family);
        Cudd_RecursiveDerefZdd(dd, set);
        family = next;
    }
    return family;
}

SECTION(print_zdd) {
    for (int round = 0; round < 12; round++) {
        DdManager *dd = open_manager(VARIABLES + 1, VARIABLES + 1);
        DdNode *f[ROOTS];
        int order[VARIABLES + 1];
        capture();
        Cudd_zddPrintSubtable(dd);
        show_renumbered(captured());
        random_order(order, VARIABLES + 1);
        REQUIRE(Cudd_zddShuffleHeap(dd, order));
        for (int i = 0; i < ROOTS - 1; i++) {
            f[i] = random_family(dd, round + i, (round + i) % 4);
            REQUIRE(Cudd_zddPrintCover(dd, f[i]));
        }
        f[ROOTS - 1] = own(Cudd_zddDiff(dd, Cudd_ReadZddOne(dd, 0), f[1]));
        for (int i = 0; i < ROOTS; i++) {
            REQUIRE(Cudd_zddPrintMinterm(dd, f[i]));
            for (int detail = 0; detail < 3; detail++) REQUIRE(Cudd_zddPrintDebug(dd, f[i], round, detail));
            capture();
            REQUIRE(Cudd_zddPrintDebug(dd, f[i], VARIABLES + 1, 3));
            show_renumbered(captured());
        }
        capture();
        REQUIRE(Cudd_zddDumpDot(dd, ROOTS, f, round % 2 ? inputs : NULL, round % 3 ? outputs : NULL, stdout));
        show_dot(captured(), round % 3 ? outputs : NULL);
        for (int i = 0; i < ROOTS; i++) Cudd_RecursiveDerefZdd(dd, f[i]);
        close_manager(dd);
    }
}
