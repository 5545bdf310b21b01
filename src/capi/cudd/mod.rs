//! `cudd.h`

mod add;
mod bdd;
mod count;
mod dialects;
mod limits;
mod manager;
mod nodes;
mod print;
mod reorder;
mod settings;
mod statistics;
mod variables;
mod zdd;

pub use add::*;
pub use bdd::*;
pub use count::*;
pub use dialects::*;
pub use limits::*;
pub use manager::*;
pub use nodes::*;
pub use print::*;
pub use reorder::*;
pub use settings::*;
pub use statistics::*;
pub use variables::*;
pub use zdd::*;
