//! Decides which variable of the manager each variable of a file becomes, and which roots are wanted.

use super::header::{Header, Name};
use super::source::{is_blank, shown};
use crate::text::{Attempt, Names, refuse};
use files::{Warnings, lenient_chars};
use hashbrown::HashMap;
use kernel::{Error, Fallible, Kind, Level, Manager, Result, gather, try_to_string};
use std::hash::{Hash, Hasher};

/// A variable costs memory even if nothing uses it, so one wrong index in a small file could take all there is.
pub const MAX_UNUSED_VARIABLES: usize = 250_000;

#[derive(Clone, Copy)]
pub enum Matching<'a> {
    Indices,
    Levels,
    /// The auxiliary number of each variable of the manager.
    Auxiliary(&'a dyn Fn(usize) -> i32),
    /// The name of each variable of the manager.
    Names(&'a dyn Names),
    /// The index in the manager for each index in the file.
    Renumbering(&'a dyn Fn(usize) -> i32),
}

/// Maps each key to its position. Of equal keys, the last wins.
fn places<K: Hash + Eq>(len: usize, key: impl Fn(usize) -> Option<K>) -> Result<HashMap<K, usize>> {
    let mut places = HashMap::new();
    places.try_reserve(len).map_err(|_| Error::out_of_memory(len.saturating_mul(size_of::<(K, usize)>())))?;
    places.extend((0..len).filter_map(|place| Some((key(place)?, place))));
    Ok(places)
}

/// A name as a key that ignores its encoding, so that it still matches after an editor has saved the file as Latin-1
/// or as UTF-8.
#[derive(Eq)]
struct NameKey<'a>(&'a [u8]);

impl NameKey<'_> {
    fn letters(&self) -> impl Iterator<Item = char> {
        lenient_chars(self.0)
            .map(|letter| if u8::try_from(letter).is_ok_and(|byte| is_blank(&byte)) { '_' } else { letter })
    }
}

impl PartialEq for NameKey<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.letters().eq(other.letters())
    }
}

impl Hash for NameKey<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.letters().for_each(|letter| letter.hash(state));
    }
}

/// Whether making room for `used`, which are indices, adds too many other variables.
pub fn is_too_sparse(dd: &Manager, used: &[usize]) -> bool {
    used.iter().any(|&index| index >= dd.variable_count(Kind::Bdd) + used.len() + MAX_UNUSED_VARIABLES)
}

impl Header {
    /// The index in `dd` of each variable of the support. Variables that `dd` lacks are not yet made.
    pub fn match_variables(&self, dd: &Manager, matching: Matching, warnings: &mut Warnings) -> Attempt<Vec<usize>> {
        let (count, indices) = (dd.variable_count(Kind::Bdd), &self.indices);
        let targets = match (matching, &self.auxiliary, &self.names) {
            (Matching::Levels, ..) => gather(self.levels.iter().map(|&level| match level < count {
                true => dd.index_at(Kind::Bdd, level as Level) as usize,
                false => level,
            }))?,
            (Matching::Renumbering(new_index), ..) => {
                if let Some(index) = indices.iter().find(|&&index| new_index(index) < 0) {
                    return refuse(format_args!("{}: the new index of variable {index} is negative", self.file));
                }
                gather(indices.iter().map(|&index| new_index(index) as usize))?
            }
            (Matching::Auxiliary(number_of), Some(numbers), _) => {
                let known = places(count, |index| Some(number_of(index)))?;
                // Numbers may repeat, so a variable keeps its index where that fits.
                let find = |i: usize| match indices[i] < count && number_of(indices[i]) == numbers[i] {
                    true => Some(indices[i]),
                    false => known.get(&numbers[i]).copied(),
                };
                self.look_up(
                    find,
                    |i| try_to_string(format_args!("with the auxiliary number {}", numbers[i])),
                    warnings,
                )?
            }
            (Matching::Names(names_in_manager), _, Some(names)) => {
                let known = places(count, |index| names_in_manager.get(index).map(NameKey))?;
                let find = |i: usize| known.get(&NameKey(&names[i])).copied();
                self.look_up(find, |i| try_to_string(format_args!("named {}", shown(&names[i]))), warnings)?
            }
            (matching, ..) => {
                if !matches!(matching, Matching::Indices) && !indices.is_empty() {
                    let lacking = if matches!(matching, Matching::Names(_)) { "names" } else { "auxiliary numbers" };
                    let file = &self.file;
                    warnings.try_push(try_to_string(format_args!(
                        "{file}: the variables have no {lacking}, so they keep their indices"
                    ))?)?;
                }
                gather(indices.iter().copied())?
            }
        };
        if is_too_sparse(dd, &targets) {
            let (file, last) = (&self.file, targets.iter().max().unwrap_or(&0));
            return refuse(format_args!(
                "{file}: variable {last} would add over {MAX_UNUSED_VARIABLES} unused variables; \
                 if that is meant, create them first"
            ));
        }
        Ok(targets)
    }

    /// A variable that `find` does not know keeps its index, unless two would then become one.
    fn look_up(
        &self,
        find: impl Fn(usize) -> Option<usize>,
        describe: impl Fn(usize) -> Result<String>,
        warnings: &mut Warnings,
    ) -> Attempt<Vec<usize>> {
        let (file, mut targets) = (&self.file, Vec::new());
        for (i, &index) in self.indices.iter().enumerate() {
            let found = find(i);
            if found.is_none() {
                let variable = describe(i)?;
                warnings.try_push(try_to_string(format_args!(
                    "{file}: the manager has no variable {variable}, so it keeps index {index}"
                ))?)?;
            }
            targets.try_push(found.unwrap_or(index))?;
        }
        let last_user = places(targets.len(), |i| Some(targets[i]))?;
        match (0..targets.len()).find(|&i| last_user[&targets[i]] != i) {
            Some(i) => refuse(format_args!(
                "{file}: the variables {} and {} would both become variable {}",
                describe(i)?,
                describe(last_user[&targets[i]])?,
                targets[i]
            )),
            None => Ok(targets),
        }
    }

    /// The place in the file of the root that has each of the `wanted` names, or else of each root in turn.
    pub fn match_roots(&self, wanted: Option<&dyn Names>) -> Attempt<Vec<usize>> {
        let Some(wanted) = wanted else { return Ok(gather(0..self.root_count)?) };
        let stored: &[Name] = self.root_names.as_deref().unwrap_or_default();
        let (known, mut roots) = (places(stored.len(), |root| Some(NameKey(&stored[root])))?, Vec::new());
        for root in 0..self.root_count {
            let name = wanted.get(root).ok_or(Error::InvalidArgument)?;
            let is_in_place = stored.get(root).is_some_and(|stored| stored == name);
            match if is_in_place { Some(&root) } else { known.get(&NameKey(name)) } {
                Some(&place) => roots.try_push(place)?,
                None => return refuse(format_args!("{}: no root is named {}", self.file, shown(name))),
            }
        }
        Ok(roots)
    }
}
