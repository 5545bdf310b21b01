//! The lines of the form `.keyword words` that come before the nodes or the clauses.

use super::source::{Lines, Place, shown, words};
use crate::text::Attempt;
use kernel::{Fallible, Result, gather};

pub type Name = Vec<u8>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Bdd,
    Add,
    Cnf,
}

pub struct Header {
    /// The name of the file, for messages.
    pub file: String,
    pub content: Content,
    pub is_binary: bool,
    pub title: Option<Name>,
    /// How many variables the storing manager had.
    pub variable_count: usize,
    /// The names of all of those, from top to bottom.
    pub ordered_names: Option<Vec<Name>>,
    /// The index of each variable in the support. The next three lists go with this one.
    pub indices: Vec<usize>,
    pub levels: Vec<usize>,
    pub names: Option<Vec<Name>>,
    pub auxiliary: Option<Vec<i32>>,
    pub root_count: usize,
    pub root_names: Option<Vec<Name>>,
}

impl Header {
    /// The positions in the lists of the support, from the top variable to the bottom one.
    pub fn order(&self) -> Result<Vec<usize>> {
        let mut order = gather(0..self.levels.len())?;
        order.sort_unstable_by_key(|&position| self.levels[position]);
        Ok(order)
    }
}

const KEYWORDS: [&str; 18] = [
    ".ver",
    ".add",
    ".mode",
    ".varinfo",
    ".dd",
    ".nnodes",
    ".nvars",
    ".nsuppvars",
    ".varnames",
    ".suppvarnames",
    ".orderedvarnames",
    ".ids",
    ".permids",
    ".auxids",
    ".cnfids",
    ".nroots",
    ".rootids",
    ".rootnames",
];

struct Entry<'a> {
    keyword: &'static str,
    place: Place<'a>,
    words: Vec<&'a [u8]>,
}

/// A header as it stands in the file. Memory is allocated only for words that are there, so a wrong count cannot
/// exhaust it.
pub struct Entries<'a> {
    entries: Vec<Entry<'a>>,
    is_cnf: bool,
    /// The line that ends the header: `.nodes` or `p cnf`.
    pub last_line: &'a [u8],
    pub end: Place<'a>,
}

impl<'a> Entries<'a> {
    pub fn read(lines: &mut Lines<'a>, is_cnf: bool) -> Attempt<Entries<'a>> {
        let (mut entries, mut may_continue): (Vec<Entry>, bool) = (Vec::new(), false);
        let terminator = if is_cnf { "p" } else { ".nodes" };
        while let Some(line) = lines.next() {
            let (place, mut words) = (lines.place(), words(line).peekable());
            match words.peek() {
                Some(&word) if word == terminator.as_bytes() => {
                    return Ok(Entries { entries, is_cnf, last_line: line, end: place });
                }
                Some([b'c', ..]) if is_cnf => drop(words.next()),
                Some(word) if is_cnf => return place.refuse(format_args!("{} comes before `p cnf`", shown(word))),
                _ => {}
            }
            match (words.peek().copied(), entries.last_mut()) {
                (None | Some([b'#', ..]), _) => {}
                (Some(word @ [b'.', ..]), _) => {
                    // Other programs add keywords of their own.
                    let known = KEYWORDS.into_iter().find(|keyword| keyword.as_bytes() == word);
                    may_continue = known.is_some();
                    let Some(keyword) = known else { continue };
                    if entries.iter().any(|entry| entry.keyword == keyword) {
                        return place.refuse(format_args!("a second {keyword}"));
                    }
                    entries.try_push(Entry { keyword, place, words: gather(words.skip(1))? })?;
                }
                _ if is_cnf => {}
                (_, Some(entry)) if may_continue => words.try_for_each(|word| entry.words.try_push(word))?,
                (Some(word), _) => return place.refuse(format_args!("{} is no dddmp keyword", shown(word))),
            }
        }
        match entries.is_empty() {
            true => lines.place().refuse("there is no dddmp header"),
            false => {
                lines.place().refuse(format_args!("the file ends before the line that starts with `{terminator}`"))
            }
        }
    }

    fn find(&self, keyword: &str) -> Option<&Entry<'a>> {
        self.entries.iter().find(|entry| entry.keyword == keyword)
    }

    pub fn place(&self, keyword: &str) -> Place<'a> {
        self.find(keyword).map_or(self.end, |entry| entry.place)
    }

    /// The `len` items after `keyword`, if the header has it. A comment may follow them.
    fn list<T>(
        &self,
        keyword: &str,
        len: usize,
        convert: impl Fn(Place<'a>, &'a [u8]) -> Attempt<T>,
    ) -> Attempt<Option<Vec<T>>> {
        let Some(Entry { place, words, .. }) = self.find(keyword) else { return Ok(None) };
        if words.len() < len || words.get(len).is_some_and(|word| !word.starts_with(b"#")) {
            return place.refuse(format_args!("{keyword} has {} items, but should have {len}", words.len()));
        }
        let mut items = Vec::new();
        for word in &words[..len] {
            items.try_push(convert(*place, word)?)?;
        }
        Ok(Some(items))
    }

    pub fn required<T>(
        &self,
        keyword: &str,
        len: usize,
        convert: impl Fn(Place<'a>, &'a [u8]) -> Attempt<T>,
    ) -> Attempt<Vec<T>> {
        match self.list(keyword, len, convert)? {
            None if len > 0 => self.end.refuse(format_args!("the header lacks {keyword}")),
            items => Ok(items.unwrap_or_default()),
        }
    }

    pub fn count(&self, keyword: &str) -> Attempt<usize> {
        Ok(self.required(keyword, 1, Place::natural)?[0])
    }

    /// Whether the nodes have no column about their variables, as in all of OxiDD's files.
    pub fn has_bare_nodes(&self) -> bool {
        self.find(".varinfo").is_some_and(|entry| entry.words == [b"4"])
    }

    fn word(&self, keyword: &str) -> Attempt<Option<&'a [u8]>> {
        Ok(self.list(keyword, 1, |_, word| Ok(word))?.map(|words| words[0]))
    }

    fn names(&self, keyword: &str, len: usize) -> Attempt<Option<Vec<Name>>> {
        self.list(keyword, len, |place, word| match word.contains(&0) {
            true => place.refuse(format_args!("the name {} has a zero byte", shown(word))),
            false => Ok(gather(word.iter().copied())?),
        })
    }

    /// A list of `len` different numbers below `bound`.
    pub fn distinct(&self, keyword: &str, len: usize, bound: usize) -> Attempt<Vec<usize>> {
        let (numbers, place) = (self.required(keyword, len, Place::natural)?, self.place(keyword));
        let mut sorted = gather(numbers.iter().copied())?;
        sorted.sort_unstable();
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            return place.refuse(format_args!("{keyword} has {} twice", pair[0]));
        }
        match sorted.last() {
            Some(last) if *last >= bound => place.refuse(format_args!("{keyword} has {last}, but .nvars is {bound}")),
            _ => Ok(numbers),
        }
    }

    pub fn header(&self) -> Attempt<Header> {
        let version = match self.word(".ver")? {
            Some(b"DDDMP-1.0") => 1,
            Some(b"DDDMP-2.0") | None => 2,
            Some(b"DDDMP-3.0") => 3,
            Some(other) => return self.place(".ver").refuse(format_args!("the version {} is not known", shown(other))),
        };
        let content = match self.find(".add") {
            _ if self.is_cnf => Content::Cnf,
            Some(_) => Content::Add,
            None => Content::Bdd,
        };
        let is_binary = match self.word(".mode")? {
            Some(b"A") | None => false,
            // In its default mode CUDD writes an ADD as text, and calls that binary.
            Some(b"B") => content == Content::Bdd,
            Some(other) => return self.place(".mode").refuse(format_args!("the mode {} is not A or B", shown(other))),
        };
        let (variable_count, root_count) = (self.count(".nvars")?, self.count(".nroots")?);
        if root_count == 0 {
            return self.place(".nroots").refuse("there are no roots");
        }
        let mut len = self.count(".nsuppvars")?;
        if self.is_cnf && root_count > 1 {
            // Here CUDD counts a variable once for each root that has it.
            len = len.min(self.find(".ids").map_or(len, |entry| entry.words.len()));
        }
        let indices = self.distinct(".ids", len, variable_count)?;
        // `.varnames` names the support in version 1.0, and all variables by index in 3.0.
        let names = match (self.names(".suppvarnames", len)?, version) {
            (None, 1) => self.names(".varnames", len)?,
            (None, 3) => match self.names(".varnames", variable_count)? {
                Some(mut all) => Some(gather(indices.iter().map(|&index| std::mem::take(&mut all[index])))?),
                None => None,
            },
            (names, _) => names,
        };
        let joined =
            |entry: &Entry| gather(entry.words.iter().flat_map(|word| b"_".iter().chain(*word)).skip(1).copied());
        let title = self.find(".dd").map(joined);
        Ok(Header {
            file: self.end.file()?,
            content,
            is_binary,
            title: title.transpose()?.filter(|title| !title.is_empty()),
            variable_count,
            ordered_names: self.names(".orderedvarnames", variable_count)?,
            indices,
            levels: self.distinct(".permids", len, variable_count)?,
            names,
            auxiliary: self.list(".auxids", len, Place::integer)?,
            root_count,
            root_names: self.names(".rootnames", root_count)?,
        })
    }
}
