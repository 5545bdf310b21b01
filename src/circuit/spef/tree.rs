//! A net's resistors and capacitors, reduced to a pi model for its driver and an Elmore delay for each pin.

use hashbrown::HashMap;

/// A wire that cannot delay anything by more than this, in ns, is not worth a walk of its tree.
const NEGLIGIBLE_DELAY: f32 = 5e-4;
/// A guess at a pin's capacitance in fF, for that decision alone.
const TYPICAL_PIN: f32 = 2.0;

/// Nodes are known by their names in the file.
#[derive(Default)]
pub struct Network<'a> {
    pub terminals: Vec<&'a str>,
    /// One to ground has the same node twice. A coupling one counts as grounded.
    pub capacitors: Vec<([&'a str; 2], f32)>,
    pub resistors: Vec<([&'a str; 2], f32)>,
    /// What a reduced net gives instead: the near capacitance, the resistance and the far one, and each pin's delay.
    pub reduced: Option<[f32; 3]>,
    pub delays: Vec<(&'a str, f32)>,
}

impl Network<'_> {
    pub fn clear(&mut self) {
        self.terminals.clear();
        self.capacitors.clear();
        self.resistors.clear();
        self.delays.clear();
        self.reduced = None;
    }

    /// For a short wire, the far share and the resistance of a uniform line that is half as long as all its branches.
    pub fn estimate(&self, capacitance: f32) -> Option<(f32, f32)> {
        let resistance: f32 = self.resistors.iter().map(|resistor| resistor.1).sum();
        let load = capacitance + TYPICAL_PIN * self.terminals.len().saturating_sub(1) as f32;
        (resistance * load < NEGLIGIBLE_DELAY).then_some((5.0 / 6.0, 0.24 * resistance))
    }

    /// The far share and the resistance with the same first three moments of admittance as the tree at `driver`, and
    /// for each of `loads` its Elmore delay over the whole load. A resistor that closes a loop is left out.
    pub fn reduce(&self, driver: &str, loads: &[(&str, f32)], capacitance: f32) -> ((f32, f32), Vec<f32>) {
        let (mut numbers, mut neighbours) = (HashMap::<_, _>::from([(driver, 0)]), vec![Vec::new()]);
        for &(ends, resistance) in &self.resistors {
            let [first, second] = ends.map(|name| {
                *numbers.entry(name).or_insert_with(|| {
                    neighbours.push(Vec::new());
                    neighbours.len() - 1
                })
            });
            neighbours[first].push((second, f64::from(resistance)));
            neighbours[second].push((first, f64::from(resistance)));
        }
        // Each node that the driver reaches, after its parent, with that and the resistor between them.
        let (mut order, mut is_reached) = (vec![(0, 0, 0.0)], vec![false; neighbours.len()]);
        is_reached[0] = true;
        for next in 0.. {
            let Some(&(node, ..)) = order.get(next) else { break };
            let fresh = neighbours[node].iter().filter(|link| !std::mem::replace(&mut is_reached[link.0], true));
            order.extend(fresh.map(|&(other, resistance)| (other, node, resistance)));
        }
        let mut moments = vec![[0.0f64; 3]; neighbours.len()];
        let node_of = |name: &str| numbers.get(name).copied();
        let placed = self.capacitors.iter().map(|&(ends, value)| (node_of(ends[0]).or(node_of(ends[1])), value));
        for (node, value) in placed.chain(loads.iter().map(|&(name, value)| (node_of(name), value))) {
            moments[node.unwrap_or(0)][0] += f64::from(value.max(0.0));
        }
        if self.capacitors.is_empty() {
            order.iter().for_each(|&(node, ..)| moments[node][0] += f64::from(capacitance) / order.len() as f64);
        }
        for &(node, parent, r) in order[1..].iter().rev() {
            let [y1, y2, y3] = moments[node];
            let seen = [y1, y2 - r * y1 * y1, y3 - 2.0 * r * y1 * y2 + r * r * y1 * y1 * y1];
            moments[parent] = [0, 1, 2].map(|i| moments[parent][i] + seen[i]);
        }
        let ([y1, y2, y3], mut delays) = (moments[0], vec![0.0; neighbours.len()]);
        if y2 >= 0.0 || y3 <= 0.0 {
            return ((0.0, 0.0), Vec::new());
        }
        order[1..].iter().for_each(|&(node, parent, r)| delays[node] = delays[parent] + r * moments[node][0]);
        let resistances = loads.iter().map(|load| node_of(load.0).map_or(0.0, |node| (delays[node] / y1) as f32));
        (((y2 * y2 / y3 / y1).min(1.0) as f32, (-y3 * y3 / (y2 * y2 * y2)) as f32), resistances.collect())
    }
}
