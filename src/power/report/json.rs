//! The JSON report. Its keys are an interface: add to them, but never rename or remove one.

use super::breakdown::{GROUPS, GlitchSource, ModuleRow};
use super::{Lists, NetRow, Report};
use crate::activity::replay::Matched;
use crate::analysis::Power;
use crate::summary::Summary;
use serde_json::{Value, json};
use std::io::{Result, Write};

const GLITCH_SOURCES: usize = 100;

/// Without the digits that single precision cannot vouch for.
pub(super) fn number(value: impl Into<f64>) -> Value {
    format!("{:.5e}", value.into() + 0.0).parse::<f64>().map_or(Value::Null, Value::from)
}

fn power(power: Power, knows_glitches: bool) -> Value {
    json!({"switching": number(power.switching), "internal": number(power.internal), "leakage": number(power.leakage), "total": number(power.total()), "glitch": knows_glitches.then(|| number(power.glitch))})
}

impl Summary {
    pub fn to_json(&self) -> Value {
        let ([setup, hold], [slew, load, fanout], mut watts) =
            (&self.slacks, self.violations, power(self.power, self.glitch_share.is_some()));
        watts["inputs"] = number(self.inputs);
        json!({
            "longest_path_ns": number(self.longest_path),
            "worst_slack_ns": setup.worst.as_ref().map(|worst| number(worst.0)),
            "worst_endpoint": setup.worst.as_ref().map(|worst| &worst.1),
            "total_negative_slack_ns": number(setup.total_negative),
            "worst_hold_slack_ns": hold.worst.as_ref().map(|worst| number(worst.0)),
            "worst_hold_endpoint": hold.worst.as_ref().map(|worst| &worst.1),
            "total_negative_hold_slack_ns": number(hold.total_negative),
            "violations": {"setup": setup.failing, "hold": hold.failing, "slew": slew, "load": load, "fanout": fanout},
            "switched_ff_per_cycle": number(self.switched),
            "glitch_share": self.glitch_share.map(number),
            "area": number(self.area),
            "power_w": watts,
        })
    }
}

impl Report<'_> {
    fn power_json(&self, watts: Power) -> Value {
        power(watts, self.estimate.activity.knows_glitches)
    }

    fn net_json(&self, row: &NetRow) -> Value {
        json!({
            "name": row.name,
            "level": row.level,
            "load_ff": number(row.load),
            "earliest_ns": number(row.window.times[0]),
            "latest_ns": number(row.window.times[1]),
            "transitions": number(row.activity.toggles),
            "glitches": self.estimate.activity.knows_glitches.then(|| number(row.activity.glitches)),
            "transition_bound": row.window.whole,
            "probability": number(row.activity.high),
            "switching_w": number(row.power),
            "approximate": row.activity.is_approximate,
        })
    }

    fn replay_json(&self) -> Option<Value> {
        let (replayed, timeline) = self.estimate.activity.replayed.as_ref().zip(self.timeline())?;
        let matched = |own: &Matched| json!({"matched": own.count, "unmatched": own.missing});
        let stretch = |&(time, power): &(f64, f64)| json!({"time_ns": time, "power_w": number(power)});
        Some(json!({
            "scope": replayed.matches.scope,
            "cycles": replayed.cycles,
            "ports": matched(&replayed.matches.ports),
            "registers": matched(&replayed.matches.registers),
            "black_box_outputs": matched(&replayed.matches.others),
            "peak": {"cycle": timeline.peak_cycle, "time_ns": timeline.peak_time, "power_w": number(timeline.peak_power)},
            "over_time": timeline.stretches.iter().map(stretch).collect::<Vec<_>>(),
        }))
    }

    /// Writes one object. The long lists go out an item at a time.
    pub fn write_json(&self, out: &mut dyn Write, lists: Lists) -> Result<()> {
        self.write_json_with(out, lists, None)
    }

    /// With another report inside it, under `estimate`.
    pub fn write_json_with(&self, out: &mut dyn Write, lists: Lists, inner: Option<Report>) -> Result<()> {
        let (design, activity) = (&self.analysis.design, &self.estimate.activity);
        let head = json!({
            "design": design.netlist.name,
            "method": self.estimate.method,
            "cells": design.netlist.instance_count(),
            "period_ns": number(design.period()),
            "period_assumed": design.is_period_assumed,
        });
        let tail = json!({
            "vectors": activity.sampling.map(|sampling| sampling.0),
            "confidence_ff": activity.sampling.map(|sampling| number(sampling.1)),
            "approximate_nets": activity.nets[..design.netlist.net_count()].iter().filter(|net| net.is_approximate).count(),
            "warnings": self.analysis.warnings,
            "groups": GROUPS.iter().zip(self.groups()).map(|(group, watts)| (group.0, self.power_json(watts))).collect::<Value>(),
            "held_inputs": activity.held_inputs.as_ref().map(|held| held.iter().map(|&(net, value)| (design.net_name(net), u8::from(value))).collect::<Value>()),
            "replay": self.replay_json(),
        });
        let objects = [head, self.summary().to_json(), tail];
        let fields = objects.iter().filter_map(Value::as_object).flatten();
        fields
            .zip(["{"].into_iter().chain(std::iter::repeat(",")))
            .try_for_each(|((key, value), lead)| write!(out, "{lead}\n  \"{key}\": {value}"))?;
        let mut list = |key: &str, items: &mut dyn Iterator<Item = Value>| {
            write!(out, ",\n  \"{key}\": [")?;
            items.enumerate().try_for_each(|(i, item)| write!(out, "{}\n    {item}", if i == 0 { "" } else { "," }))?;
            write!(out, "\n  ]")
        };
        list(
            "cell_types",
            &mut self
                .cell_types()
                .into_iter()
                .map(|(name, count, watts)| json!({"name": name, "count": count, "power_w": self.power_json(watts)})),
        )?;
        let module =
            |row: ModuleRow| json!({"name": row.name, "cells": row.cells, "power_w": self.power_json(row.power)});
        list("modules", &mut self.modules().into_iter().map(module))?;
        let source = |own: GlitchSource| {
            let inputs = own.inputs.map(|(pin, net)| json!({"pin": pin, "net": net}));
            json!({"instance": own.name, "cell": own.cell, "net": own.net, "power_w": number(own.power), "inputs": inputs, "skew_ns": number(own.skew)})
        };
        list("glitch_sources", &mut self.glitch_sources(GLITCH_SOURCES).into_iter().map(source))?;
        if lists.nets {
            list("nets", &mut (0..design.netlist.net_count()).map(|net| self.net_json(&self.net(net))))?;
        }
        if lists.endpoints {
            let describe = |(name, [setup, hold]): (String, [f32; 2])| json!({"name": name, "slack_ns": number(setup), "hold_slack_ns": number(hold)});
            list("endpoints", &mut self.endpoints().map(describe))?;
        }
        if lists.instances {
            let describe = |(i, &watts)| json!({"name": design.netlist.instance_names.get(i), "cell": design.cell(i).name, "power_w": self.power_json(watts)});
            list("instances", &mut self.estimate.instances.iter().enumerate().map(describe))?;
        }
        if let Some(inner) = inner {
            write!(out, ",\n  \"estimate\": ")?;
            inner.write_json(out, lists)?;
        }
        writeln!(out, "\n}}")
    }
}
