//! Rank 0: hands out batches, keeps the best result, and solves batches itself between messages.

use crate::checkpoint::Checkpoint;
use crate::link::{COORDINATOR, Cost, Link, Message};
use crate::print::Details;
use crate::worker;
use cudd::files::{Failure, Outcome};
use cudd::ordering::{Ending, Error, Job, Limits, Results, Show, Solver, explain};
use serde_json::json;
use std::collections::VecDeque;
use std::path::PathBuf;

/// More batches balance better and lose less in a crash, but repeat more states.
const MIN_BATCHES: usize = 8;
const BATCHES_PER_RANK: usize = 2;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Schedule {
    /// A rank gets a batch whenever it has finished one
    OnDemand,
    /// Every rank gets its share of the batches at the start
    Even,
}

#[derive(clap::Args)]
pub struct Plan {
    /// Keep the results so far in this file, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// Make at least this many batches, unless resuming [default: 2 for each rank, and at least 8]
    #[arg(long, value_name = "N")]
    batches: Option<usize>,
    /// How to hand out the batches
    #[arg(long, value_enum, default_value_t = Schedule::OnDemand)]
    schedule: Schedule,
    /// Leave all solving to the other ranks, if there are any
    #[arg(long)]
    idle_coordinator: bool,
}

impl Plan {
    pub fn saved(&self) -> Outcome<Option<Vec<u8>>> {
        Checkpoint::new(self.checkpoint.as_deref()).saved()
    }
}

pub struct Run {
    pub results: Results,
    pub ending: Ending,
    pub details: Details,
}

pub struct Coordinator<'a> {
    link: &'a Link,
    job: &'a Job,
    limits: &'a Limits,
    show: &'a Show<'a>,
    results: Results,
    checkpoint: Checkpoint<'a>,
    /// Batches that nobody has yet.
    pool: VecDeque<usize>,
    /// The coordinator's even share.
    own: VecDeque<usize>,
    unfinished: usize,
    /// With the rank that bore each.
    costs: Vec<(usize, Cost)>,
}

impl Coordinator<'_> {
    pub fn run(
        link: &Link,
        solver: &mut Solver,
        job: &mut Job,
        plan: &Plan,
        limits: &Limits,
        show: &Show,
    ) -> Outcome<Run> {
        let mut checkpoint = Checkpoint::new(plan.checkpoint.as_deref());
        let results = match checkpoint.resume(job)? {
            Some(results) => results,
            None => {
                let usual = MIN_BATCHES.max(BATCHES_PER_RANK * link.ranks());
                job.divide(plan.batches.unwrap_or(usual)).and_then(|()| job.no_results()).map_err(explain)?
            }
        };
        // A file that cannot be written should show before any work is lost.
        checkpoint.update(job, &results)?;
        let pool: VecDeque<_> = (0..job.batch_count()).filter(|&batch| !results.is_solved(batch)).collect();
        let (resumed, unfinished, own, costs) = (results.solved_count(), pool.len(), VecDeque::new(), Vec::new());
        let mut coordinator =
            Coordinator { link, job, limits, show, results, checkpoint, pool, own, unfinished, costs };
        let ending = coordinator.coordinate(solver, plan)?;
        coordinator.checkpoint.update(job, &coordinator.results)?;
        let describe = |&(rank, Cost { batch, states, processor_millis })| {
            let seconds = processor_millis as f64 / 1e3;
            json!({"batch": batch, "rank": rank, "states": states, "processor_seconds": seconds})
        };
        let details = vec![
            ("ranks", link.ranks().into()),
            ("splits", job.split_count().into()),
            ("batches", job.batch_count().into()),
            ("batches_resumed", resumed.into()),
            ("batch_costs", coordinator.costs.iter().map(describe).collect()),
        ];
        Ok(Run { results: coordinator.results, ending, details })
    }

    fn coordinate(&mut self, solver: &mut Solver, plan: &Plan) -> Outcome<Ending> {
        let works_too = !plan.idle_coordinator || self.link.ranks() == 1;
        self.link.tell_workers(&Message::Job(self.job.to_bytes().map_err(explain)?));
        self.link.tell_workers(&Message::Size(self.job.size_of_interest(&self.results)));
        match plan.schedule {
            Schedule::OnDemand => (1..self.link.ranks()).for_each(|rank| self.supply(rank)),
            Schedule::Even => self.deal(usize::from(!works_too)),
        }
        while self.attend()? && self.unfinished > 0 {
            match works_too.then(|| self.own.pop_front().or_else(|| self.pool.pop_front())).flatten() {
                Some(batch) => self.work(solver, batch)?,
                None => self.link.nap(),
            }
        }
        Ok(match self.unfinished {
            0 if self.results.is_complete() => Ending::Proven,
            0 => Ending::MemoryLimit,
            _ => Ending::TimeLimit,
        })
    }

    fn supply(&mut self, rank: usize) {
        self.pool.pop_front().inspect(|&batch| self.link.send(rank, &Message::Batches(vec![batch])));
    }

    /// Deals all batches to the ranks from `first` on, back and forth, since the longest come first.
    fn deal(&mut self, first: usize) {
        let (ranks, mut shares) = (first..self.link.ranks(), vec![Vec::new(); self.link.ranks()]);
        let turns = ranks.clone().rev().chain(ranks).cycle();
        self.pool.drain(..).zip(turns).for_each(|(batch, rank)| shares[rank].push(batch));
        self.own = std::mem::take(&mut shares[COORDINATOR]).into();
        shares.into_iter().enumerate().skip(1).for_each(|(rank, share)| self.link.send(rank, &Message::Batches(share)));
    }

    fn work(&mut self, solver: &mut Solver, batch: usize) -> Outcome<()> {
        let (job, mut may_go_on) = (self.job, Ok(true));
        let report = worker::solve(solver, job, batch, &mut |_| {
            may_go_on = self.attend();
            if may_go_on == Ok(true) { Ok(job.size_of_interest(&self.results)) } else { Err(Error::Terminated) }
        })?;
        may_go_on.and_then(|_| report.map_or(Ok(()), |report| self.record(COORDINATOR, report)))
    }

    /// Answers the messages that have come, and returns whether there is time left.
    fn attend(&mut self) -> Outcome<bool> {
        while let Some((rank, message)) = self.link.poll() {
            self.record(rank, message)?;
            self.supply(rank);
        }
        if self.checkpoint.is_due() {
            self.checkpoint.update(self.job, &self.results)?;
        }
        let done = 1.0 - self.unfinished as f64 / self.job.batch_count() as f64;
        (self.show)(done, &format!("{} nodes", self.job.nodes(&self.results)));
        Ok(!self.limits.is_out_of_time())
    }

    fn record(&mut self, rank: usize, message: Message) -> Outcome<()> {
        let Message::Finished(cost, bytes) = message else { unreachable!("a worker sends nothing else unasked") };
        self.unfinished -= 1;
        if bytes.is_empty() {
            return Ok(());
        }
        let refuse = |flaw| Failure::new(format_args!("the result from rank {rank} {flaw}"));
        let before = self.job.size_of_interest(&self.results);
        self.results.merge(self.job.results_from_bytes(&bytes).map_err(refuse)?);
        self.checkpoint.outdate();
        self.costs.push((rank, cost));
        let after = self.job.size_of_interest(&self.results);
        if after < before {
            self.link.tell_workers(&Message::Size(after));
        }
        Ok(())
    }
}
