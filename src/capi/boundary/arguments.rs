//! Checking the arguments from C, and converting them to the engine's types.

use kernel::layout::DdNode;
use kernel::{Edge, Error, Fallible, Kind, Manager, Node, Result};
use ops::bdd::cube;
use std::ffi::c_int;

pub unsafe fn node<'a>(pointer: *mut DdNode) -> Result<&'a Node> {
    unsafe { Node::from_pointer(pointer) }.ok_or(Error::NullNode)
}

pub fn is_complement(pointer: *mut DdNode) -> bool {
    pointer.addr() & 1 != 0
}

/// Converts an index, a level or a length, and refuses a negative one.
pub fn natural(number: c_int) -> Result<usize> {
    usize::try_from(number).map_err(|_| Error::InvalidArgument)
}

/// `number` if it is the index or the level of a variable that exists.
pub fn existing(dd: &Manager, kind: Kind, number: c_int) -> Option<usize> {
    natural(number).ok().filter(|&number| number < dd.variable_count(kind))
}

pub unsafe fn items<'a, T>(start: *const T, len: c_int) -> Result<&'a [T]> {
    match natural(len)? {
        0 => Ok(&[]),
        _ if start.is_null() => Err(Error::InvalidArgument),
        len => Ok(unsafe { std::slice::from_raw_parts(start, len) }),
    }
}

/// One item of an array whose length the function is not told.
pub unsafe fn item<T: Copy>(start: *const T, i: usize) -> Result<T> {
    if start.is_null() { Err(Error::InvalidArgument) } else { Ok(unsafe { *start.add(i) }) }
}

pub unsafe fn edges(dd: &Manager, start: *const *mut DdNode, len: c_int) -> Result<Vec<Edge>> {
    try_map(unsafe { items(start, len) }?, |&pointer| dd.edge(pointer))
}

/// The indices of an array of BDD or ADD variables.
pub unsafe fn indices(dd: &Manager, start: *const *mut DdNode, len: c_int) -> Result<Vec<usize>> {
    try_map(unsafe { items(start, len) }?, |&pointer| index_of(dd, pointer))
}

pub fn index_of(dd: &Manager, variable: *mut DdNode) -> Result<usize> {
    let node = dd.node(dd.bdd(variable)?);
    if node.is_constant() { Err(Error::InvalidArgument) } else { Ok(node.index() as usize) }
}

pub fn try_map<T, U>(source: &[T], convert: impl Fn(&T) -> Result<U>) -> Result<Vec<U>> {
    let mut converted = Vec::new();
    converted.room_for(source.len())?;
    source.iter().try_for_each(|item| converted.try_push(convert(item)?))?;
    Ok(converted)
}

/// Checks the caller's array of BDDs, and holds each item so that no collection frees it before the operation ends.
pub unsafe fn held_bdds(dd: &Manager, start: *mut *mut DdNode, len: c_int) -> Result<Vec<Edge>> {
    try_map(unsafe { items(start, len) }?, |&f| dd.hold(dd.bdd(f)?))
}

/// Checks that `pointer` is a product of positive literals. `zero` is where its else-edges must lead: `FALSE` in
/// a BDD, and `ZERO` in an ADD.
pub fn positive_cube(dd: &Manager, pointer: *mut DdNode, zero: Edge) -> Result<Edge> {
    let cube = dd.bdd(pointer)?;
    if !cube::is_positive(dd, cube, zero) {
        dd.errors().note(format_args!("Error: Can only abstract positive cubes\n"));
        return Err(Error::InvalidArgument);
    }
    Ok(cube)
}
