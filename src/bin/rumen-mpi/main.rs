//! Ordering across the ranks of an MPI job. Rank 0 leads, and alone touches files.

mod collectives;
#[path = "../rumen/console.rs"]
mod console;
mod coordinator;
#[path = "../rumen/interrupt.rs"]
mod interrupt;
mod link;
#[path = "../rumen/order/print.rs"]
mod print;
#[path = "../rumen/progress.rs"]
mod progress;
mod worker;

use clap::{Parser, Subcommand};
use coordinator::{Coordinator, Plan};
use files::{Failure, Outcome, read_bytes};
use link::Link;
use order_command::{
    CheckpointFile, Choices, Cluster, Ending, Flaw, INTERRUPTED, Job, Limits, Method, Orderer, Outputs, Proof, Ranks,
    Report, Saved, Solver, Stage, Task, Team, explain,
};
use print::print;
use progress::Progress;
use std::path::PathBuf;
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
    Order {
        #[command(flatten)]
        request: Request,
        #[command(flatten)]
        choices: Choices,
        #[command(flatten)]
        outputs: Outputs,
    },
    /// Solves a job from Rumen_OrderJobToBytes. The checkpoint is what Rumen_MergeOrderResults takes
    Solve(Request),
}

#[derive(clap::Args)]
struct Request {
    file: PathBuf,
    /// Keep the work so far in this file, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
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

fn solve(orderer: &Orderer, request: &Request) -> Outcome<Report> {
    let (path, file) = (&request.file, orderer.checkpoint);
    let refuse = |flaw| Failure::new(format_args!("{}: the job {flaw}", path.display()));
    let mut job = Job::from_bytes(&read_bytes(path)?).map_err(refuse)?;
    let nodes_before = job.nodes(&job.no_results().map_err(explain)?);
    let stage = match file.load()? {
        None => Stage::Searching,
        Some(Saved::Version1(results)) => Stage::Batches(results),
        Some(Saved::Current(saved)) if Ok(saved.signature) == job.signature() => saved.stage,
        Some(Saved::Current(_)) => return Err(file.refuse(Flaw::OtherJob)),
    };
    let message = format!("{nodes_before} nodes, proving");
    let watch = |done| request.limits.poll().inspect(|()| (orderer.show)(done, &message));
    let Proof { results, ending, lower_bound, work } = orderer.prove(&mut job, &stage, &watch)?;
    if ending == Ending::Proven {
        // The job file holds the start, and programs linked with any release read bare results.
        file.save_bytes(|| job.results_to_bytes(&results))?;
    }
    let (order, nodes) =
        (job.order(&results).map_err(explain)?.iter().map(u32::to_string).collect(), job.nodes(&results));
    Ok(Report {
        order,
        nodes_before,
        nodes,
        lower_bound,
        ending,
        method: Method::Exact,
        is_fallback: false,
        rounds: 0,
        work,
    })
}

fn lead(link: &Link, team: Team, command: &Command) -> Outcome<()> {
    let (Command::Order { request, .. } | Command::Solve(request)) = command;
    let (progress, checkpoint) = (Progress::new(), &CheckpointFile::new(request.checkpoint.as_deref()));
    let show = |done, message: &str| progress.show(done, message);
    let run_batches = |job: &mut Job, resumed: Option<&[u8]>| {
        team.announce(Task::Batches)?;
        let solver = &mut Solver::new(team.threads, team.max_bytes);
        let proof = Coordinator::run(link, solver, (job, resumed), (&request.plan, team.limits, checkpoint), &show);
        link.dismiss_workers();
        proof
    };
    let (choices, prefers_batches) = (&Choices::default(), request.plan.is_asked_for());
    let orderer = Orderer { choices, team, checkpoint, batch_runner: Some(&run_batches), prefers_batches, show: &show };
    let Command::Order { choices, outputs, .. } = command else {
        let report = solve(&orderer, request)?;
        drop(progress);
        return print(&report, Some(link.ranks()), request.json);
    };
    outputs.spare(&request.file)?;
    let (orderer, mut warnings) = (Orderer { choices, ..orderer }, Vec::new());
    let diagram = orderer.open(&request.file, &mut warnings)?;
    console::show_warnings(&warnings);
    let (diagram, report) = orderer.order(diagram)?;
    drop(progress);
    print(&report, Some(link.ranks()), request.json)?;
    outputs.write(&diagram)
}

fn assist(link: &Link, team: Team) -> Outcome<()> {
    while team.assist()? == Task::Batches {
        worker::serve(link, &mut Solver::new(team.threads, team.max_bytes))?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let (Command::Order { request, .. } | Command::Solve(request)) = &command;
    let Some((_universe, _)) = mpi::initialize_with_threading(mpi::Threading::Funneled) else {
        eprintln!("rumen-mpi: cannot start MPI");
        return ExitCode::FAILURE;
    };
    interrupt::set_on_interrupt(&INTERRUPTED);
    // Each exchange of a layer takes buffers of about the size that the last one has freed.
    kernel::keep_freed_memory();
    let (link, limits) = (Link::new(), &request.limits);
    let max_bytes = limits.search_bytes(link.ranks_on_this_machine());
    let team = Team { ranks: Ranks(Some(&link)), threads: request.threads.into(), max_bytes, limits };
    limits.start_clock();
    if !link.is_coordinator() {
        return assist(&link, team).map_or_else(|failure| link.abort(&failure), |()| ExitCode::SUCCESS);
    }
    let outcome = lead(&link, team, &command);
    team.announce(Task::End).and(outcome).map_or_else(
        |failure| {
            console::complain(&failure.message);
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
