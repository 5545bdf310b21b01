//! Static timing: worst-case rise and fall arrival times and setup slack, in full and incrementally.

pub mod delays;
mod slacks;
mod views;

pub use slacks::{Deadline, Slacks};
pub use views::{Endpoint, Sink};

use super::design::{Design, Role};
use super::worklist::Worklist;
use crate::circuit::constraints::Object;
use crate::circuit::netlist::NetId;
use crate::circuit::{FALL, RISE};
use delays::{NEVER, NO_PATH, NetDelay, PathDelay, net_delay, setup_time};
use views::View;

#[derive(Clone)]
pub struct Timing {
    pub nets: Vec<NetDelay>,
    /// Beside `Design::fanins`.
    paths: Vec<PathDelay>,
    pub endpoints: Vec<Endpoint>,
    views: Vec<View>,
    /// By view, then net.
    arrivals: Vec<Vec<[f32; 2]>>,
    worklist: Worklist,
}

/// The outcome at one end point.
#[derive(Clone, Copy, PartialEq, Debug)]
pub struct EndTiming {
    pub arrival: f32,
    /// Infinite if no timed path ends there.
    pub slack: f32,
}

impl Timing {
    pub fn new(design: &Design) -> Timing {
        let endpoints = views::endpoints(design);
        let views = views::views(design, &endpoints);
        let mut timing = Timing {
            nets: vec![NetDelay::default(); design.net_count()],
            paths: vec![NO_PATH; design.fanins.total()],
            arrivals: vec![vec![[NEVER; 2]; design.net_count()]; views.len()],
            worklist: Worklist::new(design),
            endpoints,
            views,
        };
        design.in_order().for_each(|net| _ = timing.visit(design, net, true));
        timing
    }

    /// One for each input of the gate that drives `net`.
    #[inline]
    pub fn paths(&self, design: &Design, net: NetId) -> &[PathDelay] {
        &self.paths[design.fanins.places(net)]
    }

    /// Marks gates whose delays must be looked up again.
    pub fn invalidate(&mut self, design: &Design, stale: &[NetId]) {
        stale.iter().for_each(|&net| self.worklist.push(design, net, true));
    }

    /// Brings everything up to date, and tells `changed` of each net whose slew or arrival time is new.
    pub fn update(&mut self, design: &Design, mut changed: impl FnMut(NetId)) {
        while let Some((net, is_stale)) = self.worklist.pop() {
            let (has_new_slew, has_new_arrival) = self.visit(design, net, is_stale);
            if has_new_slew || has_new_arrival {
                design.fanouts.of(net).for_each(|fanout| self.worklist.push(design, fanout, has_new_slew));
                changed(net);
            }
        }
    }

    #[inline]
    fn visit(&mut self, design: &Design, net: NetId, is_stale: bool) -> (bool, bool) {
        let (old_slew, mut has_new_arrival) = (self.nets[net].slew, false);
        if is_stale {
            let paths = &mut self.paths[design.fanins.places(net)];
            self.nets[net] =
                net_delay(design, net, design.gate(net), |net| design.load(net), |net| self.nets[net].slew, paths);
        }
        for view in 0..self.views.len() {
            let arrival = self.arrival_in(design, view, net);
            has_new_arrival |= std::mem::replace(&mut self.arrivals[view][net], arrival) != arrival;
        }
        (self.nets[net].slew != old_slew, has_new_arrival)
    }

    /// Whether a false path bars the way from `fanin` to `net`.
    #[inline]
    fn is_blocked(&self, design: &Design, view: usize, fanin: NetId, net: NetId) -> bool {
        let blocked = &self.views[view].blocked;
        !blocked.is_empty()
            && (blocked.contains(&Object::Net(net))
                || design.instance_driving(net).is_some_and(|i| blocked.contains(&Object::Pin(i, fanin))))
    }

    #[inline]
    fn arrival_in(&self, design: &Design, view: usize, net: NetId) -> [f32; 2] {
        if design.level(net) == 0 {
            let outside = self.views[view].starts.get(&net).filter(|_| !self.is_blocked(design, view, net, net));
            return outside
                .map_or([NEVER; 2], |outside| [RISE, FALL].map(|edge| outside[edge] + self.nets[net].start[edge]));
        }
        let open = design
            .fanins
            .of(net)
            .zip(self.paths(design, net))
            .filter(|&(fanin, _)| !self.is_blocked(design, view, fanin, net));
        open.fold([NEVER; 2], |latest, (fanin, path)| path.later_of(latest, self.arrivals[view][fanin]))
    }

    /// What an end point takes off the time from launch to capture, for each edge.
    fn margin(&self, design: &Design, endpoint: &Endpoint) -> [f32; 2] {
        match endpoint.sink {
            Sink::Port(_, outside) => outside,
            Sink::Register(i) => setup_time(
                design,
                design.cell(i),
                design.netlist.nets_of(i),
                endpoint.net,
                self.nets[endpoint.net].slew,
            ),
        }
    }

    /// The time from launch to capture; `None` if the view's paths to this end point are false.
    fn budget(&self, view: usize, number: usize) -> Option<f32> {
        let (view, endpoint) = (&self.views[view], &self.endpoints[number]);
        view.budgets[number].filter(
            |_| !matches!(endpoint.sink, Sink::Register(i) if view.blocked.contains(&Object::Pin(i, endpoint.net))),
        )
    }

    pub fn at_endpoint(&self, design: &Design, number: usize) -> EndTiming {
        let (endpoint, mut result) = (&self.endpoints[number], EndTiming { arrival: NEVER, slack: f32::INFINITY });
        let margin = self.margin(design, endpoint);
        for (view, arrivals) in self.arrivals.iter().enumerate() {
            let Some(budget) = self.budget(view, number) else { continue };
            for (arrival, margin) in arrivals[endpoint.net].into_iter().zip(margin) {
                result = EndTiming {
                    arrival: result.arrival.max(arrival),
                    slack: result.slack.min(budget - margin - arrival),
                };
            }
        }
        result
    }

    /// The latest arrival at any end point, counted from the launching clock edge.
    pub fn longest_path(&self, design: &Design) -> f32 {
        (0..self.endpoints.len()).map(|number| self.at_endpoint(design, number).arrival).fold(0.0, f32::max)
    }

    /// The least slack and its end point; `None` if no path is timed.
    pub fn worst_slack(&self, design: &Design) -> Option<(f32, usize)> {
        let slacks = (0..self.endpoints.len()).map(|number| (self.at_endpoint(design, number).slack, number));
        slacks.filter(|found| found.0.is_finite()).min_by(|first, second| first.0.total_cmp(&second.0))
    }

    pub fn endpoint_name(&self, design: &Design, number: usize) -> String {
        let Endpoint { net, sink, .. } = self.endpoints[number];
        match sink {
            Sink::Port(port, _) => design.netlist.port_names.get(port).into(),
            Sink::Register(instance) => {
                let cell = design.cell(instance);
                let check =
                    cell.checks.iter().find(|check| design.netlist.nets_of(instance)[check.pin] as usize == net);
                format!(
                    "{}/{}",
                    design.netlist.instance_names.get(instance),
                    check.map_or("", |check| &cell.pins[check.pin].name)
                )
            }
        }
    }

    /// Data nets at end points that have no clock or no output delay, or that only untimed paths reach.
    pub fn untimed_nets(&self, design: &Design) -> Vec<NetId> {
        let is_untimed = |&number: &usize| {
            let end = self.at_endpoint(design, number);
            end.slack.is_infinite() && end.arrival != NEVER && design.role(self.endpoints[number].net) == Role::Data
        };
        (0..self.endpoints.len()).filter(is_untimed).map(|number| self.endpoints[number].net).collect()
    }
}

impl PathDelay {
    /// `latest`, or the arrival by this path from an input that switches at `arrival`, if that is later.
    #[inline]
    pub fn later_of(&self, latest: [f32; 2], arrival: [f32; 2]) -> [f32; 2] {
        [RISE, FALL]
            .map(|to| latest[to].max(arrival[RISE] + self.worst[RISE][to]).max(arrival[FALL] + self.worst[FALL][to]))
    }
}
