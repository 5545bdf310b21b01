//! The threads and ranks that order together. Rank 0 announces each task, and the others join it.

use super::checkpoint_file::CheckpointFile;
use super::limits::{Limits, explain};
use super::report::{Cost, Ending, Work};
use files::{Failure, Outcome};
use kernel::clock::cpu_millis;
use kernel::{Error, Result};
use reorder::cluster::Ranks;
use reorder::exact::{Frontier, Job, Plan, Recorder, Results, Solver, Stage};
use reorder::search;
use std::cell::RefCell;

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Search,
    Proof,
    /// Batches, whose messages are the program's own affair.
    Batches,
    End,
}

const TASKS: [Task; 4] = [Task::Search, Task::Proof, Task::Batches, Task::End];

#[derive(Clone, Copy)]
pub struct Team<'a> {
    pub ranks: Ranks<'a>,
    /// In this rank.
    pub threads: usize,
    pub max_bytes: usize,
    pub limits: &'a Limits,
}

/// What came of an exact search.
pub struct Proof {
    pub results: Results,
    pub ending: Ending,
    pub lower_bound: usize,
    pub work: Work,
}

struct FrontierWriter<'a> {
    file: &'a CheckpointFile<'a>,
    job: &'a Job,
    failure: RefCell<Option<Failure>>,
}

impl Recorder for FrontierWriter<'_> {
    fn is_due(&self) -> bool {
        self.file.is_due()
    }

    fn record(&self, frontier: Frontier) {
        self.failure.replace(self.file.save(|| self.job.checkpoint(self.job.stage_at(frontier))).err());
    }
}

impl Team<'_> {
    pub fn announce(self, task: Task) -> Outcome<()> {
        self.ranks.broadcast(&[task as u64]).map(drop).map_err(explain)
    }

    /// The work of the ranks but 0, until it announces batches or the end. A limit is rank 0's to report.
    pub fn assist(self) -> Outcome<Task> {
        loop {
            let outcome = match TASKS[self.ranks.broadcast(&[]).map_err(explain)?[0] as usize] {
                Task::Search => search::assist(self.ranks, self.threads, self.max_bytes, &|| self.limits.poll()),
                Task::Proof => {
                    let words = self.ranks.broadcast(&[]).map_err(explain)?;
                    let bytes: Vec<_> = words.into_iter().flat_map(|word| (word as u32).to_le_bytes()).collect();
                    let job = Job::from_bytes(&bytes).map_err(|flaw| Failure::new(format_args!("the job {flaw}")))?;
                    self.share_proof(&job, Plan::default(), &mut |_| self.limits.poll()).map(drop)
                }
                task => return Ok(task),
            };
            outcome.or_else(|error| Ending::at_limit(error).map(drop).ok_or(error)).map_err(explain)?;
        }
    }

    /// Searches `job` layer by layer from `stage` on. `watch` is told the share that is done, and may stop it.
    pub fn prove(
        self,
        job: &mut Job,
        stage: &Stage,
        file: &CheckpointFile,
        watch: &dyn Fn(f64) -> Result<()>,
    ) -> Outcome<Proof> {
        let (results, batches) = (job.resume_stage(stage).map_err(|flaw| file.refuse(flaw))?, self.ranks.count());
        let resumed = match stage {
            Stage::Proven(_) => {
                let work = Work { splits: job.split_count(), batches, batches_resumed: batches, ..Work::default() };
                return Ok(Proof { lower_bound: job.nodes(&results), results, ending: Ending::Proven, work });
            }
            Stage::Layers(_, frontier) => Some(frontier),
            // A file that cannot be written should show before any work is lost.
            _ => file.save(|| job.checkpoint(job.stage_at(Frontier::default()))).map(|()| None)?,
        };
        if batches > 1 {
            let bytes = job.to_bytes().map_err(explain)?;
            let words: Vec<_> = bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word).into()).collect();
            self.announce(Task::Proof)?;
            self.ranks.broadcast(&words).map_err(explain)?;
        }
        let writer = FrontierWriter { file, job, failure: RefCell::new(None) };
        let mut watch = |done| if writer.failure.borrow().is_some() { Err(Error::Terminated) } else { watch(done) };
        let plan = Plan { resumed, recorder: Some(&writer), ..Plan::default() };
        let mut proof = self.share_proof(job, plan, &mut watch).map_err(|error| match error {
            Error::InvalidArgument => file.refuse("contradicts itself"),
            _ => explain(error),
        })?;
        writer.failure.take().map_or(Ok(()), Err)?;
        if proof.ending == Ending::Proven {
            file.save(|| job.checkpoint(Stage::Proven(job.results_to_bytes(&proof.results)?)))?;
        }
        proof.work.layers_resumed =
            resumed.and_then(|frontier| frontier.0.first()).map_or(0, |state| state.0.count_ones());
        Ok(proof)
    }

    /// One rank's part. Its share of the states counts as its batch.
    fn share_proof(self, job: &Job, plan: Plan, watch: &mut dyn FnMut(f64) -> Result<()>) -> Result<Proof> {
        let (mut solver, started) = (Solver::new(self.threads, self.max_bytes), cpu_millis());
        let outcome = solver.prove(job, Plan { ranks: self.ranks, ..plan }, watch);
        let effort = solver.effort();
        let own = [effort.states, cpu_millis() - started, effort.peak_bytes, effort.sent_bytes];
        let cost = |(rank, words): (usize, Vec<u64>)| {
            let [states, processor_millis, peak_bytes, sent_bytes] = std::array::from_fn(|i| words[i]);
            Cost { batch: rank, rank, states, processor_millis, peak_bytes, sent_bytes }
        };
        let costs = self.ranks.agree(Ok(()), &own)?.into_iter().enumerate().map(cost).collect();
        let (splits, batches, exchanges) = (job.split_count(), self.ranks.count(), effort.exchanges);
        let work = Work { splits, batches, exchanges, costs, ..Work::default() };
        Ok(match outcome {
            Ok(results) => Proof { lower_bound: job.nodes(&results), results, ending: Ending::Proven, work },
            Err(error) => {
                let ending = Ending::at_limit(error).ok_or(error)?;
                Proof { results: job.no_results()?, ending, lower_bound: solver.lower_bound(job), work }
            }
        })
    }
}
