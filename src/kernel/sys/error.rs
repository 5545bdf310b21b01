//! Why an operation stopped.

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// The variable order changed under the operation, which must start again.
    Reordered,
    /// Tells the apply driver to change between depth-first and level-by-level. Never leaves the driver.
    SwitchStrategy,
    /// An operation must be divided before it goes level by level. Never leaves the driver.
    TooManyTasks,
    /// A callback has changed the manager under a pass. Never leaves `Manager::with_pauses`.
    Disturbed,
    /// The system refused an allocation of this many bytes (saturated).
    OutOfMemory(u32),
    MemoryLimit,
    NodeLimit,
    Timeout,
    Terminated,
    InvalidArgument,
    /// A node argument was NULL, most likely the result of an earlier failure.
    NullNode,
    /// A hook, or a write to a stream, reported failure. CUDD has no code for either.
    Declined,
    Internal,
}

impl Error {
    pub fn out_of_memory(bytes: usize) -> Error {
        Error::OutOfMemory(u32::try_from(bytes).unwrap_or(u32::MAX))
    }

    /// Whether the client's time limit or termination callback has stopped the operation.
    #[inline]
    pub fn is_interruption(self) -> bool {
        matches!(self, Error::Timeout | Error::Terminated)
    }

    /// Whether a level-wise run that ends with this error is done again depth-first. That needs no queues, and can stop
    /// at the very node that reaches a limit.
    #[inline]
    pub(crate) fn calls_for_depth_first(self) -> bool {
        matches!(self, Error::SwitchStrategy | Error::OutOfMemory(_) | Error::MemoryLimit)
    }

    /// Ignores a lack of memory, for a caller that can do without it, and passes any other error on.
    pub fn unless_lack_of_memory(self) -> Result<()> {
        if matches!(self, Error::OutOfMemory(_) | Error::MemoryLimit) { Ok(()) } else { Err(self) }
    }
}

impl From<std::fmt::Error> for Error {
    fn from(_: std::fmt::Error) -> Error {
        Error::Declined
    }
}
