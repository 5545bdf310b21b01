//! Decoding, and replacing files.

use crate::{Source, replace_file};
use std::{fs, io};

#[test]
fn every_encoding_gives_the_same_text() {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let forms: [Vec<u8>; 7] = [
        "a é\nb".into(),
        "\u{feff}a é\r\nb".into(),
        b"a \xe9\rb\x1a".into(),
        utf16("\u{feff}a é\r\nb", u16::to_le_bytes),
        utf16("\u{feff}a é\nb", u16::to_be_bytes),
        utf16("a é\nb", u16::to_le_bytes),
        utf16("a é\nb", u16::to_be_bytes),
    ];
    for bytes in forms {
        let source = Source::decode("f", bytes);
        assert_eq!(source.text, "a é\nb");
        assert_eq!(source.fail_near(&source.text[5..], "cause").message, "f:2: cause");
    }
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    replace_file(&path, |out| out.write_all(b"old")).unwrap();
    let failure = replace_file(&path, |out| out.write_all(b"new").and(Err(io::Error::other("disk full")))).unwrap_err();
    assert!(failure.message.ends_with("out: disk full"));
    assert_eq!((fs::read(&path).unwrap(), fs::read_dir(folder.path()).unwrap().count()), (b"old".to_vec(), 1));
}
