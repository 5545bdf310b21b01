//! Times an update after one random resize, beside a full run. Takes a library, a netlist and constraints.

use cudd::files::{Failure, Outcome};
use cudd::power::analysis::{Analysis, Files};
use cudd::power::bound::Bound;
use std::hint::black_box;
use std::path::PathBuf;
use std::time::Instant;

const FULL_RUNS: usize = 10;
const RESIZES: usize = 2000;

fn seconds_of<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

fn main() -> Outcome<()> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [library, netlist, sdc] = paths.try_into().map_err(|_| Failure::new("usage: incremental LIB V SDC"))?;
    let files = Files { libraries: vec![library], netlists: vec![netlist], sdc: Some(sdc), ..Files::default() };
    let mut analysis = Analysis::from_files(&files, &mut Vec::new())?;
    let (mut full, mut incremental) = ([0.0; 2], [0.0; 2]);
    let all_nets: Vec<_> = (0..analysis.design.net_count()).collect();
    for _ in 0..FULL_RUNS {
        full[0] += seconds_of(|| Bound::new(&analysis.design)) / FULL_RUNS as f64;
        analysis.timing.invalidate(&analysis.design, &all_nets);
        full[1] += seconds_of(|| analysis.update()) / FULL_RUNS as f64;
    }

    let (mut random, mut resizes, mut visits) = (fastrand::Rng::with_seed(1), 0, 0);
    while resizes < RESIZES {
        let (design, cell) = (&analysis.design, random.usize(..analysis.design.library.cells.len()));
        let instance = random.usize(..design.netlist.instance_count());
        if cell != design.netlist.cell_of(instance) && analysis.resize(instance, cell).is_ok() {
            resizes += 1;
            incremental[0] += seconds_of(|| analysis.bound.update(&analysis.design, |_| visits += 1)) / RESIZES as f64;
            incremental[1] += seconds_of(|| analysis.update()) / RESIZES as f64;
            analysis.undo();
            analysis.update();
        }
    }
    for (what, (part, whole)) in ["glitch bound", "slack"].iter().zip(incremental.iter().zip(full)) {
        println!("{what}: {:.3} ms of {:.1} ms, {:.2}%", 1e3 * part, 1e3 * whole, 100.0 * part / whole);
    }
    println!("the bound visits {} of {} nets", visits / RESIZES, analysis.design.net_count());
    Ok(())
}
