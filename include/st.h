/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef ST_H_
#define ST_H_

/* Hash tables from pointers, integers, strings or keys of the client's own to pointers or integers.
 *
 * A table keeps the pointers that it is given, so a key must last, unchanged, as long as its entry. When memory
 * runs out, a function calls MMoutOfMemory, which by default ends the process, before it reports failure. */

/* RUMEN_DIALECT_NAME picks a dialect of CUDD; docs/migration.md lists them. These are kinds of CUDD 2. */
#if !defined(RUMEN_DIALECT_CUDD2) && (defined(RUMEN_DIALECT_ABC) || defined(RUMEN_DIALECT_MLCUDDIDL))
#define RUMEN_DIALECT_CUDD2
#endif

/* What a function that adds an entry returns when memory runs out, or when the table is NULL. */
#define ST_OUT_OF_MEM (-10000)

/* The parameters of st_init_table: the bins at first, the entries for each bin at which the table grows, the factor
 * by which it grows, and that a lookup moves no entry. */
#define ST_DEFAULT_INIT_TABLE_SIZE 11
#define ST_DEFAULT_MAX_DENSITY 5
#define ST_DEFAULT_GROW_FACTOR 2.0
#define ST_DEFAULT_REORDER_FLAG 0

/* A hash table, from st_init_table. It owns neither keys nor values. */
typedef struct st_table st_table;

/* What st_foreach does after an entry: go on, stop, or delete the entry and go on. */
enum st_retval { ST_CONTINUE, ST_STOP, ST_DELETE };
/* What st_foreach calls for each entry. `arg` is the one that st_foreach was given. */
typedef enum st_retval (*st_foreach_t)(void *key, void *value, void *arg);

/* 1 if `key` is in the table, else 0. */
#define st_is_member(table, key) st_lookup(table, key, (void **)0)

/* Runs the statement that follows once for each entry. `gen` is a variable of type `st_generator *`, and `key` and
 * `value` are the `void **` places that get the entry; either may be NULL. The loop frees its generator at the end;
 * after leaving early, call st_free_gen(gen). */
#define st_foreach_item(table, gen, key, value) rumenForeachItem(st_gen, table, gen, key, value)
/* Like st_foreach_item, for values that are integers: `value` is an `int *`. */
#define st_foreach_item_int(table, gen, key, value) rumenForeachItem(st_gen_int, table, gen, key, value)
/* The body of those two loops; not for direct use. */
#define rumenForeachItem(next, table, gen, key, value) \
    for ((gen) = st_init_gen(table); next(gen, key, value) ? 1 : (st_free_gen(gen), 0);)

/* A place in a visit of a table. st_init_gen makes one, and st_free_gen frees it. */
typedef struct st_generator st_generator;

/* Compares two keys, and returns 0 if they are equal. No order is needed. */
typedef int (*st_compare_t)(const void*, const void*);

/* Hashes a key to a number that is at least 0 and less than the second argument. Equal keys must hash alike. */
typedef int (*st_hash_t)(const void*, int);

/* Compares two keys, and returns 0 if they are equal. The third argument is the `arg` that the table was made
 * with. */
typedef int (*st_compare_arg_t)(const void*, const void*, const void*);

/* Hashes a key to a number that is at least 0 and less than the second argument. The third argument is the `arg`
 * that the table was made with. */
typedef int (*st_hash_arg_t)(const void*, int, const void*);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* Hashes a zero-terminated string to a number from 0 to `modulus - 1`. NULL counts as the empty string. Use it
 * with `strcmp` as the comparison. */
int st_strhash(const void *string, int modulus);

/* Hashes an integer that was cast to a pointer, to a number from 0 to `size - 1`. Use it with st_numcmp. */
int st_numhash(const void *x, int size);

/* Hashes an address to a number from 0 to `size - 1`, without reading what is there. Use it with st_ptrcmp. */
int st_ptrhash(const void *x, int size);

/* Returns 0 if two integers that were cast to pointers are equal, else 1. Use it with st_numhash. */
int st_numcmp(const void *x, const void *y);

/* Returns 0 if two addresses are equal, else 1. Use it with st_ptrhash. */
int st_ptrcmp(const void *x, const void *y);

/* Makes an empty table with the ST_DEFAULT parameters, whose keys are compared by `compare` and hashed by `hash`,
 * such as st_ptrcmp and st_ptrhash. Free it with st_free_table. Returns NULL if a function is NULL or memory runs
 * out. */
st_table *st_init_table(st_compare_t compare, st_hash_t hash);

/* Makes an empty table that starts with `size` bins, and grows by `grow_factor` when it has `density` entries for
 * each bin. A size or a density below 1 counts as 1, and a factor of 1 or less as 2. With `reorder_flag` not 0, an
 * entry that is found moves to the front of its bin. Free it with st_free_table. Returns NULL if a function is
 * NULL or memory runs out. */
st_table *st_init_table_with_params(st_compare_t compare, st_hash_t hash, int size, int density, double grow_factor, int reorder_flag);

/* Makes an empty table with the ST_DEFAULT parameters, whose `compare` and `hash` get `arg` as their last
 * argument. Free it with st_free_table. Returns NULL if a function is NULL or memory runs out. */
st_table *st_init_table_with_arg(st_compare_arg_t compare, st_hash_arg_t hash, const void *arg);

/* Makes an empty table whose `compare` and `hash` get `arg` as their last argument. The other parameters are those
 * of st_init_table_with_params. Free it with st_free_table. Returns NULL if a function is NULL or memory runs out. */
st_table *st_init_table_with_params_and_arg(st_compare_arg_t compare, st_hash_arg_t hash, const void *arg, int size, int density, double growth_factor, int reorder_flag);

/* Frees a table, but not what its keys and values point to. `table` may be NULL. */
void st_free_table(st_table *table);

/* Returns a new table with the same functions, parameters, keys and values; what those point to is not copied.
 * Free it with st_free_table. Returns NULL if `old_table` is NULL or memory runs out. */
st_table *st_copy(const st_table *old_table);

/* Returns the number of entries, or 0 if `table` is NULL. */
int st_count(const st_table *table);

/* Looks for `key`. If it is there, stores its value in `*value` and returns 1; else returns 0 and stores nothing.
 * `value` may be NULL. */
int st_lookup(st_table *table, const void *key, void **value);

/* Looks for `key` in a table whose values are integers cast to pointers. If it is there, stores its value in
 * `*value` and returns 1; else returns 0 and stores nothing. `value` may be NULL. */
int st_lookup_int(st_table *table, const void *key, int *value);

/* Looks for `key`, and returns 1 if it is there, else 0. If it is, `*slot` gets the address of the value, through
 * which it may be changed until the entry is deleted. `slot` may be NULL. */
int st_find(st_table *table, const void *key, void ***slot);

/* Looks for `key`, and adds it with a NULL value if it is missing. `*slot` gets the address of the value, through
 * which it may be changed until the entry is deleted. `slot` may be NULL. Returns 1 if the key was there, 0 if it
 * was added, or ST_OUT_OF_MEM. */
int st_find_or_add(st_table *table, void *key, void ***slot);

/* Sets the value of `key`. The table keeps the two pointers, and copies nothing; an entry that was there keeps its
 * old key. Returns 1 if the key was there, 0 if it was added, or ST_OUT_OF_MEM. */
int st_insert(st_table *table, void *key, void *value);

/* Adds an entry without looking for one with the same key, so the caller should know that there is none. Returns
 * 1, or ST_OUT_OF_MEM. */
int st_add_direct(st_table *table, void *key, void *value);

/* Deletes the entry whose key equals `*keyp`. Stores the key that the table had in `*keyp`, and the value in
 * `*value` unless `value` is NULL, so that the caller can free them. Returns 1, or 0 if there is no such entry. */
int st_delete(st_table *table, void **keyp, void **value);

/* Deletes the entry whose key equals `*keyp`, in a table whose values are integers cast to pointers. Stores the
 * key that the table had in `*keyp`, and the value in `*value` unless `value` is NULL. Returns 1, or 0 if there is
 * no such entry. */
int st_delete_int(st_table *table, void **keyp, int *value);

/* Calls `func` with the key, the value and `arg` for each entry. `func` returns ST_CONTINUE, ST_STOP to end the
 * visit, or ST_DELETE to delete the entry, whose key it may have freed. It must not add entries. Returns 0 after
 * ST_STOP, or if `table` or `func` is NULL; else 1. */
int st_foreach(st_table *table, st_foreach_t func, void *arg);

/* Starts a visit of all entries, which st_gen then gives one by one. Until st_free_gen ends it, the only change
 * allowed to the table is to delete the entry just visited. Returns NULL if memory runs out. */
struct st_generator *st_init_gen(const st_table *table);

/* Stores the key and the value of the next entry of a visit, and returns 1; or returns 0 if there is none left.
 * `key_p` and `value_p` may be NULL. */
int st_gen(struct st_generator *generator, void **key_p, void **value_p);

/* Stores the key and the value of the next entry of a visit, for values that are integers cast to pointers, and
 * returns 1; or returns 0 if there is none left. `key_p` and `value_p` may be NULL. */
int st_gen_int(struct st_generator *generator, void **key_p, int *value_p);

/* Ends a visit, finished or not, and frees its generator, which may be NULL. */
void st_free_gen(struct st_generator *generator);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#ifdef RUMEN_DIALECT_CUDD2
/* CUDD 2's types for the callback of st_foreach, a comparison and a hash function. */
typedef enum st_retval (*ST_PFSR)(char *, char *, char *);
typedef int (*ST_PFICPCP)(const char *, const char *);
typedef int (*ST_PFICPI)(char *, int);

/* CUDD 2's programs read the number of entries here. Private fields follow, so never copy or declare a table. */
struct st_table {
    int num_entries;
};

/* In CUDD 2, keys, values and callbacks have types with `char *`, or any pointer type. These macros cast such
 * arguments, and call the functions of the same names. */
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
