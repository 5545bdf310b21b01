//! Jobs and results as bytes. The fixtures are version 1 of each format, and must keep opening.

use crate::fixture;
use crate::functions::{Form, Functions, Job};
use cudd::ordering::{CheckpointFile, Choices, Diagram, Ending, Limits, Method, Orderer, Ranks, Report, Start, Team};

/// Nodes in the job's own order, in the checkpoint's, and at best.
const START: i64 = 16;
const BEST: i64 = 15;
const OPTIMUM: i64 = 15;

fn fixtures() -> [Vec<u8>; 2] {
    ["version1.job", "version1.checkpoint"].map(|name| std::fs::read(fixture(name)).unwrap())
}

#[test]
fn version_1_opens_and_resumes() {
    let [job_bytes, checkpoint] = fixtures();
    let job = Job::read(&job_bytes).unwrap();
    assert_eq!((job.bytes(), job.nodes(), job.unsolved().len()), (job_bytes, START, 8));
    assert!(job.merge(&checkpoint));
    assert_eq!((job.results(), job.nodes(), job.unsolved()), (checkpoint, BEST, vec![5, 6, 7]));
    job.unsolved().into_iter().for_each(|batch| job.solve(batch));
    assert_eq!(job.nodes(), OPTIMUM);
}

fn open(name: &str, variation: u64) -> Diagram {
    Diagram::open(&fixture(name), Start::Own(variation), &Limits::default(), &mut Vec::new(), &|_, _| ()).unwrap()
}

/// Orders as `rumen-mpi` would on one rank, with a copy of a checkpoint.
fn ordered(diagram: Diagram, method: Method, checkpoint: Option<&str>) -> Report {
    let (mut choices, folder) = (Choices::default(), tempfile::tempdir().unwrap());
    choices.method = Some(method);
    let copy = folder.path().join("checkpoint");
    checkpoint.inspect(|name| _ = std::fs::copy(fixture(name), &copy).unwrap());
    let team = Team { ranks: Ranks::default(), threads: 1, max_bytes: 1 << 30, limits: &Limits::default() };
    let checkpoint = &CheckpointFile::new(Some(&copy));
    let orderer =
        Orderer { choices: &choices, team, checkpoint, batch_runner: None, prefers_batches: false, show: &|_, _| () };
    orderer.order(diagram).unwrap().1
}

/// A checkpoint of version 1 fits only if sifting and the beam search still find the same order to start from.
#[test]
fn a_circuit_gives_the_job_that_it_gave_in_the_first_release() {
    assert!(ordered(open("gates.bench", 0), Method::Exact, Some("gates.checkpoint")).ending == Ending::Proven);
}

/// Each stage of version 2 but batches, which tests/ordering/mpi.rs has. Another start must make no difference.
#[test]
fn version_2_resumes_from_its_own_order() {
    let name = "products.blif";
    let best = ordered(open(name, 0), Method::Exact, None);
    let reversed: Vec<_> = (0..best.order.len() as u32).rev().collect();
    let reopen =
        || Diagram::open(&fixture(name), Start::Indices(&reversed), &Limits::default(), &mut Vec::new(), &|_, _| ());
    let layers = ordered(reopen().unwrap(), Method::Exact, Some("version2-layers.checkpoint"));
    assert!(layers.ending == Ending::Proven && layers.nodes == best.nodes && layers.work.layers_resumed > 0);
    let proven = ordered(reopen().unwrap(), Method::Exact, Some("version2-proven.checkpoint"));
    assert!(proven.ending == Ending::Proven && proven.nodes == best.nodes && proven.work.costs.is_empty());
    let searched = ordered(reopen().unwrap(), Method::None, Some("version2-search.checkpoint"));
    assert!(searched.nodes == best.nodes && searched.nodes < searched.nodes_before);
}

/// The first release sifted this circuit at other moments while it built it, so its job is that of a variation.
#[test]
fn some_variation_builds_a_large_circuit_as_the_first_release_did() {
    let order =
        [12, 0, 1, 13, 2, 14, 15, 3, 16, 4, 5, 17, 6, 18, 19, 7, 20, 8, 22, 10, 23, 11, 9, 21].map(|i| format!("n{i}"));
    let is_as_then = |variation| {
        let report = ordered(open("sifted-early.bench", variation), Method::Sift, None);
        report.nodes_before == 1080 && report.order == order
    };
    assert!((0..16).any(is_as_then));
}

/// Release 9378ea4 and all since sift it at these moments.
#[test]
fn a_large_circuit_is_built_as_before() {
    let order =
        [0, 12, 11, 23, 13, 1, 2, 14, 3, 15, 16, 4, 5, 17, 6, 18, 7, 19, 8, 20, 10, 22, 9, 21].map(|i| format!("n{i}"));
    assert_eq!(open("sifted-early.bench", 0).order(), order);
}

/// Every way to cut the bytes short or to change one bit.
fn damaged(bytes: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let flipped = (0..8 * bytes.len()).map(|bit| {
        let mut copy = bytes.to_vec();
        copy[bit / 8] ^= 1 << (bit % 8);
        copy
    });
    (0..bytes.len()).map(|len| bytes[..len].to_vec()).chain(flipped)
}

#[test]
fn damage_is_recognised() {
    let [job_bytes, checkpoint] = fixtures();
    let job = Job::read(&job_bytes).unwrap();
    assert!(damaged(&job_bytes).all(|bytes| Job::read(&bytes).is_none()));
    assert!(damaged(&checkpoint).all(|bytes| !job.merge(&bytes)));
    assert!(Job::read(&checkpoint).is_none() && !job.merge(&job_bytes));
    assert_eq!(job.unsolved().len(), 8);
}

fn with_good_checksum(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.truncate(bytes.len().saturating_sub(8));
    let step = |sum: u64, &byte: &u8| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.extend(bytes.iter().fold(0xcbf2_9ce4_8422_2325, step).to_le_bytes());
    bytes
}

#[test]
fn what_a_faulty_writer_seals_is_refused_or_sound() {
    let [job_bytes, checkpoint] = fixtures();
    for job in damaged(&job_bytes).filter_map(|bytes| Job::read(&with_good_checksum(bytes))) {
        job.solve(0);
        assert!(job.merge(&job.results()));
    }
    for results in damaged(&checkpoint).map(with_good_checksum) {
        let job = Job::read(&job_bytes).unwrap();
        assert_eq!(if job.merge(&results) { BEST } else { START }, job.nodes());
    }
}

#[test]
fn results_fit_only_their_own_job() {
    let job = |seed, batches| Job::new(&Functions::random(seed, 8, Form::Bdd), batches);
    let results = job(1, 2).results();
    assert!(job(1, 2).merge(&results) && !job(2, 2).merge(&results) && !job(1, 4).merge(&results));
}
