//! The change of variables that linear sifting has made.

use crate::sys::error::Result;
use crate::sys::fallible::filled;

/// Row `x` marks the client's variables whose parity the nodes with index `x` test. Past its size it is the identity.
#[derive(Default)]
pub struct LinearMatrix {
    size: usize,
    words: Vec<u64>,
}

impl LinearMatrix {
    #[inline]
    pub fn size(&self) -> usize {
        self.size
    }

    fn row_words(&self) -> usize {
        self.size.div_ceil(64)
    }

    pub fn get(&self, row: usize, column: usize) -> bool {
        if row.max(column) >= self.size {
            return row == column;
        }
        self.words[row * self.row_words() + column / 64] >> (column % 64) & 1 != 0
    }

    /// A copy with `size` rows, no fewer than this has.
    pub fn extended(&self, size: usize) -> Result<LinearMatrix> {
        let (old_words, new_words) = (self.row_words(), size.div_ceil(64));
        let mut words = filled(size * new_words, 0)?;
        for row in 0..size {
            if row < self.size {
                words[row * new_words..][..old_words].copy_from_slice(&self.words[row * old_words..][..old_words]);
            } else {
                words[row * new_words + row / 64] = 1 << (row % 64);
            }
        }
        Ok(LinearMatrix { size, words })
    }

    /// Adds row `source` to row `target`, modulo 2.
    pub fn add_row(&mut self, target: usize, source: usize) {
        let length = self.row_words();
        (0..length).for_each(|word| self.words[target * length + word] ^= self.words[source * length + word]);
    }
}
