//! Power estimation and sizing, through the command line and the library.

mod corpus;
mod errors;
mod five_gate;
mod formats;
mod peers;
mod properties;
mod sizing;
mod workspace;
