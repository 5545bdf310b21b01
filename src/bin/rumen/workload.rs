//! What the design does, for `rumen power` and `rumen size`: a recording, or random inputs.

use ::power::activity::replay::Replay;
use ::power::analysis::{Analysis, Method};
use circuit::units::nanoseconds;
use files::Outcome;
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Registers {
    /// They run from cycle to cycle, after a reset
    Sequential,
    /// They are drawn anew in each cycle
    Random,
}

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("recording").args(["replay", "activity"]))]
pub struct Workload {
    /// The VCD or FST file of an RTL simulation, whose inputs and registers drive the gates
    #[arg(long, value_name = "FILE")]
    replay: Option<PathBuf>,
    /// A VCD, FST or SAIF file to take the nets' activity from
    #[arg(long, value_name = "FILE")]
    activity: Option<PathBuf>,
    /// The design's instance in that file, such as tb/dut [default: the one that fits best]
    #[arg(long, requires = "recording")]
    scope: Option<String>,
    /// Lines of a name in the netlist and its name in the recording, for what is not matched
    #[arg(long, requires = "replay", value_name = "FILE")]
    name_map: Option<PathBuf>,
    /// Replay from this time of the recording, in ns or with a unit
    #[arg(long, requires = "replay", value_name = "TIME", value_parser = time)]
    from: Option<f64>,
    /// Replay up to this time
    #[arg(long, requires = "replay", value_name = "TIME", value_parser = time)]
    to: Option<f64>,
    /// What the registers do in a simulation without a recording
    #[arg(long, value_enum, default_value = "sequential")]
    registers: Registers,
}

fn time(text: &str) -> Result<f64, String> {
    let bare = text.trim_end_matches(char::is_alphabetic).trim().parse().ok().filter(|&time: &f64| time.is_finite());
    let bare = bare.filter(|&time| time == 0.0 || !text.ends_with(char::is_alphabetic));
    bare.or_else(|| nanoseconds(text)).ok_or_else(|| "expected a time such as 250, 250ns or 1.5us".into())
}

impl Workload {
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> + Clone {
        self.replay.iter().chain(&self.activity).chain(&self.name_map)
    }

    pub fn is_replay(&self) -> bool {
        self.replay.is_some()
    }

    pub fn has_random_registers(&self) -> bool {
        self.registers == Registers::Random
    }

    /// `None` without a recording.
    pub fn method(&self, analysis: &mut Analysis, traces_glitches: bool) -> Outcome<Option<Method>> {
        if let Some(path) = &self.activity {
            return analysis
                .read_recording(path, self.scope.as_deref())
                .map(|recording| Some(Method::Recorded(recording)));
        }
        let (scope, name_map, from, to) = (self.scope.clone(), self.name_map.clone(), self.from, self.to);
        Ok(self
            .replay
            .clone()
            .map(|file| Method::Replay(Replay { file, scope, name_map, from, to, traces_glitches, kept_stimuli: 0 })))
    }
}
