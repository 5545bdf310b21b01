//! What `rumen order` and `rumen-mpi` print.

use clap::ValueEnum;
use files::{Outcome, printable};
use order_command::{Cost, Ending, Report, Work};
use serde_json::{Value, json};

fn limit(ending: Ending) -> Option<&'static str> {
    match ending {
        Ending::Proven | Ending::Heuristic => None,
        Ending::TimeLimit => Some("time limit"),
        Ending::MemoryLimit => Some("memory limit"),
        Ending::Interrupt => Some("interrupt"),
    }
}

fn method(report: &Report) -> String {
    report.method.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

fn json(report: &Report, ranks: Option<usize>) -> Value {
    let Work { splits, batches, batches_resumed, layers_resumed, exchanges, costs } = &report.work;
    let mut fields = json!({
        "variables": report.order.len(),
        "nodes_before": report.nodes_before,
        "nodes": report.nodes,
        "optimal": report.ending == Ending::Proven,
        "stopped_by": limit(report.ending),
        "lower_bound": report.lower_bound,
        "method": method(report),
        "too_large_for_exact": report.is_fallback,
        "rounds": report.rounds,
        "states": costs.iter().map(|cost| cost.states).sum::<u64>(),
        "order": report.order,
    });
    let describe = |&Cost { batch, rank, states, processor_millis, peak_bytes, sent_bytes }: &Cost| {
        json!({
            "batch": batch,
            "rank": rank,
            "states": states,
            "processor_seconds": processor_millis as f64 / 1e3,
            "peak_bytes": peak_bytes,
            "sent_bytes": sent_bytes,
        })
    };
    if let Some(ranks) = ranks {
        fields["ranks"] = json!(ranks);
        fields["splits"] = json!(splits);
        fields["batches"] = json!(batches);
        fields["batches_resumed"] = json!(batches_resumed);
        fields["layers_resumed"] = json!(layers_resumed);
        fields["exchanges"] = json!(exchanges);
        fields["batch_costs"] = costs.iter().map(describe).collect();
    }
    fields
}

fn text(report: &Report) -> String {
    let Report { order, nodes_before, nodes, lower_bound, ending, .. } = report;
    let verdict = match (ending, limit(*ending)) {
        (Ending::Proven, _) => "optimal".to_owned(),
        (_, None) => "not proven optimal".to_owned(),
        (_, Some(limit)) => format!("not proven optimal: stopped by the {limit}"),
    };
    let reason = if report.is_fallback { ", as the problem is too large for the exact search" } else { "" };
    let (variables, order, method) = (order.len(), printable(&order.join(" ")), method(report));
    format!(
        "variables:    {variables}\n\
         nodes before: {nodes_before}\n\
         nodes:        {nodes} ({verdict})\n\
         lower bound:  {lower_bound}\n\
         method:       {method}{reason}\n\
         order:        {order}"
    )
}

/// `ranks` is given by a program that has any.
pub fn print(report: &Report, ranks: Option<usize>, as_json: bool) -> Outcome<()> {
    let text = if as_json { json(report, ranks).to_string() } else { text(report) };
    crate::console::print(|out| writeln!(out, "{text}"))
}
