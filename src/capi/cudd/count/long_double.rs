//! The one function that returns a `long double`. Rust has no such type, so a few instructions move the bits to the
//! register where C expects them.

use crate::capi::boundary::*;
use ops::count::wide::{Format, Wide};
use ops::count::wide_minterms;

const LONG_DOUBLE: Format = if cfg!(target_arch = "x86_64") {
    Format { fraction_bits: 63, exponent_bits: 15, has_integer_bit: true }
} else if cfg!(target_vendor = "apple") {
    Format { fraction_bits: 52, exponent_bits: 11, has_integer_bit: false }
} else {
    Format { fraction_bits: 112, exponent_bits: 15, has_integer_bit: false }
};

/// Stores the count in `*bits` in the format of the target's `long double`, or -1 on failure.
unsafe extern "C-unwind" fn count_into(dd: *const DdManager, f: *mut DdNode, nvars: c_int, bits: *mut u128) {
    let count = |dd: &Manager| Ok(wide_minterms(dd, dd.bdd(f)?, nvars)?.encode(&LONG_DOUBLE, false));
    unsafe { store(bits, call(dd, Wide::ONE.encode(&LONG_DOUBLE, true), count)) }
}

/// Counts the minterms of the BDD or ADD `f` over `nvars` variables as a `long double`. On failure returns
/// CUDD_OUT_OF_MEM with the error code set. Only C can call it: the declaration in `cudd.h` has the return type
/// that this one cannot.
// SAFETY: each version passes its arguments on, with 16 aligned bytes of its own frame as the fourth. The `.cfi`
// lines describe that frame to an exception thrown by the client's out-of-memory handler.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[unsafe(naked)]
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_LdblCountMinterm(dd: *const DdManager, f: *mut DdNode, nvars: c_int) {
    #[cfg(target_arch = "x86_64")]
    std::arch::naked_asm!(
        ".cfi_startproc",
        "sub rsp, 24",
        ".cfi_adjust_cfa_offset 24",
        "mov rcx, rsp",
        "call {count}",
        "fld tbyte ptr [rsp]",
        "add rsp, 24",
        ".cfi_adjust_cfa_offset -24",
        "ret",
        ".cfi_endproc",
        count = sym count_into,
    );
    #[cfg(target_arch = "aarch64")]
    std::arch::naked_asm!(
        ".cfi_startproc",
        "stp x29, x30, [sp, #-32]!",
        ".cfi_def_cfa_offset 32",
        ".cfi_offset x29, -32",
        ".cfi_offset x30, -24",
        "mov x29, sp",
        "add x3, sp, #16",
        "bl {count}",
        "ldr q0, [sp, #16]",
        "ldp x29, x30, [sp], #32",
        ".cfi_def_cfa_offset 0",
        ".cfi_restore x29",
        ".cfi_restore x30",
        "ret",
        ".cfi_endproc",
        count = sym count_into,
    );
}
