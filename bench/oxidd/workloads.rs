//! Usage: oxidd-peer queens|multiplier SIZE THREADS LOG2_NODES LOG2_CACHE
//!
//! Two workloads of bench/speed/logic.c, call for call, on OxiDD. Prints the nodes of the last result and the seconds.
use oxidd::bcdd::{BCDDFunction as Bdd, new_manager};
use oxidd::util::AllocResult;
use oxidd::{BooleanFunction, Function, Manager, ManagerRef};
use std::error::Error;
use std::time::Instant;

fn queens(n: usize, x: &[Bdd], nothing: &Bdd) -> AllocResult<Bdd> {
    let mut board = nothing.not()?;
    for i in 0..n {
        let mut row = nothing.clone();
        for j in 0..n {
            let mut cell = nothing.not()?;
            for (v, a, b) in (0..n * n).rev().map(|v| (v, v / n, v % n)) {
                if a == i || b == j || a + j == i + b || a + b == i + j {
                    cell = cell.and(&if v == i * n + j { x[v].clone() } else { x[v].not()? })?;
                }
            }
            row = row.or(&cell)?;
        }
        board = board.and(&row)?;
    }
    Ok(board)
}

fn multiplier(n: usize, x: &[Bdd], nothing: &Bdd) -> AllocResult<Bdd> {
    let mut sum = vec![nothing.clone(); 2 * n];
    for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
        let product = x[i].and(&x[n + j])?;
        let half = product.xor(&sum[i + j])?;
        sum[i + j] = half.xor(&sum[i + n])?;
        sum[i + n] = half.ite(&sum[i + n], &product)?;
    }
    Ok(sum.swap_remove(n))
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let numbers = arguments.iter().skip(1).map(|word| word.parse()).collect::<Result<Vec<usize>, _>>()?;
    let (build, variables): (fn(usize, &[Bdd], &Bdd) -> _, _) =
        match (arguments.first().map(String::as_str), &numbers[..]) {
            (Some("queens"), [n, _, _, _]) => (queens, n * n),
            (Some("multiplier"), [n, _, _, _]) => (multiplier, 2 * n),
            _ => return Err("usage: oxidd-peer queens|multiplier SIZE THREADS LOG2_NODES LOG2_CACHE".into()),
        };
    let started = Instant::now();
    let manager = new_manager(1 << numbers[2], 1 << numbers[3], numbers[1] as u32);
    let (x, nothing) = manager.with_manager_exclusive(|manager| {
        let indices = manager.add_vars(variables as u32);
        (indices.map(|index| Bdd::var(manager, index)).collect::<AllocResult<Vec<_>>>(), Bdd::f(manager))
    });
    let result = build(numbers[0], &x?, &nothing)?;
    let seconds = started.elapsed().as_secs_f64();
    println!("{} {seconds:.4}", result.node_count());
    Ok(())
}
