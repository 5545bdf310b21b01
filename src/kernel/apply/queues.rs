//! One queue of requests for each level, in chunks from a shared pool, so that a level that is done hands its
//! memory to those below.

use crate::kernel::{Edge, Fallible, Level, Result};

/// Three operands, and the number of the place where the answer goes.
pub type Request = [Edge; 4];

const CHUNK: usize = 256;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
struct Queue {
    first_chunk: u32,
    /// The next position in the pool; a multiple of `CHUNK` when a new chunk is needed.
    end: u32,
    len: u32,
}

#[derive(Default)]
pub struct Queues {
    pool: Vec<Request>,
    /// For each chunk, the next of its queue or of the free list.
    next_chunk: Vec<u32>,
    free_chunk: Option<u32>,
    levels: Vec<Queue>,
    waiting: usize,
}

impl Queues {
    pub fn reset(&mut self, levels: usize) -> Result<()> {
        if self.waiting != 0 {
            *self = Queues::default();
        }
        self.levels.try_resize(levels, Queue::default())
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.pool.as_slice())
    }

    /// The first level from `level` down with requests, and their number.
    pub fn next_level(&self, level: Level) -> Option<(Level, usize)> {
        if self.waiting == 0 {
            return None;
        }
        (level..)
            .zip(&self.levels[level as usize..])
            .map(|(level, queue)| (level, queue.len as usize))
            .find(|found| found.1 > 0)
    }

    #[inline(always)]
    pub fn push(&mut self, level: Level, request: Request) -> Result<()> {
        if (self.levels[level as usize].end as usize).is_multiple_of(CHUNK) {
            self.add_chunk(level)?;
        }
        let queue = &mut self.levels[level as usize];
        self.pool[queue.end as usize] = request;
        queue.end += 1;
        queue.len += 1;
        self.waiting += 1;
        Ok(())
    }

    #[cold]
    fn add_chunk(&mut self, level: Level) -> Result<()> {
        let chunk = match self.free_chunk {
            Some(chunk) => {
                self.free_chunk = Some(self.next_chunk[chunk as usize]).filter(|&next| next != NONE);
                chunk
            }
            None => {
                self.next_chunk.room_for(1)?;
                self.pool.try_resize(self.pool.len() + CHUNK, Request::default())?;
                self.next_chunk.push(NONE);
                self.next_chunk.len() as u32 - 1
            }
        };
        let queue = &mut self.levels[level as usize];
        match queue.len {
            0 => queue.first_chunk = chunk,
            _ => self.next_chunk[queue.end as usize / CHUNK - 1] = chunk,
        }
        queue.end = chunk * CHUNK as u32;
        Ok(())
    }

    /// Empties a level's queue, a chunk at a time.
    #[inline(always)]
    pub fn drain(&mut self, level: Level, mut consume: impl FnMut(&[Request])) {
        let queue = std::mem::take(&mut self.levels[level as usize]);
        let (mut chunk, len) = (queue.first_chunk, queue.len as usize);
        for done in (0..len).step_by(CHUNK) {
            consume(&self.pool[chunk as usize * CHUNK..][..CHUNK.min(len - done)]);
            let freed = self.free_chunk.replace(chunk).unwrap_or(NONE);
            chunk = std::mem::replace(&mut self.next_chunk[chunk as usize], freed);
        }
        self.waiting -= len;
    }
}
