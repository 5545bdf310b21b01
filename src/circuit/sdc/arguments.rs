//! A command's options and positional arguments.

use crate::constraints::Corners;
use crate::tcl::Value;
use crate::{EARLY, FALL, LATE, RISE, units};

pub enum Refusal {
    /// The command is wrong, and the file is refused.
    Error(String),
    /// The command is left out, with a warning.
    Unsupported(String),
}

pub type Checked<T> = Result<T, Refusal>;

pub fn error<T>(cause: impl Into<String>) -> Checked<T> {
    Err(Refusal::Error(cause.into()))
}

pub fn unsupported<T>(cause: impl Into<String>) -> Checked<T> {
    Err(Refusal::Unsupported(cause.into()))
}

pub struct Arguments<'a> {
    /// In the order given. A flag has its own word as its value.
    pub options: Vec<(&'static str, &'a Value)>,
    pub positional: Vec<Value>,
}

pub fn number(value: &Value) -> Checked<f64> {
    let number = units::number(value.as_str()).filter(|value| value.abs() < 1e15);
    number.ok_or_else(|| Refusal::Error(format!("'{:.40}' is not a number", value.as_str())))
}

pub fn numbers(list: &Value) -> Checked<Vec<f64>> {
    list.items().map_err(Refusal::Error)?.iter().map(number).collect()
}

impl<'a> Arguments<'a> {
    /// `known` lists the options; one that ends in `=` takes a value. As in the usual tools, a prefix is enough.
    pub fn parse(words: &'a [Value], known: &'static str) -> Checked<Arguments<'a>> {
        let (mut arguments, mut words) = (Arguments { options: Vec::new(), positional: Vec::new() }, words.iter());
        while let Some(word) = words.next() {
            let name = Some(word).filter(|word| !word.is_list()).and_then(|word| word.as_str().strip_prefix('-'));
            let Some(name) = name.filter(|name| name.starts_with(char::is_alphabetic)) else {
                arguments.positional.push(word.clone());
                continue;
            };
            let options = known.split_whitespace();
            let exact = options.clone().find(|option| option.trim_end_matches('=') == name);
            let Some(option) = exact.or(options.clone().find(|option| option.starts_with(name))) else {
                return unsupported(format!("the option -{name:.40} is not supported"));
            };
            let value = if option.ends_with('=') { words.next() } else { Some(word) };
            let value = value.ok_or_else(|| Refusal::Error(format!("-{name} needs a value")))?;
            arguments.options.push((option.trim_end_matches('='), value));
        }
        Ok(arguments)
    }

    pub fn all(&self, name: &str) -> impl Iterator<Item = &'a Value> {
        self.options.iter().filter(move |option| option.0 == name).map(|option| option.1)
    }

    pub fn get(&self, name: &str) -> Option<&'a Value> {
        self.all(name).last()
    }

    pub fn text(&self, name: &str) -> Option<&'a str> {
        self.get(name).map(Value::as_str)
    }

    pub fn number(&self, name: &str) -> Checked<Option<f64>> {
        self.get(name).map(number).transpose()
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    pub fn required(&self, name: &str) -> Checked<&'a Value> {
        self.get(name).ok_or_else(|| Refusal::Error(format!("-{name} is missing")))
    }

    /// All positional arguments as one list.
    pub fn objects(&self) -> Value {
        Value::list(self.positional.clone())
    }

    /// The value, in `unit`, and the list of objects that it is for, if there is one.
    pub fn value_and_any_objects(&self, unit: f64) -> Checked<(f32, Option<Value>)> {
        match &self.positional[..] {
            [] => error("expected a value"),
            [value] => Ok(((number(value)? * unit) as f32, None)),
            [value, objects @ ..] => Ok(((number(value)? * unit) as f32, Some(Value::list(objects.to_vec())))),
        }
    }

    pub fn value_and_objects(&self, unit: f64) -> Checked<(f32, Value)> {
        match self.value_and_any_objects(unit) {
            Ok((value, Some(objects))) => Ok((value, objects)),
            Err(refusal) if self.positional.len() > 1 => Err(refusal),
            _ => error("expected a value and a list of objects"),
        }
    }

    /// Of two opposite flags, those that are given; both if neither is.
    fn either(&self, flags: [&[&str]; 2]) -> [bool; 2] {
        let given = flags.map(|names| names.iter().any(|name| self.has(name)));
        given.map(|is_given| is_given || given == [false; 2])
    }

    pub fn corners(&self) -> impl Iterator<Item = usize> + use<> {
        // A source latency may say both; -early and -late then decide.
        let chosen = match self.has("late") || self.has("early") {
            true => self.either([&["late"], &["early"]]),
            false => self.either([&["max", "setup"], &["min", "hold"]]),
        };
        [LATE, EARLY].into_iter().filter(move |&corner| chosen[corner])
    }

    pub fn edges(&self) -> impl Iterator<Item = usize> + use<> {
        let chosen = self.either([&["rise"], &["fall"]]);
        [RISE, FALL].into_iter().filter(move |&edge| chosen[edge])
    }

    /// The one edge that `-rise` or `-fall` selects.
    pub fn only_edge(&self) -> Option<usize> {
        self.edges().next().filter(|_| self.edges().count() == 1)
    }

    /// The corners and edges that the flags select.
    pub fn selected(&self) -> impl Iterator<Item = (usize, usize)> {
        self.corners().flat_map(|corner| self.edges().map(move |edge| (corner, edge)))
    }

    pub fn set(&self, figures: &mut Corners, value: f32) {
        self.selected().for_each(|(corner, edge)| figures[corner][edge] = value);
    }

    /// The value of `-name`, `-rise_name` or `-fall_name`, with its edge.
    pub fn with_edges(&self, name: &str) -> impl Iterator<Item = (&'a Value, Option<usize>)> {
        self.options.iter().filter_map(move |&(option, value)| match option.strip_suffix(name)? {
            "" => Some((value, None)),
            "rise_" => Some((value, Some(RISE))),
            "fall_" => Some((value, Some(FALL))),
            _ => None,
        })
    }
}
