//! Extended numbers in base 10, for printing.

use super::extended::Extended;
use arrayvec::ArrayString;
use std::fmt;

/// `mantissa * 10^exponent`, with a mantissa that `%e` prints with exponent 0.
#[derive(Clone, Copy)]
pub struct Decimal {
    pub mantissa: f64,
    pub exponent: i64,
}

/// A number as text, without an allocation that could fail.
pub type Digits = ArrayString<48>;

pub fn digits(number: impl fmt::Display) -> Digits {
    let mut text = Digits::new();
    let fits = fmt::write(&mut text, format_args!("{number}")).is_ok();
    debug_assert!(fits);
    text
}

/// The digits and the exponent that `%e` prints for a finite value.
pub fn scientific(value: f64) -> Option<(Digits, i32)> {
    let text = digits(format_args!("{value:.6e}"));
    let (mantissa, exponent) = text.split_once('e')?;
    Some((digits(mantissa), exponent.parse().ok()?))
}

impl Decimal {
    /// `value * 10^exponent`
    pub fn new(value: f64, exponent: i64) -> Decimal {
        match scientific(value).filter(|_| value != 0.0) {
            None => Decimal { mantissa: value, exponent: 0 },
            // The power of ten to divide by would not be accurate.
            Some((_, ..-300)) => Decimal::new(value * 1e100, exponent - 100),
            Some((_, places)) => {
                Decimal { mantissa: value / 10f64.powf(places.into()), exponent: exponent + i64::from(places) }
            }
        }
    }

    pub fn power_of_two(exponent: i64) -> Decimal {
        if exponent.abs() < f64::MAX_EXP.into() {
            return Decimal::new(Extended::new(1.0, exponent).to_double(), 0);
        }
        let root = Decimal::power_of_two(exponent / 2);
        root.times(root).times(Decimal::power_of_two(exponent % 2))
    }

    pub fn times(self, other: Decimal) -> Decimal {
        Decimal::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl From<Extended> for Decimal {
    fn from(number: Extended) -> Decimal {
        Decimal { mantissa: number.mantissa, exponent: 0 }.times(Decimal::power_of_two(number.exponent))
    }
}

/// As `%e` would print it, but for the spelling of NaN.
impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match scientific(self.mantissa) {
            Some((digits, places)) => write!(out, "{digits}e{:+03}", self.exponent + i64::from(places)),
            None => write!(out, "{}", self.mantissa),
        }
    }
}
