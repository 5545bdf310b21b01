//! Ways to hash and compare keys.

use crate::capi::boundary::*;
use std::ffi::CStr;

/// Compares two keys, and returns 0 if they are equal. No order is needed.
pub type st_compare_t = Option<unsafe extern "C-unwind" fn(*const c_void, *const c_void) -> c_int>;
/// Hashes a key to a number that is at least 0 and less than the second argument. Equal keys must hash alike.
pub type st_hash_t = Option<unsafe extern "C-unwind" fn(*const c_void, c_int) -> c_int>;
/// Compares two keys, and returns 0 if they are equal. The third argument is the `arg` that the table was made
/// with.
pub type st_compare_arg_t = Option<unsafe extern "C-unwind" fn(*const c_void, *const c_void, *const c_void) -> c_int>;
/// Hashes a key to a number that is at least 0 and less than the second argument. The third argument is the `arg`
/// that the table was made with.
pub type st_hash_arg_t = Option<unsafe extern "C-unwind" fn(*const c_void, c_int, *const c_void) -> c_int>;

/// The client's functions that compare and hash the keys of a table.
#[derive(Clone, Copy)]
pub(super) enum Keys {
    Plain(
        unsafe extern "C-unwind" fn(*const c_void, *const c_void) -> c_int,
        unsafe extern "C-unwind" fn(*const c_void, c_int) -> c_int,
    ),
    WithArgument(
        unsafe extern "C-unwind" fn(*const c_void, *const c_void, *const c_void) -> c_int,
        unsafe extern "C-unwind" fn(*const c_void, c_int, *const c_void) -> c_int,
        *const c_void,
    ),
}

impl Keys {
    #[inline]
    pub(super) unsafe fn are_equal(self, first: *const c_void, second: *const c_void) -> bool {
        match self {
            // Saves a call for each entry of a chain with the usual keys.
            Keys::Plain(compare, _) if is_identity(compare) => first == second,
            Keys::Plain(compare, _) => unsafe { compare(first, second) == 0 },
            Keys::WithArgument(compare, _, argument) => unsafe { compare(first, second, argument) == 0 },
        }
    }

    #[inline]
    pub(super) unsafe fn bin(self, key: *const c_void, bins: usize) -> usize {
        let hash = match self {
            Keys::Plain(_, hash) => unsafe { hash(key, bins as c_int) },
            Keys::WithArgument(_, hash, argument) => unsafe { hash(key, bins as c_int, argument) },
        } as usize;
        if hash < bins { hash } else { hash % bins }
    }
}

fn is_identity(compare: unsafe extern "C-unwind" fn(*const c_void, *const c_void) -> c_int) -> bool {
    [st_ptrcmp, st_numcmp].into_iter().any(|known| std::ptr::fn_addr_eq(compare, known))
}

fn reduced(hash: usize, modulus: c_int) -> c_int {
    (hash % modulus.max(1) as usize) as c_int
}

/// Hashes a zero-terminated string to a number from 0 to `modulus - 1`. NULL counts as the empty string. Use it
/// with `strcmp` as the comparison.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_strhash(string: *const c_void, modulus: c_int) -> c_int {
    let text = if string.is_null() { c"" } else { unsafe { CStr::from_ptr(string.cast()) } };
    let hash =
        text.to_bytes().iter().fold(0i32, |hash, &byte| hash.wrapping_mul(997).wrapping_add((byte as c_char).into()));
    reduced(hash.unsigned_abs() as usize, modulus)
}

/// Hashes an integer that was cast to a pointer, to a number from 0 to `size - 1`. Use it with st_numcmp.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn st_numhash(x: *const c_void, size: c_int) -> c_int {
    reduced(x.addr(), size)
}

/// Hashes an address to a number from 0 to `size - 1`, without reading what is there. Use it with st_ptrcmp.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn st_ptrhash(x: *const c_void, size: c_int) -> c_int {
    reduced(x.addr() / size_of::<usize>(), size)
}

/// Returns 0 if two integers that were cast to pointers are equal, else 1. Use it with st_numhash.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn st_numcmp(x: *const c_void, y: *const c_void) -> c_int {
    (x != y).into()
}

/// Returns 0 if two addresses are equal, else 1. Use it with st_ptrhash.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn st_ptrcmp(x: *const c_void, y: *const c_void) -> c_int {
    (x != y).into()
}
