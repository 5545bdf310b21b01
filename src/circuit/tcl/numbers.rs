//! Numbers, truth values and indices: reading, printing and arithmetic.

use super::stop::Run;
use super::value::{Value, add_work};
use Number::{Double, Integer};
use std::cmp::Ordering;

pub const OVERFLOW: &str = "integer value too large to represent";

#[derive(Clone, Copy)]
pub enum Number {
    Integer(i64),
    Double(f64),
}

impl Number {
    pub fn parse(text: &str) -> Option<Number> {
        let text = text.trim();
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (radix, digits) = match unsigned.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, &unsigned[2..]),
            [b'0', b'o' | b'O', ..] => (8, &unsigned[2..]),
            [b'0', b'b' | b'B', ..] => (2, &unsigned[2..]),
            [b'0', rest @ ..] if rest.iter().all(|byte| matches!(byte, b'0'..=b'7')) => (8, unsigned),
            _ => (10, unsigned),
        };
        let sign = if text.starts_with('-') { -1 } else { 1 };
        let integer = digits.chars().all(|c| c.is_digit(radix)).then(|| i128::from_str_radix(digits, radix).ok());
        let integer = integer.flatten().and_then(|magnitude| i64::try_from(sign * magnitude).ok());
        integer.map(Integer).or_else(|| text.parse().ok().filter(|x: &f64| !x.is_nan()).map(Double))
    }

    pub fn text(self) -> String {
        add_work(1);
        match self {
            Integer(n) => n.to_string(),
            Double(x) if x.is_infinite() => if x < 0.0 { "-Inf" } else { "Inf" }.into(),
            Double(x) if x == 0.0 || (1e-4..1e17).contains(&x.abs()) => {
                format!("{x}{}", if x.fract() == 0.0 { ".0" } else { "" })
            }
            Double(x) => format!("{x:e}").replace('e', if x.abs() > 1.0 { "e+" } else { "e" }),
        }
    }

    pub fn double(self) -> f64 {
        match self {
            Integer(n) => n as f64,
            Double(x) => x,
        }
    }

    pub fn compare(self, other: Number) -> Ordering {
        match (self, other) {
            (Integer(m), Integer(n)) => m.cmp(&n),
            _ => self.double().partial_cmp(&other.double()).unwrap_or(Ordering::Equal),
        }
    }
}

impl Value {
    fn expected<T>(&self, kind: &str) -> Run<T> {
        Err(format!("expected {kind} but got \"{:.80}\"", self.as_str()).into())
    }

    pub(super) fn numeric(&self) -> Run<Number> {
        self.number().map_or_else(|| self.expected("a number"), Ok)
    }

    pub(super) fn integer(&self) -> Run<i64> {
        if let Some(Integer(n)) = self.number() { Ok(n) } else { self.expected("integer") }
    }

    pub(super) fn boolean(&self) -> Run<bool> {
        if let Some(number) = self.number() {
            return Ok(number.double() != 0.0);
        }
        let text = self.as_str().to_ascii_lowercase();
        match [["true", "yes", "on"], ["false", "no", "off"]].map(|set| set.iter().any(|word| word.starts_with(&text)))
        {
            [is_true, is_false] if is_true != is_false => Ok(is_true),
            _ => self.expected("boolean value"),
        }
    }

    /// Reads `3`, `end`, `end-1` or `2+1` as a position among `len` items, which may lie outside them.
    pub(super) fn index(&self, len: usize) -> Run<i64> {
        if let Some(Integer(n)) = self.number() {
            return Ok(n);
        }
        let text = self.as_str();
        let sign = text.char_indices().skip(1).find(|&(_, c)| c == '+' || c == '-');
        let (base, offset) = sign.map_or((text, "0"), |(at, _)| (&text[..at], &text[at..]));
        let base = if base == "end" { Some(len as i64 - 1) } else { base.parse().ok() };
        let index = base.zip(offset.parse().ok()).map(|(base, offset)| base.saturating_add(offset));
        index.map_or_else(|| self.expected("an index"), Ok)
    }
}

/// The part of `len` items that lies from `first` to `last`, both included.
pub fn span(first: &Value, last: &Value, len: usize) -> Run<std::ops::Range<usize>> {
    let start = first.index(len)?.clamp(0, len as i64);
    Ok(start as usize..last.index(len)?.saturating_add(1).clamp(start, len as i64) as usize)
}

fn double(x: f64) -> Run<Number> {
    if x.is_nan() { Err("domain error: argument not in valid range".into()) } else { Ok(Double(x)) }
}

fn whole(x: f64) -> Run<Number> {
    i64::try_from(x as i128).map(Integer).map_err(|_| OVERFLOW.into())
}

pub fn arithmetic(operator: &str, left: Number, right: Number) -> Run<Number> {
    let (Integer(m), Integer(n)) = (left, right) else {
        let (x, y) = (left.double(), right.double());
        return double(match operator {
            "+" => x + y,
            "-" => x - y,
            "*" => x * y,
            "/" => x / y,
            "%" => x - y * (x / y).floor(),
            "**" => x.powf(y),
            _ => return Err(format!("can't use floating-point value as operand of \"{operator}\"").into()),
        });
    };
    let (m, n) = (i128::from(m), i128::from(n));
    let quotient = || (m * n.signum()).div_euclid(n.abs());
    let result = match operator {
        "+" => m + n,
        "-" => m - n,
        "*" => m * n,
        "/" | "%" if n == 0 => return Err("divide by zero".into()),
        "/" => quotient(),
        "%" => m - n * quotient(),
        "**" if m == 0 && n < 0 => return Err("exponentiation of zero by negative power".into()),
        "**" if m.abs() == 1 => m.pow((n & 1) as u32),
        "**" if n < 0 => 0,
        "**" => m.saturating_pow(n.min(64) as u32),
        "<<" | ">>" if n < 0 => return Err("negative shift argument".into()),
        "<<" => m << n.min(64),
        ">>" => m >> n.min(64),
        "&" => m & n,
        "|" => m | n,
        _ => m ^ n,
    };
    Ok(Integer(result.try_into().map_err(|_| OVERFLOW)?))
}

pub fn function(name: &str, arguments: &[Value]) -> Run<Number> {
    if let ("bool", [only]) = (name, arguments) {
        return Ok(Integer(only.boolean()?.into()));
    }
    let numbers = arguments.iter().map(Value::numeric).collect::<Run<Vec<_>>>()?;
    let unknown = || format!("unknown function {name:.80} of {} arguments", arguments.len()).into();
    match (name, &numbers[..]) {
        ("min", _) => numbers.into_iter().min_by(|x, y| x.compare(*y)).ok_or_else(unknown),
        ("max", _) => numbers.into_iter().rev().max_by(|x, y| x.compare(*y)).ok_or_else(unknown),
        ("abs", &[Integer(n)]) => Ok(Integer(n.checked_abs().ok_or(OVERFLOW)?)),
        ("int" | "wide" | "entier" | "round", &[Integer(n)]) => Ok(Integer(n)),
        ("int" | "wide" | "entier", &[Double(x)]) => whole(x),
        ("round", &[Double(x)]) => whole(x.round()),
        ("isqrt", &[Integer(n @ 0..)]) => Ok(Integer(n.isqrt())),
        ("isqrt", [x]) => whole(double(x.double().sqrt())?.double()),
        ("pow", [x, y]) => double(x.double().powf(y.double())),
        ("fmod", [x, y]) => double(x.double() % y.double()),
        ("hypot", [x, y]) => double(x.double().hypot(y.double())),
        ("atan2", [x, y]) => double(x.double().atan2(y.double())),
        (_, [x]) => double(unary_function(name).ok_or_else(unknown)?(x.double())),
        _ => Err(unknown()),
    }
}

fn unary_function(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name {
        "double" => |x| x,
        "abs" => f64::abs,
        "ceil" => f64::ceil,
        "floor" => f64::floor,
        "sqrt" => f64::sqrt,
        "exp" => f64::exp,
        "log" => f64::ln,
        "log10" => f64::log10,
        "sin" => f64::sin,
        "cos" => f64::cos,
        "tan" => f64::tan,
        "asin" => f64::asin,
        "acos" => f64::acos,
        "atan" => f64::atan,
        "sinh" => f64::sinh,
        "cosh" => f64::cosh,
        "tanh" => f64::tanh,
        _ => return None,
    })
}
