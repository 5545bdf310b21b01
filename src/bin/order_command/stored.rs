//! Diagrams from a dddmp file, with the variable indices and the order that they were saved with.

use super::diagram::Diagram;
use super::limits::explain;
use files::{Outcome, Source};
use formats::dddmp::{self, MAX_UNUSED_VARIABLES, Name, Origin};
use kernel::{Edge, Kind};

pub fn is_dddmp(bytes: &[u8]) -> bool {
    let start = Source::decode("", bytes[..bytes.len().min(1 << 16)].to_vec());
    start.text.lines().any(|line| line.split_whitespace().next() == Some(".ver"))
}

fn name(names: &Option<Vec<Name>>, position: usize) -> Option<String> {
    Some(String::from_utf8_lossy(names.as_ref()?.get(position)?).into_owned())
}

impl Diagram {
    pub(super) fn load(&mut self, file: &str, mut bytes: &[u8]) -> Outcome<()> {
        let stored = dddmp::parse(Origin::Stream(&mut bytes, file))?;
        let (header, count) = (&stored.header, stored.header.variable_count);
        if count > header.indices.len() + MAX_UNUSED_VARIABLES {
            return Err(
                self.fail(format_args!(".nvars is {count}, which is over {MAX_UNUSED_VARIABLES} unused variables"))
            );
        }
        let (mut by_level, mut support_names) = (vec![None; count], vec![None; count]);
        for (position, (&index, &level)) in header.indices.iter().zip(&header.levels).enumerate() {
            (by_level[level], support_names[index]) = (Some(index), Some(name(&header.names, position)));
        }
        // The file does not say where the other indices were, so they fill the gaps in turn.
        let mut unused = (0..count).filter(|&index| support_names[index].is_none());
        let order: Vec<_> =
            by_level.into_iter().filter_map(|index| Some(index.or_else(|| unused.next())? as u32)).collect();
        self.variable_names = vec![String::new(); count];
        for (level, index) in order.iter().map(|&index| index as usize).enumerate() {
            let given = support_names[index].take().flatten().or_else(|| name(&header.ordered_names, level));
            self.variable_names[index] = given.unwrap_or_else(|| format!("x{index}"));
        }

        let all_roots: Vec<_> = (0..header.root_count).collect();
        let roots = self
            .dd
            .ensure_variables(Kind::Bdd, count)
            .and_then(|()| reorder::shuffle(&self.dd, Kind::Bdd, &order))
            .and_then(|()| stored.build(&self.dd, &header.indices, &all_roots))
            .map_err(|error| self.fail(format_args!("cannot load the diagrams: {}", explain(error))))?;
        let present = roots.into_iter().enumerate().filter(|root| root.1 != Edge::NULL);
        self.roots = present.map(|(i, root)| (name(&header.root_names, i).unwrap_or(format!("f{i}")), root)).collect();
        self.content = header.content;
        Ok(())
    }
}
