//! Sizing by the glitch bound.
//!
//! Gates above the threshold are taken shallowest first. Each legal choice is tried with an incremental run of the
//! bound, the best is kept, and the gate is frozen. After a round the netlist is checked by simulation, and some gates
//! are released at random. Fewer are released each time, and the search ends when none is left to try.

use super::schedule::Schedule;
use super::sizer::Sizer;
use circuit::netlist::InstanceId;
use files::Outcome;

pub fn run(sizer: &mut Sizer) -> Outcome<()> {
    let mut schedule = Schedule::new(sizer.analysis.design.netlist.instance_count(), sizer.options.seed);
    loop {
        sizer.analysis.update();
        let list: Vec<_> = sizer
            .candidates
            .iter()
            .copied()
            .filter(|&gate| !schedule.is_frozen(gate) && sizer.is_above_threshold(gate))
            .collect();
        if list.is_empty() {
            return Ok(());
        }
        for (done, &instance) in list.iter().enumerate() {
            sizer.report(schedule.progress(done as f64 / list.len() as f64))?;
            resize(sizer, instance);
            schedule.freeze(instance);
        }
        sizer.keep_if_best()?;
        schedule.perturb();
    }
}

/// The lateness, then the circuit's power metric plus the instance's weighted leakage, both in fF.
fn cost(sizer: &mut Sizer, instance: InstanceId) -> (f32, f64) {
    sizer.analysis.update();
    let (design, cell) = (&sizer.analysis.design, sizer.analysis.design.cell(instance));
    let watts_per_femtofarad = 0.5e-6 * f64::from(cell.voltage * cell.voltage) / design.period();
    let leakage = f64::from(cell.leakage.as_ref().map_or(0.0, |leakage| leakage.mean(|_| 0.5)));
    let lateness = if sizer.start.lateness > 0.0 { sizer.limits.lateness(sizer.analysis) } else { 0.0 };
    (lateness, sizer.analysis.bound.power_metric() + sizer.options.leakage_weight * leakage / watts_per_femtofarad)
}

fn resize(sizer: &mut Sizer, instance: InstanceId) {
    let (present, mut best) = (cost(sizer, instance), None);
    let (mut least, area) = (present, sizer.area);
    for choice in sizer.choice_table.choices(&sizer.analysis.design, instance).to_vec() {
        if sizer.try_change(instance, &choice, present.0) {
            let cost = cost(sizer, instance);
            if cost < least {
                (least, best) = (cost, Some(choice));
            }
            sizer.analysis.undo();
            sizer.area = area;
        }
    }
    best.map(|choice| sizer.try_change(instance, &choice, present.0));
}
