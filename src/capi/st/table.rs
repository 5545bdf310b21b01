//! The table. Its chains grow as CUDD's do, because programs print their entries in the order of a visit.

use super::keys::*;
use crate::capi::boundary::*;
use crate::capi::memory::MMalloc;
use std::cell::Cell;

pub const ST_OUT_OF_MEM: c_int = -10000;

/// The defaults that `st.h` names.
const BINS: c_int = 11;
const DENSITY: c_int = 5;
const GROWTH: f64 = 2.0;

/// A growth factor may be too close to 1 to add a bin. CUDD then rehashes at every insertion and never grows. We do
/// the same, to visit small tables in its order, until a table has this many entries too many. Then it doubles.
const MAX_EXCESS: usize = 1024;

/// A link in the list of one bin: the bin itself, or the `next` of an entry. It is NULL at the end.
pub(super) type Chain = Cell<*mut Entry>;

/// A key with its value. It never moves, as st_find gives clients a pointer to `value`.
pub(super) struct Entry {
    pub key: *mut c_void,
    pub value: Cell<*mut c_void>,
    pub next: Chain,
}

/// A hash table. It owns neither keys nor values.
#[derive(Clone)]
#[repr(C)]
pub struct st_table {
    // The client's callbacks may use the table, so all that changes is in cells.
    /// The number of entries. It comes first, as code for CUDD 2 reads it as `num_entries`.
    len: Cell<c_int>,
    keys: Keys,
    bins: Cell<*mut Chain>,
    bin_count: Cell<usize>,
    density: usize,
    growth: f64,
    moves_to_front: bool,
}

/// Moves `value` to memory from `malloc`.
pub(super) fn boxed<T>(value: T) -> Option<*mut T> {
    let place = MMalloc(size_of::<T>()).cast::<T>();
    unsafe { store(place, value) };
    (!place.is_null()).then_some(place)
}

fn empty_bins(count: usize) -> Option<*mut Chain> {
    let bins = MMalloc(count * size_of::<Chain>()).cast::<Chain>();
    unsafe { store_all(bins, std::iter::repeat_n(Cell::new(null_mut()), count)) }.ok().map(|()| bins)
}

/// The entries from `first` on. One that has been returned may be freed or relinked.
///
/// # Safety
/// `first` is NULL or an entry of a table, and the entries after it last until they are returned.
pub(super) unsafe fn entries(first: *mut Entry) -> impl Iterator<Item = *mut Entry> {
    let some = |entry: *mut Entry| (!entry.is_null()).then_some(entry);
    // SAFETY: `successors` reads an entry's link before it returns the entry.
    std::iter::successors(some(first), move |&entry| some(unsafe { (*entry).next.get() }))
}

impl st_table {
    fn create(
        keys: Option<Keys>,
        size: c_int,
        density: c_int,
        growth: f64,
        moves_to_front: c_int,
    ) -> Option<*mut st_table> {
        let table = st_table {
            keys: keys?,
            bins: Cell::new(null_mut()),
            bin_count: Cell::new(size.max(1) as usize),
            len: Cell::new(0),
            density: density.max(1) as usize,
            growth: if growth > 1.0 { growth } else { 2.0 },
            moves_to_front: moves_to_front != 0,
        };
        table.empty_copy()
    }

    fn empty_copy(&self) -> Option<*mut st_table> {
        let bins = empty_bins(self.bin_count.get())?;
        let copy = boxed(st_table { bins: Cell::new(bins), len: Cell::new(0), ..self.clone() });
        if copy.is_none() {
            unsafe { libc::free(bins.cast()) };
        }
        copy
    }

    pub(super) fn bins(&self) -> &[Chain] {
        // SAFETY: the fields are private, and `bins` always has `bin_count` items.
        unsafe { std::slice::from_raw_parts(self.bins.get(), self.bin_count.get()) }
    }

    /// # Safety
    /// The client's functions accept `key`.
    unsafe fn chain(&self, key: *const c_void) -> &Chain {
        unsafe { &self.bins()[self.keys.bin(key, self.bin_count.get())] }
    }

    /// The link to the first entry of `chain` that `is_wanted`.
    ///
    /// # Safety
    /// `chain` is a link of a table.
    pub(super) unsafe fn link_to(mut chain: &Chain, is_wanted: impl Fn(&Entry) -> bool) -> Option<&Chain> {
        unsafe {
            loop {
                let entry = chain.get().as_ref()?;
                if is_wanted(entry) {
                    return Some(chain);
                }
                chain = &entry.next;
            }
        }
    }

    /// # Safety
    /// The client's functions accept `key`, and `chain` is a bin of this table.
    unsafe fn find_link<'a>(&self, chain: &'a Chain, key: *const c_void) -> Option<&'a Chain> {
        unsafe {
            let link = st_table::link_to(chain, |entry| self.keys.are_equal(key, entry.key))?;
            if !self.moves_to_front {
                return Some(link);
            }
            let entry = link.replace((*link.get()).next.get());
            (*entry).next.set(chain.replace(entry));
            Some(chain)
        }
    }

    /// # Safety
    /// The client's functions accept `key`, and `chain` is a bin of this table.
    unsafe fn find<'a>(&self, chain: &'a Chain, key: *const c_void) -> Option<&'a Entry> {
        unsafe { self.find_link(chain, key).map(|link| &*link.get()) }
    }

    /// Frees the entry that `link` leads to, and returns its key and value.
    ///
    /// # Safety
    /// `link` is a link of this table that leads to an entry, and nothing uses that entry afterwards.
    pub(super) unsafe fn remove(&self, link: &Chain) -> (*mut c_void, *mut c_void) {
        unsafe {
            let Entry { key, value, next } = link.get().read();
            libc::free(link.replace(next.get()).cast());
            self.len.set(self.len.get() - 1);
            (key, value.get())
        }
    }

    /// # Safety
    /// `chain` is a bin of this table.
    unsafe fn push(&self, chain: &Chain, key: *mut c_void, value: *mut c_void) -> Option<&Entry> {
        let entry = boxed(Entry { key, value: Cell::new(value), next: chain.clone() })?;
        chain.set(entry);
        self.len.set(self.len.get() + 1);
        Some(unsafe { &*entry })
    }

    /// # Safety
    /// Nothing uses the old bins afterwards, and the client's functions accept every key in the table.
    unsafe fn grow(&self) -> Option<()> {
        let old_count = self.bin_count.get();
        let times = |factor: f64| ((factor * old_count as f64) as c_int | 1) as usize;
        let is_overloaded = self.len.get() as usize >= self.density * old_count + MAX_EXCESS;
        let count = if is_overloaded && times(self.growth) == old_count { times(GROWTH) } else { times(self.growth) };
        let bins = empty_bins(count)?;
        for entry in self.bins().iter().flat_map(|chain| unsafe { entries(chain.get()) }) {
            unsafe { (*entry).next.set((*bins.add(self.keys.bin((*entry).key, count))).replace(entry)) };
        }
        unsafe { libc::free(self.bins.replace(bins).cast()) };
        self.bin_count.set(count);
        Some(())
    }

    /// Adds an entry, and first grows the table if it is full. `chain` is the bin of `key`, if the caller has
    /// hashed it already.
    ///
    /// # Safety
    /// The client's functions accept `key`. `chain` is a bin of this table, and the caller uses no bin afterwards.
    unsafe fn add(&self, mut chain: Option<*const Chain>, key: *mut c_void, value: *mut c_void) -> Option<&Entry> {
        unsafe {
            if self.len.get() as usize >= self.density * self.bin_count.get() {
                self.grow()?;
                chain = None;
            }
            self.push(chain.map_or_else(|| self.chain(key), |chain| &*chain), key, value)
        }
    }
}

unsafe fn find<'a>(table: *mut st_table, key: *const c_void) -> Option<&'a Entry> {
    let table = unsafe { table.as_ref() }?;
    unsafe { table.find(table.chain(key), key) }
}

/// The entry for `key`, and whether it was there.
unsafe fn find_or_add<'a>(table: *mut st_table, key: *mut c_void) -> Option<(&'a Entry, bool)> {
    unsafe {
        let table = table.as_ref()?;
        let chain = table.chain(key);
        match table.find(chain, key) {
            Some(entry) => Some((entry, true)),
            None => Some((table.add(Some(chain), key, null_mut())?, false)),
        }
    }
}

/// Replaces `*key` by the key that was in the table, and returns the value.
unsafe fn delete(table: *mut st_table, key: *mut *mut c_void) -> Option<*mut c_void> {
    let (table, key) = unsafe { (table.as_ref()?, key.as_mut()?) };
    let value;
    (*key, value) = unsafe { table.remove(table.find_link(table.chain(*key), *key)?) };
    Some(value)
}

/// Stores what was found, if anything, and returns 1 or 0.
pub(super) unsafe fn store_found<T>(place: *mut T, found: Option<T>) -> c_int {
    found.map(|value| unsafe { store(place, value) }).is_some().into()
}

pub(super) fn as_int(value: *mut c_void) -> c_int {
    value.addr() as c_int
}

/// Makes an empty table with the ST_DEFAULT parameters, whose keys are compared by `compare` and hashed by `hash`,
/// such as st_ptrcmp and st_ptrhash. Free it with st_free_table. Returns NULL if a function is NULL or memory runs
/// out.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn st_init_table(compare: st_compare_t, hash: st_hash_t) -> *mut st_table {
    st_init_table_with_params(compare, hash, BINS, DENSITY, GROWTH, 0)
}

/// Makes an empty table that starts with `size` bins, and grows by `grow_factor` when it has `density` entries for
/// each bin. A size or a density below 1 counts as 1, and a factor of 1 or less as 2. With `reorder_flag` not 0, an
/// entry that is found moves to the front of its bin. Free it with st_free_table. Returns NULL if a function is
/// NULL or memory runs out.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn st_init_table_with_params(
    compare: st_compare_t,
    hash: st_hash_t,
    size: c_int,
    density: c_int,
    grow_factor: f64,
    reorder_flag: c_int,
) -> *mut st_table {
    let keys = compare.zip(hash).map(|(compare, hash)| Keys::Plain(compare, hash));
    st_table::create(keys, size, density, grow_factor, reorder_flag).unwrap_or_default()
}

/// Makes an empty table with the ST_DEFAULT parameters, whose `compare` and `hash` get `arg` as their last
/// argument. Free it with st_free_table. Returns NULL if a function is NULL or memory runs out.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn st_init_table_with_arg(
    compare: st_compare_arg_t,
    hash: st_hash_arg_t,
    arg: *const c_void,
) -> *mut st_table {
    st_init_table_with_params_and_arg(compare, hash, arg, BINS, DENSITY, GROWTH, 0)
}

/// Makes an empty table whose `compare` and `hash` get `arg` as their last argument. The other parameters are those
/// of st_init_table_with_params. Free it with st_free_table. Returns NULL if a function is NULL or memory runs out.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn st_init_table_with_params_and_arg(
    compare: st_compare_arg_t,
    hash: st_hash_arg_t,
    arg: *const c_void,
    size: c_int,
    density: c_int,
    growth_factor: f64,
    reorder_flag: c_int,
) -> *mut st_table {
    let keys = compare.zip(hash).map(|(compare, hash)| Keys::WithArgument(compare, hash, arg));
    st_table::create(keys, size, density, growth_factor, reorder_flag).unwrap_or_default()
}

/// Frees a table, but not what its keys and values point to. `table` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_free_table(table: *mut st_table) {
    unsafe {
        let Some(contents) = table.as_ref() else { return };
        contents.bins().iter().flat_map(|chain| entries(chain.get())).for_each(|entry| libc::free(entry.cast()));
        libc::free(contents.bins.get().cast());
        libc::free(table.cast());
    }
}

/// Returns a new table with the same functions, parameters, keys and values; what those point to is not copied.
/// Free it with st_free_table. Returns NULL if `old_table` is NULL or memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_copy(old_table: *const st_table) -> *mut st_table {
    unsafe {
        let Some((old, copy)) = old_table.as_ref().and_then(|old| Some((old, old.empty_copy()?))) else {
            return null_mut();
        };
        for (from, to) in old.bins().iter().zip((*copy).bins()) {
            if !entries(from.get()).all(|entry| (*copy).push(to, (*entry).key, (*entry).value.get()).is_some()) {
                st_free_table(copy);
                return null_mut();
            }
        }
        copy
    }
}

/// Returns the number of entries, or 0 if `table` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_count(table: *const st_table) -> c_int {
    unsafe { table.as_ref() }.map_or(0, |table| table.len.get())
}

/// Looks for `key`. If it is there, stores its value in `*value` and returns 1; else returns 0 and stores nothing.
/// `value` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_lookup(table: *mut st_table, key: *const c_void, value: *mut *mut c_void) -> c_int {
    unsafe { store_found(value, find(table, key).map(|entry| entry.value.get())) }
}

/// Looks for `key` in a table whose values are integers cast to pointers. If it is there, stores its value in
/// `*value` and returns 1; else returns 0 and stores nothing. `value` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_lookup_int(table: *mut st_table, key: *const c_void, value: *mut c_int) -> c_int {
    unsafe { store_found(value, find(table, key).map(|entry| as_int(entry.value.get()))) }
}

/// Looks for `key`, and returns 1 if it is there, else 0. If it is, `*slot` gets the address of the value, through
/// which it may be changed until the entry is deleted. `slot` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_find(
    table: *mut st_table,
    key: *const c_void,
    slot: *mut *mut *mut c_void,
) -> c_int {
    unsafe { store_found(slot, find(table, key).map(|entry| entry.value.as_ptr())) }
}

/// Looks for `key`, and adds it with a NULL value if it is missing. `*slot` gets the address of the value, through
/// which it may be changed until the entry is deleted. `slot` may be NULL. Returns 1 if the key was there, 0 if it
/// was added, or ST_OUT_OF_MEM.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_find_or_add(
    table: *mut st_table,
    key: *mut c_void,
    slot: *mut *mut *mut c_void,
) -> c_int {
    unsafe {
        let Some((entry, was_there)) = find_or_add(table, key) else { return ST_OUT_OF_MEM };
        store(slot, entry.value.as_ptr());
        was_there.into()
    }
}

/// Sets the value of `key`. The table keeps the two pointers, and copies nothing; an entry that was there keeps its
/// old key. Returns 1 if the key was there, 0 if it was added, or ST_OUT_OF_MEM.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_insert(table: *mut st_table, key: *mut c_void, value: *mut c_void) -> c_int {
    let Some((entry, was_there)) = (unsafe { find_or_add(table, key) }) else { return ST_OUT_OF_MEM };
    entry.value.set(value);
    was_there.into()
}

/// Adds an entry without looking for one with the same key, so the caller should know that there is none. Returns
/// 1, or ST_OUT_OF_MEM.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_add_direct(table: *mut st_table, key: *mut c_void, value: *mut c_void) -> c_int {
    unsafe { table.as_ref().and_then(|table| table.add(None, key, value)) }.map_or(ST_OUT_OF_MEM, |_| 1)
}

/// Deletes the entry whose key equals `*keyp`. Stores the key that the table had in `*keyp`, and the value in
/// `*value` unless `value` is NULL, so that the caller can free them. Returns 1, or 0 if there is no such entry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_delete(
    table: *mut st_table,
    keyp: *mut *mut c_void,
    value: *mut *mut c_void,
) -> c_int {
    unsafe { store_found(value, delete(table, keyp)) }
}

/// Deletes the entry whose key equals `*keyp`, in a table whose values are integers cast to pointers. Stores the
/// key that the table had in `*keyp`, and the value in `*value` unless `value` is NULL. Returns 1, or 0 if there is
/// no such entry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn st_delete_int(
    table: *mut st_table,
    keyp: *mut *mut c_void,
    value: *mut c_int,
) -> c_int {
    unsafe { store_found(value, delete(table, keyp).map(as_int)) }
}
