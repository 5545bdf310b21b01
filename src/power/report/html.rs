//! One self-contained page, without scripts.

use super::breakdown::GROUPS;
use super::{Report, watts};
use crate::analysis::Power;
use crate::summary::share;
use std::io::{Result, Write};

const WORST_NETS: usize = 20;
const CELL_TYPES: usize = 10;
const MAX_COLUMNS: usize = 100;
/// Of a chart: the room for its labels, and the size of the rest.
const LEFT: f64 = 76.0;
const WIDTH: f64 = 824.0;
const HEIGHT: f64 = 180.0;

pub(super) fn escape(text: &str) -> String {
    let escaped =
        |c: char| if "&<>\"'".contains(c) || c.is_control() { format!("&#{};", u32::from(c)) } else { c.to_string() };
    text.chars().map(escaped).collect()
}

/// A table cell with a bar from `start` to `end`, as shares of its width.
pub(super) fn bar(start: f64, end: f64, class: &str) -> String {
    let [start, end] = [start, end].map(|share| 100.0 * share.clamp(0.0, 1.0));
    format!(
        "<td class=track><div class=\"bar {class}\" style=\"margin-left:{start:.1}%;width:{:.1}%\"></div>",
        end - start
    )
}

/// A heading and a table. The rows are HTML.
pub(super) fn table(
    out: &mut dyn Write,
    title: &str,
    columns: &[&str],
    rows: impl IntoIterator<Item = String>,
) -> Result<()> {
    writeln!(out, "<h2>{title}</h2>\n<table>\n<tr><th>{}", columns.join("<th>"))?;
    rows.into_iter().try_for_each(|row| writeln!(out, "<tr>{row}"))?;
    writeln!(out, "</table>")
}

/// Begins a picture with three rules. `label` is told a rule's share of the height.
fn open_chart(out: &mut dyn Write, title: &str, label: impl Fn(f64) -> String) -> Result<()> {
    writeln!(out, "<svg viewBox=\"0 -22 {} {}\" role=img aria-label=\"{title}\">", LEFT + WIDTH, HEIGHT + 44.0)?;
    [0.0, 0.5, 1.0].into_iter().try_for_each(|part| {
        let (y, right) = (HEIGHT * (1.0 - part), LEFT + WIDTH);
        writeln!(out, "<line x1={LEFT} x2={right} y1={y} y2={y} />")?;
        writeln!(out, "<text x={} y={} text-anchor=end>{}</text>", LEFT - 6.0, y + 4.0, label(part))
    })
}

impl Report<'_> {
    /// `lead` writes whatever comes before the sections on power.
    pub fn write_html(
        &self,
        out: &mut dyn Write,
        title: &str,
        bound: Option<Report>,
        lead: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        let title = format!("{title} of {}", escape(&self.analysis.design.netlist.name));
        writeln!(
            out,
            "<!doctype html>\n<html lang=en>\n<meta charset=utf-8>\n<meta name=viewport content=\"width=device-width\">"
        )?;
        writeln!(
            out,
            "<title>{title}</title>\n<style>\n{}</style>\n<h1>{title}</h1>\n<table class=facts>",
            include_str!("page.css")
        )?;
        self.facts().iter().try_for_each(|(label, text)| writeln!(out, "<tr><th>{label}<td>{}", escape(text)))?;
        writeln!(out, "</table>")?;
        lead(out)?;
        self.power_by_kind(out)?;
        bound.iter().try_for_each(|bound| writeln!(out, "<p>The bound is {}.", bound.as_bound().1))?;
        self.time_chart(out)?;
        self.power_by_part(out)?;
        self.sources_of_glitches(out)?;
        self.levels_chart(out)?;
        self.nets_with_windows(out)?;
        let total = self.estimate.total.total();
        let types = self.cell_types();
        let rows = types.iter().take(CELL_TYPES).map(|(name, count, power)| {
            format!(
                "<td>{}<td>{count}<td>{}<td>{:.1}%{}",
                escape(name),
                watts(power.total()),
                100.0 * share(power.total(), total),
                bar(0.0, share(power.total(), types[0].2.total()), "")
            )
        });
        table(out, "Power by cell", &["Cell", "Instances", "Power", "Share", ""], rows)?;
        if !self.analysis.warnings.is_empty() {
            writeln!(out, "<h2>Warnings</h2>\n<ul>")?;
            self.analysis.warnings.iter().try_for_each(|warning| writeln!(out, "<li>{}", escape(warning)))?;
            writeln!(out, "</ul>")?;
        }
        writeln!(out, "</html>")
    }

    fn power_by_kind(&self, out: &mut dyn Write) -> Result<()> {
        let total = self.estimate.total;
        let kinds = [
            ("Switching", total.switching),
            ("Internal", total.internal),
            ("Leakage", total.leakage),
            ("Total", total.total()),
        ];
        let rows = kinds.map(|(kind, power)| {
            let share = share(power, total.total());
            format!("<td>{kind}<td>{}<td>{:.1}%{}", watts(power), 100.0 * share, bar(0.0, share, ""))
        });
        table(out, "Power by kind", &["Kind", "Power", "Share", ""], rows)?;
        if self.estimate.activity.knows_glitches {
            let percent = 100.0 * share(total.glitch, total.switching);
            writeln!(out, "<p>Glitches take {}, which is {percent:.1}% of the switching.", watts(total.glitch))?;
        }
        writeln!(out, "<p>Driving the inputs takes a further {}, outside the design.", watts(self.estimate.inputs))
    }

    fn power_by_part(&self, out: &mut dyn Write) -> Result<()> {
        let row = |(name, power): (&str, Power)| {
            let (share, figures) = (
                share(power.total(), self.estimate.total.total()),
                [power.switching, power.internal, power.leakage, power.total()],
            );
            format!(
                "<td>{}<td>{}<td>{:.1}%{}",
                escape(name),
                figures.map(watts).join("<td>"),
                100.0 * share,
                bar(0.0, share, "")
            )
        };
        let columns = |first| [first, "Switching", "Internal", "Leakage", "Total", "Share", ""];
        let groups = GROUPS.iter().map(|group| group.1).zip(self.groups()).filter(|group| group.1.total() != 0.0);
        table(out, "Power by group", &columns("Group"), groups.map(row))?;
        match &self.modules()[..] {
            [] => Ok(()),
            modules => table(
                out,
                "Power by module",
                &columns("Module"),
                modules.iter().take(WORST_NETS).map(|own| row((own.name, own.power))),
            ),
        }
    }

    fn sources_of_glitches(&self, out: &mut dyn Write) -> Result<()> {
        let sources = self.glitch_sources(WORST_NETS);
        let Some(highest) = sources.first().map(|source| source.power) else { return Ok(()) };
        let rows = sources.iter().map(|source| {
            let [gate, early, late] = [(source.name, source.cell), source.inputs[0], source.inputs[1]]
                .map(|(name, detail)| format!("{} <small>{}</small>", escape(name), escape(detail)));
            let bar = bar(0.0, share(source.power, highest), "glitch");
            format!(
                "<td>{gate}<td class=name>{early}<td class=name>{late}<td>{:.3}<td>{}{bar}",
                source.skew,
                watts(source.power)
            )
        });
        table(
            out,
            "Where glitches arise",
            &["Gate", "Early input", "Late input", "Skew (ns)", "Cost downstream", ""],
            rows,
        )
    }

    fn time_chart(&self, out: &mut dyn Write) -> Result<()> {
        let Some(timeline) = self.timeline().filter(|timeline| !timeline.stretches.is_empty()) else { return Ok(()) };
        let (start, highest) = (timeline.stretches[0].0, timeline.peak_power);
        let (x, y) = (
            |time: f64| LEFT + WIDTH * share(time - start, timeline.end - start),
            |power| HEIGHT * (1.0 - share(power, highest)),
        );
        writeln!(out, "<h2>Power over time</h2>")?;
        open_chart(out, "Total power over time", |part| watts(highest * part))?;
        let steps = timeline.stretches.iter().map(|&(time, power)| format!("H{:.1}V{:.1}", x(time), y(power)));
        writeln!(
            out,
            "<path class=work d=\"M{LEFT} {HEIGHT}{}H{}V{HEIGHT}Z\" />",
            steps.collect::<String>(),
            LEFT + WIDTH
        )?;
        let peak = x(timeline.peak_time);
        let side = if peak < LEFT + WIDTH / 2.0 { "start" } else { "end" };
        writeln!(out, "<circle class=glitch cx={peak:.1} cy=0 r=4 />")?;
        writeln!(out, "<text x={peak:.1} y=-9 text-anchor={side}>peak in cycle {}</text>", timeline.peak_cycle)?;
        for (part, anchor) in [(0.0, "start"), (0.5, "middle"), (1.0, "end")] {
            let time = start + part * (timeline.end - start);
            writeln!(out, "<text x={:.1} y={} text-anchor={anchor}>{time:.0} ns</text>", x(time), HEIGHT + 16.0)?;
        }
        writeln!(out, "</svg>")
    }

    fn levels_chart(&self, out: &mut dyn Write) -> Result<()> {
        let (levels, knows_glitches) = (self.levels(), self.estimate.activity.knows_glitches);
        let group = levels.len().div_ceil(MAX_COLUMNS);
        let columns: Vec<[f64; 2]> = levels
            .chunks(group)
            .map(|levels| [0, 1].map(|part| levels.iter().map(|level| level[part]).sum()))
            .collect();
        let (highest, step) =
            (columns.iter().map(|column| column[0]).fold(0.0, f64::max), (WIDTH / columns.len() as f64).min(70.0));
        writeln!(
            out,
            "<h2>Glitch share by logic level</h2>\n<p>Switched fF per cycle{}",
            if group > 1 { format!(", {group} levels to a column") } else { String::new() }
        )?;
        let keys = "<span class=\"key work\"></span>needed to settle<span class=\"key glitch\"></span>glitches";
        writeln!(out, "{}", if knows_glitches { keys } else { "(a recording does not tell glitches apart)" })?;
        open_chart(out, "Switched capacitance by logic level", |part| format!("{:.1}", highest * part))?;
        let label_every = (40.0 / step).ceil() as usize;
        for (i, &[all, glitches]) in columns.iter().enumerate() {
            let (x, top, percent) =
                (LEFT + step * i as f64, HEIGHT * (1.0 - share(all, highest)), 100.0 * share(glitches, all));
            writeln!(out, "<g><title>Level {}: {all:.1} fF, {percent:.0}% glitches</title>", i * group)?;
            for (class, height) in [("work", HEIGHT - top), ("glitch", HEIGHT * share(glitches, highest))] {
                writeln!(
                    out,
                    "<rect class={class} x={:.1} y={top:.1} width={:.1} height={height:.1} />",
                    x + 0.1 * step,
                    0.8 * step
                )?;
            }
            if i % label_every == 0 {
                let label = |y: f64, text: String| {
                    format!("<text x={:.1} y={y:.1} text-anchor=middle>{text}</text>", x + step / 2.0)
                };
                let above = if knows_glitches { label(top - 5.0, format!("{percent:.0}%")) } else { String::new() };
                writeln!(out, "{}{above}", label(HEIGHT + 16.0, (i * group).to_string()))?;
            }
            writeln!(out, "</g>")?;
        }
        writeln!(out, "</svg>")
    }

    fn nets_with_windows(&self, out: &mut dyn Write) -> Result<()> {
        let end = f64::from(self.analysis.bound.windows.iter().map(|window| window.times[1]).fold(0.0, f32::max));
        let rows = self.worst_nets(WORST_NETS).into_iter().map(|net| {
            let [earliest, latest] = net.window.times;
            let window = bar(
                share(earliest.into(), end),
                share(latest.into(), end),
                if net.activity.glitches > 0.0 { "glitch" } else { "" },
            );
            format!(
                "<td>{}<td>{}<td>{:.2}<td>{:.2}<td>{earliest:.2} – {latest:.2}{window}",
                escape(net.name),
                watts(net.power),
                net.load,
                net.activity.toggles
            )
        });
        table(
            out,
            "Worst nets",
            &["Net", "Switching", "Load (fF)", "Toggles", "Window (ns)", &format!("Window, from 0 to {end:.2} ns")],
            rows,
        )
    }
}
