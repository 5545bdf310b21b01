//! Names of nets, instances and ports.
//!
//! Every format escapes names in its own way. Here they have one spelling: no escapes, `/` between the levels of the
//! hierarchy, and `[3]` for a bit.

use hashbrown::{DefaultHashBuilder, HashTable};
use std::fmt::{Display, Write};
use std::hash::BuildHasher;
use std::sync::OnceLock;

/// A list of names in one string.
#[derive(Clone, Default)]
pub struct Names {
    text: String,
    ends: Vec<usize>,
    /// Built at the first search, which many runs never make.
    index: OnceLock<(HashTable<u32>, DefaultHashBuilder)>,
}

impl Names {
    #[inline]
    pub fn count(&self) -> usize {
        self.ends.len()
    }

    pub fn push(&mut self, name: impl Display) -> usize {
        let _ = write!(self.text, "{name}");
        self.ends.push(self.text.len());
        if let Some(mut index) = self.index.take() {
            self.add_to_index(&mut index, self.count() - 1);
            self.index = index.into();
        }
        self.count() - 1
    }

    #[inline]
    pub fn get(&self, i: usize) -> &str {
        &self.text[i.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[i]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.count()).map(|i| self.get(i))
    }

    fn add_to_index(&self, (table, hasher): &mut (HashTable<u32>, DefaultHashBuilder), i: usize) {
        let name = |&other: &u32| self.get(other as usize);
        table
            .entry(
                hasher.hash_one(self.get(i)),
                |other| name(other) == self.get(i),
                |other| hasher.hash_one(name(other)),
            )
            .or_insert(i as u32);
    }

    /// The first with this name.
    pub fn find(&self, name: &str) -> Option<usize> {
        let (table, hasher) = self.index.get_or_init(|| {
            let mut index = (HashTable::with_capacity(self.count()), DefaultHashBuilder::default());
            (0..self.count()).for_each(|i| self.add_to_index(&mut index, i));
            index
        });
        table.find(hasher.hash_one(name), |&i| self.get(i as usize) == name).map(|&i| i as usize)
    }
}

/// Our spelling of a name in which a backslash protects the next character, and `punctuation` lists the file's
/// characters for `/`, `[` and `]`.
pub fn unescape(name: &str, punctuation: [char; 3]) -> String {
    let mut characters = name.chars();
    let next = || match characters.next()? {
        '\\' => characters.next(),
        other => Some(punctuation.iter().position(|&c| c == other).map_or(other, |i| PUNCTUATION[i])),
    };
    std::iter::from_fn(next).collect()
}

pub const PUNCTUATION: [char; 3] = ['/', '[', ']'];

/// The indices from `first` to `last`, in either direction.
pub fn bit_range(first: i64, last: i64) -> impl DoubleEndedIterator<Item = i64> + Clone {
    (0..=first.abs_diff(last) as i64).map(move |step| first + step * (last - first).signum())
}

/// Takes `a[7:0]` or `a[3]` apart.
pub fn split_range(name: &str) -> Option<(&str, i64, i64)> {
    let (base, range) = name.strip_suffix(']')?.rsplit_once('[')?;
    let (first, last) = range.split_once(':').unwrap_or((range, range));
    Some((base, first.trim().parse::<i32>().ok()?.into(), last.trim().parse::<i32>().ok()?.into()))
}

/// "a, b, c and 7 more", for a message.
pub fn some_of<T: Display>(names: impl IntoIterator<Item = T>) -> String {
    let mut names = names.into_iter();
    let shown: Vec<_> = names.by_ref().take(3).map(|name| name.to_string()).collect();
    match names.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
