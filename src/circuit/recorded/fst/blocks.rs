//! The blocks of an FST file. `fst-reader` allocates whatever they claim, so their sizes are checked here first.

use crate::recorded::signals::MAX_WIDTH;
use files::has_memory;
use std::fs::File;
use std::io::{BufReader, Error, Read, Result, Seek, SeekFrom};

pub const HEADER_LEN: u64 = 329;
/// Just above the best that deflate can do.
const MAX_RATIO: u64 = 1100;
/// For data that are compressed twice or shared by aliases, and so have no such bound.
const MIN_EXPANSION: u64 = 64 << 20;
/// The value of an extended VCD port has three characters for each bit, and two spaces.
const MAX_VALUE_LEN: u64 = 3 * MAX_WIDTH + 2;

#[derive(Default)]
pub struct Layout {
    /// Where the whole blocks end.
    pub len: u64,
    pub has_geometry: bool,
    pub has_hierarchy: bool,
    /// When dumping was switched off (true) and on again, in ticks.
    pub pauses: Vec<(u64, bool)>,
}

fn ensure(holds: bool, what: &str) -> Result<()> {
    holds.then_some(()).ok_or_else(|| Error::other(format!("{what} has an impossible size")))
}

fn ensure_memory(bytes: u64) -> Result<()> {
    let is_granted = usize::try_from(bytes).is_ok_and(has_memory);
    is_granted.then_some(()).ok_or_else(|| Error::other(format!("out of memory for a block of {} MiB", bytes >> 20)))
}

fn ensure_expansion(expanded: u64, packed: u64, what: &str) -> Result<()> {
    ensure(expanded <= packed.saturating_mul(MAX_RATIO), what)?;
    ensure_memory(expanded)
}

fn byte(input: &mut impl Read) -> Result<u8> {
    let mut byte = [0];
    input.read_exact(&mut byte).map(|()| byte[0])
}

fn integer(input: &mut impl Read) -> Result<u64> {
    let mut bytes = [0; 8];
    input.read_exact(&mut bytes).map(|()| u64::from_be_bytes(bytes))
}

/// A LEB128 number, and how many bits it was written with.
fn leb128(input: &mut impl Read) -> Result<(u64, u32)> {
    let mut value = 0;
    for shift in (0..64).step_by(7) {
        let byte = byte(input)?;
        value |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Ok((value, shift + 7));
        }
    }
    Err(Error::other("a number has no end"))
}

fn varint(input: &mut impl Read) -> Result<u64> {
    leb128(input).map(|number| number.0)
}

pub fn check(file: &File) -> Result<Layout> {
    let (size, mut input, mut layout) = (file.metadata()?.len(), BufReader::new(file), Layout::default());
    while size - layout.len >= 9 {
        input.seek(SeekFrom::Start(layout.len))?;
        let (kind, len, start) = (byte(&mut input)?, integer(&mut input)?, layout.len + 1);
        // A writer fills in the length when it finishes a block.
        if len == 0 || len > size - start {
            break;
        }
        ensure(len >= 8, "a block")?;
        let mut block = (&mut input).take(len - 8);
        match kind {
            0 => ensure(len == HEADER_LEN, "the header")?,
            1 | 5 | 8 => check_changes(&mut input, start, len, kind == 8)?,
            2 => layout.pauses = pauses(&mut block, len)?,
            3 => check_geometry(&mut block, len)?,
            4 | 6 | 7 => {
                let expanded = integer(&mut block)?;
                let halfway = if kind == 7 { varint(&mut block)? } else { len };
                ensure_expansion(halfway, len, "the hierarchy")?;
                ensure(expanded <= MIN_EXPANSION + MAX_RATIO * len, "the hierarchy")?;
                ensure_expansion(expanded, halfway, "the hierarchy")?;
            }
            255 => {}
            _ => return Err(Error::other(format!("the block at byte {} is of an unknown kind", layout.len))),
        }
        layout.has_geometry |= kind == 3;
        layout.has_hierarchy |= matches!(kind, 4 | 6 | 7);
        layout.len = start + len;
    }
    Ok(layout)
}

fn pauses(block: &mut impl Read, len: u64) -> Result<Vec<(u64, bool)>> {
    let (count, mut now) = (varint(block)?, 0u64);
    ensure(count <= len, "the list of pauses")?;
    let read = |_| {
        let is_paused = byte(block)? == 0;
        now = now.saturating_add(varint(block)?);
        Ok((now, is_paused))
    };
    (0..count).map(read).collect()
}

fn check_geometry(block: &mut impl Read, len: u64) -> Result<()> {
    let (expanded, count) = (integer(block)?, integer(block)?);
    ensure_expansion(expanded, len, "the list of widths")?;
    ensure(count <= expanded, "the list of widths")?;
    ensure_memory(8 * count)?;
    let widths: &mut dyn Read = if expanded == len - 24 { block } else { &mut flate2::read::ZlibDecoder::new(block) };
    let mut widths = BufReader::new(widths);
    for _ in 0..count {
        // The largest number stands for a string.
        let width = varint(&mut widths)?;
        if width > MAX_VALUE_LEN && width != u64::from(u32::MAX) {
            return Err(Error::other(format!("a signal may have {MAX_WIDTH} bits at most")));
        }
    }
    Ok(())
}

/// A block of changes has the first values, each signal's changes, an index to those, and the times.
fn check_changes(input: &mut BufReader<&File>, start: u64, len: u64, has_signed_index: bool) -> Result<()> {
    ensure(len >= 64, "a block of changes")?;
    input.seek(SeekFrom::Start(start + 32))?;
    let (expanded, packed, _) = (varint(input)?, varint(input)?, varint(input)?);
    ensure(packed <= len, "the list of first values")?;
    ensure_expansion(expanded, packed, "the list of first values")?;
    input.seek_relative(packed as i64)?;
    let signal_count = varint(input)?;
    ensure(signal_count <= MIN_EXPANSION / 24 + MAX_RATIO * len, "the list of signals")?;
    let changes_start = input.stream_position()?;

    input.seek(SeekFrom::Start(start + len - 24))?;
    let (expanded, packed, time_count) = (integer(input)?, integer(input)?, integer(input)?);
    ensure(packed <= len - 32 && time_count <= expanded, "the list of times")?;
    ensure_expansion(expanded, packed, "the list of times")?;

    let index_end = start + len - 32 - packed;
    input.seek(SeekFrom::Start(index_end))?;
    let index_len = integer(input)?;
    ensure(index_end.checked_sub(index_len).is_some_and(|at| at > changes_start), "the index of changes")?;
    let changes_len = index_end - index_len - changes_start;
    ensure_memory(index_len + 48 * signal_count + 12 * time_count)?;
    input.seek(SeekFrom::Start(index_end - index_len))?;
    let mut index = vec![0; index_len as usize];
    input.read_exact(&mut index)?;
    let index = Index::parse(&index, signal_count, has_signed_index)?;

    let (mut position, mut sizes) = (0, Vec::new());
    let ends = index.offsets.iter().skip(1).map(|next| next.1).chain([changes_len]);
    input.seek(SeekFrom::Start(changes_start))?;
    for (&(_, offset), end) in index.offsets.iter().zip(ends) {
        ensure(offset < end && end <= changes_len, "a signal's list of changes")?;
        input.seek_relative(offset as i64 - position as i64)?;
        let (expanded, bits) = leb128(input)?;
        position = offset + u64::from(bits / 7);
        ensure(position <= end && expanded <= MAX_RATIO * (end - offset), "a signal's list of changes")?;
        sizes.push(expanded.max(end - offset));
    }
    // Shared changes are unpacked once for each signal, and all are addressed with 32 bits.
    let size_of = |signal| index.offsets.binary_search_by_key(signal, |own| own.0).map_or(0, |i| sizes[i]);
    let total = index.aliases.iter().map(size_of).chain(sizes.iter().copied()).fold(0, u64::saturating_add);
    ensure(total <= u32::MAX.into(), "a block of changes")?;
    ensure_memory(3 * total)
}

#[derive(Default)]
struct Index {
    /// The signals that have changes of their own, and where those start.
    offsets: Vec<(u64, u64)>,
    /// For each signal that shares the changes of another, that other.
    aliases: Vec<u64>,
}

impl Index {
    /// An even entry skips signals without changes. An alias is a negative entry, or in the older form follows a 0.
    fn parse(mut bytes: &[u8], signal_count: u64, is_signed: bool) -> Result<Index> {
        let (mut index, mut signal) = (Index::default(), 0);
        while !bytes.is_empty() {
            let (entry, bits) = leb128(&mut bytes)?;
            ensure(bits <= 35, "the index of changes")?;
            match entry {
                0 if !is_signed => index.aliases.push(varint(&mut bytes)?.wrapping_sub(1)),
                _ if entry & 1 == 0 => {
                    signal += entry >> 1;
                    ensure(signal <= signal_count, "the index of changes")?;
                    continue;
                }
                1 if is_signed => index.aliases.push(index.aliases.last().copied().unwrap_or(0)),
                _ if is_signed && entry >> (bits - 1) == 1 => index.aliases.push(((1 << bits) - 1 - entry) >> 1),
                _ => index.offsets.push((signal, index.offsets.last().map_or(0, |last| last.1) + (entry >> 1))),
            }
            signal += 1;
        }
        ensure(signal <= signal_count, "the index of changes").map(|()| index)
    }
}
