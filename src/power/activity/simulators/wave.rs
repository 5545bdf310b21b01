//! A net's toggles over a run of vectors, and how a gate turns its inputs' waves into its own.
//!
//! A *vector* is one cycle of a stimulus. A wave is an initial value and the sorted times of its toggles, so values
//! alternate and need not be stored. A gate merges its inputs' times, and looks up its truth table at each. Delays are
//! inertial: if the function changes back before the last output toggle is due, that toggle is removed.

use super::logic::in_all_lanes;
use std::hint::select_unpredictable;

/// Each vector has this many bits of ticks to settle in. The higher bits of a time number the vector.
pub const TICK_BITS: u32 = 20;
pub const MAX_VECTORS: usize = 2048;
const END: u32 = u32::MAX;

#[derive(Clone)]
pub struct Wave {
    initial: bool,
    /// 0, the times of the toggles, and `END`. The two sentinels save the loops a test for either end.
    times: Vec<u32>,
}

/// A gate input's wave, and its delays in ticks to a rising and a falling output.
pub type Input<'a> = (&'a Wave, [u32; 2]);

impl Default for Wave {
    fn default() -> Wave {
        Wave::steady(false)
    }
}

impl Wave {
    pub fn steady(value: bool) -> Wave {
        Wave { initial: value, times: vec![0, END] }
    }

    /// Makes this a wave with these toggles. One that would overtake the one before it comes just after that.
    pub fn fill(&mut self, initial: bool, times: impl Iterator<Item = u32>) {
        let mut last = 0;
        self.initial = initial;
        self.times.truncate(1);
        for time in times {
            last = time.max(last + 1);
            self.times.push(last);
        }
        self.times.push(END);
    }

    pub fn initial(&self) -> bool {
        self.initial
    }

    pub fn times(&self) -> &[u32] {
        &self.times[1..self.times.len() - 1]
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

    /// Sets a bit of `ends` for each vector that the net ends as 1. Returns in how many it ends up changed.
    #[inline]
    pub fn final_values(&self, vectors: usize, ends: &mut [u64]) -> u32 {
        ends.fill(0);
        // Toggles come in order, so a word is gathered in a register and stored without being read back.
        let (mut index, mut word) = (0, 0u64);
        for vector in self.toggles().map(|vector| vector.min(vectors - 1)) {
            word = select_unpredictable(vector / 64 == index, word, 0) ^ 1 << (vector % 64);
            index = vector / 64;
            ends[index] = word;
        }
        // Each bit now says whether its vector changes the value. A prefix XOR turns that into the values.
        let (mut value, mut changed) = (self.initial, 0);
        for (word, end) in ends.iter_mut().enumerate() {
            changed += end.count_ones();
            let running =
                [1, 2, 4, 8, 16, 32].iter().fold(*end, |bits, shift| bits ^ bits << shift) ^ in_all_lanes(value);
            (*end, value) = (running & u64::MAX >> (64 - (vectors - 64 * word).min(64)), running >> 63 != 0);
        }
        changed
    }

    /// In how many of the vectors the net ends up changed, and in how many it ends up 1.
    pub fn count_final_values(&self, vectors: usize) -> (u32, u32) {
        let ends = &mut [0; MAX_VECTORS / 64][..vectors.div_ceil(64)];
        (self.final_values(vectors, ends), ends.iter().map(|word| word.count_ones()).sum())
    }

    /// Makes this the output of a gate with this truth table. A toggle takes the delay of the input that caused it.
    /// Only the inputs' toggles in the first `vectors` count.
    pub fn drive(&mut self, table: &[bool], inputs: &[Input], vectors: usize) {
        let end = if vectors < MAX_VECTORS { (vectors as u32) << TICK_BITS } else { END };
        match inputs.len() {
            1 if table[0] != table[1] && self.drive_buffer(table[0], inputs[0], end) => {}
            1 => self.drive_gate::<1>(table, inputs, end),
            2 => self.drive_gate::<2>(table, inputs, end),
            3 => self.drive_gate::<3>(table, inputs, end),
            4 => self.drive_gate::<4>(table, inputs, end),
            5 => self.drive_gate::<5>(table, inputs, end),
            6 => self.drive_gate::<6>(table, inputs, end),
            _ => self.drive_gate::<16>(table, inputs, end),
        }
    }

    /// The fast path for a buffer or an inverter: no toggle depends on another, so the loops vectorise. Returns false,
    /// and leaves the wave invalid, if a pulse is too short to pass.
    #[inline(always)]
    fn drive_buffer(&mut self, inverts: bool, (input, delays): Input, end: u32) -> bool {
        let (initial, times) = (input.initial != inverts, input.times());
        let times = &times[..times.partition_point(|&time| time < end)];
        let [first, second] = [delays[usize::from(initial)], delays[usize::from(!initial)]];
        self.initial = initial;
        self.times.truncate(1);
        self.times.extend(
            times.iter().enumerate().map(|(i, &time)| time.wrapping_add(if i % 2 == 0 { first } else { second })),
        );
        self.times.push(END);
        !self.times[1..]
            .iter()
            .zip(&times[1.min(times.len())..])
            .fold(false, |overlaps, (own, next)| overlaps | (own > next))
    }

    #[inline(always)]
    fn drive_gate<const N: usize>(&mut self, table: &[bool], inputs: &[Input], end: u32) {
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
            if now >= end {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_vectors_give_the_start_of_the_whole_wave() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in (1..=4).cycle().take(200) {
            let mut waves = vec![Wave::default(); count];
            for wave in &mut waves {
                let mut times: Vec<_> = (0..20).map(|_| (random.u32(..8) << TICK_BITS) + random.u32(1..100)).collect();
                times.sort_unstable();
                wave.fill(random.bool(), times.into_iter());
            }
            let inputs: Vec<Input> = waves.iter().map(|wave| (wave, [random.u32(1..9), random.u32(1..9)])).collect();
            let table: Vec<_> = (0..1 << count).map(|_| random.bool()).collect();
            let (mut whole, mut start) = (Wave::default(), Wave::default());
            whole.drive(&table, &inputs, MAX_VECTORS);
            start.drive(&table, &inputs, 3);
            assert_eq!(start.times(), &whole.times()[..whole.toggles().filter(|&vector| vector < 3).count()]);
        }
    }
}
