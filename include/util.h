/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef UTIL_H_
#define UTIL_H_

/* Allocation and process helpers that programs written for CUDD rely on. */

#include <assert.h>
#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* RUMEN_DIALECT_NAME picks a dialect of CUDD; docs/migration.md lists them. These are kinds of CUDD 2. */
#if !defined(RUMEN_DIALECT_CUDD2) && (defined(RUMEN_DIALECT_ABC) || defined(RUMEN_DIALECT_MLCUDDIDL))
#define RUMEN_DIALECT_CUDD2
#endif

#ifdef RUMEN_DIALECT_CUDD2
#include <math.h>

typedef intptr_t util_ptrint;
#define UTIL_INLINE __inline__
#define strsav util_strsav
#endif

#define PRIszt "zu"
#define UTIL_UNUSED __attribute__((unused))

#define NIL(type) ((type *)0)
#define ALLOC(type, count) ((type *)MMalloc((size_t)(count) * sizeof(type)))
#define REALLOC(type, block, count) ((type *)MMrealloc(block, (size_t)(count) * sizeof(type)))
#define FREE(block) (free(block), (block) = 0)

#ifndef ABS
#define ABS(a) ((a) < 0 ? -(a) : (a))
#endif
#ifndef MAX
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#endif

/* Not in C++, where it would take the place of std::ios::fail. */
#ifndef __cplusplus
#define fail(why) \
    { \
        fflush(stdout); \
        fprintf(stderr, "Fatal error: file %s, line %d\n%s\n", __FILE__, __LINE__, why); \
        abort(); \
    }
#endif

/* A comparison, as for `qsort`. */
typedef int (*QSFP)(const void*, const void*);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* Called with the size when an allocation that cannot be done without has failed. */
extern void (*MMoutOfMemory)(size_t);

/* The default of `MMoutOfMemory`: prints a message and exits with status 1. */
void MMout_of_memory(size_t size);

/* `malloc` that calls `MMoutOfMemory` when it fails. */
void *MMalloc(size_t size);

/* `realloc` that calls `MMoutOfMemory` when it fails. */
void *MMrealloc(void *block, size_t size);

/* Processor time of the process, in milliseconds. */
long util_cpu_time(void);

/* The soft limit on the data segment in bytes, or 256 MiB if there is none. */
size_t getSoftDataLimit(void);

/* Sorts `n` items of `size` bytes, as `qsort` does. */
void util_qsort(void *vbase, int n, int size, QSFP compar);

/* Returns a copy of a string, which the caller frees. */
char *util_strsav(const char *s);

/* Returns milliseconds as text such as "1.25 sec", which lasts until the same thread's next call. */
char *util_print_time(unsigned long t);

/* User time of the process and of the children that it has waited for, in milliseconds. */
long util_cpu_ctime(void);

/* Prints the time, memory and input and output that the process has used. */
void util_print_cpu_stats(FILE *fp);

/* Returns a file name with a leading `~` or `~user` expanded. The caller frees it. */
char *util_tilde_expand(const char *fname);

/* Looks in the folders of `path`, which are separated by colons, or else in the current one, for a file that allows
 * `mode`: "r", "w" or "x". Returns its name, which the caller frees, or NULL. */
char *util_file_search(const char *file, char *path, const char *mode);

/* util_file_search for a program in PATH. */
char *util_path_search(const char *prog);

/* Starts the program `argv`, a list that ends in NULL, with pipes to its input and from its output. The caller
 * closes both streams and waits for the process. `pid` may be NULL. Returns 1, or 0 on failure. */
int util_pipefork(char *const *argv, FILE **toCommand, FILE **fromCommand, int *pid);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* UTIL_H_ */
