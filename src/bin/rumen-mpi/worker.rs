//! A rank that solves the batches that it is sent.

use crate::link::{COORDINATOR, Link, Message};
use files::{Failure, Outcome};
use order_command::{Cost, Ending, Error, Job, Solver, cpu_millis, explain};
use std::collections::VecDeque;

/// What to tell the coordinator about a batch, unless `watch` stops it with `Error::Terminated`.
pub fn solve(
    solver: &mut Solver,
    job: &Job,
    batch: usize,
    watch: &mut dyn FnMut(f64) -> Result<u32, Error>,
) -> Outcome<Option<Message>> {
    let (states, started) = (solver.effort().states, cpu_millis());
    let results = match solver.solve(job, batch, watch).and_then(|results| job.results_to_bytes(&results)) {
        Err(Error::Terminated) => return Ok(None),
        Err(error) if Ending::at_limit(error) == Some(Ending::MemoryLimit) => Vec::new(),
        results => results.map_err(explain)?,
    };
    let (effort, processor_millis) = (solver.effort(), cpu_millis() - started);
    let cost = Cost {
        batch,
        states: effort.states - states,
        processor_millis,
        peak_bytes: effort.peak_bytes,
        ..Cost::default()
    };
    Ok(Some(Message::Finished(cost, results)))
}

#[derive(Default)]
struct Orders {
    job: Option<Vec<u8>>,
    size_of_interest: u32,
    batches: VecDeque<usize>,
    must_stop: bool,
}

impl Orders {
    fn update(&mut self, link: &Link) -> Result<u32, Error> {
        while let Some((_, message)) = link.poll() {
            match message {
                Message::Job(bytes) => self.job = Some(bytes),
                Message::Size(size) => self.size_of_interest = size,
                Message::Batches(batches) => self.batches.extend(batches),
                Message::Stop => self.must_stop = true,
                Message::Finished(..) | Message::Stopped => unreachable!("only the coordinator is sent these"),
            }
        }
        if self.must_stop { Err(Error::Terminated) } else { Ok(self.size_of_interest) }
    }
}

pub fn serve(link: &Link, solver: &mut Solver) -> Outcome<()> {
    let (mut orders, mut job) = (Orders::default(), None);
    while orders.update(link).is_ok() {
        if let Some(bytes) = orders.job.take() {
            job = Some(Job::from_bytes(&bytes).map_err(|flaw| Failure::new(format_args!("the job {flaw}")))?);
        }
        match job.as_ref().zip(orders.batches.pop_front()) {
            Some((job, batch)) => {
                solve(solver, job, batch, &mut |_| orders.update(link))?
                    .inspect(|report| link.send(COORDINATOR, report));
            }
            None => link.nap(),
        }
    }
    link.send(COORDINATOR, &Message::Stopped);
    Ok(())
}
