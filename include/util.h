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

/* CUDD 2's names for an integer as wide as a pointer, for `inline`, and for util_strsav. */
typedef intptr_t util_ptrint;
#define UTIL_INLINE __inline__
#define strsav util_strsav
#endif

/* The printf conversion for a size_t, without the percent sign. */
#define PRIszt "zu"
/* Marks a name as possibly unused, so that the compiler does not warn. */
#define UTIL_UNUSED __attribute__((unused))

/* A null pointer to `type`. */
#define NIL(type) ((type *)0)
/* Allocates `count` items of `type`, not initialised; release them with FREE. On failure it calls MMoutOfMemory,
 * which by default ends the process, and gives NULL. */
#define ALLOC(type, count) ((type *)MMalloc((size_t)(count) * sizeof(type)))
/* Resizes `block`, which may be NULL, to `count` items of `type`, and gives its new address. It fails as ALLOC
 * does. */
#define REALLOC(type, block, count) ((type *)MMrealloc(block, (size_t)(count) * sizeof(type)))
/* Frees `block`, which may be NULL, and sets it to NULL. The argument is evaluated twice. */
#define FREE(block) (free(block), (block) = 0)

/* The magnitude of a number, and the larger and the smaller of two. They may evaluate an argument twice. */
#ifndef ABS
#define ABS(a) ((a) < 0 ? -(a) : (a))
#endif
#ifndef MAX
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#endif

/* Prints the string `why` with the file and line to stderr, and aborts. It is not defined in C++, where it would
 * take the place of std::ios::fail. */
#ifndef __cplusplus
#define fail(why) \
    { \
        fflush(stdout); \
        fprintf(stderr, "Fatal error: file %s, line %d\n%s\n", __FILE__, __LINE__, why); \
        abort(); \
    }
#endif

/* Compares two items, as for `qsort`: the result is negative, 0 or positive if the first is less, equal or
 * greater. */
typedef int (*QSFP)(const void*, const void*);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* The handler, shared by the whole process, that is called with the size in bytes when an allocation that cannot
 * be done without has failed. If it returns, or is NULL, the call that needed the memory reports failure. Change
 * it only while no other thread is in the library. */
extern void (*MMoutOfMemory)(size_t);

/* Prints to stderr that `size` bytes could not be had, and ends the process with status 1. This is the default of
 * `MMoutOfMemory`. */
void MMout_of_memory(size_t size);

/* Allocates `size` bytes, as `malloc` does; release them with `free`. On failure it calls `MMoutOfMemory`, which
 * by default ends the process, and returns NULL. */
void *MMalloc(size_t size);

/* Resizes `block`, which may be NULL, to `size` bytes, as `realloc` does. On failure it calls `MMoutOfMemory`,
 * which by default ends the process, and returns NULL; `block` is then still the caller's. */
void *MMrealloc(void *block, size_t size);

/* Returns the processor time, user and system, that all threads of the process have used, in milliseconds. */
long util_cpu_time(void);

/* Returns the process's soft limit on its data segment in bytes, or 256 MiB if there is none. */
size_t getSoftDataLimit(void);

/* Sorts the `n` items of `size` bytes at `vbase` with the C library's `qsort`, so equal items may end in any
 * order. It does nothing if `vbase` or `compar` is NULL. */
void util_qsort(void *vbase, int n, int size, QSFP compar);

/* Returns a copy of the string `s`, which the caller frees; or NULL if `s` is NULL or memory runs out. */
char *util_strsav(const char *s);

/* Returns `t` milliseconds as text such as "1.25 sec", and prints nothing. The text must not be freed, and lasts
 * until the same thread's next call. */
char *util_print_time(unsigned long t);

/* Returns the user time of the process and of the children that it has waited for, in milliseconds. */
long util_cpu_ctime(void);

/* Prints to `fp` the machine's name, and the time, memory, page faults, input and output that the process has
 * used. */
void util_print_cpu_stats(FILE *fp);

/* Returns a copy of the file name `fname`, with a leading `~` or `~user` replaced by that home folder if there is
 * one. The caller frees it. Returns NULL if `fname` is NULL or memory runs out. */
char *util_tilde_expand(const char *fname);

/* Looks for `file` in the folders of `path`, which are separated by colons; an empty or NULL `path` is the current
 * folder. A leading `~` is expanded. The file must allow `mode`, which is "r", "w" or "x"; with any other it need
 * only exist. Returns the first such name, which the caller frees, or NULL if there is none. */
char *util_file_search(const char *file, char *path, const char *mode);

/* Looks for an executable named `prog` in the folders of the environment variable PATH. Returns the first such
 * name, which the caller frees, or NULL if there is none. */
char *util_path_search(const char *prog);

/* Starts the program `argv[0]`, which is looked for in PATH, with the arguments of `argv`, a list that ends in
 * NULL. `*toCommand` gets a stream to its input, `*fromCommand` one from its output, and `*pid` its process
 * number; `pid` may be NULL. The caller closes both streams and waits for the process. Returns 1, or 0 on failure. */
int util_pipefork(char *const *argv, FILE **toCommand, FILE **fromCommand, int *pid);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* UTIL_H_ */
