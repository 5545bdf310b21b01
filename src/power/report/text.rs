//! The readable summary.

use super::{Lists, NetRow, Report, share, watts};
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
        let [setup, hold] = summary.slacks.map(|slacks| {
            let Some((slack, endpoint)) = slacks.worst else { return "no path is timed".to_owned() };
            let total =
                format!(", total negative slack {:.3} ns at {} end points", slacks.total_negative, slacks.failing);
            format!(
                "worst slack {slack:.3} ns at {}{}",
                printable(&endpoint),
                if slacks.failing > 0 { &total } else { "" }
            )
        });
        let [slew, load, fanout] = summary.violations;
        let rules = (slew + load + fanout > 0)
            .then(|| ("Limits", format!("{slew} nets are over that on slew, {load} on load, {fanout} on fanout")));
        let interval =
            estimate.activity.sampling.map_or(String::new(), |(_, margin)| format!(" +/- {margin:.1} (95%)"));
        let glitches =
            summary.glitch_share.map_or(String::new(), |share| format!(", {:.1}% of it glitches", 100.0 * share));
        let facts = [
            (
                "Design",
                format!(
                    "{}: {} cells, {} nets, {} levels",
                    printable(&design.netlist.name),
                    design.netlist.instance_count(),
                    design.netlist.net_count(),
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
            ("Timing", format!("longest path {:.3} ns, {setup}", summary.longest_path)),
            ("Hold", hold),
            ("Switched", format!("{:.1}{interval} fF per cycle{glitches}", estimate.switched)),
        ];
        facts.into_iter().chain(rules).collect()
    }

    pub fn write_text(&self, out: &mut dyn Write, Lists { nets, instances, endpoints }: Lists) -> Result<()> {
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
        let rows = if nets {
            (0..design.netlist.net_count()).map(|net| self.net(net)).collect()
        } else {
            self.worst_nets(WORST_NETS)
        };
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
        if endpoints {
            writeln!(out, "\n{:>11} {:>11}  End point", "Setup ns", "Hold ns")?;
            for (name, slacks) in self.endpoints() {
                let [setup, hold] =
                    slacks.map(|slack| if slack.is_finite() { format!("{slack:.3}") } else { "-".into() });
                writeln!(out, "{setup:>11} {hold:>11}  {}", printable(&name))?;
            }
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
