use super::explore_sparsely;
use crate::world::*;
use std::ops::Range;

struct Group {
    node: *mut MtrNode,
    /// From top to bottom, when the group was made.
    variables: Vec<c_int>,
    is_fixed: bool,
}

impl Group {
    /// Its levels in `order`, if it is in one piece.
    fn levels(&self, order: &[c_int]) -> Option<Range<usize>> {
        let top = order.iter().position(|v| self.variables.contains(v))?;
        let levels = top..top + self.variables.len();
        order[levels.clone()].iter().all(|v| self.variables.contains(v)).then_some(levels)
    }
}

impl World {
    fn make_groups(&mut self) -> Vec<Group> {
        let (order, mut groups) = (self.order(), Vec::<Group>::new());
        for _ in 0..self.random.usize(1..6) {
            let (top, is_fixed) = (self.variable(), self.random.u8(..4) == 0);
            let new = top..self.variables.min(top + self.random.usize(1..6));
            let make = if self.is_zdd() { Cudd_MakeZddTreeNode } else { Cudd_MakeTreeNode };
            let node =
                unsafe { make(self.dd, order[top] as u32, new.len() as u32, if is_fixed { MTR_FIXED } else { 0 }) };
            let cuts = |a: &Range<usize>, b: &Range<usize>| a.start < b.start && b.start < a.end && a.end < b.end;
            let is_cutting =
                groups.iter().flat_map(|g| g.levels(&order)).any(|old| cuts(&old, &new) || cuts(&new, &old));
            assert_eq!(node.is_null(), is_cutting);
            if !is_cutting {
                groups.push(Group { node, variables: order[new].to_vec(), is_fixed });
            }
        }
        groups
    }

    fn check_groups(&self, groups: &[Group]) {
        let order = self.order();
        for group in groups {
            let (levels, node) = (group.levels(&order).expect("a group was cut"), unsafe { &*group.node });
            assert_eq!((node.levels(), node.index.get() as c_int), (levels.clone(), order[levels.start]));
            assert!(node.elder().is_none_or(|elder| elder.levels().end <= levels.start));
            assert!(node.parent().unwrap().children().any(|child| std::ptr::eq(child, node)));
        }
    }

    fn free_groups(&mut self) {
        unsafe {
            Cudd_FreeTree(self.dd);
            Cudd_FreeZddTree(self.dd);
            Cudd_ClearErrorCode(self.dd);
            assert!(Cudd_ReadTree(self.dd).is_null() && Cudd_ReadZddTree(self.dd).is_null());
        }
    }
}

#[test]
fn groups_stay_together_and_fixed_ones_keep_their_order() {
    explore_sparsely(&[Flavour::Bdd, Flavour::Zdd], 15, |w| {
        let groups = w.make_groups();
        w.reduce_somehow();
        w.check_groups(&groups);
        for group in groups.iter().filter(|group| group.is_fixed) {
            // Its subgroups may be reordered inside.
            let part = |v: &c_int| {
                let mut children = unsafe { &*group.node }.children();
                let level = w.order().iter().position(|other| other == v).unwrap();
                children.find(|child| child.levels().contains(&level)).map_or(level, |child| child.levels().start)
            };
            assert!(group.variables.iter().map(part).is_sorted());
        }
        let (before, order) = (w.order(), w.permutation());
        let is_allowed = groups.iter().all(|group| group.levels(&order).is_some());
        if is_allowed || !w.is_zdd() {
            assert_eq!(w.try_order(order.clone()), is_allowed);
            assert_eq!(w.order(), if is_allowed { order } else { before });
            w.check_groups(&groups);
        } else {
            assert!(w.try_order(order));
            w.reduce_somehow();
        }
        w.free_groups();
    });
}

#[test]
fn no_move_of_one_block_beats_converged_sifting() {
    explore_sparsely(&[Flavour::Bdd], 30, |w| unsafe {
        let (size, make) = (w.random.usize(2..=3), if w.is_zdd() { Cudd_MakeZddTreeNode } else { Cudd_MakeTreeNode });
        let blocks: Vec<_> = w.order().chunks(size).map(<[_]>::to_vec).collect();
        blocks.iter().for_each(|block| assert!(!make(w.dd, block[0] as u32, block.len() as u32, MTR_FIXED).is_null()));
        Cudd_SetMaxGrowth(w.dd, f64::INFINITY);
        w.reduce(CUDD_REORDER_SIFT_CONVERGE);
        Cudd_SetMaxGrowth(w.dd, 1.2);
        let (converged, nodes) = (w.order(), w.node_count());
        for _ in 0..8 {
            let mut moved = blocks.clone();
            moved.sort_by_key(|block| converged.iter().position(|&v| v == block[0]));
            let block = moved.remove(w.random.usize(..blocks.len()));
            moved.insert(w.random.usize(..blocks.len()), block);
            assert!(w.try_order(moved.concat()) && w.node_count() >= nodes);
        }
        w.free_groups();
    });
}
