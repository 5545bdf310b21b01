//! Choosing a method for a diagram, and running it with the team and the checkpoint.

use super::checkpoint_file::{CheckpointFile, Saved};
use super::choices::{Choices, Method};
use super::diagram::{Diagram, Show, Start};
use super::limits::explain;
use super::order_file::OrderFile;
use super::report::{Ending, Report, Work};
use super::team::{Proof, Task, Team};
use files::{Outcome, Warnings};
use kernel::codes::{CUDD_REORDER_SIFT, CUDD_REORDER_SIFT_CONVERGE};
use kernel::{Error, Kind, Result};
use reorder::exact::{self, Checkpoint, Flaw, Job, Stage, Tried};
use reorder::search::{self, Length};
use reorder::signature_of;
use std::cell::{Cell, RefCell};
use std::path::Path;
use std::time::{Duration, Instant};

/// Ways to build a circuit again, in search of the one that a checkpoint of version 1 comes from.
const VARIATIONS: u64 = 64;
/// Beyond this `exact::difficulty`, a proof may take days, so the search first finds a good order to beat or to keep.
const MAX_EASY_DIFFICULTY: u32 = 35;
/// Unless it was asked for, such a proof is given up after this long, or after a quarter of the time that is left.
const TIME_FOR_HARD_PROOF: Duration = Duration::from_secs(15);

/// Solves a job in batches, resuming from the results if there are any.
pub type BatchRunner<'a> = dyn Fn(&mut Job, Option<&[u8]>) -> Outcome<Proof> + 'a;

/// All that ordering a file needs.
pub struct Orderer<'a> {
    pub choices: &'a Choices,
    pub team: Team<'a>,
    pub checkpoint: &'a CheckpointFile<'a>,
    /// A program that has one is meant for long proofs, and gives none up.
    pub batch_runner: Option<&'a BatchRunner<'a>>,
    /// Whether a new exact search goes to it. One that is resumed goes on as it began.
    pub prefers_batches: bool,
    pub show: &'a Show<'a>,
}

/// A diagram while it is being ordered.
struct Run<'a> {
    orderer: &'a Orderer<'a>,
    diagram: Diagram,
    constants: usize,
    report: Report,
}

/// The result of a step, or the limit that came first.
type Step<T> = Outcome<std::result::Result<T, Ending>>;

impl Orderer<'_> {
    pub fn open(&self, path: &Path, warnings: &mut Warnings) -> Outcome<Diagram> {
        let listed = self.choices.read_order.as_deref().map(OrderFile::read).transpose()?;
        Diagram::open(path, listed.as_ref().map_or(Start::Own(0), Start::Listed), self.team.limits, warnings, self.show)
    }

    /// Returns the diagram in its new order.
    pub fn order(&self, diagram: Diagram) -> Outcome<(Diagram, Report)> {
        let ((nodes, constants), method) = (diagram.count_nodes()?, self.choices.method.unwrap_or(Method::Exact));
        let report = Report {
            order: Vec::new(),
            nodes_before: diagram.nodes_before,
            nodes,
            lower_bound: constants + exact::variables_in_use(&diagram.dd).map_err(explain)?,
            ending: Ending::Heuristic,
            method,
            is_fallback: false,
            rounds: 0,
            work: Work::default(),
        };
        let mut run = Run { orderer: self, diagram, constants, report };
        let ending = match self.checkpoint.load()? {
            None => run.start(),
            Some(saved) => run.resume(saved),
        }?;
        let Run { diagram, report, .. } = run;
        let report = Report { order: diagram.order(), nodes: diagram.count_nodes()?.0, ending, ..report };
        Ok((diagram, report))
    }
}

impl Run<'_> {
    fn start(&mut self) -> Outcome<Ending> {
        let dd = &self.diagram.dd;
        let sift = |method| self.step(reorder::reduce_plain(dd, Kind::Bdd, method).and_then(|()| dd.poll()));
        let step = match self.report.method {
            Method::None => Ok(()),
            Method::Sift => sift(CUDD_REORDER_SIFT)?,
            Method::Converge => sift(CUDD_REORDER_SIFT_CONVERGE)?,
            Method::Window => self.step(exact::slide_windows_observed(dd, &self.observer()))?,
            Method::Search => self.search(self.length())?,
            Method::Exact => return self.prove_or_search(),
        };
        Ok(step.err().unwrap_or(Ending::Heuristic))
    }

    fn resume(&mut self, saved: Saved) -> Outcome<Ending> {
        let Orderer { checkpoint, team, show, .. } = self.orderer;
        let is_searching = matches!(saved, Saved::Current(Checkpoint { stage: Stage::Searching, .. }));
        if !is_searching && self.report.method != Method::Exact {
            return Err(checkpoint.refuse("is of an exact search"));
        }
        let Checkpoint { signature, order, stage } = match saved {
            Saved::Current(current) => current,
            Saved::Version1(results) => {
                let job = self.job_of_version_1(&results)?;
                return job.map_or_else(Ok, |job| self.prove(job, &Stage::Batches(results), None));
            }
        };
        if order.len() != self.diagram.variable_names.len()
            || signature != signature_of(&self.diagram.dd).map_err(explain)?
        {
            return Err(checkpoint.refuse(Flaw::OtherJob));
        }
        // Building anew is safer than moving the variables, as the orders on the way can be far worse than both.
        self.diagram = Diagram::open(&self.diagram.path, Start::Indices(&order), team.limits, &mut Vec::new(), show)?;
        if is_searching {
            return self.start();
        }
        match self.step(Job::in_order(&self.diagram.dd, &order))? {
            Ok(job) => self.prove(self.accept(job)?, &stage, None),
            Err(limit) => Ok(limit),
        }
    }

    /// Such a checkpoint fits only the order that its release started from. That depends on the moments at which a
    /// circuit was sifted as it grew, so a large one is built again in other ways until its job fits.
    fn job_of_version_1(&mut self, results: &[u8]) -> Step<Job> {
        let (Orderer { checkpoint, team, show, .. }, mut tried) = (self.orderer, Vec::new());
        for variation in 0..=if self.diagram.was_large { VARIATIONS } else { 0 } {
            if variation > 0 {
                self.diagram =
                    Diagram::open(&self.diagram.path, Start::Own(variation), team.limits, &mut Vec::new(), show)?;
            }
            if !tried.contains(&self.diagram.order()) {
                tried.push(self.diagram.order());
                match self.job()? {
                    Ok(job) if job.is_foreign(results) => {}
                    other => return Ok(other),
                }
            }
        }
        Err(checkpoint.refuse(Flaw::OtherJob))
    }

    fn prove_or_search(&mut self) -> Outcome<Ending> {
        let Orderer { choices, team, batch_runner, prefers_batches, .. } = self.orderer;
        let difficulty = match self.step(exact::difficulty(&self.diagram.dd))? {
            Ok(Err(_)) if choices.method.is_none() => {
                (self.report.method, self.report.is_fallback) = (Method::Search, true);
                return self.start();
            }
            Ok(difficulty) => self.accept(difficulty)?,
            Err(limit) => return Ok(limit),
        };
        let is_hard = difficulty > MAX_EASY_DIFFICULTY && !prefers_batches;
        let may_give_up = is_hard && choices.method.is_none() && batch_runner.is_none();
        let length = choices.rounds.map_or(Length::UntilGainsDryUp, Length::Rounds);
        let searched = if is_hard { self.search(length)? } else { Ok(()) };
        let allowed = team.limits.time_left().map_or(TIME_FOR_HARD_PROOF, |left| TIME_FOR_HARD_PROOF.min(left / 4));
        let deadline = may_give_up.then(|| Instant::now() + allowed);
        let ending = match searched.map_or_else(|limit| Ok(Err(limit)), |()| self.job())? {
            Ok(job) => self.prove(job, &Stage::Searching, deadline)?,
            Err(limit) => limit,
        };
        if ending == Ending::Proven || !may_give_up {
            return Ok(ending);
        }
        (self.report.method, self.report.is_fallback) = (Method::Search, true);
        match self.length() {
            Length::Endless => self.start(),
            _ if ending == Ending::TimeLimit && !team.limits.is_out_of_time() => Ok(Ending::Heuristic),
            _ => Ok(ending),
        }
    }

    fn job(&self) -> Step<Job> {
        match self.step(exact::start_job_observed(&self.diagram.dd, &self.observer()))? {
            Ok(job) => self.accept(job).map(Ok),
            Err(limit) => Ok(Err(limit)),
        }
    }

    fn prove(&mut self, mut job: Job, stage: &Stage, deadline: Option<Instant>) -> Outcome<Ending> {
        let message = format!("{} nodes, proving", self.diagram.count_nodes()?.0);
        let watch = |done| {
            (self.orderer.show)(done, &message);
            if deadline.is_some_and(|deadline| Instant::now() > deadline) {
                Err(Error::Timeout)
            } else {
                self.diagram.dd.poll()
            }
        };
        let proof = self.orderer.prove(&mut job, stage, &watch)?;
        // The limit was for finding the order, which must not be lost to it now.
        let limit = self.diagram.dd.maxmemhard.replace(usize::MAX);
        job.apply(&self.diagram.dd, &proof.results).map_err(|error| self.diagram.fail(explain(error)))?;
        self.diagram.dd.maxmemhard.set(limit);
        (self.report.lower_bound, self.report.work) = (proof.lower_bound.max(self.report.lower_bound), proof.work);
        Ok(proof.ending)
    }

    fn length(&self) -> Length {
        let unlimited = self.orderer.team.limits.time_left().map_or(Length::UntilGainsDryUp, |_| Length::Endless);
        self.orderer.choices.rounds.map_or(unlimited, Length::Rounds)
    }

    fn search(&mut self, length: Length) -> Step<()> {
        let (Orderer { choices, team, checkpoint, show, .. }, dd) = (self.orderer, &self.diagram.dd);
        let signature = signature_of(dd).map_err(explain)?;
        let save = |order: Vec<u32>| checkpoint.save(|| Ok(Checkpoint { signature, order, stage: Stage::Searching }));
        let (rounds, saved_size, failure) = (Cell::new(0), Cell::new(usize::MAX), RefCell::new(None));
        let observer = |done: u64, size: usize, order: &[u32]| {
            rounds.set(done);
            let share = if let Length::Rounds(count) = length { done as f64 / count as f64 } else { 0.0 };
            let message = format!("{} nodes after {done} rounds", size + self.constants);
            show(share.max(team.limits.share_used().unwrap_or(0.0)), &message);
            if size < saved_size.get() && checkpoint.is_due() {
                saved_size.set(size);
                failure.replace(save(order.to_vec()).err());
            }
            if failure.borrow().is_some() { Err(Error::Terminated) } else { Ok(()) }
        };
        let (Team { ranks, threads, max_bytes, .. }, seed) = (*team, choices.seed.wrapping_add(self.report.rounds));
        let announce = || ranks.broadcast(&[Task::Search as u64]).map(drop);
        let outcome = search::lead(dd, search::Plan { seed, length, ranks, threads, max_bytes }, &announce, &observer);
        failure.take().map_or_else(|| save(dd.order(Kind::Bdd).collect()), Err)?;
        self.report.rounds += rounds.get();
        self.step(outcome)
    }

    fn observer(&self) -> impl Fn(f64, usize) -> Result<()> {
        |done, inner_nodes| {
            (self.orderer.show)(done, &format!("{} nodes", inner_nodes + self.constants));
            Ok(())
        }
    }

    fn step<T>(&self, outcome: Result<T>) -> Step<T> {
        outcome
            .map(Ok)
            .or_else(|error| Ending::at_limit(error).map(Err).ok_or_else(|| self.diagram.fail(explain(error))))
    }

    fn accept<T>(&self, tried: Tried<T>) -> Outcome<T> {
        tried.map_err(|size| self.diagram.fail(format_args!("{size}. Try `--method search`")))
    }
}

impl Orderer<'_> {
    /// Runs the exact search of `job` from `stage` on, by layers or in batches.
    pub fn prove(&self, job: &mut Job, stage: &Stage, watch: &dyn Fn(f64) -> Result<()>) -> Outcome<Proof> {
        match (self.batch_runner, stage) {
            (Some(run), Stage::Batches(results)) => run(job, Some(results)),
            (Some(run), Stage::Searching) if self.prefers_batches => run(job, None),
            _ => self.team.prove(job, stage, self.checkpoint, watch),
        }
    }
}
