//! The command line.

mod order;
mod progress;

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
    Order(order::Arguments),
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Order(arguments) => order::run(&arguments),
    };
    outcome.unwrap_or_else(|failure| {
        eprintln!("rumen: {failure}");
        ExitCode::FAILURE
    })
}
