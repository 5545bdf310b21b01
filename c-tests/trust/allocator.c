#define _GNU_SOURCE
#include "allocator.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

void *__libc_malloc(size_t size), *__libc_calloc(size_t count, size_t size), *__libc_realloc(void *old, size_t size);
void *__libc_memalign(size_t alignment, size_t size), __libc_free(void *block);

static long requests, first_refused = -1, refusals, taken;
static int refuses_later;

static long add(long *counter, long amount) { return __atomic_fetch_add(counter, amount, __ATOMIC_RELAXED); }

void refuse_request(long number, int and_later) {
    requests = refusals = 0;
    first_refused = number;
    refuses_later = and_later;
}

long stop_refusing(void) {
    first_refused = -1;
    return refusals;
}

long outstanding(void) { return taken; }

static int is_refused(void) {
    long request = add(&requests, 1);
    if (first_refused < 0 || (refuses_later ? request < first_refused : request != first_refused)) return 0;
    add(&refusals, 1);
    errno = ENOMEM;
    return 1;
}

static void *counted(void *block) {
    add(&taken, block != NULL);
    return block;
}

void *malloc(size_t size) { return is_refused() ? NULL : counted(__libc_malloc(size)); }

void *calloc(size_t count, size_t size) { return is_refused() ? NULL : counted(__libc_calloc(count, size)); }

void *realloc(void *old, size_t size) { return !old ? malloc(size) : is_refused() ? NULL : __libc_realloc(old, size); }

int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = is_refused() ? NULL : counted(__libc_memalign(alignment, size));
    return *block ? 0 : ENOMEM;
}

void free(void *block) {
    add(&taken, -(block != NULL));
    __libc_free(block);
}

static void *mapped(long start, long bytes) {
    if (start != -1) add(&taken, bytes);
    return (void *)start;
}

void *mmap(void *hint, size_t size, int protection, int flags, int file, off_t offset) {
    return is_refused() ? MAP_FAILED : mapped(syscall(SYS_mmap, hint, size, protection, flags, file, offset), size);
}

void *mremap(void *old, size_t old_size, size_t size, int flags, ...) {
    return is_refused() ? MAP_FAILED : mapped(syscall(SYS_mremap, old, old_size, size, flags), size - old_size);
}

int munmap(void *start, size_t size) {
    add(&taken, -(long)size);
    return (int)syscall(SYS_munmap, start, size);
}
