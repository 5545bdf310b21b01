//! A net's toggles over a run of vectors, and how a gate turns its inputs' waves into its own.

use std::hint::select_unpredictable;

/// Each vector has this many bits of ticks to settle in. The higher bits of a time number the vector.
pub const TICK_BITS: u32 = 20;
pub const MAX_VECTORS: usize = 2048;
const END: u32 = u32::MAX;

#[derive(Clone)]
pub struct Wave {
    initial: bool,
    /// 0, the times of the toggles, and `END`. The guards spare the loops a branch.
    times: Vec<u32>,
}

/// A gate input's wave, and its delays in ticks to a rising and a falling output.
pub type Stimulus<'a> = (&'a Wave, [u32; 2]);

impl Default for Wave {
    fn default() -> Wave {
        Wave::steady(false)
    }
}

impl Wave {
    pub fn steady(value: bool) -> Wave {
        Wave { initial: value, times: vec![0, END] }
    }

    /// `value` gives the signal before each vector and, last, after them. It switches `delay` ticks into a vector.
    pub fn of_source(vectors: usize, delay: u32, value: impl Fn(usize) -> bool) -> Wave {
        let toggles = (0..vectors)
            .filter(|&vector| value(vector) != value(vector + 1))
            .map(|vector| ((vector as u32) << TICK_BITS) + delay);
        Wave { initial: value(0), times: [0].into_iter().chain(toggles).chain([END]).collect() }
    }

    pub fn shifted(&self, ticks: i32) -> Wave {
        let mut shifted = self.clone();
        shifted.times[1..self.times.len() - 1].iter_mut().for_each(|time| *time = time.saturating_add_signed(ticks));
        shifted
    }

    pub fn toggle_count(&self) -> usize {
        self.times.len() - 2
    }

    /// The vector of each toggle.
    pub fn toggles(&self) -> impl Iterator<Item = usize> {
        self.times[1..self.times.len() - 1].iter().map(|&time| (time >> TICK_BITS) as usize)
    }

    /// In how many of the vectors the net ends up changed, and in how many it ends up 1.
    pub fn settled(&self, vectors: usize) -> (u32, u32) {
        let mut changes = [0u64; MAX_VECTORS / 64];
        self.toggles().for_each(|vector| changes[vector.min(vectors - 1) / 64] ^= 1 << (vector.min(vectors - 1) % 64));
        let (mut value, mut changed, mut high) = (self.initial, 0, 0);
        for (word, &change) in changes[..vectors.div_ceil(64)].iter().enumerate() {
            let running = [1, 2, 4, 8, 16, 32].iter().fold(change, |bits, shift| bits ^ bits << shift)
                ^ if value { u64::MAX } else { 0 };
            changed += change.count_ones();
            high += (running << (64 - (vectors - 64 * word).min(64))).count_ones();
            value = running >> 63 != 0;
        }
        (changed, high)
    }

    /// Makes this the output of a gate. A change takes the delay of the input that caused it, and is withdrawn if the
    /// gate changes its mind before then.
    pub fn drive(&mut self, table: &[bool], inputs: &[Stimulus]) {
        match inputs.len() {
            1 => self.merge::<1>(table, inputs),
            2 => self.merge::<2>(table, inputs),
            3 => self.merge::<3>(table, inputs),
            4 => self.merge::<4>(table, inputs),
            5 | 6 => self.merge::<6>(table, inputs),
            _ => self.merge::<16>(table, inputs),
        }
    }

    #[inline(always)]
    fn merge<const N: usize>(&mut self, table: &[bool], inputs: &[Stimulus]) {
        let times: [&[u32]; N] = std::array::from_fn(|i| inputs.get(i).map_or(&[0, END][..], |input| &input.0.times));
        let delays: [[u32; 2]; N] = std::array::from_fn(|i| inputs.get(i).map_or([0; 2], |input| input.1));
        let mut state: usize = inputs.iter().enumerate().map(|(i, input)| usize::from(input.0.initial) << i).sum();
        self.initial = table[state];
        self.times.resize(inputs.iter().map(|input| input.0.toggle_count()).sum::<usize>() + 2, 0);
        let (output, mut value, mut len, mut next) = (&mut self.times[..], self.initial, 1, [1; N]);
        // Which input comes next is as good as random, so nothing here branches on it.
        loop {
            let heads: [u32; N] = std::array::from_fn(|i| times[i][next[i]]);
            let now = heads.into_iter().fold(END, u32::min);
            if now == END {
                break;
            }
            for i in 0..N {
                next[i] += usize::from(heads[i] == now);
                state ^= usize::from(heads[i] == now) << i;
            }
            let has_changed = std::mem::replace(&mut value, table[state]) != value;
            let delay = (0..N)
                .map(|i| select_unpredictable(heads[i] == now, delays[i][usize::from(!value)], END))
                .fold(END, u32::min);
            let is_withdrawn = output[len - 1] > now;
            output[len] = now.saturating_add(delay).min(END - 1);
            len = len + usize::from(has_changed) - 2 * usize::from(has_changed & is_withdrawn);
        }
        output[len] = END;
        self.times.truncate(len + 1);
    }
}
