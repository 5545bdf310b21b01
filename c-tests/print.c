/* What tests/print does not see: awkward names, failures, and very deep diagrams. */
#include "check.h"

static void names_stay_text(void) {
    DdManager *dd = start(3);
    /* The array ends with the last variable that is used. */
    const char *inputs[] = {"a\"]; \\", NULL}, *outputs[] = {"\xff\"o"};
    DdNode *f = keep(Cudd_bddAnd(dd, Cudd_bddIthVar(dd, 0), Cudd_bddIthVar(dd, 1)));
    FILE *file = tmpfile();
    CHECK(Cudd_DumpDot(dd, 1, &f, inputs, outputs, file) && Cudd_DumpDaVinci(dd, 1, &f, inputs, outputs, file));
    CHECK(Cudd_DumpBlif(dd, 1, &f, inputs, outputs, NULL, file, 0));
    const char *text = text_of(file);
    CHECK(strstr(text, "\" a\\\"]; \\\\ \" -> \" 1 \" -> ") && strstr(text, "\"  \xff\\\"o  \" -> \"0x"));
    CHECK(strstr(text, "a(\"OBJECT\",\"a\\\"]; \\\\\")") && strstr(text, ".outputs \xff\"o\n"));
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

static int is_refused(DdManager *dd, int status) {
    int code = Cudd_ReadErrorCode(dd);
    Cudd_ClearErrorCode(dd);
    return status == 0 && code == CUDD_INVALID_ARG;
}

static void failures(void) {
    DdManager *dd = Cudd_Init(2, 3, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    DdNode *two = keep(Cudd_addConst(dd, 2)), *x = Cudd_bddIthVar(dd, 0), *family = Cudd_ReadZddOne(dd, 0);
    DdNode *none = NULL;
    FILE *file = tmpfile(), *read_only = fopen("/dev/null", "r");
    CHECK(is_refused(dd, Cudd_DumpBlif(dd, 1, &two, NULL, NULL, NULL, file, 0)));
    CHECK(is_refused(dd, Cudd_DumpDDcal(dd, 1, &two, NULL, NULL, file)));
    CHECK(is_refused(dd, Cudd_FactoredFormString(dd, two, NULL) != NULL));
    CHECK(is_refused(dd, Cudd_DumpDot(dd, 1, &none, NULL, NULL, file)));
    CHECK(is_refused(dd, Cudd_DumpDot(dd, 1, &family, NULL, NULL, file)));
    CHECK(is_refused(dd, Cudd_DumpDot(dd, -1, &x, NULL, NULL, file)));
    CHECK(is_refused(dd, Cudd_DumpDot(dd, 1, &x, NULL, NULL, NULL)));
    CHECK(is_refused(dd, Cudd_zddDumpDot(dd, 1, &x, NULL, NULL, file)));
    CHECK(is_refused(dd, Cudd_zddPrintCover(dd, family)));
    CHECK(is_refused(dd, Cudd_PrintMinterm(dd, NULL)));
    CHECK(!Cudd_DumpDot(dd, 1, &x, NULL, NULL, read_only) && !Cudd_PrintDebug(NULL, x, 1, 1));
    Cudd_SetStdout(dd, file);
    CHECK(is_refused(dd, Cudd_PrintDebug(dd, NULL, 1, 1)));
    Cudd_SetStdout(dd, stdout);
    CHECK(strcmp(text_of(file), ": is the NULL DD\n") == 0);
    fclose(read_only);
    Cudd_RecursiveDeref(dd, two);
    finish(dd);
}

static void whole_tables(void) {
    DdManager *dd = start(0);
    CHECK(Cudd_AverageDistance(dd) == 0);
    double sum = 0;
    for (int i = 0; i < 5; i++) sum += fabs((double)((intptr_t)Cudd_bddNewVar(dd) - (intptr_t)Cudd_ReadOne(dd)));
    CHECK(Cudd_AverageDistance(dd) == sum / 5);

    DdNode *family = keep(Cudd_zddIthVar(dd, 2));
    FILE *file = tmpfile();
    unsigned lines = 0;
    Cudd_SetStdout(dd, file);
    Cudd_zddPrintSubtable(dd);
    Cudd_SetStdout(dd, stdout);
    const char *text = text_of(file);
    CHECK(strncmp(text, "subtable[2]:\nID = 0x", 20) == 0);
    while ((text = strstr(text + 1, "\nID = ")) != NULL) lines++;
    CHECK(lines == dd->keysZ);
    Cudd_RecursiveDerefZdd(dd, family);
    finish(dd);
}

static void deep_diagram(void) {
    enum { DEPTH = 100000 };
    DdManager *dd = Cudd_Init(DEPTH, 0, 8, CUDD_CACHE_SLOTS, 0);
    DdNode *cube = keep(Cudd_ReadOne(dd));
    st_table *nodes = st_init_table(st_ptrcmp, st_ptrhash);
    FILE *sink = fopen("/dev/null", "w");
    for (int i = DEPTH - 1; i >= 0; i--) replace(dd, &cube, Cudd_bddAnd(dd, Cudd_bddIthVar(dd, i), cube));
    CHECK(cuddCollectNodes(cuddT(cube), nodes) && st_count(nodes) == DEPTH && !st_is_member(nodes, cube));
    CHECK(cuddCollectNodes(cube, nodes) && st_count(nodes) == DEPTH + 1 && st_is_member(nodes, cube));
    char *formula = Cudd_FactoredFormString(dd, cube, NULL);
    CHECK(strncmp(formula, "x0 & (x1 & (", 12) == 0 && strstr(formula, "(x99998 & x99999)))"));
    Cudd_SetStdout(dd, sink);
    CHECK(Cudd_DumpDot(dd, 1, &cube, NULL, NULL, sink) && Cudd_DumpDaVinci(dd, 1, &cube, NULL, NULL, sink));
    CHECK(Cudd_DumpBlif(dd, 1, &cube, NULL, NULL, NULL, sink, 0) && Cudd_PrintDebug(dd, cube, DEPTH, 4));
    free(formula);
    Cudd_SetStdout(dd, stdout);
    fclose(sink);
    st_free_table(nodes);
    Cudd_RecursiveDeref(dd, cube);
    finish(dd);
}

int main(void) {
    names_stay_text();
    failures();
    whole_tables();
    deep_diagram();
    return 0;
}
