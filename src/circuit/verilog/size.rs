//! How large a design is when flat, found before any memory goes to it.

use super::hierarchy::{Definition, Hierarchy};
use super::syntax::module::Connection;
use files::Outcome;

const MAX_DEPTH: usize = 200;
/// Nets, instances and pins together, after flattening.
const MAX_ITEMS: usize = 1 << 30;
const BYTES_PER_ITEM: usize = 16;
/// The flat design may take this much memory, and so much more for each byte of its files.
const MIN_FLAT_BYTES: usize = 512 << 20;
const FLAT_BYTES_PER_BYTE: usize = 100_000;

/// A module when flat.
#[derive(Clone, Copy)]
pub struct Size {
    items: usize,
    /// How many names it has. Flattening puts the path of the module's instance in front of each.
    names: usize,
    name_bytes: usize,
}

impl Size {
    pub fn bytes(self) -> usize {
        self.name_bytes.saturating_add(self.items.saturating_mul(BYTES_PER_ITEM))
    }
}

pub fn max_flat_bytes(hierarchy: &Hierarchy) -> usize {
    MIN_FLAT_BYTES + FLAT_BYTES_PER_BYTE * hierarchy.file_bytes
}

/// The size of `top` when flat, and the modules that it uses, each after those inside it.
pub fn measure(hierarchy: &Hierarchy, top: usize) -> Outcome<(Size, Vec<usize>)> {
    let (sizes, max_bytes) = (vec![None; hierarchy.modules.len()], max_flat_bytes(hierarchy));
    let mut measurer = Measurer { hierarchy, max_bytes, sizes, path: Vec::new(), used: Vec::new() };
    Ok((measurer.measure(top)?, measurer.used))
}

struct Measurer<'a> {
    hierarchy: &'a Hierarchy<'a>,
    max_bytes: usize,
    sizes: Vec<Option<Size>>,
    path: Vec<usize>,
    used: Vec<usize>,
}

impl Measurer<'_> {
    /// Also finds faulty modules, and any that contains itself.
    fn measure(&mut self, number: usize) -> Outcome<Size> {
        if let Some(size) = self.sizes[number] {
            return Ok(size);
        }
        let (hierarchy, max_bytes) = (self.hierarchy, self.max_bytes);
        let module = &hierarchy.modules[number];
        module.failure.clone().map_or(Ok(()), Err)?;
        self.path.push(number);
        let check = |size: Size, near: &str| match size.items < MAX_ITEMS && size.bytes() < max_bytes {
            true => Ok(size),
            false => {
                Err(hierarchy.fail(module, near, "the flat design is far larger than files of this size may describe"))
            }
        };
        let wires = module.wires.iter().map(|wire| (wire.name, wire.bits().len()));
        let renamed =
            module.ports.iter().filter(|port| port.is_renamed).filter_map(|port| Some((port.name?, port.bits.len())));
        let (names, name_bytes) = wires
            .chain(renamed)
            .fold((0, 0), |(names, bytes), (name, bits)| (names + bits, bytes + bits * (name.len() + 8)));
        let ports: usize = module.ports.iter().map(|port| port.bits.len().max(1)).sum();
        // One more name is the path of the module's instance.
        let own = Size { items: names + ports + module.connected_bits(), names: names + 1, name_bytes };
        let mut size = check(own, module.name)?;
        for instance in &module.instances {
            let connections = module.connections_of(instance);
            let mut inside = match hierarchy.definition(instance.kind) {
                Definition::Module(inner) if self.path.contains(&inner) => {
                    return Err(hierarchy.fail(
                        module,
                        instance.kind,
                        format!("module {} contains itself", instance.kind),
                    ));
                }
                Definition::Module(_) if self.path.len() == MAX_DEPTH => {
                    return Err(hierarchy.fail(
                        module,
                        instance.kind,
                        format!("modules are nested more than {MAX_DEPTH} deep"),
                    ));
                }
                Definition::Module(inner) => self.measure(inner)?,
                Definition::Cell(cell) => {
                    let pins = hierarchy.library.cells[cell].pins.len();
                    // An open pin gets a net, named after it.
                    let connected = connections.iter().filter(|connection| !connection.bits.is_empty()).count();
                    let names = 1 + pins.saturating_sub(connected);
                    Size { items: names + pins, names, name_bytes: 8 * (names - 1) }
                }
                Definition::BlackBox(_) | Definition::Unknown => Size { items: 1, names: 0, name_bytes: 0 },
            };
            let (count, mut name_length) = (instance.member_count(), instance.name.len() + 1);
            if count > 1 {
                // Each member goes through all connections, and a bit may go to every member.
                let bits = |connection: &Connection| connection.bits.len().max(1);
                inside.items += connections
                    .iter()
                    .map(bits)
                    .map(|bits| if bits % count == 0 { bits / count } else { bits })
                    .sum::<usize>();
                name_length += 8;
            }
            let name_bytes = inside.name_bytes.saturating_add(inside.names.saturating_mul(name_length));
            size.items = size.items.saturating_add((inside.items + 1).saturating_mul(count));
            size.names = size.names.saturating_add(inside.names.saturating_mul(count));
            size.name_bytes = size.name_bytes.saturating_add(name_bytes.saturating_mul(count));
            check(size, instance.kind)?;
        }
        self.path.pop();
        self.used.push(number);
        Ok(*self.sizes[number].insert(size))
    }
}
