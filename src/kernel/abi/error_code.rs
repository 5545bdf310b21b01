//! The error code that C sees for each of our errors.

use crate::abi::codes::{
    CUDD_INTERNAL_ERROR, CUDD_INVALID_ARG, CUDD_MAX_MEM_EXCEEDED, CUDD_MEMORY_OUT, CUDD_NO_ERROR, CUDD_TERMINATION,
    CUDD_TIMEOUT_EXPIRED, CUDD_TOO_MANY_NODES, Cudd_ErrorType,
};
use crate::sys::error::Error;

impl Error {
    /// The manager's error code after this error, given the one before.
    pub fn code(self, before: Cudd_ErrorType) -> Cudd_ErrorType {
        match self {
            Error::Reordered | Error::Declined => before,
            Error::NullNode if before != CUDD_NO_ERROR => before,
            Error::NullNode | Error::InvalidArgument => CUDD_INVALID_ARG,
            Error::OutOfMemory(_) => CUDD_MEMORY_OUT,
            Error::MemoryLimit => CUDD_MAX_MEM_EXCEEDED,
            Error::NodeLimit => CUDD_TOO_MANY_NODES,
            Error::Timeout => CUDD_TIMEOUT_EXPIRED,
            Error::Terminated => CUDD_TERMINATION,
            Error::SwitchStrategy | Error::TooManyTasks | Error::Disturbed | Error::Internal => CUDD_INTERNAL_ERROR,
        }
    }
}
