//! Substitutes words, calls commands and counts the steps.

use super::commands::file_access::{self, Files};
use super::commands::patterns::{self, Pattern};
use super::commands::procedures::{self, Procedure};
use super::commands::variables::{self, Scopes};
use super::commands::{control, dictionaries, format, lists, strings};
use super::host::{Commands, Place};
use super::parser::{Command, Origin, Parser, Script, Word};
use super::stack::with_stack;
use super::stop::{Run, Stop, nothing, returned};
use super::value::{BYTES_PER_STEP, ITEM_SIZE, Parsed, Value, check_size, join, take_work};
use files::{Allowance, Source};
use hashbrown::HashMap;
use std::rc::Rc;

const MAX_NESTING: usize = 3000;
const ENDLESS: &str = "the script does not end within its limit of steps; is there an endless loop?";

/// Runs any one of a group of commands, given its name and arguments.
type Group = fn(&mut Interpreter, &str, &[Value]) -> Run;

#[derive(Clone)]
pub enum Definition {
    Builtin(&'static str, Group),
    Procedure(Rc<Procedure>),
    /// One of the caller's commands that was renamed, with its first name.
    External(Value),
}

pub struct Interpreter<'a> {
    pub commands: &'a mut dyn Commands,
    /// By qualified name, without the leading `::`.
    pub definitions: HashMap<String, Definition>,
    pub scopes: Scopes,
    pub files: Files,
    pub patterns: HashMap<(String, bool), Rc<Pattern>>,
    /// Of the command that is running. An error leaves it at the command that failed.
    pub place: Place,
    /// Steps that sourced files have earned, which are spent before the allowance.
    pub credit: usize,
    allowance: &'a Allowance,
    depth: usize,
}

impl<'a> Interpreter<'a> {
    pub fn new(allowance: &'a Allowance, commands: &'a mut dyn Commands) -> Interpreter<'a> {
        let groups: [(&str, Group); 9] = [
            (control::NAMES, control::run),
            (dictionaries::NAMES, dictionaries::run),
            (file_access::NAMES, file_access::run),
            (format::NAMES, format::run),
            (lists::NAMES, lists::run),
            (patterns::NAMES, patterns::run),
            (procedures::NAMES, procedures::run),
            (strings::NAMES, strings::run),
            (variables::NAMES, variables::run),
        ];
        let definitions = groups.into_iter().flat_map(|(names, group)| {
            names.split(' ').map(move |name| (name.to_owned(), Definition::Builtin(name, group)))
        });
        let (definitions, scopes) = (definitions.collect(), Scopes::new());
        let (files, patterns, credit, depth) = Default::default();
        let place = Place { file: "".into(), line: 1 };
        take_work();
        Interpreter { commands, definitions, scopes, files, patterns, place, credit, allowance, depth }
    }

    pub fn spend(&mut self, steps: usize) -> Run<()> {
        let steps = steps.saturating_add(take_work());
        let credited = steps.min(self.credit);
        self.credit -= credited;
        if self.allowance.spend(steps - credited) { Ok(()) } else { Err(Stop::Fatal(ENDLESS.into())) }
    }

    /// Pays for going through the text of each value once.
    pub fn spend_on_text(&mut self, values: &[Value]) -> Run<()> {
        values.iter().try_for_each(|value| self.spend(value.as_str().len() / BYTES_PER_STEP))
    }

    /// Pays in advance for the words that a text may have, as they take far more memory than it does.
    pub fn spend_on_parsing(&mut self, text: &str) -> Run<()> {
        self.spend(2 + text.len() / 8 + 3 * text.as_bytes().chunk_by(|x, y| is_in_run(*x, *y)).count().div_ceil(2))
    }

    pub fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Run<T>) -> Run<T> {
        if self.depth == MAX_NESTING {
            return Err(format!("more than {MAX_NESTING} nested evaluations; is there an endless recursion?").into());
        }
        self.depth += 1;
        let outcome = with_stack(|| work(self));
        self.depth -= 1;
        outcome
    }

    /// Parses one command at a time, as a file can be huge and runs only once.
    pub fn run_file(&mut self, source: &Source) -> Run {
        let origin = Origin { place: Place { file: source.name.as_str().into(), line: 1 }, joins: Vec::new() };
        let mut parser = Parser::new(&source.text, Some(&origin));
        let outer = std::mem::replace(&mut self.files.script, source.name.as_str().into());
        let outcome = self.nested(|tcl| {
            let mut result = Value::default();
            loop {
                match parser.command(false) {
                    Ok(None) => return Ok(result),
                    Ok(Some(command)) => {
                        drop(result);
                        result = tcl.run_command(&command, false)?;
                    }
                    Err(cause) => return tcl.syntax_error(&parser.command_place, &cause),
                }
            }
        });
        self.files.script = outer;
        returned(outcome)
    }

    fn syntax_error(&mut self, place: &Option<Place>, cause: &str) -> Run {
        if let Some(place) = place {
            self.place = place.clone();
        }
        Err(cause.into())
    }

    pub fn eval(&mut self, body: &Value) -> Run {
        let script = match body.parsed() {
            Some(Parsed::Script(script)) => script,
            _ if body.is_list() => return self.nested(|tcl| tcl.call(body.items()?)),
            _ => {
                self.spend_on_parsing(body.as_str())?;
                let script = Rc::new(Script::parse(body));
                body.remember(Parsed::Script(script.clone()));
                script
            }
        };
        let result = self.run_commands(&script.commands, false)?;
        script.error.as_ref().map_or(Ok(result), |(place, cause)| self.syntax_error(place, cause))
    }

    fn run_commands(&mut self, commands: &[Command], is_bracket: bool) -> Run {
        let Some((last, others)) = commands.split_last() else { return nothing() };
        self.nested(|tcl| {
            // Each result is dropped at once, so that the next command can change the value in place.
            others.iter().try_for_each(|command| tcl.run_command(command, false).map(drop))?;
            tcl.run_command(last, is_bracket)
        })
    }

    fn run_command(&mut self, command: &Command, is_bracket: bool) -> Run {
        let outer = command.place.clone().map(|place| std::mem::replace(&mut self.place, place));
        let outcome = self.words(&command.words).and_then(|words| match &words[..] {
            [only] if is_bracket && is_bus_index(only.as_str()) => Ok(format!("[{}]", only.as_str()).into()),
            _ => self.call(&words),
        });
        if let (Some(outer), Ok(_) | Err(Stop::Return { .. })) = (outer, &outcome) {
            self.place = outer;
        }
        outcome
    }

    fn words(&mut self, words: &[Word]) -> Run<Vec<Value>> {
        let mut values = Vec::with_capacity(words.len());
        for word in words {
            let value = self.substitute(word)?;
            if let Word::Expanded(_) = word {
                let items = value.items()?;
                check_size((values.len() + items.len()) * ITEM_SIZE)?;
                self.spend(items.len())?;
                values.extend_from_slice(items);
            } else {
                values.push(value);
            }
        }
        self.spend(words.len() / 4)?;
        Ok(values)
    }

    pub fn substitute(&mut self, word: &Word) -> Run {
        match word {
            Word::Text(text) => Ok(text.clone()),
            Word::Variable(name, None) => self.scopes.get(name),
            Word::Variable(name, Some(key)) => {
                let key = self.nested(|tcl| tcl.substitute(key))?;
                self.spend(1)?;
                self.scopes.get_element(name, Some(key.as_str()))
            }
            Word::Bracket(commands) => self.run_commands(commands, true),
            Word::Joined(parts) => {
                let joined = join(&self.words(parts)?, "")?;
                self.spend(0).map(|()| joined)
            }
            Word::Expanded(word) => self.substitute(word),
        }
    }

    /// Looks in the current namespace, and then in the global one.
    pub fn definition(&self, name: &str) -> Option<(&String, &Definition)> {
        let is_local = !self.scopes.namespace().is_empty();
        let local = is_local.then(|| self.definitions.get_key_value(&self.scopes.qualified(name)));
        local.flatten().or_else(|| self.definitions.get_key_value(name.trim_start_matches("::")))
    }

    pub fn call(&mut self, words: &[Value]) -> Run {
        let Some((name, arguments)) = words.split_first() else { return nothing() };
        self.spend(1 + name.size() / BYTES_PER_STEP + words.len() / 8)?;
        let result = match self.definition(name.as_str()).map(|found| found.1.clone()) {
            Some(Definition::Builtin(name, group)) => group(self, name, arguments),
            Some(Definition::Procedure(procedure)) => procedure.call(self, words),
            Some(Definition::External(name)) => self.call_external(name, arguments),
            None => self.call_external(name.as_str().trim_start_matches("::").into(), arguments),
        }?;
        check_size(result.size())?;
        self.spend(0).map(|()| result)
    }

    fn call_external(&mut self, name: Value, arguments: &[Value]) -> Run {
        let outcome = self.commands.run(&self.place, &[&[name], arguments].concat());
        self.spend(0)?;
        Ok(outcome?)
    }
}

fn is_in_run(first: u8, second: u8) -> bool {
    first.is_ascii_alphanumeric() && second.is_ascii_alphanumeric() || [first, second] == *b"  "
}

/// As in the usual tools, the index of a bus needs no braces: `data[3]`, `data[*]`, `data[7:0]`.
fn is_bus_index(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'*' | b'?' | b':'))
}
