//! Part of the build script: reads `include/` with bindgen, and writes one comparison with the Rust side for each
//! function, structure, field and enumeration value that it finds.

use std::fmt::Write;
use std::path::PathBuf;

fn read_headers() -> bindgen::Builder {
    let mut headers: Vec<_> = std::fs::read_dir("include").unwrap().map(|entry| entry.unwrap().path()).collect();
    headers.retain(|path| path.extension().is_some_and(|extension| extension == "h"));
    headers.sort();
    bindgen::builder()
        .headers(headers.iter().map(|path| path.to_str().unwrap()))
        .allowlist_file("(\\./)?include/.*")
        // Rust has no `long double`.
        .blocklist_function("Cudd_LdblCountMinterm")
        .generate_comments(false)
        .layout_tests(false)
        .prepend_enum_name(false)
        .override_abi(bindgen::Abi::CUnwind, ".*")
}

fn snake_case(field: &str) -> String {
    match field {
        "T" | "E" => field.to_owned(),
        "GCTime" => "gc_time".to_owned(),
        "TimeStop" => "time_stop".to_owned(),
        "ref_" | "type_" => format!("r#{}", field.trim_end_matches('_')),
        _ => field.chars().flat_map(|c| c.is_uppercase().then_some('_').into_iter().chain(c.to_lowercase())).collect(),
    }
}

/// The identifier after `prefix`, if the line starts with that.
fn name_after<'a>(line: &'a str, prefix: &str) -> Option<&'a str> {
    line.trim_start().strip_prefix(prefix)?.split(|c: char| !c.is_alphanumeric() && c != '_').next()
}

pub fn write_checks() {
    println!("cargo::rerun-if-changed=include");
    let layouts = read_headers().ignore_functions().generate().unwrap().to_string();
    // Here the types are left out, so that the declarations use Rust's own and can be compared.
    let functions = read_headers()
        .allowlist_recursively(false)
        .blocklist_type(".*")
        .blocklist_var(".*")
        .generate()
        .unwrap()
        .to_string();
    let functions = functions.replace("extern \"C\" fn", "extern \"C-unwind\" fn");
    let (mut checks, mut structure) = (String::new(), None);
    for line in layouts.lines() {
        if let Some(name) = name_after(line, "pub struct ").or(name_after(line, "pub union ")) {
            // Names with an underscore in front are the C library's.
            structure = Some(name).filter(|name| !name.starts_with('_'));
        } else if line == "}" {
            structure = None;
        } else if let (Some(name), Some(field)) = (structure, name_after(line, "pub ")) {
            writeln!(checks, "same_field!({name}, {field}, {});", snake_case(field)).unwrap();
        } else if let Some(value) = name_after(line, "pub const ").filter(|_| line.contains(": Cudd_")) {
            writeln!(checks, "same_value!({value});").unwrap();
        }
    }
    for function in functions.lines().filter_map(|line| name_after(line, "pub fn ")) {
        writeln!(checks, "same_signature!({function});").unwrap();
    }
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    for (file, text) in [("layouts.rs", layouts), ("functions.rs", functions), ("checks.rs", format!("{{{checks}}}"))] {
        std::fs::write(folder.join(file), text).unwrap();
    }
}
