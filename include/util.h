/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef UTIL_H_
#define UTIL_H_

/* Allocation and process helpers that programs written for CUDD rely on. */

#include <assert.h>
#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* UTIL_H_ */
