//! The freezing list, and the perturbation that thaws it.

use circuit::netlist::InstanceId;

/// Each round releases this share of what the round before could.
const COOLING: f64 = 0.6;

pub struct Schedule {
    /// Oldest first.
    frozen: Vec<InstanceId>,
    is_frozen: Vec<bool>,
    temperature: f64,
    random: fastrand::Rng,
}

impl Schedule {
    pub fn new(instances: usize, seed: u64) -> Schedule {
        Schedule {
            frozen: Vec::new(),
            is_frozen: vec![false; instances],
            temperature: 1.0,
            random: fastrand::Rng::with_seed(seed),
        }
    }

    pub fn is_frozen(&self, instance: InstanceId) -> bool {
        self.is_frozen[instance]
    }

    pub fn freeze(&mut self, instance: InstanceId) {
        self.is_frozen[instance] = true;
        self.frozen.push(instance);
    }

    /// Releases gates at random, the more likely the later they were frozen.
    pub fn perturb(&mut self) {
        let (count, mut age) = (self.frozen.len() as f64, 0.0);
        self.frozen.retain(|&instance| {
            age += 1.0;
            self.is_frozen[instance] = self.random.f64() >= self.temperature * age / count;
            self.is_frozen[instance]
        });
        self.temperature *= COOLING;
    }

    /// How much of the work is done once `part` of the present round is, as the rounds get shorter geometrically.
    pub fn progress(&self, part: f64) -> f64 {
        1.0 - self.temperature * (1.0 - part * (1.0 - COOLING))
    }
}
