//! Toggle probabilities from BDDs, without delays.
//!
//! Inputs and registers are drawn anew in each cycle, so a net that is 1 with probability p toggles 2p(1 - p) times.
//! Where the constraints give a source another rate, it is a Markov chain, and toggles are found over pairs of cycles.
//! A net whose BDD grows past the budget is *cut*: the gates after it see a new variable with the same probability.

use super::pairs::{self, Transitions};
use super::result::Activity;
use crate::Progress;
use crate::design::{Design, Role};
use crate::net_activity::{NetActivity, fixed, given, memoryless, source, stored_bit};
use circuit::netlist::NetId;
use files::{Failure, Outcome};
use hashbrown::HashMap;
use kernel::codes::CUDD_REORDER_SIFT;
use kernel::{Edge, Error, Kind, Manager, Node, Result, Setup, fold};
use ops::bdd::logic::ite;
use std::cell::Cell;

/// By default the budget shares this many nodes among the nets, within the range below.
const NODES_FOR_ALL_NETS: usize = 100_000_000;
const BUDGET_RANGE: (usize, usize) = (200, 100_000);
/// Sifting more variables than this takes longer than it saves.
const MAX_VARIABLES_TO_SIFT: usize = 400;

#[derive(Clone, Copy, Default)]
struct Function {
    /// Referenced for as long as a gate still needs it.
    bdd: Edge,
    size: usize,
    depends_on_cut: bool,
    /// Some of its variables are not drawn anew in each cycle.
    has_memory: bool,
    readers_left: usize,
}

struct Builder<'a> {
    design: &'a Design,
    dd: Box<Manager>,
    budget: usize,
    /// By variable.
    variables: Vec<Transitions>,
    /// The variable of each bit of a register.
    stored: HashMap<(usize, usize), Edge>,
    functions: Vec<Function>,
    nets: Vec<NetActivity>,
}

/// `budget` is the most nodes that one net's BDD may have; `None` picks it from the size of the design.
pub fn exact(design: &Design, budget: Option<usize>, progress: Progress) -> Outcome<Activity> {
    let count = design.net_count();
    let budget = budget.unwrap_or((NODES_FOR_ALL_NETS / count.max(1)).clamp(BUDGET_RANGE.0, BUDGET_RANGE.1));
    let failure = |error| Failure::new(format!("the BDDs cannot be built: {error:?}"));
    let dd = Manager::new(&Setup { subtable_slots: 8, ..Setup::default() }, reorder::automatically).map_err(failure)?;
    dd.auto_method.set(CUDD_REORDER_SIFT);
    dd.auto_dyn.set(1);
    let functions =
        (0..count).map(|net| Function { readers_left: design.fanouts.of(net).len(), ..Function::default() }).collect();
    let mut builder = Builder {
        design,
        dd,
        budget,
        variables: Vec::new(),
        stored: HashMap::new(),
        functions,
        nets: vec![NetActivity::default(); count],
    };
    for (done, net) in depth_first_order(design).into_iter().enumerate() {
        if !progress(done as f64 / count as f64, "building BDDs") {
            return Err(Failure::cancelled());
        }
        builder.add(net).map_err(failure)?;
    }
    Ok(Activity { nets: builder.nets, knows_glitches: true, ..Activity::default() })
}

/// Deepest cones first, and in each the deepest input first. Variables are made in this order, which suits BDDs.
fn depth_first_order(design: &Design) -> Vec<NetId> {
    let (mut order, mut is_listed) = (Vec::new(), vec![false; design.net_count()]);
    let mut path: Vec<_> = design.in_order().filter(|&net| design.fanouts.of(net).len() == 0).collect();
    while let Some(&net) = path.last() {
        match design.fanins.of(net).filter(|&fanin| !is_listed[fanin]).max_by_key(|&fanin| design.level(fanin)) {
            Some(fanin) => path.push(fanin),
            None => {
                is_listed[net] = true;
                order.extend(path.pop());
            }
        }
    }
    order
}

impl Builder<'_> {
    fn add(&mut self, net: NetId) -> Result<()> {
        let design = self.design;
        self.nets[net] = fixed(design, net).or_else(|| source(design, net)).unwrap_or(memoryless(0.5));
        match (design.role(net), design.gate(net).and_then(|gate| gate.output.function.as_ref())) {
            (Role::Data, Some(table)) if given(design, net).is_none() => self.add_gate(net, table)?,
            (Role::Constant(value), _) => self.set(net, Edge::ONE.not_if(!value), 1),
            _ if self.functions[net].readers_left > 0 => self.make_variable(net)?,
            _ => {}
        }
        for fanin in design.fanins.of(net) {
            self.functions[fanin].readers_left -= 1;
        }
        for finished in design.fanins.of(net).chain([net]) {
            if self.functions[finished].readers_left == 0 {
                self.set(finished, Edge::ONE, 1);
            }
        }
        Ok(())
    }

    fn set(&mut self, net: NetId, bdd: Edge, size: usize) {
        let function = &mut self.functions[net];
        self.dd.reference(bdd);
        self.dd.release(std::mem::replace(&mut function.bdd, bdd));
        function.size = size;
    }

    fn make_variable(&mut self, net: NetId) -> Result<()> {
        let bit = stored_bit(self.design, net).filter(|_| self.nets[net].high == 0.5);
        let known = bit.and_then(|(bit, _)| self.stored.get(&bit).copied());
        let variable = known.map_or_else(|| self.dd.variable(self.variables.len()), Ok)?;
        self.set(net, variable.not_if(bit.is_some_and(|bit| bit.1)), 2);
        self.stored.extend(bit.map(|(bit, _)| (bit, variable)));
        let own = self.nets[net];
        self.functions[net].has_memory =
            self.design.role(net) == Role::Data && own.toggles != memoryless(own.high).toggles;
        self.variables.extend(known.is_none().then(|| Transitions::of(own)));
        if self.dd.variable_count(Kind::Bdd) > MAX_VARIABLES_TO_SIFT {
            self.dd.auto_dyn.set(0);
        }
        Ok(())
    }

    fn cut(&mut self, net: NetId) -> Result<()> {
        // Sifting has failed to keep this circuit small, and would only cost time from here on.
        self.dd.auto_dyn.set(0);
        self.functions[net].depends_on_cut = true;
        self.make_variable(net)
    }

    fn add_gate(&mut self, net: NetId, table: &[bool]) -> Result<()> {
        let fanins = self.design.fanins.of(net);
        let bdd = loop {
            let (dd, inputs) = (&self.dd, fanins.clone().map(|fanin| self.functions[fanin].bdd).collect::<Vec<_>>());
            let largest = fanins
                .clone()
                .max_by_key(|&fanin| self.functions[fanin].size)
                .filter(|&fanin| self.functions[fanin].size > 2);
            let limit = largest.map_or(u32::MAX, |_| u32::try_from(self.budget.saturating_mul(3)).unwrap_or(u32::MAX));
            match (dd.with_node_budget(limit, || dd.run(|| compose(dd, table, &inputs))), largest) {
                (Err(Error::NodeLimit), Some(largest)) => self.cut(largest)?,
                (result, _) => break result?,
            }
        };
        let signed =
            |probability: f64, is_complement: bool| if is_complement { 1.0 - probability } else { probability };
        let size = Cell::new(1);
        let of_node = |node: &Node, high: f64, low: f64, mark: bool| {
            size.set(size.get() + 1);
            signed(low, mark) + (high - signed(low, mark)) * self.variables[node.index() as usize].high()
        };
        let regular = fold(self.dd.node(bdd), usize::MAX, |_| 1.0, of_node)?;
        let (size, is_approximate) = (size.get(), fanins.clone().any(|fanin| self.functions[fanin].depends_on_cut));
        self.nets[net] = NetActivity { is_approximate, ..memoryless(signed(regular, bdd.is_complement()) as f32) };
        self.functions[net].depends_on_cut = is_approximate;
        self.functions[net].has_memory = fanins.clone().any(|fanin| self.functions[fanin].has_memory);
        if self.functions[net].has_memory {
            let exact = pairs::toggles_of_bdd(&self.dd, bdd, &self.variables, self.budget);
            let inputs = fanins.map(|fanin| Transitions::of(self.nets[fanin]));
            self.nets[net].toggles = exact.unwrap_or_else(|| pairs::toggles_of_table(table, inputs)) as f32;
            self.nets[net].is_approximate |= exact.is_none();
        }
        self.set(net, bdd, size);
        if size > self.budget && self.functions[net].readers_left > 0 { self.cut(net) } else { Ok(()) }
    }
}

/// The function with this truth table, of these functions.
fn compose(dd: &Manager, table: &[bool], inputs: &[Edge]) -> Result<Edge> {
    let Some((&last, others)) = inputs.split_last() else { return Ok(Edge::ONE.not_if(!table[0])) };
    let (low, high) = table.split_at(table.len() / 2);
    let _scope = dd.scope();
    let when_low = dd.hold(compose(dd, low, others)?)?;
    if low == high { Ok(when_low) } else { ite(dd, last, compose(dd, high, others)?, when_low) }
}
