//! The commands `format` and `scan`.

use super::strings::{length, offset};
use crate::tcl::interpreter::Interpreter;
use crate::tcl::numbers::Number;
use crate::tcl::parser::Parser;
use crate::tcl::stop::{Run, misuse};
use crate::tcl::value::{Value, add_work, check_size};

pub const NAMES: &str = "format scan";
/// A double has no more digits than this, and Rust's formatting refuses a very large precision.
const MAX_PRECISION: usize = 1100;

pub fn run(tcl: &mut Interpreter, command: &str, arguments: &[Value]) -> Run {
    tcl.spend_on_text(arguments)?;
    match (command, arguments) {
        ("format", [template, values @ ..]) => format(tcl, template.as_str(), values),
        ("scan", [text, template, names @ ..]) => {
            let (found, is_exhausted) = scan(tcl, text.as_str(), template.as_str())?;
            let count = found.iter().flatten().count();
            let is_empty = count == 0 && is_exhausted;
            if names.is_empty() {
                return Ok(Value::list(
                    found.into_iter().filter(|_| !is_empty).map(Option::unwrap_or_default).collect(),
                ));
            }
            if names.len() != found.len() {
                return Err("different numbers of variable names and field specifiers".into());
            }
            for (name, value) in names.iter().zip(found.into_iter().flatten()) {
                tcl.scopes.set(name, value)?;
            }
            Ok(Value::of_integer(if is_empty { -1 } else { count as i64 }))
        }
        _ => misuse(command),
    }
}

fn digits(parser: &mut Parser) -> Option<usize> {
    let digits = parser.take_while(|c| c.is_ascii_digit());
    (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
}

fn conversion(parser: &mut Parser) -> Run<char> {
    parser.take_while(|c| "hlL".contains(c));
    let kind = parser.peek().ok_or("format string ended in middle of field specifier")?;
    parser.advance(kind.len_utf8());
    Ok(kind)
}

fn format(tcl: &mut Interpreter, template: &str, values: &[Value]) -> Run {
    let (mut parser, mut text, mut next) = (Parser::new(template, None), String::new(), 0);
    loop {
        text += parser.take_while(|c| c != '%');
        if parser.take("%%") {
            text.push('%');
            continue;
        }
        if !parser.take("%") {
            return Ok(text.into());
        }
        let start = parser.rest;
        match digits(&mut parser).filter(|_| parser.take("$")) {
            Some(position) => next = position.wrapping_sub(1),
            None => parser.rest = start,
        }
        let mut value =
            || values.get(next).inspect(|_| next += 1).ok_or("not enough arguments for all format specifiers");
        let flags = parser.take_while(|c| "-+ 0#".contains(c));
        let starred = if parser.take("*") { value()?.integer()? } else { 0 };
        let width = digits(&mut parser).unwrap_or(starred.unsigned_abs() as usize);
        let precision = if parser.take(".*") {
            Some(value()?.integer()?.max(0) as usize)
        } else {
            parser.take(".").then(|| digits(&mut parser).unwrap_or(0))
        };
        check_size(text.len().saturating_add(width.max(precision.unwrap_or(0))))?;
        let (prefix, body) = field(conversion(&mut parser)?, flags, precision, value()?)?;
        check_size(text.len() + body.len())?;
        tcl.spend(3 + body.len() / 32)?;
        let padding = width.saturating_sub(prefix.len() + length(&body));
        match (flags.contains('-') || starred < 0, flags.contains('0')) {
            (true, _) => text.extend([prefix, &body, &" ".repeat(padding)]),
            (_, true) => text.extend([prefix, &"0".repeat(padding), &body]),
            _ => text.extend([&" ".repeat(padding), prefix, &body]),
        }
    }
}

/// The sign or the mark of the radix, and the rest.
fn field(kind: char, flags: &str, precision: Option<usize>, value: &Value) -> Run<(&'static str, String)> {
    let plus = ["+", " "].into_iter().find(|&flag| flags.contains(flag)).unwrap_or("");
    let sign = |is_negative| if is_negative { "-" } else { plus };
    let mark = |mark| if flags.contains('#') { mark } else { "" };
    let (prefix, digits) = match kind {
        's' => return Ok(("", value.as_str()[..offset(value.as_str(), precision.unwrap_or(usize::MAX))].into())),
        'c' => return Ok(("", char::from_u32(value.integer()? as u32).unwrap_or(char::REPLACEMENT_CHARACTER).into())),
        'f' | 'e' | 'E' | 'g' | 'G' => {
            let x = value.numeric()?.double();
            let text = real(kind.to_ascii_lowercase(), x.abs(), precision.unwrap_or(6).min(MAX_PRECISION));
            add_work(text.len());
            return Ok((sign(x.is_sign_negative()), if kind.is_uppercase() { text.to_uppercase() } else { text }));
        }
        'd' | 'i' => (sign(value.integer()? < 0), value.integer()?.unsigned_abs().to_string()),
        'u' => ("", (value.integer()? as u64).to_string()),
        'x' => (mark("0x"), format!("{:x}", value.integer()?)),
        'X' => (mark("0X"), format!("{:X}", value.integer()?)),
        'o' => (mark("0"), format!("{:o}", value.integer()?)),
        'b' => (mark("0b"), format!("{:b}", value.integer()?)),
        _ => return Err(format!("bad field specifier \"{kind}\"").into()),
    };
    Ok((prefix, "0".repeat(precision.unwrap_or(0).saturating_sub(digits.len())) + &digits))
}

fn real(kind: char, x: f64, precision: usize) -> String {
    let decimals = if kind == 'g' { precision.saturating_sub(1) } else { precision };
    let scientific = format!("{x:.decimals$e}");
    let Some((mantissa, exponent)) = scientific.split_once('e') else { return scientific };
    let exponent: i64 = exponent.parse().unwrap_or(0);
    let trimmed = |text: &str| {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }.to_owned()
    };
    match kind {
        'f' => format!("{x:.decimals$}"),
        'e' => format!("{mantissa}e{exponent:+03}"),
        _ if (-4..=decimals as i64).contains(&exponent) => {
            trimmed(&format!("{x:.*}", (decimals as i64 - exponent) as usize))
        }
        _ => format!("{}e{exponent:+03}", trimmed(mantissa)),
    }
}

/// The value of each field, as far as the text fits, and whether the text was used up.
fn scan(tcl: &mut Interpreter, mut rest: &str, template: &str) -> Run<(Vec<Option<Value>>, bool)> {
    let (mut parser, mut found, mut fits) = (Parser::new(template, None), Vec::new(), true);
    while let Some(first) = parser.peek() {
        tcl.spend(1)?;
        parser.advance(first.len_utf8());
        if first.is_whitespace() {
            rest = rest.trim_start();
        } else if first != '%' || parser.take("%") {
            fits = fits && rest.strip_prefix(first).map(|after| rest = after).is_some();
        } else {
            let (is_kept, width, kind) = (!parser.take("*"), digits(&mut parser), conversion(&mut parser)?);
            let mut set = "";
            if kind == '[' {
                let skipped = ["^]", "]"].into_iter().find(|&start| parser.rest.starts_with(start)).map_or(0, str::len);
                set = parser.advance(skipped + parser.rest[skipped..].find(']').ok_or("unmatched [ in format string")?);
                parser.take("]");
            } else if kind != 'c' {
                rest = rest.trim_start();
            }
            tcl.spend((rest.len() / 16).saturating_mul(1 + set.len() / 4))?;
            let field = scan_field(kind, set, &rest[..width.map_or(rest.len(), |width| offset(rest, width))])?;
            let value = field.filter(|_| fits).map(|(len, value)| {
                rest = &rest[len..];
                value
            });
            fits = value.is_some();
            found.extend(is_kept.then_some(value));
        }
    }
    Ok((found, rest.is_empty()))
}

/// The length and the value of the field that starts `text`.
fn scan_field(kind: char, set: &str, text: &str) -> Run<Option<(usize, Value)>> {
    let mut parser = Parser::new(text, None);
    let nonempty = |word: &str| (!word.is_empty()).then(|| word.into());
    let value = match kind {
        'c' => return Ok(text.chars().next().map(|c| (c.len_utf8(), Value::of_integer(u32::from(c))))),
        's' => nonempty(parser.take_while(|c| !c.is_whitespace())),
        '[' => {
            let members = set.strip_prefix('^').unwrap_or(set);
            nonempty(parser.take_while(|c| super::patterns::is_in_set(members, c, false) != set.starts_with('^')))
        }
        'd' | 'u' | 'i' | 'x' | 'X' | 'o' | 'b' => {
            let is_negative = !parser.take("+") && parser.take("-");
            let radix = match kind {
                'x' | 'X' | 'i' if parser.take("0x") || kind != 'i' => 16,
                'i' if parser.peek() == Some('0') => 8,
                'o' => 8,
                'b' => 2,
                _ => 10,
            };
            let magnitude = i64::from_str_radix(parser.take_while(|c| c.is_digit(radix)), radix).ok();
            magnitude.map(|n| Value::of_integer(if is_negative { -n } else { n }))
        }
        'f' | 'e' | 'E' | 'g' | 'G' => {
            let longest = text.bytes().take(64).take_while(|byte| b"0123456789+-.eE".contains(byte)).count();
            let parsed = (1..=longest).rev().find_map(|len| Some((len, text[..len].parse().ok()?)));
            return Ok(parsed.map(|(len, x)| (len, Value::of_number(Number::Double(x)))));
        }
        _ => return Err(format!("bad scan conversion character \"{kind}\"").into()),
    };
    Ok(value.map(|value| (text.len() - parser.rest.len(), value)))
}
