//! Names and connections as Verilog text.

use super::hierarchy::Definition;
use super::member::{Member, is_supply};
use super::syntax::module::{Bit, Module, index_at};
use super::syntax::scanner::name_of;
use crate::changes::Change;
use files::{Allowance, Outcome};

/// Reserved words that a name could plausibly be.
const KEYWORDS: &str = "\
    alias always and assign automatic begin bit buf byte case casex casez cell cmos config deassign default defparam \
    design disable edge else end endmodule event for for force forever fork function generate genvar if include \
    initial inout input instance int integer join large library localparam logic medium module nand negedge nmos nor \
    not or output parameter pmos posedge pull0 pull1 pulldown pullup real reg release repeat rtran scalared signed \
    small specify strong0 strong1 supply0 supply1 table task time tran tri tri0 tri1 triand trior trireg unsigned \
    use uwire var vectored wait wand weak0 weak1 while wire wor xnor xor";

pub fn identifier(name: &str) -> String {
    let is_simple = name_of(name) == Some(name)
        && !name.starts_with('$')
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(&byte));
    if is_simple && !KEYWORDS.split(' ').any(|keyword| keyword == name) {
        name.into()
    } else {
        format!("\\{} ", name.replace(|c: char| c <= ' ', "_"))
    }
}

/// An expression for some bits of a module. Neighbours in a bus make one select.
fn expression(module: &Module, bits: &[Bit], bytes: &Allowance) -> String {
    if bits.iter().all(|&bit| bit == Bit::Open) {
        return String::new();
    }
    let are_neighbours = |first: &Bit, second: &Bit| {
        first
            .wire()
            .zip(second.wire())
            .is_some_and(|(first, second)| first + 1 == second && module.wire_of(second).first_bit != second)
    };
    let part = |run: &[Bit]| match run[0] {
        Bit::Open => "1'bz".into(),
        Bit::Constant(value) => format!("1'b{}", u8::from(value)),
        Bit::Wire(bit) => {
            let wire = module.wire_of(bit);
            let index = |offset| index_at(wire.range, (bit - wire.first_bit) as usize + offset);
            match (identifier(wire.name), index(0).zip(index(run.len() - 1))) {
                (name, None) => name,
                (name, Some((first, last))) if first == last => format!("{name}[{first}]"),
                (name, Some((first, last))) => format!("{name}[{first}:{last}]"),
            }
        }
    };
    let parts: Vec<_> =
        bits.chunk_by(are_neighbours).map(part).take_while(|part| bytes.spend(part.len() + 32)).collect();
    if parts.len() == 1 { parts.concat() } else { format!("{{{}}}", parts.join(", ")) }
}

/// All connections of a member, spelled out, as they are after `change`. The text is paid for from `bytes`.
pub fn connections(member: Member, change: Option<&Change>, bytes: &Allowance) -> Outcome<String> {
    let Member { hierarchy, module, instance, .. } = member;
    let mut list = Vec::new();
    let mut add = |port: Option<&str>, bits: &[Bit]| {
        let nets = expression(module, bits, bytes);
        list.push(port.map_or(nets.clone(), |port| format!(".{}({nets})", identifier(port))));
        bytes.spend(port.map_or(0, str::len));
    };
    match hierarchy.definition(instance.kind) {
        Definition::Module(inner) => {
            for (position, connection) in member.connections() {
                let width = member.inner_bits(&hierarchy.modules[inner], position, connection)?.len();
                add(connection.port, &member.fit(connection, width)?.collect::<Vec<_>>());
            }
        }
        Definition::Cell(old) => {
            let old = &hierarchy.library.cells[old];
            let mut bits = vec![Bit::Open; old.pins.len()];
            member.connect_pins(old, |pin, bit| bits[pin] = bit)?;
            let cell = change.map_or(old, |change| change.new);
            let bit_at = |&pin: &usize| bits[change.map_or(pin, |change| change.pins[pin])];
            for pin in 0..cell.pins.len() {
                match cell.buses.iter().find(|bus| bus.1.contains(&pin)) {
                    Some((name, pins)) if pins[0] == pin => {
                        add(Some(name), &pins.iter().map(bit_at).collect::<Vec<_>>())
                    }
                    Some(_) => {}
                    None => add(Some(&cell.pins[pin].name), &[bit_at(&pin)]),
                }
            }
            for (position, connection) in member.connections() {
                let port = hierarchy.port_name(instance, position, connection);
                if port.is_some_and(|port| old.find_pin(port).is_none() && is_supply(old, port)) {
                    let whole = || module.bits_of(connection).to_vec();
                    add(port, &member.fit(connection, 1).map_or_else(|_| whole(), Iterator::collect));
                }
            }
        }
        Definition::BlackBox(_) | Definition::Unknown => {}
    }
    Ok(list.join(", "))
}
