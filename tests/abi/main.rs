//! Compares what a C compiler reads in `include/` with the Rust side. Run by `make check`.
#![cfg(feature = "check-headers")]

use cudd::capi;
use std::mem::offset_of;

#[allow(non_camel_case_types, non_snake_case, non_upper_case_globals, dead_code, clippy::upper_case_acronyms)]
mod layouts {
    include!(concat!(env!("OUT_DIR"), "/layouts.rs"));
}

#[allow(non_snake_case, improper_ctypes)]
mod functions {
    use cudd::capi::*;
    use libc::FILE;

    include!(concat!(env!("OUT_DIR"), "/functions.rs"));
}

fn size_of_field<S, F>(_: fn(&S) -> &F) -> usize {
    size_of::<F>()
}

#[test]
#[allow(unused_unsafe)]
fn headers_agree_with_the_library() {
    let (mut fields, mut values, mut signatures) = (0, 0, 0);
    macro_rules! same_field {
        ($structure:ident, $c:ident, $rust:ident) => {
            // SAFETY: the closures, which may name a union's field, are never called.
            let sizes = (
                size_of_field(|s: &layouts::$structure| unsafe { &s.$c }),
                size_of_field(|s: &capi::$structure| unsafe { &s.$rust }),
            );
            assert_eq!(
                (size_of::<layouts::$structure>(), offset_of!(layouts::$structure, $c), sizes.0),
                (size_of::<capi::$structure>(), offset_of!(capi::$structure, $rust), sizes.1),
                stringify!($structure.$c)
            );
            fields += 1;
        };
    }
    macro_rules! same_value {
        ($value:ident) => {
            assert_eq!(layouts::$value, capi::$value, stringify!($value));
            values += 1;
        };
    }
    macro_rules! same_signature {
        ($function:ident) => {
            // An array has one type, so this compiles only if the signatures agree.
            signatures += [functions::$function, capi::$function].len() / 2;
        };
    }
    include!(concat!(env!("OUT_DIR"), "/checks.rs"));
    assert_eq!(values, capi::ENUMERATIONS.iter().map(|(_, values)| values.len()).sum::<usize>());
    assert!(fields > 100 && signatures > 250, "bindgen found only {fields} fields and {signatures} functions");
}
