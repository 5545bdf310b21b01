//! The library as a guest: C and C++ hosts that do what docs/limits.md allows. They link the library of the Rust tests,
//! which polls at every other step and shares out even tiny work.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// Compiles a file of this folder, and links it with the library.
fn build(source: &str, name: &str, flags: &[&str]) -> PathBuf {
    let (root, program) = (Path::new(env!("CARGO_MANIFEST_DIR")), Path::new(env!("CARGO_TARGET_TMPDIR")).join(name));
    let mut build = cc::Build::new();
    build.target(env!("RUMEN_TARGET")).host(env!("RUMEN_TARGET")).cargo_metadata(false).opt_level(1).debug(false);
    build.cpp(source.ends_with(".cc")).warnings(true).extra_warnings(true).warnings_into_errors(true);
    let mut compiler = build.include(root.join("include")).get_compiler().to_command();
    compiler.arg(root.join("tests/host").join(source)).args(flags).arg("-o").arg(&program);
    compiler.arg(std::env::current_exe().unwrap().with_file_name("libcudd.a"));
    let output = compiler.args(["-Wl,--strip-debug", "-lm", "-pthread"]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    program
}

/// A host that hangs fails.
fn launch(program: &Path, argument: &str) -> Output {
    let mut command = Command::new("timeout");
    command.args(["-s", "KILL", "120"]).arg(program).arg(argument).env("RUMEN_THREADS", "2").output().unwrap()
}

fn run(program: &Path, scenes: &[&str]) {
    for scene in scenes {
        let output = launch(program, scene);
        let has_passed = output.status.success() && output.stdout.ends_with(b"passed\n");
        assert!(has_passed, "{scene}: {}\n{}", output.status, String::from_utf8_lossy(&output.stderr));
    }
}

#[test]
fn hosts_cancel_end_pin_and_share_among_their_threads() {
    let scenes = ["cancellation", "last_thread", "many_managers", "pinned_caller", "readers"];
    run(&build("threads.c", "threads", &[]), &scenes);
}

#[test]
fn hosts_jump_out() {
    run(&build("jumps.c", "jumps", &[]), &["from_signal_handler", "signals_during_search", "from_callback"]);
}

#[test]
fn hosts_throw() {
    let scenes = ["from_hooks", "from_termination_callback", "from_operators", "from_memory_handler"];
    run(&build("exceptions.cc", "exceptions", &[]), &scenes);
}

#[test]
fn references_count_in_callbacks() {
    run(&build("finalizers.c", "finalizers", &[]), &["during_reordering"]);
}

#[test]
fn hosts_have_coroutines_few_addresses_and_traps() {
    run(&build("environment.c", "environment", &[]), &["coroutines", "small_address_space", "traps"]);
}

#[test]
fn a_plugin_is_unloaded() {
    let plugin = build("plugin.c", "plugin.so", &["-shared"]);
    run(&build("loader.c", "loader", &["-ldl"]), &[plugin.to_str().unwrap()]);
}

#[test]
fn thread_sanitizer_reports_nothing() {
    let program = build("threads.c", "sanitized", &["-fsanitize=thread"]);
    // Without a scene, the program only returns 1.
    if launch(&program, "").status.code() != Some(1) {
        return eprintln!("skipped: ThreadSanitizer does not run on this kernel");
    }
    run(&program, &["cancellation", "readers"]);
}
