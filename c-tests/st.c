/* Hash tables against a plain array. */
#include "check.h"

enum { KEYS = 500 };

static void *pointer(int number) { return (void *)(intptr_t)number; }

/* Keys are equal if they leave the same remainder. */
static int remainder_of(const void *key, const void *modulus) { return (int)((intptr_t)key % *(const int *)modulus); }
static int hash_remainder(const void *key, int bins, const void *modulus) { return remainder_of(key, modulus) % bins; }
static int compare_remainders(const void *first, const void *second, const void *modulus) {
    return remainder_of(first, modulus) - remainder_of(second, modulus);
}

static enum st_retval delete_odd(void *key, void *value, void *table) {
    void *found = NULL;
    CHECK(table == NULL || (st_lookup(table, key, &found) && found == value));
    return (intptr_t)value % 2 ? ST_DELETE : ST_CONTINUE;
}

static enum st_retval stop(void *key, void *value, void *calls) {
    (void)key, (void)value;
    ++*(int *)calls;
    return ST_STOP;
}

static void matches_an_array(st_table *table) {
    int values[KEYS] = {0}, count = 0, number, calls = 0;
    void **slots[KEYS], **slot, *key, *value;
    st_generator *gen;
    for (int step = 1; step < 20000; step++) {
        int k = rand() % KEYS, is_there = values[k] != 0;
        key = pointer(k);
        CHECK(st_lookup_int(table, key, &number) == is_there && (!is_there || number == values[k]));
        CHECK(st_find(table, key, &slot) == is_there && (!is_there || slot == slots[k]));
        values[k] = step;
        switch (rand() % 5) {
        case 0: CHECK(st_insert(table, key, pointer(step)) == is_there); break;
        case 1: CHECK(st_find_or_add(table, key, &slot) == is_there); *slot = pointer(step); break;
        case 2: CHECK((is_there ? st_insert : st_add_direct)(table, key, pointer(step)) == 1); break;
        case 3: CHECK(st_delete(table, &key, &value) == is_there); values[k] = 0; break;
        default: CHECK(st_delete_int(table, &key, NULL) == is_there); values[k] = 0;
        }
        st_find(table, key, &slots[k]);
        count += (values[k] != 0) - is_there;
        CHECK(st_count(table) == count);
    }
    st_table *copy = st_copy(table);
    CHECK(st_foreach(table, stop, &calls) == 0 && calls == 1);
    CHECK(st_foreach(table, delete_odd, table) == 1);
    st_foreach_item_int(copy, gen, &key, &number) {
        CHECK(values[(intptr_t)key] == number && st_is_member(table, key) == (number % 2 == 0));
        count--;
    }
    CHECK(count == 0);
    st_foreach_item(copy, gen, &key, NULL) CHECK(st_delete(copy, &key, NULL));
    gen = st_init_gen(copy);
    CHECK(st_count(copy) == 0 && !st_gen(gen, &key, &value) && !st_gen_int(gen, &key, &number));
    st_free_gen(gen);
    st_free_table(copy);
    st_free_table(table);
}

static int compare_strings(const void *first, const void *second) { return strcmp(first, second); }

static void deletion_gives_back_the_stored_key(void) {
    st_table *table = st_init_table(compare_strings, st_strhash);
    void *stored = util_strsav("a name long enough to overflow"), *key = "a name long enough to overflow", *value;
    CHECK(st_insert(table, stored, table) == 0 && st_delete(table, &key, &value) && key == stored && value == table);
    free(stored);
    st_free_table(table);
}

static int most_bins;

static int hash_and_note_bins(const void *key, int bins) {
    if (bins > most_bins) most_bins = bins;
    return st_numhash(key, bins);
}

static void a_growth_factor_near_1_still_grows(void) {
    st_table *table = st_init_table_with_params(st_numcmp, hash_and_note_bins, 11, 5, 1.05, 0);
    for (int key = 0; key < 3000; key++) CHECK(st_insert(table, pointer(key), NULL) == 0);
    CHECK(most_bins >= 3000 / 10);
    for (int key = 0; key < 3000; key++) CHECK(st_lookup(table, pointer(key), NULL));
    st_free_table(table);
}

int main(void) {
    int modulus = KEYS;
    matches_an_array(st_init_table(st_numcmp, st_numhash));
    matches_an_array(st_init_table_with_params(st_ptrcmp, st_ptrhash, 0, 1, 1.3, 1));
    matches_an_array(st_init_table_with_arg(compare_remainders, hash_remainder, &modulus));
    matches_an_array(st_init_table_with_params_and_arg(compare_remainders, hash_remainder, &modulus, -1, 0, 0, 0));
    deletion_gives_back_the_stored_key();
    a_growth_factor_near_1_still_grows();
    CHECK(st_init_table(NULL, NULL) == NULL && st_lookup(NULL, NULL, NULL) == 0 && st_copy(NULL) == NULL);
    CHECK(st_insert(NULL, NULL, NULL) == ST_OUT_OF_MEM);
    st_free_table(NULL);
    return 0;
}
