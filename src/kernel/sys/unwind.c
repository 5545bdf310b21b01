/* Catches what a client's code throws, so that the library can finish its work before it throws that again. Rust cannot
 * catch an exception of another language, and C++ would bring its run-time library into C programs. */
#include <stddef.h>
#include <string.h>
#include <unwind.h>

#define INTERNAL __attribute__((visibility("hidden")))

static int is_rust_panic(_Unwind_Exception_Class kind) {
    /* Versions of Rust differ in the byte order. */
    return !memcmp(&kind, "MOZ\0RUST", 8) || !memcmp(&kind, "TSUR\0ZOM", 8);
}

/* The unwinder asks this what the frame of `rumen_catch` does with an exception. That frame goes on as if its call had
 * returned the exception. */
INTERNAL _Unwind_Reason_Code rumen_personality(int version, _Unwind_Action actions, _Unwind_Exception_Class kind,
                                               struct _Unwind_Exception *exception, struct _Unwind_Context *frame) {
    (void)version;
    if (is_rust_panic(kind)) return _URC_CONTINUE_UNWIND;
    if (actions & _UA_SEARCH_PHASE) return _URC_HANDLER_FOUND;
    _Unwind_SetGR(frame, __builtin_eh_return_data_regno(0), (_Unwind_Word)exception);
    return _URC_INSTALL_CONTEXT;
}

/* Returns what `body` throws, or else its result, which must be NULL. */
INTERNAL void *rumen_catch(void *(*body)(void *), void *data) {
    /* 0x1b says that the address is 32 bits, relative to where it stands. */
    __asm__(".cfi_personality 0x1b, rumen_personality");
    void *exception = body(data);
    /* A tail call would leave no frame. */
    __asm__ volatile("" ::: "memory");
    return exception;
}

/* Also goes on with the unwinding that cancels or ends a thread. It returns only if nobody catches the exception. */
INTERNAL void rumen_rethrow(struct _Unwind_Exception *exception) {
    _Unwind_Resume_or_Rethrow(exception);
}
