//! Splits scripts into commands and words, and knows the line of each.

use super::host::Place;
use super::stack::with_stack;
use super::value::Value;

const MAX_NESTING: usize = 200;

/// Where a text stands in a file.
pub struct Origin {
    pub place: Place,
    /// The offsets at which a continued line was joined to the one before.
    pub joins: Vec<usize>,
}

pub enum Word {
    Text(Value),
    Variable(String, Option<Box<Word>>),
    Bracket(Vec<Command>),
    Joined(Vec<Word>),
    Expanded(Box<Word>),
}

pub struct Command {
    /// A script that was put together while running has no places.
    pub place: Option<Place>,
    pub words: Vec<Word>,
}

/// The commands before a syntax error still run.
pub struct Script {
    pub commands: Vec<Command>,
    pub error: Option<(Option<Place>, String)>,
}

impl Script {
    pub fn parse(value: &Value) -> Script {
        let (mut parser, mut commands) = (Parser::new(value.as_str(), value.origin()), Vec::new());
        loop {
            match parser.command(false) {
                Ok(Some(command)) => commands.push(command),
                Ok(None) => return Script { commands, error: None },
                Err(cause) => return Script { commands, error: Some((parser.command_place, cause)) },
            }
        }
    }
}

/// Which of backslashes, variables and commands are substituted.
pub const ALL_SUBSTITUTIONS: [bool; 3] = [true; 3];

pub struct Parser<'t> {
    pub rest: &'t str,
    /// Of the innermost command that is not complete.
    pub command_place: Option<Place>,
    text: &'t str,
    origin: Option<&'t Origin>,
    /// An offset, and the number of line ends before it.
    counted: (usize, usize),
    depth: usize,
}

/// What follows the backslash, line end and indentation that start `text`. Unlike Tcl, it allows spaces after the
/// backslash.
fn continued(text: &str) -> Option<&str> {
    let next_line = text.strip_prefix('\\')?.trim_start_matches([' ', '\t']).strip_prefix('\n')?;
    Some(next_line.trim_start_matches([' ', '\t']))
}

impl<'t> Parser<'t> {
    pub fn new(text: &'t str, origin: Option<&'t Origin>) -> Parser<'t> {
        Parser { rest: text, command_place: None, text, origin, counted: (0, 0), depth: 0 }
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub fn take(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    pub fn advance(&mut self, len: usize) -> &'t str {
        let taken;
        (taken, self.rest) = self.rest.split_at(len);
        taken
    }

    pub fn take_while(&mut self, is_taken: impl Fn(char) -> bool) -> &'t str {
        self.advance(self.rest.find(|c| !is_taken(c)).unwrap_or(self.rest.len()))
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn place(&mut self) -> Option<Place> {
        let (Origin { place, joins }, offset) = (self.origin?, self.offset());
        let ends = self.text[self.counted.0..offset].bytes().filter(|&byte| byte == b'\n').count();
        self.counted = (offset, self.counted.1 + ends);
        let line = place.line + self.counted.1 + joins.partition_point(|&join| join < offset);
        Some(Place { file: place.file.clone(), line })
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T, String>) -> Result<T, String> {
        if self.depth == MAX_NESTING {
            return Err(format!("more than {MAX_NESTING} nested brackets"));
        }
        self.depth += 1;
        let parsed = with_stack(|| parse(self));
        self.depth -= 1;
        parsed
    }

    pub fn skip(&mut self, is_skipped: impl Fn(char) -> bool) {
        self.take_while(&is_skipped);
        while let Some(next_line) = continued(self.rest) {
            self.rest = next_line;
            self.take_while(&is_skipped);
        }
    }

    /// The next command, or none at the end of the text or, if `is_nested`, at the closing bracket.
    pub fn command(&mut self, is_nested: bool) -> Result<Option<Command>, String> {
        self.skip(|c| c.is_whitespace() || c == ';');
        while self.take("#") {
            while self.take_while(|c| c != '\n').bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1 {
                self.take("\n");
            }
            self.skip(|c| c.is_whitespace() || c == ';');
        }
        if is_nested && self.rest.is_empty() {
            return Err("the file ends before the closing bracket".into());
        }
        if self.rest.is_empty() || is_nested && self.take("]") {
            return Ok(None);
        }
        let (place, mut words) = (self.place(), Vec::new());
        let outer = std::mem::replace(&mut self.command_place, place);
        let ends_command = |c| c == '\n' || c == ';' || is_nested && c == ']';
        let ends_word = |rest: &str| {
            rest.chars().next().is_none_or(|c| c.is_whitespace() || ends_command(c)) || continued(rest).is_some()
        };
        while self.peek().is_some_and(|c| !ends_command(c)) {
            let is_expanded = self.rest.strip_prefix("{*}").is_some_and(|rest| !ends_word(rest)) && self.take("{*}");
            // Unlike in Tcl, a word may follow a closing brace or quote without a space.
            let word = match self.peek() {
                Some('{') => Word::Text(self.braced(true)?),
                Some('"') => self.quoted()?,
                _ => self.substituted(ALL_SUBSTITUTIONS, &ends_word)?,
            };
            words.push(if is_expanded { Word::Expanded(word.into()) } else { word });
            self.skip(|c| c.is_whitespace() && c != '\n');
        }
        words.shrink_to_fit();
        Ok(Some(Command { place: std::mem::replace(&mut self.command_place, outer), words }))
    }

    /// The text between the brace that comes next and its partner.
    pub fn braced(&mut self, joins_lines: bool) -> Result<Value, String> {
        self.take("{");
        let (place, mut text, mut joins, mut depth) = (self.place(), String::new(), Vec::new(), 0usize);
        let earlier = self.origin.map_or(&[][..], |origin| &origin.joins);
        let mut earlier = earlier[earlier.partition_point(|&join| join < self.offset())..].iter().peekable();
        loop {
            text += self.take_while(|c| !matches!(c, '{' | '}' | '\\'));
            while let Some(join) = earlier.next_if(|&&join| join < self.offset()) {
                joins.push(text.len().saturating_sub(self.offset() - join));
            }
            if let Some(next_line) = continued(self.rest).filter(|_| joins_lines) {
                joins.push(text.len());
                text.push(' ');
                self.rest = next_line;
                continue;
            }
            let mut len = 1;
            match self.peek().ok_or("the file ends before the closing brace")? {
                '{' => depth += 1,
                '}' if depth == 0 => break,
                '}' => depth -= 1,
                _ => len += self.rest[1..].chars().next().map_or(0, char::len_utf8),
            }
            text += self.advance(len);
        }
        self.take("}");
        Ok(Value::located(text, place.map(|place| Origin { place, joins })))
    }

    pub fn quoted(&mut self) -> Result<Word, String> {
        self.take("\"");
        let word = self.substituted(ALL_SUBSTITUTIONS, &|rest| rest.starts_with('"'))?;
        self.take("\"").then_some(word).ok_or_else(|| "the file ends before the closing quote".into())
    }

    pub fn substituted(&mut self, kinds: [bool; 3], is_end: &dyn Fn(&str) -> bool) -> Result<Word, String> {
        let ([backslashes, variables, commands], mut parts, mut text) = (kinds, Vec::new(), String::new());
        while let Some(first) = self.peek().filter(|_| !is_end(self.rest)) {
            let part = match first {
                '$' if variables => self.variable()?,
                '[' if commands => self.bracket()?,
                '\\' if backslashes => {
                    text.push(self.escape());
                    continue;
                }
                _ => {
                    text += self.advance(first.len_utf8());
                    text += self.take_while(|c| c.is_ascii_alphanumeric() || c == '_');
                    continue;
                }
            };
            if !text.is_empty() {
                parts.push(Word::Text(std::mem::take(&mut text).into()));
            }
            parts.push(part);
        }
        if !text.is_empty() {
            parts.push(Word::Text(text.into()));
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Word::Joined(parts) })
    }

    pub fn bracket(&mut self) -> Result<Word, String> {
        self.take("[");
        self.nested(|parser| std::iter::from_fn(|| parser.command(true).transpose()).collect()).map(Word::Bracket)
    }

    pub fn variable(&mut self) -> Result<Word, String> {
        self.take("$");
        if self.take("{") {
            let name = self.take_while(|c| c != '}');
            self.take("}").then_some(()).ok_or("the file ends before the closing brace")?;
            return Ok(Word::Variable(name.into(), None));
        }
        let mut name = String::new();
        loop {
            name += self.take_while(|c| c.is_alphanumeric() || c == '_');
            if !self.rest.starts_with("::") {
                break;
            }
            name += self.take_while(|c| c == ':');
        }
        if name.is_empty() {
            return Ok(Word::Text("$".into()));
        }
        if !self.take("(") {
            return Ok(Word::Variable(name, None));
        }
        let key = self.nested(|parser| parser.substituted(ALL_SUBSTITUTIONS, &|rest| rest.starts_with(')')))?;
        self.take(")").then(|| Word::Variable(name, Some(key.into()))).ok_or_else(|| "a missing ')'".into())
    }

    /// The character that the backslash sequence which comes next stands for.
    pub fn escape(&mut self) -> char {
        if let Some(next_line) = continued(self.rest) {
            self.rest = next_line;
            return ' ';
        }
        self.take("\\");
        let Some(first) = self.peek() else { return '\\' };
        if first.is_digit(8) {
            return self.code_point(8, if first < '4' { 3 } else { 2 }).unwrap_or(first);
        }
        self.advance(first.len_utf8());
        match first {
            'x' => self.code_point(16, 2),
            'u' => self.code_point(16, 4),
            'U' => self.code_point(16, 8),
            _ => "abtnvfr".find(first).map(|position| char::from(7 + position as u8)),
        }
        .unwrap_or(first)
    }

    fn code_point(&mut self, radix: u32, max_digits: usize) -> Option<char> {
        let digits = self.advance(self.rest.chars().take(max_digits).take_while(|c| c.is_digit(radix)).count());
        Some(char::from_u32(u32::from_str_radix(digits, radix).ok()?).unwrap_or(char::REPLACEMENT_CHARACTER))
    }
}
