//! A file gives the same result however it was saved, and in any locale.

use crate::child;
use crate::readers::{READERS, Reader};
use flate2::{Compression, write::GzEncoder};
use std::io::Write;
use std::path::Path;
use std::process::Command;

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// With a comment in Latin-1, in the formats that have comments.
fn commented(reader: &Reader, text: &str) -> Option<Vec<u8>> {
    let (before, comment): (bool, &[u8]) = match reader.name {
        "liberty" | "verilog" | "spef" | "sdf" | "saif" => (true, b"/* Gr\xf6\xdfe in \xb5m */\n"),
        "sdc" | "blif" | "bench" | "dddmp" => (true, b"# Gr\xf6\xdfe in \xb5m\n"),
        "cnf" => (true, b"c Gr\xf6\xdfe in \xb5m\n"),
        "vcd" => (true, b"$comment Gr\xf6\xdfe in \xb5m $end\n"),
        "aiger" => (false, b"c\nGr\xf6\xdfe in \xb5m\n"),
        _ => return None,
    };
    Some(if before { [comment, text.as_bytes()] } else { [text.as_bytes(), comment] }.concat())
}

fn forms_of_text(reader: &Reader, text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (windows, marked) = (text.replace('\n', "\r\n"), format!("\u{feff}{text}"));
    // Quoted text and the title of a matrix keep their spaces, and a continued line its next.
    let with_tabs =
        |line: &str| if line.contains('"') || line.len() == 81 { line.to_owned() } else { line.replace(' ', "\t") };
    let spaced = text.replace('\n', "\n\n").replace("\\\n\n", "\\\n");
    let mut forms = vec![
        ("CRLF", windows.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16 and CRLF", utf16(&format!("\u{feff}{windows}"), u16::to_le_bytes)),
        ("UTF-16, big-endian", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(text, u16::to_le_bytes)),
        ("compressed UTF-16", gzip(&utf16(&marked, u16::to_le_bytes))),
        ("tabs", text.split_inclusive('\n').map(with_tabs).collect::<String>().into()),
        ("blank lines", spaced.into()),
        ("no last line end", text.trim_end().into()),
        ("Ctrl-Z", format!("{windows}\x1a").into()),
    ];
    forms.extend(commented(reader, text).map(|bytes| ("a Latin-1 comment", bytes)));
    forms
}

#[test]
fn every_form_of_a_file_gives_the_same_result() {
    let (folder, mut faults, mut count) = (tempfile::tempdir().unwrap(), Vec::new(), 0);
    for reader in &READERS {
        for (sample, bytes) in reader.samples.iter().zip(reader.sample_bytes()) {
            let read = |name: &str, bytes: &[u8]| {
                std::fs::write(folder.path().join(name), bytes).unwrap();
                (reader.read)(&folder.path().join(name))
            };
            let expected = read("plain", &bytes).unwrap();
            let is_text = !sample.ends_with(".aig") && !sample.contains("binary");
            let mut forms = str::from_utf8(&bytes)
                .ok()
                .filter(|_| is_text && !bytes.contains(&0))
                .map_or(Vec::new(), |text| forms_of_text(reader, text));
            forms.extend([("gzip", gzip(&bytes)), ("another name", bytes)]);
            for (form, bytes) in forms {
                count += 1;
                match read("Copy of my file (2).TXT", &bytes) {
                    Ok(text) if text == expected => {}
                    outcome => faults.push(format!("{sample} with {form}: {:?}", outcome.err())),
                }
            }
        }
    }
    println!("{count} variants");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn numbers_read_and_print_the_same_with_a_decimal_comma() {
    let folder = tempfile::tempdir().unwrap();
    let made =
        Command::new("localedef").args(["-i", "de_DE", "-f", "ISO-8859-1"]).arg(folder.path().join("de_DE")).output();
    if !made.is_ok_and(|output| output.status.success()) {
        return eprintln!("skipped: localedef cannot make de_DE");
    }
    for reader in &READERS {
        for sample in reader.samples {
            let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(sample);
            let abroad = child::read(reader, &path, &[("LOCPATH", folder.path())]);
            assert_eq!(abroad.unwrap(), (reader.read)(&path).unwrap(), "{sample}");
        }
    }
}
