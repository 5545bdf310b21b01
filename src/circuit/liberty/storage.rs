//! What a cell stores: its flip-flops, latches, banks of those, and state tables.

use super::Reader;
use super::buses::{Declarations, MAX_PINS};
use super::syntax::Statement;
use crate::library::{BYTE, CellDraft, StorageDraft};
use files::Outcome;

const MAX_ROWS: usize = 64;

/// A row of a state table: the letters for the inputs and the present states, and those for the next states.
type Row<'a> = (Vec<&'a str>, Vec<&'a str>);

/// The rows, with each that holds `L/H` and `H/L` written as two.
fn rows(table: &str) -> impl Iterator<Item = Row<'_>> {
    table.split(',').filter_map(|row| row.rsplit_once(':')).flat_map(|(before, after)| {
        (0..1 + usize::from(before.contains('/'))).map(move |choice| {
            let [before, after] = [before, after].map(|letters| {
                let letters = letters.split([' ', '\t', '\n', '\\', ':', '"']).filter(|word| !word.is_empty());
                letters.map(|word| word.split('/').nth(choice).unwrap_or(word)).collect()
            });
            (before, after)
        })
    })
}

/// One state of a table as a latch or, if rows wait for an edge, as a flip-flop whose other rows clear and preset it.
fn from_table(columns: &[String], rows: &[Row], state: usize) -> StorageDraft {
    let is_edge = |letter: &str| matches!(letter, "R" | "F");
    let edges = rows.iter().flat_map(|row| row.0.iter().zip(columns)).filter(|(letter, _)| is_edge(letter));
    let mut triggers: Vec<_> =
        edges.map(|(&letter, pin)| format!("{}{pin}", if letter == "F" { "!" } else { "" })).collect();
    triggers.dedup();
    let levels = |row: &Row| {
        let literals = row.0.iter().zip(columns).filter_map(|(&letter, pin)| match letter {
            "H" => Some(format!("&{pin}")),
            "L" => Some(format!("&!{pin}")),
            _ => None,
        });
        format!("(1{})", literals.collect::<String>())
    };
    // The first row that matches decides, so the rows are folded from the last.
    let where_next_is = |value: &str, at_edge: bool| {
        let applies = |row: &&Row| !row.0.iter().any(|letter| letter.starts_with('~') || !at_edge && is_edge(letter));
        rows.iter().filter(applies).rev().fold("0".to_owned(), |later, row| match row.1.get(state) == Some(&value) {
            true => format!("({}|{later})", levels(row)),
            false => format!("(!{}&{later})", levels(row)),
        })
    };
    let name = &columns[columns.len() - rows.first().map_or(1, |row| row.1.len()) + state];
    let (high, low) = (where_next_is("H", false), where_next_is("L", false));
    let draft = StorageDraft { names: [name.clone(), String::new()], ..StorageDraft::default() };
    match triggers.into_iter().next() {
        None => StorageDraft { is_latch: true, trigger: Some(format!("{high}|{low}")), data: Some(high), ..draft },
        trigger => {
            let data = Some(format!("{}|{name}&!{}", where_next_is("H", true), where_next_is("L", true)));
            StorageDraft { trigger, data, clear: Some(low), preset: Some(high), ..draft }
        }
    }
}

impl Reader<'_> {
    pub(super) fn add_storage(&self, cell: &Statement, declared: &Declarations, draft: &mut CellDraft) -> Outcome<()> {
        for group in &cell.children {
            match group.name {
                "ff" | "latch" | "ff_bank" | "latch_bank" => self.add_bank(group, declared, draft)?,
                "statetable" => self.add_table(group, declared, draft)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn add_bank(&self, group: &Statement, declared: &Declarations, draft: &mut CellDraft) -> Outcome<()> {
        let (is_latch, is_bank) = (group.name.starts_with("latch"), group.name.ends_with("bank"));
        let rule = |name| group.text(name).map(|text| declared.respelled(text));
        let mut names = group.values.iter().flat_map(|names| names.split([',', ' '])).filter(|name| !name.is_empty());
        let one = StorageDraft {
            names: [(); 2].map(|()| names.next().unwrap_or("").into()),
            bit: None,
            is_latch,
            trigger: rule(if is_latch { "enable" } else { "clocked_on" }),
            data: rule(if is_latch { "data_in" } else { "next_state" }),
            clear: rule("clear"),
            preset: rule("preset"),
            conflict: ["clear_preset_var1", "clear_preset_var2"].map(|name| group.text(name).unwrap_or("")).concat(),
            is_complete: group.child("clocked_on_also").or(group.child("enable_also")).is_none(),
        };
        let width = self.optional(names.next_back().filter(|_| is_bank), 1.0)?;
        let width = width.map_or(1, |width| (width as usize).clamp(1, MAX_PINS));
        self.spend(
            group.name,
            BYTE * width * (size_of::<StorageDraft>() + group.own_weight() + one.names.concat().len()),
        )?;
        draft
            .storage
            .extend((0..width).map(|bit| StorageDraft { bit: is_bank.then_some((bit, width)), ..one.clone() }));
        Ok(())
    }

    fn add_table(&self, group: &Statement, declared: &Declarations, draft: &mut CellDraft) -> Outcome<()> {
        let names = |list: usize| group.values.get(list).into_iter().flat_map(|names| names.split_whitespace());
        let columns: Vec<_> = names(0).chain(names(1)).map(|name| declared.respelled(name)).collect();
        let (states, table) = (names(1).count(), group.text("table").unwrap_or(""));
        let rows: Vec<_> = rows(table).collect();
        let is_pin = |name: &String| declared.pins.iter().any(|pin| pin.0 == *name);
        let bytes = columns.iter().map(|name| name.len() + declared.pins.len() + 8).sum::<usize>();
        self.spend(group.name, (8 * BYTE * states).saturating_mul(bytes * (1 + rows.len())))?;
        // A table over other names than the pins', by `input_map`, is not followed.
        let is_understood = (1..=MAX_ROWS).contains(&rows.len())
            && columns[..columns.len() - states].iter().all(is_pin)
            && rows.iter().all(|row| row.0.len() == columns.len() && row.1.len() == states);
        for (state, name) in names(1).enumerate() {
            match is_understood {
                true => draft.storage.push(from_table(&columns, &rows, state)),
                false => draft.internal_pins.push(crate::library::PinDraft { name: name.into(), ..Default::default() }),
            }
        }
        Ok(())
    }
}
