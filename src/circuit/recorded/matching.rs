//! Which signal is which net: by exact name, then by a cell's pin, then by a name that flattening has respelled.

use super::{Bit, Signals};
use crate::library::Library;
use crate::names::{some_of, split_range};
use crate::netlist::{NetId, Netlist};
use files::Warnings;
use hashbrown::HashMap;
use std::cell::OnceCell;

/// A hash that is equal for spellings of one name across flattening and escaping: `u/q[3]`, `u.q[3]`, `u_q_3_`,
/// `u/q(3)` and `u/q<3>`. Each mark counts as one underscore, so `_12_` is not `12`, nor `u/_12_` `u[12]`.
pub fn loose_key(name: &str) -> u64 {
    key_of(name.bytes())
}

fn key_of(name: impl Iterator<Item = u8>) -> u64 {
    name.fold(0x243f_6a88_85a3_08d3, |hash, byte| {
        let byte = match byte {
            b'\\' | b' ' => return hash,
            b'/' | b'.' | b'[' | b']' | b'(' | b')' | b'<' | b'>' => b'_',
            other => other,
        };
        (hash ^ u64::from(byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
    })
}

fn has_capitals(name: &str) -> bool {
    name.bytes().any(|byte| byte.is_ascii_uppercase())
}

/// What a key is made from. Earlier kinds are the better evidence.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Kind {
    Net,
    /// The name of a net that has capitals, in lower case.
    FoldedNet,
    /// The name of a bus. It is a net's only if the bus has just the bit 0.
    Bus,
    FoldedBus,
    Instance,
}

/// Nets and instances by their keys; None where a key fits several.
struct LooseIndex(HashMap<(Kind, u64), Option<u32>>);

impl LooseIndex {
    fn new(netlist: &Netlist, is_open: impl Fn(NetId) -> bool) -> LooseIndex {
        let mut index = LooseIndex(HashMap::new());
        for (alias, name) in netlist.aliases.iter().enumerate() {
            let net = Some(netlist.net_of_alias(alias)).filter(|&net| is_open(net));
            if net.is_some() {
                index.add_spellings([Kind::Net, Kind::FoldedNet], name, net);
            }
            if let Some((bus, bit, _)) = split_range(name) {
                index.add_spellings([Kind::Bus, Kind::FoldedBus], bus, net.filter(|_| bit == 0));
            }
        }
        for (instance, name) in netlist.instance_names.iter().enumerate() {
            index.add((Kind::Instance, loose_key(name)), Some(instance));
        }
        index
    }

    fn add_spellings(&mut self, [kind, folded]: [Kind; 2], name: &str, net: Option<NetId>) {
        self.add((kind, loose_key(name)), net);
        if has_capitals(name) {
            self.add((folded, key_of(name.bytes().map(|byte| byte.to_ascii_lowercase()))), net);
        }
    }

    fn add(&mut self, key: (Kind, u64), item: Option<usize>) {
        let item = item.map(|item| item as u32);
        self.0.entry(key).and_modify(|known| *known = known.filter(|_| *known == item)).or_insert(item);
    }

    /// Case is ignored only for a name without capitals, as VHDL simulators write them.
    fn find(&self, kinds: [Kind; 2], name: &str) -> Option<((Kind, u64), Option<NetId>)> {
        let keys = kinds.map(|kind| (kind, loose_key(name)));
        let mut keys = keys.into_iter().take(if has_capitals(name) { 1 } else { 2 });
        keys.find_map(|key| Some((key, self.0.get(&key)?.map(|net| net as usize))))
    }
}

/// A signal's loose match.
struct Claim {
    /// Whether the signal's index had to be dropped, then the key. Signals that share this are rivals.
    key: (bool, Kind, u64),
    /// None if the key fits several nets, or the signal shows that its bus is no scalar.
    net: Option<NetId>,
}

pub struct Matcher<'a> {
    library: &'a Library,
    netlist: &'a Netlist,
    /// No longer path can match.
    longest: usize,
    all_nets: OnceCell<LooseIndex>,
}

impl<'a> Matcher<'a> {
    pub fn new(library: &'a Library, netlist: &'a Netlist) -> Self {
        let pins = library.cells.iter().flat_map(|cell| &cell.pins).map(|pin| pin.name.len()).max().unwrap_or(0);
        let names = netlist.aliases.iter().chain(netlist.instance_names.iter()).map(str::len).max().unwrap_or(0);
        Matcher { library, netlist, longest: names + pins + "/[0]".len(), all_nets: OnceCell::new() }
    }

    /// Whether a signal with this path from the design's scope could be a net.
    pub fn fits(&self, path: &str) -> bool {
        let index = || self.all_nets.get_or_init(|| LooseIndex::new(self.netlist, |_| true));
        path.len() <= self.longest
            && (self.exact(path, true).is_some() || self.loose(index(), path).is_some_and(|claim| claim.net.is_some()))
    }

    /// The net, and whether it was found through a pin.
    fn exact(&self, path: &str, is_bit: bool) -> Option<(NetId, bool)> {
        let at_pin = |(instance, pin): (usize, usize)| (self.netlist.nets_of(instance)[pin] as usize, true);
        let named = self.netlist.find_net_or_namesake(path, is_bit).map(|net| (net, false));
        named.or_else(|| self.netlist.find_pin(self.library, path).map(at_pin))
    }

    fn loose(&self, index: &LooseIndex, path: &str) -> Option<Claim> {
        const NETS: [Kind; 2] = [Kind::Net, Kind::FoldedNet];
        let whole = |((kind, key), net)| Claim { key: (false, kind, key), net };
        let as_scalar = || {
            let (bus, bit, _) = split_range(path)?;
            let ((kind, key), net) = index.find(NETS, bus)?;
            Some(Claim { key: (true, kind, key), net: net.filter(|_| bit == 0) })
        };
        let as_pin = || {
            let (instance, pin) = path.rsplit_once('/')?;
            let instance = (*index.0.get(&(Kind::Instance, loose_key(instance)))?)? as usize;
            let pin = self.library.cells[self.netlist.cell_of(instance)].find_pin(pin)?;
            Some(((Kind::Instance, loose_key(path)), Some(self.netlist.nets_of(instance)[pin] as usize)))
        };
        let as_bus = || index.find([Kind::Bus, Kind::FoldedBus], path).filter(|found| found.1.is_some());
        index.find(NETS, path).or_else(as_bus).or_else(as_pin).map(whole).or_else(as_scalar)
    }

    /// Each net with each of the signals under `scope` that it may take, the better matches first.
    pub fn pairs(mut self, signals: &Signals, scope: &str, file: &str, warnings: &mut Warnings) -> Vec<(NetId, Bit)> {
        self.all_nets.take();
        let (mut pairs, mut through_pins, mut has_strays) = (Vec::new(), Vec::new(), false);
        signals.for_each_name(scope, |path, is_bit, bit| match self.exact(path, is_bit) {
            Some((net, false)) => pairs.push((net, bit)),
            Some((net, true)) => through_pins.push((net, bit)),
            None => has_strays = true,
        });
        pairs.append(&mut through_pins);
        let mut is_open = vec![true; self.netlist.net_count()];
        pairs.iter().for_each(|&(net, _)| is_open[net] = false);
        if !has_strays || !is_open.contains(&true) {
            return pairs;
        }

        let index = LooseIndex::new(self.netlist, |net| is_open[net]);
        let (mut claims, mut doubtful) = (HashMap::new(), Vec::new());
        signals.for_each_name(scope, |path, is_bit, bit| {
            let Some(claim) = self.loose(&index, path).filter(|_| self.exact(path, is_bit).is_none()) else { return };
            if claim.net.is_some_and(|net| !is_open[net]) {
                return;
            }
            let pair = claim.net.map(|net| (net, bit));
            let was_doubtful = claims.get(&claim.key) == Some(&None);
            let known = claims.entry(claim.key).or_insert(pair);
            *known = known.filter(|_| *known == pair);
            if known.is_none() && !was_doubtful && !claim.key.0 {
                doubtful.push(path.to_owned());
            }
        });
        if !doubtful.is_empty() {
            warnings.push(format!(
                "{file}: signals are not used because several nets or signals have nearly their name: {}",
                some_of(doubtful)
            ));
        }
        let mut claims: Vec<_> = claims.into_iter().collect();
        claims.sort_unstable();
        pairs.extend(claims.into_iter().filter_map(|claim| claim.1));
        pairs
    }
}
