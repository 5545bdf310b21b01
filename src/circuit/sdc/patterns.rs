//! Patterns for names.

use super::arguments::{Checked, Refusal};
use crate::names::{Names, split_range, unescape};
use crate::tcl::regular_expression;
use regex_lite::Regex;

/// `*` and `?` are wildcards; brackets are ordinary characters.
pub fn matches(pattern: &str, name: &str) -> bool {
    let (pattern, name) = (pattern.as_bytes(), name.as_bytes());
    let (mut in_pattern, mut in_name, mut last_star) = (0, 0, None);
    while in_name < name.len() {
        match (pattern.get(in_pattern), last_star) {
            (Some(b'*'), _) => (in_pattern, last_star) = (in_pattern + 1, Some((in_pattern + 1, in_name))),
            (Some(&byte), _) if byte == b'?' || byte == name[in_name] => {
                (in_pattern, in_name) = (in_pattern + 1, in_name + 1)
            }
            (_, Some((after, from))) => (in_pattern, in_name, last_star) = (after, from + 1, Some((after, from + 1))),
            (_, None) => return false,
        }
    }
    pattern[in_pattern..].iter().all(|&byte| byte == b'*')
}

/// How the words of a query are taken.
#[derive(Clone, Copy, Default)]
pub struct Matching {
    /// A name may start at any level of the hierarchy.
    pub is_hierarchical: bool,
    pub is_regular: bool,
    pub ignores_case: bool,
    pub is_quiet: bool,
    pub divider: Option<char>,
}

pub struct Pattern {
    pub text: String,
    regular: Option<Regex>,
    matching: Matching,
}

impl Pattern {
    pub fn new(word: &str, matching: Matching) -> Checked<Pattern> {
        if matching.is_regular {
            let regular =
                regular_expression(&format!("^(?:{word})$"), matching.ignores_case).map_err(Refusal::Error)?;
            return Ok(Pattern { text: word.into(), regular: Some(regular), matching });
        }
        let text = unescape(word, [matching.divider.unwrap_or('/'), '[', ']']);
        Ok(Pattern { text: if matching.ignores_case { text.to_lowercase() } else { text }, regular: None, matching })
    }

    /// Whether only a name with this very text, or a bus of that name, can fit.
    pub fn is_literal(&self) -> bool {
        !self.matching.is_regular && !self.matching.ignores_case && !self.text.contains(['*', '?'])
    }

    /// The patterns before and after the last divider.
    pub fn split_last(&self) -> Option<[Pattern; 2]> {
        let (path, last) = self.text.rsplit_once('/').filter(|_| self.regular.is_none())?;
        Some([path, last].map(|text| Pattern { text: text.into(), regular: None, matching: self.matching }))
    }

    /// A bus's name stands for its bits.
    pub fn fits(&self, name: &str) -> bool {
        let fits = |name: &str| match &self.regular {
            Some(regular) => regular.is_match(name),
            None if self.matching.ignores_case => matches(&self.text, &name.to_lowercase()),
            None => matches(&self.text, name),
        };
        fits(name) || name.ends_with(']') && split_range(name).is_some_and(|(bus, ..)| fits(bus))
    }

    /// Whether the part of a path from `start` on fits. `modules` tell which slashes divide levels, as a flattened
    /// name may hold others. A wildcard stays within one level, unless the search is hierarchical.
    pub fn fits_path(&self, path: &str, start: usize, modules: &Names) -> bool {
        let slashes = path.match_indices('/').map(|found| found.0).filter(|&at| at >= start);
        if self.matching.is_hierarchical {
            return [start].into_iter().chain(slashes.map(|at| at + 1)).any(|from| self.fits(&path[from..]));
        }
        self.fits(&path[start..])
            && (self.regular.is_some()
                || slashes.filter(|&at| modules.find(&path[..at]).is_some()).count() <= self.text.matches('/').count())
    }
}
