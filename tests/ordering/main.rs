//! Optimal orders: through the C interface, as jobs, and from the command line.

mod command;
mod dialects;
mod formats;
mod functions;
#[cfg(feature = "mpi")]
mod mpi;
mod optimality;
mod peers;
mod readers;
mod search;

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ordering/fixtures").join(name)
}

/// The JSON that a program prints, or its complaint.
fn report_of(command: &mut Command) -> Result<Value, String> {
    let output = command.arg("--json").output().unwrap();
    match output.status.success() {
        true => Ok(serde_json::from_slice(&output.stdout).unwrap()),
        false => Err(String::from_utf8_lossy(&output.stderr).into_owned()),
    }
}

fn order(file: &Path, options: &[&str]) -> Result<Value, String> {
    report_of(Command::new(env!("CARGO_BIN_EXE_rumen")).arg("order").arg(file).args(options))
}

/// Writes a circuit of four outputs, each a sum of random products.
fn random_circuit(folder: &Path, seed: u64, inputs: usize, products: usize) -> PathBuf {
    let (mut random, path) = (fastrand::Rng::with_seed(seed), folder.join(format!("{seed}-{inputs}.blif")));
    let names: String = (0..inputs).map(|i| format!(" x{i}")).collect();
    let mut text = format!(".inputs{names}\n.outputs y0 y1 y2 y3\n");
    for output in 0..4 {
        text += &format!(".names{names} y{output}\n");
        for _ in 0..products {
            let mut row = vec!['-'; inputs];
            (0..4).for_each(|_| row[random.usize(..inputs)] = if random.bool() { '1' } else { '0' });
            text += &format!("{} 1\n", String::from_iter(row));
        }
    }
    std::fs::write(&path, text).unwrap();
    path
}
