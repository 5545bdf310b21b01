//! The command `dict`.

use super::control::for_each;
use super::variables::{append, append_items, increment};
use crate::tcl::interpreter::Interpreter;
use crate::tcl::stop::{Run, misuse};
use crate::tcl::value::{BYTES_PER_STEP, Value, add_work, check_size};

pub const NAMES: &str = "dict";

pub fn run(tcl: &mut Interpreter, command: &str, arguments: &[Value]) -> Run {
    let Some((action, arguments)) = arguments.split_first() else { return misuse(command) };
    let mut change = |name: &Value, path: &[Value], edit: &dyn Fn(&mut Value) -> Run<()>| {
        tcl.scopes.update(name.as_str(), "", |dictionary| change_entry(dictionary, path, edit))
    };
    match (action.as_str(), arguments) {
        ("create", _) => merged(&[Value::list(arguments.to_vec())]),
        ("merge", _) => merged(arguments),
        ("size", [dictionary]) => Ok(Value::of_integer(dictionary.keys()?.len())),
        ("get", [dictionary, path @ ..]) => entry_at(dictionary, path).cloned(),
        ("exists", [dictionary, path @ ..]) => Ok(Value::of_integer(entry_at(dictionary, path).is_ok())),
        ("for", [names, dictionary, body]) => for_each(tcl, "dict for", &[names.clone(), distinct(dictionary)?], body),
        (action @ ("keys" | "values"), [dictionary] | [dictionary, _]) => {
            let mut found = Vec::new();
            for item in distinct(dictionary)?.items()?.iter().skip((action == "values").into()).step_by(2) {
                if arguments.get(1).map_or(Ok(true), |pattern| tcl.matches("-glob", pattern, item, false))? {
                    found.push(item.clone());
                }
            }
            Ok(Value::list(found))
        }
        ("set", [name, path @ .., key, value]) => change(name, path, &|inner| Ok(inner.put_entry(key, value.clone())?)),
        ("unset", [name, path @ .., key]) => change(name, path, &|inner| {
            add_work(inner.size() / BYTES_PER_STEP);
            inner.keys()?;
            let kept = inner.items()?.chunks(2).filter(|pair| pair[0].as_str() != key.as_str());
            *inner = Value::list(kept.flatten().cloned().collect());
            Ok(())
        }),
        ("append", [name, _, more @ ..]) => change(name, &arguments[1..2], &|text| append(text, more)),
        ("lappend", [name, _, more @ ..]) => change(name, &arguments[1..2], &|list| append_items(list, more)),
        ("incr", [name, _] | [name, _, _]) => change(name, &arguments[1..2], &|count| {
            if count.size() == 0 {
                *count = Value::of_integer(0);
            }
            increment(count, arguments.get(2))
        }),
        (action, _) => misuse(&format!("dict {action}")),
    }
}

fn merged(dictionaries: &[Value]) -> Run {
    let mut all = Value::list(Vec::new());
    for dictionary in dictionaries {
        let (pairs, []) = dictionary.items()?.as_chunks() else { return Err("missing value to go with key".into()) };
        check_size(all.size() + dictionary.size())?;
        pairs.iter().try_for_each(|[key, value]| all.put_entry(key, value.clone()))?;
    }
    Ok(all)
}

/// The dictionary with each key once.
fn distinct(dictionary: &Value) -> Run {
    let has_repeats = 2 * dictionary.keys()?.len() != dictionary.items()?.len();
    if has_repeats { merged(std::slice::from_ref(dictionary)) } else { Ok(dictionary.clone()) }
}

fn entry_at<'v>(dictionary: &'v Value, path: &[Value]) -> Run<&'v Value> {
    path.iter().try_fold(dictionary, |inner, key| {
        inner.entry(key)?.ok_or_else(|| format!("key \"{:.80}\" not known in dictionary", key.as_str()).into())
    })
}

/// Takes each value on the path out of the dictionary that holds it, so that all of them change in place.
fn change_entry(dictionary: &mut Value, path: &[Value], edit: &dyn Fn(&mut Value) -> Run<()>) -> Run<()> {
    let (mut outer, mut outcome) = (Vec::new(), Ok(()));
    for key in path {
        match dictionary.entry(key).map(|inner| inner.cloned().unwrap_or_default()) {
            Ok(inner) => {
                dictionary.put_entry(key, Value::default())?;
                outer.push((std::mem::replace(dictionary, inner), key));
            }
            Err(cause) => {
                outcome = Err(cause.into());
                break;
            }
        }
    }
    let outcome = outcome.and_then(|()| edit(dictionary));
    for (holder, key) in outer.into_iter().rev() {
        let inner = std::mem::replace(dictionary, holder);
        dictionary.put_entry(key, inner)?;
    }
    outcome
}
