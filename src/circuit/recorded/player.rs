//! Turning the values of a file's variables into changes of the bits that a listener wants.

use super::Bit;
use files::Outcome;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Level {
    Low,
    High,
    Unknown,
}

pub trait Listener {
    /// In ns, never falling; called before the first change, and last with the end of the recording. `Ok(false)` stops
    /// the playing early. A time at which no wanted bit changes may be left out.
    fn time(&mut self, now: f64) -> Outcome<bool>;
    /// Called for a bit's first value, and then only when its level changes.
    fn change(&mut self, bit: usize, level: Level);
    /// The changes between a pause and its end are those of `$dumpoff` and `$dumpon`, not of the design.
    fn pause(&mut self, is_paused: bool);
}

/// By character; nine-valued logic has the weak levels L and H.
const LEVELS: [Level; 256] = {
    let (mut levels, mut i) = ([Level::Unknown; 256], 0);
    while i < 3 {
        levels[b"0lL"[i] as usize] = Level::Low;
        levels[b"1hH"[i] as usize] = Level::High;
        i += 1;
    }
    levels
};

/// The digit for the state of a port in extended VCD.
#[inline]
pub fn port_digit(state: u8) -> u8 {
    match state {
        b'D' | b'd' | b'L' | b'l' | b'0' => b'0',
        b'U' | b'u' | b'H' | b'h' | b'1' => b'1',
        _ => b'x',
    }
}

struct Watch {
    offset: u32,
    /// In the list of wanted bits.
    position: u32,
    level: Option<Level>,
}

pub struct Player<'a, L> {
    listener: &'a mut L,
    /// By code, where its watches start.
    starts: Vec<u32>,
    watches: Vec<Watch>,
    /// Scratch space of `scalars`.
    batch: Vec<(u32, Level)>,
    now: Option<f64>,
    is_paused: bool,
}

impl<'a, L: Listener> Player<'a, L> {
    pub fn new(code_count: usize, wanted: &[Bit], listener: &'a mut L) -> Self {
        let mut bits: Vec<_> = wanted.iter().zip(0..).filter(|(bit, _)| (bit.code as usize) < code_count).collect();
        bits.sort_unstable();
        let mut starts = vec![0; code_count + 1];
        bits.iter().for_each(|(bit, _)| starts[bit.code as usize + 1] += 1);
        (0..code_count).for_each(|code| starts[code + 1] += starts[code]);
        let watches = bits.iter().map(|&(bit, position)| Watch { offset: bit.offset, position, level: None }).collect();
        Player { listener, starts, watches, batch: Vec::new(), now: None, is_paused: false }
    }

    /// How many bits of a code are wanted.
    #[inline]
    pub fn wanted_of(&self, code: usize) -> usize {
        (self.starts[code + 1] - self.starts[code]) as usize
    }

    #[inline]
    pub fn now(&self) -> Option<f64> {
        self.now
    }

    pub fn is_paused(&self) -> bool {
        self.is_paused
    }

    /// Passes on a time that is later than the last. Returns whether to go on.
    pub fn time(&mut self, now: f64) -> Outcome<bool> {
        if self.now.is_some_and(|last| now <= last) {
            return Ok(true);
        }
        self.now = Some(now);
        self.listener.time(now)
    }

    pub fn pause(&mut self, is_paused: bool) {
        if std::mem::replace(&mut self.is_paused, is_paused) != is_paused {
            self.listener.pause(is_paused);
        }
    }

    /// Plays values of one digit, by code, and returns how many wanted bits they touch. Each table has a pass of its
    /// own, so that the cache misses of a large design overlap.
    pub fn scalars(&mut self, values: &mut Vec<(u32, u8)>) -> usize {
        let mut touched = 0;
        self.batch.clear();
        for (code, digit) in values.drain(..) {
            let wanted = self.wanted_of(code as usize);
            touched += wanted;
            match wanted {
                0 => {}
                1 => self.batch.push((self.starts[code as usize], LEVELS[usize::from(digit)])),
                _ => self.value(code as usize, &[digit]),
            }
        }
        self.batch.retain_mut(|(index, level)| {
            let watch = &mut self.watches[*index as usize];
            if watch.offset > 0 && *level == Level::High {
                *level = Level::Low;
            }
            *index = watch.position;
            watch.level.replace(*level) != Some(*level)
        });
        self.batch.iter().for_each(|&(position, level)| self.listener.change(position as usize, level));
        touched
    }

    /// `digits` has the most significant first. A short value is extended with 0, or with its first digit if unknown.
    #[inline]
    pub fn value(&mut self, code: usize, digits: &[u8]) {
        let Some(&first) = digits.first() else { return };
        let padding = if LEVELS[usize::from(first)] == Level::Unknown { Level::Unknown } else { Level::Low };
        for group in self.watches[self.starts[code] as usize..self.starts[code + 1] as usize].chunks_mut(64) {
            // Finding the changes first spares a mispredicted branch for every other bit.
            let mut changed = 0u64;
            for (i, watch) in group.iter_mut().enumerate() {
                let digit = digits.get((digits.len() - 1).wrapping_sub(watch.offset as usize));
                let level = Some(digit.map_or(padding, |&digit| LEVELS[usize::from(digit)]));
                changed |= u64::from(std::mem::replace(&mut watch.level, level) != level) << i;
            }
            while changed != 0 {
                let watch = &group[changed.trailing_zeros() as usize];
                self.listener.change(watch.position as usize, watch.level.unwrap_or(Level::Unknown));
                changed &= changed - 1;
            }
        }
    }
}
