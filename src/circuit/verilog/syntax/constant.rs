//! The values of constant expressions, as whole numbers.

use super::scanner::{Token, name_of};

const MAX_NESTING: usize = 100;

/// Each with its precedence, and before any that it starts with. The scanner gives a token for each character.
const OPERATORS: [(&str, u8); 21] = [
    ("**", 11),
    ("*", 10),
    ("/", 10),
    ("%", 10),
    ("+", 9),
    ("-", 9),
    ("<<<", 8),
    (">>>", 8),
    ("<<", 8),
    (">>", 8),
    ("<=", 7),
    (">=", 7),
    ("<", 7),
    (">", 7),
    ("==", 6),
    ("!=", 6),
    ("&&", 2),
    ("||", 1),
    ("&", 5),
    ("^", 4),
    ("|", 3),
];

/// `None` unless all of `tokens` is an expression of numbers and known names, without overflow.
pub fn evaluate(tokens: &[Token], value_of: &mut dyn FnMut(&str) -> Option<i64>) -> Option<i64> {
    let mut evaluator = Evaluator { tokens, value_of };
    evaluator.choice(0).filter(|_| evaluator.tokens.is_empty())
}

struct Evaluator<'t> {
    tokens: &'t [Token<'t>],
    value_of: &'t mut dyn FnMut(&str) -> Option<i64>,
}

fn apply(operator: &str, left: i64, right: i64) -> Option<i64> {
    match operator {
        "**" => left.checked_pow(right.try_into().ok()?),
        "*" => left.checked_mul(right),
        "/" => left.checked_div(right),
        "%" => left.checked_rem(right),
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "<<" | "<<<" => left.checked_mul(2i64.checked_pow(right.try_into().ok()?)?),
        ">>" if left < 0 => None,
        ">>" | ">>>" => left.checked_shr(right.try_into().ok()?),
        "<=" => Some((left <= right).into()),
        ">=" => Some((left >= right).into()),
        "<" => Some((left < right).into()),
        ">" => Some((left > right).into()),
        "==" => Some((left == right).into()),
        "!=" => Some((left != right).into()),
        "&&" => Some((left != 0 && right != 0).into()),
        "||" => Some((left != 0 || right != 0).into()),
        "&" => Some(left & right),
        "^" => Some(left ^ right),
        _ => Some(left | right),
    }
}

impl<'t> Evaluator<'t> {
    fn next(&mut self) -> Option<Token<'t>> {
        self.tokens.split_off_first().copied()
    }

    fn take(&mut self, token: &str) -> Option<()> {
        self.tokens.first().filter(|&&first| first == token)?;
        self.next().map(drop)
    }

    fn choice(&mut self, depth: usize) -> Option<i64> {
        let condition = self.binary(0, depth)?;
        if self.take("?").is_none() {
            return Some(condition);
        }
        let first = self.choice(depth + 1)?;
        self.take(":")?;
        self.choice(depth + 1).map(|second| if condition != 0 { first } else { second })
    }

    /// Takes the operators that bind more tightly than `above`.
    fn binary(&mut self, above: u8, depth: usize) -> Option<i64> {
        let mut value = self.operand(depth)?;
        loop {
            let is_next = |text: &str| (0..text.len()).all(|i| self.tokens.get(i) == Some(&&text[i..=i]));
            match OPERATORS.into_iter().find(|operator| is_next(operator.0)) {
                Some((operator, precedence)) if precedence > above => {
                    self.tokens = &self.tokens[operator.len()..];
                    value = apply(operator, value, self.binary(precedence, depth + 1)?)?;
                }
                _ => return Some(value),
            }
        }
    }

    fn operand(&mut self, depth: usize) -> Option<i64> {
        match self.next().filter(|_| depth < MAX_NESTING)? {
            "(" => self.choice(depth + 1).filter(|_| self.take(")").is_some()),
            "+" => self.operand(depth + 1),
            "-" => self.operand(depth + 1)?.checked_neg(),
            "!" => Some((self.operand(depth + 1)? == 0).into()),
            "$clog2" => Some(u64::try_from(self.operand(depth + 1)?).ok()?.next_power_of_two().ilog2().into()),
            token if token.starts_with('\'') => self.based_number(token, 32),
            token => match name_of(token) {
                Some(name) => (self.value_of)(name),
                None => {
                    let value = token.replace('_', "").parse().ok()?;
                    match self.tokens.first().filter(|next| next.starts_with('\'')) {
                        Some(_) => self.next().and_then(|token| self.based_number(token, value)),
                        None => Some(value),
                    }
                }
            },
        }
    }

    fn based_number(&mut self, token: Token, width: i64) -> Option<i64> {
        let text = token[1..].trim_start_matches(['s', 'S']);
        let radix = match text.bytes().next()?.to_ascii_lowercase() {
            b'0' if text == "0" => return Some(0),
            b'b' => 2,
            b'o' => 8,
            b'd' => 10,
            b'h' => 16,
            _ => return None,
        };
        let digits = if text.len() == 1 { self.next()? } else { &text[1..] };
        let value = i64::from_str_radix(&digits.replace('_', ""), radix).ok()?;
        Some(truncated(value, width as usize, text.len() + 1 < token.len()))
    }
}

/// The value of the lowest `width` bits.
pub fn truncated(value: i64, width: usize, is_signed: bool) -> i64 {
    let shift = 64 - width.clamp(1, 64);
    if is_signed { value << shift >> shift } else { ((value as u64) << shift >> shift) as i64 }
}
