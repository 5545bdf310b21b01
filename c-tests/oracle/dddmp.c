/* Both libraries write the same bytes, and load the same diagrams from them; so each loads the other's files. */
#include "print.h"

#include "dddmp.h"

enum { VARIABLES = 12, ROOTS = 3 };

static char *names[VARIABLES] = {"p", "q", "r", "s", "t\xe9", "u", "v[0]", "v[1]", "#w", "x", "y.end", "z"};
static char *root_names[ROOTS] = {"sum", "carry", "odd"};
static int numbers[VARIABLES] = {40, 3, 17, 5, 8, 21, 2, 34, 13, 55, 89, 7};

static void show_file(FILE *file, int is_binary) {
    int byte, column = 0;
    rewind(file);
    while ((byte = getc(file)) != EOF) {
        if (!is_binary || isprint(byte) || byte == '\n') putchar(byte);
        else printf("\\%02x%s", byte, ++column % 30 ? "" : "\n");
    }
    rewind(file);
}

static void show_header(FILE *file, int is_cnf) {
    Dddmp_DecompType type = DDDMP_CNF;
    int variables, support, roots, *ids, *levels, *auxiliary;
    char **support_names, **ordered;
    REQUIRE(is_cnf ? Dddmp_cuddHeaderLoadCnf(&variables, &support, &support_names, &ordered, &ids, &levels, &auxiliary,
                                             &roots, NULL, file)
                   : Dddmp_cuddHeaderLoad(&type, &variables, &support, &support_names, &ordered, &ids, &levels,
                                          &auxiliary, &roots, NULL, file));
    printf("type %d, %d roots:", type, roots);
    for (int i = 0; i < support; i++) {
        printf(" %d@%d/%d/%s", ids[i], levels[i], auxiliary ? auxiliary[i] : -1, support_names ? support_names[i] : "");
        if (support_names) free(support_names[i]);
    }
    for (int i = 0; ordered && i < variables; i++) printf(" %s", ordered[i]), free(ordered[i]);
    putchar('\n');
    free(support_names), free(ordered), free(ids), free(levels), free(auxiliary);
    rewind(file);
}

static void load_in_every_way(FILE *file, int is_add, int is_binary, int has_labels) {
    DdManager *dd = open_manager(VARIABLES, 0);
    char *other_names[VARIABLES];
    int new_indices[VARIABLES];
    shuffle_variables(dd, VARIABLES);
    for (int i = 0; i < VARIABLES; i++) {
        other_names[i] = names[(i + 5) % VARIABLES];
        /* CUDD misreads a binary file if two variables become one. */
        new_indices[i] = is_binary ? i * 5 % 14 : (int)draw(VARIABLES + 2);
    }
    for (int matching = DDDMP_VAR_MATCHIDS; matching <= DDDMP_VAR_COMPOSEIDS; matching++) {
        DdNode **f;
        if (!has_labels && (matching == DDDMP_VAR_MATCHAUXIDS || matching == DDDMP_VAR_MATCHNAMES)) continue;
        int count = (is_add ? Dddmp_cuddAddArrayLoad : Dddmp_cuddBddArrayLoad)(
            dd, has_labels ? DDDMP_ROOT_MATCHNAMES : DDDMP_ROOT_MATCHLIST, root_names, (Dddmp_VarMatchType)matching,
            other_names, numbers, new_indices, DDDMP_MODE_DEFAULT, NULL, file, &f);
        REQUIRE(count == ROOTS);
        for (int i = 0; i < count; i++) show("loaded", f[i]), Cudd_RecursiveDeref(dd, f[i]);
        free(f);
        rewind(file);
    }
    printf("%d variables\n", Cudd_ReadSize(dd));
    Cudd_Quit(dd);
}

SECTION(dddmp_diagrams) {
    for (int round = 0; round < 42; round++) {
        int is_add = round % 3 == 2, is_binary = round % 3 == 1, has_labels = round % 7 != 0;
        /* Without labels, CUDD cannot load what it writes for the annotations that need them. */
        Dddmp_VarInfoType info = has_labels ? (Dddmp_VarInfoType)(round % 5) : DDDMP_VARPERMIDS;
        DdManager *dd = open_manager(VARIABLES, 0);
        DdNode *f[ROOTS];
        FILE *file = tmpfile();
        shuffle_variables(dd, VARIABLES);
        for (int i = 0; i < ROOTS; i++)
            f[i] = is_add ? random_values(dd, 2 + 2 * i, 7)
                          : Cudd_NotCond(random_bdd(dd, VARIABLES - 1, round * i, 5), i % 2);
        REQUIRE((is_add ? Dddmp_cuddAddArrayStore : Dddmp_cuddBddArrayStore)(
            dd, round % 2 ? "title" : NULL, ROOTS, f, has_labels ? root_names : NULL, has_labels ? names : NULL,
            has_labels ? numbers : NULL, is_binary ? DDDMP_MODE_BINARY : DDDMP_MODE_TEXT, info, NULL, file));
        show_file(file, is_binary);
        show_header(file, 0);
        load_in_every_way(file, is_add, is_binary, has_labels);
        fclose(file);
        Cudd_Quit(dd);
    }
}

static void load_clauses(FILE *file, int mode) {
    DdManager *dd = open_manager(0, 0);
    DdNode **f;
    int count;
    REQUIRE(Dddmp_cuddBddLoadCnf(dd, DDDMP_VAR_MATCHIDS, NULL, NULL, NULL, mode, NULL, file, &f, &count));
    show("from clauses", f[0]);
    printf("%d roots, %d variables\n", count, Cudd_ReadSize(dd));
    free(f);
    rewind(file);
    Cudd_Quit(dd);
}

SECTION(dddmp_cnf) {
    for (int round = 0; round < 60; round++) {
        /* CUDD's header is wrong for several roots, and it takes CNF variable 1 at the bottom for a constant. */
        int roots = round % 4 == 3 ? ROOTS : 1, is_shuffled = round % 2, clauses, added;
        DdManager *dd = open_manager(VARIABLES, 0);
        DdNode *f[ROOTS];
        FILE *file = tmpfile();
        if (is_shuffled) shuffle_variables(dd, VARIABLES);
        for (int i = 0; i < roots; i++) {
            do f[i] = Cudd_NotCond(random_bdd(dd, 8, 3 + round % 4, 3), round % 5 < 2);
            while (Cudd_DagSize(f[i]) < 5);
        }
        REQUIRE(Dddmp_cuddBddArrayStoreCnf(dd, f, roots, (Dddmp_DecompCnfStoreType)(round % 3), roots > 1,
                                           round % 5 ? names : NULL, NULL, round % 7 ? numbers : NULL,
                                           is_shuffled ? numbers : NULL, is_shuffled ? 100 : 0, (int)draw(4) - 1,
                                           (int)draw(5) - 1, NULL, file, &clauses, &added));
        printf("%d clauses, %d added\n", clauses, added);
        show_file(file, 0);
        if (roots == 1) {
            show_header(file, 1);
            load_clauses(file, DDDMP_CNF_MODE_NO_QUANT);
            load_clauses(file, DDDMP_CNF_MODE_CONJ_QUANT);
        }
        fclose(file);
        Cudd_Quit(dd);
    }
}

SECTION(dddmp_netlists) {
    for (int round = 0; round < 8; round++) {
        DdManager *dd = open_manager(VARIABLES, 0);
        char **in = round % 2 ? names : NULL, **out = round % 3 ? root_names : NULL, *model = in ? "model" : NULL;
        DdNode *f[ROOTS];
        shuffle_variables(dd, VARIABLES);
        for (int i = 0; i < ROOTS; i++) f[i] = round == 7 ? random_values(dd, 4, 2) : random_bdd(dd, 7, round + i, 3);
        capture();
        REQUIRE(Dddmp_cuddBddArrayStoreBlif(dd, ROOTS, f, in, out, model, NULL, stdout));
        REQUIRE(Dddmp_cuddBddArrayStorePrefix(dd, ROOTS, f, in, out, model, NULL, stdout));
        REQUIRE(Dddmp_cuddBddArrayStoreSmv(dd, ROOTS, f, in, out, model, NULL, stdout));
        REQUIRE(Dddmp_cuddBddStoreBlif(dd, 1, f[1], in, out, model, NULL, stdout));
        REQUIRE(Dddmp_cuddBddStorePrefix(dd, 1, f[1], in, out, model, NULL, stdout));
        REQUIRE(Dddmp_cuddBddStoreSmv(dd, 1, f[1], in, out, model, NULL, stdout));
        show_renumbered(captured());
        Cudd_Quit(dd);
    }
}
