//! The exact search as a job, for a program with a transport of its own.

use crate::capi::boundary::*;
use ::reorder::exact::{self, Flaw, Job, Results, Solver};
use kernel::{gather, try_box};
use std::cell::RefCell;
use std::ffi::c_uchar;

pub struct Rumen_OrderJob {
    job: Job,
    results: RefCell<Results>,
    solver: RefCell<Solver>,
}

/// The job for a manager's BDDs, which starts from the given order or else from a good one.
pub(super) fn job_of(dd: &Manager, start: Option<&[u32]>) -> Result<Job> {
    if !dd.tree.get().is_null() {
        dd.errors().note(format_args!("Rumen: an ordering job cannot keep variable groups\n"));
        return Err(Error::InvalidArgument);
    }
    start.map_or_else(|| Job::new(dd), |order| Job::in_order(dd, order))?.map_err(|size| exact::refuse(dd, &size))
}

fn hand_over(job: Job) -> Result<*mut Rumen_OrderJob> {
    let (results, solver) = (job.no_results()?.into(), Solver::new(0, exact::default_memory()).into());
    Ok(Box::into_raw(try_box(Rumen_OrderJob { job, results, solver })?))
}

unsafe fn with_job<T>(job: *const Rumen_OrderJob, failure: T, body: impl FnOnce(&Rumen_OrderJob) -> Result<T>) -> T {
    call_unmanaged(failure, || body(unsafe { job.as_ref() }.ok_or(Error::InvalidArgument)?))
}

unsafe fn byte_slice<'a>(bytes: *const c_uchar, length: usize) -> Result<&'a [u8]> {
    unsafe { items(bytes, c_int::try_from(length).map_err(|_| Error::InvalidArgument)?) }
}

unsafe fn export_bytes(bytes: &[u8], length: *mut usize) -> Result<*mut c_uchar> {
    export(bytes.iter().copied()).inspect(|_| unsafe { store(length, bytes.len()) })
}

/// Fails if `stop` says so. The client must have passed it together with `argument`.
unsafe fn ask(stop: DD_THFP, argument: *mut c_void) -> Result<()> {
    if stop.is_some_and(|stop| unsafe { stop(argument) } != 0) { Err(Error::Terminated) } else { Ok(()) }
}

/// Makes a job of all referenced BDDs and ADDs, in at least `batches` batches if it can be divided that far. Bound
/// variables keep their levels, and the manager is unchanged. Returns NULL on failure: with CUDD_INVALID_ARG and a
/// message on the error stream if the problem is too large or there are variable groups.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_NewOrderJob(dd: *mut DdManager, batches: c_int) -> *mut Rumen_OrderJob {
    let make = |dd: &Manager| {
        let (wanted, mut job) = (natural(batches)?, job_of(dd, None)?);
        job.divide(wanted)?;
        hand_over(job)
    };
    unsafe { call(dd, null_mut(), make) }
}

/// Frees a job, unless it is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_FreeOrderJob(job: *mut Rumen_OrderJob) {
    if !job.is_null() {
        // SAFETY: it came from `hand_over`.
        drop(unsafe { Box::from_raw(job) });
    }
}

/// The job without its results, as `*length` bytes that mean the same on any machine. The caller frees them. Returns
/// NULL on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_OrderJobToBytes(job: *const Rumen_OrderJob, length: *mut usize) -> *mut c_uchar {
    unsafe { with_job(job, null_mut(), |held| export_bytes(&held.job.to_bytes()?, length)) }
}

/// The job that these bytes stand for, or NULL if they are damaged or no job.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_OrderJobFromBytes(bytes: *const c_uchar, length: usize) -> *mut Rumen_OrderJob {
    let cause = |flaw| if flaw == Flaw::OutOfMemory { Error::out_of_memory(length) } else { Error::InvalidArgument };
    let read = || Job::from_bytes(unsafe { byte_slice(bytes, length) }?).map_err(cause);
    call_unmanaged(null_mut(), || hand_over(read()?))
}

/// The number of splits: ways to put half of the variables that are in use on top.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_OrderJobSplits(job: *const Rumen_OrderJob) -> f64 {
    unsafe { with_job(job, 0.0, |held| Ok(held.job.split_count())) }
}

/// The number of batches. Each split is in one. They are numbered from 0, and the longest tend to come first.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_OrderJobBatches(job: *const Rumen_OrderJob) -> c_int {
    unsafe { with_job(job, 0, |held| Ok(held.job.batch_count() as c_int)) }
}

/// Describes the splits of a batch. `sides` has a place for each variable of the manager, and gets 1 for one that they
/// put on top, 0 for one that they put below, and 2 for the others. Returns 1, or 0 if there is no such batch.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_OrderBatchSides(
    job: *const Rumen_OrderJob,
    batch: c_int,
    sides: *mut c_int,
) -> c_int {
    let describe = |held: &Rumen_OrderJob| {
        let codes = held.job.sides(natural(batch)?)?.into_iter().map(|side| side.map_or(2, c_int::from));
        unsafe { store_all(sides, codes) }.map(|()| 1)
    };
    unsafe { with_job(job, 0, describe) }
}

/// Sets the threads and the bytes that solving may use. 0 is the default: the threads of a new manager, and half of the
/// machine's memory. Returns 1, or 0 while a batch is being solved.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_SetOrderJobLimits(
    job: *mut Rumen_OrderJob,
    threads: c_uint,
    memory: usize,
) -> c_int {
    let set = |held: &Rumen_OrderJob| {
        let memory = if memory == 0 { exact::default_memory() } else { memory };
        *held.solver.try_borrow_mut().map_err(|_| Error::InvalidArgument)? = Solver::new(threads as usize, memory);
        Ok(1)
    };
    unsafe { with_job(job, 0, set) }
}

/// Solves a batch and adds it to the job's results. Unless it is NULL, `stop(argument)` is called on this thread every
/// few milliseconds: it returns nonzero to give up, and may merge results into the job, which then prune the search.
/// Returns 1, or 0 if the batch is left unsolved: stopped, short of memory, or not there.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_SolveOrderBatch(
    job: *mut Rumen_OrderJob,
    batch: c_int,
    stop: DD_THFP,
    argument: *mut c_void,
) -> c_int {
    let solve = |Rumen_OrderJob { job, results, solver }: &Rumen_OrderJob| {
        let mut watch = |_| unsafe { ask(stop, argument) }.map(|()| job.size_of_interest(&results.borrow()));
        let found =
            solver.try_borrow_mut().map_err(|_| Error::InvalidArgument)?.solve(job, natural(batch)?, &mut watch);
        // Without the handler for exhausted memory, which by default ends the program: the job is still good.
        Ok(found.map(|found| results.borrow_mut().merge(found)).is_ok().into())
    };
    unsafe { with_job(job, 0, solve) }
}

/// Finds the best order within one split: of all orders that have the variables with a nonzero `on_top[index]` above
/// the others, whether they are half or not. `order` gets its indices from the top down, as `Cudd_ShuffleHeap` takes
/// them. Both arrays have a place for each variable of the manager. `stop` is as for `Rumen_SolveOrderBatch`.
///
/// Returns the nodes, counted as by `Rumen_OrderJobNodes`. The job's results take the order if it beats theirs, and no
/// batch becomes solved. Returns 0 if stopped or short of memory, or if bound variables allow no such order.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_SolveOrderSplit(
    job: *mut Rumen_OrderJob,
    on_top: *const c_int,
    order: *mut c_int,
    stop: DD_THFP,
    argument: *mut c_void,
) -> c_long {
    let solve = |Rumen_OrderJob { job, results, solver }: &Rumen_OrderJob| {
        let is_on_top = gather(unsafe { items(on_top, job.variable_count() as c_int) }?.iter().map(|&flag| flag != 0))?;
        // Other splits prune nothing here, so any size is of interest.
        let mut watch = |_| unsafe { ask(stop, argument) }.map(|()| u32::MAX / 2);
        let found =
            solver.try_borrow_mut().map_err(|_| Error::InvalidArgument)?.solve_split(job, &is_on_top, &mut watch);
        let Ok(Some((nodes, indices, found))) = found else { return Ok(0) };
        unsafe { store_all(order, indices.into_iter().map(|index| index as c_int)) }?;
        results.borrow_mut().merge(found);
        Ok(nodes as c_long)
    };
    unsafe { with_job(job, 0, solve) }
}

/// Whether the job's results include this batch.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_OrderBatchIsSolved(job: *const Rumen_OrderJob, batch: c_int) -> c_int {
    unsafe { with_job(job, 0, |held| Ok(held.results.borrow().is_solved(natural(batch)?).into())) }
}

/// The solved batches and the best order so far, as `*length` bytes: a worker's answer, news for a worker, or a
/// checkpoint. The caller frees them. Returns NULL on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_OrderResultsToBytes(
    job: *const Rumen_OrderJob,
    length: *mut usize,
) -> *mut c_uchar {
    unsafe {
        with_job(job, null_mut(), |held| export_bytes(&held.job.results_to_bytes(&held.results.borrow())?, length))
    }
}

/// Adds results from a copy of the job, or from a checkpoint of `rumen-mpi solve`, in any order and as often as they
/// come. Returns 1, or 0 with nothing changed if the bytes are damaged, or belong to another job or to other batches.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_MergeOrderResults(
    job: *mut Rumen_OrderJob,
    bytes: *const c_uchar,
    length: usize,
) -> c_int {
    let merge = |held: &Rumen_OrderJob| {
        let news = held.job.results_from_any(unsafe { byte_slice(bytes, length) }?);
        Ok(news.map(|news| held.results.borrow_mut().merge(news)).is_ok().into())
    };
    unsafe { with_job(job, 0, merge) }
}

/// The nodes in the best order so far, with the constants that inner nodes refer to.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_OrderJobNodes(job: *const Rumen_OrderJob) -> c_long {
    unsafe { with_job(job, 0, |held| Ok(held.job.nodes(&held.results.borrow()) as c_long)) }
}

/// Whether all batches are solved, which proves the best order optimal.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_OrderJobIsOptimal(job: *const Rumen_OrderJob) -> c_int {
    unsafe { with_job(job, 0, |held| Ok(held.results.borrow().is_complete().into())) }
}

/// Imposes the best order so far, as `Cudd_ShuffleHeap` would. The manager must have as many variables as the one that
/// the job came from. Returns 1, or 0 with the order unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_ApplyOrderJob(dd: *mut DdManager, job: *const Rumen_OrderJob) -> c_int {
    let apply = |dd: &Manager| {
        let held = unsafe { job.as_ref() }.ok_or(Error::InvalidArgument)?;
        held.job.apply(dd, &held.results.borrow())
    };
    unsafe { status(dd, apply) }
}
