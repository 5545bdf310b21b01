//! What `rumen order` and `rumen-mpi` print.

use cudd::files::{Outcome, printable};
use cudd::ordering::{Ending, Report};
use serde_json::{Value, json};

/// More fields for JSON.
pub type Details = Vec<(&'static str, Value)>;

fn limit(ending: Ending) -> Option<&'static str> {
    match ending {
        Ending::Proven | Ending::Heuristic => None,
        Ending::TimeLimit => Some("time limit"),
        Ending::MemoryLimit => Some("memory limit"),
    }
}

fn json(report: &Report, details: Details) -> Value {
    let mut fields = json!({
        "variables": report.order.len(),
        "nodes_before": report.nodes_before,
        "nodes": report.nodes,
        "optimal": report.ending == Ending::Proven,
        "stopped_by": limit(report.ending),
        "order": report.order,
    });
    details.into_iter().for_each(|(key, value)| fields[key] = value);
    fields
}

fn text(Report { order, nodes_before, nodes, ending }: &Report) -> String {
    let verdict = match (ending, limit(*ending)) {
        (Ending::Proven, _) => "optimal".to_owned(),
        (_, None) => "not proven optimal".to_owned(),
        (_, Some(limit)) => format!("not proven optimal: stopped by the {limit}"),
    };
    let (variables, order) = (order.len(), printable(&order.join(" ")));
    format!(
        "variables:    {variables}\n\
         nodes before: {nodes_before}\n\
         nodes:        {nodes} ({verdict})\n\
         order:        {order}"
    )
}

pub fn print(report: &Report, details: Details, as_json: bool) -> Outcome<()> {
    let text = if as_json { json(report, details).to_string() } else { text(report) };
    crate::console::print(|out| writeln!(out, "{text}"))
}
