//! What the programs print.

use crate::files::{Failure, Outcome};
use crate::kernel::Error;
use serde_json::{Value, json};
use std::io::{ErrorKind, Write};

/// How far an order can be trusted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Proven,
    /// The method has finished, but proves nothing.
    Heuristic,
    TimeLimit,
    MemoryLimit,
}

impl Ending {
    pub fn at_limit(error: Error) -> Option<Ending> {
        match error {
            Error::Timeout | Error::Terminated => Some(Ending::TimeLimit),
            Error::MemoryLimit | Error::OutOfMemory(_) => Some(Ending::MemoryLimit),
            _ => None,
        }
    }

    fn limit(self) -> Option<&'static str> {
        match self {
            Ending::Proven | Ending::Heuristic => None,
            Ending::TimeLimit => Some("time limit"),
            Ending::MemoryLimit => Some("memory limit"),
        }
    }
}

pub struct Report {
    /// Names, from the top down.
    pub order: Vec<String>,
    pub nodes_before: usize,
    pub nodes: usize,
    pub ending: Ending,
    /// More fields for JSON.
    pub details: Vec<(&'static str, Value)>,
}

impl Report {
    fn json(&self) -> Value {
        let mut fields = json!({
            "variables": self.order.len(),
            "nodes_before": self.nodes_before,
            "nodes": self.nodes,
            "optimal": self.ending == Ending::Proven,
            "stopped_by": self.ending.limit(),
            "order": self.order,
        });
        self.details.iter().for_each(|(key, value)| fields[key] = value.clone());
        fields
    }

    fn text(&self) -> String {
        let verdict = match (self.ending, self.ending.limit()) {
            (Ending::Proven, _) => "optimal".to_owned(),
            (_, None) => "not proven optimal".to_owned(),
            (_, Some(limit)) => format!("not proven optimal: stopped by the {limit}"),
        };
        let (variables, order, Report { nodes_before, nodes, .. }) = (self.order.len(), self.order.join(" "), self);
        format!(
            "variables:    {variables}\n\
             nodes before: {nodes_before}\n\
             nodes:        {nodes} ({verdict})\n\
             order:        {order}"
        )
    }

    pub fn print(&self, as_json: bool) -> Outcome<()> {
        let text = if as_json { self.json().to_string() } else { self.text() };
        match writeln!(std::io::stdout(), "{text}") {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Failure::io("standard output".as_ref(), error)),
            _ => Ok(()),
        }
    }
}
