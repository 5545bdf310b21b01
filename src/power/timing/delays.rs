//! Delays and slews from the library's tables, with each net's load lumped.

use crate::circuit::library::{Arc, Cell};
use crate::circuit::netlist::NetId;
use crate::circuit::{FALL, RISE};
use crate::power::design::{Design, Gate, Role, mean};

/// No edge gets this way.
pub const NEVER: f32 = f32::NEG_INFINITY;

/// From one input of a gate to its output.
#[derive(Clone, Copy, PartialEq)]
pub struct PathDelay {
    /// By the edge at the input, then at the output. Includes the wire to the input.
    pub worst: [[f32; 2]; 2],
    /// By the edge at the output: the mean over the arcs.
    pub typical: [f32; 2],
}

pub const NO_PATH: PathDelay = PathDelay { worst: [[NEVER; 2]; 2], typical: [0.0; 2] };

#[derive(Clone, Copy, Default, PartialEq)]
pub struct NetDelay {
    pub slew: [f32; 2],
    /// Where a path starts: the delay of the register or the driving cell.
    pub start: [f32; 2],
}

/// An edge into a resistive wire has a longer tail than the tables show. This is typical of OpenSTA's driver model.
const RESISTIVE_SLEW_FACTOR: f32 = 1.06;

/// Rounds to 0.01 ps, so that a change dies out within a few gates instead of rippling on in the last digits.
#[inline]
fn round_slew(slew: f32) -> f32 {
    ((slew.max(0.0) * 1e5 + 0.5) as i64) as f32 * 1e-5
}

/// The delay and output slew of an arc for each pair of edges, as (input edge, output edge, delay, slew).
#[inline(always)]
fn for_each_edge(
    arc: &Arc,
    slews: [f32; 2],
    load: [f32; 2],
    other_load: f32,
    mut visit: impl FnMut(usize, usize, f32, f32),
) {
    for (to, tables) in arc.edges.iter().enumerate() {
        let Some((delay, slew)) = tables else { continue };
        for from in [RISE, FALL].into_iter().filter(|&from| arc.sense.links(from, to)) {
            visit(from, to, delay.at(slews[from], load[to], other_load), slew.at(slews[from], load[to], other_load));
        }
    }
}

/// The slew at a register's clock pin. Clocks are ideal, so it does not depend on the gates before it.
fn clock_slew(design: &Design, net: NetId) -> f32 {
    if let Role::Clock { clock, .. } = design.role(net) { design.constraints.clocks[clock as usize].slew } else { 0.0 }
}

/// Fills `paths`, one for each input. `gate` is what drives `net`, and the functions give any net's load and slews.
pub fn net_delay(
    design: &Design,
    net: NetId,
    gate: Option<Gate>,
    load_of: impl Fn(NetId) -> [f32; 2],
    slew_of: impl Fn(NetId) -> [f32; 2],
    paths: &mut [PathDelay],
) -> NetDelay {
    paths.fill(NO_PATH);
    let (load, mut result) = (load_of(net), NetDelay::default());
    match (design.role(net), gate) {
        (Role::Data, Some(gate)) => {
            let other_load = mean(load_of(gate.sibling()));
            for (input, path) in gate.output.inputs.iter().zip(paths) {
                if let Some(arcs) = design.open_arcs(gate, input) {
                    let fanin = gate.net(input.pin);
                    *path = path_delay(arcs, slew_of(fanin), load, other_load, &mut result.slew);
                    let wire = design.wire_delay(fanin, &gate.cell.pins[input.pin]);
                    path.worst = [RISE, FALL].map(|from| path.worst[from].map(|delay| wire[from] + delay));
                }
            }
            for launch in &gate.output.launches {
                let slews = [clock_slew(design, gate.net(launch.pin)); 2];
                let delays = path_delay([&launch.arc].into_iter(), slews, load, other_load, &mut result.slew).typical;
                result.start = [RISE, FALL].map(|edge| result.start[edge].max(delays[edge]));
            }
            if design.has_resistive_wire(net) {
                result.slew = result.slew.map(|slew| RESISTIVE_SLEW_FACTOR * slew);
            }
        }
        (Role::Data, None) => result = input_delay(design, net, load),
        _ => result.slew = [clock_slew(design, net); 2],
    }
    NetDelay { slew: result.slew.map(round_slew), ..result }
}

/// Also raises `worst_slew` to that of these arcs.
#[inline(always)]
fn path_delay<'a>(
    arcs: impl Iterator<Item = &'a Arc>,
    slews: [f32; 2],
    load: [f32; 2],
    other_load: f32,
    worst_slew: &mut [f32; 2],
) -> PathDelay {
    let (mut path, mut counts) = (NO_PATH, [0.0; 2]);
    for arc in arcs {
        for_each_edge(arc, slews, load, other_load, |from, to, delay, slew| {
            path.worst[from][to] = path.worst[from][to].max(delay);
            path.typical[to] += delay;
            counts[to] += 1.0;
            worst_slew[to] = worst_slew[to].max(slew);
        });
    }
    if counts == [0.0; 2] {
        return PathDelay { worst: [[0.0; 2]; 2], ..path };
    }
    PathDelay { typical: [RISE, FALL].map(|edge| path.typical[edge] / f32::max(counts[edge], 1.0)), ..path }
}

/// A driving cell adds only the part of its delay that the load causes.
fn input_delay(design: &Design, net: NetId, load: [f32; 2]) -> NetDelay {
    let Some(rule) = design.port_rule(net) else { return NetDelay::default() };
    let Some(driver) = &rule.driver else { return NetDelay { slew: rule.slew, start: [0.0; 2] } };
    let output = &design.library.cells[driver.cell].outputs[driver.output];
    let arcs = output
        .inputs
        .iter()
        .flat_map(|input| input.arcs.iter().map(|arc| (input.pin, arc)))
        .chain(output.launches.iter().map(|launch| (launch.pin, &launch.arc)));
    let arcs = arcs.filter(|(pin, _)| driver.from_pin.is_none_or(|from| from == *pin)).map(|(_, arc)| arc);
    let mut slew = [0.0; 2];
    let [unloaded, loaded] =
        [[0.0; 2], load].map(|load| path_delay(arcs.clone(), rule.slew, load, 0.0, &mut slew).typical);
    NetDelay { slew, start: [RISE, FALL].map(|edge| loaded[edge] - unloaded[edge]) }
}

/// When a net that starts paths switches, on average, after its clock edge.
pub fn start_time(design: &Design, net: NetId, delay: NetDelay) -> f32 {
    let outside = design
        .port_rule(net)
        .into_iter()
        .flat_map(|rule| &rule.input_delays)
        .map(|delay| mean(delay.1))
        .reduce(f32::max);
    outside.unwrap_or(0.0) + mean(delay.start)
}

/// The setup time that the instance with this cell and these nets asks of `net`, for each edge of the data.
pub fn setup_time(design: &Design, cell: &Cell, nets: &[u32], net: NetId, slew: [f32; 2]) -> [f32; 2] {
    [RISE, FALL].map(|edge| {
        let checks = cell.checks.iter().filter(|check| nets[check.pin] as usize == net);
        let margins = checks.filter_map(|check| {
            let setup =
                check.margins[edge].as_ref()?.at(clock_slew(design, nets[check.clock_pin] as usize), slew[edge], 0.0);
            Some(setup + design.wire_delay(net, &cell.pins[check.pin])[edge])
        });
        margins.fold(NEVER, f32::max)
    })
}
