//! Checking the strings, numbers and arrays that C passes.

use files::{Failure, Outcome};
use std::ffi::{CStr, OsStr, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

pub(super) unsafe fn optional_text(text: *const c_char) -> Option<String> {
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned())
}

pub(super) unsafe fn text(text: *const c_char) -> Outcome<String> {
    unsafe { optional_text(text) }
        .filter(|text| !text.is_empty())
        .ok_or_else(|| Failure::new("a name is NULL or empty"))
}

/// Checks that `number` is from 0 to below `count`. `what` names the thing in the message.
pub(super) fn numbered(what: &str, number: c_int, count: usize) -> Outcome<usize> {
    usize::try_from(number)
        .ok()
        .filter(|&number| number < count)
        .ok_or_else(|| Failure::new(format!("there is no {what} number {number}")))
}

pub(super) fn amount(what: &str, value: f64) -> Outcome<f32> {
    if (0.0..1e30).contains(&value) { Ok(value as f32) } else { Err(Failure::new(format!("{value} is no {what}"))) }
}

pub(super) unsafe fn path<'a>(name: *const c_char) -> Outcome<&'a Path> {
    if name.is_null() {
        Err(Failure::new("the file name is NULL"))
    } else {
        Ok(OsStr::from_bytes(unsafe { CStr::from_ptr(name) }.to_bytes()).as_ref())
    }
}

/// Copies as many `items` as fit into the client's `array` of `room` items, and none if it is NULL.
pub(super) unsafe fn fill<T>(array: *mut T, room: c_int, items: impl Iterator<Item = T>) {
    // SAFETY: an array that is not NULL has `room` items.
    items
        .take(if array.is_null() { 0 } else { room.max(0) as usize })
        .enumerate()
        .for_each(|(i, item)| unsafe { array.add(i).write(item) });
}
