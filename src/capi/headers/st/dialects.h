//! place end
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
