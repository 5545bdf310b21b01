//! Names the shared library and, with the `check-headers` feature, writes the checks that tests/abi.rs runs.

#[cfg(feature = "check-headers")]
#[path = "tests/abi/generate.rs"]
mod generate;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor != "apple") {
        // CUDD's own name, which programs linked against its shared library ask for.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libcudd-3.0.0.so.0");
    }
    #[cfg(feature = "check-headers")]
    generate::write_checks();
}
