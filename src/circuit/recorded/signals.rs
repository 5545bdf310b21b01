//! The scopes and variables that a recording declares.

use crate::names::Names;
use std::fmt::Write;
use std::ops::Range;

pub(super) const MAX_WIDTH: u64 = 1 << 20;
const MAX_DEPTH: usize = 1000;
const MAX_DIMENSIONS: usize = 16;
/// Spelling the paths of all bits may take this many bytes, plus `SPELLING_PER_BYTE` for each byte that declares them.
const MIN_SPELLING: u64 = 1 << 30;
const SPELLING_PER_BYTE: u64 = 4096;
/// What an index, or the rest of a declaration, is taken to add to a name.
const OVERHEAD: u64 = 24;

/// One bit of one code. Aliases give equal bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Bit {
    pub(super) code: u32,
    /// From the least significant bit, where aliases of different widths agree.
    pub(super) offset: u32,
}

struct Scope {
    parent: Option<u32>,
    depth: usize,
    path_len: usize,
}

struct Variable {
    scope: Option<u32>,
    code: u32,
    width: u32,
    /// In `Signals::ranges`, the outermost first.
    ranges: Range<u32>,
    /// Brackets in its name are part of an escaped identifier.
    is_escaped: bool,
}

/// Paths are spelled only when they are asked for, so memory grows with the declarations, not with the bits.
#[derive(Default)]
pub struct Signals {
    scope_names: Names,
    scopes: Vec<Scope>,
    variable_names: Names,
    variables: Vec<Variable>,
    ranges: Vec<(i32, i32)>,
    open_scope: Option<u32>,
    declared_bytes: u64,
    spelled_bytes: u64,
}

fn span((first, last): (i32, i32)) -> u64 {
    u64::from(first.abs_diff(last)) + 1
}

/// Takes the last of `[7:0]`, `[3]`, `(7 downto 0)`, `(0 to 7)` and `(3)` off a name.
fn split_group(name: &str) -> Option<(&str, (i32, i32))> {
    let (base, group) = match name.strip_suffix(']') {
        Some(rest) => rest.rsplit_once('[')?,
        None => name.strip_suffix(')')?.rsplit_once('(')?,
    };
    let bounds = [":", "downto", "DOWNTO", "to", "TO"].iter().find_map(|word| group.split_once(word));
    let (first, last) = bounds.unwrap_or((group, group));
    Some((base.trim_end(), (first.trim().parse().ok()?, last.trim().parse().ok()?)))
}

impl Signals {
    pub(super) fn enter(&mut self, name: &str) -> Result<(), String> {
        let outer = self.open_scope.map(|scope| &self.scopes[scope as usize]);
        let (depth, path_len) = outer.map_or((0, 0), |outer| (outer.depth, outer.path_len));
        if depth == MAX_DEPTH {
            return Err(format!("scopes are nested more than {MAX_DEPTH} deep"));
        }
        self.declared_bytes += name.len() as u64 + OVERHEAD;
        self.scopes.push(Scope { parent: self.open_scope, depth: depth + 1, path_len: path_len + name.len() + 1 });
        self.open_scope = Some(self.scope_names.push(name) as u32);
        Ok(())
    }

    pub(super) fn leave(&mut self) {
        self.open_scope = self.open_scope.and_then(|scope| self.scopes[scope as usize].parent);
    }

    /// Adds a variable by its name and indices as VCD and FST write them. Returns whether they agree with the width;
    /// if not, the bits are numbered down to 0.
    pub(super) fn declare(&mut self, reference: &str, width: u64, code: u32) -> Result<bool, String> {
        if width > MAX_WIDTH {
            return Err(format!("a signal may have {MAX_WIDTH} bits at most"));
        } else if width == 0 {
            return Ok(true);
        }
        let reference = reference.trim();
        let is_escaped = reference.contains('\\');
        // An escaped identifier runs to the next space, but some simulators join the range of a vector to it.
        let identifier = if is_escaped { reference.find(' ').unwrap_or(reference.len()) } else { 0 };
        let (mut base, mut ranges) = (reference, Vec::new());
        while let Some((rest, range)) = split_group(base).filter(|_| ranges.len() < MAX_DIMENSIONS) {
            let is_vector_range = ranges.is_empty() && width > 1 && span(range) == width;
            if rest.is_empty() || rest.len() < identifier && !is_vector_range {
                break;
            }
            base = rest;
            ranges.insert(0, range);
        }
        let size = |ranges: &[(i32, i32)]| ranges.iter().fold(1, |size, &range| span(range).saturating_mul(size));
        let agrees =
            size(&ranges) == width || size(&ranges) == 1 || ranges.last().map(|&last| span(last)) == Some(width);
        if size(&ranges) != width {
            let last = ranges.pop_if(|last| span(*last) == width);
            ranges.retain(|&range| span(range) == 1);
            ranges.extend(last.or((width > 1).then_some((width as i32 - 1, 0))));
        }
        self.add(&base.replace('\\', ""), &ranges, width as u32, code, is_escaped).map(|()| agrees)
    }

    /// Adds a variable whose name is in our spelling. The product of the spans of `ranges` is `width`.
    pub(super) fn add(
        &mut self,
        name: &str,
        ranges: &[(i32, i32)],
        width: u32,
        code: u32,
        is_escaped: bool,
    ) -> Result<(), String> {
        let scope_len = self.open_scope.map_or(0, |scope| self.scopes[scope as usize].path_len);
        self.declared_bytes += name.len() as u64 + OVERHEAD;
        self.spelled_bytes += u64::from(width) * ((scope_len + name.len()) as u64 + OVERHEAD * ranges.len() as u64);
        if self.spelled_bytes > MIN_SPELLING + SPELLING_PER_BYTE * self.declared_bytes {
            return Err("the signals and their paths expand to far more than a file of this size may hold".into());
        }
        let first = self.ranges.len() as u32;
        self.ranges.extend(ranges);
        self.variable_names.push(name);
        let ranges = first..self.ranges.len() as u32;
        self.variables.push(Variable { scope: self.open_scope, code, width, ranges, is_escaped });
        Ok(())
    }

    /// Calls `visit` with each bit under `scope` and its path from there, such as `u/q[3]`.
    pub fn for_each_bit(&self, scope: &str, mut visit: impl FnMut(&str, Bit)) {
        self.for_each_name(scope, |path, _, bit| visit(path, bit));
    }

    /// Also tells whether brackets at the end of the path select a bit of a bus, and are not part of an escaped name.
    pub(super) fn for_each_name(&self, scope: &str, mut visit: impl FnMut(&str, bool, Bit)) {
        let prefix = if scope.is_empty() { String::new() } else { format!("{scope}/") };
        let (mut path, mut spelled_scope, mut scope_len) = (String::new(), None, 0);
        for (variable, name) in self.variables.iter().zip(self.variable_names.iter()) {
            if variable.scope != spelled_scope {
                path.clear();
                self.spell_scope(variable.scope, &mut path);
                (spelled_scope, scope_len) = (variable.scope, path.len());
            }
            path.truncate(scope_len);
            path += name;
            if !path.starts_with(&prefix) {
                continue;
            }
            let ranges = &self.ranges[variable.ranges.start as usize..variable.ranges.end as usize];
            for step in 0..variable.width {
                path.truncate(scope_len + name.len());
                let mut stride = u64::from(variable.width);
                for &(first, last) in ranges {
                    stride /= span((first, last));
                    let distance = (u64::from(step) / stride % span((first, last))) as i32;
                    let _ = write!(path, "[{}]", if first < last { first + distance } else { first - distance });
                }
                let bit = Bit { code: variable.code, offset: variable.width - 1 - step };
                visit(&path[prefix.len()..], !variable.is_escaped || !ranges.is_empty(), bit);
            }
        }
    }

    fn spell_scope(&self, scope: Option<u32>, path: &mut String) {
        let chain: Vec<_> = std::iter::successors(scope, |&inner| self.scopes[inner as usize].parent).collect();
        // Verilator puts a scope without a name around a model that was given none.
        let names = chain.iter().rev().map(|&scope| self.scope_names.get(scope as usize));
        names.filter(|name| !name.is_empty()).for_each(|name| path.extend([name, "/"]));
    }
}
