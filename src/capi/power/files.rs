//! Reading and writing files.

use super::arguments::*;
use super::handle::*;
use crate::capi::boundary::{c_char, c_int, items};
use ::power::analysis::Method;
use ::power::report::Lists;
use circuit::constraints::Constraints;
use circuit::library::Library;
use circuit::netlist::Netlist;
use circuit::{changes, liberty, recorded, sdc, sdf, spef, verilog};
use files::{Failure, Outcome, Source, Warnings, replace_file};
use std::sync::Arc;

/// Adds to the design's constraints what `read` finds in the file named `file`. Returns 1 or 0.
unsafe fn read_constraints(
    power: *mut RumenPower,
    file: *const c_char,
    read: impl FnOnce(&Source, &Library, &Netlist, &mut Constraints, &mut Warnings) -> Outcome<()>,
) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let source = Source::read(path(file)?)?;
            power.try_edit(|library, netlist, constraints, warnings| {
                read(&source, library, netlist, constraints, warnings)
            })
        })
    }
}

/// Adds the cells of the Liberty file named `file` to the library. A cell that is there already keeps its first
/// definition, with a warning. The file may be compressed with gzip. Returns 1, or 0 with the design unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadLiberty(power: *mut RumenPower, file: *const c_char) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let source = Source::read(path(file)?)?;
            power.try_edit(|library, _, _, warnings| liberty::read(&source, Arc::make_mut(library), warnings))
        })
    }
}

/// Reads the netlist from the `count` files named in `files`, after the libraries that it uses. It takes the place
/// of any earlier one, with its constraints, recordings and method. `top` names the top module; with NULL it is the
/// one that no other uses. The files may be compressed with gzip. Returns 1, or 0 with the design unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadVerilog(
    power: *mut RumenPower,
    files: *const *const c_char,
    count: c_int,
    top: *const c_char,
) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let files =
                items(files, count).map_err(|_| Failure::new("the list of files is NULL or has a negative length"))?;
            let sources = files.iter().map(|&file| Source::read(path(file)?)).collect::<Outcome<_>>()?;
            let read = if power.settings.allows_black_boxes { verilog::read_with_black_boxes } else { verilog::read };
            let top = optional_text(top);
            let new = power.try_edit(|library, _, _, warnings| read(sources, library, top.as_deref(), warnings))?;
            let (_, netlist, constraints) = power.edit();
            (*netlist, *constraints) = (new, Constraints::default());
            (power.recording, power.replay, power.method) = (None, None, None);
            Ok(())
        })
    }
}

/// Adds the constraints of the SDC file named `file`. Call it after the netlist is there. The file may be
/// compressed with gzip. Returns 1, or 0 with the design unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadSdc(power: *mut RumenPower, file: *const c_char) -> c_int {
    unsafe { read_constraints(power, file, sdc::read) }
}

/// Adds the parasitics of the SPEF file named `file`. Call it after the netlist is there. The file may be
/// compressed with gzip. Returns 1, or 0 with the design unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadSpef(power: *mut RumenPower, file: *const c_char) -> c_int {
    unsafe { read_constraints(power, file, spef::read) }
}

/// Takes the delays and the margins of checks in the SDF file named `file` in place of the library's. Call it after
/// the netlist is there. The file may be compressed with gzip. Returns 1, or 0 with the design unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadSdf(power: *mut RumenPower, file: *const c_char) -> c_int {
    unsafe { read_constraints(power, file, sdf::read) }
}

/// Reads a VCD, FST or SAIF recording of the gates for RUMEN_POWER_RECORDED, in place of any earlier one. Call it
/// after the netlist is there. `scope` is the design's instance in the recording; NULL takes the best fit. The file
/// may be compressed with gzip. Returns 1, or 0 with the design unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_ReadActivity(
    power: *mut RumenPower,
    file: *const c_char,
    scope: *const c_char,
) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let (file, scope) = (path(file)?, optional_text(scope));
            let recording = power.try_edit(|library, netlist, _, warnings| {
                recorded::read(file, scope.as_deref(), library, netlist, warnings)
            })?;
            if let Some(Method::Recorded(earlier)) = &mut power.method {
                earlier.clone_from(&recording);
            }
            power.recording = Some(recording);
            Ok(())
        })
    }
}

/// Writes the netlist as it is now, with its resized cells, as Verilog to the file named `file`. The file is
/// replaced in one step. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_WriteVerilog(power: *mut RumenPower, file: *const c_char) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let text = verilog::write(&power.library, power.netlist())?;
            replace_file(path(file)?, |out| out.write_all(text.as_bytes()))
        })
    }
}

/// Writes the changes of cells and pins to the file named `file`, as a Tcl script that makes them in OpenSTA. The
/// file is replaced in one step. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_WriteEco(power: *mut RumenPower, file: *const c_char) -> c_int {
    unsafe {
        succeeds(power, |power| {
            replace_file(path(file)?, |out| changes::write_eco(out, &power.library, power.netlist()))
        })
    }
}

/// Writes the estimate as JSON to the file named `file`; if `lists` is not 0, with every net, end point and
/// instance. The file is replaced in one step. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_WriteJson(
    power: *mut RumenPower,
    file: *const c_char,
    lists: c_int,
) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let report = power.report()?;
            replace_file(path(file)?, |out| {
                report.write_json(out, if lists != 0 { Lists::ALL } else { Lists::default() })
            })
        })
    }
}

/// Writes the estimate as one self-contained HTML page to the file named `file`. The file is replaced in one step.
/// Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_WriteHtml(power: *mut RumenPower, file: *const c_char) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let report = power.report()?;
            replace_file(path(file)?, |out| report.write_html(out, "Power", None, |_| Ok(())))
        })
    }
}

/// Writes the activity of the estimate as SAIF to the file named `file`, with the design as an instance named after
/// its module. The file is replaced in one step. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn RumenPower_WriteSaif(power: *mut RumenPower, file: *const c_char) -> c_int {
    unsafe {
        succeeds(power, |power| {
            let report = power.report()?;
            replace_file(path(file)?, |out| report.write_saif(out))
        })
    }
}
