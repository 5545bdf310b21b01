//! The command line.

mod console;
mod inputs;
mod interrupt;
mod order;
mod power;
mod progress;
mod size;
mod workload;

use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// Power estimation, gate sizing and variable ordering for digital circuits.
#[derive(Parser)]
#[command(name = "rumen", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Power(power::Arguments),
    Size(size::Arguments),
    Order(order::Arguments),
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Power(arguments) => power::run(&arguments),
        Command::Size(arguments) => size::run(&arguments),
        Command::Order(arguments) => order::run(&arguments),
    };
    outcome.unwrap_or_else(|failure| {
        console::complain(&failure.message);
        ExitCode::FAILURE
    })
}
