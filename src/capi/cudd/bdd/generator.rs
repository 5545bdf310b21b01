//! Going through the cubes, primes or nodes of a diagram, or the paths of a ZDD.

use crate::capi::boundary::*;
use kernel::{filled, gather, try_box};
use ops::bdd::cube::{FREE, read_literals};
use ops::query::paths::Paths;
use ops::query::primes::cover_step;
use std::fmt::Write;

/// A generator, which goes through the cubes, primes, nodes or paths of a diagram. `Cudd_FirstCube`,
/// `Cudd_FirstPrime`, `Cudd_FirstNode` and `Cudd_zddFirstPath` make one, and `Cudd_GenFree` frees it.
pub struct DdGen {
    manager: *mut DdManager,
    source: Source,
    is_empty: bool,
}

enum Source {
    Paths(Paths),
    Primes(Cover),
    Nodes(std::vec::IntoIter<Edge>),
}

/// A cover by primes in the making. It keeps a reference to both functions until `close`, because the client may
/// collect or reorder between two primes.
struct Cover {
    uncovered: Edge,
    upper: Edge,
    /// The latest prime.
    values: Vec<c_int>,
}

impl Cover {
    fn open(dd: &Manager, lower: *mut DdNode, upper: *mut DdNode) -> Result<Cover> {
        let values = filled(dd.variable_count(Kind::Bdd), FREE)?;
        let cover = Cover { uncovered: dd.bdd(lower)?, upper: dd.bdd(upper)?, values };
        cover.functions().for_each(|f| dd.reference(f));
        Ok(cover)
    }

    fn functions(&self) -> impl Iterator<Item = Edge> + use<> {
        [self.uncovered, self.upper].into_iter()
    }

    /// Moves to the next prime, and says whether there was one.
    fn advance(&mut self, dd: &Manager) -> Result<bool> {
        if self.uncovered == Edge::FALSE {
            return Ok(false);
        }
        let rest = dd.run(|| {
            let [prime, rest] = cover_step(dd, self.uncovered, self.upper)?;
            self.values.fill(FREE);
            read_literals(dd, prime, |f| f == Edge::FALSE, |index, value| self.values[index] = value.into());
            Ok(rest)
        })?;
        dd.reference(rest);
        dd.release(std::mem::replace(&mut self.uncovered, rest));
        Ok(true)
    }

    fn close(&self, dd: &Manager) {
        self.functions().for_each(|f| dd.release(f));
    }
}

/// Makes a generator, and moves it to its first item with `advance`.
unsafe fn start(
    dd: *mut DdManager,
    open: impl FnOnce(&Manager) -> Result<Source>,
    advance: impl FnOnce(&Manager, &mut Source) -> Result<bool>,
) -> *mut DdGen {
    let make = |manager: &Manager| {
        // The box comes first, so that nothing can fail between opening a source and having a place for it.
        let mut generator = try_box(DdGen { manager: dd, source: Source::Nodes(Default::default()), is_empty: true })?;
        generator.source = open(manager)?;
        generator.is_empty =
            !advance(manager, &mut generator.source).inspect_err(|_| generator.source.close(manager))?;
        Ok(Box::into_raw(generator))
    };
    unsafe { call(dd, null_mut(), make) }
}

/// Moves a generator to its next item with `advance`, and returns 1 if there was one. It counts as empty meanwhile,
/// so that it stays empty if a handler throws or jumps.
unsafe fn resume(generator: *mut DdGen, advance: impl FnOnce(&Manager, &mut Source) -> Result<bool>) -> c_int {
    let Some(generator) = (unsafe { generator.as_mut() }) else { return 0 };
    generator.is_empty = true;
    generator.is_empty = !unsafe { call(generator.manager, false, |dd| advance(dd, &mut generator.source)) };
    (!generator.is_empty).into()
}

/// Like `resume`, for paths. Following a path makes no node, so it skips the set-up that an operation needs.
unsafe fn next_path(generator: *mut DdGen, path: *mut *mut c_int, value: *mut f64) -> c_int {
    let Some(generator @ &mut DdGen { source: Source::Paths(_), .. }) = (unsafe { generator.as_mut() }) else {
        return unsafe { resume(generator, |_, _| Err(Error::InvalidArgument)) };
    };
    let is_found = unsafe { access(generator.manager, |dd| generator.source.next_path(dd, path, value) == Ok(true)) };
    generator.is_empty = !is_found;
    is_found.into()
}

/// Each `next` function stores an item, and says whether there was one.
impl Source {
    #[inline(always)]
    unsafe fn next_path(&mut self, dd: &Manager, path: *mut *mut c_int, value: *mut f64) -> Result<bool> {
        let Source::Paths(paths) = self else { return Err(Error::InvalidArgument) };
        unsafe { store(path, paths.values.as_mut_ptr()) };
        Ok(paths.advance(dd).inspect(|&end| unsafe { store(value, end) }).is_some())
    }

    unsafe fn next_prime(&mut self, dd: &Manager, cube: *mut *mut c_int) -> Result<bool> {
        let Source::Primes(cover) = self else { return Err(Error::InvalidArgument) };
        cover.advance(dd).inspect(|_| unsafe { store(cube, cover.values.as_mut_ptr()) })
    }

    unsafe fn next_node(&mut self, dd: &Manager, node: *mut *mut DdNode) -> Result<bool> {
        let Source::Nodes(nodes) = self else { return Err(Error::InvalidArgument) };
        Ok(nodes.next().inspect(|&next| unsafe { store(node, dd.pointer(next)) }).is_some())
    }

    fn close(&self, dd: &Manager) {
        if let Source::Primes(cover) = self {
            cover.close(dd);
        }
    }
}

/// Starts on the paths of the BDD or ADD `f` that end neither in false nor in the background. Stores the first
/// one's value, and in `*cube` the generator's own array, with 0, 1 or 2 (either) for each variable by index; both
/// pointers may be NULL. `f` must stay alive, and the order must not change, until `Cudd_GenFree`.
/// Returns a generator to free with that function, empty if there is no path, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FirstCube(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut *mut c_int,
    value: *mut CUDD_VALUE_TYPE,
) -> *mut DdGen {
    unsafe {
        store(value, 0.0);
        start(dd, |dd| Ok(Source::Paths(Paths::new(dd, dd.bdd(f)?)?)), |dd, source| source.next_path(dd, cube, value))
    }
}

/// Moves a generator from `Cudd_FirstCube` to its next path, and stores the array and the value unless the pointer
/// is NULL. The array is the generator's, and each call overwrites it. Returns 1, or 0 when there is none left.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_NextCube(
    generator: *mut DdGen,
    cube: *mut *mut c_int,
    value: *mut CUDD_VALUE_TYPE,
) -> c_int {
    unsafe { next_path(generator, cube, value) }
}

/// Starts on the sets of the ZDD `f`. Unless `path` is NULL, it gets the generator's own array, with an item for
/// each ZDD variable: 1 if it is in the first set; if not, 0 where the path has its node and 2 elsewhere. `f` must
/// stay alive, and the order must not change, until `Cudd_GenFree`.
/// Returns a generator to free with that function, empty if there is no set, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddFirstPath(
    dd: *mut DdManager,
    f: *mut DdNode,
    path: *mut *mut c_int,
) -> *mut DdGen {
    unsafe {
        let open = |dd: &Manager| Ok(Source::Paths(Paths::of_kind(dd, Kind::Zdd, dd.zdd(f)?)?));
        start(dd, open, |dd, source| source.next_path(dd, path, null_mut()))
    }
}

/// Moves a generator from `Cudd_zddFirstPath` to its next set, and stores the array unless `path` is NULL. The
/// array is the generator's, and each call overwrites it. Returns 1, or 0 when there is none left.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddNextPath(generator: *mut DdGen, path: *mut *mut c_int) -> c_int {
    unsafe { next_path(generator, path, null_mut()) }
}

/// Starts on primes of the BDD `u` that together cover the BDD `l`, which must imply `u`. Unless `cube` is NULL, it
/// gets the generator's own array, with 0, 1 or 2 (either) for each variable of the first prime by index. The
/// generator keeps its own references.
/// Returns a generator to free with `Cudd_GenFree`, empty if `l` is false, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FirstPrime(
    dd: *mut DdManager,
    l: *mut DdNode,
    u: *mut DdNode,
    cube: *mut *mut c_int,
) -> *mut DdGen {
    unsafe { start(dd, |dd| Ok(Source::Primes(Cover::open(dd, l, u)?)), |dd, source| source.next_prime(dd, cube)) }
}

/// Moves a generator from `Cudd_FirstPrime` to its next prime, and stores the array unless `cube` is NULL. The
/// array is the generator's, and each call overwrites it.
/// Returns 1, or 0 when there is none left. A failure also returns 0, with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_NextPrime(generator: *mut DdGen, cube: *mut *mut c_int) -> c_int {
    unsafe { resume(generator, |dd, source| source.next_prime(dd, cube)) }
}

/// Starts on the nodes of the BDD, ADD or ZDD `f`, constants included, children before parents. Unless `node` is
/// NULL, it gets a regular pointer to the first, with no new reference. `f` must stay alive, and the order must not
/// change, until `Cudd_GenFree`. Returns a generator to free with that function, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FirstNode(
    dd: *mut DdManager,
    f: *mut DdNode,
    node: *mut *mut DdNode,
) -> *mut DdGen {
    unsafe {
        let open = |dd: &Manager| {
            let dag = dd.dag(dd.node(dd.edge(f)?), size_of::<Edge>())?;
            Ok(Source::Nodes(gather(dag.vertices().iter().map(|vertex| dd.edge_to(vertex.node)))?.into_iter()))
        };
        start(dd, open, |dd, source| source.next_node(dd, node))
    }
}

/// Moves a generator from `Cudd_FirstNode` to its next node. Unless `node` is NULL, it gets a regular pointer with
/// no new reference. Returns 1, or 0 when there is none left.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_NextNode(generator: *mut DdGen, node: *mut *mut DdNode) -> c_int {
    unsafe { resume(generator, |dd, source| source.next_node(dd, node)) }
}

/// Returns 1 if `generator` is NULL, has run out or has failed, and 0 if it stands at an item.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IsGenEmpty(generator: *mut DdGen) -> c_int {
    unsafe { generator.as_ref().is_none_or(|generator| generator.is_empty).into() }
}

/// Frees a generator and its array, and does nothing for NULL. A generator of primes holds references, so it must
/// be freed before its manager. Always returns 0, for the sake of the loop macros.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_GenFree(generator: *mut DdGen) -> c_int {
    if !generator.is_null() {
        // SAFETY: `start` made this box.
        let generator = unsafe { Box::from_raw(generator) };
        if let Source::Primes(cover) = &generator.source {
            unsafe { access(generator.manager, |dd| cover.close(dd)) };
        }
    }
    0
}

/// Prints primes of the BDD `u` that together cover the BDD `l`, which must imply `u`, to the manager's output.
/// Each line has 0, 1 or - for each variable by index, then a space and 1. An empty line ends the list.
/// Returns 1, or 0 on failure, which sets the error code unless it is a failed write.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddPrintCover(dd: *mut DdManager, l: *mut DdNode, u: *mut DdNode) -> c_int {
    let print = |dd: &Manager, cover: &mut Cover| {
        while cover.advance(dd)? {
            cover.values.iter().try_for_each(|&value| dd.output().write_str(["0", "1", "-"][value as usize]))?;
            dd.output().write_str(" 1\n")?;
        }
        Ok(dd.output().write_str("\n")?)
    };
    unsafe {
        status(dd, |dd| {
            let mut cover = Cover::open(dd, l, u)?;
            let outcome = print(dd, &mut cover);
            cover.close(dd);
            outcome
        })
    }
}
