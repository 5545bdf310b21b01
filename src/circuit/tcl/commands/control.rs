//! Branches, loops and errors.

use super::lists::concat;
use crate::tcl::interpreter::Interpreter;
use crate::tcl::parser::{ALL_SUBSTITUTIONS, Parser};
use crate::tcl::stop::{Run, Stop, misuse, nothing};
use crate::tcl::value::{Value, add_work};

pub const NAMES: &str = "if while for foreach foreach_in_collection lmap switch break continue return catch try \
                         error throw exit eval subst expr";

pub fn run(tcl: &mut Interpreter, command: &str, arguments: &[Value]) -> Run {
    match (command, arguments) {
        ("expr", [_, ..]) => tcl.expression(&concat(arguments)?),
        ("if", _) => branch(tcl, arguments),
        ("while", [condition, body]) => {
            while tcl.condition(condition)? && turn(tcl, body, drop)? {}
            nothing()
        }
        ("for", [start, condition, next, body]) => {
            tcl.eval(start)?;
            while tcl.condition(condition)? && turn(tcl, body, drop)? && turn(tcl, next, drop)? {}
            nothing()
        }
        ("foreach" | "foreach_in_collection" | "lmap", [lists @ .., body]) => for_each(tcl, command, lists, body),
        ("switch", _) => switch(tcl, arguments),
        ("break", []) => Err(Stop::Break),
        ("continue", []) => Err(Stop::Continue),
        ("return", _) => leave(arguments),
        ("catch", [body, names @ ..]) if names.len() <= 2 => {
            let caught = Caught::of(&tcl.eval(body))?;
            caught.store(tcl, names).map(|()| Value::of_integer(caught.status))
        }
        ("try", [body, handlers @ ..]) => attempt(tcl, body, handlers),
        ("error", [message] | [message, _]) => Err(Stop::Error { message: message.clone(), code: "NONE".into() }),
        ("error", [message, _, code]) | ("throw", [code, message]) => {
            Err(Stop::Error { message: message.clone(), code: code.clone() })
        }
        ("exit", [] | [_]) => match arguments.first().map_or(Ok(0), Value::integer)? {
            0 => Err(Stop::Exit),
            code => Err(Stop::Fatal(format!("the script exits with code {code}"))),
        },
        ("eval", [_, ..]) => tcl.eval(&concat(arguments)?),
        ("subst", [flags @ .., text]) => {
            let mut kinds = ALL_SUBSTITUTIONS;
            for flag in flags {
                let known = ["-nobackslashes", "-novariables", "-nocommands"];
                let Some(kind) = known.iter().position(|&name| name == flag.as_str()) else { return misuse(command) };
                kinds[kind] = false;
            }
            tcl.spend_on_parsing(text.as_str())?;
            tcl.substitute(&Parser::new(text.as_str(), text.origin()).substituted(kinds, &|_| false)?)
        }
        _ => misuse(command),
    }
}

/// Runs the body of a loop once, and returns whether the loop goes on.
fn turn(tcl: &mut Interpreter, body: &Value, keep: impl FnOnce(Value)) -> Run<bool> {
    tcl.spend(1)?;
    match tcl.eval(body).map(keep) {
        Ok(()) | Err(Stop::Continue) => Ok(true),
        Err(Stop::Break) => Ok(false),
        Err(stop) => Err(stop),
    }
}

fn branch(tcl: &mut Interpreter, mut words: &[Value]) -> Run {
    loop {
        let (condition, body, rest) = match words {
            [condition, then, body, rest @ ..] if then.as_str() == "then" => (condition, body, rest),
            [condition, body, rest @ ..] => (condition, body, rest),
            _ => return misuse("if"),
        };
        if tcl.condition(condition)? {
            return tcl.eval(body);
        }
        match rest {
            [] => return nothing(),
            [word, rest @ ..] if word.as_str() == "elseif" => words = rest,
            [word, body] if word.as_str() == "else" => return tcl.eval(body),
            [body] if body.as_str() != "else" => return tcl.eval(body),
            _ => return misuse("if"),
        }
    }
}

pub fn for_each(tcl: &mut Interpreter, command: &str, lists: &[Value], body: &Value) -> Run {
    let (pairs @ [_, ..], []) = lists.as_chunks() else { return misuse(command) };
    let (mut turns, mut results) = (0, Vec::new());
    for [names, list] in pairs {
        if names.items()?.is_empty() {
            return Err(format!("{command} has no variable").into());
        }
        turns = turns.max(list.items()?.len().div_ceil(names.items()?.len()));
    }
    for i in 0..turns {
        for [names, list] in pairs {
            let (names, items) = (names.items()?, list.items()?);
            tcl.spend(names.len() / 2)?;
            for (j, name) in names.iter().enumerate() {
                tcl.scopes.set(name, items.get(i * names.len() + j).cloned().unwrap_or_default())?;
            }
        }
        if !turn(tcl, body, |result| results.extend((command == "lmap").then_some(result)))? {
            break;
        }
    }
    Ok(Value::list(results))
}

fn switch(tcl: &mut Interpreter, mut words: &[Value]) -> Run {
    let (mut mode, mut ignores_case) = ("-exact", false);
    while words.len() > 2 && words[0].as_str().starts_with('-') {
        let flag = words[0].as_str();
        words = &words[1..];
        match flag {
            "-exact" | "-glob" | "-regexp" => mode = flag,
            "-nocase" => ignores_case = true,
            "--" => break,
            _ => return misuse("switch"),
        }
    }
    let (text, cases) = match words {
        [text, cases] => (text, cases.items()?),
        [text, cases @ ..] => (text, cases),
        [] => return misuse("switch"),
    };
    let (cases, []) = cases.as_chunks() else { return Err("extra switch pattern with no body".into()) };
    for (i, [pattern, _]) in cases.iter().enumerate() {
        if i + 1 == cases.len() && pattern.as_str() == "default" || tcl.matches(mode, pattern, text, ignores_case)? {
            tcl.spend(cases.len() / 16)?;
            let [_, body] = cases[i..].iter().find(|case| case[1].as_str() != "-").ok_or("a pattern has no body")?;
            return tcl.eval(body);
        }
    }
    nothing()
}

fn status(name: &Value) -> Run<i64> {
    let named = ["ok", "error", "return", "break", "continue"].iter().position(|&known| known == name.as_str());
    named.map_or_else(|| name.integer(), |status| Ok(status as i64))
}

fn leave(arguments: &[Value]) -> Run {
    let (options, value) = arguments.as_chunks();
    let (value, mut options) = (value.first().cloned().unwrap_or_default(), options.to_vec());
    if let Some([_, more]) = options.iter().find(|option| option[0].as_str() == "-options").cloned() {
        add_work(more.items()?.len());
        options.extend_from_slice(more.items()?.as_chunks().0);
    }
    let option = |name| options.iter().rfind(|option| option[0].as_str() == name).map(|option| &option[1]);
    let levels = usize::try_from(option("-level").map_or(Ok(1), Value::integer)?).map_err(|_| "bad level")?;
    let outcome = match option("-code").map_or(Ok(0), status)? {
        0 => Ok(value),
        1 => Err(Stop::Error { message: value, code: option("-errorcode").cloned().unwrap_or_else(|| "NONE".into()) }),
        2 => Err(Stop::Return { levels: 1, outcome: Ok(value).into() }),
        3 => Err(Stop::Break),
        4 => Err(Stop::Continue),
        _ => return misuse("return"),
    };
    if levels == 0 { outcome } else { Err(Stop::Return { levels, outcome: outcome.into() }) }
}

/// An outcome as `catch` and `try` show it.
struct Caught {
    status: i64,
    value: Value,
    code: Option<Value>,
}

impl Caught {
    fn of(outcome: &Run) -> Run<Caught> {
        let (status, value, code) = match outcome {
            Ok(value) => (0, value.clone(), None),
            Err(Stop::Error { message, code }) => (1, message.clone(), Some(code.clone())),
            Err(Stop::Return { outcome, .. }) => (2, Caught::of(outcome)?.value, None),
            Err(Stop::Break) => (3, Value::default(), None),
            Err(Stop::Continue) => (4, Value::default(), None),
            Err(Stop::Fatal(cause)) => return Err(Stop::Fatal(cause.clone())),
            Err(Stop::Exit) => return Err(Stop::Exit),
        };
        Ok(Caught { status, value, code })
    }

    /// Sets the variables for the result and for the options, as far as there are names.
    fn store(&self, tcl: &mut Interpreter, names: &[Value]) -> Run<()> {
        tcl.spend(4)?;
        let mut options = vec!["-code".into(), Value::of_integer(self.status), "-level".into(), "0".into()];
        if let Some(code) = &self.code {
            options.extend(["-errorcode".into(), code.clone(), "-errorinfo".into(), self.value.clone()]);
            tcl.scopes.set(&"::errorCode".into(), code.clone())?;
            tcl.scopes.set(&"::errorInfo".into(), self.value.clone())?;
        }
        let mut pairs = names.iter().zip([self.value.clone(), Value::list(options)]);
        pairs.try_for_each(|(name, value)| tcl.scopes.set(name, value).map(drop))
    }

    fn is_handled_by(&self, tcl: &mut Interpreter, kind: &Value, pattern: &Value) -> Run<bool> {
        match (kind.as_str(), &self.code) {
            ("on", _) => Ok(status(pattern)? == self.status),
            ("trap", None) => Ok(false),
            ("trap", Some(code)) => {
                tcl.spend_on_text(std::slice::from_ref(pattern))?;
                let (wanted, code) = (pattern.items()?, code.items()?);
                Ok(wanted.iter().map(Value::as_str).eq(code.iter().take(wanted.len()).map(Value::as_str)))
            }
            _ => misuse("try"),
        }
    }
}

fn attempt(tcl: &mut Interpreter, body: &Value, handlers: &[Value]) -> Run {
    let (handlers, finally) = match handlers.as_chunks() {
        (handlers, []) => (handlers, None),
        (handlers, [word, body]) if word.as_str() == "finally" => (handlers, Some(body)),
        _ => return misuse("try"),
    };
    let mut outcome = tcl.eval(body);
    let (caught, mut is_handled) = (Caught::of(&outcome)?, false);
    for [kind, pattern, names, body] in handlers {
        is_handled = is_handled || caught.is_handled_by(tcl, kind, pattern)?;
        if is_handled && body.as_str() != "-" {
            caught.store(tcl, names.items()?)?;
            outcome = tcl.eval(body);
            break;
        }
    }
    if let Some(body) = finally {
        Caught::of(&outcome)?;
        tcl.eval(body)?;
    }
    outcome
}
