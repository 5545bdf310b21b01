//! Small cells with round figures, so that results can be worked out by hand.
//!
//! Unless a cell says otherwise, an input has 1 fF, an arc takes 1 ns and gives a slew of 0.1 ns, and the supply is 1 V.

/// For the pins and attributes `body`.
pub fn cell(name: &str, body: &[&str]) -> String {
    format!("cell ({name}) {{ area : 1;\n{}\n}}\n", body.join("\n"))
}

pub fn input(name: &str, body: &str) -> String {
    format!("pin ({name}) {{ direction : input; capacitance : 1; {body} }}")
}

pub fn output(name: &str, function: &str, body: &str) -> String {
    let function = if function.is_empty() { String::new() } else { format!("function : \"{function}\";") };
    format!("pin ({name}) {{ direction : output; {function} {body} }}")
}

fn scalars(names: [&str; 2], values: [f64; 2]) -> String {
    [0, 1].map(|i| format!("{} (scalar) {{ values (\"{}\"); }} ", names[i], values[i])).concat()
}

/// `kind` is a sense or a type of timing.
pub fn arc(from: &str, kind: &str, delay: f64) -> String {
    let attribute = if kind.ends_with("unate") { "timing_sense" } else { "timing_type" };
    let tables =
        scalars(["cell_rise", "cell_fall"], [delay; 2]) + &scalars(["rise_transition", "fall_transition"], [0.1; 2]);
    format!("timing () {{ related_pin : \"{from}\"; {attribute} : {kind}; {tables} }}\n")
}

pub fn follows(from: &str, delay: f64) -> String {
    arc(from, "positive_unate", delay)
}

/// An arc that takes ten times the slew at its start.
pub fn by_slew(from: &str, kind: &str) -> String {
    arc(from, kind, 7.0).replace("(scalar) { values (\"7\")", "(slews) { values (\"0, 10\")")
}

pub fn check(clock: &str, kind: &str, margin: f64) -> String {
    let tables = scalars(["rise_constraint", "fall_constraint"], [margin; 2]);
    format!("timing () {{ related_pin : \"{clock}\"; timing_type : {kind}; {tables} }}\n")
}

/// In fJ for a rise and for a fall.
pub fn energy(attributes: &str, energies: [f64; 2]) -> String {
    format!("internal_power () {{ {attributes} {} }}\n", scalars(["rise_power", "fall_power"], energies))
}

pub fn buffer(name: &str, attributes: &str, at_output: &str) -> String {
    cell(name, &[attributes, &input("A", ""), &output("Y", "A", &(follows("A", 1.0) + at_output))])
}

pub const FLIP_FLOP: &str = "ff (IQ, IQN) { clocked_on : \"CK\"; next_state : \"D\"; }";

fn flip_flop(name: &str, storage: &str, [setup, hold]: [f64; 2], more: &str) -> String {
    let (launch, checks) =
        (arc("CK", "rising_edge", 1.0), check("CK", "setup_rising", setup) + &check("CK", "hold_rising", hold));
    let outputs = output("Q", "IQ", &launch) + &output("QN", "IQN", &launch);
    cell(name, &[storage, &input("CK", "clock : true;"), &input("D", &checks), &outputs, more])
}

pub fn library(attributes: &str, cells: &str) -> String {
    let thresholds = [("input", 50), ("output", 50), ("slew_lower", 20), ("slew_upper", 80)]
        .map(|(name, share)| format!("{name}_threshold_pct_rise : {share}; {name}_threshold_pct_fall : {share};\n"));
    format!(
        "library (small) {{
        delay_model : table_lookup; time_unit : \"1ns\"; capacitive_load_unit (1, ff); voltage_unit : \"1V\";
        leakage_power_unit : \"1nW\"; nom_voltage : 1.0; default_fanout_load : 1; {}
        lu_table_template (slews) {{ variable_1 : input_net_transition; index_1 (\"0, 1\"); }}
        {attributes}\n{cells}}}\n",
        thresholds.concat()
    )
}

/// `DFF` has no margins. `REG` and `LATCH` have 0.5 ns of setup and 0.25 of hold, and `REG` a reset with 0.75 ns of
/// recovery and 1.5 of removal. `TBUF` takes `release` to let go. The pad `IO` takes 2 ns inwards.
pub fn standard_cells(release: f64) -> String {
    let [a, b, e] = ["A", "B", "E"].map(|name| input(name, ""));
    let enable = format!("three_state : \"!E\"; {}{}", follows("A", 1.0), arc("E", "three_state_enable", 1.0));
    let reset = input("RN", &(check("CK", "recovery_rising", 0.75) + &check("CK", "removal_rising", 1.5)));
    let latched = input("D", &(check("G", "setup_falling", 0.5) + &check("G", "hold_falling", 0.25)));
    let latch = "latch (IQ, IQN) { enable : \"G\"; data_in : \"D\"; }";
    let passed = output("Q", "IQ", &(arc("G", "rising_edge", 1.0) + &follows("D", 1.0)));
    let pad = format!("pin (P) {{ direction : inout; capacitance : 1; function : \"A\"; {enable} }}");
    [
        buffer("BUF", "", &energy("related_pin : A;", [1.0; 2])),
        cell("INV", &[&a, &output("Y", "!A", &arc("A", "negative_unate", 1.0))]),
        cell("AND2", &[&a, &b, &output("Y", "A&B", &(follows("A", 1.0) + &follows("B", 1.0)))]),
        flip_flop("DFF", FLIP_FLOP, [0.0; 2], ""),
        flip_flop("REG", &FLIP_FLOP.replace('}', "clear : \"!RN\"; }"), [0.5, 0.25], &reset),
        cell("LATCH", &[latch, &input("G", "clock : true;"), &latched, &passed]),
        cell("TBUF", &[&a, &e, &output("Y", "A", &(enable.clone() + &arc("E", "three_state_disable", release)))]),
        cell("IO", &[&a, &e, &pad, &output("Y", "P", &follows("P", 2.0))]),
    ]
    .concat()
}
