//! The handle that holds a design, and the wrapper that records the errors of each call on it.

use super::arguments::numbered;
use crate::capi::boundary::guarded;
use crate::capi::boundary::{c_char, c_int, c_uint, c_void};
use ::power::activity::replay::Replay;
use ::power::analysis::{Analysis, Estimate, Method};
use ::power::report::Report;
use ::power::sizing;
use circuit::constraints::Constraints;
use circuit::library::Library;
use circuit::netlist::Netlist;
use circuit::recorded::Recording;
use files::{Failure, Outcome, Warnings};
use std::collections::HashSet;
use std::ffi::CString;
use std::sync::Arc;

/// An error code, as RumenPower_ReadErrorCode gives it: nothing has failed since the code was last cleared.
pub const RUMEN_POWER_NO_ERROR: c_int = 0;
/// An error code: a file could not be read or written.
pub const RUMEN_POWER_IO_ERROR: c_int = 1;
/// An error code: a file, the design or an argument is faulty.
pub const RUMEN_POWER_BAD_INPUT: c_int = 2;
/// An error code: the progress callback returned 0.
pub const RUMEN_POWER_CANCELLED: c_int = 3;
/// An error code: the library has a fault of its own.
pub const RUMEN_POWER_INTERNAL_ERROR: c_int = 4;

/// A callback that is told how much is done, from 0 to 1, on the caller's thread. `message` lasts only for the
/// call, and `data` is what RumenPower_SetProgress was given. It returns 0 to cancel. It must not use the handle.
pub type RumenPowerProgress =
    Option<unsafe extern "C-unwind" fn(done: f64, message: *const c_char, data: *mut c_void) -> c_int>;

/// A design and what is known about it. RumenPower_Init makes one, and RumenPower_Quit frees it.
#[derive(Default)]
pub struct RumenPower {
    pub(super) library: Arc<Library>,
    /// It moves into `analysis` while there is one, and is then empty here.
    netlist: Netlist,
    pub(super) constraints: Constraints,
    pub(super) recording: Option<Recording>,
    pub(super) replay: Option<Replay>,
    /// The warnings from reading files. The analysis has a copy, to which it adds its own.
    pub(super) warnings: Warnings,
    /// Built when first needed, and dropped when the description changes.
    analysis: Option<Analysis>,
    pub(super) estimate: Option<Estimate>,
    /// The method of the last estimate. `None` stands for the bound.
    pub(super) method: Option<Method>,
    pub(super) settings: Settings,
    error: (c_int, CString),
    /// The C strings that have been handed out, which must last as long as the handle.
    texts: HashSet<CString>,
}

pub(super) struct Settings {
    pub threads: usize,
    pub node_budget: Option<usize>,
    pub allows_black_boxes: bool,
    pub sizing: sizing::Options,
    /// RUMEN_POWER_RECORDED or RUMEN_POWER_REPLAY if sizing takes its workload from that recording.
    pub recorded_workload: Option<c_int>,
    /// Private, because `reporter` trusts that the client gave these two together.
    progress: (RumenPowerProgress, *mut c_void),
}

fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "?")).unwrap_or_default()
}

impl Default for Settings {
    fn default() -> Settings {
        // RUMEN_POWER_SIMULATE draws the registers anew in each cycle, and sizing follows it unless told otherwise.
        let sizing = sizing::Options { has_random_registers: true, ..sizing::Options::default() };
        Settings {
            threads: 0,
            node_budget: None,
            allows_black_boxes: false,
            sizing,
            recorded_workload: None,
            progress: (None, std::ptr::null_mut()),
        }
    }
}

impl Settings {
    pub fn reporter(&self) -> impl FnMut(f64, &str) -> bool + use<> {
        let (callback, data) = self.progress;
        // SAFETY: the client registered the callback together with this argument.
        move |done, message| {
            callback.is_none_or(|callback| unsafe { callback(done, c_string(message).as_ptr(), data) } != 0)
        }
    }
}

impl RumenPower {
    pub(super) fn netlist(&self) -> &Netlist {
        self.analysis.as_ref().map_or(&self.netlist, |analysis| &analysis.design.netlist)
    }

    /// Gives access to the description for a change, and drops the analysis and the estimate, which the change
    /// makes stale. So check the arguments first: a call that fails must keep both.
    pub(super) fn edit(&mut self) -> (&mut Library, &mut Netlist, &mut Constraints) {
        self.estimate = None;
        if let Some(analysis) = self.analysis.take() {
            self.netlist = analysis.design.netlist;
        }
        (Arc::make_mut(&mut self.library), &mut self.netlist, &mut self.constraints)
    }

    /// Like `edit`, for a `change` that may fail, and then must leave the description as it was. The analysis, with
    /// its history of resizes, and the estimate are dropped only if it succeeds.
    pub(super) fn try_edit<T>(
        &mut self,
        change: impl FnOnce(&mut Arc<Library>, &Netlist, &mut Constraints, &mut Warnings) -> Outcome<T>,
    ) -> Outcome<T> {
        let netlist = self.analysis.as_ref().map_or(&self.netlist, |analysis| &analysis.design.netlist);
        let earlier_warnings = self.warnings.len();
        let outcome = change(&mut self.library, netlist, &mut self.constraints, &mut self.warnings);
        if outcome.is_ok() {
            self.edit();
        } else if let Some(analysis) = &mut self.analysis {
            analysis.warnings.extend(self.warnings.iter().skip(earlier_warnings).cloned());
        }
        outcome
    }

    /// The analysis, which is built if there is none. It may lag behind resizes; `updated` brings it up to date.
    pub(super) fn analysis(&mut self) -> Outcome<&mut Analysis> {
        let analysis = match self.analysis.take() {
            Some(analysis) => analysis,
            None if self.netlist.net_count() == 0 => return Err(Failure::new("there is no netlist yet")),
            None => Analysis::new(
                self.library.clone(),
                &mut self.netlist,
                self.constraints.clone(),
                self.settings.threads,
                &mut self.warnings.clone(),
            )?,
        };
        let analysis = self.analysis.insert(analysis);
        analysis.thread_count = self.settings.threads;
        Ok(analysis)
    }

    pub(super) fn updated(&mut self) -> Outcome<&Analysis> {
        let analysis = self.analysis()?;
        analysis.update();
        Ok(analysis)
    }

    /// Estimates again, by the last method, if the design has changed since.
    pub(super) fn report(&mut self) -> Outcome<Report<'_>> {
        if self.estimate.is_none() {
            let (method, mut progress) = (self.method.clone().unwrap_or(Method::Bound), self.settings.reporter());
            self.estimate = Some(self.analysis()?.estimate(&method, &mut progress)?);
        }
        let report = self
            .analysis
            .as_ref()
            .zip(self.estimate.as_ref())
            .map(|(analysis, estimate)| Report { analysis, estimate });
        report.ok_or_else(|| Failure::new("there is no estimate"))
    }

    /// A C string that lasts as long as the handle.
    pub(super) fn keep_text(&mut self, text: &str) -> *const c_char {
        let text = c_string(text);
        self.texts.get(&text).map(|known| known.as_ptr()).unwrap_or_else(|| {
            let start = text.as_ptr();
            self.texts.insert(text);
            start
        })
    }

    pub(super) fn keep_name(&mut self, name: impl FnOnce(&RumenPower) -> Outcome<&str>) -> Outcome<*const c_char> {
        let name = name(self)?.to_owned();
        Ok(self.keep_text(&name))
    }

    fn all_warnings(&self) -> &Warnings {
        self.analysis.as_ref().map_or(&self.warnings, |analysis| &analysis.warnings)
    }
}

/// Runs `body` on the handle. If that fails, it records the error there and returns `failure`.
pub(super) unsafe fn with<T>(
    power: *mut RumenPower,
    failure: T,
    body: impl FnOnce(&mut RumenPower) -> Outcome<T>,
) -> T {
    // SAFETY: a handle is NULL, or came from `RumenPower_Init` and is in use by no one else.
    let Some(power) = (unsafe { power.as_mut() }) else { return failure };
    // SAFETY: the exception is this call's own.
    let outcome = guarded(|| Ok(body(power))).unwrap_or_else(|exception| unsafe { exception.rethrow() });
    let (code, message) = match outcome {
        Ok(Ok(value)) => return value,
        Ok(Err(cause)) if cause.is_cancellation() => (RUMEN_POWER_CANCELLED, cause.message),
        Ok(Err(cause)) => (if cause.is_io { RUMEN_POWER_IO_ERROR } else { RUMEN_POWER_BAD_INPUT }, cause.message),
        Err(_) => (RUMEN_POWER_INTERNAL_ERROR, "internal error".into()),
    };
    power.error = (code, c_string(&message));
    failure
}

/// Returns 1 if `body` succeeds, else 0.
pub(super) unsafe fn succeeds(power: *mut RumenPower, body: impl FnOnce(&mut RumenPower) -> Outcome<()>) -> c_int {
    unsafe { with(power, 0, |power| body(power).map(|()| 1)) }
}

/// Makes a handle with no library and no design. Free it with RumenPower_Quit.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn RumenPower_Init() -> *mut RumenPower {
    Box::into_raw(Box::default())
}

/// Frees a handle, and every string that it has returned. `power` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_Quit(power: *mut RumenPower) {
    if !power.is_null() {
        // SAFETY: `RumenPower_Init` made this box.
        drop(unsafe { Box::from_raw(power) });
    }
}

/// Returns the kind of the latest failure, from RUMEN_POWER_NO_ERROR to RUMEN_POWER_INTERNAL_ERROR. Later successes
/// leave it as it is. A NULL handle gives RUMEN_POWER_BAD_INPUT.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadErrorCode(power: *mut RumenPower) -> c_int {
    unsafe { with(power, RUMEN_POWER_BAD_INPUT, |power| Ok(power.error.0)) }
}

/// Describes the latest failure, with its file and line where it has them, or returns "" if there was none. The
/// handle owns the text, which lasts until the next failure or RumenPower_ClearErrorCode.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadErrorMessage(power: *mut RumenPower) -> *const c_char {
    unsafe { with(power, c"the handle is NULL".as_ptr(), |power| Ok(power.error.1.as_ptr())) }
}

/// Forgets the latest failure: the code becomes RUMEN_POWER_NO_ERROR, and the message empty.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ClearErrorCode(power: *mut RumenPower) {
    unsafe {
        succeeds(power, |power| {
            power.error = Default::default();
            Ok(())
        });
    }
}

/// Returns the number of warnings, which tell what has been left out or assumed so far.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadWarningCount(power: *mut RumenPower) -> c_int {
    unsafe { with(power, 0, |power| Ok(power.all_warnings().len() as c_int)) }
}

/// Returns the text of a warning, numbered from 0, or NULL if there is no such warning. The handle owns the text,
/// which lasts until RumenPower_Quit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadWarning(power: *mut RumenPower, warning: c_int) -> *const c_char {
    unsafe {
        with(power, std::ptr::null(), |power| {
            power
                .keep_name(|power| Ok(&power.all_warnings()[numbered("warning", warning, power.all_warnings().len())?]))
        })
    }
}

/// Sets how many threads work. 0 is the default: the environment variable RUMEN_THREADS, else all cores. Results do
/// not depend on it. Returns 1, or 0 if `power` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_SetThreads(power: *mut RumenPower, threads: c_uint) -> c_int {
    unsafe {
        succeeds(power, |power| {
            power.settings.threads = threads as usize;
            Ok(())
        })
    }
}

/// Has estimating and sizing report to `progress`, which gets `data` and can cancel them. NULL ends the reports.
/// Returns 1, or 0 if `power` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_SetProgress(
    power: *mut RumenPower,
    progress: RumenPowerProgress,
    data: *mut c_void,
) -> c_int {
    unsafe {
        succeeds(power, |power| {
            power.settings.progress = (progress, data);
            Ok(())
        })
    }
}
