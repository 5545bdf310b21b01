//! Going through the cubes, primes or nodes of a diagram, or the paths of a ZDD.

use crate::capi::boundary::*;
use crate::kernel::{filled, gather, try_box};
use crate::ops::bdd::primes::cover_step;
use crate::ops::cube::{FREE, Paths, read_literals};
use std::fmt::Write;

/// Goes through the cubes, primes, nodes or paths of a diagram.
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

/// A cover by primes in the making. It has a reference to either function until `close`.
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

    /// Says whether there was another prime.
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

unsafe fn resume(generator: *mut DdGen, advance: impl FnOnce(&Manager, &mut Source) -> Result<bool>) -> c_int {
    let Some(generator) = (unsafe { generator.as_mut() }) else { return 0 };
    generator.is_empty = true;
    generator.is_empty = !unsafe { call(generator.manager, false, |dd| advance(dd, &mut generator.source)) };
    (!generator.is_empty).into()
}

/// Like `resume`, without the set-up that an operation needs.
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

/// Starts on the paths of `f` that end neither in false nor in the background, and stores the first one's array and
/// value. The array is the generator's. The order must not change until `Cudd_GenFree`.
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

/// Stores the next path's array and value. Returns 1, or 0 when there is none left.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_NextCube(
    generator: *mut DdGen,
    cube: *mut *mut c_int,
    value: *mut CUDD_VALUE_TYPE,
) -> c_int {
    unsafe { next_path(generator, cube, value) }
}

/// Like `Cudd_FirstCube`, for the sets of a ZDD. A variable is 1 if it is in the set; if not, 0 where the path has
/// its node and 2 elsewhere.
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

/// Stores the next set's array. Returns 1, or 0 when there is none left.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddNextPath(generator: *mut DdGen, path: *mut *mut c_int) -> c_int {
    unsafe { next_path(generator, path, null_mut()) }
}

/// Starts on primes of `u` that together cover `l`, which must imply `u`, and stores the first one's array. The array
/// is the generator's. NULL on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FirstPrime(
    dd: *mut DdManager,
    l: *mut DdNode,
    u: *mut DdNode,
    cube: *mut *mut c_int,
) -> *mut DdGen {
    unsafe { start(dd, |dd| Ok(Source::Primes(Cover::open(dd, l, u)?)), |dd, source| source.next_prime(dd, cube)) }
}

/// Stores the next prime's array. Returns 1, or 0 when there is none left or on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_NextPrime(generator: *mut DdGen, cube: *mut *mut c_int) -> c_int {
    unsafe { resume(generator, |dd, source| source.next_prime(dd, cube)) }
}

/// Starts on the nodes of any diagram, children before parents, and stores a regular pointer to the first. NULL on
/// failure. The order must not change until `Cudd_GenFree`.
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

/// Stores the next node. Returns 1, or 0 when there is none left.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_NextNode(generator: *mut DdGen, node: *mut *mut DdNode) -> c_int {
    unsafe { resume(generator, |dd, source| source.next_node(dd, node)) }
}

/// Whether a generator is NULL or has run out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IsGenEmpty(generator: *mut DdGen) -> c_int {
    unsafe { generator.as_ref().is_none_or(|generator| generator.is_empty).into() }
}

/// Frees a generator; one of primes, before its manager. Returns 0, for the sake of the loop macros.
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

/// Prints the primes of `Cudd_FirstPrime`, one a line, and an empty line. Returns 1, or 0 on failure.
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
