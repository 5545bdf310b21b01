//! Diagrams and profiles as words, for the other ranks.

use super::profile::Profile;
use crate::workspace::Workspace;
use kernel::{Edge, Error, Fallible, FlatNode, Kind, Result, Snapshot, filled, gather};

fn join(high: u32, low: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

fn split(word: u64) -> (u32, u32) {
    ((word >> 32) as u32, word as u32)
}

pub fn profile_to_words(profile: &Profile) -> Result<Vec<u64>> {
    gather(profile.order.iter().zip(&profile.widths).map(|(&variable, &width)| join(variable, width)))
}

pub fn profile_from_words(words: &[u64]) -> Result<Profile> {
    let levels = || words.iter().copied().map(split);
    Ok(Profile { order: gather(levels().map(|level| level.0))?, widths: gather(levels().map(|level| level.1))? })
}

/// The number of variables; for each level its variable, its width and its members; then two words for each node. The
/// members keep their order, as the random choices of a chain depend on it.
pub fn workspace_to_words(workspace: &Workspace) -> Result<Vec<u64>> {
    let Snapshot { order, nodes, .. } = &workspace.diagram;
    let level_words = |&variable: &u32| {
        let members = workspace.members(variable);
        [join(variable, members.len() as u32)].into_iter().chain(members.iter().map(|node| node.bits().into()))
    };
    let node_words = |&FlatNode { children: [high, low], references, variable }: &FlatNode| {
        [join(high.bits(), low.bits()), join(references, variable)]
    };
    gather(
        [order.len() as u64]
            .into_iter()
            .chain(order.iter().flat_map(level_words))
            .chain(nodes.iter().flat_map(node_words)),
    )
}

pub fn workspace_from_words(mut words: &[u64]) -> Result<Workspace> {
    let count = *words.split_off_first().ok_or(Error::Internal)? as usize;
    let (mut order, mut members) = (Vec::new(), filled(count, Vec::new())?);
    for _ in 0..count {
        let (variable, width) = split(*words.split_off_first().ok_or(Error::Internal)?);
        let level = words.split_off(..width as usize).ok_or(Error::Internal)?;
        members[variable as usize] = gather(level.iter().map(|&bits| Edge::from_bits(bits as u32)))?;
        order.try_push(variable)?;
    }
    let node = |words: &[u64; 2]| {
        let [(high, low), (references, variable)] = words.map(split);
        FlatNode { children: [high, low].map(Edge::from_bits), references, variable }
    };
    Workspace::new(Snapshot::detached(Kind::Bdd, gather(words.as_chunks().0.iter().map(node))?, members, order))
}
