//! The pairs of `Cudd_SetVarMap`. They live in the visible field `map`, which clients read, write and even allocate.

use crate::abi::layout::DdManager;
use crate::sys::error::{Error, Result};
use std::ffi::c_int;

impl DdManager {
    #[inline]
    pub fn has_variable_map(&self) -> bool {
        !self.map.get().is_null()
    }

    /// The variable that the map puts in the place of `index`.
    #[inline]
    pub fn partner(&self, index: usize) -> Result<usize> {
        let count = self.size.get() as usize;
        // SAFETY: a map has `max_size` items, and there are no more variables than that.
        let partner = (self.has_variable_map() && index < count).then(|| unsafe { *self.map.get().add(index) });
        partner.map(|partner| partner as usize).filter(|&partner| partner < count).ok_or(Error::InvalidArgument)
    }

    /// Makes room in the map before `max_size` becomes `len`.
    pub(crate) fn widen_variable_map(&self, len: usize) -> Result<()> {
        let new = self.max_size.get() as usize..len;
        if self.has_variable_map() && !new.is_empty() { self.fill_variable_map(new, &[]) } else { Ok(()) }
    }

    pub(crate) fn free_variable_map(&self) {
        // SAFETY: the map is NULL or from `malloc`.
        unsafe { libc::free(self.map.take().cast()) };
    }

    /// Makes the map `indices.end` long, and sets the items at `indices`.
    pub(crate) fn fill_variable_map(&self, indices: std::ops::Range<usize>, partners: &[u32]) -> Result<()> {
        let bytes = indices.end * size_of::<c_int>();
        // SAFETY: the map is NULL or from `malloc`.
        let map = unsafe { libc::realloc(self.map.get().cast(), bytes) }.cast::<c_int>();
        if map.is_null() {
            return Err(Error::out_of_memory(bytes));
        }
        self.map.set(map);
        // SAFETY: it has just been made long enough.
        indices.for_each(|i| unsafe { map.add(i).write(partners.get(i).map_or(i as c_int, |&other| other as c_int)) });
        Ok(())
    }
}
