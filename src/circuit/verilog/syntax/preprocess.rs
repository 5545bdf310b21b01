//! Puts included files and the text of macros in their places, so that the parser and the writer see plain text.
//!
//! Other directives stay, and the lexer follows the same conditions again.

use super::directives::{Conditions, Directive};
use super::scanner::Scanner;
use files::{Failure, Outcome, Source, Warnings, included_file};
use hashbrown::{HashMap, HashSet};
use std::path::PathBuf;
use std::rc::Rc;

const MAX_DEPTH: usize = 32;
/// Macros and included files may add this many bytes, and so many more for each byte of the distinct files.
const MIN_BYTES: usize = 16 << 20;
const BYTES_PER_BYTE: usize = 64;
/// What an `include` counts for besides its text, as it opens a file.
const BYTES_PER_INCLUDE: usize = 1024;

/// Also returns the size of the distinct files, which is what other limits grow with.
pub fn preprocess(sources: Vec<Source>, warnings: &mut Warnings) -> Outcome<(Vec<Source>, usize)> {
    let mut preprocessor = Preprocessor { bytes_left: MIN_BYTES, ..Preprocessor::default() };
    let expand = |source: Source| {
        let text = &source.text;
        preprocessor.file_bytes += text.len();
        let has_work = || !preprocessor.macros.is_empty() || text.contains("`define") || text.contains("`include");
        if !text.contains('`') || !has_work() {
            return Ok(source);
        }
        preprocessor.bytes_left += BYTES_PER_BYTE * text.len();
        preprocessor.conditions = Conditions::default();
        preprocessor.expand_file(source, 0)
    };
    let sources = sources.into_iter().map(expand).collect::<Outcome<_>>()?;
    warnings.extend(preprocessor.warning.map(|warning| warning.message));
    Ok((sources, preprocessor.file_bytes))
}

#[derive(Default)]
struct Preprocessor {
    conditions: Conditions,
    /// Each text is on one line, so that the lines of a file keep their numbers. `None` for a macro with arguments.
    macros: HashMap<String, Option<Rc<Source>>>,
    included: HashSet<PathBuf>,
    file_bytes: usize,
    bytes_left: usize,
    warning: Option<Failure>,
}

/// A macro's text without its comments and line ends.
fn on_one_line(text: &str) -> Source {
    // The spaces keep the text from looking like UTF-16 or starting with a mark.
    let lines = Source::decode("", format!("  {}", text.replace("\\\n", "\n")).into_bytes());
    let (mut scanner, mut line, mut end) = (Scanner::new(&lines), Source::decode("", Vec::new()), None);
    while let Some(token) = scanner.scan().ok().filter(|token| !token.is_empty()) {
        let start = lines.offset_of(token);
        line.text.extend(end.is_some_and(|end| end < start).then_some(' '));
        line.text += &token.replace('\n', " ");
        line.text.extend(token.starts_with('\\').then_some(' '));
        end = Some(start + token.len());
    }
    line
}

impl Preprocessor {
    fn spend(&mut self, bytes: usize, depth: usize) -> Result<(), String> {
        if depth >= MAX_DEPTH {
            return Err(format!("included files and macros nest more than {MAX_DEPTH} deep; does one contain itself?"));
        }
        let too_large = "included files and macros give far more text than files of this size may";
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or(too_large)?;
        Ok(())
    }

    fn expand_file(&mut self, source: Source, depth: usize) -> Outcome<Source> {
        source.ensure_memory(3)?;
        let (mut scanner, mut expanded) = (Scanner::new(&source), Source::decode(&source.name, Vec::new()));
        let (mut done, mut includes) = (0, Vec::new());
        loop {
            let token = scanner.scan()?;
            if token.is_empty() {
                break;
            }
            let Some(directive) = token.strip_prefix('`') else { continue };
            let (start, fail) = (source.offset_of(token), |cause| source.fail_near(token, cause));
            match self.conditions.obey(directive, &mut scanner)? {
                Directive::Define(name, text) => {
                    self.macros.insert(name.into(), (!text.starts_with('(')).then(|| Rc::new(on_one_line(text))));
                }
                Directive::Undefine(name) => _ = self.macros.remove(name),
                Directive::Undefined(name) if self.warning.is_none() && self.macros.contains_key(name) => {
                    self.warning =
                        Some(fail(format!("`{directive} does not see {name}, which another netlist file defines")));
                }
                Directive::Other(name) if self.macros.contains_key(name) => {
                    expanded.text += &source.text[done..start];
                    self.expand_macro(token, &mut expanded.text, 0).map_err(fail)?;
                    done = start + token.len();
                }
                Directive::Include(argument) => {
                    let mut name = String::new();
                    self.expand_macro(argument, &mut name, 0).map_err(fail)?;
                    let name = name.strip_prefix('"').and_then(|name| name.strip_suffix('"'));
                    let Some(path) = name.and_then(|name| included_file(&source.name, name)) else { continue };
                    let inner = Source::read(&path)
                        .map_err(|failure| Failure { is_io: failure.is_io, ..fail(failure.message) })?;
                    if self.included.insert(path.canonicalize().unwrap_or(path)) {
                        self.file_bytes += inner.text.len();
                        self.bytes_left += BYTES_PER_BYTE * inner.text.len();
                    }
                    self.spend(inner.text.len() + BYTES_PER_INCLUDE, depth).map_err(fail)?;
                    let mut inner = self.expand_file(inner, depth + 1)?;
                    // Its last line may be a comment.
                    inner.text.push('\n');
                    let (at, end) = (expanded.text.len() + start - done, source.offset_of(argument) + argument.len());
                    includes.push((at..at + end - start, inner));
                }
                _ => {}
            }
        }
        expanded.text += &source.text[done..];
        Ok(if includes.is_empty() { expanded } else { expanded.spliced(&includes) })
    }

    /// Appends what a token stands for, which is itself unless it is a macro.
    fn expand_macro(&mut self, token: &str, out: &mut String, depth: usize) -> Result<(), String> {
        let Some(body) = token.strip_prefix('`').and_then(|name| self.macros.get(name)?.clone()) else {
            *out += token;
            return Ok(());
        };
        self.spend(body.text.len() + 1, depth)?;
        let (mut scanner, mut done) = (Scanner::new(&body), 0);
        while let Some(token) = scanner.scan().ok().filter(|token| !token.is_empty()) {
            *out += &body.text[done..body.offset_of(token)];
            self.expand_macro(token, out, depth + 1)?;
            done = body.offset_of(token) + token.len();
        }
        *out += &body.text[done..];
        Ok(())
    }
}
