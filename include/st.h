/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef ST_H_
#define ST_H_

/* Hash tables from pointers, integers, strings or keys of the client's own to pointers or integers. */

/* RUMEN_DIALECT_NAME picks a dialect of CUDD; docs/migration.md lists them. These are kinds of CUDD 2. */
#if !defined(RUMEN_DIALECT_CUDD2) && (defined(RUMEN_DIALECT_ABC) || defined(RUMEN_DIALECT_MLCUDDIDL))
#define RUMEN_DIALECT_CUDD2
#endif

#define ST_OUT_OF_MEM (-10000)

#define ST_DEFAULT_INIT_TABLE_SIZE 11
#define ST_DEFAULT_MAX_DENSITY 5
#define ST_DEFAULT_GROW_FACTOR 2.0
#define ST_DEFAULT_REORDER_FLAG 0

/* A hash table. It owns neither keys nor values. */
typedef struct st_table st_table;

/* What st_foreach does after an entry. */
enum st_retval { ST_CONTINUE, ST_STOP, ST_DELETE };
typedef enum st_retval (*st_foreach_t)(void *key, void *value, void *arg);

#define st_is_member(table, key) st_lookup(table, key, (void **)0)

/* Loops over a table. After leaving early, call st_free_gen(gen). */
#define st_foreach_item(table, gen, key, value) rumenForeachItem(st_gen, table, gen, key, value)
#define st_foreach_item_int(table, gen, key, value) rumenForeachItem(st_gen_int, table, gen, key, value)
#define rumenForeachItem(next, table, gen, key, value) \
    for ((gen) = st_init_gen(table); next(gen, key, value) ? 1 : (st_free_gen(gen), 0);)

/* A place in a visit of a table. */
typedef struct st_generator st_generator;

/* Returns 0 for equal keys. */
typedef int (*st_compare_t)(const void*, const void*);

/* Returns a number from 0 to before its second argument. */
typedef int (*st_hash_t)(const void*, int);

typedef int (*st_compare_arg_t)(const void*, const void*, const void*);

typedef int (*st_hash_arg_t)(const void*, int, const void*);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* Hashes a string. Compare with `strcmp`. */
int st_strhash(const void *string, int modulus);

/* Hashes an integer that was cast to a pointer. */
int st_numhash(const void *x, int size);

/* Hashes an address. */
int st_ptrhash(const void *x, int size);

/* 0 if two integers that were cast to pointers are equal, else 1. */
int st_numcmp(const void *x, const void *y);

/* 0 if two addresses are equal, else 1. */
int st_ptrcmp(const void *x, const void *y);

/* Returns an empty table with the default parameters, or NULL on failure. Free it with st_free_table. */
st_table *st_init_table(st_compare_t compare, st_hash_t hash);

/* Like st_init_table. The table starts with `size` bins, and grows by `grow_factor` at `density` entries a bin. With
 * `reorder_flag`, an entry that is found moves to the front of its bin. */
st_table *st_init_table_with_params(st_compare_t compare, st_hash_t hash, int size, int density, double grow_factor, int reorder_flag);

/* Like st_init_table, for functions that take `arg` as their last argument. */
st_table *st_init_table_with_arg(st_compare_arg_t compare, st_hash_arg_t hash, const void *arg);

/* Like st_init_table_with_params, for functions that take `arg` as their last argument. */
st_table *st_init_table_with_params_and_arg(st_compare_arg_t compare, st_hash_arg_t hash, const void *arg, int size, int density, double growth_factor, int reorder_flag);

/* Frees a table, but not what its keys and values point to. */
void st_free_table(st_table *table);

/* Returns a new table with the same keys and values, or NULL on failure. */
st_table *st_copy(const st_table *old_table);

/* The number of entries. */
int st_count(const st_table *table);

/* Returns 1 and sets `*value`, unless `value` is NULL, if `key` is in the table; else returns 0. */
int st_lookup(st_table *table, const void *key, void **value);

/* st_lookup for values that are integers. */
int st_lookup_int(st_table *table, const void *key, int *value);

/* Like st_lookup, but gives the place of the value, which is valid until the entry is deleted. */
int st_find(st_table *table, const void *key, void ***slot);

/* Like st_find, but a key that is missing is added with a NULL value. Returns 1 if it was there, 0 if not, or
 * ST_OUT_OF_MEM. */
int st_find_or_add(st_table *table, void *key, void ***slot);

/* Sets the value of `key`. Returns 1 if the key was there, 0 if not, or ST_OUT_OF_MEM. */
int st_insert(st_table *table, void *key, void *value);

/* Adds an entry without looking for one with the same key. Returns 1, or ST_OUT_OF_MEM. */
int st_add_direct(st_table *table, void *key, void *value);

/* Deletes the entry for `*keyp`, and gives back its key there and its value in `*value`, unless `value` is NULL.
 * Returns 1, or 0 if there is no such entry. */
int st_delete(st_table *table, void **keyp, void **value);

/* st_delete for values that are integers. */
int st_delete_int(st_table *table, void **keyp, int *value);

/* Calls `func` with the key, the value and `arg` for each entry, and does what it returns. `func` must not add
 * entries. Returns 0 if it returned ST_STOP, else 1. */
int st_foreach(st_table *table, st_foreach_t func, void *arg);

/* Starts a visit, or returns NULL on failure. Until st_free_gen, the only change allowed to the table is to delete
 * the entry just visited. */
struct st_generator *st_init_gen(const st_table *table);

/* Gives the next entry and returns 1, or returns 0 if there is none. `value_p` may be NULL. */
int st_gen(struct st_generator *generator, void **key_p, void **value_p);

/* st_gen for values that are integers. */
int st_gen_int(struct st_generator *generator, void **key_p, int *value_p);

/* Ends a visit. */
void st_free_gen(struct st_generator *generator);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#ifdef RUMEN_DIALECT_CUDD2
typedef enum st_retval (*ST_PFSR)(char *, char *, char *);
typedef int (*ST_PFICPCP)(const char *, const char *);
typedef int (*ST_PFICPI)(char *, int);

/* More follows, which is private. */
struct st_table {
    int num_entries;
};

/* Keys, values and callbacks were of types with `char *`, or of any pointer type. */
#define rumenCallback(type, function) ((type)(void (*)(void))(function))
#define st_init_table(compare, hash) st_init_table(rumenCallback(st_compare_t, compare), rumenCallback(st_hash_t, hash))
#define st_init_table_with_params(compare, hash, size, density, growth, reorder) \
    st_init_table_with_params(rumenCallback(st_compare_t, compare), rumenCallback(st_hash_t, hash), size, density, \
                              growth, reorder)
#define st_foreach(table, visit, arg) st_foreach(table, rumenCallback(st_foreach_t, visit), arg)
#define st_lookup(table, key, value) st_lookup(table, key, (void **)(value))
#define st_find(table, key, slot) st_find(table, key, (void ***)(slot))
#define st_find_or_add(table, key, slot) st_find_or_add(table, key, (void ***)(slot))
#define st_delete(table, key, value) st_delete(table, (void **)(key), (void **)(value))
#define st_delete_int(table, key, value) st_delete_int(table, (void **)(key), value)
#define st_gen(gen, key, value) st_gen(gen, (void **)(key), (void **)(value))
#define st_gen_int(gen, key, value) st_gen_int(gen, (void **)(key), value)
#endif

#endif  /* ST_H_ */
