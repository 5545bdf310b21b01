//! Files that were stored earlier, by Rumen or by others, and saved again in other ways.

use crate::common::*;
use std::io::Write;
use std::path::{Path, PathBuf};

/// Written by Rumen 0.1.0, and never to be written again: what users stored must load in every later release.
pub const FIXTURES: [&str; 6] = ["text.bdd", "binary.bdd", "text.add", "node.cnf", "maxterm.cnf", "best.cnf"];

/// By index in the storing manager, whose order was another.
const NAMES: [&str; 5] = ["a", "b", "unused", "größe", "d[0]"];

/// The roots of a fixture, as functions of the named variables.
fn expected(holds: Holds, [a, b, _, c, d]: [bool; 5]) -> Vec<f64> {
    match holds {
        Holds::Adds => vec![f64::from(a) / 3.0 + f64::from(b && c) * 1e10 - f64::from(d)],
        _ => [a ^ b ^ c ^ d, !(a && b || c && d), a && (b ^ c ^ d)].map(f64::from).to_vec(),
    }
}

/// Loads by name, into a manager that has the variables the other way round.
fn check(holds: Holds, from: From, context: &str) {
    let (mut session, names) = (Session::new(5), Strings::new(NAMES.into_iter().rev()));
    let roots = session.load(holds, from, Some(&names)).unwrap_or_else(|message| panic!("{context}: {message}"));
    for point in 0..32 {
        let values: Vec<_> = roots.iter().map(|&root| value(session.dd, root, point)).collect();
        assert_eq!(values, expected(holds, [4, 3, 2, 1, 0].map(|index| bit(point, index))), "{context}");
    }
}

#[test]
fn files_of_the_first_release_load() {
    for path in FIXTURES.map(fixture) {
        check(Holds::of(&path), From::Path(&path), &path.to_string_lossy());
    }
}

fn forms(text: &str) -> Vec<(&str, Vec<u8>)> {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        ("as written", text.into()),
        ("UTF-16 LE", utf16(&windows, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&windows, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(text, u16::to_le_bytes)),
        ("Windows", windows.into()),
        ("Latin-1", text.chars().map(|letter| letter as u8).collect()),
        ("spaced", format!("{}\n", text.replace(' ', " \t").replace('\n', " \n\n  ").trim_end()).into()),
    ]
}

#[test]
fn text_loads_however_it_was_saved() {
    let folder = tempfile::tempdir().unwrap();
    for name in FIXTURES.into_iter().filter(|&name| name != "binary.bdd") {
        let (text, path) = (std::fs::read_to_string(fixture(name)).unwrap(), folder.path().join(name));
        let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
        packer.write_all(text.as_bytes()).unwrap();
        let whole_files = [
            ("gzip", packer.finish().unwrap()),
            ("CR", text.replace('\n', "\r").into()),
            ("no last line end", text.trim_end().into()),
            ("Ctrl-Z", format!("{text}\x1a").into()),
        ];
        for (form, bytes) in forms(&text).into_iter().chain(whole_files) {
            std::fs::write(&path, bytes).unwrap();
            check(Holds::of(&path), From::Path(&path), form);
        }
    }
}

#[test]
fn diagrams_in_one_stream_load_one_after_another() {
    let mut parts = vec![(Holds::Bdds, "binary", std::fs::read(fixture("binary.bdd")).unwrap())];
    let texts = ["text.add", "best.cnf", "text.bdd"]
        .map(|name| (Holds::of(Path::new(name)), std::fs::read_to_string(fixture(name)).unwrap()));
    for (holds, text) in &texts {
        parts.extend(forms(text).into_iter().map(|(form, bytes)| (*holds, form, bytes)));
        parts.push(parts[0].clone());
    }
    let all: Vec<u8> = parts.iter().flat_map(|(.., bytes)| bytes).chain(b"!").copied().collect();
    reading(&all, |fp| {
        parts.iter().for_each(|&(holds, form, _)| check(holds, From::Stream(fp), form));
        assert_eq!(unsafe { libc::fgetc(fp) }, i32::from(b'!'));
    });
}

#[test]
fn versions_1_and_3_name_their_variables_in_their_own_ways() {
    let text = std::fs::read_to_string(fixture("text.bdd")).unwrap();
    let support = text.lines().find(|line| line.starts_with(".suppvarnames")).unwrap();
    let all = format!(".varnames {}", NAMES.join(" "));
    let versions = [
        text.replace("DDDMP-2.0", "DDDMP-1.0").replace(".suppvarnames", "# A comment.\n.varnames"),
        text.replace("DDDMP-2.0", "DDDMP-3.0").replace(support, &all),
        text.replace("DDDMP-2.0", "DDDMP-3.0").replace(support, &format!("{all}\n{}", support.replace(" b", "\nb"))),
    ];
    for text in versions {
        reading(text.as_bytes(), |fp| check(Holds::Bdds, From::Stream(fp), &text));
    }
}

#[test]
fn conversions_keep_names_and_order() {
    let folder = tempfile::tempdir().unwrap();
    let [binary, text, display] = ["binary", "text", "display"].map(|name| folder.path().join(name));
    let convert = |function: unsafe extern "C-unwind" fn(_, _) -> _, from: &Path, to: &Path| -> c_int {
        unsafe { function(c_path(from).as_ptr().cast_mut(), c_path(to).as_ptr().cast_mut()) }
    };
    assert_eq!(convert(Dddmp_Text2Bin, &fixture("text.bdd"), &binary), 1);
    assert_eq!(convert(Dddmp_Bin2Text, &binary, &text), 1);
    check(Holds::Bdds, From::Path(&text), "converted twice");
    // In place.
    assert_eq!(convert(Dddmp_Text2Bin, &text, &text), 1);
    for path in [&binary, &text] {
        assert_eq!(std::fs::read(path).unwrap(), std::fs::read(fixture("binary.bdd")).unwrap());
    }

    assert_eq!(convert(Dddmp_cuddBddDisplayBinary, &binary, &display), 1);
    let shown = std::fs::read_to_string(&display).unwrap();
    assert!(shown.contains(&format!(".nnodes {}\n", shown.matches("\nc  : v ").count())));
    assert!(shown.contains(".nodes\nc  : v 0 | T 0 | E 0\nc  : v 3 | T 0 | E 0\n") && shown.ends_with("\n.end"));
    for (function, from) in
        [(Dddmp_Bin2Text as _, "text.bdd"), (Dddmp_Text2Bin as _, "text.add"), (Dddmp_Text2Bin as _, "none")]
    {
        assert_eq!(convert(function, &fixture(from), &display), 0);
        assert_eq!(std::fs::read_to_string(&display).unwrap(), shown);
    }
}

#[test]
fn the_corpus_loads() {
    let Some(corpus) = std::env::var_os("RUMEN_CORPUS").map(|corpus| PathBuf::from(corpus).join("dddmp")) else {
        return eprintln!("skipped: RUMEN_CORPUS is not set");
    };
    let (mut session, mut loaded) = (Session::new(0), std::collections::HashMap::new());
    for path in std::fs::read_dir(corpus).unwrap().map(|entry| entry.unwrap().path()) {
        let mut roots = session.load(Holds::of(&path), From::Path(&path), None).unwrap();
        let size = unsafe { Cudd_SharingSize(roots.as_mut_ptr(), roots.len() as c_int) };
        // The files' orders go by index, as this manager's does.
        let text = std::fs::read_to_string(&path).unwrap();
        assert!(text.lines().any(|line| line.ends_with(&format!(".nnodes {size}"))), "{}", path.display());
        loaded.insert(path.file_name().unwrap().to_str().unwrap().to_owned(), roots[0]);
    }
    assert_eq!(loaded["4.cnf"], loaded["4.bdd"]);
    assert_eq!([loaded["one.bdd"], not(loaded["zero.bdd"])], [unsafe { Cudd_ReadOne(session.dd) }; 2]);
    // The number of phones that this well-known feature model allows.
    assert_eq!(unsafe { Cudd_CountMinterm(session.dd, loaded["MobilePhone.dddmp"], 10) }, 14.0);
}
