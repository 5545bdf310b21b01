//! Arithmetic on natural numbers of any length. A result may be written over an operand.

use crate::capi::boundary::*;
use kernel::Stream;
use ops::count::digits::{self, Digit};
use std::fmt::Write;

/// One digit of a number of arbitrary precision. It has 32 bits.
pub type DdApaDigit = u32;
/// A natural number as an array of digits in base 2^32, highest digit first. Its length is passed with it.
pub type DdApaNumber = *mut DdApaDigit;
/// A DdApaNumber that is only read: an array of digits in base 2^32, highest digit first.
pub type DdConstApaNumber = *const DdApaDigit;

/// The digits of a number from C. A NULL number, or a negative length, counts as no digits, because the arithmetic
/// functions have no way to report an error.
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

/// Returns how many digits a number of `binaryDigits` bits needs, or 0 if that is not positive.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Cudd_ApaNumberOfDigits(binaryDigits: c_int) -> c_int {
    digits::needed_for(natural(binaryDigits).unwrap_or(0)) as c_int
}

/// Allocates a number of `digits` digits with the value 0, which the caller frees with `Cudd_FreeApaNumber` or
/// `free`. Returns NULL if `digits` is negative or memory runs out; no error code is set.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Cudd_NewApaNumber(digits: c_int) -> DdApaNumber {
    call_unmanaged(null_mut(), || allocate(natural(digits)?))
}

/// Frees a number from `Cudd_NewApaNumber` or `Cudd_ApaCountMinterm`. Does nothing for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FreeApaNumber(number: DdApaNumber) {
    unsafe { libc::free(number.cast()) }
}

/// Copies the number `source` to `dest`. Both have `digits` digits.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaCopy(digits: c_int, source: DdConstApaNumber, dest: DdApaNumber) {
    unsafe { digits::copy(view(source, digits), view(dest, digits)) }
}

/// Stores `a + b` in `sum`, and returns the carry, 0 or 1. All three numbers have `digits` digits, and `sum` may be
/// one of the operands.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaAdd(
    digits: c_int,
    a: DdConstApaNumber,
    b: DdConstApaNumber,
    sum: DdApaNumber,
) -> DdApaDigit {
    unsafe { digits::add(view(a, digits), view(b, digits), view(sum, digits)) }
}

/// Stores `a - b` in `diff`. All three numbers have `digits` digits, and `diff` may be one of the operands.
/// Returns 0, or a digit of all ones if `b` is the larger; then the difference has wrapped around.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaSubtract(
    digits: c_int,
    a: DdConstApaNumber,
    b: DdConstApaNumber,
    diff: DdApaNumber,
) -> DdApaDigit {
    unsafe { digits::subtract(view(a, digits), view(b, digits), view(diff, digits)) }
}

/// Divides `dividend` by one digit, stores the quotient, and returns the remainder. Both numbers have `digits`
/// digits, and may be the same. A divisor of 0 stores nothing and returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaShortDivision(
    digits: c_int,
    dividend: DdConstApaNumber,
    divisor: DdApaDigit,
    quotient: DdApaNumber,
) -> DdApaDigit {
    unsafe { digits::divide(view(dividend, digits), divisor, view(quotient, digits)).unwrap_or(0) }
}

/// Divides `dividend` by an unsigned int, which is as wide as a digit, stores the quotient, and returns the
/// remainder. Both numbers have `digits` digits, and may be the same. A divisor of 0 stores nothing and returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaIntDivision(
    digits: c_int,
    dividend: DdConstApaNumber,
    divisor: c_uint,
    quotient: DdApaNumber,
) -> c_uint {
    unsafe { Cudd_ApaShortDivision(digits, dividend, divisor, quotient) }
}

/// Stores `a`, shifted right by one bit, in `b`. The lowest bit of `carry` becomes the highest. Both numbers have
/// `digits` digits, and may be the same.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaShiftRight(
    digits: c_int,
    carry: DdApaDigit,
    a: DdConstApaNumber,
    b: DdApaNumber,
) {
    unsafe { digits::halve(carry, view(a, digits), view(b, digits)) }
}

/// Sets `number`, which has `digits` digits, to the value of the single digit `literal`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaSetToLiteral(digits: c_int, number: DdApaNumber, literal: DdApaDigit) {
    unsafe { digits::set(view(number, digits), literal) }
}

/// Sets `number`, which has `digits` digits, to 2 to the `power`, or to 0 if that does not fit or `power` is
/// negative.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaPowerOfTwo(digits: c_int, number: DdApaNumber, power: c_int) {
    unsafe { digits::set_power_of_two(view(number, digits), natural(power).unwrap_or(usize::MAX)) }
}

/// Returns 1, 0 or -1 as `first` is greater than, equal to or less than `second`. Each number comes after its
/// length in digits, and the lengths may differ.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaCompare(
    digitsFirst: c_int,
    first: DdConstApaNumber,
    digitsSecond: c_int,
    second: DdConstApaNumber,
) -> c_int {
    unsafe { digits::compare(view(first, digitsFirst), view(second, digitsSecond)) as c_int }
}

/// Returns 1, 0 or -1 as `firstNum / firstDen` is greater than, equal to or less than `secondNum / secondDen`,
/// exactly. Each numerator comes after its length in digits.
/// Also returns 0 if a denominator is 0 or memory runs out; no error code is set.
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

/// Prints `number` to `fp` with eight hexadecimal places for each of its `digits` digits, and no newline.
/// Returns 1, or 0 on failure; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaPrintHex(fp: *mut FILE, digits: c_int, number: DdConstApaNumber) -> c_int {
    unsafe {
        print(fp, number, digits, |out, number| {
            Ok(number.iter().try_for_each(|digit| write!(out, "{:08x}", digit.get()))?)
        })
    }
}

/// Prints `number`, which has `digits` digits, to `fp` in decimal, without leading zeros or a newline.
/// Returns 1, or 0 on failure; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaPrintDecimal(fp: *mut FILE, digits: c_int, number: DdConstApaNumber) -> c_int {
    unsafe { print(fp, number, digits, |out, number| Ok(out.write_str(&digits::to_decimal(number)?)?)) }
}

/// Prints `number`, which has `digits` digits, to `fp` in decimal, without a newline. If it has more than
/// `precision` places, it is rounded to that many significant ones, at least one, and gets an exponent, as in
/// 1.25e+07. Returns 1, or 0 on failure; no error code is set.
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

/// Spells `number`, which has `digits` digits, in decimal.
/// Returns a string that the caller frees with `free`, or NULL on failure; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ApaStringDecimal(digits: c_int, number: DdConstApaNumber) -> *mut c_char {
    call_unmanaged(null_mut(), || unsafe {
        let text = digits::to_decimal(items(number.cast(), digits)?)?;
        let copy = allocate::<u8>(text.len() + 1)?;
        store_all(copy, text.bytes())?;
        Ok(copy.cast())
    })
}
