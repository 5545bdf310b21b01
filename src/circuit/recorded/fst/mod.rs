//! GTKWave's fast signal trace, read with `fst-reader`.
//!
//! `blocks` checks the file before that crate sees it, `guard` catches the crate's panics, and `pauses` merges the
//! times at which dumping was off into the changes.

mod blocks;
mod guard;
mod pauses;

use super::Signals;
use super::player::{Listener, Player, port_digit};
use crate::names::some_of;
use files::{Failure, Outcome, Stream, Warnings, read_bytes};
use fst_reader::{
    FstFilter, FstHierarchyEntry, FstReader, FstSignalHandle, FstSignalValue, FstVarType, ReadSignalsError,
};
use guard::{guarded, unguarded};
use pauses::Timeline;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

/// The kind of block that holds a whole file as gzip, after two lengths.
const WRAPPER: u8 = 254;
const WRAPPER_HEAD: usize = 17;

pub fn is_fst(head: &[u8]) -> bool {
    match head {
        [0, len @ ..] => len.starts_with(&blocks::HEADER_LEN.to_be_bytes()),
        [WRAPPER, 0, 0, ..] => true,
        _ => false,
    }
}

/// A file without the unfinished block that it may end in.
struct WholeBlocks {
    file: File,
    position: u64,
    len: u64,
}

impl Read for WholeBlocks {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = (&self.file).take(self.len.saturating_sub(self.position)).read(buffer)?;
        self.position += len as u64;
        Ok(len)
    }
}

impl Seek for WholeBlocks {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.file.seek(to)?;
        Ok(self.position)
    }
}

pub struct Fst {
    name: String,
    reader: FstReader<BufReader<WholeBlocks>>,
    pauses: Vec<(u64, bool)>,
    /// By code, whether its values are those of a port in extended VCD.
    is_port: Vec<bool>,
}

fn unreadable(name: &str, cause: impl Display) -> Failure {
    Failure::new(format!("{name}: cannot read this FST file: {cause}"))
}

/// Runs a part of `fst-reader`.
fn attempt<T, E: Display>(name: &str, work: impl FnOnce() -> Result<T, E>) -> Outcome<T> {
    guarded(work).ok_or_else(|| unreadable(name, "its data contradict each other"))?.map_err(|e| unreadable(name, e))
}

impl Fst {
    pub fn open(path: &Path, stream: Stream, signals: &mut Signals, warnings: &mut Warnings) -> Outcome<Fst> {
        let name = path.display().to_string();
        let stream = if stream.head()[0] == WRAPPER { stream.expanded_after(WRAPPER_HEAD)? } else { stream };
        let mut file = stream.into_file()?;
        let layout = blocks::check(&file).map_err(|error| match error.raw_os_error() {
            Some(_) => Failure::io(path, error),
            None => unreadable(&name, error),
        })?;
        file.rewind().map_err(|error| Failure::io(path, error))?;
        let is_cut = file.metadata().is_ok_and(|about| about.len() > layout.len);
        let input = BufReader::new(WholeBlocks { file, position: 0, len: layout.len });
        let is_complete = layout.has_geometry && layout.has_hierarchy;
        let reader = if is_complete {
            attempt(&name, || FstReader::open(input))?
        } else {
            // A writer keeps the hierarchy in a file of its own until it closes the recording.
            let mut beside = PathBuf::from(path);
            beside.as_mut_os_string().push(".hier");
            if layout.has_hierarchy {
                return Err(unreadable(&name, "it has no list of widths"));
            } else if !beside.is_file() {
                return Err(unreadable(
                    &name,
                    format!("it is cut off or unfinished, and there is no {}", beside.display()),
                ));
            }
            let hierarchy = Cursor::new(read_bytes(&beside)?);
            attempt(&name, || FstReader::open_incomplete(input, hierarchy))?
        };
        if is_cut || !is_complete {
            warnings.push(format!("{name}: the file is cut off; it is used up to byte {}", layout.len));
        }
        let mut fst = Fst { name, reader, pauses: layout.pauses, is_port: Vec::new() };
        fst.read_hierarchy(signals, warnings)?;
        Ok(fst)
    }

    fn read_hierarchy(&mut self, signals: &mut Signals, warnings: &mut Warnings) -> Outcome<()> {
        let (mut outcome, mut misfits) = (Ok(()), Vec::new());
        let mut declare = |entry| -> Result<(), String> {
            match entry {
                // vcd2fst takes the end of the declaration for the name of a scope that has none.
                FstHierarchyEntry::Scope { name, .. } if name.trim() == "$end" => signals.enter("")?,
                FstHierarchyEntry::Scope { name, .. } => signals.enter(name.replace('\\', "").trim())?,
                FstHierarchyEntry::UpScope => signals.leave(),
                FstHierarchyEntry::Var { tpe, name, length, handle, is_alias, .. } => {
                    self.is_port.extend((!is_alias).then_some(tpe == FstVarType::Port));
                    if handle.get_index() >= self.is_port.len() {
                        return Err("an alias names no signal".into());
                    }
                    let has_bits = !tpe.is_real() && !matches!(tpe, FstVarType::GenericString | FstVarType::Event);
                    if has_bits && !signals.declare(&name, length.into(), handle.get_index() as u32)? {
                        misfits.push(name);
                    }
                }
                _ => {}
            }
            Ok(())
        };
        let visit = |entry| {
            if outcome.is_ok() {
                outcome = unguarded(|| declare(entry));
            }
        };
        attempt(&self.name, || self.reader.read_hierarchy(visit))?;
        if !misfits.is_empty() {
            let (file, names) = (&self.name, some_of(misfits));
            warnings.push(format!("{file}: the range does not fit the width, so bits are numbered down to 0: {names}"));
        }
        outcome.map_err(|cause| unreadable(&self.name, cause))
    }

    pub fn code_count(&self) -> usize {
        self.is_port.len()
    }

    pub fn play<L: Listener>(mut self, player: Player<L>) -> Outcome<()> {
        let codes = (0..self.code_count()).filter(|&code| player.wanted_of(code) > 0);
        let filter = FstFilter::new(0, u64::MAX, codes.map(FstSignalHandle::from_index).collect());
        let header = self.reader.get_header();
        let mut timeline = Timeline::new(player, 10f64.powi(i32::from(header.timescale_exponent) + 9), self.pauses);
        if !timeline.time(header.start_time)? {
            return Ok(());
        }
        // The error is None if the listener has had enough.
        let mut change = |time, code: usize, value: FstSignalValue| -> Result<(), Option<Failure>> {
            timeline.time(time)?.then_some(()).ok_or(None)?;
            match value {
                FstSignalValue::String(value) if self.is_port[code] => {
                    let states = value.iter().take_while(|&&state| state != b' ');
                    timeline.value(code, &states.map(|&state| port_digit(state)).collect::<Vec<_>>());
                }
                FstSignalValue::String(digits) => timeline.value(code, digits),
                FstSignalValue::Real(_) => {}
            }
            Ok(())
        };
        let played = attempt(&self.name, || {
            match self
                .reader
                .read_signals(&filter, |time, code, value| unguarded(|| change(time, code.get_index(), value)))
            {
                Err(ReadSignalsError::ReadError(error)) => Err(error),
                Err(ReadSignalsError::CallbackError(stop)) => Ok(Err(stop)),
                Ok(()) => Ok(Ok(())),
            }
        })?;
        match played {
            Ok(()) => timeline.finish(header.end_time),
            Err(stop) => stop.map_or(Ok(()), Err),
        }
    }
}
