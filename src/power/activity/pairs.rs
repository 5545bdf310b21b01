//! How often a function changes from one cycle to the next, when its variables are independent Markov chains.

use crate::net_activity::NetActivity;
use hashbrown::HashMap;
use kernel::{Edge, Kind, Manager};

/// The probability of each value in one cycle together with each value in the next.
#[derive(Clone, Copy)]
pub struct Transitions([[f64; 2]; 2]);

impl Transitions {
    /// A signal cannot toggle more often than its rarer value allows.
    pub fn of(activity: NetActivity) -> Transitions {
        let high = f64::from(activity.high);
        let rises = (f64::from(activity.toggles) / 2.0).min(high).min(1.0 - high);
        Transitions([[1.0 - high - rises, rises], [rises, high - rises]])
    }

    pub fn high(&self) -> f64 {
        self.0[1][0] + self.0[1][1]
    }

    /// The probability of leaving a value.
    pub fn leaves(&self, value: bool) -> f64 {
        let [to_low, to_high] = self.0[usize::from(value)];
        (if value { to_low } else { to_high }) / (to_low + to_high).max(f64::MIN_POSITIVE)
    }
}

pub fn toggles_of_table(table: &[bool], inputs: impl Iterator<Item = Transitions>) -> f64 {
    // By the state in the first cycle: the probability of that state, and of a 1 in the second.
    let mut weights: Vec<f64> = table.iter().map(|&value| value.into()).collect();
    for (bit, Transitions(joint)) in inputs.enumerate() {
        for low in (0..table.len()).filter(|state| state >> bit & 1 == 0) {
            let old = [weights[low], weights[low | 1 << bit]];
            [weights[low], weights[low | 1 << bit]] = joint.map(|row| row[0] * old[0] + row[1] * old[1]);
        }
    }
    2.0 * table.iter().zip(weights).filter(|(value, _)| !**value).map(|(_, weight)| weight).sum::<f64>()
}

/// The probability that `f` changes between two cycles. `None` if finding it takes more than `budget` pairs of nodes.
pub fn toggles_of_bdd(dd: &Manager, f: Edge, variables: &[Transitions], budget: usize) -> Option<f64> {
    Walk { dd, variables, known: HashMap::new(), budget }.differs(f, f)
}

struct Walk<'a> {
    dd: &'a Manager,
    variables: &'a [Transitions],
    known: HashMap<(Edge, Edge), f64>,
    budget: usize,
}

impl Walk<'_> {
    /// The probability that `f` in one cycle differs from `g` in the next.
    fn differs(&mut self, f: Edge, g: Edge) -> Option<f64> {
        let (dd, key) = (self.dd, (f.regular().min(g.regular()), f.regular().max(g.regular())));
        let signed = |regular: f64| if f.is_complement() == g.is_complement() { regular } else { 1.0 - regular };
        if key == (Edge::ONE, Edge::ONE) {
            return Some(signed(0.0));
        }
        if let Some(&known) = self.known.get(&key) {
            return Some(signed(known));
        }
        self.budget = self.budget.checked_sub(1)?;
        let level = |f| dd.level(Kind::Bdd, f);
        let top = if level(key.0) <= level(key.1) { key.0 } else { key.1 };
        let [[f1, f0], [g1, g0]] = [key.0, key.1].map(|f| if level(f) == level(top) { dd.children(f) } else { [f; 2] });
        let Transitions(joint) = self.variables[dd.node(top).index() as usize];
        let pairs = [(f0, g0), (f0, g1), (f1, g0), (f1, g1)].into_iter().zip(joint.into_iter().flatten());
        let mut sum = 0.0;
        for ((f, g), probability) in pairs.filter(|pair| pair.1 > 0.0) {
            sum += probability * stacker::maybe_grow(64 << 10, 1 << 20, || self.differs(f, g))?;
        }
        self.known.insert(key, sum);
        Some(signed(sum))
    }
}
