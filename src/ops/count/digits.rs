//! Natural numbers of a fixed length in base 2^32, highest digit first.
//!
//! Digits are cells, because a result may be written over an operand. The numbers in one call have the same length
//! unless they are only compared.

use kernel::{Error, Fallible, Result, gather};
use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt::{self, Write};

pub type Digit = Cell<u32>;

const BITS: usize = u32::BITS as usize;

pub fn needed_for(bits: usize) -> usize {
    bits.div_ceil(BITS)
}

pub fn copy(source: &[Digit], target: &[Digit]) {
    source.iter().zip(target).for_each(|(source, target)| target.set(source.get()));
}

pub fn set(number: &[Digit], value: u32) {
    number.iter().for_each(|digit| digit.set(0));
    number.last().inspect(|digit| digit.set(value));
}

/// Sets `number` to 2 to the `exponent`, or to 0 if that does not fit.
pub fn set_power_of_two(number: &[Digit], exponent: usize) {
    set(number, 0);
    number.iter().nth_back(exponent / BITS).inspect(|digit| digit.set(1 << (exponent % BITS)));
}

/// Returns the carry.
pub fn add(a: &[Digit], b: &[Digit], sum: &[Digit]) -> u32 {
    a.iter().zip(b).zip(sum).rfold(0, |carry, ((a, b), sum)| {
        let total = u64::from(a.get()) + u64::from(b.get()) + u64::from(carry);
        sum.set(total as u32);
        (total >> BITS) as u32
    })
}

/// Returns the digit before the first: 0, or all ones after a borrow.
pub fn subtract(a: &[Digit], b: &[Digit], difference: &[Digit]) -> u32 {
    let carry = a.iter().zip(b).zip(difference).rfold(0, |carry, ((a, b), difference)| {
        let total = i64::from(a.get()) - i64::from(b.get()) + carry;
        difference.set(total as u32);
        total >> BITS
    });
    carry as u32
}

/// Shifts right by one, with the lowest bit of `before` coming in.
pub fn halve(mut before: u32, number: &[Digit], half: &[Digit]) {
    for (digit, half) in number.iter().map(Cell::get).zip(half) {
        half.set(before << (BITS - 1) | digit >> 1);
        before = digit;
    }
}

/// Returns the remainder.
#[inline]
pub fn divide(dividend: &[Digit], divisor: u32, quotient: &[Digit]) -> Result<u32> {
    if divisor == 0 {
        return Err(Error::InvalidArgument);
    }
    Ok(dividend.iter().zip(quotient).fold(0, |remainder, (digit, quotient)| {
        let part = u64::from(remainder) << BITS | u64::from(digit.get());
        quotient.set((part / u64::from(divisor)) as u32);
        (part % u64::from(divisor)) as u32
    }))
}

fn significant(number: &[Digit]) -> &[Digit] {
    &number[number.iter().take_while(|digit| digit.get() == 0).count()..]
}

pub fn compare(a: &[Digit], b: &[Digit]) -> Ordering {
    let (a, b) = (significant(a), significant(b));
    a.len().cmp(&b.len()).then_with(|| a.cmp(b))
}

/// Compares two fractions, each a numerator and a denominator.
pub fn compare_ratios(a: (&[Digit], u32), b: (&[Digit], u32)) -> Result<Ordering> {
    let mixed = |(numerator, denominator): (&[Digit], u32), other_denominator: u32| {
        let whole = gather(numerator.iter().cloned())?;
        let rest = u64::from(divide(&whole, denominator, &whole)?) * u64::from(other_denominator);
        Ok::<_, Error>((whole, rest))
    };
    let (a, b) = (mixed(a, b.1)?, mixed(b, a.1)?);
    Ok(compare(&a.0, &b.0).then(a.1.cmp(&b.1)))
}

/// The number in base 10, without leading zeros.
pub fn to_decimal(number: &[Digit]) -> Result<String> {
    const GROUP_WIDTH: usize = 9;
    let (copy, mut groups) = (gather(number.iter().cloned())?, Vec::new());
    let mut rest = significant(&copy);
    while !rest.is_empty() {
        groups.try_push(divide(rest, 10u32.pow(GROUP_WIDTH as u32), rest)?)?;
        rest = significant(rest);
    }
    let (mut text, len) = (String::new(), GROUP_WIDTH * groups.len() + 1);
    text.try_reserve(len).map_err(|_| Error::out_of_memory(len))?;
    write!(text, "{}", groups.pop().unwrap_or(0))?;
    groups.iter().rev().try_for_each(|group| write!(text, "{group:0GROUP_WIDTH$}"))?;
    Ok(text)
}

/// Writes the number in full if it has at most `precision` decimal digits, else rounded to that many, ties to even,
/// with an exponent and without trailing zeros.
pub fn write_rounded(out: &mut impl fmt::Write, number: &[Digit], precision: usize) -> Result<()> {
    let text = to_decimal(number)?;
    let Some((kept, dropped)) = text.split_at_checked(precision.max(1)).filter(|(_, dropped)| !dropped.is_empty())
    else {
        return Ok(out.write_str(&text)?);
    };
    let is_odd = kept.ends_with(['1', '3', '5', '7', '9']);
    let rounds_up = dropped.trim_end_matches('0').cmp("5").then(is_odd.cmp(&false)).is_gt();
    // Trailing nines turn into zeros when the number rounds up.
    let Some((&last, leading)) = kept.trim_end_matches(if rounds_up { '9' } else { '0' }).as_bytes().split_last()
    else {
        return Ok(write!(out, "1e+{:02}", text.len())?);
    };
    for (place, &digit) in leading.iter().chain([&(last + u8::from(rounds_up))]).enumerate() {
        write!(out, "{}{}", if place == 1 { "." } else { "" }, char::from(digit))?;
    }
    Ok(write!(out, "e+{:02}", text.len() - 1)?)
}
