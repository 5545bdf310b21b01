//! Making, testing and printing numbers. NULL reads as NaN, and nothing is written to it.

use crate::capi::boundary::*;
use ops::count::decimal::{Decimal, digits, scientific};
use ops::count::extended::{Extended, biased_exponent};

/// Holds the mantissa of an EpDouble.
#[repr(C)]
#[derive(Clone, Copy)]
pub union EpTypeUnion {
    /// The mantissa, with the sign of the number. It also tells whether the number is 0, infinite or NaN.
    pub value: f64,
}

/// A number with the precision of a double and a far wider range: `type.value` times 2 to the `exponent`. For the
/// functions whose names end in Decimal, it is `type.value` times 10 to the `exponent`. It may live on the stack.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct EpDoubleStruct {
    /// The mantissa.
    pub r#type: EpTypeUnion,
    /// The power of 2, or of 10, that the mantissa is multiplied by.
    pub exponent: c_int,
}

pub type EpDouble = EpDoubleStruct;

impl EpDoubleStruct {
    /// The number with these two fields. It becomes infinite or 0 if the exponent does not fit an int.
    pub(in crate::capi) fn new(value: f64, exponent: i64) -> EpDouble {
        let (value, exponent) = match c_int::try_from(exponent) {
            // The bits of CUDD's one NaN.
            _ if value.is_nan() => (-f64::NAN.abs(), 0),
            Ok(exponent) => (value, exponent),
            Err(_) => (value * if exponent > 0 { f64::INFINITY } else { 0.0 }, 0),
        };
        EpDouble { r#type: EpTypeUnion { value }, exponent }
    }
}

impl From<Extended> for EpDoubleStruct {
    fn from(number: Extended) -> EpDouble {
        EpDouble::new(number.mantissa, number.exponent)
    }
}

impl From<Decimal> for EpDoubleStruct {
    fn from(number: Decimal) -> EpDouble {
        EpDouble::new(number.mantissa, number.exponent)
    }
}

unsafe fn fields(epd: *const EpDouble) -> (f64, i64) {
    unsafe { item(epd, 0).map_or((f64::NAN, 0), |epd| (epd.r#type.value, epd.exponent.into())) }
}

pub(super) unsafe fn binary(epd: *const EpDouble) -> Extended {
    let (value, exponent) = unsafe { fields(epd) };
    Extended::new(value, exponent)
}

pub(super) unsafe fn decimal(epd: *const EpDouble) -> Decimal {
    let (mantissa, exponent) = unsafe { fields(epd) };
    Decimal { mantissa, exponent }
}

fn signed(magnitude: f64, sign: c_int) -> EpDouble {
    EpDouble::new(if sign & 1 == 0 { magnitude } else { -magnitude }, 0)
}

/// Returns a new number, which is 0. Free it with EpdFree. Without memory it calls `MMoutOfMemory` and returns
/// NULL.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn EpdAlloc() -> *mut EpDouble {
    call_unmanaged(null_mut(), || allocate(1))
}

/// Frees a number from EpdAlloc. `epd` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdFree(epd: *mut EpDouble) {
    unsafe { libc::free(epd.cast()) }
}

/// Sets `epd` to the double `value`, with a binary exponent.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdConvert(value: f64, epd: *mut EpDouble) {
    unsafe { store(epd, Extended::from(value).into()) }
}

/// Sets `to` to `from`, whether its exponent is binary or decimal.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdCopy(from: *const EpDouble, to: *mut EpDouble) {
    let (value, exponent) = unsafe { fields(from) };
    unsafe { store(to, EpDouble::new(value, exponent)) }
}

/// Sets `epd` to infinity: positive if `sign` is 0, and negative if it is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdMakeInf(epd: *mut EpDouble, sign: c_int) {
    unsafe { store(epd, signed(f64::INFINITY, sign)) }
}

/// Sets `epd` to zero: positive if `sign` is 0, and negative if it is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdMakeZero(epd: *mut EpDouble, sign: c_int) {
    unsafe { store(epd, signed(0.0, sign)) }
}

/// Sets `epd` to NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdMakeNan(epd: *mut EpDouble) {
    unsafe { store(epd, EpDouble::new(f64::NAN, 0)) }
}

/// Sets `epd` to 2 to the power `n`, which may be negative.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdPow2(n: c_int, epd: *mut EpDouble) {
    unsafe { store(epd, EpDouble::new(1.0, n.into())) }
}

/// Sets `epd` to 2 to the power `n`, with a decimal exponent. Only the functions whose names end in Decimal can
/// compute with the result.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdPow2Decimal(n: c_int, epd: *mut EpDouble) {
    unsafe { store(epd, Decimal::power_of_two(n.into()).into()) }
}

/// Brings the magnitude of the mantissa to at least 1 and below 2, and adjusts the binary exponent so that the
/// number stays the same. Zero, the infinities and NaN keep their mantissa.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdNormalize(epd: *mut EpDouble) {
    unsafe { store(epd, binary(epd).into()) }
}

/// Brings the mantissa to one digit before the decimal point, and adjusts the decimal exponent to match.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdNormalizeDecimal(epd: *mut EpDouble) {
    let (value, exponent) = unsafe { fields(epd) };
    unsafe { store(epd, Decimal::new(value, exponent).into()) }
}

/// Returns 0 if the two EpDouble that the arguments point to have the same mantissa and exponent, else 1. It does
/// not order them, and NaN differs from itself. It has the type of a comparison for `st_init_table`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdCmp(key1: *const c_void, key2: *const c_void) -> c_int {
    unsafe { (fields(key1.cast()) != fields(key2.cast())).into() }
}

/// Writes `epd`, which has a binary exponent, to the caller's buffer `text` as `%e` would, or as inf, -inf or NaN.
/// 24 bytes are enough, with the closing zero.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdGetString(epd: *const EpDouble, text: *mut c_char) {
    let spelled = digits(Decimal::from(unsafe { binary(epd) }));
    let _ = unsafe { store_all(text.cast(), spelled.bytes().chain([0])) };
}

/// Splits `epd`, which has a binary exponent, into `*value` times 10 to the `*exponent`. NaN and the infinities
/// give 0 and EPD_EXP_INF. Either result pointer may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdGetValueAndDecimalExponent(
    epd: *const EpDouble,
    value: *mut f64,
    exponent: *mut c_int,
) {
    let (mantissa, power) = match Decimal::from(unsafe { binary(epd) }) {
        number if number.mantissa.is_finite() => (number.mantissa, number.exponent),
        _ => (0.0, biased_exponent(f64::INFINITY)),
    };
    unsafe {
        store(value, mantissa);
        store(exponent, power as c_int);
    }
}

/// Returns the exponent field of the double `value`: its power of two plus EPD_MAX_BIN.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn EpdGetExponent(value: f64) -> c_int {
    biased_exponent(value) as c_int
}

/// Returns the exponent that `%e` prints for `value`, or 0 if it prints none.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn EpdGetExponentDecimal(value: f64) -> c_int {
    scientific(value).map_or(0, |(_, exponent)| exponent)
}

/// Returns 1 or -1 if `epd` is the infinity of that sign, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdIsInf(epd: *const EpDouble) -> c_int {
    IsInfDouble(unsafe { fields(epd) }.0)
}

/// Returns 1 if `epd` is zero, of either sign, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdIsZero(epd: *const EpDouble) -> c_int {
    (unsafe { fields(epd) }.0 == 0.0).into()
}

/// Returns 1 if `epd` is NaN, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdIsNan(epd: *const EpDouble) -> c_int {
    IsNanDouble(unsafe { fields(epd) }.0)
}

/// Returns 1 if `epd` is NaN or infinite, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn EpdIsNanOrInf(epd: *const EpDouble) -> c_int {
    IsNanOrInfDouble(unsafe { fields(epd) }.0)
}

/// Returns 1 or -1 if `value` is the infinity of that sign, else 0.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn IsInfDouble(value: f64) -> c_int {
    if value.is_infinite() { value.signum() as c_int } else { 0 }
}

/// Returns 1 if `value` is NaN, else 0.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn IsNanDouble(value: f64) -> c_int {
    value.is_nan().into()
}

/// Returns 1 if `value` is NaN or infinite, else 0.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn IsNanOrInfDouble(value: f64) -> c_int {
    (!value.is_finite()).into()
}
