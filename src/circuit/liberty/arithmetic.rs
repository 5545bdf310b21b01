//! Numbers that are written as expressions, such as `0.7 * VDD`.

use super::Reader;
use crate::units;

const MAX_NESTING: usize = 32;

fn take(rest: &mut &str, operators: &[char]) -> Option<char> {
    let trimmed = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\\');
    let operator = trimmed.chars().next().filter(|next| operators.contains(next))?;
    *rest = &trimmed[1..];
    Some(operator)
}

impl Reader<'_> {
    /// `text` is a slice of the source. Its place tells which value of a variable holds.
    pub(super) fn evaluate(&self, text: &str, depth: usize) -> Option<f64> {
        let mut rest = text;
        let is_afforded = self.allowance.spend(16 * text.len() + 64);
        is_afforded.then(|| self.chain(&mut rest, 0, depth)).flatten().filter(|_| rest.trim().is_empty())
    }

    fn chain(&self, rest: &mut &str, tightness: usize, depth: usize) -> Option<f64> {
        let Some(operators) = [['+', '-'], ['*', '/']].get(tightness) else { return self.operand(rest, depth) };
        let mut value = self.chain(rest, tightness + 1, depth)?;
        while let Some(operator) = take(rest, operators) {
            let other = self.chain(rest, tightness + 1, depth)?;
            match operator {
                '+' => value += other,
                '-' => value -= other,
                '*' => value *= other,
                _ => value /= other,
            }
        }
        Some(value)
    }

    fn operand(&self, rest: &mut &str, depth: usize) -> Option<f64> {
        match take(rest, &['-', '+', '(']) {
            _ if depth > MAX_NESTING => return None,
            Some('(') => return self.chain(rest, 0, depth + 1).filter(|_| take(rest, &[')']).is_some()),
            Some(sign) => return self.operand(rest, depth + 1).map(|value| if sign == '-' { -value } else { value }),
            None => {}
        }
        let text = rest.trim_start();
        let is_number = !text.starts_with(char::is_alphabetic);
        let is_in_word = |&(at, c): &(usize, char)| {
            c.is_ascii_alphanumeric()
                || "._".contains(c)
                || is_number && "+-".contains(c) && text[..at].ends_with(['e', 'E'])
        };
        let word;
        (word, *rest) = text.split_at(text.char_indices().take_while(is_in_word).count());
        units::number(word).or_else(|| self.evaluate(self.definition(word)?, depth + 1))
    }

    /// The text of a variable's latest value before `name` is used, or of the supply of that name.
    fn definition(&self, name: &str) -> Option<&str> {
        let variable = self.variables.get(name).and_then(|values| {
            // A value that holds this use, as in `a = 2 * a`, ends after it.
            values[..values.partition_point(|value| value.as_bytes().as_ptr_range().end <= name.as_ptr())]
                .last()
                .copied()
        });
        variable.or_else(|| self.rail(name)).or(self.library.text("nom_voltage").filter(|_| name == "VDD"))
    }
}
