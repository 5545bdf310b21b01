//! The computed table and local caches. Neither holds references; a hit on a dead result revives it.

use crate::capi::boundary::*;
use kernel::{LocalCache, Tag, try_box};

/// A lossy cache that belongs to one algorithm. `cuddLocalCacheInit` makes it, and `cuddLocalCacheQuit` frees it.
#[repr(C)]
pub struct DdLocalCache {
    /// The manager whose nodes the cache names.
    pub manager: *mut DdManager,
    /// The entries, which are private to the library.
    pub cache: *const c_void,
}

/// The pointer for the result of a look-up, or NULL for a miss. An entry holds no reference, so its result may have
/// died, and is brought back to life.
fn revived(dd: &Manager, result: Option<Edge>) -> *mut DdNode {
    result.inspect(|&result| dd.hand_out(result)).map_or(null_mut(), |result| pointer_or_non_constant(dd, result))
}

/// The edge to store for a result, or for an operand after the first. Clients also pass NULL and `DD_NON_CONSTANT`
/// there. `None` if the pointer is neither of those nor a node of this manager.
#[inline(always)]
fn storable(dd: &Manager, pointer: *mut DdNode) -> Option<Edge> {
    if pointer.addr() <= 1 { Some(Edge::from_bits(pointer.addr() as u32)) } else { dd.edge(pointer).ok() }
}

/// The cache key for these operands, or `None` if one cannot be stored. Such a call is not cached.
#[inline(always)]
fn key(dd: &Manager, [f, g, h]: [*mut DdNode; 3]) -> Option<[Edge; 3]> {
    Some([dd.edge(f).ok()?, storable(dd, g)?, storable(dd, h)?])
}

/// The cache's tag for a client's operator. A number that fits a byte has a tag of its own; any other is taken for
/// the address of a function, and is given one.
#[inline(always)]
fn tag(dd: &Manager, operator: usize) -> Option<Tag> {
    u8::try_from(operator).map(Tag::client).or_else(|_| dd.function_tag(operator)).ok()
}

#[inline(always)]
fn look_up(dd: &Manager, operator: usize, operands: [*mut DdNode; 3]) -> Option<Edge> {
    dd.cached(tag(dd, operator)?, key(dd, operands)?).filter(|&result| result != Edge::NULL)
}

#[inline(always)]
fn insert(dd: &Manager, operator: usize, operands: [*mut DdNode; 3], result: *mut DdNode) {
    if let (Some(tag), Some(key), Some(result)) = (tag(dd, operator), key(dd, operands), storable(dd, result)) {
        dd.remember(tag, key, result);
    }
}

/// Stores `data` in the computed table as the result of the operator that the number `op` names, on `f`, `g` and
/// `h`. `g`, `h` and `data` may be DD_NON_CONSTANT, and `g` and `h` NULL. No reference is added, and the entry may
/// be lost at any time. A call with a pointer that is no node of this manager stores nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheInsert(
    dd: *mut DdManager,
    op: usize,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
    data: *mut DdNode,
) {
    unsafe { access(dd, |dd| insert(dd, op, [f, g, h], data)) }
}

/// Stores `data` in the computed table as the result of `op` on `f` and `g`. `op` only names the operator, and is
/// not called. No reference is added, and the entry may be lost at any time. A call with a pointer that is no node
/// of this manager stores nothing, but `data` may be DD_NON_CONSTANT.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheInsert2(
    dd: *mut DdManager,
    op: DD_CTFP,
    f: *mut DdNode,
    g: *mut DdNode,
    data: *mut DdNode,
) {
    unsafe { access(dd, |dd| insert(dd, op.map_or(0, |op| op as usize), [f, g, null_mut()], data)) }
}

/// Stores `data` in the computed table as the result of `op` on `f`. `op` only names the operator, and is not
/// called. No reference is added, and the entry may be lost at any time. A call with a pointer that is no node of
/// this manager stores nothing, but `data` may be DD_NON_CONSTANT.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheInsert1(dd: *mut DdManager, op: DD_CTFP1, f: *mut DdNode, data: *mut DdNode) {
    unsafe { access(dd, |dd| insert(dd, op.map_or(0, |op| op as usize), [f, null_mut(), null_mut()], data)) }
}

/// Looks up what `cuddCacheInsert` stored for `op`, `f`, `g` and `h`. A dead result is brought back to life.
/// Returns the result with no new reference, or NULL for a miss, which sets no error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheLookup(
    dd: *mut DdManager,
    op: usize,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { access(dd, |dd| revived(dd, look_up(dd, op, [f, g, h]))) }
}

/// Looks up what `cuddCacheInsert2` stored for `op`, `f` and `g`. A dead result is brought back to life.
/// Returns the result with no new reference, or NULL for a miss, which sets no error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheLookup2(
    dd: *mut DdManager,
    op: DD_CTFP,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { access(dd, |dd| revived(dd, look_up(dd, op.map_or(0, |op| op as usize), [f, g, null_mut()]))) }
}

/// Looks up what `cuddCacheInsert1` stored for `op` and `f`. A dead result is brought back to life.
/// Returns the result with no new reference, or NULL for a miss, which sets no error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheLookup1(dd: *mut DdManager, op: DD_CTFP1, f: *mut DdNode) -> *mut DdNode {
    unsafe { access(dd, |dd| revived(dd, look_up(dd, op.map_or(0, |op| op as usize), [f, null_mut(), null_mut()]))) }
}

/// Looks up the ZDD that `cuddCacheInsert` stored for `op`, `f`, `g` and `h`. A dead one is brought back to life.
/// Returns the ZDD with no new reference, or NULL for a miss, which sets no error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheLookupZdd(
    dd: *mut DdManager,
    op: usize,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { cuddCacheLookup(dd, op, f, g, h) }
}

/// Looks up the ZDD that `cuddCacheInsert2` stored for `op`, `f` and `g`. A dead one is brought back to life.
/// Returns the ZDD with no new reference, or NULL for a miss, which sets no error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheLookup2Zdd(
    dd: *mut DdManager,
    op: DD_CTFP,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { cuddCacheLookup2(dd, op, f, g) }
}

/// Looks up the ZDD that `cuddCacheInsert1` stored for `op` and `f`. A dead one is brought back to life.
/// Returns the ZDD with no new reference, or NULL for a miss, which sets no error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheLookup1Zdd(dd: *mut DdManager, op: DD_CTFP1, f: *mut DdNode) -> *mut DdNode {
    unsafe { cuddCacheLookup1(dd, op, f) }
}

/// Looks up what `cuddCacheInsert` stored for `op`, `f`, `g` and `h`, but leaves a dead result dead. It is meant
/// for answers that are a constant or DD_NON_CONSTANT.
/// Returns the result with no new reference, or NULL for a miss, which sets no error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddConstantLookup(
    dd: *mut DdManager,
    op: usize,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe {
        access(dd, |dd| look_up(dd, op, [f, g, h]).map_or(null_mut(), |result| pointer_or_non_constant(dd, result)))
    }
}

/// Empties the computed table. Local caches keep their entries, and no reference count changes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheFlush(dd: *mut DdManager) {
    unsafe { access(dd, Manager::flush_cache) }
}

/// Makes a cache for keys of `keySize` nodes. It starts with at least `cacheSize` entries, and doubles up to
/// `maxCacheSize` while its hit rate is high. A collection drops its stale entries, and a reordering all.
/// Returns a cache that the caller frees with `cuddLocalCacheQuit`, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddLocalCacheInit(
    dd: *mut DdManager,
    keySize: c_uint,
    cacheSize: c_uint,
    maxCacheSize: c_uint,
) -> *mut DdLocalCache {
    unsafe {
        call(dd, null_mut(), |manager| {
            let cache = manager.open_local_cache(keySize as usize, cacheSize as usize, maxCacheSize as usize)?;
            try_box(DdLocalCache { manager: dd, cache: cache.cast() })
                .map(Box::into_raw)
                .inspect_err(|_| manager.close_local_cache(cache))
        })
    }
}

/// Frees a cache from `cuddLocalCacheInit`, whose manager must still exist. No reference count changes. Does
/// nothing for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddLocalCacheQuit(cache: *mut DdLocalCache) {
    if !cache.is_null() {
        // SAFETY: `cuddLocalCacheInit` made this box.
        let local = unsafe { Box::from_raw(cache) };
        unsafe { access(local.manager, |dd| dd.close_local_cache(local.cache.cast())) }
    }
}

/// Runs `body` on the engine's cache and the caller's key. If the cache is NULL, or an item of `key` cannot be
/// stored, it returns the default instead, which for a look-up is a miss.
unsafe fn with_key<T: Default>(
    cache: *mut DdLocalCache,
    key: *mut *mut DdNode,
    body: impl FnOnce(&Manager, &LocalCache, &[*mut DdNode]) -> T,
) -> T {
    let Some(local) = (unsafe { cache.as_ref() }) else { return T::default() };
    // SAFETY: it is open for as long as `local` exists.
    let cache = unsafe { &*local.cache.cast::<LocalCache>() };
    let checked = |dd: &Manager| match unsafe { items(key, cache.key_len() as c_int) } {
        Ok(key) if key.iter().all(|&f| storable(dd, f).is_some()) => body(dd, cache, key),
        _ => T::default(),
    };
    unsafe { access(local.manager, checked) }
}

/// Stores the node `value` under `key`, over whatever had the slot. `key` has as many nodes as the cache was made
/// for, and is copied. No reference is added. A key with a node of another manager stores nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddLocalCacheInsert(
    cache: *mut DdLocalCache,
    key: *mut *mut DdNode,
    value: *mut DdNode,
) {
    unsafe {
        with_key(cache, key, |dd, cache, key| {
            cache.insert(key.iter().filter_map(|&f| storable(dd, f)), storable(dd, value).unwrap_or_default())
        })
    }
}

/// Looks up `key`, which has as many nodes as the cache was made for. A dead result is brought back to life.
/// Returns the result with no new reference, or NULL for a miss, which sets no error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddLocalCacheLookup(cache: *mut DdLocalCache, key: *mut *mut DdNode) -> *mut DdNode {
    unsafe {
        with_key(cache, key, |dd, cache, key| revived(dd, cache.get(dd, key.iter().filter_map(|&f| storable(dd, f)))))
    }
}
