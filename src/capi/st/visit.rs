//! Going through all entries of a table.

use super::table::*;
use crate::capi::boundary::*;

pub type st_retval = c_uint;
pub const ST_CONTINUE: st_retval = 0;
pub const ST_STOP: st_retval = 1;
pub const ST_DELETE: st_retval = 2;

pub type st_foreach_t = Option<unsafe extern "C-unwind" fn(*mut c_void, *mut c_void, *mut c_void) -> st_retval>;

/// A place in a visit of a table. st_init_gen makes one, and st_free_gen frees it.
pub struct st_generator {
    table: *const st_table,
    next_bin: usize,
    next_entry: *mut Entry,
}

impl st_generator {
    fn new(table: *const st_table) -> st_generator {
        st_generator { table, next_bin: 0, next_entry: null_mut() }
    }

    /// Steps past the entry that it returns, so that the client may delete that one.
    unsafe fn advance<'a>(&mut self) -> Option<&'a Entry> {
        while self.next_entry.is_null() {
            self.next_entry = unsafe { self.table.as_ref() }?.bins().get(self.next_bin)?.get();
            self.next_bin += 1;
        }
        let entry = unsafe { &*self.next_entry };
        self.next_entry = entry.next.get();
        Some(entry)
    }
}

unsafe fn next_value(generator: *mut st_generator, key: *mut *mut c_void) -> Option<*mut c_void> {
    unsafe {
        let entry = generator.as_mut()?.advance()?;
        store(key, entry.key);
        Some(entry.value.get())
    }
}

/// Calls `func` with the key, the value and `arg` for each entry. `func` returns ST_CONTINUE, ST_STOP to end the
/// visit, or ST_DELETE to delete the entry, whose key it may have freed. It must not add entries. Returns 0 after
/// ST_STOP, or if `table` or `func` is NULL; else 1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_foreach(table: *mut st_table, func: st_foreach_t, arg: *mut c_void) -> c_int {
    unsafe {
        let (Some(table), Some(func)) = (table.as_ref(), func) else { return 0 };
        let mut generator = st_generator::new(table);
        while let Some(entry) = generator.advance() {
            match func(entry.key, entry.value.get(), arg) {
                ST_STOP => return 0,
                // By address, as `func` may have freed the key.
                ST_DELETE => {
                    let chain = &table.bins()[generator.next_bin - 1];
                    st_table::link_to(chain, |other| std::ptr::eq(other, entry)).map(|link| table.remove(link));
                }
                _ => {}
            }
        }
        1
    }
}

/// Starts a visit of all entries, which st_gen then gives one by one. Until st_free_gen ends it, the only change
/// allowed to the table is to delete the entry just visited. Returns NULL if memory runs out.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn st_init_gen(table: *const st_table) -> *mut st_generator {
    boxed(st_generator::new(table)).unwrap_or_default()
}

/// Stores the key and the value of the next entry of a visit, and returns 1; or returns 0 if there is none left.
/// `key_p` and `value_p` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_gen(
    generator: *mut st_generator,
    key_p: *mut *mut c_void,
    value_p: *mut *mut c_void,
) -> c_int {
    unsafe { store_found(value_p, next_value(generator, key_p)) }
}

/// Stores the key and the value of the next entry of a visit, for values that are integers cast to pointers, and
/// returns 1; or returns 0 if there is none left. `key_p` and `value_p` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_gen_int(
    generator: *mut st_generator,
    key_p: *mut *mut c_void,
    value_p: *mut c_int,
) -> c_int {
    unsafe { store_found(value_p, next_value(generator, key_p).map(as_int)) }
}

/// Ends a visit, finished or not, and frees its generator, which may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_free_gen(generator: *mut st_generator) {
    unsafe { libc::free(generator.cast()) }
}
