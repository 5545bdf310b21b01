//! Doubles with an exponent of their own, for counts and shares beyond the range of a double.

use std::ops::{Add, Div, Mul, Sub};

/// `mantissa * 2^exponent`. The mantissa's size is from 1 to below 2; or it is 0, infinite or NaN, with exponent 0.
#[derive(Clone, Copy)]
pub struct Extended {
    pub mantissa: f64,
    pub exponent: i64,
}

const BIAS: i64 = 1023;
const FRACTION_BITS: u32 = 52;
const EXPONENT_FIELD: u64 = 0x7ff << FRACTION_BITS;
/// Beyond this gap between exponents the smaller addend is lost in rounding anyway.
const WIDEST_GAP: i64 = 200;

/// 2 to the `exponent`, which must be in the range of a normal double.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + BIAS) as u64) << FRACTION_BITS)
}

/// The exponent as a double stores it.
pub fn biased_exponent(value: f64) -> i64 {
    ((value.to_bits() & EXPONENT_FIELD) >> FRACTION_BITS) as i64
}

impl Extended {
    /// `value * 2^exponent`
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Extended {
        if value.is_normal() {
            let mantissa = f64::from_bits(value.to_bits() & !EXPONENT_FIELD | 1f64.to_bits());
            Extended { mantissa, exponent: exponent + biased_exponent(value) - BIAS }
        } else if value.is_subnormal() {
            Extended::new(value * power_of_two(64), exponent - 64)
        } else {
            Extended { mantissa: value, exponent: 0 }
        }
    }

    /// Times `2^places`.
    #[inline]
    pub fn shifted(self, places: i64) -> Extended {
        Extended { exponent: if self.mantissa.is_normal() { self.exponent + places } else { 0 }, ..self }
    }

    pub fn to_double(self) -> f64 {
        let exponent = self.exponent.clamp(-2000, 2000);
        self.mantissa * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
    }
}

impl From<f64> for Extended {
    fn from(value: f64) -> Extended {
        Extended::new(value, 0)
    }
}

impl Add for Extended {
    type Output = Extended;

    #[inline]
    fn add(self, other: Extended) -> Extended {
        if self.mantissa == 0.0 || other.mantissa == 0.0 {
            return if other.mantissa == 0.0 { self } else { other };
        }
        let exponent = self.exponent.max(other.exponent);
        let aligned = |term: Extended| term.mantissa * power_of_two((term.exponent - exponent).max(-WIDEST_GAP));
        Extended::new(aligned(self) + aligned(other), exponent)
    }
}

impl Sub for Extended {
    type Output = Extended;

    fn sub(self, other: Extended) -> Extended {
        self.add(Extended { mantissa: -other.mantissa, ..other })
    }
}

impl Mul for Extended {
    type Output = Extended;

    fn mul(self, other: Extended) -> Extended {
        Extended::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Div for Extended {
    type Output = Extended;

    /// A finite number divided by 0 is NaN, as in CUDD.
    fn div(self, other: Extended) -> Extended {
        let is_undefined = other.mantissa == 0.0 && self.mantissa.is_finite();
        Extended::new(
            if is_undefined { f64::NAN } else { self.mantissa / other.mantissa },
            self.exponent - other.exponent,
        )
    }
}
