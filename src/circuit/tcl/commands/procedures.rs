//! Procedures, namespaces, and what `info` tells of them.

use super::lists::concat;
use super::variables::tail;
use crate::tcl::interpreter::{Definition, Interpreter};
use crate::tcl::stop::{Run, Stop, misuse, nothing, returned};
use crate::tcl::value::Value;
use std::rc::Rc;

pub const NAMES: &str = "proc apply rename uplevel namespace info";

pub struct Procedure {
    /// Each with its default.
    parameters: Vec<(Value, Option<Value>)>,
    body: Value,
    namespace: Rc<str>,
}

impl Procedure {
    fn new(tcl: &mut Interpreter, parameters: &Value, body: &Value, namespace: &str) -> Run<Procedure> {
        tcl.spend(parameters.items()?.len())?;
        let parameters = parameters.items()?.iter().map(|parameter| match parameter.items()? {
            fields @ ([name] | [name, _]) => Ok((name.clone(), fields.get(1).cloned())),
            _ => Err("a parameter is a name and at most one default".into()),
        });
        Ok(Procedure { parameters: parameters.collect::<Run<_>>()?, body: body.clone(), namespace: namespace.into() })
    }

    pub fn call(&self, tcl: &mut Interpreter, words: &[Value]) -> Run {
        tcl.spend(1 + 2 * self.parameters.len())?;
        tcl.scopes.enter(self.namespace.clone(), true, words);
        let outcome = self.bind(tcl, words).and_then(|()| tcl.eval(&self.body));
        tcl.scopes.leave();
        returned(outcome.map_err(Stop::outside_loop))
    }

    fn bind(&self, tcl: &mut Interpreter, words: &[Value]) -> Run<()> {
        let mut arguments = words[1..].iter().cloned();
        for (i, (name, default)) in self.parameters.iter().enumerate() {
            let value = if i + 1 == self.parameters.len() && name.as_str() == "args" {
                Some(Value::list(arguments.by_ref().collect()))
            } else {
                arguments.next().or_else(|| default.clone())
            };
            tcl.scopes.set(name, value.map_or_else(|| misuse(words[0].as_str()), Ok)?)?;
        }
        arguments.next().map_or(Ok(()), |_| misuse(words[0].as_str()))
    }
}

pub fn run(tcl: &mut Interpreter, command: &str, arguments: &[Value]) -> Run {
    match (command, arguments) {
        ("proc", [name, parameters, body]) => {
            let name = tcl.scopes.qualified(name.as_str());
            let procedure = Procedure::new(tcl, parameters, body, &name[..name.len() - tail(&name).len()])?;
            tcl.definitions.insert(name, Definition::Procedure(procedure.into()));
            nothing()
        }
        ("apply", [lambda, ..]) => match lambda.items()? {
            [parameters, body] => Procedure::new(tcl, parameters, body, "")?.call(tcl, arguments),
            [parameters, body, namespace] => {
                let namespace = namespace_prefix(tcl, namespace);
                Procedure::new(tcl, parameters, body, &namespace)?.call(tcl, arguments)
            }
            _ => misuse(command),
        },
        ("rename", [old, new]) => {
            tcl.spend_on_text(arguments)?;
            let old = old.as_str().trim_start_matches("::");
            let known = tcl.definition(old).map(|found| found.0.clone());
            let definition = known.and_then(|name| tcl.definitions.remove(&name));
            let definition = definition.or_else(|| tcl.commands.has(old).then(|| Definition::External(old.into())));
            let definition = definition.ok_or_else(|| format!("can't rename \"{old}\": command doesn't exist"))?;
            if !new.as_str().is_empty() {
                tcl.definitions.insert(tcl.scopes.qualified(new.as_str()), definition);
            }
            nothing()
        }
        ("uplevel", [_, ..]) => {
            let (frame, words) = tcl.scopes.split_level(arguments)?;
            let (body, current) = (concat(words)?, std::mem::replace(&mut tcl.scopes.current, frame));
            let outcome = tcl.eval(&body);
            tcl.scopes.current = current;
            outcome
        }
        ("namespace", [action, rest @ ..]) => namespace(tcl, action.as_str(), rest),
        ("info", [topic, rest @ ..]) => info(tcl, topic.as_str(), rest),
        _ => misuse(command),
    }
}

/// What the qualified names in a namespace start with.
fn namespace_prefix(tcl: &Interpreter, name: &Value) -> Rc<str> {
    match tcl.scopes.qualified(name.as_str()).trim_end_matches(':') {
        "" => "".into(),
        name => format!("{name}::").into(),
    }
}

fn namespace(tcl: &mut Interpreter, action: &str, arguments: &[Value]) -> Run {
    tcl.spend_on_text(if action == "eval" { &[] } else { arguments })?;
    match (action, arguments) {
        ("eval", [name, words @ ..]) => {
            let (prefix, body) = (namespace_prefix(tcl, name), concat(words)?);
            tcl.scopes.namespaces.insert(prefix.clone());
            tcl.scopes.enter(prefix, false, arguments);
            let outcome = tcl.eval(&body);
            tcl.scopes.leave();
            outcome
        }
        ("current", []) => Ok(format!("::{}", tcl.scopes.namespace().trim_end_matches(':')).into()),
        ("exists", [name]) => Ok(Value::of_integer(tcl.scopes.namespaces.contains(&namespace_prefix(tcl, name)))),
        ("tail", [name]) => Ok(tail(name.as_str()).into()),
        ("qualifiers", [name]) => Ok(name.as_str().rsplit_once("::").map_or("", |parts| parts.0).into()),
        // Every command can be imported.
        ("export", _) => nothing(),
        ("import", _) => {
            for pattern in arguments.iter().filter(|word| word.as_str() != "-force") {
                let names = tcl.definitions.keys().map(|name| name.as_str().into()).collect();
                for name in matching(tcl, names, Some(pattern))? {
                    let definition = tcl.definitions.get(name.as_str().trim_start_matches("::")).cloned();
                    tcl.definitions.extend(definition.map(|found| (tcl.scopes.qualified(tail(name.as_str())), found)));
                }
            }
            nothing()
        }
        _ => misuse(&format!("namespace {action}")),
    }
}

/// The names that match, in order. As in Tcl, a qualified pattern gives qualified names.
fn matching(tcl: &mut Interpreter, names: Vec<Value>, pattern: Option<&Value>) -> Run<Vec<Value>> {
    let (pattern, mut found) = (pattern.map_or("*", Value::as_str), Vec::new());
    let (relative, prefix) = (pattern.trim_start_matches("::"), if pattern.contains("::") { "::" } else { "" });
    let (depth, relative) = (relative.matches("::").count(), Value::from(relative));
    for name in names {
        tcl.spend(2)?;
        if name.as_str().matches("::").count() == depth && tcl.matches("-glob", &relative, &name, false)? {
            found.push(Value::from([prefix, name.as_str()].concat()));
        }
    }
    found.sort_by(|first, second| first.as_str().cmp(second.as_str()));
    Ok(found)
}

fn info(tcl: &mut Interpreter, topic: &str, arguments: &[Value]) -> Run {
    tcl.spend_on_text(arguments)?;
    match (topic, arguments) {
        ("exists", [name]) => Ok(Value::of_integer(tcl.scopes.exists(name.as_str()))),
        ("script", []) => Ok(tcl.files.script.clone()),
        ("tclversion", []) => Ok("8.6".into()),
        ("patchlevel", []) => Ok("8.6.0".into()),
        ("level", []) => Ok(Value::of_integer(tcl.scopes.level())),
        ("level", [level]) => {
            let level = level.integer()?;
            let level = if level > 0 { level } else { level + tcl.scopes.level() as i64 };
            let frame = tcl.scopes.frame_at(level.try_into().ok().filter(|&level| level > 0))?;
            Ok(Value::list(tcl.scopes.frames[frame].words.clone()))
        }
        ("vars" | "globals", [] | [_]) => {
            let is_qualified = arguments.iter().any(|pattern| pattern.as_str().contains("::"));
            let names = tcl.scopes.names(topic == "globals" || is_qualified);
            matching(tcl, names, arguments.first()).map(Value::list)
        }
        ("commands" | "procs", [] | [_]) => {
            let is_listed =
                |definition: &Definition| topic != "procs" || matches!(definition, Definition::Procedure(_));
            let listed = tcl.definitions.iter().filter(|entry| is_listed(entry.1));
            let mut names: Vec<Value> = listed.map(|entry| entry.0.as_str().into()).collect();
            let name = arguments.first().map_or("", |name| name.as_str().trim_start_matches("::"));
            if topic == "commands" && !tcl.definitions.contains_key(name) && tcl.commands.has(name) {
                names.push(name.into());
            }
            matching(tcl, names, arguments.first()).map(Value::list)
        }
        ("args" | "body", [name]) => match tcl.definition(name.as_str()) {
            Some((_, Definition::Procedure(procedure))) if topic == "body" => Ok(procedure.body.clone()),
            Some((_, Definition::Procedure(procedure))) => {
                Ok(Value::list(procedure.parameters.iter().map(|parameter| parameter.0.clone()).collect()))
            }
            _ => Err(format!("\"{}\" isn't a procedure", name.as_str()).into()),
        },
        _ => misuse(&format!("info {topic}")),
    }
}
