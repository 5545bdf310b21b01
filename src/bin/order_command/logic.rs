//! The BDDs of a circuit.

use circuit::logic::{Circuit, Function, Gate};
use kernel::{Edge, Manager, Result};
use ops::bdd::logic::{and, or, xor};

/// Replaces a referenced function by another.
fn update(dd: &Manager, kept: &mut Edge, compute: impl Fn(Edge) -> Result<Edge>) -> Result<()> {
    let new = dd.run_pure(|| compute(*kept))?;
    dd.reference(new);
    dd.release(std::mem::replace(kept, new));
    Ok(())
}

fn kept(dd: &Manager, f: Edge) -> Edge {
    dd.reference(f);
    f
}

/// Referenced.
fn function_of(dd: &Manager, gate: &Gate, nets: &[Edge]) -> Result<Edge> {
    let mut sum = kept(dd, Edge::FALSE);
    match &gate.function {
        Function::Parity => gate.fanins.iter().try_for_each(|&net| update(dd, &mut sum, |f| xor(dd, f, nets[net])))?,
        Function::Cover(rows) => {
            for row in rows {
                let mut product = kept(dd, Edge::ONE);
                // Later fanins tend to lie lower, and a product grows cheaply at its top.
                for (&net, value) in gate.fanins.iter().zip(row).rev().filter_map(|(net, &value)| Some((net, value?))) {
                    update(dd, &mut product, |f| and(dd, f, nets[net].not_if(!value)))?;
                }
                update(dd, &mut sum, |f| or(dd, f, product))?;
                dd.release(product);
            }
        }
    }
    Ok(sum.not_if(gate.is_negated))
}

/// The outputs, referenced. Input i is variable i. `show` is told the share of the gates that is done.
pub fn build(dd: &Manager, circuit: &Circuit, show: &dyn Fn(f64)) -> Result<Vec<Edge>> {
    let mut readers = vec![0usize; circuit.inputs.len() + circuit.gates.len()];
    let outputs = || circuit.outputs.iter().map(|&(_, output)| output);
    let fanins = circuit.gates.iter().flat_map(|gate| gate.fanins.iter().copied());
    fanins.chain(outputs().map(|output| output.net)).for_each(|net| readers[net] += 1);
    let mut nets = Vec::new();
    for (index, &readers) in readers.iter().enumerate().take(circuit.inputs.len()) {
        nets.push(if readers > 0 { kept(dd, dd.variable(index)?) } else { Edge::NULL });
    }
    let mut has_read = |net: usize, f: Edge| {
        readers[net] -= 1;
        if readers[net] == 0 {
            dd.release(f);
        }
    };
    for (done, gate) in circuit.gates.iter().enumerate() {
        dd.poll()?;
        nets.push(function_of(dd, gate, &nets)?);
        gate.fanins.iter().for_each(|&net| has_read(net, nets[net]));
        show(done as f64 / circuit.gates.len() as f64);
    }
    let roots = outputs().map(|output| kept(dd, nets[output.net].not_if(output.is_negated))).collect();
    outputs().for_each(|output| has_read(output.net, nets[output.net]));
    Ok(roots)
}
