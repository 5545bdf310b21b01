//! A sizing run, before and after, as text, JSON and HTML.

use super::html::{escape, table};
use super::{Report, watts};
use crate::analysis::Analysis;
use crate::sizing::{Sizing, TimingGoal};
use crate::summary::{Summary, share};
use circuit::changes::{Change, changes};
use circuit::{EARLY, LATE};
use files::printable;
use serde_json::json;
use std::io::{Result, Write};

const CHANGES_ON_PAGE: usize = 200;

pub struct SizingReport<'a> {
    sizing: &'a Sizing,
    after: Report<'a>,
    changes: Vec<Change<'a>>,
}

impl<'a> SizingReport<'a> {
    pub fn new(analysis: &'a Analysis, sizing: &'a Sizing) -> SizingReport<'a> {
        let changes = changes(&analysis.design.library, &analysis.design.netlist).collect();
        SizingReport { sizing, after: Report { analysis, estimate: &sizing.after }, changes }
    }

    /// Each figure's name, its two values and the change.
    fn rows(&self) -> Vec<[String; 4]> {
        let (before, after) = (&self.sizing.before, self.after.summary());
        let relative = |label: &str, figure: &dyn Fn(&Summary) -> f64, show: &dyn Fn(f64) -> String| {
            let (old, new) = (figure(before), figure(&after));
            [label.into(), show(old), show(new), format!("{:+.1}%", 100.0 * share(new - old, old))]
        };
        let plain = |label: &str, show: &dyn Fn(&Summary) -> Option<String>| {
            [label.into(), show(before).unwrap_or("-".into()), show(&after).unwrap_or("-".into()), String::new()]
        };
        vec![
            relative("Switched per cycle", &|summary| summary.switched, &|value| format!("{value:.1} fF")),
            plain("Glitch share", &|summary| Some(format!("{:.1}%", 100.0 * summary.glitch_share?))),
            relative("Switching power", &|summary| summary.power.switching, &watts),
            relative("Glitch power", &|summary| summary.power.glitch, &watts),
            relative("Internal power", &|summary| summary.power.internal, &watts),
            relative("Leakage power", &|summary| summary.power.leakage, &watts),
            relative("Total power", &|summary| summary.power.total(), &watts),
            relative("Longest path", &|summary| summary.longest_path.into(), &|value| format!("{value:.3} ns")),
            plain("Worst slack", &|summary| Some(format!("{:.3} ns", summary.slacks[LATE].worst.as_ref()?.0))),
            plain("Worst hold slack", &|summary| Some(format!("{:.3} ns", summary.slacks[EARLY].worst.as_ref()?.0))),
            relative("Area", &|summary| summary.area, &|value| format!("{value:.1}")),
        ]
    }

    fn resized(&self) -> usize {
        self.changes.iter().filter(|change| change.old.name != change.new.name).count()
    }

    fn outcome(&self) -> String {
        let (resized, cells) = (self.resized(), self.after.analysis.design.netlist.instance_count());
        let cancelled = if self.sizing.is_cancelled { " Cancelled; this is the best netlist so far." } else { "" };
        let missed = self.missed_timing().map_or(String::new(), |missed| format!(" {missed}"));
        let rejected = self
            .sizing
            .rejection
            .as_ref()
            .map_or(String::new(), |reason| format!(" The input is returned, as {}.", printable(reason)));
        let large = if self.sizing.meets_area { "" } else { " The area is still above its limit." };
        format!(
            "Of {cells} cells, {resized} are resized and {} more have pins swapped.{cancelled}{missed}{large}{rejected}",
            self.changes.len() - resized
        )
    }

    pub fn missed_timing(&self) -> Option<String> {
        let (slack, endpoint) =
            self.after.summary().slacks[LATE].worst.clone().filter(|_| !self.sizing.meets_timing)?;
        Some(format!("The constraints are not met: the slack at {} is {slack:.3} ns.", printable(&endpoint)))
    }

    pub fn write_text(&self, out: &mut dyn Write) -> Result<()> {
        self.after.facts().iter().take(3).try_for_each(|(label, text)| writeln!(out, "{label:10}{text}"))?;
        writeln!(out, "\n{:20}{:>14}{:>14}{:>9}", "", "Before", "After", "Change")?;
        self.rows().iter().try_for_each(|[label, before, after, change]| {
            writeln!(out, "{}", format!("{label:20}{before:>14}{after:>14}{change:>9}").trim_end())
        })?;
        writeln!(out, "\n{}", self.outcome())
    }

    pub fn write_json(&self, out: &mut dyn Write) -> Result<()> {
        let (analysis, options) = (self.after.analysis, &self.sizing.options);
        let describe = |change: &Change| {
            let pins: serde_json::Map<_, _> =
                change.moved_pins().map(|(old, new)| (old.to_owned(), new.into())).collect();
            json!({"instance": change.name, "from": change.old.name, "to": change.new.name, "moved_pins": pins})
        };
        let report = json!({
            "design": analysis.design.netlist.name,
            "method": if options.simulate { "simulate" } else { "bound" },
            "timing": match options.timing { TimingGoal::Keep => "keep", TimingGoal::Constraints => "sdc", TimingGoal::Free => "free" },
            "cells": analysis.design.netlist.instance_count(),
            "vectors": self.sizing.after.activity.sampling.map(|sampling| sampling.0),
            "timing_met": self.sizing.meets_timing,
            "area_met": self.sizing.meets_area,
            "workload": self.sizing.after.method,
            "rejected": self.sizing.rejection,
            "cancelled": self.sizing.is_cancelled,
            "before": self.sizing.before.to_json(),
            "after": self.after.summary().to_json(),
            "resized": self.resized(),
            "warnings": analysis.warnings,
            "changes": self.changes.iter().map(describe).collect::<Vec<_>>(),
        });
        writeln!(out, "{report:#}")
    }

    pub fn write_html(&self, out: &mut dyn Write) -> Result<()> {
        self.after.write_html(out, "Sizing", None, |out| {
            table(
                out,
                "Before and after",
                &["", "Before", "After", "Change"],
                self.rows().iter().map(|row| format!("<td>{}", row.join("<td>"))),
            )?;
            writeln!(out, "<p>{} The sections below describe the sized netlist.", escape(&self.outcome()))?;
            let rows = self.changes.iter().take(CHANGES_ON_PAGE).map(|change| {
                let pins: Vec<_> = change.moved_pins().map(|(old, new)| format!("{old} → {new}")).collect();
                format!(
                    "<td>{}",
                    [change.name, &change.old.name, &change.new.name, &pins.join(", ")].map(escape).join("<td>")
                )
            });
            writeln!(out, "<details><summary>The first {} changes</summary>", rows.len())?;
            table(out, "Changes", &["Instance", "From", "To", "Pins"], rows)?;
            writeln!(out, "</details>")
        })
    }
}
