//! Storing and loading.

mod common;
mod damage;
mod oxidd;
mod round_trip;
mod saved_files;
#[path = "../print/streams.rs"]
mod streams;
#[allow(dead_code)]
#[path = "../properties/world.rs"]
mod world;
