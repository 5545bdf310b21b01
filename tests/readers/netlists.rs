//! Structural Verilog: what each construct means, and that writing it back keeps that meaning.

use cudd::circuit::netlist::{Direction, Netlist};
use cudd::circuit::{liberty, library::Library, verilog};
use cudd::files::{Outcome, Source};
use std::sync::LazyLock;

const CONSTRUCTS: &str = include_str!("samples/constructs.v");
const BUS_CELL: &str = r#"library (buses) {
  capacitive_load_unit (1, ff); nom_voltage : 1.0;
  type (two) { base_type : array; data_type : bit; bit_width : 2; bit_from : 1; bit_to : 0; }
  cell (WIDE) { bus (D) { bus_type : two; direction : input; } pin (Y) { direction : output; function : "D[0]&D[1]"; } }
}"#;

static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    let mut library = Library::default();
    for text in [include_str!("../power/data/five-gate.lib"), BUS_CELL] {
        liberty::read(&Source::decode("cells.lib", text.into()), &mut library, &mut Vec::new()).unwrap();
    }
    library
});

fn try_read(text: &str) -> Outcome<(Netlist, String)> {
    let mut warnings = Vec::new();
    let netlist = verilog::read(vec![Source::decode("t.v", text.into())], &LIBRARY, None, &mut warnings)?;
    Ok((netlist, warnings.join("\n")))
}

fn read(text: &str) -> Netlist {
    try_read(text).unwrap_or_else(|failure| panic!("{failure}\n{text}")).0
}

fn top(items: &str) -> String {
    format!("module t (input [3:0] a, output [3:0] y);\n{items}\nendmodule\n")
}

/// Each instance with its cell and the nets at its pins.
fn wiring(netlist: &Netlist) -> Vec<String> {
    let describe = |instance| {
        let name = |&net: &u32| match netlist.ties.iter().find(|tie| tie.0 == net as usize) {
            Some(tie) => ["0", "1"][usize::from(tie.1)],
            None => netlist.net_name(net as usize),
        };
        let nets: Vec<_> = netlist.nets_of(instance).iter().map(name).collect();
        let cell = &LIBRARY.cells[netlist.cell_of(instance)].name;
        format!("{} {cell} {}", netlist.instance_names.get(instance), nets.join(" "))
    };
    (0..netlist.instance_count()).map(describe).collect()
}

#[test]
fn the_sample_is_wired_as_written() {
    let (netlist, warnings) = try_read(CONSTRUCTS).unwrap();
    let wiring = wiring(&netlist);
    for line in [
        "u[0]/i[1] INV_D1 data[3] u[0]/n[1]",
        "u[1]/i[0] INV_D1 data[0] u[1]/n[0]",
        "u[1]/g AND2_D1 u[1]/n[0] u[1]/n[1] p[1]",
        "v/i[1] INV_D1 select[1] v/n[1]",
        "v/i[0] INV_D1 1 v/n[0]",
        "g[0] AND2_D1 p[1] select[0] q[1]",
        "h[1] AND2_D1 q[0] 1 y[1]",
        "w/first AND2_D1 p[0] boxed w/m",
        "w/second AND2_D2 p[0] w/m z[1]",
    ] {
        assert!(wiring.iter().any(|found| found == line), "{line} in {wiring:#?}");
    }
    let ports: Vec<_> = netlist.port_names.iter().collect();
    assert_eq!(ports.join(" "), "data[3] data[2] data[1] data[0] select[1] select[0] y[1] y[0] z[1] z[0] pad");
    assert_eq!(netlist.black_box_outputs, [netlist.find_net("boxed").unwrap()]);
    assert!(warnings.contains("t.v:33: this delay") && warnings.contains("t.v:43: macro is a black box"), "{warnings}");

    assert_eq!(netlist.module_names.iter().collect::<Vec<_>>(), ["u[0]", "u[1]", "v", "w"]);
    let second = &netlist.modules[1];
    assert_eq!((&*second.kind, second.instances.clone()), ("pair", 3..6));
    let ports: Vec<_> = second.ports.iter().map(|port| (netlist.aliases.get(port.0 as usize), port.1)).collect();
    assert_eq!(
        ports,
        [("u[1]/in[1]", Direction::Input), ("u[1]/in[0]", Direction::Input), ("u[1]/out", Direction::Output)]
    );
    assert_eq!(netlist.find_net_or_namesake("p[0]", true), netlist.find_net("u[0]/out"));
    assert_eq!(netlist.find_net_or_namesake("p[0]", false), netlist.find_net("v/out"));
}

#[test]
fn connections() {
    for (items, expected) in [
        ("rtran r [1:0] ({m, n}, a[1:0]); INV_D1 i (m, y[0]);", "i INV_D1 a[1] y[0]"),
        ("wire [0:3] b = a; WIDE w (.D(b[1 +: 2]), .Y(y[0]));", "w WIDE a[2] a[1] y[0]"),
        ("WIDE w (.\\D[0] (a[3]), .D[1](a[0]), .Y(y[0]));", "w WIDE a[0] a[3] y[0]"),
        ("WIDE w (.D('1), .Y(y[0]));", "w WIDE 1 1 y[0]"),
        ("localparam [1:0] P = 6; WIDE w (P, y[0]);", "w WIDE 1 0 y[0]"),
        ("parameter N = 1; WIDE w ({N + 1{a[N > 0 ? 2 : 3]}}, y[0]);", "w WIDE a[2] a[2] y[0]"),
        ("wire var, alias; assign var = a[0]; INV_D1 i (var, alias);", "i INV_D1 a[0] alias"),
    ] {
        assert_eq!(wiring(&read(&top(items))), [expected]);
    }
    let netlist = read(&(top("through u (a[0], y[0]);") + "module through (x, x); inout x; endmodule"));
    assert_eq!(netlist.find_net("a[0]"), netlist.find_net("y[0]"));
}

#[test]
fn what_is_passed_over_gets_a_warning() {
    for (items, cause) in [
        ("wand n; assign y = a;", "wired logic"),
        ("assign (weak0, weak1) y = a;", "strength"),
        ("pullup (a[0]);", "another driver"),
        ("INV_D1 i (.A(a[0]), .A(a[1]));", "twice"),
        ("FILL f ();", "left out"),
    ] {
        let warnings = try_read(&top(items)).unwrap().1;
        assert!(warnings.starts_with("t.v:2: ") && warnings.contains(cause), "{warnings}");
    }
}

#[test]
fn what_is_malformed_gets_an_error() {
    let inner = "module s #(W = 1, V = 0) (p); localparam T = W - 1; input [T:0] p; INV_D1 i (p[0]); endmodule
        module r #(X = 1) (input p); s #(X) u (p); endmodule";
    let read_with_inner = |items: &str| try_read(&(top(&format!("{items} r other (a[0]);")) + inner));
    read_with_inner("s #(1, 5) u (a[0]); defparam u.V = 2;").unwrap();
    for (items, cause) in [
        ("INV_D1 i [2:0] (a, y);", "4 bits are connected"),
        ("tran (a[0]);", "two terminals"),
        ("alias y = a[0];", "4 bits to 1"),
        ("nand (y[0], a[0], a[1]);", "synthesise"),
        ("INV_D1 i (.*);", "no net for port A"),
        ("wire [N:0] n;", "whole number"),
        ("s #(.W(2)) u (a[0]);", "parameter W"),
        ("r #(2) u (a[0]);", "a parameter"),
        ("r v (a[0]); defparam v.u.W = 2;", "parameter W"),
        ("`include \"nowhere.vh\"", "no file"),
        ("RAM m (.Q(y));", "no library has its cell RAM"),
    ] {
        let message = read_with_inner(items).err().unwrap().message;
        assert!(message.starts_with("t.v:2: ") && message.contains(cause), "{message}");
    }
}

#[test]
fn unknown_cells_may_be_black_boxes() {
    let (source, mut warnings) = (Source::decode("t.v", top("RAM m [1:0] (.A(a), .Q(y));").into()), Vec::new());
    let netlist = verilog::read_with_black_boxes(vec![source], &LIBRARY, None, &mut warnings).unwrap();
    assert_eq!(netlist.black_box_outputs, [4, 5, 6, 7]);
    assert!(matches!(&warnings[..], [only] if only.starts_with("t.v:2: RAM is a black box")));
}

#[test]
fn included_files_keep_their_places() {
    let folder = tempfile::tempdir().unwrap();
    let read_with = |included: &str, items: &str| {
        std::fs::write(folder.path().join("part.vh"), included).unwrap();
        let source = Source::decode(folder.path().join("t.v").display(), top(items).into());
        verilog::read(vec![source], &LIBRARY, None, &mut Vec::new()).map_err(|failure| failure.message)
    };
    let include = "`include \"part.vh\"\n";
    let guarded = "`ifndef CELL\n`define CELL INV_D1\n`include \"part.vh\"\n`endif // end";
    let netlist = read_with(guarded, &format!("{include}`CELL i (a[0], y[0]);")).unwrap();
    assert_eq!(wiring(&read(&verilog::write(&LIBRARY, &netlist).unwrap())), ["i INV_D1 a[0] y[0]"]);
    assert!(read_with("\n\n\nwire 1;", include).err().unwrap().contains("part.vh:4: "));
    assert!(read_with("\n\n\n", &format!("{include}wire 1;")).err().unwrap().contains("t.v:3: "));
    assert!(read_with(&include.repeat(2), include).err().unwrap().contains("nest"));
}

#[test]
fn small_files_stay_small() {
    let doubling: String = (0..30).map(|i| format!("`define M{} `M{i} `M{i}\n", i + 1)).collect();
    let arrays = "module s (input p); INV_D1 i [999999:0] (p); endmodule";
    for (text, cause) in [
        (format!("`define M0 {}\n{doubling}`M30", "x".repeat(2000)), "far more text"),
        ("`define M `M\n`M".into(), "nest"),
        (top("s u [999999:0] (a[0]);") + arrays, "flat"),
        (top(&format!("wire [{}0:0] n;", "- ".repeat(100_000))), "whole number"),
    ] {
        assert!(try_read(&text).err().unwrap().message.contains(cause), "{cause}");
    }
}

/// Gives some instances another cell with as many pins, and swaps some inputs.
fn rewire_at_random(netlist: &mut Netlist, random: &mut fastrand::Rng) {
    for instance in 0..netlist.instance_count().min(100) {
        let old = &LIBRARY.cells[netlist.cell_of(instance)];
        let is_alike = |&cell: &usize| LIBRARY.cells[cell].pins.len() == old.pins.len();
        let cells: Vec<_> = (0..LIBRARY.cells.len()).filter(is_alike).collect();
        let mut pins: Vec<_> = (0..old.pins.len()).collect();
        random.shuffle(&mut pins[..old.pins.len() - 1]);
        if random.u8(..4) == 0 {
            netlist.rewire(instance, random.choice(cells).unwrap(), &pins);
        }
    }
}

#[test]
fn changes_are_written_back() {
    let plain = top("WIDE w (.D(a[1:0]), .Y(y[0]), .VDD(a[3])), \\v [1:0] (a, y[2:1]);");
    for text in [CONSTRUCTS, &plain] {
        for seed in 0..100 {
            let mut netlist = read(text);
            rewire_at_random(&mut netlist, &mut fastrand::Rng::with_seed(seed));
            let written = verilog::write(&LIBRARY, &netlist).unwrap();
            assert_eq!(wiring(&read(&written)), wiring(&netlist), "{written}");
        }
    }
    assert_eq!(verilog::write(&LIBRARY, &read(&plain)).unwrap(), plain);
}

#[test]
fn mutations_are_read_or_refused() {
    let pieces: Vec<_> = CONSTRUCTS.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_').collect();
    for seed in 0..2000 {
        let (mut random, mut mutant) = (fastrand::Rng::with_seed(seed), pieces.clone());
        for _ in 0..random.usize(1..3) {
            let (at, other) = (random.usize(..mutant.len()), pieces[random.usize(..pieces.len())]);
            mutant[at] = ["", "é", other, &other[other.len() - 1..]][random.usize(..4)];
        }
        if let Ok((mut netlist, _)) = try_read(&mutant.concat()) {
            rewire_at_random(&mut netlist, &mut random);
            let written = verilog::write(&LIBRARY, &netlist).unwrap();
            assert_eq!(read(&written).instance_count(), netlist.instance_count());
        }
    }
}
