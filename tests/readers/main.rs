//! What holds for every reader, whatever its format.

mod child;
mod limits;
mod readers;
mod variants;

use readers::Reader;
use std::path::Path;

/// A name starts with that of the reader. Either outcome is right, as long as there is one.
#[test]
fn what_the_fuzzer_found_is_read_or_refused() {
    for entry in std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/readers/findings")).unwrap() {
        let path = entry.unwrap().path();
        let reader = Reader::named(path.file_name().unwrap().to_str().unwrap().split('-').next().unwrap());
        let outcome = child::read(reader, &path, &[]);
        assert!(outcome.as_ref().map_or_else(|message| !message.is_empty(), |_| true), "{}", path.display());
    }
}

#[test]
fn properties_have_their_names_in_a_circuit_without_latches() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/readers/findings/aiger-bad-state-without-latches");
    assert_eq!((Reader::named("aiger").read)(&path).unwrap(), "i0\nbad 0 false");
}
