//! Generates the C headers and fails if those in `include/` are stale. `make headers` rewrites them.

use cbindgen::{Builder, Config, ItemType, Style};
use std::path::Path;

struct Header {
    name: &'static str,
    guard: &'static str,
    sources: &'static [&'static str],
    /// Types that the fragment or an included header declares.
    declared_elsewhere: &'static [&'static str],
}

const LAYOUT: &str = "src/kernel/layout.rs";

const HEADERS: &[Header] = &[
    Header {
        name: "cudd.h",
        guard: "CUDD_H_",
        sources: &["src/capi/cudd/mod.rs", LAYOUT],
        declared_elsewhere: &["DdNode", "DdManager", "DdGen"],
    },
    Header {
        name: "cuddInt.h",
        guard: "CUDD_INT_H_",
        sources: &["src/capi/internal/mod.rs", LAYOUT],
        declared_elsewhere: &["CUDD_VALUE_TYPE", "DD_HFP", "DD_OOMFP", "DD_THFP", "DD_TOHFP", "DD_CTFP", "DD_CTFP1"],
    },
    Header { name: "util.h", guard: "UTIL_H_", sources: &["src/capi/util.rs"], declared_elsewhere: &[] },
    Header { name: "rumen.h", guard: "RUMEN_H_", sources: &["src/capi/rumen.rs"], declared_elsewhere: &[] },
];

/// Field names that camel case does not give.
const IRREGULAR_FIELDS: [(&str, &str); 3] = [(" gcTime;", " GCTime;"), ("*t;", "*T;"), ("*e;", "*E;")];

fn enumerations() -> String {
    let declare =
        |(name, values): &(&str, &[&str])| format!("\ntypedef enum {{\n    {}\n}} {name};\n", values.join(",\n    "));
    cudd::capi::ENUMERATIONS.iter().map(declare).collect()
}

fn generate(root: &Path, header: &Header) -> String {
    let mut config = Config::from_file(root.join("cbindgen.toml")).unwrap();
    let mut fragment = std::fs::read_to_string(root.join("src/capi/fragments").join(header.name)).unwrap();
    if header.name == "cudd.h" {
        fragment += &enumerations();
        config.export.include = ["DD_CTFP", "DD_CTFP1"].map(String::from).into();
    }
    config.after_includes = Some(fragment.trim_end().to_owned());
    config.include_guard = Some(header.guard.to_owned());
    // With tags, a struct that cudd.h has declared can be defined.
    config.style = if header.name == "cuddInt.h" { Style::Tag } else { Style::Both };
    config.export.exclude = header.declared_elsewhere.iter().map(|&name| name.to_owned()).collect();
    config.export.item_types = vec![
        ItemType::Functions,
        ItemType::Globals,
        ItemType::Typedefs,
        ItemType::Structs,
        ItemType::Unions,
        ItemType::OpaqueItems,
        ItemType::Enums,
    ];
    let builder = header
        .sources
        .iter()
        .fold(Builder::new().with_config(config), |builder, source| builder.with_src(root.join(source)));
    let mut text = Vec::new();
    builder.generate().unwrap().write(&mut text);
    let text = compact_comments(&String::from_utf8(text).unwrap());
    IRREGULAR_FIELDS.iter().fold(text, |text, (from, to)| text.replace(from, to))
}

/// cbindgen puts each comment marker on a line of its own.
fn compact_comments(text: &str) -> String {
    let (mut compact, mut lines) = (String::new(), text.lines());
    while let Some(line) = lines.next() {
        compact += line;
        if line.trim() == "/*" {
            let comment: Vec<_> = lines.by_ref().map(str::trim).take_while(|&line| line != "*/").collect();
            compact += &format!(" {} */", comment.join(&format!("\n{} ", line.replace("/*", " *"))));
        }
        compact.push('\n');
    }
    compact
}

#[test]
fn committed_headers_are_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for header in HEADERS {
        let (path, text) = (root.join("include").join(header.name), generate(root, header));
        if std::env::var_os("RUMEN_WRITE_HEADERS").is_some() {
            std::fs::write(&path, &text).unwrap();
        }
        assert!(
            std::fs::read_to_string(&path).unwrap() == text,
            "include/{} is stale: run `make headers`",
            header.name
        );
    }
}
