//! Refuses the parameter overrides that would change the ranges or connections of a module.

use super::hierarchy::{Definition, Hierarchy};
use super::syntax::parameters::Target;
use files::Outcome;
use hashbrown::{HashMap, HashSet};

/// Checks the overrides in `used`, a list of modules in which each comes after those inside it.
pub fn check_overrides(hierarchy: &Hierarchy, used: &[usize]) -> Outcome<()> {
    let module_of = |kind: &str| match hierarchy.definition(kind) {
        Definition::Module(number) => Some(number),
        _ => None,
    };
    let (mut indexed, mut kinds) = (HashSet::new(), HashMap::new());
    let mut kind_of = |outer: usize, name| {
        if indexed.insert(outer) {
            kinds.extend(hierarchy.modules[outer].instances.iter().map(|inner| ((outer, inner.name), inner.kind)));
        }
        kinds.get(&(outer, name)).copied()
    };
    for &number in used {
        let module = &hierarchy.modules[number];
        for item in &module.overrides {
            let (inner, name) = match &item.target {
                Target::Position(kind, _) => (module_of(kind), None),
                Target::Name(kind, name) => (module_of(kind), Some(*name)),
                Target::Path(path) => {
                    let Some((&name, steps)) = path.split_last() else { continue };
                    // A path may also start with the name of a module.
                    let step = |outer, &step| module_of(kind_of(outer, step).unwrap_or(step));
                    (steps.iter().try_fold(number, step), Some(name))
                }
            };
            let Some(inner) = inner.map(|inner| &hierarchy.modules[inner]) else { continue };
            let parameter = match item.target {
                Target::Position(_, position) => {
                    inner.parameters.in_order.get(position).map(|&at| &inner.parameters.all[at])
                }
                _ => name.and_then(|name| inner.parameters.find(name)),
            };
            let Some(parameter) = parameter.filter(|parameter| parameter.is_used.get()) else { continue };
            if parameter.value.number != item.value.number {
                let which = name.map_or("a parameter".into(), |name| format!("parameter {name}"));
                let cause = format!(
                    "overriding {which} would change the ranges or connections of module {}; \
                     elaborate the design first",
                    inner.name
                );
                return Err(hierarchy.fail(module, item.near, cause));
            }
            module.parameters.mark_used(item.value.inputs.clone());
        }
    }
    Ok(())
}
