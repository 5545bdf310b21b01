//! guard ST_H_
//! source src/capi/st/mod.rs
//! exclude st_retval st_foreach_t st_table Keys Chain Entry
/* Hash tables from pointers, integers, strings or keys of the client's own to pointers or integers. */

//! copy dialects.h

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
