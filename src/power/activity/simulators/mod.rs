//! The two simulators of gates.
//!
//! `machine` runs the registers from cycle to cycle without delays, on the truth tables of `logic`. What the inputs and
//! registers do then is a `stimulus`. `timed` simulates that with delays, one `wave` of toggles for each net, and
//! `origins` finds the gates at which the glitches in those waves arise.

pub mod logic;
pub mod machine;
pub mod origins;
pub mod stimulus;
pub mod timed;
pub mod wave;
