//! Queues that hand out their items by level, top first, and within a level in order of arrival.

use crate::capi::boundary::*;
use crate::kernel::{filled, try_box};
use hashbrown::HashMap;

/// The start of an item. The client's own fields follow.
#[repr(C)]
pub struct DdQueueItem {
    pub next: *mut DdQueueItem,
    /// Reserved.
    pub cnext: *mut DdQueueItem,
    pub key: *mut c_void,
}

/// The part of a level queue that a client may read.
#[repr(C)]
pub struct DdLevelQueue {
    /// The item to be taken next, or NULL.
    pub first: *mut c_void,
    pub levels: c_int,
    pub itemsize: c_int,
    /// The number of items.
    pub size: c_int,
    pub manager: *mut DdManager,
}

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
        // So that taking items out cannot fail.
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

/// An empty queue for `levels` levels and items of `itemSize` bytes that start like a DdQueueItem, or NULL on
/// failure. Its table grows as needed.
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

/// Frees a queue and its items.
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

/// The item for `key`. If the queue has none, a zeroed one joins the end of `level`. NULL on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddLevelQueueEnqueue(
    queue: *mut DdLevelQueue,
    key: *mut c_void,
    level: c_int,
) -> *mut c_void {
    let Some(queue) = (unsafe { Queue::from_pointer(queue) }) else { return null_mut() };
    call_unmanaged(null_mut(), || queue.add(key, level)).cast()
}

/// `cuddLevelQueueEnqueue` for a queue that must be empty.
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

/// Takes out the first item, which stays readable until the next is added. The queue knows its level.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddLevelQueueDequeue(queue: *mut DdLevelQueue, _level: c_int) {
    if let Some(queue) = unsafe { Queue::from_pointer(queue) } {
        queue.remove_first();
    }
}
