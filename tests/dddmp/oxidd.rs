//! Files in the forms that OxiDD writes.

use crate::common::*;

/// One diagram over two variables, whose root is the last node.
fn file(nodes: &str) -> String {
    let count = nodes.lines().count();
    format!(
        ".ver DDDMP-3.0\n.mode A\n.varinfo 4\n.dd two words\n.nnodes {count}\n.nvars 2\n.nsuppvars 2\n.varnames a b\n\
         .suppvarnames a b\n.orderedvarnames a b\n.ids 0 1\n.permids 0 1\n.nroots 1\n.rootids {count}\n.nodes\n\
         {nodes}\n.end\n"
    )
}

fn table(holds: Holds, bytes: impl AsRef<[u8]>) -> Result<[f64; 4], String> {
    let mut session = Session::new(0);
    let root = session.load_bytes(holds, bytes.as_ref())?[0];
    Ok([0, 1, 2, 3].map(|point| value(session.dd, root, point)))
}

const NOT_A_AND_B: &str = "1 F 0 0\n2 T 0 0\n3 1 2 1\n4 0 1 3";

#[test]
fn the_terminals_tell_the_kind() {
    assert_eq!(table(Holds::Bdds, file("1 T 0 0\n2 1 1 -1\n3 0 2 -1")), Ok([0.0, 0.0, 0.0, 1.0]));
    assert_eq!(table(Holds::Bdds, file(NOT_A_AND_B)), Ok([0.0, 0.0, 1.0, 0.0]));
    let mtbdd = file("1 1 0 0\n2 -2.5 0 0\n3 +Inf 0 0\n4 1 1 2\n5 0 3 4");
    assert_eq!(table(Holds::Adds, &mtbdd), Ok([-2.5, f64::INFINITY, 1.0, f64::INFINITY]));
    assert!(table(Holds::Bdds, &mtbdd).unwrap_err().contains("it holds ADDs, not BDDs"));
}

#[test]
fn what_would_be_misread_is_refused() {
    let cases = [
        ("1 B 0 0\n2 1 1 1\n3 0 2 2", ":16: `B` is a terminal of a ZDD"),
        ("1 T 0 0\n2 U 0 0", ":17: this is a ternary diagram"),
        ("1 T 0 0\n2 F 0 0\n3 1 1 1 2", ":18: this is a ternary diagram"),
        ("1 9007199254740992 0 0\n2 9007199254740993 0 0\n3 1 1 2", "are the same as doubles"),
    ];
    for (nodes, cause) in cases {
        let message = table(Holds::Bdds, file(nodes)).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}
