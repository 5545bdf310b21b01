//! Vectors that report exhausted memory instead of aborting the host program.

use crate::sys::error::{Error, Result};
use crate::sys::host::guard_malloc;
use std::fmt;

pub trait Fallible<T> {
    /// Makes room for `extra` more items.
    fn room_for(&mut self, extra: usize) -> Result<()>;
    fn try_push(&mut self, item: T) -> Result<()>;
    fn try_resize(&mut self, len: usize, item: T) -> Result<()>
    where
        T: Clone;
    /// Makes the vector equal to `items`, in the memory that it has.
    fn try_copy_from(&mut self, items: &[T]) -> Result<()>
    where
        T: Copy;
}

impl<T> Fallible<T> for Vec<T> {
    #[inline(always)]
    fn room_for(&mut self, extra: usize) -> Result<()> {
        if self.capacity() - self.len() >= extra { Ok(()) } else { grow(self, extra) }
    }

    #[inline(always)]
    fn try_push(&mut self, item: T) -> Result<()> {
        self.room_for(1)?;
        self.push(item);
        Ok(())
    }

    fn try_resize(&mut self, len: usize, item: T) -> Result<()>
    where
        T: Clone,
    {
        self.room_for(len.saturating_sub(self.len()))?;
        self.resize(len, item);
        Ok(())
    }

    #[inline]
    fn try_copy_from(&mut self, items: &[T]) -> Result<()>
    where
        T: Copy,
    {
        self.clear();
        self.room_for(items.len())?;
        self.extend_from_slice(items);
        Ok(())
    }
}

#[cold]
fn grow<T>(items: &mut Vec<T>, extra: usize) -> Result<()> {
    let bytes = items.len().saturating_add(extra).saturating_mul(size_of::<T>());
    let _guard = guard_malloc(bytes);
    items.try_reserve(extra).map_err(|_| Error::out_of_memory(bytes))
}

/// `vec![item; len]`
pub fn filled<T: Clone>(len: usize, item: T) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_resize(len, item)?;
    Ok(items)
}

/// `source.collect()`
pub fn gather<T>(source: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut source = source.into_iter();
    let mut items = Vec::new();
    items.room_for(source.size_hint().0)?;
    source.try_for_each(|item| items.try_push(item))?;
    Ok(items)
}

/// `Box::new(value)`
pub fn try_box<T>(value: T) -> Result<Box<T>> {
    let mut place = Vec::new();
    place.try_reserve_exact(1).map_err(|_| Error::out_of_memory(size_of::<T>()))?;
    place.push(value);
    // SAFETY: a slice of one item has the layout of that item.
    Ok(unsafe { Box::from_raw(Box::into_raw(place.into_boxed_slice()).cast()) })
}

/// `text.to_string()`
pub fn try_to_string(text: impl fmt::Display) -> Result<String> {
    struct Growing(String);
    impl fmt::Write for Growing {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.0.try_reserve(piece.len()).map(|()| self.0.push_str(piece)).map_err(|_| fmt::Error)
        }
    }
    let mut out = Growing(String::new());
    fmt::write(&mut out, format_args!("{text}")).map_err(|_| Error::out_of_memory(2 * out.0.len() + 8))?;
    Ok(out.0)
}
