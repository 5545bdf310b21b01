//! One self-contained page, without scripts.

use super::{Report, share, watts};
use std::io::{Result, Write};

const WORST_NETS: usize = 20;
const CELL_TYPES: usize = 10;
const MAX_COLUMNS: usize = 100;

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

impl Report<'_> {
    /// `lead` writes whatever comes before the sections on power.
    pub fn write_html(
        &self,
        out: &mut dyn Write,
        title: &str,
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
        writeln!(out, "<p>Driving the inputs takes a further {}, outside the design.", watts(self.estimate.inputs))
    }

    fn levels_chart(&self, out: &mut dyn Write) -> Result<()> {
        const LEFT: f64 = 60.0;
        const WIDTH: f64 = 840.0;
        const HEIGHT: f64 = 180.0;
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
        writeln!(
            out,
            "<svg viewBox=\"0 -22 {} {}\" role=img aria-label=\"Switched capacitance by logic level\">",
            LEFT + WIDTH,
            HEIGHT + 44.0
        )?;
        for part in [0.0, 0.5, 1.0] {
            let y = HEIGHT * (1.0 - part);
            writeln!(
                out,
                "<line x1={LEFT} x2={} y1={y} y2={y} /><text x={} y={} text-anchor=end>{:.1}</text>",
                LEFT + WIDTH,
                LEFT - 6.0,
                y + 4.0,
                highest * part
            )?;
        }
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
