//! Owned, zeroed arrays that can be resized through a shared reference, as the manager is always shared.

use crate::sys::error::{Error, Result};
use crate::sys::host::guard_malloc;
use crate::sys::memory::{HUGE_PAGE, map, prefer_huge_pages, unmap};
use std::cell::Cell;
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// # Safety
/// All-zero bytes must be a valid value, and the type must need no `drop`.
pub unsafe trait Zeroable {}

// SAFETY: integers, and arrays or wrappers of them.
unsafe impl Zeroable for u32 {}
// SAFETY: as above.
unsafe impl Zeroable for u64 {}
// SAFETY: as above.
unsafe impl Zeroable for std::sync::atomic::AtomicU32 {}
// SAFETY: as above.
unsafe impl Zeroable for AtomicU8 {}
// SAFETY: as above.
unsafe impl Zeroable for usize {}
// SAFETY: as above.
unsafe impl<T: Zeroable, const N: usize> Zeroable for [T; N] {}

/// An owned array. Safe methods copy items in and out, so no reference to one outlives a resize. A small array comes
/// from `calloc`, and a large one is mapped.
pub struct Block<T: Zeroable> {
    start: Cell<*mut T>,
    len: Cell<usize>,
}

impl<T: Zeroable> Default for Block<T> {
    fn default() -> Self {
        Block { start: Cell::new(NonNull::dangling().as_ptr()), len: Cell::new(0) }
    }
}

impl<T: Zeroable> Block<T> {
    pub fn zeroed(len: usize) -> Result<Self> {
        Self::untouched(len).inspect(|block| block.will_use(len))
    }

    /// Like `zeroed`, with all pages supplied now. It suits an array that is read before it is written, all over.
    pub fn resident(len: usize) -> Result<Self> {
        // SAFETY: nobody else has the block.
        Self::zeroed(len).inspect(|block| touch_pages(unsafe { block.as_cells() }))
    }

    /// Says that the first `len` items will be used. If they fill a huge page, the block asks for huge pages.
    pub fn will_use(&self, len: usize) {
        if len.min(self.len()) * size_of::<T>() >= HUGE_PAGE {
            prefer_huge_pages(self.start().cast(), self.bytes());
        }
    }

    /// Zeroed too, but a large one costs memory only where it is used.
    pub fn untouched(len: usize) -> Result<Self> {
        let bytes = len.saturating_mul(size_of::<T>());
        let start = match bytes {
            0 => return Ok(Self::default()),
            1..HUGE_PAGE => {
                let _guard = guard_malloc(bytes);
                // SAFETY: `calloc` takes any size.
                NonNull::new(unsafe { libc::calloc(bytes, 1) }).map(|start| start.as_ptr().cast())
            }
            _ => map(0, bytes, libc::PROT_READ | libc::PROT_WRITE),
        };
        let start: *mut u8 = start.ok_or(Error::out_of_memory(bytes))?;
        Ok(Block { start: Cell::new(start.cast()), len: Cell::new(len) })
    }

    /// # Safety
    /// The parts came from `into_raw`, and are not used again.
    pub unsafe fn from_raw(start: *mut T, len: usize) -> Self {
        Block { start: Cell::new(start), len: Cell::new(len) }
    }

    pub fn into_raw(self) -> *mut T {
        std::mem::ManuallyDrop::new(self).start()
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len.get()
    }

    #[inline(always)]
    pub fn start(&self) -> *mut T {
        self.start.get()
    }

    pub fn bytes(&self) -> usize {
        self.len() * size_of::<T>()
    }

    pub fn swap(&self, other: &Self) {
        self.start.swap(&other.start);
        self.len.swap(&other.len);
    }

    /// Lengthens the array to at least `len` items, and by at least half. New items are zero.
    pub fn grow_to(&self, len: usize) -> Result<()> {
        #[cfg(target_os = "linux")]
        if len > self.len() && self.bytes() >= HUGE_PAGE {
            let bytes = len.saturating_mul(size_of::<T>()).max(self.bytes() / 2 * 3).next_multiple_of(HUGE_PAGE);
            // SAFETY: the range is ours. Moving its pages spares a copy, and the memory for one.
            let start = unsafe { libc::mremap(self.start().cast(), self.bytes(), bytes, libc::MREMAP_MAYMOVE) };
            self.start
                .set(Some(start).filter(|&start| start != libc::MAP_FAILED).ok_or(Error::out_of_memory(bytes))?.cast());
            self.len.set(bytes / size_of::<T>());
        }
        if len > self.len() {
            let larger = Self::zeroed(len.max(2 * self.len()))?;
            // SAFETY: two separate arrays, each of at least `self.len()` items.
            unsafe { ptr::copy_nonoverlapping(self.start(), larger.start(), self.len()) };
            self.swap(&larger);
        }
        Ok(())
    }

    /// Lets a loop keep start and length in registers.
    ///
    /// # Safety
    /// The array is neither resized nor swapped while the slice is in use.
    #[inline(always)]
    pub unsafe fn as_cells(&self) -> &[Cell<T>] {
        // SAFETY: the caller's guarantee; `Cell<T>` has the layout of `T`.
        unsafe { std::slice::from_raw_parts(self.start().cast(), self.len()) }
    }

    pub fn clear(&self) {
        // SAFETY: the array is ours, and zero is a valid item.
        unsafe { self.start().write_bytes(0, self.len()) };
    }

    #[inline(always)]
    pub fn address(&self, i: usize) -> *mut T {
        assert!(i < self.len());
        self.start().wrapping_add(i)
    }
}

impl<T: Zeroable + Copy> Block<T> {
    #[inline(always)]
    pub fn get(&self, i: usize) -> T {
        // SAFETY: `address` checks the bound.
        unsafe { *self.address(i) }
    }

    #[inline(always)]
    pub fn set(&self, i: usize, item: T) {
        // SAFETY: `address` checks the bound, and no reference to an item exists.
        unsafe { *self.address(i) = item }
    }
}

impl<T: Zeroable> Drop for Block<T> {
    fn drop(&mut self) {
        // SAFETY: the size tells which way `zeroed` got the memory.
        match self.bytes() {
            0 => {}
            bytes @ 1..HUGE_PAGE => {
                let _guard = guard_malloc(bytes);
                unsafe { libc::free(self.start().cast()) }
            }
            bytes => unsafe { unmap(self.start().cast(), bytes) },
        }
    }
}
/// Has the system supply the pages of `items` now, by writing to each. A new page that is read before it is written
/// takes a second fault, and that one interrupts every thread.
pub fn touch_pages<T: Zeroable>(items: &[Cell<T>]) {
    const PAGE: usize = 4096;
    let (start, bytes) = (items.as_ptr().cast::<u8>().cast_mut(), size_of_val(items));
    for offset in (start.align_offset(PAGE)..bytes).step_by(PAGE) {
        // SAFETY: the byte is in a cell of `items`. Adding 0 is one access that writes.
        unsafe { AtomicU8::from_ptr(start.add(offset)) }.fetch_add(std::hint::black_box(0), Relaxed);
    }
}
