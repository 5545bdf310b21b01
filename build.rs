//! Names the shared library. With the `check-headers` feature, it also writes the checks that tests/abi runs.

#[cfg(feature = "check-headers")]
#[path = "tests/abi/generate.rs"]
mod generate;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // For the tests that compile C.
    println!("cargo::rustc-env=RUMEN_TARGET={}", std::env::var("TARGET").unwrap_or_default());
    if std::env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor != "apple") {
        // CUDD's own name, which programs linked against its shared library ask for.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libcudd-3.0.0.so.0");
    }
    #[cfg(feature = "check-headers")]
    generate::write_checks();
}
