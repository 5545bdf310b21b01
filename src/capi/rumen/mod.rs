//! `rumen.h`: what CUDD does not have.

mod engine;
mod order_job;
mod order_mpi;

pub use ::reorder::exact::RUMEN_REORDER_EXACT_WINDOWS;
pub use ::reorder::search::RUMEN_REORDER_SEARCH;
pub use engine::*;
pub use order_job::*;
pub use order_mpi::*;
