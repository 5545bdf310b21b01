//! The library's threads. `Threads` shares out jobs of microseconds among the process's helper threads, and `Workers`
//! runs coarse work on a rayon pool. `Pace` divides a long pass into such jobs, and polls the limits between them.

mod crowding;
pub mod event;
mod helpers;
pub mod jobs;
pub mod pace;
pub mod workers;
