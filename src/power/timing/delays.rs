//! The delays and slews of one gate, and the margins of checks, from the library's tables or from annotations.

use crate::design::{Design, Gate, NEVER, NO_PATH, PathDelay, Role, mean};
use circuit::constraints::{AnnotatedArc, Annotations, Derated, Drive, Object, Scope};
use circuit::library::{Arc, Cell, Check};
use circuit::netlist::{InstanceId, NetId};
use circuit::{FALL, LATE, RISE};

/// Delays and arrival times of the early corner are stored negated, so that in both the larger is the worse.
#[inline(always)]
pub fn sign(corner: usize) -> f32 {
    if corner == LATE { 1.0 } else { -1.0 }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct NetDelay {
    pub slew: [f32; 2],
    /// Where a path starts: the delay of the register or the driving cell. It has no sign, and is not derated.
    pub start: [f32; 2],
}

/// Rounds to 0.01 ps, so that a change dies out within a few gates instead of rippling on in the last digits.
#[inline]
fn round_slew(slew: f32) -> f32 {
    ((slew.max(0.0) * 1e5 + 0.5) as i64) as f32 * 1e-5
}

/// What the arcs of one gate drive.
#[derive(Clone, Copy)]
pub struct Load<'a> {
    design: &'a Design,
    corner: usize,
    net: NetId,
    capacitance: [f32; 2],
    other_output: f32,
    resistance: f32,
}

impl<'a> Load<'a> {
    #[inline(always)]
    pub fn new(
        design: &'a Design,
        corner: usize,
        net: NetId,
        gate: Option<Gate>,
        load_of: impl Fn(NetId) -> [f32; 2],
    ) -> Load<'a> {
        let (real, share) = (design.real(net), design.load_share(net));
        let capacitance = load_of(real).map(|load| load * share);
        let other_output =
            gate.filter(|gate| gate.cell.outputs.len() > 1).map_or(capacitance, |gate| load_of(gate.sibling()));
        Load {
            design,
            corner,
            net,
            capacitance,
            other_output: mean(other_output),
            resistance: design.nets[real].resistance.mean,
        }
    }

    /// The delay through `arcs` at these input slews. Also raises `worst_slew`, which has the corner's sign, to their
    /// output slew.
    #[inline(always)]
    pub fn path<'b>(
        &self,
        arcs: impl Iterator<Item = &'b Arc>,
        slews: [f32; 2],
        worst_slew: &mut [f32; 2],
    ) -> PathDelay {
        let (mut path, mut counts, sign) = (NO_PATH, [0.0; 2], sign(self.corner));
        for arc in arcs {
            for (to, (delays, out_slews)) in
                arc.edges.iter().enumerate().filter_map(|(to, tables)| Some((to, tables.as_ref()?)))
            {
                for from in [RISE, FALL].into_iter().filter(|&from| arc.sense.links(from, to)) {
                    let load = self.capacitance[to];
                    let [delay, slope, slew] = delays.at_with(out_slews, slews[from], load, self.other_output);
                    let (slew, more) = match self.resistance > 0.0 {
                        true => self.design.waveforms.at_pins(to, [slope, slew], load, self.resistance),
                        false => (slew, 0.0),
                    };
                    path.worst[from][to] = path.worst[from][to].max(sign * (delay + more));
                    path.typical[to] += delay;
                    counts[to] += 1.0;
                    worst_slew[to] = worst_slew[to].max(sign * slew);
                }
            }
        }
        if counts == [0.0; 2] {
            return PathDelay { worst: [[0.0; 2]; 2], ..path };
        }
        PathDelay { typical: [RISE, FALL].map(|edge| path.typical[edge] / f32::max(counts[edge], 1.0)), ..path }
    }

    /// The delay of some arcs from `pin`, or what is annotated in their place.
    #[inline(always)]
    pub fn through<'b>(
        &self,
        (gate, pin): (Gate, usize),
        arcs: impl Iterator<Item = &'b Arc>,
        slews: [f32; 2],
        worst_slew: &mut [f32; 2],
    ) -> PathDelay {
        let (path, design) = (self.path(arcs, slews, worst_slew), self.design);
        if design.constraints.annotations.arcs.is_empty() {
            return path;
        }
        let given = design.constraints.annotations.arcs.get(&(
            gate.instance,
            design.real(gate.net(pin)),
            design.real(self.net),
        ));
        given.map_or(path, |given| self.annotated(gate, gate.net(pin), given, path))
    }

    #[cold]
    fn annotated(&self, gate: Gate, fanin: NetId, given: &[AnnotatedArc], own: PathDelay) -> PathDelay {
        let (design, sign, mut path) = (self.design, sign(self.corner), own);
        let baseline = design
            .baseline_delays
            .as_ref()
            .and_then(|baseline_delays| baseline_delays.get(&(self.corner, self.net, fanin)))
            .unwrap_or(&own);
        let is_open = |arc: &&AnnotatedArc| {
            arc.condition.as_ref().is_none_or(|table| {
                table.mean(|pin| design.prior_probability(gate.net(pin.min(gate.nets.len() - 1)))) > 0.0
            })
        };
        for to in [RISE, FALL] {
            let arcs = given.iter().filter(is_open).filter(|arc| !arc.delays[LATE][to].is_nan());
            let (absolute, added) = (arcs.clone().filter(|arc| !arc.is_increment), arcs.filter(|arc| arc.is_increment));
            for from in [RISE, FALL].into_iter().filter(|&from| own.worst[from][to] != NEVER) {
                let delay = |arc: &AnnotatedArc| {
                    arc.from_edge.is_none_or(|edge| edge == from).then(|| sign * arc.delays[self.corner][to])
                };
                let shift = Some(own.worst[from][to] - baseline.worst[from][to]).filter(|shift| shift.is_finite());
                let worst =
                    absolute.clone().filter_map(delay).reduce(f32::max).map(|worst| worst + shift.unwrap_or(0.0));
                path.worst[from][to] =
                    worst.unwrap_or(own.worst[from][to]) + added.clone().filter_map(delay).sum::<f32>();
            }
            let typical = |arc: &AnnotatedArc| arc.delays[Annotations::TYPICAL][to];
            if let count @ 1.. = absolute.clone().count() {
                path.typical[to] += absolute.map(typical).sum::<f32>() / count as f32 - baseline.typical[to];
            }
            path.typical[to] += added.map(typical).sum::<f32>();
        }
        path
    }

    /// A driving cell adds only the part of its delay that the load causes.
    fn of_port(&self) -> NetDelay {
        let (design, mut result) = (self.design, NetDelay::default());
        for edge in [RISE, FALL] {
            let load = self.capacitance[edge];
            let at_pins = |slew| design.waveforms.behind_wire(edge, slew, self.resistance * load);
            (result.slew[edge], result.start[edge]) =
                match design.port_rule(self.net).map_or(Drive::default(), |rule| rule.drive[self.corner][edge]) {
                    Drive::Slew(slew) => (at_pins(slew), 0.0),
                    Drive::Resistance(resistance) => (at_pins(resistance * load), resistance * load),
                    Drive::Cell(driver) => {
                        let output = &design.library.cells[driver.cell].outputs[driver.output];
                        let arcs =
                            (output.inputs.iter().flat_map(|input| input.arcs.iter().map(|arc| (input.pin, arc))))
                                .chain(output.launches.iter().map(|launch| (launch.pin, &launch.arc)));
                        let arcs =
                            arcs.filter(|(pin, _)| driver.from_pin.is_none_or(|from| from == *pin)).map(|(_, arc)| arc);
                        let (unloaded, mut slew) = (Load { capacitance: [0.0; 2], ..*self }, [NEVER; 2]);
                        let before = unloaded.path(arcs.clone(), driver.slew, &mut [NEVER; 2]).to(edge);
                        let delay = self.path(arcs, driver.slew, &mut slew).to(edge) - before;
                        [slew[edge], delay]
                            .map(|figure| if figure.is_finite() { sign(self.corner) * figure } else { 0.0 })
                            .into()
                    }
                };
        }
        result
    }
}

/// The slew of the ideal clocks at a net; `None` if it has a propagated one, or is no clock net.
pub fn ideal_slew(design: &Design, corner: usize, net: NetId) -> Option<[f32; 2]> {
    let Role::Clock { clock, .. } = design.role(net) else { return None };
    let clocks = design.clocks_at(net).iter().map(|found| found.0).chain([clock as usize]);
    let clocks = clocks.map(|clock| &design.constraints.clocks[clock]);
    let worst =
        |edge: usize| clocks.clone().map(|clock| sign(corner) * clock.slew[corner][edge]).fold(NEVER, f32::max).abs();
    clocks.clone().all(|clock| !clock.is_propagated).then(|| [RISE, FALL].map(worst))
}

/// The slew that a register sees at its clock pin. `own` is that of the net, which an ideal clock overrides.
#[inline]
pub fn clock_slew(design: &Design, corner: usize, net: NetId, own: impl FnOnce() -> [f32; 2]) -> [f32; 2] {
    if matches!(design.role(net), Role::Clock { .. }) {
        ideal_slew(design, corner, net).unwrap_or_else(own)
    } else {
        [0.0; 2]
    }
}

/// The factors for the delays of the gate that drives `net`.
#[inline]
pub fn cell_derate(design: &Design, corner: usize, net: NetId, gate: Gate) -> [f32; 2] {
    if design.constraints.derates.is_empty() {
        return [1.0; 2];
    }
    design.derate(corner, Derated::CellDelay, &[Scope::Instance(gate.instance), Scope::Cell(gate.number)], net)
}

/// Fills `paths`, one for each input. `gate` is what drives `net`, and the functions give any net's load and slews.
pub fn net_delay(
    design: &Design,
    corner: usize,
    (net, gate): (NetId, Option<Gate>),
    load_of: impl Fn(NetId) -> [f32; 2],
    slew_of: impl Fn(NetId) -> [f32; 2],
    paths: &mut [PathDelay],
) -> NetDelay {
    paths.fill(NO_PATH);
    let (load, sign, role) = (Load::new(design, corner, net, gate, load_of), sign(corner), design.role(net));
    let is_clock = |net| matches!(design.role(net), Role::Clock { .. });
    let result = match (role, gate) {
        (Role::Constant(_), _) => return NetDelay::default(),
        (_, None) => load.of_port(),
        (_, Some(gate)) => {
            let (mut slew, mut start, factors) = ([NEVER; 2], [NEVER; 2], cell_derate(design, corner, net, gate));
            for (input, path) in gate.output.inputs.iter().zip(paths) {
                let (Some(arcs), fanin) = (design.open_arcs(gate, input), gate.net(input.pin)) else { continue };
                let is_timed = design.is_timed(gate, input);
                // The slew of a clock does not depend on its enables, or it would depend on itself.
                let counts = is_timed && (role == Role::Data || is_clock(fanin));
                let mut ignored = [NEVER; 2];
                *path = load.through(
                    (gate, input.pin),
                    arcs,
                    slew_of(fanin),
                    if counts { &mut slew } else { &mut ignored },
                );
                let (real, mut wire) = (design.real(fanin), [0.0; 2]);
                if input.pin != gate.output.pin {
                    wire = design.wire_delay(
                        corner,
                        real,
                        Object::Pin(gate.instance, real),
                        Some(&gate.cell.pins[input.pin]),
                    );
                }
                if design.constraints.has_parasitics || !design.constraints.annotations.is_empty() {
                    path.typical = path.typical.map(|delay| delay + mean(wire));
                }
                let delay = |from: usize, to: usize| {
                    if is_timed { sign * wire[from] + factors[to].max(1e-9) * path.worst[from][to] } else { NEVER }
                };
                path.worst = [RISE, FALL].map(|from| [RISE, FALL].map(|to| delay(from, to)));
            }
            for launch in &gate.output.launches {
                let clock = gate.net(launch.pin);
                let slews = clock_slew(design, corner, clock, || slew_of(clock));
                let is_open = |table: &circuit::library::StateTable| {
                    table.mean(|pin| design.prior_probability(gate.net(pin))) > 0.0
                };
                if launch.arc.condition.as_ref().is_none_or(is_open) {
                    let path = load.through((gate, launch.pin), [&launch.arc].into_iter(), slews, &mut slew);
                    start = [RISE, FALL].map(|edge| start[edge].max(path.to(edge)));
                }
            }
            let [slew, start] =
                [slew, start].map(|pair| pair.map(|figure| if figure == NEVER { 0.0 } else { sign * figure }));
            NetDelay { slew, start }
        }
    };
    NetDelay { slew: result.slew.map(round_slew), ..result }
}

/// When a net that starts paths switches, on average, after its clock edge.
pub fn start_time(design: &Design, net: NetId, delay: NetDelay) -> f32 {
    let delays = design.port_rule(net).into_iter().flat_map(|rule| &rule.input_delays);
    let outside = delays.map(|delay| delay.times[LATE]).map(|[rise, fall]| mean([rise.max(fall), rise.min(fall)]));
    outside.filter(|time| !time.is_nan()).reduce(f32::max).unwrap_or(0.0) + mean(delay.start)
}

/// An instance with its present or a trial cell: its number, that of the cell, the cell, and the nets at its pins.
pub type Wiring<'a> = (InstanceId, usize, &'a Cell, &'a [u32]);

/// The checks of an instance on `net` that the constraints leave in force.
pub fn checks_on<'a>(design: &'a Design, wiring: Wiring<'a>, net: NetId) -> impl Iterator<Item = &'a Check> + Clone {
    let (instance, number, cell, nets) = wiring;
    cell.checks.iter().filter(move |check| {
        nets[check.pin] as usize == net
            && !design.is_disabled((instance, number), [check.clock_pin, check.pin], true)
            && check
                .condition
                .as_ref()
                .is_none_or(|table| table.mean(|pin| design.prior_probability(nets[pin] as usize)) > 0.0)
    })
}

/// For each edge of the data, how long before its clock edge `check` wants it, or for hold how long after. The wire
/// to the pin is included. `NEVER` where the check has no margin.
pub fn check_margin(design: &Design, wiring: Wiring, check: &Check, clock_slew: f32, slew: [f32; 2]) -> [f32; 2] {
    let ((instance, number, cell, nets), corner) = (wiring, check.kind.corner());
    let (net, annotations) = (nets[check.pin] as usize, &design.constraints.annotations.checks);
    let given =
        (!annotations.is_empty()).then(|| annotations.get(&(instance, net, nets[check.clock_pin] as usize))).flatten();
    let wire = design.wire_delay(corner, net, Object::Pin(instance, net), Some(&cell.pins[check.pin]));
    let factors = match design.constraints.derates.is_empty() {
        true => [1.0; 2],
        false => design.derate(corner, Derated::Check, &[Scope::Instance(instance), Scope::Cell(number)], net),
    };
    [RISE, FALL].map(|edge| {
        let Some(table) = &check.margins[edge] else { return NEVER };
        let given = given.into_iter().flatten().filter(|given| {
            (given.corner, given.data_edge.unwrap_or(edge), given.clock_edge.unwrap_or(check.clock_edge))
                == (corner, edge, check.clock_edge)
        });
        let margin = given.map(|given| given.margin).filter(|margin| !margin.is_nan()).reduce(f32::max);
        factors[edge] * margin.unwrap_or_else(|| table.at(clock_slew, slew[edge], 0.0)) + sign(corner) * wire[edge]
    })
}
