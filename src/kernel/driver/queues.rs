//! Queues of requests, in chunks from a shared pool, so that a level that is done hands its memory to those below.

use crate::nodes::edge::Edge;
use crate::sys::block::{Block, Zeroable};
use crate::sys::error::Result;
use crate::sys::fallible::Fallible;
use crate::sys::memory::{HUGE_PAGE, prefetch};
use crate::sys::threads::event::spin_until;
use parking_lot::{Mutex, MutexGuard};
use std::time::Duration;

/// Operands, and the place where their answer goes.
#[derive(Clone, Copy, Default)]
pub struct Request {
    pub key: [Edge; 3],
    pub place: u32,
}

const CHUNK: usize = 254;
const FIRST_SLAB: usize = 16;

#[repr(C)]
struct Chunk {
    len: usize,
    /// The requests in the chunks that follow.
    others: usize,
    next: Queue,
    unused: usize,
    requests: [Request; CHUNK],
}

// SAFETY: integers, and a reference that may be absent.
unsafe impl Zeroable for Chunk {}

/// Its chunks are listed from the newest. They belong to a pool, which must outlive the queue's use.
#[derive(Default)]
pub struct Queue(Option<&'static mut Chunk>);

#[derive(Default)]
struct PoolState {
    slabs: Vec<Block<Chunk>>,
    /// Chunks of the last slab that were never used.
    untouched: std::ops::Range<usize>,
    spare: Queue,
}

// SAFETY: it owns its memory.
unsafe impl Send for PoolState {}

#[derive(Default)]
pub struct Pool(Mutex<PoolState>);

impl Pool {
    fn store(&self) -> MutexGuard<'_, PoolState> {
        // Parking a thread allocates, which could abort. The lock is held for a few instructions.
        loop {
            if let Some(store) = self.0.try_lock() {
                return store;
            }
            spin_until(|| !self.0.is_locked(), Duration::MAX);
        }
    }

    pub fn bytes(&self) -> usize {
        self.store().slabs.iter().map(Block::bytes).sum()
    }

    fn take(&self) -> Result<&'static mut Chunk> {
        let store = &mut *self.store();
        if let Some(chunk) = store.spare.pop_chunk() {
            return Ok(chunk);
        }
        if store.untouched.is_empty() {
            let len = (FIRST_SLAB << store.slabs.len().min(16)).min(HUGE_PAGE / size_of::<Chunk>());
            store.slabs.try_push(Block::zeroed(len)?)?;
            store.untouched = 0..len;
        }
        store.untouched.start += 1;
        // SAFETY: each chunk is handed out once, and `Queue::push` requires that the pool outlives its use.
        Ok(unsafe { &mut *store.slabs[store.slabs.len() - 1].address(store.untouched.start - 1) })
    }
}

impl Queue {
    #[inline]
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |chunk| chunk.len + chunk.others)
    }

    fn pop_chunk(&mut self) -> Option<&'static mut Chunk> {
        let chunk = self.0.take()?;
        *self = std::mem::take(&mut chunk.next);
        Some(chunk)
    }

    fn push_chunk(&mut self, chunk: &'static mut Chunk) {
        chunk.next = std::mem::take(self);
        self.0 = Some(chunk);
    }

    /// # Safety
    /// `pool` is not dropped while this queue, or any that takes over its chunks, is still used.
    #[inline(always)]
    pub unsafe fn push(&mut self, pool: &Pool, request: Request) -> Result<()> {
        let chunk = match &mut self.0 {
            Some(chunk) if chunk.len < CHUNK => chunk,
            _ => self.add_chunk(pool)?,
        };
        chunk.requests[chunk.len] = request;
        chunk.len += 1;
        Ok(())
    }

    #[cold]
    fn add_chunk(&mut self, pool: &Pool) -> Result<&mut Chunk> {
        let chunk = pool.take()?;
        (chunk.len, chunk.others, chunk.next) = (0, self.len(), std::mem::take(self));
        Ok(self.0.insert(chunk))
    }

    /// Takes out the newest chunk, if there is any.
    #[inline(always)]
    pub fn take_chunk<T>(&mut self, pool: &Pool, consume: impl FnOnce(&[Request]) -> T) -> Option<T> {
        let chunk = self.pop_chunk()?;
        if let Some(next) = &self.0 {
            next.requests.iter().step_by(4).take(8).for_each(|request| prefetch(request));
        }
        let outcome = consume(&chunk.requests[..chunk.len]);
        pool.store().spare.push_chunk(chunk);
        Some(outcome)
    }
}
