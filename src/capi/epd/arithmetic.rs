//! The four operations. A result may be written over an operand.

use super::number::{EpDouble, binary, decimal};
use crate::capi::boundary::*;
use crate::ops::count::extended::Extended;

/// `epd1 += value`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdAdd(epd1: *mut EpDouble, value: f64) {
    unsafe { store(epd1, (binary(epd1) + Extended::from(value)).into()) }
}

/// `epd1 += epd2`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdAdd2(epd1: *mut EpDouble, epd2: *const EpDouble) {
    unsafe { EpdAdd3(epd1, epd2, epd1) }
}

/// `epd3 = epd1 + epd2`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdAdd3(epd1: *const EpDouble, epd2: *const EpDouble, epd3: *mut EpDouble) {
    unsafe { store(epd3, (binary(epd1) + binary(epd2)).into()) }
}

/// `epd1 -= value`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdSubtract(epd1: *mut EpDouble, value: f64) {
    unsafe { store(epd1, (binary(epd1) - Extended::from(value)).into()) }
}

/// `epd1 -= epd2`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdSubtract2(epd1: *mut EpDouble, epd2: *const EpDouble) {
    unsafe { EpdSubtract3(epd1, epd2, epd1) }
}

/// `epd3 = epd1 - epd2`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdSubtract3(epd1: *const EpDouble, epd2: *const EpDouble, epd3: *mut EpDouble) {
    unsafe { store(epd3, (binary(epd1) - binary(epd2)).into()) }
}

/// `epd1 *= value`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdMultiply(epd1: *mut EpDouble, value: f64) {
    unsafe { store(epd1, (binary(epd1) * Extended::from(value)).into()) }
}

/// `epd1 *= epd2`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdMultiply2(epd1: *mut EpDouble, epd2: *const EpDouble) {
    unsafe { EpdMultiply3(epd1, epd2, epd1) }
}

/// `epd3 = epd1 * epd2`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdMultiply3(epd1: *const EpDouble, epd2: *const EpDouble, epd3: *mut EpDouble) {
    unsafe { store(epd3, (binary(epd1) * binary(epd2)).into()) }
}

/// `epd1 /= value`. A finite number divided by 0 is NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdDivide(epd1: *mut EpDouble, value: f64) {
    unsafe { store(epd1, (binary(epd1) / Extended::from(value)).into()) }
}

/// `epd1 /= epd2`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdDivide2(epd1: *mut EpDouble, epd2: *const EpDouble) {
    unsafe { EpdDivide3(epd1, epd2, epd1) }
}

/// `epd3 = epd1 / epd2`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdDivide3(epd1: *const EpDouble, epd2: *const EpDouble, epd3: *mut EpDouble) {
    unsafe { store(epd3, (binary(epd1) / binary(epd2)).into()) }
}

/// `EpdMultiply2` for decimal exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdMultiply2Decimal(epd1: *mut EpDouble, epd2: *const EpDouble) {
    unsafe { EpdMultiply3Decimal(epd1, epd2, epd1) }
}

/// `EpdMultiply3` for decimal exponents.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdMultiply3Decimal(epd1: *const EpDouble, epd2: *const EpDouble, epd3: *mut EpDouble) {
    unsafe { store(epd3, decimal(epd1).times(decimal(epd2)).into()) }
}
