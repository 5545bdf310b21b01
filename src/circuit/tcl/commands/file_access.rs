//! Reading files and working with their names. Whatever else would reach outside the process is refused.

use super::strings::{length, offset};
use crate::tcl::interpreter::Interpreter;
use crate::tcl::stop::{Run, misuse, nothing};
use crate::tcl::value::{BYTES_PER_STEP, Value, check_size};
use files::Source;
use hashbrown::{HashMap, HashSet};
use std::path::{Component, Path, PathBuf};

pub const NAMES: &str =
    "source read_sdc file pwd open gets read eof close puts echo flush fconfigure exec socket load cd";
const CREDIT_PER_BYTE: usize = 64;
const STEPS_PER_SYSTEM_CALL: usize = 50;

#[derive(Default)]
pub struct Files {
    /// The name of the file that is running.
    pub script: Value,
    sourced: HashSet<PathBuf>,
    channels: HashMap<String, Channel>,
    opened: usize,
}

struct Channel {
    text: String,
    position: usize,
    /// As in C, this is set only once a read has asked for more than there is.
    is_at_end: bool,
}

impl Files {
    fn channel(&mut self, name: &Value) -> Run<&mut Channel> {
        let name = name.as_str();
        self.channels.get_mut(name).ok_or_else(|| format!("can not find channel named \"{name:.80}\"").into())
    }
}

fn refuse(tcl: &mut Interpreter, name: &str) -> Run {
    tcl.spend(STEPS_PER_SYSTEM_CALL)?;
    let cause = format!("{name} is ignored: constraints cannot run programs, write files or open sockets");
    tcl.commands.warn(&tcl.place, &cause);
    nothing()
}

pub fn run(tcl: &mut Interpreter, command: &str, arguments: &[Value]) -> Run {
    if let "puts" | "echo" | "flush" | "fconfigure" = command {
        return nothing();
    }
    tcl.spend_on_text(arguments)?;
    match (command, arguments) {
        ("exec" | "socket" | "load" | "cd", _) => refuse(tcl, command),
        ("source" | "read_sdc", _) => source(tcl, command, arguments),
        ("file", [action, rest @ ..]) => file(tcl, action.as_str(), rest),
        ("pwd", []) => file(tcl, "normalize", &[".".into()]),
        ("open", [name, rest @ ..]) => {
            let is_reading = rest.first().is_none_or(|mode| matches!(mode.as_str(), "r" | "rb" | "RDONLY"));
            if !is_reading || name.as_str().starts_with('|') {
                return refuse(tcl, command);
            }
            let text = read_file(tcl, Path::new(name.as_str()))?.text;
            tcl.spend(text.len() / BYTES_PER_STEP)?;
            tcl.files.opened += 1;
            let name = format!("file{}", tcl.files.opened);
            tcl.files.channels.insert(name.clone(), Channel { text, position: 0, is_at_end: false });
            Ok(name.into())
        }
        ("close", [name]) => {
            tcl.files.channels.remove(name.as_str());
            nothing()
        }
        ("eof", [name]) => Ok(Value::of_integer(name.size() == 0 || tcl.files.channel(name)?.is_at_end)),
        ("gets", [name, variable @ ..]) if variable.len() <= 1 => {
            let text = take(tcl, name, |rest| rest.find('\n').map(|end| end + 1))?;
            let line = text.strip_suffix('\n').unwrap_or(&text);
            let [variable] = variable else { return Ok(line.into()) };
            tcl.scopes.set(variable, line.into())?;
            Ok(Value::of_integer(if text.is_empty() { -1 } else { length(line) as i64 }))
        }
        ("read", [name]) => take(tcl, name, |_| None).map(Value::from),
        ("read", [flag, name]) if flag.as_str() == "-nonewline" => {
            take(tcl, name, |_| None).map(|text| text.strip_suffix('\n').unwrap_or(&text).into())
        }
        ("read", [name, count]) => {
            let count = count.integer()?.max(0) as usize;
            let end = |rest: &str| Some(offset(rest, count)).filter(|&end| length(&rest[..end]) == count);
            take(tcl, name, end).map(Value::from)
        }
        _ => misuse(command),
    }
}

/// Reads as many bytes as `len` says, or else to the end. A refused `open` gives no name, which reads as empty.
fn take(tcl: &mut Interpreter, name: &Value, len: impl Fn(&str) -> Option<usize>) -> Run<String> {
    if name.size() == 0 {
        return Ok(String::new());
    }
    let channel = tcl.files.channel(name)?;
    let rest = &channel.text[channel.position..];
    let len = len(rest);
    let taken = &rest[..len.unwrap_or(rest.len())];
    (channel.position, channel.is_at_end) = (channel.position + taken.len(), len.is_none());
    Ok(taken.into())
}

/// Devices and pipes are not taken, as reading one may never end.
fn read_file(tcl: &mut Interpreter, path: &Path) -> Run<Source> {
    tcl.spend(4 * STEPS_PER_SYSTEM_CALL)?;
    if !path.is_file() {
        return Err(format!("cannot read {}: there is no such regular file", path.display()).into());
    }
    Ok(Source::read(path).map_err(|failure| failure.message)?)
}

fn source(tcl: &mut Interpreter, command: &str, arguments: &[Value]) -> Run {
    let (mut words, mut name) = (arguments.iter().map(Value::as_str), None);
    while let Some(word) = words.next() {
        match word {
            "-echo" | "-verbose" => {}
            "-encoding" => _ = words.next(),
            _ if name.is_none() => name = Some(Path::new(word)),
            _ => return misuse(command),
        }
    }
    let Some(name) = name else { return misuse(command) };
    let beside = Path::new(&*tcl.place.file).parent().map(|folder| folder.join(name));
    let path = beside.filter(|beside| !name.is_file() && beside.is_file()).unwrap_or_else(|| name.into());
    let source = read_file(tcl, &path)?;
    if path.canonicalize().is_ok_and(|path| tcl.files.sourced.insert(path)) {
        tcl.credit = tcl.credit.saturating_add(CREDIT_PER_BYTE * source.text.len());
    }
    tcl.spend_on_parsing(&source.text)?;
    tcl.run_file(&source)
}

fn parts(name: &str) -> Vec<&str> {
    name.starts_with('/').then_some("/").into_iter().chain(name.split('/').filter(|part| !part.is_empty())).collect()
}

fn text_of(path: &Path) -> Value {
    path.to_string_lossy().into_owned().into()
}

fn file(tcl: &mut Interpreter, action: &str, arguments: &[Value]) -> Run {
    if let "copy" | "delete" | "mkdir" | "rename" | "link" | "attributes" | "tempfile" | "mtime" | "atime" = action {
        return refuse(tcl, &format!("file {action}"));
    }
    let size = arguments.iter().map(|name| name.as_str().len()).sum::<usize>();
    check_size(size.saturating_mul(BYTES_PER_STEP))?;
    tcl.spend(size / 2)?;
    let name = match (action, arguments) {
        ("join", [_, ..]) => {
            return Ok(text_of(&arguments.iter().flat_map(|name| parts(name.as_str())).collect::<PathBuf>()));
        }
        (_, [name]) => name.as_str(),
        _ => return misuse(&format!("file {action}")),
    };
    if let "normalize" | "exists" | "isfile" | "isdirectory" | "readable" = action {
        tcl.spend(STEPS_PER_SYSTEM_CALL)?;
    }
    let (path, parts) = (Path::new(name), parts(name));
    let dot = name.rfind('.').filter(|&dot| !name[dot..].contains('/')).unwrap_or(name.len());
    Ok(match action {
        "dirname" => match &parts[..] {
            ["/"] => "/".into(),
            [] | [_] => ".".into(),
            [folders @ .., _] => text_of(&folders.iter().collect::<PathBuf>()),
        },
        "tail" => parts.last().copied().filter(|&part| part != "/").unwrap_or("").into(),
        "rootname" => name[..dot].into(),
        "extension" => name[dot..].into(),
        "split" => Value::list(parts.into_iter().map(Value::from).collect()),
        "normalize" => text_of(&normalized(path)),
        "exists" => Value::of_integer(path.exists()),
        "isfile" => Value::of_integer(path.is_file()),
        "isdirectory" => Value::of_integer(path.is_dir()),
        "readable" => Value::of_integer((path.is_file() || path.is_dir()) && std::fs::File::open(path).is_ok()),
        _ => return misuse(&format!("file {action}")),
    })
}

/// Absolute and without `.` or `..`. Unlike in Tcl, links are not followed.
fn normalized(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_default().components() {
        if part == Component::ParentDir { _ = normal.pop() } else { normal.push(part) }
    }
    normal
}
