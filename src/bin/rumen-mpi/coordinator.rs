//! The split schedules. Rank 0 hands out batches, keeps the best result, and solves batches itself between messages.

use crate::link::{COORDINATOR, Link, Message};
use crate::worker;
use files::{Failure, Outcome};
use order_command::{
    CheckpointFile, Cluster, Cost, Ending, Error, Job, Limits, Proof, Results, Show, Solver, Stage, Work, explain,
};
use std::collections::VecDeque;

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
    /// Solve batches of splits apart, at least this many unless resuming [default: 2 for each rank, and at least 8]
    #[arg(long, value_name = "N")]
    batches: Option<usize>,
    /// Solve batches of splits apart, and hand them out like this [default: on-demand]
    #[arg(long, value_enum)]
    schedule: Option<Schedule>,
    /// Solve batches of splits apart, on the other ranks if there are any
    #[arg(long)]
    idle_coordinator: bool,
}

impl Plan {
    pub fn is_asked_for(&self) -> bool {
        self.batches.is_some() || self.schedule.is_some() || self.idle_coordinator
    }
}

pub struct Coordinator<'a> {
    link: &'a Link,
    job: &'a Job,
    limits: &'a Limits,
    show: &'a Show<'a>,
    results: Results,
    checkpoint: &'a CheckpointFile<'a>,
    /// Whether the checkpoint lacks some results.
    is_stale: bool,
    /// Batches that nobody has yet.
    pool: VecDeque<usize>,
    /// The coordinator's even share.
    own: VecDeque<usize>,
    unfinished: usize,
    costs: Vec<Cost>,
}

impl Coordinator<'_> {
    pub fn run(
        link: &Link,
        solver: &mut Solver,
        (job, resumed): (&mut Job, Option<&[u8]>),
        (plan, limits, checkpoint): (&Plan, &Limits, &CheckpointFile),
        show: &Show,
    ) -> Outcome<Proof> {
        let results = match resumed {
            Some(bytes) => job.resume(bytes).map_err(|flaw| checkpoint.refuse(flaw))?,
            None => {
                let usual = MIN_BATCHES.max(BATCHES_PER_RANK * link.ranks());
                job.divide(plan.batches.unwrap_or(usual)).and_then(|()| job.no_results()).map_err(explain)?
            }
        };
        let pool: VecDeque<_> = (0..job.batch_count()).filter(|&batch| !results.is_solved(batch)).collect();
        let (batches_resumed, unfinished, own, costs) =
            (results.solved_count(), pool.len(), VecDeque::new(), Vec::new());
        let mut coordinator =
            Coordinator { link, job, limits, show, results, checkpoint, is_stale: true, pool, own, unfinished, costs };
        // A file that cannot be written should show before any work is lost.
        coordinator.save()?;
        let ending = coordinator.coordinate(solver, plan)?;
        coordinator.save()?;
        let Coordinator { results, costs, .. } = coordinator;
        let lower_bound = if results.is_complete() { job.nodes(&results) } else { job.lower_bound() };
        let work =
            Work { splits: job.split_count(), batches: job.batch_count(), batches_resumed, costs, ..Work::default() };
        Ok(Proof { results, ending, lower_bound, work })
    }

    fn save(&mut self) -> Outcome<()> {
        let current = || self.job.checkpoint(Stage::Batches(self.job.results_to_bytes(&self.results)?));
        if std::mem::take(&mut self.is_stale) { self.checkpoint.save(current) } else { Ok(()) }
    }

    fn coordinate(&mut self, solver: &mut Solver, plan: &Plan) -> Outcome<Ending> {
        let works_too = !plan.idle_coordinator || self.link.ranks() == 1;
        self.link.tell_workers(&Message::Job(self.job.to_bytes().map_err(explain)?));
        self.link.tell_workers(&Message::Size(self.job.size_of_interest(&self.results)));
        match plan.schedule.unwrap_or(Schedule::OnDemand) {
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
            _ => Ending::out_of_time(),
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
            self.save()?;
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
        self.is_stale = true;
        self.costs.push(Cost { rank, ..cost });
        let after = self.job.size_of_interest(&self.results);
        if after < before {
            self.link.tell_workers(&Message::Size(after));
        }
        Ok(())
    }
}
