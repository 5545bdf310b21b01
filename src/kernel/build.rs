//! Compiles the C shims.

fn main() {
    let shims = ["sys/sanitizer.c", "sys/unwind.c"];
    shims.iter().for_each(|shim| println!("cargo::rerun-if-changed={shim}"));
    // unwind.c adds to the unwind tables of one function, which must therefore keep a frame of its own.
    let flags = ["-fasynchronous-unwind-tables", "-fno-lto"];
    cc::Build::new()
        .files(shims)
        .flags(flags)
        .opt_level(2)
        .warnings_into_errors(std::env::var_os("CI").is_some())
        .compile("shims");
}
