//! guard ST_H_
//! source src/capi/st/mod.rs
//! exclude st_retval st_foreach_t st_table Keys Chain Entry
/* Hash tables from pointers, integers, strings or keys of the client's own to pointers or integers.
 *
 * A table keeps the pointers that it is given, so a key must last, unchanged, as long as its entry. When memory
 * runs out, a function calls MMoutOfMemory, which by default ends the process, before it reports failure. */

//! copy dialects.h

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
