//! Random diagrams are stored and loaded again, and compared with their tables.

use crate::common::*;

fn store_and_load(w: &mut World) {
    let (dd, n, is_add, f) = (w.dd, w.variables, w.flavour == Flavour::Add, [w.pick(), w.pick(), w.pick()]);
    let mode = if is_add || w.random.bool() { DDDMP_MODE_TEXT } else { DDDMP_MODE_BINARY };
    let label = |numbers: &[c_int]| Strings::new(numbers.iter().map(|number| format!("net {number}")));
    let (mut numbers, mut other_numbers, root_names) = (w.permutation(), w.permutation(), label(&[0, 1, 2]));
    let (names, other_names, info) = (label(&numbers), label(&other_numbers), w.random.u32(..=DDDMP_VARDEFAULT));
    let store = if is_add { Dddmp_cuddAddArrayStore } else { Dddmp_cuddBddArrayStore };
    let mut roots = f.each_ref().map(|f| f.node);
    let bytes = written(|fp| unsafe {
        let (roots, numbers) = (roots.as_mut_ptr(), numbers.as_mut_ptr());
        assert_eq!(
            store(dd, null_mut(), 3, roots, root_names.array(), names.array(), numbers, mode, info, null_mut(), fp),
            1
        );
    });

    let levels: Vec<_> = (0..n as c_int).map(|index| unsafe { Cudd_ReadPerm(dd, index) }).collect();
    if w.random.u8(..4) == 0 {
        assert_eq!(unsafe { Cudd_ShuffleHeap(dd, w.permutation().as_mut_ptr()) }, 1);
    }
    let (matching, mut new_indices): (_, Vec<_>) = (w.random.u32(..5), (0..n).map(|_| w.variable() as c_int).collect());
    let target = |index: usize| match matching {
        DDDMP_VAR_MATCHIDS => index,
        DDDMP_VAR_MATCHPERMIDS => unsafe { Cudd_ReadInvPerm(dd, levels[index]) as usize },
        DDDMP_VAR_COMPOSEIDS => new_indices[index] as usize,
        _ => other_numbers.iter().position(|&number| number == numbers[index]).unwrap(),
    };
    let targets: Vec<_> = (0..n).map(target).collect();
    let (by_name, wanted_names) = (w.random.bool(), label(&[2, 0, 1]));
    let loaded = reading(&bytes, |fp| unsafe {
        let load = if is_add { Dddmp_cuddAddArrayLoad } else { Dddmp_cuddBddArrayLoad };
        let (root_matching, mut array) =
            (if by_name { DDDMP_ROOT_MATCHNAMES } else { DDDMP_ROOT_MATCHLIST }, null_mut());
        let (wanted, names, numbers, indices) =
            (wanted_names.array(), other_names.array(), other_numbers.as_mut_ptr(), new_indices.as_mut_ptr());
        assert_eq!(
            load(dd, root_matching, wanted, matching, names, numbers, indices, mode, null_mut(), fp, &mut array),
            3
        );
        taken(array, 3)
    });
    for (root, stored) in loaded.into_iter().zip(if by_name { [2, 0, 1] } else { [0, 1, 2] }) {
        w.expect(root, |point| f[stored].table[assign(n, |index| bit(point, targets[index]))]);
        unsafe { Cudd_RecursiveDeref(dd, root) };
    }
    // Merging variables would otherwise leave only small functions.
    let fresh = w.invent(w.flavour);
    w.expect(fresh.node, |point| fresh.table[point]);
}

#[test]
fn bdds_come_back_in_every_mode_and_matching() {
    explore(Flavour::Bdd, store_and_load);
}

#[test]
fn adds_come_back_in_every_matching() {
    explore(Flavour::Add, store_and_load);
}

#[test]
fn bdds_come_back_from_clauses() {
    explore(Flavour::Bdd, |w| unsafe {
        let fresh = w.invent(Flavour::Bdd);
        w.expect(fresh.node, |point| fresh.table[point]);
        let (dd, f, g) = (w.dd, w.pick(), w.pick());
        if Cudd_DagSize(f.node).max(Cudd_DagSize(g.node)) > 20 {
            return;
        }
        // Roots that share nodes.
        let mut roots = [f.node, w.keep(Cudd_bddAnd(dd, f.node, g.node)), not(f.node), g.node];
        let (mode, edges, length, first) =
            (w.random.u32(..3), w.random.i32(-1..3), w.random.i32(-1..4), 20 * w.random.i32(0..2));
        let (none, mut clauses) = (null_mut(), 0);
        let bytes = written(|fp| {
            let status = Dddmp_cuddBddArrayStoreCnf(
                dd,
                roots.as_mut_ptr(),
                4,
                mode,
                0,
                null_mut(),
                none,
                none,
                none,
                first,
                edges,
                length,
                null_mut(),
                fp,
                &mut clauses,
                none,
            );
            assert_eq!(status, 1);
        });
        assert_eq!(
            bytes.split(|&byte| byte == b'\n').filter(|line| matches!(line, [b'-' | b'0'..=b'9', ..])).count(),
            clauses as usize
        );
        let mut session = Session::new(0);
        if w.random.u8(..8) == 0 {
            Cudd_AutodynEnable(session.dd, CUDD_REORDER_SIFT);
            Cudd_SetNextReordering(session.dd, w.random.u32(..60));
        }
        for (loaded, stored) in session.load_bytes(Holds::Clauses, &bytes).unwrap().into_iter().zip(roots) {
            assert_eq!(
                w.read(Flavour::Bdd, loaded),
                w.read(Flavour::Bdd, stored),
                "{}",
                String::from_utf8_lossy(&bytes)
            );
        }
    });
}
