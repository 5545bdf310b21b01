/* Builds the BDDs of a BLIF file, sifts them once and runs one more method, with Rumen or CUDD.
 *
 *     ordering FILE METHOD-NUMBER LIMIT-SECONDS ORDER-FILE
 *
 * The first run writes its sifted order to ORDER-FILE, and later ones start from that. Prints the nodes before and after
 * the method, and its wall-clock seconds. Rumen's search gets the limit as its time limit. Any other method that passes
 * it prints dashes for the last two. */
#define _XOPEN_SOURCE 700
#include <search.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cudd.h"

enum { MOST = 1 << 16, SEARCH = 32 };

/* `table` points at the words of the net's `.names` line. Each line ends in a NULL. */
typedef struct {
    char **table;
    DdNode *f;
} Net;

static DdManager *dd;
static DdNode *built[MOST];
static int built_count;

static void require(int condition) {
    if (!condition) fputs("cannot read, build or reorder the circuit\n", stderr), exit(1);
}

static Net *net(char *name) {
    ENTRY *entry = hsearch((ENTRY){name, NULL}, ENTER);
    require(entry != NULL);
    return entry->data != NULL ? entry->data : (entry->data = calloc(1, sizeof(Net)));
}

static char **next_line(char **word) {
    while (*word++ != NULL) continue;
    return word;
}

/* The file's words, with a NULL after each line and ".end" after the last. */
static char **read_words(const char *path) {
    FILE *file = fopen(path, "r");
    require(file != NULL && fseek(file, 0, SEEK_END) == 0);
    char **words = calloc(ftell(file) + 4, sizeof *words), **end = words, *line = NULL;
    rewind(file);
    for (size_t room = 0; getline(&line, &room, file) > 0;) {
        int goes_on = strchr(line, '\\') != NULL;
        line[strcspn(line, "#\\")] = 0;
        for (char *word = strtok(line, " \t\r\n"); word != NULL; word = strtok(NULL, " \t\r\n")) *end++ = strdup(word);
        end += !goes_on && end > words && end[-1] != NULL;
    }
    *end = ".end";
    return words;
}

static DdNode *combine(DdNode *(*how)(DdManager *, DdNode *, DdNode *), DdNode *old, DdNode *operand) {
    DdNode *f = how(dd, old, operand);
    require(f != NULL);
    Cudd_Ref(f);
    Cudd_RecursiveDeref(dd, old);
    return f;
}

static DdNode *function_of(Net *n) {
    if (n->f != NULL) return n->f;
    DdNode *sum = n->table == NULL ? Cudd_bddNewVar(dd) : Cudd_ReadLogicZero(dd);
    Cudd_Ref(sum);
    char **row = n->table == NULL ? NULL : next_line(n->table);
    int fanins = row == NULL ? 0 : (int)(row - n->table) - 3, lists_zeros = 0;
    for (int i = 1; i <= fanins; i++) function_of(net(n->table[i]));
    for (; row != NULL && **row != '.'; row = next_line(row)) {
        DdNode *product = Cudd_ReadOne(dd);
        Cudd_Ref(product);
        for (int i = 0; i < fanins; i++) {
            DdNode *literal = Cudd_NotCond(net(n->table[i + 1])->f, row[0][i] == '0');
            if (row[0][i] != '-') product = combine(Cudd_bddAnd, product, literal);
        }
        sum = combine(Cudd_bddOr, sum, product);
        Cudd_RecursiveDeref(dd, product);
        lists_zeros = *row[fanins > 0] == '0';
    }
    require(built_count < MOST);
    return n->f = built[built_count++] = Cudd_NotCond(sum, lists_zeros);
}

static void share_order(const char *path) {
    static int order[MOST];
    size_t count = Cudd_ReadSize(dd);
    FILE *file = fopen(path, "rb");
    if (file != NULL) {
        require(fread(order, sizeof *order, count, file) == count && Cudd_ShuffleHeap(dd, order));
    } else {
        require(Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 0) && (file = fopen(path, "wb")) != NULL);
        for (size_t level = 0; level < count; level++) order[level] = Cudd_ReadInvPerm(dd, (int)level);
        require(fwrite(order, sizeof *order, count, file) == count);
    }
    fclose(file);
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec / 1e9;
}

static void give_up(int signal_number) {
    (void)signal_number;
    _exit(write(STDOUT_FILENO, "- -\n", 4) != 4);
}

int main(int argc, char **argv) {
    static DdNode *roots[MOST];
    int root_count = 0;
    dd = Cudd_Init(0, 0, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    require(argc == 5 && dd != NULL && hcreate(4 * MOST));
    char **words = read_words(argv[1]), **end;
    for (end = words; strcmp(*end, ".end") != 0 && strcmp(*end, ".exdc") != 0; end = next_line(end))
        if (strcmp(*end, ".names") == 0) net(next_line(end)[-2])->table = end;
    Cudd_AutodynEnable(dd, CUDD_REORDER_SIFT);
    for (char **line = words; line < end; line = next_line(line)) {
        int outputs = strcmp(*line, ".outputs") == 0 ? (int)(next_line(line) - line) - 2 : !strcmp(*line, ".latch");
        require(root_count + outputs <= MOST);
        for (int i = 1; i <= outputs; i++) Cudd_Ref(roots[root_count++] = function_of(net(line[i])));
    }
    while (built_count > 0) Cudd_RecursiveDeref(dd, built[--built_count]);
    share_order(argv[4]);
    printf("%d ", Cudd_SharingSize(roots, root_count));
    fflush(stdout);

    if (atoi(argv[2]) == SEARCH) {
        Cudd_ResetStartTime(dd);
        Cudd_SetTimeLimit(dd, (unsigned long)(1000 * atof(argv[3])));
    } else {
        signal(SIGALRM, give_up);
        alarm(atoi(argv[3]));
    }
    double started = seconds();
    require(Cudd_ReduceHeap(dd, (Cudd_ReorderingType)atoi(argv[2]), 0));
    printf("%d %.3f\n", Cudd_SharingSize(roots, root_count), seconds() - started);
    return 0;
}
