//! Arithmetic on natural numbers of any length. A result may be written over an operand.

use crate::capi::boundary::*;
use crate::kernel::Stream;
use crate::ops::count::digits::{self, Digit};
use std::fmt::Write;

pub type DdApaDigit = u32;
/// A natural number in base 2^32, highest digit first. Its length is passed with it.
pub type DdApaNumber = *mut DdApaDigit;
pub type DdConstApaNumber = *const DdApaDigit;

/// A NULL number, or a negative length, counts as no digits.
unsafe fn view<'a>(number: DdConstApaNumber, len: c_int) -> &'a [Digit] {
    unsafe { items(number.cast(), len) }.unwrap_or_default()
}

unsafe fn print(
    file: *mut FILE,
    number: DdConstApaNumber,
    len: c_int,
    write: impl FnOnce(&mut Stream, &[Digit]) -> Result<()>,
) -> c_int {
    call_unmanaged(0, || unsafe { write(&mut Stream::new(file), items(number.cast(), len)?).map(|()| 1) })
}

/// The digits that a number of `binaryDigits` bits needs.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Cudd_ApaNumberOfDigits(binaryDigits: c_int) -> c_int {
    digits::needed_for(natural(binaryDigits).unwrap_or(0)) as c_int
}

/// A new number for `Cudd_FreeApaNumber` or `free`, or NULL on failure.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Cudd_NewApaNumber(digits: c_int) -> DdApaNumber {
    call_unmanaged(null_mut(), || allocate(natural(digits)?))
}

/// Frees a number.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FreeApaNumber(number: DdApaNumber) {
    unsafe { libc::free(number.cast()) }
}

/// Copies `source` to `dest`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaCopy(digits: c_int, source: DdConstApaNumber, dest: DdApaNumber) {
    unsafe { digits::copy(view(source, digits), view(dest, digits)) }
}

/// Stores `a + b`, and returns the carry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaAdd(
    digits: c_int,
    a: DdConstApaNumber,
    b: DdConstApaNumber,
    sum: DdApaNumber,
) -> DdApaDigit {
    unsafe { digits::add(view(a, digits), view(b, digits), view(sum, digits)) }
}

/// Stores `a - b`. Returns 0, or a digit of all ones if `b` is the larger.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaSubtract(
    digits: c_int,
    a: DdConstApaNumber,
    b: DdConstApaNumber,
    diff: DdApaNumber,
) -> DdApaDigit {
    unsafe { digits::subtract(view(a, digits), view(b, digits), view(diff, digits)) }
}

/// Stores the quotient, and returns the remainder. A divisor of 0 stores nothing and returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaShortDivision(
    digits: c_int,
    dividend: DdConstApaNumber,
    divisor: DdApaDigit,
    quotient: DdApaNumber,
) -> DdApaDigit {
    unsafe { digits::divide(view(dividend, digits), divisor, view(quotient, digits)).unwrap_or(0) }
}

/// `Cudd_ApaShortDivision` with the divisor as an unsigned int, which is as wide as a digit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaIntDivision(
    digits: c_int,
    dividend: DdConstApaNumber,
    divisor: c_uint,
    quotient: DdApaNumber,
) -> c_uint {
    unsafe { Cudd_ApaShortDivision(digits, dividend, divisor, quotient) }
}

/// Stores `a` in `b`, shifted right by one bit. The lowest bit of `carry` becomes the highest.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaShiftRight(
    digits: c_int,
    carry: DdApaDigit,
    a: DdConstApaNumber,
    b: DdApaNumber,
) {
    unsafe { digits::halve(carry, view(a, digits), view(b, digits)) }
}

/// Sets `number` to `literal`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaSetToLiteral(digits: c_int, number: DdApaNumber, literal: DdApaDigit) {
    unsafe { digits::set(view(number, digits), literal) }
}

/// Sets `number` to 2 to the `power`, or to 0 if that does not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaPowerOfTwo(digits: c_int, number: DdApaNumber, power: c_int) {
    unsafe { digits::set_power_of_two(view(number, digits), natural(power).unwrap_or(usize::MAX)) }
}

/// 1, 0 or -1 as `first` is greater than, equal to or less than `second`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaCompare(
    digitsFirst: c_int,
    first: DdConstApaNumber,
    digitsSecond: c_int,
    second: DdConstApaNumber,
) -> c_int {
    unsafe { digits::compare(view(first, digitsFirst), view(second, digitsSecond)) as c_int }
}

/// `Cudd_ApaCompare` for two fractions. 0 if a denominator is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaCompareRatios(
    digitsFirst: c_int,
    firstNum: DdConstApaNumber,
    firstDen: c_uint,
    digitsSecond: c_int,
    secondNum: DdConstApaNumber,
    secondDen: c_uint,
) -> c_int {
    let (first, second) = unsafe { (view(firstNum, digitsFirst), view(secondNum, digitsSecond)) };
    call_unmanaged(0, || Ok(digits::compare_ratios((first, firstDen), (second, secondDen))? as c_int))
}

/// Prints eight hexadecimal places for each digit. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaPrintHex(fp: *mut FILE, digits: c_int, number: DdConstApaNumber) -> c_int {
    unsafe {
        print(fp, number, digits, |out, number| {
            Ok(number.iter().try_for_each(|digit| write!(out, "{:08x}", digit.get()))?)
        })
    }
}

/// Prints `number` in decimal. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaPrintDecimal(fp: *mut FILE, digits: c_int, number: DdConstApaNumber) -> c_int {
    unsafe { print(fp, number, digits, |out, number| Ok(out.write_str(&digits::to_decimal(number)?)?)) }
}

/// Prints `number` with at most `precision` significant places, and with an exponent if it has more. Returns 1, or 0
/// on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaPrintExponential(
    fp: *mut FILE,
    digits: c_int,
    number: DdConstApaNumber,
    precision: c_int,
) -> c_int {
    unsafe {
        print(fp, number, digits, |out, number| digits::write_rounded(out, number, natural(precision).unwrap_or(0)))
    }
}

/// `number` in decimal, for the caller to free, or NULL on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaStringDecimal(digits: c_int, number: DdConstApaNumber) -> *mut c_char {
    call_unmanaged(null_mut(), || unsafe {
        let text = digits::to_decimal(items(number.cast(), digits)?)?;
        let copy = allocate::<u8>(text.len() + 1)?;
        store_all(copy, text.bytes())?;
        Ok(copy.cast())
    })
}
