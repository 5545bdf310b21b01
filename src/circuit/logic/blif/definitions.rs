//! Where the models of a BLIF text are. Only those that the circuit uses are read further.

use super::word_lists;
use files::{Outcome, Source, Warnings};
use hashbrown::HashMap;

pub struct Definition<'a> {
    pub name: &'a str,
    /// The text from the model's first word on.
    pub text: &'a str,
    pub is_black_box: bool,
}

pub struct Definitions<'a> {
    pub all: Vec<Definition<'a>>,
    /// The first of each name.
    pub numbers: HashMap<&'a str, usize>,
}

impl<'a> Definitions<'a> {
    pub fn find(source: &'a Source) -> Definitions<'a> {
        let (mut all, mut is_open) = (Vec::<Definition>::new(), false);
        for words in word_lists(&source.text) {
            let is = |command: &str| words[0].eq_ignore_ascii_case(command);
            let text = &source.text[source.offset_of(words[0])..];
            match all.last_mut().filter(|_| is_open) {
                _ if is(".end") => is_open = false,
                Some(open) if is(".blackbox") => open.is_black_box = true,
                Some(open) if is(".model") && open.name.is_empty() => open.name = words.get(1).unwrap_or(&words[0]),
                Some(_) if !is(".model") => {}
                _ => {
                    let name = if is(".model") { words.get(1).unwrap_or(&words[0]) } else { &text[..0] };
                    all.push(Definition { name, text, is_black_box: false });
                    is_open = true;
                }
            }
        }
        let numbers = all.iter().enumerate().rev().map(|(number, definition)| (definition.name, number)).collect();
        Definitions { all, numbers }
    }

    /// The number of the circuit's own model.
    pub fn top(&self, source: &Source) -> Outcome<usize> {
        let first = self.all.iter().position(|definition| !definition.is_black_box);
        first.ok_or_else(|| source.fail_at(0, "there is no model but black boxes"))
    }

    /// Tells of each model that repeats a name, and of the first other one that the circuit does not use.
    pub fn warn_of_unused(&self, source: &Source, is_used: impl Fn(usize) -> bool, warnings: &mut Warnings) {
        let mut has_told = false;
        for (number, Definition { name, text, is_black_box }) in self.all.iter().enumerate() {
            // A library is expected to have models to spare.
            let is_own = || source.place_at(source.offset_of(text)).0 == source.name;
            let cause = match self.numbers[name] {
                _ if is_used(number) => continue,
                _ if name.is_empty() => "this is in no model, and is ignored".into(),
                first if first != number => format!("this second model `{name}` is ignored"),
                _ if *is_black_box || !is_own() || std::mem::replace(&mut has_told, true) => continue,
                _ => format!("the circuit is the first model, which does not use `{name}`"),
            };
            warnings.push(source.fail_near(text, cause).message);
        }
    }
}
