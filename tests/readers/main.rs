//! What holds for every reader, whatever its format.

mod child;
mod limits;
mod netlists;
mod readers;
mod recordings;
mod tcl;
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

#[test]
fn groups_from_a_file_are_those_made_one_by_one() {
    let folder = tempfile::tempdir().unwrap();
    for seed in 0..300 {
        let (mut random, mut text) = (fastrand::Rng::with_seed(seed), String::new());
        let root = unsafe { &*cudd::capi::Mtr_InitGroupTree(0, 1_000_000) };
        let (mut low, mut is_sound) = (0u32, true);
        for _ in 0..8 {
            low = (low + random.u32(..6)).saturating_sub(1);
            let size = 1 << random.u32(..3);
            let fits = root.add_group(low, size, 0).is_ok();
            if fits || seed % 4 == 0 {
                text += &format!("{low} {size} D\n");
                is_sound &= fits;
            }
        }
        std::fs::write(folder.path().join("groups"), text).unwrap();
        let read = (Reader::named("groups").read)(&folder.path().join("groups"));
        assert_eq!(read.ok(), is_sound.then(|| readers::describe_groups(root)), "seed {seed}");
        unsafe { cudd::capi::Mtr_FreeTree(std::ptr::from_ref(root).cast_mut()) };
    }
}
