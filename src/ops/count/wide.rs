//! Counts with a 127-bit mantissa, and their form as a C `long double`.

/// `mantissa * 2^(exponent - POINT)`, where the mantissa is 0 or has bit `POINT` as its highest.
#[derive(Clone, Copy)]
pub struct Wide {
    mantissa: u128,
    exponent: i64,
}

const POINT: u32 = 126;

/// A binary floating-point format.
pub struct Format {
    /// The bits after the point.
    pub fraction_bits: u32,
    pub exponent_bits: u32,
    /// Whether the 1 before the point is stored.
    pub has_integer_bit: bool,
}

impl Wide {
    pub const ZERO: Wide = Wide { mantissa: 0, exponent: i64::MIN / 2 };
    pub const ONE: Wide = Wide { mantissa: 1 << POINT, exponent: 0 };

    pub fn mean(self, other: Wide) -> Wide {
        let exponent = self.exponent.max(other.exponent);
        let aligned = |term: Wide| term.mantissa >> (exponent - term.exponent).min(127);
        match aligned(self) + aligned(other) {
            0 => Wide::ZERO,
            sum if sum >> POINT > 1 => Wide { mantissa: sum >> 1, exponent },
            sum => Wide { mantissa: sum, exponent: exponent - 1 },
        }
    }

    /// Times `2^places`.
    pub fn shifted(self, places: i64) -> Wide {
        Wide { exponent: self.exponent + places, ..self }
    }

    /// The nearest normal number of `format`; beyond those, 0 or infinity.
    pub fn encode(self, format: &Format, is_negative: bool) -> u128 {
        let (dropped, infinite) = (POINT - format.fraction_bits, (1 << format.exponent_bits) - 1);
        // Round to nearest, ties to even: add half of the last place that is kept, or just less if that place is
        // even.
        let half = (1 << (dropped - 1)) - 1 + (self.mantissa >> dropped & 1);
        let rounded = (self.mantissa + half) >> dropped;
        let carry = (rounded >> (format.fraction_bits + 1)) as u32;
        let (exponent, significand) = match self.exponent + i64::from(carry) + infinite / 2 {
            ..=0 => (0, 0),
            exponent if exponent >= infinite => (infinite, 1 << format.fraction_bits),
            exponent => (exponent, rounded >> carry),
        };
        let stored_bits = format.fraction_bits + u32::from(format.has_integer_bit);
        (u128::from(is_negative) << format.exponent_bits | exponent as u128) << stored_bits
            | significand & ((1 << stored_bits) - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::{Format, Wide};

    #[test]
    fn encodes_the_formats_of_other_machines_too() {
        let double = Format { fraction_bits: 52, exponent_bits: 11, has_integer_bit: false };
        let quadruple = Format { fraction_bits: 112, exponent_bits: 15, has_integer_bit: false };
        let sum = |high: i64, low: i64| Wide::ONE.shifted(high).mean(Wide::ONE.shifted(low)).shifted(1);
        for (high, low) in [(0, 0), (1, 0), (52, 0), (53, 0), (60, -900), (1023, 1022), (1023, 1023)] {
            let expected = 2f64.powi(high as i32) + 2f64.powi(low as i32);
            assert_eq!(sum(high, low).encode(&double, true), (-expected).to_bits().into());
        }
        assert_eq!(sum(112, 0).encode(&quadruple, false), (16383 + 112) << 112 | 1);
        assert_eq!(Wide::ZERO.encode(&quadruple, false), 0);
    }
}
