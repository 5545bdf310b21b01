//! Sharing work between threads while the caller's thread keeps watch.

use kernel::{Error, Fallible, Result, Workers, gather};
use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// Called every few milliseconds. An error stops the work.
pub type Poll<'a> = dyn FnMut() -> Result<()> + 'a;

/// The results of `work` for the numbers below `count`, in order. Each thread has one of `tools` to itself, and only
/// the calling one runs `poll`.
pub fn share<Tool: Send, T: Send>(
    workers: &Workers,
    tools: &mut [Tool],
    count: usize,
    poll: &mut Poll,
    work: impl Fn(&mut Tool, usize, &mut Poll) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let (next, has_failed) = (AtomicUsize::new(0), AtomicBool::new(false));
    let take_turns = |tool: &mut Tool, poll: &mut Poll| {
        let mut done = Vec::new();
        let mut numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&i| i < count);
        let outcome = numbers.try_for_each(|i| poll().and_then(|()| done.try_push((i, work(tool, i, poll)?))));
        outcome.inspect_err(|_| has_failed.store(true, Relaxed)).map(|()| done)
    };
    let heed_others = || if has_failed.load(Relaxed) { Err(Error::Declined) } else { Ok(()) };
    let (own, others) = tools.split_first_mut().ok_or(Error::Internal)?;
    let mut shares = gather(others.iter_mut().take(count.saturating_sub(1)).map(|tool| (tool, Ok(Vec::new()))))?;
    let (poll, mut own_share, mut late_error) = (RefCell::new(poll), Ok(Vec::new()), None);
    let watch = || heed_others().and_then(|()| poll.borrow_mut()());
    workers.beside(
        &mut shares,
        |(tool, share), attend_to_signals| {
            *share = take_turns(tool, &mut || heed_others().inspect(|()| attend_to_signals()));
        },
        |attend_to_signals| own_share = take_turns(own, &mut || watch().inspect(|()| attend_to_signals())),
        || {
            if let Err(error) = watch() {
                has_failed.store(true, Relaxed);
                late_error.get_or_insert(error);
            }
        },
    );
    let shares = gather(shares.into_iter().map(|(_, share)| share).chain([own_share]).chain(late_error.map(Err)))?;
    // The cause, rather than the word of a thread that stopped because of it.
    let errors = shares.iter().filter_map(|share| share.as_ref().err().copied());
    if let Some(error) = errors.min_by_key(|&error| error == Error::Declined) {
        return Err(error);
    }
    let mut done = gather(shares.into_iter().flatten().flatten())?;
    done.sort_unstable_by_key(|&(i, _)| i);
    gather(done.into_iter().map(|(_, result)| result))
}
