//! The exact search across the ranks of an MPI job. Rank 0 coordinates, and alone touches files.

mod checkpoint;
#[path = "../rumen/console.rs"]
mod console;
mod coordinator;
mod link;
#[path = "../rumen/order/print.rs"]
mod print;
#[path = "../rumen/progress.rs"]
mod progress;
mod worker;

use clap::{Parser, Subcommand};
use coordinator::{Coordinator, Plan};
use cudd::files::{Failure, Outcome, read_bytes};
use cudd::ordering::{Diagram, Job, Limits, Report, Solver, explain};
use link::Link;
use print::{Details, print};
use progress::Progress;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Optimal variable orders on a cluster. Start it with mpirun or srun.
#[derive(Parser)]
#[command(name = "rumen-mpi", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Finds the best variable order for the BDDs of a BLIF, .bench, AIGER or dddmp file
    Order(Request),
    /// Solves a job from Rumen_OrderJobToBytes. The checkpoint is what Rumen_MergeOrderResults takes
    Solve(Request),
}

#[derive(clap::Args)]
struct Request {
    file: PathBuf,
    #[command(flatten)]
    plan: Plan,
    #[command(flatten)]
    limits: Limits,
    /// Threads in each rank
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    threads: u16,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

fn order(link: &Link, solver: &mut Solver, request: &Request) -> Outcome<(Report, Details)> {
    let (progress, mut warnings) = (Progress::new(), Vec::new());
    let show = |done, message: &str| progress.show(done, message);
    let mut diagram = Diagram::open(&request.file, &request.limits, &mut warnings, &show)?;
    console::show_warnings(&warnings);
    let mut job = match diagram.job(&show)? {
        Ok(job) => job,
        Err(limit) => return Ok((diagram.report(limit)?, Details::new())),
    };
    if let Some(saved) = request.plan.saved()?.filter(|saved| job.is_foreign(saved))
        && let Some(found) = diagram.job_of(&saved, &request.file, &request.limits, &show)?
    {
        (diagram, job) = found;
    }
    let run = Coordinator::run(link, solver, &mut job, &request.plan, &request.limits, &show)?;
    diagram.apply(&job, &run.results)?;
    Ok((diagram.report(run.ending)?, run.details))
}

fn read_job(path: &Path) -> Outcome<Job> {
    Job::from_bytes(&read_bytes(path)?).map_err(|flaw| Failure::new(format_args!("{}: the job {flaw}", path.display())))
}

fn solve(link: &Link, solver: &mut Solver, request: &Request) -> Outcome<(Report, Details)> {
    let (progress, mut job) = (Progress::new(), read_job(&request.file)?);
    let nodes_before = job.nodes(&job.no_results().map_err(explain)?);
    let show = |done, message: &str| progress.show(done, message);
    let run = Coordinator::run(link, solver, &mut job, &request.plan, &request.limits, &show)?;
    let order = job.order(&run.results).map_err(explain)?.iter().map(u32::to_string).collect();
    Ok((Report { order, nodes_before, nodes: job.nodes(&run.results), ending: run.ending }, run.details))
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let (Command::Order(request) | Command::Solve(request)) = &command;
    let Some((_universe, _)) = mpi::initialize_with_threading(mpi::Threading::Funneled) else {
        eprintln!("rumen-mpi: cannot start MPI");
        return ExitCode::FAILURE;
    };
    let link = Link::new();
    let mut solver = Solver::new(request.threads.into(), request.limits.search_bytes(link.ranks_on_this_machine()));
    if !link.is_coordinator() {
        return worker::serve(&link, &mut solver).map_or_else(|failure| link.abort(&failure), |()| ExitCode::SUCCESS);
    }
    let report = match &command {
        Command::Order(_) => order(&link, &mut solver, request),
        Command::Solve(_) => solve(&link, &mut solver, request),
    };
    link.dismiss_workers();
    report.and_then(|(report, details)| print(&report, details, request.json)).map_or_else(
        |failure| {
            console::complain(&failure.message);
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
