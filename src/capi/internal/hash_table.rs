//! Lossless tables from tuples of nodes to a node. Clients walk and free them, so layout and `malloc` are fixed.

use crate::capi::boundary::*;
use crate::capi::cudd::{Cudd_Deref, Cudd_RecursiveDeref, Cudd_Ref};

/// An entry of a DdHashTable. It is `itemsize` bytes long, as its key goes on past the end of this structure.
#[repr(C)]
pub struct DdHashItem {
    /// The next item of the same bucket or of the free list, or NULL.
    pub next: *mut DdHashItem,
    /// The look-ups that are left before the entry is removed.
    pub count: isize,
    /// A node that the table references, or any pointer after `cuddHashTableGenericInsert`.
    pub value: *mut DdNode,
    /// The first of the `keysize` nodes of the key. They are not referenced.
    pub key: [*mut DdNode; 1],
}

/// A table from tuples of nodes to a node, which loses no entry. `cuddHashTableInit` makes it. The table, its
/// buckets and its blocks can each be freed with `free`.
#[repr(C)]
pub struct DdHashTable {
    /// The number of nodes in a key.
    pub keysize: c_uint,
    /// The bytes of an item with its whole key.
    pub itemsize: c_uint,
    /// The first item of each of `numBuckets` chains, or NULL.
    pub bucket: *mut *mut DdHashItem,
    /// The first unused item, or NULL.
    pub next_free: *mut DdHashItem,
    /// The blocks that hold the items. The first word of each points to the next block.
    pub memory_list: *mut *mut DdHashItem,
    /// The number of buckets, a power of two.
    pub num_buckets: c_uint,
    /// How far a 32-bit hash is shifted right to give a bucket.
    pub shift: c_int,
    /// The number of entries.
    pub size: c_uint,
    /// The number of entries beyond which the buckets double.
    pub maxsize: c_uint,
    /// The manager of the nodes, which gets the error code of a failed insertion.
    pub manager: *mut DdManager,
}

const ITEMS_PER_BLOCK: usize = 255;
const KEY_OFFSET: usize = std::mem::offset_of!(DdHashItem, key);

// The fields are public, so the type cannot guarantee that a table is *intact*: that its buckets, chains and blocks are
// the ones that these methods built.
impl DdHashTable {
    /// # Safety
    /// `item` is an item of this table, and no other reference to its key is in use.
    unsafe fn key_of<'a>(&self, item: *mut DdHashItem) -> &'a mut [*mut DdNode] {
        unsafe { std::slice::from_raw_parts_mut(item.byte_add(KEY_OFFSET).cast(), self.keysize as usize) }
    }

    /// The bucket for `key`: the place of the pointer to its first item.
    fn chain(&self, key: &[*mut DdNode]) -> *mut *mut DdHashItem {
        let hash =
            key.iter().fold(0, |hash: usize, f| (hash.rotate_left(23) ^ f.addr()).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        self.bucket.wrapping_add(hash >> 32 >> self.shift)
    }

    /// # Safety
    /// The table is intact, and `item` is one of its items that is in no chain.
    unsafe fn link(&mut self, item: *mut DdHashItem) {
        unsafe {
            (*item).next = self.chain(self.key_of(item)).replace(item);
        }
    }

    /// Visits every item. Its `next` is read first, so `visit` may link it into another chain.
    ///
    /// # Safety
    /// `buckets` has `count` chains of an intact table.
    unsafe fn for_each_item(buckets: *mut *mut DdHashItem, count: c_uint, mut visit: impl FnMut(*mut DdHashItem)) {
        unsafe {
            for bucket in 0..count as usize {
                let mut item = *buckets.add(bucket);
                while !item.is_null() {
                    let next = (*item).next;
                    visit(std::mem::replace(&mut item, next));
                }
            }
        }
    }

    /// # Safety
    /// The table is intact, or new and without buckets. `count` is a power of two, and at least 2.
    unsafe fn set_buckets(&mut self, count: c_uint) -> Result<()> {
        unsafe {
            let old = std::mem::replace(&mut self.bucket, allocate(count as usize)?);
            let old_count = std::mem::replace(&mut self.num_buckets, count);
            (self.shift, self.maxsize) = (32 - count.ilog2() as c_int, count.saturating_mul(2));
            DdHashTable::for_each_item(old, old_count, |item| self.link(item));
            libc::free(old.cast());
            Ok(())
        }
    }

    /// # Safety
    /// `item` is an item of this table that is in no chain.
    unsafe fn recycle(&mut self, item: *mut DdHashItem) {
        unsafe {
            (*item).next = std::mem::replace(&mut self.next_free, item);
        }
    }

    /// # Safety
    /// The table is intact.
    unsafe fn insert(&mut self, key: &[*mut DdNode], value: *mut DdNode, count: isize) -> Result<()> {
        unsafe {
            if key.len() != self.keysize as usize {
                return Err(Error::InvalidArgument);
            }
            if self.size >= self.maxsize {
                self.set_buckets(2 * self.num_buckets)?;
            }
            if self.next_free.is_null() {
                let itemsize = self.itemsize as usize;
                let block: *mut DdHashItem = allocate::<u8>((ITEMS_PER_BLOCK + 1) * itemsize)?.cast();
                (*block).next = std::mem::replace(&mut self.memory_list, block.cast()).cast();
                (1..=ITEMS_PER_BLOCK).for_each(|i| self.recycle(block.wrapping_byte_add(i * itemsize)));
            }
            let item = self.next_free;
            (self.next_free, (*item).count, (*item).value) = ((*item).next, count, value);
            self.key_of(item).copy_from_slice(key);
            self.link(item);
            self.size += 1;
            Ok(())
        }
    }

    /// The pointer that leads to the item with this key, so that the caller can also unlink the item.
    ///
    /// # Safety
    /// The table is intact.
    unsafe fn find(&self, key: &[*mut DdNode]) -> Option<*mut *mut DdHashItem> {
        unsafe {
            let mut link = self.chain(key);
            while !(*link).is_null() {
                if self.key_of(*link) == key {
                    return Some(link);
                }
                link = &raw mut (**link).next;
            }
            None
        }
    }
}

unsafe fn insert(hash: *mut DdHashTable, key: &[*mut DdNode], value: *mut DdNode, count: isize) -> c_int {
    let Some(table) = (unsafe { hash.as_mut() }) else { return 0 };
    unsafe {
        status(table.manager, |dd| {
            dd.edge(value).and_then(|_| table.insert(key, value, count)).map(|()| Cudd_Ref(value))
        })
    }
}

unsafe fn look_up(hash: *mut DdHashTable, key: &[*mut DdNode]) -> *mut DdNode {
    let Some(table) = (unsafe { hash.as_mut() }) else { return null_mut() };
    let Some(link) = (unsafe { table.find(key) }) else { return null_mut() };
    // SAFETY: `find` returns a link to an item.
    unsafe {
        let (item, value) = (*link, (**link).value);
        (*item).count = (*item).count.wrapping_sub(1);
        if (*item).count == 0 {
            Cudd_Deref(value);
            *link = (*item).next;
            table.recycle(item);
            table.size -= 1;
        }
        value
    }
}

/// The caller's key as a slice. It is empty if either pointer is NULL, so that it matches no key of nodes.
unsafe fn whole_key<'a>(hash: *mut DdHashTable, key: *mut *mut DdNode) -> &'a [*mut DdNode] {
    unsafe { hash.as_ref().and_then(|table| items(key, table.keysize as c_int).ok()) }.unwrap_or_default()
}

/// Makes a table for keys of `keySize` nodes, with about `initSize` buckets at first; it grows as needed.
/// Returns a table that the caller frees with `cuddHashTableQuit`, or with `cuddHashTableGenericQuit` if its values
/// are no nodes, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHashTableInit(
    dd: *mut DdManager,
    keySize: c_uint,
    initSize: c_uint,
) -> *mut DdHashTable {
    unsafe {
        call(dd, null_mut(), |_| {
            let hash = allocate::<DdHashTable>(1)?;
            let itemsize = (KEY_OFFSET + keySize.max(1) as usize * size_of::<usize>()) as c_uint;
            ((*hash).keysize, (*hash).itemsize, (*hash).manager) = (keySize, itemsize, dd);
            (*hash).set_buckets(1 << initSize.max(2).ilog2()).inspect_err(|_| libc::free(hash.cast()))?;
            Ok(hash)
        })
    }
}

/// Dereferences the values still in a table, as `Cudd_RecursiveDeref` does, and frees it. Its manager must still
/// exist. Does nothing for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHashTableQuit(hash: *mut DdHashTable) {
    unsafe {
        if let Some(table) = hash.as_ref() {
            DdHashTable::for_each_item(table.bucket, table.num_buckets, |item| {
                Cudd_RecursiveDeref(table.manager, (*item).value)
            });
            cuddHashTableGenericQuit(hash);
        }
    }
}

/// Frees a table without touching its values, which remain the caller's. Does nothing for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHashTableGenericQuit(hash: *mut DdHashTable) {
    unsafe {
        if let Some(table) = hash.as_mut() {
            while !table.memory_list.is_null() {
                let next = table.memory_list.read().cast();
                libc::free(std::mem::replace(&mut table.memory_list, next).cast());
            }
            libc::free(table.bucket.cast());
            libc::free(hash.cast());
        }
    }
}

/// References the node `value`, and stores it under `key` for `count` look-ups, or for good if that is not
/// positive. `key` has `keysize` nodes, which are copied but not referenced, and should not be in the table yet.
/// Returns 1, or 0 on failure, with the error code set unless `hash` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHashTableInsert(
    hash: *mut DdHashTable,
    key: *mut *mut DdNode,
    value: *mut DdNode,
    count: isize,
) -> c_int {
    unsafe { insert(hash, whole_key(hash, key), value, count) }
}

/// References the node `value`, and stores it under `f` for `count` look-ups, or for good if that is not positive.
/// The table must have keys of one node; they are not referenced.
/// Returns 1, or 0 on failure, with the error code set unless `hash` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHashTableInsert1(
    hash: *mut DdHashTable,
    f: *mut DdNode,
    value: *mut DdNode,
    count: isize,
) -> c_int {
    unsafe { insert(hash, &[f], value, count) }
}

/// References the node `value`, and stores it under `f` and `g` for `count` look-ups, or for good if that is not
/// positive. The table must have keys of two nodes; they are not referenced.
/// Returns 1, or 0 on failure, with the error code set unless `hash` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHashTableInsert2(
    hash: *mut DdHashTable,
    f: *mut DdNode,
    g: *mut DdNode,
    value: *mut DdNode,
    count: isize,
) -> c_int {
    unsafe { insert(hash, &[f, g], value, count) }
}

/// References the node `value`, and stores it under `f`, `g` and `h` for `count` look-ups, or for good if that is
/// not positive. The table must have keys of three nodes; they are not referenced.
/// Returns 1, or 0 on failure, with the error code set unless `hash` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHashTableInsert3(
    hash: *mut DdHashTable,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
    value: *mut DdNode,
    count: isize,
) -> c_int {
    unsafe { insert(hash, &[f, g, h], value, count) }
}

/// Returns the value under `key`, which has `keysize` nodes, with no new reference, or NULL if there is none. An
/// entry's last look-up removes it, and drops the table's reference as `cuddDeref` would.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHashTableLookup(hash: *mut DdHashTable, key: *mut *mut DdNode) -> *mut DdNode {
    unsafe { look_up(hash, whole_key(hash, key)) }
}

/// Returns the value under `f` in a table with keys of one node, with no new reference, or NULL if there is none.
/// An entry's last look-up removes it, and drops the table's reference as `cuddDeref` would.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHashTableLookup1(hash: *mut DdHashTable, f: *mut DdNode) -> *mut DdNode {
    unsafe { look_up(hash, &[f]) }
}

/// Returns the value under `f` and `g` in a table with keys of two nodes, with no new reference, or NULL if there
/// is none. An entry's last look-up removes it, and drops the table's reference as `cuddDeref` would.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHashTableLookup2(
    hash: *mut DdHashTable,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { look_up(hash, &[f, g]) }
}

/// Returns the value under `f`, `g` and `h` in a table with keys of three nodes, with no new reference, or NULL if
/// there is none. An entry's last look-up removes it, and drops the table's reference as `cuddDeref` would.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHashTableLookup3(
    hash: *mut DdHashTable,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { look_up(hash, &[f, g, h]) }
}

/// Stores any pointer under the node `f`, for good, and references neither. The table must have keys of one node,
/// and is freed with `cuddHashTableGenericQuit`.
/// Returns 1, or 0 on failure, with the error code set unless `hash` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHashTableGenericInsert(
    hash: *mut DdHashTable,
    f: *mut DdNode,
    value: *mut c_void,
) -> c_int {
    unsafe { hash.as_mut().map_or(0, |table| status(table.manager, |_| table.insert(&[f], value.cast(), 0))) }
}

/// Returns what `cuddHashTableGenericInsert` stored under `f`, or NULL if there is nothing. The entry stays.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHashTableGenericLookup(hash: *mut DdHashTable, f: *mut DdNode) -> *mut c_void {
    unsafe { hash.as_ref().and_then(|table| table.find(&[f])).map_or(null_mut(), |link| (**link).value.cast()) }
}
