//! The activity of an estimate as backward SAIF, for other tools.

use super::Report;
use circuit::netlist::NetId;
use std::io::{Result, Write};

/// Where no recording gives the duration, it is so many cycles.
const NOMINAL_CYCLES: f64 = 1e6;

fn identifier(name: &str) -> String {
    let escaped = |c: char| match c {
        _ if c.is_ascii_alphanumeric() || c == '_' => c.to_string(),
        _ if c.is_whitespace() || c.is_control() => "_".into(),
        _ => format!("\\{c}"),
    };
    name.chars().map(escaped).collect()
}

impl Report<'_> {
    /// The design's instance has the name of its module. Ports, nets and the pins of cells are all listed, as some
    /// tools take only pins.
    pub fn write_saif(&self, out: &mut dyn Write) -> Result<()> {
        let (design, activity) = (&self.analysis.design, &self.estimate.activity);
        let netlist = &design.netlist;
        let duration =
            activity.replayed.as_ref().map_or(NOMINAL_CYCLES * design.period(), |own| own.cycles as f64 * own.cycle);
        let ticks = (duration * 1e3).round();
        let entries = |out: &mut dyn Write, entries: &mut dyn Iterator<Item = (&str, NetId)>| {
            let mut entries = entries.peekable();
            let has_any = entries.peek().is_some();
            write!(out, "{}", if has_any { "(NET\n" } else { "" })?;
            for (name, net) in entries {
                let (own, name) = (activity.nets[net], identifier(name));
                let (high, toggles) =
                    ((f64::from(own.high) * ticks).round(), f64::from(own.toggles) * duration / design.period_of(net));
                writeln!(out, "  ({name} (T0 {}) (T1 {high}) (TX 0) (TC {}) (IG 0))", ticks - high, toggles.round())?;
            }
            write!(out, "{}", if has_any { ")\n" } else { "" })
        };
        let module_of =
            |name: &str| name.rmatch_indices('/').find_map(|(at, _)| netlist.module_names.find(&name[..at]));
        let local = |module: Option<usize>| module.map_or(0, |module| netlist.module_names.get(module).len() + 1);
        // By module, after the top one: its nets, its cells and its modules.
        let mut contents = vec![[Vec::new(), Vec::new(), Vec::new()]; netlist.modules.len() + 1];
        for (kind, names) in [&netlist.aliases, &netlist.instance_names, &netlist.module_names].into_iter().enumerate()
        {
            // An open pin's net is named after the pin, and is listed there.
            let is_listed =
                |name: &str| kind > 0 || !name.starts_with("1'b") && netlist.find_pin(&design.library, name).is_none();
            let listed = names.iter().enumerate().filter(|named| is_listed(named.1));
            listed
                .for_each(|(number, name)| contents[module_of(name).map_or(0, |module| module + 1)][kind].push(number));
        }
        writeln!(
            out,
            "(SAIFILE\n(SAIFVERSION \"2.0\")\n(DIRECTION \"backward\")\n(PROGRAM_NAME \"rumen\")\n(DIVIDER / )"
        )?;
        writeln!(out, "(TIMESCALE 1 ps)\n(DURATION {ticks})")?;
        // `None` closes the module that is open.
        let mut open = vec![Some((None, netlist.name.as_str()))];
        while let Some(next) = open.pop() {
            let Some((module, name)) = next else {
                writeln!(out, ")")?;
                continue;
            };
            let ([nets, cells, modules], start) =
                (&contents[module.map_or(0, |module: usize| module + 1)], local(module));
            writeln!(out, "(INSTANCE {}", identifier(name))?;
            entries(
                out,
                &mut nets.iter().map(|&alias| (&netlist.aliases.get(alias)[start..], netlist.net_of_alias(alias))),
            )?;
            for &instance in cells {
                writeln!(out, "(INSTANCE {}", identifier(&netlist.instance_names.get(instance)[start..]))?;
                let pins = design.cell(instance).pins.iter().zip(netlist.nets_of(instance));
                entries(out, &mut pins.map(|(pin, &net)| (pin.name.as_str(), net as usize)))?;
                writeln!(out, ")")?;
            }
            open.push(None);
            open.extend(
                modules.iter().rev().map(|&inner| Some((Some(inner), &netlist.module_names.get(inner)[start..]))),
            );
        }
        writeln!(out, ")")
    }
}
