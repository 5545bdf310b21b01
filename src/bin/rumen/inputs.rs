//! What `rumen power` and `rumen size` share: the input files, and the way results go out.

use cudd::files::{Failure, Outcome, is_same_file};
use cudd::power::analysis::{Analysis, Files};
use cudd::power::report::text::printable;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

const MAX_WARNINGS_SHOWN: usize = 30;

#[derive(clap::Args)]
pub struct Inputs {
    /// Liberty files with the cells
    #[arg(long, required = true, num_args = 1.., value_name = "LIB")]
    liberty: Vec<PathBuf>,
    /// Structural Verilog files
    #[arg(long, required = true, num_args = 1.., value_name = "V")]
    netlist: Vec<PathBuf>,
    /// The top module, if the files have more than one candidate
    #[arg(long, value_name = "MODULE")]
    top: Option<String>,
    /// Constraints. Without a clock, a period of 10 ns is assumed
    #[arg(long, value_name = "FILE")]
    sdc: Option<PathBuf>,
    /// Wire capacitances. Without them, the library's wire-load model applies
    #[arg(long, value_name = "FILE")]
    spef: Option<PathBuf>,
    /// Seeds the random choices
    #[arg(long, default_value_t = 1, value_name = "N")]
    pub seed: u64,
    /// Threads to use; results do not depend on it [default: RUMEN_THREADS, else all cores]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
}

impl Inputs {
    /// Reads the design, after making sure that no output would overwrite an input.
    pub fn load(&self, activity: &Option<PathBuf>, outputs: &[&Option<PathBuf>]) -> Outcome<Analysis> {
        let inputs = self.liberty.iter().chain(&self.netlist).chain(&self.sdc).chain(&self.spef).chain(activity);
        if let Some(output) =
            outputs.iter().copied().flatten().find(|output| inputs.clone().any(|input| is_same_file(input, output)))
        {
            return Err(Failure::new(format!(
                "{} is an input file; choose another name for the output",
                output.display()
            )));
        }
        let files = Files {
            libraries: self.liberty.clone(),
            netlists: self.netlist.clone(),
            top: self.top.clone(),
            sdc: self.sdc.clone(),
            spef: self.spef.clone(),
        };
        let mut warnings = Vec::new();
        let mut analysis = Analysis::from_files(&files, &mut warnings).inspect_err(|_| show_warnings(&warnings))?;
        analysis.thread_count = self.threads.unwrap_or(0);
        Ok(analysis)
    }
}

pub fn show_warnings(warnings: &[String]) {
    warnings.iter().take(MAX_WARNINGS_SHOWN).for_each(|warning| eprintln!("rumen: warning: {}", printable(warning)));
    if warnings.len() > MAX_WARNINGS_SHOWN {
        eprintln!("rumen: {} more warnings; --json lists them all", warnings.len() - MAX_WARNINGS_SHOWN);
    }
}

/// Writes to standard output. A reader that has gone, such as `head`, is no error.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::io(Path::new("standard output"), error))
        }
        _ => Ok(()),
    }
}
