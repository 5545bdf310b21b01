//! `.search` and `.include`. A file of models goes after the text, once; any other goes where it is named.

use crate::logic::{MEMORY_PER_BYTE, statements};
use files::{Allowance, Outcome, Source, included_file};
use hashbrown::HashSet;
use std::path::PathBuf;

const MAX_DEPTH: usize = 16;
/// Files that are included again may add up to this, each counting as at least `MIN_FILE_BYTES`.
const MAX_REPEATED_BYTES: usize = 16 << 20;
const MIN_FILE_BYTES: usize = 1 << 10;

struct Includer {
    /// Files of models, whose own includes are not yet read.
    libraries: Vec<Source>,
    library_paths: HashSet<PathBuf>,
    fragment_paths: HashSet<PathBuf>,
    repeats: Allowance,
}

impl Includer {
    fn expand(&mut self, source: &Source, depth: usize) -> Outcome<Option<Source>> {
        let mut replacements = Vec::new();
        for line in statements(source) {
            let (command, name) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
            let is_search = command.eq_ignore_ascii_case(".search");
            if !is_search && !command.eq_ignore_ascii_case(".include") {
                continue;
            }
            let (start, name) = (source.offset_of(line), name.trim().trim_matches('"'));
            let fail = |cause: &str| source.fail_near(line, format_args!("the file `{name}` {cause}"));
            let path = included_file(&source.name, name).ok_or_else(|| fail("is not found"))?;
            let identity = path.canonicalize().unwrap_or_else(|_| path.clone());
            let mut replacement = Source::decode(&source.name, Vec::new());
            if !self.library_paths.contains(&identity) {
                let other = Source::read(&path)?;
                let starts_model = |line: &str| line.get(..6).is_some_and(|word| word.eq_ignore_ascii_case(".model"));
                if is_search || statements(&other).any(starts_model) {
                    self.library_paths.insert(identity);
                    self.libraries.push(other);
                } else if depth == MAX_DEPTH {
                    return Err(fail(&format!("is included more than {MAX_DEPTH} deep")));
                } else if self.fragment_paths.insert(identity)
                    || self.repeats.spend(other.text.len().max(MIN_FILE_BYTES))
                {
                    replacement = self.expand(&other, depth + 1)?.unwrap_or(other);
                } else {
                    return Err(fail("is included too often"));
                }
            }
            replacements.push((start..start + line.len(), replacement));
        }
        Ok((!replacements.is_empty()).then(|| source.spliced(&replacements)))
    }
}

/// The text with all that it includes, or `None` if it includes nothing.
pub fn expand(source: &Source) -> Outcome<Option<Source>> {
    let mut includer = Includer {
        libraries: Vec::new(),
        library_paths: std::fs::canonicalize(&source.name).into_iter().collect(),
        fragment_paths: HashSet::new(),
        repeats: Allowance::new(MAX_REPEATED_BYTES),
    };
    let Some(own) = includer.expand(source, 0)? else { return Ok(None) };
    let (end, mut appended) = (own.text.len()..own.text.len(), Vec::new());
    while !includer.libraries.is_empty() {
        for library in std::mem::take(&mut includer.libraries) {
            // The end of a file ends its last model.
            appended.push((end.clone(), Source::decode(&source.name, b"\n\n.end\n".into())));
            appended.push((end.clone(), includer.expand(&library, 0)?.unwrap_or(library)));
        }
    }
    let whole = own.spliced(&appended);
    whole.ensure_memory(MEMORY_PER_BYTE)?;
    Ok(Some(whole))
}
