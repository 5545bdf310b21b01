//! The input files of `rumen power` and `rumen size`.

use crate::console::show_warnings;
use crate::workload::Workload;
use ::power::analysis::{Analysis, Files};
use files::{Outcome, spare_inputs};
use std::path::PathBuf;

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
    /// Delays from another timer, in place of the library's
    #[arg(long, value_name = "FILE")]
    sdf: Option<PathBuf>,
    /// Parasitics. Without them, the library's wire-load model applies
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
    pub fn load(&self, workload: &Workload, outputs: &[&Option<PathBuf>]) -> Outcome<Analysis> {
        let inputs = self
            .liberty
            .iter()
            .chain(&self.netlist)
            .chain(&self.sdc)
            .chain(&self.spef)
            .chain(&self.sdf)
            .chain(workload.files());
        spare_inputs(inputs, outputs.iter().copied().flatten())?;
        let files = Files {
            libraries: self.liberty.clone(),
            netlists: self.netlist.clone(),
            top: self.top.clone(),
            sdc: self.sdc.clone(),
            spef: self.spef.clone(),
            sdf: self.sdf.clone(),
            allows_black_boxes: workload.is_replay(),
            thread_count: self.threads.unwrap_or(0),
        };
        let mut warnings = Vec::new();
        Analysis::from_files(&files, &mut warnings).inspect_err(|_| show_warnings(&warnings))
    }
}
