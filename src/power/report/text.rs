//! The readable summary.

use super::breakdown::{GROUPS, GlitchSource};
use super::{Lists, NetRow, Report, watts};
use crate::activity::replay::Matches;
use crate::analysis::Power;
use crate::summary::share;
use circuit::names::some_of;
use files::printable;
use std::io::{Result, Write};

const WORST_NETS: usize = 10;
const CHART_COLUMNS: usize = 96;
const BARS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

impl Report<'_> {
    /// What the report is about, as (label, text).
    pub(super) fn facts(&self) -> Vec<(&'static str, String)> {
        let (design, estimate, summary) = (&self.analysis.design, self.estimate, self.summary());
        let activity = &estimate.activity;
        let method = match (estimate.method, activity.sampling, &activity.replayed) {
            (_, Some((cycles, _)), _) if activity.held_inputs.is_some() => {
                format!("simulate, {cycles} cycles of random inputs")
            }
            (_, Some((vectors, _)), _) => format!("simulate, {vectors} vectors"),
            (.., Some(replayed)) => {
                format!("replay, {} cycles of scope '{}'", replayed.cycles, printable(&replayed.matches.scope))
            }
            ("bound", ..) => "bound (an upper estimate)".into(),
            (method, ..) => method.into(),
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
        facts.into_iter().chain(rules).chain(self.facts_of_workload()).collect()
    }

    fn facts_of_workload(&self) -> Vec<(&'static str, String)> {
        let (design, activity, mut facts) = (&self.analysis.design, &self.estimate.activity, Vec::new());
        if let Some(held @ [_, ..]) = activity.held_inputs.as_deref() {
            let inputs =
                held.iter().map(|&(net, value)| format!("{} at {}", printable(design.net_name(net)), u8::from(value)));
            facts.push(("Held", format!("{}, as resets or test inputs", some_of(inputs))));
        }
        if let Some((replayed, timeline)) = activity.replayed.as_ref().zip(self.timeline()) {
            let Matches { ports, registers, others, .. } = &replayed.matches;
            let kinds = [(ports, "inputs"), (registers, "registers"), (others, "outputs of black boxes")].into_iter();
            let counts =
                kinds.map(|(own, kind)| (own.count, own.count + own.missing.len(), kind)).filter(|kind| kind.1 > 0);
            facts.push((
                "Matched",
                counts.map(|(count, all, kind)| format!("{count} of {all} {kind}")).collect::<Vec<_>>().join(", "),
            ));
            let missing = || [ports, others, registers].into_iter().flat_map(|own| &own.missing);
            facts.extend(missing().next().map(|_| ("Unmatched", printable(&some_of(missing())))));
            facts.push((
                "Peak",
                format!(
                    "{} in cycle {}, at {} ns",
                    watts(timeline.peak_power),
                    timeline.peak_cycle,
                    timeline.peak_time as f32
                ),
            ));
        }
        facts
    }

    fn write_breakdown(&self, out: &mut dyn Write) -> Result<()> {
        let groups = GROUPS.iter().zip(self.groups()).map(|(group, power)| (group.1.to_owned(), power));
        let modules = self.modules().into_iter().take(WORST_NETS).map(|row| (printable(row.name), row.power));
        for (title, rows) in
            [("Group", groups.filter(|row| row.1.total() != 0.0).collect::<Vec<_>>()), ("Module", modules.collect())]
        {
            if !rows.is_empty() {
                writeln!(
                    out,
                    "\n{:>11} {:>11} {:>11} {:>11} {:>7}  {title}",
                    "Switching", "Internal", "Leakage", "Total", "Share"
                )?;
            }
            for (name, power) in rows {
                let [switching, internal, leakage, total] =
                    [power.switching, power.internal, power.leakage, power.total()].map(watts);
                let share = 100.0 * share(power.total(), self.estimate.total.total());
                writeln!(out, "{switching:>11} {internal:>11} {leakage:>11} {total:>11} {share:6.1}%  {name}")?;
            }
        }
        for (rank, source) in self.glitch_sources(WORST_NETS).into_iter().enumerate() {
            if rank == 0 {
                writeln!(out, "\n{:>11} {:>9}  Where they arise, and the inputs that race", "Glitches", "Skew ns")?;
            }
            let ([(first, early), (second, late)], GlitchSource { name, cell, .. }) = (source.inputs, &source);
            let place = printable(&format!("{name} ({cell}): {first} ({early}) before {second} ({late})"));
            writeln!(out, "{:>11} {:9.3}  {place}", watts(source.power), source.skew)?;
        }
        if let Some(timeline) = self.timeline() {
            let columns = timeline.stretches.chunks(timeline.stretches.len().div_ceil(CHART_COLUMNS).max(1));
            let means: Vec<_> =
                columns.map(|column| column.iter().map(|own| own.1).sum::<f64>() / column.len() as f64).collect();
            let highest = means.iter().copied().fold(0.0, f64::max);
            let chart: String =
                means.iter().map(|&mean| BARS[(7.0 * share(mean, highest)).round() as usize % 8]).collect();
            writeln!(out, "\nPower over time, up to {}\n{chart}", watts(highest))?;
        }
        Ok(())
    }

    /// A line on the bound, for a report that leads with another estimate.
    pub fn as_bound(&self) -> (&'static str, String) {
        (
            "Bound",
            format!(
                "at most {} in total, if every gate glitched as much as its timing allows",
                watts(self.estimate.total.total())
            ),
        )
    }

    pub fn write_text(
        &self,
        out: &mut dyn Write,
        Lists { nets, instances, endpoints }: Lists,
        bound: Option<Report>,
    ) -> Result<()> {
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
        if self.estimate.activity.knows_glitches {
            writeln!(out, "{:10}{:>11}  part of the switching", "Glitches", watts(total.glitch))?;
        }
        bound.iter().map(Report::as_bound).try_for_each(|(label, text)| writeln!(out, "{label:10}{text}"))?;
        self.write_breakdown(out)?;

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
            for (instance, Power { switching, internal, leakage, .. }) in self.estimate.instances.iter().enumerate() {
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
