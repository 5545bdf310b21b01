//! Free nodes that one thread takes from, while others take theirs.

use crate::nodes::edge::Edge;

/// Some words of the map of free nodes, for one thread to take from.
pub struct FreeNodes<'a> {
    words: &'a mut [u64],
    first_word: usize,
    cursor: usize,
}

impl<'a> FreeNodes<'a> {
    /// How many more nodes than were asked for the words may have.
    pub const SLACK: usize = 64;

    /// `words` is the part of the arena's map that starts at `first_word`.
    pub fn new(words: &'a mut [u64], first_word: usize) -> FreeNodes<'a> {
        FreeNodes { words, first_word, cursor: 0 }
    }

    /// Lists the next free nodes, and leaves them free.
    #[inline(always)]
    pub fn peek(&self, nodes: &mut [Edge]) {
        let mut len = 0;
        for (mut word, first) in
            self.words[self.cursor..].iter().copied().zip((64 * (self.first_word + self.cursor)..).step_by(64))
        {
            while word != 0 {
                let Some(node) = nodes.get_mut(len) else { return };
                (*node, word, len) =
                    (Edge::to_node(first + word.trailing_zeros() as usize), word & (word - 1), len + 1);
            }
        }
    }

    /// Takes the free nodes up to and including `last`.
    pub fn take_through(&mut self, last: Edge) {
        let word = last.id() / 64 - self.first_word;
        self.words[self.cursor..word].fill(0);
        self.words[word] &= !1 << (last.id() % 64);
        self.cursor = word;
    }
}
