//! The gates around one instance, in which its choices are compared.
//!
//! A window holds the instance's nets, a few levels of gates after it and the other gates on its inputs, sorted by
//! level. It has its own copy of their loads, delays and waves and changes nothing else, so many can be in use at once.

use super::costs::Costs;
use super::prices::Prices;
use crate::activity::Wave;
use crate::analysis::Analysis;
use crate::design::{NO_PATH, PathDelay, Role};
use crate::sizing::limits::Limits;
use crate::timing::delays::NetDelay;
use circuit::netlist::{InstanceId, NetId};
use hashbrown::HashMap;

/// Of the other gates on the instance's inputs, so many are simulated, and so many have their delays calculated again.
const SIMULATED_SIBLINGS: usize = 12;
const TIMED_SIBLINGS: usize = 20;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub analysis: &'a Analysis,
    pub limits: &'a Limits,
    pub costs: &'a Costs,
    pub prices: Option<&'a Prices>,
    pub leakage_weight: f64,
    /// In W for each unit of area.
    pub area_price: f64,
    pub reach: Reach,
}

impl Context<'_> {
    pub fn simulates(&self) -> bool {
        self.reach == Reach::Glitches
    }
}

/// How far the effect of a choice is followed.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    /// To its own delays and those of its drivers. That is enough to rule most choices out.
    Drivers,
    /// To the delays of its neighbours; the toggles are taken as fixed.
    Delays,
    /// By simulation, through the gates around it.
    Glitches,
}

/// A net in the window, with its figures under the choice that is being tried.
#[derive(Clone, Default)]
pub struct WindowNet {
    pub net: NetId,
    pub is_simulated: bool,
    /// What one more toggle, and each ns of delay, cost in the gates that are not simulated.
    pub of_glitch: f32,
    pub of_delay: f32,
    /// Whether its load or its delays differ from the design's.
    pub is_changed: bool,
    /// How much later its toggles come, on average.
    pub shift: f32,
    /// By edge, the factor by which the price of the paths to it has grown.
    pub growth: [f64; 2],
    pub load: [f32; 2],
    pub delay: NetDelay,
    pub paths: Vec<PathDelay>,
    pub wave: Wave,
}

pub struct Window<'a> {
    pub context: Context<'a>,
    pub instance: InstanceId,
    /// By level.
    pub members: Vec<WindowNet>,
    /// By net, its position in `members`.
    pub positions: HashMap<NetId, usize>,
}

impl<'a> Window<'a> {
    pub fn new(context: Context<'a>, instance: InstanceId) -> Window<'a> {
        let design = &context.analysis.design;
        let add = |nets: &mut Vec<NetId>, most: usize, more: &mut dyn Iterator<Item = NetId>| {
            let known = nets.len();
            for net in more.filter(|&net| design.role(net) == Role::Data) {
                if nets.len() - known == most {
                    break;
                }
                nets.extend((!nets.contains(&net)).then_some(net));
            }
            nets[known..].to_vec()
        };
        let (mut nets, pins) = (Vec::new(), design.netlist.nets_of(instance).iter().map(|&net| net as usize));
        let mut ring = add(&mut nets, usize::MAX, &mut design.outputs_of(instance));
        add(&mut nets, usize::MAX, &mut pins.clone());
        let (levels, mut gates) = match context.reach {
            Reach::Drivers => (0, 0),
            Reach::Delays => (1, 10),
            Reach::Glitches => (4, 36),
        };
        for _ in 0..levels {
            ring = add(&mut nets, gates, &mut ring.iter().flat_map(|&net| design.fanouts.of(net)));
            gates -= ring.len();
        }
        let (siblings, mut simulated) = (pins.flat_map(|net| design.fanouts.of(net)), Vec::new());
        if context.simulates() {
            add(&mut nets, SIMULATED_SIBLINGS, &mut siblings.clone());
            simulated.clone_from(&nets);
        }
        if context.prices.is_some() && context.reach != Reach::Drivers {
            // They feel the slews on the inputs change.
            add(&mut nets, TIMED_SIBLINGS, &mut siblings.clone());
        }
        nets.sort_by_key(|&net| (design.level(net), net));
        let member = |&net: &NetId| {
            let readers = design.fanouts.of(net).filter(|fanout| context.simulates() && !simulated.contains(fanout));
            let inputs = readers
                .flat_map(|fanout| design.fanins.places(fanout).zip(design.fanins.of(fanout)))
                .filter(|input| input.1 == net);
            WindowNet {
                net,
                is_simulated: simulated.contains(&net),
                of_glitch: inputs.clone().map(|(place, _)| context.costs.inputs[place].of_glitch).sum(),
                of_delay: inputs.map(|(place, _)| context.costs.inputs[place].of_delay).sum(),
                paths: vec![NO_PATH; design.fanins.of(net).len()],
                ..WindowNet::default()
            }
        };
        let members = nets.iter().map(member).collect();
        Window { context, instance, members, positions: nets.into_iter().zip(0..).collect() }
    }

    /// The watts that the glitches of the simulated nets take, there and further on.
    pub fn glitch_power(&self) -> f64 {
        let (costs, simulated) = (self.context.costs, self.members.iter().filter(|member| member.is_simulated));
        let power = |own: &WindowNet| costs.activity[own.net].glitches * (costs.own[own.net] + own.of_glitch);
        simulated.map(power).sum::<f32>().max(0.0).into()
    }

    /// The waves of the last choice that was simulated.
    pub fn take_waves(&mut self) -> Vec<(NetId, Wave)> {
        let simulated = self.members.iter_mut().filter(|member| member.is_simulated);
        simulated.map(|member| (member.net, std::mem::take(&mut member.wave))).collect()
    }

    fn member(&self, net: NetId) -> Option<&WindowNet> {
        self.positions.get(&net).map(|&position| &self.members[position])
    }

    pub fn load(&self, net: NetId) -> [f32; 2] {
        self.member(net).map_or_else(|| self.context.analysis.design.load(net), |member| member.load)
    }

    pub fn slew(&self, net: NetId) -> [f32; 2] {
        self.member(net).map_or_else(|| self.context.analysis.timing.net(net).slew, |member| member.delay.slew)
    }
}
