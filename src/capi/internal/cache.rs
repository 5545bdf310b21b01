//! The computed table and local caches. Neither holds references; a hit on a dead result revives it.

use crate::capi::boundary::*;
use crate::kernel::{LocalCache, Tag, try_box};

/// A lossy cache that belongs to one algorithm.
#[repr(C)]
pub struct DdLocalCache {
    pub manager: *mut DdManager,
    /// Private.
    pub cache: *const c_void,
}

/// The pointer for a result that may be `DD_NON_CONSTANT`.
pub(in crate::capi) fn answer(dd: &Manager, result: Edge) -> *mut DdNode {
    if result == Edge::NON_CONSTANT { std::ptr::without_provenance_mut(1) } else { dd.pointer(result) }
}

fn revived(dd: &Manager, result: Option<Edge>) -> *mut DdNode {
    result.inspect(|&result| dd.hand_out(result)).map_or(null_mut(), |result| answer(dd, result))
}

/// A result, or an operand after the first, which may also be NULL or `DD_NON_CONSTANT`.
#[inline(always)]
fn storable(dd: &Manager, pointer: *mut DdNode) -> Option<Edge> {
    if pointer.addr() <= 1 { Some(Edge::from_bits(pointer.addr() as u32)) } else { dd.edge(pointer).ok() }
}

/// `None` if an operand is no node of this manager; such a call is not cached.
#[inline(always)]
fn key(dd: &Manager, [f, g, h]: [*mut DdNode; 3]) -> Option<[Edge; 3]> {
    Some([dd.edge(f).ok()?, storable(dd, g)?, storable(dd, h)?])
}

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

/// Stores the result of a three-operand operator, which the number `op` names.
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

/// Stores the result of a two-operand operator.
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

/// Stores the result of a one-operand operator.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheInsert1(dd: *mut DdManager, op: DD_CTFP1, f: *mut DdNode, data: *mut DdNode) {
    unsafe { access(dd, |dd| insert(dd, op.map_or(0, |op| op as usize), [f, null_mut(), null_mut()], data)) }
}

/// What `cuddCacheInsert` stored, alive, or NULL.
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

/// What `cuddCacheInsert2` stored, alive, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheLookup2(
    dd: *mut DdManager,
    op: DD_CTFP,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { access(dd, |dd| revived(dd, look_up(dd, op.map_or(0, |op| op as usize), [f, g, null_mut()]))) }
}

/// What `cuddCacheInsert1` stored, alive, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheLookup1(dd: *mut DdManager, op: DD_CTFP1, f: *mut DdNode) -> *mut DdNode {
    unsafe { access(dd, |dd| revived(dd, look_up(dd, op.map_or(0, |op| op as usize), [f, null_mut(), null_mut()]))) }
}

/// `cuddCacheLookup` for a ZDD result.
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

/// `cuddCacheLookup2` for a ZDD result.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheLookup2Zdd(
    dd: *mut DdManager,
    op: DD_CTFP,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { cuddCacheLookup2(dd, op, f, g) }
}

/// `cuddCacheLookup1` for a ZDD result.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheLookup1Zdd(dd: *mut DdManager, op: DD_CTFP1, f: *mut DdNode) -> *mut DdNode {
    unsafe { cuddCacheLookup1(dd, op, f) }
}

/// Like `cuddCacheLookup`, but leaves a dead result dead. For answers that are a constant or DD_NON_CONSTANT.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddConstantLookup(
    dd: *mut DdManager,
    op: usize,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { access(dd, |dd| look_up(dd, op, [f, g, h]).map_or(null_mut(), |result| answer(dd, result))) }
}

/// Empties the computed table.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheFlush(dd: *mut DdManager) {
    unsafe { access(dd, Manager::flush_cache) }
}

/// Makes a cache for keys of `keySize` nodes, which grows from `cacheSize` to `maxCacheSize` entries as its hit rate
/// earns. Collection drops its stale entries, reordering all. Returns NULL on failure.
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

/// Frees a local cache. Its manager must still exist.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddLocalCacheQuit(cache: *mut DdLocalCache) {
    if !cache.is_null() {
        // SAFETY: `cuddLocalCacheInit` made this box.
        let local = unsafe { Box::from_raw(cache) };
        unsafe { access(local.manager, |dd| dd.close_local_cache(local.cache.cast())) }
    }
}

/// Runs `body` if every item of `key` can be stored.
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

/// Stores `value` under `key`, over whatever had the slot.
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

/// The value stored under `key`, alive, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddLocalCacheLookup(cache: *mut DdLocalCache, key: *mut *mut DdNode) -> *mut DdNode {
    unsafe {
        with_key(cache, key, |dd, cache, key| revived(dd, cache.get(dd, key.iter().filter_map(|&f| storable(dd, f)))))
    }
}
