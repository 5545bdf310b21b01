//! Queues that hand out their items by level, top first, and within a level in order of arrival.

use crate::capi::boundary::*;
use hashbrown::HashMap;
use kernel::{filled, try_box};

/// The start of an item of a DdLevelQueue. The client's own fields follow it.
#[repr(C)]
pub struct DdQueueItem {
    /// The item that comes after this one in the queue, or NULL.
    pub next: *mut DdQueueItem,
    /// Reserved. The library sets it to NULL, and never reads it.
    pub cnext: *mut DdQueueItem,
    /// The key that the item was added with, usually a node. The client must not change it.
    pub key: *mut c_void,
}

/// A queue that hands out its items by level, top first, and within a level in order of arrival. These fields are
/// the part that a client may read; only `cuddLevelQueueInit` can make one.
#[repr(C)]
pub struct DdLevelQueue {
    /// The item to be taken next, or NULL.
    pub first: *mut c_void,
    /// The number of levels, which count from 0.
    pub levels: c_int,
    /// The bytes of an item, with the client's fields.
    pub itemsize: c_int,
    /// The number of items in the queue.
    pub size: c_int,
    /// The manager that `cuddLevelQueueInit` was given, which may be NULL.
    pub manager: *mut DdManager,
}

/// A whole level queue. The public part comes first, so that a pointer to that is also a pointer to this.
#[repr(C)]
struct Queue {
    head: DdLevelQueue,
    /// The last item of each level, or NULL.
    tails: Vec<*mut DdQueueItem>,
    /// Each item, with its level, by key.
    items: HashMap<*mut c_void, (*mut DdQueueItem, usize)>,
    /// Items that have left the queue. A client may still read the one that it has just taken out.
    spare: Vec<*mut DdQueueItem>,
}

impl Queue {
    unsafe fn from_pointer<'a>(queue: *mut DdLevelQueue) -> Option<&'a mut Queue> {
        // SAFETY: a `DdLevelQueue` is the head of a `Queue`.
        unsafe { queue.cast::<Queue>().as_mut() }
    }

    fn add(&mut self, key: *mut c_void, level: c_int) -> Result<*mut DdQueueItem> {
        if let Some(&(item, _)) = self.items.get(&key) {
            return Ok(item);
        }
        let (level, bytes) = (natural(level)?, natural(self.head.itemsize)?);
        let before =
            self.tails.get(..=level).ok_or(Error::InvalidArgument)?.iter().copied().rfind(|tail| !tail.is_null());
        self.items.try_reserve(1).map_err(|_| Error::out_of_memory(self.items.len() * size_of::<DdQueueItem>()))?;
        // Every item gets its place among the spares now, because taking one out has no way to report a failure.
        self.spare.room_for(self.items.len() + 1)?;
        let item = self.spare.pop().map_or_else(|| allocate::<u8>(bytes).map(<*mut u8>::cast), Ok)?;
        // SAFETY: every item is a block of `bytes` bytes, which is enough for its head, and belongs to this queue.
        unsafe {
            item.cast::<u8>().write_bytes(0, bytes);
            (*item).key = key;
            (*item).next = match before {
                Some(before) => std::mem::replace(&mut (*before).next, item),
                None => std::mem::replace(&mut self.head.first, item.cast()).cast(),
            };
        }
        self.tails[level] = item;
        self.items.insert(key, (item, level));
        self.head.size += 1;
        Ok(item)
    }

    fn remove_first(&mut self) {
        // SAFETY: `first` is NULL or an item of this queue.
        let Some(first) = (unsafe { self.head.first.cast::<DdQueueItem>().as_ref() }) else { return };
        let Some((item, level)) = self.items.remove(&first.key) else { return };
        if self.tails[level] == item {
            self.tails[level] = null_mut();
        }
        self.head.first = first.next.cast();
        self.head.size -= 1;
        self.spare.push(item);
    }
}

/// Makes an empty queue for `levels` levels, and for items of `itemSize` bytes that start like a DdQueueItem. Its
/// table grows as needed, so `_numBuckets` is ignored. `manager` is only stored, and may be NULL.
/// Returns a queue that the caller frees with `cuddLevelQueueQuit`, or NULL on failure; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddLevelQueueInit(
    levels: c_int,
    itemSize: c_int,
    _numBuckets: c_int,
    manager: *mut DdManager,
) -> *mut DdLevelQueue {
    call_unmanaged(null_mut(), || {
        if natural(itemSize)? < size_of::<DdQueueItem>() {
            return Err(Error::InvalidArgument);
        }
        let head = DdLevelQueue { first: null_mut(), levels, itemsize: itemSize, size: 0, manager };
        let tails = filled(natural(levels)?, null_mut())?;
        Ok(Box::into_raw(try_box(Queue { head, tails, items: HashMap::new(), spare: Vec::new() })?).cast())
    })
}

/// Frees a queue and all its items, but not what they point to. Does nothing for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddLevelQueueQuit(queue: *mut DdLevelQueue) {
    if !queue.is_null() {
        // SAFETY: `cuddLevelQueueInit` made this box, and each item came from `calloc`.
        let queue = unsafe { Box::from_raw(queue.cast::<Queue>()) };
        for item in queue.items.values().map(|&(item, _)| item).chain(queue.spare) {
            unsafe { libc::free(item.cast()) };
        }
    }
}

/// Returns the item for `key`. If the queue has none, a new one joins the end of `level`, with the client's fields
/// zeroed. The item belongs to the queue.
/// Returns NULL if `queue` is NULL, `level` is out of range or memory runs out; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddLevelQueueEnqueue(
    queue: *mut DdLevelQueue,
    key: *mut c_void,
    level: c_int,
) -> *mut c_void {
    let Some(queue) = (unsafe { Queue::from_pointer(queue) }) else { return null_mut() };
    call_unmanaged(null_mut(), || queue.add(key, level)).cast()
}

/// Adds an item for `key` at `level` to an empty queue, with the client's fields zeroed. Returns the item, which
/// belongs to the queue, or NULL if the queue is not empty or on failure; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddLevelQueueFirst(
    queue: *mut DdLevelQueue,
    key: *mut c_void,
    level: c_int,
) -> *mut c_void {
    unsafe {
        if queue.as_ref().is_some_and(|queue| queue.size == 0) {
            cuddLevelQueueEnqueue(queue, key, level)
        } else {
            null_mut()
        }
    }
}

/// Takes the first item out of the queue; it stays readable until the next is added. The queue knows its level, so
/// `_level` is ignored. Does nothing if the queue is empty or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddLevelQueueDequeue(queue: *mut DdLevelQueue, _level: c_int) {
    if let Some(queue) = unsafe { Queue::from_pointer(queue) } {
        queue.remove_first();
    }
}
