//! A damaged file is refused with its line and the cause, and leaves the manager as it was.

use crate::common::*;
use crate::saved_files::FIXTURES;
use std::path::Path;

const SOUND: &str = ".ver DDDMP-2.0\n.mode A\n.varinfo 4\n.nnodes 3\n.nvars 3\n.nsuppvars 2\n.ids 0 2\n.permids 0 1\n\
                     .nroots 1\n.rootids -3\n.nodes\n1 1 0 0\n2 1 1 -1\n3 0 2 1\n.end\n";

/// The message, if the bytes are refused.
fn refusal(holds: Holds, bytes: &[u8]) -> Option<String> {
    let mut session = Session::new(0);
    let state = |dd| unsafe { (Cudd_ReadSize(dd), Cudd_ReadKeys(dd), Cudd_ReadDead(dd), Cudd_ReadMemoryInUse(dd)) };
    let before = state(session.dd);
    let message = session.load_bytes(holds, bytes).err()?;
    assert_eq!((state(session.dd), unsafe { Cudd_ReadErrorCode(session.dd) }), (before, CUDD_INVALID_ARG), "{message}");
    Some(message)
}

#[test]
fn each_kind_of_damage_is_named() {
    assert_eq!(refusal(Holds::Bdds, SOUND.as_bytes()), None);
    let cases = [
        (".ver", "<html>", ":1: `<html>` is no dddmp keyword"),
        ("2.0", "9.0", ":1: the version `DDDMP-9.0` is not known"),
        (".mode A", ".mode C", ":2: the mode `C` is not A or B"),
        (".mode A", ".mode B", ":12: node 1: a child is not an earlier node"),
        (".mode A", ".add", ":13: node 2: an ADD has no complemented edges"),
        (".nnodes 3", ".nnodes 2000000000", ":4: .nnodes is 2000000000, but only 30 bytes follow the header"),
        (".nnodes 3", ".nnodes 9000000000", ":4: `9000000000` is too large"),
        (".nnodes 3", ".nnodes -3", ":4: `-3` is negative"),
        (".nnodes 3", ".nnodes 4", ":15: .end after 3 of 4 nodes"),
        (".nnodes 3", ".nnodes 2", ":14: .end does not follow node 2"),
        (".nnodes 3\n", "", ":10: the header lacks .nnodes"),
        (".nvars 3", ".nvars 3\n.nvars 4", ":6: a second .nvars"),
        (".nsuppvars 2", ".nsuppvars 2000000000", ":7: .ids has 2 items, but should have 2000000000"),
        (".ids 0 2", ".ids 0 3", ":7: .ids has 3, but .nvars is 3"),
        (
            "3\n.nsuppvars 2\n.ids 0 2",
            "2000000000\n.nsuppvars 2\n.ids 0 400000000",
            ": variable 400000000 would add over",
        ),
        (".permids 0 1", ".permids 1 1", ":8: .permids has 1 twice"),
        (".nroots 1", ".nroots 2000000000", ":10: .rootids has 1 items"),
        (".rootids -3", ".rootids -4", ":10: root -4: there is no such node"),
        ("1 1 0 0", "1 2.5 0 0", ":12: node 1: the constants of a BDD are 0 and 1"),
        ("1 1 0 0", "1 1,0 0 0", ":12: `1,0` is not a number"),
        ("2 1 1 -1", "2 1 2 -1", ":13: node 2: a child is not an earlier node"),
        ("2 1 1 -1", "2 1 -1 1", ":13: node 2: the then-edge is complemented"),
        ("2 1 1 -1", "2 2 1 -1", ":13: node 2: the variable is not in the support"),
        ("2 1 1 -1", "2 1 1", ":13: node 2: the line does not have 4 or 5 columns"),
        ("3 0 2 1", "4 0 2 1", ":14: node `4` stands where node 3 should"),
        ("3 0 2 1", "3 1 2 1", ":14: node 3: the variable is not above those of the children"),
        (".end\n", "", ":14: the file ends after 3 of 3 nodes, without .end"),
    ];
    for (sound, damaged, cause) in cases {
        let message = refusal(Holds::Bdds, SOUND.replace(sound, damaged).as_bytes()).unwrap();
        assert!(message.contains(cause), "{damaged}: {message}");
    }
    assert!(refusal(Holds::Adds, SOUND.as_bytes()).unwrap().contains("it holds BDDs, not ADDs"));
}

#[test]
fn a_message_names_the_file() {
    let path = fixture("node.cnf");
    let message = Session::new(0).load(Holds::Bdds, From::Path(&path), None).unwrap_err();
    assert_eq!(message, format!("Rumen: {}:1: `c` is no dddmp keyword\n", path.display()));
    let message = Session::new(0).load(Holds::Bdds, From::Path(&fixture("none")), None).unwrap_err();
    assert!(message.contains("fixtures/none: No such file"));
}

#[test]
fn every_cut_is_refused_and_no_changed_byte_does_harm() {
    let mut random = fastrand::Rng::with_seed(1);
    for name in FIXTURES {
        let (holds, bytes) = (Holds::of(Path::new(name)), std::fs::read(fixture(name)).unwrap());
        let last_line = if holds == Holds::Clauses { "\nc # End of Cnf From dddmp-2.0\n" } else { "\n" };
        for len in 1..bytes.len() - last_line.len() {
            assert!(refusal(holds, &bytes[..len]).is_some(), "{name} cut to {len} bytes");
        }
        for _ in 0..1000 {
            let mut damaged = bytes.clone();
            let byte = if random.bool() { random.u8(..) } else { *random.choice(b"0123456789- \n").unwrap() };
            damaged[random.usize(..bytes.len())] = byte;
            assert!(refusal(holds, &damaged).is_none_or(|message| message.starts_with("Rumen: dddmp stream:")));
        }
    }
}

#[test]
fn variables_are_never_merged_by_accident() {
    let named = SOUND.replace(".ids", ".suppvarnames a b\n.ids");
    let load = |names| {
        reading(named.as_bytes(), |fp| Session::new(3).load(Holds::Bdds, From::Stream(fp), Some(&Strings::new(names))))
    };
    assert!(load(["a", "x", "y"]).is_ok());
    assert!(load(["x", "y", "a"]).unwrap_err().contains("named `a` and named `b` would both become variable 2"));
}

#[test]
fn a_root_that_the_file_leaves_out_is_null() {
    let text = SOUND.replace(".nroots 1\n.rootids -3", ".nroots 2\n.rootids 0 -3");
    let roots = Session::new(0).load_bytes(Holds::Bdds, text.as_bytes()).unwrap();
    assert_eq!(roots.iter().map(|root| root.is_null()).collect::<Vec<_>>(), [true, false]);
}
