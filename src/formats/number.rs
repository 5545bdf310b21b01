//! Numbers as C's `printf` writes them, whatever the locale.

use ops::count::decimal::{Digits, digits};
use std::fmt;

/// `%g`
pub struct General(pub f64);

const DIGITS: i32 = 6;

impl fmt::Display for General {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let value = self.0;
        if !value.is_finite() {
            let sign = if value.is_sign_negative() { "-" } else { "" };
            return out.pad(&digits(format_args!("{sign}{}", if value.is_nan() { "nan" } else { "inf" })));
        }
        let scientific = digits(format_args!("{value:.*e}", DIGITS as usize - 1));
        let (mantissa, exponent) = scientific.split_once('e').ok_or(fmt::Error)?;
        let exponent: i32 = exponent.parse().map_err(|_| fmt::Error)?;
        if (-4..DIGITS).contains(&exponent) {
            out.pad(trimmed(&digits(format_args!("{value:.*}", (DIGITS - 1 - exponent) as usize))))
        } else {
            out.pad(&digits(format_args!("{}e{exponent:+03}", trimmed(mantissa))))
        }
    }
}

fn trimmed(digits: &str) -> &str {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }
}

/// As `%g` where that is exact, and else with as many digits as it takes.
pub fn exact(value: f64) -> Digits {
    let short = digits(General(value));
    if value.is_nan() || short.parse() == Ok(value) { short } else { digits(format_args!("{value:?}")) }
}

#[cfg(test)]
mod tests {
    use super::General;

    #[test]
    fn prints_as_c_does() {
        let cases = [
            (0.0, "0"),
            (1.2, "1.2"),
            (100000.0, "100000"),
            (999999.5, "1e+06"),
            (0.0001, "0.0001"),
            (0.00001234567, "1.23457e-05"),
            (-2.5e100, "-2.5e+100"),
            (f64::NEG_INFINITY, "-inf"),
        ];
        for (value, text) in cases {
            assert_eq!(General(value).to_string(), text);
        }
    }
}
