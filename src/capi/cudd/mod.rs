//! `cudd.h`

mod add;
mod bdd;
mod count;
mod cube;
mod hooks;
mod limits;
mod manager;
mod nodes;
mod reorder;
mod settings;
mod statistics;
mod substitute;
mod support;
mod tuning;
mod variables;
mod zdd;

pub use {
    add::*, bdd::*, count::*, cube::*, hooks::*, limits::*, manager::*, nodes::*, reorder::*, settings::*,
    statistics::*, substitute::*, support::*, tuning::*, variables::*, zdd::*,
};
