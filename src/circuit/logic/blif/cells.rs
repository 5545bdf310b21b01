//! The cells that need no model: Yosys's internal gates and registers, and ABC's constants.

use super::model::Instance;
use crate::logic::builder::Builder;
use crate::logic::{Function, table};
use files::{Outcome, Source};

/// The input pins, and the output for their values.
type Logic = (&'static [&'static str], fn(&[bool]) -> bool);

/// Each family with what the letters after its name stand for: the active level of a pin, or `V` for the reset value.
const REGISTERS: [(&str, &str); 16] = [
    ("FF", ""),
    ("DFF", "C"),
    ("DFF", "CRV"),
    ("DFFE", "CE"),
    ("DFFE", "CRVE"),
    ("SDFF", "CRV"),
    ("SDFFE", "CRVE"),
    ("SDFFCE", "CRVE"),
    ("ALDFF", "CL"),
    ("ALDFFE", "CLE"),
    ("DFFSR", "CSR"),
    ("DFFSRE", "CSRE"),
    ("DLATCH", "E"),
    ("DLATCH", "ERV"),
    ("DLATCHSR", "ESR"),
    ("SR", "SR"),
];
const MUX_DATA: [&str; 16] = ["A", "B", "C", "D", "E", "F", "G", "H", "I", "J", "K", "L", "M", "N", "O", "P"];
const MUX_SELECTS: [&str; 4] = ["S", "T", "U", "V"];

pub enum Cell<'a> {
    Constant(bool),
    Gate(Logic),
    /// With the number of its select pins.
    Mux(usize),
    Lut,
    Sop,
    Register(Register<'a>),
}

pub struct Register<'a> {
    family: &'a str,
    meanings: &'static str,
    letters: &'a str,
}

fn gate(name: &str) -> Option<Logic> {
    Some(match name {
        "BUF" => (&["A"], |x| x[0]),
        "NOT" => (&["A"], |x| !x[0]),
        "AND" => (&["A", "B"], |x| x[0] & x[1]),
        "NAND" => (&["A", "B"], |x| !(x[0] & x[1])),
        "OR" => (&["A", "B"], |x| x[0] | x[1]),
        "NOR" => (&["A", "B"], |x| !(x[0] | x[1])),
        "XOR" => (&["A", "B"], |x| x[0] != x[1]),
        "XNOR" => (&["A", "B"], |x| x[0] == x[1]),
        "ANDNOT" => (&["A", "B"], |x| x[0] & !x[1]),
        "ORNOT" => (&["A", "B"], |x| x[0] | !x[1]),
        "NMUX" => (&["A", "B", "S"], |x| !x[usize::from(x[2])]),
        "AOI3" => (&["A", "B", "C"], |x| !((x[0] & x[1]) | x[2])),
        "OAI3" => (&["A", "B", "C"], |x| !((x[0] | x[1]) & x[2])),
        "AOI4" => (&["A", "B", "C", "D"], |x| !((x[0] & x[1]) | (x[2] & x[3]))),
        "OAI4" => (&["A", "B", "C", "D"], |x| !((x[0] | x[1]) & (x[2] | x[3]))),
        _ => return None,
    })
}

fn tabulate(fanins: usize, function: impl Fn(&[bool]) -> bool) -> Function {
    let entry = |position: usize| function(&std::array::from_fn::<_, 8, _>(|i| position >> i & 1 != 0));
    table::cover(&(0..1 << fanins).map(entry).collect::<Vec<_>>(), fanins)
}

/// The fanins are the data, and then the selects.
fn mux(selects: usize) -> Function {
    let row = |chosen: usize| {
        let data = (0..1 << selects).map(|i| (i == chosen).then_some(true));
        data.chain((0..selects).map(|bit| Some(chosen >> bit & 1 != 0))).collect()
    };
    Function::Cover((0..1 << selects).map(row).collect())
}

/// From its lowest bit, the table has two bits for each fanin of each product: whether it must be 0, and must be 1.
fn sum_of_products(table: &str, fanins: usize) -> Result<Function, String> {
    if fanins == 0 || !table.len().is_multiple_of(2 * fanins) || table.contains(|digit| !matches!(digit, '0' | '1')) {
        return Err(format!("the table does not fit {fanins} inputs"));
    }
    let row = |product: &[u8]| {
        let values = product.rchunks(2).map(|pair| match pair {
            b"00" => Some(None),
            b"11" => None,
            _ => Some(Some(pair == b"10")),
        });
        values.collect()
    };
    Ok(Function::Cover(table.as_bytes().rchunks(2 * fanins).filter_map(row).collect()))
}

impl<'a> Register<'a> {
    fn named(name: &'a str) -> Option<Register<'a>> {
        let (family, letters) = name.split_once('_').unwrap_or((name, ""));
        let is_apt = |(meaning, letter)| if meaning == 'V' { "01" } else { "NP" }.contains::<char>(letter);
        let &(_, meanings) = REGISTERS.iter().find(|known| known.0 == family && known.1.len() == letters.len())?;
        meanings.chars().zip(letters.chars()).all(is_apt).then_some(Register { family, meanings, letters })
    }

    /// Whether the letter for `meaning` is `P` or `1`, if there is one.
    fn level(&self, meaning: &str) -> Option<bool> {
        Some(matches!(self.letters.as_bytes()[self.meanings.find(meaning)?], b'P' | b'1'))
    }

    /// The pins that the next state depends on.
    fn pins(&self) -> Vec<&'static str> {
        let is_read = |pin: &&str| match *pin {
            "D" => self.family != "SR",
            "Q" => self.family == "SR" || self.level("E").is_some(),
            "AD" => self.level("L").is_some(),
            control => self.level(control).is_some(),
        };
        ["D", "Q", "E", "AD", "L", "S", "R"].into_iter().filter(is_read).collect()
    }

    fn next_state(&self, value: impl Fn(&str) -> bool) -> bool {
        let is_active = |pin| self.level(pin).is_some_and(|level| value(pin) == level);
        let holds = self.family == "SR" || self.level("E").is_some() && !is_active("E");
        if is_active("R") && !(holds && self.family == "SDFFCE") {
            self.level("V") == Some(true)
        } else if is_active("L") {
            value("AD")
        } else {
            is_active("S") || value(if holds { "Q" } else { "D" })
        }
    }
}

impl<'a> Cell<'a> {
    pub fn named(name: &'a str) -> Option<Cell<'a>> {
        match name {
            "_const0_" | "_const1_" => Some(Cell::Constant(name == "_const1_")),
            "$lut" => Some(Cell::Lut),
            "$sop" => Some(Cell::Sop),
            _ => {
                let name = name.strip_prefix("$_")?.strip_suffix('_')?;
                let mux = ["MUX", "MUX4", "MUX8", "MUX16"].iter().position(|&mux| mux == name);
                let logic = mux.map(|i| Cell::Mux(i + 1)).or_else(|| gate(name).map(Cell::Gate));
                logic.or_else(|| Register::named(name).map(Cell::Register))
            }
        }
    }

    pub fn add_to(&self, builder: &mut Builder<&'a str>, instance: &Instance<'a>, source: &Source) -> Outcome<()> {
        let net = |name: &str| {
            let pin = instance.pins.iter().find(|pin| pin.0 == name);
            pin.map(|pin| pin.1).ok_or_else(|| instance.fail(source, format_args!("lacks the pin `{name}`")))
        };
        let nets = |pins: &[&str]| pins.iter().map(|pin| net(pin)).collect::<Outcome<Vec<_>>>();
        let outcome = match *self {
            Cell::Constant(value) => match instance.pins[..] {
                [(_, output)] => builder.gate(output, &[], Function::Parity, value),
                _ => return Err(instance.fail(source, "needs exactly one pin")),
            },
            Cell::Gate((pins, logic)) => builder.gate(net("Y")?, &nets(pins)?, tabulate(pins.len(), logic), false),
            Cell::Mux(selects) => {
                let pins = [&MUX_DATA[..1 << selects], &MUX_SELECTS[..selects]].concat();
                builder.gate(net("Y")?, &nets(&pins)?, mux(selects), false)
            }
            Cell::Lut | Cell::Sop => {
                let (fanins, is_lut) = (bus(instance, source)?, matches!(self, Cell::Lut));
                let name = if is_lut { "LUT" } else { "TABLE" };
                let Some(&(_, digits)) = instance.parameters.iter().find(|parameter| parameter.0 == name) else {
                    return Err(instance.fail(source, format_args!("lacks `.param {name}`; give Yosys `-param`")));
                };
                let function =
                    if is_lut { table::lut(digits, 1, fanins.len()) } else { sum_of_products(digits, fanins.len()) };
                builder.gate(net("Y")?, &fanins, function.map_err(|cause| source.fail_near(digits, cause))?, false)
            }
            Cell::Register(ref register) => match (net("Q")?, &register.pins()[..]) {
                (state, ["D"]) => builder.latch(state, net("D")?),
                (state, pins) => {
                    let function = tabulate(pins.len(), |values| {
                        register.next_state(|name| pins.iter().zip(values).any(|(&pin, &value)| value && pin == name))
                    });
                    builder.output_gate(state, &nets(pins)?, function, format!("{state}_next"));
                    builder.input(state, state.to_owned())
                }
            },
        };
        outcome.map_err(|fault| fault.in_source(source))
    }
}

/// The nets on `A[0]`, `A[1]` and so on, or on a single `A`.
fn bus<'a>(instance: &Instance<'a>, source: &Source) -> Outcome<Vec<&'a str>> {
    let bit = |pin: &str| if pin == "A" { Some(0) } else { pin.strip_prefix("A[")?.strip_suffix(']')?.parse().ok() };
    let mut bits: Vec<_> = instance.pins.iter().filter(|pin| pin.0 != "Y").map(|pin| (bit(pin.0), pin.1)).collect();
    bits.sort_unstable();
    let net = |(i, (bit, net))| match bit == Some(i) {
        true => Ok(net),
        false => Err(instance.fail(source, format_args!("needs the pin `A[{i}]` here"))),
    };
    bits.into_iter().enumerate().map(net).collect()
}
