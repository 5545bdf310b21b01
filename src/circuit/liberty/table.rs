//! Liberty's tables and their templates.

use super::Reader;
use super::syntax::Statement;
use crate::library::{BYTE, Table};
use files::Outcome;

const AXES: [(&str, &str); 3] = [("variable_1", "index_1"), ("variable_2", "index_2"), ("variable_3", "index_3")];

impl Reader<'_> {
    fn numbers(&self, list: &Statement, unit: f64) -> Outcome<Vec<f32>> {
        self.spend(list.name, BYTE * list.values.iter().map(|row| row.len()).sum::<usize>())?;
        let items =
            list.values.iter().flat_map(|row| row.split([',', ' ', '\t', '\n', '\\'])).filter(|item| !item.is_empty());
        items.map(|item| self.scaled(item, unit)).collect()
    }

    /// Which argument of `Table::at` a variable is, and its unit.
    fn argument(&self, variable: &str) -> Outcome<(usize, f64)> {
        match variable {
            "input_net_transition" | "input_transition_time" | "related_pin_transition" => Ok((0, self.slew)),
            "constrained_pin_transition" => Ok((1, self.slew)),
            "total_output_net_capacitance" => Ok((1, self.conventions.capacitance)),
            "equal_or_opposite_output_net_capacitance" | "related_out_total_output_net_capacitance" => {
                Ok((2, self.conventions.capacitance))
            }
            _ => Err(self.source.fail_near(variable, format!("tables over {variable} are not supported"))),
        }
    }

    /// The table `name` of `group`, whose values are in `unit`.
    pub(super) fn table(&self, group: &Statement, name: &'static str, unit: f64) -> Outcome<Option<Table>> {
        let Some(table) = group.child(name) else { return Ok(None) };
        let fail = |cause: String| self.source.fail_near(table.name, format!("{name}: {cause}"));
        let values = self.numbers(table.child("values").ok_or_else(|| fail("there are no values".into()))?, unit)?;
        let templates = if name.ends_with("power") {
            ["power_lut_template", "lu_table_template"]
        } else {
            ["lu_table_template"; 2]
        };
        let template = templates.into_iter().find_map(|kind| self.templates.get(&(kind, table.value())).copied());
        if template.is_none() && values.len() != 1 {
            return Err(fail(format!("unknown template '{}'", table.value())));
        }
        let (mut axes, mut strides, mut size) = ([vec![0.0], vec![0.0], vec![0.0]], [0; 3], 1usize);
        // The last axis of the file runs fastest.
        for (variable, index) in AXES.into_iter().rev() {
            let Some((template, variable)) = template.and_then(|template| Some((template, template.text(variable)?)))
            else {
                continue;
            };
            let (argument, unit) = self.argument(variable)?;
            let points =
                table.child(index).or(template.child(index)).ok_or_else(|| fail(format!("there is no {index}")))?;
            let points = self.numbers(points, unit)?;
            if points.is_empty() || !points.is_sorted_by(|low, high| low < high) || strides[argument] != 0 {
                return Err(fail(format!("{index} must rise, and have a variable of its own")));
            }
            strides[argument] = size;
            size = size.saturating_mul(points.len());
            axes[argument] = points;
        }
        if values.len() != size {
            return Err(fail(format!("there are {} values for {size} points", values.len())));
        }
        Ok(Some(Table::new(axes.each_ref().map(Vec::as_slice), |at| {
            values[(0..3).map(|i| at[i] * strides[i]).sum::<usize>()]
        })))
    }
}
