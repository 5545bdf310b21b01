//! What is printed of random diagrams, read back and compared with their tables.

mod readers;
mod streams;
#[allow(dead_code)]
#[path = "../properties/world.rs"]
mod world;

use libc::FILE;
use std::ffi::CStr;
use std::ptr::{null, null_mut};
use streams::*;
use world::*;

type Reader = fn(&str, usize) -> f64;

fn text(write: impl FnOnce(*mut FILE) -> c_int) -> String {
    String::from_utf8(written(|file| assert_eq!(write(file), 1))).unwrap()
}

/// What `print` sends to the manager's output.
fn printed(dd: *mut DdManager, print: impl FnOnce() -> c_int) -> String {
    text(|file| unsafe {
        let before = Cudd_ReadStdout(dd);
        Cudd_SetStdout(dd, file);
        let status = print();
        Cudd_SetStdout(dd, before);
        status
    })
}

/// Takes in a new function, so that the world goes on making nodes, collecting and reordering.
fn next_function(w: &mut World) -> Known {
    let f = w.invent(w.flavour);
    w.expect(f.node, |point| f.table[point]);
    w.pick()
}

fn check(w: &mut World, f: &Known, text: &str, read: impl Fn(&str, usize) -> f64) {
    for point in (0..4).map(|_| w.mask()) {
        assert_eq!(read(text, point), f.table[point], "at {point}:\n{text}");
    }
}

fn names(w: &World) -> [Strings; 2] {
    [Strings::new((0..w.variables).map(|i| format!("x{i}"))), Strings::new(["f0", "f1"])]
}

unsafe fn counts_and_graphs(w: &mut World) {
    let (dd, n, f, g, names) = (w.dd, w.variables as c_int, next_function(w), w.pick(), names(w));
    let (roots, [inputs, outputs]) =
        (&mut [f.node, g.node], names.each_ref().map(|names| names.array().cast_const().cast()));
    let minterms = w.points().filter(|&point| f.holds(point)).count() as u128;
    unsafe {
        let counts = |minterms| match minterms {
            0 => ": is the zero DD\n".to_owned(),
            _ => format!(": {} nodes {} leaves {minterms} minterms\n", Cudd_DagSize(f.node), Cudd_CountLeaves(f.node)),
        };
        let (text, read): (_, Reader) = match w.random.u8(..5) {
            0 => (text(|out| Cudd_DumpDot(dd, 2, roots.as_mut_ptr(), inputs, outputs, out)), readers::dot),
            1 => (text(|out| Cudd_DumpDaVinci(dd, 2, roots.as_mut_ptr(), inputs, outputs, out)), readers::da_vinci),
            2 => (printed(dd, || cuddP(dd, f.node)), |text, point| readers::listing(text, false, point)),
            3 => {
                assert_eq!(printed(dd, || Cudd_PrintSummary(dd, f.node, n + 100, 0)), counts(minterms << 100));
                (printed(dd, || Cudd_PrintMinterm(dd, f.node)), readers::rows)
            }
            _ => {
                assert_eq!(printed(dd, || Cudd_PrintDebug(dd, f.node, n, 1)), counts(minterms));
                (printed(dd, || Cudd_PrintDebug(dd, f.node, n, 4)), readers::rows)
            }
        };
        check(w, &f, &text, read);
    }
}

unsafe fn netlists(w: &mut World) {
    let (dd, f, g, names) = (w.dd, next_function(w), w.pick(), names(w));
    let [f, g] = [f, g].map(|f| w.build(w.flavour, f.table.iter().map(|value| value % 2.0).collect()));
    let (mut both, [ins, outs], none) = ([f.node, g.node], names.each_ref().map(Strings::array), null_mut());
    let (roots, inputs, outputs, mv) =
        (both.as_mut_ptr(), ins.cast_const().cast(), outs.cast_const().cast(), w.random.i32(0..2));
    let (text, read): (_, Reader) = unsafe {
        match w.random.u8(..11) {
            0 => (text(|out| Cudd_DumpBlif(dd, 2, roots, inputs, outputs, none, out, mv)), readers::blif),
            1 => (text(|out| Cudd_DumpBlifBody(dd, 2, roots, inputs, null(), out, mv)), readers::blif),
            2 => (text(|out| Cudd_DumpDDcal(dd, 2, roots, inputs, outputs, out)), readers::equations),
            3 => (text(|out| Cudd_DumpFactoredForm(dd, 2, roots, null(), null(), out)), readers::equations),
            4 => (text(|out| Dddmp_cuddBddArrayStoreBlif(dd, 2, roots, ins, outs, none, none, out)), readers::blif),
            5 => (text(|out| Dddmp_cuddBddStoreBlif(dd, 1, f.node, ins, outs, none, none, out)), readers::blif),
            6 => (text(|out| Dddmp_cuddBddArrayStorePrefix(dd, 2, roots, ins, outs, none, none, out)), readers::prefix),
            7 => (text(|out| Dddmp_cuddBddStorePrefix(dd, 1, f.node, ins, outs, none, none, out)), readers::prefix),
            8 => (text(|out| Dddmp_cuddBddArrayStoreSmv(dd, 2, roots, ins, outs, none, none, out)), readers::equations),
            9 => (text(|out| Dddmp_cuddBddStoreSmv(dd, 1, f.node, ins, outs, none, none, out)), readers::equations),
            _ => {
                let formula = Cudd_FactoredFormString(dd, f.node, inputs);
                let text = format!("f0 = {}", CStr::from_ptr(formula).to_str().unwrap());
                libc::free(formula.cast());
                (text, readers::equations)
            }
        }
    };
    check(w, &f, &text, read);
}

#[test]
fn printed_bdds_mean_their_tables() {
    explore(Flavour::Bdd, |w| unsafe { if w.random.bool() { counts_and_graphs(w) } else { netlists(w) } });
}

#[test]
fn printed_adds_mean_their_tables() {
    explore(Flavour::Add, |w| unsafe { if w.random.bool() { counts_and_graphs(w) } else { netlists(w) } });
}

#[test]
fn printed_zdds_mean_their_families() {
    explore(Flavour::Zdd, |w| unsafe {
        let (dd, n, f, names) = (w.dd, w.variables, next_function(w), names(w));
        let [inputs, outputs] = names.each_ref().map(|names| names.array().cast_const().cast());
        let members: Vec<_> = w.points().filter(|&point| f.holds(point)).collect();
        match w.random.u8(..4) {
            0 => check(w, &f, &text(|out| Cudd_zddDumpDot(dd, 1, &mut { f.node }, inputs, outputs, out)), readers::dot),
            1 => check(w, &f, &printed(dd, || Cudd_zddPrintMinterm(dd, f.node)), readers::rows),
            2 if n % 2 == 0 => {
                let row =
                    |set| (0..n / 2).map(|i| ["-", "1", "0", "@"][set >> (2 * i) & 3usize]).collect::<String>() + " 1";
                let text = printed(dd, || Cudd_zddPrintCover(dd, f.node));
                let (mut rows, mut expected): (Vec<_>, Vec<_>) =
                    (text.lines().collect(), members.into_iter().map(row).collect());
                rows.sort_unstable();
                expected.sort_unstable();
                assert_eq!(rows, expected);
            }
            _ if members.is_empty() => {
                assert_eq!(printed(dd, || Cudd_zddPrintDebug(dd, f.node, 0, 4)), ": is the empty ZDD\n")
            }
            _ => {
                let text = printed(dd, || Cudd_zddPrintDebug(dd, f.node, n as c_int, 3));
                assert!(text.starts_with(&format!(": {} nodes {} minterms\n", Cudd_zddDagSize(f.node), members.len())));
                check(w, &f, &text, |text, point| readers::listing(text, true, point));
            }
        }
    });
}
