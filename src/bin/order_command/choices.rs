//! The options that say how to look for an order.

use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Method {
    /// Keep the order
    None,
    /// One round of sifting
    Sift,
    /// Sifting until it gains nothing
    Converge,
    /// Sifting and exact windows, for diagrams of any size
    #[value(alias = "windows")]
    Window,
    /// Windows, then a search that improves for as long as it is given
    Search,
    /// The best of all orders, for up to about 30 variables
    Exact,
}

#[derive(Default, clap::Args)]
pub struct Choices {
    /// How to look for the order [default: exact, or search if that is too large]
    #[arg(long, value_enum)]
    pub method: Option<Method>,
    /// End the search after this many rounds. One seed then gives one order on any number of threads or ranks
    #[arg(long, value_name = "N")]
    pub(crate) rounds: Option<u64>,
    /// For the random choices of the search
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
    /// Start from this order: one name on each line, from the top down
    #[arg(long, value_name = "FILE")]
    pub read_order: Option<PathBuf>,
}
