//! VCD, FST and SAIF as simulators write them, and the matching of their names to nets.

use cudd::circuit::library::Library;
use cudd::circuit::netlist::Netlist;
use cudd::circuit::recorded::{self, Level, Listener, Waveform, loose_key};
use cudd::circuit::{liberty, verilog};
use cudd::files::{Outcome, Source};
use flate2::{Compression, write::GzEncoder};
use std::collections::BTreeMap;
use std::io::Write;

const RUN_VCD: &str = include_str!("samples/run.vcd");
const RUN_FST: &[u8] = include_bytes!("samples/run.fst");
const RUN_NETS: &str = "wire [1:0] in;";
/// `a` toggles twice, and is high for 10 of 40 ns.
const PULSE: &str = "#0\n0!\n#10\n1!\n#20\n0!\n#40\n";

#[derive(Debug, PartialEq)]
struct Run {
    duration: f64,
    /// Toggles and time high, by the name of the net.
    nets: BTreeMap<String, (f64, f64)>,
    warnings: String,
}

impl Run {
    fn toggles(&self, net: &str) -> Option<f64> {
        self.nets.get(net).map(|trace| trace.0)
    }
}

/// Reads a recording of two inverters from `a` over `n` to `y`, beside the declarations `wires`.
fn read(content: impl AsRef<[u8]>, wires: &str, scope: Option<&str>) -> Result<Run, String> {
    let (mut library, mut warnings) = (Library::default(), Vec::new());
    let cells = Source::decode("cells", include_bytes!("../power/data/five-gate.lib").into());
    liberty::read(&cells, &mut library, &mut Vec::new()).unwrap();
    let design = format!(
        "module t (a, y); input a; output y; wire n; {wires} INV_D1 u1 (.A(a), .Y(n)); INV_D1 \\g.u2 (.A(n), .Y(y)); endmodule"
    );
    let netlist = verilog::read(vec![Source::decode("t.v", design.into())], &library, None, &mut Vec::new()).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run");
    std::fs::write(&path, content).unwrap();
    let shorten = |message: String| message.replace(path.to_str().unwrap(), "run");
    let recording = recorded::read(&path, scope, &library, &netlist, &mut warnings).map_err(|e| shorten(e.message))?;
    let traces = recording.traces.iter().enumerate().filter_map(|(net, trace)| Some((net, (*trace)?)));
    let nets = traces.map(|(net, trace)| (netlist.net_name(net).into(), (trace.toggles, trace.time_high))).collect();
    Ok(Run { duration: recording.duration, nets, warnings: shorten(warnings.join("\n")) })
}

/// The changes start on line 3.
fn vcd(declarations: &str, changes: &str) -> String {
    format!(
        "$timescale 1ns $end $scope module t $end $var wire 1 ! a $end {declarations}\n\
         $upscope $end $enddefinitions $end\n{changes}"
    )
}

fn saif(entries: &str) -> String {
    format!("(SAIFILE (DIVIDER . ) (TIMESCALE 1 ns) (DURATION 40)\n{entries})")
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[track_caller]
fn assert_pulse(text: &str, warning: &str) {
    let run = read(text, "", Some("t")).unwrap();
    assert_eq!((run.duration, run.nets["a"]), (40.0, (2.0, 10.0)), "{text}");
    assert!(run.warnings.contains(warning) && run.warnings.is_empty() == warning.is_empty(), "{}", run.warnings);
}

/// The nets that take a signal, when each of `references` is a variable of its own.
fn matched(wires: &str, references: &[(&str, usize)]) -> Vec<String> {
    let variables =
        references.iter().enumerate().map(|(i, (name, width))| format!("$var reg {width} c{i} {name} $end "));
    let values: String = (0..references.len()).map(|i| format!("b1 c{i} ")).collect();
    let run = read(vcd(&variables.collect::<String>(), &(values + PULSE)), wires, Some("t")).unwrap();
    run.nets.into_keys().filter(|net| net != "a").collect()
}

#[test]
fn the_declarations_of_any_simulator() {
    for declarations in [
        "$attrbegin misc 03 t.vhdl 1 $end",
        "$var logic 1 l l $end $var int 32 \" i $end $var bit 1 # b $end $var wire 1 $ a name with spaces $end",
        "$scope generate g $end $upscope $end $scope vhdl_architecture h $end $upscope $end",
    ] {
        assert_pulse(&vcd(declarations, PULSE), "");
    }
    assert_pulse(&vcd("$novelty 1 $end", PULSE), "run:1: the section '$novelty' is not used");
    assert_pulse(&vcd("", PULSE).replace("$timescale 1ns $end", ""), "no $timescale");
}

#[test]
fn the_values_of_any_simulator() {
    let others = "$var wire 0 H e $end $var reg 2 \" s[1:0] $end $var real 64 r r $end $var string 1 s s $end";
    for changes in [
        "#0 0! b H bUU \" r1e-3 r sidle s #10 1! bHL \" s s #20 0! #40",
        "#0 L! #10.0 H! #15 B1 ! b0b1 ! #20.0 0 ! #40.0",
        "#0 0! #10 1! #20 $dumpoff $end x! #30 $dumpon $end 0! #35 x! #36 0! #50",
        "$dumpvars 0! $end #30 1! #40 0!",
        "#0 pD 6 0 ! #10 pU 0 6 ! #20 pL 6 0 ! $vcdclose #40 $end",
        "#100 X! 0! #110 1! $comment 0! $end #120 $dumpoff x! $end #150 $dumpon 0! $end #160 Z! #165 0! #170",
    ] {
        assert_pulse(&vcd(others, changes), "");
    }
    assert_pulse(&vcd("", "#0 0! #10 1! #20\n#15 0! #40"), "run:4: time goes backwards");
    assert_pulse(&vcd("", &format!("{PULSE}1?\n")), "run:10: no signal has the code '?'");
    assert!(read(vcd("", "#0 0!\nb12 !\n#40"), "", None).unwrap_err().starts_with("run:4: expected a value change"));
}

#[test]
fn small_files_that_ask_for_a_great_deal() {
    let refusal = |text: String| read(text, "", None).unwrap_err();
    assert!(refusal(vcd("$var wire 4000000000 w w $end", PULSE)).contains("bits at most"));
    assert!(refusal(vcd(&"$var wire 1000000 w w $end ".repeat(100), PULSE)).contains("expand"));
    assert!(refusal("$scope module m $end\n".repeat(2000)).contains("nested"));
    assert!(refusal(saif(&"(INSTANCE a ".repeat(2000))).contains("nested"));
}

#[test]
fn a_file_may_be_cut_anywhere() {
    for last in ["b1", "b1 ", "1", "#", "#4", "$dump", "$comment a", "$dumpall 0!", "r0.5", "1long"] {
        assert_pulse(&vcd("$var wire 1 longer s $end", &format!("{PULSE}{last}")), "run:10: the file is cut off");
    }
    let changes: String = (0..50_000).map(|time| format!("#{time}\n{}!\n", time % 2)).collect();
    let packed = gzip(vcd("", &changes).as_bytes());
    let run = read(&packed[..packed.len() / 2], "", Some("t")).unwrap();
    assert!(run.warnings.contains("cut off") && run.duration > 20_000.0 && run.duration - run.nets["a"].0 <= 1.0);
}

#[test]
fn long_text_in_every_form() {
    let changes: String = (0..30_000).map(|time| format!("#{time}\n{}!\n$comment 𝄞 $end\n", time % 2)).collect();
    let text = vcd("", &(changes + "1?\n"));
    let expected = read(&text, "", None);
    let utf16: Vec<_> = text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_be_bytes).collect();
    for form in [gzip(&utf16), text.replace('\n', "\r").into(), format!("\u{feff}{text}\x1a").into()] {
        assert_eq!(read(form, "", None), expected);
    }
}

#[test]
fn a_signal_without_a_value_is_missing() {
    assert_eq!(read(vcd("$var wire 1 \" n $end", PULSE), "", None).unwrap().toggles("n"), None);
    let with_pin = "$var wire 1 \" n $end $scope module u1 $end $var wire 1 ! Y $end $upscope $end";
    assert_eq!(read(vcd(with_pin, PULSE), "", None).unwrap().toggles("n"), Some(2.0));
}

#[test]
fn ranges_and_aliases() {
    let declarations = "$var reg 2 v up [0:1] $end $var reg 2 v low[0:-1] $end $var reg 2 v h(1 downto 0) $end
        $var reg 2 v mem[3] [1:0] $end $var reg 1 v narrow $end";
    let wires = "wire [0:1] up; wire [0:-1] low; wire [1:0] h, \\mem[3] ; wire narrow;";
    let run = read(vcd(declarations, "#0 b0 v #10 b1 v #40"), wires, None).unwrap();
    let toggling: Vec<_> = run.nets.keys().filter(|net| run.toggles(net) == Some(1.0)).collect();
    assert_eq!(toggling, ["h[0]", "low[-1]", "mem[3][0]", "narrow", "up[1]"]);
}

#[test]
fn an_escaped_name_is_not_the_bit_of_a_bus() {
    let mut netlist = Netlist::default();
    let aliases = ["b[0]"; 2].map(|name| netlist.add_net(name) as u32);
    netlist.namesakes.insert("b[0]".into(), aliases);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, vcd("$var reg 1 v \\b[0] $end $var reg 1 ! b [0] $end", &format!("0v {PULSE}"))).unwrap();
    let recording = recorded::read(file.path(), None, &Library::default(), &netlist, &mut Vec::new()).unwrap();
    assert_eq!([0, 1].map(|net| recording.traces[net].unwrap().toggles), [2.0, 0.0]);
}

#[test]
fn names_across_flattening() {
    for name in ["u.q[3]", "u_q_3_", "u_q[3]", "u/q(3)", "u/q<3>"] {
        assert_eq!(loose_key(name), loose_key("u/q[3]"));
        assert_eq!(matched(&format!("wire \\{name} ;"), &[("u/q [3]", 1)]), [name]);
    }
    let inner = "$scope module u $end $var reg 1 ! q $end $upscope $end";
    assert_eq!(read(vcd(inner, PULSE), "wire \\u.q ;", Some("t")).unwrap().toggles("u.q"), Some(2.0));
    assert_eq!(matched("wire [0:0] b; wire c;", &[("b", 1), ("c [0:0]", 1)]), ["b[0]", "c"]);
    assert_eq!(matched("wire Ready, valid;", &[("ready", 1), ("Valid", 1)]), ["Ready"]);
    assert_eq!(matched("", &[("g/u2/Y", 1)]), ["y"]);
}

#[test]
fn a_doubtful_name_matches_nothing() {
    for (wires, references) in [
        ("wire \\u.q , u_q;", &[("u/q", 1)][..]),
        ("wire \\u.q ;", &[("u/q", 1), ("u_q", 1)]),
        ("wire _12_, \\u._3_ ;", &[("12", 1), ("u [3]", 1)]),
        ("wire [1:0] b; wire c;", &[("b", 1), ("c [1:0]", 2)]),
    ] {
        assert_eq!(matched(wires, references), [""; 0], "{wires}");
    }
    assert_eq!(matched("wire \\u.q , u_q;", &[("u_q", 1)]), ["u_q"]);
}

#[test]
fn scopes_that_tie() {
    let inner = |code| vcd(&format!("$scope module dut $end $var wire 1 {code} a $end $upscope $end"), PULSE);
    assert_eq!(read(inner("!"), "", None).unwrap().warnings, "run: no scope is given; taking 't/dut'");
    assert_eq!(read(inner("?"), "", None).unwrap_err(), "run: name the scope: both 't' and 't/dut' fit");
    assert!(read(inner("!"), "", Some("t.dut")).is_ok());
    assert!(read(inner("!"), "", Some("tb")).unwrap_err().ends_with("scopes that have some: t, t/dut"));
}

#[test]
fn the_counts_of_saif() {
    for counts in [
        "(T0 30) (T1 10) (TC 3) (TG 1) (IG 0) (TB 0)",
        "(T1 10) (COND A (TC 1) COND_DEFAULT (TC 2))",
        "(T1 10) (COND (T1 * !B) (RISE) (IOPATH A (TC 1))) (COND_DEFAULT (FALL) (TC 2))",
        "(T1 10) (TC 3) (COND A (TC 1))",
        "(T0 25) (TX 5) /* ) */ (RISE 2) // (\n (FALL 1)",
    ] {
        let run = read(saif(&format!("(INSTANCE \"INV_D1\" t.u1 (PORT (A Y {counts})))")), "", Some("t")).unwrap();
        assert_eq!((run.nets["a"], run.nets["n"], &*run.warnings), ((3.0, 10.0), (3.0, 10.0), ""), "{counts}");
    }
    let run = read(saif("(INSTANCE t (NET (a (TC 1) (IG 2)) (n (T1 4))))"), "", Some("t")).unwrap();
    assert!(run.warnings.contains("run:2: inertial") && run.warnings.contains("run:2: 'n' has no toggle count"));
    assert!(read(saif("(INSTANCE t (NET (a (TC -1))))"), "", None).unwrap_err().contains("'-1' is not a count"));
}

#[test]
fn fst_gives_what_its_vcd_gives() {
    let expected = read(RUN_VCD, RUN_NETS, None).unwrap();
    assert_eq!((expected.duration, expected.nets["in[1]"]), (35.0, (1.0, 10.0)));
    assert_eq!(read(RUN_FST, RUN_NETS, None).unwrap(), expected);
    assert_eq!(read(gzip(RUN_FST), RUN_NETS, None).unwrap(), expected);
}

#[test]
fn a_damaged_fst_is_read_or_refused() {
    assert!(read(&RUN_FST[..RUN_FST.len() - 5], RUN_NETS, None).unwrap_err().contains("run.hier"));
    for at in 330..RUN_FST.len() {
        let mut bytes = RUN_FST.to_vec();
        bytes[at] ^= 0x7f;
        assert!(read(bytes, RUN_NETS, None).err().is_none_or(|message| message.starts_with("run: ")));
    }
}

#[test]
fn a_listener_hears_changes_until_it_stops() {
    struct Log(Vec<String>);
    impl Listener for Log {
        fn time(&mut self, now: f64) -> Outcome<bool> {
            self.0.push(format!("#{now}"));
            Ok(now < 1025.0)
        }
        fn change(&mut self, bit: usize, level: Level) {
            self.0.push(format!("{bit}={level:?}"));
        }
        fn pause(&mut self, is_paused: bool) {
            self.0.push(if is_paused { "off" } else { "on" }.into());
        }
    }
    let folder = tempfile::tempdir().unwrap();
    let open = |content: &[u8]| {
        std::fs::write(folder.path().join("run"), content).unwrap();
        Waveform::open(&folder.path().join("run"), &mut Vec::new())
    };
    for content in [RUN_VCD.as_bytes(), RUN_FST] {
        let (waveform, mut wanted, mut log) = (open(content).unwrap(), Vec::new(), Log(Vec::new()));
        waveform.signals().for_each_bit("tb", |path, bit| wanted.extend((path == "dut/in[0]").then_some(bit)));
        waveform.play(&wanted, &mut log, &mut Vec::new()).unwrap();
        log.0.retain(|entry| entry != "#1010");
        assert_eq!(log.0.join(" "), "#1000 0=High #1020 off 0=Unknown #1025");
    }
    assert!(open(saif("").as_bytes()).err().unwrap().message.contains("holds no waveforms"));
}
