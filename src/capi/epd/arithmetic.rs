//! The four operations. A result may be written over an operand.

use super::number::{EpDouble, binary, decimal};
use crate::capi::boundary::*;
use ops::count::extended::Extended;

/// Adds `value` to `epd1`, in place.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdAdd(epd1: *mut EpDouble, value: f64) {
    unsafe { store(epd1, (binary(epd1) + Extended::from(value)).into()) }
}

/// Adds `epd2` to `epd1`, in place.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdAdd2(epd1: *mut EpDouble, epd2: *const EpDouble) {
    unsafe { EpdAdd3(epd1, epd2, epd1) }
}

/// Sets `epd3` to the sum of `epd1` and `epd2`. `epd3` may be one of the operands.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdAdd3(epd1: *const EpDouble, epd2: *const EpDouble, epd3: *mut EpDouble) {
    unsafe { store(epd3, (binary(epd1) + binary(epd2)).into()) }
}

/// Subtracts `value` from `epd1`, in place.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdSubtract(epd1: *mut EpDouble, value: f64) {
    unsafe { store(epd1, (binary(epd1) - Extended::from(value)).into()) }
}

/// Subtracts `epd2` from `epd1`, in place.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdSubtract2(epd1: *mut EpDouble, epd2: *const EpDouble) {
    unsafe { EpdSubtract3(epd1, epd2, epd1) }
}

/// Sets `epd3` to `epd1` minus `epd2`. `epd3` may be one of the operands.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdSubtract3(epd1: *const EpDouble, epd2: *const EpDouble, epd3: *mut EpDouble) {
    unsafe { store(epd3, (binary(epd1) - binary(epd2)).into()) }
}

/// Multiplies `epd1` by `value`, in place.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdMultiply(epd1: *mut EpDouble, value: f64) {
    unsafe { store(epd1, (binary(epd1) * Extended::from(value)).into()) }
}

/// Multiplies `epd1` by `epd2`, in place.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdMultiply2(epd1: *mut EpDouble, epd2: *const EpDouble) {
    unsafe { EpdMultiply3(epd1, epd2, epd1) }
}

/// Sets `epd3` to the product of `epd1` and `epd2`. `epd3` may be one of the operands.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdMultiply3(epd1: *const EpDouble, epd2: *const EpDouble, epd3: *mut EpDouble) {
    unsafe { store(epd3, (binary(epd1) * binary(epd2)).into()) }
}

/// Divides `epd1` by `value`, in place. A finite number divided by 0 is NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdDivide(epd1: *mut EpDouble, value: f64) {
    unsafe { store(epd1, (binary(epd1) / Extended::from(value)).into()) }
}

/// Divides `epd1` by `epd2`, in place. A finite number divided by 0 is NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdDivide2(epd1: *mut EpDouble, epd2: *const EpDouble) {
    unsafe { EpdDivide3(epd1, epd2, epd1) }
}

/// Sets `epd3` to `epd1` divided by `epd2`. `epd3` may be one of the operands. A finite number divided by 0 is NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdDivide3(epd1: *const EpDouble, epd2: *const EpDouble, epd3: *mut EpDouble) {
    unsafe { store(epd3, (binary(epd1) / binary(epd2)).into()) }
}

/// Multiplies `epd1` by `epd2`, in place. Both have decimal exponents, as EpdPow2Decimal makes them.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdMultiply2Decimal(epd1: *mut EpDouble, epd2: *const EpDouble) {
    unsafe { EpdMultiply3Decimal(epd1, epd2, epd1) }
}

/// Sets `epd3` to the product of `epd1` and `epd2`. All have decimal exponents, as EpdPow2Decimal makes them.
/// `epd3` may be one of the operands.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdMultiply3Decimal(epd1: *const EpDouble, epd2: *const EpDouble, epd3: *mut EpDouble) {
    unsafe { store(epd3, decimal(epd1).times(decimal(epd2)).into()) }
}
