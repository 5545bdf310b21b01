//! Random circuits on the demo library.

use crate::workspace::*;
use cudd::circuit::{EARLY, LATE};
use cudd::power::activity::Simulation;
use cudd::power::analysis::{Analysis, Method};
use cudd::power::bound::Bound;
use fastrand::Rng;
use std::collections::BTreeSet;

const INPUTS: usize = 6;
const FAMILIES: [&[&str]; 3] = [&["INV_X1", "INV_X4"], &["NAND2_X1", "NAND2_X2", "NAND2_X4"], &["XOR2_X1", "XOR2_X2"]];

/// Gate i drives the net `n{INPUTS + i}`. Each is its family and its two fanins.
pub struct Circuit(Vec<(usize, [usize; 2])>);

impl Circuit {
    pub fn random(random: &mut Rng, gates: usize) -> Circuit {
        let mut gate =
            |net: usize| (random.usize(..3), [random.usize(net.saturating_sub(12)..net), random.usize(..net)]);
        Circuit((INPUTS..INPUTS + gates).map(&mut gate).collect())
    }

    pub fn workspace(&self, random: &mut Rng) -> Workspace {
        let nets = INPUTS + self.0.len();
        let inputs = (0..INPUTS).map(|net| format!("input n{net}"));
        let ports: Vec<_> = inputs.chain((nets - 4..nets).map(|net| format!("output n{net}"))).collect();
        let mut text = format!("module random ({});\n", ports.join(", "));
        for (net, &(family, [a, b])) in (INPUTS..).zip(&self.0) {
            let second = if family == 0 { String::new() } else { format!(".B(n{b}), ") };
            text += &format!("{} g{net} (.A(n{a}), {second}.Y(n{net}));\n", random.choice(FAMILIES[family]).unwrap());
        }
        Workspace::new(DEMO_CELLS, &(text + "endmodule\n"), include_str!("data/five-gate.sdc"))
    }

    fn truth_tables(&self) -> Vec<u64> {
        let mut tables: Vec<u64> = (0..INPUTS).map(|i| (0..64).map(|row| (row >> i & 1) << row).sum()).collect();
        for &(family, [a, b]) in &self.0 {
            tables.push([!tables[a], !(tables[a] & tables[b]), tables[a] ^ tables[b]][family]);
        }
        tables
    }
}

fn afresh(Analysis { design, .. }: &Analysis) -> Analysis {
    let (library, constraints) = (design.library.clone(), design.constraints.clone());
    Analysis::new(library, &mut design.netlist.clone(), constraints, 1, &mut Vec::new()).unwrap()
}

fn slacks(Analysis { design, timing, .. }: &Analysis) -> Vec<[f32; 2]> {
    let at = |end| [LATE, EARLY].map(|corner| timing.at_endpoint(design, end, corner).slack);
    (0..timing.endpoints().len()).map(at).collect()
}

#[test]
fn incremental_runs_equal_full_ones_and_visit_only_affected_gates() {
    for mut random in (0..20).map(Rng::with_seed) {
        let circuit = Circuit::random(&mut random, 80);
        let mut analysis = circuit.workspace(&mut random).analysis();
        for _ in 0..40 {
            let (before, mut touched, mut visited) = (analysis.bound.windows.clone(), BTreeSet::new(), Vec::new());
            for _ in 0..random.usize(1..4) {
                let instance = random.usize(..circuit.0.len());
                let cell = random.choice(FAMILIES[circuit.0[instance].0]).unwrap();
                analysis.resize(instance, analysis.design.library.find(cell).unwrap()).unwrap();
                touched.extend(analysis.design.netlist.nets_of(instance).iter().map(|&net| net as usize));
                assert!(random.bool() || analysis.undo());
            }
            analysis.bound.update(&analysis.design, |net| visited.push(net));
            assert_eq!(analysis.update(), 0);

            let (design, full) = (&analysis.design, Bound::new(&analysis.design));
            assert_eq!((&analysis.bound.windows, analysis.bound.power_metric()), (&full.windows, full.power_metric()));
            assert_eq!(slacks(&analysis), slacks(&afresh(&analysis)));
            assert_eq!(visited.iter().collect::<BTreeSet<_>>().len(), visited.len());
            for net in visited.into_iter().filter(|net| !touched.contains(net)) {
                let mut pins = design.gate(net).unwrap().nets.iter().map(|&pin| pin as usize);
                assert!(pins.any(|pin| pin != net && before[pin] != full.windows[pin]));
            }
        }
    }
}

#[test]
fn activity_agrees_with_truth_tables() {
    for mut random in (0..10).map(Rng::with_seed) {
        let circuit = Circuit::random(&mut random, 40);
        let mut analysis = circuit.workspace(&mut random).analysis();
        let mut activity = |method| analysis.estimate(&method, &mut |_, _| true).unwrap().activity.nets;
        let (exact, simulated) = (
            activity(Method::Exact { node_budget: None }),
            activity(Method::Simulate(Simulation {
                vectors: Some(8192),
                seed: 1,
                has_random_registers: false,
                traces_glitches: false,
            })),
        );
        let cut = activity(Method::Exact { node_budget: Some(4) });
        for (number, table) in circuit.truth_tables().into_iter().enumerate() {
            let net = analysis.design.netlist.find_net(&format!("n{number}")).unwrap();
            let high = table.count_ones() as f32 / 64.0;
            let toggles = 2.0 * high * (1.0 - high);
            assert_eq!((exact[net].high, exact[net].toggles), (high, toggles));
            assert!((simulated[net].toggles - simulated[net].glitches - toggles).abs() < 0.03);
            assert!(cut[net].is_approximate || cut[net].toggles == toggles);
        }
        assert!(cut.iter().any(|net| net.is_approximate));
    }
}

#[test]
fn simulation_is_the_same_on_any_number_of_threads() {
    let (workspace, line) = (Workspace::multiplier(), "power --nets --method simulate --vectors 9000 --threads");
    assert_eq!(workspace.json(&format!("{line} 1")), workspace.json(&format!("{line} 3")));
}
