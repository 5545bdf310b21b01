/* Rust has no weak references. */
#include <stddef.h>

extern void __tsan_init(void) __attribute__((weak));

__attribute__((visibility("hidden"))) int rumen_has_thread_sanitizer(void) { return __tsan_init != NULL; }
