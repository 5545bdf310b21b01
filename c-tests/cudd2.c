/* Habits of code that was written for CUDD 2. */
#define RUMEN_DIALECT_CUDD2

#include "cudd.h"

/* These needed no other header. */
static int is_leaf(const DdNode *f) { return Cudd_IsConstant(f) && Cudd_Regular(f)->index == CUDD_CONST_INDEX ? TRUE : FALSE; }
static const int flags = MTR_FIXED;

#include "check.h"

static int compare_names(const char *first, const char *second) { return strcmp(first, second); }
static int hash_name(char *name, int bins) { return name[0] % bins; }

static enum st_retval add_length(char *key, char *value, char *sum) {
    *(size_t *)(void *)sum += strlen(key) + strlen(value);
    return ST_CONTINUE;
}

static void tables_take_any_pointers(void) {
    ST_PFICPCP compare = compare_names;
    ST_PFICPI hash = hash_name;
    ST_PFSR visit = add_length;
    st_table *table = st_init_table(compare, hash);
    st_generator *gen;
    char *key = strsav("key"), *value, **slot;
    size_t sum = 0;
    CHECK(st_find_or_add(table, key, &slot) == 0 && (*slot = "value") && table->num_entries == 1);
    CHECK(st_lookup(table, "key", &value) && st_is_member(table, "key") && value == *slot);
    CHECK(st_foreach(table, visit, (char *)&sum) && sum == 8);
    st_foreach_item(table, gen, &key, &value) sum += strlen(key);
    CHECK(sum == 11 && st_delete(table, &key, &value) && table->num_entries == 0);
    FREE(key);
    st_free_table(table);
}

static void all_managers_share_the_random_numbers(void) {
    DdManager *dd = start(0), *own = start(0);
    Cudd_Srandom(7);
    long first = Cudd_Random(), second = Rumen_SharedRandom(), third = Cudd_Random();
    Rumen_SharedSrandom(7), Rumen_ShareRandom(own);
    CHECK((Cudd_Random)(dd) == first && (Cudd_Random)(own) == second && Cudd_Random() == third && first != second);
    finish(dd), finish(own);
}

static void nodes_names_and_queues(void) {
    DdManager *dd = start(1);
    DdNode *x = Cudd_bddIthVar(dd, 0);
    char *names[] = {"old"};
    FILE *file = tmpfile();
    CHECK(!is_leaf(x) && is_leaf(Cudd_E(x)) && Cudd_V(Cudd_T(x)) == 1 && Cudd_MakeTreeNode(dd, 0, 1, flags));
    CHECK(Cudd_DumpBlif(dd, 1, &x, names, NULL, NULL, file, 0) && Cudd_DumpDot(dd, 1, &x, names, names, file));
    CHECK(strstr(text_of(file), ".inputs old"));
    DdLevelQueue *queue = cuddLevelQueueInit(1, sizeof(DdQueueItem), 4);
    CHECK(((DdQueueItem *)cuddLevelQueueEnqueue(queue, x, 0))->key == x);
    cuddLevelQueueQuit(queue);
    finish(dd);
}

int main(void) {
    tables_take_any_pointers();
    all_managers_share_the_random_numbers();
    nodes_names_and_queues();
    return 0;
}
