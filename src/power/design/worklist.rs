//! The priority queue of an incremental run: gates come out by level, each once.

use super::graph::Design;
use circuit::netlist::NetId;

#[derive(Clone)]
pub struct Worklist {
    levels: Vec<Vec<u32>>,
    /// By net: `None` if it is not queued, else whether its delays are stale.
    states: Vec<Option<bool>>,
    lowest: usize,
    len: usize,
}

impl Worklist {
    pub fn new(design: &Design) -> Worklist {
        Worklist {
            levels: vec![Vec::new(); design.depth() + 1],
            states: vec![None; design.net_count()],
            lowest: 0,
            len: 0,
        }
    }

    #[inline]
    pub fn push(&mut self, design: &Design, net: NetId, is_stale: bool) {
        if self.states[net].is_none() {
            let level = design.level(net);
            self.levels[level].push(net as u32);
            self.lowest = if self.len == 0 { level } else { self.lowest.min(level) };
            self.len += 1;
        }
        self.states[net] = Some(is_stale || self.states[net] == Some(true));
    }

    pub fn queued(&self) -> impl Iterator<Item = NetId> {
        self.levels.iter().flatten().map(|&net| net as usize)
    }

    #[inline]
    pub fn pop(&mut self) -> Option<(NetId, bool)> {
        self.len = self.len.checked_sub(1)?;
        while self.levels[self.lowest].is_empty() {
            self.lowest += 1;
        }
        let net = self.levels[self.lowest].pop()? as usize;
        Some((net, self.states[net].take()?))
    }
}
