//! Every reader behind one signature, with a sample of its format. The tests and the fuzzer share this file.

use cudd::capi::*;
use cudd::circuit::logic::{Circuit, Function};
use cudd::circuit::{constraints::Constraints, liberty, library::Library, netlist::Netlist, sdc, sdf, spef, verilog};
use cudd::files::{Failure, Outcome, Source, Warnings, read_bytes};
use cudd::ordering::Job;
use cudd::power::analysis::{Analysis, Method};
use cudd::power::report::{Lists, Report};
use std::collections::BTreeSet;
use std::ffi::{CString, c_int};
use std::path::Path;
use std::ptr::null_mut;
use std::sync::{Arc, LazyLock};

pub struct Reader {
    pub name: &'static str,
    /// From the folder `tests`.
    pub samples: &'static [&'static str],
    /// Reads a file and uses it. The text stands for all that came of it.
    pub read: fn(&Path) -> Outcome<String>,
}

pub const READERS: [Reader; 18] = [
    Reader {
        name: "liberty",
        samples: &["power/data/constructs.lib", "power/data/five-gate.lib", "../examples-c/multiplier/cells.lib"],
        read: cells,
    },
    Reader {
        name: "verilog",
        samples: &["readers/samples/hierarchy.v", "readers/samples/constructs.v", "power/data/five-gate.v"],
        read: netlist,
    },
    Reader { name: "sdc", samples: &["readers/samples/commands.sdc", "power/data/five-gate.sdc"], read: constraints },
    Reader { name: "spef", samples: &["readers/samples/wires.spef"], read: parasitics },
    Reader { name: "sdf", samples: &["readers/samples/delays.sdf"], read: delays },
    Reader { name: "saif", samples: &["readers/samples/run.saif"], read: recording },
    Reader { name: "vcd", samples: &["readers/samples/run.vcd"], read: recording },
    Reader { name: "fst", samples: &["readers/samples/run.fst"], read: recording },
    Reader {
        name: "blif",
        samples: &["ordering/fixtures/counter.blif", "ordering/fixtures/hierarchy.blif"],
        read: circuit,
    },
    Reader {
        name: "bench",
        samples: &["ordering/fixtures/counter.bench", "ordering/fixtures/luts.bench"],
        read: circuit,
    },
    Reader {
        name: "aiger",
        samples: &["ordering/fixtures/counter.aag", "ordering/fixtures/counter.aig"],
        read: circuit,
    },
    Reader {
        name: "dddmp",
        samples: &["dddmp/fixtures/text.bdd", "dddmp/fixtures/text.add", "dddmp/fixtures/binary.bdd"],
        read: diagrams,
    },
    Reader {
        name: "cnf",
        samples: &["dddmp/fixtures/best.cnf", "dddmp/fixtures/node.cnf", "dddmp/fixtures/maxterm.cnf"],
        read: clauses,
    },
    Reader { name: "matrix", samples: &["readers/samples/entries.matrix"], read: matrix::<false> },
    Reader { name: "harwell", samples: &["readers/samples/harwell.matrix"], read: matrix::<true> },
    Reader { name: "groups", samples: &["readers/samples/nested.groups"], read: groups },
    Reader { name: "job", samples: &["ordering/fixtures/version1.job"], read: job },
    Reader { name: "checkpoint", samples: &["ordering/fixtures/version1.checkpoint"], read: checkpoint },
];

impl Reader {
    pub fn named(name: &str) -> &'static Reader {
        READERS.iter().find(|reader| reader.name == name).unwrap_or_else(|| panic!("no reader is named {name}"))
    }

    pub fn sample_bytes(&self) -> impl Iterator<Item = Vec<u8>> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests");
        self.samples.iter().map(move |sample| std::fs::read(folder.join(sample)).unwrap())
    }
}

static FIVE_GATES: LazyLock<(Arc<Library>, Netlist)> = LazyLock::new(|| {
    let (mut library, source) = (Library::default(), |text: &str| Source::decode("five-gate", text.into()));
    liberty::read(&source(include_str!("../power/data/five-gate.lib")), &mut library, &mut Vec::new()).unwrap();
    let design = vec![source(include_str!("../power/data/five-gate.v"))];
    let netlist = verilog::read(design, &library, None, &mut Vec::new()).unwrap();
    (Arc::new(library), netlist)
});

fn analyse(mut netlist: Netlist, constraints: Constraints) -> Outcome<Analysis> {
    Analysis::new(FIVE_GATES.0.clone(), &mut netlist, constraints, 1, &mut Vec::new())
}

fn report(mut analysis: Analysis, method: Method) -> Outcome<String> {
    let estimate = analysis.estimate(&method, &mut |_, _| true)?;
    // They name the file.
    analysis.warnings.clear();
    let (mut json, is_small) = (Vec::new(), analysis.design.net_count() < 100);
    let lists = Lists { nets: is_small, instances: is_small, endpoints: is_small };
    Report { analysis: &analysis, estimate: &estimate }.write_json(&mut json, lists).unwrap();
    Ok(String::from_utf8(json).unwrap())
}

fn cells(path: &Path) -> Outcome<String> {
    let mut library = Library::default();
    liberty::read(&Source::read(path)?, &mut library, &mut Vec::new())?;
    let describe = |cell: &cudd::circuit::library::Cell| {
        let pins: Vec<_> = cell.pins.iter().take(20).map(|pin| (&pin.name, pin.capacitance)).collect();
        let arcs = cell.outputs.iter().flat_map(|output| &output.inputs).flat_map(|input| &input.arcs).take(20);
        let delays: Vec<_> =
            arcs.flat_map(|arc| arc.edges.iter().flatten()).map(|(delay, _)| delay.at(0.1, 2.0, 1.0)).collect();
        format!("{} {} {pins:?} {delays:?}\n", cell.name, cell.area)
    };
    // The place is left out, as it names the file.
    let causes = library.flawed.values().filter_map(|flaw| Some(flaw.message.split_once(": ")?.1));
    let causes: BTreeSet<_> = causes.map(|cause| format!("set aside: {cause:.200}\n")).collect();
    Ok(library.cells.iter().map(describe).chain(causes).collect())
}

fn netlist(path: &Path) -> Outcome<String> {
    let netlist = verilog::read(vec![Source::read(path)?], &FIVE_GATES.0, None, &mut Vec::new())?;
    verilog::write(&FIVE_GATES.0, &netlist)?;
    report(analyse(netlist, Constraints::default())?, Method::Bound)
}

type Constrain = fn(&Source, &Library, &Netlist, &mut Constraints, &mut Warnings) -> Outcome<()>;

fn constrained(path: &Path, read: Constrain) -> Outcome<String> {
    let ((library, netlist), mut constraints) = (&*FIVE_GATES, Constraints::default());
    read(&Source::read(path)?, library, netlist, &mut constraints, &mut Vec::new())?;
    report(analyse(netlist.clone(), constraints)?, Method::Bound)
}

fn constraints(path: &Path) -> Outcome<String> {
    constrained(path, sdc::read)
}

fn parasitics(path: &Path) -> Outcome<String> {
    constrained(path, spef::read)
}

fn delays(path: &Path) -> Outcome<String> {
    constrained(path, sdf::read)
}

fn recording(path: &Path) -> Outcome<String> {
    let mut analysis = analyse(FIVE_GATES.1.clone(), Constraints::default())?;
    let recording = analysis.read_recording(path, None)?;
    report(analysis, Method::Recorded(recording))
}

fn circuit(path: &Path) -> Outcome<String> {
    let circuit = Circuit::parse("circuit", read_bytes(path)?, &mut Vec::new())?;
    let mut text = circuit.inputs.join(" ");
    for (number, gate) in circuit.gates.iter().enumerate() {
        assert!(gate.fanins.iter().all(|&net| net < circuit.inputs.len() + number));
        let rows = if let Function::Cover(rows) = &gate.function { Some(rows) } else { None };
        text += &format!("\n{:?} {rows:?} {}", gate.fanins, gate.is_negated);
    }
    text.extend(circuit.outputs.iter().map(|(name, output)| format!("\n{name} {} {}", output.net, output.is_negated)));
    Ok(text)
}

fn c_path(path: &Path) -> CString {
    CString::new(path.to_str().unwrap()).unwrap()
}

/// `load` returns referenced diagrams. Whatever it does, the manager must be sound and hold nothing else.
fn in_manager(load: impl FnOnce(*mut DdManager) -> Option<Vec<*mut DdNode>>) -> Outcome<String> {
    unsafe {
        let dd = Cudd_Init(0, 0, 8, 1024, 0);
        // A short file can rightly describe a huge diagram.
        Cudd_SetMaxLive(dd, 3_000_000);
        let (mut buffer, mut len) = (null_mut(), 0);
        let messages = libc::open_memstream(&mut buffer, &mut len);
        Cudd_SetStderr(dd, messages);
        Cudd_SetStdout(dd, messages);
        let describe = |f: *mut DdNode| {
            let text = format!("{} {} {:?}\n", Cudd_NodeReadIndex(f), Cudd_DagSize(f), Cudd_CountPathsToNonZero(f));
            if Cudd_CountPath(f) < 100.0 && Cudd_ReadSize(dd) < 100 {
                Cudd_PrintDebug(dd, f, Cudd_ReadSize(dd), 2);
            }
            Cudd_RecursiveDeref(dd, f);
            text
        };
        let text: Option<String> =
            load(dd).map(|roots| roots.into_iter().filter(|f| !f.is_null()).map(describe).collect());
        assert_eq!((Cudd_CheckZeroRef(dd), Cudd_DebugCheck(dd)), (0, 0));
        assert_ne!(Cudd_ReadErrorCode(dd), CUDD_INTERNAL_ERROR);
        Cudd_Quit(dd);
        libc::fclose(messages);
        let printed = String::from_utf8_lossy(std::slice::from_raw_parts(buffer.cast(), len)).into_owned();
        libc::free(buffer.cast());
        // A message names the file.
        let results: String = printed.lines().filter(|line| !line.starts_with("Rumen")).collect();
        text.map(|text| text + &results).ok_or_else(|| Failure::new(format_args!("refused: {printed}")))
    }
}

unsafe fn take_array(start: *mut *mut DdNode, len: c_int) -> Vec<*mut DdNode> {
    unsafe {
        let items = (0..len as usize).map(|i| *start.add(i)).collect();
        libc::free(start.cast());
        items
    }
}

fn diagrams(path: &Path) -> Outcome<String> {
    let (name, none) = (c_path(path), null_mut());
    in_manager(|dd| unsafe {
        [Dddmp_cuddBddArrayLoad, Dddmp_cuddAddArrayLoad].into_iter().find_map(|load| {
            let (mut roots, name) = (null_mut(), name.as_ptr().cast_mut());
            let (by_list, by_index, mode) = (DDDMP_ROOT_MATCHLIST, DDDMP_VAR_MATCHIDS, DDDMP_MODE_DEFAULT);
            let count =
                load(dd, by_list, none, by_index, none, null_mut(), null_mut(), mode, name, null_mut(), &mut roots);
            (count > 0).then(|| take_array(roots, count))
        })
    })
}

fn clauses(path: &Path) -> Outcome<String> {
    let (name, none) = (c_path(path), null_mut());
    in_manager(|dd| unsafe {
        let (mut roots, mut count, name) = (null_mut(), 0, name.as_ptr().cast_mut());
        let (by_list, by_index, mode) = (DDDMP_ROOT_MATCHLIST, DDDMP_VAR_MATCHIDS, DDDMP_CNF_MODE_CONJ_QUANT);
        let (no_numbers, no_stream) = (null_mut(), null_mut());
        let is_read = Dddmp_cuddBddArrayLoadCnf(
            dd, by_list, none, by_index, none, no_numbers, no_numbers, mode, name, no_stream, &mut roots, &mut count,
        );
        (is_read == 1).then(|| take_array(roots, count))
    })
}

fn with_stream<T>(path: &Path, read: impl FnOnce(*mut libc::FILE) -> T) -> T {
    let file = unsafe { libc::fopen(c_path(path).as_ptr(), c"rb".as_ptr()) };
    let result = read(file);
    unsafe { libc::fclose(file) };
    result
}

fn matrix<const IS_HARWELL: bool>(path: &Path) -> Outcome<String> {
    let (mut f, mut arrays, mut numbers) = (null_mut(), [null_mut(); 4], [0; 4]);
    in_manager(|dd| unsafe {
        let [x, y, xn, yn] = arrays.each_mut().map(std::ptr::from_mut);
        let [nx, ny, m, n] = numbers.each_mut().map(std::ptr::from_mut);
        let is_read = with_stream(path, |file| match IS_HARWELL {
            true => Cudd_addHarwell(file, dd, &mut f, x, y, xn, yn, nx, ny, m, n, 0, 2, 1, 2, 0),
            false => Cudd_addRead(file, dd, &mut f, x, y, xn, yn, nx, ny, m, n, 0, 2, 1, 2),
        });
        (is_read == 1).then(|| (0..4).flat_map(|i| take_array(arrays[i], numbers[i % 2])).chain([f]).collect())
    })
}

pub fn describe_groups(root: &MtrNode) -> String {
    let describe = |group: &MtrNode| {
        let parent = group.parent().map(MtrNode::levels);
        format!("{:?} in {parent:?}, flags {}\n", group.levels(), group.flags.get())
    };
    root.subtree().map(describe).collect()
}

fn groups(path: &Path) -> Outcome<String> {
    unsafe {
        let root = with_stream(path, |file| Mtr_ReadGroups(file, 1_000_000));
        let text = root.as_ref().map(describe_groups);
        Mtr_FreeTree(root);
        text.ok_or_else(|| Failure::new("refused"))
    }
}

/// With the checksum put right, so that a changed byte reaches the checks behind it.
fn resealed(path: &Path) -> Outcome<Vec<u8>> {
    let mut bytes = read_bytes(path)?;
    bytes.truncate(bytes.len().saturating_sub(8));
    let step = |sum: u64, &byte: &u8| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.extend(bytes.iter().fold(0xcbf2_9ce4_8422_2325, step).to_le_bytes());
    Ok(bytes)
}

fn job(path: &Path) -> Outcome<String> {
    let job = Job::from_bytes(&resealed(path)?).map_err(Failure::new)?;
    let mut results = job.no_results().unwrap();
    if job.variable_count() <= 12 {
        results = cudd::ordering::Solver::new(1, 1 << 26)
            .solve(&job, 0, &mut |_| Ok(job.size_of_interest(&results)))
            .unwrap();
        assert!(job.results_from_bytes(&job.results_to_bytes(&results).unwrap()).is_ok());
    }
    Ok(format!("{:?}", job.order(&results)))
}

fn checkpoint(path: &Path) -> Outcome<String> {
    let mut job = Job::from_bytes(include_bytes!("../ordering/fixtures/version1.job")).unwrap();
    let results = job.resume(&resealed(path)?).map_err(Failure::new)?;
    Ok(format!("{} {:?}", results.solved_count(), job.order(&results)))
}
