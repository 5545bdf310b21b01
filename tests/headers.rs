//! Generates the C headers and fails if those in `include/` are stale. `make headers` rewrites them.
//!
//! Each folder of `src/capi/headers` is one header. Its files are copied in, `base.h` first, but for lines of the form
//! `//! KEY WORD...`, which steer the generator:
//!
//! | Key | Words |
//! |---|---|
//! | `guard` | The include guard |
//! | `source` | Rust files whose exported items the header declares |
//! | `exclude` | Items that a fragment or an included header declares |
//! | `include` | Types to declare although no function names them |
//! | `style` | `tag`, to define structures that are already declared |
//! | `with` | `constants`, to declare the public constants of the sources as macros |
//! | `place` | `end`, to put this file after the generated declarations, or `outside`, after the include guard |
//! | `copy` | A file of `src/capi/headers` that several headers need, to put in at this line |

use cbindgen::{Builder, Config, ItemType, Style};
use std::path::{Path, PathBuf};

/// Fields that camel case does not give.
const IRREGULAR_FIELDS: [(&str, &str); 3] =
    [(" gcTime;", " GCTime;"), (" timeStop;", " TimeStop;"), ("uint64_t *entries;", "RUMEN_LEVEL_ENTRIES;")];

/// The lines of a `///` comment as a C comment, in the shape that `compact_comments` gives the others.
fn c_comment(text: &str, indent: &str) -> String {
    let lines: Vec<_> = text.lines().map(str::trim).collect();
    format!("{indent}/* {} */\n", lines.join(&format!("\n{indent} * ")))
}

fn enumerations() -> String {
    let mut text = String::new();
    for &((name, about), values) in cudd::capi::ENUMERATIONS {
        let declare = |&(value, meaning): &(&str, &str)| format!("{}    {value}", c_comment(meaning, "    "));
        let values: Vec<_> = values.iter().map(declare).collect();
        text += &format!("\n{}typedef enum {{\n{}\n}} {name};\n", c_comment(about, ""), values.join(",\n"));
    }
    text
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut files: Vec<_> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort_by_key(|file| (!file.ends_with("base.h"), file.clone()));
    files
}

fn read_fragment(root: &Path, file: &Path) -> String {
    let expand = |line: &str| match line.strip_prefix("//! copy ") {
        Some(shared) => read_fragment(root, &root.join("src/capi/headers").join(shared.trim())),
        None => line.to_owned(),
    };
    std::fs::read_to_string(file).unwrap().split_inclusive('\n').map(expand).collect()
}

fn generate(root: &Path, folder: &Path) -> String {
    let fragments: Vec<_> = files_in(folder).iter().map(|file| read_fragment(root, file)).collect();
    let words = |key: &str| -> Vec<String> {
        let lines =
            fragments.iter().flat_map(|text| text.lines()).filter_map(|line| line.strip_prefix(&format!("//! {key} ")));
        lines.flat_map(str::split_whitespace).map(String::from).collect()
    };
    let copied = |place: Option<&str>| -> String {
        let placed =
            fragments.iter().filter(|text| text.lines().find_map(|line| line.strip_prefix("//! place ")) == place);
        placed
            .flat_map(|text| text.lines().filter(|line| !line.starts_with("//!")).chain([""]))
            .flat_map(|line| [line, "\n"])
            .collect()
    };
    let mut config = Config::from_file(root.join("cbindgen.toml")).unwrap();
    let start = copied(None) + &if folder.ends_with("cudd") { enumerations() } else { String::new() };
    config.after_includes = Some(start.trim_end().replace("\n\n\n", "\n\n"));
    config.include_guard = words("guard").pop();
    config.style = if words("style") == ["tag"] { Style::Tag } else { Style::Both };
    (config.export.include, config.export.exclude) = (words("include"), words("exclude"));
    config.export.item_types = vec![
        ItemType::Functions,
        ItemType::Globals,
        ItemType::Typedefs,
        ItemType::Structs,
        ItemType::Unions,
        ItemType::OpaqueItems,
        ItemType::Enums,
    ];
    config.export.item_types.extend((words("with") == ["constants"]).then_some(ItemType::Constants));
    let builder = words("source")
        .iter()
        .fold(Builder::new().with_config(config), |builder, source| builder.with_src(root.join(source)));
    let mut text = Vec::new();
    builder.generate().unwrap().write(&mut text);
    let mut text = compact_comments(&String::from_utf8(text).unwrap());
    text.insert_str(text.rfind("#endif").unwrap(), &copied(Some("end")));
    text += copied(Some("outside")).strip_suffix('\n').unwrap_or_default();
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

/// One file, since users copy it around.
fn classes(root: &Path) -> String {
    let parts = files_in(&root.join("src/cplusplus")).into_iter().map(|file| std::fs::read_to_string(file).unwrap());
    let start =
        "/* Joined from src/cplusplus by `make headers`. Do not edit. */\n\n#ifndef CUDD_OBJ_H_\n#define CUDD_OBJ_H_\n";
    [start.to_owned()].into_iter().chain(parts).chain(["#endif\n".to_owned()]).collect::<Vec<_>>().join("\n")
}

#[test]
fn committed_headers_are_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = files_in(&root.join("src/capi/headers")).into_iter().filter(|path| path.is_dir());
    let headers =
        folders.map(|folder| (Path::new(folder.file_name().unwrap()).with_extension("h"), generate(root, &folder)));
    for (name, text) in headers.chain([("cuddObj.hh".into(), classes(root))]) {
        let path = root.join("include").join(name);
        if std::env::var_os("RUMEN_WRITE_HEADERS").is_some() {
            std::fs::write(&path, &text).unwrap();
        }
        assert!(std::fs::read_to_string(&path).unwrap() == text, "{} is stale: run `make headers`", path.display());
    }
}
