//! The readable summary.

use super::{NetRow, Report, share, watts};
use crate::files::printable;
use crate::power::analysis::Power;
use std::io::{Result, Write};

const WORST_NETS: usize = 10;

impl Report<'_> {
    /// What the report is about, as (label, text).
    pub(super) fn facts(&self) -> Vec<(&'static str, String)> {
        let (design, estimate, summary) = (&self.analysis.design, self.estimate, self.summary());
        let method = match (estimate.method, estimate.activity.sampling) {
            (_, Some((vectors, _))) => format!("simulate, {vectors} vectors"),
            ("bound", _) => "bound (an upper estimate)".into(),
            (method, _) => method.into(),
        };
        let slack = summary.worst_slack.map_or("no path is timed".into(), |(slack, endpoint)| {
            format!("worst slack {slack:.3} ns at {}", printable(&endpoint))
        });
        let interval =
            estimate.activity.sampling.map_or(String::new(), |(_, margin)| format!(" +/- {margin:.1} (95%)"));
        let glitches =
            summary.glitch_share.map_or(String::new(), |share| format!(", {:.1}% of it glitches", 100.0 * share));
        vec![
            (
                "Design",
                format!(
                    "{}: {} cells, {} nets, {} levels",
                    printable(&design.netlist.name),
                    design.netlist.instance_count(),
                    design.net_count(),
                    design.depth()
                ),
            ),
            ("Method", method),
            (
                "Period",
                format!(
                    "{} ns{}",
                    design.period() as f32,
                    if design.is_period_assumed { " (assumed: there is no clock)" } else { "" }
                ),
            ),
            ("Timing", format!("longest path {:.3} ns, {slack}", summary.longest_path)),
            ("Switched", format!("{:.1}{interval} fF per cycle{glitches}", estimate.switched)),
        ]
    }

    /// With `nets` or `instances`, lists all of them.
    pub fn write_text(&self, out: &mut dyn Write, nets: bool, instances: bool) -> Result<()> {
        let (design, total) = (&self.analysis.design, self.estimate.total);
        self.facts().iter().try_for_each(|(label, text)| writeln!(out, "{label:10}{text}"))?;
        writeln!(out)?;
        for (label, power) in [
            ("Switching", total.switching),
            ("Internal", total.internal),
            ("Leakage", total.leakage),
            ("Total", total.total()),
        ] {
            writeln!(out, "{label:10}{:>11} {:6.1}%", watts(power), 100.0 * share(power, total.total()))?;
        }
        writeln!(out, "{:10}{:>11}  not in the total", "Inputs", watts(self.estimate.inputs))?;

        writeln!(
            out,
            "\n{:>11} {:>9} {:>8} {:>8} {:>17}  {}",
            "Switching",
            "Load fF",
            "Toggles",
            "Glitches",
            "Window ns",
            if nets { "Net" } else { "Worst nets" }
        )?;
        let rows =
            if nets { (0..design.net_count()).map(|net| self.net(net)).collect() } else { self.worst_nets(WORST_NETS) };
        for NetRow { name, load, window, activity, power, .. } in rows {
            let glitches =
                if self.estimate.activity.knows_glitches { format!("{:.3}", activity.glitches) } else { "-".into() };
            let (window, note) = (
                format!("{:.3} - {:.3}", window.times[0], window.times[1]),
                if activity.is_approximate { " (approximate)" } else { "" },
            );
            writeln!(
                out,
                "{:>11} {load:9.2} {:8.3} {glitches:>8} {window:>17}  {}{note}",
                watts(power),
                activity.toggles,
                printable(name)
            )?;
        }
        if instances {
            writeln!(out, "\n{:>11} {:>11} {:>11}  Instance", "Switching", "Internal", "Leakage")?;
            for (instance, Power { switching, internal, leakage }) in self.estimate.instances.iter().enumerate() {
                let name = printable(&format!(
                    "{} ({})",
                    design.netlist.instance_names.get(instance),
                    design.cell(instance).name
                ));
                writeln!(out, "{:>11} {:>11} {:>11}  {name}", watts(*switching), watts(*internal), watts(*leakage))?;
            }
        }
        Ok(())
    }
}
