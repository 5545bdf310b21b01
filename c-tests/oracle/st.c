/* Programs print their tables, so the order of a visit is part of the result. */
#include "oracle.h"

static int compare_strings(const void *first, const void *second) { return strcmp(first, second); }

static enum st_retval drop_thirds(void *key, void *value, void *count) {
    (void)key;
    printf(" %d", (int)(intptr_t)value);
    return ++*(int *)count == 400 ? ST_STOP : (intptr_t)value % 3 ? ST_CONTINUE : ST_DELETE;
}

static void exercise(st_table *table, void *(*key_of)(unsigned), int deletes) {
    for (int step = 0; step < 1500; step++) {
        void *key = key_of(draw(900)), *value = (void *)(intptr_t)step, **slot;
        int number = -1, answer;
        switch (draw(deletes ? 5 : 4)) {
        case 0: answer = st_insert(table, key, value); break;
        case 1: answer = st_lookup_int(table, key, &number); break;
        case 2: answer = st_find_or_add(table, key, &slot), number = (int)(intptr_t)*slot, *slot = value; break;
        case 3: answer = st_is_member(table, key) ? 2 : st_add_direct(table, key, value); break;
        default: answer = st_delete_int(table, &key, &number);
        }
        printf("%d:%d%c", answer, number, step % 20 == 19 ? '\n' : ' ');
    }
    st_table *copy = st_copy(table);
    st_generator *gen;
    void *key;
    int count = 0, number;
    printf("\n%d\n", st_foreach(table, drop_thirds, &count));
    st_foreach_item_int(copy, gen, &key, &number) printf(" %d", number);
    printf("\n%d of %d\n", st_count(table), st_count(copy));
    st_free_table(copy);
    st_free_table(table);
}

static void *integer_key(unsigned number) { return (void *)(uintptr_t)(number * 40503u); }

static void *string_key(unsigned number) {
    static char strings[900][16];
    sprintf(strings[number], "net\xe9%u", number * 7919);
    return strings[number];
}

SECTION(st_tables) {
    exercise(st_init_table(st_numcmp, st_numhash), integer_key, 1);
    exercise(st_init_table(st_ptrcmp, st_ptrhash), integer_key, 1);
    exercise(st_init_table(compare_strings, st_strhash), string_key, 1);
    /* With moves to the front, CUDD's deletion corrupts the table. */
    exercise(st_init_table_with_params(compare_strings, st_strhash, 0, 2, 1.5, 1), string_key, 0);
}

SECTION(st_util) {
    static const unsigned long times[] = {0, 9, 1239, 86400000, (unsigned long)-1};
    for (size_t i = 0; i < sizeof times / sizeof *times; i++) puts(util_print_time(times[i]));
}
