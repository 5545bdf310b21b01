//! Scalars and arrays, the frames that hold them, and the commands that change them.

use crate::tcl::interpreter::Interpreter;
use crate::tcl::numbers::OVERFLOW;
use crate::tcl::stop::{Run, Stop, misuse, nothing};
use crate::tcl::value::{BYTES_PER_STEP, Value, add_work, check_size};
use hashbrown::{HashMap, HashSet};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

pub const NAMES: &str = "set unset append lappend incr append_to_collection global variable upvar array";

#[derive(Default)]
enum Variable {
    #[default]
    Unset,
    Scalar(Value),
    Array(BTreeMap<String, Value>),
}

/// What a name stands for: a variable or, after `upvar`, perhaps one element of it.
#[derive(Clone, Default)]
struct Binding {
    variable: Rc<RefCell<Variable>>,
    key: Option<Rc<str>>,
}

type Table = HashMap<String, Binding>;

#[derive(Default)]
pub struct Frame {
    /// Only the frames of procedures have them.
    locals: Option<Table>,
    /// Empty, or like `a::b::`.
    namespace: Rc<str>,
    caller: usize,
    pub level: usize,
    pub words: Vec<Value>,
}

#[derive(Default)]
pub struct Scopes {
    /// By qualified name, without the leading `::`.
    globals: Table,
    pub frames: Vec<Frame>,
    /// The last frame, except during `uplevel`.
    pub current: usize,
    pub namespaces: HashSet<Rc<str>>,
}

fn split_name(name: &str) -> (&str, Option<&str>) {
    name.strip_suffix(')').and_then(|open| open.split_once('(')).map_or((name, None), |(name, key)| (name, Some(key)))
}

pub fn tail(name: &str) -> &str {
    name.rsplit_once("::").map_or(name, |parts| parts.1)
}

fn is_qualified(name: &str) -> bool {
    name.as_bytes().windows(2).any(|pair| pair == b"::")
}

impl Scopes {
    pub fn new() -> Scopes {
        let mut scopes = Scopes { frames: vec![Frame::default()], ..Scopes::default() };
        let environment =
            std::env::vars_os().map(|(name, text)| (name.to_string_lossy().into(), (&*text.to_string_lossy()).into()));
        scopes.bind("env").variable.replace(Variable::Array(environment.collect()));
        scopes.bind("tcl_version").variable.replace(Variable::Scalar("8.6".into()));
        scopes.namespaces.insert("".into());
        scopes
    }

    pub fn namespace(&self) -> &str {
        &self.frames[self.current].namespace
    }

    pub fn level(&self) -> usize {
        self.frames[self.current].level
    }

    pub fn qualified(&self, name: &str) -> String {
        add_work((self.namespace().len() + name.len()) / BYTES_PER_STEP);
        name.strip_prefix("::").map_or_else(|| [self.namespace(), name].concat(), str::to_owned)
    }

    pub fn enter(&mut self, namespace: Rc<str>, has_locals: bool, words: &[Value]) {
        let (locals, caller, level) = (has_locals.then(Table::new), self.current, self.level() + 1);
        self.current = self.frames.len();
        self.frames.push(Frame { locals, namespace, caller, level, words: words.to_vec() });
    }

    pub fn leave(&mut self) {
        self.current = self.frames.pop().map_or(0, |frame| frame.caller);
    }

    pub fn frame_at(&self, level: Option<usize>) -> Run<usize> {
        let level = level.filter(|&level| level <= self.level()).ok_or("bad level")?;
        add_work((self.level() - level) / 16);
        Ok((level..self.level()).fold(self.current, |frame, _| self.frames[frame].caller))
    }

    /// The frame that the optional level at the start of `arguments` names, and the other arguments.
    pub fn split_level<'v>(&self, arguments: &'v [Value]) -> Run<(usize, &'v [Value])> {
        let first = arguments.first().filter(|first| first.size() < 64).map_or("", Value::as_str);
        let (level, skipped) = match (first.strip_prefix('#'), first.parse()) {
            (Some(absolute), _) => (absolute.parse().ok(), 1),
            (_, Ok(up)) => (self.level().checked_sub(up), 1),
            _ => (self.level().checked_sub(1), 0),
        };
        Ok((self.frame_at(level)?, &arguments[skipped..]))
    }

    /// The table that has the name or would get it, and the name there if that is another.
    fn locate(&mut self, name: &str) -> (&mut Table, Option<String>) {
        add_work(name.len() / BYTES_PER_STEP);
        let is_local = self.frames[self.current].locals.is_some() && !is_qualified(name);
        let full = (!is_local && (name.starts_with("::") || !self.namespace().is_empty()))
            .then(|| self.qualified(name))
            .filter(|full| self.globals.contains_key(full) || !self.globals.contains_key(name));
        (self.frames[self.current].locals.as_mut().filter(|_| is_local).unwrap_or(&mut self.globals), full)
    }

    fn find(&mut self, name: &str) -> Option<&Binding> {
        let (table, full) = self.locate(name);
        table.get(full.as_deref().unwrap_or(name))
    }

    fn bind(&mut self, name: &str) -> &mut Binding {
        let (table, full) = self.locate(name);
        table.entry_ref(full.as_deref().unwrap_or(name)).or_default()
    }

    fn lookup(&mut self, name: &str, key: Option<&str>) -> Option<Value> {
        let binding = self.find(name)?;
        match (&*binding.variable.borrow(), binding.key_with(key).ok()?) {
            (Variable::Scalar(value), None) => Some(value.clone()),
            (Variable::Array(elements), Some(key)) => elements.get(key).cloned(),
            _ => None,
        }
    }

    pub fn get_element(&mut self, name: &str, key: Option<&str>) -> Run {
        self.lookup(name, key).ok_or_else(|| match key {
            Some(key) => format!("variable {name}({key}) is not set").into(),
            None if self.with_array(name, |_| ()).is_some() => format!("variable {name} is an array").into(),
            None => format!("variable {name} is not set").into(),
        })
    }

    pub fn get(&mut self, name: &str) -> Run {
        let (name, key) = split_name(name);
        self.get_element(name, key)
    }

    pub fn exists(&mut self, name: &str) -> bool {
        let (name, key) = split_name(name);
        self.lookup(name, key).is_some() || key.is_none() && self.with_array(name, |_| ()).is_some()
    }

    /// Changes a variable in place. One that is not set starts as `initial`.
    pub fn update(&mut self, name: &str, initial: &str, change: impl FnOnce(&mut Value) -> Run<()>) -> Run {
        let (name, key) = split_name(name);
        let binding = &*self.bind(name);
        let (key, mut variable) = (binding.key_with(key)?, binding.variable.borrow_mut());
        if let Variable::Unset = *variable {
            *variable = if key.is_some() { Variable::Array(BTreeMap::new()) } else { Variable::Scalar(initial.into()) };
        }
        let value = match (&mut *variable, key) {
            (Variable::Scalar(value), None) => value,
            (Variable::Array(elements), Some(key)) => elements.entry(key.into()).or_insert_with(|| initial.into()),
            (_, None) => return Err(format!("variable {name} is an array").into()),
            _ => return Err(format!("variable {name} is not an array").into()),
        };
        change(value)?;
        check_size(value.size())?;
        Ok(value.clone())
    }

    pub fn set(&mut self, name: &Value, value: Value) -> Run {
        self.update(name.as_str(), "", |old| {
            *old = value;
            Ok(())
        })
    }

    fn unset(&mut self, name: &str) {
        let (name, key) = split_name(name);
        let Some(binding) = self.find(name) else { return };
        match (&mut *binding.variable.borrow_mut(), binding.key_with(key)) {
            (Variable::Array(elements), Ok(Some(key))) => _ = elements.remove(key),
            (variable, Ok(None)) => *variable = Variable::Unset,
            _ => {}
        }
    }

    fn with_array<T>(&mut self, name: &str, work: impl FnOnce(&mut BTreeMap<String, Value>) -> T) -> Option<T> {
        match &mut *self.find(name).filter(|binding| binding.key.is_none())?.variable.borrow_mut() {
            Variable::Array(elements) => Some(work(elements)),
            _ => None,
        }
    }

    /// Makes `local` another name for the variable `other` of a frame.
    fn link(&mut self, frame: usize, other: &str, local: &str) -> Run<()> {
        let ((other, key), current) = (split_name(other), std::mem::replace(&mut self.current, frame));
        let mut binding = self.bind(other).clone();
        self.current = current;
        binding.key = binding.key_with(key)?.map(Rc::from);
        *self.bind(local) = binding;
        Ok(())
    }

    /// The names of the variables that are set, in the current procedure or else globally.
    pub fn names(&mut self, is_global: bool) -> Vec<Value> {
        let table = self.frames[self.current].locals.as_ref().filter(|_| !is_global).unwrap_or(&self.globals);
        add_work(table.len());
        let set = table.iter().filter(|entry| !matches!(*entry.1.variable.borrow(), Variable::Unset));
        set.map(|entry| entry.0.as_str().into()).collect()
    }
}

impl Binding {
    fn key_with<'k>(&'k self, key: Option<&'k str>) -> Run<Option<&'k str>> {
        if key.is_some() && self.key.is_some() {
            return Err("an element is not an array".into());
        }
        Ok(key.or(self.key.as_deref()).inspect(|key| add_work(1 + key.len() / BYTES_PER_STEP)))
    }
}

pub fn increment(value: &mut Value, by: Option<&Value>) -> Run<()> {
    *value = Value::of_integer(value.integer()?.checked_add(by.map_or(Ok(1), Value::integer)?).ok_or(OVERFLOW)?);
    Ok(())
}

pub fn append(value: &mut Value, more: &[Value]) -> Run<()> {
    Ok(more.iter().try_for_each(|more| value.push_str(more.as_str()))?)
}

pub fn append_items(list: &mut Value, more: &[Value]) -> Run<()> {
    add_work(more.len() / 2);
    Ok(more.iter().try_for_each(|item| list.push(item.clone()))?)
}

pub fn run(tcl: &mut Interpreter, command: &str, arguments: &[Value]) -> Run {
    let scopes = &mut tcl.scopes;
    match (command, arguments) {
        ("set" | "append", [name]) => return scopes.get(name.as_str()),
        ("set", [name, value]) => return scopes.set(name, value.clone()),
        ("append", [name, more @ ..]) => return scopes.update(name.as_str(), "", |text| append(text, more)),
        ("lappend", [name, more @ ..]) => return scopes.update(name.as_str(), "", |list| append_items(list, more)),
        ("incr", [name] | [name, _]) => return scopes.update(name.as_str(), "0", |n| increment(n, arguments.get(1))),
        ("append_to_collection", _) => return append_to_collection(tcl, arguments),
        ("array", [action, name, rest @ ..]) => return array(tcl, action.as_str(), name.as_str(), rest),
        ("unset", _) => {
            let is_quiet = arguments.first().is_some_and(|first| first.as_str() == "-nocomplain");
            for name in arguments.iter().skip(is_quiet.into()).map(Value::as_str).skip_while(|&name| name == "--") {
                if !is_quiet && !scopes.exists(name) {
                    return Err(format!("variable {name} is not set").into());
                }
                scopes.unset(name);
            }
        }
        ("global", _) => arguments.iter().try_for_each(|name| scopes.link(0, name.as_str(), tail(name.as_str())))?,
        ("variable", _) => {
            for pair in arguments.chunks(2) {
                let full = format!("::{}", scopes.qualified(pair[0].as_str()));
                scopes.link(0, &full, tail(&full))?;
                pair.get(1).map(|value| scopes.set(&full.into(), value.clone())).transpose()?;
            }
        }
        ("upvar", [_, _, ..]) => {
            let (frame, names) = scopes.split_level(arguments)?;
            let (pairs, []) = names.as_chunks() else { return misuse(command) };
            pairs.iter().try_for_each(|[other, local]| scopes.link(frame, other.as_str(), local.as_str()))?;
        }
        _ => return misuse(command),
    }
    nothing()
}

fn append_to_collection(tcl: &mut Interpreter, arguments: &[Value]) -> Run {
    let (flags, others): (Vec<_>, Vec<_>) =
        arguments.iter().partition(|word| !word.is_list() && word.as_str() == "-unique");
    let [name, more] = others[..] else { return misuse("append_to_collection") };
    tcl.scopes.update(name.as_str(), "", |list| {
        if flags.is_empty() {
            return append_items(list, more.items()?);
        }
        add_work((list.size() + more.size()) / BYTES_PER_STEP);
        let mut seen: HashSet<_> = list.items()?.iter().map(Value::as_str).collect();
        let new: Vec<_> = more.items()?.iter().filter(|item| seen.insert(item.as_str())).cloned().collect();
        drop(seen);
        append_items(list, &new)
    })
}

fn array(tcl: &mut Interpreter, action: &str, name: &str, arguments: &[Value]) -> Run {
    match (action, arguments) {
        ("exists", []) => Ok(Value::of_integer(tcl.scopes.with_array(name, |_| ()).is_some())),
        ("size", []) => Ok(Value::of_integer(tcl.scopes.with_array(name, |elements| elements.len()).unwrap_or(0))),
        ("set", [list]) => {
            let (pairs, []) = list.items()?.as_chunks() else { return Err("the list has an odd length".into()) };
            tcl.spend(pairs.iter().map(|[key, _]| 3 + key.size() / BYTES_PER_STEP).sum())?;
            if !tcl.scopes.exists(name) && tcl.scopes.bind(name).key.is_none() {
                tcl.scopes.bind(name).variable.replace(Variable::Array(BTreeMap::new()));
            }
            let pairs = pairs.iter().map(|[key, value]| (key.as_str().to_owned(), value.clone()));
            let done = tcl.scopes.with_array(name, |elements| elements.extend(pairs));
            done.map(|()| Value::default()).ok_or_else(|| Stop::from(format!("variable {name} is not an array")))
        }
        ("unset", []) => {
            if tcl.scopes.with_array(name, |_| ()).is_some() {
                tcl.scopes.unset(name);
            }
            nothing()
        }
        ("get" | "names" | "unset", [] | [_] | [_, _]) => {
            let mode = if let [mode, _] = arguments { mode.as_str() } else { "-glob" };
            let pair = |(key, value): (&String, &Value)| [key.as_str().into(), value.clone()];
            let pairs = tcl.scopes.with_array(name, |elements| elements.iter().map(pair).collect::<Vec<_>>());
            let mut found = Vec::new();
            for [key, value] in pairs.unwrap_or_default() {
                tcl.spend(1)?;
                if arguments.last().map_or(Ok(true), |pattern| tcl.matches(mode, pattern, &key, false))? {
                    match action {
                        "get" => found.extend([key, value]),
                        "names" => found.push(key),
                        _ => _ = tcl.scopes.with_array(name, |elements| elements.remove(key.as_str())),
                    }
                }
            }
            Ok(Value::list(found))
        }
        _ => misuse(&format!("array {action}")),
    }
}
