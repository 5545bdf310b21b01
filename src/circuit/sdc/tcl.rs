//! As much of Tcl as constraint files use: words, substitution, variables, lists and arithmetic.
//!
//! Nothing here reaches outside the process, and there are no loops, so every script ends.

use super::arithmetic;
use crate::files::{Allowance, Failure, Outcome, Source};
use hashbrown::HashMap;

const MAX_NESTING: usize = 64;

/// Runs the commands that Tcl itself does not have.
pub trait Commands {
    fn run(&mut self, line: usize, words: &[String]) -> Result<String, String>;
}

pub struct Interpreter<'a> {
    source: &'a Source,
    commands: &'a mut dyn Commands,
    variables: HashMap<String, String>,
    /// Of the outermost command that is running.
    line: usize,
    depth: usize,
    /// For the bytes of values, as one can double with each line.
    allowance: &'a Allowance,
}

type Checked<T> = Result<T, String>;

/// The text between the brace that starts `rest` and its partner.
fn braced<'t>(rest: &mut &'t str) -> Checked<&'t str> {
    let (mut depth, mut bytes) = (0, rest.bytes().enumerate());
    while let Some((i, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'{' => depth += 1,
            b'}' if depth == 1 => return Ok(&std::mem::replace(rest, &rest[i + 1..])[1..i]),
            b'}' => depth -= 1,
            _ => {}
        }
    }
    Err("the file ends before the closing brace".into())
}

/// The items of a list, with nested lists flattened. Backslashes stay, as they protect characters in names.
pub fn items(list: &str) -> Vec<&str> {
    let words = list.split_whitespace().filter(|&word| word != "\\");
    words
        .map(|word| word.trim_start_matches(['{', '"']).trim_end_matches(['}', '"']))
        .filter(|word| !word.is_empty())
        .collect()
}

impl<'a> Interpreter<'a> {
    pub fn run(source: &'a Source, allowance: &'a Allowance, commands: &'a mut dyn Commands) -> Outcome<()> {
        let mut interpreter = Interpreter { source, commands, variables: HashMap::new(), line: 1, depth: 0, allowance };
        interpreter.script(&mut source.text.as_str(), false).map(drop).map_err(|cause| interpreter.fail(cause))
    }

    fn fail(&self, cause: String) -> Failure {
        self.source.fail_on_line(self.line, cause)
    }

    fn spend(&self, bytes: usize) -> Checked<()> {
        if self.allowance.spend(bytes) { Ok(()) } else { Err("the values have grown too large".into()) }
    }

    /// Runs commands up to the end of the text or, if `is_nested`, the closing bracket.
    fn script(&mut self, rest: &mut &str, is_nested: bool) -> Checked<String> {
        if self.depth > MAX_NESTING {
            return Err(format!("more than {MAX_NESTING} nested brackets"));
        }
        let (mut result, mut counted) = (String::new(), *rest);
        loop {
            *rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ';');
            if !is_nested {
                self.line += counted[..counted.len() - rest.len()].matches('\n').count();
                counted = rest;
            }
            match rest.chars().next() {
                None if is_nested => return Err("the file ends before the closing bracket".into()),
                None => return Ok(result),
                Some(']') if is_nested => {
                    *rest = &rest[1..];
                    return Ok(result);
                }
                Some('#') => {
                    let end = rest.match_indices('\n').map(|found| found.0).find(|&end| !rest[..end].ends_with('\\'));
                    *rest = &rest[end.unwrap_or(rest.len())..];
                }
                Some(_) => {
                    let words = self.words(rest, is_nested)?;
                    result = self.command(&words)?;
                    self.spend(result.len())?;
                }
            }
        }
    }

    fn words(&mut self, rest: &mut &str, is_nested: bool) -> Checked<Vec<String>> {
        let mut words = Vec::new();
        loop {
            *rest = rest.trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
            let continued =
                rest.strip_prefix('\\').and_then(|after| after.trim_start_matches([' ', '\t']).strip_prefix('\n'));
            match (continued, rest.chars().next()) {
                (Some(next_line), _) => *rest = next_line,
                (_, None | Some('\n' | ';')) => return Ok(words),
                (_, Some(']')) if is_nested => return Ok(words),
                (_, Some('{')) => words.push(braced(rest)?.replace("\\\n", " ")),
                (_, Some('"')) => {
                    *rest = &rest[1..];
                    words.push(self.substitute(rest, |rest| rest.starts_with('"'))?);
                    *rest = rest.strip_prefix('"').ok_or("the file ends before the closing quote")?;
                }
                _ => {
                    let is_end = |rest: &str| {
                        rest.starts_with(|c: char| c.is_whitespace() || c == ';' || is_nested && c == ']')
                            || rest.starts_with("\\\n")
                    };
                    words.push(self.substitute(rest, is_end)?);
                }
            }
        }
    }

    /// Copies text until `is_end`, replacing variables, commands and escapes.
    fn substitute(&mut self, rest: &mut &str, is_end: impl Fn(&str) -> bool) -> Checked<String> {
        let mut word = String::new();
        while let Some(first) = rest.chars().next().filter(|_| !is_end(rest)) {
            *rest = &rest[first.len_utf8()..];
            let before = word.len();
            match first {
                '\\' => {
                    let escaped = rest.chars().next().unwrap_or('\\');
                    word.push(if escaped == '\n' { ' ' } else { escaped });
                    *rest = rest.get(escaped.len_utf8()..).unwrap_or("");
                }
                '$' => word += &self.variable(rest)?,
                '[' => word += &self.bracket(rest)?,
                _ => word.push(first),
            }
            self.spend(word.len() - before)?;
        }
        Ok(word)
    }

    fn variable(&mut self, rest: &mut &str) -> Checked<String> {
        let name = if rest.starts_with('{') {
            braced(rest)?
        } else {
            let mut len = rest.find(|c: char| !c.is_alphanumeric() && c != '_' && c != ':').unwrap_or(rest.len());
            if len > 0 && rest[len..].starts_with('(') {
                len += rest[len..].find(')').ok_or("a missing ')'")? + 1;
            }
            &std::mem::replace(rest, &rest[len..])[..len]
        };
        if name.is_empty() { Ok("$".into()) } else { self.value_of(name) }
    }

    fn value_of(&self, name: &str) -> Checked<String> {
        self.variables.get(name.trim_start_matches(':')).cloned().ok_or_else(|| format!("variable {name} is not set"))
    }

    fn bracket(&mut self, rest: &mut &str) -> Checked<String> {
        // As in the usual tools, the index of a bus needs no braces: `data[3]`, `data[*]`.
        let len = rest.find(|c: char| !c.is_ascii_digit() && !"*?:".contains(c)).unwrap_or(0);
        if len > 0 && rest[len..].starts_with(']') {
            return Ok(format!("[{}", &std::mem::replace(rest, &rest[len + 1..])[..=len]));
        }
        self.depth += 1;
        let result = self.script(rest, true);
        self.depth -= 1;
        result
    }

    fn command(&mut self, words: &[String]) -> Checked<String> {
        let Some((name, arguments)) = words.split_first() else { return Ok(String::new()) };
        match (name.as_str(), arguments) {
            ("set", [name]) => self.value_of(name),
            ("set", [name, value]) => {
                Ok(self.variables.entry(name.trim_start_matches(':').into()).insert(value.clone()).get().clone())
            }
            ("lappend", [name, more @ ..]) => {
                let list = self.variables.entry(name.clone()).or_default();
                more.iter().for_each(|item| list.extend([" ", item]));
                // Outside brackets nobody wants the copy, which would make building a list quadratic.
                Ok(if self.depth == 0 { "" } else { list.trim_start() }.into())
            }
            ("expr", _) => arithmetic::evaluate(&self.substitute(&mut arguments.join(" ").as_str(), |_| false)?),
            ("list" | "concat", _) => Ok(arguments.join(" ")),
            ("llength", [list]) => Ok(items(list).len().to_string()),
            ("lindex", [list, index]) => Ok(items(list).get(position(index, list)?).copied().unwrap_or("").into()),
            ("lsearch", [.., list, wanted]) if arguments.len() == 2 || arguments[0] == "-exact" => {
                Ok(items(list).iter().position(|item| item == wanted).map_or("-1".into(), |found| found.to_string()))
            }
            ("lreplace", [list, first, last, more @ ..]) => {
                let (replaced, old) = (position(first, list)?..=position(last, list)?, items(list));
                let more = || more.iter().map(String::as_str);
                let kept = |before: bool| {
                    old.iter()
                        .enumerate()
                        .filter(|(i, _)| !replaced.contains(i))
                        .filter(|(i, _)| (i < replaced.start()) == before)
                        .map(|item| *item.1)
                        .collect::<Vec<_>>()
                };
                Ok(kept(true).into_iter().chain(more()).chain(kept(false)).collect::<Vec<_>>().join(" "))
            }
            ("set" | "llength" | "lindex" | "lreplace", _) => Err(format!("{name} has the wrong number of arguments")),
            _ => self.commands.run(self.line, words),
        }
    }
}

/// A negative index is past every item.
fn position(index: &str, list: &str) -> Checked<usize> {
    match index {
        "end" => Ok(items(list).len().wrapping_sub(1)),
        _ => index.parse::<i64>().map(|index| index as usize).map_err(|_| format!("'{index}' is not an index")),
    }
}
