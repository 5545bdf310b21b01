//! A command's options and positional arguments.

use crate::circuit::{FALL, RISE, units};

pub enum Refusal {
    /// The command is wrong, and the file is refused.
    Error(String),
    /// The command is left out, with a warning.
    Unsupported(String),
}

pub type Checked<T> = Result<T, Refusal>;

pub struct Arguments<'a> {
    options: Vec<(&'static str, &'a str)>,
    pub positional: Vec<&'a str>,
}

pub fn number(text: &str) -> Checked<f64> {
    let value = units::number(text).filter(|value| value.abs() < 1e15);
    value.ok_or_else(|| Refusal::Error(format!("'{text:.40}' is not a number")))
}

impl<'a> Arguments<'a> {
    /// `known` lists the options; one that ends in `=` takes a value. As in the usual tools, a prefix is enough.
    pub fn parse(words: &'a [String], known: &'static str) -> Checked<Arguments<'a>> {
        let (mut arguments, mut words) = (Arguments { options: Vec::new(), positional: Vec::new() }, words.iter());
        while let Some(word) = words.next() {
            let Some(name) = word.strip_prefix('-').filter(|name| name.starts_with(char::is_alphabetic)) else {
                arguments.positional.push(word);
                continue;
            };
            let options = known.split(' ');
            let option = options
                .clone()
                .find(|option| option.trim_end_matches('=') == name)
                .or(options.clone().find(|option| option.starts_with(name)));
            let option =
                option.ok_or_else(|| Refusal::Unsupported(format!("the option {word:.40} is not supported")))?;
            let value = if option.ends_with('=') {
                words.next().ok_or_else(|| Refusal::Error(format!("{word} needs a value")))?
            } else {
                ""
            };
            arguments.options.push((option.trim_end_matches('='), value));
        }
        Ok(arguments)
    }

    pub fn all(&self, name: &str) -> impl Iterator<Item = &'a str> {
        self.options.iter().filter(move |option| option.0 == name).map(|option| option.1)
    }

    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.all(name).last()
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    pub fn required(&self, name: &str) -> Checked<&'a str> {
        self.get(name).ok_or_else(|| Refusal::Error(format!("-{name} is missing")))
    }

    /// The value, in `unit`, and the list of objects that it is for.
    pub fn value_and_objects(&self, unit: f64) -> Checked<(f32, &'a str)> {
        match self.positional[..] {
            [value, objects] => Ok(((number(value)? * unit) as f32, objects)),
            _ => Err(Refusal::Error("expected a value and a list of objects".into())),
        }
    }

    /// Whether it concerns only the shortest paths, which are not analysed.
    pub fn is_for_hold(&self) -> bool {
        self.has("min") && !self.has("max") || self.has("hold") && !self.has("setup")
    }

    /// Sets the edges of `pair` that `-rise` and `-fall` select.
    pub fn set_edges(&self, pair: &mut [f32; 2], value: f32) {
        for (edge, own, other) in [(RISE, "rise", "fall"), (FALL, "fall", "rise")] {
            if self.has(own) || !self.has(other) {
                pair[edge] = value;
            }
        }
    }
}
